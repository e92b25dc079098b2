//! What every kind of note shares.

use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::{Fixings, Observation};
use crate::products::coupon::{Coupon, CouponPeriod, RateObservation, Target};
use crate::products::index::{RateIndex, check_lag};
use crate::products::security::{CommonTerms, FloatingTerms, Security, check_life};
use crate::products::{Index, one_period};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// Declares the terms of one kind of note: the fields that every note has, and then its own.
macro_rules! note_struct {
    ($(#[$meta:meta])* pub struct $name:ident of $block:ty { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            /// A whole number of periods before maturity.
            pub issue_date: $crate::time::Date,
            /// The day on which it is repaid at 100, if not before.
            pub maturity_date: $crate::time::Date,
            /// 1, 2, 3, 4, 6 or 12.
            pub coupons_per_year: u32,
            /// Counts the coupons' interest.
            pub day_count: $crate::time::DayCount,
            /// The coupons, a few periods at a time, from issue to maturity.
            pub coupons: Vec<$block>,
            /// The issuer's right to repay early.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub call: Option<$crate::products::ExerciseTerms>,
            /// The holder's right to be repaid early.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub put: Option<$crate::products::ExerciseTerms>,
            /// Business days. Without it no payment moves.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub calendar: Option<$crate::time::Calendar>,
            /// Business days from the valuation date to settlement. Defaults to 0.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub settlement_days: Option<u32>,
            /// The floating rate. By default it is the simple rate for one period, on the note's day count.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub index: Option<$crate::products::Index>,
            /// Without an `index`, the floating rate is read this many business days early. Defaults to 0.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub fixing_days: Option<u32>,
            /// The floating rate so far, to value the note in mid-life. Each holds until the next.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub past_fixings: Vec<$crate::market::Observation>,
            $($fields)*
        }

        impl $name {
            fn terms(&self) -> super::terms::NoteTerms<'_> {
                super::terms::NoteTerms {
                    common: $crate::products::security::common_terms!(self),
                    issue: self.issue_date,
                    maturity: self.maturity_date,
                    per_year: self.coupons_per_year,
                    day_count: self.day_count,
                    index: self.index.as_ref(),
                    is_in_arrears: false,
                    fixing_days: self.fixing_days,
                    past_fixings: &self.past_fixings,
                    target: None,
                    current_coupon: None,
                }
            }
        }
    };
}

/// A note on 30/360 with no rights or lags, and with these fields.
macro_rules! plain_note {
    ($($fields:tt)*) => {
        Self {
            day_count: $crate::time::DayCount::Thirty360,
            call: None,
            put: None,
            calendar: None,
            settlement_days: None,
            index: None,
            fixing_days: None,
            past_fixings: Vec::new(),
            $($fields)*
        }
    };
}

pub(super) use {note_struct, plain_note};

pub(super) struct NoteTerms<'a> {
    pub(super) common: CommonTerms<'a>,
    pub(super) issue: Date,
    pub(super) maturity: Date,
    pub(super) per_year: u32,
    pub(super) day_count: DayCount,
    pub(super) index: Option<&'a Index>,
    pub(super) is_in_arrears: bool,
    pub(super) fixing_days: Option<u32>,
    pub(super) past_fixings: &'a [Observation],
    pub(super) target: Option<f64>,
    pub(super) current_coupon: Option<f64>,
}

impl NoteTerms<'_> {
    /// Each block covers `count` periods. `coupon` checks a block, and gives the coupon of a period
    /// from its reading of the index, and the day after the last that a range reads.
    pub(super) fn resolve<Block>(
        &self,
        blocks: &[Block],
        count: fn(&Block) -> u32,
        coupon: &mut dyn FnMut(&Block, RateObservation, Date) -> Result<Coupon>,
    ) -> Result<Security> {
        check_life(self.issue, self.maturity)?;
        let months = 12 / check::frequency("couponsPerYear", self.per_year)?;
        let roll = Roll::through("issueDate", self.issue, self.maturity, months)?;
        let rate = match (self.index, self.fixing_days) {
            (None, days) => RateIndex::own_deposit(self.day_count, check_lag("fixingDays", days)?),
            (Some(index), None) => index.resolve("product.index").within("index")?,
            (Some(_), Some(days)) => {
                return Err(Error::new(
                    ErrorCode::Conflict,
                    "fixingDays",
                    days,
                    "none, since the index has its own lag",
                ));
            }
        };
        let is_in_arrears = self.is_in_arrears && rate.overnight().is_none();
        let business_days = self.common.business_days()?;
        let (first, mut periods) = (roll.index_at(self.issue), Vec::new());
        let needed = first.unsigned_abs();
        check::length("coupons", blocks.len(), 1..=needed as usize)?;
        let mut given = 0;
        for (index, block) in blocks.iter().enumerate() {
            let mut add_block = || {
                given += check::whole("periods", count(block), 1..=1200)?;
                for place in first + periods.len() as i32..first + given.min(needed) as i32 {
                    let (start, end) = (roll.date(place), roll.date(place + 1));
                    let term = if is_in_arrears { one_period(end, roll) } else { start..end };
                    let observation = rate.observe(0, term, &business_days);
                    let coupon = coupon(block, observation, business_days.advance(end, -rate.lag))?;
                    periods.push(CouponPeriod::new(start, end, roll, self.day_count, coupon));
                }
                Ok(())
            };
            add_block().within(index).within("coupons")?;
        }
        if given != needed {
            let accepted = format!("periods that add up to the note's {needed}");
            let error = Error::new(ErrorCode::PeriodsDoNotAddUp, "coupons", given, accepted);
            return Err(error.between(needed, needed));
        }
        if self.target.is_some() {
            // The last coupon makes up the target, and so needs no fixing.
            periods[needed as usize - 1].coupon = Coupon::Fixed(0.0);
        }
        let floating = FloatingTerms {
            target: self.target.map(|total| Target { total, maturity: self.maturity }),
            indexes: vec![rate],
            is_bond: false,
            rate_so_far: None,
            past_fixings: Fixings::new("pastFixings", self.past_fixings)?,
            current_coupon: self.current_coupon,
        };
        Security::new(&self.common, periods, Some(floating), roll)
    }
}

/// A block's `fixed` rate, or else its other kind of coupon, which `floating` makes of the field `name`.
pub(super) fn fixed_or(
    fixed: Option<f64>,
    (name, value): (&str, Option<f64>),
    floating: impl FnOnce(f64) -> Result<Coupon>,
) -> Result<Coupon> {
    let accepted = || format!("either fixed or {name}");
    match (fixed, value) {
        (Some(rate), None) => check_coupon("fixed", rate).map(Coupon::Fixed),
        (None, Some(value)) => floating(value),
        (None, None) => Err(Error::missing("fixed", &accepted())),
        (Some(_), Some(_)) => Err(Error::new(ErrorCode::Conflict, name, (), accepted())),
    }
}

pub(super) fn check_coupon(field: &str, rate: f64) -> Result<f64> {
    check::decimal(field, rate, 0.0..=1.0)
}

pub(super) fn check_gearing(gearing: Option<f64>) -> Result<f64> {
    check::number("gearing", gearing.unwrap_or(1.0), 0.0..=20.0)
}
