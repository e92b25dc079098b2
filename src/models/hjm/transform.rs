//! `E[e^(−∫r)·P(T₀, T₁)ᵘ]`, which is exponential-affine in the state.
//!
//! In the time τ left to expiry, with `B` the coefficients of a factor's state:
//!
//! ```text
//! q = B_Y₁₁ + ½·(B_X₁² + 2ρσ·B_X₁·B_v + σ²·B_v²)      w = rateWeight·Σq − 1
//! dB/dτ = (the state's drift matrix)ᵀ·B + w·α + varianceWeight·q·e_v
//! dA/dτ = w·f(0, T₀ − τ) + Σ κθ·B_v
//! ```

use num_complex::Complex;

use super::StochasticHjm;
use crate::market::DiscountCurve;
use crate::math::complex;
use crate::math::lanes::{Lanes, WIDTH, splat};

/// Four complex numbers.
#[derive(Clone, Copy)]
struct Four {
    re: Lanes,
    im: Lanes,
}

impl std::ops::Add for Four {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl std::ops::Mul<f64> for Four {
    type Output = Self;

    #[inline(always)]
    fn mul(self, scale: f64) -> Self {
        Self { re: self.re * splat(scale), im: self.im * splat(scale) }
    }
}

impl std::ops::Mul for Four {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

impl Four {
    fn real(value: f64) -> Self {
        Self { re: splat(value), im: splat(0.0) }
    }
}

/// The transform for one expiry and one bond.
pub(crate) struct Transform<'a> {
    pub(crate) model: &'a StochasticHjm,
    pub(crate) curve: &'a DiscountCurve,
    pub(crate) expiry: f64,
    pub(crate) maturity: f64,
}

impl Transform<'_> {
    /// About the variance of the bond's logarithm at expiry.
    pub(crate) fn variance(&self) -> f64 {
        let term = |(time, weight): (f64, f64)| {
            let of = |factor| {
                let volatility = self.bond_volatility(factor, time);
                weight
                    * self.model.usual_variance(factor, self.curve.forward(time), time)
                    * volatility
                    * volatility
            };
            self.model.factors.iter().map(of).sum::<f64>()
        };
        crate::math::legendre::over_years(0.0, self.expiry).map(term).sum()
    }

    fn bond_volatility(&self, factor: &super::HjmFactor, time: f64) -> f64 {
        factor.bond_loadings(self.maturity - time)[0] - factor.bond_loadings(self.expiry - time)[0]
    }

    /// How fast the solution can turn at the power `½ + i·frequency`, which limits a stable step.
    pub(crate) fn stiffness(&self, frequency: f64) -> f64 {
        let of = |factor: &super::HjmFactor| {
            let volatility = (0..=4)
                .map(|part| {
                    self.bond_volatility(factor, 0.25 * f64::from(part) * self.expiry).abs()
                })
                .fold(0.0, f64::max);
            let through_rate = (self.model.rate_weight
                * frequency
                * volatility
                * (factor.alpha0.abs() + factor.alpha1.abs()))
            .sqrt();
            let direct = self.model.variance_weight * factor.sigma
                + self.model.rate_weight * factor.alpha0.abs();
            factor.kappa.max(2.0 * factor.gamma) + direct * frequency * volatility + through_rate
        };
        self.model.factors.iter().map(of).fold(0.0, f64::max)
    }

    /// The transform at four powers, over `P(0, T₀)·F^u` with `F` the bond's forward price, by classical
    /// Runge-Kutta steps. It is 1 at the powers 0 and 1.
    pub(crate) fn at(&self, powers: [Complex<f64>; WIDTH], steps: usize) -> [Complex<f64>; WIDTH] {
        let u = Four {
            re: Lanes::from_array(powers.map(|power| power.re)),
            im: Lanes::from_array(powers.map(|power| power.im)),
        };
        // Each factor's six coefficients, then `A` without today's discounting.
        let mut state: Vec<Four> = Vec::new();
        for factor in &self.model.factors {
            let [a, b] = factor.bond_loadings(self.maturity - self.expiry);
            state.extend(
                [-a, -b, -0.5 * a * a, -a * b, -0.5 * b * b, 0.0].map(|loading| u * loading),
            );
        }
        state.push(Four::real(0.0));
        let [mut trial, mut slope, mut next] = [state.clone(), state.clone(), state.clone()];
        let step = self.expiry / steps as f64;
        for index in 0..steps {
            let end = self.expiry - index as f64 * step;
            let forwards = self.forwards(end, step);
            trial.copy_from_slice(&state);
            next.copy_from_slice(&state);
            for (forward, weight, share) in [
                (forwards[0], 1.0, 0.5),
                (forwards[1], 2.0, 0.5),
                (forwards[1], 2.0, 1.0),
                (forwards[2], 1.0, 0.0),
            ] {
                self.slope(&trial, forward, &mut slope);
                for index in 0..state.len() {
                    next[index] = next[index] + slope[index] * (weight * step / 6.0);
                    trial[index] = state[index] + slope[index] * (share * step);
                }
            }
            std::mem::swap(&mut state, &mut next);
        }
        let today = self.model.factors.iter().zip(state.chunks_exact(6));
        let log = today.fold(state[state.len() - 1], |log, (factor, own)| log + own[5] * factor.v0);
        std::array::from_fn(|lane| {
            complex::exp(Complex::new(log.re.as_array()[lane], log.im.as_array()[lane]))
        })
    }

    /// Values at the step's end, middle and start with the right mean and trend, even if the curve jumps.
    fn forwards(&self, end: f64, step: f64) -> [f64; 3] {
        if self.model.rate_weight == 0.0 {
            return [0.0; 3];
        }
        let (late, early) = (
            self.curve.term_rate(end - 0.5 * step, end),
            self.curve.term_rate((end - step).max(0.0), end - 0.5 * step),
        );
        [1.5 * late - 0.5 * early, 0.5 * (late + early), 1.5 * early - 0.5 * late]
    }

    fn slope(&self, state: &[Four], forward: f64, out: &mut [Four]) {
        let StochasticHjm { rate_weight, variance_weight, factors } = self.model;
        let (mut total, mut constant) = (Four::real(0.0), Four::real(0.0));
        for ((factor, own), out) in
            factors.iter().zip(state.chunks_exact(6)).zip(out.chunks_exact_mut(6))
        {
            let [x1, x2, y11, y12, y22, v] = [own[0], own[1], own[2], own[3], own[4], own[5]];
            let (shock, gamma) = (v * factor.sigma, factor.gamma);
            let q = y11 + (x1 * (x1 + shock * (2.0 * factor.rho)) + shock * shock) * 0.5;
            out[0] = x2 + x1 * -gamma;
            out[1] = x2 * -gamma;
            out[2] = x1 * factor.alpha0 + y12 + y11 * (-2.0 * gamma);
            out[3] = x1 * factor.alpha1 + x2 * factor.alpha0 + y22 * 2.0 + y12 * (-2.0 * gamma);
            out[4] = x2 * factor.alpha1 + y22 * (-2.0 * gamma);
            out[5] = q * *variance_weight + v * -factor.kappa;
            (total, constant) = (total + q, constant + v * (factor.kappa * factor.theta));
        }
        let on_rate = total * *rate_weight + Four::real(-1.0);
        for (factor, out) in factors.iter().zip(out.chunks_exact_mut(6)) {
            (out[0], out[1]) = (out[0] + on_rate * factor.alpha0, out[1] + on_rate * factor.alpha1);
        }
        out[state.len() - 1] = constant + total * (rate_weight * forward);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::{Compounding, Curve, FlatCurve};
    use crate::models::HjmFactor;

    #[test]
    fn returns_todays_bond_prices_at_the_powers_zero_and_one() {
        let factors = [
            [0.006, 0.01, 0.35, 0.6, 1.0, 0.6, 0.4, 1.0],
            [0.004, 0.008, 0.0, 1.0, 0.8, 0.5, -0.3, 0.6],
        ];
        let model = StochasticHjm {
            rate_weight: 10.0,
            variance_weight: 0.6,
            factors: factors.map(HjmFactor::from_values).into(),
        };
        let curve = Curve::from(FlatCurve::new(0.04, Compounding::Annual)).resolve().unwrap();
        let transform = Transform { model: &model, curve: &curve, expiry: 2.0, maturity: 5.0 };
        let [zero, one, half, _] = transform.at([0.0, 1.0, 0.5, 0.0].map(Complex::from), 100);
        assert!((zero - 1.0).norm_sqr() < 1e-20 && (one - 1.0).norm_sqr() < 1e-20, "{zero} {one}");
        assert!(half.re < 0.9999);
    }
}
