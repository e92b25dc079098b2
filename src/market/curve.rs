//! The ways in which a request gives interest rates.

use serde::{Deserialize, Serialize};

use super::bootstrap::{ParInstrument, bootstrap};
use super::discount::Shape;
use super::{Compounding, DiscountCurve, SwapCurve, TermClock};
use crate::base::tagged::tagged_enum;
use crate::base::{Result, check};
use crate::math::exp;
use crate::time::DayCount;

const MAX_POINTS: usize = 500;

tagged_enum! {
    /// Risk-free interest rates on the valuation date.
    pub enum Curve by "kind" {
        /// One rate for every term.
        "flat" => Flat(FlatCurve),
        /// Zero-coupon rates.
        "zero" => Zero(ZeroCurve),
        /// Par yields, as the US Treasury publishes them.
        "par" => Par(ParCurve),
        /// Deposit and swap rates.
        "swap" => Swap(SwapCurve),
        /// Zero rates that approach a long rate exponentially.
        "exponential" => Exponential(ExponentialCurve),
    }
}

/// One rate for every term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct FlatCurve {
    /// The rate, as a decimal.
    pub rate: f64,
    /// How the rate compounds.
    pub compounding: Compounding,
}

/// A rate for one term.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RatePoint {
    /// The term, in years from the valuation date.
    pub years: f64,
    /// The rate, as a decimal.
    pub rate: f64,
}

/// How a curve runs between its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Interpolation {
    /// Forward rates are continuous, and positive wherever the points imply positive ones.
    MonotoneCubic,
    /// The forward rate is level between points.
    FlatForward,
    /// The continuously compounded zero rate is a straight line between points.
    LinearZero,
}

/// Zero-coupon rates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ZeroCurve {
    /// The rates, in any order.
    pub points: Vec<RatePoint>,
    /// How the rates compound.
    pub compounding: Compounding,
    /// Defaults to `linearZero`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interpolation: Option<Interpolation>,
}

/// The coupons at which bonds of each term are worth 100. A term of one period or less pays simple
/// interest. With a valuation date, each bond is issued on it and pays on real dates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ParCurve {
    /// The par yields, in any order.
    pub points: Vec<RatePoint>,
    /// Defaults to 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coupons_per_year: Option<u32>,
    /// Defaults to `monotoneCubic`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interpolation: Option<Interpolation>,
}

/// Continuously compounded zero rates of `amplitude·e^(−decay·t) + longRate`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ExponentialCurve {
    /// The short rate less the long rate.
    pub amplitude: f64,
    /// How fast that gap closes, per year.
    pub decay: f64,
    /// The rate that long terms approach.
    pub long_rate: f64,
}

impl ExponentialCurve {
    /// The curve with these parameters.
    pub fn new(amplitude: f64, decay: f64, long_rate: f64) -> Self {
        Self { amplitude, decay, long_rate }
    }

    pub(crate) fn zero_rate(&self, years: f64) -> f64 {
        self.amplitude * exp(-self.decay * years) + self.long_rate
    }
}

impl FlatCurve {
    /// A curve with `rate` for every term.
    pub fn new(rate: f64, compounding: Compounding) -> Self {
        Self { rate, compounding }
    }
}

impl RatePoint {
    /// A `rate` for a term of `years`.
    pub fn new(years: f64, rate: f64) -> Self {
        Self { years, rate }
    }
}

impl ZeroCurve {
    /// A curve with straight lines between the zero rates.
    pub fn new(points: Vec<RatePoint>, compounding: Compounding) -> Self {
        Self { points, compounding, interpolation: None }
    }
}

impl ParCurve {
    /// A curve of semiannual par yields.
    pub fn new(points: Vec<RatePoint>) -> Self {
        Self { points, coupons_per_year: None, interpolation: None }
    }
}

impl Curve {
    /// The longest quoted term, if it has quotes.
    pub(crate) fn last_term(&self) -> Option<f64> {
        let points = match self {
            Self::Zero(ZeroCurve { points, .. }) | Self::Par(ParCurve { points, .. }) => points,
            Self::Swap(curve) => &curve.swaps,
            Self::Flat(_) | Self::Exponential(_) => return None,
        };
        points.iter().map(|point| point.years).reduce(f64::max)
    }

    /// With no valuation date, so that model time is the term.
    pub(crate) fn resolve(&self) -> Result<DiscountCurve> {
        self.resolve_on(TermClock::UNDATED)
    }

    pub(crate) fn resolve_on(&self, clock: TermClock) -> Result<DiscountCurve> {
        let shape = match self {
            Self::Flat(flat) => {
                Shape::Flat(flat.compounding.to_continuous(check::rate("rate", flat.rate)?))
            }
            Self::Zero(zero) => {
                let exponent =
                    |(years, rate)| (years, zero.compounding.to_continuous(rate) * years);
                let exponents = checked("points", &zero.points, 1)?.into_iter().map(exponent);
                Shape::through(exponents, zero.interpolation.unwrap_or(Interpolation::LinearZero))
            }
            Self::Par(par) => {
                let per_year =
                    check::frequency("couponsPerYear", par.coupons_per_year.unwrap_or(2))?;
                let period = 1.0 / f64::from(per_year);
                let bond =
                    |quote| ParInstrument::new(quote, period, DayCount::ActualActualIcma, clock);
                let bonds: Vec<_> =
                    checked("points", &par.points, 1)?.into_iter().map(bond).collect();
                let interpolation = par.interpolation.unwrap_or(Interpolation::MonotoneCubic);
                bootstrap(&bonds, interpolation)
                    .map_err(|misfit| misfit.refusal("points", &par.points))?
            }
            Self::Swap(swaps) => swaps.shape(clock)?,
            Self::Exponential(curve) => Shape::Exponential(ExponentialCurve {
                amplitude: check::decimal("amplitude", curve.amplitude, -0.5..=0.5)?,
                decay: check::number("decay", curve.decay, 0.0..=10.0)?,
                long_rate: check::rate("longRate", curve.long_rate)?,
            }),
        };
        Ok(DiscountCurve::new(shape))
    }
}

/// Terms and rates, sorted by term.
pub(super) fn checked(field: &str, points: &[RatePoint], fewest: usize) -> Result<Vec<(f64, f64)>> {
    check::length(field, points.len(), fewest..=MAX_POINTS)?;
    check::sorted(field, "years", points, |point| {
        Ok((check::term("years", point.years)?, check::rate("rate", point.rate)?))
    })
}
