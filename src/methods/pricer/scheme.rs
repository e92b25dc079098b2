//! The quadrature, the tree or the lattice at one fineness, and the error of its figures.

use super::Prices;
use super::estimate::ErrorRule;
use super::make_whole::Chosen;
use crate::base::Result;
use crate::methods::quadrature::two_factor::{self, Convergence};
use crate::methods::quadrature::{self, Level};
use crate::methods::{Method, Outcomes, PricingSchedule, Quadrature, Tree, WithAndWithout, tree};
use crate::models::{Dynamics, ShortRate, TwoFactor};
use crate::products::Coupon;

/// Unless a tolerance is given, two factors are refined only to about a third of a second's work.
const USUAL_WORK: f64 = 6e8;

#[derive(Clone, Copy, Debug)]
pub(super) enum Scheme {
    Quadrature(Level),
    /// The quadrature in two dimensions.
    TwoFactor(Level),
    Tree(tree::Steps),
}

/// Where refinement starts, and the error at which it stops.
pub(super) struct Refinement {
    pub(super) coarse: Scheme,
    pub(super) fine: Scheme,
    pub(super) tolerance: f64,
}

impl Refinement {
    /// Checks `method`. With no `schedule` it is for any bond.
    pub(super) fn new(
        method: Option<&Method>,
        model: &Dynamics,
        schedule: Option<&PricingSchedule>,
    ) -> Result<Self> {
        let is_lognormal = matches!(model, Dynamics::ShortRate(model) if model.is_lognormal);
        let usual =
            if is_lognormal { Tree::default().into() } else { Quadrature::default().into() };
        let steps = match (method.unwrap_or(&usual), model) {
            (Method::Quadrature(settings), Dynamics::TwoFactor(_)) => {
                let tolerance = schedule.map_or(1.0, Convergence::usual_tolerance);
                let [coarse, fine] =
                    [Level::FIRST_DENSE, Level::FIRST_DENSE.finer()].map(Scheme::TwoFactor);
                return Ok(Self { coarse, fine, tolerance: settings.tolerance(tolerance)? });
            }
            (other, Dynamics::TwoFactor(_)) => Err(other.unsupported("quadrature or monteCarlo")),
            (Method::Tree(settings), _) => settings.steps(),
            (other, _) if is_lognormal => Err(other.unsupported("tree")),
            (Method::Quadrature(settings), _) => {
                let tolerance = if schedule.is_some_and(converges_slowly) { 0.005 } else { 1e-4 };
                let first = schedule.map_or(Level::FIRST_SPARSE, Level::first);
                let [coarse, fine] = [first, first.finer()].map(Scheme::Quadrature);
                return Ok(Self { coarse, fine, tolerance: settings.tolerance(tolerance)? });
            }
            (Method::Lattice(settings), _) => settings.steps(),
            (other, _) => Err(other.unsupported("quadrature, tree, lattice or monteCarlo")),
        };
        let [coarse, fine] = steps?.map(Scheme::Tree);
        Ok(Self { coarse, fine, tolerance: f64::INFINITY })
    }
}

fn short_rate(model: &Dynamics) -> &ShortRate {
    let Dynamics::ShortRate(model) = model else { unreachable!("a bump keeps the kind of model") };
    model
}

fn two_factors(model: &Dynamics) -> &TwoFactor {
    let Dynamics::TwoFactor(model) = model else { unreachable!("a bump keeps the kind of model") };
    model
}

/// Whether two factors' quadrature at `level` takes at most a `multiple` of the usual work.
pub(super) fn is_affordable(
    schedule: &PricingSchedule,
    model: &TwoFactor,
    level: Level,
    multiple: f64,
) -> bool {
    two_factor::work(schedule, model, level).is_ok_and(|work| work <= multiple * USUAL_WORK)
}

impl Scheme {
    /// The next, if there is one. Unless it `is_patient`, that must be quick.
    pub(super) fn finer(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
        is_patient: bool,
    ) -> Option<Self> {
        match self {
            Self::Quadrature(level) if level < Level::LAST => Some(Self::Quadrature(level.finer())),
            Self::TwoFactor(level) if level < Level::LAST_WITH_COUPONS => (is_patient
                || is_affordable(schedule, two_factors(model), level.finer(), 1.0))
            .then(|| Self::TwoFactor(level.finer())),
            _ => None,
        }
    }

    pub(super) fn price(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
    ) -> Result<WithAndWithout<f64>> {
        let known = schedule.known_value();
        let WithAndWithout { callable, straight } = match self {
            _ if schedule.decisions.is_empty() && !schedule.is_floating() => {
                WithAndWithout { callable: known, straight: known }
            }
            Self::Quadrature(level) => {
                quadrature::prices(schedule, &short_rate(model).factor, level)?
            }
            Self::TwoFactor(level) => two_factor::prices(schedule, two_factors(model), level)?,
            Self::Tree(steps) => WithAndWithout {
                callable: tree::price(schedule, short_rate(model), steps)?,
                straight: known,
            },
        };
        Ok(WithAndWithout { callable: schedule.bounded(callable, straight), straight })
    }

    pub(super) fn outcomes(self, schedule: &PricingSchedule, model: &Dynamics) -> Result<Outcomes> {
        match self {
            Self::Quadrature(level) => {
                quadrature::outcomes(schedule, &short_rate(model).factor, level)
            }
            Self::TwoFactor(level) => two_factor::outcomes(schedule, two_factors(model), level),
            _ if schedule.decisions.is_empty() => Ok(Outcomes::blank(0)),
            Self::Tree(steps) => tree::outcomes(schedule, short_rate(model), steps),
        }
    }

    /// Each floating coupon's expected rate, without calls and puts.
    pub(super) fn forward_rates(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
    ) -> Result<Vec<f64>> {
        match self {
            Self::Quadrature(level) => {
                Ok(quadrature::forward_rates(schedule, &short_rate(model).factor, level))
            }
            Self::TwoFactor(level) => {
                two_factor::forward_rates(schedule, two_factors(model), level)
            }
            Self::Tree(_) => Ok(Vec::new()),
        }
    }

    /// What the chances of `outcomes` may be off by, beyond what [`rule`](Self::rule) says.
    pub(super) fn missed_chance(self, schedule: &PricingSchedule, outcomes: &Outcomes) -> f64 {
        match self {
            Self::TwoFactor(level) => Convergence::missed_chance(schedule, outcomes, level),
            _ => 0.0,
        }
    }

    /// As a share of the price. A smoothed kink leaves a little of where it lies between the nodes.
    pub(super) fn ripple(self, schedule: &PricingSchedule) -> f64 {
        match self {
            Self::TwoFactor(level) if schedule.is_floating() || !schedule.decisions.is_empty() => {
                Convergence::of(schedule).typical_error(level)
            }
            _ => 0.0,
        }
    }

    /// For figures of `schedule` from this scheme and from the next coarser.
    pub(super) fn rule(self, schedule: &PricingSchedule) -> ErrorRule {
        match self {
            // These may only halve their error at each level, which the gap would just cover.
            Self::Quadrature(_) if converges_slowly(schedule) => ErrorRule::Gap(1.5),
            // A level has about a sixth of the error of the last, so half the gap is generous.
            Self::Quadrature(_) => ErrorRule::Gap(0.5),
            Self::TwoFactor(_) => ErrorRule::Gap(Convergence::of(schedule).error_per_gap),
            Self::Tree(steps) => ErrorRule::Gap(steps.error_per_gap()),
        }
    }

    pub(super) fn prices(
        self,
        chosen: &Chosen,
        fine: WithAndWithout<f64>,
        coarse: WithAndWithout<f64>,
    ) -> Prices {
        let (schedule, WithAndWithout { callable: price, straight }) = (&chosen.schedule, fine);
        let dirty = self.rule(schedule).estimate([price, coarse.callable]);
        let straight_error = self.straight_error(schedule, fine, coarse);
        // Two grids can agree by chance, so the error has a floor.
        let error = match self {
            _ if schedule.decisions.is_empty() => straight_error,
            Self::Quadrature(level) => {
                let floor = level.typical_error() * price.abs();
                dirty.error().max(1.5 * floor)
                    + floor
                    + quadrature::error_of_ranges(schedule, level)
            }
            Self::TwoFactor(level) => {
                dirty.error() + Convergence::of(schedule).typical_error(level) * price.abs()
            }
            Self::Tree(steps) => {
                dirty.error() + steps.typical_error() * (price + 10.0 * (straight - price).abs())
            }
        };
        Prices { dirty, error: error + chosen.error, straight, straight_error }
    }

    pub(super) fn straight_error(
        self,
        schedule: &PricingSchedule,
        fine: WithAndWithout<f64>,
        coarse: WithAndWithout<f64>,
    ) -> f64 {
        let floor = match self {
            Self::TwoFactor(level) => {
                Convergence::STRAIGHT.typical_error(level) * fine.straight.abs()
            }
            // Floating coupons are each integrated to a fixed number of deviations, which leaves a little.
            _ => 1e-7,
        };
        if schedule.is_floating() { (fine.straight - coarse.straight).abs() + floor } else { 0.0 }
    }
}

fn converges_slowly(schedule: &PricingSchedule) -> bool {
    quadrature::starts_coarse(schedule)
        || schedule.coupons.iter().any(|each| matches!(each.period.coupon, Coupon::Range(_)))
}
