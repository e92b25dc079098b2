//! Discount factors and rates at any time.

use std::sync::Arc;

use super::{ExponentialCurve, Interpolation, TermClock};
use crate::base::{Warning, WarningCode};
use crate::math::exp;
use crate::math::interpolate::{Cubic, linear};
use crate::time::DayCount;

/// The curve's exponent `−ln P(0, t)` as a function of time.
#[derive(Clone, Debug)]
pub(super) enum Shape {
    Flat(f64),
    /// Times and zero rates.
    LinearZero(Vec<(f64, f64)>),
    /// Times and exponents, from the origin.
    FlatForward(Vec<(f64, f64)>),
    Cubic(Cubic),
    Exponential(ExponentialCurve),
}

impl Shape {
    /// The shape through one or more pairs of a time and its exponent.
    pub(super) fn through(
        exponents: impl Iterator<Item = (f64, f64)>,
        interpolation: Interpolation,
    ) -> Self {
        let origin = [(0.0, 0.0)].into_iter();
        match interpolation {
            Interpolation::LinearZero => Self::LinearZero(
                exponents.map(|(time, exponent)| (time, exponent / time)).collect(),
            ),
            Interpolation::FlatForward => Self::FlatForward(origin.chain(exponents).collect()),
            Interpolation::MonotoneCubic => {
                Self::Cubic(Cubic::monotone(origin.chain(exponents).collect()))
            }
        }
    }

    /// The exponent, and its slope, which is the instantaneous forward rate.
    pub(super) fn at(&self, time: f64) -> (f64, f64) {
        match self {
            Self::Flat(rate) => (rate * time, *rate),
            Self::LinearZero(rates) => from_zero_rates(rates, time),
            Self::FlatForward(points) => {
                let next =
                    points.partition_point(|point| point.0 <= time).clamp(1, points.len() - 1);
                let ((start, exponent), end) = (points[next - 1], points[next]);
                let forward = (end.1 - exponent) / (end.0 - start);
                (exponent + forward * (time - start), forward)
            }
            Self::Cubic(cubic) => cubic.at(time),
            Self::Exponential(curve) => {
                let rate = curve.zero_rate(time);
                (rate * time, rate - curve.decay * time * (rate - curve.long_rate))
            }
        }
    }
}

fn from_zero_rates(rates: &[(f64, f64)], time: f64) -> (f64, f64) {
    let (rate, slope) = linear(rates, time);
    (rate * time, rate + slope * time)
}

/// A change in continuously compounded zero rates: straight between its points, level beyond.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Shift(pub(crate) Vec<(f64, f64)>);

const KEY_TERMS: [f64; 10] = [0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0];

impl Shift {
    pub(crate) fn parallel(size: f64) -> Self {
        Self(vec![(0.0, size)])
    }

    /// A shift at one of the [`key_terms`](Self::key_terms) that fades to nothing at its neighbours.
    pub(crate) fn key_rate(years: f64, size: f64) -> Self {
        Self(KEY_TERMS.map(|term| (term, if term == years { size } else { 0.0 })).into())
    }

    pub(crate) fn is_parallel(&self) -> bool {
        self.0.len() == 1
    }

    /// Whether it moves any rate for a term longer than `years`.
    pub(crate) fn reaches_past(&self, years: f64) -> bool {
        linear(&self.0, years).0 != 0.0
            || self.0.iter().any(|(term, size)| *term > years && *size != 0.0)
    }

    pub(crate) fn opposite(&self) -> Self {
        Self(self.0.iter().map(|(years, size)| (*years, -size)).collect())
    }

    /// What it adds to `−ln P(0, time)`.
    pub(crate) fn exponent(&self, time: f64) -> f64 {
        from_zero_rates(&self.0, time).0
    }

    /// The terms whose shifts reach into the next `horizon` years.
    pub(crate) fn key_terms(horizon: f64) -> impl Iterator<Item = f64> {
        KEY_TERMS.into_iter().take(KEY_TERMS.partition_point(|term| *term < horizon - 1e-9) + 1)
    }
}

/// A checked curve. Times are years from the valuation date, and rates compound continuously.
#[derive(Clone, Debug)]
pub(crate) struct DiscountCurve {
    shape: Arc<Shape>,
    shift: Shift,
}

impl DiscountCurve {
    pub(super) fn new(shape: Shape) -> Self {
        Self { shape: Arc::new(shape), shift: Shift::default() }
    }

    /// The quoted curve, moved by `shift`.
    pub(crate) fn shifted(&self, shift: Shift) -> Self {
        Self { shape: self.shape.clone(), shift }
    }

    pub(crate) fn shift(&self) -> &Shift {
        &self.shift
    }

    /// `−ln P(0, time)`.
    pub(crate) fn exponent(&self, time: f64) -> f64 {
        self.shape.at(time).0 + self.shift.exponent(time)
    }

    pub(crate) fn discount(&self, time: f64) -> f64 {
        exp(-self.exponent(time))
    }

    /// The instantaneous forward rate.
    pub(crate) fn forward(&self, time: f64) -> f64 {
        self.shape.at(time).1 + from_zero_rates(&self.shift.0, time).1
    }

    /// The average forward rate from `start` to `end`.
    pub(crate) fn term_rate(&self, start: f64, end: f64) -> f64 {
        if end <= start {
            return self.forward(start);
        }
        (self.exponent(end) - self.exponent(start)) / (end - start)
    }

    pub(crate) fn zero_rate(&self, time: f64) -> f64 {
        self.term_rate(0.0, time)
    }

    /// The coupon at which a bond of `years` is worth par.
    pub(crate) fn par_rate(&self, years: f64, per_year: u32) -> f64 {
        self.swap_rate(years, per_year, DayCount::ActualActualIcma, TermClock::UNDATED)
    }

    /// The same for a `term` of `clock`, where interest accrues by `day_count`.
    pub(crate) fn swap_rate(
        &self,
        term: f64,
        per_year: u32,
        day_count: DayCount,
        clock: TermClock,
    ) -> f64 {
        let payments = clock.payments(term, 1.0 / f64::from(per_year), day_count);
        let annuity: f64 =
            payments.map(|payment| payment.accrual * self.discount(payment.time)).sum();
        (1.0 - self.discount(clock.years(term))) / annuity
    }

    /// Doubts about using this curve, the value of `field`, out to `horizon` years.
    pub(crate) fn add_warnings(&self, field: &str, horizon: f64, warnings: &mut Vec<Warning>) {
        // Thirty calendar years are a little more than thirty years of 365 or 360 days.
        if let Some(last) = self.knots().last().filter(|last| horizon > 1.02 * last) {
            let last = (10.0 * last).round().max(1.0) / 10.0;
            let message =
                format!("The curve ends at {last} years, and is continued level from there.");
            warnings.push(Warning::new(WarningCode::CurveExtrapolated, field, message));
        }
        if self.knots().chain([horizon]).any(|years| self.zero_rate(years) > 0.2) {
            let message = "The curve has rates above 20%. Rates are decimals: 0.04 is 4%.";
            warnings.push(Warning::new(WarningCode::HighRate, field, message));
        }
    }

    /// The quoted terms, in order. The curve is smooth between them.
    pub(crate) fn knots(&self) -> impl Iterator<Item = f64> {
        let points = match &*self.shape {
            Shape::Flat(_) | Shape::Exponential(_) => &[],
            Shape::LinearZero(points) => &points[..],
            Shape::FlatForward(points) => &points[1..],
            Shape::Cubic(cubic) => &cubic.points()[1..],
        };
        points.iter().map(|point| point.0)
    }
}
