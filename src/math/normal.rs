//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use super::exp;

pub(crate) fn density(x: f64) -> f64 {
    exp(-0.5 * x * x) / TAU.sqrt()
}

pub(crate) fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}
