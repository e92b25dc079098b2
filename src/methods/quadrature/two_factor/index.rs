//! What a stage's factors say of an index that is read then or soon after.

use std::ops::Range;

use super::mesh::{Linear, Product, add_multiple};
use super::plan::Stage;
use super::threshold::Moments;
use crate::math::covariance::{Both, Covariance, dot, each};
use crate::math::exp_m1;
use crate::math::lanes::{self, Lanes, splat};
use crate::models::TwoFactor;
use crate::products::{Growth, IndexFormula, ParRate};

/// Given the factors at `stage`, under the measure of the bond that matures at `paid`.
pub(super) struct Given<'a> {
    pub(super) model: &'a TwoFactor,
    pub(super) stage: &'a Stage<'a>,
    pub(super) paid: f64,
}

/// The factors at a later time.
struct Factors {
    time: f64,
    covariance: Covariance,
    means: [Linear; 2],
    /// Their moves for two independent normal numbers, unless they are certain.
    noise: Option<[Both; 2]>,
}

/// One of a par rate's bonds, as a multiple of the one that matures at its start.
struct Bond {
    price: Product,
    accrual: f64,
    /// Of its logarithm, by each of the normal numbers.
    slopes: Both,
}

/// A value, and its derivatives by the two normal numbers.
#[derive(Clone, Copy, Default)]
struct Expansion {
    value: Lanes,
    slopes: [Lanes; 2],
    /// By the first twice, by both, and by the second twice.
    curvatures: [Lanes; 3],
}

impl Expansion {
    #[inline(always)]
    fn add_bond(&mut self, value: Lanes, [first, second]: Both) {
        let slopes = [value * splat(first), value * splat(second)];
        let curvatures =
            [slopes[0] * splat(first), slopes[0] * splat(second), slopes[1] * splat(second)];
        self.add(&Self { value, slopes, curvatures });
    }

    #[inline(always)]
    fn add(&mut self, other: &Self) {
        self.value += other.value;
        (0..2).for_each(|i| self.slopes[i] += other.slopes[i]);
        (0..3).for_each(|i| self.curvatures[i] += other.curvatures[i]);
    }

    #[inline(always)]
    fn over(&self, divisor: &Self) -> Self {
        let inverse = splat(1.0) / divisor.value;
        let value = self.value * inverse;
        let slope = |i: usize| (self.slopes[i] - value * divisor.slopes[i]) * inverse;
        let slopes = [slope(0), slope(1)];
        let curvature = |i: usize, j: usize| {
            let through_slopes = slopes[i] * divisor.slopes[j] + slopes[j] * divisor.slopes[i];
            (self.curvatures[i + j] - through_slopes - value * divisor.curvatures[i + j]) * inverse
        };
        Self { value, slopes, curvatures: [curvature(0, 0), curvature(0, 1), curvature(1, 1)] }
    }
}

impl Given<'_> {
    /// Under this measure their mean there is `decay·(x + YB)` less the noise's covariance with the bond.
    fn factors_at(&self, time: f64) -> Factors {
        let Self { model, stage, paid } = *self;
        let time = time.max(stage.time);
        let noise = model.covariance(stage.time, time);
        let drift = noise.times(model.loadings(paid - time)).map(|each| -each);
        Factors {
            time,
            covariance: stage.covariance.scaled(model.decays(time - stage.time)) + noise,
            means: stage.means_at(model, time, drift),
            noise: (time > stage.time).then(|| noise.root()),
        }
    }

    fn bonds(&self, rate: &ParRate, factors: &Factors) -> Vec<Bond> {
        let log = |maturity: f64| {
            Linear::log_of_bond(self.model.loadings(maturity - factors.time), &factors.covariance)
        };
        let start = log(rate.start);
        let bonds = rate.payments.iter().map(|payment| {
            let log = log(payment.time).less(start);
            Bond {
                price: self.stage.mesh.exponential(payment.discount, log.of(&factors.means)),
                accrual: payment.accrual,
                slopes: factors.noise.unwrap_or_default().map(|moves| dot(log.weights, moves)),
            }
        });
        bonds.collect()
    }

    /// `index` but for any growth, where its par rates are read at `time`. They are so nearly linear in the
    /// factors that a second-order expansion gives their moments.
    pub(super) fn par_rates(&self, index: &IndexFormula, time: f64) -> Moments {
        let mesh = &self.stage.mesh;
        let mut moments = Moments::certain(mesh.filled(index.constant));
        if index.par_rates.is_empty() || time <= 0.0 {
            moments.mean.fill(index.forward());
            return moments;
        }
        let factors = self.factors_at(time);
        let rates: Vec<_> =
            index.par_rates.iter().map(|rate| (rate.weight, self.bonds(rate, &factors))).collect();
        if factors.noise.is_none() {
            rates
                .iter()
                .for_each(|(weight, bonds)| self.add_certain(*weight, bonds, &mut moments.mean));
            return moments;
        }
        let per_row = mesh.columns.nodes / lanes::WIDTH;
        for group in 0..mesh.nodes() / lanes::WIDTH {
            let price = |Bond { price, .. }: &Bond, multiple: f64| {
                splat(multiple * price.by_row[group / per_row])
                    * lanes::load(&lanes::groups(&price.by_column)[group % per_row])
            };
            let mut sum = Expansion::default();
            for (weight, bonds) in &rates {
                let (mut annuity, last) = (Expansion::default(), &bonds[bonds.len() - 1]);
                bonds
                    .iter()
                    .for_each(|bond| annuity.add_bond(price(bond, bond.accrual), bond.slopes));
                let mut floating = Expansion { value: splat(*weight), ..Expansion::default() };
                floating.add_bond(price(last, -weight), last.slopes);
                sum.add(&floating.over(&annuity));
            }
            let Expansion { value, slopes: [a, b], curvatures: [aa, ab, bb] } = sum;
            let store = |values: &mut [f64], found: Lanes| {
                lanes::groups_mut(values)[group] = found.to_array()
            };
            store(&mut moments.mean, splat(index.constant) + value + splat(0.5) * (aa + bb));
            store(&mut moments.variance, a * a + b * b);
            store(
                &mut moments.third,
                splat(3.0) * (a * a * aa + splat(2.0) * a * b * ab + b * b * bb),
            );
        }
        moments
    }

    fn add_certain(&self, weight: f64, bonds: &[Bond], sums: &mut [f64]) {
        let (last, columns) = (&bonds[bonds.len() - 1].price, self.stage.mesh.columns.nodes);
        let mut annuity = vec![0.0; columns];
        for (row, sums) in sums.chunks_exact_mut(columns).enumerate() {
            annuity.fill(0.0);
            for Bond { price, accrual, .. } in bonds {
                add_multiple(&mut annuity, accrual * price.by_row[row], &price.by_column);
            }
            for ((sum, by_column), annuity) in sums.iter_mut().zip(&last.by_column).zip(&annuity) {
                *sum += weight * (1.0 - last.by_row[row] * by_column) / annuity;
            }
        }
    }

    /// The logarithm of the expected growth of money over `times`, as a multiple of what today's curve implies,
    /// and the variance of the growth's logarithm.
    fn log_growth(&self, times: &Range<f64>) -> (Linear, f64) {
        let Self { model, stage, paid } = *self;
        let (start, end) = (times.start.max(stage.time), times.end.max(stage.time));
        let (opening, loadings) =
            (model.covariance(stage.time, start), model.loadings(end - start));
        let (during, decays) = (model.integral(start, end), model.decays(end - start));
        // Paid as it ends, it is worth the ratio of two bonds. A later payment takes off their covariance.
        let covariances = each(|i| opening.times(loadings)[i] * decays[i] + during.covariances[i]);
        let ratio = stage.log_of_bond(model, start).less(stage.log_of_bond(model, end));
        let constant = ratio.constant - dot(model.loadings(paid - end), covariances);
        (Linear { constant, ..ratio }, opening.variance(loadings) + during.variance)
    }

    pub(super) fn add_growth(&self, Growth { times, scale, .. }: &Growth, moments: &mut Moments) {
        let (log, variance) = self.log_growth(times);
        let (mut means, spread) = (self.stage.mesh.filled(0.0), exp_m1(variance));
        self.stage.mesh.add_exponential(&mut means, *scale, log);
        for (node, mean) in means.into_iter().enumerate() {
            moments.mean[node] += mean - scale;
            moments.variance[node] += mean * mean * spread;
            moments.third[node] += mean * mean * mean * spread * spread * (3.0 + spread);
        }
    }
}
