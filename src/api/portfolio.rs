use serde_json::{Value, json};

use super::request::{Version, request_struct};
use crate::analytics::{HoldingResult, Portfolio, PortfolioPricer};
use crate::base::job::{self, AnyJob, Job, Round, Work};
use crate::base::{Error, Result, Warning, Within, check, json};
use crate::calibration::{FitTo, Fitter};
use crate::market::Market;
use crate::methods::{Method, pricer};
use crate::models::{Dynamics, Model};
use crate::products::Holding;

/// One that is slow to price has a part to itself.
const QUICK_BONDS_PER_PART: usize = 8;

request_struct! {
    /// Values many bonds and notes on one market. One that cannot be valued gets its reason, and the rest go on.
    pub struct PortfolioRequest {
        /// The valuation date, rates and credit.
        pub market: Market,
        /// The currency of the curve. It is needed if the bonds have more than one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub currency: Option<String>,
        /// How rates move.
        pub model: Model,
        /// Replaces the model's volatility with steps fitted to `market.swaptions`, for each bond.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fit_to: Option<FitTo>,
        /// Defaults to the best method for each product.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub method: Option<Method>,
        /// The bonds and notes, as an imported listing gives them.
        pub bonds: Vec<Holding>,
    }
}

impl PortfolioRequest {
    /// A request to value `bonds`.
    pub fn new(market: Market, model: impl Into<Model>, bonds: Vec<Holding>) -> Self {
        Self {
            version: Version::CURRENT,
            market,
            currency: None,
            model: model.into(),
            fit_to: None,
            method: None,
            bonds,
        }
    }

    /// Values the bonds.
    ///
    /// # Errors
    /// If the market, model or method is invalid. A fault in one bond is not an error.
    pub fn run(&self) -> Result<Portfolio> {
        job::finish(&mut *self.job()?, &mut |_| ())
    }

    pub(super) fn job(&self) -> Result<AnyJob<Portfolio>> {
        check::length("bonds", self.bonds.len(), 0..=100_000)?;
        let mut currencies = self.bonds.iter().filter_map(|bond| bond.currency.as_ref());
        let first = currencies.next();
        if self.currency.is_none()
            && currencies.any(|other| first.is_some_and(|first| !first.eq_ignore_ascii_case(other)))
        {
            return Err(Error::missing(
                "currency",
                "the curve's currency, since the bonds have several",
            ));
        }
        let mut warnings = Vec::new();
        let market = self.market.resolve().within("market")?;
        let (model, fitter) = Fitter::resolve(&self.model, self.fit_to, &market, &mut warnings)?;
        let portfolio = PortfolioPricer {
            market,
            model,
            fitter,
            method: self.method.clone(),
            currency: self.currency.clone().or(first.cloned()),
        };
        pricer::check_method(self.method.as_ref(), &portfolio.model)?;
        let is_bond = |holding: &Holding| {
            holding.product.as_ref().is_none_or(|each| each.bond_rate().is_some())
        };
        let is_on_grid = matches!(portfolio.model, Dynamics::ShortRate(_))
            && !matches!(self.method, Some(Method::MonteCarlo(_)));
        Ok(Box::new(PortfolioJob {
            per_part: if is_on_grid && self.bonds.iter().all(is_bond) {
                QUICK_BONDS_PER_PART
            } else {
                1
            },
            portfolio,
            bonds: self.bonds.clone(),
            results: Vec::new(),
            warnings,
        }))
    }

    /// The result of this request as CSV, with a row for each bond.
    pub fn to_csv(&self, result: &Portfolio) -> String {
        const TERMS: [&str; 9] = [
            "id",
            "name",
            "issuer",
            "currency",
            "amount",
            "issueDate",
            "maturityDate",
            "coupon",
            "yield",
        ];
        const FIGURES: [&str; 9] = [
            "dirtyPrice",
            "cleanPrice",
            "straightPrice",
            "optionValue",
            "errorEstimate",
            "effectiveDuration",
            "callProbability",
            "expectedLife",
            "marketValue",
        ];
        let mut table = vec![
            TERMS.iter().chain(&FIGURES).chain(&["problem"]).map(|name| json!(name)).collect(),
        ];
        for (bond, row) in self.bonds.iter().zip(&result.rows) {
            let (terms, figures) = (json!(bond), json!(row.value));
            let problem = Value::from(row.problem.as_ref().map(|problem| problem.message.as_str()));
            let cells = TERMS
                .iter()
                .map(|name| terms[name].clone())
                .chain(FIGURES.iter().map(|name| figures[name].clone()));
            table.push(cells.chain([problem]).collect());
        }
        super::csv::write(&table)
    }
}

struct PortfolioJob {
    per_part: usize,
    portfolio: PortfolioPricer,
    bonds: Vec<Holding>,
    results: Vec<HoldingResult>,
    warnings: Vec<Warning>,
}

impl Work for PortfolioJob {
    fn next_round(&mut self) -> Result<Option<Round>> {
        let parts = self.bonds.len().div_ceil(self.per_part) as u32;
        Ok((self.results.len() < self.bonds.len()).then_some(Round { context: Vec::new(), parts }))
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        let bonds = self.bonds.iter().skip(part as usize * self.per_part).take(self.per_part);
        json::write(&bonds.map(|bond| self.portfolio.price(bond)).collect::<Vec<_>>()).into_bytes()
    }

    fn absorb(&mut self, answer: &[u8]) {
        let results = json::parse(&String::from_utf8_lossy(answer))
            .and_then(|value| json::read::<Vec<_>>(&value));
        self.results.extend(results.expect("the answer is this job's own JSON"));
    }

    fn progress(&self) -> f64 {
        self.results.len() as f64 / self.bonds.len().max(1) as f64
    }
}

impl Job for PortfolioJob {
    type Output = Portfolio;

    fn output(&self) -> Result<Option<Portfolio>> {
        let is_done = self.results.len() == self.bonds.len();
        Ok(is_done.then(|| self.portfolio.total(&self.bonds, &self.results, self.warnings.clone())))
    }
}
