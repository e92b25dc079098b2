//! Heath-Jarrow-Morton with stochastic volatility.
//!
//! A factor's volatility `(α₀ + α₁τ)·e^(−γτ)` at a later date is a mix of `e^(−γu)` and `u·e^(−γu)`, so its
//! whole past fits in a vector `X` of two and a symmetric matrix `Y`:
//!
//! ```text
//! dX = (K·X + Y·α) dt + e₁·√V dW    dY = (V·e₁e₁ᵀ + K·Y + Y·Kᵀ) dt    K = [[−γ, 0], [1, −γ]]
//! P(t, T) = P(0, T)/P(0, t) · exp(−β·X − ½·βᵀ·Y·β)                    r = f(0, t) + Σ α·X
//! ```
//!
//! This spans the same curves as the seven states of Trolle and Schwartz, and nothing in it is
//! divided by γ or α₁.

mod paths;
mod transform;

pub(crate) use paths::HjmPaths;
use serde::{Deserialize, Serialize};
pub(crate) use transform::Transform;

use crate::base::{Result, Within, check};
use crate::math::{decay_integral, exp};

/// `df(t, T) = drift·dt + Σ (α₀ + α₁τ)·e^(−γτ)·√V·dW`, with each factor's variance
/// `V = rateWeight·r + varianceWeight·v`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct StochasticHjm {
    /// How much the short rate adds to each variance.
    pub rate_weight: f64,
    /// How much each factor's own `v` adds.
    pub variance_weight: f64,
    /// From one to five.
    pub factors: Vec<HjmFactor>,
}

/// One factor, with `dv = kappa·(theta − v)·dt + sigma·√V·dZ`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct HjmFactor {
    /// The volatility of the short rate.
    pub alpha0: f64,
    /// The slope that makes the hump.
    pub alpha1: f64,
    /// How fast the volatility fades with the term.
    pub gamma: f64,
    /// How fast `v` reverts.
    pub kappa: f64,
    /// What `v` reverts to.
    pub theta: f64,
    /// The volatility of `v`.
    pub sigma: f64,
    /// The correlation of `v` with the factor.
    pub rho: f64,
    /// `v` today.
    pub v0: f64,
}

impl HjmFactor {
    /// Each parameter's name and bounds, in the order of [`Self::values`].
    pub(crate) const BOUNDS: [(&str, f64, f64); 8] = [
        ("alpha0", -0.5, 0.5),
        ("alpha1", -0.5, 0.5),
        ("gamma", 0.0, 10.0),
        ("kappa", 0.0, 20.0),
        ("theta", 0.0, 100.0),
        ("sigma", 0.0, 5.0),
        ("rho", -1.0, 1.0),
        ("v0", 0.0, 100.0),
    ];

    /// A factor whose `v` stays at 1.
    pub fn new(alpha0: f64, alpha1: f64, gamma: f64) -> Self {
        Self::from_values([alpha0, alpha1, gamma, 1.0, 1.0, 0.0, 0.0, 1.0])
    }

    pub(crate) fn values(&self) -> [f64; 8] {
        [
            self.alpha0,
            self.alpha1,
            self.gamma,
            self.kappa,
            self.theta,
            self.sigma,
            self.rho,
            self.v0,
        ]
    }

    pub(crate) fn from_values(
        [alpha0, alpha1, gamma, kappa, theta, sigma, rho, v0]: [f64; 8],
    ) -> Self {
        Self { alpha0, alpha1, gamma, kappa, theta, sigma, rho, v0 }
    }

    /// The volatility of the forward rate `years` ahead, at a variance of 1.
    pub(crate) fn hump(&self, years: f64) -> f64 {
        (self.alpha0 + self.alpha1 * years) * exp(-self.gamma * years)
    }

    /// `β`: the integrals over `years` of the forward rates' loadings on `X`.
    fn bond_loadings(&self, years: f64) -> [f64; 2] {
        let (level, z) = (decay_integral(self.gamma, years), self.gamma * years);
        // ∫u·e^(−γu) du, by its series where the closed form would cancel.
        let ramp = match z {
            ..0.01 => {
                years
                    * years
                    * (0.5
                        - z * (1.0 / 3.0
                            - z * (0.125 - z * (1.0 / 30.0 - z * (1.0 / 144.0 - z / 840.0)))))
            }
            _ => (level - years * exp(-z)) / self.gamma,
        };
        [self.alpha0 * level + self.alpha1 * ramp, self.alpha1 * level]
    }
}

impl StochasticHjm {
    /// The model of Trolle and Schwartz, where the short rate does not enter the variance.
    pub fn new(factors: Vec<HjmFactor>) -> Self {
        Self { rate_weight: 0.0, variance_weight: 1.0, factors }
    }

    pub(super) fn check(&self) -> Result<()> {
        check::number("rateWeight", self.rate_weight, 0.0..=100.0)?;
        check::number("varianceWeight", self.variance_weight, 0.0..=100.0)?;
        check::length("factors", self.factors.len(), 1..=5)?;
        for (index, factor) in self.factors.iter().enumerate() {
            for ((name, min, max), value) in HjmFactor::BOUNDS.into_iter().zip(factor.values()) {
                check::number(name, value, min..=max).within(index).within("factors")?;
            }
        }
        Ok(())
    }

    /// A factor's variance if the short rate is `rate` and its `v` has its mean at `time`.
    pub(crate) fn usual_variance(&self, factor: &HjmFactor, rate: f64, time: f64) -> f64 {
        let mean = factor.theta + (factor.v0 - factor.theta) * exp(-factor.kappa * time);
        (self.rate_weight * rate + self.variance_weight * mean).max(0.0)
    }

    /// Today's normal volatility of the forward rate `years` ahead, when the short rate is `rate`.
    pub(crate) fn forward_volatility(&self, rate: f64, years: f64) -> f64 {
        let variance = |factor: &HjmFactor| {
            factor.hump(years) * factor.hump(years) * self.usual_variance(factor, rate, 0.0)
        };
        self.factors.iter().map(variance).sum::<f64>().sqrt()
    }

    /// With every forward rate's volatility multiplied by `scale`.
    pub(crate) fn scaled(&self, scale: f64) -> Self {
        let factor = |each: &HjmFactor| HjmFactor {
            alpha0: scale * each.alpha0,
            alpha1: scale * each.alpha1,
            ..*each
        };
        Self { factors: self.factors.iter().map(factor).collect(), ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After a time `u` with a variance of 1 and no shocks, the forward curve has risen by the
    /// integral of the HJM drift `σ(τ)·∫σ`. Its integral over the terms is `−ln` of a bond's ratio.
    #[test]
    fn the_state_gives_the_integrated_hjm_drift() {
        for (alpha1, gamma) in
            [(0.01, 0.35), (0.0, 0.2), (0.004, 0.0), (1e-12, 1e-9), (0.02, 0.0019)]
        {
            let factor = HjmFactor::new(0.006, alpha1, gamma);
            let (time, term, steps) = (3.0, 5.0, 30_000);
            let step = time / f64::from(steps);
            let mut state = [0.0f64; 5];
            let slope = |[x1, x2, y11, y12, y22]: [f64; 5]| {
                let [first, second] =
                    [factor.alpha0 * y11 + alpha1 * y12, factor.alpha0 * y12 + alpha1 * y22];
                [
                    first - gamma * x1,
                    x1 + second - gamma * x2,
                    1.0 - 2.0 * gamma * y11,
                    y11 - 2.0 * gamma * y12,
                    2.0 * (y12 - gamma * y22),
                ]
            };
            for _ in 0..steps {
                let middle =
                    std::array::from_fn(|index| state[index] + 0.5 * step * slope(state)[index]);
                state = std::array::from_fn(|index| state[index] + step * slope(middle)[index]);
            }
            let ([a, b], [x1, x2, y11, y12, y22]) = (factor.bond_loadings(term), state);
            let got = a * x1 + b * x2 + 0.5 * (a * a * y11 + 2.0 * a * b * y12 + b * b * y22);

            let integral = |end: f64, f: &dyn Fn(f64) -> f64| {
                crate::math::legendre::over_years(0.0, end)
                    .map(|(at, weight)| weight * f(at))
                    .sum::<f64>()
            };
            let drift =
                |ahead: f64| factor.hump(ahead) * integral(ahead, &|years| factor.hump(years));
            let want = integral(time, &|ago| integral(term, &|years| drift(ago + years)));
            assert!((got / want - 1.0).abs() < 1e-7, "{alpha1}, {gamma}: {got} {want}");
        }
    }
}
