//! How interest builds up between payments.

use crate::math::{exp_m1, ln_1p};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

#[derive(Clone, Copy, Debug)]
pub(super) struct CouponPeriod {
    pub(super) start: Date,
    pub(super) end: Date,
    pub(super) rate: f64,
    /// The share of the original face that earns the coupon.
    pub(super) outstanding: f64,
    /// The years of all earlier periods.
    pub(super) elapsed: f64,
}

#[derive(Clone, Debug)]
pub(super) enum Interest {
    /// A zero's value grows by `(1 + rate/per_year)^(per_year·years)`.
    Accreting {
        issue: Date,
        rate: f64,
        per_year: u32,
        day_count: DayCount,
    },
    Coupons {
        periods: Vec<CouponPeriod>,
        roll: Roll,
        day_count: DayCount,
    },
}

impl Interest {
    pub(super) fn accrued(&self, date: Date) -> f64 {
        match self {
            Self::Accreting { issue, rate, per_year, day_count } => {
                let per_year = f64::from(*per_year);
                let years = day_count.years(*issue, date.max(*issue));
                100.0 * exp_m1(per_year * years * ln_1p(rate / per_year))
            }
            Self::Coupons { periods, roll, day_count } => match period_at(periods, date) {
                Some(period) if period.start < date => period.earned(*roll, *day_count, date),
                _ => 0.0,
            },
        }
    }

    /// Years from issue. Counting from each period's start, what has accrued and what is left make
    /// one whole period, even where 30/360 would count a 31st twice.
    pub(super) fn years(&self, date: Date) -> f64 {
        match self {
            Self::Accreting { issue, day_count, .. } => day_count.years(*issue, date),
            Self::Coupons { periods, roll, day_count } => {
                let period = period_at(periods, date).unwrap_or(&periods[periods.len() - 1]);
                period.elapsed + roll.years(*day_count, period.start, date)
            }
        }
    }

    pub(super) fn per_year(&self) -> f64 {
        match self {
            Self::Accreting { per_year, .. } => f64::from(*per_year),
            Self::Coupons { roll, .. } => roll.per_year(),
        }
    }

    pub(super) fn outstanding(&self, date: Date) -> f64 {
        match self {
            Self::Accreting { .. } => 1.0,
            Self::Coupons { periods, .. } => {
                period_at(periods, date).or(periods.last()).map_or(1.0, |period| period.outstanding)
            }
        }
    }
}

impl CouponPeriod {
    /// Interest from the period's start to `date`, per 100 of original face.
    pub(super) fn earned(&self, roll: Roll, day_count: DayCount, date: Date) -> f64 {
        100.0 * self.outstanding * self.rate * roll.years(day_count, self.start, date)
    }
}

fn period_at(periods: &[CouponPeriod], date: Date) -> Option<&CouponPeriod> {
    periods.get(periods.partition_point(|period| period.end <= date))
}
