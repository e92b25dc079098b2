//! Hull-White's paths, by exact steps under the risk-neutral measure.

use std::ops::Range;

use super::{Factor, Itinerary, Moments, Paths};
use crate::math::lanes::{self, Lanes, splat};

/// The state is the factor, and the logarithm of `1/(numeraire·P(0, t))`.
pub(crate) struct GaussianPaths(Vec<Step>);

/// The move to one stop.
struct Step {
    to: Moments,
    earlier_variance: f64,
    /// The covariance of the factor's move with its integral, and that integral's variance.
    covariance: f64,
    integral_variance: f64,
    loadings: Vec<f64>,
    /// The factor's variance per year on the way.
    intensity: f64,
}

impl GaussianPaths {
    pub(crate) fn new(factor: &Factor, itinerary: &Itinerary) -> Self {
        let mut from = Moments::default();
        let step = |stop: &super::Stop| {
            let (to, alone) = (
                factor.advance(&from, stop.time),
                factor.advance(&Moments { time: from.time, ..Moments::default() }, stop.time),
            );
            let from = std::mem::replace(&mut from, to);
            Step {
                to,
                earlier_variance: from.variance,
                covariance: alone.mean,
                integral_variance: factor.integral_variance(from.time, stop.time),
                loadings: stop
                    .maturities
                    .iter()
                    .map(|maturity| factor.loading(maturity - stop.time))
                    .collect(),
                intensity: alone.variance / (0.5 * to.loading * (1.0 + to.decay)).max(1e-300),
            }
        };
        Self(itinerary.stops.iter().map(step).collect())
    }
}

impl Paths for GaussianPaths {
    fn drivers(&self) -> usize {
        2
    }

    fn steps(&self, stop: usize) -> Range<usize> {
        stop.saturating_sub(1)..stop
    }

    fn start(&self) -> Vec<Lanes> {
        vec![splat(0.0); 2]
    }

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]) {
        let Step { to, earlier_variance, covariance, integral_variance, .. } = &self.0[step + 1];
        let shared = if to.step_deviation > 0.0 { covariance / to.step_deviation } else { 0.0 };
        let own = (integral_variance - shared * shared).max(0.0).sqrt();
        let (factor, drift) = (state[0], to.loading * earlier_variance);
        let noise = splat(shared) * normals[0] + splat(own) * normals[1];
        state[1] -= splat(to.loading) * (factor + splat(0.5 * drift))
            + noise
            + splat(0.5 * (shared * shared + own * own));
        state[0] = splat(to.decay) * (factor + splat(drift))
            + splat(*covariance)
            + splat(to.step_deviation) * normals[0];
    }

    fn bonds(&self, stop: usize, state: &[Lanes], out: &mut [Lanes]) {
        let Step { to, loadings, .. } = &self.0[stop];
        for (bond, loading) in out.iter_mut().zip(loadings) {
            *bond = lanes::exp(
                state[1] - splat(*loading) * (state[0] + splat(0.5 * loading * to.variance)),
            );
        }
    }

    fn wander(&self, stop: usize, _: &[Lanes], accrual: f64) -> (f64, Lanes) {
        let Step { loadings, intensity, .. } = &self.0[stop];
        (1.0 / accrual, splat(loadings[1] * loadings[1] * intensity))
    }

    fn work(&self) -> f64 {
        20.0 * self.0.len() as f64
    }
}
