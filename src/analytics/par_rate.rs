//! The coupon or yield at which a bond is worth par.

use serde::Serialize;

use super::valuation::{Root, Valuation, no_solution};
use crate::base::{Result, Warning};
use crate::math::roots::Search;
use crate::methods::pricer::{Bump, Change, Priced};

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
    /// The search for a bond's coupon or yield from `guess`, and the bump that gives it a rate and a clean price.
    fn rate_search(&self, guess: f64) -> Option<(Search, impl Fn(f64) -> Bump)> {
        let (stated, limits) = self.inputs.product.bond_rate()?;
        // Accrued interest moves with the rate.
        let clean_at = move |rate: f64| self.bump(Change::CleanWithCouponsBy(rate - stated));
        Some((Search { guess, step: 0.002, limits, tolerance: 1e-11 }, clean_at))
    }

    /// The coupon or yield that gives a `clean` price.
    pub(super) fn rate_at(&self, clean: f64, guess: f64) -> Priced<Option<Root>> {
        self.rate_search(guess)
            .map_or(Ok(None), |(search, clean_at)| self.solve(search, clean, &clean_at))
    }

    pub(crate) fn par_rate(&self, warnings: &mut Vec<Warning>) -> Priced<Option<ParRate>> {
        let Some((search, clean_at)) = self.rate_search(0.04) else { return Ok(None) };
        let straight = search.solve(&mut |rate| -> Result<f64> {
            Ok(self.inputs.bumped(&clean_at(rate))?.security()?.1.known_value() - 100.0)
        })?;
        let found = self.rate_at(100.0, straight.unwrap_or(0.04))?;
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
