//! The passes over the stages: backward for the price, forward for the probabilities.

use super::Level;
use super::gaussian_sum::Scratch;
use super::pieces::{Crossing, Pieces, Region};
use super::refinancing::RefinancingCosts;
use super::stages::{Plan, Stage};
use crate::base::Result;
use crate::math::lanes;
use crate::methods::schedule::{Decision, Flow};
use crate::methods::{Boundary, Outcomes, PricingSchedule};
use crate::models::Factor;
use crate::products::Side;

pub(crate) fn price(schedule: &PricingSchedule, factor: &Factor, level: Level) -> Result<f64> {
    let plan = Plan::for_bond(schedule, factor, level, false)?;
    Ok(Induction { schedule, factor, plan }.backward(None).0)
}

pub(crate) fn outcomes(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> Result<Outcomes> {
    let induction =
        Induction { schedule, factor, plan: Plan::for_bond(schedule, factor, level, true)? };
    let mut record =
        Record { regions: Vec::new(), crossings: vec![None; schedule.decisions.len()] };
    let (_, certain) = induction.backward(Some(&mut record));
    let mut outcomes = Outcomes::blank(schedule.decisions.len());
    induction.boundaries(&record.crossings, &mut outcomes);
    match certain {
        Some(decision) => (outcomes.chances[decision], outcomes.unexercised) = (1.0, 0.0),
        None => induction.forward(record.regions.iter().rev(), &mut outcomes),
    }
    Ok(outcomes)
}

/// The decisions that the backward pass made.
struct Record {
    /// For each stage after today, latest first.
    regions: Vec<Vec<Region>>,
    /// The value of its stage's factor at which each decision changes.
    crossings: Vec<Option<f64>>,
}

/// Values on a grid are the bond's value at that stage times today's discount factor for it.
struct Induction<'a> {
    schedule: &'a PricingSchedule,
    factor: &'a Factor,
    plan: Plan,
}

impl Induction<'_> {
    /// The price, and the decision that is certain to end the bond before anything random happens.
    fn backward(&self, mut record: Option<&mut Record>) -> (f64, Option<usize>) {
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

        for (index, stage) in self.plan.stages.iter().enumerate().skip(1).rev() {
            let mut value = Pieces::smooth(discounted(index, &weighted));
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
                    if let Some(record) = &mut record {
                        let nearest = &mut record.crossings[number];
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
                record.regions.push(value.regions());
            }
        }

        let (today, sum) = (&self.plan.stages[0], |flows: &[Flow]| {
            flows.iter().map(|flow| flow.value).sum::<f64>()
        });
        let costs = weighted_costs.map(|later| costs_at(today, discounted(0, &later)));
        let (mut price, mut certain) = (discounted(0, &weighted)[0], None);
        for number in today.decisions.clone().rev() {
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
        (price + sum(&flows[..counted]), certain)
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
        let PricingSchedule { curve, end, .. } = self.schedule;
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
                    let (state, left) = (scale * state + offset, end - at.time);
                    let loading = self.factor.loading(left);
                    let per_year = if left > 0.0 { loading / left } else { 1.0 };
                    let excess = per_year * (state + 0.5 * loading * at.variance);
                    Boundary {
                        short_rate: curve.forward(at.time) + state,
                        term_rate: curve.term_rate(at.time, *end) + excess,
                    }
                });
            }
        }
    }

    fn forward<'r>(&self, regions: impl Iterator<Item = &'r Vec<Region>>, outcomes: &mut Outcomes) {
        let (mut alive, mut scratch) = (vec![1.0], Scratch::default());
        for (index, regions) in regions.enumerate() {
            let mut arrived = vec![0.0; self.plan.stages[index + 1].grid.nodes];
            self.plan.forward(index).apply(&alive, &mut arrived, &mut scratch);
            alive = vec![0.0; arrived.len()];
            for region in regions {
                if let Some(decision) = region.exercised {
                    let mut ended = vec![0.0; arrived.len()];
                    region.weigh(0, &arrived, &mut ended);
                    outcomes.chances[decision] += ended.iter().sum::<f64>();
                } else {
                    region.weigh(0, &arrived, &mut alive);
                }
            }
        }
        outcomes.unexercised = alive.iter().sum();
    }
}
