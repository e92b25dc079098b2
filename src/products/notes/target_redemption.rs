use serde::{Deserialize, Serialize};

use super::terms::note_struct;
use super::{CouponRule, Note, Watch, check_coupon, check_gearing, either};
use crate::base::{Result, check};
use crate::math::lanes::{Lanes, splat};
use crate::time::{Date, DayCount};

note_struct! {
    /// An inverse floater that is repaid once its coupons add up to a target. The coupon that reaches
    /// the target is cut to it, and the last period pays whatever is left of it.
    pub struct TargetRedemption of TargetCoupons {
        /// The total of all coupons, as a share of face.
        pub target: f64,
        /// When each period's floating rate is read.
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
    pub(in crate::products) fn resolve(&self) -> Result<Note> {
        let check_block = |block: &TargetCoupons| {
            let fixed = block.fixed.map(|rate| Ok((check_coupon("fixed", rate)?, 0.0)));
            let floating = block
                .strike
                .map(|strike| Ok((check_coupon("strike", strike)?, check_gearing(block.gearing)?)));
            Ok((block.periods, either(("fixed", fixed), ("strike", floating))??))
        };
        let target = check::decimal("target", self.target, 0.0001..=3.0)?;
        self.terms().resolve(&self.coupons, check_block, |periods| {
            Ok(Rule { periods, target, fixing: self.fixing })
        })
    }
}

/// Carries the total of the coupons so far.
struct Rule {
    /// Each period's strike and gearing.
    periods: Vec<(f64, f64)>,
    target: f64,
    fixing: Fixing,
}

impl CouponRule for Rule {
    fn watches(&self, period: usize) -> Watch {
        match self.fixing {
            _ if self.periods[period].1 == 0.0 || period + 1 == self.periods.len() => {
                Watch::Nothing
            }
            Fixing::Advance => Watch::Start,
            Fixing::Arrears => Watch::End,
        }
    }

    fn pay(&self, period: usize, accrual: f64, rate: Lanes, total: &mut Lanes) -> Lanes {
        let (strike, gearing) = self.periods[period];
        let left = (splat(self.target) - *total).fast_max(splat(0.0));
        let earned = (splat(strike) - splat(gearing) * rate).fast_max(splat(0.0)) * splat(accrual);
        let paid = if period + 1 == self.periods.len() { left } else { earned.fast_min(left) };
        *total += paid;
        paid / splat(accrual)
    }

    fn forgets(&self, period: usize) -> bool {
        period == 0
    }

    fn has_ended(&self, total: Lanes) -> Lanes {
        total.simd_gt(splat(self.target - 1e-12)) & splat(1.0)
    }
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
        Self {
            issue_date,
            maturity_date,
            coupons_per_year,
            day_count: DayCount::Thirty360,
            coupons,
            call: None,
            past_fixings: Vec::new(),
            target,
            fixing: Fixing::Advance,
        }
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
