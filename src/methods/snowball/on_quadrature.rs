//! The bonds' quadrature, with one row of values for each coupon.
//!
//! Just after a fixing, the value is smooth in both the rate and the new coupon. Just before it, the
//! floor, the cap and the call each put a kink in the rate, and each is integrated up to exactly.

use super::coupon_grid::CouponGrid;
use super::{Leg, Prices, SnowballProblem};
use crate::base::{Error, ErrorCode, Result};
use crate::math::{exp, lanes};
use crate::methods::quadrature::{Level, Pieces, Plan, Scratch, Stage};

/// Rates beyond this many deviations may take a coupon off its grid, where values are extended in a line.
const WIDTH: f64 = 4.0;

/// Rates times coupons, over all periods: a few seconds' worth.
const MOST_NODES: usize = 30_000_000;

/// For the callable note and the straight one, a row over the rates for each coupon.
type Values = [Vec<Vec<f64>>; 2];

impl SnowballProblem {
    /// Whether every fixing adds randomness, or none does.
    pub(crate) fn suits_quadrature(&self) -> bool {
        let moments = self.factor.on_grid(self.fixing_times());
        moments
            .windows(2)
            .all(|pair| (pair[0].step_deviation > 0.0) == (pair[1].step_deviation > 0.0))
    }

    pub(super) fn on_quadrature(&self, level: Level) -> Result<Prices> {
        let plan = Plan::new(self.fixing_times(), self.end(), &self.factor, level, false)?;
        if plan.stages.len() < self.legs.len() {
            return Ok(self.for_certain());
        }
        let grids = self.coupon_grids(&plan, level);
        if plan
            .stages
            .iter()
            .zip(&grids)
            .map(|(stage, grid)| stage.grid.nodes * grid.coupons.len())
            .sum::<usize>()
            > MOST_NODES
        {
            return Err(Error::new(
                ErrorCode::TooMuchWork,
                "product",
                (),
                "fewer periods, or a looser tolerance",
            ));
        }

        let (mut values, mut scratch, mut weighted) =
            (Values::default(), Scratch::default(), Vec::new());
        let mut later_rates = Vec::new();
        for (index, leg) in self.legs.iter().enumerate().rev() {
            let discounts = self.relative_discounts(leg, &plan.stages[index]);
            let next = self.legs.get(index + 1).map(|next| Fixing {
                leg: next,
                grid: &grids[index + 1],
                rates: &later_rates,
                values: &values,
            });
            let kernel = next
                .as_ref()
                .map(|_| plan.backward(index, self.factor.loading(self.end() - leg.span.end)));
            let mut earlier = Values::default();
            for &coupon in &grids[index].coupons {
                let mut before_fixing =
                    next.as_ref().map(|next| next.before(coupon, leg.span.call_value));
                for (which, rows) in earlier.iter_mut().enumerate() {
                    let mut row = vec![0.0; discounts.len()];
                    if let (Some(pieces), Some(kernel)) = (&mut before_fixing, &kernel) {
                        pieces[which].weighted(&mut weighted);
                        kernel.apply(&weighted, &mut row, &mut scratch);
                    }
                    let paid =
                        leg.income(coupon) + if next.is_none() { leg.span.value } else { 0.0 };
                    row.iter_mut()
                        .zip(&discounts)
                        .for_each(|(value, discount)| *value += paid * discount);
                    rows.push(row);
                }
            }
            values = earlier;
            later_rates = discounts.iter().map(|discount| leg.rate(*discount)).collect();
        }
        Ok(values.map(|rows| rows[0][0]))
    }

    /// With no volatility there is one path, on which the issuer takes the cheapest date.
    fn for_certain(&self) -> Prices {
        let (mut coupon, mut paid, mut cheapest) = (0.0, 0.0, f64::INFINITY);
        for leg in &self.legs {
            coupon = leg.rule.next(coupon, leg.rate(1.0));
            paid += leg.income(coupon);
            cheapest = cheapest.min(paid + leg.span.call_value.unwrap_or(f64::INFINITY));
        }
        let straight = paid + self.legs[self.legs.len() - 1].span.value;
        [cheapest.min(straight), straight]
    }

    fn relative_discount(&self, leg: &Leg, stage: &Stage, state: f64) -> f64 {
        let loading = self.factor.loading(leg.span.end - leg.span.start);
        exp(-loading * (state + 0.5 * loading * stage.moments.variance))
    }

    fn relative_discounts(&self, leg: &Leg, stage: &Stage) -> Vec<f64> {
        let state = |node: usize| stage.grid.first + node as f64 * stage.grid.spacing;
        (0..stage.grid.nodes.max(lanes::WIDTH))
            .map(|node| self.relative_discount(leg, stage, state(node)))
            .collect()
    }

    fn coupon_grids(&self, plan: &Plan, level: Level) -> Vec<CouponGrid> {
        let mut reach = 0.0..0.0;
        let grid = |(leg, stage): (&Leg, &Stage)| {
            let rate = |state: f64| leg.rate(self.relative_discount(leg, stage, state));
            let spread = WIDTH * stage.moments.variance.sqrt();
            reach =
                leg.rule.next(reach.start, rate(spread))..leg.rule.next(reach.end, rate(-spread));
            if leg.rule.is_fixed() {
                return CouponGrid::single(leg.rule.floor);
            }
            // How far the coupon moves from one rate to the next. A stencil reaches seven past a kink.
            let spacing =
                (leg.rule.gearing.max(0.1) * (rate(stage.grid.spacing) - rate(0.0))).max(1e-9);
            CouponGrid::new(&reach, 7.0 * spacing, 1.5 * spacing, 0.2 * level.spacing())
        };
        self.legs.iter().zip(&plan.stages).map(grid).collect()
    }
}

/// A fixing, with the values just after it.
struct Fixing<'a> {
    leg: &'a Leg,
    grid: &'a CouponGrid,
    rates: &'a [f64],
    values: &'a Values,
}

impl Fixing<'_> {
    /// At each rate, both values when the new coupon is `coupon_at` that rate.
    fn along(&self, coupon_at: impl Fn(f64) -> f64) -> [Vec<f64>; 2] {
        let mut rows = [vec![0.0; self.rates.len()], vec![0.0; self.rates.len()]];
        let mut last = (f64::NAN, Default::default());
        for (node, rate) in self.rates.iter().enumerate() {
            if coupon_at(*rate) != last.0 {
                last = (coupon_at(*rate), self.grid.weights(coupon_at(*rate)));
            }
            let (first, weights) = last.1;
            for (row, values) in rows.iter_mut().zip(self.values) {
                row[node] = values[first..]
                    .iter()
                    .zip(weights)
                    .map(|(values, weight)| weight * values[node])
                    .sum();
            }
        }
        rows
    }

    /// Both values just before the fixing and the call, when the last coupon was `last`.
    fn before(&self, last: f64, call_value: Option<f64>) -> [Pieces; 2] {
        let rule = &self.leg.rule;
        let mut both = self.along(|rate| rule.unbounded(last, rate)).map(Pieces::smooth);
        for (limit, sign) in
            [(rule.floor, 1.0), (rule.cap, -1.0)].into_iter().filter(|_| !rule.is_fixed())
        {
            let excess = |node: usize| sign * (limit - rule.unbounded(last, self.rates[node]));
            if excess(0) > 0.0 || excess(self.rates.len() - 1) > 0.0 {
                for (pieces, at_limit) in both.iter_mut().zip(self.along(|_| limit)) {
                    pieces.replace(0, &at_limit, |node, _| excess(node), |_| ());
                }
            }
        }
        if let Some(call) = call_value {
            both[0].replace(0, &vec![call; self.rates.len()], |_, held| held - call, |_| ());
        }
        both
    }
}
