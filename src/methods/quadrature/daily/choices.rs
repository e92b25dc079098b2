//! One day's decisions, node by node.

use std::ops::Range;

use super::forward::Exercise;
use super::kink::Kink;
use super::timeline::Timeline;
use crate::math::lanes::{self, Lanes, WIDTH, splat};
use crate::methods::PricingSchedule;
use crate::models::Factor;
use crate::products::Side;

pub(super) struct Choices<'a> {
    schedule: &'a PricingSchedule,
    factor: &'a Factor,
    timeline: &'a Timeline,
    /// Latest first.
    pub(super) exercises: Vec<Exercise>,
    payoff: Vec<f64>,
}

/// At each node, the value past which one side ends the bond, and the decision that then pays it.
struct Limit {
    values: Vec<f64>,
    decisions: Vec<usize>,
}

/// Some nodes of one day, in whole groups of lanes.
#[derive(Clone)]
pub(super) struct Window {
    pub(super) day: usize,
    pub(super) nodes: Range<usize>,
}

impl<'a> Choices<'a> {
    pub(super) fn new(
        schedule: &'a PricingSchedule,
        factor: &'a Factor,
        timeline: &'a Timeline,
    ) -> Self {
        let exercises = Vec::with_capacity(schedule.decisions.len());
        Self { schedule, factor, timeline, exercises, payoff: Vec::new() }
    }

    /// Sets `values` in `window` to what its day's only decision pays.
    pub(super) fn pay(&mut self, window: &Window, values: &mut [f64]) {
        let (day, values) = (&self.timeline.days[window.day], &mut values[window.nodes.clone()]);
        match self.constant_payoff(window.day) {
            Some(paid) => values.fill(paid),
            None => {
                let paid = self.schedule.paid_on_exercise(day.decisions.start, day.decisions.start);
                let stage = self.timeline.stage(day, &window.nodes);
                values.copy_from_slice(stage.tabulate(self.factor, paid, &mut self.payoff));
            }
        }
    }

    /// What the first decision of `day` pays, if it does so at once.
    fn constant_payoff(&self, day: usize) -> Option<f64> {
        let day = &self.timeline.days[day];
        let decision = &self.schedule.decisions[day.decisions.start];
        (decision.during_notice.is_empty() && decision.payoff.time == day.time)
            .then_some(decision.payoff.value)
    }

    /// Takes `values` in `window` from just after its day's decisions to just before.
    pub(super) fn make(&mut self, window: &Window, values: &mut [f64]) {
        let (schedule, day) = (self.schedule, &self.timeline.days[window.day]);
        let (Range { start, end }, values) =
            (day.decisions.clone(), &mut values[window.nodes.clone()]);
        let stage = || self.timeline.stage(day, &window.nodes);
        let flows = &schedule.flows[schedule.flows_before(start)..schedule.flows_before(end)];
        if !flows.is_empty() {
            let added = stage().tabulate(self.factor, flows, &mut self.payoff);
            values.iter_mut().zip(added).for_each(|(value, added)| *value += added);
        }
        let [only] = &schedule.decisions[start..end] else {
            return self.make_several(window, values);
        };
        let first = self.exercises.len();
        if let Some(paid) = self.constant_payoff(window.day) {
            self.find(window, only.right.side, values, |_| splat(paid));
            self.take(first, window, values, |nodes, _| nodes.fill(paid));
        } else {
            let mut payoff = std::mem::take(&mut self.payoff);
            stage().tabulate(self.factor, schedule.paid_on_exercise(start, start), &mut payoff);
            self.find_by_node(window, only.right.side, values, &payoff);
            self.take(first, window, values, |nodes, from| {
                nodes.copy_from_slice(&payoff[from..][..nodes.len()])
            });
            self.payoff = payoff;
        }
    }

    fn find_by_node(&mut self, window: &Window, side: Side, held: &[f64], payoff: &[f64]) {
        self.find(window, side, held, |group| lanes::load(&lanes::groups(payoff)[group]));
    }

    /// Calls and puts with no time between them hold the value from a floor to a ceiling.
    fn make_several(&mut self, window: &Window, values: &mut [f64]) {
        let (schedule, day) = (self.schedule, &self.timeline.days[window.day]);
        if day.decisions.is_empty() {
            return;
        }
        let stage = self.timeline.stage(day, &window.nodes);
        let mut limits = [f64::NEG_INFINITY, f64::INFINITY].map(|value| Limit {
            values: vec![value; values.len()],
            decisions: vec![0; values.len()],
        });
        for number in day.decisions.clone().rev() {
            let paid = schedule.paid_on_exercise(number, day.decisions.start);
            let payoff = stage.tabulate(self.factor, paid, &mut self.payoff);
            for limit in &mut limits {
                for ((value, decision), paid) in
                    limit.values.iter_mut().zip(&mut limit.decisions).zip(payoff)
                {
                    if schedule.decisions[number].gain(*value, *paid) > 0.0 {
                        (*value, *decision) = (*paid, number);
                    }
                }
            }
        }
        let held = values.to_vec();
        for (side, limit) in [Side::Put, Side::Call].into_iter().zip(&limits) {
            let first = self.exercises.len();
            self.find_by_node(window, side, &held, &limit.values);
            // The other side's corrections may already be at these nodes.
            self.take(first, window, values, |nodes, from| {
                for (value, node) in nodes.iter_mut().zip(from..) {
                    *value += limit.values[node] - held[node];
                }
            });
            for whole in self.exercises.split_off(first) {
                let owners =
                    &limit.decisions[whole.nodes.start - window.nodes.start..][..whole.nodes.len()];
                let mut start = whole.nodes.start;
                for owned in owners.chunk_by(|a, b| a == b) {
                    let nodes = start..start + owned.len();
                    let below = whole.below.filter(|_| nodes.start == whole.nodes.start);
                    let above = whole.above.filter(|_| nodes.end == whole.nodes.end);
                    start = nodes.end;
                    self.exercises.push(Exercise {
                        decision: owned[0],
                        nodes,
                        below,
                        above,
                        ..whole
                    });
                }
            }
        }
    }

    /// Records each stretch of `window` on which `side` gains by the `payoff` of each group of nodes.
    #[inline(always)]
    fn find(&mut self, window: &Window, side: Side, held: &[f64], payoff: impl Fn(usize) -> Lanes) {
        let (day, groups) = (&self.timeline.days[window.day], lanes::groups(held));
        let sign = if side == Side::Call { 1.0 } else { -1.0 };
        let gain =
            |node: usize| sign * (held[node] - payoff(node / WIDTH).as_array()[node % WIDTH]);
        // Today's value is read at one node, and not integrated.
        let kink = |after: usize| {
            (day.time > 0.0 && (2..held.len() - 1).contains(&after))
                .then(|| Kink::new(std::array::from_fn(|place| gain(after - 2 + place))))
        };
        // The first node from `from` on that gains, or that does not.
        let next = |from: usize, gains: bool| {
            let has_one = |group: &usize| {
                let (held, paid) = (lanes::load(&groups[*group]), payoff(*group));
                let gaining =
                    if side == Side::Call { held.simd_gt(paid) } else { paid.simd_gt(held) };
                if gains { gaining.any() } else { !gaining.all() }
            };
            let within =
                |nodes: Range<usize>| nodes.into_iter().find(|node| (gain(*node) > 0.0) == gains);
            within(from..lanes::padded(from)).or_else(|| {
                let group = (from.div_ceil(WIDTH)..groups.len()).find(has_one)?;
                within(WIDTH * group..held.len())
            })
        };
        let mut end = 0;
        while let Some(start) = next(end, true) {
            end = next(start, false).unwrap_or(held.len());
            let nodes = window.nodes.start + start..window.nodes.start + end;
            let (below, above) = (kink(start), kink(end));
            self.exercises.push(Exercise {
                day: window.day,
                decision: day.decisions.start,
                side,
                nodes,
                below,
                above,
            });
        }
    }

    /// Carries out the exercises from `first` on. `pay` sets a stretch of the day's values, given where it starts.
    #[inline(always)]
    fn take(
        &self,
        first: usize,
        window: &Window,
        values: &mut [f64],
        pay: impl Fn(&mut [f64], usize),
    ) {
        for Exercise { nodes, .. } in &self.exercises[first..] {
            let from = nodes.start - window.nodes.start;
            pay(&mut values[from..][..nodes.len()], from);
        }
        for exercise in &self.exercises[first..] {
            let sign = if exercise.side == Side::Call { -1.0 } else { 1.0 };
            for (node, kink, _) in exercise.kinks() {
                let values = values[node - window.nodes.start..].iter_mut();
                values.zip(kink.correction()).for_each(|(value, more)| *value += sign * more);
            }
        }
    }
}
