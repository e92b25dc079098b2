//! Prices and implied volatilities of European options.

use serde::Serialize;

use super::study::{NOTABLE_TRUNCATION, negative_variance};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::market::{Convention, DiscountCurve, Leg, RateOption, Snapshot};
use crate::methods::{ZeroOption, invert, negative_variance_share};
use crate::models::Dynamics;
use crate::products::{Options, Side};

/// A price as the market would quote it. A volatility is absent where none gives the price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ImpliedVolatilities {
    /// For a cap or floor, by Black's formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub black_volatility: Option<f64>,
    /// For a cap or floor, by Bachelier's formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub normal_volatility: Option<f64>,
}

impl ImpliedVolatilities {
    /// Of a cap's `price`, unless its time value is lost in its `error`.
    pub(crate) fn of(cap: &RateOption, price: f64, error: f64) -> Self {
        let is_resolved = price - cap.price(Convention::Normal, 0.0) > 20.0 * error;
        let implied =
            |convention| is_resolved.then(|| cap.implied_volatility(convention, price)).flatten();
        Self {
            black_volatility: implied(Convention::Black),
            normal_volatility: implied(Convention::Normal),
        }
    }

    pub(crate) fn of_cap_or_floor(
        options: &Options,
        market: &Snapshot,
        price: f64,
        error: f64,
    ) -> Self {
        let Some(strike) = options.strike_rate else { return Self::default() };
        let open = options.exchanges.iter().filter(|exchange| exchange.expiry > market.date);
        let discount = |date| market.curve.discount(market.time(date));
        let legs: Vec<_> = open
            .map(|each| Leg {
                expiry: market.time(each.expiry),
                period: each.accrual,
                start: discount(each.expiry),
                ends: vec![discount(each.maturity)],
            })
            .collect();
        // A floor is a cap less the swap.
        let swap: f64 =
            legs.iter().map(|leg| 100.0 * leg.annuity() * (leg.forward() - strike)).sum();
        Self::of(
            &RateOption { legs, strike },
            if options.right == Side::Call { price + swap } else { price },
            error,
        )
    }
}

/// Prices options without simulation.
pub(crate) struct OptionPricer<'a> {
    pub(crate) model: &'a Dynamics,
    pub(crate) curve: &'a DiscountCurve,
    pub(crate) tolerance: f64,
}

impl OptionPricer<'_> {
    /// The prices of options that share an expiry and a bond, and their largest error.
    pub(crate) fn prices(&self, options: &[ZeroOption]) -> Result<(Vec<f64>, f64)> {
        match (self.model, self.model.gaussian()) {
            (_, Some(factor)) => {
                Ok((options.iter().map(|option| option.under_hull_white(factor)).collect(), 0.0))
            }
            (Dynamics::Hjm(model), _) => Ok(invert(model, self.curve, options, self.tolerance)),
            _ => Err(Error::new(
                ErrorCode::Unsupported,
                "model.kind",
                (),
                "hullWhite or stochasticHjm",
            )),
        }
    }

    /// Doubts about prices out to `horizon` whose error, at `field`'s tolerance, came to `error`.
    pub(crate) fn doubts(
        &self,
        horizon: f64,
        (field, error): (&str, f64),
        warnings: &mut Vec<Warning>,
    ) {
        if let Dynamics::Hjm(model) = self.model {
            warnings.extend(
                Some(negative_variance_share(model, self.curve, horizon))
                    .filter(|share| *share > NOTABLE_TRUNCATION)
                    .map(negative_variance),
            );
        }
        if error > self.tolerance {
            warnings.push(Warning::new(
                WarningCode::ToleranceNotMet,
                field,
                format!("The inversion's error estimate is {error:.1e}."),
            ));
        }
    }
}
