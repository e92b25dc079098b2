//! One payoff along one model's paths.
//!
//! A path is followed as if no right were used, and the exercise rules are applied to what it records.
//! Training, pricing, slopes and the dual bound all read that one record.

use std::ops::Range;

use super::Settings;
use super::accumulator::{CouponSums, Sums};
use super::normals::{Normals, Purpose, StreamKey};
use super::payoffs::{EventSchedule, MarketState, PathState, Payoff};
use super::policy::{BasisFunctions, ExerciseRule};
use crate::base::{Error, ErrorCode, Result};
use crate::math::lanes::{self, Lanes, WIDTH, splat};
use crate::models::{BondHandle, ByBond, Paths};

const MOST_EXERCISE_DATES: usize = 1500;
/// A range's daily fixings have a random stream for each date and lane.
const MOST_DATES: usize = 4000;
const MOST_NORMALS: usize = 200_000;

/// About five milliseconds of work, in the units of [`Paths::work`].
const WORK_PER_PART: f64 = 1e7;

/// Four paths, part of the way along.
#[derive(Clone)]
pub(super) struct PathBatch {
    model_state: Vec<Lanes>,
    bonds: ByBond<Lanes>,
    pub(super) state: PathState,
    /// How many dates are observed.
    pub(super) observed: usize,
    deflators: Lanes,
    /// On the latest date.
    pub(super) longest_bond: Lanes,
}

impl PathBatch {
    /// The longest bond as each path ends, if no right is used.
    pub(super) fn longest_bond_at_end(&self) -> Lanes {
        self.state.longest_bond_at_target + self.state.outstanding * self.longest_bond
    }

    /// Once it has come as far as `stops` needs.
    pub(super) fn outcome(&self, stops: &Stops) -> Outcome {
        let mut outcome = Outcome {
            price: stops.held * self.state.cash,
            longest_bond: stops.held * self.longest_bond_at_end(),
        };
        for &Stop { decision, exercised } in &stops.stops {
            outcome.price += exercised * self.state.decisions[decision].exercise_value;
            outcome.longest_bond += exercised * self.state.decisions[decision].longest_bond;
        }
        outcome
    }
}

/// The random numbers of four paths.
#[derive(Clone, Copy)]
pub(super) struct Draws<'a> {
    pub(super) normals: &'a [Lanes],
    pub(super) key: StreamKey,
}

pub(super) struct Stop {
    decision: usize,
    /// 1 on the paths that it ends.
    exercised: Lanes,
}

/// Where the exercise rules end four paths.
pub(super) struct Stops {
    stops: Vec<Stop>,
    /// 1 on the paths that none ends.
    held: Lanes,
    /// The date by which their values are known.
    pub(super) last_date: usize,
    /// What the rules' checks say that their choices added to the holder's value.
    bias: Lanes,
}

/// How four paths ended under the exercise rules.
pub(super) struct Outcome {
    pub(super) price: Lanes,
    /// The longest bond as each ended.
    pub(super) longest_bond: Lanes,
}

pub(crate) struct Simulation {
    payoff: Box<dyn Payoff>,
    paths: Box<dyn Paths>,
    pub(crate) settings: Settings,
    pub(super) normals: Normals,
    pub(super) basis: BasisFunctions,
}

impl Simulation {
    pub(crate) fn new(
        payoff: Box<dyn Payoff>,
        paths: Box<dyn Paths>,
        settings: Settings,
    ) -> Result<Self> {
        let (events, mut durations) = (payoff.events(), Vec::new());
        for (index, pair) in events.grid.dates.windows(2).enumerate() {
            let steps = paths.steps(index + 1);
            durations.resize(steps.end, (pair[1].time - pair[0].time) / steps.len() as f64);
        }
        if events.exercises.len() > MOST_EXERCISE_DATES
            || events.grid.dates.len() > MOST_DATES
            || durations.len() * paths.brownian_factors() > MOST_NORMALS
        {
            let accepted = format!(
                "at most {MOST_EXERCISE_DATES} exercise dates, {MOST_DATES} dates in all and {MOST_NORMALS} random numbers on a path"
            );
            return Err(Error::new(ErrorCode::TooMuchWork, "method", (), accepted));
        }
        Ok(Self {
            normals: Normals::new(&settings, paths.brownian_factors(), &durations),
            basis: BasisFunctions::new(&settings, events.coupons > 0),
            payoff,
            paths,
            settings,
        })
    }

    pub(super) fn events(&self) -> &EventSchedule {
        self.payoff.events()
    }

    /// About how many operations a group of paths takes.
    pub(crate) fn work(&self) -> f64 {
        let bonds: usize = self.events().grid.dates.iter().map(|date| 8 + date.bond_count()).sum();
        self.paths.work() + (50 * bonds + 100 * self.normals.count()) as f64
    }

    /// A power of two, which suits Sobol points.
    pub(crate) fn groups_per_part(&self) -> u32 {
        ((WORK_PER_PART / self.work()) as u32).clamp(1, 256).next_power_of_two()
    }

    pub(super) fn key(&self, purpose: Purpose, sample: u32, group: u32) -> StreamKey {
        StreamKey { seed: self.settings.seed, purpose, sample, group, is_one_path: false }
    }

    pub(super) fn start(&self) -> PathBatch {
        PathBatch {
            model_state: self.paths.start(),
            bonds: ByBond::default(),
            state: self.payoff.start(),
            observed: 0,
            deflators: splat(0.0),
            longest_bond: splat(1.0),
        }
    }

    /// Where among the normal numbers those after `date` begin.
    pub(super) fn normals_after(&self, date: usize) -> usize {
        self.paths.steps(date).end * self.paths.brownian_factors()
    }

    /// Observes each further date, up to and including `last`.
    pub(super) fn advance(
        &self,
        batch: &mut PathBatch,
        last: usize,
        Draws { normals, key }: Draws,
    ) {
        let PathBatch { model_state, bonds, state, .. } = batch;
        let (factors, longest_bonds) =
            (self.paths.brownian_factors(), &self.events().longest_bonds);
        for (date, longest) in
            longest_bonds.iter().enumerate().take(last.saturating_add(1)).skip(batch.observed)
        {
            for step in self.paths.steps(date) {
                self.paths.advance(step, model_state, &normals[step * factors..][..factors]);
            }
            let on = &self.events().grid.dates[date];
            bonds.want(on.bond_count() - if state.is_decided { on.bonds_for_rules } else { 0 });
            self.paths.bonds(date, model_state, bonds);
            self.payoff.observe(
                date,
                &MarketState { bonds, paths: &*self.paths, model_state, key },
                state,
            );
            batch.deflators += bonds[BondHandle::DEFLATOR];
            (batch.observed, batch.longest_bond) = (date + 1, bonds[*longest]);
        }
    }

    /// Draws the numbers of each of some groups of paths.
    pub(super) fn each_group(
        &self,
        purpose: Purpose,
        sample: u32,
        groups: Range<u32>,
        mut follow: impl FnMut(Draws),
    ) {
        let mut normals = vec![splat(0.0); self.normals.count()];
        for group in groups {
            let key = self.key(purpose, sample, group);
            self.normals.fill(key, &mut normals);
            follow(Draws { normals: &normals, key });
        }
    }

    /// Follows `batch` under the rules from the decision `first` on, until its outcome is known.
    pub(super) fn exercise(
        &self,
        batch: &mut PathBatch,
        rules: &[ExerciseRule],
        first: usize,
        draws: Draws,
    ) -> Stops {
        let mut stops =
            Stops { stops: Vec::new(), held: splat(1.0), last_date: 0, bias: splat(0.0) };
        for (decision, (event, rule)) in
            self.events().exercises.iter().zip(rules).enumerate().skip(first)
        {
            if lanes::sum(stops.held) == 0.0 {
                break;
            }
            self.advance(batch, event.date, draws);
            let state = &batch.state.decisions[decision];
            let (choice, open) =
                (self.basis.choose(rule, &state.regressors), stops.held * state.is_open);
            let exercised = open * choice.exercises;
            stops.bias -= splat(event.sign()) * open * choice.regret * state.unit();
            if lanes::sum(exercised) > 0.0 {
                stops.held -= exercised;
                stops.last_date = stops.last_date.max(event.valued);
                stops.stops.push(Stop { decision, exercised });
            }
        }
        if lanes::sum(stops.held) > 0.0 {
            stops.last_date = usize::MAX;
        }
        batch.state.is_decided = true;
        self.advance(batch, stops.last_date, draws);
        stops
    }

    /// For each pair of `shifted`, sums over some groups of one replicate half of what is lost from the first to the
    /// second, where each path ends as it does here. They have this simulation's dates.
    pub(crate) fn losses_at_same_exercise(
        &self,
        rules: &[ExerciseRule],
        shifted: &[&[Self; 2]],
        replicate: u32,
        groups: Range<u32>,
    ) -> Vec<f64> {
        let mut sums = vec![splat(0.0); shifted.len()];
        self.each_group(Purpose::Pricing, replicate, groups, |draws| {
            let mut unshifted = self.start();
            unshifted.state.is_smoothed = true;
            let stops = self.exercise(&mut unshifted, rules, 0, draws);
            let price = unshifted.outcome(&stops).price;
            // Half the groups take each side, which has the central difference's mean at half its cost.
            let side = (draws.key.group / 4).count_ones() as usize % 2;
            for (sum, simulation) in sums.iter_mut().zip(shifted.iter().map(|pair| &pair[side])) {
                let mut batch = simulation.start();
                (batch.state.is_decided, batch.state.is_smoothed) = (true, true);
                simulation.advance(&mut batch, stops.last_date, draws);
                *sum += splat([1.0, -1.0][side]) * (batch.outcome(&stops).price - price);
            }
        });
        sums.into_iter().map(lanes::sum).collect()
    }

    /// The sums over some groups of one replicate.
    pub(crate) fn sums(&self, rules: &[ExerciseRule], replicate: u32, groups: Range<u32>) -> Sums {
        let (events, zero) = (self.events(), splat(0.0));
        let (exercised, coupons) =
            (vec![zero; rules.len()], vec![CouponSums::default(); events.coupons]);
        let mut sums = Sums { exercised, coupons, ..Sums::default() };
        // The paths that exercise ends just before each coupon, and before maturity.
        let mut ended = vec![zero; events.coupons + 1];
        self.each_group(Purpose::Pricing, replicate, groups, |draws| {
            let mut batch = self.start();
            let stops = self.exercise(&mut batch, rules, 0, draws);
            self.advance(&mut batch, usize::MAX, draws);
            let outcome = batch.outcome(&stops);
            for &Stop { decision, exercised } in &stops.stops {
                let exercised = exercised * batch.state.decisions[decision].takes_effect;
                sums.exercised[decision] += exercised;
                ended[events.exercises[decision].coupons_kept] += exercised;
            }
            sums.bias += stops.bias;
            let mut held = splat(1.0);
            for ((sums, coupon), ended) in
                sums.coupons.iter_mut().zip(&batch.state.coupons).zip(&mut ended)
            {
                held -= std::mem::take(ended);
                sums.paid += held * coupon.is_paid;
                sums.rate += held * coupon.is_paid * coupon.rate;
                sums.reaches_target += held * coupon.reaches_target;
                sums.forward_rate += coupon.is_paid * coupon.rate * coupon.bond;
                sums.forward_redemption += coupon.repays * coupon.bond;
            }
            sums.matured +=
                (held - std::mem::take(&mut ended[events.coupons])) * batch.state.outstanding;
            sums.paths += splat(1.0);
            sums.price += outcome.price;
            sums.straight += batch.state.cash;
            sums.truncated += self.paths.truncated(&batch.model_state).unwrap_or_default();
            let controls = [
                outcome.longest_bond,
                batch.longest_bond,
                batch.deflators / splat(batch.observed as f64),
            ];
            sums.controls.iter_mut().zip(controls).for_each(|(sum, control)| *sum += control);
        });
        sums
    }

    /// For each of some paths, the floating rate on each of `dates`.
    pub(crate) fn rate_paths(&self, groups: u32, dates: &[usize]) -> Vec<Vec<f64>> {
        let mut paths = Vec::new();
        self.each_group(Purpose::Drawing, 0, 0..groups, |draws| {
            let mut batch = self.start();
            batch.state.is_decided = true;
            let rate_on = |date: &usize| {
                self.advance(&mut batch, *date, draws);
                batch.state.floating_rate.to_array()
            };
            let rates: Vec<_> = dates.iter().map(rate_on).collect();
            paths.extend((0..WIDTH).map(|lane| rates.iter().map(|rates| rates[lane]).collect()));
        });
        paths
    }
}
