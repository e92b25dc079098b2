//! Excel's workbooks since 2007, by ECMA-376.

use super::archive::Archive;
use super::formats::Styles;
use super::xml::{Tag, Xml};
use super::{SheetEntry, Workbook, damaged};
use crate::base::Result;
use crate::import::table::Table;

pub(super) struct Xlsx<'a> {
    archive: Archive<'a>,
    /// Each one's `start` is its place in `parts`.
    sheets: Vec<SheetEntry>,
    parts: Vec<Part>,
    shared_texts: Vec<String>,
    styles: Styles,
}

/// A file of the archive, as another names it.
struct Part {
    id: String,
    /// Such as `styles`.
    kind: String,
    path: String,
}

/// The parts that the one at `path` names. The archive's own are those of the empty path.
fn parts_of(archive: &mut Archive, path: &str) -> Result<Vec<Part>> {
    let (folder, file) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let text = archive.text(&format!("{folder}_rels/{file}.rels"))?.unwrap_or_default();
    let (mut xml, mut parts) = (Xml::new(&text), Vec::new());
    while let Some(tag) = xml.next()? {
        if let [Some(id), Some(kind), Some(target)] =
            ["Id", "Type", "Target"].map(|name| tag.attribute(name))
        {
            let path =
                target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
            parts.push(Part { id, kind: kind.rsplit('/').next().unwrap_or_default().into(), path });
        }
    }
    Ok(parts)
}

/// The text in the rest of the element `name`, without its phonetic guides. `None` for a formula with no value.
fn text_in(xml: &mut Xml, name: &str) -> Result<Option<String>> {
    let (mut text, mut has_formula) = (String::new(), false);
    while let Some(tag) = xml.within(name)? {
        match (tag.is_start, tag.name()) {
            (true, "rPh") => xml.skip("rPh")?,
            (true, "f") => has_formula = true,
            (false, "t" | "v") => text.push_str(&xml.text),
            _ => {}
        }
    }
    // Excel's escape of a carriage return.
    Ok(Some(text.replace("_x000D_", "\r")).filter(|text| !text.is_empty() || !has_formula))
}

impl<'a> Xlsx<'a> {
    pub(super) fn new(mut archive: Archive<'a>) -> Result<Self> {
        let main =
            parts_of(&mut archive, "")?.into_iter().find(|part| part.kind == "officeDocument");
        let path = main.map_or("xl/workbook.xml".into(), |part| part.path);
        let parts = parts_of(&mut archive, &path)?;
        let mut text = archive.text(&path)?.ok_or_else(|| damaged(()))?;
        for (kind, usual) in
            [("styles", "xl/styles.xml"), ("sharedStrings", "xl/sharedStrings.xml")]
        {
            let path = parts.iter().find(|part| part.kind == kind).map_or(usual, |part| &part.path);
            text += &archive.text(path)?.unwrap_or_default();
        }

        let (mut sheets, mut shared_texts, mut styles) =
            (Vec::new(), Vec::new(), Styles::default());
        let (mut xml, number_of) =
            (Xml::new(&text), |tag: &Tag| tag.whole("numFmtId").unwrap_or(0));
        while let Some(tag) = xml.next()? {
            match tag.name() {
                _ if !tag.is_start => {}
                "workbookPr" => {
                    styles.counts_from_1904 |=
                        matches!(tag.attribute("date1904").as_deref(), Some("1" | "true"))
                }
                "sheet" => {
                    let id = tag.attribute("id");
                    sheets.extend(parts.iter().position(|part| id.as_ref() == Some(&part.id)).map(
                        |start| SheetEntry {
                            name: tag.attribute("name").unwrap_or_default(),
                            is_visible:
                                tag.attribute("state").is_none_or(|state| state == "visible"),
                            start,
                        },
                    ));
                }
                "numFmt" => {
                    styles.define(number_of(&tag), &tag.attribute("formatCode").unwrap_or_default())
                }
                // Named and conditional styles are no cell's own.
                name @ ("cellStyleXfs" | "dxfs") => xml.skip(name)?,
                "xf" => styles.add(number_of(&tag)),
                "si" => shared_texts.push(text_in(&mut xml, "si")?.unwrap_or_default()),
                _ => {}
            }
        }
        Ok(Self { archive, sheets, parts, shared_texts, styles })
    }

    /// What the cell that `tag` starts shows.
    fn cell(&self, tag: &Tag, value: Option<String>) -> Result<String> {
        let kind = tag.attribute("t");
        // A program may have saved a formula that no spreadsheet has calculated. That is no empty cell.
        let value = value.unwrap_or_else(|| {
            if kind.as_deref() == Some("str") { "" } else { "#UNCALCULATED" }.into()
        });
        Ok(match kind.as_deref() {
            _ if value.is_empty() => value,
            Some("s") => {
                let text =
                    value.trim().parse().ok().and_then(|index: usize| self.shared_texts.get(index));
                text.ok_or_else(|| damaged(()))?.clone()
            }
            Some("b") => (value != "0").to_string(),
            Some("n") | None => match value.trim().parse() {
                Ok(number) => self.styles.show(tag.whole("s").unwrap_or(0), number),
                Err(_) => value,
            },
            Some(_) => value,
        })
    }
}

impl Workbook for Xlsx<'_> {
    fn sheets(&self) -> Vec<SheetEntry> {
        self.sheets.clone()
    }

    fn cells(&mut self, sheet: &SheetEntry) -> Result<Table> {
        let text = self.archive.text(&self.parts[sheet.start].path)?.unwrap_or_default();
        let (mut xml, mut table) = (Xml::new(&text), Table::default());
        // Both count from 1. A row or cell that does not give its place follows the last.
        let (mut row, mut column) = (0usize, 0usize);
        while let Some(tag) = xml.next()? {
            match (tag.is_start, tag.name()) {
                (true, "row") => {
                    (row, column) = (tag.whole("r").unwrap_or(row.saturating_add(1)), 0)
                }
                (true, "c") => {
                    let place = tag.attribute("r").unwrap_or_default().to_ascii_uppercase();
                    let letters = place.bytes().take_while(u8::is_ascii_uppercase).take(4);
                    let given =
                        letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'@'));
                    column = if given > 0 { given } else { column + 1 };
                    table.push(row, column - 1, &self.cell(&tag, text_in(&mut xml, "c")?)?)?;
                }
                (false, "sheetData") => break,
                _ => {}
            }
        }
        Ok(table)
    }
}
