//! Bonds on the quadrature, the tree or the lattice. Only the first takes floating coupons.
//!
//! The unchanged price chooses a fine grid and a coarse one. Every bump is priced on those two, so
//! that differences are smooth and their errors can be measured too.

use super::estimate::ErrorRule;
use super::inputs::{Bump, Inputs};
use super::make_whole::{self, Chosen};
use super::scheme::{self, Refinement, Scheme};
use super::simulated::SimulationPricer;
use super::{Effort, ExerciseProfile, ForwardCoupon, PaidCoupon, Priced, Pricer, Prices};
use crate::base::job::{Round, Work};
use crate::base::{Result, Warning, WarningCode, Within};
use crate::methods::quadrature::{self, Level};
use crate::methods::{Method, MonteCarlo, PricingSchedule, Quadrature, tree};
use crate::models::Dynamics;

/// About a simulation's error. Past it, a bond is simulated by default if it can be, and else warned of.
const USUAL_ERROR_OF_PAST: f64 = 0.03;

/// With more, a simulation's exercise rule is poor.
const MOST_SIMULATED_DECISIONS: usize = 300;

/// What no finer grid would lessen, where interest has partly accrued at a decision.
fn error_of_past(schedule: &PricingSchedule, model: &Dynamics) -> f64 {
    model.gaussian().map_or(0.0, |factor| quadrature::error_of_past(schedule, factor))
}

/// Whether a simulation would be the more accurate, or the quadrature would take many seconds.
pub(super) fn is_better_simulated(schedule: &PricingSchedule, model: &Dynamics) -> bool {
    schedule.decisions.len() <= MOST_SIMULATED_DECISIONS
        && match model {
            Dynamics::TwoFactor(model) => {
                !scheme::is_affordable(schedule, model, Level::FIRST_DENSE.finer(), 5.0)
            }
            _ => error_of_past(schedule, model) > USUAL_ERROR_OF_PAST,
        }
}

/// A make-whole call that is worth less than this is left out.
fn negligible(tolerance: f64) -> f64 {
    make_whole::NEGLIGIBLE.min(0.4 * tolerance)
}

pub(super) struct GridPricer {
    inputs: Inputs,
    fine: Scheme,
    coarse: Scheme,
    unchanged: Prices,
    tolerance: f64,
    is_tolerance_given: bool,
    has_make_whole_days: bool,
    error_of_past: f64,
    /// The grids follow no coupon to its payment, so a simulation gives the mean coupons.
    paths: SimulationPricer,
}

impl GridPricer {
    pub(super) fn new(inputs: &Inputs, method: Option<&Method>) -> Result<Self> {
        let (schedule, model) = (inputs.schedule()?, &inputs.model);
        // A bond with no rights builds no tree, but the model is as wrong for its curve.
        let is_lognormal = matches!(model, Dynamics::ShortRate(model) if model.is_lognormal);
        for month in (0..(12.0 * schedule.end) as u32).take_while(|_| is_lognormal).map(f64::from) {
            tree::check_forward(&schedule.curve, month / 12.0, (month + 1.0) / 12.0)?;
        }
        let Refinement { mut coarse, mut fine, tolerance } =
            Refinement::new(method, model, Some(schedule)).within("method")?;
        let is_tolerance_given =
            matches!(method, Some(Method::Quadrature(Quadrature { tolerance: Some(_) })));
        let chosen = make_whole::choose(inputs, negligible(tolerance))?;
        let (schedule, has_make_whole_days) =
            (&chosen.schedule, chosen.schedule.has_make_whole_days());
        let mut found = fine.price(schedule, model)?;
        let mut unchanged = fine.prices(&chosen, found, coarse.price(schedule, model)?);
        // No finer grid lessens what a make-whole call's missing days are worth.
        while unchanged.error > tolerance.max(2.0 * chosen.error)
            && let Some(finer) = fine.finer(schedule, model, is_tolerance_given)
        {
            // The only refusal that a finer grid can add is for its size.
            let Ok(price) = finer.price(schedule, model) else { break };
            (coarse, fine, unchanged) =
                (fine, finer, finer.prices(&chosen, price, std::mem::replace(&mut found, price)));
        }
        let error_of_past = error_of_past(schedule, model);
        let paths = SimulationPricer::new(inputs, &MonteCarlo::default())?;
        Ok(Self {
            inputs: inputs.clone(),
            fine,
            coarse,
            unchanged,
            tolerance,
            is_tolerance_given,
            has_make_whole_days,
            error_of_past,
            paths,
        })
    }

    /// The schedule to price, and `find` on the fine scheme and if need be on the coarse one.
    fn on_schemes<T>(
        &self,
        inputs: &Inputs,
        effort: Effort,
        find: fn(Scheme, &PricingSchedule, &Dynamics) -> Result<T>,
    ) -> Result<(Chosen, Vec<T>)> {
        let model = &inputs.model;
        let chosen = make_whole::choose(inputs, negligible(self.tolerance))?;
        let schemes = [self.fine, self.coarse].into_iter().take(if effort == Effort::WithError {
            2
        } else {
            1
        });
        let found =
            schemes.map(|scheme| find(scheme, &chosen.schedule, model)).collect::<Result<_>>()?;
        Ok((chosen, found))
    }
}

impl Work for GridPricer {
    fn next_round(&mut self) -> Result<Option<Round>> {
        self.paths.next_round()
    }

    fn join(&mut self, context: &[u8]) {
        self.paths.join(context);
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        self.paths.compute(part)
    }

    fn absorb(&mut self, answer: &[u8]) {
        self.paths.absorb(answer);
    }

    fn progress(&self) -> f64 {
        self.paths.progress()
    }
}

impl Pricer for GridPricer {
    fn price(&self, bump: &Bump, effort: Effort) -> Priced<Prices> {
        if *bump == Bump::default() {
            return Ok(Prices {
                error: self.unchanged.error + self.error_of_past,
                ..self.unchanged.clone()
            });
        }
        let (chosen, prices) =
            self.on_schemes(&self.inputs.bumped(bump)?, effort, Scheme::price)?;
        let dirty =
            self.fine.rule(&chosen.schedule).estimate(prices.iter().map(|each| each.callable));
        let error = dirty.error().max(self.unchanged.error) + chosen.error + self.error_of_past;
        let straight_error =
            self.fine.straight_error(&chosen.schedule, prices[0], prices[prices.len() - 1]);
        Ok(Prices { dirty, error, straight: prices[0].straight, straight_error })
    }

    fn profile(&self, bump: &Bump, effort: Effort) -> Priced<ExerciseProfile> {
        let inputs = self.inputs.bumped(bump)?;
        let (chosen, outcomes) = self.on_schemes(&inputs, effort, Scheme::outcomes)?;
        let mut missed_chance = self.fine.missed_chance(&chosen.schedule, &outcomes[0]);
        if let Some(neighbour) = &chosen.neighbour {
            let theirs = self.coarse.outcomes(neighbour, &inputs.model)?;
            missed_chance += make_whole::missed_chance(
                make_whole::chance(&chosen.schedule, &outcomes[0]),
                make_whole::chance(neighbour, &theirs),
            );
        }
        let (rule, schedule) = (self.fine.rule(&chosen.schedule), chosen.schedule);
        Ok(ExerciseProfile { schedule, outcomes, rule, missed_chance })
    }

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>> {
        self.paths.paid_coupons(bump)
    }

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>> {
        let (_, rates) =
            self.on_schemes(&self.inputs.bumped(bump)?, Effort::WithError, Scheme::forward_rates)?;
        let rule = ErrorRule::Gap(1.0);
        let coupon = |(fine, coarse): (&f64, &f64)| ForwardCoupon {
            rate: rule.estimate([*fine, *coarse]),
            redemption: rule.estimate([0.0; 2]),
        };
        Ok(rates[0].iter().zip(&rates[1]).map(coupon).collect())
    }

    fn is_smooth(&self) -> bool {
        true
    }

    fn ripple(&self) -> f64 {
        let relative = self.inputs.schedule().map_or(0.0, |schedule| self.fine.ripple(schedule));
        relative * self.unchanged.dirty.value().abs()
    }

    fn has_make_whole_days(&self) -> bool {
        self.has_make_whole_days
    }

    fn warnings(&self, bump: &Bump) -> Vec<Warning> {
        let error = self.unchanged.error + self.error_of_past;
        let tolerance = if self.is_tolerance_given {
            self.tolerance
        } else {
            self.tolerance + self.error_of_past.min(USUAL_ERROR_OF_PAST)
        };
        let warning = || {
            let message =
                format!("The error estimate is {error:.1e} on the finest affordable grid.");
            Warning::new(WarningCode::ToleranceNotMet, "method.tolerance", message)
        };
        let mut warnings = Vec::from_iter((error > tolerance).then(warning));
        if self.has_make_whole_days && bump.spread.is_none() {
            warnings.extend(make_whole::doubt(&self.inputs));
        }
        warnings
    }
}
