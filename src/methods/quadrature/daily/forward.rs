//! The forward passes: each is the transpose of the backward one, with its decisions kept.

use std::ops::Range;

use super::super::stages::Stage;
use super::kink::Kink;
use super::timeline::Timeline;
use super::transition::{Carried, Transition, fold};
use crate::base::turn;
use crate::math::lanes::{self, WIDTH};
use crate::methods::schedule::Flow;
use crate::methods::{Boundary, ExpectedPayments, Outcomes, PricingSchedule};
use crate::models::Factor;
use crate::products::Side;

/// A stretch of one day's nodes at which one decision ends the bond.
#[derive(Clone)]
pub(super) struct Exercise {
    pub(super) day: usize,
    pub(super) decision: usize,
    pub(super) side: Side,
    pub(super) nodes: Range<usize>,
    /// In the cells at its two ends, unless the grid or another decision's stretch ends there.
    pub(super) below: Option<Kink>,
    pub(super) above: Option<Kink>,
}

impl Exercise {
    /// Each with the first node of its stencil, and 1 if the gain falls there or else −1.
    pub(super) fn kinks(&self) -> impl Iterator<Item = (usize, &Kink, f64)> {
        let below = self.below.iter().map(|kink| (self.nodes.start - 2, kink, -1.0));
        below.chain(self.above.iter().map(|kink| (self.nodes.end - 2, kink, 1.0)))
    }
}

pub(in crate::methods) struct Policy {
    pub(super) timeline: Timeline,
    /// Latest first.
    pub(super) exercises: Vec<Exercise>,
}

/// Gets a decision that ends the bond, or `None` for a bond that goes on, with the masses at a stage's nodes.
type OnMasses<'a> = &'a mut (dyn FnMut(Option<usize>, &Stage, &[f64]) + Send);

impl Policy {
    pub(in crate::methods) async fn payments(
        &self,
        schedule: &PricingSchedule,
        factor: &Factor,
    ) -> ExpectedPayments {
        let mut payments = ExpectedPayments::certain(&schedule.flows[..schedule.flows_before(0)]);
        let mut add = |ending: Option<usize>, stage: &Stage, state_prices: &[f64]| {
            let pay = |flow: &Flow| {
                payments.add(flow.time, stage.value_given(factor, flow, state_prices))
            };
            match ending {
                Some(number) => {
                    schedule.paid_on_exercise(number, stage.decisions.start).for_each(pay)
                }
                None => stage
                    .decisions
                    .clone()
                    .flat_map(|number| schedule.flows_after(number))
                    .for_each(pay),
            }
        };
        self.forward(Carried::StatePrices, &mut add).await;
        payments
    }

    /// It has no boundaries.
    pub(in crate::methods) async fn outcomes(&self, schedule: &PricingSchedule) -> Outcomes {
        let mut outcomes = Outcomes::blank(schedule.decisions.len());
        let mut add = |ending: Option<usize>, _: &Stage, chances: &[f64]| {
            if let Some(number) = ending {
                outcomes.chances[number] += lanes::total(chances);
            }
        };
        self.forward(Carried::Chances, &mut add).await;
        // A kink's weights may leave a day's chance a little below zero, which the next days make good.
        let mut owed = 0.0;
        for chance in &mut outcomes.chances {
            (*chance, owed) = ((*chance + owed).max(0.0), (*chance + owed).min(0.0));
        }
        outcomes.unexercised = 1.0 - outcomes.chances.iter().sum::<f64>();
        outcomes
    }

    /// Sets each decision's boundary: the one nearest today's forward rate, if it is within `margin` of probable rates.
    pub(in crate::methods) fn find_boundaries(
        &self,
        schedule: &PricingSchedule,
        factor: &Factor,
        margin: f64,
        outcomes: &mut Outcomes,
    ) {
        let mut nearest = vec![f64::INFINITY; schedule.decisions.len()];
        for Exercise { day, decision, side, nodes, below, above } in &self.exercises {
            let (kink, after) =
                if *side == Side::Call { (above, nodes.end) } else { (below, nodes.start) };
            let (Some(kink), day) = (kink, &self.timeline.days[*day]) else { continue };
            let state = day.mean + self.timeline.offset(after as f64 - 1.0 + kink.theta);
            if state.abs() < nearest[*decision].min(margin + 4.0 * day.variance.sqrt()) {
                nearest[*decision] = state.abs();
                outcomes.boundaries[*decision] =
                    Some(Boundary::at(schedule, factor, &day.moments(), state));
            }
        }
    }

    async fn forward(&self, carried: Carried, on_masses: OnMasses<'_>) {
        let timeline = &self.timeline;
        let mut alive = timeline.first_chances(carried == Carried::StatePrices);
        let (mut earlier, mut ended) = (vec![0.0; timeline.nodes], vec![0.0; timeline.nodes]);
        let mut transition = Transition::new(timeline, carried);
        // Outside these nodes `alive` is zero.
        let mut occupied = timeline.days[0].nodes.clone();
        let (mut exercises, mut taken) = (self.exercises.iter().rev().peekable(), Vec::new());
        for (index, day) in timeline.days.iter().enumerate() {
            if index % 256 == 255 {
                turn::pause().await;
            }
            if index > 0 {
                std::mem::swap(&mut alive, &mut earlier);
                let arrived = occupied.start - WIDTH..occupied.end + WIDTH;
                transition.apply(index, &earlier, &arrived, &mut alive);
                earlier[occupied].fill(0.0);
                fold(&mut alive, &day.nodes, arrived.clone());
                let within = |node: usize| node.clamp(day.nodes.start, day.nodes.end);
                occupied = within(arrived.start).min(day.nodes.end - WIDTH)
                    ..within(arrived.end).max(day.nodes.start + WIDTH);
            }
            // All of a day's exercises read the masses as they arrived.
            while let Some(exercise) = exercises.next_if(|exercise| exercise.day == index) {
                let reached = exercise.nodes.start.saturating_sub(2)..exercise.nodes.end + 2;
                let nodes = (reached.start / WIDTH * WIDTH)
                    .max(occupied.start - WIDTH)
                    .max(day.nodes.start)
                    ..lanes::padded(reached.end).min(occupied.end + WIDTH).min(day.nodes.end);
                if nodes.is_empty() {
                    continue;
                }
                let inside =
                    exercise.nodes.start.max(nodes.start)..exercise.nodes.end.min(nodes.end);
                if !inside.is_empty() {
                    ended[inside.clone()].copy_from_slice(&alive[inside]);
                }
                for (node, kink, sign) in exercise.kinks() {
                    let masses = kink.masses(&std::array::from_fn(|place| alive[node + place]));
                    ended[node..]
                        .iter_mut()
                        .zip(masses)
                        .for_each(|(mass, more)| *mass += sign * more);
                }
                on_masses(
                    Some(exercise.decision),
                    &timeline.stage(day, &nodes),
                    &ended[nodes.clone()],
                );
                for node in nodes.clone() {
                    earlier[node] += std::mem::take(&mut ended[node]);
                }
                taken.push(nodes);
            }
            for nodes in taken.drain(..) {
                occupied = occupied.start.min(nodes.start)..occupied.end.max(nodes.end);
                nodes.for_each(|node| alive[node] -= std::mem::take(&mut earlier[node]));
            }
            while occupied.len() > WIDTH && alive[occupied.start..][..WIDTH] == [0.0; WIDTH] {
                occupied.start += WIDTH;
            }
            on_masses(None, &timeline.stage(day, &occupied), &alive[occupied.clone()]);
        }
    }
}
