//! A whole bond on the quadrature, whether or not its coupons float.

use super::induction::Induction;
use super::interest::Interest;
use super::stages::Reach;
use super::thinning::{self, Thinned};
use super::{Level, Policy};
use crate::base::Result;
use crate::methods::schedule::ScheduledCoupon;
use crate::methods::{Outcomes, PricingSchedule, WithAndWithout};
use crate::models::Factor;
use crate::products::Coupon;

/// Under one factor a bond with fixed coupons and a maturity is priced on all its days.
fn is_thinned(schedule: &PricingSchedule) -> bool {
    (schedule.is_floating() || schedule.tail.is_some()) && thinning::has_daily_rights(schedule)
}

/// Whether fine levels would be slow. A perpetual's cut-off leaves more than they would gain.
pub(in crate::methods) fn starts_coarse(schedule: &PricingSchedule) -> bool {
    is_thinned(schedule) || (schedule.is_floating() && schedule.tail.is_some())
}

pub(in crate::methods) async fn prices(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<WithAndWithout<f64>> {
    let thinned = Thinned::new(schedule, level, is_thinned(schedule));
    let schedule = thinned.schedule();
    let interest = Interest::new(schedule, factor);
    let rates = interest.as_ref().map_or(Vec::new(), |interest| interest.forward_rates(level));
    let straight = schedule.straight_value(&rates);
    let callable = match schedule.decisions.is_empty() {
        true => straight,
        false => {
            Induction::new(schedule, factor, interest.as_ref(), level, Reach::Price)?.price().await
        }
    };
    Ok(WithAndWithout { callable, straight })
}

/// The price of a bond with plain flows, and how its rights are used.
pub(in crate::methods) async fn solve(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<(f64, Policy)> {
    Ok(Induction::new(schedule, factor, None, level, Reach::Price)?.solve().await)
}

pub(in crate::methods) async fn outcomes(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<Outcomes> {
    let thinned = Thinned::new(schedule, level, is_thinned(schedule));
    let schedule = thinned.schedule();
    if schedule.decisions.is_empty() {
        return Ok(thinned.outcomes(Outcomes::blank(0)));
    }
    let interest = Interest::new(schedule, factor);
    let reach = if interest.is_some() { Reach::Chances } else { Reach::Boundaries };
    let induction = Induction::new(schedule, factor, interest.as_ref(), level, reach)?;
    Ok(thinned.outcomes(induction.outcomes().await))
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
    let thinned = Thinned::new(schedule, Level(1), is_thinned(schedule));
    Interest::new(thinned.schedule(), factor).map_or(0.0, |interest| interest.error())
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
