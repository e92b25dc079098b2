//! The Gaussian factor that drives the short-rate models.
//!
//! Under Hull-White the factor is `x = r − f(0, t)`. With `y` its variance and `B` the
//! [`loading`](Factor::loading), `P(t, T) = P(0, T)/P(0, t) · exp(−B·x − ½·B²·y)`.

use crate::base::{Error, ErrorCode, Result};
use crate::math::{decay_integral, exp, legendre};

/// An Ornstein-Uhlenbeck process from zero, with piecewise-constant volatility.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    mean_reversion: f64,
    /// The end and value of each volatility step. The last never ends.
    steps: Vec<(f64, f64)>,
}

/// The factor's distribution at one time, and how it got there from the time before.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moments {
    pub(crate) time: f64,
    pub(crate) variance: f64,
    /// The risk-neutral mean of Hull-White's `x`.
    pub(crate) mean: f64,
    /// The share of the earlier value that is left.
    pub(crate) decay: f64,
    /// The loading over the step.
    pub(crate) loading: f64,
    /// The standard deviation given the earlier value.
    pub(crate) step_deviation: f64,
}

impl Factor {
    pub(crate) fn new(mean_reversion: f64, steps: Vec<(f64, f64)>) -> Self {
        Self { mean_reversion, steps }
    }

    pub(crate) fn with_volatility(&self, change: impl Fn(f64) -> f64) -> Self {
        Self {
            steps: self.steps.iter().map(|(end, value)| (*end, change(*value))).collect(),
            ..*self
        }
    }

    pub(crate) fn mean_reversion(&self) -> f64 {
        self.mean_reversion
    }

    pub(super) fn step_ends(&self) -> impl Iterator<Item = f64> {
        self.steps.iter().map(|step| step.0)
    }

    /// Just before `time`.
    pub(super) fn volatility(&self, time: f64) -> f64 {
        self.steps[self.steps.partition_point(|step| step.0 < time).min(self.steps.len() - 1)].1
    }

    /// The time until which the volatility stays as it is just after `time`.
    pub(crate) fn steady_until(&self, time: f64) -> f64 {
        let ends = &self.steps[..self.steps.len() - 1];
        ends.get(ends.partition_point(|step| step.0 <= time)).map_or(f64::INFINITY, |step| step.0)
    }

    /// The volatilities that hold at some time from `start` to `end`.
    pub(crate) fn volatilities(&self, start: f64, end: f64) -> impl Iterator<Item = f64> {
        let last = self.steps.len() - 1;
        let first = self.steps.partition_point(|step| step.0 <= start).min(last);
        let last = self.steps.partition_point(|step| step.0 < end).clamp(first, last);
        self.steps[first..=last].iter().map(|step| step.1)
    }

    pub(crate) fn lowest_volatility(&self) -> f64 {
        self.steps.iter().fold(f64::INFINITY, |lowest, step| lowest.min(step.1))
    }

    /// `B`: how far the log of a bond with `years` to run falls when the factor rises by 1.
    pub(crate) fn loading(&self, years: f64) -> f64 {
        decay_integral(self.mean_reversion, years)
    }

    /// The share of the factor that is left after `years`.
    pub(crate) fn decay(&self, years: f64) -> f64 {
        exp(-self.mean_reversion * years)
    }

    /// `y`.
    pub(crate) fn variance(&self, time: f64) -> f64 {
        self.advance(&Moments::default(), time).variance
    }

    /// The moments at `time`, given those at an earlier time.
    pub(crate) fn advance(&self, from: &Moments, time: f64) -> Moments {
        let mut to = Moments { time, decay: 1.0, loading: 0.0, ..*from };
        let mut step_variance = 0.0;
        let mut start = from.time;
        let last = self.steps.len() - 1;
        let mut index = self.steps.partition_point(|step| step.0 <= start).min(last);
        while start < time {
            let (until, volatility) = self.steps[index];
            let end = if index == last { time } else { until.min(time) };
            let (decay, loading) =
                (exp(-self.mean_reversion * (end - start)), self.loading(end - start));
            // σ²(1 − e^(−2aΔ))/2a, factored so that it holds at a = 0.
            let added = volatility * volatility * loading * 0.5 * (1.0 + decay);
            to.mean = decay * (to.mean + loading * to.variance)
                + 0.5 * (volatility * loading) * (volatility * loading);
            to.variance = decay * decay * to.variance + added;
            step_variance = decay * decay * step_variance + added;
            to.loading += to.decay * loading;
            to.decay *= decay;
            (start, index) = (end, index + 1);
        }
        Moments { step_deviation: step_variance.sqrt(), ..to }
    }

    /// The variance of the factor's integral from `start` to `end`, given its value at the start.
    pub(crate) fn integral_variance(&self, start: f64, end: f64) -> f64 {
        let (mut from, mut variance) = (start, 0.0);
        for (index, (until, volatility)) in self.steps.iter().enumerate() {
            let to = if index + 1 == self.steps.len() { end } else { until.clamp(from, end) };
            for (time, weight) in legendre::over_years(from, to) {
                let deviation = volatility * self.loading(end - time);
                variance += weight * deviation * deviation;
            }
            from = to;
        }
        variance
    }

    pub(crate) fn with_mean_reversion(&self, mean_reversion: f64) -> Self {
        Self { mean_reversion, ..self.clone() }
    }

    /// The standard deviation of the log of the bond maturing at `end`, and its loading.
    /// Much past 12 its values on a grid leave the range of a double, so that is refused.
    pub(crate) fn log_deviation(&self, at: &Moments, end: f64) -> Result<(f64, f64)> {
        let loading = self.loading(end - at.time);
        let deviation = loading * at.variance.sqrt();
        if deviation > 12.0 {
            let accepted = "a lower volatility, or more mean reversion, for a bond this long";
            return Err(Error::new(ErrorCode::VolatilityTooHigh, "model.volatility", (), accepted));
        }
        Ok((deviation, loading))
    }

    /// Today's volatility of the forward rate `years` ahead.
    pub(crate) fn forward_volatility(&self, years: f64) -> f64 {
        self.steps[0].1 * exp(-self.mean_reversion * years)
    }

    /// The moments at each of `times`, for a method that puts the factor on a grid.
    ///
    /// No affordable grid resolves a step whose noise is under a thousandth of the factor's spread.
    /// Such a step is made certain and its variance joins the next, which is again a Hull-White
    /// model. The same goes for noise so small that it cannot move a price.
    pub(crate) fn on_grid(&self, times: impl Iterator<Item = f64>) -> Vec<Moments> {
        let (mut exact, mut deferred) = (Moments::default(), 0.0);
        let step = |time| {
            exact = self.advance(&exact, time);
            let added =
                exact.step_deviation * exact.step_deviation + exact.decay * exact.decay * deferred;
            deferred = if added < 1e-6 * exact.variance + 1e-26 { added } else { 0.0 };
            let variance = (exact.variance - deferred).max(0.0);
            Moments { variance, step_deviation: (added - deferred).sqrt(), ..exact }
        };
        times.map(step).collect()
    }
}
