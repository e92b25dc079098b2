//! The dates on which a security looks at the curve, and what it does on each.
//!
//! Known flows are valued in closed form on the date before them, which is quicker and less noisy than
//! stopping for each. So a bond's dates are only its decisions. A note adds its fixings and payments.

use std::ops::Range;

use super::{EventSchedule, ExerciseEvent};
use crate::base::sort_by;
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, splat};
use crate::methods::schedule::{Flow, PaymentOrder, PricingSchedule, ScheduledCoupon};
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
    let PricingSchedule { flows, coupons, decisions, curve, end, .. } = schedule;
    let dates = all_dates(security, schedule, market.date);
    let place = |date: Date| dates.partition_point(|each| *each < date);
    // Flows are booked on the date after they are paid, so none is today.
    let booked = |index: usize| match dates.get(index) {
        Some(_) if index == 0 => 0,
        Some(date) => schedule.flows_paid(PaymentOrder::new(*date, *date)),
        None => flows.len(),
    };
    let unbooked = |index: usize, until: usize| &flows[booked(index).min(until)..until];
    // Those after one date and up to the next, with a note's that fall on the next apart.
    let following = |index: usize| {
        let (flows, next) = (
            unbooked(index, booked(index + 1)),
            dates.get(index + 1).filter(|_| schedule.is_floating()),
        );
        flows.split_at(
            flows.partition_point(|flow| next.is_none_or(|next| flow.time < market.time(*next))),
        )
    };
    let decided_before = |date: Date| decisions.partition_point(|each| each.right.decided < date);

    let mut events = EventSchedule { coupons: coupons.len(), ..EventSchedule::default() };
    let mut planned = Vec::new();
    for (index, &date) in dates.iter().enumerate() {
        let time = market.time(date);
        let (deposit_end, accrual) = if schedule.is_floating() {
            let deposit = security.deposit(date);
            (market.time(deposit.end), deposit.accrual)
        } else {
            let deposit_end = (time + SHORT_TERM).min(end.max(time + 1e-3));
            (deposit_end, deposit_end - time)
        };
        let mut on = ObservationDate::new(time, deposit_end);
        let due =
            Flows::new(&mut on, index.checked_sub(1).map_or(&[][..], |before| following(before).1));
        let (until_next, midway) = (Flows::new(&mut on, following(index).0), 0.5 * (time + end));
        let discount = |maturity: f64| curve.discount(maturity.max(time)) / curve.discount(time);
        let rates = RateInputs {
            accrual,
            deposit_discount: discount(deposit_end),
            midway: on.bond(midway),
            midway_discount: discount(midway),
            final_discount: discount(*end),
            years_left: (end - time).max(1e-9),
        };
        let decisions = decided_before(date)..decided_before(date.add_days(1));
        planned.push(EventDate {
            date,
            rates,
            range: None,
            fixings: Vec::new(),
            due,
            payment: None,
            decisions,
            exercises: Vec::new(),
            until_next,
        });
        events.longest_bonds.push(on.bond(*end));
        events.grid.dates.push(on);
    }

    for (number, coupon) in coupons.iter().enumerate() {
        match coupon.period.coupon {
            Coupon::Linear { fixing, .. } if coupon.observed.is_none() => {
                planned[place(fixing)].fixings.push(number)
            }
            Coupon::Range(range) => (place(range.first_day) + 1..=place(range.end_day))
                .for_each(|index| planned[index].range = Some(number)),
            _ => {}
        }
        let index = place(coupon.period.end);
        let on = &mut events.grid.dates[index];
        let redemption = unbooked(index, coupon.flows_paid).iter().chain([&coupon.redemption]);
        planned[index].payment = Some(CouponPayment {
            coupon: number,
            bond: on.bond(coupon.unit_payment.time),
            redemption: Flows::new(on, redemption.filter(|_| schedule.target.is_some())),
        });
    }
    for (number, decision) in decisions.iter().enumerate() {
        let (right, index) = (&decision.right, place(exercise_value_date(schedule, number)));
        let on = &mut events.grid.dates[index];
        planned[index].exercises.push(ExerciseValue {
            decision: number,
            flows: Flows::new(
                on,
                unbooked(index, decision.during_notice.end).iter().chain([&decision.payoff]),
            ),
            unit_accrued: Flows::new(on, &decision.unit_accrued),
        });
        let coupons_kept = coupons.partition_point(|coupon| coupon.period.end <= right.due);
        events.exercises.push(ExerciseEvent {
            date: place(right.decided),
            side: right.side,
            coupons_kept,
        });
    }

    events.grid.tenor_times = if schedule.is_floating() {
        // The floating rate of the maturity date needs one more forward.
        let starts = coupons.iter().map(|coupon| coupon.period.start.max(market.date));
        let ends = [security.maturity, security.deposit(security.maturity).end];
        starts.chain(ends).map(|date| market.time(date)).collect()
    } else {
        decisions
            .iter()
            .map(|decision| decision.time)
            .chain(schedule.payment_times.iter().copied())
            .collect()
    };
    (events, planned)
}
