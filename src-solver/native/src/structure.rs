//! What depends on the pattern alone: the METIS ordering, faer's supernodes, and their split into tasks.
//! Indices here count blocks, not unknowns, unless they say otherwise.

use faer::perm::PermRef;
use faer::sparse::linalg::cholesky::{
    factorize_symbolic_cholesky, CholeskySymbolicParams, SymbolicCholeskyRaw, SymmetricOrdering,
};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};
use faer::sparse::SymbolicSparseColMatRef;
use faer::Side;
use std::ops::Range;

use crate::graph::Graph;

pub const NONE: u32 = u32::MAX;

/// Widths in blocks, and the share of explicit zeros that a supernode up to that width may take on.
/// Tighter than faer's default because the zeros are paid for in every substitution.
const RELAXATION: &[(usize, f64)] = &[(2, 1.0), (4, 0.25), (12, 0.08), (usize::MAX, 0.015)];

/// Fixed, so that sums are taken in the same order on any number of threads.
const TASKS_WANTED: usize = 16;

pub struct BlockPattern<'a> {
    pub block: usize,
    pub row_start: &'a [i32],
    pub columns: &'a [i32],
}

impl BlockPattern<'_> {
    /// The index, row and column of each block.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        self.row_start.windows(2).enumerate().flat_map(move |(row, ends)| {
            (ends[0] as usize..ends[1] as usize).map(move |index| (index, row, self.columns[index] as usize))
        })
    }
}

/// A block of the matrix, as it falls into the lower triangle of the reordered one.
#[derive(Clone, Copy, Default)]
pub struct Source {
    pub index: u32,
    pub row: u32,
    pub transposed: bool,
}

/// Rows `from..to` of the pattern of `descendant` fall in the columns of the supernode that lists it.
#[derive(Clone, Copy)]
pub struct Update {
    pub descendant: u32,
    pub from: u32,
    pub to: u32,
}

pub struct Structure {
    pub block: usize,
    pub old_of_new: Vec<u32>,
    pub new_of_old: Vec<u32>,
    pub first_column: Vec<u32>,
    pub supernode_of: Vec<u32>,
    pub parent: Vec<u32>,
    pub row_start: Vec<usize>,
    /// The rows below each supernode's diagonal block, ascending.
    pub rows: Vec<u32>,
    /// In numbers, not blocks.
    pub value_start: Vec<usize>,
    pub source_start: Vec<usize>,
    pub sources: Vec<Source>,
    pub updates: Vec<Vec<Update>>,
    /// Independent subtrees, each in elimination order with its root last.
    pub subtrees: Vec<Vec<u32>>,
    /// The supernodes above all subtrees, in elimination order.
    pub crown: Vec<u32>,
}

impl Structure {
    pub fn analyse(pattern: &BlockPattern) -> Result<Self, String> {
        let size = pattern.row_start.len().checked_sub(1).filter(|&size| size > 0).ok_or("the matrix is empty")?;
        let starts: Vec<u32> = pattern.row_start.iter().map(|&start| start as u32).collect();
        let columns: Vec<u32> = pattern.columns.iter().map(|&column| column as u32).collect();
        let lower = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, &columns);
        let (old_of_new, new_of_old) = Graph::of(pattern).nested_dissection()?;
        let parameters = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SUPERNODAL,
            supernodal_params: SymbolicSupernodalParams { relax: Some(RELAXATION) },
            ..Default::default()
        };
        let ordering = SymmetricOrdering::Custom(PermRef::new_checked(&old_of_new, &new_of_old, size));
        let symbolic =
            factorize_symbolic_cholesky(lower, Side::Lower, ordering, parameters).map_err(|error| error.to_string())?;
        let SymbolicCholeskyRaw::Supernodal(supernodes) = symbolic.raw() else {
            return Err("faer returned no supernodes".into());
        };

        let count = supernodes.n_supernodes();
        let mut structure = Self {
            block: pattern.block,
            old_of_new,
            new_of_old,
            first_column: supernodes.supernode_begin().iter().copied().chain([size as u32]).collect(),
            supernode_of: Vec::with_capacity(size),
            parent: Vec::new(),
            row_start: vec![0],
            rows: Vec::new(),
            value_start: vec![0],
            source_start: Vec::new(),
            sources: Vec::new(),
            updates: vec![Vec::new(); count],
            subtrees: Vec::new(),
            crown: Vec::new(),
        };
        for s in 0..count {
            structure.rows.extend(supernodes.supernode(s).pattern());
            structure.row_start.push(structure.rows.len());
            structure.value_start.push(structure.value_start[s] + structure.width(s) * structure.height(s));
            structure.supernode_of.resize(structure.columns(s).end, s as u32);
        }
        structure.link_supernodes();
        structure.sort_sources(pattern);
        structure.split_into_tasks();
        Ok(structure)
    }

    pub fn count(&self) -> usize {
        self.first_column.len() - 1
    }

    /// The number of unknowns.
    pub fn size(&self) -> usize {
        self.old_of_new.len() * self.block
    }

    pub fn entries(&self) -> usize {
        self.value_start[self.count()]
    }

    #[inline(always)]
    pub fn columns(&self, s: usize) -> Range<usize> {
        self.first_column[s] as usize..self.first_column[s + 1] as usize
    }

    #[inline(always)]
    pub fn pattern(&self, s: usize) -> &[u32] {
        &self.rows[self.row_start[s]..self.row_start[s + 1]]
    }

    /// In unknowns.
    #[inline(always)]
    pub fn width(&self, s: usize) -> usize {
        self.columns(s).len() * self.block
    }

    /// In unknowns, the diagonal block included.
    #[inline(always)]
    pub fn height(&self, s: usize) -> usize {
        self.width(s) + self.pattern(s).len() * self.block
    }

    pub fn operations(&self, s: usize) -> f64 {
        let (width, height) = (self.width(s) as f64, self.height(s) as f64);
        (height.powi(3) - (height - width).powi(3)) / 3.0
    }

    /// Marks the path from supernode `s` to its root.
    pub fn mark_ancestors(&self, mut s: u32, marked: &mut [bool]) {
        while s != NONE && !marked[s as usize] {
            marked[s as usize] = true;
            s = self.parent[s as usize];
        }
    }

    fn link_supernodes(&mut self) {
        for s in 0..self.count() {
            let pattern = &self.rows[self.row_start[s]..self.row_start[s + 1]];
            let owner = |row: &u32| self.supernode_of[*row as usize];
            self.parent.push(pattern.first().map_or(NONE, owner));
            let mut from = 0;
            for run in pattern.chunk_by(|a, b| owner(a) == owner(b)) {
                let to = from + run.len() as u32;
                self.updates[owner(&run[0]) as usize].push(Update { descendant: s as u32, from, to });
                from = to;
            }
        }
    }

    fn sort_sources(&mut self, pattern: &BlockPattern) {
        let size = self.new_of_old.len();
        let new_of_old = &self.new_of_old;
        let blocks = || pattern.blocks().map(|(index, row, column)| (index, new_of_old[row], new_of_old[column]));
        let mut start = vec![0; size + 1];
        blocks().for_each(|(_, row, column)| start[row.min(column) as usize + 1] += 1);
        (0..size).for_each(|column| start[column + 1] += start[column]);
        let mut next = start.clone();
        let mut sources = vec![Source::default(); pattern.columns.len()];
        for (index, row, column) in blocks() {
            let slot = &mut next[row.min(column) as usize];
            sources[*slot] = Source { index: index as u32, row: row.max(column), transposed: row < column };
            *slot += 1;
        }
        self.source_start = start;
        self.sources = sources;
    }

    fn split_into_tasks(&mut self) {
        let count = self.count();
        let mut weight: Vec<usize> = (0..count).map(|s| self.width(s) * self.height(s)).collect();
        for s in 0..count {
            if self.parent[s] != NONE {
                weight[self.parent[s] as usize] += weight[s];
            }
        }
        let limit = self.entries() / TASKS_WANTED;
        let mut task_of = vec![NONE; count];
        for s in (0..count).rev() {
            if weight[s] > limit {
                self.crown.push(s as u32);
                continue;
            }
            task_of[s] = task_of.get(self.parent[s] as usize).copied().unwrap_or(NONE);
            if task_of[s] == NONE {
                task_of[s] = self.subtrees.len() as u32;
                self.subtrees.push(Vec::new());
            }
            self.subtrees[task_of[s] as usize].push(s as u32);
        }
        self.crown.reverse();
        self.subtrees.iter_mut().for_each(|subtree| subtree.reverse());
    }
}
