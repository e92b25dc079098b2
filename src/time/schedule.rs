//! Dates that recur every few months.

use super::{Date, DayCount};
use crate::base::Result;

/// An endless series of dates through an anchor. Each is counted from the anchor, so that a short
/// month does not pull the later dates forward.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Roll {
    anchor: Date,
    /// The months from the anchor to the date of index 0.
    offset: i32,
    months: i32,
    on_month_ends: bool,
}

impl Roll {
    /// With `end_of_month`, an anchor on the last day of its month keeps every date on one.
    pub(crate) fn new(anchor: Date, months: u32, end_of_month: bool) -> Self {
        Self {
            anchor,
            offset: 0,
            months: months as i32,
            on_month_ends: end_of_month && anchor.is_month_end(),
        }
    }

    /// The same day of the month, at another interval.
    pub(crate) fn every(self, months: u32) -> Self {
        Self { months: months as i32, ..self }
    }

    /// The same through `date`, if that is on this day of the month.
    pub(crate) fn through_own(self, date: Date, months: u32) -> Option<Self> {
        let offset = self.anchor.months_until(date);
        Some(Self { offset, ..self.every(months) }).filter(|roll| roll.date(0) == date)
    }

    pub(crate) fn months(self) -> u32 {
        self.months as u32
    }

    pub(crate) fn is_on_month_ends(self) -> bool {
        self.on_month_ends
    }

    pub(crate) fn date(self, index: i32) -> Date {
        let date = self.anchor.add_months(self.offset + index * self.months);
        if self.on_month_ends { date.month_end() } else { date }
    }

    /// The index of the last date on or before `date`.
    pub(crate) fn index_at(self, date: Date) -> i32 {
        let index = (self.anchor.months_until(date) - self.offset).div_euclid(self.months);
        if self.date(index) > date { index - 1 } else { index }
    }

    pub(crate) fn contains(self, date: Date) -> bool {
        self.date(self.index_at(date)) == date
    }

    /// Refuses `date`, as the value of `field`, unless it is one of these.
    pub(crate) fn check(self, field: &str, date: Date) -> Result<()> {
        let index = self.index_at(date);
        let (before, after) = (self.date(index), self.date(index + 1));
        if before == date { Ok(()) } else { Err(date.not_a_coupon_date(field, before, after)) }
    }

    /// The dates through `end` that also pass through `start`, the value of `field`.
    pub(crate) fn through(field: &str, start: Date, end: Date, months: u32) -> Result<Self> {
        let rolls = [true, false].map(|end_of_month| Self::new(end, months, end_of_month));
        let roll = rolls.into_iter().find(|roll| roll.contains(start)).unwrap_or(rolls[0]);
        roll.check(field, start).map(|()| roll)
    }

    /// The years that accrue from `start` to `end`, with these dates as the regular coupon dates.
    pub(crate) fn years(self, day_count: DayCount, start: Date, end: Date) -> f64 {
        let period = f64::from(self.months) / 12.0;
        if day_count == DayCount::ActualActualIcma {
            let (first, last) = (self.position(start), self.position(end));
            (f64::from(last.0 - first.0) + (last.1 - first.1)) * period
        } else if day_count.has_equal_periods() && self.contains(start) && self.contains(end) {
            f64::from(self.index_at(end) - self.index_at(start)) * period
        } else {
            day_count.years(start, end)
        }
    }

    /// The period that `date` falls in, and the share of its days that have passed.
    fn position(self, date: Date) -> (i32, f64) {
        let index = self.index_at(date);
        let (start, end) = (self.date(index), self.date(index + 1));
        (index, f64::from(start.days_until(date)) / f64::from(start.days_until(end)))
    }
}
