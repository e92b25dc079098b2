//! Recognising a table by its heading.

mod columns;
mod curves;
mod history;
mod listing;
mod long;
mod market_file;
mod quotes;
mod rates;
mod rules;
mod sheet;
mod shifted;
mod terms;
mod values;
mod wide;

use sheet::Sheet;

use super::report::Report;
use super::table::Table;
use super::{ImportOptions, Imported, ImportedData};
use crate::base::{Error, ErrorCode, Result};

/// How far down a heading may be, under titles and notes.
const MOST_TITLE_ROWS: usize = 50;

/// Reads the sheet if its heading is of this kind.
type Reader = fn(&Sheet, &mut Report) -> Option<Result<ImportedData>>;

/// The more particular kinds come first.
const READERS: [Reader; 5] =
    [market_file::read, listing::read, quotes::read, history::read, rates::read];

/// `name` is that of a workbook's sheet.
pub(super) fn read(table: &Table, name: &str, options: &ImportOptions) -> Result<Imported> {
    let rows = table.rows();
    let mut likeliest: Option<Sheet> = None;
    for start in 0..rows.len().min(MOST_TITLE_ROWS) {
        let sheet = Sheet::new(&rows, start, name, options);
        for reader in READERS {
            let mut report = Report::default();
            if let Some(outcome) = reader(&sheet, &mut report) {
                let imported = outcome.and_then(|data| columns::account_for(&sheet, data, report));
                return imported.map_err(|error| error.under_headings(sheet.headings()));
            }
        }
        if likeliest.is_none() && sheet.starts_data() && rows[start].count() > 1 {
            likeliest = Some(sheet);
        }
    }
    Err(unknown_table().under_headings(likeliest.map(|sheet| sheet.headings()).unwrap_or_default()))
}

pub(super) fn unknown_table() -> Error {
    let accepted = "a table of dates and rates, of tenors and rates, of volatility quotes, or of \
                    bonds; options.columns can say what its columns are";
    Error::new(ErrorCode::UnknownTable, "file", (), accepted)
}
