//! A snowball's or a target note's fixings and decisions, in order, with the interest that each one earns.
//!
//! The state is the last coupon, or the total so far. Interest is booked once its rate is known and no
//! further decision can cancel it, so the state must still give that rate then.

use super::Obstacle;
use crate::base::sort_by;
use crate::math::lanes::{first, splat};
use crate::methods::PricingSchedule;
use crate::methods::quadrature::{Claim, claims};
use crate::models::{Factor, Moments};
use crate::products::{Coupon, LinearFormula};
use crate::time::Date;

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Of this coupon.
    Fixing(usize, LinearFormula),
    Decision(usize),
}

pub(super) struct Event<'a> {
    pub(super) step: Step,
    pub(super) time: f64,
    pub(super) claims: Vec<Claim<'a>>,
}

pub(super) struct Fixings<'a> {
    pub(super) schedule: &'a PricingSchedule,
    pub(super) factor: &'a Factor,
    /// The rates of the first coupons, which are already certain, and the state after them.
    pub(super) known: Vec<f64>,
    pub(super) state: f64,
    /// Whether the last of those reaches the target before maturity.
    pub(super) has_ended: bool,
    /// Their interest that waits for no decision.
    pub(super) owed: f64,
    pub(super) events: Vec<Event<'a>>,
}

const UNBOOKED: Obstacle = "rights that would make it carry two numbers at once";

impl<'a> Fixings<'a> {
    pub(super) fn new(schedule: &'a PricingSchedule, factor: &'a Factor) -> Result<Self, Obstacle> {
        let mut note = Self {
            schedule,
            factor,
            known: Vec::new(),
            state: 0.0,
            has_ended: false,
            owed: 0.0,
            events: Vec::new(),
        };
        if schedule
            .coupons
            .iter()
            .any(|each| each.index.as_ref().is_some_and(|index| index.growth.is_some()))
        {
            return Err("coupons that both compound and build on each other");
        }
        note.settle_known();
        if note.has_ended {
            let end = schedule.coupons[note.known.len() - 1].period.end;
            return if schedule.decisions.iter().any(|each| each.right.due < end) {
                Err(UNBOOKED)
            } else {
                Ok(note)
            };
        }
        note.order_events()?;
        note.book()?;
        note.check_randomness().map(|()| note)
    }

    fn time(&self, date: Date) -> f64 {
        self.schedule.forecast.as_ref().map_or(0.0, |forecast| forecast.time(date))
    }

    fn settle_known(&mut self) {
        let (mut state, target) = (self.schedule.coupon_state, self.schedule.target);
        for (number, coupon) in self.schedule.coupons.iter().enumerate() {
            let fixing =
                coupon.period.coupon.observation().filter(|_| coupon.past_fixing().is_none());
            if fixing.is_some_and(|read| self.factor.variance(self.time(read.fixing)) > 1e-26)
                || self.has_ended
            {
                break;
            }
            state = state.after(
                &coupon.period,
                splat(coupon.index.as_ref().map_or(0.0, |index| index.forward())),
                target,
            );
            self.known.push(first(state.previous));
            self.has_ended = number + 1 < self.schedule.coupons.len()
                && target.is_some_and(|target| first(state.has_reached(target)) > 0.0);
        }
        self.state = first(if target.is_some() { state.total } else { state.previous });
    }

    fn order_events(&mut self) -> Result<(), Obstacle> {
        let PricingSchedule { coupons, decisions, target, .. } = self.schedule;
        // On one day a decision comes first, unless it is too late to cancel the coupon.
        let mut dated: Vec<_> = decisions
            .iter()
            .enumerate()
            .map(|(number, each)| (each.right.decided, 1, Step::Decision(number)))
            .collect();
        for (number, coupon) in coupons.iter().enumerate().skip(self.known.len()) {
            let (date, formula) = match coupon.period.coupon {
                Coupon::Linear { observation, formula } => (observation.fixing, formula),
                Coupon::Fixed(rate) if target.is_none() => {
                    (coupon.period.start, LinearFormula::fixed(rate))
                }
                // It pays what is left of the target.
                _ if number + 1 == coupons.len() => continue,
                _ => return Err("a target, and fixed coupons after floating ones"),
            };
            dated.push((
                date,
                if date < coupon.period.end { 2 } else { 0 },
                Step::Fixing(number, formula),
            ));
        }
        sort_by(&mut dated, |(date, rank, _)| (*date, *rank));
        self.events = dated
            .into_iter()
            .map(|(date, _, step)| Event { step, time: self.time(date), claims: Vec::new() })
            .collect();
        Ok(())
    }

    fn book(&mut self) -> Result<(), Obstacle> {
        let places = |is_fixing: bool| -> Vec<usize> {
            (0..self.events.len())
                .filter(|place| matches!(self.events[*place].step, Step::Fixing(..)) == is_fixing)
                .collect()
        };
        let (fixings, decisions) = (places(true), places(false));
        for (passed, claims) in claims(self.schedule).into_iter().enumerate() {
            let (after, before) =
                (passed.checked_sub(1).map(|last| decisions[last]), decisions.get(passed));
            for claim in claims {
                let number = claim.number.checked_sub(self.known.len());
                let fixed =
                    number.and_then(|number| fixings.get(number).or(fixings.last())).copied();
                let Some(place) = fixed.max(after) else {
                    self.owed += self.known[claim.number] * claim.flow.value;
                    continue;
                };
                let is_in_state = match (number, self.schedule.target) {
                    (None, _) => true,
                    (Some(number), None) => {
                        fixings.get(number + 1).is_none_or(|next| place < *next)
                    }
                    (Some(number), Some(_)) => number == fixings.len() || Some(place) == fixed,
                };
                let is_cut_short =
                    self.schedule.target.is_some() && claim.through < claim.coupon.period.end;
                if !is_in_state || is_cut_short || before.is_some_and(|next| *next < place) {
                    return Err(UNBOOKED);
                }
                self.events[place].claims.push(claim);
            }
        }
        Ok(())
    }

    /// Events share a grid where nothing is random between them. Only those of one day, or today's, may.
    fn check_randomness(&self) -> Result<(), Obstacle> {
        let moments = self.factor.on_grid(self.events.iter().map(|event| event.time));
        let is_merged = |pair: &[Moments]| {
            pair[0].variance > 0.0 && pair[1].step_deviation == 0.0 && pair[1].time > pair[0].time
        };
        if moments.windows(2).any(is_merged) {
            Err("no volatility between some of its dates")
        } else {
            Ok(())
        }
    }
}
