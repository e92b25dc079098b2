//! A lattice with one step for each period, and at each node the coupons that can reach it.
//!
//! A node's rate is one spacing from its neighbour's, so a period's coupons lie on a grid with about
//! that spacing. The floor knocks a coupon off the grid, and its successors are interpolated.

use std::ops::Range;

use super::snowball::{Period, SnowballProblem};
use crate::base::{Error, ErrorCode, Result, turn};
use crate::methods::WithAndWithout;
use crate::methods::tree::{Lattice, Steps};
use crate::models::ShortRate;

/// Coupon states in one layer: about 100 MB in all.
const MOST_STATES: usize = 4_000_000;

/// States times branches, over all layers: about twenty seconds' worth.
const MOST_WORK: f64 = 2e10;

/// One period's coupons. Node 0 is the floor, and coupon node `m` is `first + (m − 1)·spacing`.
struct LatticeCoupons {
    floor: f64,
    first: f64,
    spacing: f64,
    rates: Vec<f64>,
    /// For each node, the coupon nodes that can reach it.
    coupon_nodes: Vec<Range<usize>>,
}

impl LatticeCoupons {
    fn coupon(&self, coupon_node: usize) -> f64 {
        if coupon_node == 0 {
            self.floor
        } else {
            self.first + (coupon_node - 1) as f64 * self.spacing
        }
    }

    /// The coupon node at or below `coupon`, and how far it is toward the next.
    fn place(&self, coupon: f64) -> (usize, f64) {
        if coupon < self.first {
            return (0, (coupon - self.floor) / (self.first - self.floor));
        }
        let above = ((coupon - self.first) / self.spacing).min(1e9);
        (1 + above as usize, above - f64::from(above as u32))
    }

    /// The coupon nodes around all that `parents`' coupon nodes of the grid `before` lead to at `node`.
    fn reached(
        &self,
        period: &Period,
        before: &Self,
        parents: &Range<usize>,
        node: usize,
    ) -> Range<usize> {
        let coupon_node =
            |parent| self.place(period.formula.rate(before.coupon(parent), self.rates[node])).0;
        if parents.is_empty() {
            0..0
        } else {
            coupon_node(parents.start)..coupon_node(parents.end - 1) + 2
        }
    }
}

impl SnowballProblem<'_> {
    pub(super) async fn on_lattice(
        &self,
        model: &ShortRate,
        steps: Steps,
    ) -> Result<WithAndWithout<f64>> {
        let times = self.periods.iter().map(|period| period.end).collect();
        let lattice = Lattice::new(self.curve, times, model, steps).await?;
        let coupon_grids = self.attainable_coupons(&lattice).await?;
        let straight = self.roll_back(&lattice, &coupon_grids, false).await;
        let has_calls = self.periods.iter().any(|period| period.call.is_some());
        let callable =
            if has_calls { self.roll_back(&lattice, &coupon_grids, true).await } else { straight };
        Ok(WithAndWithout { callable, straight })
    }

    /// For each node of the next layer, the coupon nodes of all its parents.
    fn of_parents(lattice: &Lattice, index: usize, grid: &LatticeCoupons) -> Vec<Range<usize>> {
        let mut unions = vec![0..0; lattice.layers[index + 1].nodes()];
        lattice.each_node(index, &mut |node, first, chances| {
            let own = &grid.coupon_nodes[node];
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
    async fn attainable_coupons(&self, lattice: &Lattice<'_>) -> Result<Vec<LatticeCoupons>> {
        let (mut coupon_grids, mut work) = (Vec::<LatticeCoupons>::new(), 0.0);
        for (index, period) in self.periods.iter().enumerate() {
            turn::pause().await;
            let rates: Vec<f64> = lattice
                .discounts(index)
                .into_iter()
                .map(|discount| period.rate(discount * period.growth))
                .collect();
            let middle = rates.len() / 2;
            let spacing = rates
                .get(middle + 1)
                .map_or(0.0, |above| {
                    period.formula.gearing.abs() * 0.5 * (above - rates[middle - 1])
                })
                .max(1e-7);
            let aligned = coupon_grids
                .last()
                .map_or(0.0, |before| period.formula.unbounded(before.first, rates[middle]));
            let first = period.formula.floor
                + (aligned - period.formula.floor).rem_euclid(spacing).max(1e-3 * spacing);
            let mut grid = LatticeCoupons {
                floor: period.formula.floor,
                first,
                spacing,
                rates,
                coupon_nodes: Vec::new(),
            };
            grid.coupon_nodes = match coupon_grids.last() {
                Some(before) => {
                    let parents = Self::of_parents(lattice, index - 1, before);
                    parents
                        .iter()
                        .enumerate()
                        .map(|(node, parents)| grid.reached(period, before, parents, node))
                        .collect()
                }
                None => vec![0..1; 1],
            };
            let states = grid
                .coupon_nodes
                .iter()
                .fold(0usize, |sum, coupon_nodes| sum.saturating_add(coupon_nodes.len()));
            work += states as f64 * (10 + lattice.branches_per_node()) as f64;
            if states > MOST_STATES || work > MOST_WORK {
                let accepted = "a coarser lattice, fewer periods, a cap or the default method, since there are too many coupon states";
                return Err(Error::new(ErrorCode::TooMuchWork, "method", (), accepted));
            }
            coupon_grids.push(grid);
        }
        Ok(coupon_grids)
    }

    async fn roll_back(
        &self,
        lattice: &Lattice<'_>,
        coupon_grids: &[LatticeCoupons],
        with_calls: bool,
    ) -> f64 {
        // For each node, the value on each of its coupon nodes just after the fixing.
        let mut values: Vec<Vec<f64>> = Vec::new();
        for (index, (period, grid)) in self.periods.iter().zip(coupon_grids).enumerate().rev() {
            turn::pause().await;
            let scale = 1.0 / self.curve.discount(period.end);
            let (known, unit) =
                (period.value(0.0), period.unit_payment.map_or(0.0, |unit| unit.value));
            let paid = |coupon_nodes: &Range<usize>| {
                coupon_nodes
                    .clone()
                    .map(|coupon_node| scale * (known + unit * grid.coupon(coupon_node)))
                    .collect()
            };
            let mut earlier: Vec<Vec<f64>> = grid.coupon_nodes.iter().map(paid).collect();

            if let Some(next) = coupon_grids.get(index + 1) {
                let call = period
                    .call
                    .filter(|_| with_calls)
                    .map_or(f64::INFINITY, |call| scale * call.value);
                let (parents, formula) =
                    (Self::of_parents(lattice, index, grid), &self.periods[index + 1].formula);
                for (child, values) in values.iter_mut().enumerate() {
                    let before_fixing = |coupon_node: usize| {
                        let (coupon_node, share) =
                            next.place(formula.rate(grid.coupon(coupon_node), next.rates[child]));
                        let pair = &values[coupon_node - next.coupon_nodes[child].start..];
                        call.min(pair[0] + share * (pair[1] - pair[0]))
                    };
                    *values = parents[child].clone().map(before_fixing).collect();
                }
                lattice.each_node(index, &mut |node, first, chances| {
                    for (child, chance) in
                        (first..).zip(chances).filter(|_| !grid.coupon_nodes[node].is_empty())
                    {
                        let later =
                            &values[child][grid.coupon_nodes[node].start - parents[child].start..];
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
