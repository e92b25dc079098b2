//! A security's remaining payments and decisions in model time, valued on today's market.

use std::ops::Range;

use crate::base::{Result, Warning, sort_by};
use crate::market::{DiscountCurve, Snapshot};
use crate::math::{exp, legendre};
use crate::products::{CouponPeriod, CouponState, ExerciseRight, Security, Side, Target};
use crate::time::Date;

/// Payments are made in this order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct PaymentOrder {
    paid: Date,
    /// `None` for recovery on a default up to that day, which comes before the day's payments.
    due: Option<Date>,
}

impl PaymentOrder {
    pub(super) fn new(paid: Date, due: Date) -> Self {
        Self { paid, due: Some(due) }
    }
}

/// A known amount.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flow {
    order: PaymentOrder,
    pub(super) time: f64,
    /// What the flow adds to the price if no right is used. It allows for default and the spread,
    /// so a method need only supply the randomness of rates.
    pub(super) value: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Decision {
    pub(crate) right: ExerciseRight,
    pub(crate) time: f64,
    /// The flows that the holder still gets after exercise, while the notice runs. Earlier flows
    /// are paid before the decision.
    pub(super) during_notice: Range<usize>,
    pub(super) payoff: Flow,
    /// A note's accrued interest between coupon dates, for a coupon rate of 1.
    pub(super) unit_accrued: Option<Flow>,
}

impl Decision {
    /// What the one who decides gains by exercise.
    #[inline(always)]
    pub(super) fn gain(&self, held: f64, exercised: f64) -> f64 {
        let sign = if self.right.side == Side::Call { 1.0 } else { -1.0 };
        sign * (held - exercised)
    }
}

/// A note's coupon that is not yet paid.
#[derive(Clone, Debug)]
pub(crate) struct ScheduledCoupon {
    pub(crate) period: CouponPeriod,
    /// Its fixing, if that is past. For a range, the past days that were inside.
    pub(super) observed: Option<f64>,
    /// The coupon, for a rate of 1. It is worth nothing if it goes to the seller.
    pub(super) unit_payment: Flow,
    /// The principal, should this coupon reach the target.
    pub(super) redemption: Flow,
    /// How many flows are paid up to this coupon.
    pub(super) flows_paid: usize,
}

/// Values are as of settlement, per 100 of the face that is then outstanding.
#[derive(Clone, Debug)]
pub(crate) struct PricingSchedule {
    pub(crate) settlement: Date,
    pub(crate) accrued: f64,
    /// In order of payment. Recovery appears as small flows at the points of an integration rule.
    pub(super) flows: Vec<Flow>,
    /// The times of the flows that are scheduled payments.
    pub(super) payment_times: Vec<f64>,
    /// Those of a note. A bond's are among the flows.
    pub(crate) coupons: Vec<ScheduledCoupon>,
    /// What is carried into the first of them.
    pub(super) coupon_state: CouponState,
    pub(crate) target: Option<Target>,
    pub(crate) decisions: Vec<Decision>,
    pub(crate) curve: DiscountCurve,
    /// The time of the last payment.
    pub(crate) end: f64,
}

impl PricingSchedule {
    pub(crate) fn new(
        security: &Security,
        market: &Snapshot,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let settlement = security.settlement(market.date)?;
        let exponent =
            |time: f64| market.curve.exponent(time) + (market.hazard_rate + market.spread) * time;
        let at_settlement = exponent(market.time(settlement));
        let outstanding = security.outstanding(settlement);
        let flow_at = |order, time: f64, amount: f64| Flow {
            order,
            time,
            value: amount / outstanding * exp(at_settlement - exponent(time)),
        };
        let time = |date: Date| market.time(date.max(settlement));
        let flow = |paid, due, amount| flow_at(PaymentOrder::new(paid, due), time(paid), amount);

        let owed = security.owed_after(settlement);
        let mut flows: Vec<_> =
            owed.map(|owed| flow(owed.paid, owed.due, owed.interest + owed.principal)).collect();
        let (last, payment_times) =
            (flows[flows.len() - 1], flows.iter().map(|flow| flow.time).collect());
        let rights: Vec<_> = security.open_rights(market.date, settlement).collect();

        if market.hazard_rate * market.recovery > 0.0 {
            let mut events: Vec<_> = flows.iter().map(|flow| flow.order.paid).collect();
            events.extend(rights.iter().flat_map(|right| [right.decided, right.paid]));
            events.retain(|date| (settlement..=last.order.paid).contains(date));
            events.push(settlement);
            sort_by(&mut events, |date| *date);
            events.dedup();
            for span in events.windows(2) {
                let rate =
                    100.0 * security.outstanding(span[0]) * market.recovery * market.hazard_rate;
                let (order, points) = (
                    PaymentOrder { paid: span[1], due: None },
                    smooth_points(&market.curve, time(span[0]), time(span[1])),
                );
                flows.extend(points.map(|(time, years)| flow_at(order, time, rate * years)));
            }
            sort_by(&mut flows, |flow| flow.order);
        }
        // A note's periods repay nothing until the last.
        flows.retain(|flow| security.floating.is_none() || flow.value != 0.0);

        let mut schedule = Self {
            settlement,
            accrued: security.known_accrued(settlement) / outstanding,
            flows,
            payment_times,
            coupons: Vec::new(),
            coupon_state: CouponState::default(),
            target: None,
            decisions: Vec::new(),
            curve: market.curve.clone(),
            end: last.time,
        };
        let decision = |right: &ExerciseRight| {
            let payoff = flow(right.paid, right.due, right.amount);
            let unit_accrued = security.floating.as_ref().map(|_| {
                let period = &security.periods[security.period_index(right.due)];
                let years = security.accrued_years(period, right.due);
                flow(right.paid, right.due, 100.0 * period.outstanding * years)
            });
            let decided = PaymentOrder::new(right.decided, right.decided);
            Decision {
                right: *right,
                time: market.time(right.decided),
                during_notice: schedule.flows_paid(decided)..schedule.flows_paid(payoff.order),
                unit_accrued: unit_accrued.filter(|flow| flow.value != 0.0),
                payoff,
            }
        };
        schedule.decisions = rights.into_iter().map(decision).collect();

        if let Some(floating) = &security.floating {
            let forecast = |date| {
                let (deposit, discount) =
                    (security.deposit(date), |date| market.curve.discount(market.time(date)));
                (discount(date) / discount(deposit.end) - 1.0) / deposit.accrual
            };
            let seasoned =
                floating.season(security, market.date, settlement, &forecast, warnings)?;
            let payments = &security.payments[security.period_index(market.date)..];
            for (each, payment) in seasoned.periods.iter().zip(payments) {
                let (face, is_owed) =
                    (100.0 * each.period.outstanding, f64::from(payment.due > settlement));
                let redemption = flow(payment.paid, payment.due, face);
                schedule.coupons.push(ScheduledCoupon {
                    period: each.period,
                    observed: each.observed,
                    unit_payment: flow(
                        payment.paid,
                        payment.due,
                        is_owed * face * each.period.accrual,
                    ),
                    flows_paid: schedule.flows_paid(redemption.order),
                    redemption,
                });
            }
            (schedule.accrued, schedule.coupon_state) =
                (seasoned.accrued / outstanding, seasoned.state);
            schedule.target = floating.target;
        }
        Ok(schedule)
    }

    /// Whether the coupons depend on rates.
    pub(crate) fn is_floating(&self) -> bool {
        !self.coupons.is_empty()
    }

    /// How many flows come no later than `order`.
    pub(super) fn flows_paid(&self, order: PaymentOrder) -> usize {
        self.flows.partition_point(|flow| flow.order <= order)
    }

    /// Makes every price of a bond clean.
    pub(super) fn take_off_accrued(&mut self) {
        let order = PaymentOrder::new(Date::MIN, Date::MIN);
        self.flows.insert(0, Flow { order, time: 0.0, value: -self.accrued });
        for Decision { during_notice, .. } in &mut self.decisions {
            *during_notice = during_notice.start + 1..during_notice.end + 1;
        }
    }

    /// The value of the flows. For a bond it is the price without any call or put.
    pub(crate) fn known_value(&self) -> f64 {
        self.flows.iter().map(|flow| flow.value).sum()
    }

    /// The part of that which comes from recovery.
    pub(crate) fn recovery_value(&self) -> f64 {
        self.flows
            .iter()
            .filter(|flow| flow.order.due.is_none())
            .fold(0.0, |sum, flow| sum + flow.value)
    }

    /// Keeps a method's rounding from making a right look harmful to its owner.
    pub(super) fn bounded(&self, price: f64, straight: f64) -> f64 {
        let has = |side| self.decisions.iter().any(|decision| decision.right.side == side);
        let price = if has(Side::Put) { price } else { price.min(straight) };
        if has(Side::Call) { price } else { price.max(straight) }
    }
}

/// Integration points from `start` to `end`, cut where the curve has a corner.
fn smooth_points(curve: &DiscountCurve, start: f64, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let cuts = curve.knots().filter(move |knot| start < *knot && *knot < end).chain([end]);
    cuts.scan(start, |from, to| Some(legendre::over_years(std::mem::replace(from, to), to)))
        .flatten()
}
