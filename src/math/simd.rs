//! The widest vectors that the processor has, chosen at run time.
//!
//! A native build must run on any x86-64, and so [`Lanes`] is two SSE2 registers. A hot loop that is written for any
//! [`Vector`] is also compiled for AVX2 and for AVX-512. Each holds the same four doubles and does the same IEEE
//! operations in the same order, so the bits do not change.
//!
//! The `unsafe` here is the call of an instruction that not every processor has. The type that makes such calls is
//! private, and is named only where the processor has been asked.

use std::ops::{Add, Div, Mul, Sub};

use super::lanes::{Lanes, WIDTH};

/// Four doubles.
pub(crate) trait Vector:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + From<Lanes>
    + Into<Lanes>
{
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::load(&[value; WIDTH])
    }

    #[inline(always)]
    fn load(values: &[f64; WIDTH]) -> Self {
        Lanes::from_array(*values).into()
    }

    #[inline(always)]
    fn store(self, values: &mut [f64; WIDTH]) {
        *values = Into::<Lanes>::into(self).to_array();
    }

    /// Where neither is NaN.
    fn lesser(self, other: Self) -> Self;

    fn is_any_above(self, other: Self) -> bool;
}

impl Vector for Lanes {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Lanes::splat(value)
    }

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        self.fast_min(other)
    }

    #[inline(always)]
    fn is_any_above(self, other: Self) -> bool {
        self.simd_gt(other).any()
    }
}

/// A hot loop. Its `run`, and all that it calls, must be `#[inline(always)]` to be compiled for the wider vectors.
pub(crate) trait Vectorised {
    fn run<V: Vector>(self);
}

#[inline(always)]
pub(crate) fn run(work: impl Vectorised) {
    #[cfg(target_arch = "x86_64")]
    let Some(work) = x86::run(work) else { return };
    work.run::<Lanes>();
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86 {
    use std::arch::x86_64::*;
    use std::sync::LazyLock;

    use super::*;

    #[derive(Clone, Copy, PartialEq, PartialOrd)]
    enum Instructions {
        Sse2,
        Avx2,
        /// For its 32 registers. Eight doubles to a register would change the order of sums.
        Avx512,
    }

    /// The widest that the processor has and `CALLRISK_SIMD` allows.
    static INSTRUCTIONS: LazyLock<Instructions> =
        LazyLock::new(|| match std::env::var("CALLRISK_SIMD").as_deref() {
            Ok("sse2") => Instructions::Sse2,
            _ if !is_x86_feature_detected!("avx2") => Instructions::Sse2,
            Ok("avx2") => Instructions::Avx2,
            _ if is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl") => {
                Instructions::Avx512
            }
            _ => Instructions::Avx2,
        });

    /// Gives `work` back if there are no wider vectors.
    #[inline(always)]
    pub(super) fn run<W: Vectorised>(work: W) -> Option<W> {
        match *INSTRUCTIONS {
            Instructions::Sse2 => return Some(work),
            // SAFETY: the processor has these instructions.
            Instructions::Avx2 => unsafe { with_avx2(work) },
            Instructions::Avx512 => unsafe { with_avx512(work) },
        }
        None
    }

    #[target_feature(enable = "avx2")]
    fn with_avx2(work: impl Vectorised) {
        work.run::<Avx>();
    }

    #[target_feature(enable = "avx2,avx512f,avx512vl")]
    fn with_avx512(work: impl Vectorised) {
        work.run::<Avx>();
    }

    /// SAFETY, for all its operations: only the two functions above name this type.
    #[derive(Clone, Copy)]
    struct Avx(__m256d);

    impl From<Lanes> for Avx {
        #[inline(always)]
        fn from(lanes: Lanes) -> Self {
            Self(unsafe { std::mem::transmute::<Lanes, __m256d>(lanes) })
        }
    }

    impl From<Avx> for Lanes {
        #[inline(always)]
        fn from(vector: Avx) -> Self {
            unsafe { std::mem::transmute::<__m256d, Lanes>(vector.0) }
        }
    }

    macro_rules! operators {
        ($($name:ident $method:ident $instruction:ident),*) => {$(
            impl $name for Avx {
                type Output = Self;

                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    Self(unsafe { $instruction(self.0, other.0) })
                }
            }
        )*};
    }
    operators!(Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd, Div div _mm256_div_pd);

    impl Vector for Avx {
        #[inline(always)]
        fn splat(value: f64) -> Self {
            Self(unsafe { _mm256_set1_pd(value) })
        }

        #[inline(always)]
        fn load(values: &[f64; WIDTH]) -> Self {
            Self(unsafe { _mm256_loadu_pd(values.as_ptr()) })
        }

        #[inline(always)]
        fn store(self, values: &mut [f64; WIDTH]) {
            unsafe { _mm256_storeu_pd(values.as_mut_ptr(), self.0) }
        }

        #[inline(always)]
        fn lesser(self, other: Self) -> Self {
            Self(unsafe { _mm256_min_pd(self.0, other.0) })
        }

        #[inline(always)]
        fn is_any_above(self, other: Self) -> bool {
            unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_GT_OQ>(self.0, other.0)) != 0 }
        }
    }
}
