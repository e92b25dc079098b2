//! One column of a table, or one of the two values that its cells hold.

use super::cells::is_missing;
use super::table::Row;
use super::words::Words;
use super::{ColumnChoice, ColumnRole};
use crate::base::{Error, ErrorCode};

/// How many cells stand for a column.
const SAMPLE_SIZE: usize = 30;

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) index: usize,
    /// As written. It may be empty.
    pub(super) heading: String,
    /// The heading, or else the column's number. No two in a table are the same.
    pub(super) name: String,
    /// The heading's, with those of any row of units.
    pub(super) words: Words,
    pub(super) half: Option<Half>,
    pub(super) choice: ColumnChoice,
}

/// Of a cell with two values.
#[derive(Clone, Copy, Debug)]
pub(super) enum Half {
    First,
    Second,
}

/// The two values of a cell such as `98.125/250`. A date's slashes part nothing.
pub(super) fn halves(cell: &str) -> Option<[&str; 2]> {
    let marked = ["|", "\n", " / ", "@"].into_iter().find_map(|mark| cell.split_once(mark));
    let slashed = || match cell.strip_prefix("N/A") {
        Some(rest) => Some(("N/A", rest.strip_prefix('/')?)),
        None => cell.split_once('/').filter(|(_, rest)| !rest.replace("N/A", "").contains('/')),
    };
    marked.or_else(slashed).map(|(first, second)| [first.trim(), second.trim()])
}

impl Column {
    pub(super) fn new(index: usize, heading: &str) -> Self {
        let name = match heading.split_whitespace().collect::<Vec<_>>().join(" ") {
            name if name.is_empty() => (index + 1).to_string(),
            name => name,
        };
        let (words, choice) = (Words::of(heading), ColumnChoice::default());
        Self { index, heading: heading.into(), name, words, half: None, choice }
    }

    pub(super) fn of<'a>(&self, row: Row<'a>) -> &'a str {
        let cell = row.cell(self.index);
        match self.half {
            None => cell,
            Some(Half::First) => halves(cell).map_or(cell, |[first, _]| first),
            Some(Half::Second) => halves(cell).map_or("", |[_, second]| second),
        }
    }

    /// The cell, if it has a value.
    pub(super) fn filled<'a>(&self, row: Row<'a>) -> Option<&'a str> {
        Some(self.of(row)).filter(|cell| !is_missing(cell))
    }

    pub(super) fn cells<'a>(&self, rows: &[Row<'a>]) -> impl Iterator<Item = &'a str> {
        rows.iter().filter_map(|row| self.filled(*row))
    }

    /// Whether most of its first cells pass `test`. `None` if it has none.
    pub(super) fn mostly(&self, rows: &[Row], test: &dyn Fn(&str) -> bool) -> Option<bool> {
        let (mut passed, mut count) = (0, 0);
        for cell in self.cells(rows).take(SAMPLE_SIZE) {
            passed += usize::from(test(cell));
            count += 1;
        }
        (count > 0).then_some(2 * passed > count)
    }

    /// Whether the user has left it free to be taken for `role`.
    pub(super) fn may_be(&self, role: ColumnRole) -> bool {
        self.choice.role.is_none_or(|chosen| chosen == role)
    }

    pub(super) fn refuse(&self, row: Row, code: ErrorCode, accepted: &str) -> Error {
        Error::new(code, "file", self.of(row), accepted).at_cell(row.number, &self.name)
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
