use serde::{Deserialize, Serialize};

use super::{Product, Quote};
use crate::time::Date;

/// One row of a listing or portfolio table: what the table says, and the product made of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Holding {
    /// A code, such as the exchange's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// Its short name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Who owes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issuer: Option<String>,
    /// A code such as `USD`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub currency: Option<String>,
    /// The face held, or for a `zeroCoupon` the issue price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<f64>,
    /// As listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub issue_date: Option<Date>,
    /// As listed. A perpetual has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maturity_date: Option<Date>,
    /// Years from issue to maturity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tenor_years: Option<f64>,
    /// The coupon rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coupon: Option<f64>,
    /// A zero's accretion yield, which the Taipei Exchange calls its IRR.
    #[serde(rename = "yield", skip_serializing_if = "Option::is_none")]
    pub accretion_yield: Option<f64>,
    /// Years from issue to the first call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub non_call_years: Option<f64>,
    /// Years between calls. Zero means a single call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_every_years: Option<f64>,
    /// Its market price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quote: Option<Quote>,
    /// The table hints at a call that it does not describe, and that `product` lacks.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub may_be_callable: bool,
    /// The terms, as a `price` request takes them. Absent if there is a `problem`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub product: Option<Product>,
    /// Why the row gives no product.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<Problem>,
}

impl Holding {
    /// The earliest call that the row gives. In a table of next calls, that is the next.
    pub(crate) fn first_call(&self) -> Option<Date> {
        let call = match &self.product {
            Some(Product::ZeroCoupon(terms)) => terms.call.as_ref(),
            Some(Product::FixedRate(terms)) => terms.call.as_ref(),
            Some(Product::Bond(terms)) => terms.call.as_ref(),
            _ => None,
        };
        let dated = call.and_then(|call| {
            let listed = call.dates.iter().flatten().map(|right| right.date);
            listed.chain(call.first_date).chain(call.continuous_from).min()
        });
        dated.or_else(|| Some(self.issue_date?.add_months(self.non_call_months()?)))
    }

    pub(crate) fn non_call_months(&self) -> Option<i32> {
        self.non_call_years.map(|years| (12.0 * years).round() as i32)
    }
}

/// Why a row cannot be valued.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// The kind of reason.
    pub code: ProblemCode,
    /// The reason as an English sentence.
    pub message: String,
}

/// Why a row cannot be valued. A code keeps its meaning in every release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ProblemCode {
    /// The bond never matures.
    Perpetual,
    /// The table does not give the call dates.
    CallNotGiven,
    /// The table gives neither a coupon nor a yield.
    RateNotGiven,
    /// A cell is unreadable, or the terms are invalid.
    InvalidTerms,
    /// The bond is in another currency than the curve.
    OtherCurrency,
    /// The bond matured before the valuation date.
    Matured,
    /// The row is of cash or another asset.
    NotABond,
    /// The coupon floats or steps, and the table does not say how.
    CouponNotFixed,
    /// The bond is linked to inflation.
    InflationLinked,
    /// The bond is backed by loans that prepay.
    MortgageOrAssetBacked,
    /// The bond is convertible or pre-refunded.
    OtherTerms,
}

impl Problem {
    pub(crate) fn new(code: ProblemCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }
}
