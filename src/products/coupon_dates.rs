//! The dates on which a bond's coupons fall due.

use std::ops::Range;

use super::coupon::{Coupon, CouponPeriod};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// What a term sheet says of them.
#[derive(Clone, Copy)]
pub(super) struct DateTerms {
    pub(super) issue: Date,
    pub(super) maturity: Date,
    /// Zero if all interest is paid at maturity.
    pub(super) per_year: u32,
    pub(super) first: Option<Date>,
    /// The last that is regular.
    pub(super) last: Option<Date>,
    pub(super) end_of_month: Option<bool>,
    /// The cycle, if it is already settled.
    pub(super) cycle: Option<Roll>,
}

pub(super) struct CouponDates {
    /// The regular cycle, which goes on through odd periods. It is yearly where there is none.
    pub(super) roll: Roll,
    /// The end of each period. The last is the maturity date.
    pub(super) ends: Vec<Date>,
}

impl CouponDates {
    /// The periods from `start` on, each with the coupon that `coupon` gives its dates.
    pub(super) fn periods(
        &self,
        mut start: Date,
        day_count: DayCount,
        mut coupon: impl FnMut(Range<Date>) -> Coupon,
    ) -> impl Iterator<Item = CouponPeriod> {
        self.ends.iter().map(move |&end| {
            let start = std::mem::replace(&mut start, end);
            CouponPeriod::new(start, end, self.roll, day_count, coupon(start..end))
        })
    }
}

impl DateTerms {
    pub(super) fn resolve(self, warnings: &mut Vec<Warning>) -> Result<CouponDates> {
        let Self { issue, maturity, .. } = self;
        let stated = [("firstCouponDate", self.first), ("lastCouponDate", self.last)];
        let mut stated = stated.into_iter().filter_map(|(field, date)| Some((field, date?)));
        if check::frequency_or_zero("couponsPerYear", self.per_year)? == 0 {
            if let Some((field, date)) = stated.find(|(_, date)| *date != maturity) {
                let accepted = "no coupon dates, since all interest is paid at maturity";
                return Err(Error::new(ErrorCode::Conflict, field, date, accepted));
            }
            return Ok(CouponDates { roll: Roll::new(maturity, 12, false), ends: vec![maturity] });
        }
        let mut earliest = issue.add_days(1);
        for (field, date) in stated.clone() {
            earliest =
                date.check(field, earliest, maturity, "from the first coupon to maturity")?;
        }

        let roll = self.cycle.map_or_else(|| self.own_cycle(), Ok)?;
        let first = self.first.map_or(roll.index_at(issue) + 1, |first| roll.index_at(first));
        let last = roll.index_at(self.last.unwrap_or(maturity));
        let mut ends: Vec<_> = (first..=last).map(|index| roll.date(index)).collect();
        ends.extend(Some(maturity).filter(|_| ends.last() != Some(&maturity)));

        let around = [0, 1].map(|later| roll.date(roll.index_at(maturity) + later));
        let gap = around[0].days_until(maturity).min(maturity.days_until(around[1]));
        match stated.next() {
            Some((field, _)) if (1..7).contains(&gap) && ends.len() > 1 => {
                let message = "This date puts the coupons within a week of the maturity's cycle. If it was moved for a holiday, give the date in the terms.";
                let field = format!("product.{field}");
                warnings.push(Warning::new(WarningCode::TinyLastPeriod, field, message));
            }
            _ if self.end_of_month.is_none() && self.keeps_own_day(roll) => {
                let message = "The coupons were put on month ends, but the issue date suggests its own day of the month. If that is so, set endOfMonth to false, or give lastCouponDate.";
                warnings.push(Warning::new(
                    WarningCode::AssumedMonthEnds,
                    "product.endOfMonth",
                    message,
                ));
            }
            None if !roll.contains(issue) => {
                let message = format!(
                    "Coupons were counted back from the end, so the first is a short one on {}. If it is not, give its date.",
                    ends[0]
                );
                let warning = Warning::new(
                    WarningCode::AssumedCouponDates,
                    "product.firstCouponDate",
                    message,
                );
                warnings.push(warning.about(ends[0]));
            }
            _ => {}
        }
        Ok(CouponDates { roll, ends })
    }

    /// Whether the life is whole periods from the issue date, which `roll` misses only for being on month ends.
    fn keeps_own_day(self, roll: Roll) -> bool {
        !roll.contains(self.issue)
            && roll.contains(self.issue.month_end())
            && Roll::new(self.issue, roll.months(), false).contains(self.maturity)
    }

    /// The maturity's cycle if the stated dates are on it, and else their own.
    pub(super) fn own_cycle(self) -> Result<Roll> {
        let stated = [self.first, self.last].into_iter().flatten();
        let anchors = [self.maturity].into_iter().chain(stated.clone());
        let through = |anchor, end_of_month| Roll::new(anchor, 12 / self.per_year, end_of_month);
        let on_month_ends = self.end_of_month.unwrap_or(true);
        let mut rolls = anchors.map(|anchor| through(anchor, on_month_ends));
        if let Some(roll) = rolls.find(|roll| stated.clone().all(|date| roll.contains(date))) {
            return Ok(roll);
        }
        let roll = through(self.first.unwrap_or(self.maturity), on_month_ends);
        roll.check("lastCouponDate", self.last.unwrap_or(self.maturity)).map(|()| roll)
    }
}
