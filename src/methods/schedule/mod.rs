//! A security's remaining payments and decisions in model time, valued on today's market.

mod discounter;

use std::ops::Range;

use super::make_whole::MakeWholeCall;
use crate::base::{Result, Warning};
use crate::market::{DiscountCurve, Snapshot};
use crate::math::exp;
use crate::products::{
    Coupon, CouponPeriod, CouponState, ExerciseRight, Forecast, IndexFormula, Payment,
    SeasonedState, Security, Side, Target,
};
use crate::time::Date;
use discounter::Discounter;
pub(crate) use discounter::Tail;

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
    /// Floating interest between coupon dates, for a coupon rate of 1.
    pub(super) unit_accrued: Option<Flow>,
    /// The index of that interest, where it is compounded and so differs from the whole period's.
    pub(super) accrued_index: Option<Box<IndexFormula>>,
    /// What the issuer pays on top of `payoff`, to others than the holder.
    pub(super) refinancing_cost: Flow,
}

impl ScheduledCoupon {
    /// Its index, if that is already fixed.
    pub(super) fn past_fixing(&self) -> Option<f64> {
        self.index.as_ref().filter(|index| index.is_fixed()).map(|index| index.constant)
    }
}

/// `payment`, with a perpetual's `tail` in place of the principal.
pub(crate) fn with_tail(payment: Payment, tail: Option<Tail>) -> Payment {
    let tail = tail.filter(|_| payment.principal > 0.0);
    Payment { principal: tail.map_or(payment.principal, |tail| tail.amount), ..payment }
}

impl Decision {
    /// What the one who decides gains by exercise.
    #[inline(always)]
    pub(super) fn gain(&self, held: f64, exercised: f64) -> f64 {
        let sign = if self.right.side == Side::Call { 1.0 } else { -1.0 };
        sign * (held - exercised)
    }
}

/// A floating security's coupon that is not yet paid.
#[derive(Clone, Debug)]
pub(crate) struct ScheduledCoupon {
    pub(crate) period: CouponPeriod,
    /// Its index, if one reading sets it.
    pub(super) index: Option<IndexFormula>,
    /// For a range, the past days that were inside.
    pub(super) days_inside: f64,
    /// What a buyer gets for a rate of 1, per 100 of original face.
    pub(crate) unit_amount: f64,
    /// The same as a flow. It is worth nothing if the coupon is among the known flows.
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
    pub(super) settlement_time: f64,
    pub(crate) accrued: f64,
    /// False where that is zero only because the running coupon is not yet fixed.
    pub(crate) is_accrued_known: bool,
    /// In order of payment. Recovery appears as small flows at the points of an integration rule.
    pub(super) flows: Vec<Flow>,
    /// The times of the flows that are scheduled payments.
    pub(super) payment_times: Vec<f64>,
    /// None unless some of them float.
    pub(crate) coupons: Vec<ScheduledCoupon>,
    pub(crate) forecast: Option<Forecast>,
    pub(crate) tail: Option<Tail>,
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
    /// What the spread and default add to its rates.
    pub(super) discount_margin: f64,
    /// The time of the last payment.
    pub(crate) end: f64,
}

fn discount_margin(market: &Snapshot) -> f64 {
    market.spread + market.hazard_rate * (1.0 - market.recovery)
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
        let today = Discounter::new(security, market, settlement);
        let rights = security.open_rights(market.date, settlement, more);
        let seasoned = security
            .floating
            .as_ref()
            .map(|terms| terms.season(security, market, settlement, &rights, warnings));
        let seasoned = seasoned.transpose()?;
        let last_rate = match (&seasoned, security.periods[security.periods.len() - 1].coupon) {
            (None, Coupon::Fixed(rate)) => rate,
            _ => seasoned.as_ref().map_or(0.0, |seasoned| seasoned.last_rate),
        };
        let tail = security.is_perpetual.then(|| today.tail(last_rate)).transpose()?;

        let flow = |owed: Payment| today.flow(owed.paid, owed.due, owed.interest + owed.principal);
        let owed = security.owed_after(settlement).map(|owed| with_tail(owed, tail));
        let mut flows: Vec<_> = owed.map(flow).collect();
        let payment_times: Vec<_> = flows.iter().map(|flow| flow.time).collect();
        if market.hazard_rate * market.recovery > 0.0 {
            today.add_recovery(&mut flows, &rights);
        }
        // A floating coupon's date may have nothing else to pay.
        flows.retain(|flow| security.floating.is_none() || flow.value != 0.0);

        let mut schedule = Self {
            settlement,
            settlement_time: market.time(settlement),
            accrued: security.traded_accrued(settlement) / today.outstanding,
            is_accrued_known: true,
            flows,
            end: payment_times[payment_times.len() - 1],
            payment_times,
            coupons: Vec::new(),
            forecast: None,
            tail,
            coupon_state: CouponState::default(),
            target: None,
            decisions: Vec::new(),
            make_whole: MakeWholeCall::new(security, market, settlement)?,
            is_make_whole_waived: false,
            is_clean: false,
            curve: market.curve.clone(),
            discount_margin: discount_margin(market),
        };
        schedule.decisions = rights.iter().map(|right| schedule.decision(right, &today)).collect();
        if let Some((floating, seasoned)) = security.floating.as_ref().zip(seasoned) {
            schedule.target = floating.target;
            schedule.add_coupons(seasoned, &today);
        }
        Ok(schedule)
    }

    fn decision(&self, right: &ExerciseRight, today: &Discounter) -> Decision {
        let (security, payoff) = (today.security, today.flow(right.paid, right.due, right.amount));
        let period =
            security.floating.as_ref().map(|_| &security.periods[security.period_index(right.due)]);
        let unit_accrued = period.filter(|period| !security.is_known(period)).map(|period| {
            // The seller keeps the whole coupon, so the buyer makes good what a call cuts from it.
            let sellers = if self.is_sellers(period, security) { period.accrual } else { 0.0 };
            let years = period.accrued_years(right.due) - sellers;
            today.flow(right.paid, right.due, 100.0 * period.outstanding * years)
        });
        let decided = PaymentOrder::new(right.decided, right.decided);
        Decision {
            right: *right,
            time: today.market.time(right.decided),
            during_notice: self.flows_paid(decided)..self.flows_paid(payoff.order),
            unit_accrued: unit_accrued.filter(|flow| flow.value != 0.0),
            accrued_index: None,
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
        let (security, running) = (today.security, today.security.period_index(today.market.date));
        let stated = security.periods[running..].iter().zip(&security.payments[running..]);
        for (each, (stated, &Payment { paid, due, .. })) in seasoned.periods.into_iter().zip(stated)
        {
            let face = 100.0 * stated.outstanding;
            let unit_amount =
                if self.is_sellers(stated, security) { 0.0 } else { face * stated.accrual };
            self.coupons.push(ScheduledCoupon {
                period: each.period,
                index: each.formula,
                days_inside: each.days_inside,
                unit_amount,
                unit_payment: today.flow(
                    paid,
                    due,
                    if security.is_known(stated) { 0.0 } else { unit_amount },
                ),
                redemption: today.flow(paid, due, face),
                flows_paid: self.flows_paid(PaymentOrder::new(paid, due)),
            });
        }
        for (decision, index) in self.decisions.iter_mut().zip(seasoned.at_exercise) {
            decision.accrued_index = index.map(Box::new);
        }
        self.forecast = Some(seasoned.forecast);
    }

    fn is_sellers(&self, period: &CouponPeriod, security: &Security) -> bool {
        period.end <= self.settlement
            || (period.start <= self.settlement && security.ex_coupon(self.settlement).is_some())
    }

    /// On `market`, which is its own but for the spread and the curve's shift, by rescaling each flow. `None` where more
    /// than that would change.
    pub(super) fn rediscounted(&self, security: &Security, market: &Snapshot) -> Option<Self> {
        if !self.has_plain_flows() || self.is_clean {
            return None;
        }
        let (curve, discount_margin) = (market.curve.clone(), discount_margin(market));
        let added = |time: f64| {
            curve.shift().exponent(time) - self.curve.shift().exponent(time)
                + (discount_margin - self.discount_margin) * time
        };
        let (mut schedule, until_settlement) = (self.clone(), added(self.settlement_time));
        let payoffs = schedule.decisions.iter_mut().map(|decision| &mut decision.payoff);
        for flow in schedule.flows.iter_mut().chain(payoffs) {
            flow.value *= exp(until_settlement - added(flow.time));
        }
        let make_whole = MakeWholeCall::new(security, market, self.settlement).ok()?;
        Some(Self { curve, discount_margin, make_whole, ..schedule })
    }

    /// With only the decisions at these places.
    pub(super) fn with_decisions(&self, kept: &[usize]) -> Self {
        Self {
            decisions: kept.iter().map(|number| self.decisions[*number].clone()).collect(),
            flows: self.flows.clone(),
            payment_times: self.payment_times.clone(),
            coupons: self.coupons.clone(),
            forecast: self.forecast.clone(),
            make_whole: self.make_whole.clone(),
            curve: self.curve.clone(),
            ..*self
        }
    }

    /// The forecast, unless a note's own deposit is all that the coupons read.
    pub(super) fn named_indexes(&self) -> Option<&Forecast> {
        self.forecast.as_ref().filter(|forecast| !forecast.is_own_deposit())
    }

    /// The latest maturity that a payment or an index depends on.
    pub(crate) fn horizon(&self) -> f64 {
        let of_coupon = |ScheduledCoupon { period, index, .. }: &ScheduledCoupon| match (
            &self.forecast,
            period.coupon,
        ) {
            (Some(forecast), Coupon::Range(range)) => {
                forecast.on_day(range.index, range.end_day, period).horizon()
            }
            _ => index.as_ref().map_or(0.0, IndexFormula::horizon),
        };
        self.coupons.iter().map(of_coupon).fold(self.end, f64::max)
    }

    /// Whether a coupon depends on those before it.
    pub(super) fn carries_state(&self) -> bool {
        self.target.is_some()
            || self.coupons.iter().any(|each| each.period.coupon.depends_on_previous())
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

    /// Whether its amounts are all known, and each right is used as best suits the price. A shift of the curve then
    /// only rescales its flows.
    pub(super) fn has_plain_flows(&self) -> bool {
        !self.is_floating()
            && self.tail.is_none()
            && !self.has_make_whole_days()
            && !self.has_refinancing_cost()
    }

    /// What the holder gets by decision `number`, counted from decision `since`.
    pub(super) fn paid_on_exercise(
        &self,
        number: usize,
        since: usize,
    ) -> impl Iterator<Item = &Flow> {
        let Decision { during_notice, payoff, .. } = &self.decisions[number];
        self.flows[self.flows_before(since)..during_notice.end].iter().chain([payoff])
    }

    /// The flows that fall from decision `number` until the next.
    pub(super) fn flows_after(&self, number: usize) -> &[Flow] {
        &self.flows[self.flows_before(number)..self.flows_before(number + 1)]
    }

    /// How many flows are paid before decision `number`, or in all if there is none such.
    pub(super) fn flows_before(&self, number: usize) -> usize {
        self.decisions.get(number).map_or(self.flows.len(), |next| next.during_notice.start)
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

    /// The value of the last flow, which has the principal.
    pub(super) fn last_value(&self) -> f64 {
        self.flows.last().map_or(0.0, |flow| flow.value)
    }

    /// That of all the flows with `more` on the spread, unless it is a perpetual.
    pub(crate) fn known_value_at(&self, more: f64) -> f64 {
        let discount = |flow: &Flow| exp(more * (self.settlement_time - flow.time));
        self.flows.iter().map(|flow| flow.value * discount(flow)).sum()
    }

    /// The price without any call or put, where the floating coupons have these expected `rates`.
    pub(super) fn straight_value(&self, rates: &[f64]) -> f64 {
        let coupons = rates.iter().zip(&self.coupons);
        coupons.fold(self.known_value(), |sum, (rate, each)| sum + rate * each.unit_payment.value)
    }

    /// The part of the flows' value that comes from recovery.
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
