//! How far the fitted exercise rule can be from the best one (Andersen and Broadie, 2004).
//!
//! The rule's own value, followed along a path, is a martingale. The most that hindsight can gain
//! over that martingale bounds what any better rule could.

use super::Simulation;
use super::normals::{Dice, Purpose, fill_plain};
use super::simulation::Walk;
use crate::math::lanes::{self, splat};
use crate::math::linear::dot;
use crate::math::statistics::mean;

impl Simulation {
    /// 1 if every right is the holder's, and −1 if every one is the issuer's.
    pub(crate) fn sole_owner(&self) -> Option<f64> {
        let owner = self.decisions.first().map_or(1.0, |first| first.1);
        self.decisions.iter().all(|decision| decision.1 == owner).then_some(owner)
    }

    /// The work of one outer path, in groups of whole paths.
    pub(crate) fn dual_groups(&self, inner_groups: u32) -> f64 {
        0.5 * self.decisions.len() as f64 * f64::from(inner_groups)
    }

    /// What hindsight gains on one outer path.
    pub(crate) fn duality_gap(&self, policy: &[f64], outer: u32, inner_groups: u32) -> f64 {
        let (dice, mut walk) = (self.dice(Purpose::Dual, outer, 0), self.start());
        let mut normals = vec![splat(0.0); self.normals.count()];
        fill_plain(&mut normals, &mut dice.stream(0), false);
        // The martingale less the value of holding on. It only moves where the rule exercises.
        let (mut lead, mut gap, mut reached) = (0.0, 0.0f64, 0);
        for (decision, &(stop, sign)) in self.decisions.iter().enumerate() {
            let events = (std::mem::replace(&mut reached, stop + 1)..=stop)
                .map(|each| self.advance(each, &mut walk, &normals, dice));
            let Some(event) = events.last().filter(|_| lanes::first(walk.alive) > 0.0) else {
                break;
            };
            let first_group = 1 + decision as u32 * inner_groups;
            let gain = lanes::first(event.exit)
                - self.held_value(
                    policy,
                    stop,
                    &walk,
                    Dice { group: first_group, ..dice },
                    inner_groups,
                );
            if lanes::first(self.regressors.exercises(self.rule(policy, decision), &event.features))
                > 0.0
            {
                lead += gain;
            }
            gap = gap.max(sign * (gain - lead));
        }
        gap.max(-self.sole_owner().unwrap_or(0.0) * lead)
    }

    /// The value of not exercising at `stop` on the first of these paths, by inner paths with one control.
    fn held_value(&self, policy: &[f64], stop: usize, walk: &Walk, dice: Dice, groups: u32) -> f64 {
        let (mut normals, mut prices, mut controls) =
            (vec![splat(0.0); self.normals.count()], Vec::new(), Vec::new());
        for group in dice.group..dice.group + groups {
            let dice = Dice { group, ..dice };
            fill_plain(&mut normals[self.normals_after(stop)..], &mut dice.stream(0), true);
            let outcome = self.follow(
                stop + 1,
                &mut walk.forked(),
                (&normals, dice),
                policy,
                &mut |_, _, _| (),
            );
            for (pairs, [a, b, c, d]) in [
                (&mut prices, outcome.price.to_array()),
                (&mut controls, outcome.controls[0].to_array()),
            ] {
                pairs.extend([0.5 * (a + c), 0.5 * (b + d)]);
            }
        }
        let (price, control) = (mean(&prices), mean(&controls));
        controls.iter_mut().for_each(|each| *each -= control);
        let spread = dot(&controls, &controls);
        let slope = if self.settings.control_variates && spread > 1e-20 {
            dot(&controls, &prices) / spread
        } else {
            0.0
        };
        price - slope * (control - lanes::first(walk.bonds[3]))
    }
}
