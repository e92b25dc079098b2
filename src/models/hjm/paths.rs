//! The state's paths, with each variance held over a short step.
//!
//! Within a step the model is then Gaussian, and `Y` gains exactly the variance that `X` does. So bond
//! prices are martingales whatever the step, and whether or not a variance was cut off at zero.

use std::ops::Range;

use super::{HjmFactor, StochasticHjm};
use crate::market::DiscountCurve;
use crate::math::lanes::{self, Lanes, splat};
use crate::math::{decay_integral, exp};
use crate::models::{BondHandle, ByBond, Paths, RateVariance, TimeGrid};

/// `X₁, X₂, Y₁₁, Y₁₂, Y₂₂` and `v`.
const PER_FACTOR: usize = 6;

/// After the factors: the logarithm of `1/(numeraire·P(0, t))`, and the count of negative variances.
const SHARED: usize = 2;

struct Step {
    years: f64,
    forward: f64,
    factors: Vec<FactorStep>,
}

struct FactorStep {
    decay: f64,
    half_decay: f64,
    loadings: [f64; 2],
    /// The share of `v`'s distance from its mean that is left after the step, and after half of it.
    reversion: f64,
    half_reversion: f64,
    /// `v`'s deviation per unit of `√V`.
    shock: f64,
}

struct Observation {
    steps: Range<usize>,
    /// By maturity, and then by factor.
    loadings: ByBond<Vec<[f64; 2]>>,
}

pub(crate) struct HjmPaths {
    model: StochasticHjm,
    steps: Vec<Step>,
    dates: Vec<Observation>,
}

impl HjmPaths {
    pub(crate) fn new(
        model: &StochasticHjm,
        curve: &DiscountCurve,
        grid: &TimeGrid,
        steps_per_year: u32,
    ) -> Self {
        let (mut steps, mut dates, mut start) = (Vec::new(), Vec::new(), 0.0);
        for date in &grid.dates {
            let (first, count) =
                (steps.len(), (0.99 * (date.time - start) * f64::from(steps_per_year)).ceil());
            let years = (date.time - start) / count;
            let factor = |factor: &HjmFactor| FactorStep {
                decay: exp(-factor.gamma * years),
                half_decay: exp(-0.5 * factor.gamma * years),
                loadings: factor.bond_loadings(years),
                reversion: exp(-factor.kappa * years),
                half_reversion: exp(-0.5 * factor.kappa * years),
                shock: factor.sigma * decay_integral(2.0 * factor.kappa, years).sqrt(),
            };
            for from in (0..count as u32).map(|index| start + f64::from(index) * years) {
                steps.push(Step {
                    years,
                    forward: curve.term_rate(from, from + years),
                    factors: model.factors.iter().map(factor).collect(),
                });
            }
            let loadings = |maturity: &f64| {
                model
                    .factors
                    .iter()
                    .map(|factor| factor.bond_loadings(maturity - date.time))
                    .collect()
            };
            dates.push(Observation {
                steps: first..steps.len(),
                loadings: date.maturities.0.iter().map(loadings).collect(),
            });
            start = date.time;
        }
        Self { model: model.clone(), steps, dates }
    }

    fn short_rate(&self, forward: f64, state: &[Lanes]) -> Lanes {
        let parts = self.model.factors.iter().zip(state.chunks_exact(PER_FACTOR));
        parts.fold(splat(forward), |rate, (factor, own)| {
            rate + splat(factor.alpha0) * own[0] + splat(factor.alpha1) * own[1]
        })
    }

    /// Capped, because a variance that feeds on the rate can explode once the path is worthless.
    fn variance(&self, rate: Lanes, v: Lanes) -> Lanes {
        splat(self.model.rate_weight) * rate.fast_min(splat(10.0))
            + splat(self.model.variance_weight) * v.fast_min(splat(1e6))
    }
}

/// `Y·β`, and `β·X + ½·βᵀ·Y·β`.
#[inline(always)]
fn exposure([a, b]: [f64; 2], own: &[Lanes]) -> ([Lanes; 2], Lanes) {
    let (a, b) = (splat(a), splat(b));
    let pull = [a * own[2] + b * own[3], a * own[3] + b * own[4]];
    (pull, a * (own[0] + splat(0.5) * pull[0]) + b * (own[1] + splat(0.5) * pull[1]))
}

impl Paths for HjmPaths {
    fn brownian_factors(&self) -> usize {
        2 * self.model.factors.len()
    }

    fn steps(&self, date: usize) -> Range<usize> {
        self.dates[date].steps.clone()
    }

    fn start(&self) -> Vec<Lanes> {
        let factors =
            self.model.factors.iter().flat_map(|factor| [0.0, 0.0, 0.0, 0.0, 0.0, factor.v0]);
        factors.chain([0.0; SHARED]).map(splat).collect()
    }

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]) {
        let (Step { years, forward, factors }, count) =
            (&self.steps[step], self.model.factors.len());
        let rate = self.short_rate(*forward, state);
        let (own, shared) = state.split_at_mut(count * PER_FACTOR);
        let (mut is_negative, dt) = (splat(0.0), splat(*years));
        for (index, own) in own.chunks_exact_mut(PER_FACTOR).enumerate() {
            let (factor, constants) = (&self.model.factors[index], &factors[index]);
            let excess = own[5] - splat(factor.theta);
            // Full truncation: the state may go below zero and come back, but only its positive part acts.
            let variance =
                self.variance(rate, splat(factor.theta) + splat(constants.half_reversion) * excess);
            is_negative |= variance.simd_lt(splat(0.0));
            let root = variance.fast_max(splat(0.0)).sqrt();

            let (pull, exponent) = exposure(constants.loadings, own);
            shared[0] -= exponent;
            // The shock is placed in the middle of the step, and has decayed for half of it.
            let first = root * splat(constants.half_decay * years.sqrt());
            let second = first * splat(0.5 * years);
            let (decay, square) =
                (splat(constants.decay), splat(constants.decay * constants.decay));
            let (x1, x2, y12) = (own[0] + pull[0], own[1] + pull[1], own[3] + dt * own[2]);
            own[0] = decay * x1 + first * normals[index];
            own[1] = decay * (x2 + dt * x1) + second * normals[index];
            own[4] = square * (own[4] + dt * (own[3] + y12)) + second * second;
            own[3] = square * y12 + first * second;
            own[2] = square * own[2] + first * first;
            let noise = splat(factor.rho) * normals[index]
                + splat((1.0 - factor.rho * factor.rho).sqrt()) * normals[count + index];
            own[5] = splat(factor.theta)
                + splat(constants.reversion) * excess
                + splat(constants.shock) * root * noise;
        }
        shared[1] += is_negative & splat(1.0);
    }

    fn bonds(&self, date: usize, state: &[Lanes], out: &mut ByBond<Lanes>) {
        out.set(self.dates[date].loadings.0.iter().map(|loadings| {
            let factors = loadings.iter().zip(state.chunks_exact(PER_FACTOR));
            let log = factors.fold(state[state.len() - SHARED], |log, (loadings, own)| {
                log - exposure(*loadings, own).1
            });
            lanes::exp(log.fast_max(splat(-300.0)).fast_min(splat(100.0)))
        }));
    }

    fn years_held(&self, date: usize) -> f64 {
        self.steps[..self.dates[date].steps.end].last().map_or(0.0, |step| step.years)
    }

    fn rate_variance(&self, date: usize, state: &[Lanes], accrual: f64) -> RateVariance {
        let Observation { steps, loadings } = &self.dates[date];
        let rate = self.short_rate(
            self.steps.get(steps.end.saturating_sub(1)).map_or(0.0, |step| step.forward),
            state,
        );
        let part = |([loading, _], own): (&[f64; 2], &[Lanes])| {
            splat(loading * loading) * self.variance(rate, own[5]).fast_max(splat(0.0))
        };
        let parts =
            loadings[BondHandle::DEPOSIT].iter().zip(state.chunks_exact(PER_FACTOR)).map(part);
        RateVariance {
            shift: 1.0 / accrual,
            per_year: parts.fold(splat(0.0), |sum, part| sum + part),
        }
    }

    fn truncated(&self, state: &[Lanes]) -> Option<Lanes> {
        Some(state[state.len() - 1] / splat(self.steps.len().max(1) as f64))
    }

    fn work(&self) -> f64 {
        (70 * self.steps.len() * self.model.factors.len()) as f64
    }
}
