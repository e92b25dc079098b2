//! Seeded random numbers.

mod chacha;
mod distributions;
mod quantile;

pub(crate) use chacha::VectorChaCha;
pub(crate) use distributions::{Gamma, InverseGaussian};
pub(crate) use quantile::NormalTable;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// One of the independent streams of a seed.
pub(crate) fn stream(seed: u32, id: u64) -> ChaCha8Rng {
    let mut generator = ChaCha8Rng::from_seed(key(seed));
    generator.set_stream(id);
    generator
}

/// The same numbers, for the paths of a model.
pub(crate) fn vector_stream(seed: u32, id: u64) -> VectorChaCha {
    VectorChaCha::from_seed(key(seed)).on_stream(id)
}

/// The seed, followed by zeros. Saved requests depend on this for their digits.
fn key(seed: u32) -> [u8; 32] {
    let mut key = [0; 32];
    key[..4].copy_from_slice(&seed.to_le_bytes());
    key
}
