//! Tests of whether a series behaves alike throughout.

use rand::RngExt;
use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};
use statrs::statistics::Statistics;

use crate::math::linear::Regression;
use crate::math::ln;
use crate::math::random::{self, NormalTable};
use crate::math::statistics::{percentile, sorted};

const REPLICATES: u32 = 1000;

/// One test on the yields themselves, and on the changes in their logarithm.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BothSeries {
    /// On the yields.
    pub levels: TestResult,
    /// On the changes.
    pub changes: TestResult,
}

/// The outcome of a statistical test.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TestResult {
    /// The test's statistic.
    pub statistic: f64,
    /// The chance of one as extreme, if the test's null hypothesis holds.
    pub p_value: f64,
    /// The standard error of a bootstrapped p-value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub p_value_error: Option<f64>,
    /// How many lagged changes Dickey-Fuller's regression has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lags: Option<usize>,
    /// For Dickey-Fuller, the statistics below which a unit root is rejected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical_values: Option<CriticalValues>,
}

/// A test's critical values, by their level of significance.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct CriticalValues {
    pub one_percent: f64,
    pub five_percent: f64,
    pub ten_percent: f64,
}

impl CriticalValues {
    /// MacKinnon's (2010) polynomials in `1/rows`, for one series with a constant.
    fn of_dickey_fuller(rows: usize) -> Self {
        let at =
            |terms: [f64; 4]| terms.iter().rev().fold(0.0, |sum, term| sum / rows as f64 + term);
        Self {
            one_percent: at([-3.43035, -6.5393, -16.786, -79.433]),
            five_percent: at([-2.86154, -2.8903, -4.234, -40.04]),
            ten_percent: at([-2.56677, -1.5384, -2.809, 0.0]),
        }
    }
}

/// With a constant, and the lags that AIC prefers among up to `⌈12·(n/100)^¼⌉`.
pub(super) fn dickey_fuller(series: &[f64]) -> Option<TestResult> {
    let changes: Vec<f64> = series.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let most = ((12.0 * (series.len() as f64 / 100.0).sqrt().sqrt()).ceil() as usize)
        .min(series.len() / 2 - 2);
    // Centring changes no slope, and keeps the level from being collinear with the constant.
    let average = series.mean();
    let regress = |lags: usize, skipped: usize| {
        let levels = series[skipped..changes.len()].iter().map(|level| level - average).collect();
        let mut columns = vec![levels, vec![1.0; changes.len() - skipped]];
        columns.extend((1..=lags).map(|lag| changes[skipped - lag..changes.len() - lag].to_vec()));
        Regression::new(&columns, &changes[skipped..])
    };
    let aic = |lags| {
        Some((
            (changes.len() - most) as f64 * ln(regress(lags, most)?.squared_error)
                + 2.0 * lags as f64,
            lags,
        ))
    };
    let (_, lags) = (0..=most).filter_map(aic).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let fit = regress(lags, lags)?;
    let statistic = Some(fit.coefficients[0] / fit.standard_errors[0])
        .filter(|statistic| statistic.is_finite())?;
    Some(TestResult {
        statistic,
        p_value: mackinnon(statistic),
        p_value_error: None,
        lags: Some(lags),
        critical_values: Some(CriticalValues::of_dickey_fuller(changes.len() - lags)),
    })
}

/// MacKinnon's (1994) response surface for one series with a constant.
fn mackinnon(statistic: f64) -> f64 {
    let coefficients: &[f64] = match statistic {
        ..-18.83 => return 0.0,
        ..=-1.61 => &[2.1659, 1.4412, 0.038269],
        ..=2.74 => &[1.7339, 0.93202, -0.12745, -0.010368],
        _ => return 1.0,
    };
    Normal::standard()
        .cdf(coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * statistic + coefficient))
}

/// The largest gap, over all dates and levels, between the distribution so far and the whole:
/// `max |Σ_(i≤k) (1[Xᵢ ≤ x] − F(x))|/√n`. Its p-value comes from giving each term a normal multiplier.
/// A long series is compared at fewer levels, which keeps the work in proportion to its length.
pub(super) fn change_point(series: &[f64], seed: u32) -> TestResult {
    let (count, in_order) = (series.len() as f64, sorted(series.to_vec()));
    let levels = (60_000 / series.len()).max(12).min(series.len());
    let levels: Vec<f64> = (0..levels)
        .map(|level| percentile(&in_order, (level as f64 + 0.5) / levels as f64))
        .collect();
    let shares: Vec<f64> = levels
        .iter()
        .map(|level| in_order.partition_point(|value| value <= level) as f64 / count)
        .collect();
    let term = |value: f64| {
        levels.iter().zip(&shares).map(move |(level, share)| f64::from(value <= *level) - share)
    };
    let terms: Vec<f64> = series.iter().flat_map(|value| term(*value)).collect();

    let largest_gap = |multipliers: &[f64]| {
        let rows = || terms.chunks(levels.len()).zip(multipliers);
        let mut drift = vec![0.0; levels.len()];
        for (row, multiplier) in rows() {
            drift.iter_mut().zip(row).for_each(|(sum, term)| *sum += multiplier / count * term);
        }
        let (mut sums, mut largest) = (vec![0.0; levels.len()], vec![0.0; levels.len()]);
        for (row, multiplier) in rows() {
            for (((sum, largest), term), drift) in
                sums.iter_mut().zip(&mut largest).zip(row).zip(&drift)
            {
                *sum += multiplier * term - drift;
                *largest = if f64::abs(*sum) > *largest { f64::abs(*sum) } else { *largest };
            }
        }
        largest.into_iter().fold(0.0, f64::max) / count.sqrt()
    };
    let (statistic, mut stream) = (largest_gap(&vec![1.0; series.len()]), random::stream(seed, 0));
    let exceeds = |_: &u32| {
        let multipliers = (&mut stream).sample_iter(NormalTable::get()).take(series.len());
        largest_gap(&multipliers.collect::<Vec<_>>()) >= statistic
    };
    let p_value = (0..REPLICATES).filter(exceeds).count() as f64 / f64::from(REPLICATES);
    let p_value_error = Some((p_value * (1.0 - p_value) / f64::from(REPLICATES)).sqrt());
    TestResult { statistic, p_value, p_value_error, lags: None, critical_values: None }
}
