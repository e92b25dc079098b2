//! A lattice with one step for each period, and at each node the coupons that can reach it.
//!
//! A node's rate is one spacing from its neighbour's, so a period's coupons lie on a ladder with about
//! that spacing. The floor knocks a coupon off the ladder, and its successors are interpolated.

use std::ops::Range;

use super::{Leg, Prices, SnowballProblem};
use crate::base::{Error, ErrorCode, Result};
use crate::methods::tree::{Lattice, Steps};
use crate::models::ShortRate;

/// Coupon states in one layer: about 100 MB in all.
const MOST_STATES: usize = 4_000_000;

/// States times branches, over all layers: about twenty seconds' worth.
const MOST_WORK: f64 = 2e10;

/// One period's coupons. Rung 0 is the floor, and rung `m` is `first + (m − 1)·spacing`.
struct Ladder {
    floor: f64,
    first: f64,
    spacing: f64,
    rates: Vec<f64>,
    /// For each node, the rungs that can reach it.
    rungs: Vec<Range<usize>>,
}

impl Ladder {
    fn coupon(&self, rung: usize) -> f64 {
        if rung == 0 { self.floor } else { self.first + (rung - 1) as f64 * self.spacing }
    }

    /// The rung at or below `coupon`, and how far it is toward the next.
    fn place(&self, coupon: f64) -> (usize, f64) {
        if coupon < self.first {
            return (0, (coupon - self.floor) / (self.first - self.floor));
        }
        let above = ((coupon - self.first) / self.spacing).min(1e9);
        (1 + above as usize, above - f64::from(above as u32))
    }

    /// The rungs around all that `parents`' rungs of the ladder `before` lead to at `node`.
    fn reached(
        &self,
        leg: &Leg,
        before: &Self,
        parents: &Range<usize>,
        node: usize,
    ) -> Range<usize> {
        let rung = |parent| self.place(leg.rule.next(before.coupon(parent), self.rates[node])).0;
        if parents.is_empty() { 0..0 } else { rung(parents.start)..rung(parents.end - 1) + 2 }
    }
}

impl SnowballProblem {
    pub(super) fn on_lattice(&self, model: &ShortRate, steps: Steps) -> Result<Prices> {
        let times = self.legs.iter().map(|leg| leg.span.end).collect();
        let lattice = Lattice::new(&self.curve, times, model, steps)?;
        let ladders = self.ladders(&lattice)?;
        let straight = self.roll_back(&lattice, &ladders, false);
        Ok([
            if self.has_calls() { self.roll_back(&lattice, &ladders, true) } else { straight },
            straight,
        ])
    }

    /// For each node of the next layer, the rungs of all its parents.
    fn of_parents(lattice: &Lattice, index: usize, ladder: &Ladder) -> Vec<Range<usize>> {
        let mut unions = vec![0..0; lattice.layers[index + 1].nodes()];
        lattice.each_node(index, &mut |node, first, chances| {
            let own = &ladder.rungs[node];
            for union in unions[first..first + chances.len()].iter_mut().filter(|_| !own.is_empty())
            {
                *union = if Range::is_empty(union) {
                    own.clone()
                } else {
                    union.start.min(own.start)..union.end.max(own.end)
                };
            }
        });
        unions
    }

    /// The forward pass, which needs no values and so can refuse before any memory is taken.
    fn ladders(&self, lattice: &Lattice) -> Result<Vec<Ladder>> {
        let (mut ladders, mut work) = (Vec::<Ladder>::new(), 0.0);
        for (index, leg) in self.legs.iter().enumerate() {
            let rates: Vec<f64> = lattice
                .discounts(index)
                .into_iter()
                .map(|discount| leg.rate(discount * leg.growth))
                .collect();
            let middle = rates.len() / 2;
            let spacing = rates
                .get(middle + 1)
                .map_or(0.0, |above| leg.rule.gearing * 0.5 * (above - rates[middle - 1]))
                .max(1e-7);
            let aligned = ladders
                .last()
                .map_or(0.0, |before| leg.rule.unbounded(before.first, rates[middle]));
            let first =
                leg.rule.floor + (aligned - leg.rule.floor).rem_euclid(spacing).max(1e-3 * spacing);
            let mut ladder =
                Ladder { floor: leg.rule.floor, first, spacing, rates, rungs: Vec::new() };
            ladder.rungs = match ladders.last() {
                Some(before) => {
                    let parents = Self::of_parents(lattice, index - 1, before);
                    parents
                        .iter()
                        .enumerate()
                        .map(|(node, parents)| ladder.reached(leg, before, parents, node))
                        .collect()
                }
                None => vec![0..1; 1],
            };
            let states =
                ladder.rungs.iter().fold(0usize, |sum, rungs| sum.saturating_add(rungs.len()));
            work += states as f64 * (10 + lattice.branches_per_node()) as f64;
            if states > MOST_STATES || work > MOST_WORK {
                let accepted = "a coarser lattice, fewer periods, a cap or the default method, since there are too many coupon states";
                return Err(Error::new(ErrorCode::TooMuchWork, "method", (), accepted));
            }
            ladders.push(ladder);
        }
        Ok(ladders)
    }

    fn roll_back(&self, lattice: &Lattice, ladders: &[Ladder], with_calls: bool) -> f64 {
        // For each node, the value on each of its rungs just after the fixing.
        let mut values: Vec<Vec<f64>> = Vec::new();
        for (index, (leg, ladder)) in self.legs.iter().zip(ladders).enumerate().rev() {
            let scale = 1.0 / self.curve.discount(leg.span.end);
            let principal = if index + 1 == self.legs.len() { leg.span.value } else { 0.0 };
            let paid = |rungs: &Range<usize>| {
                rungs
                    .clone()
                    .map(|rung| scale * (leg.income(ladder.coupon(rung)) + principal))
                    .collect()
            };
            let mut earlier: Vec<Vec<f64>> = ladder.rungs.iter().map(paid).collect();

            if let Some(next) = ladders.get(index + 1) {
                let call = leg
                    .span
                    .call_value
                    .filter(|_| with_calls)
                    .map_or(f64::INFINITY, |call| scale * call);
                let (parents, rule) =
                    (Self::of_parents(lattice, index, ladder), &self.legs[index + 1].rule);
                for (child, values) in values.iter_mut().enumerate() {
                    let before_fixing = |rung: usize| {
                        let (rung, share) =
                            next.place(rule.next(ladder.coupon(rung), next.rates[child]));
                        let pair = &values[rung - next.rungs[child].start..];
                        call.min(pair[0] + share * (pair[1] - pair[0]))
                    };
                    *values = parents[child].clone().map(before_fixing).collect();
                }
                lattice.each_node(index, &mut |node, first, chances| {
                    for (child, chance) in
                        (first..).zip(chances).filter(|_| !ladder.rungs[node].is_empty())
                    {
                        let later =
                            &values[child][ladder.rungs[node].start - parents[child].start..];
                        earlier[node]
                            .iter_mut()
                            .zip(later)
                            .for_each(|(sum, value)| *sum += chance * value);
                    }
                });
            }
            for (row, discount) in earlier.iter_mut().zip(lattice.discounts(index)) {
                row.iter_mut().for_each(|value| *value *= discount);
            }
            values = earlier;
        }
        values[0][0]
    }
}
