use serde::{Deserialize, Serialize};

use super::Date;
use crate::base::{Error, ErrorCode, Result};

/// How the days between two dates become a fraction of a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum DayCount {
    /// The bond basis: a 31st counts as the 30th, at the end only if the start is a 30th or 31st.
    #[serde(rename = "30/360", alias = "30/360 Bond Basis")]
    Thirty360,
    /// The bond basis, and the last day of February counts as the 30th.
    #[serde(rename = "30/360 US")]
    Thirty360Us,
    /// European: every 31st counts as the 30th.
    #[serde(rename = "30E/360")]
    Thirty360European,
    /// Actual days over 360.
    #[serde(rename = "ACT/360")]
    Actual360,
    /// Actual days over 365.
    #[serde(rename = "ACT/365F")]
    Actual365Fixed,
    /// Actual days over the days of the coupon period. For coupons only.
    #[serde(rename = "ACT/ACT ICMA", alias = "ACT/ACT")]
    ActualActualIcma,
    /// Actual days over the days of each calendar year that they fall in.
    #[serde(rename = "ACT/ACT ISDA")]
    ActualActualIsda,
}

impl DayCount {
    /// Years from `start` to `end`. ICMA needs a coupon schedule, which
    /// [`Roll::years`](super::schedule::Roll::years) supplies; without one it counts as ISDA.
    pub(crate) fn years(self, start: Date, end: Date) -> f64 {
        match self {
            Self::Thirty360 | Self::Thirty360Us | Self::Thirty360European => {
                f64::from(self.thirty_day_count(start, end)) / 360.0
            }
            Self::Actual360 => f64::from(start.days_until(end)) / 360.0,
            Self::Actual365Fixed => f64::from(start.days_until(end)) / 365.0,
            Self::ActualActualIcma | Self::ActualActualIsda => {
                f64::from(end.year() - start.year()) + (end.share_of_year() - start.share_of_year())
            }
        }
    }

    /// Whether every regular period earns the same share of the annual coupon.
    pub(crate) fn has_equal_periods(self) -> bool {
        !matches!(self, Self::Actual360 | Self::Actual365Fixed | Self::ActualActualIsda)
    }

    /// Refuses ICMA, for a `field` that has no coupon periods to count in.
    pub(crate) fn without_coupons(self, field: &str) -> Result<Self> {
        if self == Self::ActualActualIcma {
            let accepted = "a day count that needs no coupon period, such as ACT/ACT ISDA";
            return Err(Error::new(ErrorCode::UnknownChoice, field, "ACT/ACT ICMA", accepted));
        }
        Ok(self)
    }

    fn thirty_day_count(self, start: Date, end: Date) -> i32 {
        let ends_february = |date: Date| date.month() == 2 && date.is_month_end();
        let (mut first, mut last) = (start.day().min(30), end.day());
        if self == Self::Thirty360Us && ends_february(start) {
            first = 30;
            if ends_february(end) {
                last = 30;
            }
        }
        if first == 30 || self == Self::Thirty360European {
            last = last.min(30);
        }
        30 * start.months_until(end) + last - first
    }
}

#[cfg(test)]
mod tests {
    use super::DayCount::*;

    #[test]
    fn the_thirty_day_counts_differ_at_month_ends() {
        for (start, end, days) in [
            ("2007-02-28", "2007-03-31", [33, 30, 32]),
            ("2008-02-29", "2008-08-31", [182, 180, 181]),
            ("2007-02-28", "2008-02-29", [361, 360, 361]),
            ("2007-08-31", "2008-02-29", [179, 179, 179]),
            ("2007-01-15", "2007-01-31", [16, 16, 15]),
            ("2007-01-30", "2007-01-31", [0, 0, 0]),
        ] {
            let counted = [Thirty360, Thirty360Us, Thirty360European]
                .map(|basis| basis.thirty_day_count(start.parse().unwrap(), end.parse().unwrap()));
            assert_eq!(counted, days, "{start} to {end}");
        }
    }

    #[test]
    fn isda_splits_a_period_at_the_new_year() {
        let years =
            ActualActualIsda.years("2003-11-01".parse().unwrap(), "2004-05-01".parse().unwrap());
        assert!((years - (61.0 / 365.0 + 121.0 / 366.0)).abs() < 1e-15);
    }
}
