//! Decisions that are made after a fixing, and so depend on the coupon that it set.
//!
//! Each node of the fixing's grid sets one coupon. For each, the decisions up to the next fixing are made
//! on the band of nodes that it can reach. So nothing is interpolated.

use std::ops::Range;

use super::conditional::{Given, Normal};
use super::gaussian_sum::{Kernel, Scratch};
use super::pieces::{Pieces, Region};
use super::stages::Plan;
use super::stencil;
use crate::math::lanes::{self, WIDTH};
use crate::methods::schedule::Decision;
use crate::models::Factor;

/// One decision's terms at each node of its stage.
pub(super) struct Choice<'a> {
    pub(super) number: usize,
    pub(super) decision: &'a Decision,
    /// What passing it adds: this, and that times the coupon.
    pub(super) added: Vec<f64>,
    pub(super) per_rate: Vec<f64>,
    pub(super) payoff: Vec<f64>,
}

/// The nodes of one stage that can be reached from a node of the fixing.
pub(super) struct Band {
    law: Normal,
    pub(super) nodes: usize,
}

impl Band {
    pub(super) fn new(plan: &Plan, factor: &Factor, fixing: usize, stage: usize, end: f64) -> Self {
        let (time, grid) = (plan.stages[stage].moments.time, &plan.stages[stage].grid);
        let law = Given::new(factor, plan.stages[fixing].moments.time, time).factor_at(time);
        let half = (plan.cutoff + factor.loading(end - time) * law.deviation) * law.deviation;
        Self {
            law,
            nodes: lanes::padded((2.0 * half / grid.spacing) as usize + stencil::NODES / 2)
                .max(stencil::NODES)
                .min(grid.nodes),
        }
    }
}

pub(super) struct ResetStage<'a> {
    pub(super) band: Band,
    /// From the stage before, and to it.
    pub(super) forward: Kernel,
    pub(super) backward: Kernel,
    /// Latest first.
    pub(super) choices: Vec<Choice<'a>>,
}

pub(super) struct Reset<'a> {
    pub(super) plan: &'a Plan,
    pub(super) fixing: usize,
    /// The coupon, on that stage's grid.
    pub(super) rates: Pieces,
    /// Those after it, in order.
    pub(super) stages: Vec<ResetStage<'a>>,
    /// The value at the last of them, once its decisions are passed.
    pub(super) later: Vec<f64>,
}

impl Reset<'_> {
    fn band(&self, step: usize, node: usize) -> Range<usize> {
        let (band, grid) =
            (&self.stages[step].band, &self.plan.stages[self.fixing + 1 + step].grid);
        let middle = (band.law.mean(self.plan.stages[self.fixing].grid.state(node)) - grid.first)
            / grid.spacing;
        let first =
            ((middle + 1.0 - 0.5 * band.nodes as f64) as usize).min(grid.nodes - band.nodes);
        first..first + band.nodes
    }

    /// The value at `node` of the fixing, where the coupon is `rate`. `on_stage` sees each, latest first.
    fn value_at(
        &self,
        node: usize,
        rate: f64,
        scratch: &mut Scratch,
        mut on_stage: impl FnMut(&Pieces),
    ) -> f64 {
        let mut band = self.band(self.stages.len() - 1, node);
        let (mut values, mut weighted, mut added) =
            (self.later[band.clone()].to_vec(), Vec::new(), Vec::new());
        for (step, stage) in self.stages.iter().enumerate().rev() {
            let mut value = Pieces::smooth(values);
            for choice in &stage.choices {
                added.clear();
                added.extend(
                    band.clone().map(|node| choice.added[node] + rate * choice.per_rate[node]),
                );
                value.add(&added);
                let payoff = &choice.payoff[band.clone()];
                value.replace(
                    Some(choice.number),
                    payoff,
                    |node, held, _| choice.decision.gain(held, payoff[node]),
                    |_| (),
                );
            }
            on_stage(&value);
            value.weighted(&mut weighted);
            let earlier =
                step.checked_sub(1).map_or(node..node + WIDTH, |step| self.band(step, node));
            values = vec![0.0; earlier.len()];
            stage.backward.between(band.start, earlier.start).apply(
                &weighted,
                &mut values,
                scratch,
            );
            band = earlier;
        }
        values[0]
    }

    /// Just after the fixing.
    pub(super) fn value(&self, scratch: &mut Scratch) -> Pieces {
        self.rates.map(|node, rate| self.value_at(node, rate, scratch, |_| ()))
    }

    /// Carries the chances `held` within `region` of the fixing to the last stage, where they are added to `alive`.
    pub(super) fn forward(
        &self,
        region: &Region,
        held: &[f64],
        alive: &mut [f64],
        chances: &mut [f64],
        scratch: &mut Scratch,
    ) {
        for (node, chance) in held.iter().enumerate().filter(|(_, chance)| chance.abs() > 1e-14) {
            let mut regions = Vec::new();
            self.value_at(node, self.rates.within(region, node), scratch, |value| {
                regions.push(value.regions())
            });
            let (mut first, mut held) = (node, vec![*chance]);
            for (step, regions) in regions.iter().rev().enumerate() {
                let band = self.band(step, node);
                let mut arrived = vec![0.0; band.len()];
                self.stages[step].forward.between(first, band.start).apply(
                    &held,
                    &mut arrived,
                    scratch,
                );
                (first, held) = (band.start, vec![0.0; band.len()]);
                regions.iter().for_each(|region| region.pass(&arrived, &mut held, chances));
            }
            alive[first..].iter_mut().zip(held).for_each(|(alive, held)| *alive += held);
        }
    }
}
