//! Discount factors and rates at any time.

use std::sync::Arc;

use super::Interpolation;
use crate::math::exp;
use crate::math::interpolate::{Cubic, linear};

/// The curve's exponent `−ln P(0, t)` as a function of time.
#[derive(Clone, Debug)]
pub(super) enum Shape {
    Flat(f64),
    /// Times and zero rates.
    LinearZero(Vec<(f64, f64)>),
    /// Times and exponents, from the origin.
    FlatForward(Vec<(f64, f64)>),
    Cubic(Cubic),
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
        }
    }
}

fn from_zero_rates(rates: &[(f64, f64)], time: f64) -> (f64, f64) {
    let (rate, slope) = linear(rates, time);
    (rate * time, rate + slope * time)
}

/// A change in continuously compounded zero rates: straight between its points, level beyond.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shift(pub(crate) Vec<(f64, f64)>);

impl Shift {
    pub(crate) fn parallel(size: f64) -> Self {
        Self(vec![(0.0, size)])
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

    /// `−ln P(0, time)`.
    pub(crate) fn exponent(&self, time: f64) -> f64 {
        self.shape.at(time).0 + from_zero_rates(&self.shift.0, time).0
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

    /// The quoted terms, in order. The curve is smooth between them.
    pub(crate) fn knots(&self) -> impl Iterator<Item = f64> {
        let points = match &*self.shape {
            Shape::Flat(_) => &[],
            Shape::LinearZero(points) => &points[..],
            Shape::FlatForward(points) => &points[1..],
            Shape::Cubic(cubic) => &cubic.points()[1..],
        };
        points.iter().map(|point| point.0)
    }
}
