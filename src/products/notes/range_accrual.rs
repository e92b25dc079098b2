use serde::{Deserialize, Serialize};

use super::terms::{check_coupon, note_struct, plain_note};
use crate::base::{Error, Result, check};
use crate::products::Security;
use crate::products::coupon::{Coupon, RangeCoupon};
use crate::time::Date;

note_struct! {
    /// A note that earns its rate only on the calendar days when the floating rate is within a range.
    pub struct RangeAccrual of RangeCoupons {
        /// Whether a period with no `rate` starts from the rate that the last one really earned, and
        /// not from the last stated one. Defaults to false.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub ratchet: Option<bool>,
    }
}

/// Some periods of a range accrual.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RangeCoupons {
    /// How many.
    pub periods: u32,
    /// The annual rate if every day is in range. Without it, the rate carries on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// The foot of the range. Without it there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower: Option<f64>,
    /// The top of the range.
    pub upper: f64,
}

impl RangeAccrual {
    /// A note on 30/360 with no call.
    pub fn new(
        issue_date: Date,
        maturity_date: Date,
        coupons_per_year: u32,
        coupons: Vec<RangeCoupons>,
    ) -> Self {
        plain_note! { issue_date, maturity_date, coupons_per_year, coupons, ratchet: None }
    }

    pub(in crate::products) fn resolve(&self) -> Result<Security> {
        let mut stated = None;
        self.terms().resolve(
            &self.coupons,
            |block| block.periods,
            &mut |block, observation, end_day| {
                let lower = block.lower.map(|lower| check::rate("lower", lower)).transpose()?;
                let own = block.rate.map(|rate| check_coupon("rate", rate)).transpose()?;
                stated =
                    Some(own.or(stated).ok_or_else(|| Error::missing("rate", "the first rate"))?);
                Ok(Coupon::Range(RangeCoupon {
                    rate: if self.ratchet == Some(true) { own } else { stated },
                    lower: lower.unwrap_or(f64::NEG_INFINITY),
                    upper: check::decimal(
                        "upper",
                        block.upper,
                        lower.unwrap_or(*check::RATES.start())..=1.0,
                    )?,
                    index: observation.index,
                    first_day: observation.fixing,
                    end_day,
                }))
            },
        )
    }
}

impl RangeCoupons {
    /// Periods that earn `rate` while the floating rate is at most `upper`.
    pub fn new(periods: u32, rate: f64, upper: f64) -> Self {
        Self { periods, rate: Some(rate), lower: None, upper }
    }
}
