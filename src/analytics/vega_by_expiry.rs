//! How the price responds to the market's swaption quotes.

use serde::Serialize;

use super::valuation::{Valuation, all};
use crate::calibration::RaisedRow;
use crate::methods::pricer::{Change, Estimate, Priced};

/// The response to the quotes of one expiry.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ExpiryVega {
    /// The expiry, as in `market.swaptions`.
    pub years: f64,
    /// The price gained when its quotes rise by a basis point, or if they are Black's by a percentage
    /// point, and the model is fitted again.
    pub vega: f64,
    /// The error estimate of `vega`.
    pub vega_error: f64,
}

impl Valuation<'_> {
    pub(crate) fn vega_by_expiry(&self, rows: &[RaisedRow]) -> Priced<Vec<ExpiryVega>> {
        let vega = |RaisedRow { years, change }: &RaisedRow| {
            let (raised, price) = (self.price(change.clone()), self.price(Change::None));
            let gain = Estimate::combine([&raised?.dirty, &price?.dirty], |[raised, price]| {
                raised - price
            });
            Ok(ExpiryVega { years: *years, vega: gain.value(), vega_error: gain.error() })
        };
        all(rows.iter().map(vega))
    }
}
