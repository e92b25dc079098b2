//! ChaCha with eight rounds, four blocks at a time. `rand_chacha` gives the same stream, but does
//! not use SIMD in wasm, where it would cost as much as the model.

use wide::u32x4;

pub(super) const WORDS: usize = 64;

pub(super) struct ChaCha {
    seed: u32,
    stream: u64,
    block: u64,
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

impl ChaCha {
    /// The key is the seed, followed by zeros.
    pub(super) fn new(seed: u32, stream: u64) -> Self {
        Self { seed, stream, block: 0 }
    }

    pub(super) fn fill(&mut self, words: &mut [u32; WORDS]) {
        let mut start = [0; 16];
        start[..5].copy_from_slice(&[
            0x6170_7865,
            0x3320_646e,
            0x7962_2d32,
            0x6b20_6574,
            self.seed,
        ]);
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

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::{Rng, SeedableRng};

    use crate::math::random::Stream;

    #[test]
    fn gives_the_stream_of_rand_chacha() {
        for (seed, stream) in [(0, 0), (1, 7), (u32::MAX, 5 << 40)] {
            let mut key = [0; 32];
            key[..4].copy_from_slice(&seed.to_le_bytes());
            let (mut ours, mut theirs) = (Stream::new(seed, stream), ChaCha8Rng::from_seed(key));
            theirs.set_stream(stream);
            assert!((0..1000).all(|_| ours.word() == theirs.next_u32()));
        }
    }
}
