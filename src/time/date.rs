use std::fmt;
use std::str::FromStr;

use jiff::{SignedDuration, civil};
use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::json::A_DATE;
use crate::base::{Error, ErrorCode, Result};

/// A day of the Gregorian calendar, written `YYYY-MM-DD`.
///
/// ```
/// let date: callrisk::time::Date = "2024-02-29".parse()?;
/// assert_eq!((date.year(), date.month(), date.day()), (2024, 2, 29));
/// assert!("2023-02-29".parse::<callrisk::time::Date>().is_err());
/// # Ok::<(), callrisk::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "IsoDate"))]
#[cfg_attr(feature = "schema", schemars(description = "A date as YYYY-MM-DD."))]
pub struct Date(#[cfg_attr(feature = "schema", schemars(with = "String"))] civil::Date);

impl Date {
    pub(crate) const MIN: Self = Self(civil::date(1900, 1, 1));
    pub(crate) const MAX: Self = Self(civil::date(2199, 12, 31));

    /// The date with these parts.
    ///
    /// # Errors
    /// If no such day exists, or its year is outside 1900 to 2199.
    pub fn new(year: i32, month: i32, day: i32) -> Result<Self> {
        Self::from_parts(year, month, day)
            .ok_or_else(|| invalid(&format!("{year:04}-{month:02}-{day:02}")))
    }

    pub(crate) fn from_parts(year: i32, month: i32, day: i32) -> Option<Self> {
        let date =
            civil::Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
        date.ok().map(Self).filter(|date| (Self::MIN..=Self::MAX).contains(date))
    }

    /// The year.
    pub fn year(self) -> i32 {
        self.0.year().into()
    }

    /// The month, from 1 to 12.
    pub fn month(self) -> i32 {
        self.0.month().into()
    }

    /// The day of the month, from 1.
    pub fn day(self) -> i32 {
        self.0.day().into()
    }

    pub(crate) fn days_until(self, end: Self) -> i32 {
        (self.0.duration_until(end.0).as_hours() / 24) as i32
    }

    /// Calendar months to `end`, whatever the days of the month.
    pub(crate) fn months_until(self, end: Self) -> i32 {
        12 * (end.year() - self.year()) + end.month() - self.month()
    }

    pub(crate) fn add_days(self, days: i32) -> Self {
        Self(self.0.saturating_add(SignedDuration::from_hours(24 * i64::from(days))))
    }

    /// The same day `months` later, or the last day of a month that is too short.
    pub(crate) fn add_months(self, months: i32) -> Self {
        let index = (12 * self.year() + self.month() - 1 + months).clamp(0, 12 * 9999);
        let (year, month) = ((index / 12) as i16, (index % 12 + 1) as i8);
        let last_day = civil::date(year, month, 1).days_in_month();
        Self(civil::date(year, month, self.0.day().min(last_day)))
    }

    pub(crate) fn month_end(self) -> Self {
        Self(self.0.last_of_month())
    }

    pub(crate) fn is_month_end(self) -> bool {
        self.0.day() == self.0.days_in_month()
    }

    /// The share of its year that has passed as this day begins.
    pub(crate) fn share_of_year(self) -> f64 {
        f64::from(self.0.day_of_year() - 1) / f64::from(self.0.days_in_year())
    }

    pub(crate) fn days_since_monday(self) -> usize {
        self.0.weekday().to_monday_zero_offset() as usize
    }

    /// Refuses this date, as the value of `field`, unless it lies from `min` to `max`.
    pub(crate) fn check(self, field: &str, min: Self, max: Self, why: &str) -> Result<Self> {
        if (min..=max).contains(&self) {
            return Ok(self);
        }
        let accepted = format!("a date from {min} to {max} ({why})");
        Err(Error::new(ErrorCode::DateOutOfRange, field, self, accepted).between(min, max))
    }

    /// Refuses this date, as the value of `field`, for lying between two coupon dates.
    pub(crate) fn not_a_coupon_date(self, field: &str, before: Self, after: Self) -> Error {
        let accepted = format!("a coupon date, such as {before} or {after}");
        Error::new(ErrorCode::NotACouponDate, field, self, accepted).between(before, after)
    }
}

fn invalid(text: &str) -> Error {
    Error::new(ErrorCode::InvalidDate, "", text, A_DATE).within("date")
}

fn parse(text: &str) -> Option<Date> {
    let [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = *text.as_bytes() else { return None };
    let number = |digits: &[u8]| {
        digits.iter().try_fold(0, |sum, digit| {
            digit.is_ascii_digit().then(|| 10 * sum + i32::from(digit - b'0'))
        })
    };
    Date::from_parts(number(&[y1, y2, y3, y4])?, number(&[m1, m2])?, number(&[d1, d2])?)
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text).ok_or_else(|| invalid(text))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year(), self.month(), self.day())
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<Date> for serde_json::Value {
    fn from(date: Date) -> Self {
        date.to_string().into()
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, output: S) -> std::result::Result<S::Ok, S::Error> {
        output.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Date {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        struct DateVisitor;

        impl Visitor<'_> for DateVisitor {
            type Value = Date;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(A_DATE)
            }

            fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Date, E> {
                parse(text).ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
            }
        }

        input.deserialize_str(DateVisitor)
    }
}
