//! The decisions of one stage.

use super::mesh::{Mesh, add_multiple};
use super::threshold::{Above, BLUR, Moments};
use crate::math::covariance::{Both, dot};
use crate::math::lanes::WIDTH;
use crate::methods::schedule::Decision;
use crate::products::Side;

/// A digital coupon that is already fixed. Whoever decides knows which way it went.
pub(super) struct Jump {
    pub(super) chances: Vec<f64>,
    pub(super) sizes: Vec<f64>,
}

/// A part of the values whose rate is set, so that later noise moves only its discounting.
pub(super) struct SetCoupon {
    pub(super) values: Vec<f64>,
    pub(super) loadings: Both,
}

/// A decision and its terms at each node.
pub(super) struct Choice<'a> {
    pub(super) decision: &'a Decision,
    pub(super) payoff: Vec<f64>,
    /// What the issuer then pays to others, if it ever does.
    pub(super) cost: Option<Vec<f64>>,
    /// If it is really made a little later: the factors' moves until then, for two normal numbers.
    pub(super) foreseen: Option<[Both; 2]>,
}

/// A decision that was made just after the one at hand.
struct Later {
    side: Side,
    held: Vec<f64>,
    payoff: Vec<f64>,
    /// The values that it left.
    left: Vec<f64>,
}

/// A bond on one mesh, as its decisions are made from the last to the first.
pub(super) struct Holding<'a> {
    mesh: &'a Mesh,
    pub(super) values: Vec<f64>,
    /// What the issuer will pay to refinance. It weighs that at each call, and the holder does not get it.
    pub(super) costs: Option<Vec<f64>>,
    pub(super) set_coupons: Vec<SetCoupon>,
    pub(super) jump: Option<Jump>,
    /// The chance that each decision so far ends the bond, if it is reached.
    pub(super) chances: Vec<Vec<f64>>,
    later: Option<Later>,
}

/// Where a decision is used, and what that gains.
struct Exercise {
    chances: Vec<f64>,
    gains: Vec<f64>,
}

impl<'a> Holding<'a> {
    pub(super) fn new(mesh: &'a Mesh, values: Vec<f64>, costs: Option<Vec<f64>>) -> Self {
        Self {
            mesh,
            values,
            costs,
            set_coupons: Vec::new(),
            jump: None,
            chances: Vec::new(),
            later: None,
        }
    }

    /// What the `foreseen` moves give to `gains`, which rise with the values by `sign`.
    fn variance(&self, gains: &[f64], sign: f64, foreseen: Option<[Both; 2]>) -> Vec<f64> {
        let mut variance = self.mesh.filled(0.0);
        for moves in foreseen.into_iter().flatten() {
            let mut moving = gains.to_vec();
            self.set_coupons.iter().for_each(|set| add_multiple(&mut moving, -sign, &set.values));
            let mut rises = self.mesh.rises(&moving, moves);
            for set in &self.set_coupons {
                add_multiple(&mut rises, -sign * dot(set.loadings, moves), &set.values);
            }
            variance.iter_mut().zip(rises).for_each(|(variance, rise)| *variance += rise * rise);
        }
        variance
    }

    fn where_positive(&self, gains: Vec<f64>, variance: Vec<f64>) -> Exercise {
        let gains = Moments { variance, third: self.mesh.filled(0.0), mean: gains };
        let (blurred, count) = (gains.blurred(self.mesh, BLUR), self.mesh.nodes());
        let mut found =
            Exercise { chances: Vec::with_capacity(count), gains: Vec::with_capacity(count) };
        for group in 0..count / WIDTH {
            let Above { chance, excess } = blurred.above(group, 0.0);
            found.chances.extend_from_slice(chance.as_array());
            found.gains.extend_from_slice(excess.as_array());
        }
        found
    }

    /// Each side of a jump is decided on its own, since both are smooth.
    fn exercise(&self, gains: Vec<f64>, choice: &Choice) -> Exercise {
        let sign = choice.decision.gain(1.0, 0.0);
        let variance = self.variance(&gains, sign, choice.foreseen);
        let Some(Jump { chances, sizes }) = &self.jump else {
            return self.where_positive(gains, variance);
        };
        let [mut mixed, inside] = [0.0, 1.0].map(|outcome| {
            let gain = |node: usize| gains[node] + sign * (outcome - chances[node]) * sizes[node];
            self.where_positive((0..gains.len()).map(gain).collect(), variance.clone())
        });
        for (node, chance) in chances.iter().enumerate() {
            mixed.chances[node] += chance * (inside.chances[node] - mixed.chances[node]);
            mixed.gains[node] += chance * (inside.gains[node] - mixed.gains[node]);
        }
        mixed
    }

    /// A put and a call of one day. With gains of `a` over holding and `b` over the later payoff, this one's is
    /// `b⁺ + (a − b⁺)⁺`, whose kink does not lie on the other's.
    fn exercise_before(&mut self, later: &Later, choice: &Choice) -> Exercise {
        let Choice { decision, payoff, .. } = choice;
        let gain = |instead: &[f64], node: usize| {
            decision.gain(instead[node] + (self.values[node] - later.left[node]), payoff[node])
        };
        let sure: Vec<_> =
            (0..payoff.len()).map(|node| gain(&later.payoff, node).max(0.0)).collect();
        let gains =
            sure.iter().enumerate().map(|(node, sure)| gain(&later.held, node) - sure).collect();
        let mut found = self.exercise(gains, choice);
        let theirs = self.chances.last_mut().into_iter().flatten();
        for ((chance, sure), theirs) in found.chances.iter_mut().zip(&sure).zip(theirs) {
            *chance = if *sure > 0.0 { 1.0 } else { *chance };
            // The two exclude each other, so the later one has all its chance within what this one leaves.
            *theirs = if (1.0 - *chance).abs() > 1e-9 { *theirs / (1.0 - *chance) } else { 0.0 };
        }
        add_multiple(&mut found.gains, 1.0, &sure);
        found
    }

    /// Exercises wherever that gains.
    pub(super) fn decide(&mut self, mut choice: Choice) {
        let (decision, cost) = (choice.decision, choice.cost.take());
        let (side, sign) = (decision.right.side, decision.gain(1.0, 0.0));
        // What exercise takes off the costs.
        let saved = self.costs.clone().zip(cost).map(|(mut saved, cost)| {
            add_multiple(&mut saved, -1.0, &cost);
            saved
        });
        let weighed = if side == Side::Call { 1.0 } else { 0.0 };
        let Exercise { chances, gains } = match self.later.take() {
            Some(later) if later.side != side && saved.is_none() => {
                self.exercise_before(&later, &choice)
            }
            later => {
                if later.is_some() {
                    self.jump = None;
                }
                let gains = self
                    .values
                    .iter()
                    .zip(&choice.payoff)
                    .map(|(held, paid)| decision.gain(*held, *paid));
                let mut gains: Vec<_> = gains.collect();
                saved.iter().for_each(|saved| add_multiple(&mut gains, weighed, saved));
                self.exercise(gains, &choice)
            }
        };
        let held = self.values.clone();
        add_multiple(&mut self.values, -sign, &gains);
        if let Some((costs, saved)) = self.costs.as_mut().zip(saved) {
            for (node, saved) in saved.into_iter().enumerate() {
                costs[node] -= chances[node] * saved;
                self.values[node] += weighed * chances[node] * saved;
            }
        }
        self.chances.push(chances);
        self.later = Some(Later { side, held, payoff: choice.payoff, left: self.values.clone() });
    }
}
