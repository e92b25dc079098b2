//! The order in which simulations are done.
//!
//! Every bump meets the same random numbers, so differences between them are precise. Each has its
//! own exercise rules: under one factor the regressors lie on a curve, and a rule means nothing for a
//! changed market, whose regressors lie on another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::inputs::{Bump, Inputs};
use super::simulated_run::{Run, SimulationReport};
use super::simulated_slopes::{self, ShiftAt, Slope};
use super::{
    Effort, Estimate, ExerciseProfile, ForwardCoupon, PaidCoupon, Priced, Pricer, Prices, Queue,
    Ripple,
};
use crate::base::job::{Round, Work, decode, encode};
use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::market::Shift;
use crate::methods::monte_carlo::{
    DualSize, ExerciseRule, MonteCarlo, REPLICATES, Settings, Training,
};
use crate::models::Tenor;
use crate::products::Product;

/// In the units of `Simulation::work`: about five minutes on one core.
const MOST_WORK: f64 = 1e12;

/// Rules are fitted a few at a time, to keep the leader's turns short.
const FITS_PER_ROUND: usize = 4;

/// One kind of round. A `run` is an index into the batch.
#[derive(Clone, Copy, Serialize, Deserialize)]
enum Task {
    Sample {
        run: usize,
        groups: u32,
    },
    Fit {
        run: usize,
    },
    /// These groups of each replicate of each run.
    Price {
        first: u32,
        end: u32,
    },
    /// These groups of each replicate of each slope.
    Slopes {
        first: u32,
        end: u32,
    },
    Dual {
        outer_paths: u32,
        inner_groups: u32,
    },
}

#[derive(Serialize, Deserialize)]
struct Context {
    task: Task,
    bumps: Vec<Bump>,
    rules: Vec<Vec<ExerciseRule>>,
    /// For slopes, `bumps` has only the unshifted run.
    slopes: Vec<ShiftAt>,
}

pub(super) struct SimulationPricer {
    inputs: Inputs,
    settings: Settings,
    tenors: Vec<Tenor>,
    queue: Queue<Bump>,
    /// The runs that are under way, side by side.
    batch: Vec<Run>,
    finished: Vec<Run>,
    refused: Vec<(Bump, Error)>,
    slope_queue: Queue<ShiftAt>,
    /// Those that are under way, all at one spread. There are none while runs are.
    slopes: Vec<Slope>,
    losses: Vec<(ShiftAt, Result<Estimate>)>,
    training: Training,
    /// The batch's tasks, last first. The last is under way.
    tasks: Vec<Task>,
    /// Of that task, of the batch, and how many the batch has.
    absorbed: u32,
    parts_done: f64,
    parts_in_all: f64,
}

impl SimulationPricer {
    pub(super) fn new(inputs: &Inputs, settings: &MonteCarlo) -> Result<Self> {
        Ok(Self {
            inputs: inputs.clone(),
            settings: settings.resolve().within("method")?,
            tenors: Vec::new(),
            queue: Queue::default(),
            batch: Vec::new(),
            finished: Vec::new(),
            refused: Vec::new(),
            slope_queue: Queue::default(),
            slopes: Vec::new(),
            losses: Vec::new(),
            training: Training::default(),
            tasks: Vec::new(),
            absorbed: 0,
            parts_done: 0.0,
            parts_in_all: 0.0,
        })
    }

    pub(super) fn is_busy(&self) -> bool {
        !self.batch.is_empty() || !self.slopes.is_empty()
    }

    fn start_runs(&mut self, bumps: Vec<Bump>) {
        self.batch.clear();
        for bump in bumps {
            match Run::new(&self.inputs, bump.clone(), self.settings, &mut self.tenors) {
                Ok(run) => self.batch.push(run),
                Err(error) => self.refused.push((bump, error)),
            }
        }
    }

    /// The run that the slopes are taken from.
    fn unshifted(&self, spread: Option<f64>) -> &Run {
        let mut runs = self.finished.iter().chain(&self.batch);
        runs.find(|run| run.bump == Bump { spread, ..Bump::default() })
            .expect("a slope waits for that run")
    }

    /// Starts those at the first one's spread. The measure will ask again for the rest.
    fn start_slopes(&mut self, shifts: Vec<ShiftAt>) {
        let (mut tenors, spread) =
            (std::mem::take(&mut self.tenors), shifts.first().map(|at| at.spread));
        self.slopes.clear();
        for at in shifts.into_iter().filter(|at| Some(at.spread) == spread) {
            match Slope::new(at.clone(), self.unshifted(at.spread), &mut tenors) {
                Ok(slope) => self.slopes.push(slope),
                Err(error) => self.losses.push((at, Err(error))),
            }
        }
        self.tenors = tenors;
    }

    /// The groups of each replicate that one round of slopes takes.
    fn slope_groups_per_part(&self) -> u32 {
        let per_part = self.unshifted(self.slopes[0].at.spread).simulation.groups_per_part();
        (per_part / self.slopes.len() as u32).max(1)
    }

    /// `None` once the slopes have all their groups.
    fn slopes_from(&self, first: u32) -> Option<Task> {
        let end = simulated_slopes::groups(self.groups());
        (first < end)
            .then(|| Task::Slopes { first, end: end.min(first + self.slope_groups_per_part()) })
    }

    fn plan_slopes(&mut self) {
        if !self.slopes.is_empty() {
            let rounds =
                simulated_slopes::groups(self.groups()).div_ceil(self.slope_groups_per_part());
            (self.parts_done, self.parts_in_all) = (0.0, f64::from(rounds * REPLICATES));
            self.tasks.extend(self.slopes_from(0));
        }
    }

    /// The groups of each replicate. The first batch may stop at a target error, and later ones match it.
    fn groups(&self) -> u32 {
        self.finished.first().map_or(self.settings.groups, |first| first.groups)
    }

    fn groups_per_part(&self) -> u32 {
        self.batch[0].simulation.groups_per_part()
    }

    fn price_from(&self, first: u32) -> Task {
        Task::Price { first, end: self.groups().min(first + self.groups_per_part()) }
    }

    fn plan(&mut self) -> Result<()> {
        let Some(Run { simulation: first, .. }) = self.batch.first() else { return Ok(()) };
        let (mut tasks, mut work) = (Vec::new(), 0.0);
        for (run, Run { simulation, .. }) in self.batch.iter().enumerate() {
            let groups = simulation.training_groups()?;
            work += f64::from(groups + self.groups() * REPLICATES) * simulation.work();
            tasks.extend(
                [Task::Sample { run, groups }, Task::Fit { run }]
                    .into_iter()
                    .filter(|_| groups > 0),
            );
        }
        tasks.push(self.price_from(0));
        if let Some(DualSize { outer_paths, inner_groups }) =
            self.settings.dual.filter(|_| self.finished.is_empty())
        {
            let accepted = "calls or puts alone, and no refinancing cost, for a dual bound";
            first.sole_owner().ok_or_else(|| {
                Error::new(ErrorCode::Unsupported, "method.dualBound", (), accepted)
            })?;
            work += f64::from(outer_paths) * first.dual_groups(inner_groups) * first.work();
            tasks.push(Task::Dual { outer_paths, inner_groups });
        }
        if work > MOST_WORK {
            return Err(Error::new(
                ErrorCode::TooMuchWork,
                "method.paths",
                (),
                "fewer paths, dates, factors or results",
            ));
        }
        let later_rounds = f64::from(self.groups().div_ceil(self.groups_per_part()) - 1);
        let first_rounds: f64 = tasks.iter().map(|task| f64::from(self.parts(*task))).sum();
        self.parts_in_all = first_rounds + later_rounds * f64::from(self.parts(self.price_from(0)));
        (self.parts_done, self.tasks) = (0.0, tasks.into_iter().rev().collect());
        Ok(())
    }

    fn parts(&self, task: Task) -> u32 {
        match task {
            Task::Sample { groups, .. } => groups.div_ceil(self.groups_per_part()),
            Task::Fit { .. } => 0,
            Task::Price { .. } => self.batch.len() as u32 * REPLICATES,
            Task::Slopes { .. } => REPLICATES,
            Task::Dual { outer_paths, .. } => outer_paths,
        }
    }

    /// Ends the round that was under way, and gives its task again if that work goes on.
    fn continuation(&mut self, task: Task) -> Option<Task> {
        match task {
            Task::Fit { run } => {
                let Run { simulation, rules, .. } = &mut self.batch[run];
                for _ in 0..FITS_PER_ROUND {
                    let Some(rule) = self.training.fit_next(simulation) else {
                        self.training = Training::default();
                        return None;
                    };
                    rules.insert(0, rule);
                }
                Some(task)
            }
            Task::Price { end, .. } => {
                let is_enough = self.share_of_target().is_some_and(|share| share >= 1.0);
                (end < self.groups() && !is_enough).then(|| self.price_from(end))
            }
            Task::Slopes { end, .. } => self.slopes_from(end),
            Task::Sample { .. } | Task::Dual { .. } => None,
        }
    }

    /// The share that is done of the paths that the target error takes. The error falls as their root.
    fn share_of_target(&self) -> Option<f64> {
        let first = self.batch.first().filter(|run| run.groups > 0 && self.finished.is_empty())?;
        let ratio = self.settings.target_error? / first.price().error();
        Some(ratio * ratio)
    }

    /// The run of `bump`, as soon as it has any paths.
    fn run(&self, bump: &Bump) -> Option<&Run> {
        self.finished.iter().chain(&self.batch).find(|run| run.bump == *bump && run.groups > 0)
    }

    fn run_or_ask(&self, bump: &Bump) -> Priced<&Run> {
        match self.refused.iter().find(|(refused, _)| refused == bump) {
            Some((_, error)) => Err(error.clone().into()),
            None => self.run(bump).ok_or_else(|| self.queue.ask(bump, self.is_busy())),
        }
    }
}

impl Work for SimulationPricer {
    fn next_round(&mut self) -> Result<Option<Round>> {
        if let Some(ended) = self.tasks.pop() {
            let next = self.continuation(ended);
            self.tasks.extend(next);
        }
        if self.tasks.is_empty() {
            self.finished.append(&mut self.batch);
            let groups = simulated_slopes::groups(self.groups());
            self.losses.extend(
                self.slopes.drain(..).map(|slope| (slope.at.clone(), Ok(slope.loss(groups)))),
            );
            let bumps = self.queue.take();
            self.start_runs(bumps);
            self.plan()?;
        }
        if self.tasks.is_empty() {
            let shifts = self.slope_queue.take();
            self.start_slopes(shifts);
            self.plan_slopes();
        }
        let Some(&task) = self.tasks.last() else { return Ok(None) };
        self.absorbed = 0;
        let needs_rules = !matches!(task, Task::Sample { .. } | Task::Fit { .. });
        let unshifted = self.slopes.first().map(|slope| self.unshifted(slope.at.spread));
        let runs = || self.batch.iter().chain(unshifted);
        let bumps = runs().map(|run| run.bump.clone()).collect();
        let rules = runs().filter(|_| needs_rules).map(|run| run.rules.clone()).collect();
        let slopes = self.slopes.iter().map(|slope| slope.at.clone()).collect();
        Ok(Some(Round {
            context: encode(&Context { task, bumps, rules, slopes }),
            parts: self.parts(task),
        }))
    }

    fn join(&mut self, context: &[u8]) {
        let Context { task, bumps, rules, slopes } = decode(context);
        if !self.batch.iter().map(|run| &run.bump).eq(&bumps) {
            self.start_runs(bumps);
        }
        self.batch.iter_mut().zip(rules).for_each(|(run, rules)| run.rules = rules);
        if !self.slopes.iter().map(|slope| &slope.at).eq(&slopes) {
            self.start_slopes(slopes);
        }
        self.tasks = vec![task];
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        match self.tasks[self.tasks.len() - 1] {
            Task::Sample { run, groups } => {
                let first = part * self.groups_per_part();
                encode(&Training::sample(
                    &self.batch[run].simulation,
                    first..groups.min(first + self.groups_per_part()),
                ))
            }
            Task::Fit { .. } => Vec::new(),
            Task::Price { first, end } => {
                let Run { simulation, rules, .. } = &self.batch[(part / REPLICATES) as usize];
                encode(&simulation.sums(rules, part % REPLICATES, first..end))
            }
            Task::Slopes { first, end } => {
                let Run { simulation, rules, .. } = self.unshifted(self.slopes[0].at.spread);
                let shifted: Vec<_> = self.slopes.iter().map(|slope| &slope.simulations).collect();
                encode(&simulation.losses_at_same_exercise(rules, &shifted, part, first..end))
            }
            Task::Dual { inner_groups, .. } => encode(&self.batch[0].simulation.duality_gap(
                &self.batch[0].rules,
                part,
                inner_groups,
            )),
        }
    }

    fn absorb(&mut self, answer: &[u8]) {
        let (task, part) = (self.tasks[self.tasks.len() - 1], self.absorbed);
        (self.absorbed, self.parts_done) = (part + 1, self.parts_done + 1.0);
        match task {
            Task::Sample { .. } => self.training.add(decode(answer)),
            Task::Fit { .. } => {}
            Task::Price { end, .. } => {
                self.batch[(part / REPLICATES) as usize]
                    .sums
                    .add(part % REPLICATES, &decode(answer));
                if self.absorbed == self.parts(task) {
                    self.batch.iter_mut().for_each(|run| run.groups = end);
                }
            }
            Task::Slopes { .. } => {
                let added = self.slopes.iter_mut().zip(decode::<Vec<f64>>(answer));
                added.for_each(|(slope, loss)| slope.sums[part as usize] += loss);
            }
            Task::Dual { .. } => self.batch[0].gaps.push(decode(answer)),
        }
    }

    fn progress(&self) -> f64 {
        (self.parts_done / self.parts_in_all.max(1.0))
            .max(self.share_of_target().unwrap_or(0.0))
            .min(1.0)
    }
}

impl Pricer for SimulationPricer {
    fn price(&self, bump: &Bump, _: Effort) -> Priced<Prices> {
        Ok(self.run_or_ask(bump)?.prices()?)
    }

    fn loss_at_same_exercise(
        &self,
        spread: Option<f64>,
        shift: &Shift,
        _: Effort,
    ) -> Priced<Option<Estimate>> {
        // An issuer that weighs a refinancing cost does not make the price its least. A snowball's rule is astray in one
        // direction, which would tilt the slopes. So is that of fixed coupons on each date, and they are cheap to refit.
        let keeps_its_rule = self.inputs.security().is_ok_and(|(security, schedule)| {
            !schedule.decisions.is_empty()
                && !schedule.has_refinancing_cost()
                && !security.is_perpetual
                && schedule.is_floating()
                && !matches!(*self.inputs.product, Product::Snowball(_))
        });
        // Duration is one figure, and can afford rules of its own, whose errors then do not tilt it.
        if !keeps_its_rule || shift.is_parallel() {
            return Ok(None);
        }
        let (at, unshifted) =
            (ShiftAt { spread, shift: shift.clone() }, Bump { spread, ..Bump::default() });
        match self.losses.iter().find(|(known, _)| *known == at) {
            Some((_, loss)) => Ok(Some(loss.clone()?)),
            None => Err(self
                .run_or_ask(&unshifted)
                .map(|_| self.slope_queue.ask(&at, self.is_busy()))?),
        }
    }

    fn ripple(&self, spread: Option<f64>) -> Ripple {
        self.run(&Bump { spread, ..Bump::default() }).map_or(Ripple::NONE, Run::ripple)
    }

    fn profile(&self, bump: &Bump, _: Effort) -> Priced<Arc<ExerciseProfile>> {
        Ok(Arc::new(self.run_or_ask(bump)?.profile()?))
    }

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>> {
        Ok(self.run_or_ask(bump)?.paid_coupons()?)
    }

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>> {
        Ok(self.run_or_ask(bump)?.forward_coupons()?)
    }

    fn warnings(&self, bump: &Bump) -> Vec<Warning> {
        self.run(bump).map_or(Vec::new(), |run| run.warnings(!self.finished.is_empty()))
    }

    fn report(&self, bump: &Bump) -> Option<SimulationReport> {
        self.run(bump).map(Run::report)
    }
}
