use serde::{Deserialize, Serialize};

use super::request::{Version, request_struct};
use crate::analytics::{
    BoundaryPoint, CashFlows, Implied, KeyRate, ParRate, Quote, Redemption, Scenario,
    Sensitivities, ShiftedPrice, Valuation,
};
use crate::base::{Error, Result, Warning, Within};
use crate::market::Market;
use crate::methods::Method;
use crate::models::Model;
use crate::products::Product;
use crate::time::Date;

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
}

/// What a product is worth. Prices are per 100 of outstanding face, or of issue price for a zero.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PriceResult {
    /// What a buyer pays.
    pub dirty_price: f64,
    /// The dirty price less `accruedInterest`.
    pub clean_price: f64,
    /// The dirty price without the calls and puts.
    pub straight_price: f64,
    /// The straight price less the dirty price: what the calls cost the holder. Puts make it negative.
    pub option_value: f64,
    /// Interest since the last coupon, or a zero's accretion since issue.
    pub accrued_interest: f64,
    /// The numerical error of the dirty price, clean price and option value.
    pub error_estimate: f64,
    /// The day that the prices are for.
    pub settlement_date: Date,
    /// The probability of each way to end, and the expected life.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redemption: Option<Redemption>,
    /// The rates at which each right is used. A date is left out if no plausible rate changes the choice.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exercise_boundary: Option<Vec<BoundaryPoint>>,
    /// Effective duration and convexity, DV01 and vega.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sensitivities: Option<Sensitivities>,
    /// The price against parallel shifts from −3% to +3%.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shifted_prices: Option<Vec<ShiftedPrice>>,
    /// The duration to each part of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_rates: Option<Vec<KeyRate>>,
    /// The price after parallel, steeper and flatter moves of the curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scenarios: Option<Vec<Scenario>>,
    /// The payments that make up the straight price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cash_flows: Option<CashFlows>,
    /// The coupon or yield that prices at par.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub par_rate: Option<ParRate>,
    /// What the quote implies.
    #[serde(flatten)]
    pub implied: Implied,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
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
            include: Vec::new(),
        }
    }

    /// Values the product.
    ///
    /// # Errors
    /// If a value is out of range or at odds with another. The error names its field.
    pub fn run(&self) -> Result<PriceResult> {
        let mut warnings = Vec::new();
        let market = self.market.resolve().within("market")?;
        let bond = self.product.resolve(&mut warnings).within("product")?;
        let model = self.model.resolve(&mut warnings).within("model")?;
        let valuation =
            Valuation::new(&bond, &market, &model, self.method.as_ref(), &mut warnings)?;

        let wants = |result| self.include.contains(&result);
        let needs_endings = wants(Include::Redemption) || wants(Include::ExerciseBoundary);
        let endings = needs_endings.then(|| valuation.endings()).transpose()?;
        let endings_for = |result| endings.as_ref().filter(|_| wants(result));
        let (dirty_price, straight_price) =
            (valuation.converged.price, valuation.timeline.straight_price());
        let implied = match self.quote {
            Some(quote) => {
                let dirty = quote.with_accrued(valuation.accrued()).within("quote")?;
                valuation.implied(dirty, wants(Include::ImpliedVolatility), &mut warnings)?
            }
            None if wants(Include::ImpliedVolatility) => {
                return Err(Error::missing("quote", "a price to imply the volatility from"));
            }
            None => Implied::default(),
        };
        Ok(PriceResult {
            key_rates: wants(Include::KeyRates).then(|| valuation.key_rates()).transpose()?,
            scenarios: wants(Include::Scenarios).then(|| valuation.scenarios()).transpose()?,
            cash_flows: wants(Include::CashFlows).then(|| valuation.cash_flows()),
            par_rate: wants(Include::ParRate)
                .then(|| valuation.par_rate(&self.product, &mut warnings))
                .transpose()?
                .flatten(),
            implied,
            dirty_price,
            clean_price: dirty_price - valuation.accrued(),
            straight_price,
            option_value: straight_price - dirty_price,
            accrued_interest: valuation.accrued(),
            error_estimate: valuation.converged.error,
            settlement_date: valuation.settlement,
            redemption: endings_for(Include::Redemption).map(|endings| endings.redemption()),
            exercise_boundary: endings_for(Include::ExerciseBoundary)
                .map(|endings| endings.boundary()),
            sensitivities: wants(Include::Sensitivities)
                .then(|| valuation.sensitivities())
                .transpose()?,
            shifted_prices: wants(Include::ShiftedPrices)
                .then(|| valuation.shifted_prices())
                .transpose()?,
            warnings,
        })
    }
}
