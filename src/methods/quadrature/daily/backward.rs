//! The backward pass. Values are the bond's on a day times today's discount factor for it.
//!
//! Well below a call's boundary the value is just the call's payoff. Those nodes are left out for as long as the lowest
//! that is kept is still called.

use super::Level;
use super::choices::{Choices, Window};
use super::forward::Policy;
use super::timeline::Timeline;
use super::transition::{Carried, Transition, extend};
use crate::base::{Result, turn};
use crate::math::lanes::WIDTH;
use crate::math::linear::dot;
use crate::methods::PricingSchedule;
use crate::models::Factor;
use crate::products::Side;

/// At least so many nodes are kept below the next day's boundary.
const KEPT_BELOW: usize = 8;

/// The price, and how the rights are used. The grid reaches `margin` past the probable rates.
pub(in crate::methods) async fn solve(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
    margin: f64,
) -> Result<(f64, Policy)> {
    let timeline = Timeline::new(schedule, factor, level, margin)?;
    let mut pass = Pass {
        schedule,
        timeline: &timeline,
        transition: Transition::new(&timeline, Carried::Values),
        choices: Choices::new(schedule, factor, &timeline),
        values: vec![0.0; timeline.nodes],
        later: vec![0.0; timeline.nodes],
        lowest: 0,
        called_below: 0,
    };
    for day in (0..timeline.days.len()).rev() {
        if day % 256 == 0 {
            turn::pause().await;
        }
        pass.step_back_to(day);
    }
    let known: f64 = schedule.flows[..schedule.flows_before(0)].iter().map(|flow| flow.value).sum();
    let (price, exercises) =
        (known + dot(&timeline.first_chances(true), &pass.values), pass.choices.exercises);
    Ok((price, Policy { timeline, exercises }))
}

struct Pass<'a> {
    schedule: &'a PricingSchedule,
    timeline: &'a Timeline,
    transition: Transition<'a>,
    choices: Choices<'a>,
    values: Vec<f64>,
    later: Vec<f64>,
    /// Of the day last done: the first node that has its value, and the first that is not called.
    lowest: usize,
    called_below: usize,
}

impl Pass<'_> {
    fn step_back_to(&mut self, index: usize) {
        std::mem::swap(&mut self.values, &mut self.later);
        let day = &self.timeline.days[index];
        let is_one_call = matches!(&self.schedule.decisions[day.decisions.clone()], [only] if only.right.side == Side::Call);
        let kept = self.called_below.min(day.nodes.end).saturating_sub(KEPT_BELOW) / WIDTH * WIDTH;
        // The first day's integral reads every node.
        let mut lowest =
            if is_one_call && index > 0 { kept.max(day.nodes.start) } else { day.nodes.start };
        let first = self.choices.exercises.len();
        loop {
            self.solve(&Window { day: index, nodes: lowest..day.nodes.end });
            match self.choices.exercises.get_mut(first) {
                // With room for its kink's stencil.
                Some(call)
                    if is_one_call && call.nodes.start == lowest && call.nodes.len() >= WIDTH =>
                {
                    (call.nodes.start, self.called_below) = (day.nodes.start, call.nodes.end);
                    break;
                }
                _ if lowest == day.nodes.start => {
                    self.called_below = 0;
                    break;
                }
                _ => {
                    self.choices.exercises.truncate(first);
                    lowest = day.nodes.start;
                }
            }
        }
        self.lowest = lowest;
    }

    fn solve(&mut self, window: &Window) {
        let Window { day, nodes } = window;
        if let Some(next) = self.timeline.days.get(day + 1) {
            let wanted = (nodes.start - WIDTH).max(next.nodes.start);
            if wanted < self.lowest {
                self.choices
                    .pay(&Window { day: day + 1, nodes: wanted..self.lowest }, &mut self.later);
            }
            let reach = self.timeline.taps / 2;
            extend(&mut self.later, &next.nodes, nodes.start - reach..nodes.end + reach);
            self.transition.apply(day + 1, &self.later, nodes, &mut self.values);
        }
        self.choices.make(window, &mut self.values);
    }
}
