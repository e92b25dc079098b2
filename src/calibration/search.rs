//! Least squares for a model whose exact prices are slow.
//!
//! The search runs on a quick approximation, plus each quote's gap to its exact price. Those gaps are
//! measured again where the search ends, until it no longer moves.

use super::option_prices::exact;
use super::report::{Calibration, Targets, fit_warnings};
use crate::base::job::{AnyJob, Job, Round, Work};
use crate::base::{Result, Warning};
use crate::market::{DiscountCurve, Quoted};
use crate::math::least_squares::{LeastSquares, Parameter};
use crate::math::linear::dot;
use crate::models::Model;

const MOST_ROUNDS: u32 = 20;

/// The models that a search chooses among, by their free parameters' values.
pub(super) trait Family: Send + Sync {
    fn model(&self, values: &[f64]) -> Model;

    /// Per 100.
    fn approximate_prices(&self, values: &[f64], quoted: &[Quoted]) -> Vec<f64>;

    fn exact_prices(
        &self,
        values: &[f64],
        curve: &DiscountCurve,
        quoted: &[Quoted],
    ) -> Result<Vec<f64>> {
        exact(&self.model(values), curve, quoted)
    }

    /// The search ends once a round moves no parameter by this share of its scale.
    fn tolerance(&self) -> f64;
}

pub(super) struct CorrectedSearch {
    family: Box<dyn Family>,
    targets: Targets,
    curve: DiscountCurve,
    /// Each parameter's path in the result.
    fields: Vec<String>,
    /// Those not yet tried. The search goes on from the best.
    starts: Vec<Vec<Parameter>>,
    search: LeastSquares,
    least_error: f64,
    /// Exact, and less the approximate ones, at the search's values.
    prices: Vec<f64>,
    gaps: Vec<f64>,
    rounds: u32,
    has_stopped_moving: bool,
    pub(super) warnings: Vec<Warning>,
}

impl CorrectedSearch {
    pub(super) fn new(
        family: Box<dyn Family>,
        starts: Vec<Vec<Parameter>>,
        fields: Vec<String>,
        targets: Targets,
        curve: DiscountCurve,
    ) -> Self {
        Self {
            search: LeastSquares::new(starts[0].clone()),
            gaps: vec![0.0; targets.quoted.len()],
            family,
            targets,
            curve,
            fields,
            starts,
            least_error: f64::INFINITY,
            prices: Vec::new(),
            rounds: 0,
            has_stopped_moving: false,
            warnings: Vec::new(),
        }
    }

    /// As a job, whose result has these doubts about its input.
    pub(super) fn boxed(mut self, warnings: Vec<Warning>) -> AnyJob<Calibration> {
        self.warnings.extend(warnings);
        Box::new(self)
    }

    fn residuals(&self, values: &[f64]) -> Vec<f64> {
        let mut prices = self.family.approximate_prices(values, &self.targets.quoted);
        prices.iter_mut().zip(&self.gaps).for_each(|(price, gap)| *price += gap);
        self.targets.residuals(&prices)
    }

    fn search_from(&self, start: Vec<Parameter>) -> LeastSquares {
        let mut search = LeastSquares::new(start);
        search.is_settled = search.parameters.is_empty();
        search.solve(&|values| Some(self.residuals(values)))
    }

    fn is_done(&self) -> bool {
        self.has_stopped_moving || self.rounds >= MOST_ROUNDS
    }
}

impl Work for CorrectedSearch {
    fn next_round(&mut self) -> Result<Option<Round>> {
        if self.is_done() {
            return Ok(None);
        }
        if let Some(start) = self.starts.pop() {
            let search = self.search_from(start);
            let residuals = self.residuals(&search.values());
            let error = dot(&residuals, &residuals);
            if error <= self.least_error {
                (self.search, self.least_error) = (search, error);
            }
            return Ok(Some(Round::default()));
        }
        if self.rounds > 0 {
            let search = self.search_from(self.search.parameters.clone());
            let is_still = |(new, old): (&Parameter, &Parameter)| {
                (new.value - old.value).abs() < self.family.tolerance() * new.scale.max(new.value)
            };
            self.has_stopped_moving =
                search.parameters.iter().zip(&self.search.parameters).all(is_still);
            self.search = search;
        }
        let (values, quoted) = (self.search.values(), &self.targets.quoted);
        self.prices = self.family.exact_prices(&values, &self.curve, quoted)?;
        let approximate = self.family.approximate_prices(&values, quoted);
        self.gaps = self.prices.iter().zip(approximate).map(|(exact, near)| exact - near).collect();
        self.rounds += 1;
        Ok(Some(Round::default()))
    }

    fn progress(&self) -> f64 {
        // Most take about six rounds.
        if self.is_done() { 1.0 } else { 1.0 - 3.0 / (3.0 + f64::from(self.rounds)) }
    }
}

impl Job for CorrectedSearch {
    type Output = Calibration;

    fn output(&self) -> Result<Option<Calibration>> {
        let mut warnings = self.warnings.clone();
        if self.is_done() {
            let mut search = LeastSquares::new(self.search.parameters.clone());
            search.is_settled = self.search.is_settled && self.has_stopped_moving;
            warnings.extend(fit_warnings(&search, &self.fields, self.targets.quoted.len()));
        }
        let model = self.family.model(&self.search.values());
        Ok((self.rounds > 0).then(|| self.targets.report(model, &self.prices, warnings)))
    }
}
