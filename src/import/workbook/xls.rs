//! Excel's workbooks of 1997 to 2003, by Microsoft's [MS-XLS].

use std::io::{Cursor, Read};

use super::formats::Styles;
use super::{SheetEntry, Workbook, damaged};
use crate::base::{Result, sort_by};
use crate::import::table::Table;

const FORMULA: u16 = 0x06;
const END_OF_FILE: u16 = 0x0a;
const DATE_1904: u16 = 0x22;
const FILE_PASSWORD: u16 = 0x2f;
const CONTINUE: u16 = 0x3c;
const SHEET: u16 = 0x85;
const PACKED_NUMBERS: u16 = 0xbd;
const CELL_STYLE: u16 = 0xe0;
const SHARED_TEXTS: u16 = 0xfc;
const SHARED_TEXT_CELL: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const TEXT_CELL: u16 = 0x204;
const BOOLEAN_OR_ERROR: u16 = 0x205;
const FORMULA_TEXT: u16 = 0x207;
const PACKED_NUMBER: u16 = 0x27e;
const NUMBER_FORMAT: u16 = 0x41e;

/// A place in the stream of records.
struct Records<'a> {
    /// What is left of the current one.
    record: &'a [u8],
    rest: &'a [u8],
}

impl Records<'_> {
    /// Moves to the next record, and gives its kind.
    fn next(&mut self) -> Option<u16> {
        let (&[a, b, c, d], rest) = self.rest.split_first_chunk()?;
        (self.record, self.rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        Some(u16::from_le_bytes([a, b]))
    }

    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        while self.record.is_empty() {
            self.next().filter(|kind| *kind == CONTINUE)?;
        }
        let (bytes, rest) = self.record.split_first_chunk()?;
        self.record = rest;
        Some(*bytes)
    }

    fn u8(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    fn u16(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    fn u32(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn text(&mut self) -> Option<String> {
        let length = self.u16()?;
        self.text_of(length)
    }

    /// Characters take one byte or two, and each continuation says which anew.
    fn text_of(&mut self, length: u16) -> Option<String> {
        let mut flags = self.u8()?;
        let styles = if flags & 8 == 0 { 0 } else { self.u16()? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.u32()? };
        let mut units = Vec::new();
        for _ in 0..length {
            if self.record.is_empty() {
                flags = self.u8()?;
            }
            units.push(if flags & 1 == 0 { self.u8()?.into() } else { self.u16()? });
        }
        for _ in 0..4 * u64::from(styles) + u64::from(phonetics) {
            self.u8()?;
        }
        Some(String::from_utf16_lossy(&units))
    }

    /// Thirty bits of an integer or of a float, which may be in hundredths.
    fn packed_number(&mut self) -> Option<f64> {
        let bits = self.u32()?;
        let number = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Some(if bits & 1 == 0 { number } else { number / 100.0 })
    }
}

struct Cell {
    row: u16,
    column: u16,
    text: String,
}

#[derive(Default)]
pub(super) struct Xls {
    stream: Vec<u8>,
    sheets: Vec<SheetEntry>,
    shared_texts: Vec<String>,
    styles: Styles,
}

impl Xls {
    pub(super) fn new(file: &[u8]) -> Result<Self> {
        let mut container = cfb::CompoundFile::open(Cursor::new(file)).map_err(damaged)?;
        let mut stream = Vec::new();
        let entry = container.open_stream("/Workbook").map_err(damaged)?;
        entry.take(file.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
        let workbook = Self::with_globals(&stream).ok_or_else(|| damaged(()))?;
        Ok(Self { stream, ..workbook })
    }

    fn with_globals(stream: &[u8]) -> Option<Self> {
        let (mut records, mut workbook) = (Records { record: &[], rest: stream }, Self::default());
        loop {
            match records.next()? {
                END_OF_FILE => return Some(workbook),
                FILE_PASSWORD => return None,
                DATE_1904 => workbook.styles.counts_from_1904 = records.u16()? == 1,
                NUMBER_FORMAT => workbook.styles.define(records.u16()?.into(), &records.text()?),
                CELL_STYLE => {
                    let (_font, format) = (records.u16()?, records.u16()?);
                    workbook.styles.add(format.into());
                }
                SHEET => {
                    let (start, [state, kind, length]) = (records.u32()?, records.bytes()?);
                    let (name, start) = (records.text_of(length.into())?, start as usize);
                    let sheet = SheetEntry { name, is_visible: state & 3 == 0, start };
                    // The others are charts and macros.
                    workbook.sheets.extend((kind == 0).then_some(sheet));
                }
                SHARED_TEXTS => {
                    let (_uses, count) = (records.u32()?, records.u32()?);
                    for _ in 0..count {
                        workbook.shared_texts.push(records.text()?);
                    }
                }
                _ => {}
            }
        }
    }

    fn show(&self, style: u16, number: f64) -> String {
        self.styles.show(style.into(), number)
    }

    fn cells_from(&self, start: usize) -> Option<Vec<Cell>> {
        let mut records = Records { record: &[], rest: self.stream.get(start..)? };
        let mut cells: Vec<Cell> = Vec::new();
        let flag_or_error = |value: u8, is_error: bool| match (value, is_error) {
            (0x2a, true) => "#N/A".into(),
            (_, true) => "#VALUE!".into(),
            _ => (value != 0).to_string(),
        };
        loop {
            let kind = match records.next()? {
                END_OF_FILE => return Some(cells),
                FORMULA_TEXT => {
                    cells.last_mut()?.text = records.text()?;
                    continue;
                }
                kind @ (FORMULA | PACKED_NUMBERS | SHARED_TEXT_CELL | NUMBER | TEXT_CELL) => kind,
                kind @ (BOOLEAN_OR_ERROR | PACKED_NUMBER) => kind,
                _ => continue,
            };
            let (row, mut column, mut style) = (records.u16()?, records.u16()?, records.u16()?);
            // A run of numbers ends with two bytes for its last column.
            while kind == PACKED_NUMBERS && records.record.len() > 6 {
                cells.push(Cell { row, column, text: self.show(style, records.packed_number()?) });
                (column, style) = (column.checked_add(1)?, records.u16()?);
            }
            let text = match kind {
                PACKED_NUMBER | PACKED_NUMBERS => self.show(style, records.packed_number()?),
                SHARED_TEXT_CELL => self.shared_texts.get(records.u32()? as usize)?.clone(),
                TEXT_CELL => records.text()?,
                BOOLEAN_OR_ERROR => flag_or_error(records.u8()?, records.u8()? == 1),
                _ => match records.bytes::<8>()? {
                    [kind @ (1 | 2), _, value, .., 0xff, 0xff] => flag_or_error(value, kind == 2),
                    // A formula's text follows in a record of its own.
                    [.., 0xff, 0xff] => String::new(),
                    bytes => self.show(style, f64::from_le_bytes(bytes)),
                },
            };
            cells.push(Cell { row, column, text });
        }
    }
}

impl Workbook for Xls {
    fn sheets(&self) -> Vec<SheetEntry> {
        self.sheets.clone()
    }

    fn cells(&mut self, sheet: &SheetEntry) -> Result<Table> {
        let mut cells = self.cells_from(sheet.start).ok_or_else(|| damaged(()))?;
        sort_by(&mut cells, |cell| (cell.row, cell.column));
        cells.dedup_by_key(|cell| (cell.row, cell.column));
        let mut table = Table::default();
        for Cell { row, column, text } in cells {
            table.push(usize::from(row) + 1, column.into(), &text)?;
        }
        Ok(table)
    }
}
