use serde::Serialize;

use super::request::{Version, request_struct};
use crate::analytics::ImpliedVolatilities;
use crate::base::{Result, Warning, Within, check};
use crate::market::{Curve, Optionlet, RateOption};
use crate::methods::{Analytic, OptionPricer, ZeroOption};
use crate::models::{Dynamics, Model};

request_struct! {
    /// Caplet prices and volatilities across strikes, under Hull-White or stochastic HJM.
    pub struct SmileRequest {
        /// Interest rates.
        pub curve: Curve,
        /// How they move.
        pub model: Model,
        /// The years to each caplet's fixing.
        pub expiries: Vec<f64>,
        /// Each strike, less the forward rate.
        pub strike_offsets: Vec<f64>,
        /// Caplets a year. Defaults to 4.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub payments_per_year: Option<u32>,
        /// The accuracy wanted of each price per 100. Defaults to 0.000001.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tolerance: Option<f64>,
    }
}

/// A model's smiles, and its volatility by term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Smiles {
    /// One for each expiry.
    pub smiles: Vec<Smile>,
    /// Today's normal volatility of the forward rate at each term, to ten years.
    pub hump: Vec<HumpPoint>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// The caplets of one expiry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Smile {
    /// The years to the fixing.
    pub expiry: f64,
    /// The forward rate.
    pub forward: f64,
    /// One for each strike offset.
    pub points: Vec<SmilePoint>,
    /// The largest error estimate of their prices.
    pub error_estimate: f64,
}

/// One caplet.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SmilePoint {
    /// Its strike.
    pub strike: f64,
    /// Per 100 of notional.
    pub price: f64,
    /// The same as volatilities.
    #[serde(flatten)]
    pub volatilities: ImpliedVolatilities,
}

/// The volatility of one instantaneous forward rate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct HumpPoint {
    /// Its term.
    pub years: f64,
    /// Its normal volatility.
    pub volatility: f64,
}

impl SmileRequest {
    /// A request for quarterly caplets.
    pub fn new(
        curve: impl Into<Curve>,
        model: impl Into<Model>,
        expiries: Vec<f64>,
        strike_offsets: Vec<f64>,
    ) -> Self {
        Self {
            version: Version::CURRENT,
            curve: curve.into(),
            model: model.into(),
            expiries,
            strike_offsets,
            payments_per_year: None,
            tolerance: None,
        }
    }

    /// Prices the caplets.
    ///
    /// # Errors
    /// If a value is out of range, or the model is neither Gaussian nor stochastic HJM.
    pub fn run(&self) -> Result<Smiles> {
        let mut warnings = Vec::new();
        let (curve, model) = (
            self.curve.resolve().within("curve")?,
            self.model.resolve(&mut warnings).within("model")?,
        );
        let pricer = OptionPricer {
            model: &model,
            curve: &curve,
            tolerance: Analytic { tolerance: self.tolerance }.tolerance()?,
        };
        let period = 1.0
            / f64::from(check::frequency("paymentsPerYear", self.payments_per_year.unwrap_or(4))?);
        check::length("expiries", self.expiries.len(), 1..=40)?;
        check::length("strikeOffsets", self.strike_offsets.len(), 1..=200)?;
        for (index, offset) in self.strike_offsets.iter().enumerate() {
            check::decimal("", *offset, -0.2..=0.2).within(index).within("strikeOffsets")?;
        }
        let smile = |(index, expiry): (usize, &f64)| {
            let optionlet = Optionlet::new(
                &curve,
                check::term("", *expiry).within(index).within("expiries")?,
                period,
                1,
            );
            let strikes: Vec<f64> =
                self.strike_offsets.iter().map(|offset| optionlet.forward() + offset).collect();
            let caplets: Vec<_> =
                strikes.iter().map(|strike| ZeroOption::caplet(&optionlet, *strike)).collect();
            let ((prices, error_estimate), forward) =
                (pricer.prices(&caplets)?, optionlet.forward());
            let mut caplet = RateOption { optionlets: vec![optionlet], strike: forward };
            let point = |(strike, price)| {
                caplet.strike = strike;
                SmilePoint {
                    strike,
                    price,
                    volatilities: ImpliedVolatilities::of(&caplet, price, error_estimate),
                }
            };
            Ok(Smile {
                expiry: *expiry,
                forward,
                points: strikes.into_iter().zip(prices).map(point).collect(),
                error_estimate,
            })
        };
        let smiles: Vec<Smile> =
            self.expiries.iter().enumerate().map(smile).collect::<Result<_>>()?;
        let largest = |of: fn(&Smile) -> f64| smiles.iter().map(of).fold(0.0, f64::max);
        pricer.add_warnings(
            largest(|smile| smile.expiry),
            ("tolerance", largest(|smile| smile.error_estimate)),
            &mut warnings,
        );

        let point = |years: f64| {
            let volatility = match &model {
                Dynamics::Hjm(model) => model.forward_volatility(curve.forward(0.0), years),
                Dynamics::TwoFactor(model) => model.forward_volatility(years),
                _ => model.gaussian().map_or(0.0, |factor| factor.forward_volatility(years)),
            };
            HumpPoint { years, volatility }
        };
        Ok(Smiles {
            hump: (0..=40).map(|quarter| point(f64::from(quarter) / 4.0)).collect(),
            smiles,
            warnings,
        })
    }
}
