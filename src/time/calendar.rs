use serde::{Deserialize, Serialize};

use super::{CalendarName, Date};
use crate::base::{Result, check, sort_by};

/// Where a payment goes when it falls due on a day that is not a business day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Adjustment {
    /// It stays.
    #[default]
    None,
    /// To the next business day.
    Following,
    /// To the next business day, or to the previous one if that would change the month.
    ModifiedFollowing,
    /// To the previous business day.
    Preceding,
}

/// A day of the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs)]
pub enum Weekday {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

/// Business days. Payments move by `adjustment`; interest accrues between the unmoved dates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Calendar {
    /// A market whose holidays apply, beside any that are listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<CalendarName>,
    /// Defaults to `none`.
    #[serde(default)]
    pub adjustment: Adjustment,
    /// Defaults to Saturday and Sunday.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weekend: Option<Vec<Weekday>>,
    /// Other days on which nothing is paid or settled.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holidays: Vec<Date>,
}

/// A checked [`Calendar`].
#[derive(Clone, Debug)]
pub(crate) struct BusinessDays {
    name: Option<CalendarName>,
    adjustment: Adjustment,
    weekend: [bool; 7],
    holidays: Vec<Date>,
}

impl BusinessDays {
    pub(crate) fn new(calendar: &Calendar) -> Result<Self> {
        let days = calendar.weekend.as_deref().unwrap_or(&[Weekday::Saturday, Weekday::Sunday]);
        check::length("weekend", days.len(), 0..=3)?;
        check::length("holidays", calendar.holidays.len(), 0..=5_000)?;
        let mut weekend = [false; 7];
        for day in days {
            weekend[*day as usize] = true;
        }
        let mut holidays = calendar.holidays.clone();
        sort_by(&mut holidays, |date| *date);
        Ok(Self { name: calendar.name, adjustment: calendar.adjustment, weekend, holidays })
    }

    /// Refuses `date`, as the value of `field`, if it comes before the named holidays are known.
    pub(crate) fn check_known(&self, field: &str, date: Date) -> Result<()> {
        if self.name.is_some() {
            let first = Date::new(CalendarName::FIRST_YEAR, 1, 1)?;
            date.check(field, first, Date::MAX, "a named calendar has no earlier holidays")?;
        }
        Ok(())
    }

    /// The day on which a payment due on `date` is made.
    pub(crate) fn adjust(&self, date: Date) -> Date {
        match self.adjustment {
            Adjustment::None => date,
            Adjustment::Following => self.nearest_open(date, 1),
            Adjustment::Preceding => self.nearest_open(date, -1),
            Adjustment::ModifiedFollowing => match self.nearest_open(date, 1) {
                next if next <= date.month_end() => next,
                _ => self.nearest_open(date, -1),
            },
        }
    }

    /// The date `days` business days after `date`, or before it if they are negative.
    pub(crate) fn advance(&self, date: Date, days: i32) -> Date {
        let step = days.signum();
        (0..days.abs()).fold(date, |date, _| self.nearest_open(date.add_days(step), step))
    }

    pub(crate) fn is_closed(&self, date: Date) -> bool {
        self.weekend[date.days_since_monday()]
            || self.holidays.binary_search(&date).is_ok()
            || self.name.is_some_and(|name| name.is_holiday(date))
    }

    fn nearest_open(&self, mut date: Date, direction: i32) -> Date {
        while self.is_closed(date) {
            date = date.add_days(direction);
        }
        date
    }
}
