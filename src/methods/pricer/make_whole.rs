//! On how many of its days a make-whole call is priced.
//!
//! It is open on every day, which is slow, and is worth nothing while the issuer borrows dearer than the
//! make-whole rate. So it is priced on closer and closer days, until its value stops moving.

use std::sync::Arc;

use super::inputs::Inputs;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, turn};
use crate::methods::quadrature::{self, Level, two_factor};
use crate::methods::{Outcomes, PricingSchedule, tree};
use crate::models::{Dynamics, Factor};

const DAYS_APART: [usize; 3] = [81, 16, 4];

/// What the days between may add, as a multiple of the call's worth on the first of those schedules, and
/// of what each later one adds. Where the call is seldom used, they measure about 4 and 2.
const FIRST_MULTIPLE: f64 = 8.0;
const LATER_MULTIPLE: f64 = 4.0;

/// What cutting a value into pieces may leave, where the call is never used.
const ROUNDING: f64 = 1e-12;

/// Well under the error of a tree or a simulation.
pub(super) const NEGLIGIBLE: f64 = 0.002;

/// The schedule to price.
#[derive(Clone)]
pub(super) struct Chosen {
    pub(super) schedule: Arc<PricingSchedule>,
    /// What the days that it leaves out may be worth.
    pub(super) error: f64,
    /// The schedule that it was measured against, unless it has every day.
    pub(super) neighbour: Option<Arc<PricingSchedule>>,
}

/// On a coarse grid. A model that has only paths is stood in for by Hull-White.
async fn price(schedule: &PricingSchedule, model: &Dynamics) -> Result<f64> {
    match model {
        Dynamics::ShortRate(model) if model.is_lognormal && !schedule.is_floating() => {
            tree::price(schedule, model, tree::Steps::MONTHLY).await
        }
        Dynamics::TwoFactor(model) if two_factor::obstacle(schedule).is_none() => {
            Ok(two_factor::prices(schedule, model, Level::FIRST_DENSE.finer()).await?.callable)
        }
        model => {
            let usual = Factor::new(0.03, vec![(0.0, 0.01)]);
            let factor = model.gaussian().unwrap_or(&usual);
            Ok(quadrature::prices(schedule, factor, Level::FIRST_SPARSE).await?.callable)
        }
    }
}

/// The schedule with the call so many `days` apart, and what the call is then worth.
async fn worth(inputs: &Inputs, days: usize) -> Result<(Arc<PricingSchedule>, f64)> {
    let (security, schedule) = inputs.security()?;
    // Both prices are on the same grids, so that a call which is never used makes no difference at all.
    let mut sparse = schedule.with_make_whole(security, &inputs.market, days)?;
    sparse.is_make_whole_waived = true;
    let without = price(&sparse, &inputs.model).await?;
    sparse.is_make_whole_waived = false;
    let worth = without - price(&sparse, &inputs.model).await?;
    Ok((Arc::new(sparse), if worth.abs() < ROUNDING { 0.0 } else { worth }))
}

/// The schedule of `inputs`, with enough days of any make-whole call that the rest are worth under `negligible`.
pub(super) async fn choose(inputs: &Inputs, negligible: f64) -> Result<Chosen> {
    let plain = inputs.schedule()?.clone();
    if plain.make_whole.is_none() {
        return Ok(Chosen { schedule: plain, error: 0.0, neighbour: None });
    }
    let (mut sparser, mut known) = worth(inputs, DAYS_APART[0]).await?;
    if FIRST_MULTIPLE * known.abs() <= negligible {
        return Ok(Chosen {
            schedule: plain,
            error: FIRST_MULTIPLE * known.abs(),
            neighbour: Some(sparser),
        });
    }
    // Two factors can afford no closer days.
    let is_last = matches!(inputs.model, Dynamics::TwoFactor(_));
    for days in &DAYS_APART[1..] {
        let (schedule, worth) = worth(inputs, *days).await?;
        match LATER_MULTIPLE * (worth - known).abs() {
            error if error <= negligible || is_last => {
                return Ok(Chosen { schedule, error, neighbour: Some(sparser) });
            }
            // A closer look would not be enough either.
            error if error > 10.0 * negligible => break,
            _ => (sparser, known) = (schedule, worth),
        }
    }
    let daily = plain.with_make_whole(inputs.security()?.0, &inputs.market, 1)?;
    Ok(Chosen { schedule: Arc::new(daily), error: 0.0, neighbour: None })
}

/// What the days left out may add to the call's `chance`, given that on a neighbouring schedule. Two can
/// agree by luck, so it has a floor.
pub(super) fn missed_chance(chance: f64, neighbours: f64) -> f64 {
    LATER_MULTIPLE * (chance - neighbours).abs() + 0.25 * chance.min(1.0 - chance).max(0.0)
}

/// The chance that the make-whole call ends the bond.
pub(super) fn chance(schedule: &PricingSchedule, outcomes: &Outcomes) -> f64 {
    let chances = schedule.decisions.iter().zip(&outcomes.chances);
    chances
        .filter(|(each, _)| each.right.make_whole_floor.is_some())
        .map(|(_, chance)| chance)
        .sum()
}

/// A simulation leaves the call out, and so refuses one that is worth something.
pub(super) fn check_negligible(inputs: &Inputs) -> Result<()> {
    let has_call = inputs.schedule().is_ok_and(|schedule| schedule.make_whole.is_some());
    if has_call && FIRST_MULTIPLE * turn::finish(worth(inputs, DAYS_APART[0]))?.1.abs() > NEGLIGIBLE
    {
        let accepted = "a short-rate model on the quadrature or the tree, since at this spread the make-whole call has a value";
        return Err(Error::new(ErrorCode::Unsupported, "product.makeWhole", (), accepted));
    }
    Ok(())
}

/// For a call that has a value: a doubt where the issuer borrows on the very curve that sets its price.
pub(super) fn doubt(inputs: &Inputs) -> Option<Warning> {
    let (market, terms) = (&inputs.market, inputs.security().ok()?.0.make_whole.as_ref()?);
    let message = "The issuer is taken to borrow at the curve's own rates, which are below the make-whole rate, so it would call. Give its spread.";
    (market.spread == 0.0 && market.hazard_rate == 0.0 && terms.curve.is_none())
        .then(|| Warning::new(WarningCode::MakeWholeWithoutSpread, "market.spread", message))
}
