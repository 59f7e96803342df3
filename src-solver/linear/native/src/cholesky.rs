//! Left-looking supernodal Cholesky on faer's dense kernels.
//!
//! The loop over supernodes is ours, not faer's, for two reasons: a supernode is recomputed only when a matrix
//! entry in its subtree has changed, which in a cracking body is a small part, and subtrees run side by side.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch, LltError};
use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::linalg::triangular_solve::solve_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};
use std::sync::Mutex;

use crate::structure::{Structure, Update};
use crate::threads::{for_each_task, Disjoint};

/// Multiplications below which a dense product is not worth waking other threads for.
const PARALLEL_PRODUCT: usize = 2_000_000;
/// Columns of an update formed at a time, which bounds the scratch memory.
const UPDATE_PANEL: usize = 384;

#[derive(Default)]
pub struct Cholesky {
    /// Each supernode as a dense column-major panel.
    pub values: Vec<f64>,
    /// The matrix that `values` belongs to; empty while there is no valid factor.
    matrix: Vec<f64>,
    fixed: Vec<u8>,
    /// Per supernode: its weakest pivot's unknown and ratio.
    weakest: Vec<(usize, f64)>,
}

struct Job<'a> {
    structure: &'a Structure,
    matrix: &'a [f64],
    fixed: &'a [u8],
    factor: Disjoint<'a, f64>,
    weakest: Disjoint<'a, (usize, f64)>,
}

#[derive(Default)]
struct Scratch {
    /// For each block row, its place in the supernode being built.
    local_row: Vec<u32>,
    product: Vec<f64>,
    targets: Vec<usize>,
    diagonal: Vec<f64>,
}

impl Cholesky {
    pub fn is_valid(&self) -> bool {
        !self.matrix.is_empty()
    }

    /// Returns the weakest pivot. A ratio of zero means that the matrix is not positive definite.
    pub fn update(
        &mut self,
        structure: &Structure,
        matrix: &[f64],
        fixed: &[u8],
        threads: usize,
    ) -> Result<(usize, f64), String> {
        if self.values.is_empty() {
            let gibibytes = structure.entries() as f64 * 8.0 / f64::from(1 << 30);
            self.values
                .try_reserve_exact(structure.entries())
                .map_err(|_| format!("out of memory: the factor needs {gibibytes:.1} GiB"))?;
            self.values.resize(structure.entries(), 0.0);
            self.weakest = vec![(0, 1.0); structure.count()];
        }
        let stale = self.stale_supernodes(structure, matrix, fixed);
        let job = Job {
            structure,
            matrix,
            fixed,
            factor: Disjoint::new(&mut self.values),
            weakest: Disjoint::new(&mut self.weakest),
        };
        let scratches: Mutex<Vec<Scratch>> = Mutex::default();
        let run = |supernodes: &[u32], threads: usize| {
            let mut scratch = scratches.lock().unwrap().pop().unwrap_or_default();
            scratch.local_row.resize(structure.old_of_new.len(), 0);
            for &s in supernodes.iter().filter(|&&s| stale[s as usize]) {
                job.factorise_supernode(s as usize, &mut scratch, threads);
            }
            scratches.lock().unwrap().push(scratch);
        };
        for_each_task(structure.subtrees.len(), threads > 1, |task| run(&structure.subtrees[task], 1));
        for level in crown_levels(structure, &stale) {
            for_each_task(level.len(), threads > 1 && level.len() > 1, |index| run(&level[index..=index], threads));
        }

        let weakest = self.weakest.iter().copied().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 1.0));
        self.matrix.clear();
        if weakest.1 > 0.0 {
            self.matrix.extend_from_slice(matrix);
            self.fixed = fixed.to_vec();
        }
        Ok(weakest)
    }

    fn stale_supernodes(&self, structure: &Structure, matrix: &[f64], fixed: &[u8]) -> Vec<bool> {
        if !self.is_valid() || self.fixed != fixed {
            return vec![true; structure.count()];
        }
        let area = structure.block.pow(2);
        let changed: Vec<bool> =
            matrix.chunks_exact(area).zip(self.matrix.chunks_exact(area)).map(|(new, old)| new != old).collect();
        let mut stale = vec![false; structure.count()];
        for s in 0..structure.count() {
            let columns = structure.columns(s);
            let sources =
                &structure.sources[structure.source_start[columns.start]..structure.source_start[columns.end]];
            if !stale[s] && sources.iter().any(|source| changed[source.index as usize]) {
                structure.mark_ancestors(s as u32, &mut stale);
            }
        }
        stale
    }
}

/// Groups the stale supernodes of the crown so that each depends on earlier groups only.
fn crown_levels(structure: &Structure, stale: &[bool]) -> Vec<Vec<u32>> {
    let mut level_of = vec![0; structure.count()];
    let mut levels: Vec<Vec<u32>> = Vec::new();
    for &s in structure.crown.iter().filter(|&&s| stale[s as usize]) {
        let level = level_of[s as usize];
        levels.resize(levels.len().max(level + 1), Vec::new());
        levels[level].push(s);
        if let Some(above) = level_of.get_mut(structure.parent[s as usize] as usize) {
            *above = (*above).max(level + 1);
        }
    }
    levels
}

fn parallelism(multiplications: usize, threads: usize) -> Par {
    if threads > 1 && multiplications > PARALLEL_PRODUCT {
        Par::rayon(threads)
    } else {
        Par::Seq
    }
}

impl Job<'_> {
    fn factorise_supernode(&self, s: usize, scratch: &mut Scratch, threads: usize) {
        let structure = self.structure;
        let (width, height) = (structure.width(s), structure.height(s));
        // SAFETY: a supernode belongs to one task, and is read only by its ancestors, which start later.
        let (panel, weakest) =
            unsafe { (self.factor.part_mut(structure.value_start[s], width * height), self.weakest.part_mut(s, 1)) };
        let rows = structure.columns(s).chain(structure.pattern(s).iter().map(|&row| row as usize));
        rows.enumerate().for_each(|(local, row)| scratch.local_row[row] = local as u32);

        self.load_matrix(s, panel, &scratch.local_row);
        scratch.diagonal.clear();
        scratch.diagonal.extend((0..width).map(|j| panel[j * height + j]));
        for update in &structure.updates[s] {
            self.subtract_update(update, panel, height, scratch, threads);
        }

        let (mut top, bottom) = MatMut::from_column_major_slice_mut(panel, height, width).split_at_row_mut(width);
        let par = parallelism(width * width * height, threads);
        let mut memory = MemBuffer::new(cholesky_in_place_scratch::<f64>(width, par, Default::default()));
        let outcome =
            cholesky_in_place(top.rb_mut(), Default::default(), par, MemStack::new(&mut memory), Default::default());
        let (column, ratio) = match outcome {
            Ok(_) => (0..width)
                .map(|j| (j, top[(j, j)].powi(2) / scratch.diagonal[j]))
                .fold((0, 1.0), |least, next| if next.1 < least.1 { next } else { least }),
            Err(LltError::NonPositivePivot { index }) => (index, 0.0),
        };
        let node = structure.old_of_new[structure.columns(s).start + column / structure.block] as usize;
        weakest[0] = (node * structure.block + column % structure.block, ratio);
        solve_lower_triangular_in_place(top.rb(), bottom.transpose_mut(), par);
    }

    fn load_matrix(&self, s: usize, panel: &mut [f64], local_row: &[u32]) {
        let structure = self.structure;
        let (block, height) = (structure.block, structure.height(s));
        panel.fill(0.0);
        for (local_column, column) in structure.columns(s).enumerate() {
            let first_unknown = structure.old_of_new[column] as usize * block;
            for source in &structure.sources[structure.source_start[column]..structure.source_start[column + 1]] {
                let values = &self.matrix[source.index as usize * block * block..][..block * block];
                let row_unknown = structure.old_of_new[source.row as usize] as usize * block;
                let corner = local_column * block * height + local_row[source.row as usize] as usize * block;
                for j in 0..block {
                    for i in 0..block {
                        let is_fixed = self.fixed[row_unknown + i] != 0 || self.fixed[first_unknown + j] != 0;
                        panel[corner + j * height + i] = match (is_fixed, source.transposed) {
                            (true, _) => f64::from(row_unknown + i == first_unknown + j),
                            (false, true) => values[j * block + i],
                            (false, false) => values[i * block + j],
                        };
                    }
                }
            }
        }
    }

    fn subtract_update(
        &self,
        update: &Update,
        panel: &mut [f64],
        height: usize,
        scratch: &mut Scratch,
        threads: usize,
    ) {
        let structure = self.structure;
        let (d, block) = (update.descendant as usize, structure.block);
        let (depth, source_height) = (structure.width(d), structure.height(d));
        // SAFETY: a descendant is finished before its ancestors start.
        let source = unsafe { self.factor.part(structure.value_start[d], depth * source_height) };
        let first_row = depth + update.from as usize * block;
        let source = MatRef::from_column_major_slice(source, source_height, depth).split_at_row(first_row).1;

        scratch.targets.clear();
        for &row in &structure.pattern(d)[update.from as usize..] {
            let first = scratch.local_row[row as usize] as usize * block;
            scratch.targets.extend(first..first + block);
        }
        let columns = (update.to - update.from) as usize * block;
        for first in (0..columns).step_by(UPDATE_PANEL) {
            let below = source.split_at_row(first).1;
            let (rows, count) = (below.nrows(), UPDATE_PANEL.min(columns - first));
            if scratch.product.len() < rows * count {
                scratch.product.resize(rows * count, 0.0);
            }
            let product = &mut scratch.product[..rows * count];
            multiply_by_top(below, MatMut::from_column_major_slice_mut(product, rows, count), threads);
            let targets = &scratch.targets[first..];
            for (j, column) in product.chunks_exact(rows).enumerate() {
                let target = &mut panel[targets[j] * height..][..height];
                targets[j..].iter().zip(&column[j..]).for_each(|(&row, value)| target[row] -= value);
            }
        }
    }
}

/// The lower trapezoid of `rows` times the transpose of its own top rows.
fn multiply_by_top(rows: MatRef<f64>, product: MatMut<f64>, threads: usize) {
    let count = product.ncols();
    let (top, rest) = rows.split_at_row(count);
    let par = parallelism(rows.nrows() * rows.ncols() * count, threads);
    if count < 48 {
        return matmul(product, Accum::Replace, rows, top.transpose(), 1.0, par);
    }
    let (square, below) = product.split_at_row_mut(count);
    let (lower, full) = (BlockStructure::TriangularLower, BlockStructure::Rectangular);
    triangular::matmul(square, lower, Accum::Replace, top, full, top.transpose(), full, 1.0, par);
    matmul(below, Accum::Replace, rest, top.transpose(), 1.0, par);
}
