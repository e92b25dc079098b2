//! The order in which a study's work is done.

use std::ops::Range;

use super::figure::Figure;
use super::variants::{Basics, Label};
use super::{Findings, Study, Wanted};
use crate::base::job::{Job, Round};
use crate::base::{Error, ErrorCode, Result, Warning, Within};
use crate::methods::{
    Method, MonteCarlo, REPLICATES, Settings, Simulation, SnowballProblem, Solver, Tally, Training,
};
use crate::models::{Dynamics, FactorReduction};

/// In the units of [`Simulation::work`]: about five minutes on one core.
const MOST_WORK: f64 = 1e12;

pub(super) const FAN_GROUPS: u32 = 256;

/// A variant that is simulated.
pub(super) struct Run {
    pub(super) label: Label,
    pub(super) simulation: Simulation,
    /// Where its exercise rule is among all of them.
    policy: Range<usize>,
    pub(super) tally: Tally,
}

/// One kind of round. Its parts follow from the task alone, so every copy of the job agrees on them.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Task {
    Solve,
    Sample(usize),
    Fit(usize),
    /// From this group of each replicate.
    Price(u32),
    Dual,
    Fan,
}

pub(crate) struct StudyJob {
    pub(super) study: Study,
    pub(super) wanted: Wanted,
    pub(super) basics: Basics,
    pub(super) settings: Settings,
    pub(super) reduction: Option<FactorReduction>,
    pub(super) warnings: Vec<Warning>,
    pub(super) solver: Option<Solver>,
    problems: Vec<(Label, SnowballProblem)>,
    /// For each problem that could be solved, its two prices.
    pub(super) solved: Vec<(Label, [Figure; 2])>,
    pub(super) runs: Vec<Run>,
    /// Of each replicate, in whole rounds.
    pub(super) groups_done: u32,
    pub(super) gaps: Vec<f64>,
    pub(super) rate_paths: Vec<f64>,
    pub(super) is_done: bool,
    policies: Vec<f64>,
    training: Option<Training>,
    /// The tasks still to start, last first.
    tasks: Vec<Task>,
    /// The task under way, and how many of its parts are absorbed.
    current: (Task, u32),
    parts_done: u32,
    parts_in_all: f64,
}

/// The solver for a snowball, unless it is to be simulated.
fn choose(method: Option<&Method>, snowball: Option<&SnowballProblem>) -> Result<Option<Solver>> {
    let suits_quadrature = snowball.is_some_and(SnowballProblem::suits_quadrature);
    match method {
        None => Ok(suits_quadrature.then_some(Solver::Quadrature(Solver::USUAL_TOLERANCE))),
        Some(Method::MonteCarlo(_)) => Ok(None),
        Some(Method::Quadrature(settings)) if suits_quadrature => {
            Ok(Some(Solver::Quadrature(settings.tolerance(Solver::USUAL_TOLERANCE)?)))
        }
        Some(Method::Lattice(settings)) if snowball.is_some() => {
            Ok(Some(Solver::Lattice(settings.steps()?)))
        }
        Some(Method::Tree(settings)) if snowball.is_some() => match settings.steps_per_year {
            None => Ok(Some(Solver::Tree)),
            Some(steps) => Err(Error::new(
                ErrorCode::Conflict,
                "stepsPerYear",
                steps,
                "none for a snowball, whose tree has one step a period",
            )),
        },
        Some(method) => Err(method.unsupported("monteCarlo")),
    }
}

impl StudyJob {
    pub(crate) fn new(
        study: Study,
        method: Option<&Method>,
        wanted: Wanted,
        mut warnings: Vec<Warning>,
    ) -> Result<Self> {
        let (_, basics) = study.claim(&mut warnings)?;
        study.market.curve.doubts("market.curve", basics.end, &mut warnings);
        let solver = choose(method, study.snowball()?.as_ref()).within("method")?;
        let settings = if let Some(Method::MonteCarlo(settings)) = method {
            settings.resolve()
        } else {
            MonteCarlo::default().resolve()
        }
        .within("method")?;

        let (mut problems, mut runs, mut tenor, mut policies) =
            (Vec::new(), Vec::<Run>::new(), None, 0);
        let needs_paths = wanted.redemption || wanted.expected_coupons || wanted.rate_fan;
        for (label, variant) in study.variants(wanted, basics.end) {
            let is_optional = label.is_optional();
            if solver.is_some() {
                problems.extend(
                    variant
                        .snowball()
                        .or_else(|error| if is_optional { Ok(None) } else { Err(error) })?
                        .map(|problem| (label, problem)),
                );
            }
            if solver.is_none() || (label == Label::Base && needs_paths) {
                let simulation = match variant.simulation(settings, &mut tenor) {
                    Err(_) if is_optional => continue,
                    simulation => simulation?,
                };
                // Each has its own rule. Under one factor the regressors lie on a curve, and a rule
                // means nothing for a changed market, whose regressors lie on another.
                let first = policies;
                policies += simulation.policy_length();
                runs.push(Run {
                    label,
                    policy: first..first + simulation.policy_length(),
                    simulation,
                    tally: Tally::new(),
                });
            }
        }
        let mut job = Self {
            study,
            wanted,
            basics,
            settings,
            reduction: tenor.map(|tenor| tenor.reduction),
            warnings,
            solver,
            problems,
            solved: Vec::new(),
            runs,
            groups_done: 0,
            gaps: Vec::new(),
            rate_paths: Vec::new(),
            is_done: false,
            policies: vec![0.0; policies],
            training: None,
            tasks: Vec::new(),
            current: (Task::Solve, 0),
            parts_done: 0,
            parts_in_all: 0.0,
        };
        job.plan()?;
        Ok(job)
    }

    fn plan(&mut self) -> Result<()> {
        let (mut tasks, mut groups) = (
            vec![Task::Solve],
            f64::from(self.settings.groups * REPLICATES) * self.runs.len() as f64,
        );
        for (index, run) in self.runs.iter().enumerate().filter(|(_, run)| !run.policy.is_empty()) {
            groups += f64::from(run.simulation.training_groups()?);
            tasks.extend([Task::Sample(index), Task::Fit(index)]);
        }
        if let Some(Run { simulation, .. }) = self.runs.first() {
            tasks.push(Task::Price(0));
            if let Some((outer, inner)) = self.settings.dual {
                let accepted = "calls or puts alone, for a dual bound";
                simulation.sole_owner().ok_or_else(|| {
                    Error::new(ErrorCode::Unsupported, "method.dualBound", (), accepted)
                })?;
                groups += f64::from(outer) * simulation.dual_groups(inner);
                tasks.push(Task::Dual);
            }
            tasks.extend(self.wanted.rate_fan.then_some(Task::Fan));
            if groups * simulation.work() > MOST_WORK {
                return Err(Error::new(
                    ErrorCode::TooMuchWork,
                    "method.paths",
                    (),
                    "fewer paths, dates, factors or results",
                ));
            }
        }
        let rounds = |task: &Task| {
            if *task == Task::Price(0) {
                f64::from(self.settings.groups.div_ceil(self.block()))
            } else {
                1.0
            }
        };
        self.parts_in_all =
            tasks.iter().map(|task| rounds(task) * f64::from(self.parts(*task))).sum();
        self.tasks = tasks.into_iter().rev().collect();
        Ok(())
    }

    /// Groups in one part.
    fn block(&self) -> u32 {
        self.runs.first().map_or(1, |base| base.simulation.groups_per_part())
    }

    fn training_groups(&self, run: usize) -> u32 {
        self.runs[run].simulation.training_groups().unwrap_or(0)
    }

    fn parts(&self, task: Task) -> u32 {
        match task {
            Task::Solve => self.problems.len() as u32,
            Task::Sample(run) => self.training_groups(run).div_ceil(self.block()),
            Task::Fit(_) => 0,
            Task::Price(_) => self.runs.len() as u32 * REPLICATES,
            Task::Dual => self.settings.dual.map_or(0, |(outer, _)| outer),
            Task::Fan => FAN_GROUPS.div_ceil(self.block()),
        }
    }

    /// What follows from the round that has just ended, if the same work goes on.
    fn continuation(&mut self) -> Result<Option<Task>> {
        match self.current.0 {
            Task::Solve
                if self.current.1 > 0
                    && self.solved.first().is_none_or(|first| first.0 != Label::Base) =>
            {
                // Only the leader can say why.
                self.solver.map(|solver| self.problems[0].1.solve(solver)).transpose()?;
            }
            Task::Fit(run) => {
                if let Some(training) = self.training.take_if(|training| training.is_done()) {
                    self.policies[self.runs[run].policy.clone()].copy_from_slice(&training.policy);
                }
                return Ok(self.training.as_ref().map(|_| Task::Fit(run)));
            }
            Task::Price(_) => {
                let is_enough = self
                    .settings
                    .target_error
                    .is_some_and(|target| self.prices(&self.runs[0])[0].error() <= target);
                return Ok((self.groups_done < self.settings.groups && !is_enough)
                    .then_some(Task::Price(self.groups_done)));
            }
            _ => {}
        }
        Ok(None)
    }

    pub(super) fn prices(&self, run: &Run) -> [Figure; 2] {
        run.tally.prices(self.settings.control_variates).map(Figure::Sampled)
    }

    pub(super) fn is_under_hjm(&self) -> bool {
        matches!(self.study.model, Dynamics::Hjm(_))
    }
}

impl Task {
    fn to_numbers(self) -> [f64; 2] {
        match self {
            Self::Solve | Self::Fit(_) => [0.0, 0.0],
            Self::Sample(run) => [1.0, run as f64],
            Self::Price(first) => [2.0, f64::from(first)],
            Self::Dual => [3.0, 0.0],
            Self::Fan => [4.0, 0.0],
        }
    }

    fn from_numbers(kind: f64, detail: f64) -> Self {
        [
            Self::Solve,
            Self::Sample(detail as usize),
            Self::Price(detail as u32),
            Self::Dual,
            Self::Fan,
        ][kind as usize]
    }
}

impl Job for StudyJob {
    type Output = Findings;

    fn next_round(&mut self) -> Result<Option<Round>> {
        let Some(task) = self.continuation()?.or_else(|| self.tasks.pop()) else {
            (self.is_done, self.current) = (true, (Task::Fan, 0));
            return Ok(None);
        };
        self.current = (task, 0);
        let mut context = task.to_numbers().to_vec();
        match (task, &mut self.training) {
            (Task::Sample(run), training) => {
                *training = Some(Training::new(&self.runs[run].simulation))
            }
            // A few at a time, to keep the leader's turns short.
            (Task::Fit(run), Some(training)) => {
                (0..4).for_each(|_| training.fit_next(&self.runs[run].simulation))
            }
            (Task::Price(_) | Task::Dual, _) => context.extend(&self.policies),
            _ => {}
        }
        Ok(Some(Round { context, parts: 0..self.parts(task) }))
    }

    fn compute(&self, context: &[f64], part: u32) -> Vec<u8> {
        let (task, policies) = (Task::from_numbers(context[0], context[1]), &context[2..]);
        let block = |first: u32, end: u32| first..end.min(first + self.block());
        let numbers = match task {
            Task::Solve | Task::Fit(_) => self
                .solver
                .and_then(|solver| self.problems[part as usize].1.solve(solver).ok())
                .map_or(Vec::new(), Vec::from),
            Task::Sample(run) => self.runs[run]
                .simulation
                .examples(block(part * self.block(), self.training_groups(run))),
            Task::Price(first) => {
                let run = &self.runs[(part / REPLICATES) as usize];
                run.simulation.sums(
                    &policies[run.policy.clone()],
                    part % REPLICATES,
                    block(first, self.settings.groups),
                )
            }
            Task::Dual => vec![self.runs[0].simulation.duality_gap(
                policies,
                part,
                self.settings.dual.map_or(0, |(_, inner)| inner),
            )],
            Task::Fan => self.runs[0].simulation.rate_paths(block(part * self.block(), FAN_GROUPS)),
        };
        numbers.into_iter().flat_map(f64::to_le_bytes).collect()
    }

    fn absorb(&mut self, answer: &[u8]) {
        let numbers: Vec<f64> =
            answer.as_chunks().0.iter().map(|bytes| f64::from_le_bytes(*bytes)).collect();
        let (task, part) = self.current;
        match (task, &numbers[..]) {
            (Task::Solve, &[price, straight, error, straight_error]) => {
                self.solved.push((
                    self.problems[part as usize].0,
                    [Figure::Bounded(price, error), Figure::Bounded(straight, straight_error)],
                ));
            }
            (Task::Solve | Task::Fit(_), _) => {}
            (Task::Sample(_), examples) => {
                self.training.iter_mut().for_each(|training| training.add(examples))
            }
            (Task::Price(_), sums) => {
                self.runs[(part / REPLICATES) as usize].tally.add(part % REPLICATES, sums)
            }
            (Task::Dual, gap) => self.gaps.extend(gap),
            (Task::Fan, rates) => self.rate_paths.extend(rates),
        }
        self.current.1 += 1;
        self.parts_done += 1;
        if let (Task::Price(first), true) = (task, self.current.1 == self.parts(task)) {
            self.groups_done = self.settings.groups.min(first + self.block());
        }
    }

    fn progress(&self) -> f64 {
        let planned = f64::from(self.parts_done) / self.parts_in_all.max(1.0);
        // The error falls as the root of the paths, which tells how many the target will take.
        let toward_target =
            self.settings.target_error.filter(|_| self.groups_done > 0).map_or(0.0, |target| {
                let ratio = target / self.prices(&self.runs[0])[0].error();
                ratio * ratio
            });
        if self.is_done { 1.0 } else { planned.max(toward_target).min(0.999) }
    }

    fn output(&self) -> Result<Option<Findings>> {
        let has_price =
            if self.solver.is_some() { !self.solved.is_empty() } else { self.groups_done > 0 };
        has_price.then(|| self.findings()).transpose()
    }
}
