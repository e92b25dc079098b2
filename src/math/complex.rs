//! Complex functions from the portable real ones, and the Fourier transform.
//!
//! `rustfft` makes `num-complex` use the platform's functions, and its `exp` then has other bits at one point in seven.

use rustfft::algorithm::Radix4;
use rustfft::{Fft, FftDirection};

pub(crate) type Complex = num_complex::Complex64;

/// `e^(i·angle)`.
pub(crate) fn turn(angle: f64) -> Complex {
    let (sin, cos) = libm::sincos(angle);
    Complex::new(cos, sin)
}

pub(crate) fn exp(z: Complex) -> Complex {
    turn(z.im) * super::exp(z.re)
}

/// `ln(1 + z)`, without cancellation for a small `z`.
pub(crate) fn ln_1p(z: Complex) -> Complex {
    Complex::new(0.5 * super::ln_1p(2.0 * z.re + z.norm_sqr()), libm::atan2(z.im, 1.0 + z.re))
}

/// The principal root of a number to the right of the imaginary axis.
pub(crate) fn sqrt(z: Complex) -> Complex {
    let re = (0.5 * (z.norm_sqr().sqrt() + z.re)).sqrt();
    Complex::new(re, 0.5 * z.im / re)
}

/// `e^(i·n·angle)` for n from 0, each a product of two exact turns so that errors do not build up.
pub(crate) fn turns(angle: f64, count: usize) -> Vec<Complex> {
    const FINE: usize = 32;
    let fine: [Complex; FINE] = std::array::from_fn(|n| turn(n as f64 * angle));
    let mut all = Vec::with_capacity(count + FINE);
    for first in (0..count).step_by(FINE) {
        let coarse = turn(first as f64 * angle);
        all.extend(fine.iter().map(|fine| fine * coarse));
    }
    all.truncate(count);
    all
}

/// Transforms of one length, a power of two. One algorithm and no planner keeps the wasm small.
pub(crate) struct Fourier {
    forward: Radix4<f64>,
    scratch: Vec<Complex>,
}

impl Fourier {
    pub(crate) fn new(length: usize) -> Self {
        let forward = Radix4::new(length, FftDirection::Forward);
        Self { scratch: vec![Complex::ZERO; forward.get_inplace_scratch_len()], forward }
    }

    pub(crate) fn forward(&mut self, values: &mut [Complex]) {
        self.forward.process_with_scratch(values, &mut self.scratch);
    }

    /// The values whose transform is the product of these two, term by term.
    pub(crate) fn convolve(&mut self, first: &[Complex], second: &[Complex]) -> Vec<Complex> {
        let scale = 1.0 / first.len() as f64;
        let mut values: Vec<_> = first.iter().zip(second).map(|(a, b)| a * b * scale).collect();
        self.forward(&mut values);
        values[1..].reverse();
        values
    }
}
