//! Hull-White's paths, by exact steps under the risk-neutral measure.

use std::ops::Range;

use super::factor::{Factor, Moments};
use super::paths::{BondHandle, ByBond, ObservationDate, Paths, RateVariance, TimeGrid};
use crate::math::lanes::{self, Lanes, splat};

/// The state is the factor, and the logarithm of `1/(numeraire·P(0, t))`.
pub(crate) struct GaussianPaths(Vec<Step>);

/// The move to one date.
struct Step {
    to: Moments,
    earlier_variance: f64,
    /// The covariance of the factor's move with its integral, and that integral's variance.
    covariance: f64,
    integral_variance: f64,
    loadings: ByBond<f64>,
    /// The factor's variance per year on the way.
    intensity: f64,
}

impl GaussianPaths {
    pub(crate) fn new(factor: &Factor, grid: &TimeGrid) -> Self {
        let mut from = Moments::default();
        let step = |date: &ObservationDate| {
            let (to, alone) = (
                factor.advance(&from, date.time),
                factor.advance(&Moments { time: from.time, ..Moments::default() }, date.time),
            );
            let from = std::mem::replace(&mut from, to);
            Step {
                to,
                earlier_variance: from.variance,
                covariance: alone.mean,
                integral_variance: factor.integral_variance(from.time, date.time),
                loadings: date
                    .maturities
                    .0
                    .iter()
                    .map(|maturity| factor.loading(maturity - date.time))
                    .collect(),
                intensity: alone.variance / (0.5 * to.loading * (1.0 + to.decay)).max(1e-300),
            }
        };
        Self(grid.dates.iter().map(step).collect())
    }
}

impl Paths for GaussianPaths {
    fn brownian_factors(&self) -> usize {
        2
    }

    fn steps(&self, date: usize) -> Range<usize> {
        date.saturating_sub(1)..date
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

    fn bonds(&self, date: usize, state: &[Lanes], out: &mut ByBond<Lanes>) {
        let Step { to, loadings, .. } = &self.0[date];
        let log = |loading: f64| {
            state[1] - splat(loading) * (state[0] + splat(0.5 * loading * to.variance))
        };
        out.set(loadings.0.iter().map(|loading| lanes::exp(log(*loading))));
    }

    fn rate_variance(&self, date: usize, _: &[Lanes], accrual: f64) -> RateVariance {
        let (step, deposit) = (&self.0[date], self.0[date].loadings[BondHandle::DEPOSIT]);
        RateVariance { shift: 1.0 / accrual, per_year: splat(deposit * deposit * step.intensity) }
    }

    fn work(&self) -> f64 {
        20.0 * self.0.len() as f64
    }
}
