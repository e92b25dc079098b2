//! The stages of the induction, each with its mesh.

use std::ops::Range;

use super::super::Level;
use super::super::stages::{Grid, Reach};
use super::interest::work_per_node;
use super::mesh::{Linear, Mesh};
use super::timeline::{Timeline, Waiting};
use crate::base::Result;
use crate::math::covariance::{Both, Covariance, dot};
use crate::math::lanes;
use crate::methods::PricingSchedule;
use crate::methods::schedule::Flow;
use crate::models::TwoFactor;

/// The multiplications of one step at one node.
const WORK_PER_NODE: f64 = 100.0;

pub(super) struct Stage<'a> {
    pub(super) time: f64,
    pub(super) covariance: Covariance,
    /// Given the stage before.
    pub(super) noise: Covariance,
    pub(super) mesh: Mesh,
    pub(super) decisions: Range<usize>,
    pub(super) claims: Vec<Waiting<'a>>,
}

impl Stage<'_> {
    pub(super) fn log_of_bond(&self, model: &TwoFactor, maturity: f64) -> Linear {
        Linear::log_of_bond(model.loadings(maturity - self.time), &self.covariance)
    }

    /// Adds the value of `flows` at each node.
    pub(super) fn add_flows(&self, model: &TwoFactor, flows: &[Flow], values: &mut [f64]) {
        for flow in flows {
            self.mesh.add_exponential(values, flow.value, self.log_of_bond(model, flow.time));
        }
    }

    pub(super) fn value_of(&self, model: &TwoFactor, flow: Flow) -> Vec<f64> {
        let mut values = self.mesh.filled(0.0);
        self.add_flows(model, &[flow], &mut values);
        values
    }

    /// The factors' mean under the measure of the bond that matures at `paid`.
    pub(super) fn mean(&self, model: &TwoFactor, paid: f64) -> Both {
        self.covariance.times(model.loadings(paid - self.time)).map(|each| -each)
    }

    /// Their means at a later `time`, given these: `decay·(x + YB)` under the measure of the bond that matures then,
    /// and `drift` more.
    pub(super) fn means_at(&self, model: &TwoFactor, time: f64, drift: Both) -> [Linear; 2] {
        let (decays, shift) = (model.decays(time - self.time), self.mean(model, time));
        [0, 1].map(|i| Linear {
            constant: drift[i] - decays[i] * shift[i],
            weights: [0, 1].map(|j| if i == j { decays[i] } else { 0.0 }),
        })
    }

    /// The moves from here that would have the same effect as the noise up to a later `time`.
    pub(super) fn moves_until(&self, model: &TwoFactor, time: f64) -> Option<[Both; 2]> {
        let undecayed = || model.covariance(self.time, time).scaled(model.decays(self.time - time));
        (time > self.time).then(|| undecayed().root())
    }

    /// Their covariance, with just enough added that a mesh can span it.
    pub(super) fn spread(&self) -> Covariance {
        let Covariance { first, cross, second } = self.covariance;
        Covariance { first: first + 1e-20, cross, second: second * (1.0 + 1e-9) + 1e-20 }
    }

    /// A mesh must resolve the noise on the way in and out, the factors' distribution, and the steepest bond.
    fn mesh(
        &self,
        model: &TwoFactor,
        next: Option<&Self>,
        end: f64,
        level: Level,
        reach: Reach,
    ) -> Mesh {
        let spread = self.spread();
        let shear = (self.noise + spread.scaled([1e-5; 2])).slope();
        let (longest, lowest) = (model.loadings(end - self.time), self.mean(model, end));
        let highest = match reach {
            Reach::Price => [0.0; 2],
            _ => model.integral(0.0, self.time).covariances,
        };
        let fineness = level.0 as f64;
        // `weights` give the axis's coordinate, and `direction` the factors' move along it.
        let grid = |weights: Both, direction: Both| {
            let whole = width_along(&spread, direction);
            let step_out = next.map_or(f64::INFINITY, |next| {
                let decays = model.decays(next.time - self.time);
                width_along(&next.noise, [0, 1].map(|i| decays[i] * direction[i]))
            });
            let of_noise = self.noise.variance(weights).sqrt().min(step_out).max(whole / 6.0);
            let steepest = 0.6 / dot(longest, direction).abs();
            let spacing = level.spacing() * of_noise.min(0.5 * whole).min(steepest);
            let half = (4.4 + 0.25 * fineness) * spread.variance(weights).sqrt();
            let [low, high] = [lowest, highest].map(|mean| dot(weights, mean));
            let (low, high) = (low.min(high).min(0.0) - half, low.max(high).max(0.0) + half);
            let nodes = lanes::padded(((high - low) / spacing).min(3e4) as usize + 1);
            Grid { first: 0.5 * (low + high - (nodes - 1) as f64 * spacing), spacing, nodes }
        };
        Mesh {
            rows: grid([1.0, 0.0], [1.0, shear]),
            columns: grid([-shear, 1.0], [0.0, 1.0]),
            shear,
        }
    }
}

/// The standard deviation along a line in this `direction`, given all that is across it.
fn width_along(covariance: &Covariance, direction: Both) -> f64 {
    let [[first, _], [_, second]] = covariance.root();
    let normals =
        [direction[0] / first, (direction[1] - covariance.slope() * direction[0]) / second];
    // No move along an axis with no noise is no constraint.
    let normals = normals.map(|normal| if normal.is_nan() { 0.0 } else { normal });
    1.0 / dot(normals, normals).sqrt()
}

/// The first stage is today.
pub(super) fn stages<'a>(
    schedule: &'a PricingSchedule,
    model: &TwoFactor,
    level: Level,
    reach: Reach,
) -> Result<Vec<Stage<'a>>> {
    let Timeline { times, decided, claims } = Timeline::new(schedule);
    let mut stages = Vec::<Stage>::with_capacity(times.len());
    for &time in &times {
        let (start, earlier) =
            stages.last().map_or(Default::default(), |last| (last.time, last.covariance));
        let noise = model.covariance(start, time);
        let covariance = earlier.scaled(model.decays(time - start)) + noise;
        model.check_spread(&covariance, time, schedule.end)?;
        let decisions = decided.partition_point(|each| *each < time)
            ..decided.partition_point(|each| *each <= time);
        stages.push(Stage {
            time,
            covariance,
            noise,
            mesh: Mesh::TODAY,
            decisions,
            claims: Vec::new(),
        });
    }
    for index in 1..stages.len() {
        stages[index].mesh =
            stages[index].mesh(model, stages.get(index + 1), schedule.end, level, reach);
    }
    for waiting in claims {
        stages[times.partition_point(|each| *each < waiting.time)].claims.push(waiting);
    }
    Ok(stages)
}

/// About how many multiplications a pass takes. A mesh too large to hold counts as endless.
pub(super) fn work(schedule: &PricingSchedule, stages: &[Stage]) -> f64 {
    let work = |stage: &Stage| {
        let of_claims: f64 =
            stage.claims.iter().map(|each| work_per_node(&each.claim, schedule)).sum();
        let of_decisions = schedule.decisions[stage.decisions.clone()].iter().map(|decision| {
            let bonds = decision
                .right
                .make_whole_floor
                .map_or(0.0, |_| 30.0 + 4.0 * (schedule.end - decision.time));
            bonds + decision.during_notice.len() as f64
        });
        match stage.mesh.nodes() {
            1_000_000.. => f64::INFINITY,
            nodes => nodes as f64 * (WORK_PER_NODE + of_claims + of_decisions.sum::<f64>()),
        }
    };
    stages.iter().map(work).sum()
}
