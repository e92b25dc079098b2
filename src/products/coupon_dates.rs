//! The dates on which a bond's coupons fall due.

use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::time::Date;
use crate::time::schedule::Roll;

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
}

pub(super) struct CouponDates {
    /// The regular cycle, which goes on through odd periods. It is yearly where there is none.
    pub(super) roll: Roll,
    /// The end of each period. The last is the maturity date.
    pub(super) ends: Vec<Date>,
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

        let roll = self.cycle()?;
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
                    "Coupons were counted back from maturity, so the first is a short one on {}. If it is not, give its date.",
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
    fn cycle(self) -> Result<Roll> {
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

impl CouponDates {
    /// Refuses `date`, as the value of `field`, unless a period ends on it.
    pub(super) fn check(&self, field: &str, date: Date) -> Result<()> {
        let (first, maturity) = (self.ends[0], self.ends[self.ends.len() - 1]);
        date.check(field, first, maturity, "from the first coupon to maturity")?;
        match self.ends.binary_search(&date) {
            Ok(_) => Ok(()),
            Err(next) => Err(date.not_a_coupon_date(field, self.ends[next - 1], self.ends[next])),
        }
    }
}
