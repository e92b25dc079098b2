//! How far the fitted exercise rule can be from the best one (Andersen and Broadie, 2004).
//!
//! The rule's own value, followed along a path, is a martingale. The most that hindsight can gain
//! over that martingale bounds what any better rule could.

use super::normals::{Purpose, StreamKey, fill_plain};
use super::policy::ExerciseRule;
use super::simulation::{Draws, PathBatch, Simulation};
use crate::math::lanes::{self, Lanes, splat};
use crate::math::linear::dot;
use crate::math::statistics::mean;

impl Simulation {
    /// 1 if every right is the holder's, and −1 if every one is the issuer's. With a refinancing cost
    /// the best rule does not give the lowest price, so there is none.
    pub(crate) fn sole_owner(&self) -> Option<f64> {
        let is_free =
            self.events().exercises.iter().all(|exercise| exercise.refinancing_cost == 0.0);
        let mut signs = self.events().exercises.iter().map(|exercise| exercise.sign());
        let owner = signs.next().unwrap_or(1.0);
        (is_free && signs.all(|sign| sign == owner)).then_some(owner)
    }

    /// The work of one outer path, in groups of whole paths.
    pub(crate) fn dual_groups(&self, inner_groups: u32) -> f64 {
        0.5 * self.events().exercises.len() as f64 * f64::from(inner_groups)
    }

    /// What hindsight gains on one outer path.
    pub(crate) fn duality_gap(&self, rules: &[ExerciseRule], outer: u32, inner_groups: u32) -> f64 {
        let (key, mut batch) = (self.key(Purpose::Dual, outer, 0), self.start());
        let mut normals = vec![splat(0.0); self.normals.count()];
        fill_plain(&mut normals, &mut key.stream(0), false);
        normals.iter_mut().for_each(|normal| *normal = splat(lanes::first(*normal)));
        // The martingale less the value of holding on. It only moves where the rule exercises.
        let (mut lead, mut gap) = (0.0, 0.0f64);
        for (index, exercise) in self.events().exercises.iter().enumerate() {
            let draws = Draws { normals: &normals, key: StreamKey { is_one_path: true, ..key } };
            self.advance(&mut batch, exercise.date, draws);
            let decision = &batch.state.decisions[index];
            if lanes::first(decision.is_open) == 0.0 {
                continue;
            }
            let inner_key = StreamKey { group: 1 + index as u32 * inner_groups, ..key };
            let gain = self.holders_gain(rules, index, &batch, inner_key, inner_groups);
            lead += gain
                * lanes::first(self.basis.choose(&rules[index], &decision.regressors).exercises);
            gap = gap.max(exercise.sign() * (gain - lead));
        }
        gap.max(-self.sole_owner().unwrap_or(0.0) * lead)
    }

    /// The value with exercise at `decision` less that without, by inner paths with one control.
    fn holders_gain(
        &self,
        rules: &[ExerciseRule],
        decision: usize,
        outer: &PathBatch,
        key: StreamKey,
        groups: u32,
    ) -> f64 {
        let (mut normals, mut gains, mut controls) =
            (vec![splat(0.0); self.normals.count()], Vec::new(), Vec::new());
        let antithetic_means = |lanes: Lanes| {
            [0, 1].map(|lane| 0.5 * (lanes.as_array()[lane] + lanes.as_array()[lane + 2]))
        };
        for group in key.group..key.group + groups {
            let (key, mut inner) = (StreamKey { group, ..key }, outer.clone());
            fill_plain(
                &mut normals[self.normals_after(outer.observed - 1)..],
                &mut key.stream(0),
                true,
            );
            let draws = Draws { normals: &normals, key };
            let stops = self.exercise(&mut inner, rules, decision + 1, draws);
            self.advance(&mut inner, self.events().exercises[decision].valued, draws);
            let held = inner.outcome(&stops);
            gains.extend(antithetic_means(
                inner.state.decisions[decision].exercise_value - held.price,
            ));
            controls.extend(antithetic_means(held.longest_bond));
        }
        let control = mean(&controls);
        controls.iter_mut().for_each(|each| *each -= control);
        let spread = dot(&controls, &controls);
        let is_controlled = self.settings.control_variates && spread > 1e-20;
        let slope = if is_controlled { dot(&controls, &gains) / spread } else { 0.0 };
        mean(&gains) - slope * (control - lanes::first(outer.longest_bond))
    }
}
