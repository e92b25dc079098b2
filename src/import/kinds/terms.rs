//! A column of terms.

use super::sheet::Sheet;
use crate::base::{ErrorCode, Result};
use crate::import::cells::{is_number, number, tenor, term_in, terms_a_year};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ColumnUnit};

pub(super) const TERM_WORDS: &str = "tenor term maturity years months days";

pub(super) fn is_term(cell: &str) -> bool {
    is_number(cell) || term_in(cell).is_some()
}

/// The unit of time that a heading names.
pub(super) fn unit_in(words: &Words) -> Option<ColumnUnit> {
    let units =
        [("months", ColumnUnit::Months), ("days", ColumnUnit::Days), ("years", ColumnUnit::Years)];
    units.into_iter().find(|(word, _)| words.has(word)).map(|(_, unit)| unit)
}

pub(super) fn in_a_year(unit: ColumnUnit) -> f64 {
    match unit {
        ColumnUnit::Months => 12.0,
        ColumnUnit::Days => 365.0,
        _ => 1.0,
    }
}

/// The column of terms: one that spells them, or else one of numbers that its heading calls terms.
pub(super) fn find<'a>(sheet: &'a Sheet) -> Option<&'a Column> {
    let holding = |test| sheet.holding(ColumnRole::Term, test).into_iter();
    let is_named = |column: &&Column| {
        column.words.has(TERM_WORDS) && !column.words.has("rate yield percent average date")
    };
    // Of a code and a longer key, the key tells more curves apart.
    let length = |column: &&Column| column.cells(sheet.body).next().map_or(0, str::len);
    let with_unit = || {
        let unit = unit_column(sheet)?;
        holding(is_number).rfind(|column| column.index < unit.index)
    };
    sheet
        .chosen(ColumnRole::Term)
        .or_else(|| holding(|cell| tenor(cell).is_some()).next())
        .or_else(|| holding(|cell| term_in(cell).is_some()).max_by_key(length))
        .or_else(|| holding(is_term).find(is_named))
        .or_else(with_unit)
}

fn unit_column<'a>(sheet: &'a Sheet) -> Option<&'a Column> {
    // A statistical office's "Frequency: D" is no unit.
    let units = sheet.holding(ColumnRole::TermUnit, |cell| terms_a_year(cell).is_some());
    let found = units.into_iter().find(|column| !column.words.has("frequency"));
    sheet.chosen(ColumnRole::TermUnit).or(found)
}

/// Reads terms, where a bare number is in the unit that a column or the heading names, or else in years.
pub(super) struct TermReader<'a> {
    pub(super) column: &'a Column,
    units: Option<&'a Column>,
    unit: ColumnUnit,
}

impl<'a> TermReader<'a> {
    pub(super) fn new(
        sheet: &'a Sheet,
        column: &'a Column,
        role: ColumnRole,
        report: &mut Report,
    ) -> Self {
        let numbers: Vec<f64> = column.cells(sheet.body).filter_map(number).collect();
        let units = unit_column(sheet).filter(|_| !numbers.is_empty());
        let named = column.choice.unit.or(unit_in(&column.words));
        let unit = named.unwrap_or(ColumnUnit::Years);
        report.used(column, role).unit = (!numbers.is_empty() && units.is_none()).then_some(unit);
        let is_like_months = numbers.iter().any(|count| [12.0, 24.0, 36.0].contains(count))
            && !numbers.contains(&10.0);
        match units {
            Some(units) => drop(report.used(units, ColumnRole::TermUnit)),
            None if named.is_none() && is_like_months => report.assume_unit(column, unit),
            None => {}
        }
        Self { column, units, unit }
    }

    pub(super) fn years(&self, row: Row) -> Result<f64> {
        let (cell, code) = (self.column.of(row), ErrorCode::UnreadableTenor);
        let years = match (number(cell), self.units) {
            (Some(count), Some(units)) => {
                let unknown = || units.refuse(row, code, "days, weeks, months or years");
                Some(count / terms_a_year(units.of(row)).ok_or_else(unknown)?)
            }
            (Some(count), None) => Some(count / in_a_year(self.unit)),
            (None, _) => term_in(cell).map(|term| term.years),
        };
        match years.filter(|years| *years > 0.0) {
            Some(years) if years <= 100.0 => Ok(years),
            Some(_) => {
                let accepted = "a term of at most 100 years; options.columns can give another unit";
                Err(self.column.refuse(row, code, accepted))
            }
            None => Err(self.column.refuse(row, code, "a term such as 6M or 10Y")),
        }
    }
}
