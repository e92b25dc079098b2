//! The LIBOR market model's volatilities from caps, and its correlations from history.

use serde::{Deserialize, Serialize};
use statrs::statistics::Statistics;

use super::report::{Calibration, Targets, on_bound};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check, sort_by};
use crate::market::{Curve, DatedCurve, ParCurve, RateOption};
use crate::math::linear::dot;
use crate::math::roots::Search;
use crate::models::{
    Correlation, CorrelationMatrix, ForwardVolatility, Libor, LiborMarket, VolatilityStep,
};

/// The model whose volatility `steps` are fitted to caps or swaptions. Its structure, shape and correlation are kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LiborMarketFit {
    /// Its `steps` may be empty. Swaptions keep the ends of any that are given, and also fit a flat
    /// volatility. Neither determines a table.
    pub model: LiborMarket,
}

impl LiborMarketFit {
    /// A fit of this model.
    pub fn new(model: LiborMarket) -> Self {
        Self { model }
    }

    /// One step for each cap, shortest first.
    pub(super) fn calibrate(&self, targets: &Targets) -> Result<Calibration> {
        let price = |model: &Libor, option: &RateOption| {
            option.sum(&|optionlet, strike| model.caplet(optionlet, strike))
        };
        let with = |steps: &[VolatilityStep]| {
            let mut model = self.model.clone();
            let undetermined = || {
                Error::new(
                    ErrorCode::Unsupported,
                    "fit.model.volatility.kind",
                    (),
                    "a structure with steps, which caps determine",
                )
            };
            *model.volatility.steps_mut().ok_or_else(undetermined)? = steps.to_vec();
            Ok((model.resolve().within("fit.model")?, model))
        };
        check::length("quotes.points", targets.quoted.len(), 1..=60)?;
        let mut order: Vec<usize> = (0..targets.quoted.len()).collect();
        sort_by(&mut order, |index| targets.quoted[*index].option.last_expiry());

        let (mut steps, mut warnings) = (Vec::<VolatilityStep>::new(), Vec::new());
        for index in order {
            let (quoted, field) = (&targets.quoted[index], format!("quotes.points.{index}.years"));
            let last = &quoted.option.optionlets[quoted.option.optionlets.len() - 1];
            // A step that ended with the payment would hardly touch its own quote, and the fit would oscillate.
            let is_by_time_left =
                matches!(self.model.volatility, ForwardVolatility::ByTimeToFixing(_));
            let until = last.expiry + if is_by_time_left { 0.0 } else { last.period };
            if steps.last().is_some_and(|step| step.until_years == until) {
                return Err(Error::new(
                    ErrorCode::Duplicate,
                    field,
                    quoted.quote.years,
                    "one quote for each term",
                ));
            }
            let mut miss = |value: f64| {
                let trial = [&steps[..], &[VolatilityStep::new(until, value)]].concat();
                Ok(price(&with(&trial)?.0, &quoted.option) - quoted.price)
            };
            let value =
                match (Search { guess: 0.2, step: 0.05, limits: 0.0..=3.0, tolerance: 1e-12 })
                    .solve(&mut miss)?
                {
                    Some(value) => value,
                    None => {
                        warnings.push(on_bound(&format!(
                            "model.volatility.steps.{}.value",
                            steps.len()
                        )));
                        if miss(0.0)? > 0.0 { 0.0 } else { 3.0 }
                    }
                };
            steps.push(VolatilityStep::new(until, value));
        }
        let (resolved, model) = with(&steps)?;
        let prices: Vec<f64> =
            targets.quoted.iter().map(|quoted| price(&resolved, &quoted.option)).collect();
        let is_limited = |RateOption { optionlets, strike }: &RateOption| {
            optionlets.iter().any(|optionlet| resolved.limit_matters(optionlet, *strike))
        };
        if targets.quoted.iter().any(|quoted| is_limited(&quoted.option)) {
            let message = "The caps were fitted by the formula for CEV with no limit. This limit is near enough to their rates that the model may price them otherwise.";
            warnings.push(Warning::new(WarningCode::CevLimitLeftOut, "model.skew.limit", message));
        }
        Ok(targets.report(model.into(), &prices, warnings))
    }
}

/// Forward rates' correlations, as a history shows them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CorrelationEstimate {
    /// As the LIBOR market model takes it.
    pub correlation: Correlation,
    /// How many changes it rests on.
    pub changes: usize,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// Of the changes from one curve to the next in the forward rates between `years`, and for a year past the last.
pub(crate) fn estimate_correlation(
    curves: &[DatedCurve],
    years: &[f64],
) -> Result<CorrelationEstimate> {
    check::length("curves", curves.len(), 20..=10_000)?;
    let days = check::sorted("curves", "date", curves, |day| {
        let curve = Curve::from(ParCurve::new(day.points.clone())).resolve()?;
        let forward = |(index, start): (usize, &f64)| {
            curve.term_rate(*start, years.get(index + 1).copied().unwrap_or(start + 1.0))
        };
        Ok((day.date, years.iter().enumerate().map(forward).collect::<Vec<_>>()))
    })?;
    let standardised = |index: usize| {
        let changes: Vec<f64> =
            days.windows(2).map(|pair| pair[1].1[index] - pair[0].1[index]).collect();
        let average = changes.iter().mean();
        let centred: Vec<f64> = changes.iter().map(|change| change - average).collect();
        let length = Some(dot(&centred, &centred).sqrt()).filter(|length| *length > 1e-10)?;
        Some(centred.iter().map(|change| change / length).collect::<Vec<_>>())
    };
    let columns: Vec<_> =
        (0..years.len()).map(standardised).collect::<Option<_>>().ok_or_else(|| {
            Error::new(ErrorCode::ConstantSeries, "curves", (), "curves that change at every term")
        })?;
    let rows = columns
        .iter()
        .map(|row| columns.iter().map(|column| dot(row, column).clamp(-1.0, 1.0)).collect())
        .collect();
    Ok(CorrelationEstimate {
        correlation: CorrelationMatrix::new(years.to_vec(), rows).into(),
        changes: days.len() - 1,
        warnings: Vec::new(),
    })
}
