//! A bond's coupons, some periods at a time.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use super::terms::check_coupon;
use crate::base::tagged::tagged_enum;
use crate::base::{Error, ErrorCode, Result, check};
use crate::products::Index;
use crate::products::coupon::{
    Coupon, DigitalFormula, LinearFormula, RangeCoupon, RateObservation,
};
use crate::time::{Date, DayCount};

tagged_enum! {
    /// Some periods of a bond, and how their coupons are set.
    pub enum CouponBlock by "kind" {
        /// A known rate.
        "fixed" => Fixed(FixedBlock),
        /// A multiple of an index, plus a margin.
        "floating" => Floating(FloatingBlock),
        /// A rate that is earned on the days when an index is within a range.
        "rangeAccrual" => RangeAccrual(RangeBlock),
        /// One rate if an index is fixed within a range, and another if not.
        "digital" => Digital(DigitalBlock),
    }
}

/// What every block says of its dates.
#[derive(Clone, Copy)]
pub(super) struct BlockDates {
    pub(super) until: Option<Date>,
    pub(super) per_year: Option<u32>,
    pub(super) day_count: Option<DayCount>,
}

/// Declares a block with the fields that `new` takes, its optional ones, and those that every block has.
macro_rules! block_struct {
    (
        $(#[$meta:meta])* pub struct $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty,)* }
        optional { $($(#[$optional_doc:meta])* $optional:ident: $optional_type:ty,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
            $(
                $(#[$optional_doc])*
                #[serde(skip_serializing_if = "Option::is_none")]
                pub $optional: Option<$optional_type>,
            )*
            /// The coupon date on which it ends, and the next block starts. The last block needs none.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub until: Option<Date>,
            /// In place of the bond's.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub coupons_per_year: Option<u32>,
            /// In place of the bond's.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub day_count: Option<DayCount>,
        }

        impl $name {
            /// A block that runs to the bond's end, with no further terms.
            pub fn new($($field: $type),*) -> Self {
                Self { $($field,)* $($optional: None,)* until: None, coupons_per_year: None, day_count: None }
            }

            fn dates(&self) -> BlockDates {
                BlockDates { until: self.until, per_year: self.coupons_per_year, day_count: self.day_count }
            }
        }
    };
}

block_struct! {
    /// Periods at a known rate.
    pub struct FixedBlock {
        /// The annual rate.
        rate: f64,
    }
    optional {}
}

block_struct! {
    /// Periods that pay `gearing × index + margin`, from `floor` to `cap`.
    pub struct FloatingBlock {
        /// The rate that it follows.
        index: Index,
    }
    optional {
        /// Negative for an inverse floater. Defaults to 1.
        gearing: f64,
        /// Defaults to 0.
        margin: f64,
        /// The lowest coupon. Without it there is none, and a coupon can be negative.
        floor: f64,
        /// The highest coupon. Without it there is none.
        cap: f64,
        /// One fixing sets the coupons of this many months. By default each period has its own.
        reset_every_months: u32,
    }
}

block_struct! {
    /// Periods that pay `rate` × the share of calendar days on which the index is from `lower` to `upper`.
    pub struct RangeBlock {
        /// The annual rate if every day is in range.
        rate: f64,
        /// The rate that is read each day.
        index: Index,
    }
    optional {
        /// The foot of the range. Without it there is none.
        lower: f64,
        /// The top of the range. Without it there is none.
        upper: f64,
    }
}

block_struct! {
    /// Periods that pay `rate` if the one fixing of the index is from `lower` to `upper`.
    pub struct DigitalBlock {
        /// The annual rate if it is in range.
        rate: f64,
        /// The rate that is read.
        index: Index,
    }
    optional {
        /// The foot of the range. Without it there is none.
        lower: f64,
        /// The top of the range. Without it there is none.
        upper: f64,
        /// The annual rate if it is not. Defaults to 0.
        otherwise: f64,
    }
}

/// Two optional bounds, each with its field's name. The first may not be above the second.
fn bounds(names: [&str; 2], low: Option<f64>, high: Option<f64>) -> Result<RangeInclusive<f64>> {
    let high = high.map(|high| check::rate(names[1], high)).transpose()?;
    let limits = *check::RATES.start()..=high.unwrap_or(*check::RATES.end());
    let low = low.map(|low| check::decimal(names[0], low, limits)).transpose()?;
    Ok(low.unwrap_or(f64::NEG_INFINITY)..=high.unwrap_or(f64::INFINITY))
}

fn range(lower: Option<f64>, upper: Option<f64>) -> Result<RangeInclusive<f64>> {
    lower
        .or(upper)
        .ok_or_else(|| Error::missing("upper", "a lower or an upper end of the range"))?;
    bounds(["lower", "upper"], lower, upper)
}

impl CouponBlock {
    pub(super) fn dates(&self) -> BlockDates {
        match self {
            Self::Fixed(block) => block.dates(),
            Self::Floating(block) => block.dates(),
            Self::RangeAccrual(block) => block.dates(),
            Self::Digital(block) => block.dates(),
        }
    }

    pub(super) fn index(&self) -> Option<&Index> {
        match self {
            Self::Fixed(_) => None,
            Self::Floating(FloatingBlock { index, .. })
            | Self::RangeAccrual(RangeBlock { index, .. })
            | Self::Digital(DigitalBlock { index, .. }) => Some(index),
        }
    }

    /// How many periods of `months` one fixing sets.
    pub(super) fn periods_per_reset(&self, months: u32, is_compounded: bool) -> Result<usize> {
        let Self::Floating(FloatingBlock { reset_every_months: Some(every), .. }) = self else {
            return Ok(1);
        };
        let refuse = |accepted: &str| {
            Err(Error::new(ErrorCode::Conflict, "resetEveryMonths", *every, accepted))
        };
        match check::whole("resetEveryMonths", *every, 1..=600)? {
            every if every % months != 0 => {
                refuse(&format!("a multiple of the period's {months} months"))
            }
            every if every > months && is_compounded => {
                refuse("none, since an overnight rate is compounded over each period")
            }
            every => Ok((every / months) as usize),
        }
    }

    /// The coupon of a period that `observation` sets, or whose range covers `days`.
    pub(super) fn coupon(&self, observation: RateObservation, days: Range<Date>) -> Result<Coupon> {
        Ok(match self {
            Self::Fixed(block) => Coupon::Fixed(check_coupon("rate", block.rate)?),
            Self::Floating(block) => {
                let (floor, cap) = bounds(["floor", "cap"], block.floor, block.cap)?.into_inner();
                let margin = check::rate("margin", block.margin.unwrap_or(0.0))?;
                let gearing =
                    check::number("gearing", block.gearing.unwrap_or(1.0), -100.0..=100.0)?;
                let formula = LinearFormula { previous: 0.0, margin, gearing, floor, cap };
                Coupon::Linear { observation, formula }
            }
            Self::RangeAccrual(block) => {
                let (lower, upper) = range(block.lower, block.upper)?.into_inner();
                let (index, rate) = (observation.index, Some(check_coupon("rate", block.rate)?));
                Coupon::Range(RangeCoupon {
                    index,
                    rate,
                    lower,
                    upper,
                    first_day: days.start,
                    end_day: days.end,
                })
            }
            Self::Digital(block) => {
                let (lower, upper) = range(block.lower, block.upper)?.into_inner();
                let rate = check_coupon("rate", block.rate)?;
                let otherwise = check_coupon("otherwise", block.otherwise.unwrap_or(0.0))?;
                Coupon::Digital {
                    observation,
                    formula: DigitalFormula { rate, otherwise, lower, upper },
                }
            }
        })
    }
}
