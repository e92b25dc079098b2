//! Fitting the exercise rule, on paths that the price does not use (Longstaff and Schwartz, 2001).

use std::ops::Range;

use super::Simulation;
use super::claims::FEATURES;
use super::normals::Purpose;
use super::policy::Example;
use crate::base::{Error, ErrorCode, Result};
use crate::math::lanes::{self, Lanes, splat};

/// The features, then the deflator, the value on exercise, and whether there is a choice.
const PER_DECISION: usize = FEATURES + 3;

/// Paths times decisions: about 60 MB.
const MOST_EXAMPLES: usize = 1_300_000;

impl Simulation {
    pub(crate) fn training_groups(&self) -> Result<u32> {
        let most = (MOST_EXAMPLES / self.decisions.len().max(1)) as u32;
        match self.settings.training_paths {
            _ if self.decisions.is_empty() => Ok(0),
            Some(paths) if paths > most => {
                let accepted = format!("at most {most}, for so many exercise dates");
                Err(Error::new(ErrorCode::TooMuchWork, "method.trainingPaths", paths, accepted))
            }
            paths => Ok(paths.unwrap_or(most.min(8192)).div_ceil(4)),
        }
    }

    /// For each group, what it saw at each decision, and then its value if never exercised.
    pub(crate) fn examples(&self, groups: Range<u32>) -> Vec<f64> {
        let (mut normals, mut seen) = (vec![splat(0.0); self.normals.count()], Vec::new());
        for group in groups {
            let (dice, mut walk) = (self.dice(Purpose::Training, 0, group), self.start());
            self.normals.fill(dice, &mut normals);
            for (stop, milestone) in self.milestones().iter().enumerate() {
                let event = self.advance(stop, &mut walk, &normals, dice);
                if milestone.right.is_some() {
                    seen.extend(
                        event
                            .features
                            .iter()
                            .chain(&[walk.bonds[0], event.exit, walk.alive])
                            .flat_map(|each| each.to_array()),
                    );
                }
            }
            seen.extend(walk.cash.to_array());
        }
        seen
    }
}

/// The backward pass, one decision at a time.
pub(crate) struct Training {
    /// For each decision not yet fitted, each group's record.
    records: Vec<Vec<[Lanes; PER_DECISION]>>,
    /// Each group's value under the rules fitted so far.
    values: Vec<Lanes>,
    pub(crate) policy: Vec<f64>,
}

impl Training {
    pub(crate) fn new(simulation: &Simulation) -> Self {
        Self {
            records: vec![Vec::new(); simulation.decisions.len()],
            values: Vec::new(),
            policy: vec![0.0; simulation.policy_length()],
        }
    }

    pub(crate) fn add(&mut self, examples: &[f64]) {
        for group in lanes::groups(examples).chunks_exact(self.records.len() * PER_DECISION + 1) {
            for (records, record) in self.records.iter_mut().zip(group.chunks_exact(PER_DECISION)) {
                records.push(std::array::from_fn(|index| lanes::load(&record[index])));
            }
            self.values.push(lanes::load(&group[group.len() - 1]));
        }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.records.is_empty()
    }

    /// Fits the latest decision that has no rule yet.
    pub(crate) fn fit_next(&mut self, simulation: &Simulation) {
        let Some(records) = self.records.pop() else { return };
        let (decision, regressors) = (self.records.len(), &simulation.regressors);
        let sign = splat(simulation.decisions[decision].1);
        let example =
            |(&[a, b, c, deflator, exit, alive], held): (&[Lanes; PER_DECISION], &Lanes)| Example {
                features: [a, b, c],
                gain: sign * (exit - *held) / deflator.fast_max(splat(1e-100)),
                weight: alive,
            };
        let rule =
            &mut self.policy[decision * regressors.rule_length()..][..regressors.rule_length()];
        regressors
            .fit(&mut records.iter().zip(&self.values).map(example).collect::<Vec<_>>(), rule);
        for (&[a, b, c, _, exit, alive], held) in records.iter().zip(&mut self.values) {
            *held += alive * regressors.exercises(rule, &[a, b, c]) * (exit - *held);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::{Compounding, Curve, FlatCurve};
    use crate::math::exp;
    use crate::math::statistics::{mean, variance};
    use crate::methods::MonteCarlo;
    use crate::methods::monte_carlo::claims::{Claim, Event, Memory, Milestone, Route, Sight};
    use crate::methods::monte_carlo::{Basis, REPLICATES, Tally};
    use crate::models::Paths;
    use crate::products::Side;
    use crate::time::Date;

    /// A stock over 50 steps in a year, whose deflated price stands in for the longest bond.
    struct Stock(f64);

    impl Paths for Stock {
        fn drivers(&self) -> usize {
            1
        }
        fn steps(&self, stop: usize) -> Range<usize> {
            stop.saturating_sub(1)..stop
        }
        fn start(&self) -> Vec<Lanes> {
            vec![splat(1.0)]
        }
        fn advance(&self, _: usize, state: &mut [Lanes], normals: &[Lanes]) {
            let deviation = self.0 / 50f64.sqrt();
            state[0] *= lanes::exp(splat(deviation) * (normals[0] - splat(0.5 * deviation)));
        }
        fn bonds(&self, _: usize, state: &[Lanes], out: &mut [Lanes]) {
            out.copy_from_slice(&[splat(1.0), splat(1.0), splat(1.0), state[0]]);
        }
        fn wander(&self, _: usize, _: &[Lanes], _: f64) -> (f64, Lanes) {
            unreachable!("a put has no range")
        }
        fn work(&self) -> f64 {
            1.0
        }
    }

    struct Put(Route, f64);

    impl Claim for Put {
        fn route(&self) -> &Route {
            &self.0
        }
        fn step(&self, stop: usize, sight: &Sight, _: &mut Memory) -> Event {
            let exit =
                splat(40.0 * exp(-0.06 * stop as f64 / 50.0)) - splat(self.1) * sight.bonds[3];
            let paid = if stop == 50 { exit.fast_max(splat(0.0)) } else { splat(0.0) };
            Event {
                paid,
                exit,
                features: [
                    splat(0.1) * sight.bonds[3],
                    splat(0.01) * exit.fast_max(splat(0.0)),
                    splat(0.0),
                ],
                ..Event::default()
            }
        }
    }

    #[test]
    fn meets_the_american_puts_of_longstaff_and_schwartz() {
        let curve = Curve::from(FlatCurve::new(0.0, Compounding::Annual)).resolve().unwrap();
        for basis in [Basis::Polynomial, Basis::Laguerre] {
            for (spot, volatility, want) in
                [(36.0, 0.2, 4.478), (36.0, 0.4, 7.101), (40.0, 0.2, 2.314)]
            {
                let mut route = Route::default();
                for stop in 0..=50 {
                    let milestone = Milestone {
                        date: Date::MIN,
                        repaid: 0.0,
                        right: (1..50).contains(&stop).then_some(Side::Put),
                    };
                    route.push(&curve, milestone, (f64::from(stop) / 50.0, 1.0), (1.0, 1.0));
                }
                let settings = MonteCarlo {
                    basis: Some(basis),
                    training_paths: Some(25_000),
                    ..MonteCarlo::default()
                };
                let simulation = Simulation::new(
                    Box::new(Put(route, spot)),
                    Box::new(Stock(volatility)),
                    settings.resolve().unwrap(),
                )
                .unwrap();
                let (mut training, mut tally) = (Training::new(&simulation), Tally::new());
                training.add(&simulation.examples(0..simulation.training_groups().unwrap()));
                while !training.is_done() {
                    training.fit_next(&simulation);
                }
                (0..REPLICATES).for_each(|replicate| {
                    tally.add(replicate, &simulation.sums(&training.policy, replicate, 0..1024))
                });
                let [prices, _] = tally.prices(true);
                println!(
                    "{basis:?} {want}: {:.4} ± {:.4}",
                    mean(&prices),
                    (variance(&prices) / 31.0).sqrt()
                );
                // The paper's own simulation is up to 0.01 from these finite-difference values.
                assert!((mean(&prices) - want).abs() < 0.01);
            }
        }
    }
}
