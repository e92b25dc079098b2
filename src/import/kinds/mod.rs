//! Recognising a table by its heading.

mod history;
mod listing;
mod quotes;
mod rates;
mod sheet;

use sheet::Sheet;

use super::table::Table;
use super::{ImportOptions, ImportedData};
use crate::base::{Error, ErrorCode, Result, Warning};

/// How far down a heading may be, under titles and notes.
const MOST_TITLE_ROWS: usize = 50;

/// Reads the sheet if its heading is of this kind.
type Reader = fn(&Sheet, &mut Vec<Warning>) -> Option<Result<ImportedData>>;

/// The more particular kinds come first.
const READERS: [Reader; 4] = [listing::read, quotes::read, history::read, rates::read];

pub(super) fn read(
    table: &Table,
    options: &ImportOptions,
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    let rows = table.rows();
    for start in 0..rows.len().min(MOST_TITLE_ROWS) {
        let sheet = Sheet::new(&rows, start, options);
        if let Some(outcome) = READERS.iter().find_map(|reader| reader(&sheet, warnings)) {
            return outcome;
        }
    }
    Err(unknown_table())
}

pub(super) fn unknown_table() -> Error {
    let accepted =
        "a table of dates and rates, of tenors and rates, of volatility quotes, or of bonds";
    Error::new(ErrorCode::UnknownTable, "file", (), accepted)
}
