//! Bonds on the quadrature, the tree or the lattice.
//!
//! The unchanged price chooses a fine grid and a coarse one. Every bump is priced on those two, so
//! that differences are smooth and their errors can be measured too.

use super::estimate::ErrorRule;
use super::inputs::{Bump, Inputs};
use super::make_whole::{self, Chosen};
use super::{Effort, ExerciseProfile, Priced, Pricer, Prices};
use crate::base::job::Work;
use crate::base::{Result, Warning, WarningCode, Within};
use crate::methods::quadrature::{self, Level};
use crate::methods::{Method, Outcomes, PricingSchedule, Quadrature, Tree, tree};
use crate::models::{Dynamics, ShortRate};

/// A method at one fineness.
#[derive(Clone, Copy, Debug)]
enum Scheme {
    Quadrature(Level),
    Tree(tree::Steps),
}

impl Scheme {
    fn price(self, schedule: &PricingSchedule, model: &ShortRate) -> Result<f64> {
        let price = match self {
            _ if schedule.decisions.is_empty() => return Ok(schedule.known_value()),
            Self::Quadrature(level) => quadrature::price(schedule, &model.factor, level),
            Self::Tree(steps) => tree::price(schedule, model, steps),
        };
        Ok(schedule.bounded(price?, schedule.known_value()))
    }

    fn outcomes(self, schedule: &PricingSchedule, model: &ShortRate) -> Result<Outcomes> {
        match self {
            _ if schedule.decisions.is_empty() => Ok(Outcomes::blank(0)),
            Self::Quadrature(level) => quadrature::outcomes(schedule, &model.factor, level),
            Self::Tree(steps) => tree::outcomes(schedule, model, steps),
        }
    }

    /// For figures from this scheme and from the next coarser.
    fn rule(self) -> ErrorRule {
        match self {
            // A level has about a sixth of the error of the last, so half the gap is generous.
            Self::Quadrature(_) => ErrorRule::Gap(0.5),
            Self::Tree(steps) => ErrorRule::Gap(steps.error_per_gap()),
        }
    }

    fn prices(self, chosen: &Chosen, fine: f64, coarse: f64) -> Prices {
        let schedule = &chosen.schedule;
        let (dirty, straight) = (self.rule().estimate([fine, coarse]), schedule.known_value());
        // Two grids can agree by chance, so the error has a floor.
        let error = match self {
            _ if schedule.decisions.is_empty() => 0.0,
            Self::Quadrature(level) => {
                let floor = level.typical_error() * fine;
                dirty.error().max(1.5 * floor) + floor
            }
            Self::Tree(steps) => {
                dirty.error() + steps.typical_error() * (fine + 10.0 * (straight - fine).abs())
            }
        };
        Prices { dirty, error: error + chosen.error, straight, straight_error: 0.0 }
    }
}

/// A make-whole call that is worth less than this is left out.
fn negligible(tolerance: f64) -> f64 {
    make_whole::NEGLIGIBLE.min(0.4 * tolerance)
}

/// A checked method.
pub(super) enum Refinement {
    /// The quadrature, refined until it is this accurate.
    Tolerance(f64),
    /// A coarse tree and a fine one.
    Fixed([tree::Steps; 2]),
}

impl Refinement {
    pub(super) fn new(method: Option<&Method>, model: &ShortRate) -> Result<Self> {
        let usual =
            if model.is_lognormal { Tree::default().into() } else { Quadrature::default().into() };
        match method.unwrap_or(&usual) {
            Method::Tree(settings) => settings.steps().map(Self::Fixed),
            other if model.is_lognormal => Err(other.unsupported("tree")),
            Method::Quadrature(settings) => settings.tolerance(1e-4).map(Self::Tolerance),
            Method::Lattice(settings) => settings.steps().map(Self::Fixed),
            other => Err(other.unsupported("quadrature, tree, lattice or monteCarlo")),
        }
    }
}

pub(super) struct GridPricer {
    inputs: Inputs,
    fine: Scheme,
    coarse: Scheme,
    unchanged: Prices,
    tolerance: f64,
    has_make_whole_days: bool,
}

impl GridPricer {
    pub(super) fn new(inputs: &Inputs, model: &ShortRate, method: Option<&Method>) -> Result<Self> {
        let schedule = inputs.schedule()?;
        // A bond with no rights builds no tree, but the model is as wrong for its curve.
        for month in
            (0..(12.0 * schedule.end) as u32).take_while(|_| model.is_lognormal).map(f64::from)
        {
            tree::check_forward(&schedule.curve, month / 12.0, (month + 1.0) / 12.0)?;
        }
        let first = Level::first(schedule);
        let ([mut coarse, mut fine], tolerance) =
            match Refinement::new(method, model).within("method")? {
                Refinement::Tolerance(tolerance) => {
                    ([first, first.finer()].map(Scheme::Quadrature), tolerance)
                }
                Refinement::Fixed(steps) => (steps.map(Scheme::Tree), f64::INFINITY),
            };
        let chosen = make_whole::choose(inputs, negligible(tolerance))?;
        let (schedule, has_make_whole_days) =
            (&chosen.schedule, chosen.schedule.has_make_whole_days());
        let mut unchanged =
            fine.prices(&chosen, fine.price(schedule, model)?, coarse.price(schedule, model)?);
        while let Scheme::Quadrature(level) = fine
            && unchanged.error > tolerance
            && level < Level::LAST
        {
            let finer = Scheme::Quadrature(level.finer());
            // The only refusal that a finer grid can add is for its size.
            let Ok(price) = finer.price(schedule, model) else { break };
            (coarse, fine, unchanged) =
                (fine, finer, finer.prices(&chosen, price, unchanged.dirty.value()));
        }
        Ok(Self { inputs: inputs.clone(), fine, coarse, unchanged, tolerance, has_make_whole_days })
    }

    /// The schedule to price, and `find` on the fine scheme and if need be on the coarse one.
    fn on_schemes<T>(
        &self,
        inputs: &Inputs,
        effort: Effort,
        find: fn(Scheme, &PricingSchedule, &ShortRate) -> Result<T>,
    ) -> Result<(Chosen, Vec<T>)> {
        let model = short_rate(inputs);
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

fn short_rate(inputs: &Inputs) -> &ShortRate {
    let Dynamics::ShortRate(model) = &inputs.model else {
        unreachable!("a bump keeps the kind of model")
    };
    model
}

impl Work for GridPricer {}

impl Pricer for GridPricer {
    fn price(&self, bump: &Bump, effort: Effort) -> Priced<Prices> {
        if *bump == Bump::default() {
            return Ok(self.unchanged.clone());
        }
        let (chosen, prices) =
            self.on_schemes(&self.inputs.bumped(bump)?, effort, Scheme::price)?;
        let (dirty, straight) = (self.fine.rule().estimate(prices), chosen.schedule.known_value());
        let error = dirty.error().max(self.unchanged.error) + chosen.error;
        Ok(Prices { dirty, error, straight, straight_error: 0.0 })
    }

    fn profile(&self, bump: &Bump, effort: Effort) -> Priced<ExerciseProfile> {
        let inputs = self.inputs.bumped(bump)?;
        let (chosen, outcomes) = self.on_schemes(&inputs, effort, Scheme::outcomes)?;
        let mut missed_chance = 0.0;
        if let Some(neighbour) = &chosen.neighbour {
            let theirs = self.coarse.outcomes(neighbour, short_rate(&inputs))?;
            missed_chance = make_whole::missed_chance(
                make_whole::chance(&chosen.schedule, &outcomes[0]),
                make_whole::chance(neighbour, &theirs),
            );
        }
        let (schedule, rule) = (chosen.schedule, self.fine.rule());
        Ok(ExerciseProfile { schedule, outcomes, rule, missed_chance, coupons: Vec::new() })
    }

    fn is_smooth(&self) -> bool {
        true
    }

    fn has_make_whole_days(&self) -> bool {
        self.has_make_whole_days
    }

    fn warnings(&self, bump: &Bump) -> Vec<Warning> {
        let error = self.unchanged.error;
        let warning = || {
            let message =
                format!("The error estimate is {error:.1e} on the finest affordable grid.");
            Warning::new(WarningCode::ToleranceNotMet, "method.tolerance", message)
        };
        let mut warnings = Vec::from_iter((error > self.tolerance).then(warning));
        if self.has_make_whole_days && bump.spread.is_none() {
            warnings.extend(make_whole::doubt(&self.inputs));
        }
        warnings
    }
}
