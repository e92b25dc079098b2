//! Exponential Lévy processes for a yield: `r(t) = r(0)·e^X(t)`.

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, check};
use crate::math::complex::{self, Complex};
use crate::math::ln;
use crate::math::random::{Gamma, InverseGaussian, NormalTable};

tagged_enum! {
    /// How the logarithm of a yield moves in one year. The drift is whatever keeps the expected yield level.
    pub enum Process by "kind" {
        /// Brownian motion.
        "normal" => Normal(Normal),
        /// Normal inverse Gaussian.
        "nig" => Nig(Nig),
        /// Variance gamma.
        "varianceGamma" => VarianceGamma(VarianceGamma),
    }
}

/// Brownian motion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Normal {
    /// The volatility.
    pub sigma: f64,
}

/// The normal inverse Gaussian process.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Nig {
    /// How fast the tails fall.
    pub alpha: f64,
    /// The asymmetry.
    pub beta: f64,
    /// The scale.
    pub delta: f64,
}

/// The variance gamma process: Brownian motion on a random clock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct VarianceGamma {
    /// The volatility of the motion.
    pub sigma: f64,
    /// Its drift, which skews the process.
    pub theta: f64,
    /// The variance of the clock, which fattens the tails.
    pub nu: f64,
}

impl Process {
    /// Brownian motion.
    pub fn normal(sigma: f64) -> Self {
        Normal { sigma }.into()
    }

    /// The normal inverse Gaussian process.
    pub fn nig(alpha: f64, beta: f64, delta: f64) -> Self {
        Nig { alpha, beta, delta }.into()
    }

    /// The variance gamma process.
    pub fn variance_gamma(sigma: f64, theta: f64, nu: f64) -> Self {
        VarianceGamma { sigma, theta, nu }.into()
    }

    pub(crate) fn variance(&self) -> f64 {
        match *self {
            Self::Normal(Normal { sigma }) => sigma * sigma,
            Self::Nig(Nig { alpha, beta, delta }) => {
                let square = alpha * alpha - beta * beta;
                delta * alpha * alpha / (square * square.sqrt())
            }
            Self::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                sigma * sigma + theta * theta * nu
            }
        }
    }

    /// The process whose one unit of time is `units` of this one's.
    pub(crate) fn over(&self, units: f64) -> Self {
        match *self {
            Self::Normal(Normal { sigma }) => Self::normal(sigma * units.sqrt()),
            Self::Nig(Nig { alpha, beta, delta }) => Self::nig(alpha, beta, delta * units),
            Self::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                Self::variance_gamma(sigma * units.sqrt(), theta * units, nu / units)
            }
        }
    }

    pub(crate) fn resolve(&self) -> Result<Levy> {
        match *self {
            Self::Normal(Normal { sigma }) => drop(check::decimal("sigma", sigma, 0.001..=2.0)?),
            Self::Nig(Nig { alpha, beta, delta }) => {
                check::number("alpha", alpha, 1.0..=1e6)?;
                // Beyond this the expected yield is infinite.
                check::number("beta", beta, 0.25 - alpha..=alpha - 1.25)?;
                check::number("delta", delta, 1e-6..=1e6)?;
            }
            Self::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                check::decimal("sigma", sigma, 0.001..=2.0)?;
                check::number("theta", theta, -100.0..=100.0)?;
                let growth = theta + 0.5 * sigma * sigma;
                check::number("nu", nu, 1e-6..=0.9 / growth.max(0.09))?;
            }
        }
        let volatility = self.variance().sqrt();
        if !(0.000_999..=2.001).contains(&volatility) {
            let accepted = "parameters that give an annual volatility from 0.001 to 2";
            return Err(
                Error::new(ErrorCode::OutOfRange, "", volatility, accepted).between(0.001, 2)
            );
        }
        Ok(Levy::growing_at(self.clone(), 0.0))
    }

    /// `ln E[e^(z·X(1))]` without drift, for `z` within [`Self::moments`].
    fn cumulant(&self, z: Complex) -> Complex {
        match *self {
            Self::Normal(Normal { sigma }) => z * z * (0.5 * sigma * sigma),
            Self::Nig(Nig { alpha, beta, delta }) => {
                // δ(γ − √(γ² − w)), rewritten so that it does not cancel.
                let (square, w) = (alpha * alpha - beta * beta, z * (z + 2.0 * beta));
                w * delta / (complex::sqrt(square - w) + square.sqrt())
            }
            Self::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                -complex::ln_1p(-z * (z * (0.5 * sigma * sigma) + theta) * nu) / nu
            }
        }
    }

    /// The powers of the yield that have a finite mean.
    fn moments(&self) -> (f64, f64) {
        match *self {
            Self::Normal(_) => (f64::NEG_INFINITY, f64::INFINITY),
            Self::Nig(Nig { alpha, beta, .. }) => (-alpha - beta, alpha - beta),
            Self::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                let root = (theta * theta + 2.0 * sigma * sigma / nu).sqrt();
                ((-theta - root) / (sigma * sigma), (root - theta) / (sigma * sigma))
            }
        }
    }
}

/// A checked process, with its drift.
#[derive(Clone, Debug)]
pub(crate) struct Levy {
    pub(crate) process: Process,
    drift: f64,
}

impl Levy {
    /// With the drift at which `E[e^X(t)] = e^(rate·t)`.
    pub(crate) fn growing_at(process: Process, rate: f64) -> Self {
        Self { drift: rate - process.cumulant(Complex::ONE).re, process }
    }

    /// `E[e^(i·frequency·X(years))]`.
    pub(crate) fn characteristic(&self, frequency: f64, years: f64) -> Complex {
        let z = Complex::new(0.0, frequency);
        complex::exp((self.process.cumulant(z) + z * self.drift) * years)
    }

    /// A range that a path leaves on either side within `years` with less than this `chance`, by
    /// Chernoff's bound at the best of some powers.
    pub(crate) fn range(&self, years: f64, chance: f64) -> (f64, f64) {
        let best_if_normal = (-2.0 * ln(chance) / (self.process.variance() * years)).sqrt();
        let edge = |sign: f64, limit: f64| {
            let bound = |share: u32| {
                let power = sign * (1.5 * best_if_normal).min(limit) * f64::from(share) / 32.0;
                let growth = self.process.cumulant(power.into()).re + power * self.drift;
                (years * growth.max(0.0) - ln(chance)) / power.abs()
            };
            sign * (1..32).map(bound).fold(f64::INFINITY, f64::min)
        };
        let (lowest, highest) = self.process.moments();
        (edge(-1.0, -lowest), edge(1.0, highest))
    }

    /// A random change over `years`.
    pub(crate) fn sample(&self, years: f64, stream: &mut impl Rng) -> f64 {
        let (clock, skew, volatility) = match self.process {
            Process::Normal(Normal { sigma }) => (years, 0.0, sigma),
            Process::Nig(Nig { alpha, beta, delta }) => {
                let scale = delta * years;
                let mean = scale / (alpha * alpha - beta * beta).sqrt();
                (stream.sample(InverseGaussian { mean, shape: scale * scale }), beta, 1.0)
            }
            Process::VarianceGamma(VarianceGamma { sigma, theta, nu }) => {
                (nu * stream.sample(Gamma { shape: years / nu }), theta, sigma)
            }
        };
        self.drift * years
            + skew * clock
            + volatility * clock.sqrt() * stream.sample(NormalTable::get())
    }
}
