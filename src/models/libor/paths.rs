//! The forwards' paths under the spot measure, by one predictor-corrector step for each period.

use std::ops::Range;

use super::reduction::reduce;
use super::{FactorReduction, Libor};
use crate::base::{Error, ErrorCode, Result};
use crate::market::DiscountCurve;
use crate::math::interpolate::linear;
use crate::math::lanes::{self, Lanes, splat};
use crate::math::ln;
use crate::math::statistics::sorted;
use crate::models::{Itinerary, Paths};

const MOST_FORWARDS: usize = 200;

/// Factors are handled this many at a time, so that their running sums stay in registers.
const BATCH: usize = 4;

/// Plain CEV has unbounded relative volatility near zero, which no finite step can follow.
const MOST_AMPLIFICATION: f64 = 10.0;

/// The forwards' dates and factor loadings, which do not depend on the curve.
pub(crate) struct Tenor {
    /// Forward `k` runs from `times[k]` to `times[k + 1]`. The first is fixed today.
    times: Vec<f64>,
    /// From the second forward on.
    loadings: Vec<Vec<f64>>,
    pub(crate) reduction: FactorReduction,
}

impl Tenor {
    /// A forward runs between each two of the product's dates, for at most about a year.
    pub(crate) fn new(model: &Libor, itinerary: &Itinerary) -> Result<Self> {
        let mut dates = sorted(
            itinerary
                .stops
                .iter()
                .map(|stop| stop.time)
                .chain(itinerary.payment_times.iter().copied())
                .collect(),
        );
        dates.dedup();
        let mut times = vec![0.0];
        for span in dates.windows(2) {
            let count = (0.98 * (span[1] - span[0])).ceil();
            times.extend(
                (1..count as u32)
                    .map(|index| span[0] + (span[1] - span[0]) * f64::from(index) / count),
            );
            times.push(span[1]);
        }
        if times.len() > MOST_FORWARDS + 1 {
            let accepted = format!(
                "at most {MOST_FORWARDS} payment and exercise dates, under the LIBOR market model"
            );
            return Err(Error::new(ErrorCode::TooMuchWork, "product", times.len() - 1, accepted));
        }
        let moving = times.get(1..times.len() - 1).unwrap_or(&[]);
        let (loadings, reduction) = reduce(&model.correlation.between(moving), model.rank);
        Ok(Self { times, loadings, reduction })
    }
}

/// One forward's constants.
#[derive(Clone, Copy)]
struct Forward {
    accrual: f64,
    /// `1/accrual − displacement`, so that a period's growth is `accrual` times this plus the displaced rate.
    base: f64,
    /// The displaced rate today.
    initial: f64,
    /// `accrual` over today's growth in the period.
    scale: f64,
    /// The most that CEV may multiply its volatility by, as a logarithm.
    ceiling: f64,
}

/// The move to the next date, for the forwards that are not yet fixed.
struct Step {
    /// For each batch of factors and then each forward, the loadings times the deviation over the step.
    loadings: Vec<[f64; BATCH]>,
    variances: Vec<f64>,
}

/// The state is each displaced forward, then each one's logarithm relative to today, and then working space.
/// The forwards are kept as they were fixed, so they also give the numeraire.
pub(crate) struct LiborPaths {
    forwards: Vec<Forward>,
    steps: Vec<Step>,
    /// Each stop's index among the dates, and each of its maturities' places among them.
    stops: Vec<(usize, Vec<f64>)>,
    factors: usize,
    displacement: f64,
    /// CEV's exponent, less one.
    elasticity: f64,
}

impl LiborPaths {
    pub(crate) fn new(
        model: &Libor,
        tenor: &Tenor,
        curve: &DiscountCurve,
        itinerary: &Itinerary,
    ) -> Result<Self> {
        let (times, factors) = (&tenor.times, tenor.reduction.factors.max(1));
        let elasticity = model.cev.map_or(0.0, |cev| cev.exponent - 1.0);
        let forward = |span: &[f64]| {
            let (accrual, growth) =
                (span[1] - span[0], curve.discount(span[0]) / curve.discount(span[1]));
            let rate = (growth - 1.0) / accrual;
            let initial = rate + model.displacement;
            if initial <= 0.0 && span[0] > 0.0 {
                let accepted = format!(
                    "forward rates above {}, but this one is for {:.2} years ahead; a displaced skew allows lower",
                    -model.displacement, span[0]
                );
                return Err(Error::new(
                    ErrorCode::NegativeForwards,
                    "market.curve",
                    rate,
                    accepted,
                ));
            }
            let limit = model.cev.and_then(|cev| cev.limit).filter(|_| initial > 0.0);
            let ceiling = limit
                .map_or(f64::INFINITY, |limit| elasticity * ln(limit / initial))
                .min(ln(MOST_AMPLIFICATION));
            Ok(Forward {
                accrual,
                base: 1.0 / accrual - model.displacement,
                initial,
                scale: accrual / growth,
                ceiling,
            })
        };
        let forwards: Vec<_> = times.windows(2).map(forward).collect::<Result<_>>()?;

        let step = |index: usize| {
            let alive = index + 1..forwards.len();
            let variance = |k: usize| {
                model.surface.variance((times[k], times[k + 1]), times[index], times[index + 1])
            };
            let variances: Vec<f64> = alive.clone().map(variance).collect();
            let mut loadings = Vec::new();
            for first in (0..factors).step_by(BATCH) {
                let loading = |k: usize, factor: usize| {
                    tenor.loadings[k - 1].get(first + factor).unwrap_or(&0.0)
                };
                loadings.extend(alive.clone().zip(&variances).map(|(k, variance)| {
                    std::array::from_fn(|factor| loading(k, factor) * variance.sqrt())
                }));
            }
            Step { loadings, variances }
        };
        let places: Vec<_> =
            times.iter().enumerate().map(|(index, time)| (*time, index as f64)).collect();
        let stop = |stop: &crate::models::Stop| {
            (
                times.partition_point(|time| *time < stop.time),
                stop.maturities.iter().map(|time| linear(&places, *time).0).collect(),
            )
        };
        let steps = (0..forwards.len()).map(step).collect();
        Ok(Self {
            forwards,
            steps,
            stops: itinerary.stops.iter().map(stop).collect(),
            factors,
            displacement: model.displacement,
            elasticity,
        })
    }

    fn amplification(&self, forward: &Forward, log: Lanes) -> Lanes {
        lanes::exp((splat(self.elasticity) * log).fast_min(splat(forward.ceiling)))
    }
}

/// Adds `Σ_f bₖf·(start_f + Σ_(j≤k) wⱼ·bⱼf)` to each sum: the shock, and the spot measure's drift.
#[inline(always)]
fn add_drifts(
    loadings: &[[f64; BATCH]],
    mut running: [Lanes; BATCH],
    weights: &[Lanes],
    sums: &mut [Lanes],
) {
    for ((loadings, weight), sum) in loadings.iter().zip(weights).zip(sums) {
        let [a, b, c, d] =
            [splat(loadings[0]), splat(loadings[1]), splat(loadings[2]), splat(loadings[3])];
        running = [
            running[0] + *weight * a,
            running[1] + *weight * b,
            running[2] + *weight * c,
            running[3] + *weight * d,
        ];
        *sum += (running[0] * a + running[1] * b) + (running[2] * c + running[3] * d);
    }
}

/// `δ·φ(F)/(1 + δ·F)`, but for CEV's amplification.
#[inline(always)]
fn weight_of(forward: &Forward, rate: Lanes) -> Lanes {
    rate / (splat(forward.base) + rate)
}

impl Paths for LiborPaths {
    fn drivers(&self) -> usize {
        self.factors
    }

    fn steps(&self, stop: usize) -> Range<usize> {
        self.stops[stop.saturating_sub(1)].0..self.stops[stop].0
    }

    fn start(&self) -> Vec<Lanes> {
        let mut state: Vec<_> =
            self.forwards.iter().map(|forward| splat(forward.initial)).collect();
        state.resize(5 * self.forwards.len(), splat(0.0));
        state
    }

    fn advance(&self, step: usize, state: &mut [Lanes], normals: &[Lanes]) {
        let (Step { loadings, variances }, forwards) =
            (&self.steps[step], &self.forwards[step + 1..]);
        let mut parts =
            state.chunks_exact_mut(self.forwards.len()).map(|part| &mut part[step + 1..]);
        let [Some(rates), Some(logs), Some(weights), Some(sums), Some(scales)] =
            std::array::from_fn(|_| parts.next())
        else {
            return;
        };
        let (count, is_cev) = (forwards.len(), self.elasticity != 0.0);
        if count == 0 {
            return;
        }
        let (rates, logs, weights, sums, scales, variances) = (
            &mut rates[..count],
            &mut logs[..count],
            &mut weights[..count],
            &mut sums[..count],
            &mut scales[..count],
            &variances[..count],
        );

        for k in 0..count {
            (weights[k], sums[k]) = (weight_of(&forwards[k], rates[k]), splat(0.0));
            if is_cev {
                scales[k] = self.amplification(&forwards[k], logs[k]);
                weights[k] *= scales[k];
            }
        }
        for (loadings, normals) in loadings.chunks_exact(count).zip(normals.chunks(BATCH)) {
            add_drifts(
                loadings,
                std::array::from_fn(|factor| *normals.get(factor).unwrap_or(&splat(0.0))),
                weights,
                sums,
            );
        }
        // Predict, and keep how much each weight changed.
        for k in 0..count {
            let scale = if is_cev { scales[k] } else { splat(1.0) };
            let change = scale * (sums[k] - splat(0.5 * variances[k]) * scale);
            // Rates can explode under this measure. By then the numeraire has made the path worthless.
            rates[k] = (rates[k] * lanes::exp_of_step(change)).fast_min(splat(1e4));
            sums[k] = splat(0.0);
            if is_cev {
                logs[k] += change;
            }
        }
        for k in 0..count {
            let weight = weight_of(&forwards[k], rates[k]);
            weights[k] =
                splat(0.5) * (if is_cev { weight * scales[k] } else { weight } - weights[k]);
        }
        for loadings in loadings.chunks_exact(count) {
            add_drifts(loadings, [splat(0.0); BATCH], weights, sums);
        }
        // Correct by half the change in drift, which is small enough for a short series.
        for k in 0..count {
            let change = if is_cev { sums[k] * scales[k] } else { sums[k] };
            rates[k] *= splat(1.0) + change * (splat(1.0) + splat(0.5) * change);
            if is_cev {
                logs[k] += change;
            }
        }
    }

    fn bonds(&self, stop: usize, state: &[Lanes], out: &mut [Lanes]) {
        let growth =
            |k: usize| (splat(self.forwards[k].base) + state[k]) * splat(self.forwards[k].scale);
        let (mut product, mut reached) = (splat(1.0), 0);
        for (bond, place) in out.iter_mut().zip(&self.stops[stop].1) {
            let whole = *place as usize;
            if whole < reached {
                (product, reached) = (splat(1.0), 0);
            }
            product = (reached..whole)
                .fold(product, |product, k| product * growth(k))
                .fast_min(splat(1e200));
            reached = whole;
            // Between dates, a blend of two martingales is a martingale.
            *bond = splat(1.0) / product;
            if *place > whole as f64 {
                *bond *= splat(1.0 - place.fract()) + splat(place.fract()) / growth(whole);
            }
        }
    }

    fn wander(&self, stop: usize, state: &[Lanes], _: f64) -> (f64, Lanes) {
        let date = self.stops[stop].0;
        let last_step = date.checked_sub(1).and_then(|step| {
            Some(self.steps[step].variances.first()? / self.forwards[step].accrual)
        });
        let scale = self.forwards.get(date).map_or(splat(1.0), |forward| {
            self.amplification(forward, state[self.forwards.len() + date])
        });
        (self.displacement, splat(last_step.unwrap_or(0.0)) * scale * scale)
    }

    fn work(&self) -> f64 {
        self.steps
            .iter()
            .map(|step| 32.0 * step.loadings.len() as f64 + 50.0 * step.variances.len() as f64)
            .sum()
    }
}
