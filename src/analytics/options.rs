//! Implied volatilities of European options.

use serde::Serialize;

use crate::market::{Convention, Optionlet, RateOption, Snapshot};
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
        let open = options.zero_options.iter().filter(|each| each.expiry > market.date);
        let discount = |date| market.curve.discount(market.time(date));
        let optionlets: Vec<_> = open
            .map(|each| Optionlet {
                expiry: market.time(each.expiry),
                period: market.time(each.maturity) - market.time(each.expiry),
                accrual: each.accrual,
                start: discount(each.expiry),
                ends: vec![discount(each.maturity)],
                ..Optionlet::default()
            })
            .collect();
        // A floor is a cap less the swap.
        let swap: f64 = optionlets
            .iter()
            .map(|optionlet| 100.0 * optionlet.annuity() * (optionlet.forward() - strike))
            .sum();
        Self::of(
            &RateOption { optionlets, strike },
            if options.right == Side::Call { price + swap } else { price },
            error,
        )
    }
}
