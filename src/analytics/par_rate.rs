//! The coupon or yield at which a bond is worth par.

use serde::Serialize;

use super::Valuation;
use super::yields::no_solution;
use crate::base::{Result, Warning};
use crate::math::roots::Search;
use crate::methods::Timeline;
use crate::products::Product;

/// The coupon, or a zero's yield, that gives a clean price of 100. Coupon steps move with it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ParRate {
    /// With the calls and puts.
    pub rate: f64,
    /// Without them.
    pub straight_rate: f64,
    /// The difference: the part of the rate that pays for the calls.
    pub option_rate: f64,
    /// The error estimate of `rate` and `optionRate`.
    pub error_estimate: f64,
}

impl Valuation<'_> {
    pub(crate) fn par_rate(
        &self,
        product: &Product,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<ParRate>> {
        let Some((stated, limits)) = product.bond_rate() else { return Ok(None) };
        // Less its accrued interest, which moves with the rate.
        let clean = |rate: f64| {
            let bond = product.with_coupons_raised(rate - stated).resolve_bond(&mut Vec::new())?;
            let accrued = bond.accrued(self.settlement) / bond.outstanding(self.settlement);
            Ok(Timeline::new(&bond, self.market, self.settlement).less(accrued))
        };
        let search =
            |guess| Search { guess, step: 0.002, limits: limits.clone(), tolerance: 1e-11 };
        let straight = search(0.04).solve(&mut |rate| Ok(clean(rate)?.straight_price() - 100.0))?;
        let found = self.solve(&search(straight.unwrap_or(0.04)), 100.0, &|rate| {
            Ok((clean(rate)?, self.model.clone()))
        })?;
        let (Some(straight_rate), Some((rate, error_estimate))) = (straight, found) else {
            warnings.push(no_solution("parRate"));
            return Ok(None);
        };
        Ok(Some(ParRate { rate, straight_rate, option_rate: rate - straight_rate, error_estimate }))
    }
}
