//! Seeded random numbers.

mod chacha;
mod quantile;

use chacha::{ChaCha, WORDS};
pub(crate) use quantile::NormalTable;

use super::{exp, ln};

/// One of the independent streams of a seed.
pub(crate) struct Stream {
    generator: ChaCha,
    words: [u32; WORDS],
    used: usize,
    normals: &'static NormalTable,
}

impl Stream {
    pub(crate) fn new(seed: u32, stream: u64) -> Self {
        Self {
            generator: ChaCha::new(seed, stream),
            words: [0; WORDS],
            used: WORDS,
            normals: NormalTable::get(),
        }
    }

    #[inline(always)]
    pub(crate) fn word(&mut self) -> u32 {
        if self.used >= WORDS {
            self.generator.fill(&mut self.words);
            self.used = 0;
        }
        self.used += 1;
        self.words[self.used - 1]
    }

    /// Between 0 and 1, and never either.
    pub(crate) fn uniform(&mut self) -> f64 {
        (f64::from(self.word()) + 0.5) / 4_294_967_296.0
    }

    #[inline(always)]
    pub(crate) fn normal(&mut self) -> f64 {
        self.normals.quantile(self.word())
    }

    /// With a scale of 1, by the method of Marsaglia and Tsang (2000).
    pub(crate) fn gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            return self.gamma(shape + 1.0) * exp(ln(self.uniform()) / shape);
        }
        let d = shape - 1.0 / 3.0;
        loop {
            let normal = self.normal();
            let root = 1.0 + normal / (9.0 * d).sqrt();
            let cube = root * root * root;
            if cube > 0.0
                && ln(self.uniform()) < 0.5 * normal * normal + d * (1.0 - cube + ln(cube))
            {
                return d * cube;
            }
        }
    }

    /// By the method of Michael, Schucany and Haas (1976), with the root that does not cancel.
    pub(crate) fn inverse_gaussian(&mut self, mean: f64, shape: f64) -> f64 {
        let normal = self.normal();
        let half = 0.5 * mean * normal * normal / shape;
        let ratio = 1.0 + half + (half * (2.0 + half)).sqrt();
        if self.uniform() * (1.0 + ratio) <= ratio { mean / ratio } else { mean * ratio }
    }
}
