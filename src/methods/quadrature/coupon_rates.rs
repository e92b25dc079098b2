//! A coupon's expected rate at each node of a grid, where one reading of an index sets it.

use super::conditional::{Given, Normal};
use super::gaussian_sum::{Kernel, Scratch};
use super::pieces::Pieces;
use super::stages::Grid;
use super::{Level, stencil};
use crate::math::lanes::{self, splat};
use crate::math::{exp, ln, normal};
use crate::models::Factor;
use crate::products::{Coupon, DigitalFormula, IndexFormula, LinearFormula};

/// How many standard deviations of the factor are integrated over.
const CUTOFF: f64 = 6.5;

/// `index`, but for any growth, where the factor at `time` takes the values of `grid`.
pub(in crate::methods) fn index_on(
    index: &IndexFormula,
    grid: &Grid,
    factor: &Factor,
    time: f64,
) -> Vec<f64> {
    let (nodes, variance) = (grid.nodes.max(lanes::WIDTH), factor.variance(time));
    let add_bond = |sums: &mut [f64], multiple: f64, maturity: f64| {
        let loading = factor.loading(maturity - time);
        let exponent =
            (-loading * (grid.first + 0.5 * loading * variance), -loading * grid.spacing);
        lanes::with_exponential(sums, multiple, exponent, |sum, term| sum + term);
    };
    let mut values = vec![index.constant; nodes];
    for rate in &index.par_rates {
        let (mut floating, mut annuity) = (vec![0.0; nodes], vec![0.0; nodes]);
        add_bond(&mut floating, rate.weight, rate.start);
        add_bond(&mut floating, -rate.weight * rate.last().discount, rate.last().time);
        for payment in &rate.payments {
            add_bond(&mut annuity, payment.accrual * payment.discount, payment.time);
        }
        for ((value, floating), annuity) in values.iter_mut().zip(floating).zip(annuity) {
            *value += floating / annuity;
        }
    }
    values
}

/// Whether the rate has a corner or a jump in its index.
pub(super) fn has_kinks(coupon: &Coupon) -> bool {
    match coupon {
        Coupon::Linear { formula, .. } => formula.floor.is_finite() || formula.cap.is_finite(),
        other => matches!(other, Coupon::Digital { .. }),
    }
}

/// The rate at each of `observed`, cut at its kinks.
fn rate_of(coupon: &Coupon, observed: &[f64]) -> Pieces {
    let with_levels = |smooth: Vec<f64>, levels: [(f64, &dyn Fn(usize) -> f64); 2]| {
        let mut rates = Pieces::smooth(smooth);
        for (level, excess) in levels {
            if (0..observed.len()).any(|node| excess(node) > 0.0) {
                rates.replace(
                    None,
                    &vec![level; observed.len()],
                    |node, _, _| excess(node).min(1e3),
                    |_| (),
                );
            }
        }
        rates
    };
    match *coupon {
        Coupon::Linear { formula, .. } if observed.len() >= stencil::NODES => {
            let unbounded = |node: usize| formula.unbounded(0.0, observed[node]);
            with_levels(
                (0..observed.len()).map(unbounded).collect(),
                [
                    (formula.floor, &|node| formula.floor - unbounded(node)),
                    (formula.cap, &|node| unbounded(node) - formula.cap),
                ],
            )
        }
        Coupon::Digital { formula, .. } if observed.len() >= stencil::NODES => with_levels(
            vec![formula.rate; observed.len()],
            [
                (formula.otherwise, &|node| formula.lower - observed[node]),
                (formula.otherwise, &|node| observed[node] - formula.upper),
            ],
        ),
        _ => {
            let rate = |observed: &f64| lanes::first(coupon.rate(splat(*observed), splat(0.0)));
            Pieces::smooth(observed.iter().map(rate).collect())
        }
    }
}

/// `level + scale·X`, where `X` is lognormal with this mean and with this deviation of its logarithm.
#[derive(Clone, Copy)]
struct Compounded {
    level: f64,
    scale: f64,
    mean: f64,
    deviation: f64,
}

impl Compounded {
    /// The chance that it is above `strike`, and its expected excess.
    fn above(self, strike: f64) -> (f64, f64) {
        let (forward, gap) = (self.scale * self.mean, strike - self.level);
        if forward * gap <= 0.0 || gap.is_infinite() {
            return if forward > gap { (1.0, forward - gap) } else { (0.0, 0.0) };
        }
        // Black's formula, for a call or with a negative scale for a put.
        let (sign, upper) =
            (forward.signum(), ln(forward / gap) / self.deviation + 0.5 * self.deviation);
        let chance = normal::cdf(sign * (upper - self.deviation));
        (chance, forward * normal::cdf(sign * upper) - gap * chance)
    }

    /// The expected rate of a coupon on this index.
    fn rate(self, coupon: &Coupon) -> f64 {
        match *coupon {
            Coupon::Linear {
                formula: LinearFormula { margin, gearing, floor, cap, .. }, ..
            } => {
                let rate = Self {
                    level: margin + gearing * self.level,
                    scale: gearing * self.scale,
                    ..self
                };
                let floored = if floor.is_finite() {
                    floor + rate.above(floor).1
                } else {
                    rate.level + rate.scale * rate.mean
                };
                floored - rate.above(cap).1
            }
            Coupon::Digital {
                formula: DigitalFormula { rate, otherwise, lower, upper }, ..
            } => otherwise + (rate - otherwise) * (self.above(lower).0 - self.above(upper).0),
            _ => unreachable!("only these are set by one reading"),
        }
    }
}

/// One reading of an index, and the coupon that it sets.
pub(super) struct Reading<'a> {
    pub(super) coupon: &'a Coupon,
    pub(super) index: &'a IndexFormula,
    pub(super) fixing_time: f64,
}

impl Reading<'_> {
    /// The factor at the fixing, unless no par rate is left to fix.
    pub(super) fn at_fixing(&self, given: &Given) -> Option<Normal> {
        (!self.index.par_rates.is_empty()).then(|| given.factor_at(self.fixing_time))
    }

    /// Over how much of the given factor the expected rate turns at a kink, unless it is cut there.
    pub(super) fn width(&self, given: &Given) -> f64 {
        let blurs = self.at_fixing(given).filter(|law| law.deviation > 0.0);
        let law = blurs.or_else(|| {
            self.index.growth.as_ref().map(|growth| given.growth(growth.times.clone()))
        });
        law.filter(|law| law.deviation > 0.0 && has_kinks(self.coupon))
            .map_or(f64::INFINITY, |law| law.width())
    }

    /// Where the par rates are fixed with the factor at the nodes of `grid`.
    fn once_fixed(&self, grid: &Grid, given: &Given) -> Pieces {
        let mut observed = index_on(self.index, grid, given.factor, given.time);
        let Some(growth) = &self.index.growth else { return rate_of(self.coupon, &observed) };
        let (law, scale) = (given.growth(growth.times.clone()), growth.scale);
        for (node, value) in observed.iter_mut().enumerate() {
            let mean = exp(law.mean(grid.state(node)) + 0.5 * law.deviation * law.deviation);
            *value = match law.deviation {
                0.0 => *value + scale * (mean - 1.0),
                deviation => {
                    Compounded { level: *value - scale, scale, mean, deviation }.rate(self.coupon)
                }
            };
        }
        if law.deviation == 0.0 {
            rate_of(self.coupon, &observed)
        } else {
            Pieces::smooth(observed)
        }
    }

    pub(super) fn expected_rate(
        &self,
        grid: &Grid,
        given: &Given,
        level: Level,
        scratch: &mut Scratch,
    ) -> Pieces {
        let Some(law) = self.at_fixing(given) else { return self.once_fixed(grid, given) };
        let fixed = given.at(self.fixing_time);
        let means =
            Grid { first: law.mean(grid.first), spacing: law.slope * grid.spacing, ..*grid };
        if law.deviation == 0.0 {
            return self.once_fixed(&means, &fixed);
        }
        let steepest = given.factor.loading(self.index.horizon() - self.fixing_time);
        let cutoff = CUTOFF + (steepest * law.deviation).min(12.0);
        // From today there is one node to fill, so a finer grid costs little.
        let fineness = level.spacing() * if grid.nodes == 0 { 0.35 } else { 1.0 };
        let spacing = fineness * law.deviation.min(0.6 / steepest).min(0.5 * self.width(&fixed));
        let spacing = spacing.max(0.02 * fineness * law.deviation);
        let (first, span) =
            (means.first - cutoff * law.deviation, means.state(grid.nodes) - means.first);
        let nodes = lanes::padded(((span + 2.0 * cutoff * law.deviation) / spacing) as usize + 1);
        let (mut weighted, mut rates) = (Vec::new(), vec![0.0; grid.nodes.max(lanes::WIDTH)]);
        self.once_fixed(&Grid { first, spacing, nodes }, &fixed).weighted(&mut weighted);
        let centres = ((means.first - first) / spacing, means.spacing / spacing);
        Kernel { spacing: spacing / law.deviation, cutoff, centres, log_scale: (0.0, 0.0) }
            .apply(&weighted, &mut rates, scratch);
        Pieces::smooth(rates)
    }
}
