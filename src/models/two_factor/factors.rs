//! Two Gaussian factors `x`, whose sum is `r − f(0, t)`.
//!
//! With `Y` their covariance and `B` their [`loadings`](TwoFactor::loadings),
//! `P(t, T) = P(0, T)/P(0, t) · exp(−B·x − ½·BᵀYB)`. Under that bond's measure their mean is `−YB`.

use crate::base::{Error, ErrorCode, Result};
use crate::math::covariance::{Both, Covariance, dot, each};
use crate::math::statistics::sorted;
use crate::math::{decay_integral, exp, legendre};
use crate::models::Factor;

/// A checked [`TwoFactorGaussian`](super::TwoFactorGaussian).
#[derive(Clone, Debug)]
pub(crate) struct TwoFactor {
    mean_reversions: Both,
    correlation: f64,
    /// In order. The last never ends.
    steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    until: f64,
    volatilities: Both,
}

/// The integral of the factors' sum over a span, given their values at its start.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Integral {
    pub(crate) variance: f64,
    /// With each factor at the span's end. From today, these are the factors' risk-neutral means.
    pub(crate) covariances: Both,
}

impl TwoFactor {
    pub(crate) fn new(factors: [Factor; 2], correlation: f64) -> Self {
        let mut ends = sorted(factors.iter().flat_map(Factor::step_ends).collect());
        ends.dedup();
        let step = |until| Step { until, volatilities: each(|i| factors[i].volatility(until)) };
        Self {
            mean_reversions: each(|i| factors[i].mean_reversion()),
            correlation,
            steps: ends.into_iter().map(step).collect(),
        }
    }

    /// Hull-White's factor, where that is the same model.
    pub(super) fn as_one_factor(&self) -> Option<Factor> {
        let with = |mean_reversion, volatility: &dyn Fn(Both) -> f64| {
            let steps = self.steps.iter().map(|step| (step.until, volatility(step.volatilities)));
            Factor::new(mean_reversion, steps.collect())
        };
        let is_still = |i: usize| self.steps.iter().all(|step| step.volatilities[i] == 0.0);
        let [first, second] = self.mean_reversions;
        if let Some(moving) = (0..2).find(|i| is_still(1 - i)) {
            return Some(with(self.mean_reversions[moving], &|both| both[moving]));
        }
        (first == second).then(|| with(first, &|both| self.shocks(both).variance([1.0; 2]).sqrt()))
    }

    /// With the factors in the other order.
    pub(crate) fn swapped(&self) -> Self {
        let swap = |[first, second]: Both| [second, first];
        Self { mean_reversions: swap(self.mean_reversions), ..self.with_volatilities(swap) }
    }

    fn with_volatilities(&self, change: impl Fn(Both) -> Both) -> Self {
        let step = |step: &Step| Step { volatilities: change(step.volatilities), ..*step };
        Self { steps: self.steps.iter().map(step).collect(), ..*self }
    }

    /// Each factor's highest volatility.
    fn peaks(&self) -> Both {
        each(|i| self.steps.iter().fold(0.0, |peak, step| step.volatilities[i].max(peak)))
    }

    /// The least, over time, of the larger volatility.
    pub(crate) fn lowest_volatility(&self) -> f64 {
        let larger = self.steps.iter().map(|step| step.volatilities[0].max(step.volatilities[1]));
        larger.fold(f64::INFINITY, f64::min)
    }

    /// With `change` applied to the larger volatility, and the other kept in proportion.
    pub(crate) fn with_volatility(&self, change: impl Fn(f64) -> f64) -> Self {
        let peaks = self.peaks();
        self.with_volatilities(|both| {
            let (shape, larger) =
                (if both == [0.0; 2] { peaks } else { both }, both[0].max(both[1]));
            shape.map(|part| part / shape[0].max(shape[1]).max(1e-300) * change(larger))
        })
    }

    pub(crate) fn mean_reversions(&self) -> Both {
        self.mean_reversions
    }

    /// `B`: how far the log of a bond with `years` to run falls when each factor rises by 1.
    pub(crate) fn loadings(&self, years: f64) -> Both {
        self.mean_reversions.map(|speed| decay_integral(speed, years))
    }

    /// The share of each factor that is left after `years`.
    pub(crate) fn decays(&self, years: f64) -> Both {
        self.mean_reversions.map(|speed| exp(-speed * years))
    }

    /// The covariance of the shocks, per year.
    fn shocks(&self, volatilities: Both) -> Covariance {
        Covariance { first: 1.0, cross: self.correlation, second: 1.0 }.scaled(volatilities)
    }

    /// Calls `visit` on each stretch of one volatility from `start` to `end`.
    fn each_step(&self, start: f64, end: f64, mut visit: impl FnMut(f64, f64, Covariance)) {
        let (mut from, last) = (start, self.steps.len() - 1);
        let mut index = self.steps.partition_point(|step| step.until <= start).min(last);
        while from < end {
            let Step { until, volatilities } = self.steps[index];
            let to = if index == last { end } else { until.min(end) };
            visit(from, to, self.shocks(volatilities));
            (from, index) = (to, index + 1);
        }
    }

    /// The factors' covariance at `end`, given their values at `start`.
    pub(crate) fn covariance(&self, start: f64, end: f64) -> Covariance {
        self.advance(Covariance::default(), start, end)
    }

    /// The same where they have the covariance `known` at `start`.
    pub(crate) fn advance(&self, mut known: Covariance, start: f64, end: f64) -> Covariance {
        let [a, b] = self.mean_reversions;
        self.each_step(start, end, |from, to, shocks| {
            let added = Covariance {
                first: shocks.first * decay_integral(a + a, to - from),
                cross: shocks.cross * decay_integral(a + b, to - from),
                second: shocks.second * decay_integral(b + b, to - from),
            };
            known = known.scaled(self.decays(to - from)) + added;
        });
        known
    }

    /// By Gauss-Legendre, since the closed forms cancel at a low mean reversion.
    pub(crate) fn integral(&self, start: f64, end: f64) -> Integral {
        let pace = (2.0 * self.mean_reversions[0].max(self.mean_reversions[1])).max(1.0);
        let mut sum = Integral::default();
        self.each_step(start, end, |from, to, shocks| {
            for (time, weight) in legendre::finely(from, to, pace) {
                let (loadings, decays) = (self.loadings(end - time), self.decays(end - time));
                let with_shocks = shocks.times(loadings);
                sum.variance += weight * shocks.variance(loadings);
                sum.covariances =
                    each(|i| sum.covariances[i] + weight * decays[i] * with_shocks[i]);
            }
        });
        sum
    }

    /// Refuses a bond maturing at `end` whose log has so wide a spread at `time` that its values would leave the
    /// range of a double.
    pub(crate) fn check_spread(&self, covariance: &Covariance, time: f64, end: f64) -> Result<()> {
        if covariance.variance(self.loadings(end - time)) > 12.0 * 12.0 {
            let accepted = "lower volatilities, or more mean reversion, for a bond this long";
            return Err(Error::new(ErrorCode::VolatilityTooHigh, "model.factors", (), accepted));
        }
        Ok(())
    }

    /// A larger volatility, constant in time, that can be computed with over `years`.
    pub(crate) fn highest_volatility(&self, years: f64) -> f64 {
        let (peaks, loadings) = (self.with_volatility(|_| 1.0).peaks(), self.loadings(years));
        11.0 / ((peaks[0] * loadings[0] + peaks[1] * loadings[1]) * years.sqrt())
    }

    /// Of a year's changes in the zero rates of these two terms.
    pub(crate) fn rate_correlation(&self, terms: Both) -> f64 {
        let (year, [short, long]) = (
            self.with_volatility(|_| 1.0).covariance(0.0, 1.0),
            terms.map(|term| self.loadings(term)),
        );
        dot(short, year.times(long))
            / (year.variance(short) * year.variance(long)).sqrt().max(1e-300)
    }

    /// Today's volatility of the forward rate `years` ahead.
    pub(crate) fn forward_volatility(&self, years: f64) -> f64 {
        let first = self.steps.iter().find(|step| step.until > 0.0).unwrap_or(&self.steps[0]);
        self.shocks(first.volatilities).variance(self.decays(years)).sqrt()
    }
}
