//! How long a Brownian bridge stays beyond a barrier.

use crate::math::normal;

pub(super) const POINTS: usize = 5;

/// Shares of the time, at Chebyshev's extrema, which lie alike from either end.
pub(super) const SHARES: [f64; POINTS] =
    [0.0, 0.146_446_609_406_726_24, 0.5, 0.853_553_390_593_273_7, 1.0];

/// `BASIS[point][power]`: Lagrange's polynomial of each share.
const BASIS: [[f64; POINTS]; POINTS] = crate::math::interpolate::lagrange(SHARES);

/// `TERMS[n − 1][m]` is `n!/(2ⁿ·m!)` times the ballot number `(m + 1)/(n + 1)·C(2n − m, n)`.
const TERMS: [&[f64]; POINTS - 1] =
    [&[0.5, 0.5], &[1.0, 1.0, 0.25], &[3.75, 3.75, 1.125, 0.125], &[21.0, 21.0, 6.75, 1.0, 0.0625]];

/// The moments of the share of its time that a bridge of unit variance spends across a barrier. It starts
/// `near` from that, and ends `far` beyond it, which is negative on the side of the start.
///
/// With `D = near + |far|`, expanding the Laplace transform of the killed density gives
/// `E[Tⁿ] = Σₘ TERMS·(2·far⁺)ᵐ·Hh₂ₙ₋ₘ₋₁(D)/φ(near + far)`, where `Hhₖ` is the kth integral of the normal tail.
pub(super) fn moments(near: f64, far: f64) -> [f64; POINTS] {
    let distance = near + far.abs();
    if far < 0.0 && distance > 5.5 {
        return std::array::from_fn(|power| f64::from(power == 0));
    }
    let (mut tails, mut before) =
        ([normal::cdf(-distance); 2 * POINTS - 2], normal::density(distance));
    for order in 1..tails.len() {
        tails[order] = (std::mem::replace(&mut before, tails[order - 1])
            - distance * tails[order - 1])
            / order as f64;
    }
    let (beyond, density) = (2.0 * far.max(0.0), normal::density(near + far));
    std::array::from_fn(|power| {
        let Some(terms) = power.checked_sub(1).map(|index| TERMS[index]) else { return 1.0 };
        let sum = terms
            .iter()
            .enumerate()
            .rev()
            .fold(0.0, |sum, (m, term)| sum * beyond + term * tails[2 * power - m - 1]);
        sum / density
    })
}

/// The moments once the share is raised by a small `shift`.
pub(super) fn shifted(moments: [f64; POINTS], shift: f64) -> [f64; POINTS] {
    std::array::from_fn(|power| {
        moments[power] + shift * power as f64 * moments[power.saturating_sub(1)]
    })
}

/// The weights on [`SHARES`] that have these moments.
pub(super) fn weights(moments: [f64; POINTS]) -> [f64; POINTS] {
    BASIS.map(|basis| basis.iter().zip(moments).map(|(term, moment)| term * moment).sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lévy's law: a bridge from the barrier back to it spends a uniform share of its time beyond.
    #[test]
    fn from_the_barrier_the_share_is_uniform() {
        for (power, moment) in moments(0.0, 0.0).into_iter().enumerate() {
            assert!((moment - 1.0 / (power + 1) as f64).abs() < 1e-14);
        }
    }

    #[test]
    fn a_crossing_run_backward_spends_the_rest_of_its_time_beyond() {
        for (near, far) in [(0.3, 1.1), (2.0, 0.5), (0.0, 3.0)] {
            let (forward, backward) = (weights(moments(near, far)), weights(moments(far, near)));
            for (forward, backward) in forward.iter().zip(backward.iter().rev()) {
                assert!((forward - backward).abs() < 1e-10, "{near} to {far}");
            }
        }
    }
}
