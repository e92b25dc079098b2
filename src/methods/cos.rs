//! The Fourier-cosine method for Bermudan options (Fang and Oosterlee, Numerische Mathematik 114, 2009).

use std::f64::consts::PI;

use crate::math::complex::{self, Complex, Fourier};
use crate::math::exp;
use crate::math::roots::Search;
use crate::models::Levy;

/// `Σ cₗ·e^(l·x)` over l from 0. It must fall with `x`, and is paid only below `zero_at`, where it is zero.
pub(crate) struct Payoff {
    pub(crate) coefficients: Vec<f64>,
    pub(crate) zero_at: f64,
}

impl Payoff {
    fn at(&self, x: f64) -> f64 {
        let growth = exp(x);
        self.coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * growth + coefficient)
    }
}

/// Evenly spaced exercise dates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dates {
    pub(crate) first: f64,
    pub(crate) every: f64,
    pub(crate) count: usize,
}

impl Dates {
    pub(crate) fn time(&self, index: usize) -> f64 {
        self.first + index as f64 * self.every
    }

    pub(crate) fn last(&self) -> f64 {
        self.time(self.count.saturating_sub(1))
    }
}

pub(crate) struct Solution {
    pub(crate) value: f64,
    /// For each date, the `x` below which the option is used.
    pub(crate) boundaries: Vec<f64>,
}

/// A cosine expansion on one range, for one process and set of dates. It serves any payoff.
pub(crate) struct Cos {
    low: f64,
    width: f64,
    dates: Dates,
    /// The characteristic function at each frequency, discounted, with the first term halved.
    to_first: Vec<Complex>,
    between: Vec<Complex>,
    fourier: Fourier,
}

impl Cos {
    /// `terms` must be a power of two.
    pub(crate) fn new(
        levy: &Levy,
        dates: Dates,
        discount_rate: f64,
        (low, high): (f64, f64),
        terms: usize,
    ) -> Self {
        let over = |years: f64| -> Vec<Complex> {
            let weight = |k| exp(-discount_rate * years) * if k == 0 { 0.5 } else { 1.0 };
            (0..terms)
                .map(|k| levy.characteristic(k as f64 * PI / (high - low), years) * weight(k))
                .collect()
        };
        Self {
            low,
            width: high - low,
            dates,
            to_first: over(dates.first),
            between: over(dates.every),
            fourier: Fourier::new(4 * terms),
        }
    }

    /// The value at `x = 0` of the right to one of the payoffs, each on its date.
    pub(crate) fn solve(&mut self, payoff_on: &dyn Fn(usize) -> Payoff) -> Solution {
        let terms = self.between.len();
        let mut boundaries = vec![0.0; self.dates.count];
        let mut cosines = vec![0.0; terms];
        for date in (0..self.dates.count).rev() {
            let payoff = payoff_on(date);
            let held = scaled(&self.between, &cosines);
            let later = boundaries.get(date + 1).copied();
            boundaries[date] = later.map_or(payoff.zero_at, |guess| {
                let search = Search {
                    guess,
                    step: -0.002 * self.width,
                    limits: self.low..=payoff.zero_at,
                    tolerance: 1e-11,
                };
                // If rounding hides the crossing, holding is worth nothing that matters.
                search.solve_plain(|x| payoff.at(x) - self.sum(&held, x)).unwrap_or(guess)
            });
            let turns = complex::turns(self.angle(boundaries[date]), 2 * terms);
            cosines = if later.is_some() {
                self.held_above(&held, boundaries[date], &turns)
            } else {
                vec![0.0; terms]
            };
            self.add_payoff_below(&payoff, boundaries[date], &turns, &mut cosines);
        }
        Solution { value: self.sum(&scaled(&self.to_first, &cosines), 0.0), boundaries }
    }

    fn angle(&self, x: f64) -> f64 {
        PI * (x - self.low) / self.width
    }

    /// `Re Σ termₖ·e^(ikθ)`, by four interleaved runs of Horner's rule.
    fn sum(&self, terms: &[Complex], x: f64) -> f64 {
        let angle = self.angle(x);
        let (stride, mut sums) = (complex::turn(4.0 * angle), [Complex::ZERO; 4]);
        for group in terms.as_chunks::<4>().0.iter().rev() {
            sums = std::array::from_fn(|run| sums[run] * stride + group[run]);
        }
        let step = complex::turn(angle);
        sums.iter().rev().fold(Complex::ZERO, |sum, run| sum * step + run).re
    }

    /// The cosine coefficients of the held value above `boundary`:
    /// `Im Σⱼ uⱼ·(m[j + k] + m[j − k])/π`, with `m[n] = (e^(inπ) − e^(inθ))/n`. That is one convolution.
    fn held_above(&mut self, held: &[Complex], boundary: f64, turns: &[Complex]) -> Vec<f64> {
        let length = 4 * held.len();
        let (mut reversed, mut moments) =
            (vec![Complex::ZERO; length], vec![Complex::ZERO; length]);
        for (j, term) in held.iter().enumerate() {
            reversed[(length - j) % length] = *term;
        }
        moments[0] = Complex::new(0.0, PI - self.angle(boundary));
        for (n, turn) in turns.iter().enumerate().skip(1) {
            moments[n] = (if n % 2 == 0 { 1.0 } else { -1.0 } - turn) / n as f64;
            moments[length - n] = -moments[n].conj();
        }
        self.fourier.forward(&mut reversed);
        self.fourier.forward(&mut moments);
        let sums = self.fourier.convolve(&reversed, &moments);
        (0..held.len()).map(|k| (sums[k].im + sums[(length - k) % length].im) / PI).collect()
    }

    /// Uses `∫ e^(lx)·cos ω(x − a) dx = e^(lx)·(l·cos + ω·sin)/(l² + ω²)`.
    fn add_payoff_below(
        &self,
        payoff: &Payoff,
        boundary: f64,
        turns: &[Complex],
        cosines: &mut [f64],
    ) {
        for (power, coefficient) in payoff.coefficients.iter().enumerate() {
            let (l, scale) = (power as f64, 2.0 * coefficient / self.width);
            let (top, foot) = (scale * exp(l * boundary), scale * exp(l * self.low));
            cosines[0] += if power == 0 { scale * (boundary - self.low) } else { (top - foot) / l };
            for (k, (cosine, turn)) in cosines.iter_mut().zip(turns).enumerate().skip(1) {
                let frequency = f64::from(k as i32) * (PI / self.width);
                *cosine += (top * (l * turn.re + frequency * turn.im) - foot * l)
                    / (l * l + frequency * frequency);
            }
        }
    }
}

fn scaled(characteristic: &[Complex], cosines: &[f64]) -> Vec<Complex> {
    characteristic.iter().zip(cosines).map(|(term, cosine)| term * cosine).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::ln;
    use crate::models::Process;

    #[test]
    fn prices_the_bermudan_put_of_fang_and_oosterlee() {
        let levy = Levy::growing_at(Process::normal(0.2), 0.1);
        let dates = Dates { first: 0.1, every: 0.1, count: 10 };
        let put = |_| Payoff { coefficients: vec![110.0, -100.0], zero_at: ln(1.1) };
        let value = Cos::new(&levy, dates, 0.1, levy.range(1.0, 1e-12), 256).solve(&put).value;
        println!("{value}");
        assert!((value - 10.479_520_123).abs() < 1e-8);
    }
}
