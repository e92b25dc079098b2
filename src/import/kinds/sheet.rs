//! A table seen from one row, which may be its heading.

use super::columns::{self, HeadingRows};
use crate::base::{Error, ErrorCode, Result, sort_by};
use crate::import::cells::{
    Quantity, RateReader, Sizes, is_amount, is_date, is_missing, is_number, is_plainly_date, tenor,
};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ImportOptions};

pub(super) struct Sheet<'a> {
    pub(super) options: &'a ImportOptions,
    /// The rows above the heading.
    pub(super) titles: &'a [Row<'a>],
    /// The words of the sheet's name and of its titles, but not of headings that are stacked above this one.
    pub(super) title: Words,
    /// `None` where the table starts with data.
    heading: Option<Row<'a>>,
    pub(super) body: &'a [Row<'a>],
    /// The number of a later row that heads another table, where the body ends.
    pub(super) next_table: Option<usize>,
    /// Those under the heading, and then any that only some rows have.
    pub(super) columns: Vec<Column>,
    width: usize,
}

/// Whether a cell could be in a row of units under the heading.
fn is_unit(cell: &str) -> bool {
    let is_bracketed = cell.starts_with(['(', '[']) && !is_number(cell);
    let is_named = || Words::of(cell).count_outside(&["percent bp years months days"]) == 0;
    is_bracketed || (!cell.contains(char::is_numeric) && is_named())
}

fn is_value(cell: &str) -> bool {
    is_number(cell) || is_date(cell)
}

impl<'a> Sheet<'a> {
    pub(super) fn new(
        rows: &'a [Row<'a>],
        start: usize,
        name: &str,
        options: &'a ImportOptions,
    ) -> Self {
        let (titles, first) = (&rows[..start], rows[start]);
        let mut labels = first.cells().filter(|cell| !is_missing(cell) && !is_value(cell));
        let has_labels =
            labels.next().is_some_and(|cell| tenor(cell).is_none()) || labels.next().is_some();
        let is_data = super::market_file::is_quote(first)
            || (!has_labels
                && first.cells().any(is_number)
                // Percentages alone are the strikes above a grid.
                && !first.cells().all(|cell| cell.is_empty() || cell.ends_with('%')));
        let heading = (!is_data).then_some(first);
        let mut body = &rows[start + usize::from(!is_data)..];
        let units = body.first().copied().filter(|row| row.cells().all(is_unit));
        body = &body[usize::from(units.is_some())..];
        let is_other_heading = |row: &Row| {
            let is_heading = |cell: &&str| {
                cell.len() > 1 && first.cells().take(30).any(|own| own.eq_ignore_ascii_case(cell))
            };
            row.cells().take(30).filter(is_heading).count() > 1
                && !first.cells().eq(row.cells())
                && !row.cells().any(is_value)
        };
        let end = body
            .iter()
            .skip(1)
            .position(is_other_heading)
            .filter(|_| !is_data)
            .map(|place| place + 1);
        let next_table = end.map(|end| body[end].number);
        body = &body[..end.unwrap_or(body.len())];

        let is_stacked = |row: &Row| row.count() > 2;
        let indent = |row: Row| row.cells().position(|cell| !cell.is_empty());
        let above = titles.last().copied().filter(|row| {
            let is_no_title = is_stacked(row) || indent(*row) > indent(first);
            !is_data && is_no_title && row.number + 1 == first.number && !row.cells().any(is_value)
        });
        let mut title = Words::of(name);
        for cell in titles.iter().filter(|row| !is_stacked(row)).flat_map(|row| row.cells()) {
            title.add(&Words::of(cell));
        }
        let widest = body.iter().map(|row| row.width).fold(first.width, usize::max);
        let columns =
            columns::from_heading(&HeadingRows { above, heading, units }, widest, body, options);
        Self { options, titles, title, heading, body, next_table, columns, width: first.width }
    }

    pub(super) fn has_heading(&self) -> bool {
        self.heading.is_some()
    }

    pub(super) fn headings(&self) -> Vec<String> {
        self.headed().map(|column| column.name.clone()).collect()
    }

    fn headed(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| column.index < self.width)
    }

    /// The column that the user gave this role.
    pub(super) fn chosen(&self, role: ColumnRole) -> Option<&Column> {
        self.columns.iter().find(|column| column.choice.role == Some(role))
    }

    /// The columns that could have this role.
    pub(super) fn open_to(&self, role: ColumnRole) -> impl Iterator<Item = &Column> {
        self.headed().filter(move |column| column.may_be(role))
    }

    /// Those of them in which most of the first cells pass `test`.
    pub(super) fn holding(&self, role: ColumnRole, test: fn(&str) -> bool) -> Vec<&Column> {
        self.open_to(role).filter(|column| column.mostly(self.body, &test) == Some(true)).collect()
    }

    /// Whether a heading or a title has one of these words.
    pub(super) fn mentions(&self, words: &str) -> bool {
        self.title.has(words) || self.columns.iter().any(|column| column.words.has(words))
    }

    /// The first row below that is more than a section's label.
    pub(super) fn first_row(&self) -> Option<Row<'a>> {
        self.body.iter().take(3).find(|row| row.count() > 1 || row.cells().any(is_value)).copied()
    }

    /// Whether data starts right below, so that this row is the heading and not a title.
    pub(super) fn starts_data(&self) -> bool {
        let Some(first) = self.first_row() else { return false };
        // Under stacked headings, a row such as "Multiplier: 1" has words where the dates belong.
        let is_label = |column: &Column| {
            column.filled(first).is_some_and(|cell| !cell.contains(char::is_numeric))
                && column.mostly(self.body, &is_plainly_date) == Some(true)
        };
        first.cells().any(|cell| is_value(cell) || is_amount(cell))
            && !self.columns.first().is_some_and(is_label)
    }

    pub(super) fn repeats_heading(&self, row: Row) -> bool {
        self.heading.is_some_and(|heading| heading.cells().eq(row.cells()))
    }

    /// Refuses a row with a number past the last heading.
    pub(super) fn check_width(&self, row: Row) -> Result<()> {
        if !is_number(row.cell(self.width)) {
            return Ok(());
        }
        let accepted =
            "no more cells than the heading has; a decimal comma needs quotes or semicolons";
        Err(Column::new(self.width, "").refuse(row, ErrorCode::ExtraCell, accepted))
    }

    /// The rows of data, without repeated headings, and without notes, which have no `is_key` cell in
    /// the `key` column and are either one cell or below all the data.
    pub(super) fn data(
        &self,
        key: &Column,
        is_key: fn(&str) -> bool,
        report: &mut Report,
    ) -> Result<Vec<Row<'a>>> {
        let end = self.body.iter().rposition(|row| is_key(key.of(*row))).map_or(0, |last| last + 1);
        let (mut rows, mut notes) = (Vec::with_capacity(end), Vec::new());
        for (index, row) in self.body.iter().copied().enumerate() {
            let cell = key.of(row);
            let is_prose = !cell.starts_with(|c: char| c.is_ascii_digit()) && !is_key(cell);
            if self.repeats_heading(row) {
                continue;
            } else if is_prose && (index >= end || row.count() == 1) {
                notes.push(row.number);
            } else {
                self.check_width(row)?;
                rows.push(row);
            }
        }
        report.leave_out(&notes);
        Ok(rows)
    }

    /// The reader of columns that share a unit, and are read as `role`.
    pub(super) fn rates(
        &self,
        rows: &[Row],
        columns: &[&Column],
        role: ColumnRole,
        quantity: Quantity,
        report: &mut Report,
    ) -> Result<RateReader> {
        let sizes = Sizes::of(rows, columns);
        let reader = RateReader::new(&sizes, quantity, &self.title, self.options, report)?;
        columns.iter().for_each(|column| reader.report(column, role, report));
        Ok(reader)
    }
}

pub(super) fn no_rows() -> Error {
    Error::new(ErrorCode::NoRows, "file", (), "at least one row with values under the heading")
}

/// Sorts by key. A row that repeats another is dropped, and one that contradicts it is refused.
pub(super) fn in_order<Key: PartialOrd, T: PartialEq>(
    mut entries: Vec<(Row, T)>,
    column: &Column,
    key: fn(&T) -> Key,
) -> Result<Vec<T>> {
    sort_by(&mut entries, |entry| key(&entry.1));
    entries.dedup_by(|later, earlier| later.1 == earlier.1);
    if let Some(pair) = entries.windows(2).find(|pair| key(&pair[0].1) == key(&pair[1].1)) {
        let accepted = format!(
            "each to be listed once, but row {} has it with other values",
            pair[0].0.number
        );
        return Err(column.refuse(pair[1].0, ErrorCode::Duplicate, &accepted));
    }
    if entries.is_empty() {
        return Err(no_rows());
    }
    Ok(entries.into_iter().map(|(_, entry)| entry).collect())
}
