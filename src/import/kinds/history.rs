//! Tables with a row for each day: par yields, or a single series.

use super::sheet::{Sheet, in_order};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::import::ImportedData;
use crate::import::cells::{DateReader, Quantity, is_date, is_number, tenor};
use crate::import::table::{Column, Row};
use crate::market::{DatedCurve, Observation, RatePoint};

pub(super) fn read(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Option<Result<ImportedData>> {
    let named = sheet.named(&["date", "observationdate", "timeperiod", "日期"]);
    let date = named.or_else(|| sheet.holding(is_date).find(|_| sheet.starts_data()))?;
    if let Some(bill) = sheet.mentioning(&["bankdiscount", "couponequivalent"]) {
        let accepted = "par yields, but these are Treasury bill rates, which stop at one year and are quoted at a \
                        discount; download \"Daily Treasury Par Yield Curve Rates\"";
        return Some(Err(Error::new(
            ErrorCode::NotParYields,
            "file",
            bill.name.as_str(),
            accepted,
        )));
    }
    let tenors = sheet.tenor_columns();
    if tenors.len() > 1 && sheet.options.column.is_none() {
        return Some(par_curves(sheet, date, &tenors, warnings));
    }
    // A date beside each term and rate only says when a curve was quoted.
    let has_terms = sheet.holding(|cell| tenor(cell).is_some()).next().is_some();
    let mut values: Vec<_> =
        sheet.holding(is_number).filter(|column| column.index != date.index).collect();
    if sheet.has_heading() && values.len() > 1 {
        // A column with no heading numbers the rows.
        values.retain(|column| !is_number(&column.name));
    }
    (!values.is_empty() && !has_terms && sheet.starts_data())
        .then(|| series(sheet, date, &values, warnings))
}

fn par_curves(
    sheet: &Sheet,
    date: &Column,
    tenors: &[(f64, Column)],
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    if let Some(pair) = tenors.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Error::new(
            ErrorCode::Duplicate,
            "file",
            pair[1].1.name.as_str(),
            "each term to head one column",
        ));
    }
    let columns: Vec<Column> = tenors.iter().map(|(_, column)| column.clone()).collect();
    for other in sheet.holding(is_number) {
        if other.index != date.index && !is_number(&other.name) && tenor(&other.name).is_none() {
            let message =
                format!("The column \"{}\" is not headed by a term, and was left out.", other.name);
            warnings
                .push(Warning::new(WarningCode::ColumnLeftOut, "file", message).about(&other.name));
        }
    }
    let (rows, dates) = dated_rows(sheet, date, warnings)?;
    let rates = sheet.rates(&rows, &columns, Quantity::Rate, warnings)?;
    let (mut days, mut empty) = (Vec::with_capacity(rows.len()), Vec::new());
    for row in rows {
        let (date, mut points) = (dates.date(row, date)?, Vec::with_capacity(tenors.len()));
        for (years, column) in tenors {
            points.extend(rates.read(row, column)?.map(|rate| RatePoint::new(*years, rate)));
        }
        if points.is_empty() {
            empty.push(date)
        } else {
            days.push((row, DatedCurve { date, points }))
        }
    }
    if let Some(first) = empty.iter().min() {
        let message =
            format!("{} day(s) have no yields and were left out, from {first}.", empty.len());
        warnings.push(Warning::new(WarningCode::EmptyDays, "file", message).about(first));
    }
    Ok(ImportedData::ParCurves { rows: in_order(days, date, |day| day.date)? })
}

fn series(
    sheet: &Sheet,
    date: &Column,
    candidates: &[&Column],
    warnings: &mut Vec<Warning>,
) -> Result<ImportedData> {
    let column = [sheet.only(candidates)?];
    let (rows, dates) = dated_rows(sheet, date, warnings)?;
    let values = sheet.rates(&rows, &column, Quantity::Anything, warnings)?;
    let mut days = Vec::with_capacity(rows.len());
    for row in rows {
        let date = dates.date(row, date)?;
        days.extend(values.read(row, &column[0])?.map(|value| (row, Observation { date, value })));
    }
    Ok(ImportedData::Series { rows: in_order(days, date, |day| day.date)? })
}

fn dated_rows<'a>(
    sheet: &Sheet<'a>,
    date: &Column,
    warnings: &mut Vec<Warning>,
) -> Result<(Vec<Row<'a>>, DateReader)> {
    let rows = sheet.data(date, is_date, warnings)?;
    let dates = DateReader::new(&rows, std::slice::from_ref(date), sheet.options.date_order)?;
    Ok((rows, dates))
}
