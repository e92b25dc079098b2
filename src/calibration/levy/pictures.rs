//! What it takes to draw the fits against the data.

use serde::Serialize;
use statrs::distribution::{Continuous, Normal};
use statrs::statistics::Statistics;

use super::Distribution;
use crate::math::interpolate::linear;
use crate::math::statistics::{percentile, sorted};
use crate::math::{exp, ln};

/// Points of the curves in each bar of the histogram.
const POINTS_PER_BAR: usize = 5;
const BARS: usize = 25;

/// Densities at one size of change.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DensityPoint {
    /// The change in the yield's logarithm.
    pub change: f64,
    /// The height of the histogram's bar, if this is the middle of one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub histogram: Option<f64>,
    /// The data smoothed by a normal kernel of Silverman's width.
    pub kernel: f64,
    /// The normal fit.
    pub normal: f64,
    /// The normal inverse Gaussian fit.
    pub nig: f64,
    /// The variance gamma fit.
    pub variance_gamma: f64,
}

/// One quantile of the changes, in the data and in each fit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct QuantilePoint {
    pub observed: f64,
    pub normal: f64,
    pub nig: f64,
    pub variance_gamma: f64,
}

pub(super) fn densities(changes: &[f64], fits: &[Distribution; 3]) -> Vec<DensityPoint> {
    let (changes, count, deviation) =
        (sorted(changes.to_vec()), changes.len() as f64, changes.population_std_dev());
    let quartiles = (percentile(&changes, 0.75) - percentile(&changes, 0.25)) / 1.34;
    let bandwidth = 0.9
        * if quartiles > 0.0 { quartiles.min(deviation) } else { deviation }
        * exp(-0.2 * ln(count));
    let (low, high) = (percentile(&changes, 0.001), percentile(&changes, 0.999));
    let bar = (high - low).max(deviation) / (BARS - 1) as f64;
    let point = |index: usize| {
        let change =
            low + bar * (index as f64 - (POINTS_PER_BAR / 2) as f64) / POINTS_PER_BAR as f64;
        let below = |edge: f64| changes.partition_point(|each| *each < edge) as f64;
        let [normal, nig, variance_gamma] = fits.each_ref().map(|fit| exp(fit.log_density(change)));
        DensityPoint {
            change,
            histogram: (index % POINTS_PER_BAR == POINTS_PER_BAR / 2)
                .then(|| (below(change + 0.5 * bar) - below(change - 0.5 * bar)) / (count * bar)),
            kernel: changes
                .iter()
                .map(|each| Normal::standard().pdf((each - change) / bandwidth))
                .sum::<f64>()
                / (count * bandwidth),
            normal,
            nig,
            variance_gamma,
        }
    };
    (0..BARS * POINTS_PER_BAR).map(point).collect()
}

pub(super) fn quantiles(changes: &[f64], fits: &[Distribution; 3]) -> Vec<QuantilePoint> {
    let (average, deviation) = (changes.mean(), changes.population_std_dev());
    // Cells widen away from the middle, out to thirty deviations.
    let edges: Vec<f64> = (-1000..=1000)
        .map(|step| average + 0.4 * deviation * libm::sinh(f64::from(step) / 200.0))
        .collect();
    let inverses = fits.each_ref().map(|fit| {
        let mut total = 0.0;
        let cell = |cell: &[f64]| {
            total += exp(fit.log_density(0.5 * (cell[0] + cell[1]))) * (cell[1] - cell[0]);
            (total, cell[1])
        };
        let cumulative: Vec<_> = edges.windows(2).map(cell).collect();
        move |share: f64| linear(&cumulative, share * total).0
    });
    let (changes, points) = (sorted(changes.to_vec()), changes.len().min(250));
    let point = |index: usize| {
        let share = (index as f64 + 0.5) / points as f64;
        let [normal, nig, variance_gamma] = inverses.each_ref().map(|inverse| inverse(share));
        QuantilePoint { observed: percentile(&changes, share), normal, nig, variance_gamma }
    };
    (0..points).map(point).collect()
}
