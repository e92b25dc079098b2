//! One claim along one model's paths.

use std::ops::Range;

use super::Settings;
use super::claims::{Claim, Event, Memory, Milestone, Sight};
use super::normals::{Dice, Normals, Purpose};
use super::policy::Regressors;
use super::tally::{CONTROLS, Tally};
use crate::base::{Error, ErrorCode, Result};
use crate::math::lanes::{self, Lanes, splat};
use crate::models::Paths;
use crate::products::Side;

const MOST_STOPS: usize = 1500;
const MOST_NORMALS: usize = 200_000;

/// About five milliseconds of work, in the units of [`Paths::work`].
const WORK_PER_PART: f64 = 1e7;

/// Four paths, part of the way along.
#[derive(Clone)]
pub(super) struct Walk {
    state: Vec<Lanes>,
    memory: Memory,
    pub(super) bonds: Vec<Lanes>,
    /// The value today of all that was paid so far, if no right is used.
    pub(super) cash: Lanes,
    /// 1 until the claim ends by its own terms.
    pub(super) alive: Lanes,
}

/// How four paths ended under the exercise rule.
pub(super) struct Outcome {
    pub(super) price: Lanes,
    /// Martingales that start at 1: the longest bond when the claim ended and when it would have, and
    /// the mean of the deflators.
    pub(super) controls: [Lanes; CONTROLS],
}

/// A stop as the holder met it: the event, and where the claim was still held and was then exercised.
pub(super) type OnStop<'a> = &'a mut dyn FnMut(usize, &Event, [Lanes; 2]);

pub(crate) struct Simulation {
    claim: Box<dyn Claim>,
    paths: Box<dyn Paths>,
    pub(super) settings: Settings,
    pub(super) normals: Normals,
    pub(super) regressors: Regressors,
    /// The stops with a right, and for each 1 for the holder's or −1 for the issuer's.
    pub(super) decisions: Vec<(usize, f64)>,
}

impl Simulation {
    pub(crate) fn new(
        claim: Box<dyn Claim>,
        paths: Box<dyn Paths>,
        settings: Settings,
    ) -> Result<Self> {
        let stops = &claim.route().itinerary.stops;
        let mut durations = Vec::new();
        for (index, pair) in stops.windows(2).enumerate() {
            let steps = paths.steps(index + 1);
            durations.resize(steps.end, (pair[1].time - pair[0].time) / steps.len() as f64);
        }
        if stops.len() > MOST_STOPS || durations.len() * paths.drivers() > MOST_NORMALS {
            let accepted = format!(
                "at most {MOST_STOPS} exercise dates and {MOST_NORMALS} random numbers on a path"
            );
            return Err(Error::new(ErrorCode::TooMuchWork, "method", (), accepted));
        }
        let sign = |(stop, milestone): (usize, &Milestone)| {
            Some((stop, if milestone.right? == Side::Put { 1.0 } else { -1.0 }))
        };
        Ok(Self {
            normals: Normals::new(&settings, paths.drivers(), &durations),
            regressors: Regressors::new(&settings, claim.features()),
            decisions: claim.route().milestones.iter().enumerate().filter_map(sign).collect(),
            claim,
            paths,
            settings,
        })
    }

    pub(crate) fn milestones(&self) -> &[Milestone] {
        &self.claim.route().milestones
    }

    /// About how many operations a group of paths takes.
    pub(crate) fn work(&self) -> f64 {
        let bonds: usize =
            self.claim.route().itinerary.stops.iter().map(|stop| 8 + stop.maturities.len()).sum();
        self.paths.work() + (50 * bonds + 100 * self.normals.count()) as f64
    }

    /// A power of two, which suits Sobol points.
    pub(crate) fn groups_per_part(&self) -> u32 {
        ((WORK_PER_PART / self.work()) as u32).clamp(1, 256).next_power_of_two()
    }

    /// How many numbers the exercise rules of all decisions take.
    pub(crate) fn policy_length(&self) -> usize {
        self.decisions.len() * self.regressors.rule_length()
    }

    pub(super) fn rule<'p>(&self, policy: &'p [f64], decision: usize) -> &'p [f64] {
        &policy[decision * self.regressors.rule_length()..][..self.regressors.rule_length()]
    }

    pub(super) fn dice(&self, purpose: Purpose, sample: u32, group: u32) -> Dice {
        Dice { seed: self.settings.seed, purpose, sample, group }
    }

    pub(super) fn start(&self) -> Walk {
        Walk {
            state: self.paths.start(),
            memory: self.claim.start(),
            bonds: Vec::new(),
            cash: splat(0.0),
            alive: splat(1.0),
        }
    }

    /// Where among the normal numbers those after `stop` begin.
    pub(super) fn normals_after(&self, stop: usize) -> usize {
        self.paths.steps(stop).end * self.paths.drivers()
    }

    /// Moves to `stop`. The event's `exit` then includes all that was paid before.
    pub(super) fn advance(
        &self,
        stop: usize,
        walk: &mut Walk,
        normals: &[Lanes],
        dice: Dice,
    ) -> Event {
        let drivers = self.paths.drivers();
        for step in self.paths.steps(stop) {
            self.paths.advance(step, &mut walk.state, &normals[step * drivers..][..drivers]);
        }
        walk.bonds.resize(self.claim.route().itinerary.stops[stop].maturities.len(), splat(0.0));
        self.paths.bonds(stop, &walk.state, &mut walk.bonds);
        let mut event = self.claim.step(
            stop,
            &Sight { bonds: &walk.bonds, paths: &*self.paths, state: &walk.state, dice },
            &mut walk.memory,
        );
        event.ended *= walk.alive;
        walk.cash += walk.alive * event.paid;
        walk.alive -= event.ended;
        event.exit += walk.cash;
        event
    }

    /// Walks from the stop `first` to the end, exercising by `policy`.
    pub(super) fn follow(
        &self,
        first: usize,
        walk: &mut Walk,
        (normals, dice): (&[Lanes], Dice),
        policy: &[f64],
        on_stop: OnStop,
    ) -> Outcome {
        let (zero, stops) = (splat(0.0), self.milestones().len());
        let (mut held, mut price, mut at_end, mut deflators) =
            (walk.alive, (splat(1.0) - walk.alive) * walk.cash, zero, zero);
        let mut decision = self.decisions.partition_point(|(stop, _)| *stop < first);
        for stop in first..stops {
            let event = self.advance(stop, walk, normals, dice);
            let mut exercised = zero;
            if self.decisions.get(decision).is_some_and(|next| next.0 == stop) {
                if lanes::sum(held) > 0.0 {
                    exercised = held
                        * walk.alive
                        * self.regressors.exercises(self.rule(policy, decision), &event.features);
                }
                decision += 1;
            }
            on_stop(stop, &event, [held, exercised]);
            let ends = if stop + 1 == stops { held } else { held * event.ended };
            price += exercised * event.exit + ends * walk.cash;
            at_end += (exercised + ends) * walk.bonds[3];
            (held, deflators) = (held - exercised - ends, deflators + walk.bonds[0]);
        }
        Outcome {
            price,
            controls: [at_end, walk.bonds[3], deflators / splat((stops - first) as f64)],
        }
    }

    /// The sums over some groups of one replicate, as [`Tally`] takes them.
    pub(crate) fn sums(&self, policy: &[f64], replicate: u32, groups: Range<u32>) -> Vec<f64> {
        let mut sums = Tally::blank(self.milestones().len());
        let mut normals = vec![splat(0.0); self.normals.count()];
        for group in groups {
            let (dice, mut walk) = (self.dice(Purpose::Pricing, replicate, group), self.start());
            self.normals.fill(dice, &mut normals);
            let outcome =
                self.follow(0, &mut walk, (&normals, dice), policy, &mut |stop, event, holding| {
                    Tally::add_stop(&mut sums, stop, event, holding)
                });
            Tally::add_path(
                &mut sums,
                &outcome,
                walk.cash,
                self.paths.truncated(&walk.state).unwrap_or_default(),
            );
        }
        sums.into_iter().map(lanes::sum).collect()
    }

    /// The floating rate at each stop of each of some paths.
    pub(crate) fn rate_paths(&self, groups: Range<u32>) -> Vec<f64> {
        let (mut normals, mut rates) = (vec![splat(0.0); self.normals.count()], Vec::new());
        for group in groups {
            let (dice, mut walk) = (self.dice(Purpose::Drawing, 0, group), self.start());
            self.normals.fill(dice, &mut normals);
            let path: Vec<Lanes> = (0..self.milestones().len())
                .map(|stop| self.advance(stop, &mut walk, &normals, dice).features[0])
                .collect();
            rates.extend(
                (0..lanes::WIDTH)
                    .flat_map(|lane| path.iter().map(move |rate| rate.as_array()[lane])),
            );
        }
        rates
    }
}

impl Walk {
    /// The first path, in every lane.
    pub(super) fn forked(&self) -> Self {
        let fork = |values: &Lanes| splat(lanes::first(*values));
        Self {
            state: self.state.iter().map(fork).collect(),
            memory: self.memory.each_ref().map(fork),
            bonds: Vec::new(),
            cash: fork(&self.cash),
            alive: fork(&self.alive),
        }
    }
}
