use serde::{Deserialize, Serialize};

use super::terms::{NoteTerms, check_coupon, check_gearing, fixed_or, note_struct, plain_note};
use crate::base::{Result, check};
use crate::products::Security;
use crate::products::coupon::{Coupon, LinearFormula};
use crate::time::Date;

note_struct! {
    /// An inverse floater that is repaid once its coupons add up to a target. The coupon that reaches
    /// the target is cut to it, and the last period pays whatever is left of it.
    pub struct TargetRedemption of TargetCoupons {
        /// The total of all coupons, as a share of face.
        pub target: f64,
        /// When each period's floating rate is read. An overnight rate is compounded over the period either way.
        pub fixing: Fixing,
    }
}

/// When a period's floating rate is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Fixing {
    /// As the period starts.
    Advance,
    /// As it ends.
    Arrears,
}

/// Some periods of a target redemption note. Give `fixed` or `strike`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TargetCoupons {
    /// How many.
    pub periods: u32,
    /// A fixed annual rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed: Option<f64>,
    /// The annual rate is `strike − gearing × floating rate`, and at least zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike: Option<f64>,
    /// Defaults to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gearing: Option<f64>,
}

impl TargetRedemption {
    /// A note on 30/360, fixed in advance, with no call.
    pub fn new(
        issue_date: Date,
        maturity_date: Date,
        coupons_per_year: u32,
        coupons: Vec<TargetCoupons>,
        target: f64,
    ) -> Self {
        plain_note! { issue_date, maturity_date, coupons_per_year, coupons, target, fixing: Fixing::Advance }
    }

    pub(in crate::products) fn resolve(&self) -> Result<Security> {
        let target = Some(check::decimal("target", self.target, 0.0001..=3.0)?);
        let terms =
            NoteTerms { target, is_in_arrears: self.fixing == Fixing::Arrears, ..self.terms() };
        terms.resolve(&self.coupons, |block| block.periods, &mut |block, observation, _| {
            fixed_or(block.fixed, ("strike", block.strike), |strike| {
                let (margin, gearing) =
                    (check_coupon("strike", strike)?, -check_gearing(block.gearing)?);
                let formula = LinearFormula {
                    previous: 0.0,
                    margin,
                    gearing,
                    floor: 0.0,
                    cap: f64::INFINITY,
                };
                Ok(if gearing == 0.0 {
                    Coupon::Fixed(margin)
                } else {
                    Coupon::Linear { observation, formula }
                })
            })
        })
    }
}

impl TargetCoupons {
    /// Periods at a fixed rate.
    pub fn fixed(periods: u32, rate: f64) -> Self {
        Self { periods, fixed: Some(rate), strike: None, gearing: None }
    }

    /// Periods that pay `strike`, less `gearing` times the floating rate.
    pub fn floating(periods: u32, strike: f64, gearing: f64) -> Self {
        Self { periods, fixed: None, strike: Some(strike), gearing: Some(gearing) }
    }
}
