//! Lévy processes fitted to the history of a yield.

mod likelihood;
mod pictures;
mod stationarity;
mod time_unit;

use std::collections::BTreeMap;

use likelihood::{Distribution, Family};
pub use likelihood::{Estimate, ProcessFit};
pub use pictures::{DensityPoint, QuantilePoint};
use serde::Serialize;
pub use stationarity::{BothSeries, CriticalValues, TestResult};
use statrs::statistics::Statistics;
pub use time_unit::{TimeUnit, Volatilities};

use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::market::Observation;
use crate::math::linear::dot;
use crate::math::ln;
use crate::models::Process;
use crate::products::Holding;
use crate::time::Date;

/// Three processes fitted to the changes in a yield's logarithm, with checks on the series.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LevyFit {
    /// How many dates there are.
    pub observations: usize,
    /// Of the fits that converged, the annual process of the one with the lowest AIC.
    pub best: Process,
    /// The normal fit.
    pub normal: ProcessFit,
    /// The normal inverse Gaussian fit.
    pub nig: ProcessFit,
    /// The variance gamma fit.
    pub variance_gamma: ProcessFit,
    /// The time unit that was used.
    pub time_unit: TimeUnit,
    /// The annual volatility that each time unit gives the normal process.
    pub annual_volatilities: Volatilities,
    /// Augmented Dickey-Fuller tests. A small p-value says that the series returns to a mean.
    pub adf: BothSeries,
    /// Change-point tests. A small p-value says that the distribution shifts along the series.
    pub change_point: BothSeries,
    /// The correlation of changes 1, 2, … 10 dates apart.
    pub autocorrelations: Vec<f64>,
    /// Independent changes would keep 95% of those within this of zero.
    pub autocorrelation_bound: f64,
    /// A histogram of the changes, with their smoothed and fitted densities.
    pub densities: Vec<DensityPoint>,
    /// The changes' quantiles against the fitted ones.
    pub quantiles: Vec<QuantilePoint>,
    /// Doubts about the fits.
    pub warnings: Vec<Warning>,
}

/// The mean yield on each day that a long zero with five years' call protection was issued.
pub(crate) fn long_issue_yields(bonds: &[Holding]) -> Vec<Observation> {
    let typical = |bond: &Holding| {
        let is_typical = bond.tenor_years? >= 30.0 && (5.0..6.0).contains(&bond.non_call_years?);
        Some((bond.issue_date?, bond.accretion_yield.filter(|rate| *rate > 0.0 && is_typical)?))
    };
    let mut days = BTreeMap::<Date, Vec<f64>>::new();
    for (date, rate) in bonds.iter().filter_map(typical) {
        days.entry(date).or_default().push(rate);
    }
    days.into_iter().map(|(date, rates)| Observation::new(date, rates.mean())).collect()
}

pub(crate) fn fit_levy(
    series: &[(Date, f64)],
    time_unit: Option<TimeUnit>,
    seed: u32,
) -> Result<LevyFit> {
    let levels: Vec<f64> = series.iter().map(|day| day.1).collect();
    let changes: Vec<f64> = levels.windows(2).map(|pair| ln(pair[1]) - ln(pair[0])).collect();
    let constant = || Error::new(ErrorCode::ConstantSeries, "", (), "a series whose changes vary");
    if changes.iter().population_variance() < 1e-20 {
        return Err(constant());
    }
    let adf = BothSeries {
        levels: stationarity::dickey_fuller(&levels).ok_or_else(constant)?,
        changes: stationarity::dickey_fuller(&changes).ok_or_else(constant)?,
    };

    let mut warnings = Vec::new();
    let annual_volatilities = Volatilities::of(series, &changes);
    let time_unit =
        annual_volatilities.usable(time_unit.unwrap_or(TimeUnit::OneYearDispersion), &mut warnings);
    let fitted = [Family::Normal, Family::Nig, Family::VarianceGamma]
        .map(|family| Distribution::fit(family, &changes));
    let fits = fitted.each_ref().map(|distribution| {
        distribution.report(&changes, annual_volatilities.units(time_unit, &distribution.process))
    });
    for (fit, name) in
        fits.iter().zip(["normal", "nig", "varianceGamma"]).filter(|(fit, _)| !fit.converged)
    {
        let message = format!(
            "The {name} fit did not converge, and is not a candidate for the best. Its AIC of {:.1} is where it stopped.",
            fit.aic
        );
        warnings.push(Warning::new(WarningCode::FitNotConverged, name, message));
    }
    let best = fits
        .iter()
        .filter(|fit| fit.converged)
        .fold(&fits[0], |best, fit| if fit.aic < best.aic { fit } else { best })
        .process
        .clone();

    let average = changes.iter().mean();
    let centred: Vec<f64> = changes.iter().map(|change| change - average).collect();
    let [normal, nig, variance_gamma] = fits;
    Ok(LevyFit {
        observations: series.len(),
        best,
        normal,
        nig,
        variance_gamma,
        time_unit,
        annual_volatilities,
        adf,
        change_point: BothSeries {
            levels: stationarity::change_point(&levels, seed),
            changes: stationarity::change_point(&changes, seed),
        },
        autocorrelations: (1..=10)
            .map(|lag| dot(&centred, &centred[lag..]) / dot(&centred, &centred))
            .collect(),
        autocorrelation_bound: 1.96 / (changes.len() as f64).sqrt(),
        densities: pictures::densities(&changes, &fitted),
        quantiles: pictures::quantiles(&changes, &fitted),
        warnings,
    })
}
