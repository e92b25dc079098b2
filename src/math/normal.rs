//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::{exp, ln};

pub(crate) fn density(x: f64) -> f64 {
    exp(-0.5 * x * x) / TAU.sqrt()
}

pub(crate) fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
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
