//! When to exercise: a regression of the gain on what can be seen.
//!
//! One fit over all paths finds the boundary roughly. A second, on the paths nearest to it, places it.

use serde::{Deserialize, Serialize};

use super::payoffs::Regressors;
use super::{Basis, Settings};
use crate::math::lanes::{self, Lanes, splat};
use crate::math::linear::{Inverse, Matrix};
use crate::math::statistics::{percentile, sorted};

const REGRESSORS: usize = 3;

/// Degree four in three regressors, and a constant.
const MOST_TERMS: usize = 36;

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
}

/// Four training paths at one decision.
pub(super) struct RegressionSample {
    pub(super) regressors: Regressors,
    /// By exercising, as it turned out.
    pub(super) gain: Lanes,
    /// 1 where there is a decision to make.
    pub(super) weight: Lanes,
}

pub(super) struct BasisFunctions {
    basis: Basis,
    /// Each term's degree in each regressor.
    terms: Vec<[usize; REGRESSORS]>,
}

impl BasisFunctions {
    /// Only a note has a third regressor.
    pub(super) fn new(settings: &Settings, is_note: bool) -> Self {
        let degrees = |index: usize| [index % 5, index / 5 % 5, index / 25];
        let is_used = |&[short, swap, own]: &[usize; REGRESSORS]| {
            short + swap + own <= settings.degree && (is_note || own == 0)
        };
        Self { basis: settings.basis, terms: (0..125).map(degrees).filter(is_used).collect() }
    }

    fn count(&self) -> usize {
        self.terms.len() + usize::from(self.basis == Basis::Laguerre)
    }

    #[inline(always)]
    fn evaluate(
        &self,
        rule: &ExerciseRule,
        regressors: &Regressors,
        values: &mut [Lanes; MOST_TERMS],
    ) {
        let one = splat(1.0);
        let functions: [[Lanes; 5]; REGRESSORS] = std::array::from_fn(|index| {
            // A far outlier would otherwise bend the whole polynomial toward itself.
            let z = ((regressors[index] - splat(rule.means[index]))
                * splat(rule.inverse_deviations[index]))
            .fast_max(splat(-4.0))
            .fast_min(splat(4.0));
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
        values[self.terms.len()] = one;
    }

    /// The gain by the rule's fits so far.
    fn gain(&self, rule: &ExerciseRule, regressors: &Regressors) -> Lanes {
        let mut values = [splat(0.0); MOST_TERMS];
        self.evaluate(rule, regressors, &mut values);
        let fitted = |coefficients: &[f64]| {
            coefficients
                .iter()
                .zip(&values)
                .fold(splat(0.0), |sum, (each, value)| sum + splat(*each) * *value)
        };
        let rough = fitted(&rule.rough);
        rough.abs().simd_lt(splat(rule.nearness)).bitselect(fitted(&rule.near), rough)
    }

    /// 1 where the rule exercises.
    pub(super) fn exercises(&self, rule: &ExerciseRule, regressors: &Regressors) -> Lanes {
        self.gain(rule, regressors).simd_gt(splat(0.0)) & splat(1.0)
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
            let capped = |sample: &RegressionSample| sample.regressors[index].fast_min(splat(0.5));
            rule.means[index] = mean(&capped);
            let centred = |sample: &RegressionSample| capped(sample) - splat(rule.means[index]);
            let deviation = mean(&|sample| centred(sample) * centred(sample)).sqrt();
            rule.inverse_deviations[index] = if deviation > 1e-10 { 1.0 / deviation } else { 0.0 };
        }
        rule.rough = self.regress(&samples, &rule);

        let distances: Vec<Lanes> =
            samples.iter().map(|sample| self.gain(&rule, &sample.regressors).abs()).collect();
        let open =
            distances.iter().zip(&samples).filter(|(_, sample)| lanes::first(sample.weight) > 0.0);
        let open = sorted(open.map(|(distance, _)| lanes::first(*distance)).collect());
        if open.len() >= 5 * self.count() {
            rule.nearness = percentile(&open, NEAR_SHARE);
            for (sample, distance) in samples.iter_mut().zip(distances) {
                sample.weight &= distance.simd_lt(splat(rule.nearness));
            }
            rule.near = self.regress(&samples, &rule);
        }
        rule
    }

    fn regress(&self, samples: &[RegressionSample], rule: &ExerciseRule) -> Vec<f64> {
        let count = self.count();
        let (mut products, mut moments) =
            (vec![[splat(0.0); MOST_TERMS]; count], vec![splat(0.0); count]);
        let mut values = [splat(0.0); MOST_TERMS];
        for sample in samples.iter().filter(|sample| lanes::sum(sample.weight) > 0.0) {
            self.evaluate(rule, &sample.regressors, &mut values);
            for (row, (products, moment)) in products.iter_mut().zip(&mut moments).enumerate() {
                let weighted = sample.weight * values[row];
                *moment += weighted * sample.gain;
                products[..=row]
                    .iter_mut()
                    .zip(&values)
                    .for_each(|(sum, value)| *sum += weighted * *value);
            }
        }
        let gram = Matrix::from_fn(count, count, |i, j| lanes::sum(products[i.max(j)][i.min(j)]));
        Inverse::of(&gram).times(&moments.into_iter().map(lanes::sum).collect::<Vec<_>>())
    }
}
