//! A snowball as its tree and its lattice take it: one coupon is carried, and they stop only as periods start.

use super::Obstacle;
use crate::market::{DiscountCurve, Snapshot};
use crate::math::lanes;
use crate::methods::schedule::{Flow, PricingSchedule};
use crate::products::{Coupon, ExerciseRight, LinearFormula, Side};

/// One remaining period, from its fixing to the next.
pub(super) struct Period<'a> {
    pub(super) end: f64,
    pub(super) accrual: f64,
    pub(super) formula: LinearFormula,
    /// Today's growth of 1 over the period.
    pub(super) growth: f64,
    /// The coupon, for a rate of 1.
    pub(super) unit_payment: Option<Flow>,
    /// What else it pays whether or not the note is then called: recovery, and at last the principal.
    pub(super) flows: &'a [Flow],
    /// The call price as it ends.
    pub(super) call: Option<Flow>,
}

impl Period<'_> {
    /// The value today of its payments, if they are certain.
    pub(super) fn value(&self, coupon: f64) -> f64 {
        let known: f64 = self.flows.iter().map(|flow| flow.value).sum();
        known + self.unit_payment.map_or(0.0, |payment| payment.value * coupon)
    }

    /// The floating rate where the period's discount factor is this multiple of today's forward one.
    pub(super) fn rate(&self, relative_discount: f64) -> f64 {
        (self.growth / relative_discount - 1.0) / self.accrual
    }
}

pub(super) struct SnowballProblem<'a> {
    /// The first starts today, so its coupon is fixed.
    pub(super) periods: Vec<Period<'a>>,
    pub(super) curve: &'a DiscountCurve,
}

impl<'a> SnowballProblem<'a> {
    pub(super) fn new(schedule: &'a PricingSchedule, market: &Snapshot) -> Result<Self, Obstacle> {
        if schedule.target.is_some() {
            return Err("a target");
        }
        if schedule.named_indexes().is_some() {
            return Err("an index");
        }
        if schedule.has_refinancing_cost() {
            return Err("a refinancing cost");
        }
        let curve = &schedule.curve;
        let period = |start: f64, end: f64, accrual, formula| Period {
            end,
            accrual,
            formula,
            growth: curve.discount(start) / curve.discount(end),
            unit_payment: None,
            flows: &[],
            call: None,
        };
        let (mut periods, mut flows_paid) = (Vec::new(), 0);
        let mut decisions = schedule.decisions.iter().peekable();
        let mut call_on = |date| {
            let is_plain = |right: &ExerciseRight| {
                right.side == Side::Call && right.decided == date && right.due == date
            };
            decisions.next_if(|next| is_plain(&next.right)).map(|call| call.payoff)
        };
        let issue = schedule.coupons[0].period.start;
        if market.date < issue {
            flows_paid = schedule.flows.partition_point(|flow| flow.time <= market.time(issue));
            let wait = period(0.0, market.time(issue), 1.0, LinearFormula::fixed(0.0));
            periods.push(Period {
                flows: &schedule.flows[..flows_paid],
                call: call_on(issue),
                ..wait
            });
        }
        for coupon in &schedule.coupons {
            let terms = &coupon.period;
            let formula = match terms.coupon {
                Coupon::Fixed(rate) => LinearFormula::fixed(rate),
                Coupon::Linear { observation, formula } if observation.fixing == terms.start => {
                    formula
                }
                Coupon::Linear { .. } => return Err("a fixing lag"),
                _ => return Err("a range"),
            };
            periods.push(Period {
                unit_payment: Some(coupon.unit_payment),
                flows: &schedule.flows
                    [std::mem::replace(&mut flows_paid, coupon.flows_paid)..coupon.flows_paid],
                call: call_on(terms.end),
                ..period(
                    market.time(terms.start.max(market.date)),
                    market.time(terms.end),
                    terms.accrual,
                    formula,
                )
            });
        }
        if decisions.next().is_some() {
            return Err(
                "puts, or calls that notice, a calendar or their own dates take off its coupon dates",
            );
        }
        let first = &mut periods[0];
        let fixing = schedule.coupons[0].past_fixing().unwrap_or_else(|| first.rate(1.0));
        first.formula = LinearFormula::fixed(
            first.formula.rate(lanes::first(schedule.coupon_state.previous), fixing),
        );
        Ok(Self { periods, curve })
    }
}
