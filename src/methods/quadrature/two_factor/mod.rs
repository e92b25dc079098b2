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
use super::thinning::{Thinned, has_daily_rights};
use crate::base::{Error, ErrorCode, Result};
use crate::methods::{Outcomes, PricingSchedule, WithAndWithout};
use crate::models::TwoFactor;

/// The quicker factor spreads least, and with it in the rows a mesh wastes the fewest nodes.
fn quicker_first(model: &TwoFactor) -> TwoFactor {
    let [first, second] = model.mean_reversions();
    if first < second { model.swapped() } else { model.clone() }
}

fn thinned(schedule: &PricingSchedule, level: Level) -> Thinned<'_> {
    Thinned::new(schedule, level, has_daily_rights(schedule))
}

async fn solve(schedule: &PricingSchedule, model: &TwoFactor, level: Level) -> Result<Solution> {
    let (thinned, model) = (thinned(schedule, level), &quicker_first(model));
    let schedule = thinned.schedule();
    let stages = plan::stages(schedule, model, level, Reach::Price)?;
    check_work(plan::work(schedule, &stages))?;
    let solution = Induction { schedule, model, stages }.backward(&mut drop).await;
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
    let (thinned, model) = (thinned(schedule, level), &quicker_first(model));
    let schedule = thinned.schedule();
    Ok(plan::work(schedule, &plan::stages(schedule, model, level, Reach::Price)?))
}

pub(in crate::methods) async fn prices(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<WithAndWithout<f64>> {
    let Solution { price, forward_rates } = solve(schedule, model, level).await?;
    let straight = schedule.straight_value(&forward_rates);
    Ok(WithAndWithout {
        callable: if schedule.decisions.is_empty() { straight } else { price },
        straight,
    })
}

/// Each floating coupon's expected rate, without calls and puts.
pub(in crate::methods) async fn forward_rates(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<Vec<f64>> {
    Ok(solve(schedule, model, level).await?.forward_rates)
}

pub(in crate::methods) async fn outcomes(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
) -> Result<Outcomes> {
    let (thinned, model) = (thinned(schedule, level), &quicker_first(model));
    let schedule = thinned.schedule();
    if schedule.decisions.is_empty() {
        return Ok(thinned.outcomes(Outcomes::blank(0)));
    }
    let stages = plan::stages(schedule, model, level, Reach::Chances)?;
    // These meshes are wider than the price's, which has passed the limit.
    check_work(0.5 * plan::work(schedule, &stages))?;
    Ok(thinned.outcomes(Induction { schedule, model, stages }.outcomes().await))
}
