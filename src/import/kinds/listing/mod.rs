//! Tables with a row for each bond: an exchange's listing, a broker's offers, or an account's or a fund's holdings.

mod bond;
mod call_signs;
mod calls;
mod description;
mod doubts;
mod figures;
mod formats;
mod headings;
mod markets;
mod rows;
mod vocabulary;
mod zeros;

use bond::BondReader;
use call_signs::Clues;
use description::Description;
use formats::Formats;
use markets::{is_cusip, is_isin};
use rows::Listed;

use super::rules::Roles;
use super::sheet::Sheet;
use crate::base::{Error, ErrorCode, Result, WarningCode, check};
use crate::import::ColumnRole::*;
use crate::import::cells::DateReader;
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::{DecimalMark, ImportedData};

pub(super) fn read(sheet: &Sheet, report: &mut Report) -> Option<Result<ImportedData>> {
    // The exchange has its heading in Chinese, and then again in English.
    let has_data = |row: Row| row.cells().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
    if !sheet.body.is_empty() && !sheet.first_row().is_some_and(has_data) {
        return None;
    }
    let roles = headings::find(sheet)?;
    // A row of data is no heading, though the descriptions below it have terms.
    (roles.count_plain() > 0).then(|| holdings(sheet, roles, report))
}

fn holdings<'a>(sheet: &'a Sheet, roles: Roles<'a>, report: &mut Report) -> Result<ImportedData> {
    if let Some(per_year) = sheet.options.coupons_per_year {
        check::frequency_or_zero("options.couponsPerYear", per_year)?;
    }
    roles.report(report);
    let listed = rows::listed(sheet, &roles, report)?;
    let is_described =
        listed.iter().any(|each| each.described.coupon.is_some() || each.described.is_zero);
    let lacking =
        |role: &str, accepted| Err(Error::new(ErrorCode::MissingColumn, "file", role, accepted));
    if roles.get(MaturityDate).is_none()
        && listed.iter().all(|each| each.described.maturity.is_none())
    {
        return lacking("maturityDate", "a column of maturity dates");
    } else if roles.get(Coupon).or(roles.get(Yield)).is_none() && !is_described {
        return lacking("coupon", "a column headed Coupon or Yield");
    }
    let bonds: Vec<Row> = listed.iter().filter(|each| each.is_bond).map(|each| each.row).collect();
    if bonds.is_empty() {
        return Err(Error::new(
            ErrorCode::NoRows,
            "file",
            (),
            "at least one bond under the heading",
        ));
    }

    let holding = |test: fn(&str) -> bool| {
        sheet.columns.iter().find(|each| each.mostly(&bonds, &test) == Some(true))
    };
    let cusips = sheet.columns.iter().find(|each| each.words.has("cusip")).or(holding(is_cusip));
    let codes = holding(is_isin).or(cusips);
    let columns = [IssueDate, MaturityDate, CallDate, ParCallDate, FirstCouponDate, Date]
        .map(|role| roles.get(role));
    let in_columns: Vec<&str> =
        columns.iter().flatten().flat_map(|column| column.cells(&bonds)).collect();
    let dates = date_reader(sheet, &in_columns, cusips, report)?;
    // A description that only repeats the columns settles nothing, and raises no question.
    let is_needed = |each: &Listed| {
        let lacks = |role| roles.get(role).and_then(|column| column.filled(each.row)).is_none();
        let Description { maturity, issue, call, .. } = &each.described;
        [(maturity, MaturityDate), (issue, IssueDate), (call, CallDate)]
            .into_iter()
            .any(|(text, role)| text.is_some() && lacks(role))
    };
    let described = listed.iter().filter(|each| each.is_bond);
    let in_text = described.clone().flat_map(|each| each.described.dates());
    let in_text: Vec<&str> =
        if described.clone().any(is_needed) { in_text.collect() } else { Vec::new() };
    let dates_in_text = date_reader(sheet, &in_text, cusips, report)?;
    report.date = rows::date_of_table(sheet, &roles, &dates);
    let formats = Formats::new(sheet, &roles, &bonds, report)?;
    let has_european_dates = roles
        .get(MaturityDate)
        .is_some_and(|dates| dates.cells(&bonds).any(|cell| cell.contains('.')));
    let reader = BondReader {
        options: sheet.options,
        clues: Clues::new(sheet, &roles),
        // Lists with no issue date are those of US brokers and funds, unless they are written as in Europe.
        is_american: roles.get(IssueDate).is_none_or(|dates| !dates.words.has("issue"))
            && formats.decimal_mark != Some(DecimalMark::Comma)
            && !has_european_dates,
        roles,
        formats,
        dates,
        dates_in_text,
        date: report.date,
        codes,
        assumptions: Default::default(),
    };
    let mut holdings: Vec<_> = listed.iter().map(|each| reader.holding(each)).collect();
    markets::note_currencies(&mut holdings, &listed, reader.codes, report);
    reader.warn(sheet, &listed, &holdings, report);
    Ok(ImportedData::BondListing { rows: holdings })
}

/// A table with CUSIPs is from the US, where the month comes first.
fn date_reader(
    sheet: &Sheet,
    cells: &[&str],
    cusips: Option<&Column>,
    report: &mut Report,
) -> Result<DateReader> {
    DateReader::new(cells, false, sheet.options.date_order).or_else(|error| {
        let example = error.value().as_str().filter(|cell| cusips.is_some() && cell.contains('/'));
        let example = example.ok_or_else(|| error.clone())?;
        let message =
            format!("Dates such as {example} were read with the month first, as in the US.");
        report.warn_about(&example, WarningCode::AssumedDateOrder, "options.dateOrder", &message);
        Ok(DateReader::MONTH_FIRST)
    })
}
