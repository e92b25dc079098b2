//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::lanes::{self, Lanes, splat};
use super::{exp, ln};

pub(crate) fn density(x: f64) -> f64 {
    exp(-0.5 * x * x) / TAU.sqrt()
}

pub(crate) fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

/// [`cdf`] to within 1e-7 and [`density`], four at a time (Abramowitz and Stegun, 26.2.17).
#[inline(always)]
pub(crate) fn on_lanes(x: Lanes) -> (Lanes, Lanes) {
    const SERIES: [f64; 5] =
        [1.330_274_429, -1.821_255_978, 1.781_477_937, -0.356_563_782, 0.319_381_53];
    let density = lanes::exp_coarse(splat(-0.5) * x * x) * splat(1.0 / TAU.sqrt());
    let t = splat(1.0) / (splat(1.0) + splat(0.231_641_9) * x.abs());
    let tail = density * SERIES.iter().fold(splat(0.0), |sum, term| (sum + splat(*term)) * t);
    (x.simd_gt(splat(0.0)).bitselect(splat(1.0) - tail, tail), density)
}

/// The inverse of [`cdf`], for a probability strictly between 0 and 1.
pub(crate) fn quantile(probability: f64) -> f64 {
    if probability > 0.5 {
        return -quantile(1.0 - probability);
    }
    // Newton's method on ln Φ, which is concave, climbs to the root from this lower bound.
    let mut x = -(-2.0 * ln(probability)).sqrt();
    for _ in 0..6 {
        x -= ln(cdf(x) / probability) * cdf(x) / density(x);
    }
    x
}
