//! Backward induction under two Gaussian factors.
//!
//! The value is held on a [`mesh`] at each decision and each fixing. A [`transition`] is the same Gaussian sum as
//! under one factor, across the rows and then along them. Exercise boundaries, caps and barriers run at any angle
//! to a mesh, so they are not cut out but smoothed, by [`threshold`].

mod convergence;
mod exercise;
mod index;
mod induction;
mod interest;
mod mesh;
mod plan;
mod threshold;
mod timeline;
mod transition;

pub(in crate::methods) use convergence::Convergence;
use induction::{Induction, Solution};
pub(in crate::methods) use timeline::obstacle;

use super::Level;
use super::stages::{Reach, check_work};
use super::thinning::{self, has_daily_rights};
use crate::base::{Error, ErrorCode, Result};
use crate::methods::{Outcomes, PricingSchedule, WithAndWithout};
use crate::models::TwoFactor;

/// Calls `find` on the induction over `schedule`.
fn with_induction<T>(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    (level, reach): (Level, Reach),
    find: impl FnOnce(&Induction, f64) -> Result<T>,
) -> Result<T> {
    // The quicker factor spreads least, and with it in the rows a mesh wastes the fewest nodes.
    let [first, second] = model.mean_reversions();
    let model = &if first < second { model.swapped() } else { model.clone() };
    let stages = plan::stages(schedule, model, level, reach)?;
    let work = plan::work(schedule, &stages);
    find(&Induction { schedule, model, stages }, work)
}

fn solve(schedule: &PricingSchedule, model: &TwoFactor, level: Level) -> Result<Solution> {
    let solution = thinning::on_level(schedule, level, has_daily_rights(schedule), |schedule| {
        with_induction(schedule, model, (level, Reach::Price), |induction, work| {
            check_work(work).map(|()| induction.backward(&mut drop))
        })
    })?;
    if !solution.forward_rates.iter().fold(solution.price, |sum, rate| sum + rate).is_finite() {
        let accepted = "lower volatilities, at which values on a grid stay finite";
        return Err(Error::new(ErrorCode::VolatilityTooHigh, "model.factors", (), accepted));
    }
    Ok(solution)
}

/// About how many multiplications a price takes.
pub(in crate::methods) fn work(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<f64> {
    thinning::on_level(schedule, level, has_daily_rights(schedule), |schedule| {
        with_induction(schedule, model, (level, Reach::Price), |_, work| Ok(work))
    })
}

pub(in crate::methods) fn prices(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<WithAndWithout<f64>> {
    let Solution { price, forward_rates } = solve(schedule, model, level)?;
    let straight = schedule.straight_value(&forward_rates);
    Ok(WithAndWithout {
        callable: if schedule.decisions.is_empty() { straight } else { price },
        straight,
    })
}

/// Each floating coupon's expected rate, without calls and puts.
pub(in crate::methods) fn forward_rates(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<Vec<f64>> {
    Ok(solve(schedule, model, level)?.forward_rates)
}

pub(in crate::methods) fn outcomes(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<Outcomes> {
    thinning::outcomes(schedule, level, has_daily_rights(schedule), |schedule| {
        with_induction(schedule, model, (level, Reach::Chances), |induction, work| {
            // These meshes are wider than the price's, which has passed the limit.
            check_work(0.5 * work).map(|()| induction.outcomes())
        })
    })
}
