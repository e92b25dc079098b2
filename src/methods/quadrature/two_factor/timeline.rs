//! When each decision is made and each floating coupon is valued.
//!
//! A decision that comes a few days after a fixing depends on the factors at both times. It is made at the fixing,
//! with foresight of the noise between them.

use super::super::claims::{Claim, claims, fixing_date};
use crate::methods::PricingSchedule;
use crate::products::Coupon;

/// In years. That covers a fixing lag or a lookback. Over more, the gain from exercise is no longer normal.
const LONGEST_FORESIGHT: f64 = 15.0 / 365.0;

/// A reading this soon after a stop is valued there, from its distribution, and has no stop of its own.
const SOON: f64 = 20.0 / 365.0;

/// Foresight needs a mesh, which today has not.
const FIRST_MESH: f64 = 1e-6;

/// A claim that is owed once so many decisions are `passed`, and the time at which it is valued.
pub(super) struct Waiting<'a> {
    pub(super) passed: usize,
    pub(super) time: f64,
    pub(super) claim: Claim<'a>,
}

pub(super) struct Timeline<'a> {
    /// Of every stop, from today.
    pub(super) times: Vec<f64>,
    /// Of the stop at which each decision is made.
    pub(super) decided: Vec<f64>,
    pub(super) claims: Vec<Waiting<'a>>,
}

/// The time of the first reading that `claim` needs, if any is still uncertain.
fn first_reading(claim: &Claim, schedule: &PricingSchedule) -> Option<f64> {
    let forecast = schedule.forecast.as_ref()?;
    if let Coupon::Range(range) = claim.coupon.period.coupon {
        return Some(forecast.time(range.first_day.max(forecast.today)));
    }
    let fixing = fixing_date(claim).map(|date| forecast.time(date)).filter(|time| *time > 0.0);
    let growth = claim.index?.growth.as_ref().map(|growth| growth.times.start);
    fixing.into_iter().chain(growth).reduce(f64::min)
}

fn decision_times(schedule: &PricingSchedule, claims: &[Vec<Claim>]) -> Vec<f64> {
    let (mut times, mut next) = (Vec::with_capacity(schedule.decisions.len()), f64::INFINITY);
    for (decision, claims) in schedule.decisions.iter().zip(&claims[1..]).rev() {
        let readings = claims.iter().filter_map(|claim| first_reading(claim, schedule));
        next =
            readings.fold(next.min(decision.time), |first, time| first.min(time.max(FIRST_MESH)));
        times.push(next);
    }
    times.reverse();
    times
}

/// What keeps a security off this method, if anything does.
pub(in crate::methods) fn obstacle(schedule: &PricingSchedule) -> Option<&'static str> {
    if schedule.carries_state() {
        return Some("coupons that build on earlier ones, under two factors");
    }
    schedule.forecast.as_ref()?;
    let (decisions, times) = (&schedule.decisions, decision_times(schedule, &claims(schedule)));
    let is_beyond_foresight = |number: usize| {
        // Only a put and a call can be made together.
        let mut others = (0..number).rev().take_while(|other| times[*other] == times[number]);
        let is_crowded = others.any(|other| {
            other + 1 < number
                || decisions[other].right.side == decisions[number].right.side
                || schedule.has_refinancing_cost()
        });
        decisions[number].time > times[number] + if is_crowded { 0.0 } else { LONGEST_FORESIGHT }
    };
    (0..decisions.len())
        .any(is_beyond_foresight)
        .then_some("rights between its resets, under two factors")
}

impl<'a> Timeline<'a> {
    pub(super) fn new(schedule: &'a PricingSchedule) -> Self {
        let mut all = claims(schedule);
        // A coupon that is the seller's still has an expected rate.
        let whole = (0..schedule.coupons.len()).map(|number| Claim::whole(schedule, number));
        all[0].extend(whole.filter(|claim| claim.flow.value == 0.0));
        let decided = decision_times(schedule, &all);
        let (mut times, mut claims) = ([&[0.0], &decided[..]].concat(), Vec::new());
        times.dedup();
        for (passed, waiting) in all.into_iter().enumerate() {
            let earliest = passed.checked_sub(1).map_or(0.0, |last| decided[last]);
            let latest = decided.get(passed).copied().unwrap_or(f64::INFINITY);
            for claim in waiting {
                let mut time =
                    first_reading(&claim, schedule).unwrap_or(0.0).clamp(earliest, latest);
                let after = times.partition_point(|stop| *stop <= time);
                // A jump needs a finer mesh before it, and the two legs of a spread over an overnight rate are
                // independent only from the fixing on.
                let is_mixed = fixing_date(&claim).is_some()
                    && claim.index.is_some_and(|index| index.growth.is_some());
                let is_exact =
                    is_mixed || matches!(claim.coupon.period.coupon, Coupon::Digital { .. });
                match time - times[after - 1] <= if is_exact { 0.0 } else { SOON } {
                    true => time = times[after - 1],
                    false => times.insert(after, time),
                }
                claims.push(Waiting { passed, time, claim });
            }
        }
        Self { times, decided, claims }
    }
}
