//! The straight price, payment by payment.

use serde::Serialize;

use super::Valuation;
use crate::math::exp;
use crate::products::Payment;
use crate::time::Date;

/// The parts of the straight price, per 100 of outstanding face.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CashFlows {
    /// Each payment that goes to a buyer.
    pub payments: Vec<CashFlow>,
    /// The value of what a default would pay. With the payments' values it sums to the straight price.
    pub recovery_value: f64,
}

/// One scheduled payment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CashFlow {
    /// The date in the terms.
    pub date: Date,
    /// The business day on which it is paid.
    pub payment_date: Date,
    /// The coupon.
    pub interest: f64,
    /// Principal, with a zero's accretion.
    pub principal: f64,
    /// The value at settlement of 1 on the payment date, with the spread.
    pub discount_factor: f64,
    /// The probability of no default until then.
    pub survival: f64,
    /// Interest and principal, times both of those.
    pub value: f64,
}

impl Valuation<'_> {
    pub(crate) fn cash_flows(&self) -> CashFlows {
        let (market, outstanding) = (self.market, self.bond.outstanding(self.settlement));
        let start = market.time(self.settlement);
        let row = |payment: Payment| {
            let time = market.time(payment.paid).max(start);
            let discount_factor =
                exp(-(market.curve.term_rate(start, time) + market.spread) * (time - start));
            let survival = exp(-market.hazard_rate * (time - start));
            let (interest, principal) =
                (payment.interest / outstanding, payment.principal / outstanding);
            let value = (interest + principal) * discount_factor * survival;
            CashFlow {
                date: payment.due,
                payment_date: payment.paid,
                interest,
                principal,
                discount_factor,
                survival,
                value,
            }
        };
        CashFlows {
            payments: self.bond.owed_after(self.settlement).map(row).collect(),
            recovery_value: self.timeline.recovery_value,
        }
    }
}
