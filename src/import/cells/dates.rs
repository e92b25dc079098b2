//! Dates, and the order of their parts.

use super::folded;
use crate::base::{Error, ErrorCode, Result};
use crate::import::DateOrder::{self, DayFirst, MonthFirst, RepublicOfChina, YearFirst};
use crate::import::column::Column;
use crate::import::table::Row;
use crate::time::Date;

pub(in crate::import) const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A date as a file gives it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(in crate::import) struct Day {
    year: i32,
    month: i32,
    day: i32,
    /// The year had two digits, and was put in 1950 to 2049.
    lacks_century: bool,
}

impl Day {
    /// `None` past 2199, where listings put perpetuals.
    pub(in crate::import) fn date(self) -> Option<Date> {
        Date::from_parts(self.year, self.month, self.day)
    }

    /// With two digits, the year is the first that is not before `earliest`.
    pub(in crate::import) fn date_from(mut self, earliest: i32) -> Option<Date> {
        self.year += if self.lacks_century && self.year < earliest { 100 } else { 0 };
        self.date()
    }

    fn new(year: Number, month: Number, day: Number, era: i32) -> Option<Self> {
        let (year, lacks_century) = match year {
            Number { value, digits: 2 | 3 } if era > 0 => (era + value, false),
            Number { value, digits: 2 } => (value + if value < 50 { 2000 } else { 1900 }, true),
            Number { value, digits: 4 } if era == 0 && value >= 1900 => (value, false),
            _ => return None,
        };
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        Date::from_parts(if is_leap { 2000 } else { 2001 }, month.value, day.value)?;
        (month.digits <= 2 && day.digits <= 2).then_some(Self {
            year,
            month: month.value,
            day: day.value,
            lacks_century,
        })
    }
}

#[derive(Clone, Copy)]
struct Number {
    value: i32,
    digits: usize,
}

enum Written {
    /// It can be read in one way only.
    Certain(Day),
    Numbers([Number; 3]),
}

impl Written {
    fn new(cell: &str) -> Option<Self> {
        let text = folded(cell);
        // A time of day ends the date.
        let text = text
            .split_once(':')
            .map_or(&text[..], |(head, _)| head.trim_end_matches(|c: char| c.is_ascii_digit()));
        let number =
            |digits: &str| Some(Number { value: digits.parse().ok()?, digits: digits.len() });
        let runs: Vec<&str> =
            text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
        let mut words =
            text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 2);
        let named =
            words.clone().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)));
        let is_bare = runs.first() == Some(&text);
        let certain = match (named, &runs[..]) {
            (Some(index), [first, second]) => {
                let (year, day) = if first.len() == 4 { (first, second) } else { (second, first) };
                Day::new(
                    number(year)?,
                    Number { value: index as i32 + 1, digits: 1 },
                    number(day)?,
                    0,
                )
            }
            _ if words.next().is_some() => None,
            (_, [packed]) if is_bare && matches!(packed.len(), 7 | 8) => {
                let (year, rest) = packed.split_at(packed.len() - 4);
                Day::new(
                    number(year)?,
                    number(&rest[..2])?,
                    number(&rest[2..])?,
                    if year.len() == 3 { 1911 } else { 0 },
                )
            }
            // A spreadsheet's count of days, from a cell that lost its format.
            (_, [serial]) if is_bare && serial.len() == 5 => {
                let date = Date::MIN.add_days(number(serial)?.value - 2);
                Some(Day {
                    year: date.year(),
                    month: date.month(),
                    day: date.day(),
                    lacks_century: false,
                })
            }
            (_, [year, month]) if year.len() == 4 && text.contains(['-', '/']) => {
                Day::new(number(year)?, number(month)?, number("1")?, 0)
            }
            (_, [a, b, c]) if a.len() == 4 => Day::new(number(a)?, number(b)?, number(c)?, 0),
            (_, [a, b, c]) if text.contains('年') => {
                Day::new(number(a)?, number(b)?, number(c)?, 1911)
            }
            (_, [a, b, c]) => return Some(Self::Numbers([number(a)?, number(b)?, number(c)?])),
            _ => None,
        };
        certain.map(Self::Certain)
    }

    fn read(&self, order: DateOrder) -> Option<Day> {
        match (self, order) {
            (Self::Certain(day), _) => Some(*day),
            (&Self::Numbers([month, day, year]), MonthFirst) => Day::new(year, month, day, 0),
            (&Self::Numbers([day, month, year]), DayFirst) => Day::new(year, month, day, 0),
            (&Self::Numbers([year, month, day]), YearFirst) => Day::new(year, month, day, 0),
            (&Self::Numbers([year, month, day]), RepublicOfChina) => {
                Day::new(year, month, day, 1911).filter(|day| day.year >= 1970)
            }
        }
    }
}

const ORDERS: [DateOrder; 4] = [MonthFirst, DayFirst, YearFirst, RepublicOfChina];

pub(in crate::import) fn is_date(cell: &str) -> bool {
    Written::new(cell)
        .is_some_and(|written| ORDERS.iter().any(|order| written.read(*order).is_some()))
}

/// Whether it is a date that could not as well be a number.
pub(in crate::import) fn is_plainly_date(cell: &str) -> bool {
    is_date(cell) && !super::is_number(cell)
}

/// Reads dates in the one order that suits all their cells.
pub(in crate::import) struct DateReader(DateOrder);

impl DateReader {
    pub(in crate::import) const MONTH_FIRST: Self = Self(MonthFirst);

    /// The cells of a history are in order of date, one way or the other.
    pub(in crate::import) fn new(
        cells: &[&str],
        is_history: bool,
        chosen: Option<DateOrder>,
    ) -> Result<Self> {
        if let Some(order) = chosen {
            return Ok(Self(order));
        }
        let written: Vec<_> =
            cells.iter().filter_map(|cell| Some((*cell, Written::new(cell)?))).collect();
        let days = |order| written.iter().map(move |(_, written)| written.read(order));
        // The most cells decide, so that one mistyped date is blamed and not all the others.
        let counts = ORDERS.map(|order| days(order).flatten().count());
        let most = counts.into_iter().max().unwrap_or(0);
        let mut orders: Vec<_> = ORDERS
            .into_iter()
            .zip(counts)
            .filter(|each| each.1 == most)
            .map(|each| each.0)
            .collect();
        // Nearly any dd/mm/yy is a valid yy/mm/dd too, but a history is in order in only one of them.
        let is_in_order = |order| days(order).is_sorted() || days(order).rev().is_sorted();
        if orders.contains(&YearFirst) && orders[0] != YearFirst {
            let is_year_first = is_history
                && is_in_order(YearFirst)
                && !orders
                    .iter()
                    .any(|other| matches!(other, MonthFirst | DayFirst) && is_in_order(*other));
            orders.retain(|order| matches!(order, YearFirst | RepublicOfChina) == is_year_first);
        }
        let differs = |written: &Written| {
            orders.iter().any(|order| written.read(*order) != written.read(orders[0]))
        };
        match written.iter().find(|(_, written)| differs(written)) {
            None => Ok(Self(orders[0])),
            Some((cell, _)) => {
                let names: Vec<String> = orders.iter().map(crate::base::json::name).collect();
                let accepted =
                    format!("{}, since every date can be read either way", names.join(" or "));
                Err(Error::new(ErrorCode::AmbiguousDates, "options.dateOrder", *cell, accepted)
                    .choosing(names))
            }
        }
    }

    pub(in crate::import) fn read(&self, text: &str) -> Option<Day> {
        Written::new(text)?.read(self.0)
    }

    pub(in crate::import) fn day(&self, row: Row, column: &Column) -> Result<Day> {
        self.read(column.of(row)).ok_or_else(|| refusal(row, column))
    }

    pub(in crate::import) fn date(&self, row: Row, column: &Column) -> Result<Date> {
        self.day(row, column)?.date().ok_or_else(|| refusal(row, column))
    }
}

fn refusal(row: Row, column: &Column) -> Error {
    column.refuse(row, ErrorCode::InvalidDate, "a real date, written like the others in its column")
}
