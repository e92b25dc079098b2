//! The bonds' quadrature, with one row of values for each coupon.
//!
//! Just after a fixing, the value is smooth in both the rate and the new coupon. Just before it, the
//! floor, the cap and the call each put a kink in the rate, and each is integrated up to exactly.

use super::coupon_grid::CouponGrid;
use super::{Period, SnowballProblem, WithAndWithout};
use crate::base::{Error, ErrorCode, Result};
use crate::math::exp;
use crate::methods::quadrature::{Level, Pieces, Plan, Reach, Scratch, Stage, Stop};

/// Rates beyond this many deviations may take a coupon off its grid, where values are extended in a line.
const WIDTH: f64 = 4.0;

/// Rates times coupons, over all periods: a few seconds' worth.
const MOST_NODES: usize = 30_000_000;

/// A row over the rates for each coupon.
type Values = WithAndWithout<Vec<Vec<f64>>>;

impl SnowballProblem<'_> {
    /// Whether every fixing adds randomness, or none does.
    pub(in crate::methods) fn suits_quadrature(&self) -> bool {
        let moments = self.factor.on_grid(self.fixing_times());
        moments
            .windows(2)
            .all(|pair| (pair[0].step_deviation > 0.0) == (pair[1].step_deviation > 0.0))
    }

    pub(in crate::methods) fn on_quadrature(&self, level: Level) -> Result<WithAndWithout<f64>> {
        if !self.suits_quadrature() {
            let accepted =
                "a volatility that is zero between all the fixings or none, for this method";
            return Err(Error::new(ErrorCode::Unsupported, "model.volatility", (), accepted));
        }
        let plan = Plan::new(
            &self.fixing_times().map(Stop::at).collect::<Vec<_>>(),
            self.end(),
            self.factor,
            level,
            Reach::Price,
        )?;
        if plan.stages.len() < self.periods.len() {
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
        let [mut unit, mut known, mut call] = [const { Vec::new() }; 3];
        for (index, period) in self.periods.iter().enumerate().rev() {
            let stage = &plan.stages[index];
            let unit = stage.tabulate(self.factor, &period.unit_payment, &mut unit);
            let known = stage.tabulate(self.factor, period.flows, &mut known);
            let call = period
                .call
                .map(|flow| plan.stages[index + 1].tabulate(self.factor, [&flow], &mut call));
            let next = self.periods.get(index + 1).map(|next| {
                let fixing = Fixing {
                    period: next,
                    grid: &grids[index + 1],
                    rates: &later_rates,
                    values: &values,
                };
                (fixing, plan.backward(index, self.factor.loading(self.end() - period.end)))
            });
            let mut earlier = Values::default();
            for &coupon in &grids[index].coupons {
                let later =
                    next.as_ref().map(|(fixing, kernel)| (fixing.before(coupon, call), kernel));
                let mut row = |pick: fn(&WithAndWithout<Pieces>) -> &Pieces| {
                    let mut row = vec![0.0; unit.len()];
                    if let Some((pieces, kernel)) = &later {
                        pick(pieces).weighted(&mut weighted);
                        kernel.apply(&weighted, &mut row, &mut scratch);
                    }
                    for ((value, unit), known) in row.iter_mut().zip(unit).zip(known) {
                        *value += coupon * unit + known;
                    }
                    row
                };
                earlier.callable.push(row(|both| &both.callable));
                earlier.straight.push(row(|both| &both.straight));
            }
            values = earlier;
            let state = |node: usize| stage.grid.first + node as f64 * stage.grid.spacing;
            let rate = |node| period.rate(self.relative_discount(period, stage, state(node)));
            later_rates = (0..stage.grid.nodes).map(rate).collect();
        }
        Ok(WithAndWithout { callable: values.callable[0][0], straight: values.straight[0][0] })
    }

    /// With no volatility there is one path, on which the issuer takes the cheapest date.
    fn for_certain(&self) -> WithAndWithout<f64> {
        let (mut coupon, mut paid, mut cheapest) = (0.0, 0.0, f64::INFINITY);
        for period in &self.periods {
            coupon = period.formula.rate(coupon, period.rate(1.0));
            paid += period.value(coupon);
            cheapest = cheapest.min(paid + period.call.map_or(f64::INFINITY, |call| call.value));
        }
        WithAndWithout { callable: cheapest.min(paid), straight: paid }
    }

    fn relative_discount(&self, period: &Period, stage: &Stage, state: f64) -> f64 {
        let loading = self.factor.loading(period.end - period.start);
        exp(-loading * (state + 0.5 * loading * stage.moments.variance))
    }

    fn coupon_grids(&self, plan: &Plan, level: Level) -> Vec<CouponGrid> {
        let mut attainable = 0.0..0.0;
        let grid = |(period, stage): (&Period, &Stage)| {
            let rate = |state: f64| period.rate(self.relative_discount(period, stage, state));
            let spread = WIDTH * stage.moments.variance.sqrt();
            attainable = period.formula.rate(attainable.start, rate(spread))
                ..period.formula.rate(attainable.end, rate(-spread));
            if period.formula.is_fixed() {
                return CouponGrid::single(period.formula.floor);
            }
            // How far the coupon moves from one rate to the next. A stencil reaches seven past a kink.
            let spacing = (period.formula.gearing.abs().max(0.1)
                * (rate(stage.grid.spacing) - rate(0.0)))
            .max(1e-9);
            CouponGrid::new(&attainable, 7.0 * spacing, 1.5 * spacing, 0.2 * level.spacing())
        };
        self.periods.iter().zip(&plan.stages).map(grid).collect()
    }
}

/// A fixing, with the values just after it.
struct Fixing<'a> {
    period: &'a Period<'a>,
    grid: &'a CouponGrid,
    rates: &'a [f64],
    values: &'a Values,
}

impl Fixing<'_> {
    /// At each rate, both values when the new coupon is `coupon_at` that rate.
    fn along(&self, coupon_at: impl Fn(f64) -> f64) -> WithAndWithout<Vec<f64>> {
        let mut rows = WithAndWithout {
            callable: vec![0.0; self.rates.len()],
            straight: vec![0.0; self.rates.len()],
        };
        let (mut coupon, mut first, mut weights) = (f64::NAN, 0, Default::default());
        for (node, rate) in self.rates.iter().enumerate() {
            if coupon_at(*rate) != coupon {
                coupon = coupon_at(*rate);
                (first, weights) = self.grid.weights(coupon);
            }
            let value = |values: &[Vec<f64>]| {
                values[first..].iter().zip(weights).map(|(row, weight)| weight * row[node]).sum()
            };
            (rows.callable[node], rows.straight[node]) =
                (value(&self.values.callable), value(&self.values.straight));
        }
        rows
    }

    /// Both values just before the fixing and the call, when the last coupon was `last`.
    fn before(&self, last: f64, call: Option<&[f64]>) -> WithAndWithout<Pieces> {
        let formula = &self.period.formula;
        let unbounded = self.along(|rate| formula.unbounded(last, rate));
        let [mut callable, mut straight] =
            [unbounded.callable, unbounded.straight].map(Pieces::smooth);
        for (limit, sign) in
            [(formula.floor, 1.0), (formula.cap, -1.0)].into_iter().filter(|_| !formula.is_fixed())
        {
            let excess = |node: usize| sign * (limit - formula.unbounded(last, self.rates[node]));
            if excess(0) > 0.0 || excess(self.rates.len() - 1) > 0.0 {
                let at_limit = self.along(|_| limit);
                for (pieces, at_limit) in
                    [(&mut callable, at_limit.callable), (&mut straight, at_limit.straight)]
                {
                    pieces.replace(None, &at_limit, |node, _, _| excess(node), |_| ());
                }
            }
        }
        if let Some(call) = call {
            callable.replace(None, call, |node, held, _| held - call[node], |_| ());
        }
        WithAndWithout { callable, straight }
    }
}
