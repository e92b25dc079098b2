//! The fine grid and the coarse one that a bond is priced on.
//!
//! The unchanged price chooses them. Every bump is priced on those two, so that differences are smooth and their
//! errors can be measured too.

use std::sync::Arc;

use super::estimate::ErrorRule;
use super::inputs::{Bump, Change, Inputs};
use super::make_whole::{self, Chosen};
use super::scheme::{Pass, Policy, Refinement, Scheme};
use super::{Effort, ExerciseProfile, ForwardCoupon, Prices};
use crate::base::Result;
use crate::methods::{ExpectedPayments, PricingSchedule, quadrature};
use crate::models::Dynamics;

/// What no finer grid would lessen, where interest has partly accrued at a decision.
pub(super) fn error_of_past(schedule: &PricingSchedule, model: &Dynamics) -> f64 {
    model.gaussian().map_or(0.0, |factor| quadrature::error_of_past(schedule, factor))
}

/// A make-whole call that is worth less than this is left out.
fn negligible(tolerance: f64) -> f64 {
    make_whole::NEGLIGIBLE.min(0.4 * tolerance)
}

/// The prices under one bump.
pub(super) struct Solved {
    pub(super) prices: Prices,
    /// Where at most the spread is bumped, since measures start from there.
    kept: Option<Kept>,
}

struct Kept {
    chosen: Chosen,
    /// On the fine grid, and then on the coarse one if that was priced.
    passes: Vec<Pass>,
}

impl Solved {
    /// Whether its expected payments can be found.
    pub(super) fn has_policy(&self) -> bool {
        self.policy(0).is_some()
    }

    fn policy(&self, grid: usize) -> Option<&Policy> {
        self.kept.as_ref()?.passes.get(grid)?.policy.as_ref()
    }
}

pub(super) struct Grids {
    inputs: Arc<Inputs>,
    /// The fine one first.
    schemes: [Scheme; 2],
    pub(super) unchanged: Arc<Solved>,
    tolerance: f64,
    pub(super) has_make_whole_days: bool,
    pub(super) error_of_past: f64,
}

impl Grids {
    /// Refines until the tolerance is met. Unless it `is_patient`, only while that is quick.
    pub(super) async fn new(
        inputs: Arc<Inputs>,
        start: Refinement,
        is_patient: bool,
    ) -> Result<Self> {
        let Refinement { mut coarse, mut fine, tolerance } = start;
        let chosen = make_whole::choose(&inputs, negligible(tolerance)).await?;
        let (schedule, model) = (&*chosen.schedule, &inputs.model);
        let mut passes = vec![fine.pass(schedule, model, true).await?];
        passes.push(coarse.pass(schedule, model, true).await?);
        let mut prices = fine.prices(&chosen, passes[0].prices, passes[1].prices);
        // No finer grid lessens what a make-whole call's missing days are worth.
        while prices.error > tolerance.max(2.0 * chosen.error)
            && let Some(finer) = fine.finer(schedule, model, is_patient)
        {
            // The only refusal that a finer grid can add is for its size.
            let Ok(pass) = finer.pass(schedule, model, true).await else { break };
            prices = finer.prices(&chosen, pass.prices, passes[0].prices);
            (coarse, fine, passes) = (fine, finer, vec![pass, passes.swap_remove(0)]);
        }
        let error_of_past = error_of_past(schedule, model);
        prices.error += error_of_past;
        Ok(Self {
            has_make_whole_days: schedule.has_make_whole_days(),
            inputs,
            schemes: [fine, coarse],
            unchanged: Arc::new(Solved { prices, kept: Some(Kept { chosen, passes }) }),
            tolerance,
            error_of_past,
        })
    }

    pub(super) fn fine(&self) -> Scheme {
        self.schemes[0]
    }

    fn schemes(&self, effort: Effort) -> &[Scheme] {
        &self.schemes[..if effort == Effort::ValueOnly { 1 } else { 2 }]
    }

    async fn bumped(&self, bump: &Bump) -> Result<(Chosen, Dynamics)> {
        let inputs = self.inputs.bumped(bump)?;
        Ok((make_whole::choose(&inputs, negligible(self.tolerance)).await?, inputs.model))
    }

    pub(super) async fn solve(self: Arc<Self>, bump: Bump, effort: Effort) -> Result<Arc<Solved>> {
        let (chosen, model) = self.bumped(&bump).await?;
        let is_kept =
            effort != Effort::ValueOnly && bump.change == Change::None && !bump.is_cut_sooner;
        let (schedule, mut passes) = (&chosen.schedule, Vec::new());
        for scheme in self.schemes(effort) {
            passes.push(scheme.pass(schedule, &model, is_kept).await?);
        }
        let dirty =
            self.fine().rule(schedule).estimate(passes.iter().map(|each| each.prices.callable));
        let error =
            (dirty.error() + self.error_of_past).max(self.unchanged.prices.error) + chosen.error;
        let (fine, coarse) = (passes[0].prices, passes[passes.len() - 1].prices);
        let straight_error = self.fine().straight_error(schedule, fine, coarse);
        let prices = Prices { dirty, error, straight: fine.straight, straight_error };
        Ok(Arc::new(Solved { prices, kept: is_kept.then_some(Kept { chosen, passes }) }))
    }

    /// On each grid, from the policies that `solved` has.
    pub(super) async fn payments(
        self: Arc<Self>,
        solved: Arc<Solved>,
        grid: usize,
    ) -> Result<Arc<ExpectedPayments>> {
        let (kept, policy) =
            solved.kept.as_ref().zip(solved.policy(grid)).expect("it has a policy on both grids");
        Ok(Arc::new(policy.payments(&kept.chosen.schedule, &self.inputs.model).await))
    }

    /// `solved` is under the same `bump`, if that has been priced.
    pub(super) async fn profile(
        self: Arc<Self>,
        bump: Bump,
        solved: Option<Arc<Solved>>,
        effort: Effort,
    ) -> Result<Arc<ExerciseProfile>> {
        let (chosen, model) = match solved.as_ref().and_then(|solved| solved.kept.as_ref()) {
            Some(kept) => (kept.chosen.clone(), self.inputs.model.clone()),
            None => self.bumped(&bump).await?,
        };
        let (schedule, mut outcomes) = (chosen.schedule, Vec::new());
        for (grid, scheme) in self.schemes(effort).iter().enumerate() {
            let policy = solved.as_ref().and_then(|solved| solved.policy(grid));
            outcomes.push(scheme.outcomes(&schedule, &model, policy, effort).await?);
        }
        let mut missed_chance = self.fine().missed_chance(&schedule, &outcomes[0]);
        if let Some(neighbour) = &chosen.neighbour {
            let theirs = self.schemes[1].outcomes(neighbour, &model, None, effort).await?;
            missed_chance += make_whole::missed_chance(
                make_whole::chance(&schedule, &outcomes[0]),
                make_whole::chance(neighbour, &theirs),
            );
        }
        Ok(Arc::new(ExerciseProfile {
            rule: self.fine().rule(&schedule),
            missed_rate: self.fine().missed_rate(&schedule, &model),
            schedule,
            outcomes,
            missed_chance,
        }))
    }

    pub(super) async fn forward_coupons(self: Arc<Self>, bump: Bump) -> Result<Vec<ForwardCoupon>> {
        let (Chosen { schedule, .. }, model) = self.bumped(&bump).await?;
        let fine = self.schemes[0].forward_rates(&schedule, &model).await?;
        let coarse = self.schemes[1].forward_rates(&schedule, &model).await?;
        let rule = ErrorRule::Gap(1.0);
        let coupon = |(fine, coarse)| ForwardCoupon {
            rate: rule.estimate([fine, coarse]),
            redemption: rule.estimate([0.0; 2]),
        };
        Ok(fine.into_iter().zip(coarse).map(coupon).collect())
    }
}
