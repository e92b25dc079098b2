//! Where the quadrature stops in time, and its grid at each stop.

use std::ops::Range;

use super::gaussian_sum::{Kernel, Scratch};
use super::{LEVELS, Level, stencil};
use crate::base::{Error, ErrorCode, Result};
use crate::math::{lanes, ln};
use crate::methods::schedule::{Decision, Flow, PricingSchedule};
use crate::models::{Factor, Moments};

/// The most multiplications that one pass may take: about ten seconds' worth.
const MOST_WORK: f64 = 1e10;

/// How far past the probable rates an exercise boundary is looked for.
pub(in crate::methods) const BOUNDARY_MARGIN: f64 = 0.06;

/// Evenly spaced values of the factor.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::methods) struct Grid {
    pub(in crate::methods) first: f64,
    pub(in crate::methods) spacing: f64,
    pub(in crate::methods) nodes: usize,
}

impl Grid {
    pub(in crate::methods) fn state(&self, node: usize) -> f64 {
        self.first + node as f64 * self.spacing
    }
}

/// A time at which the value is needed on a grid.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Stop {
    pub(in crate::methods) time: f64,
    pub(in crate::methods) is_decision: bool,
    /// The finest detail, in the factor, of what is added there.
    pub(in crate::methods) width: f64,
}

impl Stop {
    pub(in crate::methods) fn at(time: f64) -> Self {
        Self { time, is_decision: true, width: f64::INFINITY }
    }
}

/// What the grids must cover.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::methods) enum Reach {
    Price,
    /// Also the risk-neutral distribution.
    Chances,
    /// Also rates that are improbable but of interest, where an exercise boundary may lie.
    Boundaries,
}

pub(super) fn check_work(work: f64) -> Result<()> {
    if work > MOST_WORK {
        let accepted = "fewer exercise dates, a shorter notice period or a shorter life";
        return Err(Error::new(ErrorCode::TooMuchWork, "product", (), accepted));
    }
    Ok(())
}

/// Decisions with no randomness between them, which are all made on one grid.
#[derive(Clone, Debug)]
pub(in crate::methods) struct Stage {
    pub(in crate::methods) decisions: Range<usize>,
    /// At the first decision, with the step from the stage before.
    pub(in crate::methods) moments: Moments,
    pub(in crate::methods) grid: Grid,
}

impl Stage {
    /// The value of `flows` at each node, by the closed form for a bond's price.
    pub(in crate::methods) fn tabulate<'v, 'f>(
        &self,
        factor: &Factor,
        flows: impl IntoIterator<Item = &'f Flow>,
        values: &'v mut Vec<f64>,
    ) -> &'v [f64] {
        let Self { moments, grid, .. } = self;
        values.clear();
        values.resize(grid.nodes.max(lanes::WIDTH), 0.0);
        for flow in flows {
            if flow.time == moments.time {
                values.iter_mut().for_each(|value| *value += flow.value);
                continue;
            }
            let exponent = self.log_of_bond(factor, flow.time);
            lanes::with_exponential(values, flow.value, exponent, |sum, term| sum + term);
        }
        values
    }

    /// Today's value of `flow`, where it is paid with these state prices. They are per unit of today's discount factor.
    pub(super) fn value_given(&self, factor: &Factor, flow: &Flow, state_prices: &[f64]) -> f64 {
        if flow.time == self.moments.time {
            return flow.value * lanes::total(state_prices);
        }
        let (mut sum, groups) = (lanes::splat(0.0), lanes::groups(state_prices).iter());
        let terms = lanes::exponentials(flow.value, self.log_of_bond(factor, flow.time));
        groups.zip(terms).for_each(|(prices, term)| sum += lanes::load(prices) * term);
        lanes::sum(sum)
    }

    /// The logarithm of a bond's price over today's forward one: at the first node, and its step from node to node.
    fn log_of_bond(&self, factor: &Factor, maturity: f64) -> (f64, f64) {
        let Self { moments, grid, .. } = self;
        let loading = factor.loading(maturity - moments.time);
        (-loading * (grid.first + 0.5 * loading * moments.variance), -loading * grid.spacing)
    }

    /// What the make-whole call `decision` pays at each node on top of its floor, or would if that could
    /// be negative. `None` if the schedule waives the call.
    pub(super) fn make_whole_premiums(
        &self,
        factor: &Factor,
        schedule: &PricingSchedule,
        decision: &Decision,
    ) -> Option<Vec<f64>> {
        let (Self { moments, grid, .. }, day) =
            (self, schedule.usable_make_whole()?.on(decision.right.due));
        // Within a stage nothing is random, so a later day's bond is the ratio of two of the stage's.
        let until_day = factor.loading(decision.time - moments.time);
        let mut premiums =
            day.par_yields(grid.nodes.max(lanes::WIDTH), |sums, multiple, maturity| {
                let loading = factor.loading(maturity - moments.time);
                let centre = grid.first + 0.5 * (loading + until_day) * moments.variance;
                let exponent =
                    ((until_day - loading) * centre, (until_day - loading) * grid.spacing);
                lanes::with_exponential(sums, multiple, exponent, |sum, term| sum + term);
            });
        let unit = day.premiums(decision, &mut premiums);
        let units = self.tabulate(factor, [&unit], &mut Vec::new()).to_vec();
        premiums.iter_mut().zip(units).for_each(|(premium, unit)| *premium *= unit);
        Some(premiums)
    }
}

pub(in crate::methods) struct Plan {
    /// The first is today, where the factor is zero and there is no grid.
    pub(in crate::methods) stages: Vec<Stage>,
    /// At each stop, with the step from the one before.
    pub(in crate::methods) moments: Vec<Moments>,
    /// How far the grids extend past the probable values.
    pub(in crate::methods) margin: f64,
    pub(in crate::methods) cutoff: f64,
}

impl Plan {
    pub(in crate::methods) fn new(
        stops: &[Stop],
        end: f64,
        factor: &Factor,
        level: Level,
        reach: Reach,
    ) -> Result<Self> {
        Self::with_spacings(stops, end, factor, level, reach, |widest, _| widest)
    }

    /// `choose` gives each grid's spacing, from the widest that resolves it and the one that is aligned with the last.
    fn with_spacings(
        stops: &[Stop],
        end: f64,
        factor: &Factor,
        level: Level,
        reach: Reach,
        choose: fn(f64, f64) -> f64,
    ) -> Result<Self> {
        let (moments, explore) =
            (factor.on_grid(stops.iter().map(|stop| stop.time)), reach != Reach::Price);
        let mut stages = group(&moments);
        let tail_mass = LEVELS[level.0].tail_mass * if explore { 1e-3 } else { 1.0 };
        // Each side of z deviations holds under exp(−z²/2)/12 for the z that matter here.
        let deviations = |tail_mass: f64| (-2.0 * ln(6.0 * tail_mass)).sqrt();
        let count = stages.len() as f64;
        // Every step can leak from its kernel, but paths that leave one grid often leave the next.
        let (cutoff, width) =
            (deviations(tail_mass / count), deviations(tail_mass / count.min(30.0)));

        let mut measure_shifts = Vec::with_capacity(stages.len());
        for index in 1..stages.len() {
            let here = stages[index].moments;
            let (measure_shift, loading) = factor.log_deviation(&here, end)?;
            // A grid must resolve the step in, the step out, and the steepest bond price.
            let next = stages.get(index + 1).map(|next| next.moments);
            let step_out = next.map_or(f64::INFINITY, |next| next.step_deviation / next.decay);
            let widths = stops[stages[index].decisions.clone()].iter().map(|stop| stop.width);
            let finest = widths.fold(step_out, f64::min).min(0.6 / loading);
            let widest = level.spacing() * here.step_deviation.min(finest);
            stages[index].grid.spacing =
                choose(widest, here.decay * stages[index - 1].grid.spacing);
            measure_shifts.push(measure_shift);
        }
        let widest_margin = stages[1..].iter().map(|stage| 500.0 * stage.grid.spacing);
        let margin = if reach == Reach::Boundaries {
            widest_margin.fold(BOUNDARY_MARGIN, f64::min)
        } else {
            0.0
        };

        for (stage, measure_shift) in stages[1..].iter_mut().zip(measure_shifts) {
            let (deviation, spacing) = (stage.moments.variance.sqrt(), stage.grid.spacing);
            let undecided = (stencil::BEFORE + 1) as f64 * spacing;
            let half = margin + (width * deviation).max((width - 1.0) * deviation + undecided);
            // Weighted by a long bond's price, the distribution moves down by `measure_shift` deviations.
            let low = -half - measure_shift * deviation;
            let high = half + if explore { stage.moments.mean } else { 0.0 };
            let nodes = lanes::padded(((high - low) / spacing).min(1e8) as usize + 1);
            let first = 0.5 * (low + high - (nodes - 1) as f64 * spacing);
            stage.grid = Grid { first, spacing, nodes };
        }
        let mut decided = 0;
        for stage in &mut stages {
            let count =
                stops[stage.decisions.clone()].iter().filter(|stop| stop.is_decision).count();
            (stage.decisions, decided) = (decided..decided + count, decided + count);
        }
        Ok(Self { stages, moments, margin, cutoff })
    }

    pub(super) fn for_bond(
        schedule: &PricingSchedule,
        factor: &Factor,
        level: Level,
        reach: Reach,
    ) -> Result<Self> {
        let stops: Vec<_> =
            schedule.decisions.iter().map(|decision| Stop::at(decision.time)).collect();
        // A step between aligned grids is three times as quick, which pays for a few more nodes.
        let choose = |widest: f64, aligned: f64| match aligned / widest {
            0.85..=1.02 => aligned,
            _ => widest,
        };
        let plan = Self::with_spacings(&stops, schedule.end, factor, level, reach, choose)?;
        check_work(plan.work(schedule, factor)).map(|()| plan)
    }

    /// About how many multiplications a pass takes.
    pub(super) fn work(&self, schedule: &PricingSchedule, factor: &Factor) -> f64 {
        let steepest = factor.loading(schedule.end);
        let work = |index: usize| {
            let (from, to) = (&self.stages[index - 1], &self.stages[index]);
            let decisions = &schedule.decisions[to.decisions.clone()];
            let bonds = |decision: &Decision| match decision.right.make_whole_floor {
                Some(_) => 30 + 2 * (schedule.end - decision.time) as usize,
                None => 2 + decision.during_notice.len(),
            };
            let flows: usize = decisions.iter().map(bonds).sum();
            let window = self.backward(index - 1, steepest).window(to.grid.nodes);
            from.grid.nodes as f64 * window as f64 + to.grid.nodes as f64 * flows as f64
        };
        (1..self.stages.len()).map(work).sum()
    }

    /// Discounts the weighted values of the next stage to stage `index`. Under the measure of the
    /// bond that matures at the next stage, the factor's mean there is `decay · (x + B·y)`.
    /// `steepest` bounds the loading of those values.
    pub(in crate::methods) fn backward(&self, index: usize, steepest: f64) -> Kernel {
        let (from, to) = (&self.stages[index], &self.stages[index + 1]);
        let Moments { decay, loading, step_deviation, .. } = to.moments;
        let drift = loading * from.moments.variance;
        Kernel {
            spacing: to.grid.spacing / step_deviation,
            cutoff: self.cutoff + (steepest * step_deviation).min(12.0),
            centres: (
                (decay * (from.grid.first + drift) - to.grid.first) / to.grid.spacing,
                decay * from.grid.spacing / to.grid.spacing,
            ),
            log_scale: (-loading * (from.grid.first + 0.5 * drift), -loading * from.grid.spacing),
        }
    }

    /// Carries state prices from the nodes of stage `index` to those of the next: the transpose of
    /// [`backward`](Self::backward).
    pub(super) fn carry_state_prices(
        &self,
        index: usize,
        steepest: f64,
        mut state_prices: Vec<f64>,
        scratch: &mut Scratch,
    ) -> Vec<f64> {
        let back = self.backward(index, steepest);
        lanes::with_exponential(&mut state_prices, 1.0, back.log_scale, |price, scale| {
            price * scale
        });
        // Today has one node, and after a long step every node is in one place.
        let stride = back.centres.1.max(1e-30);
        let kernel = Kernel {
            spacing: back.spacing * stride,
            centres: (-back.centres.0 / stride, 1.0 / stride),
            log_scale: (-ln(stride), 0.0),
            ..back
        };
        let mut arrived = vec![0.0; self.stages[index + 1].grid.nodes];
        kernel.apply(&state_prices, &mut arrived, scratch);
        arrived
    }

    /// Carries risk-neutral probabilities from the nodes of stage `index` to those of the next.
    pub(in crate::methods) fn forward(&self, index: usize) -> Kernel {
        let (from, to) = (&self.stages[index], &self.stages[index + 1]);
        let Moments { decay, step_deviation, .. } = to.moments;
        // Today has one node, and after a long step every node is in one place.
        let spacing = (decay * from.grid.spacing).max(1e-30 * step_deviation);
        let first = decay * (from.grid.first - from.moments.mean) + to.moments.mean;
        Kernel {
            spacing: spacing / step_deviation,
            cutoff: self.cutoff,
            centres: ((to.grid.first - first) / spacing, to.grid.spacing / spacing),
            log_scale: (ln(to.grid.spacing / spacing), 0.0),
        }
    }
}

fn group(moments: &[Moments]) -> Vec<Stage> {
    let stage = |decisions, moments| Stage { decisions, moments, grid: Grid::default() };
    let mut stages = Vec::with_capacity(moments.len() + 1);
    let mut current = stage(0..0, Moments::default());
    let (mut decay, mut loading) = (1.0, 0.0);
    for (index, step) in moments.iter().enumerate() {
        (decay, loading) = (decay * step.decay, loading + decay * step.loading);
        if step.step_deviation > 0.0 {
            let next = stage(index..index, Moments { decay, loading, ..*step });
            stages.push(std::mem::replace(&mut current, next));
            (decay, loading) = (1.0, 0.0);
        }
        current.decisions.end += 1;
    }
    stages.push(current);
    stages
}
