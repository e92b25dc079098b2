//! The quadrature, the tree or the lattice at one fineness, and the error of its figures.

use super::estimate::ErrorRule;
use super::make_whole::Chosen;
use super::{Effort, Prices};
use crate::base::Result;
use crate::methods::quadrature::two_factor::{self, Convergence};
use crate::methods::quadrature::{self, BOUNDARY_MARGIN, Level, daily};
use crate::methods::{
    ExpectedPayments, Method, Outcomes, PricingSchedule, Quadrature, Tree, WithAndWithout, tree,
};
use crate::models::{Dynamics, ShortRate, TwoFactor};
use crate::products::Coupon;

/// Unless a tolerance is given, two factors are refined only to about a third of a second's work.
const USUAL_WORK: f64 = 6e8;

/// The daily grids seldom reach a smaller one.
const LEAST_DAILY_TOLERANCE: f64 = 2e-5;

/// How a backward pass used the rights of a bond with plain flows.
pub(super) enum Policy {
    /// It has none.
    Straight,
    Quadrature(quadrature::Policy),
    Daily(daily::Policy),
}

impl Policy {
    pub(super) async fn payments(
        &self,
        schedule: &PricingSchedule,
        model: &Dynamics,
    ) -> ExpectedPayments {
        match self {
            Self::Straight => ExpectedPayments::certain(&schedule.flows),
            Self::Quadrature(policy) => policy.payments(schedule, &short_rate(model).factor).await,
            Self::Daily(policy) => policy.payments(schedule, &short_rate(model).factor).await,
        }
    }
}

/// What one backward pass finds.
pub(super) struct Pass {
    pub(super) prices: WithAndWithout<f64>,
    pub(super) policy: Option<Policy>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Scheme {
    Quadrature(Level),
    /// The quadrature a day at a time.
    Daily(daily::Level),
    /// The quadrature in two dimensions.
    TwoFactor(Level),
    Tree(tree::Steps),
}

/// Where refinement starts, and the error at which it stops.
#[derive(Clone, Copy)]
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
                let tolerance = settings.tolerance(tolerance)?;
                let first = schedule.map_or(Level::FIRST_SPARSE, Level::first);
                let is_daily = |schedule| daily::suits(schedule, &short_rate(model).factor);
                let [coarse, fine] =
                    match tolerance >= LEAST_DAILY_TOLERANCE && schedule.is_some_and(is_daily) {
                        true => [daily::Level::COARSE, daily::Level::FINE].map(Scheme::Daily),
                        false => [first, first.finer()].map(Scheme::Quadrature),
                    };
                return Ok(Self { coarse, fine, tolerance });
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
            Self::Daily(level) => {
                Some(level.finer().map_or(Self::Quadrature(level.stand_in()), Self::Daily))
            }
            Self::TwoFactor(level) if level < Level::LAST_WITH_COUPONS => (is_patient
                || is_affordable(schedule, two_factors(model), level.finer(), 1.0))
            .then(|| Self::TwoFactor(level.finer())),
            _ => None,
        }
    }

    /// This, unless a bump has left a bond or a model that it does not suit.
    fn suited(self, schedule: &PricingSchedule, model: &Dynamics) -> Self {
        match self {
            Self::Daily(level) if !daily::suits(schedule, &short_rate(model).factor) => {
                Self::Quadrature(level.stand_in())
            }
            _ => self,
        }
    }

    /// The prices, and the policy if it `is_kept` and this scheme can give one.
    pub(super) async fn pass(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
        is_kept: bool,
    ) -> Result<Pass> {
        let (known, is_kept) = (schedule.known_value(), is_kept && schedule.has_plain_flows());
        let (fixed, mut policy) = (|callable| WithAndWithout { callable, straight: known }, None);
        let WithAndWithout { callable, straight } = match self.suited(schedule, model) {
            _ if schedule.decisions.is_empty() && !schedule.is_floating() => {
                policy = Some(Policy::Straight);
                fixed(known)
            }
            Self::Quadrature(level) if is_kept => {
                let (price, found) =
                    quadrature::solve(schedule, &short_rate(model).factor, level).await?;
                policy = Some(Policy::Quadrature(found));
                fixed(price)
            }
            Self::Quadrature(level) => {
                quadrature::prices(schedule, &short_rate(model).factor, level).await?
            }
            Self::Daily(level) => {
                let (price, found) =
                    daily::solve(schedule, &short_rate(model).factor, level, 0.0).await?;
                policy = Some(Policy::Daily(found));
                fixed(price)
            }
            Self::TwoFactor(level) => {
                two_factor::prices(schedule, two_factors(model), level).await?
            }
            Self::Tree(steps) => fixed(tree::price(schedule, short_rate(model), steps).await?),
        };
        let prices = WithAndWithout { callable: schedule.bounded(callable, straight), straight };
        Ok(Pass { prices, policy: policy.filter(|_| is_kept) })
    }

    /// `policy` is that of this scheme's pass over the same inputs, if it was kept.
    pub(super) async fn outcomes(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
        policy: Option<&Policy>,
        effort: Effort,
    ) -> Result<Outcomes> {
        match (self.suited(schedule, model), policy) {
            (Self::Quadrature(level), _) => {
                quadrature::outcomes(schedule, &short_rate(model).factor, level).await
            }
            (Self::Daily(_), Some(Policy::Daily(policy))) if effort != Effort::WithBoundaries => {
                Ok(policy.outcomes(schedule).await)
            }
            (Self::Daily(level), _) => {
                let margin = if effort == Effort::WithBoundaries { BOUNDARY_MARGIN } else { 0.0 };
                let factor = &short_rate(model).factor;
                let (_, policy) = daily::solve(schedule, factor, level, margin).await?;
                let mut outcomes = policy.outcomes(schedule).await;
                policy.find_boundaries(schedule, factor, margin, &mut outcomes);
                Ok(outcomes)
            }
            (Self::TwoFactor(level), _) => {
                two_factor::outcomes(schedule, two_factors(model), level).await
            }
            _ if schedule.decisions.is_empty() => Ok(Outcomes::blank(0)),
            (Self::Tree(steps), _) => tree::outcomes(schedule, short_rate(model), steps).await,
        }
    }

    /// Each floating coupon's expected rate, without calls and puts.
    pub(super) async fn forward_rates(
        self,
        schedule: &PricingSchedule,
        model: &Dynamics,
    ) -> Result<Vec<f64>> {
        match self {
            Self::Quadrature(level) => {
                Ok(quadrature::forward_rates(schedule, &short_rate(model).factor, level))
            }
            Self::TwoFactor(level) => {
                two_factor::forward_rates(schedule, two_factors(model), level).await
            }
            Self::Daily(_) | Self::Tree(_) => Ok(Vec::new()),
        }
    }

    /// What the rate at an exercise boundary may be off by, beyond what [`rule`](Self::rule) says.
    pub(super) fn missed_rate(self, schedule: &PricingSchedule, model: &Dynamics) -> f64 {
        match self.suited(schedule, model) {
            Self::Daily(level) => 0.04 * daily::spacing(schedule, &short_rate(model).factor, level),
            _ => 0.0,
        }
    }

    /// What the chances of `outcomes` may be off by, beyond what [`rule`](Self::rule) says.
    pub(super) fn missed_chance(self, schedule: &PricingSchedule, outcomes: &Outcomes) -> f64 {
        match self {
            Self::TwoFactor(level) => Convergence::missed_chance(schedule, outcomes, level),
            // A day's chance is the price's slope by that day's payoff, and ripples as any slope does.
            Self::Daily(level) => 1e3 * level.typical_error(),
            _ if schedule.decisions.is_empty() => 0.0,
            Self::Quadrature(level) => 5.0 * level.typical_error(),
            Self::Tree(steps) => steps.typical_chance_error(),
        }
    }

    /// A smoothed kink leaves a little of where it lies between the nodes.
    pub(super) fn ripple(self, schedule: &PricingSchedule, prices: &Prices) -> f64 {
        let error = self.typical_error(schedule, prices.dirty.value(), prices.straight);
        match schedule.decisions.is_empty() && !schedule.is_floating() {
            true => 0.0,
            // Much of a daily grid's error is in its tails, and does not ripple.
            false if matches!(self, Self::Daily(_)) => 0.5 * error,
            false if matches!(self, Self::Tree(_)) => 1.5 * error,
            false => error,
        }
    }

    /// The most that the width of that ripple can be.
    pub(super) fn ripple_width(self) -> f64 {
        if matches!(self, Self::Daily(_)) { 7e-5 } else { f64::INFINITY }
    }

    /// An error that this scheme does not reliably beat, since two grids can agree by chance.
    fn typical_error(self, schedule: &PricingSchedule, price: f64, straight: f64) -> f64 {
        let option = (straight - price).abs();
        match self {
            // A few large kinks leave more than many small ones.
            Self::Quadrature(level) => {
                let decisions = schedule.decisions.len().max(1) as f64;
                level.typical_error() * price.abs().max(10.0 * option * (8.0 / decisions).min(3.0))
            }
            Self::Daily(level) => level.typical_error() * price.abs(),
            Self::TwoFactor(level) => Convergence::of(schedule).typical_error(level) * price.abs(),
            Self::Tree(steps) => steps.typical_error() * (price + 10.0 * option),
        }
    }

    /// For figures of `schedule` from this scheme and from the next coarser.
    pub(super) fn rule(self, schedule: &PricingSchedule) -> ErrorRule {
        match self {
            // These may only halve their error at each level, which the gap would just cover.
            Self::Quadrature(_) if converges_slowly(schedule) => ErrorRule::Gap(1.5),
            // A level has about a sixth of the error of the last, so half the gap is generous.
            Self::Quadrature(_) => ErrorRule::Gap(0.5),
            Self::Daily(level) => ErrorRule::Gap(level.error_per_gap()),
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
        let floor = self.typical_error(schedule, price, straight);
        let error = match self {
            _ if schedule.decisions.is_empty() => straight_error,
            Self::Quadrature(level) => {
                dirty.error().max(1.5 * floor)
                    + floor
                    + quadrature::error_of_ranges(schedule, level)
            }
            _ => dirty.error() + floor,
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
