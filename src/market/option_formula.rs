//! Black's and Bachelier's formulas, by which the market turns a volatility into a price.

use serde::{Deserialize, Serialize};

use crate::base::{Result, check};
use crate::math::{ln, normal};

/// The formula that a quoted volatility belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Convention {
    /// Lognormal: 0.2 is 20% of the rate a year. It needs a positive rate and strike, after any `shift`.
    Black,
    /// Bachelier's: 0.01 is 100 basis points a year.
    Normal,
}

impl Convention {
    pub(crate) fn highest_volatility(self) -> f64 {
        match self {
            Self::Black => 5.0,
            Self::Normal => 0.2,
        }
    }

    pub(super) fn check_volatility(self, volatility: f64) -> Result<f64> {
        check::decimal("volatility", volatility, 0.0..=self.highest_volatility())
    }

    /// The expected excess of a rate over `strike`. `deviation` is the volatility times √time.
    pub(crate) fn call(self, forward: f64, strike: f64, deviation: f64) -> f64 {
        if deviation <= 0.0 {
            return (forward - strike).max(0.0);
        }
        match self {
            Self::Black => {
                let d = ln(forward / strike) / deviation + 0.5 * deviation;
                forward * normal::cdf(d) - strike * normal::cdf(d - deviation)
            }
            Self::Normal => {
                let d = (forward - strike) / deviation;
                (forward - strike) * normal::cdf(d) + deviation * normal::density(d)
            }
        }
    }
}
