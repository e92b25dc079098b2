//! From an `.xlsx` workbook to its cells.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::table::Table;
use super::{ImportOptions, ImportedData, MAX_BYTES, kinds, too_large, unreadable};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn damaged<E>(_: E) -> Error {
    unreadable("an undamaged .xlsx workbook")
}

/// Reads the chosen sheet, or else the first that holds a known kind of table.
pub(super) fn read(
    file: &[u8],
    options: &ImportOptions,
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    check_unpacked_size(file)?;
    let mut workbook = Workbook::new(Cursor::new(file)).map_err(damaged)?;
    let names = workbook.sheet_names();
    if let Some(name) = &options.sheet {
        if !names.contains(name) {
            let accepted = format!("one of {}", names.join(", "));
            return Err(Error::new(
                ErrorCode::UnknownChoice,
                "options.sheet",
                name.as_str(),
                accepted,
            )
            .choosing(names));
        }
        return kinds::read(&cells(&mut workbook, name)?, options, warnings);
    }
    for name in &names {
        match kinds::read(&cells(&mut workbook, name)?, options, warnings) {
            Err(error) if error.code() == ErrorCode::UnknownTable => continue,
            outcome => {
                if names.len() > 1 {
                    let message = format!("Of {} sheets, \"{name}\" was read.", names.len());
                    warnings.push(
                        Warning::new(WarningCode::AssumedSheet, "options.sheet", message)
                            .about(name),
                    );
                }
                return outcome;
            }
        }
    }
    Err(kinds::unknown_table())
}

/// A small archive can unpack to any size, whatever it declares.
fn check_unpacked_size(file: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    let mut allowance = 4 * MAX_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        allowance -= io::copy(&mut entry.take(allowance), &mut io::sink()).map_err(damaged)?;
        if allowance == 0 {
            return Err(too_large());
        }
    }
    Ok(())
}

/// Cell by cell, since a range would reserve every cell up to the furthest.
fn cells(workbook: &mut Workbook, sheet: &str) -> Result<Table> {
    let mut table = Table::default();
    // A chart sheet has no cells.
    let Ok(mut reader) = workbook.worksheet_cells_reader(sheet) else { return Ok(table) };
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            // A spreadsheet shows 15 digits, and hides the rounding beyond.
            DataRef::Float(number) => {
                format!("{number:.14e}").parse().unwrap_or(*number).to_string()
            }
            DataRef::Bool(flag) => flag.to_string(),
            DataRef::SharedString(text) => text.to_string(),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                text.clone()
            }
            DataRef::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
                let (year, month, day, ..) = moment.to_ymd_hms_milli();
                format!("{year:04}-{month:02}-{day:02}")
            }
            DataRef::DateTime(moment) => moment.as_f64().to_string(),
            DataRef::Error(error) => error.to_string(),
        };
        let (row, column) = cell.get_position();
        table.push((row as usize).saturating_add(1), column as usize, &text)?;
    }
    Ok(table)
}
