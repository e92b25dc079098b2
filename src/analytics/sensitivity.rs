//! How the price responds to a change in rates.

use serde::Serialize;

use super::valuation::{Pair, Valuation};
use crate::base::Result;
use crate::market::Shift;

pub(super) const BASIS_POINT: f64 = 1e-4;

/// A second difference over one basis point would mostly measure the grid.
const CONVEXITY_SHIFT: f64 = 10.0 * BASIS_POINT;

/// Responses to a parallel shift of continuously compounded zero rates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sensitivities {
    /// The share of the dirty price lost per unit rise in rates.
    pub effective_duration: f64,
    /// The error estimate of `effectiveDuration`.
    pub effective_duration_error: f64,
    /// The second derivative by rates, over the dirty price.
    pub effective_convexity: f64,
    /// The error estimate of `effectiveConvexity`.
    pub effective_convexity_error: f64,
    /// The price lost when rates rise by one basis point.
    pub dv01: f64,
    /// The error estimate of `dv01`.
    pub dv01_error: f64,
}

/// Prices after a parallel shift of continuously compounded zero rates.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ShiftedPrice {
    /// The shift, as a decimal.
    pub shift: f64,
    /// The dirty price with the calls and puts.
    pub dirty_price: f64,
    /// The dirty price without them.
    pub straight_price: f64,
    /// The error estimate of `dirtyPrice`.
    pub error_estimate: f64,
}

impl Valuation<'_> {
    fn after(&self, shift: Shift) -> Result<Pair> {
        self.reprice(&self.timeline_on(&self.market.shifted(shift)), self.model)
    }

    /// The price lost per unit of `shape`, by a central difference of one basis point.
    pub(super) fn loss_per_unit(&self, shape: impl Fn(f64) -> Shift) -> Result<Pair> {
        let prices = [self.after(shape(-BASIS_POINT))?, self.after(shape(BASIS_POINT))?];
        Ok(Pair::combine(prices, |[down, up]| (down - up) / (2.0 * BASIS_POINT)))
    }

    pub(crate) fn sensitivities(&self) -> Result<Sensitivities> {
        let loss = self.loss_per_unit(Shift::parallel)?;
        let duration = Pair::combine([loss, self.base()], |[loss, price]| loss / price);
        let down = self.after(Shift::parallel(-CONVEXITY_SHIFT))?;
        let up = self.after(Shift::parallel(CONVEXITY_SHIFT))?;
        let convexity = Pair::combine([down, self.base(), up], |[down, price, up]| {
            (down - 2.0 * price + up) / (price * CONVEXITY_SHIFT * CONVEXITY_SHIFT)
        });
        Ok(Sensitivities {
            effective_duration: duration.fine,
            effective_duration_error: self.error(duration),
            effective_convexity: convexity.fine,
            effective_convexity_error: self.error(convexity),
            dv01: loss.fine * BASIS_POINT,
            dv01_error: self.error(loss) * BASIS_POINT,
        })
    }

    /// Prices from 3% down to 3% up.
    pub(crate) fn shifted_prices(&self) -> Result<Vec<ShiftedPrice>> {
        // Thousands of exercise dates make each price slow, so they get fewer points.
        let stride = if self.timeline.decisions.len() > 1000 { 100 } else { 25 };
        let price = |basis_points: i32| {
            let shift = f64::from(basis_points) / 1e4;
            let timeline = self.timeline_on(&self.market.shifted(Shift::parallel(shift)));
            let price = self.reprice(&timeline, self.model)?;
            Ok(ShiftedPrice {
                shift,
                dirty_price: price.fine,
                straight_price: timeline.straight_price(),
                error_estimate: self.error(price).max(self.converged.error),
            })
        };
        (-300..=300).step_by(stride).map(price).collect()
    }
}
