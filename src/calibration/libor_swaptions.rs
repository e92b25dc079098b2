//! The LIBOR market model's volatilities from swaptions.

use super::report::Targets;
use super::search::{CorrectedSearch, Family};
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::{DiscountCurve, Optionlet, Quoted};
use crate::math::least_squares::Parameter;
use crate::math::linear::dot;
use crate::math::statistics::sorted;
use crate::models::{
    FlatVolatility, ForwardSwap, ForwardVolatility, Libor, LiborMarket, Model, Tenor,
    VolatilityStep,
};

const MOST_STEPS: usize = 60;

/// A grid's short expiries would each set a step that few forwards feel, and the steps would oscillate.
const GRID_ENDS: [f64; 8] = [1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 15.0, 20.0];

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
    ends.push(last.min(check::MAX_YEARS));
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

pub(super) fn job(
    given: &LiborMarket,
    targets: Targets,
    curve: DiscountCurve,
) -> Result<CorrectedSearch> {
    let swaps: Vec<_> = targets.quoted.iter().map(|quoted| &quoted.option.optionlets[0]).collect();
    let mut expiries = sorted(swaps.iter().map(|swap| swap.expiry).collect());
    expiries.dedup();
    check::length("quotes.points", expiries.len(), 1..=MOST_STEPS)?;
    let (ends, fields) = match (given.volatility.clone().steps_mut(), &given.volatility) {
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
    let structure = Structure { given: given.clone(), ends };
    let count = structure.ends.len();
    let unit = |step: usize| {
        let values: Vec<f64> = (0..count).map(|other| f64::from(other == step)).collect();
        structure.with(&values).resolve().within("fit.model")
    };
    let units: Vec<_> = (0..count).map(unit).collect::<Result<_>>()?;
    let tenor = Tenor::new(&units[0], &forward_dates(&swaps, &expiries))?;
    let swaption = |optionlet: &&Optionlet| {
        let swap = units[0].forward_swap(&tenor, &curve, optionlet)?;
        let quarters = (4.0 * optionlet.expiry).ceil() as u32;
        let parts = if structure.is_flat() { 1 } else { quarters };
        let shocks: Vec<_> = units.iter().map(|it| it.swap_shocks(&tenor, &swap, parts)).collect();
        let row = |row: &Vec<f64>| shocks.iter().map(|column| dot(row, column)).collect();
        Ok(Swaption { form: shocks.iter().map(row).collect(), swap })
    };
    let swaptions = swaps.iter().map(swaption).collect::<Result<_>>()?;
    let family = Box::new(MarketModels { structure, skew: units[0].clone(), tenor, swaptions });
    let start =
        Parameter { value: 0.2, min: 0.0, max: LiborMarket::HIGHEST_VOLATILITY, scale: 0.1 };
    let doubt = units[0].doubt("quotes", &targets.quoted);
    let mut search = CorrectedSearch::new(family, vec![vec![start; count]], fields, targets, curve);
    search.warnings.extend(doubt);
    Ok(search)
}

/// A model with a flat volatility, or with steps that have these ends.
struct Structure {
    given: LiborMarket,
    ends: Vec<f64>,
}

impl Structure {
    fn is_flat(&self) -> bool {
        matches!(self.given.volatility, ForwardVolatility::Flat(_))
    }

    fn with(&self, values: &[f64]) -> LiborMarket {
        let mut model = self.given.clone();
        match model.volatility.steps_mut() {
            Some(steps) => {
                let step = |(end, value): (&f64, &f64)| VolatilityStep::new(*end, *value);
                *steps = self.ends.iter().zip(values).map(step).collect();
            }
            None => model.volatility = FlatVolatility::new(values[0]).into(),
        }
        model
    }
}

struct Swaption {
    swap: ForwardSwap,
    /// A swap's shocks are linear in the steps' values, so its variance is this quadratic form in them.
    form: Vec<Vec<f64>>,
}

impl Swaption {
    fn deviation(&self, values: &[f64]) -> f64 {
        let rows = self.form.iter().zip(values);
        rows.map(|(row, value)| value * dot(row, values)).sum::<f64>().max(0.0).sqrt()
    }
}

struct MarketModels {
    structure: Structure,
    /// Any of them, for its skew.
    skew: Libor,
    tenor: Tenor,
    swaptions: Vec<Swaption>,
}

impl Family for MarketModels {
    fn model(&self, values: &[f64]) -> Model {
        self.structure.with(values).into()
    }

    fn approximate_prices(&self, values: &[f64], quoted: &[Quoted]) -> Vec<f64> {
        let price = |(swaption, Quoted { option, .. }): (&Swaption, &Quoted)| {
            self.skew.frozen_swaption(
                &option.optionlets[0],
                option.strike,
                swaption.deviation(values),
            )
        };
        self.swaptions.iter().zip(quoted).map(price).collect()
    }

    fn exact_prices(
        &self,
        values: &[f64],
        _: &DiscountCurve,
        quoted: &[Quoted],
    ) -> Result<Vec<f64>> {
        let model = self.structure.with(values).resolve().within("fit.model")?;
        let price = |(swaption, Quoted { option, .. }): (&Swaption, &Quoted)| {
            let terms = (&option.optionlets[0], option.strike);
            model.swaption(&self.tenor, &swaption.swap, terms, swaption.deviation(values))
        };
        Ok(self.swaptions.iter().zip(quoted).map(price).collect())
    }

    fn tolerance(&self) -> f64 {
        1e-4
    }
}
