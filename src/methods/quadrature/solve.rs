//! A whole bond on the quadrature, whether or not its coupons float.

use super::Level;
use super::induction::Induction;
use super::interest::Interest;
use super::stages::Reach;
use crate::base::{Result, sort_by};
use crate::methods::schedule::{Decision, ScheduledCoupon};
use crate::methods::{Outcomes, PricingSchedule, WithAndWithout};
use crate::models::Factor;
use crate::products::{Coupon, Side};

/// A floating bond or a perpetual with more rights than this on consecutive days is priced on some of them.
const MOST_DAILY: usize = 100;

/// Whether the rights are thinned out, less at each level, so that the gap between levels measures it.
fn is_thinned(schedule: &PricingSchedule) -> bool {
    let is_daily = |pair: &&[Decision]| {
        pair[0].right.make_whole_floor.is_none()
            && pair[0].right.due.days_until(pair[1].right.due) == 1
    };
    (schedule.is_floating() || schedule.tail.is_some())
        && schedule.decisions.windows(2).filter(is_daily).count() > MOST_DAILY
}

/// Whether fine levels would be slow. A perpetual's cut-off leaves more than they would gain.
pub(in crate::methods) fn starts_coarse(schedule: &PricingSchedule) -> bool {
    is_thinned(schedule) || (schedule.is_floating() && schedule.tail.is_some())
}

/// The decisions that `level` keeps: every few days, and those at a coupon date or a change of terms. Far
/// ones count for less, and are further apart.
fn kept(schedule: &PricingSchedule, level: Level) -> Vec<usize> {
    let (decisions, coupons, mut kept) = (&schedule.decisions, &schedule.coupons, Vec::new());
    for side in [Side::Put, Side::Call] {
        let own: Vec<_> =
            (0..decisions.len()).filter(|each| decisions[*each].right.side == side).collect();
        for (place, &number) in own.iter().enumerate() {
            let right = &decisions[number].right;
            let is_alike = |other: Option<usize>| {
                other
                    .and_then(|other| own.get(other))
                    .map(|other| &decisions[*other].right)
                    .is_some_and(|other| {
                        other.price == right.price
                            && other.make_whole_floor.is_none()
                            && other.due.days_until(right.due).abs() == 1
                    })
            };
            let running = coupons.partition_point(|coupon| coupon.period.end <= right.due);
            // A known coupon's dates do not matter to a call, so any run of days serves for its period.
            let since_first = decisions[own[0]].right.due.days_until(right.due);
            let (day, days) = coupons.get(running).map_or((since_first % 128, 128), |coupon| {
                [right.due, coupon.period.end]
                    .map(|date| coupon.period.start.days_until(date))
                    .into()
            });
            let years = decisions[number].time - f64::from(day) / 365.0;
            let apart = if schedule.tail.is_some() { 64.0 + 8.0 * years } else { 24.0 + years };
            let wanted = (f64::from(days) / apart.max(24.0)).ceil() as i32;
            // Each level keeps the last one's days, and one between each two.
            let count = wanted << level.0.min(8);
            if day * count % days < count
                || !is_alike(place.checked_sub(1))
                || !is_alike(Some(place + 1))
            {
                kept.push(number);
            }
        }
    }
    sort_by(&mut kept, |number| *number);
    kept
}

/// Calls `find` on the schedule that `level` prices, and the places of its decisions if they are not all.
fn on_level<T>(
    schedule: &PricingSchedule,
    level: Level,
    find: impl FnOnce(&PricingSchedule, Option<&[usize]>) -> T,
) -> T {
    if !is_thinned(schedule) {
        return find(schedule, None);
    }
    let kept = kept(schedule, level);
    find(&schedule.with_decisions(&kept), Some(&kept))
}

pub(in crate::methods) fn prices(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<WithAndWithout<f64>> {
    on_level(schedule, level, |schedule, _| {
        let interest = Interest::new(schedule, factor);
        let rates = interest.as_ref().map_or(Vec::new(), |interest| interest.forward_rates(level));
        let coupons = rates.iter().zip(&schedule.coupons);
        let straight = coupons
            .fold(schedule.known_value(), |sum, (rate, each)| sum + rate * each.unit_payment.value);
        let callable = match schedule.decisions.is_empty() {
            true => straight,
            false => {
                Induction::new(schedule, factor, interest.as_ref(), level, Reach::Price)?.price()
            }
        };
        Ok(WithAndWithout { callable, straight })
    })
}

pub(in crate::methods) fn outcomes(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<Outcomes> {
    let mut all = Outcomes {
        at_target: vec![0.0; schedule.coupons.len()],
        ..Outcomes::blank(schedule.decisions.len())
    };
    if schedule.decisions.is_empty() {
        return Ok(all);
    }
    on_level(schedule, level, |schedule, kept| {
        let interest = Interest::new(schedule, factor);
        let reach = if interest.is_some() { Reach::Chances } else { Reach::Boundaries };
        let found = Induction::new(schedule, factor, interest.as_ref(), level, reach)?.outcomes();
        let Some(kept) = kept else { return Ok(Outcomes { at_target: all.at_target, ..found }) };
        for (place, number) in kept.iter().enumerate() {
            (all.chances[*number], all.boundaries[*number]) =
                (found.chances[place], found.boundaries[place]);
        }
        Ok(Outcomes { unexercised: found.unexercised, ..all })
    })
}

/// Each floating coupon's expected rate, without calls and puts.
pub(in crate::methods) fn forward_rates(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Vec<f64> {
    Interest::new(schedule, factor).map_or(Vec::new(), |interest| interest.forward_rates(level))
}

/// The part of a floating bond's error that no level lessens.
pub(in crate::methods) fn error_of_past(schedule: &PricingSchedule, factor: &Factor) -> f64 {
    let error = |schedule: &PricingSchedule, _: Option<&[usize]>| {
        Interest::new(schedule, factor).map_or(0.0, |interest| interest.error())
    };
    on_level(schedule, Level(1), error)
}

/// An error that `level` does not reliably beat, where a range's value bends at its barriers on each call date.
pub(in crate::methods) fn error_of_ranges(schedule: &PricingSchedule, level: Level) -> f64 {
    let most = |each: &ScheduledCoupon| match each.period.coupon {
        Coupon::Range(range) if !schedule.decisions.is_empty() => {
            range.rate.unwrap_or(0.0) * each.unit_payment.value
        }
        _ => 0.0,
    };
    let (squares, spacing) = (
        schedule.coupons.iter().map(most).map(|value| value * value).sum::<f64>(),
        level.spacing(),
    );
    5e-4 * squares.sqrt() * spacing * spacing * spacing
}
