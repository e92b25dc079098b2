//! From a workbook to the table on one of its sheets.
//!
//! `calamine` reads all three formats, but drops the percent formats of two, and does not fit the page's budget.

mod archive;
mod formats;
mod ods;
mod xls;
mod xlsx;
mod xml;

use super::table::Table;
use super::{ImportOptions, Imported, ImportedData, kinds, unreadable};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};

#[derive(Clone)]
pub(super) struct SheetEntry {
    name: String,
    is_visible: bool,
    /// Where the workbook has its cells.
    start: usize,
}

pub(super) trait Workbook {
    fn sheets(&self) -> Vec<SheetEntry>;

    /// The cells, as a spreadsheet shows them.
    fn cells(&mut self, sheet: &SheetEntry) -> Result<Table>;
}

fn damaged<E>(_: E) -> Error {
    unreadable(
        "an undamaged workbook with no password, saved as .xlsx, .ods, or .xls of 1997 or later",
    )
}

/// `None` if the file is no workbook.
pub(super) fn open(file: &[u8]) -> Result<Option<Box<dyn Workbook + '_>>> {
    if file.starts_with(b"\xd0\xcf\x11\xe0") {
        return Ok(Some(Box::new(xls::Xls::new(file)?)));
    }
    if !file.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    let mut archive = archive::Archive::new(file);
    Ok(Some(match archive.text("content.xml")? {
        Some(content) => Box::new(ods::Ods::new(content)?),
        None => Box::new(xlsx::Xlsx::new(archive)?),
    }))
}

/// Reads the chosen sheet, or else the first visible one that holds a known kind of table.
pub(super) fn read(workbook: &mut dyn Workbook, options: &ImportOptions) -> Result<Imported> {
    let sheets = workbook.sheets();
    let visible: Vec<usize> = (0..sheets.len()).filter(|index| sheets[*index].is_visible).collect();
    let names: Vec<String> = visible.iter().map(|index| sheets[*index].name.clone()).collect();
    let mut read_sheet = |index: usize| {
        let name = &sheets[index].name;
        let imported = kinds::read(&workbook.cells(&sheets[index])?, name, options)?;
        Ok(Imported { sheet: Some(name.clone()), sheets: names.clone(), ..imported })
    };
    if let Some(name) = &options.sheet {
        let unknown = || {
            let accepted = format!("one of {}", names.join(", "));
            Error::new(ErrorCode::UnknownChoice, "options.sheet", name.as_str(), accepted)
                .choosing(&names)
        };
        return read_sheet(sheets.iter().position(|each| each.name == *name).ok_or_else(unknown)?);
    }
    let mut imported = best(&mut visible.iter().map(|index| read_sheet(*index)))?;
    if let Some(name) = imported.sheet.as_ref().filter(|_| sheets.len() > 1) {
        let message = format!("Of {} sheets, \"{name}\" was read.", sheets.len());
        let warning = Warning::new(WarningCode::AssumedSheet, "options.sheet", message);
        imported.warnings.push(warning.about(name));
    }
    Ok(imported)
}

fn best(sheets: &mut dyn Iterator<Item = Result<Imported>>) -> Result<Imported> {
    let mut refusal: Option<Error> = None;
    let mut first = loop {
        match sheets.next() {
            None => return Err(refusal.unwrap_or_else(kinds::unknown_table)),
            Some(Err(error)) if error.code() == ErrorCode::UnknownTable => {
                refusal = refusal.filter(|_| !error.has_headings()).or(Some(error));
            }
            Some(Err(error))
                if matches!(error.code(), ErrorCode::ForwardRates | ErrorCode::RealYields) =>
            {
                refusal = Some(error);
            }
            Some(outcome) => break outcome?,
        }
    };
    // Central banks put a curve's short end on a sheet of its own, before the whole of it.
    if longest_zero_rate(&first).is_some() {
        for later in sheets.flatten() {
            if longest_zero_rate(&later) > longest_zero_rate(&first) {
                first = later;
            }
        }
    }
    Ok(first)
}

fn longest_zero_rate(imported: &Imported) -> Option<f64> {
    let ImportedData::ZeroCurves { rows, .. } = &imported.data else { return None };
    Some(rows.last()?.points.last()?.years)
}
