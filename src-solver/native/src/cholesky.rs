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
use rayon::prelude::*;
use std::sync::Mutex;

use crate::structure::{Structure, Update};
use crate::threads::{for_each_task, Disjoint};

/// Multiplications below which a dense product is not worth waking other threads for.
const PARALLEL_PRODUCT: usize = 2_000_000;
/// A wide supernode takes its updates in strips of about this many columns, each a task of its own.
const STRIP: usize = 240;

#[derive(Default)]
pub struct Cholesky {
    /// Each supernode as a dense column-major panel.
    pub values: Vec<f64>,
    /// The same in single precision, made when first asked for, and the supernodes in which it is out of date.
    rounded: Vec<f32>,
    outdated: Vec<usize>,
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
    diagonal: Vec<f64>,
    update: UpdateScratch,
}

#[derive(Default)]
struct UpdateScratch {
    product: Vec<f64>,
    /// Runs of consecutive rows: where each starts in the product, where in the supernode, and its length.
    runs: Vec<(usize, usize, usize)>,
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
            self.values = allocate(structure)?;
            self.weakest = vec![(0, 1.0); structure.count()];
        }
        let stale = self.stale_supernodes(structure, matrix, fixed);
        self.outdated.extend((0..structure.count()).filter(|&s| stale[s]));
        self.outdated.sort_unstable();
        self.outdated.dedup();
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

    /// Substitution is bound by memory traffic, which this halves. Its error is far below what a Krylov solve leaves.
    pub fn rounded(&mut self, structure: &Structure) -> Result<&[f32], String> {
        if self.rounded.is_empty() {
            self.rounded = allocate(structure)?;
        }
        for s in self.outdated.drain(..) {
            let panel = structure.value_start[s]..structure.value_start[s + 1];
            self.rounded[panel.clone()].iter_mut().zip(&self.values[panel]).for_each(|(to, &from)| *to = from as f32);
        }
        Ok(&self.rounded)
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

fn allocate<T: Copy + Default>(structure: &Structure) -> Result<Vec<T>, String> {
    let gibibytes = (structure.entries() * size_of::<T>()) as f64 / f64::from(1 << 30);
    let mut values = Vec::new();
    values
        .try_reserve_exact(structure.entries())
        .map_err(|_| format!("out of memory: the factor needs {gibibytes:.1} GiB more"))?;
    values.resize(structure.entries(), T::default());
    Ok(values)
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
        let strips = width.div_ceil(STRIP);
        let strip_blocks = structure.columns(s).len().div_ceil(strips);
        let take_updates = |scratch_of_task: &mut UpdateScratch, (index, strip): (usize, &mut [f64])| {
            for update in &structure.updates[s] {
                self.subtract_update(update, s, index * strip_blocks, strip, &scratch.local_row, scratch_of_task);
            }
        };
        let strip_length = strip_blocks * structure.block * height;
        if threads > 1 && strips > 1 {
            panel
                .par_chunks_mut(strip_length)
                .enumerate()
                .with_max_len(1)
                .for_each_init(Default::default, take_updates);
        } else {
            panel.chunks_mut(strip_length).enumerate().for_each(|strip| take_updates(&mut scratch.update, strip));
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

    /// `strip` holds whole columns of supernode `s`, from its block column `first_block` on.
    fn subtract_update(
        &self,
        update: &Update,
        s: usize,
        first_block: usize,
        strip: &mut [f64],
        local_row: &[u32],
        scratch: &mut UpdateScratch,
    ) {
        let structure = self.structure;
        let (d, block, height) = (update.descendant as usize, structure.block, structure.height(s));
        let pattern = structure.pattern(d);
        let position_of = |local: usize| {
            let within = &pattern[update.from as usize..update.to as usize];
            update.from as usize + within.partition_point(|&row| (row as usize) < structure.columns(s).start + local)
        };
        let (from, to) = (position_of(first_block), position_of(first_block + strip.len() / (height * block)));
        if from == to {
            return;
        }
        let (depth, source_height) = (structure.width(d), structure.height(d));
        // SAFETY: a descendant is finished before its ancestors start.
        let source = unsafe { self.factor.part(structure.value_start[d], depth * source_height) };
        let source = MatRef::from_column_major_slice(source, source_height, depth).split_at_row(depth + from * block).1;
        let (rows, count) = (source.nrows(), (to - from) * block);
        if scratch.product.len() < rows * count {
            scratch.product.resize(rows * count, 0.0);
        }
        let product = &mut scratch.product[..rows * count];
        multiply_by_top(source, MatMut::from_column_major_slice_mut(product, rows, count));

        scratch.runs.clear();
        for (index, &row) in pattern[from..].iter().enumerate() {
            let target = local_row[row as usize] as usize * block;
            match scratch.runs.last_mut() {
                Some((_, start, length)) if *start + *length == target => *length += block,
                _ => scratch.runs.push((index * block, target, block)),
            }
        }
        let mut first_run = 0;
        for (j, column) in product.chunks_exact(rows).enumerate() {
            first_run += usize::from(j == scratch.runs[first_run].0 + scratch.runs[first_run].2);
            let (run_from, run_to, _) = scratch.runs[first_run];
            let target = &mut strip[(run_to + j - run_from - first_block * block) * height..][..height];
            for &(from, to, length) in &scratch.runs[first_run..] {
                let above_diagonal = j.saturating_sub(from);
                let values = &column[from + above_diagonal..from + length];
                target[to + above_diagonal..to + length]
                    .iter_mut()
                    .zip(values)
                    .for_each(|(entry, value)| *entry -= value);
            }
        }
    }
}

/// The lower trapezoid of `rows` times the transpose of its own top rows.
fn multiply_by_top(rows: MatRef<f64>, product: MatMut<f64>) {
    let count = product.ncols();
    let (top, rest) = rows.split_at_row(count);
    let par = Par::Seq;
    if count < 48 {
        return matmul(product, Accum::Replace, rows, top.transpose(), 1.0, par);
    }
    let (square, below) = product.split_at_row_mut(count);
    let (lower, full) = (BlockStructure::TriangularLower, BlockStructure::Rectangular);
    triangular::matmul(square, lower, Accum::Replace, top, full, top.transpose(), full, 1.0, par);
    matmul(below, Accum::Replace, rest, top.transpose(), 1.0, par);
}
