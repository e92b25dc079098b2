//! The distribution of the loss, by simulation.

use rand::Rng;
use serde::Serialize;
use statrs::statistics::Statistics;

use super::{BASIS_POINTS, RiskAtYield, Terms, excess_growth};
use crate::math::interpolate::linear;
use crate::math::statistics::{percentile, sorted};
use crate::math::{exp, exp_m1, ln, random};

const PATHS_PER_STREAM: u32 = 1024;
const BINS: usize = 30;

/// The shortfall at the horizon, in basis points of what was promised, over simulated paths.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LossDistribution {
    /// The mean. It estimates the risk by another method, and if anything from below.
    pub mean_bp: f64,
    /// The standard error of `meanBp`.
    pub mean_error_bp: f64,
    /// The probability of any loss.
    pub probability: f64,
    /// The standard error of `probability`.
    pub probability_error: f64,
    /// Half of all outcomes are no worse than this.
    pub median_bp: f64,
    /// 95% are no worse than this.
    pub percentile95_bp: f64,
    /// 99% are no worse than this.
    pub percentile99_bp: f64,
    /// The largest standard error of those three.
    pub percentile_error_bp: f64,
    /// The losses by size, leaving out paths with none.
    pub bins: Vec<LossBin>,
}

/// Losses of about one size.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LossBin {
    /// The middle of the bin.
    pub loss_bp: f64,
    /// The probability of a loss in it.
    pub probability: f64,
}

/// One simulated history of the market yield.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct YieldPath {
    /// Times from issue, until the call or the last call date.
    pub years: Vec<f64>,
    /// The yield at each.
    pub yields: Vec<f64>,
    /// Whether it ends in a call.
    pub called: bool,
}

/// For each bond in turn and each of its dates, pairs of the bond's `x` and the `x` below which it is called.
pub(crate) struct Rule(pub(super) Vec<Vec<Vec<(f64, f64)>>>);

impl Rule {
    pub(crate) fn of_one_call(risk: &RiskAtYield) -> Self {
        let threshold = |rate: f64| vec![(0.0, ln(rate / risk.starting_yield))];
        Self(vec![
            risk.critical_yields
                .iter()
                .map(|critical| threshold(critical.critical_yield))
                .collect(),
        ])
    }

    fn loss(&self, terms: &Terms, start: f64, stream: &mut impl Rng) -> f64 {
        // `date` only grows, since each bond's dates begin one non-call period after the last one's.
        let (mut x, mut bought_at, mut log_share, mut date) = (0.0, 0.0, 0.0, 0);
        for (earlier, thresholds) in self.0.iter().enumerate() {
            let mut step = terms.non_call;
            loop {
                let Some(threshold) = thresholds.get(date) else { return -exp_m1(log_share) };
                x += terms.levy.sample(std::mem::replace(&mut step, terms.every), stream);
                if x < linear(threshold, bought_at).0.min(bought_at) {
                    break;
                }
                date += 1;
            }
            let left = terms.horizon - terms.dates(earlier).time(date);
            log_share += left * (excess_growth(start, x) - excess_growth(start, bought_at));
            bought_at = x;
        }
        -exp_m1(log_share)
    }
}

pub(crate) fn loss_distribution(
    terms: &Terms,
    start: f64,
    rule: &Rule,
    (seed, paths): (u32, u32),
) -> LossDistribution {
    let mut losses = Vec::with_capacity(paths as usize);
    for first in (0..paths).step_by(PATHS_PER_STREAM as usize) {
        let mut stream = random::stream(seed, u64::from(first));
        let block = first..paths.min(first + PATHS_PER_STREAM);
        losses.extend(block.map(|_| BASIS_POINTS * rule.loss(terms, start, &mut stream) + 0.0));
    }
    let (losses, count) = (sorted(losses), f64::from(paths));
    let losing = &losses[losses.partition_point(|loss| *loss <= 0.0)..];
    let share_error = |share: f64| (share * (1.0 - share) / count).sqrt();
    let percentile_error = |share| {
        0.5 * (percentile(&losses, share + share_error(share))
            - percentile(&losses, share - share_error(share)))
    };

    let width = losing.last().map_or(0.0, |worst| worst / BINS as f64);
    let bin = |index: usize| {
        let below = |edge: usize| {
            if edge == BINS {
                losing.len()
            } else {
                losing.partition_point(|loss| *loss < edge as f64 * width)
            }
        };
        LossBin {
            loss_bp: (index as f64 + 0.5) * width,
            probability: (below(index + 1) - below(index)) as f64 / count,
        }
    };
    LossDistribution {
        mean_bp: losses.iter().mean(),
        mean_error_bp: (losses.iter().population_variance() / count).sqrt(),
        probability: losing.len() as f64 / count,
        probability_error: share_error(losing.len() as f64 / count),
        median_bp: percentile(&losses, 0.5),
        percentile95_bp: percentile(&losses, 0.95),
        percentile99_bp: percentile(&losses, 0.99),
        percentile_error_bp: [0.5, 0.95, 0.99]
            .map(percentile_error)
            .into_iter()
            .fold(0.0, f64::max),
        bins: (0..if losing.is_empty() { 0 } else { BINS }).map(bin).collect(),
    }
}

/// A few paths to draw, with steps of about a quarter.
pub(crate) fn sample_paths(terms: &Terms, risk: &RiskAtYield, seed: u32) -> Vec<YieldPath> {
    let mut stream = random::stream(seed, u64::MAX);
    let path = |_| {
        let mut path =
            YieldPath { years: vec![0.0], yields: vec![risk.starting_yield], called: false };
        let (mut time, mut rate) = (0.0, risk.starting_yield);
        for critical in &risk.critical_yields {
            let steps = (4.0 * (critical.years - time)).ceil().max(1.0);
            let step = (critical.years - time) / steps;
            for _ in 0..steps as u32 {
                (time, rate) = (time + step, rate * exp(terms.levy.sample(step, &mut stream)));
                path.years.push(time);
                path.yields.push(rate);
            }
            path.called = rate < critical.critical_yield;
            if path.called {
                break;
            }
        }
        path
    };
    (0..24).map(path).collect()
}
