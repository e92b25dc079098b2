//! A table seen from one row, which may be its heading.

use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, sort_by};
use crate::import::ImportOptions;
use crate::import::cells::{
    Quantity, RateReader, folded, is_date, is_missing, is_number, number, tenor,
};
use crate::import::table::{Column, Row};

pub(super) struct Sheet<'a> {
    pub(super) options: &'a ImportOptions,
    /// The rows above the heading.
    titles: &'a [Row<'a>],
    /// `None` where the table starts with data.
    heading: Option<Row<'a>>,
    pub(super) body: &'a [Row<'a>],
    pub(super) columns: Vec<Column>,
    /// Each heading's letters and digits, in lower case.
    keys: Vec<String>,
}

fn key(cell: &str) -> String {
    folded(cell).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Whether a cell could be in a row of units under the heading.
fn is_unit(cell: &str) -> bool {
    let is_bracketed = cell.starts_with(['(', '[']) && !is_number(cell);
    is_bracketed
        || matches!(
            key(cell).as_str(),
            "" | "percent" | "pct" | "bp" | "bps" | "years" | "months" | "days"
        )
}

impl<'a> Sheet<'a> {
    pub(super) fn new(rows: &'a [Row<'a>], start: usize, options: &'a ImportOptions) -> Self {
        let first = rows[start];
        let is_value = |cell| is_missing(cell) || is_number(cell) || is_date(cell);
        let is_data = first.cells().filter(|cell| !is_value(cell)).all(|cell| tenor(cell).is_some())
                && first.cells().filter(|cell| tenor(cell).is_some()).count() < 2
                && first.cells().any(is_number)
            // Percentages alone are the strikes above a grid.
            && !first.cells().all(|cell| cell.is_empty() || cell.ends_with('%'));
        let heading = (!is_data).then_some(first);
        let name = |index| heading.map_or("", |row| row.cell(index));
        let column = |index| Column {
            index,
            name: if name(index).is_empty() { (index + 1).to_string() } else { name(index).into() },
        };
        let mut body = &rows[start + usize::from(!is_data)..];
        if body.first().is_some_and(|row| row.cells().all(is_unit)) {
            body = &body[1..];
        }
        Self {
            options,
            titles: &rows[..start],
            heading,
            body,
            columns: (0..first.width).map(column).collect(),
            keys: (0..first.width).map(|index| key(name(index))).collect(),
        }
    }

    pub(super) fn has_heading(&self) -> bool {
        self.heading.is_some()
    }

    /// The column with the first of these headings, which may be followed by a unit.
    pub(super) fn named(&self, names: &[&str]) -> Option<&Column> {
        let is_unit = |rest| {
            matches!(rest, "" | "percent" | "pct" | "bp" | "bps" | "year" | "years" | "y" | "年")
        };
        let position = |name: &&str| {
            self.keys.iter().position(|key| key.strip_prefix(name).is_some_and(is_unit))
        };
        names.iter().find_map(position).map(|index| &self.columns[index])
    }

    /// The first column whose heading contains one of these words.
    pub(super) fn mentioning(&self, words: &[&str]) -> Option<&Column> {
        self.keys
            .iter()
            .position(|key| words.iter().any(|word| key.contains(word)))
            .map(|index| &self.columns[index])
    }

    /// Whether the heading or a title above it contains one of these words.
    pub(super) fn mentions(&self, words: &[&str]) -> bool {
        let mut cells =
            self.titles.iter().chain(&self.heading).flat_map(|row| row.cells()).map(key);
        cells.any(|cell| words.iter().any(|word| cell.contains(word)))
    }

    /// The columns in which most of the first rows pass `test`.
    pub(super) fn holding(&self, test: fn(&str) -> bool) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |column| {
            let cells = || {
                self.body
                    .iter()
                    .map(|row| column.of(*row))
                    .filter(|cell| !is_missing(cell))
                    .take(20)
            };
            2 * cells().filter(|cell| test(cell)).count() > cells().count()
        })
    }

    /// Whether data starts right below, so that this row is the heading and not a title.
    pub(super) fn starts_data(&self) -> bool {
        self.body
            .first()
            .is_some_and(|row| row.cells().any(|cell| is_number(cell) || is_date(cell)))
    }

    /// The columns headed by a term, with its years.
    pub(super) fn tenor_columns(&self) -> Vec<(f64, Column)> {
        let mut found: Vec<_> = self
            .columns
            .iter()
            .filter_map(|column| Some((tenor(&column.name)?, column.clone())))
            .collect();
        sort_by(&mut found, |tenor| tenor.0);
        found
    }

    /// The rows of data, without repeated headings, and without notes, which have no `is_key` cell in
    /// the `key` column and are either one cell or below all the data.
    pub(super) fn data(
        &self,
        key: &Column,
        is_key: fn(&str) -> bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<Row<'a>>> {
        let end = self.body.iter().rposition(|row| is_key(key.of(*row))).map_or(0, |last| last + 1);
        let mut rows = Vec::with_capacity(end);
        let mut notes = Vec::new();
        for (index, row) in self.body.iter().copied().enumerate() {
            let cell = key.of(row);
            let is_prose = !is_key(cell) && !cell.starts_with(|c: char| c.is_ascii_digit());
            if self.heading.is_some_and(|heading| heading.cells().eq(row.cells())) {
                continue;
            } else if is_prose
                && (index >= end || row.cells().filter(|cell| !cell.is_empty()).count() == 1)
            {
                notes.push(row.number);
            } else if row.width > self.columns.len() && is_number(row.cell(self.columns.len())) {
                let extra = Column {
                    index: self.columns.len(),
                    name: (self.columns.len() + 1).to_string(),
                };
                let accepted = "no more cells than the heading has; a decimal comma needs quotes or semicolons";
                return Err(extra.refuse(row, ErrorCode::ExtraCell, accepted));
            } else {
                rows.push(row);
            }
        }
        if let Some(first) = notes.first() {
            let message = format!(
                "{} row(s) of notes or totals were left out, from row {first}.",
                notes.len()
            );
            warnings.push(Warning::new(WarningCode::RowsLeftOut, "file", message).about(first));
        }
        Ok(rows)
    }

    /// The one column of values among `candidates`.
    pub(super) fn only(&self, candidates: &[&Column]) -> Result<Column> {
        let chosen = self.options.column.as_deref();
        let mut matching = candidates
            .iter()
            .filter(|column| chosen.is_none_or(|name| key(name) == key(&column.name)));
        if let (Some(column), None) = (matching.next(), matching.next()) {
            return Ok((*column).clone());
        }
        let names: Vec<&str> = candidates.iter().map(|column| column.name.as_str()).collect();
        let accepted = format!("the heading of the column to read: one of {}", names.join(", "));
        Err(Error::new(ErrorCode::AmbiguousColumn, "options.column", chosen, accepted)
            .choosing(names))
    }

    pub(super) fn rates(
        &self,
        rows: &[Row],
        columns: &[Column],
        quantity: Quantity,
        warnings: &mut Vec<Warning>,
    ) -> Result<RateReader> {
        RateReader::new((rows, columns), quantity, self.options, warnings)
    }
}

/// A term, where a bare number is in the unit that the heading names, or in years.
pub(super) fn years(row: Row, column: &Column) -> Result<f64> {
    let units = [("month", 12.0), ("月", 12.0), ("day", 365.0), ("天", 365.0)];
    let per_year =
        units.iter().find(|unit| key(&column.name).contains(unit.0)).map_or(1.0, |unit| unit.1);
    let years = tenor(column.of(row)).or_else(|| Some(number(column.of(row))? / per_year));
    years
        .filter(|years| *years > 0.0)
        .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableTenor, "a term such as 6M or 10Y"))
}

pub(super) fn is_term(cell: &str) -> bool {
    tenor(cell).is_some() || is_number(cell)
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
        return Err(Error::new(
            ErrorCode::NoRows,
            "file",
            (),
            "at least one row with values under the heading",
        ));
    }
    Ok(entries.into_iter().map(|(_, entry)| entry).collect())
}
