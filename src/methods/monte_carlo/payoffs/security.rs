//! What any bond or note pays along a path.

use std::sync::Arc;

use super::days_in_range::Bridge;
use super::events::{self, CouponPayment, EventDate, RateInputs};
use super::{CouponOutcome, DecisionState, EventSchedule, MarketState, PathState, Payoff};
use crate::market::Snapshot;
use crate::math::lanes::{Lanes, WIDTH, splat};
use crate::methods::schedule::PricingSchedule;
use crate::models::BondHandle;
use crate::products::{Coupon, CouponState, Security};
use crate::time::Date;

pub(crate) struct SecurityPayoff {
    schedule: Arc<PricingSchedule>,
    events: EventSchedule,
    dates: Vec<EventDate>,
}

/// The discount factor is kept above zero, where a lognormal rate has exploded.
fn at_least_tiny(discount: Lanes) -> Lanes {
    discount.fast_max(splat(1e-100))
}

impl SecurityPayoff {
    pub(crate) fn new(
        security: &Security,
        schedule: Arc<PricingSchedule>,
        market: &Snapshot,
    ) -> Self {
        let (events, dates) = events::plan(security, &schedule, market);
        Self { schedule, events, dates }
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
        coupon: usize,
        rate: Lanes,
        market: &MarketState,
        state: &mut PathState,
    ) {
        let (period, grid) = (&self.schedule.coupons[coupon].period, &self.events.grid.dates);
        let Coupon::Range(range) = period.coupon else { return };
        let variance =
            market.paths.rate_variance(index, market.model_state, self.dates[index].rates.accrual);
        let is_previous_paid = period.start <= self.dates[index - 1].date;
        let count = |lane: usize| {
            // A ratchet that has fallen to zero earns nothing on any day.
            if range.rate.is_none()
                && is_previous_paid
                && state.coupon_state.previous.as_array()[lane] == 0.0
            {
                return 0.0;
            }
            let bridge = Bridge {
                lower: range.lower,
                upper: range.upper,
                shift: variance.shift,
                days: self.dates[index - 1].date.days_until(self.dates[index].date) as u32,
                variance: variance.per_year.as_array()[lane]
                    * (grid[index].time - grid[index - 1].time),
            };
            let channel = WIDTH * index + if market.key.is_one_path { 0 } else { lane };
            let [start, end] = [state.floating_rate, rate].map(|rates| rates.as_array()[lane]);
            f64::from(bridge.days_inside(start, end, || market.key.stream(channel)))
        };
        let days = Lanes::from_array(std::array::from_fn(count));
        state.coupons[coupon].observed += days;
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
        let (period, observed) =
            (&self.schedule.coupons[coupon].period, state.coupons[coupon].observed);
        let observed = match period.coupon {
            Coupon::Linear { fixing, .. } if fixing > date => state.floating_rate,
            Coupon::Range(range) => range.share(observed, date),
            _ => observed,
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

    /// What best foretells the coupons that exercise would cancel: the total toward a target, or else the next rate.
    fn note_regressor(&self, decision: usize, date: Date, state: &PathState) -> Lanes {
        let (coupons, due) = (&self.schedule.coupons, self.schedule.decisions[decision].right.due);
        let unpaid = coupons.partition_point(|coupon| coupon.period.end <= date);
        let next = coupons.partition_point(|coupon| coupon.period.start < due);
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
            outcome.observed = splat(coupon.observed.unwrap_or(0.0));
        }
        state
    }

    fn observe(&self, index: usize, market: &MarketState, state: &mut PathState) {
        let (today, bonds) = (&self.dates[index], market.bonds);
        let relative = market.paths.deposit_discount(index, market.model_state, bonds);
        let growth = splat(1.0) / at_least_tiny(splat(today.rates.deposit_discount) * relative);
        let rate = (growth - splat(1.0)) / splat(today.rates.accrual);
        if let Some(coupon) = today.range {
            self.count_days(index, coupon, rate, market, state);
        }
        state.floating_rate = rate;
        today.fixings.iter().for_each(|coupon| state.coupons[*coupon].observed = rate);

        state.cash += state.outstanding * (state.owed + today.due.value(bonds));
        if let Some(payment) = &today.payment {
            self.pay(index, payment, market, state);
        }
        for decision in today.decisions.clone() {
            state.decisions[decision] = DecisionState {
                regressors: [
                    rate,
                    self.swap_rate(index, market),
                    self.note_regressor(decision, today.date, state),
                ],
                deflator: bonds[BondHandle::DEFLATOR],
                longest_bond: bonds[self.events.longest_bonds[index]],
                is_open: state.outstanding,
                ..DecisionState::default()
            };
        }
        for exercise in &today.exercises {
            let (mut value, running) = (
                exercise.flows.value(bonds),
                self.events.exercises[exercise.decision].coupons_kept,
            );
            if self.schedule.decisions[exercise.decision].unit_accrued.is_some() {
                value += self.after(state.coupon_state, running, today.date, state).previous
                    * exercise.unit_accrued.value(bonds);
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
