use serde::{Deserialize, Serialize};

use super::terms::note_struct;
use super::{CouponRule, Note, Watch, check_coupon, check_gearing, either};
use crate::base::{Result, check};
use crate::math::lanes::Lanes;

/// No coupon goes above this annual rate, cap or not. It keeps the grids of coupons finite.
const HIGHEST_COUPON: f64 = 100.0;
use crate::time::{Date, DayCount};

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

/// One period's step from the last coupon to the next. A fixed coupon has its floor at its cap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Snowballing {
    pub(crate) spread: f64,
    pub(crate) gearing: f64,
    pub(crate) floor: f64,
    pub(crate) cap: f64,
}

impl Snowballing {
    pub(crate) fn is_fixed(&self) -> bool {
        self.floor == self.cap
    }

    pub(crate) fn unbounded(&self, last: f64, rate: f64) -> f64 {
        last + self.spread - self.gearing * rate
    }

    pub(crate) fn next(&self, last: f64, rate: f64) -> f64 {
        self.unbounded(last, rate).clamp(self.floor, self.cap)
    }
}

impl Snowball {
    pub(in crate::products) fn resolve(&self) -> Result<Note> {
        let floor = check_coupon("floor", self.floor.unwrap_or(0.0))?;
        let cap =
            self.cap.map_or(Ok(HIGHEST_COUPON), |cap| check::decimal("cap", cap, floor..=1.0))?;
        let check_block = |block: &SnowballCoupons| {
            let fixed = block.fixed.map(|rate| {
                Ok(Snowballing {
                    spread: 0.0,
                    gearing: 0.0,
                    floor: check_coupon("fixed", rate)?,
                    cap: rate,
                })
            });
            let floating = block.spread.map(|spread| {
                Ok(Snowballing {
                    spread: check::rate("spread", spread)?,
                    gearing: check_gearing(block.gearing)?,
                    floor,
                    cap,
                })
            });
            Ok((block.periods, either(("fixed", fixed), ("spread", floating))??))
        };
        let current_coupon =
            self.current_coupon.map(|rate| check_coupon("currentCoupon", rate)).transpose()?;
        Ok(Note {
            current_coupon,
            ..self.terms().resolve(&self.coupons, check_block, |periods| Ok(Rule(periods)))?
        })
    }
}

/// Carries the last coupon.
struct Rule(Vec<Snowballing>);

impl CouponRule for Rule {
    fn watches(&self, period: usize) -> Watch {
        if self.0[period].is_fixed() { Watch::Nothing } else { Watch::Start }
    }

    fn pay(&self, period: usize, _: f64, rate: Lanes, coupon: &mut Lanes) -> Lanes {
        *coupon = self.outlook(period, rate, *coupon);
        *coupon
    }

    fn forgets(&self, period: usize) -> bool {
        self.0[period].is_fixed()
    }

    fn outlook(&self, period: usize, rate: Lanes, last: Lanes) -> Lanes {
        Lanes::from_array(std::array::from_fn(|lane| {
            self.0[period].next(last.as_array()[lane], rate.as_array()[lane])
        }))
    }

    fn as_snowball(&self) -> Option<&[Snowballing]> {
        Some(&self.0)
    }
}

impl Snowball {
    /// A note on 30/360 with no call.
    pub fn new(
        issue_date: Date,
        maturity_date: Date,
        coupons_per_year: u32,
        coupons: Vec<SnowballCoupons>,
    ) -> Self {
        Self {
            issue_date,
            maturity_date,
            coupons_per_year,
            day_count: DayCount::Thirty360,
            coupons,
            call: None,
            past_fixings: Vec::new(),
            floor: None,
            cap: None,
            current_coupon: None,
        }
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
