//! One-factor models of the short rate.

use std::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::Factor;
use crate::base::{Result, Warning, WarningCode, check};

/// `dr = (θ(t) − a·r) dt + σ(t) dW`, with θ fitted to the curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct HullWhite {
    /// The speed `a`, per year. Zero gives the Ho-Lee model.
    pub mean_reversion: f64,
    /// The short rate's normal volatility σ: 0.01 is 100 basis points a year.
    pub volatility: Volatility,
}

/// A volatility: one number, or a list of steps through time.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Volatility {
    /// The same at all times.
    Constant(f64),
    /// Constant within each step. The last step never ends.
    Steps(Vec<VolatilityStep>),
}

/// The volatility from the end of the step before until `untilYears`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct VolatilityStep {
    /// The step's end, in years from the valuation date.
    pub until_years: f64,
    /// The volatility, as a decimal.
    pub value: f64,
}

impl VolatilityStep {
    /// A volatility of `value` until `until_years`.
    pub fn new(until_years: f64, value: f64) -> Self {
        Self { until_years, value }
    }

    /// The end and value of each step, in order.
    pub(super) fn checked(field: &str, steps: &[Self], highest: f64) -> Result<Vec<(f64, f64)>> {
        check::length(field, steps.len(), 1..=500)?;
        check::sorted(field, "untilYears", steps, |step| {
            Ok((
                check::term("untilYears", step.until_years)?,
                check::decimal("value", step.value, 0.0..=highest)?,
            ))
        })
    }
}

impl From<f64> for Volatility {
    fn from(value: f64) -> Self {
        Self::Constant(value)
    }
}

impl Volatility {
    /// The end and value of each step, in order.
    pub(super) fn steps(&self, field: &str, highest: f64) -> Result<Vec<(f64, f64)>> {
        match self {
            Self::Constant(value) => Ok(vec![(0.0, check::decimal(field, *value, 0.0..=highest)?)]),
            Self::Steps(steps) => VolatilityStep::checked(field, steps, highest),
        }
    }
}

// Derived, an untagged enum would hide which step is wrong.
impl<'de> Deserialize<'de> for Volatility {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        struct NumberOrSteps;

        impl<'de> Visitor<'de> for NumberOrSteps {
            type Value = Volatility;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a finite number, or a list of steps")
            }

            fn visit_f64<E: de::Error>(self, value: f64) -> std::result::Result<Volatility, E> {
                Ok(value.into())
            }

            fn visit_u64<E: de::Error>(self, value: u64) -> std::result::Result<Volatility, E> {
                self.visit_f64(value as f64)
            }

            fn visit_i64<E: de::Error>(self, value: i64) -> std::result::Result<Volatility, E> {
                self.visit_f64(value as f64)
            }

            fn visit_seq<A: SeqAccess<'de>>(
                self,
                steps: A,
            ) -> std::result::Result<Volatility, A::Error> {
                Vec::deserialize(SeqAccessDeserializer::new(steps)).map(Volatility::Steps)
            }
        }

        input.deserialize_any(NumberOrSteps)
    }
}

impl HullWhite {
    pub(crate) const HIGHEST_VOLATILITY: f64 = 0.2;
    pub(crate) const USUAL_VOLATILITY: f64 = 0.01;

    /// The model with these parameters.
    pub fn new(mean_reversion: f64, volatility: impl Into<Volatility>) -> Self {
        Self { mean_reversion, volatility: volatility.into() }
    }

    pub(crate) fn check_mean_reversion(speed: f64) -> Result<f64> {
        check::number("meanReversion", speed, 0.0..=10.0)
    }

    pub(super) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<ShortRate> {
        Ok(ShortRate { factor: self.factor("model.volatility", warnings)?, is_lognormal: false })
    }

    /// `field` is the volatility's whole path, for a warning.
    pub(super) fn factor(&self, field: &str, warnings: &mut Vec<Warning>) -> Result<Factor> {
        let steps = self.volatility.steps("volatility", Self::HIGHEST_VOLATILITY)?;
        if steps.iter().any(|step| step.1 > 0.05) {
            let message = "The volatility is above 5%. It is in units of the rate: 0.01 is 100 basis points a year.";
            warnings.push(Warning::new(WarningCode::HighVolatility, field, message));
        }
        Ok(Factor::new(Self::check_mean_reversion(self.mean_reversion)?, steps))
    }
}

/// `d ln r = (θ(t) − a·ln r) dt + σ(t) dW`, with θ fitted to the curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct BlackKarasinski {
    /// The speed `a`, per year.
    pub mean_reversion: f64,
    /// The short rate's relative volatility σ: 0.2 is 20% of the rate a year.
    pub volatility: Volatility,
}

impl BlackKarasinski {
    pub(crate) const HIGHEST_VOLATILITY: f64 = 2.0;

    /// The model with these parameters.
    pub fn new(mean_reversion: f64, volatility: impl Into<Volatility>) -> Self {
        Self { mean_reversion, volatility: volatility.into() }
    }

    pub(super) fn resolve(&self, warnings: &mut Vec<Warning>) -> Result<ShortRate> {
        let steps = self.volatility.steps("volatility", Self::HIGHEST_VOLATILITY)?;
        if steps.iter().all(|step| step.1 < 0.03) && steps.iter().any(|step| step.1 > 0.0) {
            let message = "The volatility is below 3%. It is relative to the rate: 0.2 is usual.";
            warnings.push(Warning::new(WarningCode::LowVolatility, "model.volatility", message));
        }
        let factor = Factor::new(HullWhite::check_mean_reversion(self.mean_reversion)?, steps);
        Ok(ShortRate { factor, is_lognormal: true })
    }
}

/// A checked short-rate model.
#[derive(Clone, Debug)]
pub(crate) struct ShortRate {
    pub(crate) factor: Factor,
    /// Whether the factor moves the logarithm of the rate, and not the rate.
    pub(crate) is_lognormal: bool,
}

impl ShortRate {
    pub(crate) fn with_volatility(&self, change: impl Fn(f64) -> f64) -> Self {
        Self { factor: self.factor.with_volatility(change), ..*self }
    }

    pub(crate) fn usual_volatility(&self) -> f64 {
        if self.is_lognormal { 0.2 } else { HullWhite::USUAL_VOLATILITY }
    }

    /// A constant volatility that is accepted, and can be computed with over `years`.
    pub(crate) fn highest_volatility(&self, years: f64) -> f64 {
        if self.is_lognormal {
            return BlackKarasinski::HIGHEST_VOLATILITY;
        }
        // The longest bond's log deviation stays under σ·B(T)·√T.
        HullWhite::HIGHEST_VOLATILITY.min(11.0 / (self.factor.loading(years) * years.sqrt()))
    }
}
