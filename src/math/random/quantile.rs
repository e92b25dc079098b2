//! From 32 random bits to a normal number, by a table of cubics.

use std::sync::OnceLock;

use rand::Rng;
use rand::distr::Distribution;

use crate::math::normal;

/// Each halving of the tail's probability is cut into 2⁴ pieces.
const PIECE_BITS: u32 = 4;
const FRACTION_BITS: u32 = 52 - PIECE_BITS;
const PIECES: usize = 32 << PIECE_BITS;

pub(crate) struct NormalTable([[f64; 4]; PIECES]);

impl NormalTable {
    pub(crate) fn get() -> &'static Self {
        static TABLE: OnceLock<Box<NormalTable>> = OnceLock::new();
        TABLE.get_or_init(|| {
            let probability = |piece: usize| {
                f64::from_bits(1f64.to_bits() + ((piece as u64) << FRACTION_BITS)) / 8_589_934_592.0
            };
            let knots: Vec<f64> =
                (0..=PIECES).map(|piece| normal::quantile(probability(piece))).collect();
            Box::new(Self(std::array::from_fn(|piece| {
                let (width, rise) =
                    (probability(piece + 1) - probability(piece), knots[piece + 1] - knots[piece]);
                let [start, end] =
                    [knots[piece], knots[piece + 1]].map(|knot| width / normal::density(knot));
                [knots[piece], start, 3.0 * rise - 2.0 * start - end, start + end - 2.0 * rise]
            })))
        })
    }

    /// The normal quantile of `(bits + ½)/2³²`, to 2e-7.
    #[inline(always)]
    pub(crate) fn quantile(&self, bits: u32) -> f64 {
        let upper = (bits as i32 >> 31) as u32;
        // The tail's probability times 2³³. As a double, its leading bits name its piece.
        let tail = f64::from(((bits ^ upper) << 1) | 1).to_bits() - 1f64.to_bits();
        let [a, b, c, d] = self.0[(tail >> FRACTION_BITS) as usize % PIECES];
        let within = f64::from_bits(1f64.to_bits() | (tail << (64 - FRACTION_BITS) >> 12)) - 1.0;
        let lower = a + within * (b + within * (c + within * d));
        f64::from_bits(lower.to_bits() ^ (u64::from(upper) << 63))
    }
}

impl Distribution<f64> for NormalTable {
    #[inline(always)]
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        self.quantile(rng.next_u32())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverts_the_distribution_function_into_both_tails() {
        let spread = (0..u32::MAX).step_by(99_991).chain((0..31).map(|power| 3 << power >> 1));
        for bits in spread.chain([u32::MAX]) {
            let z = NormalTable::get().quantile(bits);
            let miss =
                (normal::cdf(z) - (f64::from(bits) + 0.5) / 4_294_967_296.0) / normal::density(z);
            assert!(miss.abs() < 2e-7, "{bits}: {miss}");
        }
    }
}
