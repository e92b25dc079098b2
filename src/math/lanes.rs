//! Four doubles at a time. Only operations that IEEE 754 defines exactly are used, in a fixed
//! order, so the bits do not depend on the hardware's vector width.

use wide::{f64x4, u64x4};

use super::simd::Vector;

pub(crate) type Lanes = f64x4;

pub(crate) const WIDTH: usize = 4;

/// Each lane's own index.
pub(crate) const INDICES: Lanes = Lanes::from_array([0.0, 1.0, 2.0, 3.0]);

/// Adding 1.5·2⁵² rounds to a whole number and leaves it in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;

#[inline(always)]
pub(crate) fn splat(value: f64) -> Lanes {
    Lanes::splat(value)
}

#[inline(always)]
pub(crate) fn load(values: &[f64; WIDTH]) -> Lanes {
    Lanes::from_array(*values)
}

pub(crate) fn first(values: Lanes) -> f64 {
    values.as_array()[0]
}

/// The sum of the lanes, in a fixed order.
#[inline(always)]
pub(crate) fn sum(values: Lanes) -> f64 {
    let [a, b, c, d] = values.to_array();
    (a + b) + (c + d)
}

/// The sum of `values`, whose length must be [`padded`].
pub(crate) fn total(values: &[f64]) -> f64 {
    sum(groups(values).iter().fold(splat(0.0), |sum, group| sum + load(group)))
}

/// The smallest multiple of the width that holds `count` values.
pub(crate) fn padded(count: usize) -> usize {
    count.next_multiple_of(WIDTH)
}

/// `values` in groups of the width. Its length must be [`padded`].
#[inline(always)]
pub(crate) fn groups(values: &[f64]) -> &[[f64; WIDTH]] {
    debug_assert!(values.len().is_multiple_of(WIDTH));
    values.as_chunks().0
}

#[inline(always)]
pub(crate) fn groups_mut(values: &mut [f64]) -> &mut [[f64; WIDTH]] {
    debug_assert!(values.len().is_multiple_of(WIDTH));
    values.as_chunks_mut().0
}

/// The nearest whole numbers to `x`, from 0 to 2³², both as doubles and as indices.
#[inline(always)]
pub(crate) fn round(x: Lanes) -> (Lanes, [usize; WIDTH]) {
    let rounded = x + splat(ROUNDER);
    (rounded - splat(ROUNDER), rounded.to_bits().to_array().map(|bits| bits as u32 as usize))
}

/// `e^x` to two units in the last place, for `x` clamped to ±700.
#[inline(always)]
pub(crate) fn exp(x: Lanes) -> Lanes {
    exp_by_series::<true>(x)
}

/// `e^x` to eleven digits, which is plenty for a simulated path.
#[inline(always)]
pub(crate) fn exp_coarse(x: Lanes) -> Lanes {
    exp_by_series::<false>(x)
}

/// `e^x` to nine digits, and quickest for the small `x` of one simulated step.
#[inline(always)]
pub(crate) fn exp_of_step<V: Vector>(x: V) -> V {
    let square = x * x;
    if square.is_any_above(V::splat(0.25)) {
        return exp_coarse(x.into()).into();
    }
    // The Padé approximant of order four: (even + odd)/(even − odd).
    let even = V::splat(1680.0) + square * (V::splat(180.0) + square);
    let odd = x * (V::splat(840.0) + V::splat(20.0) * square);
    (even + odd) / (even - odd)
}

/// `ln x` to eleven digits, for `x` clamped from 1e-300 up.
#[inline(always)]
pub(crate) fn ln_coarse(x: Lanes) -> Lanes {
    const ROOT_HALF: u64 = std::f64::consts::FRAC_1_SQRT_2.to_bits();
    // With x = m·2ᵉ and m from √½ to √2, ln m = 2·artanh((m − 1)/(m + 1)).
    let bits = x.fast_max(splat(1e-300)).to_bits() + u64x4::splat(1f64.to_bits() - ROOT_HALF);
    let twos =
        Lanes::from_bits((bits >> 52) + u64x4::splat(ROUNDER.to_bits())) - splat(ROUNDER + 1023.0);
    let m = Lanes::from_bits((bits & u64x4::splat((1 << 52) - 1)) + u64x4::splat(ROOT_HALF));
    let s = (m - splat(1.0)) / (m + splat(1.0));
    let (s2, pair) = (s * s, |low: f64| splat(2.0 / low) + s * s * splat(2.0 / (low + 2.0)));
    let s4 = s2 * s2;
    twos * splat(std::f64::consts::LN_2)
        + s * (pair(1.0) + s4 * (pair(5.0) + s4 * (pair(9.0) + s4 * pair(13.0))))
}

/// The normal distribution function to 2e-4, as the logistic function of a cubic (Bowling and others, 2009).
#[inline(always)]
pub(crate) fn rough_normal_cdf(x: Lanes) -> Lanes {
    splat(1.0) / (splat(1.0) + exp_coarse(x * (splat(-1.5976) - splat(0.070_566) * x * x)))
}

#[inline(always)]
fn exp_by_series<const FINE: bool>(x: Lanes) -> Lanes {
    // ln 2 in two parts, the first short enough that its multiples are exact.
    const LN_2_HIGH: f64 = 0.693_145_751_953_125;
    const LN_2_LOW: f64 = 1.428_606_820_309_417_3e-6;

    let x = x.fast_max(splat(-700.0)).fast_min(splat(700.0));
    let rounded = x * splat(std::f64::consts::LOG2_E) + splat(ROUNDER);
    let twos = rounded - splat(ROUNDER);
    let r = x - twos * splat(LN_2_HIGH) - twos * splat(LN_2_LOW);

    // Taylor's series to r¹³ or r⁹, grouped by Estrin's scheme to shorten the dependency chain.
    let pair = |low: f64, high: f64| splat(1.0 / low) + r * splat(1.0 / high);
    let r2 = r * r;
    let r4 = r2 * r2;
    let mut high = pair(720.0, 5_040.0) + r2 * pair(40_320.0, 362_880.0);
    if FINE {
        high += r4 * (pair(3_628_800.0, 39_916_800.0) + r2 * pair(479_001_600.0, 6_227_020_800.0));
    }
    let tail = pair(2.0, 6.0) + r2 * pair(24.0, 120.0) + r4 * high;
    let power_of_two = Lanes::from_bits((rounded.to_bits() + u64x4::splat(1023)) << 52);
    (splat(1.0) + (r + r2 * tail)) * power_of_two
}

/// `scale · e^(start + step·i)` for the indices `i` of each group in turn.
#[inline(always)]
pub(crate) fn exponentials(scale: f64, (start, step): (f64, f64)) -> impl Iterator<Item = Lanes> {
    let mut term = splat(scale) * exp(splat(start) + INDICES * splat(step));
    let ratio = splat(super::exp(step * WIDTH as f64));
    std::iter::repeat_with(move || {
        let next = term * ratio;
        std::mem::replace(&mut term, next)
    })
}

/// Calls `apply` on each group of `values`, with its [`exponentials`].
#[inline(always)]
pub(crate) fn with_exponential(
    values: &mut [f64],
    scale: f64,
    exponent: (f64, f64),
    apply: impl Fn(Lanes, Lanes) -> Lanes,
) {
    for (group, term) in groups_mut(values).iter_mut().zip(exponentials(scale, exponent)) {
        *group = apply(load(group), term).to_array();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_of_step_agrees_to_nine_digits() {
        for x in (-2000..=2000).map(|step| f64::from(step) / 1000.0) {
            assert!(
                (first(exp_of_step(splat(x))) / crate::math::exp(x) - 1.0).abs() < 1e-9,
                "at {x}"
            );
        }
    }

    #[test]
    fn ln_and_the_normal_distribution_keep_their_digits() {
        for x in (-3000..=3000).map(|step| f64::from(step) / 97.0) {
            assert!((first(ln_coarse(splat(crate::math::exp(x)))) - x).abs() < 1e-11, "at {x}");
            assert!(
                (first(rough_normal_cdf(splat(x))) - crate::math::normal::cdf(x)).abs() < 2e-4,
                "at {x}"
            );
        }
    }

    #[test]
    fn exp_agrees_with_the_scalar_function() {
        for step in -70_000..=70_000 {
            let x = f64::from(step) * 0.009_999;
            let ratio = exp(splat(x)).to_array()[2] / crate::math::exp(x);
            assert!((ratio - 1.0).abs() <= 2.0 * f64::EPSILON, "at {x}: {ratio}");
        }
    }
}
