//! Elementary functions without branches or tables, so that a loop over them is vectorised. Each is good to about
//! 1e-12, and uses only operations that IEEE 754 fixes, so every processor gives the same bits.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_8, LN_2, LOG2_E, SQRT_2};

/// Adding this rounds to an integer, which then stands in the low bits of the sum.
const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;

/// Unlike `f64::min`, it need not look for a NaN, and so is one instruction.
#[inline(always)]
pub fn min(a: f64, b: f64) -> f64 {
    pick(a < b, a, b)
}

#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    pick(a > b, a, b)
}

/// Both values are computed first, which lets the compiler blend them in place of a jump.
#[inline(always)]
pub fn pick(condition: bool, yes: f64, no: f64) -> f64 {
    std::hint::select_unpredictable(condition, yes, no)
}

/// By Estrin's scheme, whose chain of dependent operations is short.
#[inline(always)]
fn polynomial(x: f64, c: &[f64; 12]) -> f64 {
    let square = x * x;
    let fourth = square * square;
    let cubic = |at: usize| (c[at] + c[at + 1] * x) + (c[at + 2] + c[at + 3] * x) * square;
    cubic(0) + fourth * (cubic(4) + fourth * cubic(8))
}

/// 1 + x/3 + x²/5 + … + x⁷/15: times z, it is artanh z for x = z², and arctan z for x = −z².
#[inline(always)]
fn odd_series(x: f64) -> f64 {
    let square = x * x;
    let low = (1.0 + x * (1.0 / 3.0)) + (1.0 / 5.0 + x * (1.0 / 7.0)) * square;
    let high = (1.0 / 9.0 + x * (1.0 / 11.0)) + (1.0 / 13.0 + x * (1.0 / 15.0)) * square;
    low + high * (square * square)
}

/// For |x| up to 700.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    const TAYLOR: [f64; 12] = {
        let (mut terms, mut order) = ([1.0; 12], 1);
        while order < 12 {
            terms[order] = terms[order - 1] / order as f64;
            order += 1;
        }
        terms
    };
    let shifted = x * LOG2_E + ROUNDER;
    let power_of_two = f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52);
    power_of_two * polynomial(x - (shifted - ROUNDER) * LN_2, &TAYLOR)
}

/// For a positive normal number.
#[inline(always)]
pub fn ln(x: f64) -> f64 {
    let biased_exponent = (x * SQRT_2).to_bits() >> 52;
    let mantissa = f64::from_bits(x.to_bits().wrapping_sub(biased_exponent.wrapping_sub(1023) << 52));
    let exponent = f64::from_bits(ROUNDER.to_bits() | biased_exponent) - (ROUNDER + 1023.0);
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    exponent * LN_2 + 2.0 * z * odd_series(z * z)
}

/// The angle of a point of the first quadrant other than the origin.
#[inline(always)]
pub fn angle(y: f64, x: f64) -> f64 {
    const TAN_PI_16: f64 = 0.198_912_367_379_658;
    const TAN_3_PI_16: f64 = 0.668_178_637_919_299;
    let (low, high) = (min(x, y), max(x, y));
    // Measured from the nearest multiple of π/8, so that the series is short.
    let (is_past_first, is_past_second) = (low > TAN_PI_16 * high, low > TAN_3_PI_16 * high);
    let base = pick(is_past_second, 2.0 * FRAC_PI_8, pick(is_past_first, FRAC_PI_8, 0.0));
    let slope = pick(is_past_second, 1.0, pick(is_past_first, SQRT_2 - 1.0, 0.0));
    let z = (low - slope * high) / (high + slope * low);
    let from_axis = base + z * odd_series(-z * z);
    pick(y > x, FRAC_PI_2 - from_axis, from_axis)
}
