//! Notes whose coupons depend on a floating rate: the simple rate for one coupon period.

mod position;
mod range_accrual;
mod snowball;
mod target_redemption;
mod terms;

use std::sync::Arc;

pub(crate) use position::{Fixings, Position};
pub use range_accrual::{RangeAccrual, RangeCoupons};
pub(crate) use snowball::Snowballing;
pub use snowball::{Snowball, SnowballCoupons};
pub use target_redemption::{Fixing, TargetCoupons, TargetRedemption};

use super::ExerciseTerms;
use super::bond::check_life;
use crate::base::{Error, ErrorCode, Result, Within, check};
use crate::market::Observation;
use crate::math::lanes::{Lanes, splat};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// What a period's coupon needs to know of the floating rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Watch {
    Nothing,
    /// Its value as the period starts.
    Start,
    /// Its value as the period ends.
    End,
    /// The share of the period's days on which it lies between these.
    Range(f64, f64),
}

/// How one kind of note sets its coupons. It may carry one number from period to period, from zero.
pub(crate) trait CouponRule: Send + Sync {
    fn watches(&self, period: usize) -> Watch;

    /// The period's coupon as an annual rate, given what it watched.
    fn pay(&self, period: usize, accrual: f64, watched: Lanes, carried: &mut Lanes) -> Lanes;

    /// Whether nothing before this period matters from it on.
    fn forgets(&self, period: usize) -> bool;

    /// What best foretells this period's coupon as it starts. For a range, zero if none can be earned.
    fn outlook(&self, _period: usize, _rate: Lanes, carried: Lanes) -> Lanes {
        carried
    }

    /// 1 where the note has redeemed itself.
    fn has_ended(&self, _carried: Lanes) -> Lanes {
        splat(0.0)
    }

    fn as_snowball(&self) -> Option<&[Snowballing]> {
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Period {
    pub(crate) start: Date,
    pub(crate) end: Date,
    pub(crate) accrual: f64,
    /// The price at which the issuer may call as the period ends.
    pub(crate) call_price: Option<f64>,
}

#[derive(Clone)]
pub(crate) struct Note {
    pub(crate) periods: Vec<Period>,
    pub(crate) rule: Arc<dyn CouponRule>,
    pub(crate) past: Fixings,
    /// The running period's coupon, where the terms give it in place of fixings.
    current_coupon: Option<f64>,
    roll: Roll,
    day_count: DayCount,
}

/// The terms that every kind of note has.
struct NoteTerms<'a> {
    issue: Date,
    maturity: Date,
    per_year: u32,
    day_count: DayCount,
    call: Option<&'a ExerciseTerms>,
    past_fixings: &'a [Observation],
}

impl NoteTerms<'_> {
    /// `rule` gets one checked entry for each period, from blocks that each cover some periods.
    fn resolve<Block, Entry: Clone, Rule: CouponRule + 'static>(
        &self,
        blocks: &[Block],
        check_block: impl Fn(&Block) -> Result<(u32, Entry)>,
        rule: impl FnOnce(Vec<Entry>) -> Result<Rule>,
    ) -> Result<Note> {
        check_life(self.issue, self.maturity)?;
        let months = 12 / check::frequency("couponsPerYear", self.per_year)?;
        let roll = Roll::through("issueDate", self.issue, self.maturity, months)?;
        let period = |index| {
            let (start, end) = (roll.date(index), roll.date(index + 1));
            Period { start, end, accrual: roll.years(self.day_count, start, end), call_price: None }
        };
        let mut periods: Vec<_> = (roll.index_at(self.issue)..0).map(period).collect();
        if let Some(call) = self.call {
            self.add_calls(call, roll, &mut periods).within("call")?;
        }

        check::length("coupons", blocks.len(), 1..=periods.len())?;
        let mut entries = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let checked = check_block(block)
                .and_then(|(count, entry)| Ok((check::whole("periods", count, 1..=1200)?, entry)));
            let (count, entry) = checked.within(index).within("coupons")?;
            entries.resize(entries.len() + count as usize, entry);
        }
        if entries.len() != periods.len() {
            let accepted = format!("periods that add up to the note's {}", periods.len());
            return Err(Error::new(
                ErrorCode::PeriodsDoNotAddUp,
                "coupons",
                entries.len(),
                accepted,
            )
            .between(periods.len(), periods.len()));
        }
        let past = Fixings::new("pastFixings", self.past_fixings)?;
        Ok(Note {
            periods,
            rule: Arc::new(rule(entries)?),
            past,
            current_coupon: None,
            roll,
            day_count: self.day_count,
        })
    }

    fn add_calls(&self, call: &ExerciseTerms, roll: Roll, periods: &mut [Period]) -> Result<()> {
        if call.notice_days()? > 0 {
            return Err(Error::new(
                ErrorCode::Conflict,
                "noticeDays",
                call.notice_days,
                "no notice period, for a note",
            ));
        }
        for (date, price) in call.prices(self.issue, self.maturity, roll)? {
            let field = match call {
                ExerciseTerms { dates: Some(_), .. } => "dates",
                _ if call.first_date == Some(date) => "firstDate",
                _ => "everyMonths",
            };
            roll.check(field, date)?;
            if let Some(period) = periods.iter_mut().find(|period| period.end == date) {
                period.call_price = Some(price);
            }
        }
        Ok(())
    }
}

impl Note {
    pub(crate) fn maturity(&self) -> Date {
        self.periods[self.periods.len() - 1].end
    }

    /// When a deposit made on `date` at the floating rate ends, and the years it earns for.
    pub(crate) fn deposit(&self, date: Date) -> (Date, f64) {
        let end = match self.roll.contains(date) {
            true => self.roll.date(self.roll.index_at(date) + 1),
            false => date.add_months((12.0 / self.roll.per_year()) as i32),
        };
        (end, self.roll.years(self.day_count, date, end))
    }
}

/// One of a block's two kinds of coupon.
fn either<T>(first: (&str, Option<T>), second: (&str, Option<T>)) -> Result<T> {
    let accepted = format!("either {} or {}", first.0, second.0);
    match (first.1, second.1) {
        (Some(only), None) | (None, Some(only)) => Ok(only),
        (None, None) => Err(Error::missing(first.0, &accepted)),
        (Some(_), Some(_)) => Err(Error::new(ErrorCode::Conflict, second.0, (), accepted)),
    }
}

fn check_coupon(field: &str, rate: f64) -> Result<f64> {
    check::decimal(field, rate, 0.0..=1.0)
}

fn check_gearing(gearing: Option<f64>) -> Result<f64> {
    check::number("gearing", gearing.unwrap_or(1.0), 0.0..=20.0)
}
