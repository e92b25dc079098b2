//! The passes over the meshes: backward for the price, forward for the probabilities.

use super::super::gaussian_sum::Scratch;
use super::exercise::{Choice, Holding, Jump, SetCoupon};
use super::index::Given;
use super::interest::{ExpectedRate, expected_rate};
use super::mesh::add_multiple;
use super::plan::Stage;
use super::threshold::{BLUR, Moments};
use super::timeline::Waiting;
use super::transition::Transition;
use crate::base::turn;
use crate::math::lanes;
use crate::methods::schedule::Decision;
use crate::methods::{Outcomes, PricingSchedule};
use crate::models::TwoFactor;

/// Values on a mesh are the bond's value at that stage times today's discount factor for it.
pub(super) struct Induction<'a> {
    pub(super) schedule: &'a PricingSchedule,
    pub(super) model: &'a TwoFactor,
    pub(super) stages: Vec<Stage<'a>>,
}

pub(super) struct Solution {
    pub(super) price: f64,
    /// Each floating coupon's expected rate, without calls and puts.
    pub(super) forward_rates: Vec<f64>,
}

impl Induction<'_> {
    /// `on_decision` gets the chance at each node that a decision ends the bond, latest first.
    pub(super) async fn backward(
        &self,
        on_decision: &mut (dyn FnMut(Vec<f64>) + Send),
    ) -> Solution {
        let PricingSchedule { flows, decisions, coupons, end, .. } = self.schedule;
        let (mut counted, mut scratch) = (flows.len(), Scratch::default());
        let mut forward_rates = vec![0.0; coupons.len()];
        let mut values = self.stages[self.stages.len() - 1].mesh.filled(0.0);
        let mut costs = self.schedule.has_refinancing_cost().then(|| values.clone());
        for (index, stage) in self.stages.iter().enumerate().rev() {
            turn::pause().await;
            if let Some(next) = self.stages.get(index + 1) {
                let step = Transition::new(self.model, stage, next, [0.0; 2], *end);
                values = step.backward(values, &mut scratch);
                costs = costs.map(|costs| step.backward(costs, &mut scratch));
            }
            let mut bond = Holding::new(&stage.mesh, values, costs);
            for number in stage.decisions.clone().rev() {
                let decision = &decisions[number];
                let first = decision.during_notice.start;
                stage.add_flows(
                    self.model,
                    &flows[first..std::mem::replace(&mut counted, first)],
                    &mut bond.values,
                );
                self.add_claims(stage, number + 1, &mut bond, &mut forward_rates);
                let cost = bond
                    .costs
                    .is_some()
                    .then(|| stage.value_of(self.model, decision.refinancing_cost));
                match self.payoff(stage, decision) {
                    Some(payoff) => bond.decide(Choice {
                        decision,
                        payoff,
                        cost,
                        foreseen: stage.moves_until(self.model, decision.time),
                    }),
                    None => bond.chances.push(Vec::new()),
                }
            }
            self.add_claims(stage, stage.decisions.start, &mut bond, &mut forward_rates);
            bond.chances.into_iter().for_each(&mut *on_decision);
            (values, costs) = (bond.values, bond.costs);
        }
        let known: f64 = flows[..counted].iter().map(|flow| flow.value).sum();
        Solution { price: values[0] + known, forward_rates }
    }

    /// Those of `stage` that are owed once so many decisions are `passed`.
    fn add_claims(
        &self,
        stage: &Stage,
        passed: usize,
        bond: &mut Holding,
        forward_rates: &mut [f64],
    ) {
        let Some(forecast) = &self.schedule.forecast else { return };
        for Waiting { claim, .. } in stage.claims.iter().filter(|each| each.passed == passed) {
            let given = Given { model: self.model, stage, paid: claim.flow.time };
            let ExpectedRate { rates, is_set, jump } = expected_rate(claim, &given, forecast);
            if claim.through == claim.coupon.period.end {
                let mean = stage.mean(self.model, claim.flow.time);
                forward_rates[claim.number] = stage.mesh.mean(&rates, mean, &stage.spread());
            }
            let units = stage.value_of(self.model, claim.flow);
            let values: Vec<_> = rates.iter().zip(&units).map(|(rate, unit)| rate * unit).collect();
            add_multiple(&mut bond.values, 1.0, &values);
            if is_set {
                let loadings = self.model.loadings(claim.flow.time - stage.time);
                bond.set_coupons.push(SetCoupon { values, loadings });
            }
            if let Some((chances, size)) = jump {
                // Claims that are fixed at one stage share their fixing.
                let jump = bond
                    .jump
                    .get_or_insert_with(|| Jump { chances, sizes: stage.mesh.filled(0.0) });
                add_multiple(&mut jump.sizes, size, &units);
            }
        }
    }

    /// What the holder gets on exercise. `None` for a make-whole call that the schedule waives.
    fn payoff(&self, stage: &Stage, decision: &Decision) -> Option<Vec<f64>> {
        let (Self { schedule, model, .. }, mesh) = (self, &stage.mesh);
        let mut payoff = stage.value_of(model, decision.payoff);
        stage.add_flows(model, &schedule.flows[decision.during_notice.clone()], &mut payoff);
        if decision.right.make_whole_floor.is_some() {
            let day = schedule.usable_make_whole()?.on(decision.right.due);
            let on_day = stage.log_of_bond(model, decision.time);
            let mut premiums = day.par_yields(mesh.nodes(), |sums, multiple, maturity| {
                mesh.add_exponential(
                    sums,
                    multiple,
                    stage.log_of_bond(model, maturity).less(on_day),
                );
            });
            let units = stage.value_of(model, day.premiums(decision, &mut premiums));
            let premiums = Moments::certain(premiums);
            let premiums = premiums.blurred(mesh, BLUR);
            for (group, (payoff, units)) in
                lanes::groups_mut(&mut payoff).iter_mut().zip(lanes::groups(&units)).enumerate()
            {
                *payoff = (lanes::load(payoff)
                    + lanes::load(units) * premiums.above(group, 0.0).excess)
                    .to_array();
            }
        }
        Some(payoff)
    }

    pub(super) async fn outcomes(&self) -> Outcomes {
        let mut exercised = Vec::new();
        self.backward(&mut |chances| exercised.push(chances)).await;
        let mut outcomes = Outcomes::blank(exercised.len());
        let mut alive = self.stages[0].mesh.filled(0.0);
        alive[0] = 1.0;
        for (index, stage) in self.stages.iter().enumerate() {
            turn::pause().await;
            if exercised.is_empty() {
                break;
            } else if let Some(before) = index.checked_sub(1).map(|index| &self.stages[index]) {
                let drift = self.model.integral(before.time, stage.time).covariances;
                alive =
                    Transition::new(self.model, before, stage, drift, stage.time).forward(&alive);
            }
            for number in stage.decisions.clone() {
                for (alive, chance) in alive.iter_mut().zip(exercised.pop().unwrap_or_default()) {
                    outcomes.chances[number] += *alive * chance;
                    *alive -= *alive * chance;
                }
            }
        }
        outcomes.unexercised = 1.0 - outcomes.chances.iter().sum::<f64>();
        outcomes
    }
}
