//! The passes over the stages: backward for the price, forward for the probabilities.

use super::Level;
use super::floating::Floating;
use super::gaussian_sum::Scratch;
use super::interest::Interest;
use super::pieces::{Crossing, Pieces, Region};
use super::policy::Policy;
use super::refinancing::RefinancingCosts;
use super::resets::Reset;
use super::stages::{Plan, Reach, Stage};
use crate::base::{Result, turn};
use crate::math::lanes;
use crate::methods::schedule::{Decision, Flow};
use crate::methods::{Boundary, Outcomes, PricingSchedule};
use crate::models::Factor;
use crate::products::Side;

/// The decisions that the backward pass made.
struct Record<'a> {
    /// For each stage after today that no reset covers, latest first: its regions, and any reset that it fixes.
    stages: Vec<(Vec<Region>, Option<Reset<'a>>)>,
    /// The value of its stage's factor at which each decision changes. Empty if those are not wanted.
    crossings: Vec<Option<f64>>,
}

/// Values on a grid are the bond's value at that stage times today's discount factor for it.
pub(super) struct Induction<'a> {
    schedule: &'a PricingSchedule,
    factor: &'a Factor,
    plan: Plan,
    floating: Option<Floating<'a>>,
}

impl<'a> Induction<'a> {
    pub(super) fn new(
        schedule: &'a PricingSchedule,
        factor: &'a Factor,
        interest: Option<&'a Interest<'a>>,
        level: Level,
        reach: Reach,
    ) -> Result<Self> {
        let (floating, plan) = match interest {
            Some(interest) => Floating::new(schedule, factor, interest, level, reach)
                .map(|(floating, plan)| (Some(floating), plan))?,
            None => (None, Plan::for_bond(schedule, factor, level, reach)?),
        };
        Ok(Self { schedule, factor, plan, floating })
    }

    pub(super) async fn price(&self) -> f64 {
        self.backward(None).await.0
    }

    /// The price of a bond with plain flows, and how its rights are used.
    pub(super) async fn solve(self) -> (f64, Policy) {
        let mut record = Record { stages: Vec::new(), crossings: Vec::new() };
        let (price, certain) = self.backward(Some(&mut record)).await;
        let regions = record.stages.into_iter().rev().map(|(regions, _)| regions).collect();
        (price, Policy { plan: self.plan, regions, certain })
    }

    pub(super) async fn outcomes(&self) -> Outcomes {
        let decisions = self.schedule.decisions.len();
        let mut record = Record { stages: Vec::new(), crossings: vec![None; decisions] };
        let (_, certain) = self.backward(Some(&mut record)).await;
        let mut outcomes = Outcomes::blank(decisions);
        if self.floating.is_none() {
            self.boundaries(&record.crossings, &mut outcomes);
        }
        match certain {
            Some(decision) => (outcomes.chances[decision], outcomes.unexercised) = (1.0, 0.0),
            None => self.forward(&record, &mut outcomes).await,
        }
        outcomes
    }

    /// The price, and the decision that is certain to end the bond before anything random happens.
    async fn backward<'s>(&'s self, mut record: Option<&mut Record<'s>>) -> (f64, Option<usize>) {
        let PricingSchedule { flows, decisions, end, .. } = self.schedule;
        let (mut weighted, mut extra, mut scratch) = (Vec::new(), Vec::new(), Scratch::default());
        // The flows from this index on are in `weighted`.
        let mut counted = flows.len();
        let mut discounted = |index: usize, weighted: &[f64]| {
            let mut values = vec![0.0; self.plan.stages[index].grid.nodes.max(lanes::WIDTH)];
            if let Some(next) = self.plan.stages.get(index + 1) {
                let steepest = self.factor.loading(end - next.moments.time);
                self.plan.backward(index, steepest).apply(weighted, &mut values, &mut scratch);
            }
            values
        };

        let mut weighted_costs = self.schedule.has_refinancing_cost().then(Vec::new);
        let costs_at =
            |stage, later| RefinancingCosts::new(self.schedule, self.factor, stage, later);

        let (mut index, mut spare) = (self.plan.stages.len(), Scratch::default());
        while index > 1 {
            turn::pause().await;
            index -= 1;
            let later = discounted(index, &weighted);
            let reset = self.floating.as_ref().and_then(|floating| {
                floating.reset_to(index, &self.plan, &later, &mut counted, &mut spare)
            });
            let mut value = match &reset {
                Some(reset) => reset.value(&mut spare),
                None => Pieces::smooth(later),
            };
            index = reset.as_ref().map_or(index, |reset| reset.fixing);
            let stage = &self.plan.stages[index];
            let costs =
                weighted_costs.as_ref().map(|later| costs_at(stage, discounted(index, later)));
            for number in stage.decisions.clone().rev() {
                let decision = &decisions[number];
                let notice = decision.during_notice.clone();
                if notice.start < counted {
                    value.add(stage.tabulate(
                        self.factor,
                        &flows[notice.start..counted],
                        &mut extra,
                    ));
                    counted = notice.start;
                }
                if let Some(floating) = &self.floating {
                    floating.add(&mut value, Some(number), &self.plan, index, &mut spare);
                }
                let payoff = stage.tabulate(
                    self.factor,
                    flows[notice].iter().chain([&decision.payoff]),
                    &mut extra,
                );
                let costs = costs.as_ref().filter(|_| decision.right.side == Side::Call);
                let gain = |payoff: &[f64], node: usize, held, region: &Region| {
                    let saved =
                        costs.map_or(0.0, |costs| costs.saved(number, region.exercised, node));
                    decision.gain(held, payoff[node]) + saved
                };
                let mut on_crossing = |crossing| {
                    let crossings = record.as_mut().map(|record| &mut record.crossings);
                    if let Some(nearest) = crossings.and_then(|all| all.get_mut(number)) {
                        self.keep_nearest(stage, decision.right.side, crossing, nearest);
                    }
                };
                if decision.right.make_whole_floor.is_none() {
                    let gain = |node, held, region: &Region| gain(payoff, node, held, region);
                    value.replace(Some(number), payoff, gain, on_crossing);
                } else if let Some(premiums) =
                    stage.make_whole_premiums(self.factor, self.schedule, decision)
                {
                    // The price has a corner where it meets its floor, so each side is a call of its own.
                    let corner = value.cut(&premiums);
                    let above: Vec<_> =
                        payoff.iter().zip(premiums).map(|(floor, more)| floor + more).collect();
                    for (payoff, is_floor) in [(&above[..], false), (payoff, true)] {
                        let gain = |node, held, region: &Region| match (region.start >= corner)
                            == is_floor
                        {
                            true => gain(payoff, node, held, region),
                            false => 0.0,
                        };
                        value.replace(Some(number), payoff, gain, &mut on_crossing);
                    }
                }
            }
            value.weighted(&mut weighted);
            weighted_costs = costs.map(|costs| costs.weighted(&value.regions()));
            if let Some(record) = &mut record {
                record.stages.push((value.regions(), reset));
            }
        }

        let (today, sum) = (&self.plan.stages[0], |flows: &[Flow]| {
            flows.iter().map(|flow| flow.value).sum::<f64>()
        });
        let costs = weighted_costs.map(|later| costs_at(today, discounted(0, &later)));
        let (mut price, mut certain) = (discounted(0, &weighted)[0], None);
        let mut with_interest = |price: f64, decision: Option<usize>| {
            let Some(floating) = &self.floating else { return price };
            let mut value = Pieces::smooth(vec![price; lanes::WIDTH]);
            floating.add(&mut value, decision, &self.plan, 0, &mut spare);
            value.first()
        };
        for number in today.decisions.clone().rev() {
            price = with_interest(price, Some(number));
            let decision = &decisions[number];
            let notice = decision.during_notice.clone();
            price += sum(&flows[notice.start..std::mem::replace(&mut counted, notice.start)]);
            let Some(premium) = self.certain_premium(decision) else { continue };
            let payoff = sum(&flows[notice]) + decision.payoff.value + premium;
            let costs = costs.as_ref().filter(|_| decision.right.side == Side::Call);
            if decision.gain(price, payoff)
                + costs.map_or(0.0, |costs| costs.saved(number, certain, 0))
                > 0.0
            {
                (price, certain) = (payoff, Some(number));
            }
        }
        (with_interest(price, None) + sum(&flows[..counted]), certain)
    }

    /// What a decision before anything random pays above its payoff. `None` if it is waived.
    fn certain_premium(&self, decision: &Decision) -> Option<f64> {
        if decision.right.make_whole_floor.is_none() {
            return Some(0.0);
        }
        Some(
            self.plan.stages[0].make_whole_premiums(self.factor, self.schedule, decision)?[0]
                .max(0.0),
        )
    }

    /// Keeps the crossing nearest to today's forward rate. Values at a grid's edge lack the paths
    /// that leave the grid, so a crossing there is not believed.
    fn keep_nearest(
        &self,
        stage: &Stage,
        side: Side,
        crossing: Crossing,
        nearest: &mut Option<f64>,
    ) {
        let state = stage.grid.first + crossing.position * stage.grid.spacing;
        let believed = self.plan.margin + 4.0 * stage.moments.variance.sqrt();
        if crossing.exercised_below == (side == Side::Call)
            && state.abs() < nearest.map_or(believed, f64::abs)
        {
            *nearest = Some(state);
        }
    }

    fn boundaries(&self, crossings: &[Option<f64>], outcomes: &mut Outcomes) {
        for stage in &self.plan.stages {
            // Within a stage the factor moves with certainty, to `scale · x + offset`.
            let (mut scale, mut offset) = (1.0, 0.0);
            for number in stage.decisions.clone() {
                let at = &self.plan.moments[number];
                if number > stage.decisions.start {
                    let drift = at.loading * self.plan.moments[number - 1].variance;
                    (scale, offset) = (at.decay * scale, at.decay * (offset + drift));
                }
                outcomes.boundaries[number] = crossings[number].map(|state| {
                    Boundary::at(self.schedule, self.factor, at, scale * state + offset)
                });
            }
        }
    }

    async fn forward(&self, record: &Record<'_>, outcomes: &mut Outcomes) {
        let (mut index, mut alive, mut scratch) = (0, vec![1.0], Scratch::default());
        for (regions, reset) in record.stages.iter().rev() {
            turn::pause().await;
            let mut arrived = vec![0.0; self.plan.stages[index + 1].grid.nodes];
            self.plan.forward(index).apply(&alive, &mut arrived, &mut scratch);
            index += 1 + reset.as_ref().map_or(0, |reset| reset.stages.len());
            alive = vec![0.0; self.plan.stages[index].grid.nodes];
            for region in regions {
                let Some(reset) = reset else {
                    region.pass(&arrived, &mut alive, &mut outcomes.chances);
                    continue;
                };
                let mut held = vec![0.0; arrived.len()];
                region.pass(&arrived, &mut held, &mut outcomes.chances);
                reset.forward(region, &held, &mut alive, &mut outcomes.chances, &mut scratch);
            }
        }
        outcomes.unexercised = alive.iter().sum();
    }
}
