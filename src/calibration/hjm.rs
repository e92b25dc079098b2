//! Stochastic HJM from cap quotes across strikes and maturities.

use serde::{Deserialize, Serialize};

use super::report::{Calibration, Targets, fit_warnings};
use crate::base::job::{Job, Round, Work};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check};
use crate::market::DiscountCurve;
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::math::statistics::sorted;
use crate::methods::{ZeroOption, invert_at};
use crate::models::{HjmFactor, Model, StochasticHjm};

const MOST_STEPS: u32 = 80;

/// The search nears its answer on the coarsest inversion, and then goes on at this level.
const FINAL_LEVEL: u32 = 2;

/// Where to start, and which parameters to keep.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StochasticHjmFit {
    /// The starting point. Its `varianceWeight` and each `theta` are kept, since they only set the scale.
    pub model: StochasticHjm,
    /// The names of other parameters to keep, in every factor. Defaults to `rateWeight`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hold: Option<Vec<String>>,
}

impl StochasticHjmFit {
    /// A fit from this starting point.
    pub fn new(model: StochasticHjm) -> Self {
        Self { model, hold: None }
    }

    pub(crate) fn job(
        &self,
        targets: Targets,
        curve: DiscountCurve,
        mut warnings: Vec<Warning>,
    ) -> Result<HjmCalibration> {
        Model::from(self.model.clone()).resolve(&mut warnings).within("fit.model")?;
        let names = || HjmFactor::BOUNDS.iter().map(|bound| bound.0).chain(["rateWeight"]);
        let hold = self.hold.clone().unwrap_or_else(|| vec!["rateWeight".into()]);
        if let Some(index) = hold.iter().position(|held| names().all(|name| name != held)) {
            let accepted = format!("one of {}", names().collect::<Vec<_>>().join(", "));
            return Err(Error::new(
                ErrorCode::UnknownChoice,
                format!("fit.hold.{index}"),
                hold[index].as_str(),
                accepted,
            ));
        }
        if targets.quoted.iter().any(|quoted| quoted.option.optionlets[0].ends.len() > 1) {
            return Err(Error::new(
                ErrorCode::Unsupported,
                "quotes.instrument",
                "swaption",
                "caps or caplets",
            ));
        }
        let mut expiries = sorted(
            targets
                .quoted
                .iter()
                .flat_map(|quoted| &quoted.option.optionlets)
                .map(|optionlet| optionlet.expiry)
                .collect(),
        );
        expiries.dedup();
        check::length("quotes.points", expiries.len(), 1..=120)?;

        let (mut parameters, mut fields, mut places) = (Vec::new(), Vec::new(), Vec::new());
        let of_factors = self.model.factors.iter().enumerate().flat_map(|(index, factor)| {
            HjmFactor::BOUNDS
                .into_iter()
                .zip(factor.values())
                .map(move |(bound, value)| (format!("model.factors.{index}."), bound, value))
        });
        for (place, (path, (name, min, max), value)) in of_factors
            .chain([("model.".into(), ("rateWeight", 0.0, 100.0), self.model.rate_weight)])
            .enumerate()
        {
            if name != "theta" && hold.iter().all(|held| held != name) {
                parameters.push(Parameter {
                    value,
                    min,
                    max,
                    scale: if name.starts_with("alpha") { 0.01 } else { 1.0 },
                });
                fields.push(path + name);
                places.push(place);
            }
        }
        let problem = Problem { start: self.model.clone(), places, targets, curve, expiries };
        Ok(HjmCalibration {
            problem,
            search: LeastSquares::new(parameters),
            fields,
            may_change_signs: !hold.iter().any(|held| held.starts_with("alpha") || held == "rho"),
            steps: 0,
            level: 0,
            warnings,
        })
    }
}

struct Problem {
    start: StochasticHjm,
    /// Where each fitted parameter is among the factors' values, with the rate weight last.
    places: Vec<usize>,
    targets: Targets,
    curve: DiscountCurve,
    expiries: Vec<f64>,
}

impl Problem {
    fn model(&self, values: &[f64]) -> StochasticHjm {
        let mut all: Vec<f64> = self
            .start
            .factors
            .iter()
            .flat_map(HjmFactor::values)
            .chain([self.start.rate_weight])
            .collect();
        self.places.iter().zip(values).for_each(|(place, value)| all[*place] = *value);
        let (factors, rest) = all.as_chunks();
        StochasticHjm {
            factors: factors.iter().copied().map(HjmFactor::from_values).collect(),
            rate_weight: rest[0],
            ..self.start
        }
    }

    /// One inversion for each expiry serves every cap that has a caplet there.
    fn prices(&self, values: &[f64], level: u32) -> Vec<f64> {
        let (model, mut prices) = (self.model(values), vec![0.0; self.targets.quoted.len()]);
        for expiry in &self.expiries {
            let caplet = |(index, quoted): (usize, &crate::market::Quoted)| {
                let optionlet = quoted
                    .option
                    .optionlets
                    .iter()
                    .find(|optionlet| optionlet.expiry == *expiry)?;
                Some((index, ZeroOption::caplet(optionlet, quoted.option.strike)))
            };
            let (owners, caplets): (Vec<usize>, Vec<_>) =
                self.targets.quoted.iter().enumerate().filter_map(caplet).unzip();
            owners
                .into_iter()
                .zip(invert_at(&model, &self.curve, &caplets, level).0)
                .for_each(|(owner, price)| prices[owner] += price);
        }
        prices
    }
}

/// The search, one step in each round.
pub(crate) struct HjmCalibration {
    problem: Problem,
    search: LeastSquares,
    fields: Vec<String>,
    may_change_signs: bool,
    steps: u32,
    level: u32,
    warnings: Vec<Warning>,
}

impl HjmCalibration {
    fn is_done(&self) -> bool {
        self.search.is_settled || self.steps >= MOST_STEPS
    }
}

impl Work for HjmCalibration {
    fn next_round(&mut self) -> Result<Option<Round>> {
        if self.is_done() {
            return Ok(None);
        }
        let (problem, level) = (&self.problem, self.level);
        self.search
            .step(&|values| Some(problem.targets.residuals(&problem.prices(values, level))), 1e-5);
        self.steps += 1;
        if level < FINAL_LEVEL && (self.search.is_settled || 2 * self.steps >= MOST_STEPS) {
            (self.search, self.level) =
                (LeastSquares::new(std::mem::take(&mut self.search.parameters)), FINAL_LEVEL);
        }
        Ok(Some(Round::default()))
    }

    fn progress(&self) -> f64 {
        // Most searches settle long before the limit.
        if self.is_done() { 1.0 } else { (f64::from(self.steps) / f64::from(MOST_STEPS)).sqrt() }
    }
}

impl Job for HjmCalibration {
    type Output = Calibration;

    fn output(&self) -> Result<Option<Calibration>> {
        let (Problem { targets, .. }, values) = (&self.problem, self.search.values());
        let mut warnings = self.warnings.clone();
        if self.is_done() {
            warnings.extend(fit_warnings(&self.search, &self.fields, targets.quoted.len()));
        }
        // A factor's α₀, α₁ and ρ can all change sign. ρ means what it says only where the loading is positive.
        let mut model = self.problem.model(&values);
        for factor in model.factors.iter_mut().filter(|_| self.may_change_signs) {
            if factor.alpha0 + factor.alpha1 < 0.0 {
                (factor.alpha0, factor.alpha1, factor.rho) =
                    (-factor.alpha0, -factor.alpha1, -factor.rho);
            }
        }
        Ok(Some(targets.report(model.into(), &self.problem.prices(&values, self.level), warnings)))
    }
}
