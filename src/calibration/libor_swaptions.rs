//! The LIBOR market model's volatilities from swaptions.

use super::report::{Calibration, Targets, fit_warnings};
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::{DiscountCurve, Optionlet};
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::math::linear::dot;
use crate::math::statistics::sorted;
use crate::models::{ForwardVolatility, LiborMarket, Tenor, VolatilityStep};

const MOST_STEPS: usize = 60;

/// A grid's short expiries would each set a step that few forwards feel, and the steps would oscillate.
const GRID_ENDS: [f64; 9] = [1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0];

/// The ends of the steps that `swaps` determine: one for each if their expiries differ, as co-terminals' do.
fn step_ends(volatility: &ForwardVolatility, swaps: &[&Optionlet], expiries: &[f64]) -> Vec<f64> {
    let last = swaps.iter().fold(0.0, |last, swap| swap.end().max(last));
    let mut ends = match volatility {
        _ if expiries.len() < swaps.len() => {
            // Two steps before the first expiry would have no forward between them.
            let is_felt = |end: &f64| expiries[0] + 0.5 < *end && *end < last - 1.5;
            GRID_ENDS.into_iter().filter(is_felt).collect()
        }
        ForwardVolatility::ByTimeToFixing(_) => return expiries.to_vec(),
        _ => expiries[1..].to_vec(),
    };
    ends.push(last);
    ends
}

/// The dates of the forwards: every expiry, and the swaps' periods where there are not too many of those.
fn forward_dates(swaps: &[&Optionlet], expiries: &[f64]) -> Vec<f64> {
    let last = swaps.iter().fold(0.0, |last, swap| swap.end().max(last));
    let period = swaps[0].period * (last / swaps[0].period / 130.0).ceil();
    let regular = (1..=(last / period - 1e-9).ceil() as u32).map(|count| f64::from(count) * period);
    let is_new = |time: &f64| expiries.iter().all(|expiry| (expiry - time).abs() > 1e-6);
    regular.filter(is_new).chain(expiries.iter().copied()).collect()
}

/// A swap's shocks are linear in the steps' values, so its variance is a quadratic form in them.
pub(super) fn calibrate(
    given: &LiborMarket,
    targets: &Targets,
    curve: &DiscountCurve,
) -> Result<Calibration> {
    let swaps: Vec<_> = targets.quoted.iter().map(|quoted| &quoted.option.optionlets[0]).collect();
    let mut expiries = sorted(swaps.iter().map(|swap| swap.expiry).collect());
    expiries.dedup();
    check::length("quotes.points", expiries.len(), 1..=MOST_STEPS)?;
    let mut structure = given.volatility.clone();
    let (ends, fields) = match (structure.steps_mut(), &given.volatility) {
        (Some(steps), volatility) => {
            check::length("fit.model.volatility.steps", steps.len(), 0..=MOST_STEPS)?;
            let ends = match steps.is_empty() {
                true => step_ends(volatility, &swaps, &expiries),
                false => steps.iter().map(|step| step.until_years).collect(),
            };
            let field = |index| format!("model.volatility.steps.{index}.value");
            let fields = (0..ends.len()).map(field).collect();
            (ends, fields)
        }
        (None, ForwardVolatility::Flat(_)) => (vec![0.0], vec!["model.volatility.value".into()]),
        (None, _) => {
            let (field, accepted) =
                ("fit.model.volatility.kind", "flat, or a structure with steps");
            return Err(Error::new(ErrorCode::Unsupported, field, "table", accepted));
        }
    };
    let with = |values: &[f64]| {
        let mut model = given.clone();
        if let ForwardVolatility::Flat(flat) = &mut model.volatility {
            flat.value = values[0];
        } else if let Some(steps) = model.volatility.steps_mut() {
            let step =
                |(end, value): (&f64, &f64)| VolatilityStep::new(end.min(check::MAX_YEARS), *value);
            *steps = ends.iter().zip(values).map(step).collect();
        }
        model
    };
    let unit = |step: usize| {
        let values: Vec<f64> = (0..ends.len()).map(|other| f64::from(other == step)).collect();
        with(&values).resolve().within("fit.model")
    };
    let units: Vec<_> = (0..ends.len()).map(unit).collect::<Result<_>>()?;
    let tenor = Tenor::new(&units[0], &forward_dates(&swaps, &expiries))?;
    let form = |swap: &&Optionlet| -> Result<Vec<Vec<f64>>> {
        let frozen = units[0].frozen_swap(&tenor, curve, swap)?;
        let shocks: Vec<_> = units.iter().map(|unit| unit.swap_shocks(&tenor, &frozen)).collect();
        Ok(shocks
            .iter()
            .map(|row| shocks.iter().map(|column| dot(row, column)).collect())
            .collect())
    };
    let forms: Vec<_> = swaps.iter().map(form).collect::<Result<_>>()?;

    let prices = |values: &[f64]| -> Vec<f64> {
        let price = |index: usize| {
            let rows = forms[index].iter().zip(values);
            let variance: f64 = rows.map(|(row, value)| value * dot(row, values)).sum();
            let strike = targets.quoted[index].option.strike;
            units[0].swaption(swaps[index], strike, variance.max(0.0).sqrt())
        };
        (0..swaps.len()).map(price).collect()
    };
    let start =
        Parameter { value: 0.2, min: 0.0, max: LiborMarket::HIGHEST_VOLATILITY, scale: 0.1 };
    let search = LeastSquares::new(vec![start; ends.len()])
        .solve(&|values| Some(targets.residuals(&prices(values))));
    let (values, warnings) = (search.values(), fit_warnings(&search, &fields, swaps.len()));
    Ok(targets.report(with(&values).into(), &prices(&values), warnings))
}
