//! ChaCha with eight rounds, four blocks at a time. `rand_chacha` gives the same stream, but does
//! not use SIMD in wasm, where it would cost as much as the model.

use std::convert::Infallible;

use rand::rand_core::block::{BlockRng, Generator};
use rand::{SeedableRng, TryRng};
use wide::u32x4;

use crate::math::simd::{self, Vector, Vectorised};

/// "expand 32-byte k".
const CONSTANTS: [u32; 4] = [0x6170_7865, 0x3320_646e, 0x7962_2d32, 0x6b20_6574];

pub(crate) struct VectorChaCha(BlockRng<Core>);

struct Core {
    key: [u32; 8],
    stream: u64,
    block: u64,
}

impl SeedableRng for VectorChaCha {
    type Seed = [u8; 32];

    #[inline]
    fn from_seed(seed: Self::Seed) -> Self {
        let key = rand::rand_core::utils::read_words(&seed);
        Self(BlockRng::new(Core { key, stream: 0, block: 0 }))
    }
}

impl VectorChaCha {
    /// For a generator that has given no number yet.
    #[inline]
    pub(super) fn on_stream(mut self, stream: u64) -> Self {
        self.0.core.stream = stream;
        self
    }
}

impl TryRng for VectorChaCha {
    type Error = Infallible;

    #[inline(always)]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.0.next_word())
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next_u64_from_u32())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill_bytes(bytes);
        Ok(())
    }
}

#[inline(always)]
fn quarter_round(state: &mut [u32x4; 16], [a, b, c, d]: [usize; 4]) {
    let mut mix = |sum: usize, added: usize, mixed: usize, bits: u32| {
        state[sum] += state[added];
        let value = state[mixed] ^ state[sum];
        state[mixed] = (value << bits) | (value >> (32 - bits));
    };
    mix(a, b, d, 16);
    mix(c, d, b, 12);
    mix(a, b, d, 8);
    mix(c, d, b, 7);
}

impl Generator for Core {
    type Output = [u32; 64];

    fn generate(&mut self, words: &mut Self::Output) {
        simd::run(Blocks { core: self, words });
    }
}

/// It has no doubles, but the newer instructions rotate and copy more quickly.
struct Blocks<'a> {
    core: &'a mut Core,
    words: &'a mut [u32; 64],
}

impl Vectorised for Blocks<'_> {
    #[inline(always)]
    fn run<V: Vector>(self) {
        self.core.next_blocks(self.words);
    }
}

impl Core {
    #[inline(always)]
    fn next_blocks(&mut self, words: &mut [u32; 64]) {
        let mut start = [0; 16];
        start[..4].copy_from_slice(&CONSTANTS);
        start[4..12].copy_from_slice(&self.key);
        start[12..].copy_from_slice(
            &[self.block, self.block >> 32, self.stream, self.stream >> 32].map(|half| half as u32),
        );
        let mut start = start.map(u32x4::splat);
        start[12] += u32x4::from_array([0, 1, 2, 3]);
        self.block += 4;

        let mut state = start;
        for _ in 0..4 {
            quarter_round(&mut state, [0, 4, 8, 12]);
            quarter_round(&mut state, [1, 5, 9, 13]);
            quarter_round(&mut state, [2, 6, 10, 14]);
            quarter_round(&mut state, [3, 7, 11, 15]);
            quarter_round(&mut state, [0, 5, 10, 15]);
            quarter_round(&mut state, [1, 6, 11, 12]);
            quarter_round(&mut state, [2, 7, 8, 13]);
            quarter_round(&mut state, [3, 4, 9, 14]);
        }
        for (word, (mixed, start)) in state.into_iter().zip(start).enumerate() {
            for (block, value) in (mixed + start).to_array().into_iter().enumerate() {
                words[16 * block + word] = value;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use crate::math::random::{stream, vector_stream};

    #[test]
    fn gives_the_stream_of_rand_chacha() {
        for (seed, id) in [(0, 0), (1, 7), (u32::MAX, 5 << 40)] {
            let (mut ours, mut theirs) = (vector_stream(seed, id), stream(seed, id));
            assert!((0..1001).all(|_| ours.next_u32() == theirs.next_u32()));
            assert!((0..100).all(|_| ours.next_u64() == theirs.next_u64()));
        }
    }
}
