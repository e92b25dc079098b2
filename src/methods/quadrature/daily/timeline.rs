//! The days from the first decision to the last, and the nodes that each needs.
//!
//! A node stands for the factor less its risk-neutral mean. That has the same transition on every day.

use std::ops::Range;

use super::super::stages::{Grid, Stage};
use super::Level;
use crate::base::Result;
use crate::math::lanes::{self, WIDTH};
use crate::math::{exp, normal};
use crate::methods::PricingSchedule;
use crate::models::{Factor, Moments};

const DAY: f64 = 1.0 / 365.0;

/// The grid cannot resolve a shorter first step than this, so such a one is walked.
const SHORTEST_LEAP: f64 = 8.0 * DAY;

/// How many standard deviations the first step's integral covers.
const LEAP_WIDTH: f64 = 7.0;

/// Nodes that a step may read past the ends of the grid.
pub(super) const GUARD: usize = 2 * WIDTH;

/// Whether the bond has rights on enough of its days, and the volatility is steady enough for one grid.
pub(in crate::methods) fn suits(schedule: &PricingSchedule, factor: &Factor) -> bool {
    let (Some(first), Some(last)) = (schedule.decisions.first(), schedule.decisions.last()) else {
        return false;
    };
    let volatilities = || factor.volatilities(start(schedule), last.time);
    let highest = volatilities().fold(0.0, f64::max);
    // The first step's density must be wider than the nodes are apart, and not need far more of them than the rest.
    let (leap, rate) = (start(schedule), highest * highest);
    let resolved = 0.8 * SHORTEST_LEAP * rate..=16.0 * leap * rate;
    schedule.decisions.len() as f64 > ((last.time - first.time) / (8.0 * DAY)).max(100.0)
        && schedule.has_plain_flows()
        && highest > 1e-6
        && (leap == 0.0 || resolved.contains(&factor.variance(leap)))
        && volatilities().all(|volatility| volatility >= 0.5 * highest)
}

/// The gap between nodes, for a bond that this [`suits`].
pub(in crate::methods) fn spacing(
    schedule: &PricingSchedule,
    factor: &Factor,
    level: Level,
) -> f64 {
    let last = schedule.decisions[schedule.decisions.len() - 1].time;
    level.fineness().spacing
        * factor.volatilities(start(schedule), last).fold(0.0, f64::max)
        * DAY.sqrt()
}

fn start(schedule: &PricingSchedule) -> f64 {
    Some(schedule.decisions[0].time).filter(|time| *time >= SHORTEST_LEAP).unwrap_or(0.0)
}

pub(super) struct Day {
    pub(super) time: f64,
    pub(super) mean: f64,
    pub(super) variance: f64,
    /// Among the timeline's, the step that leads here.
    pub(super) step: usize,
    /// The part of that step's discount factor that all nodes share.
    pub(super) discount: f64,
    pub(super) decisions: Range<usize>,
    /// In whole groups of lanes.
    pub(super) nodes: Range<usize>,
}

pub(super) struct Timeline {
    pub(super) days: Vec<Day>,
    /// The moments at the end of each kind of step, had the factor been known at its start.
    pub(super) steps: Vec<Moments>,
    pub(super) spacing: f64,
    /// The node at the factor's mean.
    pub(super) centre: usize,
    pub(super) nodes: usize,
    pub(super) taps: usize,
}

impl Timeline {
    /// The grid reaches `margin` past the probable rates.
    pub(super) fn new(
        schedule: &PricingSchedule,
        factor: &Factor,
        level: Level,
        margin: f64,
    ) -> Result<Self> {
        let (mut days, steps) = walk(schedule, factor);
        let spacing = spacing(schedule, factor, level);
        let margin = margin.min(300.0 * spacing);
        let groups = |distance: f64| lanes::padded((distance / spacing) as usize + WIDTH);

        // For now each day has the nodes below the centre and those above it. They change slowly.
        for (index, days) in days.chunks_mut(16).enumerate() {
            let (mut below, mut above) = (0, 0);
            for day in [&days[0], &days[days.len() - 1]] {
                let (shift, _) = factor.log_deviation(&day.moments(), schedule.end)?;
                let (width, deviation) = (level.fineness().width, day.variance.sqrt());
                // Weighted by a long bond's price, the distribution moves down.
                below = below.max(groups(margin + (width + shift) * deviation + day.mean));
                above = above.max(groups(margin + width * deviation));
            }
            days.iter_mut().for_each(|day| day.nodes = below..above);
            if index == 0 {
                let more = groups((LEAP_WIDTH - level.fineness().width) * days[0].variance.sqrt());
                days[0].nodes = below + more..above + more;
            }
        }
        let most = |side: fn(&Day) -> usize| GUARD + days.iter().map(side).fold(0, usize::max);
        let centre = most(|day| day.nodes.start);
        let nodes = centre + most(|day| day.nodes.end);
        days.iter_mut()
            .for_each(|day| day.nodes = centre - day.nodes.start..centre + day.nodes.end);
        Ok(Self { days, steps, spacing, centre, nodes, taps: level.fineness().taps })
    }

    /// The factor less its mean, at a position in units of nodes.
    pub(super) fn offset(&self, position: f64) -> f64 {
        (position - self.centre as f64) * self.spacing
    }

    /// `day` with only `nodes`, for the value of flows there.
    pub(super) fn stage(&self, day: &Day, nodes: &Range<usize>) -> Stage {
        let first = day.mean + self.offset(nodes.start as f64);
        Stage {
            decisions: day.decisions.clone(),
            moments: day.moments(),
            grid: Grid { first, spacing: self.spacing, nodes: nodes.len() },
        }
    }

    /// The chance of each node on the first day: risk-neutral, or under that day's forward measure.
    pub(super) fn first_chances(&self, is_forward: bool) -> Vec<f64> {
        let (day, mut chances) = (&self.days[0], vec![0.0; self.nodes]);
        if day.time == 0.0 {
            chances[self.centre] = 1.0;
            return chances;
        }
        let (mean, deviation) = (if is_forward { -day.mean } else { 0.0 }, day.variance.sqrt());
        for node in day.nodes.clone() {
            let density = normal::density((self.offset(node as f64) - mean) / deviation);
            chances[node] = density * self.spacing / deviation;
        }
        chances
    }
}

impl Day {
    pub(super) fn moments(&self) -> Moments {
        Moments { time: self.time, variance: self.variance, mean: self.mean, ..Moments::default() }
    }
}

/// The days, with no nodes yet, and their kinds of step.
fn walk(schedule: &PricingSchedule, factor: &Factor) -> (Vec<Day>, Vec<Moments>) {
    let Moments { time, mean, variance, .. } = factor.advance(&Moments::default(), start(schedule));
    let mut days = Vec::with_capacity(schedule.decisions.len() + 8);
    let mut day =
        Day { time, mean, variance, step: 0, discount: 1.0, decisions: 0..0, nodes: 0..0 };
    let (mut steps, mut length, mut steady_until) = (Vec::<Moments>::new(), 0.0, 0.0);
    for (number, decision) in schedule.decisions.iter().enumerate() {
        // Some day counts put several days between two dates, and none between others.
        let count = ((decision.time - day.time) * 362.0 + 0.5) as u32;
        for left in (1..=count).rev() {
            let years = (decision.time - day.time) / f64::from(left);
            let time = if left == 1 { decision.time } else { day.time + years };
            if (years - length).abs() > 1e-12 || time > steady_until {
                steps.push(factor.advance(&Moments { time: day.time, ..Moments::default() }, time));
                (length, steady_until) = (years, factor.steady_until(day.time));
            }
            let step = &steps[steps.len() - 1];
            let drift = step.loading * day.variance;
            let next = Day {
                time,
                mean: step.decay * (day.mean + drift) + step.mean,
                variance: step.decay * step.decay * day.variance + step.variance,
                step: steps.len() - 1,
                discount: exp(-step.loading * (day.mean + 0.5 * drift)),
                decisions: number..number,
                nodes: 0..0,
            };
            days.push(std::mem::replace(&mut day, next));
        }
        day.decisions.end = number + 1;
    }
    days.push(day);
    (days, steps)
}
