//! A three-parameter curve through zero rates.

use serde::Serialize;

use super::report::fit_warnings;
use crate::base::{Result, Warning, check};
use crate::market::{Curve, DiscountCurve, ExponentialCurve};
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::math::linear::dot;
use crate::math::statistics::variance;

/// An exponential curve fitted to another curve's zero rates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CurveFit {
    /// The fitted curve, as a market takes it.
    pub curve: Curve,
    /// The two curves at each quoted term.
    pub rates: Vec<FittedRate>,
    /// The sum of the squared gaps between them.
    pub squared_error: f64,
    /// The share of the quoted rates' variance that the fit explains. Absent if they are all alike.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub r_squared: Option<f64>,
    /// Doubts about the fit.
    pub warnings: Vec<Warning>,
}

/// Continuously compounded zero rates at one term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FittedRate {
    /// The term.
    pub years: f64,
    /// The rate of the quoted curve.
    pub market_rate: f64,
    /// The rate of the fitted curve.
    pub model_rate: f64,
}

pub(crate) fn fit_exponential(quoted: &DiscountCurve) -> Result<CurveFit> {
    let points: Vec<_> = quoted.knots().map(|years| (years, quoted.zero_rate(years))).collect();
    check::length("curve", points.len(), 3..=2000)?;
    let curve = |values: &[f64]| ExponentialCurve::new(values[0], values[1], values[2]);
    let misses = |values: &[f64]| -> Vec<f64> {
        points.iter().map(|(years, rate)| curve(values).zero_rate(*years) - rate).collect()
    };
    let error = |search: &LeastSquares| {
        let misses = misses(&search.values());
        dot(&misses, &misses)
    };
    let (short, long) = (points[0].1, points[points.len() - 1].1);
    let within =
        |value: f64, min, max| Parameter { value: value.clamp(min, max), min, max, scale: 0.01 };
    // A humped curve has a local optimum for each of its sides.
    let searches = [0.03, 0.3, 3.0].map(|decay| {
        let start = vec![
            within(short - long, -0.5, 0.5),
            within(decay, 0.001, 10.0),
            within(long, -0.2, 0.5),
        ];
        LeastSquares::new(start).solve(&|values| Some(misses(values)))
    });
    let best = searches
        .iter()
        .fold(&searches[0], |best, next| if error(next) < error(best) { next } else { best });

    let fitted = curve(&best.values());
    let rate = |&(years, market_rate): &(f64, f64)| FittedRate {
        years,
        market_rate,
        model_rate: fitted.zero_rate(years),
    };
    let fields = ["curve.amplitude", "curve.decay", "curve.longRate"].map(String::from);
    let quoted: Vec<f64> = points.iter().map(|(_, rate)| *rate).collect();
    let total_squares = variance(&quoted) * quoted.len() as f64;
    Ok(CurveFit {
        r_squared: (total_squares > 1e-20).then(|| 1.0 - error(best) / total_squares),
        rates: points.iter().map(rate).collect(),
        curve: fitted.into(),
        squared_error: error(best),
        warnings: fit_warnings(best, &fields, points.len()),
    })
}
