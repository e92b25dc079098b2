//! Requests about a curve alone.

use serde::Serialize;

use super::request::{Version, request_struct};
use crate::base::{Result, Warning, Within, check};
use crate::calibration::{CurveFit, fit_exponential};
use crate::market::{Curve, TermClock};
use crate::time::{Date, DayCount};

request_struct! {
    /// Tabulates a curve.
    pub struct CurveRequest {
        /// The curve.
        pub curve: Curve,
        /// The day that the rates are for. With it the terms are real dates, as in a market with the
        /// default day count.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub valuation_date: Option<Date>,
        /// The terms. Defaults to every quarter, to the last quote or to 30 years.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub years: Option<Vec<f64>>,
        /// The coupon frequency of the par rates. Defaults to 2.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub coupons_per_year: Option<u32>,
    }
}

/// A curve as a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CurveTable {
    /// One row for each term.
    pub points: Vec<CurveRow>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// A curve at one term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CurveRow {
    /// The term.
    pub years: f64,
    /// The value today of 1 then.
    pub discount: f64,
    /// Continuously compounded.
    pub zero_rate: f64,
    /// Instantaneous.
    pub forward_rate: f64,
    /// The coupon at which a bond of this term is worth 100.
    pub par_rate: f64,
}

impl CurveRequest {
    /// A request for every quarter.
    pub fn new(curve: impl Into<Curve>) -> Self {
        Self {
            version: Version::CURRENT,
            curve: curve.into(),
            valuation_date: None,
            years: None,
            coupons_per_year: None,
        }
    }

    /// Tabulates the curve.
    ///
    /// # Errors
    /// If a value is out of range, or no curve fits the quotes.
    pub fn run(&self) -> Result<CurveTable> {
        let dated = |date| TermClock::new(date, DayCount::Actual365Fixed);
        let clock = self.valuation_date.map_or(TermClock::UNDATED, dated);
        let curve = self.curve.resolve_on(clock).within("curve")?;
        let per_year = check::frequency("couponsPerYear", self.coupons_per_year.unwrap_or(2))?;
        let quarters = (4.0 * self.curve.last_term().unwrap_or(30.0)).ceil() as u32;
        let terms = self
            .years
            .clone()
            .unwrap_or_else(|| (1..=quarters).map(|n| f64::from(n) / 4.0).collect());
        check::length("years", terms.len(), 1..=5_000)?;
        let row = |(index, years): (usize, &f64)| {
            let years = check::term("", *years).within(index).within("years")?;
            let time = clock.years(years);
            Ok(CurveRow {
                years,
                discount: curve.discount(time),
                zero_rate: curve.zero_rate(time),
                forward_rate: curve.forward(time),
                par_rate: curve.swap_rate(years, per_year, DayCount::ActualActualIcma, clock),
            })
        };
        let points = terms.iter().enumerate().map(row).collect::<Result<_>>()?;
        let mut warnings = Vec::new();
        curve.add_warnings("curve", terms.into_iter().fold(0.0, f64::max), &mut warnings);
        Ok(CurveTable { points, warnings })
    }
}

request_struct! {
    /// Fits `amplitude·e^(−decay·t) + longRate` to a curve's zero rates at its quoted terms.
    pub struct FitCurveRequest {
        /// A curve of three or more quotes.
        pub curve: Curve,
    }
}

impl FitCurveRequest {
    /// A request to fit `curve`.
    pub fn new(curve: impl Into<Curve>) -> Self {
        Self { version: Version::CURRENT, curve: curve.into() }
    }

    /// Fits the curve.
    ///
    /// # Errors
    /// If the curve is invalid, or has fewer than three quotes.
    pub fn run(&self) -> Result<CurveFit> {
        fit_exponential(&self.curve.resolve().within("curve")?)
    }
}
