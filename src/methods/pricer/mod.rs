//! The one interface between the methods and the measures.
//!
//! A measure is plain code that asks for prices under bumps. A bond's grid answers at once, unless its turn is over.
//! A slower pricer answers [`Unpriced::Pending`] and notes the bump. It then computes all that it has noted, as
//! the rounds of a job, and the measure is run again from its start. So even a root search, whose
//! each bump depends on the last price, is written once and runs on any number of workers.

mod bounded;
mod estimate;
mod grid;
mod grids;
mod inputs;
mod make_whole;
mod memo;
mod ripple;
mod scheme;
mod simulated;
mod simulated_run;
mod simulated_slopes;

use std::sync::{Arc, Mutex};

use bounded::{BoundedPricer, Solver};
pub(crate) use estimate::{ErrorRule, Estimate};
use grid::GridPricer;
pub(crate) use inputs::{Bump, Change, Inputs, Instrument, horizon};
pub(crate) use ripple::Ripple;
use simulated::SimulationPricer;
pub(crate) use simulated_run::rate_paths;
pub use simulated_run::{Bounds, SimulationReport};

use super::{Analytic, Method, MonteCarlo, Outcomes, PricingSchedule, path_dependent, quadrature};
use crate::base::job::{self, Work};
use crate::base::{Error, Result, Warning, Within};
use crate::market::Shift;
use crate::models::{Dynamics, ShortRate};

#[derive(Clone)]
pub(crate) enum Unpriced {
    Pending,
    Refused(Error),
}

impl From<Error> for Unpriced {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

pub(crate) type Priced<T> = std::result::Result<T, Unpriced>;

/// Whether an error is wanted, which on a grid takes a second pass.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    ValueOnly,
    WithError,
    /// For an exercise profile, also the rates at which rights are used.
    WithBoundaries,
}

#[derive(Clone)]
pub(crate) struct Prices {
    pub(crate) dirty: Estimate,
    /// The dirty price's stated error. On a grid it has a floor, which differences of prices do not.
    pub(crate) error: f64,
    /// Without calls and puts.
    pub(crate) straight: f64,
    pub(crate) straight_error: f64,
}

/// How a security ends.
pub(crate) struct ExerciseProfile {
    /// The one that was priced. It has the days of a make-whole call, if that is worth anything.
    pub(crate) schedule: Arc<PricingSchedule>,
    /// One for each sample of `rule`.
    pub(crate) outcomes: Vec<Outcomes>,
    pub(crate) rule: ErrorRule,
    /// What the samples cannot show, such as the chance of a make-whole call on the days that `schedule` leaves out.
    pub(crate) missed_chance: f64,
    /// The same for the rate at a boundary.
    pub(crate) missed_rate: f64,
}

/// The chance that a floating coupon is paid, and its mean rate counting none where it is not.
pub(crate) struct PaidCoupon {
    pub(crate) probability: Estimate,
    pub(crate) rate: Estimate,
}

/// A floating coupon without calls and puts, as expected under its payment date's forward measure.
#[derive(Clone)]
pub(crate) struct ForwardCoupon {
    pub(crate) rate: Estimate,
    /// The share of principal that a target repays with it.
    pub(crate) redemption: Estimate,
}

pub(crate) trait Pricer: Work {
    fn price(&self, bump: &Bump, effort: Effort) -> Priced<Prices>;

    /// Half the price lost from the opposite of a small `shift` to the shift itself, if every right is used just
    /// where it is with no shift. That takes no repricing. `None` where it would not be the price's slope.
    fn loss_at_same_exercise(
        &self,
        _spread: Option<f64>,
        _shift: &Shift,
        _: Effort,
    ) -> Priced<Option<Estimate>> {
        Ok(None)
    }

    fn profile(&self, bump: &Bump, effort: Effort) -> Priced<Arc<ExerciseProfile>>;

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>>;

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>>;

    /// Whether prices are smooth in the inputs, down to a basis point.
    fn is_smooth(&self) -> bool {
        false
    }

    /// Of its prices near `spread`.
    fn ripple(&self, _spread: Option<f64>) -> Ripple {
        Ripple::NONE
    }

    /// Whether it prices the days of a make-whole call.
    fn has_make_whole_days(&self) -> bool {
        false
    }

    /// Doubts about the price under `bump`, once it has one.
    fn warnings(&self, bump: &Bump) -> Vec<Warning>;

    /// How the price under `bump` was simulated, if it was.
    fn report(&self, _bump: &Bump) -> Option<SimulationReport> {
        None
    }
}

/// The pricer of `method`, or else of the best method for these inputs.
pub(crate) fn choose(inputs: &Inputs, method: Option<&Method>) -> Result<Box<dyn Pricer>> {
    let solver = match (method, &inputs.instrument, &inputs.model) {
        (Some(Method::MonteCarlo(_)), ..) => None,
        (_, Instrument::Security { schedule, .. }, Dynamics::ShortRate(_))
            if !schedule.is_floating() =>
        {
            return Ok(Box::new(GridPricer::new(inputs, method)?));
        }
        (_, Instrument::Security { security, schedule }, model)
            if matches!(model, Dynamics::TwoFactor(_))
                || (model.gaussian().is_some() && !schedule.carries_state()) =>
        {
            let obstacle = match model {
                Dynamics::TwoFactor(_) => quadrature::two_factor::obstacle(schedule),
                _ => quadrature::obstacle(schedule),
            };
            match (method, obstacle) {
                // The released notes are simulated unless told otherwise.
                (None, None)
                    if !security.is_bond() || grid::is_better_simulated(schedule, model) =>
                {
                    None
                }
                (None | Some(Method::Quadrature(_)), None) => {
                    return Ok(Box::new(GridPricer::new(inputs, method)?));
                }
                (Some(method), None) => {
                    return Err(method.unsupported("quadrature or monteCarlo").within("method"));
                }
                (Some(method), Some(obstacle)) => {
                    return Err(method
                        .unsupported(&format!("monteCarlo, since it has {obstacle}"))
                        .within("method"));
                }
                (None, Some(_)) => None,
            }
        }
        (
            _,
            Instrument::Options { .. },
            Dynamics::ShortRate(_) | Dynamics::TwoFactor(_) | Dynamics::Hjm(_),
        ) => {
            let tolerance = match method.unwrap_or(&Analytic::default().into()) {
                Method::Analytic(settings) => settings.tolerance(),
                other => Err(other.unsupported("analytic or monteCarlo")),
            };
            Some(Solver::Analytic(tolerance.within("method")?))
        }
        (
            _,
            Instrument::Security { schedule, .. },
            Dynamics::ShortRate(ShortRate { factor, is_lognormal: false }),
        ) => {
            let solver = path_dependent::Solver::choose(method, schedule, &inputs.market, factor);
            solver.within("method")?.map(Solver::PathDependent)
        }
        (Some(other), ..) => return Err(other.unsupported("monteCarlo").within("method")),
        (None, ..) => None,
    };
    let paths = SimulationPricer::new(inputs, &simulation_settings(method))?;
    Ok(match solver {
        Some(solver) => Box::new(BoundedPricer::new(inputs, solver, paths)),
        None => Box::new(paths),
    })
}

fn simulation_settings(method: Option<&Method>) -> MonteCarlo {
    if let Some(Method::MonteCarlo(settings)) = method {
        settings.clone()
    } else {
        MonteCarlo::default()
    }
}

/// Refuses a method that could price no bond or note under `model`.
pub(crate) fn check_method(method: Option<&Method>, model: &Dynamics) -> Result<()> {
    match (method, model) {
        (
            Some(Method::MonteCarlo(settings)),
            Dynamics::TwoFactor(_) | Dynamics::Libor(_) | Dynamics::Hjm(_),
        ) => settings.resolve().map(drop),
        (Some(Method::MonteCarlo(settings)), _) if model.gaussian().is_some() => {
            settings.resolve().map(drop)
        }
        (_, Dynamics::ShortRate(_) | Dynamics::TwoFactor(_)) => {
            scheme::Refinement::new(method, model, None).map(drop)
        }
        (Some(other), _) => Err(other.unsupported("monteCarlo")),
        (None, _) => Ok(()),
    }
    .within("method")
}

/// Runs `measure` to its end.
pub(crate) async fn settle<T>(
    pricer: &mut dyn Pricer,
    measure: impl Fn(&dyn Pricer) -> Priced<T>,
) -> Result<T> {
    loop {
        match measure(pricer) {
            Ok(found) => return Ok(found),
            Err(Unpriced::Refused(error)) => return Err(error),
            Err(Unpriced::Pending) => job::play_in_turns(pricer).await?,
        }
    }
}

/// What was asked for and is not yet under way.
struct Queue<T>(Mutex<Vec<T>>);

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone + PartialEq> Queue<T> {
    /// While the pricer `is_busy`, a measure sees only estimates, and what it asks for next is of no use.
    fn ask(&self, wanted: &T, is_busy: bool) -> Unpriced {
        if let Some(mut asked) =
            self.0.lock().ok().filter(|asked| !is_busy && !asked.contains(wanted))
        {
            asked.push(wanted.clone());
        }
        Unpriced::Pending
    }

    fn take(&mut self) -> Vec<T> {
        self.0.get_mut().map(std::mem::take).unwrap_or_default()
    }
}
