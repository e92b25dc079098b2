//! OpenDocument workbooks.

use super::formats::Format;
use super::xml::{Tag, Xml};
use super::{SheetEntry, Workbook, damaged};
use crate::base::Result;
use crate::import::table::Table;

/// The most that LibreOffice has.
const MOST_ROWS: usize = 1 << 24;

pub(super) struct Ods {
    content: String,
    sheets: Vec<SheetEntry>,
}

impl Ods {
    pub(super) fn new(content: String) -> Result<Self> {
        let (mut xml, mut sheets) = (Xml::new(&content), Vec::new());
        let (mut style, mut hidden_styles) = (None, Vec::new());
        while let Some(tag) = xml.next()? {
            match (tag.is_start, tag.name()) {
                (true, "style") => style = tag.attribute("name"),
                (true, "table-properties")
                    if tag.attribute("display").as_deref() == Some("false") =>
                {
                    hidden_styles.push(style.take());
                }
                (true, "table") => sheets.push(SheetEntry {
                    name: tag.attribute("name").unwrap_or_default(),
                    is_visible: !hidden_styles.contains(&tag.attribute("style-name")),
                    start: xml.position(),
                }),
                _ => {}
            }
        }
        Ok(Self { content, sheets })
    }
}

/// What the cell that `tag` starts shows.
fn cell(xml: &mut Xml, tag: &Tag) -> Result<String> {
    let mut text = String::new();
    while let Some(inner) = xml.within(tag.name())? {
        text.push_str(&xml.text);
        match (inner.is_start, inner.name()) {
            (true, "annotation") => xml.skip("annotation")?,
            (true, "s" | "tab") => text.push(' '),
            (false, "p") => text.push('\n'),
            _ => {}
        }
    }
    let number = |format: Format| Some(format.show(tag.attribute("value")?.parse().ok()?));
    let value = match tag.attribute("value-type").as_deref() {
        // A formula's error has the type of a number.
        _ if text.starts_with('#') => None,
        Some("percentage") => number(Format::Percent),
        Some("float" | "currency") => {
            let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
            number(Format::term(suffix.trim()).unwrap_or(Format::Plain))
        }
        Some("date") => tag.attribute("date-value"),
        Some("boolean") => tag.attribute("boolean-value"),
        _ => None,
    };
    Ok(value.unwrap_or(text))
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<SheetEntry> {
        self.sheets.clone()
    }

    fn cells(&mut self, sheet: &SheetEntry) -> Result<Table> {
        let rows = self.content.get(sheet.start..).ok_or_else(|| damaged(()))?;
        let (mut xml, mut table) = (Xml::new(rows), Table::default());
        let (mut number, mut row_count, mut column) = (1usize, 1, 0usize);
        // Each run of equal cells in the row: its columns and its text.
        let mut runs = Vec::new();
        while let Some(tag) = xml.within("table")? {
            match (tag.is_start, tag.name()) {
                (true, "table-row") => {
                    (row_count, column) = (tag.whole("number-rows-repeated").unwrap_or(1), 0)
                }
                (true, "table-cell" | "covered-table-cell") => {
                    let end =
                        column.saturating_add(tag.whole("number-columns-repeated").unwrap_or(1));
                    let text = cell(&mut xml, &tag)?;
                    runs.extend(Table::holds(&text).then_some((column..end, text)));
                    column = end;
                }
                (false, "table-row") => {
                    let end = number.saturating_add(row_count).min(MOST_ROWS);
                    for number in (number..end).take_while(|_| !runs.is_empty()) {
                        for (columns, text) in &runs {
                            columns.clone().try_for_each(|at| table.push(number, at, text))?;
                        }
                    }
                    number = end;
                    runs.clear();
                }
                _ => {}
            }
        }
        Ok(table)
    }
}
