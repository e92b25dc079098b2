//! Bonds on the quadrature, the tree or the lattice. Only the first takes floating coupons.

use std::sync::Arc;

use super::estimate::Estimate;
use super::grids::{Grids, Solved, error_of_past};
use super::inputs::{Bump, Inputs};
use super::memo::Memo;
use super::scheme::{self, Refinement};
use super::simulated::SimulationPricer;
use super::{
    Effort, ExerciseProfile, ForwardCoupon, PaidCoupon, Priced, Pricer, Prices, Ripple, Unpriced,
    make_whole,
};
use crate::base::job::{Round, Work};
use crate::base::{Result, Warning, WarningCode, Within};
use crate::market::Shift;
use crate::methods::quadrature::Level;
use crate::methods::{ExpectedPayments, Method, MonteCarlo, PricingSchedule, Quadrature, tree};
use crate::models::Dynamics;

/// About a simulation's error. Past it, a bond is simulated by default if it can be, and else warned of.
const USUAL_ERROR_OF_PAST: f64 = 0.03;

/// With more, a simulation's exercise rule is poor.
const MOST_SIMULATED_DECISIONS: usize = 300;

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

pub(super) struct GridPricer {
    inputs: Arc<Inputs>,
    start: Refinement,
    is_tolerance_given: bool,
    grids: Memo<(), Arc<Grids>>,
    solved: Memo<(Bump, Effort), Arc<Solved>>,
    /// By the spread, and by the place of their grid.
    payments: Memo<(Option<f64>, usize), Arc<ExpectedPayments>>,
    profiles: Memo<(Bump, Effort), Arc<ExerciseProfile>>,
    forward_coupons: Memo<Bump, Vec<ForwardCoupon>>,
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
        let pricer = Self {
            inputs: Arc::new(inputs.clone()),
            start: Refinement::new(method, model, Some(schedule)).within("method")?,
            is_tolerance_given: matches!(
                method,
                Some(Method::Quadrature(Quadrature { tolerance: Some(_) }))
            ),
            grids: Memo::default(),
            solved: Memo::default(),
            payments: Memo::default(),
            profiles: Memo::default(),
            forward_coupons: Memo::default(),
            paths: SimulationPricer::new(inputs, &MonteCarlo::default())?,
        };
        match pricer.grids() {
            Err(Unpriced::Refused(error)) => Err(error),
            _ => Ok(pricer),
        }
    }

    fn grids(&self) -> Priced<Arc<Grids>> {
        self.grids.get(&(), || {
            let grids = Grids::new(self.inputs.clone(), self.start, self.is_tolerance_given);
            async { grids.await.map(Arc::new) }
        })
    }

    fn solved(&self, bump: &Bump, effort: Effort) -> Priced<Arc<Solved>> {
        let grids = self.grids()?;
        if *bump == Bump::default() {
            return Ok(grids.unchanged.clone());
        }
        self.solved.get(&(bump.clone(), effort), || grids.solve(bump.clone(), effort))
    }
}

impl Work for GridPricer {
    fn next_round(&mut self) -> Result<Option<Round>> {
        let has_worked = self.grids.resume()
            || self.solved.resume()
            || self.payments.resume()
            || self.profiles.resume()
            || self.forward_coupons.resume();
        if has_worked { Ok(Some(Round::default())) } else { self.paths.next_round() }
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
        Ok(self.solved(bump, effort)?.prices.clone())
    }

    fn loss_at_same_exercise(
        &self,
        spread: Option<f64>,
        shift: &Shift,
        effort: Effort,
    ) -> Priced<Option<Estimate>> {
        let (grids, schedule) = (self.grids()?, self.inputs.schedule()?);
        if !grids.unchanged.has_policy() {
            return Ok(None);
        }
        let solved = self.solved(&Bump { spread, ..Bump::default() }, Effort::WithError)?;
        // At another spread a make-whole call may have a value.
        if !solved.has_policy() {
            return Ok(None);
        }
        let loss = |grid: usize| {
            let payments = self
                .payments
                .get(&(spread, grid), || grids.clone().payments(solved.clone(), grid))?;
            Ok(payments.loss(shift, schedule.settlement_time))
        };
        let losses = (0..if effort == Effort::ValueOnly { 1 } else { 2 }).map(loss);
        Ok(Some(grids.fine().rule(schedule).estimate(losses.collect::<Priced<Vec<_>>>()?)))
    }

    fn profile(&self, bump: &Bump, effort: Effort) -> Priced<Arc<ExerciseProfile>> {
        let grids = self.grids()?;
        let solved = match *bump == Bump::default() {
            true => Some(grids.unchanged.clone()),
            false => self.solved.known(&(bump.clone(), Effort::WithError)).transpose()?,
        };
        self.profiles.get(&(bump.clone(), effort), || grids.profile(bump.clone(), solved, effort))
    }

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>> {
        self.paths.paid_coupons(bump)
    }

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>> {
        let grids = self.grids()?;
        self.forward_coupons.get(bump, || grids.forward_coupons(bump.clone()))
    }

    fn is_smooth(&self) -> bool {
        true
    }

    fn ripple(&self, _: Option<f64>) -> Ripple {
        let (Ok(grids), Ok(schedule)) = (self.grids(), self.inputs.schedule()) else {
            return Ripple::NONE;
        };
        let height = grids.fine().ripple(schedule, &grids.unchanged.prices);
        let ripple = Ripple::on_grid(height, &self.inputs);
        Ripple { width: ripple.width.min(grids.fine().ripple_width()), ..ripple }
    }

    fn has_make_whole_days(&self) -> bool {
        self.grids().is_ok_and(|grids| grids.has_make_whole_days)
    }

    fn warnings(&self, bump: &Bump) -> Vec<Warning> {
        let Ok(grids) = self.grids() else { return Vec::new() };
        let (error, mut tolerance) = (grids.unchanged.prices.error, self.start.tolerance);
        if !self.is_tolerance_given {
            tolerance += grids.error_of_past.min(USUAL_ERROR_OF_PAST);
        }
        let warning = || {
            let message =
                format!("The error estimate is {error:.1e} on the finest affordable grid.");
            Warning::new(WarningCode::ToleranceNotMet, "method.tolerance", message)
        };
        let mut warnings = Vec::from_iter((error > tolerance).then(warning));
        if grids.has_make_whole_days && bump.spread.is_none() {
            warnings.extend(make_whole::doubt(&self.inputs));
        }
        warnings
    }
}
