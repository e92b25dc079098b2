//! A table's columns: made from its heading, and each accounted for at the end.

use super::sheet::Sheet;
use crate::base::{Error, ErrorCode, Result, WarningCode, json};
use crate::import::cells::{is_amount, is_date, is_number};
use crate::import::column::{Column, Half, halves};
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnReading, ColumnRole, ImportOptions, Imported, ImportedData};

/// A heading of only these words is the lower half of one.
const GENERAL_WORDS: &str = "date price rate type style value frequency percent";

/// The rows of a heading. Any may be absent.
pub(super) struct HeadingRows<'a> {
    pub(super) above: Option<Row<'a>>,
    pub(super) heading: Option<Row<'a>>,
    pub(super) units: Option<Row<'a>>,
}

pub(super) fn from_heading(
    rows: &HeadingRows,
    width: usize,
    body: &[Row],
    options: &ImportOptions,
) -> Vec<Column> {
    let (mut columns, mut upper) = (Vec::<Column>::new(), "");
    for index in 0..width {
        let [above, heading, unit] =
            [rows.above, rows.heading, rows.units].map(|row| row.map_or("", |row| row.cell(index)));
        let mut whole = Column::new(index, heading);
        // A merged cell has its text over the first of its columns only.
        let is_general = whole.words.count_outside(&[GENERAL_WORDS]) == 0 && !is_number(heading);
        upper = match above {
            _ if !is_general || rows.heading.is_none_or(|row| index >= row.width) => "",
            "" if !heading.is_empty() => upper,
            _ => above,
        };
        if !upper.is_empty() {
            whole = Column::new(index, format!("{upper} {heading}").trim());
        }
        whole.words.add(&Words::of(unit));
        for mut column in in_two(&whole, body).map_or(vec![whole], Vec::from) {
            while columns.contains(&column) {
                column.name = format!("{} ({})", column.name, index + 1);
            }
            let chosen = options.columns.iter().find(|(name, _)| is_same_name(name, &column.name));
            column.choice = chosen.map(|(_, choice)| *choice).unwrap_or_default();
            columns.push(column);
        }
    }
    columns
}

pub(super) fn is_same_name(first: &str, second: &str) -> bool {
    let letters = |name: &str| name.split_whitespace().collect::<String>().to_lowercase();
    letters(first) == letters(second)
}

/// A column such as "Ask price/Quantity", whose cells hold both.
fn in_two(whole: &Column, body: &[Row]) -> Option<[Column; 2]> {
    let is_call = whole.words.has("call");
    let of_call = [" date", " price"].map(|word| format!("{}{word}", whole.name));
    let headings = match halves(&whole.heading.replace('\n', " ")) {
        Some(headings) if !whole.words.has("basis count") => headings.map(String::from),
        _ if is_call && whole.cells(body).take(1000).any(|cell| cell.contains('@')) => of_call,
        _ => return None,
    };
    let is_pair = |cell: &str| halves(cell).is_some() && !is_date(cell) && !is_amount(cell);
    whole.cells(body).take(30).any(is_pair).then_some(())?;
    let [mut first, mut second] = headings.map(|heading| Column::new(whole.index, &heading));
    (first.half, second.half) = (Some(Half::First), Some(Half::Second));
    // "Call date/price" and "Ask price/quantity" say once what holds for both.
    for shared in ["call", "bid", "ask"].into_iter().filter(|word| first.words.has(word)) {
        if !second.words.has("call bid ask") {
            second.words.add(&Words::of(shared));
        }
    }
    // So do "Price bid/ask" and "Bid/ask yield".
    for shared in ["price", "yield", "quantity"].into_iter().filter(|word| whole.words.has(word)) {
        for half in [&mut first, &mut second] {
            if half.words.count_outside(&["bid ask"]) == 0 {
                half.words.add(&Words::of(shared));
            }
        }
    }
    Some([first, second])
}

/// The result, with what each column was taken for. A choice that had no effect is refused.
pub(super) fn account_for(
    sheet: &Sheet,
    data: ImportedData,
    mut report: Report,
) -> Result<Imported> {
    let is_headed =
        |name: &&String| sheet.columns.iter().any(|each| is_same_name(name, &each.name));
    if let Some(name) = sheet.options.columns.keys().find(|name| !is_headed(name)) {
        let accepted = format!("a heading: one of {}", sheet.headings().join(", "));
        return Err(Error::new(
            ErrorCode::UnknownChoice,
            "options.columns",
            name.as_str(),
            accepted,
        ));
    }
    let (mut columns, mut unused) = (Vec::new(), Vec::new());
    for column in &sheet.columns {
        let used = report.uses.iter().find(|each| each.name == column.name);
        let role = used.map_or(ColumnRole::Unused, |used| used.role);
        check_choice(column, role)?;
        let example = column.cells(sheet.body).find(|cell| !cell.starts_with('#'));
        let is_warned_of =
            report.warnings.iter().any(|each| each.subject.as_ref() == Some(&column.name));
        if used.is_none() && column.choice.role.is_none() && example.is_some() && !is_warned_of {
            unused.push(column.name.as_str());
        }
        if example.is_some() || !column.heading.is_empty() {
            columns.push(ColumnReading {
                heading: column.name.clone(),
                example: example.unwrap_or_default().chars().take(60).collect(),
                role,
                unit: used.and_then(|used| used.unit),
                units: role.units().into(),
                years: used.and_then(|used| used.years),
            });
        }
    }
    if let Some(row) = sheet.next_table {
        let message = format!(
            "Row {row} heads another table, which was left out with all below it. Import it by itself."
        );
        report.warn_about(&row, WarningCode::LaterTableLeftOut, "file", &message);
    }
    if !unused.is_empty() {
        let names = unused.join(", ");
        let message = format!("These columns were not used: {names}.");
        report.warn_about(&names, WarningCode::ColumnsUnused, "options.columns", &message);
    }
    let Report { warnings, date, .. } = report;
    Ok(Imported { data, date, columns, sheet: None, sheets: Vec::new(), warnings })
}

fn check_choice(column: &Column, role: ColumnRole) -> Result<()> {
    let refuse = |field: &str, value: String, accepted: String| {
        let field = format!("options.columns.{}.{field}", column.name);
        Err(Error::new(ErrorCode::Conflict, field, value, accepted))
    };
    match (column.choice.role, column.choice.unit) {
        (Some(chosen), _) if chosen != role => {
            let accepted = "a role that this kind of table has, and that no other column was given";
            refuse("role", json::name(&chosen), accepted.into())
        }
        (_, Some(unit)) if role != ColumnRole::Unused && !role.units().contains(&unit) => {
            let units: Vec<String> = role.units().iter().map(json::name).collect();
            let units = if units.is_empty() { "none".into() } else { units.join(", ") };
            refuse("unit", json::name(&unit), format!("a unit of {}: {units}", json::name(&role)))
        }
        _ => Ok(()),
    }
}
