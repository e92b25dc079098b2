//! Curves with a row for each day and a column for each term.

use super::curves::{self, Meaning};
use super::history::Days;
use super::sheet::{Sheet, in_order};
use super::values::SIDE_FIGURES;
use super::{shifted, terms};
use crate::base::{Error, ErrorCode, Result, WarningCode, sort_by};
use crate::import::cells::{Quantity, Term, is_number, number, term_in};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ColumnUnit, ImportedData};
use crate::market::{DatedCurve, RatePoint};

/// The Treasury's real yields have these terms, and nothing else in its file says what they are.
const TIPS_TERMS: [f64; 5] = [5.0, 7.0, 10.0, 20.0, 30.0];

pub(super) struct TermColumn<'a> {
    pub(super) term: Term,
    pub(super) column: &'a Column,
}

/// The unit that the corner or a title gives to headings that are bare numbers.
fn unit_of_headings(sheet: &Sheet) -> Option<ColumnUnit> {
    let corner = sheet.columns.first().and_then(|column| terms::unit_in(&column.words));
    corner.or(terms::unit_in(&sheet.title))
}

/// The columns whose heading, or a heading stacked above it, gives a term. They are in order of term.
pub(super) fn term_columns<'a>(sheet: &'a Sheet) -> Vec<TermColumn<'a>> {
    let in_a_year = terms::in_a_year(unit_of_headings(sheet).unwrap_or(ColumnUnit::Years));
    // With no unit, numbers are terms only if they rise, and have no heading above them. Else they are a row of data.
    let numbers: Vec<f64> =
        sheet.columns.iter().filter_map(|column| number(&column.heading)).collect();
    let are_terms = numbers.is_sorted()
        && (unit_of_headings(sheet).is_some() || sheet.titles.iter().all(|row| row.count() <= 2));
    let has_terms = |row: &&Row| {
        let mut terms = row.cells().filter_map(term_in).map(|term| term.years);
        row.count() > 2 && terms.next().is_some_and(|first| terms.any(|other| other != first))
    };
    let stacked: Vec<&Row> = sheet.titles.iter().filter(has_terms).collect();
    let term_column = |column: &'a Column| {
        let stacked = stacked.iter().map(|row| row.cell(column.index));
        let described = stacked.filter_map(term_in).find(|term| !term.label.is_empty());
        let bare = number(&column.heading).map(|count| count / in_a_year);
        let bare = bare.filter(|years| are_terms && *years > 0.0 && *years <= 100.0);
        let term = match (bare, term_in(&column.heading)) {
            (Some(years), _) => Term { years, label: String::new() },
            (_, Some(own)) if own.label.is_empty() => own,
            (_, own) => described.or(own)?,
        };
        (!Words::of(&term.label).has(SIDE_FIGURES)).then_some(TermColumn { term, column })
    };
    let mut found: Vec<_> = sheet.open_to(ColumnRole::Rate).filter_map(term_column).collect();
    sort_by(&mut found, |each| each.term.years);
    found
}

pub(super) fn read(
    sheet: &Sheet,
    date: &Column,
    report: &mut Report,
) -> Option<Result<ImportedData>> {
    let mut columns = term_columns(sheet);
    let chosen = sheet.options.column.as_ref();
    if chosen.is_some_and(|name| columns.iter().all(|each| each.term.label != *name)) {
        return None;
    }
    let labels: Vec<String> = columns.iter().map(|each| each.term.label.clone()).collect();
    let labels: Vec<&str> = labels.iter().map(String::as_str).collect();
    Some(curves::pick_curve(&labels, sheet.options, report)?.and_then(|label| {
        columns.retain(|each| each.term.label == label);
        by_day(sheet, date, &columns, report)
    }))
}

fn by_day(
    sheet: &Sheet,
    date: &Column,
    terms: &[TermColumn],
    report: &mut Report,
) -> Result<ImportedData> {
    if let Some(pair) = terms.windows(2).find(|pair| pair[0].term.years == pair[1].term.years) {
        let heading = pair[1].column.heading.as_str();
        return Err(Error::new(
            ErrorCode::Duplicate,
            "file",
            heading,
            "each term to head one column",
        ));
    }
    let columns: Vec<&Column> = terms.iter().map(|each| each.column).collect();
    for other in sheet.holding(ColumnRole::Rate, is_number) {
        if other != date
            && !other.heading.is_empty()
            && !columns.contains(&other)
            && term_in(&other.heading).is_none()
        {
            report.warn_of_column(
                other,
                WarningCode::ColumnLeftOut,
                "is not headed by a term, and was left out.",
            );
        }
    }
    let days = Days::new(sheet, date, report)?;
    let rates = sheet.rates(&days.rows, &columns, ColumnRole::Rate, Quantity::Rate, report)?;
    note_terms(sheet, terms, report);
    let (mut curves, mut empty) = (Vec::with_capacity(days.rows.len()), Vec::new());
    for (row, date) in days.iter() {
        let mut points = Vec::with_capacity(terms.len());
        for TermColumn { term, column } in terms {
            points.extend(rates.read(row, column)?.map(|rate| RatePoint::new(term.years, rate)));
        }
        if points.is_empty() {
            empty.push(date)
        } else {
            curves.push((row, DatedCurve { date, points }))
        }
    }
    if let Some(first) = empty.iter().min() {
        let message =
            format!("{} day(s) have no yields and were left out, from {first}.", empty.len());
        report.warn_about(first, WarningCode::EmptyDays, "file", &message);
    }
    shifted::warn(&curves, terms, report);

    let mut label = Words::of(&terms[0].term.label);
    let has_tips_terms = terms.len() > 2
        && terms.iter().zip(TIPS_TERMS).all(|(each, years)| each.term.years == years);
    if has_tips_terms && Meaning::in_sheet(sheet, &label).is_none() && label.iter().count() == 0 {
        // Its nominal yields are headed "Yr".
        match columns.iter().all(|column| column.heading.ends_with(" YR")) {
            true => label = Words::of("real"),
            false => Meaning::Real.warn(report),
        }
    }
    curves::dated(sheet, &label, in_order(curves, date, |day| day.date)?, report)
}

/// Reports the term of each column.
pub(super) fn note_terms(sheet: &Sheet, terms: &[TermColumn], report: &mut Report) {
    for TermColumn { term, column } in terms {
        report.used(column, ColumnRole::Rate).years = Some(term.years);
    }
    if unit_of_headings(sheet).is_none() && terms.iter().any(|each| is_number(&each.column.heading))
    {
        let message = "Headings that are bare numbers were read as terms in years.";
        report.warn(WarningCode::AssumedYears, "file", message);
    }
}
