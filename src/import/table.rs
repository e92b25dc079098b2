//! A file's cells as tidy text.

use std::ops::Range;

use super::too_large;
use crate::base::{Error, ErrorCode, Result};

pub(super) const MAX_CELLS: usize = 5_000_000;
const MAX_COLUMNS: usize = 1_000;

/// All text is in one buffer, so that a large file costs few allocations.
#[derive(Default)]
pub(super) struct Table {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// Each row's number in the file, and its cells.
    rows: Vec<(usize, Range<usize>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    /// From 1, as a spreadsheet shows it.
    pub(super) number: usize,
    table: &'a Table,
    first: usize,
    /// To the last cell that is not empty.
    pub(super) width: usize,
}

fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
    })
}

impl Table {
    /// Whether a cell of this text takes a place.
    pub(super) fn holds(cell: &str) -> bool {
        !trimmed(cell).is_empty()
    }

    /// Sets a cell. Cells must come in reading order. Empty rows take no place.
    pub(super) fn push(&mut self, number: usize, column: usize, cell: &str) -> Result<()> {
        let cell = trimmed(cell);
        if cell.is_empty() {
            return Ok(());
        }
        if column >= MAX_COLUMNS {
            let accepted = format!("at most {MAX_COLUMNS} columns");
            let error = Error::new(ErrorCode::TooManyColumns, "file", (), accepted);
            return Err(error.between(1, MAX_COLUMNS).at_cell(number, &(column + 1).to_string()));
        }
        if self.ends.len() >= MAX_CELLS || self.text.len() > 4 * super::MAX_BYTES {
            return Err(too_large());
        }
        let first = match self.rows.pop_if(|(last, _)| *last == number) {
            Some((_, cells)) => cells.start,
            None => self.ends.len(),
        };
        self.ends.resize(self.ends.len().max(first + column), self.text.len());
        // Spreadsheets guard text as ="text".
        let guarded = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        self.text.push_str(guarded.map_or(cell, str::trim));
        self.ends.push(self.text.len());
        self.rows.push((number, first..self.ends.len()));
        Ok(())
    }

    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let row = |(number, cells): &(usize, Range<usize>)| Row {
            number: *number,
            table: self,
            first: cells.start,
            width: cells.len(),
        };
        self.rows.iter().map(row).collect()
    }
}

impl<'a> Row<'a> {
    pub(super) fn cell(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        let (index, Table { text, ends, .. }) = (self.first + column, self.table);
        &text[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
    }

    pub(super) fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width).map(move |column| self.cell(column))
    }

    /// How many of its cells are not empty.
    pub(super) fn count(self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }
}
