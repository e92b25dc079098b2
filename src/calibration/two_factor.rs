//! The two-factor Gaussian model from option quotes.

use serde::{Deserialize, Serialize};

use super::option_prices::exposure;
use super::report::Targets;
use super::search::{CorrectedSearch, Family};
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::{Convention, DiscountCurve, Optionlet, Quoted};
use crate::math::least_squares::Parameter;
use crate::models::{Factor, GaussianFactor, HullWhite, Model, TwoFactor, TwoFactorGaussian};

/// Factors that revert at nearly one speed and move against each other fit a little better, by
/// cancelling volatilities of any size. These bounds keep a fit away from that.
const LEAST_GAP: f64 = 0.05;
const MOST_CORRELATION: f64 = 0.95;

/// The squared error has several valleys. Each start has the slow mean reversion, the fast one's
/// excess over it, the slow and fast volatilities, and the correlation.
const STARTS: [[f64; 5]; 4] = [
    [0.03, 0.4, 0.006, 0.006, 0.3],
    [0.03, 1.2, 0.01, 0.01, -0.7],
    [0.02, 0.3, 0.012, 0.01, -0.7],
    [0.01, 0.08, 0.01, 0.012, -0.5],
];

/// The two-factor model's parameters are fitted, but for those given here. The slow factor comes first in the result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct TwoFactorGaussianFit {
    /// Holds the lower mean reversion. Fitted, it is from 0 to 0.5.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slow_mean_reversion: Option<f64>,
    /// Holds the higher one. Fitted, it is from 0.05 to 3 above the lower.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_mean_reversion: Option<f64>,
    /// Holds the slow factor's volatility. Fitted, it is at most 0.05.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slow_volatility: Option<f64>,
    /// The same for the fast factor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fast_volatility: Option<f64>,
    /// Holds the correlation. Fitted, it is from −0.95 to 0.95.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlation: Option<f64>,
}

impl TwoFactorGaussianFit {
    fn check(&self) -> Result<()> {
        let volatilities = 0.0..=HullWhite::HIGHEST_VOLATILITY;
        for (field, held, range) in [
            ("slowMeanReversion", self.slow_mean_reversion, 0.0..=5.0),
            ("fastMeanReversion", self.fast_mean_reversion, 0.001..=10.0),
            ("slowVolatility", self.slow_volatility, volatilities.clone()),
            ("fastVolatility", self.fast_volatility, volatilities),
            ("correlation", self.correlation, -1.0..=1.0),
        ] {
            held.map(|value| check::number(field, value, range)).transpose()?;
        }
        match self.slow_mean_reversion.zip(self.fast_mean_reversion) {
            Some((slow, fast)) if fast <= slow => {
                let accepted = format!("more than slowMeanReversion, which is {slow}");
                Err(Error::new(ErrorCode::Conflict, "fastMeanReversion", fast, accepted))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn job(&self, targets: Targets, curve: DiscountCurve) -> Result<CorrectedSearch> {
        self.check().within("fit")?;
        let below = |fast: f64| (fast - LEAST_GAP).max(0.5 * fast).min(0.5);
        let slowest = self.fast_mean_reversion.map_or(0.5, below);
        let range = |min, max, scale| Parameter { value: min, min, max, scale };
        let all = [
            (self.slow_mean_reversion, "factors.0.meanReversion", range(0.0, slowest, 0.05)),
            (self.fast_mean_reversion, "factors.1.meanReversion", range(LEAST_GAP, 3.0, 0.3)),
            (self.slow_volatility, "factors.0.volatility", range(0.0, 0.05, 0.01)),
            (self.fast_volatility, "factors.1.volatility", range(0.0, 0.05, 0.01)),
            (self.correlation, "correlation", range(-MOST_CORRELATION, MOST_CORRELATION, 1.0)),
        ];
        let (mut starts, mut fields) = (vec![Vec::new(); STARTS.len()], Vec::new());
        for (place, (held, field, range)) in all.into_iter().enumerate() {
            if held.is_none() {
                fields.push(format!("model.{field}"));
                for (start, values) in starts.iter_mut().zip(STARTS) {
                    start.push(Parameter { value: values[place].min(0.9 * range.max), ..range });
                }
            }
        }
        Ok(CorrectedSearch::new(Box::new(self.clone()), starts, fields, targets, curve))
    }

    /// Each factor's mean reversion and volatility, and their correlation.
    fn filled(&self, values: &[f64]) -> ([(f64, f64); 2], f64) {
        let mut values = values.iter().copied();
        let mut next = || values.next().unwrap_or_default();
        let slow = self.slow_mean_reversion.unwrap_or_else(&mut next);
        let fast = self.fast_mean_reversion.unwrap_or_else(|| slow + next());
        let [first, second, correlation] =
            [self.slow_volatility, self.fast_volatility, self.correlation]
                .map(|held| held.unwrap_or_else(&mut next));
        ([(slow, first), (fast, second)], correlation)
    }
}

impl Family for TwoFactorGaussianFit {
    fn model(&self, values: &[f64]) -> Model {
        let (factors, correlation) = self.filled(values);
        let factors = factors.map(|(speed, volatility)| GaussianFactor::new(speed, volatility));
        TwoFactorGaussian::new(factors, correlation).into()
    }

    /// The swap rate is taken as normal (Schrager and Pelsser).
    fn approximate_prices(&self, values: &[f64], quoted: &[Quoted]) -> Vec<f64> {
        let (factors, correlation) = self.filled(values);
        let factors =
            factors.map(|(speed, volatility)| Factor::new(speed, vec![(0.0, volatility)]));
        let model = TwoFactor::new(factors, correlation);
        let price = |optionlet: &Optionlet, strike| {
            let exposures = model.mean_reversions().map(|speed| exposure(optionlet, speed, false));
            let deviation = model.covariance(0.0, optionlet.expiry).variance(exposures).sqrt();
            let annuity = optionlet.annuity();
            100.0
                * annuity
                * Convention::Normal.call(optionlet.forward(), strike, deviation / annuity)
        };
        quoted.iter().map(|quoted| quoted.option.sum(&price)).collect()
    }

    fn tolerance(&self) -> f64 {
        1e-6
    }
}
