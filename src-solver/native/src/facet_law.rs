//! The LDPM facet law of `materials/facet-law.ts`, which explains it. Here both of its branches are always computed,
//! and share their exponentials.

use std::f64::consts::FRAC_2_PI;

use napi_derive::napi;

use crate::elementary::{angle, exp, ln, max, min, pick};

/// Keeps quotients finite, and is large enough that no power of it underflows, which is slow.
const TINY: f64 = 1e-30;
const LARGEST_EXPONENT: f64 = 200.0;

#[napi(object, object_to_js = false)]
#[derive(Clone, Copy)]
pub struct FacetLaw {
    pub normal_modulus: f64,
    pub shear_coupling: f64,
    pub tensile_strength: f64,
    pub characteristic_length: f64,
    pub shear_ratio: f64,
    pub softening_exponent: f64,
    pub reloading: f64,
    pub yield_stress: f64,
    pub hardening_ratio: f64,
    pub final_hardening_ratio: f64,
    pub rehardening_ratio: f64,
    pub deviatoric_threshold: f64,
    pub deviatoric_decay: f64,
    pub deviatoric_coupling: f64,
    pub densified_ratio: f64,
    pub initial_friction: f64,
    pub final_friction: f64,
    pub transition_stress: f64,
}

/// Strains and stresses along n, m and l, and the largest normal strain and squared shear strain so far.
#[derive(Clone, Copy)]
pub struct FacetState {
    pub strain: [f64; 3],
    pub stress: [f64; 3],
    pub most_normal: f64,
    pub most_shear_squared: f64,
}

impl FacetLaw {
    #[inline(always)]
    pub fn softening_modulus(&self, length: f64) -> f64 {
        2.0 * self.normal_modulus * length / (self.characteristic_length - length)
    }

    #[inline(always)]
    pub fn update(&self, old: FacetState, strain: [f64; 3], volumetric: f64, softening_modulus: f64) -> FacetState {
        let (e0, alpha) = (self.normal_modulus, self.shear_coupling);
        let (compliance, inverse_alpha) = (1.0 / e0, 1.0 / alpha);
        let shear_squared = |v: [f64; 3]| v[1] * v[1] + v[2] * v[2];
        let normal = strain[0];
        let is_open = normal > 0.0;
        let most_normal = max(old.most_normal, normal);
        let most_shear_squared = max(old.most_shear_squared, shear_squared(strain));

        let collapse_strain = self.yield_stress * compliance;
        let deviatoric = normal - volumetric;
        let reference = 0.1 * collapse_strain + max(0.0, -volumetric);
        let excess = max(0.0, deviatoric.abs() - self.deviatoric_threshold * reference);
        let fading = reference / (reference + self.deviatoric_decay * excess);
        let hardening =
            e0 * (self.final_hardening_ratio + (self.hardening_ratio - self.final_hardening_ratio) * fading);
        let compaction = -(volumetric + self.deviatoric_coupling * deviatoric);
        let rehardening_strain = self.rehardening_ratio * collapse_strain;
        let collapsed = self.yield_stress + hardening * max(0.0, min(compaction, rehardening_strain) - collapse_strain);

        let weighted_shear_squared = alpha * shear_squared(strain);
        let effective = (normal * normal + weighted_shear_squared).sqrt() + TINY;
        let opening = max(normal.abs(), TINY);
        let root = (opening * opening + 4.0 * alpha / self.shear_ratio.powi(2) * weighted_shear_squared).sqrt();
        let strength = 2.0 * self.tensile_strength * effective / (opening + root);
        let mixity = self.softening_exponent * ln(FRAC_2_PI * angle(opening, weighted_shear_squared.sqrt()));
        let most_effective = (most_normal * most_normal + alpha * most_shear_squared).sqrt();

        // The compressive bound needs one exponential before friction's, and the tensile bound one before its own.
        let start = pick(is_open, strength, collapsed);
        let inverse_start = 1.0 / start;
        let rehardening = max(0.0, compaction - rehardening_strain) * hardening * inverse_start;
        let first = exp(max(-LARGEST_EXPONENT, min(pick(is_open, mixity, rehardening), LARGEST_EXPONENT)));
        let modulus = e0 * pick(old.stress[0] < -self.yield_stress, self.densified_ratio, 1.0);
        let pressure = max(-collapsed * first, min(0.0, old.stress[0] + modulus * (normal - old.strain[0])));
        let decay = softening_modulus * first * max(0.0, most_effective - strength * compliance) * inverse_start;
        let second = exp(max(-LARGEST_EXPONENT, pick(is_open, -decay, pressure * (1.0 / self.transition_stress))));

        let trial_m = old.stress[1] + alpha * e0 * (strain[1] - old.strain[1]);
        let trial_l = old.stress[2] + alpha * e0 * (strain[2] - old.strain[2]);
        let old_stress_squared = old.stress[0] * old.stress[0] + shear_squared(old.stress) * inverse_alpha;
        let size = pick(is_open, old_stress_squared, trial_m * trial_m + trial_l * trial_l).sqrt();

        let bound = strength * second;
        let old_effective = (old.strain[0] * old.strain[0] + alpha * shear_squared(old.strain)).sqrt();
        let is_taut = effective > self.reloading * (most_effective - bound * compliance);
        let tension = pick(is_taut, min(bound, max(0.0, size + e0 * (effective - old_effective))), 0.0);
        let friction = self.shear_ratio * self.tensile_strength
            + (self.initial_friction - self.final_friction) * self.transition_stress * (1.0 - second)
            - self.final_friction * pressure;

        let factor = pick(is_open, tension, min(size, friction)) / pick(is_open, effective, size + TINY);
        let stress = [
            pick(is_open, factor * normal, pressure),
            factor * pick(is_open, alpha * strain[1], trial_m),
            factor * pick(is_open, alpha * strain[2], trial_l),
        ];
        FacetState { strain, stress, most_normal, most_shear_squared }
    }
}
