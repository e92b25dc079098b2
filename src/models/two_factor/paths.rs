//! Two Gaussian factors' paths, by exact steps under the risk-neutral measure.

use std::ops::Range;

use super::TwoFactor;
use crate::base::Result;
use crate::math::covariance::{Both, Covariance, dot, each};
use crate::math::lanes::{self, Lanes, splat};
use crate::models::{BondHandle, ByBond, ObservationDate, Paths, RateVariance, TimeGrid};

/// The state is the two factors, and the logarithm of `1/(numeraire·P(0, t))`.
pub(crate) struct TwoFactorPaths(Vec<Step>);

/// The move to one date.
struct Step {
    factors: [Move; 2],
    /// What is taken off the logarithm.
    integral: Move,
    bonds: ByBond<Bond>,
    /// Of the deposit's logarithm, per year on the way.
    deposit_variance: f64,
}

/// `constant`, plus multiples of the earlier factors and of the three normal numbers.
struct Move {
    constant: f64,
    per_factor: Both,
    per_normal: [f64; 3],
}

struct Bond {
    loadings: Both,
    convexity: f64,
}

impl Move {
    #[inline(always)]
    fn apply(&self, state: &[Lanes], normals: &[Lanes]) -> Lanes {
        let terms = self.per_factor.iter().zip(state).chain(self.per_normal.iter().zip(normals));
        terms.fold(splat(self.constant), |sum, (weight, value)| sum + splat(*weight) * *value)
    }
}

impl TwoFactorPaths {
    pub(crate) fn new(model: &TwoFactor, grid: &TimeGrid) -> Result<Self> {
        let end = grid.tenor_times.iter().copied().fold(0.0, f64::max);
        let (mut start, mut earlier) = (0.0, Covariance::default());
        let step = |date: &ObservationDate| {
            let (years, noise) = (date.time - start, model.covariance(start, date.time));
            let (decays, loadings) = (model.decays(years), model.loadings(years));
            let (integral, drift) = (model.integral(start, date.time), earlier.times(loadings));
            // The first number moves the longest bond, since the early ones are spread best.
            let root = noise.root_along(model.loadings((end - date.time).max(1.0)));
            let regression = noise.regress(integral.covariances);
            let shared = root.map(|direction| dot(regression, direction));
            let own = (integral.variance - dot(shared, shared)).max(0.0);
            let factor = |i: usize| Move {
                constant: decays[i] * drift[i] + integral.covariances[i],
                per_factor: each(|j| if i == j { decays[i] } else { 0.0 }),
                per_normal: [root[0][i], root[1][i], 0.0],
            };
            let integral = Move {
                constant: 0.5 * (dot(loadings, drift) + dot(shared, shared) + own),
                per_factor: loadings,
                per_normal: [shared[0], shared[1], own.sqrt()],
            };
            (start, earlier) = (date.time, earlier.scaled(decays) + noise);
            model.check_spread(&earlier, date.time, end)?;
            let bond = |maturity: &f64| {
                let loadings = model.loadings(maturity - date.time);
                Bond { loadings, convexity: 0.5 * earlier.variance(loadings) }
            };
            let bonds: ByBond<_> = date.maturities.0.iter().map(bond).collect();
            // The noise has decayed on its way here, which a bridge between the two ends undoes.
            let undecayed = each(|i| (0.5 * loadings[i] * (1.0 + decays[i])).max(1e-300).sqrt());
            let deposit = each(|i| bonds[BondHandle::DEPOSIT].loadings[i] / undecayed[i]);
            let deposit_variance = if years > 0.0 { noise.variance(deposit) } else { 0.0 };
            Ok(Step { factors: [0, 1].map(factor), integral, bonds, deposit_variance })
        };
        grid.dates.iter().map(step).collect::<Result<_>>().map(Self)
    }
}

impl Paths for TwoFactorPaths {
    fn brownian_factors(&self) -> usize {
        3
    }

    fn steps(&self, date: usize) -> Range<usize> {
        date.saturating_sub(1)..date
    }

    fn start(&self) -> Vec<Lanes> {
        vec![splat(0.0); 3]
    }

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]) {
        let Step { factors: [first, second], integral, .. } = &self.0[step + 1];
        let logarithm = state[2] - integral.apply(state, normals);
        let factors = [first.apply(state, normals), second.apply(state, normals)];
        state.copy_from_slice(&[factors[0], factors[1], logarithm]);
    }

    fn bonds(&self, date: usize, state: &[Lanes], out: &mut ByBond<Lanes>) {
        let price = |Bond { loadings: [first, second], convexity }: &Bond| {
            let fall = splat(*first) * state[0] + splat(*second) * state[1] + splat(*convexity);
            lanes::exp(state[2] - fall)
        };
        out.set(self.0[date].bonds.0.iter().map(price));
    }

    fn rate_variance(&self, date: usize, _: &[Lanes], accrual: f64) -> RateVariance {
        RateVariance { shift: 1.0 / accrual, per_year: splat(self.0[date].deposit_variance) }
    }

    fn work(&self) -> f64 {
        35.0 * self.0.len() as f64
    }
}
