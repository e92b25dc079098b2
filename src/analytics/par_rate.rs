//! The coupon or yield at which a bond is worth par.

use serde::Serialize;

use super::valuation::{Root, Valuation, no_solution};
use crate::base::{Result, Warning};
use crate::math::roots::Search;
use crate::methods::pricer::{Change, Priced};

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
    pub(crate) fn par_rate(&self, warnings: &mut Vec<Warning>) -> Priced<Option<ParRate>> {
        let Some((stated, limits)) = self.inputs.product.bond_rate() else { return Ok(None) };
        // Accrued interest moves with the rate.
        let clean_at = |rate: f64| self.bump(Change::CleanWithCouponsBy(rate - stated));
        let search =
            |guess| Search { guess, step: 0.002, limits: limits.clone(), tolerance: 1e-11 };
        let straight = search(0.04).solve(&mut |rate| -> Result<f64> {
            Ok(self.inputs.bumped(&clean_at(rate))?.security()?.1.known_value() - 100.0)
        })?;
        let found = self.solve(search(straight.unwrap_or(0.04)), 100.0, &clean_at)?;
        let (Some(straight_rate), Some(Root { value: rate, error })) = (straight, found) else {
            warnings.push(no_solution("parRate"));
            return Ok(None);
        };
        Ok(Some(ParRate {
            rate,
            straight_rate,
            option_rate: rate - straight_rate,
            error_estimate: error,
        }))
    }
}
