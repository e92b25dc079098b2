//! The straight price, payment by payment.

use serde::Serialize;

use super::valuation::Valuation;
use crate::math::exp;
use crate::methods::pricer::{Change, Estimate, Priced};
use crate::methods::with_tail;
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

/// One scheduled payment. A floating one is that which is expected without calls and puts, under the forward
/// measure of its date.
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
    /// Principal, with a zero's accretion. At a perpetual's cut-off it is the value of all later payments.
    pub principal: f64,
    /// The value at settlement of 1 on the payment date, with the spread.
    pub discount_factor: f64,
    /// The probability of no default until then.
    pub survival: f64,
    /// Interest and principal, times both of those.
    pub value: f64,
    /// The error estimate of `value`, where coupons float.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value_error: Option<f64>,
}

impl Valuation<'_> {
    pub(crate) fn cash_flows(&self) -> Priced<CashFlows> {
        let (market, (security, schedule)) = (&self.inputs.market, self.inputs.security()?);
        let (start, outstanding) =
            (market.time(schedule.settlement), security.outstanding(schedule.settlement));
        let row = |payment: Payment, error: Option<f64>| {
            let payment = with_tail(payment, schedule.tail);
            let time = market.time(payment.paid).max(start);
            let discount_factor =
                exp(-(market.curve.term_rate(start, time) + market.spread) * (time - start));
            let survival = exp(-market.hazard_rate * (time - start));
            let (interest, principal) =
                (payment.interest / outstanding, payment.principal / outstanding);
            CashFlow {
                date: payment.due,
                payment_date: payment.paid,
                interest,
                principal,
                discount_factor,
                survival,
                value: (interest + principal) * discount_factor * survival,
                value_error: error.map(|error| error / outstanding * discount_factor * survival),
            }
        };
        let (owed, mut recovery_value) =
            (security.owed_after(schedule.settlement), schedule.recovery_value());
        if !schedule.is_floating() {
            return Ok(CashFlows {
                payments: owed.map(|payment| row(payment, None)).collect(),
                recovery_value,
            });
        }

        let coupons = self.pricer.forward_coupons(&self.bump(Change::None))?;
        let has_target = schedule.target.is_some();
        let expected = |payment: Payment| {
            let index = schedule.coupons.partition_point(|coupon| coupon.period.end < payment.due);
            let (period, coupon) = (&schedule.coupons[index].period, &coupons[index]);
            let per_rate = schedule.coupons[index].unit_amount;
            // Without a target the principal is known.
            let per_share = if has_target { 100.0 * period.outstanding } else { 0.0 };
            let terms = [&coupon.rate, &coupon.redemption];
            let error =
                Estimate::combine(terms, |[rate, share]| per_rate * rate + per_share * share)
                    .error();
            let principal =
                if has_target { per_share * coupon.redemption.value() } else { payment.principal };
            row(
                Payment { interest: per_rate * coupon.rate.value(), principal, ..payment },
                Some(error),
            )
        };
        // A coupon that goes to the seller may still reach the target, and the principal is the buyer's.
        let sellers =
            security.ex_coupon(schedule.settlement).map_or(schedule.settlement, |next| next.due);
        let is_owed = |row: &CashFlow| {
            let is_repaid =
                has_target || row.date > schedule.settlement || row.date == security.maturity;
            row.date > sellers || (is_repaid && row.principal > 0.0)
        };
        let unpaid = security.payments[security.period_index(market.date)..].iter().copied();
        let payments: Vec<_> = unpaid.map(expected).filter(is_owed).collect();
        if has_target && recovery_value > 0.0 {
            // It stops with the note, so it is what the payments leave of the straight price.
            recovery_value = self.price(Change::None)?.straight
                - payments.iter().map(|each| each.value).sum::<f64>();
        }
        Ok(CashFlows { payments, recovery_value })
    }
}
