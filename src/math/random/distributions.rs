//! Samplers with the same bits on every target. Those of `rand_distr` and `statrs` use the platform's logarithm.

use rand::distr::Distribution;
use rand::{Rng, RngExt};

use super::NormalTable;
use crate::math::{exp, ln};

/// Between 0 and 1 and never either, from one word as a normal number is.
fn uniform<R: Rng + ?Sized>(rng: &mut R) -> f64 {
    (f64::from(rng.next_u32()) + 0.5) / 4_294_967_296.0
}

/// With a scale of 1.
pub(crate) struct Gamma {
    pub(crate) shape: f64,
}

impl Distribution<f64> for Gamma {
    /// By the method of Marsaglia and Tsang (2000).
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        if self.shape < 1.0 {
            let boosted = rng.sample(Self { shape: self.shape + 1.0 });
            return boosted * exp(ln(uniform(rng)) / self.shape);
        }
        let d = self.shape - 1.0 / 3.0;
        loop {
            let normal = rng.sample(NormalTable::get());
            let root = 1.0 + normal / (9.0 * d).sqrt();
            let cube = root * root * root;
            if cube > 0.0 && ln(uniform(rng)) < 0.5 * normal * normal + d * (1.0 - cube + ln(cube))
            {
                return d * cube;
            }
        }
    }
}

pub(crate) struct InverseGaussian {
    pub(crate) mean: f64,
    pub(crate) shape: f64,
}

impl Distribution<f64> for InverseGaussian {
    /// By the method of Michael, Schucany and Haas (1976), with the root that does not cancel.
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        let (mean, normal) = (self.mean, rng.sample(NormalTable::get()));
        let half = 0.5 * mean * normal * normal / self.shape;
        let ratio = 1.0 + half + (half * (2.0 + half)).sqrt();
        if uniform(rng) * (1.0 + ratio) <= ratio { mean / ratio } else { mean * ratio }
    }
}
