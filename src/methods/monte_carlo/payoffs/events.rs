//! The dates on which a security looks at the curve, and what it does on each.
//!
//! Known flows are valued in closed form on the date before them, which is quicker and less noisy than
//! stopping for each. So a bond's dates are only its decisions. A note adds its fixings and payments.

use std::ops::Range;

use super::{EventSchedule, ExerciseEvent};
use crate::base::sort_by;
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, splat};
use crate::methods::schedule::{Decision, Flow, PaymentOrder, PricingSchedule, ScheduledCoupon};
use crate::models::{BondHandle, ByBond, ObservationDate};
use crate::products::{Coupon, Security};
use crate::time::Date;

/// A bond's exercise rule looks at the rate for this many years.
const SHORT_TERM: f64 = 0.25;

/// Known flows, each as its value today and the bond that matures with it.
#[derive(Default)]
pub(super) struct Flows(Vec<(f64, BondHandle)>);

impl Flows {
    fn new<'a>(on: &mut ObservationDate, flows: impl IntoIterator<Item = &'a Flow>) -> Self {
        Self(flows.into_iter().map(|flow| (flow.value, on.bond(flow.time))).collect())
    }

    pub(super) fn value(&self, bonds: &ByBond<Lanes>) -> Lanes {
        self.0.iter().fold(splat(0.0), |sum, (value, bond)| sum + splat(*value) * bonds[*bond])
    }
}

/// One date's events, in the order in which they happen. Numbers are indices into the schedule.
pub(super) struct EventDate {
    pub(super) date: Date,
    pub(super) rates: RateInputs,
    /// The coupon whose range covers the days since the date before.
    pub(super) range: Option<usize>,
    pub(super) fixings: Vec<usize>,
    /// The known flows that fall on this very date.
    pub(super) due: Flows,
    pub(super) payment: Option<CouponPayment>,
    pub(super) decisions: Range<usize>,
    /// The decisions whose exercise value is now known.
    pub(super) exercises: Vec<ExerciseValue>,
    pub(super) until_next: Flows,
}

/// What turns a date's bonds into rates. Discount factors are today's forward ones.
pub(super) struct RateInputs {
    pub(super) accrual: f64,
    pub(super) deposit_discount: f64,
    pub(super) midway: BondHandle,
    pub(super) midway_discount: f64,
    pub(super) final_discount: f64,
    pub(super) years_left: f64,
}

pub(super) struct CouponPayment {
    pub(super) coupon: usize,
    pub(super) bond: BondHandle,
    /// Paid as well where it reaches the target.
    pub(super) redemption: Flows,
}

pub(super) struct ExerciseValue {
    pub(super) decision: usize,
    /// The price, and the flows that are still paid before it.
    pub(super) flows: Flows,
    /// A note's accrued interest, for a coupon rate of 1.
    pub(super) unit_accrued: Flows,
}

/// A note's exercise value waits for the coupons that are fixed while the notice runs.
fn exercise_value_date(schedule: &PricingSchedule, decision: usize) -> Date {
    let right = &schedule.decisions[decision].right;
    if schedule.is_floating() { right.due } else { right.decided }
}

fn all_dates(security: &Security, schedule: &PricingSchedule, today: Date) -> Vec<Date> {
    let mut dates = vec![today];
    for (index, decision) in schedule.decisions.iter().enumerate() {
        dates.extend([decision.right.decided, exercise_value_date(schedule, index)]);
    }
    for ScheduledCoupon { period, .. } in &schedule.coupons {
        dates.extend([period.start, period.end]);
        match period.coupon {
            Coupon::Linear { fixing, .. } => dates.push(fixing),
            Coupon::Range(range) => dates.extend([range.first_day, range.end_day]),
            Coupon::Fixed(_) | Coupon::Accreting { .. } => {}
        }
    }
    // The last date lets the controls see the security through.
    dates.push(security.payments[security.payments.len() - 1].paid);
    dates.retain(|date| *date >= today);
    sort_by(&mut dates, |date| *date);
    dates.dedup();
    dates
}

pub(super) fn plan(
    security: &Security,
    schedule: &PricingSchedule,
    market: &Snapshot,
) -> (EventSchedule, Vec<EventDate>) {
    let mut planner = Planner {
        security,
        schedule,
        market,
        dates: all_dates(security, schedule, market.date),
        events: EventSchedule { coupons: schedule.coupons.len(), ..EventSchedule::default() },
        planned: Vec::new(),
    };
    (0..planner.dates.len()).for_each(|index| planner.add_date(index));
    (0..schedule.coupons.len()).for_each(|coupon| planner.add_coupon(coupon));
    (0..schedule.decisions.len()).for_each(|decision| planner.add_exercise(decision));
    planner.events.grid.tenor_times = planner.tenor_times();
    (planner.events, planner.planned)
}

struct Planner<'a> {
    security: &'a Security,
    schedule: &'a PricingSchedule,
    market: &'a Snapshot,
    dates: Vec<Date>,
    events: EventSchedule,
    planned: Vec<EventDate>,
}

impl<'a> Planner<'a> {
    /// A past date has today's.
    fn index_of(&self, date: Date) -> usize {
        self.dates.partition_point(|each| *each < date)
    }

    /// How many flows are in the cash by the date `index`.
    fn booked(&self, index: usize) -> usize {
        match self.dates.get(index) {
            Some(_) if index == 0 => 0,
            Some(date) => self.schedule.flows_paid(PaymentOrder::new(*date, *date)),
            None => self.schedule.flows.len(),
        }
    }

    /// Those of the first `count` flows that are not.
    fn unbooked(&self, index: usize, count: usize) -> &'a [Flow] {
        &self.schedule.flows[self.booked(index).min(count)..count]
    }

    /// How many flows are valued by the date `index`. A note's that fall on the next date wait for it.
    fn valued(&self, index: usize) -> usize {
        let until_next = &self.schedule.flows[..self.booked(index + 1)];
        let next = self.dates.get(index + 1).filter(|_| self.schedule.is_floating());
        let is_earlier = |flow: &Flow| next.is_none_or(|next| flow.time < self.market.time(*next));
        until_next.partition_point(is_earlier).max(self.booked(index))
    }

    fn add_date(&mut self, index: usize) {
        let PricingSchedule { flows, decisions, curve, end, .. } = self.schedule;
        let (date, time) = (self.dates[index], self.market.time(self.dates[index]));
        let (deposit_end, accrual) = if self.schedule.is_floating() {
            let deposit = self.security.deposit(date);
            (self.market.time(deposit.end), deposit.accrual)
        } else {
            let deposit_end = (time + SHORT_TERM).min(end.max(time + 1e-3));
            (deposit_end, deposit_end - time)
        };
        let (mut on, midway) = (ObservationDate::new(time, deposit_end), 0.5 * (time + end));
        let discount = |maturity: f64| curve.discount(maturity.max(time)) / curve.discount(time);
        let decided_before = |date| decisions.partition_point(|each| each.right.decided < date);
        let valued_before = index.checked_sub(1).map_or(0, |before| self.valued(before));
        self.planned.push(EventDate {
            date,
            due: Flows::new(&mut on, &flows[valued_before..self.booked(index)]),
            until_next: Flows::new(&mut on, self.unbooked(index, self.valued(index))),
            rates: RateInputs {
                accrual,
                deposit_discount: discount(deposit_end),
                midway: on.bond(midway),
                midway_discount: discount(midway),
                final_discount: discount(*end),
                years_left: (end - time).max(1e-9),
            },
            decisions: decided_before(date)..decided_before(date.add_days(1)),
            range: None,
            fixings: Vec::new(),
            payment: None,
            exercises: Vec::new(),
        });
        self.events.longest_bonds.push(on.bond(*end));
        self.events.grid.dates.push(on);
    }

    fn add_coupon(&mut self, number: usize) {
        let coupon = &self.schedule.coupons[number];
        match coupon.period.coupon {
            Coupon::Linear { fixing, .. } if coupon.observed.is_none() => {
                let index = self.index_of(fixing);
                self.planned[index].fixings.push(number);
            }
            Coupon::Range(range) => {
                for index in self.index_of(range.first_day) + 1..=self.index_of(range.end_day) {
                    self.planned[index].range = Some(number);
                }
            }
            _ => {}
        }
        let index = self.index_of(coupon.period.end);
        let redemption = self.unbooked(index, coupon.flows_paid).iter().chain([&coupon.redemption]);
        let on = &mut self.events.grid.dates[index];
        self.planned[index].payment = Some(CouponPayment {
            coupon: number,
            bond: on.bond(coupon.unit_payment.time),
            redemption: Flows::new(on, redemption.filter(|_| self.schedule.target.is_some())),
        });
    }

    fn add_exercise(&mut self, number: usize) {
        let Decision { right, during_notice, payoff, unit_accrued, refinancing_cost, .. } =
            &self.schedule.decisions[number];
        let index = self.index_of(exercise_value_date(self.schedule, number));
        let flows = self.unbooked(index, during_notice.end).iter().chain([payoff]);
        let on = &mut self.events.grid.dates[index];
        let (flows, unit_accrued) = (Flows::new(on, flows), Flows::new(on, unit_accrued));
        self.planned[index].exercises.push(ExerciseValue { decision: number, flows, unit_accrued });
        self.events.exercises.push(ExerciseEvent {
            date: self.index_of(right.decided),
            side: right.side,
            refinancing_cost: refinancing_cost.value,
            coupons_kept: self
                .schedule
                .coupons
                .partition_point(|each| each.period.end <= right.due),
        });
    }

    fn tenor_times(&self) -> Vec<f64> {
        let Self { security, schedule, market, .. } = self;
        if !schedule.is_floating() {
            let decisions = schedule.decisions.iter().map(|decision| decision.time);
            return decisions.chain(schedule.payment_times.iter().copied()).collect();
        }
        // The floating rate of the maturity date needs one more forward.
        let starts = schedule.coupons.iter().map(|coupon| coupon.period.start.max(market.date));
        let ends = [security.maturity, security.deposit(security.maturity).end];
        starts.chain(ends).map(|date| market.time(date)).collect()
    }
}
