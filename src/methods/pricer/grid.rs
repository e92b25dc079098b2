//! Bonds on the quadrature, the tree or the lattice. Only the first takes floating coupons.
//!
//! The unchanged price chooses a fine grid and a coarse one. Every bump is priced on those two, so
//! that differences are smooth and their errors can be measured too.

use super::estimate::ErrorRule;
use super::inputs::{Bump, Inputs};
use super::make_whole::{self, Chosen};
use super::simulated::SimulationPricer;
use super::{Effort, ExerciseProfile, ForwardCoupon, PaidCoupon, Priced, Pricer, Prices};
use crate::base::job::{Round, Work};
use crate::base::{Result, Warning, WarningCode, Within};
use crate::methods::quadrature::{self, Level};
use crate::methods::{
    Method, MonteCarlo, Outcomes, PricingSchedule, Quadrature, Tree, WithAndWithout, tree,
};
use crate::models::{Dynamics, Factor, ShortRate};
use crate::products::Coupon;

/// About a simulation's error. Past it, a bond is simulated by default if it can be, and else warned of.
const USUAL_ERROR_OF_PAST: f64 = 0.03;

/// With more, a simulation's exercise rule is poor.
const MOST_SIMULATED_DECISIONS: usize = 300;

/// Whether a simulation would be the more accurate.
pub(super) fn is_better_simulated(schedule: &PricingSchedule, factor: &Factor) -> bool {
    schedule.decisions.len() <= MOST_SIMULATED_DECISIONS
        && quadrature::error_of_past(schedule, factor) > USUAL_ERROR_OF_PAST
}

/// A method at one fineness.
#[derive(Clone, Copy, Debug)]
enum Scheme {
    Quadrature(Level),
    Tree(tree::Steps),
}

impl Scheme {
    fn price(self, schedule: &PricingSchedule, model: &ShortRate) -> Result<WithAndWithout<f64>> {
        let WithAndWithout { callable, straight } = match self {
            Self::Quadrature(level) => quadrature::prices(schedule, &model.factor, level)?,
            Self::Tree(steps) => {
                let straight = schedule.known_value();
                let callable = if schedule.decisions.is_empty() {
                    straight
                } else {
                    tree::price(schedule, model, steps)?
                };
                WithAndWithout { callable, straight }
            }
        };
        Ok(WithAndWithout { callable: schedule.bounded(callable, straight), straight })
    }

    fn outcomes(self, schedule: &PricingSchedule, model: &ShortRate) -> Result<Outcomes> {
        match self {
            Self::Quadrature(level) => quadrature::outcomes(schedule, &model.factor, level),
            _ if schedule.decisions.is_empty() => Ok(Outcomes::blank(0)),
            Self::Tree(steps) => tree::outcomes(schedule, model, steps),
        }
    }

    /// For figures of `schedule` from this scheme and from the next coarser.
    fn rule(self, schedule: &PricingSchedule) -> ErrorRule {
        match self {
            // These may only halve their error at each level, which the gap would just cover.
            Self::Quadrature(_) if converges_slowly(schedule) => ErrorRule::Gap(1.5),
            // A level has about a sixth of the error of the last, so half the gap is generous.
            Self::Quadrature(_) => ErrorRule::Gap(0.5),
            Self::Tree(steps) => ErrorRule::Gap(steps.error_per_gap()),
        }
    }

    fn prices(
        self,
        chosen: &Chosen,
        fine: WithAndWithout<f64>,
        coarse: WithAndWithout<f64>,
    ) -> Prices {
        let (schedule, WithAndWithout { callable: price, straight }) = (&chosen.schedule, fine);
        let dirty = self.rule(schedule).estimate([price, coarse.callable]);
        let straight_error = straight_error(schedule, fine, coarse);
        // Two grids can agree by chance, so the error has a floor.
        let error = match self {
            _ if schedule.decisions.is_empty() => straight_error,
            Self::Quadrature(level) => {
                let floor = level.typical_error() * price.abs();
                dirty.error().max(1.5 * floor)
                    + floor
                    + quadrature::error_of_ranges(schedule, level)
            }
            Self::Tree(steps) => {
                dirty.error() + steps.typical_error() * (price + 10.0 * (straight - price).abs())
            }
        };
        Prices { dirty, error: error + chosen.error, straight, straight_error }
    }
}

fn converges_slowly(schedule: &PricingSchedule) -> bool {
    quadrature::starts_coarse(schedule)
        || schedule.coupons.iter().any(|each| matches!(each.period.coupon, Coupon::Range(_)))
}

/// Floating coupons are each integrated to a fixed number of deviations, which leaves a little.
fn straight_error(
    schedule: &PricingSchedule,
    fine: WithAndWithout<f64>,
    coarse: WithAndWithout<f64>,
) -> f64 {
    if schedule.is_floating() { (fine.straight - coarse.straight).abs() + 1e-7 } else { 0.0 }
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
    pub(super) fn new(method: Option<&Method>, model: &ShortRate, tolerance: f64) -> Result<Self> {
        let usual =
            if model.is_lognormal { Tree::default().into() } else { Quadrature::default().into() };
        match method.unwrap_or(&usual) {
            Method::Tree(settings) => settings.steps().map(Self::Fixed),
            other if model.is_lognormal => Err(other.unsupported("tree")),
            Method::Quadrature(settings) => settings.tolerance(tolerance).map(Self::Tolerance),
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
    is_tolerance_given: bool,
    has_make_whole_days: bool,
    /// What no finer grid would lessen, where interest has partly accrued at a decision.
    error_of_past: f64,
    /// The grids follow no coupon to its payment, so a simulation gives the mean coupons.
    paths: SimulationPricer,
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
        let ([mut coarse, mut fine], tolerance) = match Refinement::new(
            method,
            model,
            if converges_slowly(schedule) { 0.005 } else { 1e-4 },
        )
        .within("method")?
        {
            Refinement::Tolerance(tolerance) => {
                ([first, first.finer()].map(Scheme::Quadrature), tolerance)
            }
            Refinement::Fixed(steps) => (steps.map(Scheme::Tree), f64::INFINITY),
        };
        let chosen = make_whole::choose(inputs, negligible(tolerance))?;
        let (schedule, has_make_whole_days) =
            (&chosen.schedule, chosen.schedule.has_make_whole_days());
        let mut found = fine.price(schedule, model)?;
        let mut unchanged = fine.prices(&chosen, found, coarse.price(schedule, model)?);
        while let Scheme::Quadrature(level) = fine
            && unchanged.error > tolerance
            && level < Level::LAST
        {
            let finer = Scheme::Quadrature(level.finer());
            // The only refusal that a finer grid can add is for its size.
            let Ok(price) = finer.price(schedule, model) else { break };
            (coarse, fine, unchanged) =
                (fine, finer, finer.prices(&chosen, price, std::mem::replace(&mut found, price)));
        }
        let error_of_past = quadrature::error_of_past(schedule, &model.factor);
        let paths = SimulationPricer::new(inputs, &MonteCarlo::default())?;
        Ok(Self {
            inputs: inputs.clone(),
            fine,
            coarse,
            unchanged,
            tolerance,
            is_tolerance_given: matches!(
                method,
                Some(Method::Quadrature(Quadrature { tolerance: Some(_) }))
            ),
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
        let straight_error = straight_error(&chosen.schedule, prices[0], prices[prices.len() - 1]);
        Ok(Prices { dirty, error, straight: prices[0].straight, straight_error })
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
        let (rule, schedule) = (self.fine.rule(&chosen.schedule), chosen.schedule);
        Ok(ExerciseProfile { schedule, outcomes, rule, missed_chance })
    }

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>> {
        self.paths.paid_coupons(bump)
    }

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>> {
        let (_, rates) = self.on_schemes(
            &self.inputs.bumped(bump)?,
            Effort::WithError,
            |scheme, schedule, model| match scheme {
                Scheme::Quadrature(level) => {
                    Ok(quadrature::forward_rates(schedule, &model.factor, level))
                }
                Scheme::Tree(_) => Ok(Vec::new()),
            },
        )?;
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
