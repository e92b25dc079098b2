//! Fitting the exercise rule, on paths that the price does not use (Longstaff and Schwartz, 2001).

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::normals::Purpose;
use super::payoffs::DecisionState;
use super::policy::{ExerciseRule, RegressionSample};
use super::simulation::Simulation;
use crate::base::{Error, ErrorCode, Result};
use crate::math::lanes::{Lanes, splat};
use crate::products::Side;

/// Paths times decisions: about 125 MB.
const MOST_SAMPLES: usize = 1_300_000;

const USUAL_PATHS: u32 = 8192;

/// What four training paths recorded.
#[derive(Serialize, Deserialize)]
struct TrainingPaths {
    decisions: Vec<DecisionState>,
    /// Under the rules that are fitted so far.
    value: Lanes,
    refinancing_cost: Lanes,
    /// The longest bond as they end.
    longest_bond: Lanes,
}

/// The backward pass, one decision at a time.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Training(Vec<TrainingPaths>);

/// With fewer, some dates have no second fit, and their bias is not measured.
const LEAST_CHECKED_PATHS: u32 = 1024;

impl Simulation {
    /// The paths that memory allows, where those are under half of the usual number, or those asked for, where they are
    /// too few to check a rule by.
    pub(crate) fn scant_training_paths(&self) -> Option<usize> {
        let decisions = self.events().exercises.len();
        let asked = self
            .settings
            .training_paths
            .filter(|paths| *paths < LEAST_CHECKED_PATHS && decisions > 0);
        let allowed =
            Some(MOST_SAMPLES / decisions.max(1)).filter(|most| *most < USUAL_PATHS as usize / 2);
        asked.map(|paths| paths as usize).or(allowed)
    }

    pub(crate) fn training_groups(&self) -> Result<u32> {
        let decisions = self.events().exercises.len();
        let most = (MOST_SAMPLES / decisions.max(1)) as u32;
        match self.settings.training_paths {
            _ if decisions == 0 => Ok(0),
            Some(paths) if paths > most => {
                let accepted = format!("at most {most}, for so many exercise dates");
                Err(Error::new(ErrorCode::TooMuchWork, "method.trainingPaths", paths, accepted))
            }
            paths => Ok(paths.unwrap_or(most.min(USUAL_PATHS)).div_ceil(4)),
        }
    }
}

impl Training {
    pub(crate) fn sample(simulation: &Simulation, groups: Range<u32>) -> Self {
        let mut paths = Vec::new();
        simulation.each_group(Purpose::Training, 0, groups, |draws| {
            let mut batch = simulation.start();
            simulation.advance(&mut batch, usize::MAX, draws);
            paths.push(TrainingPaths {
                longest_bond: batch.longest_bond_at_end(),
                decisions: batch.state.decisions,
                value: batch.state.cash,
                refinancing_cost: splat(0.0),
            });
        });
        Self(paths)
    }

    pub(crate) fn add(&mut self, more: Self) {
        self.0.extend(more.0);
    }

    /// The rule of the latest decision that has none yet.
    pub(crate) fn fit_next(&mut self, simulation: &Simulation) -> Option<ExerciseRule> {
        let decisions: Vec<_> =
            self.0.iter_mut().map(|paths| paths.decisions.pop()).collect::<Option<_>>()?;
        let exercise = simulation.events().exercises[self.0.first()?.decisions.len()];
        let (sign, is_call) =
            (splat(exercise.sign()), splat(f64::from(exercise.side == Side::Call)));
        let added_cost = |decision: &DecisionState, paths: &TrainingPaths| {
            splat(exercise.refinancing_cost) * decision.deflator - paths.refinancing_cost
        };
        let sample = |(decision, paths): (&DecisionState, &TrainingPaths)| RegressionSample {
            regressors: decision.regressors,
            gain: sign
                * (decision.exercise_value - paths.value + is_call * added_cost(decision, paths))
                / decision.unit(),
            control: (paths.longest_bond - decision.longest_bond) / decision.unit(),
            weight: decision.is_open,
        };
        let rule = simulation.basis.fit(decisions.iter().zip(&self.0).map(sample).collect());
        for (decision, paths) in decisions.iter().zip(&mut self.0) {
            let exercised =
                decision.is_open * simulation.basis.choose(&rule, &decision.regressors).exercises;
            paths.longest_bond += exercised * (decision.longest_bond - paths.longest_bond);
            paths.value += exercised * (decision.exercise_value - paths.value);
            paths.refinancing_cost += exercised * added_cost(decision, paths);
        }
        Some(rule)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::statistics::mean;
    use crate::math::{exp, lanes};
    use crate::methods::monte_carlo::payoffs::*;
    use crate::methods::monte_carlo::{Accumulator, Basis, MonteCarlo, REPLICATES};
    use crate::models::{BondHandle, ByBond, ObservationDate, Paths, RateVariance};

    /// A stock over 50 steps in a year, whose deflated price stands in for the longest bond.
    struct Stock(f64);

    impl Paths for Stock {
        fn brownian_factors(&self) -> usize {
            1
        }
        fn steps(&self, date: usize) -> Range<usize> {
            date.saturating_sub(1)..date
        }
        fn start(&self) -> Vec<Lanes> {
            vec![splat(1.0)]
        }
        fn advance(&self, _: usize, state: &mut [Lanes], normals: &[Lanes]) {
            let deviation = self.0 / 50f64.sqrt();
            state[0] *= lanes::exp(splat(deviation) * (normals[0] - splat(0.5 * deviation)));
        }
        fn bonds(&self, _: usize, state: &[Lanes], out: &mut ByBond<Lanes>) {
            out.set([splat(1.0), state[0]].into_iter());
        }
        fn rate_variance(&self, _: usize, _: &[Lanes], _: f64) -> RateVariance {
            unreachable!("a put has no range")
        }
        fn work(&self) -> f64 {
            1.0
        }
    }

    struct Put(EventSchedule, f64);

    impl Payoff for Put {
        fn events(&self) -> &EventSchedule {
            &self.0
        }
        fn observe(&self, date: usize, market: &MarketState, state: &mut PathState) {
            let (stock, one) = (market.bonds[BondHandle::DEPOSIT], splat(1.0));
            let exercise_value =
                splat(40.0 * exp(-0.06 * date as f64 / 50.0)) - splat(self.1) * stock;
            let payoff = exercise_value.fast_max(splat(0.0));
            let rates = [splat(0.1) * stock, splat(0.01) * payoff, splat(0.0)];
            let regressors = Regressors { rates, ..Regressors::default() };
            match date {
                0 => {}
                50 => state.cash = payoff,
                _ => {
                    state.decisions[date - 1] = DecisionState {
                        regressors,
                        deflator: one,
                        is_open: one,
                        exercise_value,
                        longest_bond: stock,
                        takes_effect: one,
                    }
                }
            }
        }
    }

    #[test]
    fn meets_the_american_puts_of_longstaff_and_schwartz() {
        let exercises = (1..50)
            .map(|date| ExerciseEvent {
                date,
                valued: date,
                side: Side::Put,
                coupons_kept: 0,
                refinancing_cost: 0.0,
            })
            .collect();
        let mut events = EventSchedule {
            exercises,
            longest_bonds: vec![BondHandle::DEPOSIT; 51],
            ..EventSchedule::default()
        };
        events
            .grid
            .dates
            .extend((0..=50).map(|date| ObservationDate::new(f64::from(date) / 50.0, 1.0)));
        for basis in [Basis::Polynomial, Basis::Laguerre] {
            for (spot, volatility, want) in
                [(36.0, 0.2, 4.478), (36.0, 0.4, 7.101), (40.0, 0.2, 2.314)]
            {
                let settings = MonteCarlo {
                    basis: Some(basis),
                    training_paths: Some(25_000),
                    ..MonteCarlo::default()
                };
                let (put, stock) =
                    (Box::new(Put(events.clone(), spot)), Box::new(Stock(volatility)));
                let simulation = Simulation::new(put, stock, settings.resolve().unwrap()).unwrap();
                let mut training =
                    Training::sample(&simulation, 0..simulation.training_groups().unwrap());
                let mut rules: Vec<_> =
                    std::iter::from_fn(|| training.fit_next(&simulation)).collect();
                rules.reverse();
                let mut sums = Accumulator::new();
                (0..REPLICATES)
                    .for_each(|each| sums.add(each, &simulation.sums(&rules, each, 0..1024)));
                let price = mean(&sums.controlled(sums.means(&|sums| sums.price)));
                // The paper's own simulation is up to 0.01 from these finite-difference values.
                assert!((price - want).abs() < 0.01, "{basis:?} {want}: {price}");
            }
        }
    }
}
