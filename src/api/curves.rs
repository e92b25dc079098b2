//! Requests about a curve alone.

use serde::Serialize;

use super::request::{Version, request_struct};
use crate::base::{Result, Warning, Within, check};
use crate::calibration::{CurveFit, fit_exponential};
use crate::market::Curve;

request_struct! {
    /// Tabulates a curve.
    pub struct CurveRequest {
        /// The curve.
        pub curve: Curve,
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
        Self { version: Version::CURRENT, curve: curve.into(), years: None, coupons_per_year: None }
    }

    /// Tabulates the curve.
    ///
    /// # Errors
    /// If a value is out of range, or no curve fits the quotes.
    pub fn run(&self) -> Result<CurveTable> {
        let curve = self.curve.resolve().within("curve")?;
        let per_year = check::frequency("couponsPerYear", self.coupons_per_year.unwrap_or(2))?;
        let quarters = (4.0 * curve.knots().last().unwrap_or(30.0)).ceil() as u32;
        let terms = self
            .years
            .clone()
            .unwrap_or_else(|| (1..=quarters).map(|n| f64::from(n) / 4.0).collect());
        check::length("years", terms.len(), 1..=5_000)?;
        let row = |(index, years): (usize, &f64)| {
            let years = check::term("", *years).within(index).within("years")?;
            Ok(CurveRow {
                years,
                discount: curve.discount(years),
                zero_rate: curve.zero_rate(years),
                forward_rate: curve.forward(years),
                par_rate: curve.par_rate(years, per_year),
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
