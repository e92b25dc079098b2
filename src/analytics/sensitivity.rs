//! How the price responds to a change in rates.

use serde::Serialize;

use super::valuation::{Valuation, all, unless_refused};
use crate::base::ErrorCode;
use crate::market::Shift;
use crate::methods::pricer::{Bump, Change, Effort, Estimate, Priced, Prices, Ripple};
use crate::models::{Dynamics, HullWhite};

pub(super) const BASIS_POINT: f64 = 1e-4;

/// How far inputs are moved for a derivative.
struct BumpSizes {
    slope: f64,
    curvature: f64,
    /// As a share of a short-rate model's usual volatility.
    volatility: f64,
    /// The share of the lowest volatility that may be taken off.
    most_fall: f64,
}

/// A second difference over one basis point would mostly measure the grid.
const NARROW: BumpSizes = BumpSizes {
    slope: BASIS_POINT,
    curvature: 10.0 * BASIS_POINT,
    volatility: 0.01,
    most_fall: 1.0,
};

/// Wide enough that prices which jump a little still give a steady slope and curvature.
const WIDE: BumpSizes =
    BumpSizes { slope: 0.001, curvature: 0.005, volatility: 0.02, most_fall: 0.5 };

/// Responses to a parallel shift of continuously compounded zero rates, and to volatility.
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
    /// The slope of the price by rates, per percentage point.
    pub delta: f64,
    /// The error estimate of `delta`.
    pub delta_error: f64,
    /// The slope of `delta`, per percentage point.
    pub gamma: f64,
    /// The error estimate of `gamma`.
    pub gamma_error: f64,
    /// The slope of the price by the model's volatility, per percentage point of it. Of two Gaussian
    /// factors that is the larger, and the other keeps its proportion. Under stochastic
    /// HJM it is per percent of the volatility.
    pub vega: f64,
    /// The error estimate of `vega`.
    pub vega_error: f64,
    /// Where coupons float, the share of the dirty price lost per unit rise in the spread, which no index
    /// sees. Elsewhere that is the effective duration.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread_duration: Option<f64>,
    /// The error estimate of `spreadDuration`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread_duration_error: Option<f64>,
}

/// A worthless option has no duration to speak of.
pub(super) fn relative(amount: f64, price: f64) -> f64 {
    if price > 0.0 { amount / price } else { 0.0 }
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
    fn bump_sizes(&self) -> BumpSizes {
        if self.pricer.is_smooth() { NARROW } else { WIDE }
    }

    pub(super) fn ripple(&self) -> Ripple {
        self.pricer.ripple(self.spread)
    }

    /// Applies `formula` to the dirty prices under these changes.
    fn difference<const N: usize>(
        &self,
        changes: [Change; N],
        effort: Effort,
        formula: impl Fn([f64; N]) -> f64,
    ) -> Priced<Estimate> {
        let prices =
            all(changes.into_iter().map(|change| self.price_under(&self.bump(change), effort)))?;
        Ok(Estimate::combine(std::array::from_fn(|index| &prices[index].dirty), formula))
    }

    /// The price lost per unit of `shape`, by a central difference.
    pub(super) fn loss_per_unit(
        &self,
        shape: impl Fn(f64) -> Shift,
        effort: Effort,
    ) -> Priced<Estimate> {
        let size = self.bump_sizes().slope;
        let loss = match self.pricer.loss_at_same_exercise(self.spread, &shape(size), effort)? {
            Some(loss) => Estimate::combine([&loss], |[loss]| loss / size),
            None => {
                let changes = [-size, size].map(|size| Change::Curve(shape(size)));
                self.difference(changes, effort, |[down, up]| (down - up) / (2.0 * size))?
            }
        };
        let shift = shape(size);
        let truncation = match loss.is_simulated() {
            true => {
                // Kept stopping times do not cross the kinks of exercise.
                let price =
                    Some(self.price(Change::None)?.dirty.value()).filter(|_| shift.is_parallel());
                self.inputs.slope_lost(size, loss.value(), price)
            }
            false => 0.0,
        };
        Ok(loss.widened(self.ripple().slope_by(&shift, self.inputs) + truncation))
    }

    /// The second derivative by rates.
    pub(super) fn gamma(&self) -> Priced<Estimate> {
        let (size, by) = (self.bump_sizes().curvature, |size| Change::Curve(Shift::parallel(size)));
        let changes = [by(-size), Change::None, by(size)];
        let gamma = self.difference(changes, Effort::WithError, |[down, price, up]| {
            (down - 2.0 * price + up) / (size * size)
        })?;
        let truncation = match gamma.is_simulated() {
            true => self.inputs.curvature_lost(
                size,
                gamma.value(),
                self.price(Change::None)?.dirty.value(),
            ),
            false => 0.0,
        };
        Ok(gamma.widened(self.ripple().curvature(size) + truncation))
    }

    /// The price gained per percentage point of volatility.
    fn vega(&self) -> Priced<Estimate> {
        let sizes = self.bump_sizes();
        let around = |usual: f64, lowest: f64| {
            ((sizes.volatility * usual).min(sizes.most_fall * lowest), sizes.volatility * usual)
        };
        let (down, up) = match &self.inputs.model {
            Dynamics::ShortRate(model) => {
                around(model.usual_volatility(), model.factor.lowest_volatility())
            }
            Dynamics::TwoFactor(model) => {
                around(HullWhite::USUAL_VOLATILITY, model.lowest_volatility())
            }
            Dynamics::Libor(_) => (0.01, 0.01),
            Dynamics::Hjm(_) => (0.05, 0.05),
        };
        self.difference([-down, up].map(Change::VolatilityBy), Effort::WithError, |[low, high]| {
            0.01 * (high - low) / (up + down)
        })
        .map(|vega| {
            let per_rate = sizes.volatility * HullWhite::USUAL_VOLATILITY / up;
            vega.widened(0.01 * self.ripple().slope() * per_rate)
        })
    }

    /// The price lost per unit of spread.
    fn loss_per_spread(&self) -> Priced<Estimate> {
        let (size, spread) = (self.bump_sizes().slope, self.inputs.market.spread);
        let [down, up] = [-size, size].map(|size| {
            self.price_under(
                &Bump { spread: Some(spread + size), ..Bump::default() },
                Effort::WithError,
            )
        });
        let loss =
            Estimate::combine([&down?.dirty, &up?.dirty], |[down, up]| (down - up) / (2.0 * size));
        Ok(loss.widened(self.ripple().slope()))
    }

    pub(crate) fn sensitivities(&self) -> Priced<Sensitivities> {
        let is_floating = self.inputs.security().is_ok_and(|(_, schedule)| schedule.is_floating());
        let by_spread = is_floating.then(|| self.loss_per_spread());
        let (loss, gamma, vega) =
            (self.loss_per_unit(Shift::parallel, Effort::WithError), self.gamma(), self.vega());
        let (loss, gamma, vega, price) =
            (loss?, gamma?, vega?, self.price(Change::None)?.dirty.value());
        let by_spread = by_spread.transpose()?;
        Ok(Sensitivities {
            spread_duration: by_spread.as_ref().map(|loss| relative(loss.value(), price)),
            spread_duration_error: by_spread.as_ref().map(|loss| relative(loss.error(), price)),
            effective_duration: relative(loss.value(), price),
            effective_duration_error: relative(loss.error(), price),
            effective_convexity: relative(gamma.value(), price),
            effective_convexity_error: relative(gamma.error(), price),
            dv01: loss.value() * BASIS_POINT,
            dv01_error: loss.error() * BASIS_POINT,
            delta: -0.01 * loss.value(),
            delta_error: 0.01 * loss.error(),
            gamma: 1e-4 * gamma.value(),
            gamma_error: 1e-4 * gamma.error(),
            vega: vega.value(),
            vega_error: vega.error(),
        })
    }

    /// Prices from 3% down to 3% up.
    pub(crate) fn shifted_prices(&self) -> Priced<Vec<ShiftedPrice>> {
        // Thousands of exercise dates make each price slow, so they get fewer points.
        let is_slow = self.pricer.has_make_whole_days()
            || self.inputs.security().is_ok_and(|(_, schedule)| schedule.decisions.len() > 1000);
        let point = |basis_points: i32| {
            let shift = f64::from(basis_points) / 1e4;
            Ok(self.price_after(Shift::parallel(shift))?.map(
                |Prices { dirty, straight, error, .. }| ShiftedPrice {
                    shift,
                    dirty_price: dirty.value(),
                    straight_price: straight,
                    error_estimate: error,
                },
            ))
        };
        Ok(all((-300..=300).step_by(if is_slow { 100 } else { 25 }).map(point))?
            .into_iter()
            .flatten()
            .collect())
    }

    /// `None` if the model cannot follow the curve so low.
    pub(super) fn price_after(&self, shift: Shift) -> Priced<Option<Prices>> {
        unless_refused(self.price(Change::Curve(shift)), |error| {
            error.code() == ErrorCode::NegativeForwards
        })
    }
}
