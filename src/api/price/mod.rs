mod result;

pub use result::PriceResult;
use serde::{Deserialize, Serialize};

use super::request::{Version, request_struct};
use crate::analytics::{
    Implied, ImpliedVolatilities, OptionPricer, Quote, Study, StudyJob, Valuation, Wanted,
};
use crate::base::job::{self, AnyJob, Done, Mapped};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check, json};
use crate::market::{Market, Snapshot};
use crate::methods::{Analytic, Method, ZeroOption};
use crate::models::{Dynamics, Model, ShortRate};
use crate::products::{Bond, Contract, Options, Product};

request_struct! {
    /// Values a product on a market under a model.
    pub struct PriceRequest {
        /// The valuation date, rates and credit.
        pub market: Market,
        /// What is valued.
        pub product: Product,
        /// How rates move.
        pub model: Model,
        /// Defaults to the best method for the product and model.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub method: Option<Method>,
        /// A market price, from which to find yields and spreads.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub quote: Option<Quote>,
        /// What the product is sold for, from which to find the issuer's margin.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub issue: Option<IssueTerms>,
        /// The costlier results to add, each under the field of the same name.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub include: Vec<Include>,
    }
}

/// A result that is computed only when asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Include {
    /// The probability of each way to end, and the expected life.
    Redemption,
    /// The rates at which each right is used.
    ExerciseBoundary,
    /// Effective duration and convexity, DV01 and vega.
    Sensitivities,
    /// The price against a parallel shift of rates.
    ShiftedPrices,
    /// The duration to each part of the curve.
    KeyRates,
    /// The price after parallel, steeper and flatter moves of the curve.
    Scenarios,
    /// The payments that make up the straight price.
    CashFlows,
    /// The coupon or yield that prices at par.
    ParRate,
    /// The volatility that gives the quote.
    ImpliedVolatility,
    /// A note's mean coupon in each period.
    ExpectedCoupons,
    /// Where a note's floating rate may go.
    RateFan,
    /// A note's price with its coupon, range or target changed.
    WhatIfs,
    /// A note's price across volatilities, mean reversions, shifts and first call dates.
    Sweeps,
}

/// What a buyer pays at issue.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct IssueTerms {
    /// Per 100.
    pub price: f64,
    /// On top of that, as a share of face. Defaults to 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee: Option<f64>,
}

impl IssueTerms {
    /// A price and a fee.
    pub fn new(price: f64, fee: f64) -> Self {
        Self { price, fee: Some(fee) }
    }

    fn proceeds(self) -> Result<f64> {
        Ok(check::number("issue.price", self.price, 0.0..=1e5)?
            + 100.0 * check::decimal("issue.fee", self.fee.unwrap_or(0.0), 0.0..=0.2)?)
    }
}

impl PriceRequest {
    /// A request for the bare price, by the default method.
    pub fn new(market: Market, product: impl Into<Product>, model: impl Into<Model>) -> Self {
        Self {
            version: Version::CURRENT,
            market,
            product: product.into(),
            model: model.into(),
            method: None,
            quote: None,
            issue: None,
            include: Vec::new(),
        }
    }

    /// Values the product.
    ///
    /// # Errors
    /// If a value is out of range or at odds with another. The error names its field.
    pub fn run(&self) -> Result<PriceResult> {
        job::finish(&mut *self.job()?, &mut |_| ())
    }

    pub(super) fn job(&self) -> Result<AnyJob<PriceResult>> {
        let mut warnings = Vec::new();
        let market = self.market.resolve().within("market")?;
        let contract = self.product.resolve(&mut warnings).within("product")?;
        let model = self.model.resolve(&mut warnings).within("model")?;
        let proceeds = self.issue.map(IssueTerms::proceeds).transpose()?;

        let is_simulated = matches!(self.method, Some(Method::MonteCarlo(_)));
        let job: AnyJob<PriceResult> = match (&contract, &model) {
            (Contract::Bond(bond), Dynamics::ShortRate(model)) if !is_simulated => {
                Box::new(Done(self.of_bond(bond, &market, model, warnings)?))
            }
            (Contract::Options(options), Dynamics::ShortRate(_) | Dynamics::Hjm(_))
                if !is_simulated =>
            {
                Box::new(Done(self.of_options(options, &market, &model, warnings)?))
            }
            _ => {
                let wanted = self.wanted_of_study(&contract)?;
                let study = Study { market: market.clone(), product: self.product.clone(), model };
                Box::new(Mapped(
                    Box::new(StudyJob::new(study, self.method.as_ref(), wanted, warnings)?),
                    PriceResult::of_study,
                ))
            }
        };
        Ok(Box::new(Mapped(job, move |mut result: PriceResult| {
            result.issuer_margin = proceeds.map(|proceeds| proceeds - result.dirty_price);
            if let Contract::Options(options) = &contract {
                result.volatilities = ImpliedVolatilities::of_cap_or_floor(
                    options,
                    &market,
                    result.dirty_price,
                    result.error_estimate,
                );
            }
            result
        })))
    }

    fn wants(&self, result: Include) -> bool {
        self.include.contains(&result)
    }

    /// Refuses any result that is asked for and not `offered`, and a quote unless one can be used.
    fn offers(&self, offered: &[Include]) -> Result<()> {
        if let Some(index) = self.include.iter().position(|result| !offered.contains(result)) {
            let names: Vec<String> = offered.iter().map(json::name).collect();
            let accepted =
                format!("one that this product and method offer: [{}]", names.join(", "));
            return Err(Error::new(
                ErrorCode::Unsupported,
                format!("include.{index}"),
                json::name(&self.include[index]),
                accepted,
            ));
        }
        if self.quote.is_some() && !offered.contains(&Include::ImpliedVolatility) {
            return Err(Error::new(
                ErrorCode::Unsupported,
                "quote",
                (),
                "a quote only for a bond that is not simulated",
            ));
        }
        Ok(())
    }

    fn wanted_of_study(&self, contract: &Contract) -> Result<Wanted> {
        use Include::*;
        self.offers(match contract {
            Contract::Options(_) => &[Sensitivities, KeyRates],
            Contract::Bond(_) => &[Sensitivities, KeyRates, Redemption],
            Contract::Note(_) => {
                &[Sensitivities, KeyRates, Redemption, ExpectedCoupons, RateFan, WhatIfs, Sweeps]
            }
        })?;
        Ok(Wanted {
            redemption: self.wants(Redemption),
            expected_coupons: self.wants(ExpectedCoupons),
            rate_fan: self.wants(RateFan),
            sensitivities: self.wants(Sensitivities),
            key_rates: self.wants(KeyRates),
            what_ifs: self.wants(WhatIfs),
            sweeps: self.wants(Sweeps),
        })
    }

    fn of_options(
        &self,
        options: &Options,
        market: &Snapshot,
        model: &Dynamics,
        mut warnings: Vec<Warning>,
    ) -> Result<PriceResult> {
        self.offers(&[])?;
        let tolerance = match self.method.as_ref().unwrap_or(&Analytic::default().into()) {
            Method::Analytic(settings) => settings.tolerance(),
            other => Err(other.unsupported("analytic or monteCarlo")),
        };
        let (tolerance, options) = (tolerance.within("method")?, ZeroOption::all(options, market)?);
        let (pricer, last) =
            (OptionPricer { model, curve: &market.curve, tolerance }, options[options.len() - 1]);
        let each = OptionPricer { tolerance: tolerance / options.len() as f64, ..pricer };
        let (mut price, mut error) = (0.0, 0.0);
        for option in &options {
            let found = each.prices(&[*option])?;
            (price, error) = (price + found.0[0], error + found.1);
        }
        market.curve.doubts("market.curve", last.maturity, &mut warnings);
        pricer.doubts(last.expiry, ("method.tolerance", error), &mut warnings);
        Ok(PriceResult { warnings, ..PriceResult::bare(market.date, (price, error), price, 0.0) })
    }

    fn of_bond(
        &self,
        bond: &Bond,
        market: &Snapshot,
        model: &ShortRate,
        mut warnings: Vec<Warning>,
    ) -> Result<PriceResult> {
        use Include::*;
        self.offers(&[
            Redemption,
            ExerciseBoundary,
            Sensitivities,
            ShiftedPrices,
            KeyRates,
            Scenarios,
            CashFlows,
            ParRate,
            ImpliedVolatility,
        ])?;
        let valuation = Valuation::new(bond, market, model, self.method.as_ref(), &mut warnings)?;
        let wants = |result| self.wants(result);
        let endings = (wants(Redemption) || wants(ExerciseBoundary))
            .then(|| valuation.endings())
            .transpose()?;
        let endings_for = |result| endings.as_ref().filter(|_| wants(result));
        let implied = match self.quote {
            Some(quote) => valuation.implied(
                quote.with_accrued(valuation.accrued()).within("quote")?,
                wants(ImpliedVolatility),
                &mut warnings,
            )?,
            None if wants(ImpliedVolatility) => {
                return Err(Error::missing("quote", "a price to imply the volatility from"));
            }
            None => Implied::default(),
        };
        let price = (valuation.converged.price, valuation.converged.error);
        Ok(PriceResult {
            redemption: endings_for(Redemption).map(|endings| endings.redemption()),
            exercise_boundary: endings_for(ExerciseBoundary).map(|endings| endings.boundary()),
            sensitivities: wants(Sensitivities).then(|| valuation.sensitivities()).transpose()?,
            shifted_prices: wants(ShiftedPrices).then(|| valuation.shifted_prices()).transpose()?,
            key_rates: wants(KeyRates).then(|| valuation.key_rates()).transpose()?,
            scenarios: wants(Scenarios).then(|| valuation.scenarios()).transpose()?,
            cash_flows: wants(CashFlows).then(|| valuation.cash_flows()),
            par_rate: wants(ParRate)
                .then(|| valuation.par_rate(&self.product, &mut warnings))
                .transpose()?
                .flatten(),
            implied,
            warnings,
            ..PriceResult::bare(
                valuation.settlement,
                price,
                valuation.timeline.straight_price(),
                valuation.accrued(),
            )
        })
    }
}
