//! Swaptions without a simulation.
//!
//! Hull and White's approximation has the swap rate follow the forwards, with its derivative by each
//! frozen at today's. That is quick, but up to several percent too high for long swaps. The refined
//! price takes the forwards to expiry in one step, and integrates over the factors.

use super::cev::expanded_call;
use super::{Libor, Tenor};
use crate::base::{Result, Warning, WarningCode};
use crate::market::{Convention, DiscountCurve, Optionlet, Quoted};
use crate::math::covariance::{self, Both, each};
use crate::math::linear::dot;
use crate::math::roots::Search;
use crate::math::{exp, ln, normal};

/// Across the swap's own direction, the factors past this many change nothing.
const MOST_DIRECTIONS: usize = 8;

/// An at-the-money swap in terms of the forwards of one [`Tenor`].
pub(crate) struct ForwardSwap {
    expiry: f64,
    /// The first forward that it depends on, and then one period for each.
    first: usize,
    periods: Vec<Period>,
}

struct Period {
    /// How money's growth over it changes for a relative move of 1 in its displaced forward.
    gearing: f64,
    /// Today's value of the fixed payments at its end. One between two dates is shared by them.
    paid: f64,
    /// The move of the swap's value for that same move in the forward.
    weight: f64,
}

impl Libor {
    pub(crate) fn forward_swap(
        &self,
        tenor: &Tenor,
        curve: &DiscountCurve,
        optionlet: &Optionlet,
    ) -> Result<ForwardSwap> {
        let (expiry, times) = (optionlet.expiry, &tenor.times);
        let flows: Vec<_> = optionlet.flows(optionlet.forward()).collect();
        let first = (times.partition_point(|time| *time <= expiry) - 1).max(1);
        let count = times.partition_point(|time| *time < optionlet.end()).min(times.len() - 1);
        let (mut periods, mut later) = (Vec::new(), 0.0);
        for span in (first..count).rev().map(|k| &times[k..k + 2]) {
            let (rate, growth) = self.displaced_forward(curve, span)?;
            let (start, length) = (expiry.max(span[0]), span[1] - expiry.max(span[0]));
            let share = |years: f64| ((expiry + years - start) / length).clamp(0.0, 1.0);
            let exposed: f64 = flows.iter().map(|(years, value)| value * share(*years)).sum();
            let gearing = length * rate / growth;
            periods.push(Period { gearing, paid: exposed - later, weight: gearing * exposed });
            later = exposed;
        }
        periods.reverse();
        Ok(ForwardSwap { expiry, first, periods })
    }

    /// Each period's forward's relative move from `start` to `end`, for a shock of 1 in each factor.
    fn moves(&self, tenor: &Tenor, swap: &ForwardSwap, start: f64, end: f64) -> Vec<Vec<f64>> {
        let of_forward = |k: usize| {
            let (fixed, paid) = (tenor.times[k], tenor.times[k + 1]);
            let size = self.surface.variance((fixed, paid), start, fixed.clamp(start, end)).sqrt();
            tenor.loadings[k - 1].iter().map(|loading| size * loading).collect()
        };
        (swap.first..swap.first + swap.periods.len()).map(of_forward).collect()
    }

    /// The swap's move for each independent shock: one for each factor in each of `parts` of the time to
    /// expiry. These are linear in the volatilities, and their squares add up to the variance of its value.
    pub(crate) fn swap_shocks(&self, tenor: &Tenor, swap: &ForwardSwap, parts: u32) -> Vec<f64> {
        let time = |part: u32| f64::from(part) * swap.expiry / f64::from(parts);
        let shocks = |part| swap.shocks(&self.moves(tenor, swap, time(part), time(part + 1)));
        (0..parts).flat_map(shocks).collect()
    }

    pub(crate) fn displacement(&self) -> f64 {
        self.displacement
    }

    /// The price per 100, where the swap's value has this `deviation` at expiry with frozen derivatives.
    /// The displaced swap rate is lognormal, and under CEV has Hagan and Woodward's equivalent volatility.
    pub(crate) fn frozen_swaption(
        &self,
        optionlet: &Optionlet,
        strike: f64,
        deviation: f64,
    ) -> f64 {
        let annuity = optionlet.annuity();
        let [rate, strike] = [optionlet.forward(), strike].map(|rate| self.displaced(rate));
        100.0 * annuity * expanded_call(self.exponent(), rate, strike, deviation / (annuity * rate))
    }

    /// The refined price of the same. Its gap to that at the money goes to other strikes by their vega.
    pub(crate) fn swaption(
        &self,
        tenor: &Tenor,
        swap: &ForwardSwap,
        (optionlet, strike): (&Optionlet, f64),
        deviation: f64,
    ) -> f64 {
        let frozen = self.frozen_swaption(optionlet, strike, deviation);
        let mut moves = self.moves(tenor, swap, 0.0, swap.expiry);
        let shocks = swap.shocks(&moves);
        let (length, forward) = (dot(&shocks, &shocks).sqrt(), optionlet.forward());
        if length.min(deviation) < 1e-12 {
            return frozen;
        }
        moves.iter_mut().flatten().for_each(|by| *by *= deviation / length);
        let along: Vec<f64> = shocks.iter().map(|shock| shock / length).collect();
        // CEV is taken as displaced with the same skew, and then lowered by what that overstates.
        let exponent = self.exponent().max(0.01);
        let relative = deviation / (optionlet.annuity() * self.displaced(forward));
        let refined = 50.0
            * straddle(swap, &moves, &along, exponent)
            * exp(-exponent * (1.0 - exponent) * relative * relative / 12.0);
        let moneyness = ln(self.displaced(forward) / self.displaced(strike));
        let vega = exp(-0.5 * moneyness * (moneyness / (relative * relative) + 1.0));
        (frozen + vega * (refined - self.frozen_swaption(optionlet, forward, deviation))).max(0.0)
    }

    /// A doubt where a swaption is so valuable that its rate's log deviation is over about 1.2.
    pub(crate) fn doubt(&self, field: &str, quoted: &[Quoted]) -> Option<Warning> {
        let is_rough = |Quoted { option, price, .. }: &Quoted| {
            let time_value = price - option.price(Convention::Normal, 0.0);
            let swap = &option.optionlets[0];
            time_value > 45.0 * swap.annuity() * self.displaced(swap.forward())
        };
        let message = "At so high a relative volatility, the market model's swaption formula may be off by a percent or more. A displaced skew lowers it.";
        let warning = || Warning::new(WarningCode::RoughSwaptionFormula, field, message);
        quoted.iter().any(is_rough).then(warning)
    }

    fn displaced(&self, rate: f64) -> f64 {
        (rate + self.displacement).max(1e-12)
    }

    fn exponent(&self) -> f64 {
        self.cev.map_or(1.0, |cev| cev.exponent)
    }
}

impl ForwardSwap {
    /// Its move for a shock of 1 in each factor.
    fn shocks(&self, moves: &[Vec<f64>]) -> Vec<f64> {
        let of_factor = |factor: usize| {
            self.periods.iter().zip(moves).map(|(period, by)| period.weight * by[factor]).sum()
        };
        (0..moves.first().map_or(0, Vec::len)).map(of_factor).collect()
    }
}

/// The mean size of the swap's value, in which errors of drift cancel. It is that of the one-factor model
/// `along` the swap, plus what each direction across it adds as a second factor.
fn straddle(swap: &ForwardSwap, moves: &[Vec<f64>], along: &[f64], exponent: f64) -> f64 {
    let with = |across: &dyn Fn(&[f64], f64) -> f64| {
        let both = moves.iter().map(|by| (by, dot(by, along))).map(|(by, it)| [it, across(by, it)]);
        OneStep { periods: &swap.periods, moves: both.collect(), exponent }
    };
    let given = |step: &OneStep, second: f64| mean_size(&|first| step.value([first, second]));
    let alone = given(&with(&|_, _| 0.0), 0.0);
    let added = |factor: usize| {
        // Householder's reflection takes the first axis to `along`, and the others across it.
        let turn = along[factor] / (1.0 + along[0].abs());
        let step = with(&|by, main| by[factor] - turn * (main + along[0].signum() * by[0]));
        let [low, middle, high] = [-1.0, 0.0, 1.0].map(|side| given(&step, side * 3f64.sqrt()));
        (low + 4.0 * middle + high) / 6.0 - alone
    };
    alone + (1..along.len().min(MOST_DIRECTIONS)).map(added).sum::<f64>()
}

/// The forwards at expiry, under that date's measure, as a function of two factors' shocks until then.
struct OneStep<'a> {
    periods: &'a [Period],
    moves: Vec<Both>,
    /// A forward's relative move is `(e^(exponent·y) − 1)/exponent`, where `y` is its shock and drift.
    exponent: f64,
}

impl OneStep<'_> {
    /// What the payer has gained. Each drift is integrated by Simpson's rule along the Brownian bridge's mean.
    fn value(&self, normals: Both) -> f64 {
        // The earlier forwards' part in the drift: today, half way, and at expiry.
        let (mut sums, mut discount, mut value) = ([[0.0; 2]; 3], 1.0, 0.0);
        for (Period { gearing, paid, .. }, &by) in self.periods.iter().zip(&self.moves) {
            let (shock, variance) = (covariance::dot(by, normals), covariance::dot(by, by));
            let level = |share: f64, drift: f64| {
                let moved = share * (shock - 0.5 * share * self.exponent * variance) + drift;
                exp((self.exponent * moved).min(30.0))
            };
            let growth = |level: f64| (1.0 + gearing * (level - 1.0) / self.exponent).max(0.5);
            let weight = |level: f64| gearing * level / growth(level);
            let drifts = |own: [f64; 3]| -> [f64; 3] {
                std::array::from_fn(|time| covariance::dot(sums[time], by) + own[time] * variance)
            };
            let whole = |[today, middle, end]: [f64; 3]| (today + 4.0 * middle + end) / 6.0;
            let mut own = [*gearing; 3];
            let [today, middle, end] = drifts(own);
            own[1] = weight(level(0.5, (5.0 * today + 8.0 * middle - end) / 24.0));
            own[2] = weight(level(1.0, whole(drifts(own))));
            discount /= growth(level(1.0, whole(drifts(own))));
            value += paid * (1.0 - discount);
            for (sum, own) in sums.iter_mut().zip(own) {
                *sum = each(|factor| sum[factor] + own * by[factor]);
            }
        }
        value
    }
}

/// The mean size of a rising `value` of a standard normal number: the trapezoid rule from its root,
/// with Euler and Maclaurin's terms for the kink there.
fn mean_size(value: &dyn Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 0.7;
    let search = Search { guess: 0.0, step: 0.2, limits: -4.0..=4.0, tolerance: 1e-8 };
    let root = search.solve_plain(value).unwrap_or(0.0);
    let at = |node: i32| root + STEP * f64::from(node);
    let sum: f64 = (-7..=7).map(|node| value(at(node)).abs() * normal::density(at(node))).sum();
    let slope = (value(root + 0.01) - value(root - 0.01)) / 0.02 * normal::density(root);
    let square = STEP * STEP;
    STEP * sum + slope * square * (1.0 / 6.0 + square / 120.0 + square * square / 1008.0)
}
