use serde::{Deserialize, Serialize};

use super::terms::note_struct;
use super::{CouponRule, Note, Watch, check_coupon};
use crate::base::{Error, Result, check};
use crate::math::lanes::{Lanes, splat};
use crate::time::{Date, DayCount};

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
    pub(in crate::products) fn resolve(&self) -> Result<Note> {
        let check_block = |block: &RangeCoupons| {
            let lower = block.lower.map(|lower| check::rate("lower", lower)).transpose()?;
            check::decimal("upper", block.upper, lower.unwrap_or(*check::RATES.start())..=1.0)?;
            block.rate.map(|rate| check_coupon("rate", rate)).transpose()?;
            Ok((block.periods, *block))
        };
        self.terms().resolve(&self.coupons, check_block, |mut periods| {
            let mut stated = periods[0]
                .rate
                .ok_or_else(|| Error::missing("coupons.0.rate", "the first rate"))?;
            if self.ratchet != Some(true) {
                periods.iter_mut().for_each(|period| stated = *period.rate.get_or_insert(stated));
            }
            Ok(Rule(periods))
        })
    }
}

/// Carries the rate that the last period earned.
struct Rule(Vec<RangeCoupons>);

impl CouponRule for Rule {
    fn watches(&self, period: usize) -> Watch {
        Watch::Range(self.0[period].lower.unwrap_or(f64::NEG_INFINITY), self.0[period].upper)
    }

    fn pay(&self, period: usize, _: f64, share: Lanes, carried: &mut Lanes) -> Lanes {
        *carried = self.outlook(period, share, *carried) * share;
        *carried
    }

    fn forgets(&self, period: usize) -> bool {
        self.0[period].rate.is_some()
    }

    fn outlook(&self, period: usize, _: Lanes, carried: Lanes) -> Lanes {
        self.0[period].rate.map_or(carried, splat)
    }
}

impl RangeAccrual {
    /// A note on 30/360 with no call.
    pub fn new(
        issue_date: Date,
        maturity_date: Date,
        coupons_per_year: u32,
        coupons: Vec<RangeCoupons>,
    ) -> Self {
        Self {
            issue_date,
            maturity_date,
            coupons_per_year,
            day_count: DayCount::Thirty360,
            coupons,
            call: None,
            past_fixings: Vec::new(),
            ratchet: None,
        }
    }
}

impl RangeCoupons {
    /// Periods that earn `rate` while the floating rate is at most `upper`.
    pub fn new(periods: u32, rate: f64, upper: f64) -> Self {
        Self { periods, rate: Some(rate), lower: None, upper }
    }
}
