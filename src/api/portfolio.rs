use std::ops::Range;
use std::sync::Arc;

use serde_json::{Value, json};

use super::request::{Version, request_struct};
use crate::analytics::{HoldingResult, Portfolio, PortfolioInclude, PortfolioPricer};
use crate::base::job::{self, AnyJob, Job, Round, Work};
use crate::base::turn::{self, Resumable};
use crate::base::{Error, Result, Warning, WarningCode, Within, check, json};
use crate::calibration::{FitTo, Fitter};
use crate::market::Market;
use crate::methods::{Method, pricer};
use crate::models::{Dynamics, Model};
use crate::products::{ExerciseTerms, Holding, Product};
use crate::time::Date;

/// A part has about the work of this many straight bonds.
const WORK_PER_PART: usize = 32;

/// Quotes that are so many days from the valuation date are taken to hold on it.
const NEAR_DAYS: i32 = 7;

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
        /// The day of the bonds' quotes, which is warned of if it is far from the valuation date.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub quote_date: Option<Date>,
        /// Costlier results to add.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub include: Vec<PortfolioInclude>,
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
            quote_date: None,
            include: Vec::new(),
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
        if let Some(date) =
            self.quote_date.filter(|date| date.days_until(market.date).abs() > NEAR_DAYS)
        {
            let message = format!(
                "The bonds are listed as of {date}, and valued on {}. Their prices and next calls may not be those of that day.",
                market.date
            );
            warnings.push(
                Warning::new(WarningCode::QuotesOfAnotherDay, "quoteDate", message).about(date),
            );
        }
        let (model, fitter) = Fitter::resolve(&self.model, self.fit_to, &market, &mut warnings)?;
        let portfolio = PortfolioPricer {
            market,
            model,
            fitter,
            method: self.method.clone(),
            currency: self.currency.clone().or(first.cloned()),
            include: self.include.clone(),
        };
        pricer::check_method(self.method.as_ref(), &portfolio.model)?;
        let is_on_grid = matches!(portfolio.model, Dynamics::ShortRate(_))
            && !matches!(self.method, Some(Method::MonteCarlo(_)));
        Ok(Box::new(PortfolioJob {
            parts: parts(&self.bonds, is_on_grid),
            portfolio: Arc::new(portfolio),
            in_turns: None,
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
        const AT_QUOTE: [&str; 8] = [
            "cleanPrice",
            "marketValue",
            "yieldToWorst",
            "optionAdjustedSpread",
            "optionValue",
            "effectiveDuration",
            "effectiveConvexity",
            "callProbabilityWithinYear",
        ];
        let at_quote = if result.at_quotes.is_some() { &AT_QUOTE[..] } else { &[] };
        let heading = TERMS.iter().chain(&FIGURES).chain(&["problem"]).map(|name| json!(name));
        let quoted = at_quote.iter().map(|name| json!(format!("atQuote.{name}")));
        let mut table = vec![heading.chain(quoted).collect()];
        for (bond, row) in self.bonds.iter().zip(&result.rows) {
            let (terms, figures) = (json!(bond), json!(row.value));
            let problem = Value::from(row.problem.as_ref().map(|problem| problem.message.as_str()));
            let cells = TERMS
                .iter()
                .map(|name| terms[name].clone())
                .chain(FIGURES.iter().map(|name| figures[name].clone()));
            let quoted = at_quote.iter().map(|name| figures["atQuote"][name].clone());
            table.push(cells.chain([problem]).chain(quoted).collect());
        }
        super::csv::write(&table)
    }
}

/// The bonds of each part. One that is slow to price has a part to itself.
fn parts(bonds: &[Holding], is_on_grid: bool) -> Vec<Range<usize>> {
    let work = |holding: &Holding| {
        let rights = match &holding.product {
            None => return 1,
            Some(Product::FixedRate(bond)) if is_on_grid && bond.make_whole.is_none() => {
                [&bond.call, &bond.put]
            }
            Some(Product::ZeroCoupon(bond)) if is_on_grid => [&bond.call, &bond.put],
            Some(_) => return WORK_PER_PART,
        };
        let of_right =
            |terms: &ExerciseTerms| if terms.continuous == Some(true) { WORK_PER_PART } else { 4 };
        rights.into_iter().flatten().map(of_right).max().unwrap_or(1)
    };
    let (mut parts, mut last_work) = (Vec::<Range<usize>>::new(), 0);
    for (index, work) in bonds.iter().map(work).enumerate() {
        last_work += work;
        match parts.last_mut().filter(|_| last_work <= WORK_PER_PART) {
            Some(part) => part.end += 1,
            None => {
                parts.push(index..index + 1);
                last_work = work;
            }
        }
    }
    parts
}

struct PortfolioJob {
    parts: Vec<Range<usize>>,
    portfolio: Arc<PortfolioPricer>,
    /// In place of the parts, where work is done in turns: the holding that is under way.
    in_turns: Option<Resumable<HoldingResult>>,
    bonds: Vec<Holding>,
    results: Vec<HoldingResult>,
    warnings: Vec<Warning>,
}

impl Work for PortfolioJob {
    fn next_round(&mut self) -> Result<Option<Round>> {
        while let Some(bond) = self.bonds.get(self.results.len()).filter(|_| turn::is_taken()) {
            let work = self.in_turns.get_or_insert_with(|| {
                let (portfolio, bond) = (self.portfolio.clone(), bond.clone());
                Resumable::new(async move {
                    turn::pause().await;
                    portfolio.price(&bond).await
                })
            });
            let Some(result) = work.resume() else { return Ok(Some(Round::default())) };
            self.results.push(result);
            self.in_turns = None;
        }
        let parts = self.parts.len() as u32;
        Ok((self.results.len() < self.bonds.len()).then_some(Round { context: Vec::new(), parts }))
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        let bonds = self.bonds[self.parts.get(part as usize).cloned().unwrap_or_default()].iter();
        json::write(&bonds.map(|bond| turn::finish(self.portfolio.price(bond))).collect::<Vec<_>>())
            .into_bytes()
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
