//! Which rows of a listing are holdings, and the day that it is of.

use super::description::Description;
use super::vocabulary::is_perpetual;
use crate::base::Result;
use crate::import::ColumnRole::{Coupon, Date as DateRole, MaturityDate, Name, Yield};
use crate::import::cells::{DateReader, is_date, is_number};
use crate::import::kinds::rules::Roles;
use crate::import::kinds::sheet::Sheet;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::time::Date;

/// A row, and the terms in its description.
pub(super) struct Listed<'a> {
    pub(super) row: Row<'a>,
    pub(super) described: Description,
    /// An indented line under it that goes on with its description.
    pub(super) continued: &'a str,
    /// Whether it has a maturity or a rate, readable or not.
    pub(super) is_bond: bool,
}

/// Cash and stocks stay, so that the user sees what was not valued. Notes and totals go.
pub(super) fn listed<'a>(
    sheet: &Sheet<'a>,
    roles: &Roles,
    report: &mut Report,
) -> Result<Vec<Listed<'a>>> {
    let (mut kept, mut notes) = (Vec::<Listed>::new(), Vec::new());
    for row in sheet.body.iter().copied().filter(|row| !sheet.repeats_heading(*row)) {
        let cell = |role| roles.get(role).and_then(|column| column.filled(row));
        let described = cell(Name).map(Description::new).unwrap_or_default();
        let has_maturity =
            cell(MaturityDate).is_some_and(|cell| is_date(cell) || is_perpetual(cell));
        let is_rate =
            |cell: &str| is_number(cell) && cell.contains(|c: char| c.is_ascii_digit() && c != '0');
        let has_rate = cell(Coupon).is_some_and(is_rate)
            || (cell(MaturityDate).is_some() && cell(Yield).is_some_and(is_rate));
        let is_total = || {
            row.cells().any(|cell| {
                cell.len() < 40
                    && Words::as_written(cell)
                        .has("total totals subtotal sum summe average 合計 總計")
            })
        };
        let is_dated = has_maturity || described.has_terms();
        let is_indented_line = row.count() == 1 && row.width > 1 && !is_dated;
        if let Some(bond) = kept
            .last_mut()
            .filter(|last| is_indented_line && last.is_bond && last.row.number + 1 == row.number)
        {
            bond.continued = row.cell(row.width - 1);
            let Description { call, call_price, .. } = Description::new(bond.continued);
            if bond.described.call.is_none() {
                (bond.described.call, bond.described.call_price) = (call, call_price);
            }
            notes.extend(bond.described.call.is_none().then_some(row.number));
        } else if row.count() < 2 + usize::from(!is_dated && !has_rate) && !described.has_terms()
            || (!is_dated && is_total())
        {
            notes.push(row.number);
        } else {
            sheet.check_width(row)?;
            let is_bond = is_dated
                || has_rate
                || (roles.get(MaturityDate).is_none()
                    && (described.coupon.is_some() || described.maturity.is_some()));
            kept.push(Listed { row, described, continued: "", is_bond });
        }
    }
    report.leave_out(&notes);
    Ok(kept)
}

/// From a column, or from a title or footer such as "Holdings as of Dec 17, 2026".
pub(super) fn date_of_table(sheet: &Sheet, roles: &Roles, dates: &DateReader) -> Option<Date> {
    let read = |text: &str| {
        let own = || DateReader::new(&[text], false, None).ok()?.read(text);
        dates.read(text).or_else(own)?.date()
    };
    if let Some(column) = roles.get(DateRole) {
        return column.cells(sheet.body).find_map(read);
    }
    let footers = sheet.body.iter().rev().take(20).filter(|row| row.count() <= 2);
    let texts: Vec<String> = sheet
        .titles
        .iter()
        .chain(footers)
        .map(|row| row.cells().collect::<Vec<_>>().join(" "))
        .collect();
    let labelled = |labels: &str| {
        texts.iter().filter(|text| text.len() < 200).find_map(|text| {
            let words = Words::of(text);
            let is_of_table = words.has(labels) && !words.has("inception launch maturity since");
            Description::new(text).dates().next().filter(|_| is_of_table).and_then(read)
        })
    };
    // A file may have been saved days after the day that it is of.
    labelled("as stand").or_else(|| labelled("date downloaded exported generated"))
}
