use serde::{Deserialize, Serialize};

use super::terms::{NoteTerms, check_coupon, check_gearing, fixed_or, note_struct, plain_note};
use crate::base::{Result, check};
use crate::products::Security;
use crate::products::coupon::{Coupon, LinearFormula};
use crate::time::Date;

note_struct! {
    /// A note whose each coupon is the last one, plus a spread, less the floating rate. A coupon is
    /// fixed as its period starts and paid as it ends.
    pub struct Snowball of SnowballCoupons {
        /// The lowest floating coupon. Defaults to 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub floor: Option<f64>,
        /// The highest floating coupon. Without it there is none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub cap: Option<f64>,
        /// The coupon of the period that the valuation date is in, in place of `pastFixings`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub current_coupon: Option<f64>,
    }
}

/// Some periods of a snowball. Give `fixed` or `spread`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SnowballCoupons {
    /// How many.
    pub periods: u32,
    /// A fixed annual rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed: Option<f64>,
    /// The annual rate is `last coupon + spread − gearing × floating rate`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<f64>,
    /// Defaults to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gearing: Option<f64>,
}

impl Snowball {
    /// A note on 30/360 with no call.
    pub fn new(
        issue_date: Date,
        maturity_date: Date,
        coupons_per_year: u32,
        coupons: Vec<SnowballCoupons>,
    ) -> Self {
        plain_note! { issue_date, maturity_date, coupons_per_year, coupons, floor: None, cap: None, current_coupon: None }
    }

    pub(in crate::products) fn resolve(&self) -> Result<Security> {
        /// No coupon goes above this annual rate, cap or not. It keeps the grids of coupons finite.
        const HIGHEST_COUPON: f64 = 100.0;
        let floor = check_coupon("floor", self.floor.unwrap_or(0.0))?;
        let cap =
            self.cap.map_or(Ok(HIGHEST_COUPON), |cap| check::decimal("cap", cap, floor..=1.0))?;
        let current_coupon =
            self.current_coupon.map(|rate| check_coupon("currentCoupon", rate)).transpose()?;
        let terms = NoteTerms { current_coupon, ..self.terms() };
        terms.resolve(&self.coupons, |block| block.periods, &mut |block, observation, _| {
            fixed_or(block.fixed, ("spread", block.spread), |spread| {
                let (margin, gearing) =
                    (check::rate("spread", spread)?, -check_gearing(block.gearing)?);
                let formula = LinearFormula { previous: 1.0, margin, gearing, floor, cap };
                Ok(if formula.is_fixed() {
                    Coupon::Fixed(floor)
                } else {
                    Coupon::Linear { observation, formula }
                })
            })
        })
    }
}

impl SnowballCoupons {
    /// Periods at a fixed rate.
    pub fn fixed(periods: u32, rate: f64) -> Self {
        Self { periods, fixed: Some(rate), spread: None, gearing: None }
    }

    /// Periods that pay the last coupon plus `spread`, less `gearing` times the floating rate.
    pub fn floating(periods: u32, spread: f64, gearing: f64) -> Self {
        Self { periods, fixed: None, spread: Some(spread), gearing: Some(gearing) }
    }
}
