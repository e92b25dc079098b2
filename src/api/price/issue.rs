//! What the issuer makes by selling a product for more than it is worth.

use serde::{Deserialize, Serialize};

use crate::base::{Result, check};
use crate::math::{exp_m1, ln_1p};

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
    /// The face that is sold in all, to state the profit in money.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<f64>,
}

/// The issuer's margin, beside what the product costs it. Hedging and selling costs are left out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct IssuerProfit {
    /// The margin over the dirty price.
    pub total_return: f64,
    /// The error of `totalReturn` that comes from the price's `errorEstimate`.
    pub total_return_error: f64,
    /// The yearly rate that compounds to that by maturity, whenever the product ends. Absent for an
    /// option, a perpetual, and a life of under a month.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub annual_return: Option<f64>,
    /// The margin on `issue.amount`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<f64>,
}

impl IssueTerms {
    /// A price and a fee.
    pub fn new(price: f64, fee: f64) -> Self {
        Self { price, fee: Some(fee), amount: None }
    }

    pub(in crate::api) fn checked(self) -> Result<Self> {
        check::number("issue.price", self.price, 0.0..=1e5)?;
        check::decimal("issue.fee", self.fee.unwrap_or(0.0), 0.0..=0.2)?;
        check::number("issue.amount", self.amount.unwrap_or(0.0), 0.0..=1e15).map(|_| self)
    }

    /// Per 100, on a product that is worth `value`.
    pub(in crate::api) fn margin(self, value: f64) -> f64 {
        self.price + 100.0 * self.fee.unwrap_or(0.0) - value
    }

    /// None for a product that costs nothing. It matures in `years`.
    pub(super) fn profit(self, value: f64, error: f64, years: Option<f64>) -> Option<IssuerProfit> {
        let total_return = self.margin(value) / value;
        let years = years.filter(|years| *years >= 1.0 / 12.0);
        (value > 1e-6).then(|| IssuerProfit {
            total_return,
            total_return_error: (1.0 + total_return) * error / value,
            annual_return: years.map(|years| exp_m1(ln_1p(total_return) / years)),
            amount: self.amount.map(|face| face * self.margin(value) / 100.0),
        })
    }
}
