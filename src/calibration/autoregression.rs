//! Hull-White from a history of the short rate.

use serde::{Deserialize, Serialize};

use super::report::on_bound;
use crate::base::{Error, ErrorCode, Result, Warning, check};
use crate::math::linear::Regression;
use crate::models::{HullWhite, Model};
use crate::time::{Date, DayCount};

/// Which observations of a series are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Sampling {
    /// The last of each month. Daily noise would pass for fast mean reversion.
    #[default]
    MonthEnd,
    /// All of them.
    All,
}

/// Hull-White's parameters, as a history of the short rate suggests them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HistoryEstimate {
    /// The estimates, kept within the model's bounds.
    pub model: Model,
    /// The estimate itself. It is negative for a series that trends.
    pub mean_reversion: f64,
    /// The standard error of `meanReversion`.
    pub mean_reversion_error: f64,
    /// The estimate itself.
    pub volatility: f64,
    /// The standard error of `volatility`.
    pub volatility_error: f64,
    /// How many observations were used.
    pub observations: usize,
    /// The usual years between them.
    pub step_years: f64,
    /// Doubts about the estimate.
    pub warnings: Vec<Warning>,
}

/// Fits `r(t + Δ) − r(t) = (μ − a·r(t))·Δ + σ·√Δ·ε` by least squares. Each step has its own Δ, so
/// that a gap in the series does not pass for a jump.
pub(crate) fn estimate_hull_white(
    mut series: Vec<(Date, f64)>,
    sampling: Sampling,
) -> Result<HistoryEstimate> {
    let years = |start: Date, end: Date| match sampling {
        Sampling::MonthEnd => f64::from(start.months_until(end)) / 12.0,
        Sampling::All => DayCount::ActualActualIsda.years(start, end),
    };
    if sampling == Sampling::MonthEnd {
        let months = series.chunk_by(|a, b| a.0.month_end() == b.0.month_end());
        series = months.map(|month| month[month.len() - 1]).collect();
    }
    check::length("series", series.len(), 10..=check::MAX_DAYS)?;

    // Markets move on working days, so gaps of under a week count alike.
    let gaps: Vec<f64> = series.windows(2).map(|pair| years(pair[0].0, pair[1].0)).collect();
    let short = || gaps.iter().filter(|gap| **gap < 0.015);
    let day = short().sum::<f64>() / short().count().max(1) as f64;
    let roots: Vec<f64> =
        gaps.iter().map(|gap| if *gap < 0.015 { day } else { *gap }.sqrt()).collect();
    let steps = || series.windows(2).zip(&roots);
    let levels = steps().map(|(pair, root)| -pair[0].1 * root).collect();
    let changes: Vec<f64> = steps().map(|(pair, root)| (pair[1].1 - pair[0].1) / root).collect();
    let fit = Regression::new(&[roots.clone(), levels], &changes).ok_or_else(|| {
        Error::new(ErrorCode::ConstantSeries, "series", (), "a series whose values change")
    })?;

    let (mean_reversion, count) = (fit.coefficients[1], changes.len() as f64);
    let volatility = (fit.squared_error / count).sqrt();
    let bounded = (mean_reversion.clamp(0.0, 10.0), volatility.min(HullWhite::HIGHEST_VOLATILITY));
    let warnings = [
        ("model.meanReversion", bounded.0 != mean_reversion),
        ("model.volatility", bounded.1 != volatility),
    ];
    let model = Model::from(HullWhite::new(bounded.0, bounded.1));
    let warnings = warnings.into_iter().filter(|each| each.1).map(|each| on_bound(each.0));
    Ok(HistoryEstimate {
        warnings: warnings.chain(model.warnings()).collect(),
        model,
        mean_reversion,
        mean_reversion_error: fit.standard_errors[1],
        volatility,
        volatility_error: volatility / (2.0 * count).sqrt(),
        observations: series.len(),
        step_years: gaps.iter().sum::<f64>() / count,
    })
}
