mod issue;
mod job;
mod result;

pub use issue::{IssueTerms, IssuerProfit};
use job::PriceJob;
pub use result::PriceResult;
use serde::{Deserialize, Serialize};

use super::request::{Version, request_struct};
use crate::analytics::{Quote, TaxRates};
use crate::base::Result;
use crate::base::job::{AnyJob, finish};
use crate::calibration::FitTo;
use crate::market::Market;
use crate::methods::Method;
use crate::models::Model;
use crate::products::Product;

request_struct! {
    /// Values a product on a market under a model.
    pub struct PriceRequest {
        /// The valuation date, rates and credit.
        pub market: Market,
        /// What is valued.
        pub product: Product,
        /// How rates move.
        pub model: Model,
        /// Replaces the model's volatility with steps fitted to `market.swaptions`, for this bond.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fit_to: Option<FitTo>,
        /// Defaults to the best method for the product and model.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub method: Option<Method>,
        /// A market price, from which to find yields and spreads.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub quote: Option<Quote>,
        /// For a tax-exempt bond with a quote, the rates from which to find its yield after tax.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tax: Option<TaxRates>,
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
    /// The mean floating coupon in each period.
    ExpectedCoupons,
    /// Where the floating rate may go.
    RateFan,
    /// The price with its coupon, range or target changed.
    WhatIfs,
    /// The price across volatilities, mean reversions, shifts and first call dates.
    Sweeps,
    /// The prices, the sensitivities and the other included results, at the quote's option-adjusted spread.
    AtQuote,
    /// The response to each expiry's swaption quotes. It needs `fitTo`.
    VegaByExpiry,
}

impl PriceRequest {
    /// A request for the bare price, by the default method.
    pub fn new(market: Market, product: impl Into<Product>, model: impl Into<Model>) -> Self {
        Self {
            version: Version::CURRENT,
            market,
            product: product.into(),
            model: model.into(),
            fit_to: None,
            method: None,
            quote: None,
            tax: None,
            issue: None,
            include: Vec::new(),
        }
    }

    /// Values the product.
    ///
    /// # Errors
    /// If a value is out of range or at odds with another. The error names its field.
    pub fn run(&self) -> Result<PriceResult> {
        finish(&mut *self.job()?, &mut |_| ())
    }

    pub(super) fn job(&self) -> Result<AnyJob<PriceResult>> {
        Ok(Box::new(PriceJob::new(self)?))
    }
}
