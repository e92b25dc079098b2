//! Requests about a note's coupons, and about what its model needs.

use serde::Serialize;

use super::IssueTerms;
use super::request::{Version, request_struct};
use crate::base::{Error, ErrorCode, Result, Warning, Within, check};
use crate::calibration::{CorrelationEstimate, estimate_correlation};
use crate::market::{DatedCurve, Fixings, Market, Observation};
use crate::methods::PricingSchedule;
use crate::products::{Contract, Horizon, Product, Security};
use crate::time::Date;

request_struct! {
    /// What a note pays along one path of its floating rate, if it is never called.
    pub struct CouponsRequest {
        /// A note, or a bond whose coupons float. A perpetual is followed for about thirty years.
        pub product: Product,
        /// The floating rate from the issue date on. Each holds until the next.
        pub fixings: Vec<Observation>,
        /// Discounts the payments, for `presentValue`. Up to its date, the product's `pastFixings` and
        /// `currentCoupon` then take the place of `fixings`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub market: Option<Market>,
        /// What the product is sold for, from which to find the issuer's margin. It needs `market`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub issue: Option<IssueTerms>,
    }
}

/// A note's coupons along one path.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Coupons {
    /// Until maturity, or until the note reaches its target.
    pub coupons: Vec<PaidCoupon>,
    /// The dirty price of these coupons and the principal, on the market's curve, spread and credit. The
    /// path does not move that curve. Absent if all is paid by the valuation date.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub present_value: Option<f64>,
    /// The issue price and fee, less that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issuer_margin: Option<f64>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// One period's coupon.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PaidCoupon {
    /// When its period starts.
    pub start_date: Date,
    /// When it is paid.
    pub date: Date,
    /// As an annual rate.
    pub rate: f64,
    /// Per 100.
    pub amount: f64,
    /// With all the amounts before it.
    pub total: f64,
}

impl CouponsRequest {
    /// A request for `product`'s coupons under `fixings`.
    pub fn new(product: impl Into<Product>, fixings: Vec<Observation>) -> Self {
        Self {
            version: Version::CURRENT,
            product: product.into(),
            fixings,
            market: None,
            issue: None,
        }
    }

    /// Works out the coupons.
    ///
    /// # Errors
    /// If the product is no valid note, or the fixings start too late.
    pub fn run(&self) -> Result<Coupons> {
        let mut warnings = Vec::new();
        let start = self.fixings.iter().map(|fixing| fixing.date).min().unwrap_or(Date::MIN);
        let contract =
            self.product.resolve(Horizon::new(start, 30), &mut warnings).within("product")?;
        let Contract::Security(note @ Security { periods, floating: Some(floating), .. }) =
            &contract
        else {
            let accepted = "a note, or a bond whose coupons float";
            return Err(Error::new(ErrorCode::Unsupported, "product.kind", (), accepted));
        };
        let path = Fixings::new("fixings", &self.fixings)?;
        let market = self.market.as_ref().map(Market::resolve).transpose().within("market")?;
        let rates = floating.rates(note, path, market.as_ref().map(|market| market.date))?;
        let issue = self.issue.map(IssueTerms::checked).transpose()?;
        if issue.is_some() && market.is_none() {
            return Err(Error::missing("market", "a market, which issue needs"));
        }
        let paid = note.paying(&rates);
        let present_value = match market.filter(|market| market.date < paid.maturity) {
            Some(market) => {
                let schedule = PricingSchedule::new(&paid, &market, &mut warnings)?;
                market.curve.add_warnings("market.curve", schedule.end, &mut warnings);
                Some(schedule.known_value())
            }
            None => None,
        };
        let issuer_margin = issue.zip(present_value).map(|(issue, value)| issue.margin(value));
        let mut total = 0.0;
        let coupons = periods.iter().zip(rates).map(|(period, rate)| {
            let amount = 100.0 * period.outstanding * rate * period.accrual;
            total += amount;
            PaidCoupon { start_date: period.start, date: period.end, rate, amount, total }
        });
        Ok(Coupons { coupons: coupons.collect(), present_value, issuer_margin, warnings })
    }
}

request_struct! {
    /// Estimates how forward rates move together, from a history of par curves.
    pub struct EstimateCorrelationRequest {
        /// From 20 to 10,000 days, in any order.
        pub curves: Vec<DatedCurve>,
        /// Where each forward starts. It ends at the next. Defaults to 0, 0.5, 1, 2, 3, 5, 7, 10 and 20.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub years: Option<Vec<f64>>,
    }
}

impl EstimateCorrelationRequest {
    /// A request for the usual terms.
    pub fn new(curves: Vec<DatedCurve>) -> Self {
        Self { version: Version::CURRENT, curves, years: None }
    }

    /// Estimates the correlations.
    ///
    /// # Errors
    /// If a curve is invalid, there are too few, or a forward never changes.
    pub fn run(&self) -> Result<CorrelationEstimate> {
        let years =
            self.years.as_deref().unwrap_or(&[0.0, 0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 20.0]);
        check::length("years", years.len(), 2..=200)?;
        check::increasing("years", years)?;
        estimate_correlation(&self.curves, years)
    }
}
