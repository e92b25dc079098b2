//! When to exercise: a regression of the gain on what can be seen.
//!
//! One fit over all paths finds the boundary roughly. A second, on the paths nearest to it, places it.

use super::claims::FEATURES;
use super::{Basis, Settings};
use crate::math::lanes::{self, Lanes, splat};
use crate::math::linear::{Inverse, Matrix};
use crate::math::statistics::{percentile, sorted};

/// Degree four in three features, and a constant.
const MOST_TERMS: usize = 36;

/// The share of paths that the second fit uses.
const NEAR_SHARE: f64 = 0.4;

/// A rule is each feature's mean, each one's inverse deviation, how near is near, and two sets of coefficients.
const HEAD: usize = 2 * FEATURES + 1;

/// Four training paths at one decision.
pub(super) struct Example {
    pub(super) features: [Lanes; FEATURES],
    /// By exercising, as it turned out.
    pub(super) gain: Lanes,
    /// 1 where there is a decision to make.
    pub(super) weight: Lanes,
}

pub(super) struct Regressors {
    basis: Basis,
    /// Each term's degree in each feature.
    terms: Vec<[usize; FEATURES]>,
}

impl Regressors {
    pub(super) fn new(settings: &Settings, features: usize) -> Self {
        let degrees = |index: usize| [index % 5, index / 5 % 5, index / 25];
        let is_used = |term: &[usize; FEATURES]| {
            term.iter().sum::<usize>() <= settings.degree
                && term[features..].iter().all(|degree| *degree == 0)
        };
        Self { basis: settings.basis, terms: (0..125).map(degrees).filter(is_used).collect() }
    }

    fn count(&self) -> usize {
        self.terms.len() + usize::from(self.basis == Basis::Laguerre)
    }

    pub(super) fn rule_length(&self) -> usize {
        HEAD + 2 * self.count()
    }

    #[inline(always)]
    fn evaluate(
        &self,
        rule: &[f64],
        features: &[Lanes; FEATURES],
        values: &mut [Lanes; MOST_TERMS],
    ) {
        let one = splat(1.0);
        let functions: [[Lanes; 5]; FEATURES] = std::array::from_fn(|feature| {
            // A far outlier would otherwise bend the whole polynomial toward itself.
            let z = ((features[feature] - splat(rule[feature])) * splat(rule[FEATURES + feature]))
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

    /// The gain as the first fit has it, and as the rule has it.
    fn gains(&self, rule: &[f64], features: &[Lanes; FEATURES]) -> (Lanes, Lanes) {
        let mut values = [splat(0.0); MOST_TERMS];
        self.evaluate(rule, features, &mut values);
        let (rough, near) = rule[HEAD..].split_at(self.count());
        let fitted = |coefficients: &[f64]| {
            coefficients
                .iter()
                .zip(&values)
                .fold(splat(0.0), |sum, (each, value)| sum + splat(*each) * *value)
        };
        let rough = fitted(rough);
        (rough, rough.abs().simd_lt(splat(rule[HEAD - 1])).bitselect(fitted(near), rough))
    }

    /// 1 where the rule exercises.
    pub(super) fn exercises(&self, rule: &[f64], features: &[Lanes; FEATURES]) -> Lanes {
        self.gains(rule, features).1.simd_gt(splat(0.0)) & splat(1.0)
    }

    pub(super) fn fit(&self, examples: &mut [Example], rule: &mut [f64]) {
        let count = examples.iter().map(|example| lanes::sum(example.weight)).sum::<f64>().max(1.0);
        let mean = |of: &dyn Fn(&Example) -> Lanes| {
            lanes::sum(examples.iter().fold(splat(0.0), |sum, each| sum + each.weight * of(each)))
                / count
        };
        for feature in 0..FEATURES {
            // Rates of hundreds of percent occur in lognormal tails, and would set the scale alone.
            let tamed = |example: &Example| example.features[feature].fast_min(splat(0.5));
            let centre = mean(&tamed);
            let deviation = mean(&|example| {
                (tamed(example) - splat(centre)) * (tamed(example) - splat(centre))
            })
            .sqrt();
            (rule[feature], rule[FEATURES + feature]) =
                (centre, if deviation > 1e-10 { 1.0 / deviation } else { 0.0 });
        }
        let rough = self.regress(examples, rule);
        rule[HEAD..][..rough.len()].copy_from_slice(&rough);

        let distances: Vec<Lanes> =
            examples.iter().map(|example| self.gains(rule, &example.features).0.abs()).collect();
        let sample = distances
            .iter()
            .zip(&*examples)
            .filter(|(_, example)| lanes::first(example.weight) > 0.0);
        let sample = sorted(sample.map(|(distance, _)| lanes::first(*distance)).collect());
        if sample.len() < 5 * self.count() {
            return;
        }
        let nearness = percentile(&sample, NEAR_SHARE);
        examples
            .iter_mut()
            .zip(distances)
            .for_each(|(example, distance)| example.weight &= distance.simd_lt(splat(nearness)));
        let near = self.regress(examples, rule);
        rule[HEAD + near.len()..].copy_from_slice(&near);
        rule[HEAD - 1] = nearness;
    }

    fn regress(&self, examples: &[Example], rule: &[f64]) -> Vec<f64> {
        let count = self.count();
        let (mut products, mut moments) =
            (vec![[splat(0.0); MOST_TERMS]; count], vec![splat(0.0); count]);
        let mut values = [splat(0.0); MOST_TERMS];
        for example in examples.iter().filter(|example| lanes::sum(example.weight) > 0.0) {
            self.evaluate(rule, &example.features, &mut values);
            for (row, (products, moment)) in products.iter_mut().zip(&mut moments).enumerate() {
                let weighted = example.weight * values[row];
                *moment += weighted * example.gain;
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
