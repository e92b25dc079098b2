//! How the price responds to the market's swaption quotes.

use serde::Serialize;

use super::valuation::{Valuation, all};
use crate::calibration::MovedRow;
use crate::methods::pricer::{Change, Estimate, Priced};

/// The response to the quotes of one expiry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExpiryVega {
    /// The expiry, as in `market.swaptions`.
    pub years: f64,
    /// The slope of the price by its quotes, with the model fitted again. It is per basis point, or if they
    /// are Black's per percentage point.
    pub vega: f64,
    /// The error estimate of `vega`.
    pub vega_error: f64,
}

impl Valuation<'_> {
    pub(crate) fn vega_by_expiry(&self, rows: &[MovedRow]) -> Priced<Vec<ExpiryVega>> {
        let vega =
            |MovedRow { years, lowered, raised, size, normal_unit, is_kinked }: &MovedRow| {
                let prices = all([lowered, &Change::None, raised]
                    .into_iter()
                    .map(|change| self.price(change.clone())))?;
                let prices = [0, 1, 2].map(|index| &prices[index].dirty);
                let slope = Estimate::combine(prices, |[down, _, up]| (up - down) / (2.0 * size));
                // At a kink, the slopes on its two sides are this far from their mean.
                let kink = Estimate::combine(prices, |[down, price, up]| {
                    (up - 2.0 * price + down) / (2.0 * size)
                });
                let vega_error = slope.error()
                    + self.ripple().slope() * normal_unit
                    + if *is_kinked { kink.value().abs() } else { 0.0 };
                Ok(ExpiryVega { years: *years, vega: slope.value(), vega_error })
            };
        all(rows.iter().map(vega))
    }
}
