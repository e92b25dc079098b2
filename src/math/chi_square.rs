//! The noncentral chi-square distribution.

use super::{exp, ln};

/// `e^(−mean)·mean^n/Γ(n + 1)` for `n = shift + index`, from the first index at which it counts.
/// With no shift these are Poisson probabilities.
fn poisson_terms(mean: f64, shift: f64) -> impl Iterator<Item = (u64, f64)> {
    let reach = 10.0 * mean.sqrt() + 20.0;
    let [first, last] = [-reach, reach].map(|by| (mean - shift + by).max(0.0) as u64);
    let order = shift + first as f64;
    let mut term = exp(order * ln(mean) - mean - libm::lgamma(order + 1.0));
    (first..=last).map(move |index| {
        let next = term * mean / (shift + index as f64 + 1.0);
        (index, std::mem::replace(&mut term, next))
    })
}

/// A Poisson mixture of central distributions, each of which is itself a series. The work grows as the
/// root of the lesser of `x` and `noncentrality`.
pub(crate) fn cdf(x: f64, degrees: f64, noncentrality: f64) -> f64 {
    let (mean, deviation) = (degrees + noncentrality, (2.0 * degrees + 4.0 * noncentrality).sqrt());
    if x <= (mean - 10.0 * deviation).max(0.0) {
        return 0.0;
    } else if x > mean + 20.0 * deviation + 100.0 {
        return 1.0;
    }
    let mut weights = poisson_terms(0.5 * noncentrality.max(1e-300), 0.0).peekable();
    let (mut weight_so_far, mut sum) = (0.0, 0.0);
    for (index, term) in poisson_terms(0.5 * x, 0.5 * degrees) {
        while let Some((_, weight)) = weights.next_if(|(other, _)| *other <= index) {
            weight_so_far += weight;
        }
        sum += term * weight_so_far;
    }
    sum.min(1.0)
}
