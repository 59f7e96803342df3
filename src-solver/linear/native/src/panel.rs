//! Substitution with one column-major trapezoidal panel. Most panels are a few columns wide, too small to repay
//! a call into a general kernel, so these loops take four or two columns at a time and are inlined.

use pulp::Simd;

#[inline(always)]
pub fn eliminate<S: Simd>(simd: S, panel: &[f64], width: usize, x: &mut [f64]) {
    let mut first = 0;
    while first + 4 <= width {
        eliminate_columns::<S, 4>(simd, panel, first, x);
        first += 4;
    }
    if first + 2 <= width {
        eliminate_columns::<S, 2>(simd, panel, first, x);
        first += 2;
    }
    if first < width {
        eliminate_columns::<S, 1>(simd, panel, first, x);
    }
}

#[inline(always)]
pub fn back_substitute<S: Simd>(simd: S, panel: &[f64], width: usize, x: &mut [f64]) {
    let mut end = width;
    while end >= 4 {
        end -= 4;
        substitute_columns::<S, 4>(simd, panel, end, x);
    }
    if end >= 2 {
        end -= 2;
        substitute_columns::<S, 2>(simd, panel, end, x);
    }
    if end == 1 {
        substitute_columns::<S, 1>(simd, panel, 0, x);
    }
}

#[inline(always)]
fn eliminate_columns<S: Simd, const N: usize>(simd: S, panel: &[f64], first: usize, x: &mut [f64]) {
    let height = x.len();
    let columns: [&[f64]; N] = std::array::from_fn(|j| &panel[(first + j) * height + first..(first + j + 1) * height]);
    let (head, below) = x[first..].split_at_mut(N);
    for j in 0..N {
        head[j] /= columns[j][j];
        for i in j + 1..N {
            head[i] -= columns[j][i] * head[j];
        }
    }
    let (vectors, rest) = S::as_mut_simd_f64s(below);
    let parts: [_; N] = std::array::from_fn(|j| S::as_simd_f64s(&columns[j][N..]));
    let mut factors = [simd.splat_f64s(0.0); N];
    for j in 0..N {
        factors[j] = simd.splat_f64s(-head[j]);
    }
    for (i, target) in vectors.iter_mut().enumerate() {
        for j in 0..N {
            *target = simd.mul_add_e_f64s(parts[j].0[i], factors[j], *target);
        }
    }
    for (i, target) in rest.iter_mut().enumerate() {
        for j in 0..N {
            *target -= parts[j].1[i] * head[j];
        }
    }
}

#[inline(always)]
fn substitute_columns<S: Simd, const N: usize>(simd: S, panel: &[f64], first: usize, x: &mut [f64]) {
    let height = x.len();
    let columns: [&[f64]; N] = std::array::from_fn(|j| &panel[(first + j) * height + first..(first + j + 1) * height]);
    let (head, below) = x[first..].split_at_mut(N);
    let (vectors, rest) = S::as_simd_f64s(below);
    let parts: [_; N] = std::array::from_fn(|j| S::as_simd_f64s(&columns[j][N..]));
    let mut sums = [simd.splat_f64s(0.0); N];
    for (i, &known) in vectors.iter().enumerate() {
        for j in 0..N {
            sums[j] = simd.mul_add_e_f64s(parts[j].0[i], known, sums[j]);
        }
    }
    for j in (0..N).rev() {
        let mut sum = simd.reduce_sum_f64s(sums[j]);
        for (entry, known) in parts[j].1.iter().zip(rest) {
            sum += entry * known;
        }
        for i in j + 1..N {
            sum += columns[j][i] * head[i];
        }
        head[j] = (head[j] - sum) / columns[j][j];
    }
}
