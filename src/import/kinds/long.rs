//! Histories with one value in a row, whose term or series other columns may give.

use std::collections::BTreeSet;

use super::curves::{self, distinct};
use super::history::{self, Days};
use super::sheet::{Sheet, in_order};
use super::terms::{self, TermReader};
use super::values::Values;
use crate::base::{Error, ErrorCode, Result};
use crate::import::cells::{Quantity, is_date, is_number, tenor, term_in};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ImportedData};
use crate::market::{DatedCurve, RatePoint};

/// `None` for one curve, where a date only says when it was quoted or when a term ends.
pub(super) fn read(
    sheet: &Sheet,
    date: &Column,
    report: &mut Report,
) -> Option<Result<ImportedData>> {
    let count = |column: &Column| distinct(&column.cells(sheet.body).collect::<Vec<_>>()).len();
    let dates: Vec<&str> = date.cells(sheet.body).filter(|cell| is_date(cell)).collect();
    let (day_count, mut term) =
        (distinct(&dates).len(), terms::find(sheet).filter(|term| *term != date));
    if let Some(column) = term {
        let is_plain = column.mostly(sheet.body, &|cell| tenor(cell).is_some() || is_number(cell))
            == Some(true);
        let is_numeric = column.mostly(sheet.body, &is_number) == Some(true);
        if is_numeric && day_count == dates.len() && column.choice.role.is_none() {
            term = None;
        } else if is_plain
            && count(column) >= dates.len()
            && (day_count == 1 || day_count == dates.len())
        {
            return None;
        }
    }
    let taken: Vec<&Column> = [Some(date), term].into_iter().flatten().collect();
    Values::find(sheet, &taken, false).map(|_| by_series(sheet, date, term, report))
}

fn by_series(
    sheet: &Sheet,
    date: &Column,
    term: Option<&Column>,
    report: &mut Report,
) -> Result<ImportedData> {
    let mut days = Days::new(sheet, date, report)?;
    // Among a publisher's keys are those of a curve's parameters, which have no term.
    if let Some(keys) = term
        .filter(|keys| keys.cells(&days.rows).all(|cell| !is_number(cell) && tenor(cell).is_none()))
    {
        let has_term = |row: &Row| term_in(keys.of(*row)).is_some();
        report.leave_out(
            &days
                .rows
                .iter()
                .filter(|row| !has_term(row))
                .map(|row| row.number)
                .collect::<Vec<_>>(),
        );
        days = days.only(&|index| has_term(&days.rows[index]));
    }
    let terms = term.map(|column| TermReader::new(sheet, column, ColumnRole::Term, report));
    let years =
        days.rows.iter().map(|row| terms.as_ref().map_or(Ok(0.0), |terms| terms.years(*row)));
    let years: Vec<f64> = years.collect::<Result<_>>()?;
    let mut labels: Vec<String> = (days.rows.iter())
        .map(|row| {
            term.and_then(|column| term_in(column.of(*row)))
                .map(|term| term.label)
                .unwrap_or_default()
        })
        .collect();
    if let Some(key) = series_column(sheet, &days, &years, &labels).filter(|key| Some(*key) != term)
    {
        report.used(key, ColumnRole::Series);
        for (label, row) in labels.iter_mut().zip(&days.rows) {
            *label = format!("{} {label}", key.of(*row)).trim().into();
        }
    }

    let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
    let each_term: BTreeSet<(&str, u64)> =
        labels.iter().zip(&years).map(|(label, years)| (*label, years.to_bits())).collect();
    let of_terms: Vec<&str> = each_term.into_iter().map(|(label, _)| label).collect();
    let curve = curves::pick_curve(&of_terms, sheet.options, report).transpose()?;
    let label = curve.map_or_else(|| curves::pick(&distinct(&labels), sheet.options), Ok)?;

    let taken: Vec<&Column> = [Some(date), term].into_iter().flatten().collect();
    let is_column_spent = sheet.options.series.is_none() && !label.is_empty();
    let values = Values::find(sheet, &taken, is_column_spent)
        .unwrap_or_else(|| Err(super::sheet::no_rows()))?;
    if values.column.words.has_pair("discount", "factor")
        || values.column.choice.role == Some(ColumnRole::DiscountFactor)
    {
        let accepted = "a column of terms beside the discount factors, since dates alone do not say from when they count";
        return Err(Error::new(ErrorCode::MissingColumn, "file", "term", accepted));
    }
    let is_kept = |index: usize| labels[index] == label;
    let kept = days.only(&is_kept);
    if curve.is_none() {
        return history::series(sheet, &kept, &values, label, report);
    }
    let rates = values.reader(sheet, &kept.rows, Quantity::Rate, report)?;
    let mut points = Vec::new();
    for (index, (row, date)) in days.iter().enumerate().filter(|(index, _)| is_kept(*index)) {
        points.extend(
            values.read(&rates, row)?.map(|rate| (row, (date, RatePoint::new(years[index], rate)))),
        );
    }
    let mut by_day: Vec<DatedCurve> = Vec::new();
    for (date, point) in
        in_order(points, term.unwrap_or(date), |(date, point)| (*date, point.years))?
    {
        match by_day.last_mut().filter(|day| day.date == date) {
            Some(day) => day.points.push(point),
            None => by_day.push(DatedCurve { date, points: vec![point] }),
        }
    }
    let mut words = Words::of(label);
    words.add(&values.column.words);
    curves::dated(sheet, &words, by_day, report)
}

/// Where a day comes twice for one term, the first column of text that tells the rows apart.
fn series_column<'a>(
    sheet: &'a Sheet,
    days: &Days,
    years: &[f64],
    labels: &[String],
) -> Option<&'a Column> {
    let count = |column: Option<&Column>| {
        let keys = days.iter().enumerate().map(|(index, (row, date))| {
            (
                date,
                years[index].to_bits(),
                &labels[index],
                column.map_or("", |column| column.of(row)),
            )
        });
        keys.collect::<BTreeSet<_>>().len()
    };
    let texts = sheet.holding(ColumnRole::Series, |cell| !is_number(cell) && !is_date(cell));
    let alone = if texts.is_empty() { days.rows.len() } else { count(None) };
    // A few repeated rows are a fault, and no second series.
    let parts = |column: &&Column| 10 * count(Some(column)) > 11 * alone;
    let found = texts.into_iter().filter(|_| alone < days.rows.len()).find(parts);
    sheet.chosen(ColumnRole::Series).or(found)
}
