//! One bump's simulation, and what its sums say.

use std::sync::Arc;

use serde::Serialize;

use super::estimate::{ErrorRule, Estimate};
use super::inputs::{Bump, Inputs, Instrument};
use super::{ExerciseProfile, ForwardCoupon, PaidCoupon, Prices, make_whole, simulation_settings};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::math::lanes::Lanes;
use crate::methods::european::negative_variance;
use crate::methods::monte_carlo::{
    Accumulator, ExerciseRule, OptionPayoff, Payoff, REPLICATES, SecurityPayoff, Settings,
    Simulation, Sums,
};
use crate::methods::{Method, Outcomes};
use crate::models::{Dynamics, FactorReduction, Tenor};
use crate::time::Date;

/// How a simulation went.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SimulationReport {
    /// How many paths priced it.
    pub paths: u32,
    /// Their seed.
    pub seed: u32,
    /// The range that holds the price under the best exercise rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bounds: Option<Bounds>,
    /// Under the LIBOR market model, how well its factors give the correlation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor_reduction: Option<FactorReduction>,
    /// Under stochastic HJM, the share of steps in which a variance was negative and was taken as zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub negative_variance_share: Option<f64>,
}

/// Bounds on the dirty price, each with its standard error. One is the price by the fitted exercise
/// rule, which can only fall short of the best for its owner. The other is the dual bound.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Bounds {
    pub lower: f64,
    pub lower_error: f64,
    pub upper: f64,
    pub upper_error: f64,
}

pub(super) struct Run {
    pub(super) bump: Bump,
    inputs: Inputs,
    reduction: Option<FactorReduction>,
    pub(super) simulation: Simulation,
    /// One for each decision.
    pub(super) rules: Vec<ExerciseRule>,
    pub(super) sums: Accumulator,
    /// Of each replicate, in whole rounds.
    pub(super) groups: u32,
    /// What hindsight gained on each outer path of a dual bound.
    pub(super) gaps: Vec<f64>,
}

impl Run {
    pub(super) fn new(
        inputs: &Inputs,
        bump: Bump,
        settings: Settings,
        tenors: &mut Vec<Tenor>,
    ) -> Result<Self> {
        let inputs = inputs.bumped(&bump)?;
        make_whole::check_negligible(&inputs)?;
        let payoff: Box<dyn Payoff> = match &inputs.instrument {
            Instrument::Security { security, schedule } => {
                Box::new(SecurityPayoff::new(security, schedule.clone(), &inputs.market))
            }
            Instrument::Options { open, .. } => Box::new(OptionPayoff::new(open.clone())),
        };
        let paths = inputs.model.paths(
            &inputs.market.curve,
            &payoff.events().grid,
            settings.steps_per_year,
            tenors,
        )?;
        Ok(Self {
            simulation: Simulation::new(payoff, paths, settings)?,
            reduction: tenors.first().map(|tenor| tenor.reduction),
            bump,
            inputs,
            rules: Vec::new(),
            sums: Accumulator::new(),
            groups: 0,
            gaps: Vec::new(),
        })
    }

    fn mean(&self, of: &dyn Fn(&Sums) -> Lanes) -> Estimate {
        ErrorRule::StandardError.estimate(self.sums.means(of))
    }

    /// The mean of a value, corrected by the control variates if they are on.
    fn value(&self, of: &dyn Fn(&Sums) -> Lanes) -> Estimate {
        match self.simulation.settings.control_variates {
            true => ErrorRule::StandardError.estimate(self.sums.controlled(self.sums.means(of))),
            false => self.mean(of),
        }
    }

    pub(super) fn price(&self) -> Estimate {
        self.value(&|sums| sums.price)
    }

    pub(super) fn prices(&self) -> Result<Prices> {
        let straight = match &self.inputs.instrument {
            Instrument::Security { schedule, .. } if !schedule.is_floating() => {
                ErrorRule::Bound(0.0).estimate([schedule.known_value()])
            }
            _ => self.value(&|sums| sums.straight),
        };
        let dirty = self.price();
        if !(dirty.value() + dirty.error() + straight.value() + straight.error()).is_finite() {
            return Err(Error::new(
                ErrorCode::VolatilityTooHigh,
                "model",
                (),
                "a model whose paths stay finite",
            ));
        }
        Ok(Prices {
            error: dirty.error(),
            dirty,
            straight: straight.value(),
            straight_error: straight.error(),
        })
    }

    pub(super) fn profile(&self) -> Result<ExerciseProfile> {
        let schedule = self.inputs.schedule()?;
        let outcomes = |sums: &Sums| Outcomes {
            chances: sums.exercised.iter().map(|each| sums.mean(*each)).collect(),
            at_target: sums.coupons.iter().map(|coupon| sums.mean(coupon.reaches_target)).collect(),
            unexercised: sums.mean(sums.matured),
            boundaries: Vec::new(),
        };
        Ok(ExerciseProfile {
            outcomes: self.sums.replicates.iter().map(outcomes).collect(),
            rule: ErrorRule::StandardError,
            schedule: schedule.clone(),
            missed_chance: 0.0,
        })
    }

    pub(super) fn paid_coupons(&self) -> Result<Vec<PaidCoupon>> {
        let coupon = |index: usize| PaidCoupon {
            probability: self.mean(&|sums| sums.coupons[index].paid),
            rate: self.mean(&|sums| sums.coupons[index].rate),
        };
        Ok((0..self.inputs.schedule()?.coupons.len()).map(coupon).collect())
    }

    pub(super) fn forward_coupons(&self) -> Result<Vec<ForwardCoupon>> {
        let coupon = |index: usize| ForwardCoupon {
            rate: self.value(&|sums| sums.coupons[index].forward_rate),
            redemption: self.value(&|sums| sums.coupons[index].forward_redemption),
        };
        Ok((0..self.inputs.schedule()?.coupons.len()).map(coupon).collect())
    }

    fn truncated_share(&self) -> Option<f64> {
        matches!(self.inputs.model, Dynamics::Hjm(_))
            .then(|| self.mean(&|sums| sums.truncated).value())
    }

    pub(super) fn warnings(&self, is_done: bool) -> Vec<Warning> {
        let (mut warnings, error) = (Vec::new(), self.price().error());
        if is_done && self.simulation.settings.target_error.is_some_and(|target| error > target) {
            let message = format!("The error is {error:.1e} after the most work allowed.");
            warnings.push(Warning::new(
                WarningCode::ToleranceNotMet,
                "method.targetError",
                message,
            ));
        }
        if let Some(paths) = self.simulation.scant_training_paths() {
            let message = format!(
                "With so many exercise dates, each rule is fitted on at most {paths} paths. The right may be worth several standard errors more."
            );
            warnings.push(Warning::new(
                WarningCode::FewTrainingPaths,
                "method.trainingPaths",
                message,
            ));
        }
        if self.reduction.is_some_and(|reduction| reduction.repaired) {
            let message = "The correlation matrix is not positive semidefinite. The nearest one that is was used.";
            warnings.push(Warning::new(
                WarningCode::CorrelationRepaired,
                "model.correlation",
                message,
            ));
        }
        warnings.extend(self.truncated_share().and_then(negative_variance));
        warnings
    }

    pub(super) fn report(&self) -> SimulationReport {
        let Settings { seed, dual, .. } = self.simulation.settings;
        let bounds = dual.filter(|dual| self.gaps.len() == dual.outer_paths as usize).map(|_| {
            let (price, gap) =
                (self.price(), ErrorRule::StandardError.estimate(self.gaps.iter().copied()));
            let (own, error) = (price.value(), price.error());
            let dual_error = (error * error + gap.error() * gap.error()).sqrt();
            match self.simulation.sole_owner() {
                Some(1.0) => Bounds {
                    lower: own,
                    lower_error: error,
                    upper: own + gap.value(),
                    upper_error: dual_error,
                },
                _ => Bounds {
                    lower: own - gap.value(),
                    lower_error: dual_error,
                    upper: own,
                    upper_error: error,
                },
            }
        });
        SimulationReport {
            paths: 4 * REPLICATES * self.groups,
            seed,
            bounds,
            factor_reduction: self.reduction,
            negative_variance_share: self.truncated_share(),
        }
    }
}

/// For each of `4 × groups` paths, a note's floating rate on each of `dates`, which are among its own.
pub(crate) fn rate_paths(
    inputs: &Inputs,
    method: Option<&Method>,
    groups: u32,
    dates: &[Date],
) -> Result<Vec<Vec<f64>>> {
    let (security, schedule) = inputs.security()?;
    let all: Vec<Date> =
        SecurityPayoff::new(security, Arc::new(schedule.clone()), &inputs.market).dates().collect();
    let places: Vec<usize> =
        dates.iter().map(|date| all.partition_point(|each| each < date)).collect();
    let run =
        Run::new(inputs, Bump::default(), simulation_settings(method).resolve()?, &mut Vec::new())?;
    Ok(run.simulation.rate_paths(groups, &places))
}
