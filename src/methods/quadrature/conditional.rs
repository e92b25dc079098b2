//! What the factor at one time says of other times.

use std::ops::Range;

use crate::models::{Factor, Moments};

/// `slope·x + offset + deviation·Z`, where `x` is the factor that is given and `Z` is standard normal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Normal {
    pub(super) slope: f64,
    pub(super) offset: f64,
    pub(super) deviation: f64,
}

impl Normal {
    pub(super) fn mean(&self, state: f64) -> f64 {
        self.slope * state + self.offset
    }

    /// Over how much of the given factor it blurs a kink. Infinite if it does not depend on that.
    pub(super) fn width(&self) -> f64 {
        if self.slope > 0.0 { self.deviation / self.slope } else { f64::INFINITY }
    }
}

/// Given the factor at `time`, under the measure of the bond that matures at `paid`.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    pub(super) factor: &'a Factor,
    pub(super) time: f64,
    pub(super) variance: f64,
    paid: f64,
}

impl<'a> Given<'a> {
    pub(super) fn new(factor: &'a Factor, time: f64, paid: f64) -> Self {
        Self { factor, time, variance: factor.variance(time), paid }
    }

    pub(super) fn at(self, time: f64) -> Self {
        Self::new(self.factor, time, self.paid)
    }

    /// The factor's mean.
    fn mean(&self) -> f64 {
        -self.factor.loading(self.paid - self.time) * self.variance
    }

    /// From a variable's mean and variance, and its covariance with the given factor.
    fn regress(&self, mean: f64, variance: f64, covariance: f64) -> Normal {
        let slope = if self.variance > 0.0 { covariance / self.variance } else { 0.0 };
        let left = variance - slope * covariance;
        // As for the grids, noise under a thousandth of the whole is none.
        let deviation = if left > 1e-6 * variance + 1e-26 { left.sqrt() } else { 0.0 };
        Normal { slope, offset: mean - slope * self.mean(), deviation }
    }

    /// The factor at an earlier or a later time.
    pub(super) fn factor_at(&self, time: f64) -> Normal {
        let other = self.at(time);
        let earlier = if time < self.time { other.variance } else { self.variance };
        self.regress(
            other.mean(),
            other.variance,
            earlier * self.factor.decay((time - self.time).abs()),
        )
    }

    /// The logarithm of money's growth over `times`, as a multiple of what today's curve implies.
    pub(super) fn growth(&self, Range { start, end }: Range<f64>) -> Normal {
        let factor = self.factor;
        let opening = factor.variance(start);
        let covariance = |time: f64| {
            let inside = time.clamp(start, end);
            let alone = factor.advance(&Moments { time: start, ..Moments::default() }, inside);
            let past = alone.loading * alone.decay * opening + alone.mean;
            let earlier = factor.variance(time.min(inside));
            (past + factor.loading(end - inside) * earlier) * factor.decay((time - inside).abs())
        };
        let loading = factor.loading(end - start);
        let variance = loading * loading * opening + factor.integral_variance(start, end);
        // Under the measure of the bond that matures as it ends, the growth has a mean of 1.
        let mean = -0.5 * variance - factor.loading(self.paid - end) * covariance(end);
        self.regress(mean, variance, covariance(self.time))
    }
}
