//! When to exercise: a regression of the gain on what can be seen.
//!
//! One fit over all paths finds the boundary roughly. A second, on the paths nearest to it, places it. Both
//! also take in the longest bond's later move, which cannot be foreseen and so only soaks up noise.

use serde::{Deserialize, Serialize};

use super::payoffs::{HORIZONS, Regressors};
use super::{Basis, Settings};
use crate::math::lanes::{self, Lanes, splat};
use crate::math::linear::{Inverse, Matrix};
use crate::math::simd::{self, Vector, Vectorised};
use crate::math::statistics::{percentile, sorted};

const REGRESSORS: usize = 3;

/// The longest bond's move, alone and times the swap rate.
const CONTROLS: usize = 2;

/// Degree four in three rates, a constant, and the coupons' values.
const MOST_TERMS: usize = 36 + HORIZONS + CONTROLS;

/// The share of paths that the second fit uses.
const NEAR_SHARE: f64 = 0.4;

/// One decision's rule.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct ExerciseRule {
    /// These two standardise the regressors.
    means: [f64; REGRESSORS],
    inverse_deviations: [f64; REGRESSORS],
    /// The coefficients of the fit over all paths.
    rough: Vec<f64>,
    /// Those of the second fit, which serves where the first gives a gain within `nearness` of zero.
    near: Vec<f64>,
    nearness: f64,
    /// The second fit again, on half of its paths. It differs from that as much as that does from the truth.
    check: Vec<f64>,
}

/// Four training paths at one decision.
pub(super) struct RegressionSample {
    pub(super) regressors: Regressors,
    /// By exercising, as it turned out.
    pub(super) gain: Lanes,
    /// The longest bond's move until the security would otherwise end, in the same unit.
    pub(super) control: Lanes,
    /// 1 where there is a decision to make.
    pub(super) weight: Lanes,
}

pub(super) struct BasisFunctions {
    basis: Basis,
    /// Each term's degree in each regressor.
    terms: Vec<[usize; REGRESSORS]>,
    /// How many of the coupons' values are used.
    horizons: usize,
}

/// What a rule makes of four paths.
pub(super) struct Choice {
    /// 1 where it exercises.
    pub(super) exercises: Lanes,
    /// Where its check would choose otherwise, what that says the choice loses.
    pub(super) regret: Lanes,
}

/// The sums behind a least-squares fit, lane by lane. The last row is that of the gain.
struct NormalEquations(Vec<[Lanes; MOST_TERMS]>);

impl NormalEquations {
    fn solve(parts: &[Self]) -> Vec<f64> {
        let count = parts[0].0.len() - 1;
        let total = |i: usize, j: usize| parts.iter().map(|part| lanes::sum(part.0[i][j])).sum();
        let gram = Matrix::from_fn(count, count, |i, j| total(i.max(j), i.min(j)));
        let mut fit =
            Inverse::of(&gram).times(&(0..count).map(|j| total(count, j)).collect::<Vec<_>>());
        fit.truncate(count - CONTROLS);
        fit
    }
}

/// Adds the products of each two terms, and of each with the gain, over several samples at once.
struct Products<'a> {
    sums: &'a mut NormalEquations,
    /// Each sample's terms and then its gain, times its weight.
    rows: &'a [[Lanes; MOST_TERMS + 1]; SAMPLES_AT_ONCE],
}

const SAMPLES_AT_ONCE: usize = 4;

impl Vectorised for Products<'_> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        let ([a, b, c, d], count) = (self.rows, self.sums.0.len() - 1);
        for (i, sums) in self.sums.0.iter_mut().enumerate().take(MOST_TERMS + 1) {
            let own = [V::from(a[i]), V::from(b[i]), V::from(c[i]), V::from(d[i])];
            for (j, sum) in sums.iter_mut().enumerate().take(count.min(i + 1)) {
                let added = (own[0] * a[j].into() + own[1] * b[j].into())
                    + (own[2] * c[j].into() + own[3] * d[j].into());
                *sum = (V::from(*sum) + added).into();
            }
        }
    }
}

impl BasisFunctions {
    /// Only floating coupons have a third rate, and values of their own.
    pub(super) fn new(settings: &Settings, is_note: bool) -> Self {
        let degrees = |index: usize| [index % 5, index / 5 % 5, index / 25];
        let is_used = |&[short, swap, own]: &[usize; REGRESSORS]| {
            short + swap + own <= settings.degree && (is_note || own == 0)
        };
        let terms = (0..125).map(degrees).filter(is_used).collect();
        Self { basis: settings.basis, terms, horizons: if is_note { HORIZONS } else { 1 } }
    }

    fn count(&self) -> usize {
        self.terms.len() + self.horizons + usize::from(self.basis == Basis::Laguerre)
    }

    #[inline(always)]
    fn evaluate(
        &self,
        rule: &ExerciseRule,
        regressors: &Regressors,
        values: &mut [Lanes; MOST_TERMS + 1],
    ) {
        let one = splat(1.0);
        let functions: [[Lanes; 5]; REGRESSORS] = std::array::from_fn(|index| {
            let z = rule.standardised(regressors, index);
            if self.basis == Basis::Polynomial {
                return [one, z, z * z, z * z * z, (z * z) * (z * z)];
            }
            let x = splat(0.5) * z + splat(2.0);
            let mut laguerre = [lanes::exp_coarse(splat(-0.5) * x); 5];
            laguerre[1] *= one - x;
            for n in 1..4 {
                laguerre[n + 1] = ((splat((2 * n + 1) as f64) - x) * laguerre[n]
                    - splat(n as f64) * laguerre[n - 1])
                    / splat((n + 1) as f64);
            }
            laguerre
        });
        for (value, [a, b, c]) in values.iter_mut().zip(&self.terms) {
            *value = functions[0][*a] * functions[1][*b] * functions[2][*c];
        }
        let linear = &mut values[self.terms.len()..];
        linear[..self.horizons].copy_from_slice(&regressors.coupons[..self.horizons]);
        linear[self.horizons] = one;
    }

    pub(super) fn choose(&self, rule: &ExerciseRule, regressors: &Regressors) -> Choice {
        let mut values = [splat(0.0); MOST_TERMS + 1];
        self.evaluate(rule, regressors, &mut values);
        let (rough, zero) = (fitted(&rule.rough, &values), splat(0.0));
        let is_near = rough.abs().simd_lt(splat(rule.nearness));
        if !is_near.any() {
            return Choice { exercises: rough.simd_gt(zero) & splat(1.0), regret: zero };
        }
        let exercises = is_near.bitselect(fitted(&rule.near, &values), rough).simd_gt(zero);
        let checked = fitted(&rule.check, &values);
        let regret = is_near & exercises.bitselect(-checked, checked).fast_max(zero);
        // Where a fit strays, the rough one still says that little is at stake.
        let regret = regret.fast_min(splat(rule.nearness));
        Choice { exercises: exercises & splat(1.0), regret }
    }

    pub(super) fn fit(&self, mut samples: Vec<RegressionSample>) -> ExerciseRule {
        let mut rule = ExerciseRule::default();
        let count = samples.iter().map(|sample| lanes::sum(sample.weight)).sum::<f64>().max(1.0);
        let mean = |of: &dyn Fn(&RegressionSample) -> Lanes| {
            lanes::sum(samples.iter().fold(splat(0.0), |sum, each| sum + each.weight * of(each)))
                / count
        };
        for index in 0..REGRESSORS {
            // Rates of hundreds of percent occur in lognormal tails, and would set the scale alone.
            let capped =
                |sample: &RegressionSample| sample.regressors.rates[index].fast_min(splat(0.5));
            rule.means[index] = mean(&capped);
            let centred = |sample: &RegressionSample| capped(sample) - splat(rule.means[index]);
            let deviation = mean(&|sample| centred(sample) * centred(sample)).sqrt();
            rule.inverse_deviations[index] = if deviation > 1e-10 { 1.0 / deviation } else { 0.0 };
        }
        rule.rough = NormalEquations::solve(&[self.equations(&samples, &rule)]);

        let mut values = [splat(0.0); MOST_TERMS + 1];
        let distance = |sample: &RegressionSample| {
            self.evaluate(&rule, &sample.regressors, &mut values);
            fitted(&rule.rough, &values).abs()
        };
        let distances: Vec<Lanes> = samples.iter().map(distance).collect();
        let open =
            distances.iter().zip(&samples).filter(|(_, sample)| lanes::first(sample.weight) > 0.0);
        let open = sorted(open.map(|(distance, _)| lanes::first(*distance)).collect());
        if open.len() >= 5 * self.count() {
            rule.nearness = percentile(&open, NEAR_SHARE);
            for (sample, distance) in samples.iter_mut().zip(distances) {
                sample.weight &= distance.simd_lt(splat(rule.nearness));
            }
            let halves = <[_; 2]>::from(samples.split_at(samples.len() / 2));
            let halves = halves.map(|half| self.equations(half, &rule));
            (rule.near, rule.check) =
                (NormalEquations::solve(&halves), NormalEquations::solve(&halves[..1]));
        }
        rule
    }

    fn equations(&self, samples: &[RegressionSample], rule: &ExerciseRule) -> NormalEquations {
        let count = self.count();
        let mut sums = NormalEquations(vec![[splat(0.0); MOST_TERMS]; count + CONTROLS + 1]);
        let mut rows = [[splat(0.0); MOST_TERMS + 1]; SAMPLES_AT_ONCE];
        for samples in samples.chunks(SAMPLES_AT_ONCE) {
            rows[samples.len()..].fill([splat(0.0); MOST_TERMS + 1]);
            for (row, sample) in rows.iter_mut().zip(samples) {
                self.evaluate(rule, &sample.regressors, row);
                let swap_rate = rule.standardised(&sample.regressors, 1);
                row[count..][..CONTROLS + 1].copy_from_slice(&[
                    sample.control,
                    sample.control * swap_rate,
                    sample.gain,
                ]);
                let is_counted = sample.weight.simd_gt(splat(0.0));
                row[..=count + CONTROLS].iter_mut().for_each(|value| *value &= is_counted);
            }
            simd::run(Products { sums: &mut sums, rows: &rows });
        }
        sums
    }
}

impl ExerciseRule {
    /// A far outlier is cut short, or it would bend the whole polynomial toward itself.
    #[inline(always)]
    fn standardised(&self, regressors: &Regressors, index: usize) -> Lanes {
        let distance = regressors.rates[index] - splat(self.means[index]);
        (distance * splat(self.inverse_deviations[index]))
            .fast_max(splat(-4.0))
            .fast_min(splat(4.0))
    }
}

#[inline(always)]
fn fitted(coefficients: &[f64], values: &[Lanes]) -> Lanes {
    coefficients
        .iter()
        .zip(values)
        .fold(splat(0.0), |sum, (each, value)| sum + splat(*each) * *value)
}
