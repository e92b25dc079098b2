//! The dates behind a quote's term, and the interest that accrues between them.

use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// Counts the years that a term spans.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TermClock {
    /// The dates a whole number of months from the valuation date. Without one, a year has 365 days.
    months: Option<Roll>,
    day_count: DayCount,
}

/// One payment of a quoted instrument.
#[derive(Clone, Copy, Debug)]
pub(super) struct QuotedPayment {
    pub(super) time: f64,
    pub(super) accrual: f64,
}

impl TermClock {
    /// Model time is the term itself.
    pub(crate) const UNDATED: Self = Self { months: None, day_count: DayCount::Actual365Fixed };

    /// Terms run from `valuation`, and `day_count` gives model time.
    pub(crate) fn new(valuation: Date, day_count: DayCount) -> Self {
        Self { months: Some(Roll::new(valuation, 1, true)), day_count }
    }

    pub(super) fn counting(self, day_count: DayCount) -> Self {
        Self { day_count, ..self }
    }

    /// A term that is no whole number of months lies in proportion between two that are, so that
    /// different terms never share a time.
    pub(crate) fn years(self, term: f64) -> f64 {
        let Some(months) = self.months else {
            return if self.day_count == DayCount::Actual360 { term * 365.0 / 360.0 } else { term };
        };
        let whole = (12.0 * term + 1e-9).floor();
        let [before, after] = [0, 1]
            .map(|later| self.day_count.years(months.date(0), months.date(whole as i32 + later)));
        let share = 12.0 * term - whole;
        if share < 1e-9 { before } else { before + share * (after - before) }
    }

    /// The payments every `period` back from `term`, latest first. The first period may be short.
    pub(super) fn payments(
        self,
        term: f64,
        period: f64,
        day_count: DayCount,
    ) -> impl Iterator<Item = QuotedPayment> {
        let count = (term / period - 1e-9).ceil() as u32;
        (0..count).map(move |index| {
            let end = term - f64::from(index) * period;
            let (time, is_short) = (self.years(end), end < period - 1e-9);
            let accrual = match day_count {
                DayCount::ActualActualIcma if is_short && self.months.is_some() => {
                    period * time / (time - self.years(end - period))
                }
                _ if day_count.has_equal_periods() => period.min(end),
                _ => {
                    let interest = self.counting(day_count);
                    interest.years(end) - interest.years((end - period).max(0.0))
                }
            };
            QuotedPayment { time, accrual }
        })
    }
}
