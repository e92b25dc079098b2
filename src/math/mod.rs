//! Numerical tools that give the same bits on every target.

pub(crate) mod bessel;
pub(crate) mod chi_square;
pub(crate) mod complex;
pub(crate) mod covariance;
pub(crate) mod interpolate;
pub(crate) mod lanes;
pub(crate) mod least_squares;
pub(crate) mod legendre;
pub(crate) mod linear;
pub(crate) mod normal;
pub(crate) mod random;
pub(crate) mod roots;
pub(crate) mod simd;
pub(crate) mod simplex;
pub(crate) mod statistics;

// The standard library calls the platform's versions of these, which differ in the last bit.
pub(crate) use libm::{exp, expm1 as exp_m1, log as ln, log1p as ln_1p};

/// `∫₀ᵗ e^(−rate·u) du`, without cancellation as the rate goes to zero.
pub(crate) fn decay_integral(rate: f64, time: f64) -> f64 {
    let exponent = rate * time;
    if exponent.abs() < 1e-300 { time } else { -exp_m1(-exponent) / rate }
}
