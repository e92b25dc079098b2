//! The dates on which a security looks at the curve, and what it does on each.
//!
//! Known flows are valued in closed form on the date before them, which is quicker and less noisy than
//! stopping for each. So a bond's dates are only its decisions. A note adds its fixings and payments.

use std::ops::Range;

use super::days_in_range::Barrier;
use super::index::{AccountDate, DayScale, RangeSpan, Reading};
use super::remaining_coupons::{self, RemainingCoupons};
use super::{EventSchedule, ExerciseEvent, HORIZONS};
use crate::base::sort_by;
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, splat};
use crate::methods::schedule::{Decision, Flow, PaymentOrder, PricingSchedule, ScheduledCoupon};
use crate::models::{BondHandle, ByBond, ObservationDate};
use crate::products::{Coupon, IndexFormula, Security, one_period};
use crate::time::Date;

/// A bond's exercise rule looks at the rate for this many years.
const SHORT_TERM: f64 = 0.25;

/// A range reads an index at least this often, and six times in a month's period. A note's own deposit has a bridge instead.
const READING_DAYS: usize = 10;

/// Soon after today the chance of being in range moves fastest, so it is also read after these days.
const FIRST_READINGS: [i32; 6] = [1, 2, 4, 7, 14, 24];

/// Known flows, each as its value today and the bond that matures with it.
#[derive(Default)]
pub(super) struct Flows(Vec<(f64, BondHandle)>);

impl Flows {
    fn new<'a>(on: &mut ObservationDate, flows: impl IntoIterator<Item = &'a Flow>) -> Self {
        Self(flows.into_iter().map(|flow| (flow.value, on.bond(flow.time))).collect())
    }

    /// `sign` times what decision `number` pays, less the flows that it cancels. Those before the last are taken in a
    /// few runs, each at its mean time.
    fn intrinsic(
        on: &mut ObservationDate,
        schedule: &PricingSchedule,
        number: usize,
        sign: f64,
    ) -> Self {
        let Decision { during_notice, payoff, .. } = &schedule.decisions[number];
        let cancelled = &schedule.flows[during_notice.end..];
        let (earlier, last) = cancelled.split_at(cancelled.len().saturating_sub(1));
        let mut flows = vec![(sign * payoff.value, on.bond(payoff.time))];
        for run in earlier.chunks(earlier.len().div_ceil(HORIZONS).max(1)).chain([last]) {
            let sum = |of: fn(&Flow) -> f64| run.iter().map(of).sum::<f64>();
            let time =
                sum(|flow| flow.value.abs() * flow.time) / sum(|flow| flow.value.abs()).max(1e-300);
            let time = if let [only] = run { only.time } else { time };
            flows.push((-sign * sum(|flow| flow.value), on.bond(time)));
        }
        Self(flows)
    }

    pub(super) fn value(&self, bonds: &ByBond<Lanes>) -> Lanes {
        self.0.iter().fold(splat(0.0), |sum, (value, bond)| sum + splat(*value) * bonds[*bond])
    }
}

/// One date's events, in the order in which they happen. Numbers are indices into the schedule.
pub(super) struct EventDate {
    pub(super) date: Date,
    pub(super) rates: RateInputs,
    /// The index that is now current, unless that is the deposit's rate or is not needed.
    pub(super) index: Option<Reading>,
    /// The coupon whose range, on the deposit's rate, covers the days since the date before, and its barriers.
    pub(super) range: Option<(usize, [Barrier; 2])>,
    /// The coupons whose ranges read an index, with the days since they last did.
    pub(super) range_readings: Vec<(usize, Reading, Option<RangeSpan>)>,
    /// The coupons that are fixed, by an index or else by the deposit's rate.
    pub(super) fixings: Vec<(usize, Option<Reading>)>,
    pub(super) account: Option<AccountDate>,
    /// The known flows that fall on this very date.
    pub(super) due: Flows,
    pub(super) payment: Option<CouponPayment>,
    pub(super) decisions: Range<usize>,
    /// For each of those, what it would cancel.
    pub(super) cancelled: Vec<Cancelled>,
    /// The decisions whose exercise value is now known.
    pub(super) exercises: Vec<ExerciseValue>,
    pub(super) until_next: Flows,
}

pub(super) enum Cancelled {
    Coupons(RemainingCoupons),
    Flows {
        /// About what its owner gains by exercise, against never using any right.
        intrinsic: Flows,
        /// True where the other side has no later right, so that exercise can gain no more.
        is_upper_bound: bool,
    },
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

/// The dates that an overnight rate is compounded from or to, in order.
pub(super) fn account_dates(schedule: &PricingSchedule) -> Vec<Date> {
    let accrued =
        schedule.decisions.iter().filter_map(|decision| decision.accrued_index.as_deref());
    let indexes = schedule.coupons.iter().filter_map(|coupon| coupon.index.as_ref()).chain(accrued);
    let growths = indexes.filter_map(|index: &IndexFormula| index.growth.as_ref());
    let mut dates: Vec<_> =
        growths.flat_map(|growth| [growth.days.start, growth.days.end]).collect();
    sort_by(&mut dates, |date| *date);
    dates.dedup();
    dates
}

fn all_dates(security: &Security, schedule: &PricingSchedule, today: Date) -> Vec<Date> {
    let mut dates = account_dates(schedule);
    dates.push(today);
    for (index, decision) in schedule.decisions.iter().enumerate() {
        dates.extend([decision.right.decided, exercise_value_date(schedule, index)]);
    }
    for ScheduledCoupon { period, .. } in &schedule.coupons {
        dates.extend([period.start, period.end]);
        dates.extend(period.coupon.observation().map(|read| read.fixing));
        if let Coupon::Range(range) = period.coupon {
            let step = schedule
                .named_indexes()
                .map_or(usize::MAX, |_| READING_DAYS.min(5 * period.roll.months() as usize));
            let days = (0..range.first_day.days_until(range.end_day).max(1)).step_by(step);
            dates.extend(days.map(|day| range.first_day.add_days(day)).chain([range.end_day]));
            let first = FIRST_READINGS
                .map(|days| today.add_days(days))
                .into_iter()
                .filter(|_| step <= READING_DAYS);
            dates.extend(first.filter(|date| (range.first_day..range.end_day).contains(date)));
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
    planner.add_accounts();
    planner.events.grid.tenor_times = planner.tenor_times();
    planner.add_regressors();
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
            let period = &self.security.periods[self.security.period_index(date)];
            let end = one_period(date, period.roll).end;
            (self.market.time(end), period.roll.years(period.day_count, date, end))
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
            index: self.current_index(date, &mut on),
            range: None,
            range_readings: Vec::new(),
            account: None,
            fixings: Vec::new(),
            payment: None,
            cancelled: Vec::new(),
            exercises: Vec::new(),
        });
        self.events.longest_bonds.push(on.bond(*end));
        self.events.grid.dates.push(on);
    }

    /// That of the next coupon to float, for exercise rules and for the fan of rates.
    fn current_index(&self, date: Date, on: &mut ObservationDate) -> Option<Reading> {
        let (forecast, periods) = (self.schedule.named_indexes()?, &self.security.periods);
        let running = self.security.period_index(date);
        let is_needed = [self.market.date, periods[running].start, periods[running].end]
            .contains(&date)
            || self
                .schedule
                .decisions
                .binary_search_by_key(&date, |each| each.right.decided)
                .is_ok();
        let mut nearest = periods[running..].iter().chain(periods[..running].iter().rev());
        let (index, period) = nearest.find_map(|period| Some((period.coupon.index()?, period)))?;
        is_needed.then(|| Reading::new(on, &forecast.on_day(index, date, period).par_rates))
    }

    fn add_accounts(&mut self) {
        let mut last = None;
        for date in account_dates(self.schedule) {
            let (index, time) = (self.index_of(date), self.market.time(date));
            let years = time - last.replace(time).unwrap_or(time);
            let period =
                self.security.periods[self.security.period_index(date.add_days(-1))].accrual;
            self.planned[index].account = Some(AccountDate { years, period });
        }
    }

    fn add_range(&mut self, number: usize) {
        let period = &self.schedule.coupons[number].period;
        let (Coupon::Range(range), Some(forecast)) = (period.coupon, &self.schedule.forecast)
        else {
            return;
        };
        let (first, on_day) =
            (self.index_of(range.first_day), |date| forecast.on_day(range.index, date, period));
        for index in first..=self.index_of(range.end_day) {
            let span = (index > first).then(|| {
                let (start, end) = (self.dates[index - 1], self.dates[index]);
                let days = (0..=start.days_until(end))
                    .map(|day| DayScale::new(&on_day(start.add_days(day))));
                RangeSpan::new(&range, &days.collect::<Vec<_>>())
            });
            if forecast.is_own_deposit() {
                self.planned[index].range = span
                    .map(|span| (number, span.bridge_barriers()))
                    .or(self.planned[index].range.take());
            } else {
                let reading = Reading::new(
                    &mut self.events.grid.dates[index],
                    &on_day(self.dates[index]).par_rates,
                );
                self.planned[index].range_readings.push((number, reading, span));
            }
        }
    }

    fn add_coupon(&mut self, number: usize) {
        let (coupon, named) = (&self.schedule.coupons[number], self.schedule.named_indexes());
        let par_rates =
            coupon.index.as_ref().map(|index| &index.par_rates).filter(|rates| !rates.is_empty());
        if let Some((read, rates)) = coupon.period.coupon.observation().zip(par_rates) {
            let index = self.index_of(read.fixing);
            let reading = named.map(|_| Reading::new(&mut self.events.grid.dates[index], rates));
            self.planned[index].fixings.push((number, reading));
        }
        self.add_range(number);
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
            valued: index,
            side: right.side,
            refinancing_cost: refinancing_cost.value,
            coupons_kept: self
                .schedule
                .coupons
                .partition_point(|each| each.period.end <= right.due),
        });
    }

    /// Their bonds come after the tenor is set, which they must not stretch.
    fn add_regressors(&mut self) {
        let indexes = remaining_coupons::indexes(self.schedule);
        let (schedule, exercises) = (self.schedule, &self.events.exercises);
        let last_side = exercises.last().map(|last| last.side);
        let one_sided_from = exercises
            .iter()
            .rposition(|each| Some(each.side) != last_side)
            .map_or(0, |last| last + 1);
        for (number, exercise) in exercises.iter().enumerate() {
            let on = &mut self.events.grid.dates[exercise.date];
            let before = on.bond_count();
            self.planned[exercise.date].cancelled.push(match schedule.is_floating() {
                true => Cancelled::Coupons(RemainingCoupons::new(
                    schedule,
                    &indexes,
                    exercise.coupons_kept,
                    on,
                )),
                false => Cancelled::Flows {
                    intrinsic: Flows::intrinsic(on, schedule, number, exercise.sign()),
                    is_upper_bound: number >= one_sided_from,
                },
            });
            on.bonds_for_rules += on.bond_count() - before;
        }
    }

    fn tenor_times(&self) -> Vec<f64> {
        let Self { security, schedule, market, .. } = self;
        if !schedule.is_floating() {
            let decisions = schedule.decisions.iter().map(|decision| decision.time);
            return decisions.chain(schedule.payment_times.iter().copied()).collect();
        }
        // The floating rate of the maturity date needs one more forward.
        let starts = schedule.coupons.iter().map(|coupon| coupon.period.start.max(market.date));
        let roll = security.periods[security.periods.len() - 1].roll;
        let ends = [security.maturity, one_period(security.maturity, roll).end];
        let mut times: Vec<_> = starts.chain(ends).map(|date| market.time(date)).collect();
        // An index's term may go on for years after that.
        let latest = self.events.grid.dates.iter().map(ObservationDate::latest).fold(0.0, f64::max);
        let reached = times[times.len() - 1];
        times.extend(
            schedule
                .named_indexes()
                .map(|_| latest.max(reached + 0.1))
                .filter(|_| latest > reached),
        );
        times
    }
}
