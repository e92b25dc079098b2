//! The risk when each new bond can be called in its turn.
//!
//! An issuer calls only when yields have fallen, so the holder's share of what was promised is never
//! above one, and the risk is one less its smallest mean. That share is a product with a factor for
//! each bond, so its mean obeys a recursion in the newest bond's yield `y` alone:
//! `U(t, y) = min over τ of E[e^(g(y)·(τ − t))·U'(τ, X(τ))]`, with `g` the excess growth and `U'` the
//! same for the next bond. Each `y` is one Bermudan problem, solved here on a grid.

use std::f64::consts::PI;

use serde::Serialize;

use super::{BASIS_POINTS, Rule, Terms, excess_growth};
use crate::base::{Error, ErrorCode, Result};
use crate::math::complex::{Complex, Fourier};
use crate::math::{exp, ln};
use crate::methods::take_gains;

/// Nodes between the yields for which a Bermudan problem is solved.
const STRIDE: usize = 8;

/// How many of those yields an interpolation uses.
const POINTS: usize = 6;

/// Nodes times yields times dates, over all passes: about ten seconds' worth.
const MOST_WORK: usize = 200_000_000;

/// The risk with up to so many calls.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SuccessiveRisk {
    /// The most calls.
    pub calls: u32,
    /// The expected shortfall at the horizon, in basis points of what was promised.
    pub risk_bp: f64,
    /// The error estimate of `riskBp`.
    pub error_bp: f64,
}

/// The risks for 1 to `most` calls, and the calls that reach the last. Each is the risk of `one_call`
/// plus what the grid says that more calls add, which cancels most of the grid's error.
pub(crate) fn successive_calls(
    terms: &Terms,
    start: f64,
    most: u32,
    one_call: (f64, f64),
) -> Result<(Vec<SuccessiveRisk>, Rule)> {
    let possible = (0..most as usize).take_while(|earlier| terms.dates(*earlier).count > 0).count();
    let range = terms.levy.range(terms.horizon, 1e-5);
    let step_deviation = (terms.levy.process.variance() * terms.every.min(terms.non_call)).sqrt();
    let nodes = ((2.0 * (range.1 - range.0) / step_deviation) as usize)
        .clamp(256, 1024)
        .next_power_of_two();
    let dates: usize =
        (1..possible).map(|earlier| (possible - earlier) * terms.dates(earlier).count).sum();
    if nodes * nodes / STRIDE * dates > MOST_WORK {
        return Err(Error::new(
            ErrorCode::TooMuchWork,
            "maxCalls",
            most,
            "fewer calls, or fewer call dates",
        ));
    }

    let mut rule = Vec::new();
    let [coarse, fine] = [nodes, 2 * nodes].map(|nodes| {
        let mut grid = Grid::new(terms, start, range, nodes);
        let solve = |calls| {
            let share;
            (share, rule) = grid.solve(calls);
            -BASIS_POINTS * share
        };
        (1..=possible).map(solve).collect::<Vec<_>>()
    });
    let mut added = 0.0f64;
    let risk = |calls: u32| {
        let index = (calls as usize).min(possible) - 1;
        let (gain, rough) = (fine[index] - fine[0], coarse[index] - coarse[0]);
        // One more call cannot lower the risk, whatever rounding says.
        added = added.max(gain);
        let floor = if index > 0 { 2e-5 * one_call.0 } else { 0.0 };
        SuccessiveRisk {
            calls,
            risk_bp: one_call.0 + added,
            error_bp: one_call.1 + (gain - rough).abs() + floor,
        }
    };
    Ok(((1..=most).map(risk).collect(), Rule(rule)))
}

struct Grid<'a> {
    terms: &'a Terms,
    start: f64,
    spacing: f64,
    nodes: usize,
    /// The node where the yield is today's.
    origin: usize,
    fourier: Fourier,
    between_calls: Vec<Complex>,
    until_first_call: Vec<Complex>,
}

/// For each date, pairs of a bond's `x` and the market's `x` below which it is called.
type Thresholds = Vec<Vec<(f64, f64)>>;

impl<'a> Grid<'a> {
    fn new(terms: &'a Terms, start: f64, (low, high): (f64, f64), nodes: usize) -> Self {
        let spacing = (high - low) / nodes as f64;
        let margin = POINTS * STRIDE;
        let origin = ((-low / spacing) as usize).clamp(margin, nodes - margin) / STRIDE * STRIDE;
        // The grid is mirrored, so that its ends meet without a jump.
        let frequency = |k: usize| {
            PI * (k as f64 - if k > nodes { 2.0 * nodes as f64 } else { 0.0 }) / (high - low)
        };
        let over = |years| {
            (0..2 * nodes)
                .map(|k| terms.levy.characteristic(frequency(k), years) * f64::from(k != nodes))
                .collect()
        };
        let (between_calls, until_first_call) = (over(terms.every), over(terms.non_call));
        Self {
            terms,
            start,
            spacing,
            nodes,
            origin,
            fourier: Fourier::new(2 * nodes),
            between_calls,
            until_first_call,
        }
    }

    fn x(&self, node: f64) -> f64 {
        (node - self.origin as f64) * self.spacing
    }

    fn growth(&self, node: usize) -> f64 {
        // No bond is bought far above today's yield, and the cap keeps those values in range.
        excess_growth(
            self.start,
            self.x(node as f64).min(0.5 + (POINTS * STRIDE) as f64 * self.spacing).min(3.0),
        )
    }

    /// The holder's smallest mean share with up to `calls` calls, and each bond's thresholds.
    fn solve(&mut self, calls: usize) -> (f64, Vec<Thresholds>) {
        let (terms, growths) =
            (self.terms, (0..self.nodes).map(|node| self.growth(node)).collect::<Vec<_>>());
        let uncalled = |time: f64| {
            growths.iter().map(|growth| exp(growth * (terms.horizon - time))).collect::<Vec<_>>()
        };
        let mut rule = vec![Vec::new(); calls];
        // `ln U` of the bond after this one, for each day it could be bought and each solved yield.
        let mut next: Vec<Vec<f64>> = Vec::new();
        for earlier in (0..calls).rev() {
            let dates = terms.dates(earlier);
            let payoff = |date: usize| {
                next.get(date)
                    .map_or_else(|| uncalled(dates.time(date)), |logs| self.interpolated(logs))
            };
            let payoffs: Vec<_> = (0..dates.count).map(payoff).collect();
            let yields: Vec<usize> = match earlier {
                0 => vec![self.origin],
                _ => (0..=self.origin + POINTS / 2 * STRIDE).step_by(STRIDE).collect(),
            };
            (next, rule[earlier]) = (vec![Vec::new(); dates.count], vec![Vec::new(); dates.count]);
            for pair in yields.chunks(2) {
                self.bermudan(pair, earlier, &payoffs, (&mut next, &mut rule[earlier]));
            }
        }
        (exp(next[0][0]), rule)
    }

    /// Solves for one or two yields at once, as the real and imaginary parts of one transform.
    fn bermudan(
        &mut self,
        yields: &[usize],
        earlier: usize,
        payoffs: &[Vec<f64>],
        (logs, thresholds): (&mut [Vec<f64>], &mut Thresholds),
    ) {
        let (dates, Terms { horizon, non_call, .. }) = (self.terms.dates(earlier), self.terms);
        let part = |value: Complex, which: usize| if which == 0 { value.re } else { value.im };
        let mut expected = vec![Complex::new(1.0, 1.0); self.nodes];
        for (date, payoff) in payoffs.iter().enumerate().rev() {
            let mut spectrum = vec![Complex::ZERO; 2 * self.nodes];
            for (which, &node) in yields.iter().enumerate() {
                let growth = exp(self.growth(node) * dates.every.min(horizon - dates.time(date)));
                let mut values: Vec<f64> = expected[..self.nodes]
                    .iter()
                    .map(|value| growth * part(*value, which))
                    .collect();
                let gains: Vec<f64> =
                    values.iter().zip(payoff).map(|(held, called)| held - called).collect();
                let threshold = take_gains(&mut values, &gains, -1.0)
                    .last()
                    .map_or(0.0, |called| called.end.min(node as f64));
                thresholds[date].push((self.x(node as f64), self.x(threshold)));
                let unit = if which == 0 { Complex::ONE } else { Complex::I };
                for (index, value) in values.into_iter().enumerate() {
                    spectrum[index] += unit * value;
                    spectrum[2 * self.nodes - 1 - index] += unit * value;
                }
            }
            self.fourier.forward(&mut spectrum);
            let when_bought = self.fourier.convolve(&spectrum, &self.until_first_call);
            let log = |(which, node): (usize, &usize)| {
                self.growth(*node) * non_call + ln(part(when_bought[*node], which).max(1e-300))
            };
            logs[date].extend(yields.iter().enumerate().map(log));
            expected = self.fourier.convolve(&spectrum, &self.between_calls);
        }
    }

    /// `U` at every node, from its logarithm at every solved yield. Above those it only has to rise.
    fn interpolated(&self, logs: &[f64]) -> Vec<f64> {
        let last = (logs.len() - 1) * STRIDE;
        let value = |node: usize| {
            let first = (node / STRIDE).saturating_sub(POINTS / 2 - 1).min(logs.len() - POINTS);
            let place = node.min(last) as f64 / STRIDE as f64 - first as f64;
            let weight = |point: usize| -> f64 {
                (0..POINTS)
                    .filter(|other| *other != point)
                    .map(|other| (place - other as f64) / (point as f64 - other as f64))
                    .product()
            };
            exp((0..POINTS).map(|point| weight(point) * logs[first + point]).sum::<f64>()
                + self.x(node as f64)
                - self.x(node.min(last) as f64))
        };
        (0..self.nodes).map(value).collect()
    }
}
