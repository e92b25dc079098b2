//! A security's remaining payments and decisions in model time, valued on today's market.

use std::ops::Range;

use super::make_whole::MakeWholeCall;
use crate::base::{Result, Warning, sort_by};
use crate::market::{DiscountCurve, Snapshot};
use crate::math::{exp, legendre};
use crate::products::{
    CouponPeriod, CouponState, ExerciseRight, Payment, SeasonedState, Security, Side, Target,
};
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
    /// What the issuer pays on top of `payoff`, to others than the holder.
    pub(super) refinancing_cost: Flow,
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
    /// False where that is zero only because the running coupon is not yet fixed.
    pub(crate) is_accrued_known: bool,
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
    /// The price of the decisions that are make-whole calls, and whether they are never taken.
    pub(super) make_whole: Option<MakeWholeCall>,
    pub(super) is_make_whole_waived: bool,
    /// Whether the accrued interest is taken off every price.
    pub(super) is_clean: bool,
    pub(crate) curve: DiscountCurve,
    /// The time of the last payment.
    pub(crate) end: f64,
}

/// Turns amounts into flows.
struct Discounter<'a> {
    security: &'a Security,
    market: &'a Snapshot,
    settlement: Date,
    outstanding: f64,
    exponent_at_settlement: f64,
}

impl Discounter<'_> {
    fn exponent(market: &Snapshot, time: f64) -> f64 {
        market.curve.exponent(time) + (market.hazard_rate + market.spread) * time
    }

    fn time(&self, date: Date) -> f64 {
        self.market.time(date.max(self.settlement))
    }

    fn flow_at(&self, order: PaymentOrder, time: f64, amount: f64) -> Flow {
        let discount = exp(self.exponent_at_settlement - Self::exponent(self.market, time));
        Flow { order, time, value: amount / self.outstanding * discount }
    }

    fn flow(&self, paid: Date, due: Date, amount: f64) -> Flow {
        self.flow_at(PaymentOrder::new(paid, due), self.time(paid), amount)
    }

    /// Adds what a default pays, integrated between each two dates on which the security may change.
    fn add_recovery(&self, flows: &mut Vec<Flow>, rights: &[ExerciseRight]) {
        let Self { security, market, settlement, .. } = *self;
        let mut dates: Vec<_> = flows.iter().map(|flow| flow.order.paid).collect();
        let last = dates[dates.len() - 1];
        dates.extend(rights.iter().flat_map(|right| [right.decided, right.paid]));
        dates.retain(|date| (settlement..=last).contains(date));
        dates.push(settlement);
        sort_by(&mut dates, |date| *date);
        dates.dedup();
        for span in dates.windows(2) {
            let rate = 100.0 * security.outstanding(span[0]) * market.recovery * market.hazard_rate;
            let order = PaymentOrder { paid: span[1], due: None };
            let points = smooth_points(&market.curve, self.time(span[0]), self.time(span[1]));
            flows.extend(points.map(|(time, years)| self.flow_at(order, time, rate * years)));
        }
        sort_by(flows, |flow| flow.order);
    }
}

impl PricingSchedule {
    /// It has no dates of a make-whole call.
    pub(crate) fn new(
        security: &Security,
        market: &Snapshot,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        Self::with_rights(security, market, &[], warnings)
    }

    /// This schedule of `security`, with its make-whole call open every so many `days`.
    pub(super) fn with_make_whole(
        &self,
        security: &Security,
        market: &Snapshot,
        days: usize,
    ) -> Result<Self> {
        let first = self.settlement.add_days(1);
        let rights = security.make_whole.as_ref().map(|terms| terms.rights(security, first, days));
        let mut schedule =
            Self::with_rights(security, market, &rights.unwrap_or_default(), &mut Vec::new())?;
        if self.is_clean {
            schedule.take_off_accrued();
        }
        Ok(schedule)
    }

    fn with_rights(
        security: &Security,
        market: &Snapshot,
        more: &[ExerciseRight],
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let settlement = security.settlement(market.date)?;
        let outstanding = security.outstanding(settlement);
        let exponent_at_settlement = Discounter::exponent(market, market.time(settlement));
        let today =
            Discounter { security, market, settlement, outstanding, exponent_at_settlement };

        let flow = |owed: Payment| today.flow(owed.paid, owed.due, owed.interest + owed.principal);
        let mut flows: Vec<_> = security.owed_after(settlement).map(flow).collect();
        let payment_times: Vec<_> = flows.iter().map(|flow| flow.time).collect();
        let rights = security.open_rights(market.date, settlement, more);
        if market.hazard_rate * market.recovery > 0.0 {
            today.add_recovery(&mut flows, &rights);
        }
        // A note's periods repay nothing until the last.
        flows.retain(|flow| security.floating.is_none() || flow.value != 0.0);

        let mut schedule = Self {
            settlement,
            accrued: security.traded_accrued(settlement) / outstanding,
            is_accrued_known: true,
            flows,
            end: payment_times[payment_times.len() - 1],
            payment_times,
            coupons: Vec::new(),
            coupon_state: CouponState::default(),
            target: None,
            decisions: Vec::new(),
            make_whole: MakeWholeCall::new(security, market, settlement)?,
            is_make_whole_waived: false,
            is_clean: false,
            curve: market.curve.clone(),
        };
        schedule.decisions = rights.iter().map(|right| schedule.decision(right, &today)).collect();
        if let Some(floating) = &security.floating {
            schedule.target = floating.target;
            schedule.add_coupons(floating.season(security, market, settlement, warnings)?, &today);
        }
        Ok(schedule)
    }

    fn decision(&self, right: &ExerciseRight, today: &Discounter) -> Decision {
        let (security, payoff) = (today.security, today.flow(right.paid, right.due, right.amount));
        let unit_accrued = security.floating.as_ref().map(|_| {
            let period = &security.periods[security.period_index(right.due)];
            let years = security.accrued_years(period, right.due);
            today.flow(right.paid, right.due, 100.0 * period.outstanding * years)
        });
        let decided = PaymentOrder::new(right.decided, right.decided);
        Decision {
            right: *right,
            time: today.market.time(right.decided),
            during_notice: self.flows_paid(decided)..self.flows_paid(payoff.order),
            unit_accrued: unit_accrued.filter(|flow| flow.value != 0.0),
            refinancing_cost: match right.refinancing_cost {
                0.0 => Flow { value: 0.0, ..payoff },
                cost => today.flow(right.paid, right.due, cost),
            },
            payoff,
        }
    }

    fn add_coupons(&mut self, seasoned: SeasonedState, today: &Discounter) {
        self.accrued = seasoned.accrued.unwrap_or(0.0) / today.outstanding;
        (self.is_accrued_known, self.coupon_state) = (seasoned.accrued.is_some(), seasoned.state);
        let payments = &today.security.payments[today.security.period_index(today.market.date)..];
        for (each, &Payment { paid, due, .. }) in seasoned.periods.iter().zip(payments) {
            let face = 100.0 * each.period.outstanding;
            let owed = if due > self.settlement { face * each.period.accrual } else { 0.0 };
            self.coupons.push(ScheduledCoupon {
                period: each.period,
                observed: each.observed,
                unit_payment: today.flow(paid, due, owed),
                redemption: today.flow(paid, due, face),
                flows_paid: self.flows_paid(PaymentOrder::new(paid, due)),
            });
        }
    }

    /// Whether the coupons depend on rates.
    pub(crate) fn is_floating(&self) -> bool {
        !self.coupons.is_empty()
    }

    pub(super) fn has_make_whole_days(&self) -> bool {
        self.decisions.iter().any(|decision| decision.right.make_whole_floor.is_some())
    }

    pub(super) fn usable_make_whole(&self) -> Option<&MakeWholeCall> {
        self.make_whole.as_ref().filter(|_| !self.is_make_whole_waived)
    }

    /// The clean price of a make-whole call at settlement.
    pub(crate) fn make_whole_price(&self) -> Option<f64> {
        self.make_whole.as_ref().map(MakeWholeCall::price)
    }

    pub(super) fn has_refinancing_cost(&self) -> bool {
        self.decisions.iter().any(|decision| decision.right.refinancing_cost > 0.0)
    }

    /// How many flows come no later than `order`.
    pub(super) fn flows_paid(&self, order: PaymentOrder) -> usize {
        self.flows.partition_point(|flow| flow.order <= order)
    }

    /// Makes every price of a bond clean.
    pub(super) fn take_off_accrued(&mut self) {
        self.is_clean = true;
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
