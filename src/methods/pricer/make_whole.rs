//! Whether a make-whole call is worth pricing.
//!
//! It is open on every day, which is slow, and is worth nothing while the issuer borrows dearer than the
//! make-whole rate. So it is first priced on a few of its days.

use std::sync::Arc;

use super::inputs::Inputs;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::methods::quadrature::{self, Level};
use crate::methods::{PricingSchedule, tree};
use crate::models::{Dynamics, Factor};

const DAYS_APART: usize = 91;

/// The call is taken to be worth at most this multiple of its worth on those days. It measures under 3.
const DAILY_MULTIPLE: f64 = 4.0;

/// Well under the error of a tree or a simulation.
pub(super) const NEGLIGIBLE: f64 = 0.002;

/// The schedule to price.
pub(super) struct Chosen {
    pub(super) schedule: Arc<PricingSchedule>,
    pub(super) has_make_whole_days: bool,
    /// The most that a make-whole call is worth, if it is left out.
    pub(super) error: f64,
}

/// A bound on what the make-whole call is worth. A model that has only paths is stood in for by Hull-White.
fn most_worth(inputs: &Inputs) -> Result<f64> {
    let Some((security, schedule)) =
        inputs.security().ok().filter(|(_, each)| each.make_whole.is_some())
    else {
        return Ok(0.0);
    };
    let price = |schedule: &PricingSchedule| match &inputs.model {
        Dynamics::ShortRate(model) if model.is_lognormal => {
            tree::price(schedule, model, tree::Steps::MONTHLY)
        }
        Dynamics::ShortRate(model) => {
            quadrature::price(schedule, &model.factor, Level::FIRST_SPARSE)
        }
        _ => {
            quadrature::price(schedule, &Factor::new(0.03, vec![(0.0, 0.01)]), Level::FIRST_SPARSE)
        }
    };
    // Both prices are on the same grids, so that a call which is never used makes no difference at all.
    let mut sparse = schedule.with_make_whole(security, &inputs.market, DAYS_APART)?;
    let with = price(&sparse)?;
    sparse.is_make_whole_waived = true;
    Ok(DAILY_MULTIPLE * (price(&sparse)? - with).abs())
}

/// The schedule of `inputs`, with every day of its make-whole call unless that is worth under `negligible`.
pub(super) fn choose(inputs: &Inputs, negligible: f64) -> Result<Chosen> {
    let (schedule, error) = (inputs.schedule()?.clone(), most_worth(inputs)?);
    if error <= negligible {
        return Ok(Chosen { schedule, has_make_whole_days: false, error });
    }
    let daily = schedule.with_make_whole(inputs.security()?.0, &inputs.market, 1)?;
    Ok(Chosen { schedule: Arc::new(daily), has_make_whole_days: true, error: 0.0 })
}

/// A simulation leaves the call out, and so refuses one that is worth something.
pub(super) fn check_negligible(inputs: &Inputs) -> Result<()> {
    if most_worth(inputs)? > NEGLIGIBLE {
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
