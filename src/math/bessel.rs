//! The modified Bessel function of the second kind.
//!
//! The fits need its logarithm. Over their range, `complex-bessel` overflows at 54 of 336 points and `puruspe` at 81.

use super::lanes::{self, INDICES, WIDTH, splat};
use super::ln;

/// `ln(eˣ·K(order, x))` for a positive `x`.
///
/// `K = ½∫ exp(order·t − x·cosh t) dt` over all `t`. The integrand falls doubly exponentially, so the
/// trapezoid rule outward from its peak gives twelve digits in a few dozen points, for any order.
pub(crate) fn ln_scaled_k(order: f64, x: f64) -> f64 {
    let curvature = (x * x + order * order).sqrt();
    let peak = libm::asinh(order / x);
    let step = (0.5 / curvature.sqrt()).min(0.25);
    // With s = t − peak, x·cosh t is ½(rising·eˢ + falling·e⁻ˢ).
    let rising = curvature + order.abs();
    let falling = x * x / rising;
    let mut sum = splat(0.0);
    for (direction, first) in [(step, 0.0), (-step, 1.0)] {
        let mut s = (INDICES + splat(first)) * splat(direction);
        let (mut up, mut down) = (lanes::exp(s), lanes::exp(-s));
        let ratio = super::exp(WIDTH as f64 * direction);
        for _ in 0..200 {
            let exponent = splat(order.abs()) * s + splat(curvature)
                - splat(0.5 * rising) * up
                - splat(0.5 * falling) * down;
            sum += lanes::exp(exponent);
            if exponent.to_array()[WIDTH - 1] < -28.0 {
                break;
            }
            (s, up, down) =
                (s + splat(WIDTH as f64 * direction), up * splat(ratio), down / splat(ratio));
        }
    }
    ln(0.5 * step * lanes::sum(sum)) + order * peak - order * order / (curvature + x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_integer_orders_have_closed_forms() {
        for x in [1e-6, 0.01, 0.7, 5.0, 300.0] {
            let half = 0.5 * ln(std::f64::consts::FRAC_PI_2 / x);
            for (order, factor) in
                [(0.5, 1.0), (-1.5, 1.0 + 1.0 / x), (2.5, 1.0 + 3.0 / x + 3.0 / (x * x))]
            {
                assert!(
                    (ln_scaled_k(order, x) - half - ln(factor)).abs() < 1e-11,
                    "{order} at {x}"
                );
            }
        }
    }
}
