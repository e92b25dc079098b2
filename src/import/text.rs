//! From the bytes of a text file to its cells.

use std::borrow::Cow;

use super::encodings::{big5, utf16, windows_1252};
use super::table::Table;
use super::{Encoding, unreadable};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};

const A_TABLE: &str = "a text table (CSV or pasted cells), or an .xlsx, .xls or .ods workbook";

/// The text, and whether its encoding is only the likeliest of several.
pub(super) fn decode(file: &[u8], chosen: Option<Encoding>) -> Result<(Cow<'_, str>, bool)> {
    let head = &file[..file.len().min(4096)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let (text, is_guess) = match file {
        [0xef, 0xbb, 0xbf, rest @ ..] => (String::from_utf8_lossy(rest), false),
        [0xff, 0xfe, rest @ ..] => (utf16(rest, u16::from_le_bytes).into(), false),
        [0xfe, 0xff, rest @ ..] => (utf16(rest, u16::from_be_bytes).into(), false),
        _ if 8 * zeros(1) > head.len() => (utf16(file, u16::from_le_bytes).into(), false),
        _ if 8 * zeros(0) > head.len() => (utf16(file, u16::from_be_bytes).into(), false),
        _ if is_utf8(file) => (String::from_utf8_lossy(file), false),
        _ => match (chosen, big5(file)) {
            (Some(Encoding::Big5), text) => (text.into(), false),
            (None, text) if is_chinese(&text) => {
                // Other Asian encodings pass for Big5 too, but would not spell "bond" or "date".
                let is_guess = !text.contains(['債', '期']);
                (text.into(), is_guess)
            }
            _ => (windows_1252(file).into(), chosen.is_none()),
        },
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err(unreadable(A_TABLE));
    }
    if ["<?xml", "<html", "<!doc", "<table"].iter().any(|tag| starts_with_tag(&text, tag)) {
        return Err(unreadable(
            "a table, but this is a web page or XML, whatever its name; open it in a spreadsheet \
             and save it as .xlsx or CSV",
        ));
    }
    Ok((text, is_guess))
}

fn starts_with_tag(text: &str, tag: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    start.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag))
}

/// Allows for a stray byte among whole characters.
fn is_utf8(file: &[u8]) -> bool {
    let (mut whole, mut stray) = (0, 0);
    for chunk in file.utf8_chunks() {
        whole += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    3 * stray <= whole
}

/// An accented letter and its neighbour often make a valid Big5 character. Chinese comes in runs.
fn is_chinese(text: &str) -> bool {
    let is_wide = |c: char| !c.is_ascii() && c != char::REPLACEMENT_CHARACTER;
    let in_runs =
        text.chars().zip(text.chars().skip(1)).filter(|(a, b)| is_wide(*a) && is_wide(*b));
    3 * in_runs.count() > text.chars().filter(|c| !c.is_ascii()).count()
}

pub(super) fn assumed_encoding() -> Warning {
    let message = "The file is not Unicode, so its encoding was inferred. Check the names.";
    Warning::new(WarningCode::AssumedEncoding, "options.encoding", message)
}

pub(super) fn split(text: &str) -> Result<Table> {
    let text = text.trim_end_matches('\0');
    let mut table = Table::default();
    let Some(delimiter) = delimiter(text) else {
        for (index, line) in text.split_terminator('\n').enumerate() {
            for (column, cell) in words(line).iter().enumerate() {
                table.push(index + 1, column, cell)?;
            }
        }
        return Ok(table);
    };
    let (mut reader, mut record) = (reader(text, delimiter), csv::StringRecord::new());
    let (mut number, mut read, mut widest) = (0, 0, 2);
    while reader.read_record(&mut record).map_err(|_| unreadable(A_TABLE))? {
        // The reader passes over empty lines, but a spreadsheet counts them as rows.
        let end = reader.position().byte() as usize;
        let skipped = text.as_bytes()[read..end].iter().take_while(|byte| b"\r\n".contains(byte));
        let after_return =
            usize::from(text.as_bytes()[read.saturating_sub(1)..].starts_with(b"\r\n") && read > 0);
        number += 1 + skipped.skip(after_return).filter(|byte| **byte == b'\n').count();
        read = end;
        for (column, cell) in record.iter().enumerate() {
            if has_swallowed_rows(cell, delimiter, widest) {
                let accepted =
                    "a closing quotation mark, since this cell runs on through later rows";
                let error = Error::new(ErrorCode::UnclosedQuote, "file", cell, accepted);
                return Err(error.at_cell(number, &(column + 1).to_string()));
            }
            // A space after the delimiter hides a quoted cell from the reader.
            let unquoted = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            table.push(number, column, unquoted.unwrap_or(cell))?;
        }
        widest = widest.max(record.len());
    }
    Ok(table)
}

/// Whether a cell has a line break and a whole row's delimiters. Those of prose have a space after them.
fn has_swallowed_rows(cell: &str, delimiter: u8, width: usize) -> bool {
    let delimiters = cell
        .as_bytes()
        .windows(2)
        .filter(|pair| pair[0] == delimiter && (pair[1] != b' ' || delimiter == b'\t'));
    cell.trim_end().contains(['\n', '\r']) && delimiters.count() + 1 >= width
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// The first of these that splits most rows. A comma comes last, because it may be a decimal mark.
fn delimiter(text: &str) -> Option<u8> {
    let splits = |delimiter| {
        let rows = reader(text, delimiter).into_byte_records().take(200).flatten();
        (delimiter, rows.filter(|row| row.len() > 1).count())
    };
    let counts = [b'\t', b';', b'|', b','].map(splits);
    let most = counts.iter().map(|(_, rows)| *rows).max()?;
    let (found, _) = counts.into_iter().find(|(_, rows)| *rows > 0 && 5 * rows >= 3 * most)?;
    // Nor does a comma delimit "10Y 4,74".
    let is_spaced = |line: &str| {
        !line.contains(',')
            || super::cells::is_number(words(line).get(1).map_or("", String::as_str))
    };
    (found != b',' || !text.lines().take(200).all(is_spaced)).then_some(found)
}

/// Cells set apart by spaces. A unit stays with its number, as in "10 Yr" or "4.5 %".
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match cells.last_mut() {
            Some(last)
                if word == "%"
                    || (super::cells::is_number(last)
                        && super::cells::tenor(&format!("1{word}")).is_some()
                        && word.starts_with(char::is_alphabetic)) =>
            {
                last.push_str(word);
            }
            _ => cells.push(word.into()),
        }
    }
    cells
}
