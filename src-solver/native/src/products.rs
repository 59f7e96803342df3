//! Sparse products. Each entry of a result is summed by one task in one order, whatever the number of threads.

use rayon::prelude::*;

use crate::structure::BlockPattern;
use crate::threads::{for_each_task, Disjoint};

/// Multiplications below which a product is over before a second thread has woken.
const PARALLEL_PRODUCT: usize = 100_000;
const ROWS_PER_TASK: usize = 1024;

/// Multiplies by a symmetric matrix that is stored as its upper triangle.
pub struct SymmetricProduct {
    block: usize,
    upper_start: Vec<u32>,
    upper_columns: Vec<u32>,
    lower_start: Vec<u32>,
    /// For each block below the diagonal: its column, and the index of its mirror image.
    lower: Vec<(u32, u32)>,
}

impl SymmetricProduct {
    pub fn new(pattern: &BlockPattern) -> Self {
        let size = pattern.row_start.len() - 1;
        let mirrored = || pattern.blocks().filter(|(_, row, column)| row != column);
        let mut lower_start = vec![0_u32; size + 1];
        mirrored().for_each(|(_, _, column)| lower_start[column + 1] += 1);
        (0..size).for_each(|row| lower_start[row + 1] += lower_start[row]);
        let mut next = lower_start.clone();
        let mut lower = vec![(0, 0); lower_start[size] as usize];
        for (index, row, column) in mirrored() {
            lower[next[column] as usize] = (row as u32, index as u32);
            next[column] += 1;
        }
        let unsigned = |indices: &[i32]| indices.iter().map(|&index| index as u32).collect();
        Self {
            block: pattern.block,
            upper_start: unsigned(pattern.row_start),
            upper_columns: unsigned(pattern.columns),
            lower_start,
            lower,
        }
    }

    pub fn multiply(&self, values: &[f64], x: &[f64], out: &mut [f64], threads: usize) -> Result<(), &'static str> {
        let size = (self.upper_start.len() - 1) * self.block;
        if x.len() != size || out.len() != size || values.len() != self.upper_columns.len() * self.block.pow(2) {
            return Err("the arrays do not fit the pattern");
        }
        let rows = match self.block {
            1 => Self::multiply_rows::<1>,
            2 => Self::multiply_rows::<2>,
            3 => Self::multiply_rows::<3>,
            6 => Self::multiply_rows::<6>,
            _ => return Err("blocks must have 1, 2, 3 or 6 rows"),
        };
        let task = |(index, part): (usize, &mut [f64])| rows(self, values, x, index * ROWS_PER_TASK, part);
        if threads > 1 && values.len() > PARALLEL_PRODUCT {
            out.par_chunks_mut(ROWS_PER_TASK * self.block).enumerate().for_each(task);
        } else {
            out.chunks_mut(ROWS_PER_TASK * self.block).enumerate().for_each(task);
        }
        Ok(())
    }

    fn multiply_rows<const B: usize>(&self, values: &[f64], x: &[f64], first: usize, out: &mut [f64]) {
        let (blocks, x) = (values.as_chunks::<B>().0.as_chunks::<B>().0, x.as_chunks::<B>().0);
        for (row, target) in (first..).zip(out.as_chunks_mut::<B>().0) {
            let upper = self.upper_start[row] as usize..self.upper_start[row + 1] as usize;
            // One sum per entry of a block keeps the additions independent, so that they can be vectorised.
            let mut products = [[0.0; B]; B];
            for (block, &column) in blocks[upper.clone()].iter().zip(&self.upper_columns[upper]) {
                let part = &x[column as usize];
                (0..B).for_each(|i| (0..B).for_each(|j| products[i][j] += block[i][j] * part[j]));
            }
            let mut sum = products.map(|products| products.iter().sum::<f64>());
            for &(column, index) in &self.lower[self.lower_start[row] as usize..self.lower_start[row + 1] as usize] {
                let (block, part) = (&blocks[index as usize], &x[column as usize]);
                (0..B).for_each(|j| sum[j] += (0..B).map(|i| block[i][j] * part[i]).sum::<f64>());
            }
            *target = sum;
        }
    }
}

/// Rows of weights that lie anywhere in two shared arrays.
pub struct WeightRows<'a> {
    pub start: &'a [i32],
    pub end: &'a [i32],
    pub columns: &'a [i32],
    pub weights: &'a [f32],
}

impl WeightRows<'_> {
    /// For each of the distinct, ascending `rows`, the weighted sum of `values`, which has `size` numbers per column.
    pub fn sum(&self, rows: &[i32], values: &[f64], size: usize, out: &mut [f64], threads: usize) {
        const CHUNK: usize = 256;
        assert!(rows.windows(2).all(|pair| pair[0] < pair[1]), "the rows must ascend");
        let length = |&row: &i32| (self.end[row as usize] - self.start[row as usize]) as usize;
        let parallel = threads > 1 && rows.len() * rows.get(rows.len() / 2).map_or(0, length) > PARALLEL_PRODUCT;
        let out = Disjoint::new(out);
        for_each_task(rows.len().div_ceil(CHUNK), parallel, |task| {
            for &row in &rows[task * CHUNK..rows.len().min((task + 1) * CHUNK)] {
                let entries = self.start[row as usize] as usize..self.end[row as usize] as usize;
                let (columns, weights) = (&self.columns[entries.clone()], &self.weights[entries]);
                // SAFETY: the rows are distinct.
                let target = unsafe { out.part_mut(row as usize * size, size) };
                if size == 1 {
                    target[0] = weighted_sum(columns, weights, |column| values[column]);
                } else {
                    (0..size)
                        .for_each(|i| target[i] = weighted_sum(columns, weights, |column| values[size * column + i]));
                }
            }
        });
    }
}

#[inline(always)]
fn weighted_sum(columns: &[i32], weights: &[f32], value_at: impl Fn(usize) -> f64) -> f64 {
    let ((column_groups, last_columns), (weight_groups, last_weights)) =
        (columns.as_chunks::<4>(), weights.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (columns, weights) in column_groups.iter().zip(weight_groups) {
        (0..4).for_each(|lane| sums[lane] += f64::from(weights[lane]) * value_at(columns[lane] as u32 as usize));
    }
    let rest =
        last_columns.iter().zip(last_weights).map(|(&column, &weight)| f64::from(weight) * value_at(column as usize));
    sums.iter().sum::<f64>() + rest.sum::<f64>()
}
