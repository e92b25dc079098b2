//! A callable offer, against a plain bond with the same dates.
//!
//! The plain bond sets the level of rates and the issuer's credit, since it sells at 100. The market's curve gives only
//! the shape.

mod futures;

pub use futures::{EarlyRepayment, OfferFuture};
use serde::Serialize;

use super::valuation::{Valuation, no_solution};
use crate::base::{Error, ErrorCode, Result, Warning, check};
use crate::market::{Shift, Snapshot};
use crate::math::roots::Search;
use crate::methods::PricingSchedule;
use crate::methods::pricer::{Change, Inputs, Priced};
use crate::products::Security;

/// Ordinary volatilities are from and to these multiples of a model's usual one.
const ORDINARY: [f64; 2] = [0.6, 1.4];

/// What the offer is worth at one volatility.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct AtVolatility {
    /// Constant.
    pub volatility: f64,
    /// Its value less its cost, in money.
    pub advantage: f64,
}

/// Whether the verdict holds across ordinary volatilities: from 0.6 to 1.4 times the model's usual one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct OrdinaryVolatilities {
    pub low: AtVolatility,
    pub high: AtVolatility,
    /// The volatility between those at which the offer is just fair, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub break_even: Option<f64>,
}

/// The price with accrued interest of a bond that has no rights, and that interest.
fn plain_price(bond: &Security, market: &Snapshot) -> Result<(f64, f64)> {
    let schedule = PricingSchedule::new(bond, market, &mut Vec::new())?;
    Ok((schedule.known_value(), schedule.accrued))
}

/// The input from `guess` at which `price` is a clean 100.
fn at_par(guess: f64, price: impl Fn(f64) -> Result<(f64, f64)>) -> Result<Option<f64>> {
    let search = Search { guess, step: 0.001, limits: check::RATES, tolerance: 1e-14 };
    search.solve(&mut |input| price(input).map(|(dirty, accrued)| dirty - accrued - 100.0))
}

/// The parallel shift of `market` at which `offer`, with no rights and paying `rate`, is worth 100.
pub(crate) fn shift_to_alternative(offer: &Security, rate: f64, market: &Snapshot) -> Result<f64> {
    let plain = offer.plain(rate);
    at_par(0.0, |shift| plain_price(&plain, &market.shifted(Shift::parallel(shift))))?.ok_or_else(
        || {
            let accepted = "a rate at which a plain bond with these dates can be worth 100";
            Error::new(ErrorCode::Conflict, "alternativeCoupon", rate, accepted)
        },
    )
}

/// An offer's terms of sale, on the moved curve.
pub(crate) struct Sale<'a> {
    pub(crate) inputs: &'a Inputs,
    /// With accrued interest, per 100.
    pub(crate) cost: f64,
    /// Of face.
    pub(crate) amount: f64,
    pub(crate) alternative: f64,
}

impl Sale<'_> {
    /// An amount per 100, in money.
    pub(crate) fn in_money(&self, per_hundred: f64) -> f64 {
        self.amount * per_hundred / 100.0
    }
}

impl Valuation<'_> {
    /// The coupon or yield at which the offer is worth its cost, and its error.
    pub(crate) fn break_even_coupon(
        &self,
        sale: &Sale,
        warnings: &mut Vec<Warning>,
    ) -> Priced<Option<(f64, f64)>> {
        let clean = sale.cost - self.inputs.security()?.1.accrued;
        let found = self.rate_at(clean, sale.alternative)?;
        warnings.extend(found.is_none().then(|| no_solution("breakEvenCoupon")));
        Ok(found.map(|root| (root.value, root.error)))
    }

    pub(crate) fn ordinary_volatilities(&self, sale: &Sale) -> Priced<OrdinaryVolatilities> {
        let usual = self.volatilities();
        let [low, high] =
            ORDINARY.map(|multiple| (multiple * usual.guess).min(*usual.limits.end()));
        let at = |volatility: f64| -> Priced<_> {
            let price = self.price(Change::VolatilityTo(volatility))?.dirty.value();
            Ok(AtVolatility { volatility, advantage: sale.in_money(price - sale.cost) })
        };
        let (search, low, high) = (Search { limits: low..=high, ..usual }, at(low), at(high));
        let (low, high) = (low?, high?);
        let root = match low.advantage * high.advantage < 0.0 {
            true => {
                self.solve(search, sale.cost, &|value| self.bump(Change::VolatilityTo(value)))?
            }
            false => None,
        };
        Ok(OrdinaryVolatilities { low, high, break_even: root.map(|root| root.value) })
    }
}
