//! One bump's simulation, and what its sums say.

use std::sync::Arc;

use serde::Serialize;

use super::estimate::{ErrorRule, Estimate};
use super::inputs::{Bump, Change, Inputs, Instrument};
use super::{
    ExerciseProfile, ForwardCoupon, PaidCoupon, Prices, Ripple, make_whole, simulation_settings,
};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::market::Shift;
use crate::math::lanes::Lanes;
use crate::methods::european::negative_variance;
use crate::methods::monte_carlo::{
    Accumulator, ExerciseRule, OptionPayoff, Payoff, REPLICATES, SecurityPayoff, Settings,
    Simulation, Sums,
};
use crate::methods::{Method, Outcomes};
use crate::models::{Dynamics, FactorReduction, Tenor};
use crate::time::Date;

/// A rule's check sees the noise in its fit, and not what its regressors leave out. Against the quadrature, on random
/// bonds, the whole is about this many times that.
const BIAS_PER_REGRET: f64 = 1.5;

/// Per 100. A smaller one is reported, but not warned of.
const USUAL_BIAS: f64 = 0.1;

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
    /// With calls or puts, about how far the fitted exercise rule leaves the price from that under the best rule. It is
    /// not in the standard error. A call's rule leaves the price too high, and a put's too low.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exercise_bias: Option<f64>,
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
        self.controlled(self.sums.means(of))
    }

    fn controlled(&self, means: Vec<f64>) -> Estimate {
        let is_controlled = self.simulation.settings.control_variates;
        ErrorRule::StandardError.estimate(if is_controlled {
            self.sums.controlled(means)
        } else {
            means
        })
    }

    pub(super) fn price(&self) -> Estimate {
        let mut means = self.sums.means(&|sums| sums.price);
        // With no call, the paths that are too rare to draw are ones that hold the principal to the end.
        if self.simulation.settings.control_variates
            && self.simulation.sole_owner() == Some(1.0)
            && self.sums.unfair_miss().is_some()
            && let Ok((_, schedule)) = self.inputs.security()
        {
            let bonds = means.iter_mut().zip(self.sums.longest_bonds());
            bonds.for_each(|(mean, bond)| *mean += schedule.last_value() * (1.0 - bond));
        }
        self.controlled(means)
    }

    fn bias(&self) -> f64 {
        BIAS_PER_REGRET * self.mean(&|sums| sums.bias).value()
    }

    /// A boundary that is `ε` astray moves the price by `½Γε²` and its slope by `Γε`, where `Γ` is the curvature that its
    /// decision adds. Decisions err apart, and each in proportion to its chance.
    pub(super) fn ripple(&self) -> Ripple {
        let schedule = self.inputs.schedule().ok().filter(|_| !self.rules.is_empty());
        let Some(schedule) = schedule else { return Ripple::NONE };
        // A choice that no path came to may still be worth a little.
        let height = self.bias().abs() + 2e-5;
        let (mut curvature, mut ended) = (0.0, 1e-12);
        for (number, decision) in schedule.decisions.iter().enumerate() {
            let chance = self.mean(&|sums| sums.exercised[number]).value();
            let slope =
                schedule.known_value().max(100.0) * (schedule.end - decision.time).min(10.0);
            curvature += chance * chance * (1.0 - chance) * slope
                / self.inputs.rate_deviation(decision.time);
            ended += chance;
        }
        Ripple {
            height,
            width: (1.5 * height * ended / curvature.max(1e-9)).sqrt().min(0.01),
            key_rate_share: 0.2,
        }
    }

    /// This run's product on a shifted curve.
    pub(super) fn shifted(&self, shift: Shift, tenors: &mut Vec<Tenor>) -> Result<Simulation> {
        let bump = Bump { change: Change::Curve(shift), ..Bump::default() };
        Ok(Self::new(&self.inputs, bump, self.simulation.settings, tenors)?.simulation)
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
            missed_rate: 0.0,
            // A boundary that is astray moves a chance as it does the slope, by the paths that it wrongly ends.
            missed_chance: 1.5 * self.ripple().slope() / (100.0 * schedule.end.min(10.0)).max(1.0),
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
                "Each exercise rule is fitted on at most {paths} paths. The right may be worth several standard errors more, and more than the stated bias."
            );
            warnings.push(Warning::new(
                WarningCode::FewTrainingPaths,
                "method.trainingPaths",
                message,
            ));
        }
        if is_done && self.bias().abs() > (3.0 * error).max(USUAL_BIAS) {
            let message = format!(
                "The exercise rule leaves the price about {:.2} too {}, which the standard error leaves out. More training paths may help.",
                self.bias().abs(),
                if self.bias() > 0.0 { "high" } else { "low" }
            );
            warnings.push(Warning::new(
                WarningCode::ExerciseRuleBiased,
                "method.trainingPaths",
                message,
            ));
        }
        if let Some(miss) = self.sums.unfair_miss().filter(|_| is_done) {
            let message = format!(
                "At this volatility the paths misprice a zero-coupon bond by {:.0}%, since its value lies in paths too rare to draw. The price may be far outside its error. Use another method, or a lower volatility.",
                100.0 * miss
            );
            warnings.push(Warning::new(WarningCode::PathsMissTheCurve, "model", message));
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
            exercise_bias: (!self.rules.is_empty()).then(|| self.bias()),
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
