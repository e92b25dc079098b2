//! The two-factor Gaussian model, known as G2++.

mod factors;
mod paths;
mod swaption;

pub(crate) use factors::TwoFactor;
pub(super) use paths::TwoFactorPaths;
use serde::{Deserialize, Serialize};

use super::{Dynamics, HullWhite, ShortRate, Volatility};
use crate::base::{Result, Warning, Within, check};

/// The short rate is the sum of two correlated factors, and of a function of time that fits the curve.
/// With one volatility at zero, or equal mean reversions, it is Hull-White.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TwoFactorGaussian {
    /// Exactly two, in either order.
    pub factors: Vec<GaussianFactor>,
    /// Of their shocks, from −1 to 1. Fits to swaptions usually give one well below zero.
    pub correlation: f64,
}

/// `dx = −a·x dt + σ(t) dW`, from zero.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct GaussianFactor {
    /// The speed `a`, per year.
    pub mean_reversion: f64,
    /// The normal volatility σ: 0.01 is 100 basis points a year.
    pub volatility: Volatility,
}

impl GaussianFactor {
    /// The factor with these parameters.
    pub fn new(mean_reversion: f64, volatility: impl Into<Volatility>) -> Self {
        Self { mean_reversion, volatility: volatility.into() }
    }
}

impl TwoFactorGaussian {
    /// The model with these parameters.
    pub fn new(factors: [GaussianFactor; 2], correlation: f64) -> Self {
        Self { factors: factors.into(), correlation }
    }

    /// Its two factors, even if they amount to one.
    pub(crate) fn checked(&self, warnings: &mut Vec<Warning>) -> Result<TwoFactor> {
        check::length("factors", self.factors.len(), 2..=2)?;
        let mut factor = |index: usize| {
            let GaussianFactor { mean_reversion, volatility } = &self.factors[index];
            let field = format!("model.factors.{index}.volatility");
            let alone = HullWhite::new(*mean_reversion, volatility.clone());
            alone.factor(&field, warnings).within(index).within("factors")
        };
        let factors = [factor(0)?, factor(1)?];
        Ok(TwoFactor::new(factors, check::number("correlation", self.correlation, -1.0..=1.0)?))
    }

    pub(super) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<Dynamics> {
        let model = self.checked(warnings)?;
        Ok(match model.as_one_factor() {
            Some(factor) => Dynamics::ShortRate(ShortRate { factor, is_lognormal: false }),
            None => Dynamics::TwoFactor(model),
        })
    }
}
