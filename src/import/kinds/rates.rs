//! Tables of terms and rates, running down or across.

use super::sheet::{Sheet, in_order, is_term, years};
use crate::base::{Result, Warning};
use crate::import::ImportedData;
use crate::import::cells::{Quantity, is_number, tenor};
use crate::import::table::Column;
use crate::market::RatePoint;

pub(super) const TERM_HEADINGS: [&str; 10] =
    ["tenor", "term", "maturity", "years", "year", "months", "days", "期限", "年期", "到期"];

pub(super) fn read(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Option<Result<ImportedData>> {
    if !sheet.starts_data() {
        return None;
    }
    let across = sheet.tenor_columns();
    if across.len() > 1 && sheet.body.len() == 1 {
        return Some(read_across(sheet, across, warnings));
    }
    let term = sheet
        .holding(|cell| tenor(cell).is_some())
        .next()
        .or_else(|| sheet.mentioning(&TERM_HEADINGS))?;
    let rates: Vec<_> =
        sheet.holding(is_number).filter(|column| column.index != term.index).collect();
    (!rates.is_empty()).then(|| read_down(sheet, term, &rates, warnings))
}

fn read_down(
    sheet: &Sheet,
    term: &Column,
    candidates: &[&Column],
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    let column = [sheet.only(candidates)?];
    let rows = sheet.data(term, is_term, warnings)?;
    let rates = sheet.rates(&rows, &column, Quantity::Rate, warnings)?;
    let mut points = Vec::new();
    for row in rows {
        let years = years(row, term)?;
        points.extend(rates.read(row, &column[0])?.map(|rate| (row, RatePoint::new(years, rate))));
    }
    Ok(ImportedData::Rates { rows: in_order(points, term, |point| point.years)? })
}

fn read_across(
    sheet: &Sheet,
    across: Vec<(f64, Column)>,
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    let (terms, columns): (Vec<f64>, Vec<Column>) = across.into_iter().unzip();
    let (row, rates) =
        (sheet.body[0], sheet.rates(sheet.body, &columns, Quantity::Rate, warnings)?);
    let mut points = Vec::new();
    for (years, column) in terms.into_iter().zip(&columns) {
        points.extend(rates.read(row, column)?.map(|rate| (row, RatePoint::new(years, rate))));
    }
    Ok(ImportedData::Rates { rows: in_order(points, &columns[0], |point| point.years)? })
}
