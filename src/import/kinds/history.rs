//! Tables with a row for each day.

use super::curves::Meaning;
use super::sheet::{Sheet, in_order};
use super::values::Values;
use super::{long, wide};
use crate::base::{Error, ErrorCode, Result, WarningCode};
use crate::import::cells::{DateReader, Quantity, is_date, term_in};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ImportedData};
use crate::market::Observation;
use crate::time::Date;

/// A table's rows, each with its day.
pub(super) struct Days<'a> {
    pub(super) column: &'a Column,
    pub(super) rows: Vec<Row<'a>>,
    pub(super) dates: Vec<Date>,
}

impl<'a> Days<'a> {
    pub(super) fn new(sheet: &'a Sheet, column: &'a Column, report: &mut Report) -> Result<Self> {
        Self::of_rows(sheet, column, sheet.data(column, is_date, report)?, report)
    }

    pub(super) fn of_rows(
        sheet: &Sheet,
        column: &'a Column,
        rows: Vec<Row<'a>>,
        report: &mut Report,
    ) -> Result<Self> {
        let cells: Vec<&str> = column.cells(&rows).collect();
        let reader = DateReader::new(&cells, true, sheet.options.date_order)?;
        let dates = rows.iter().map(|row| reader.date(*row, column)).collect::<Result<_>>()?;
        report.used(column, ColumnRole::Date);
        if column.words.has("maturity expiry") && column.choice.role.is_none() {
            let doubt =
                "was taken for the day of each row's figures, and not for the end of a term.";
            report.warn_of_column(column, WarningCode::GuessedColumn, doubt);
        }
        Ok(Self { column, rows, dates })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Row<'a>, Date)> {
        self.rows.iter().copied().zip(self.dates.iter().copied())
    }

    /// Only the rows at these places.
    pub(super) fn only(&self, is_kept: &dyn Fn(usize) -> bool) -> Self {
        let kept = self.iter().enumerate().filter(|(index, _)| is_kept(*index));
        let (rows, dates) = kept.map(|(_, day)| day).unzip();
        Self { column: self.column, rows, dates }
    }
}

/// The column that dates the rows.
pub(super) fn date_column<'a>(sheet: &'a Sheet) -> Option<&'a Column> {
    let is_named = |column: &&Column| {
        let is_period = column.words.has("time") && column.words.has("period");
        (column.words.has("date") || is_period)
            && column.words.count_outside(&["date observation time period"]) == 0
    };
    let dated = || {
        sheet.holding(ColumnRole::Date, is_date).first().copied().filter(|_| sheet.starts_data())
    };
    sheet
        .chosen(ColumnRole::Date)
        .or_else(|| sheet.open_to(ColumnRole::Date).find(is_named))
        .or_else(dated)
}

pub(super) fn read(sheet: &Sheet, report: &mut Report) -> Option<Result<ImportedData>> {
    let date = date_column(sheet)?;
    let is_of_bills = |column: &&Column| {
        [["bank", "discount"], ["coupon", "equivalent"]]
            .iter()
            .any(|words| words.iter().all(|word| column.words.has(word)))
    };
    if let Some(bill) = sheet.columns.iter().find(is_of_bills) {
        let accepted = "par yields, but these are Treasury bill rates, which stop at one year and are quoted at a \
                        discount; download \"Daily Treasury Par Yield Curve Rates\"";
        return Some(Err(Error::new(
            ErrorCode::NotParYields,
            "file",
            bill.name.as_str(),
            accepted,
        )));
    }
    if let Some(curves) = wide::read(sheet, date, report) {
        return Some(curves);
    }
    sheet.starts_data().then(|| long::read(sheet, date, report))?
}

/// `label` names the series, beside the heading of its values.
pub(super) fn series(
    sheet: &Sheet,
    days: &Days,
    values: &Values,
    label: &str,
    report: &mut Report,
) -> Result<ImportedData> {
    let rates = values.reader(sheet, &days.rows, Quantity::Anything, report)?;
    let mut observations = Vec::with_capacity(days.rows.len());
    for (row, date) in days.iter() {
        observations
            .extend(values.read(&rates, row)?.map(|value| (row, Observation { date, value })));
    }
    let heading =
        term_in(&values.column.name).map_or(values.column.name.clone(), |term| term.label);
    if Meaning::in_sheet(sheet, &Words::of(&format!("{heading} {label}"))) == Some(Meaning::Real) {
        Meaning::Real.warn(report);
    }
    Ok(ImportedData::Series { rows: in_order(observations, days.column, |day| day.date)? })
}
