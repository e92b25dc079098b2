//! One curve: its terms and their rates or discount factors, running down or across.

use super::curves::Meaning;
use super::history;
use super::sheet::{Sheet, in_order};
use super::terms::{self, TermReader, is_term};
use super::values::Values;
use super::wide::{self, TermColumn};
use crate::base::{ErrorCode, Result, WarningCode, check};
use crate::import::cells::{DateReader, Quantity, number, rate, term_in};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, DiscountFactor, ImportedData, Unit};
use crate::market::RatePoint;
use crate::math::ln;

pub(super) fn read(sheet: &Sheet, report: &mut Report) -> Option<Result<ImportedData>> {
    if !sheet.starts_data() {
        return None;
    }
    let across = wide::term_columns(sheet);
    if across.len() > 1 && sheet.body.len() == 1 {
        return Some(read_across(sheet, &across, report));
    }
    let term = terms::find(sheet)?;
    let values = Values::find(sheet, &[term], false)?;
    Some(values.and_then(|values| read_down(sheet, term, &values, report)))
}

fn read_down(
    sheet: &Sheet,
    term: &Column,
    values: &Values,
    report: &mut Report,
) -> Result<ImportedData> {
    let rows = sheet.data(term, is_term, report)?;
    let terms = TermReader::new(sheet, term, ColumnRole::Term, report);
    note_date(sheet, &rows, report);
    let mut words = values.column.words.clone();
    let says_factors = |words: &Words| words.has("discount") && words.has("factor");
    let is_unnamed = !words.has("rate yield percent bp");
    let is_of_factors = says_factors(&words)
        || (is_unnamed && (words.has("discount") || says_factors(&sheet.title)));
    if values.column.choice.role.map_or(is_of_factors, |role| role == ColumnRole::DiscountFactor) {
        report.used(values.column, ColumnRole::DiscountFactor);
        // Today's factor is 1, and says nothing.
        let is_given = |row: &&Row| {
            values.column.filled(**row).is_some() && number(term.of(**row)) != Some(0.0)
        };
        let factors = rows.iter().filter(is_given);
        let factors = factors
            .map(|row| Ok((*row, discount_factor(*row, values.column, terms.years(*row)?)?)));
        let rows = in_order(factors.collect::<Result<_>>()?, term, |factor| factor.years)?;
        return Ok(ImportedData::DiscountFactors { rows });
    }

    let rates = values.reader(sheet, &rows, Quantity::Rate, report)?;
    let mut points = Vec::new();
    for row in &rows {
        let years = terms.years(*row)?;
        points.extend(values.read(&rates, *row)?.map(|rate| (*row, RatePoint::new(years, rate))));
    }
    let points = in_order(points, term, |point| point.years)?;
    if is_unnamed && values.column.choice.role.is_none() && fall_from_one(&points) {
        let doubt = "falls from about 1, as discount factors do, but was read as rates.";
        report.warn_of_column(values.column, WarningCode::MayBeDiscountFactors, doubt);
    }
    for term in term.cells(&rows).filter_map(term_in) {
        words.add(&Words::of(&term.label));
    }
    Ok(curve(sheet, &words, points, report))
}

/// Whether rates that were read as percentages start at 0.8 to 1 and only fall.
fn fall_from_one(points: &[RatePoint]) -> bool {
    (0.008..=0.0101).contains(&points[0].rate)
        && points.len() > 1
        && points.windows(2).all(|pair| pair[1].rate < pair[0].rate && pair[1].rate > 0.0)
}

pub(super) fn discount_factor(row: Row, column: &Column, years: f64) -> Result<DiscountFactor> {
    let discount_factor = rate(column.of(row), Unit::Decimal)
        .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableNumber, "a number"))?;
    let zero_rate = 0.0 - ln(discount_factor) / years;
    if !check::RATES.contains(&zero_rate) {
        let accepted = "a discount factor, per 1, that gives a rate from -20% to 50%";
        return Err(column.refuse(row, ErrorCode::OutOfRange, accepted));
    }
    Ok(DiscountFactor { years, discount_factor, zero_rate })
}

/// Where every row has the same date, that is the table's.
pub(super) fn note_date(sheet: &Sheet, rows: &[Row], report: &mut Report) {
    let Some(column) = history::date_column(sheet) else { return };
    let cells: Vec<&str> = column.cells(rows).collect();
    if !column.words.has("maturity end expiry") && cells.windows(2).all(|pair| pair[0] == pair[1]) {
        let reader = DateReader::new(&cells, false, sheet.options.date_order).ok();
        report.date =
            reader.zip(cells.first()).and_then(|(reader, cell)| reader.read(cell)?.date());
    }
    if report.date.is_some() {
        report.used(column, ColumnRole::Date);
    }
}

fn read_across(sheet: &Sheet, terms: &[TermColumn], report: &mut Report) -> Result<ImportedData> {
    let columns: Vec<&Column> = terms.iter().map(|each| each.column).collect();
    let rates = sheet.rates(sheet.body, &columns, ColumnRole::Rate, Quantity::Rate, report)?;
    wide::note_terms(sheet, terms, report);
    let (row, mut points) = (sheet.body[0], Vec::new());
    for TermColumn { term, column } in terms {
        points.extend(rates.read(row, column)?.map(|rate| (row, RatePoint::new(term.years, rate))));
    }
    let points = in_order(points, columns[0], |point| point.years)?;
    Ok(curve(sheet, &Words::of(&terms[0].term.label), points, report))
}

fn curve(sheet: &Sheet, words: &Words, rows: Vec<RatePoint>, report: &mut Report) -> ImportedData {
    let meaning = Meaning::in_sheet(sheet, words);
    meaning.inspect(|meaning| meaning.warn(report));
    let curve_kind = if let Some(Meaning::Curve(kind)) = meaning { Some(kind) } else { None };
    ImportedData::Rates { curve_kind, rows }
}
