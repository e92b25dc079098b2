//! The holidays of named markets, by rule.

use serde::{Deserialize, Serialize};

use super::{Date, Weekday};

/// A market's holidays, with its one-off closings from 1990 on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum CalendarName {
    /// The days on which the US bond market is closed all day.
    UsGovernmentBond,
    /// The Federal Reserve's. A holiday on a Saturday closes no weekday.
    UsBanking,
    /// The euro's payment system.
    Target,
    /// The bank holidays of England and Wales.
    UnitedKingdom,
}

/// A date with the parts that the rules ask about.
struct Day {
    date: Date,
    year: i32,
    month: i32,
    day: i32,
}

impl CalendarName {
    pub(super) const FIRST_YEAR: i32 = 1990;

    pub(super) fn is_holiday(self, date: Date) -> bool {
        let day = Day { date, year: date.year(), month: date.month(), day: date.day() };
        match self {
            Self::UsGovernmentBond => day.closes_us_bond_market(),
            Self::UsBanking => day.closes_federal_reserve(),
            Self::Target => day.closes_target(),
            Self::UnitedKingdom => day.closes_london(),
        }
    }
}

impl Day {
    fn is(&self, month: i32, day: i32) -> bool {
        (self.month, self.day) == (month, day)
    }

    fn is_one_of(&self, dates: &[(i32, i32, i32)]) -> bool {
        dates.contains(&(self.year, self.month, self.day))
    }

    fn is_a(&self, weekday: Weekday) -> bool {
        self.date.days_since_monday() == weekday as usize
    }

    /// Whether it is the first `weekday` from this day of the month on.
    fn is_first_from(&self, weekday: Weekday, month: i32, day: i32) -> bool {
        self.month == month && (day..day + 7).contains(&self.day) && self.is_a(weekday)
    }

    /// Whether it is this day, or the Monday after it where that is a Sunday.
    fn is_observed(&self, month: i32, day: i32) -> bool {
        self.is(month, day) || (self.is(month, day + 1) && self.is_a(Weekday::Monday))
    }

    /// Easter Sunday is by the Gregorian rule, in the arithmetic of Meeus, Jones and Butcher.
    fn is_from_easter(&self, days: i32) -> bool {
        let (golden, century, year) = (self.year % 19, self.year / 100, self.year % 100);
        let lunar = (century - (century + 8) / 25 + 1) / 3;
        let full_moon = (19 * golden + century - century / 4 - lunar + 15) % 30;
        let to_sunday = (32 + 2 * (century % 4) + 2 * (year / 4) - full_moon - year % 4) % 7;
        let late = (golden + 11 * full_moon + 22 * to_sunday) / 451;
        let day_of_march = 22 + full_moon + to_sunday - 7 * late;
        matches!(self.month, 3 | 4) && 31 * (self.month - 3) + self.day == day_of_march + days
    }

    fn closes_federal_reserve(&self) -> bool {
        // King's and Washington's birthdays, Memorial Day, Labor Day and Columbus Day.
        let mondays = [(1, 15), (2, 15), (5, 25), (9, 1), (10, 8)];
        let fixed = [(1, 1), (7, 4), (11, 11), (12, 25)];
        mondays.into_iter().any(|(month, day)| self.is_first_from(Weekday::Monday, month, day))
            || fixed.into_iter().any(|(month, day)| self.is_observed(month, day))
            || (self.year >= 2022 && self.is_observed(6, 19))
            || self.is_first_from(Weekday::Thursday, 11, 22)
    }

    fn closes_us_bond_market(&self) -> bool {
        let is_eve = self.is(7, 3) || self.is(12, 24) || (self.year >= 2022 && self.is(6, 18));
        // The market opens on a Good Friday that brings the monthly jobs report.
        let has_jobs_report = self.year >= 1996 && self.day <= 7;
        self.closes_federal_reserve()
            || (is_eve && self.is_a(Weekday::Friday))
            || (self.is_from_easter(-2) && !has_jobs_report)
            // The funerals of Presidents Reagan and Bush, and Hurricane Sandy.
            || self.is_one_of(&[(2004, 6, 11), (2018, 12, 5), (2012, 10, 30)])
    }

    fn closes_target(&self) -> bool {
        let since_2000 =
            self.is_from_easter(-2) || self.is_from_easter(1) || self.is(5, 1) || self.is(12, 26);
        self.is(1, 1)
            || self.is(12, 25)
            || (self.year >= 2000 && since_2000)
            || self.is_one_of(&[(1998, 12, 31), (1999, 12, 31), (2001, 12, 31)])
    }

    fn closes_london(&self) -> bool {
        // The May holidays moved for the anniversaries of VE Day, and for three jubilees.
        let moved = [(1995, 5, 8), (2020, 5, 8), (2002, 6, 4), (2012, 6, 4), (2022, 6, 2)];
        // The millennium, the jubilees, and a royal wedding, funeral and coronation.
        let added = [
            (1999, 12, 31),
            (2002, 6, 3),
            (2012, 6, 5),
            (2022, 6, 3),
            (2011, 4, 29),
            (2022, 9, 19),
            (2023, 5, 8),
        ];
        let is_monday_from = |month, day| self.is_first_from(Weekday::Monday, month, day);
        // Christmas and Boxing Day each move two days on from a weekend.
        let makes_up_christmas = (self.is(12, 27) || self.is(12, 28))
            && (self.is_a(Weekday::Monday) || self.is_a(Weekday::Tuesday));
        self.is_observed(1, 1)
            || (self.is(1, 3) && self.is_a(Weekday::Monday))
            || self.is_from_easter(-2)
            || self.is_from_easter(1)
            || (is_monday_from(5, 1) && !matches!(self.year, 1995 | 2020))
            || (is_monday_from(5, 25) && !matches!(self.year, 2002 | 2012 | 2022))
            || is_monday_from(8, 25)
            || self.is(12, 25)
            || self.is(12, 26)
            || makes_up_christmas
            || self.is_one_of(&moved)
            || self.is_one_of(&added)
    }
}
