//! What any bond or note pays along a path.

use std::sync::Arc;

use super::days_in_range::{Barrier, Bridge};
use super::events::{self, Cancelled, CouponPayment, EventDate, RateInputs};
use super::index::at_least_tiny;
use super::remaining_coupons::RemainingCoupons;
use super::{
    CouponOutcome, DecisionState, EventSchedule, HORIZONS, MarketState, PathState, Payoff,
    Regressors,
};
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, WIDTH, splat};
use crate::methods::schedule::{Decision, PricingSchedule};
use crate::models::BondHandle;
use crate::products::{Coupon, CouponState, IndexFormula, Security};
use crate::time::Date;

pub(crate) struct SecurityPayoff {
    schedule: Arc<PricingSchedule>,
    events: EventSchedule,
    dates: Vec<EventDate>,
    account_dates: Vec<Date>,
    is_bond: bool,
}

impl SecurityPayoff {
    pub(crate) fn new(
        security: &Security,
        schedule: Arc<PricingSchedule>,
        market: &Snapshot,
    ) -> Self {
        let (events, dates) = events::plan(security, &schedule, market);
        Self {
            account_dates: events::account_dates(&schedule),
            is_bond: security.is_bond(),
            schedule,
            events,
            dates,
        }
    }

    pub(crate) fn dates(&self) -> impl Iterator<Item = Date> {
        self.dates.iter().map(|each| each.date)
    }

    /// The swap rate to the end, with its annuity by Simpson's rule.
    fn swap_rate(&self, index: usize, MarketState { bonds, .. }: &MarketState) -> Lanes {
        let RateInputs { midway, midway_discount, final_discount, years_left, .. } =
            self.dates[index].rates;
        let discount = |today: f64, bond| {
            at_least_tiny(splat(today) * bonds[bond] / bonds[BondHandle::DEFLATOR])
        };
        let (one, last) = (splat(1.0), discount(final_discount, self.events.longest_bonds[index]));
        (one - last)
            / (splat(years_left / 6.0)
                * (one + splat(4.0) * discount(midway_discount, midway) + last))
    }

    /// Counts the days in range since the date before, from the floating rate then and now.
    fn count_days(
        &self,
        index: usize,
        &(coupon, ref barriers): &(usize, [Barrier; 2]),
        rate: Lanes,
        market: &MarketState,
        state: &mut PathState,
    ) {
        let (period, grid) = (&self.schedule.coupons[coupon].period, &self.events.grid.dates);
        let Coupon::Range(range) = period.coupon else { return };
        let variance =
            market.paths.rate_variance(index, market.model_state, self.dates[index].rates.accrual);
        let is_previous_paid = period.start <= self.dates[index - 1].date;
        let bridge = Bridge::new(barriers, variance.shift);
        let variance = variance.per_year * splat(grid[index].time - grid[index - 1].time);
        let [start, end] = bridge.ends([state.floating_rate, rate]);
        if state.is_smoothed {
            state.coupons[coupon].observed += bridge.expected_days([start, end], variance);
            return;
        }
        let count = |lane: usize| {
            // A ratchet that has fallen to zero earns nothing on any day.
            if range.rate.is_none()
                && is_previous_paid
                && state.coupon_state.previous.as_array()[lane] == 0.0
            {
                return 0.0;
            }
            let channel = WIDTH * index + if market.key.is_one_path { 0 } else { lane };
            let [start, end, variance] = [start, end, variance].map(|each| each.as_array()[lane]);
            f64::from(bridge.days_inside([start, end], variance, || market.key.stream(channel)))
        };
        let days = Lanes::from_array(std::array::from_fn(count));
        state.coupons[coupon].observed += days;
    }

    /// Reads the indexes of the date `index`, on which the deposit's rate is `rate`.
    fn read_rates(&self, index: usize, rate: Lanes, market: &MarketState, state: &mut PathState) {
        let today = &self.dates[index];
        if let Some(range) = &today.range {
            self.count_days(index, range, rate, market, state);
        }
        let has_readings = today.index.is_some() || !today.range_readings.is_empty();
        let quoted = has_readings
            .then(|| market.paths.quoted_bonds(index, market.model_state, market.bonds))
            .flatten();
        let bonds = quoted.as_ref().unwrap_or(market.bonds);
        state.floating_rate = today.index.as_ref().map_or(rate, |reading| reading.value(bonds));
        for (coupon, reading) in &today.fixings {
            state.coupons[*coupon].observed =
                reading.as_ref().map_or(rate, |reading| reading.value(market.bonds));
        }
        for (coupon, reading, span) in &today.range_readings {
            let (outcome, read) = (&mut state.coupons[*coupon], reading.value(bonds));
            let last = std::mem::replace(&mut outcome.last_read, read);
            outcome.observed +=
                span.as_ref().map_or(splat(0.0), |span| span.days_inside([last, read]));
        }
        if let Some(account) = today.account {
            account.record(index, rate, market, state);
        }
    }

    /// `index`, where the coupon's fixing added `fixed`. `None` while it is still compounding.
    fn index_value(&self, index: &IndexFormula, fixed: Lanes, state: &PathState) -> Option<Lanes> {
        let known = splat(index.constant) + fixed;
        let Some(growth) = &index.growth else { return Some(known) };
        let account =
            |date| state.accounts.get(self.account_dates.binary_search(date).ok()?).copied();
        let surprise = account(&growth.days.end)? / account(&growth.days.start)? - splat(1.0);
        Some(known + splat(growth.scale) * surprise)
    }

    /// The state after a coupon, by what is known on `date`. A later fixing is taken to be that day's
    /// rate, and a range to go on as it has so far.
    fn after(
        &self,
        coupon_state: CouponState,
        coupon: usize,
        date: Date,
        state: &PathState,
    ) -> CouponState {
        self.after_on(
            self.schedule.coupons[coupon].index.as_ref(),
            coupon_state,
            coupon,
            date,
            state,
        )
    }

    /// The same where the coupon is set by `index`.
    fn after_on(
        &self,
        index: Option<&IndexFormula>,
        coupon_state: CouponState,
        coupon: usize,
        date: Date,
        state: &PathState,
    ) -> CouponState {
        let (period, observed) =
            (&self.schedule.coupons[coupon].period, state.coupons[coupon].observed);
        let observed = match (period.coupon, index) {
            (Coupon::Range(range), _) => range.share(observed, date),
            (coupon, Some(index))
                if coupon.observation().is_some_and(|read| read.fixing <= date) =>
            {
                self.index_value(index, observed, state).unwrap_or(state.floating_rate)
            }
            _ => state.floating_rate,
        };
        coupon_state.after(period, observed, self.schedule.target)
    }

    fn pay(
        &self,
        index: usize,
        payment: &CouponPayment,
        market: &MarketState,
        state: &mut PathState,
    ) {
        let (number, coupons) = (payment.coupon, &self.schedule.coupons);
        state.coupon_state = self.after(state.coupon_state, number, self.dates[index].date, state);
        let (is_paid, rate, bond) =
            (state.outstanding, state.coupon_state.previous, market.bonds[payment.bond]);
        state.cash += is_paid * rate * splat(coupons[number].unit_payment.value) * bond;
        let target = self.schedule.target.filter(|_| number + 1 < coupons.len());
        let reaches_target =
            target.map_or(splat(0.0), |target| is_paid * state.coupon_state.has_reached(target));
        if target.is_some() {
            state.cash += reaches_target * payment.redemption.value(market.bonds);
            state.outstanding -= reaches_target;
            state.longest_bond_at_target +=
                reaches_target * market.bonds[self.events.longest_bonds[index]];
        }
        let repays = if number + 1 < coupons.len() { reaches_target } else { is_paid };
        state.coupons[number] =
            CouponOutcome { is_paid, rate, reaches_target, repays, bond, ..state.coupons[number] };
    }

    /// Sets those of `decision`, on the date `index`, where the deposit's rate is `rate`.
    fn add_regressors(
        &self,
        index: usize,
        decision: usize,
        rate: Lanes,
        market: &MarketState,
        state: &mut PathState,
    ) {
        let today = &self.dates[index];
        let rates =
            [rate, self.swap_rate(index, market), self.note_regressor(decision, today.date, state)];
        let mut values = [splat(0.0); HORIZONS];
        match &today.cancelled[decision - today.decisions.start] {
            Cancelled::Coupons(coupons) => {
                values = self.value_of(coupons, index, decision, market, state)
            }
            Cancelled::Flows { intrinsic, is_upper_bound } => {
                values[0] = intrinsic.value(market.bonds);
                // However the fit strays in the tails, no right is used that is worse than none.
                if *is_upper_bound {
                    state.decisions[decision].is_open &= values[0].simd_gt(splat(0.0));
                }
            }
        }
        let per_unit = splat(1.0) / state.decisions[decision].unit();
        state.decisions[decision].regressors =
            Regressors { rates, coupons: values.map(|value| value * per_unit) };
    }

    fn value_of(
        &self,
        cancelled: &RemainingCoupons,
        index: usize,
        decision: usize,
        market: &MarketState,
        state: &PathState,
    ) -> [Lanes; HORIZONS] {
        let today = &self.dates[index];
        let coupons = &self.schedule.coupons;
        let unpaid = coupons.partition_point(|coupon| coupon.period.end <= today.date);
        let kept = (unpaid..self.events.exercises[decision].coupons_kept)
            .fold(state.coupon_state, |before, coupon| {
                self.after(before, coupon, today.date, state)
            });
        let variance = market.paths.rate_variance(index, market.model_state, today.rates.accrual);
        cancelled.values(kept.previous, &variance, market)
    }

    /// What best foretells the coupons that exercise would cancel: the total toward a target, or else the next rate.
    fn note_regressor(&self, decision: usize, date: Date, state: &PathState) -> Lanes {
        let (coupons, due) = (&self.schedule.coupons, self.schedule.decisions[decision].right.due);
        let unpaid = coupons.partition_point(|coupon| coupon.period.end <= date);
        // A bond's running coupon says nothing of the next, so it counts in its own right.
        let next = match self.schedule.decisions[decision].unit_accrued {
            Some(_) if self.is_bond => self.events.exercises[decision].coupons_kept,
            _ => coupons.partition_point(|coupon| coupon.period.start < due),
        };
        let coupon_state = (unpaid..next).fold(state.coupon_state, |coupon_state, coupon| {
            self.after(coupon_state, coupon, date, state)
        });
        match coupons.get(next).map(|next| next.period.coupon) {
            _ if self.schedule.target.is_some() => coupon_state.total,
            Some(range @ Coupon::Range(_)) => range.rate(splat(1.0), coupon_state.previous),
            Some(_) => self.after(coupon_state, next, date, state).previous,
            None => coupon_state.previous,
        }
    }
}

impl Payoff for SecurityPayoff {
    fn events(&self) -> &EventSchedule {
        &self.events
    }

    fn start(&self) -> PathState {
        let mut state =
            PathState { coupon_state: self.schedule.coupon_state, ..PathState::new(&self.events) };
        for (outcome, coupon) in state.coupons.iter_mut().zip(&self.schedule.coupons) {
            outcome.observed = splat(coupon.days_inside);
        }
        state
    }

    fn observe(&self, index: usize, market: &MarketState, state: &mut PathState) {
        let (today, bonds) = (&self.dates[index], market.bonds);
        let relative = market.paths.deposit_discount(index, market.model_state, bonds);
        let growth = splat(1.0) / at_least_tiny(splat(today.rates.deposit_discount) * relative);
        let rate = (growth - splat(1.0)) / splat(today.rates.accrual);
        self.read_rates(index, rate, market, state);

        state.cash += state.outstanding * (state.owed + today.due.value(bonds));
        if let Some(payment) = &today.payment {
            self.pay(index, payment, market, state);
        }
        for decision in today.decisions.clone() {
            state.decisions[decision] = DecisionState {
                deflator: bonds[BondHandle::DEFLATOR],
                longest_bond: bonds[self.events.longest_bonds[index]],
                is_open: state.outstanding,
                ..DecisionState::default()
            };
            if !state.is_decided {
                self.add_regressors(index, decision, rate, market, state);
            }
        }
        for exercise in &today.exercises {
            let (mut value, running) = (
                exercise.flows.value(bonds),
                self.events.exercises[exercise.decision].coupons_kept,
            );
            if let Decision { unit_accrued: Some(_), accrued_index, .. } =
                &self.schedule.decisions[exercise.decision]
            {
                let index =
                    accrued_index.as_deref().or(self.schedule.coupons[running].index.as_ref());
                let accrued = self.after_on(index, state.coupon_state, running, today.date, state);
                value += accrued.previous * exercise.unit_accrued.value(bonds);
            }
            let decision = &mut state.decisions[exercise.decision];
            (decision.exercise_value, decision.takes_effect) =
                (state.cash + state.outstanding * value, state.outstanding);
        }
        state.owed = today.until_next.value(bonds);
        if index + 1 == self.dates.len() {
            state.cash += state.outstanding * state.owed;
        }
    }
}
