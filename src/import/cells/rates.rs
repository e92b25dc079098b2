//! The unit of a column of rates.

use super::numbers::Written;
use crate::base::{Error, ErrorCode, Result, WarningCode, check};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ColumnUnit, ImportOptions, Unit};

/// What a column measures, which says what sizes are plausible.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::import) enum Quantity {
    Rate,
    /// A rate, or if far too large for one, any other number.
    Anything,
    BlackVolatility,
    NormalVolatility,
}

/// A cell's rate, where a bare number is in `unit`.
pub(in crate::import) fn rate(cell: &str, unit: Unit) -> Option<f64> {
    Written::plain(cell).map(|written| written.in_unit(written.unit.unwrap_or(unit)))
}

fn chosen_unit(column: &Column) -> Option<Unit> {
    match column.choice.unit? {
        ColumnUnit::Percent => Some(Unit::Percent),
        ColumnUnit::Decimal => Some(Unit::Decimal),
        ColumnUnit::BasisPoints => Some(Unit::BasisPoints),
        _ => None,
    }
}

/// Reads rates in the one unit that suits all their cells.
pub(in crate::import) struct RateReader {
    unit: Unit,
    quantity: Quantity,
}

impl RateReader {
    /// `title` may name the unit, where the headings do not.
    pub(in crate::import) fn new(
        sizes: &Sizes,
        quantity: Quantity,
        title: &Words,
        options: &ImportOptions,
        report: &mut Report,
    ) -> Result<Self> {
        let (field, chosen) = match quantity {
            Quantity::Rate | Quantity::Anything => ("options.unit", options.unit),
            _ => ("options.volatilityUnit", options.volatility_unit),
        };
        if let Some(unit) = chosen {
            return Ok(Self { unit, quantity });
        }
        let Some(unit) = sizes.unit(quantity, title) else {
            let accepted = "percent or decimal, since the values are small enough to be either";
            let error = Error::new(ErrorCode::AmbiguousUnit, field, sizes.largest, accepted);
            return Err(error.choosing(["percent", "decimal"]));
        };
        let is_rate = matches!(quantity, Quantity::Rate | Quantity::Anything);
        match unit {
            _ if sizes.largest == 0.0 => {}
            Unit::Decimal if sizes.largest > 1.0 && quantity == Quantity::Anything => {
                let message = "The values are too large to be rates, and are kept as they are.";
                report.warn(WarningCode::NotRates, field, message);
            }
            Unit::Decimal => {
                let message = "The values were read as decimals: 0.04 is 4%.";
                report.warn(WarningCode::AssumedDecimals, field, message);
            }
            Unit::Percent if is_rate && sizes.largest <= 0.3 && !sizes.is_from_fred => {
                let message = "The values are small enough to be decimals, and were read as percentages: 0.04 is 0.04%.";
                report.warn(WarningCode::AssumedPercent, field, message);
            }
            _ => {}
        }
        Ok(Self { unit, quantity })
    }

    /// Notes that this reads `column` as `role`.
    pub(in crate::import) fn report(&self, column: &Column, role: ColumnRole, report: &mut Report) {
        report.used(column, role).unit = Some(match self.unit_of(column) {
            Unit::Percent => ColumnUnit::Percent,
            Unit::Decimal => ColumnUnit::Decimal,
            Unit::BasisPoints => ColumnUnit::BasisPoints,
        });
    }

    fn unit_of(&self, column: &Column) -> Unit {
        chosen_unit(column).unwrap_or(self.unit)
    }

    /// `None` for a cell that says it has no value.
    pub(in crate::import) fn read(&self, row: Row, column: &Column) -> Result<Option<f64>> {
        let Some(cell) = column.filled(row) else { return Ok(None) };
        let value = rate(cell, self.unit_of(column))
            .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableNumber, "a number"))?;
        if self.quantity == Quantity::Rate && !check::RATES.contains(&value) {
            return Err(column
                .refuse(row, ErrorCode::OutOfRange, "a rate from -20% to 50%")
                .between(-0.2, 0.5));
        }
        Ok(Some(value))
    }
}

/// What some columns' cells look like.
#[derive(Default)]
pub(in crate::import) struct Sizes {
    /// Of the numbers with no unit.
    pub(in crate::import) largest: f64,
    /// Of those with a unit, as a decimal.
    pub(in crate::import) largest_known: f64,
    decimals: i32,
    /// How many bare numbers that are not zero lie below 0.1, from there to 100, and above.
    counts: [usize; 3],
    marked: Option<Unit>,
    headings: Words,
    /// FRED publishes its Treasury series in percent.
    is_from_fred: bool,
}

impl Sizes {
    pub(in crate::import) fn of(rows: &[Row], columns: &[&Column]) -> Self {
        let mut sizes = Self::default();
        for column in columns {
            sizes.headings.add(&column.words);
            column.cells(rows).for_each(|cell| sizes.add(cell, chosen_unit(column)));
        }
        let is_code = |word: &str| word.starts_with("dgs") || word.starts_with("dtb");
        let is_from_fred = sizes.headings.iter().any(is_code);
        Self { is_from_fred, ..sizes }
    }

    fn add(&mut self, cell: &str, chosen: Option<Unit>) {
        let Some(written) = Written::plain(cell) else { return };
        self.marked = written.unit.or(self.marked);
        if let Some(unit) = written.unit.or(chosen) {
            self.largest_known = self.largest_known.max(written.in_unit(unit).abs());
            return;
        }
        let size = written.in_unit(Unit::Decimal).abs();
        self.largest = self.largest.max(size);
        self.decimals = self.decimals.max(written.decimals());
        self.counts[usize::from(size >= 0.1) + usize::from(size > 100.0)] +=
            usize::from(size > 0.0);
    }

    fn unit(&self, quantity: Quantity, title: &Words) -> Option<Unit> {
        let [small, middling, large] = self.counts;
        // A spreadsheet stores 4.37% as 0.0437, even under a heading that says "%".
        let is_fine = self.decimals >= 4 && small > middling && self.largest <= 0.3;
        let says_percent = self.headings.has("percent") || title.has("percent");
        match quantity {
            _ if self.largest == 0.0 => Some(Unit::Percent),
            _ if self.headings.has("bp") => Some(Unit::BasisPoints),
            Quantity::BlackVolatility if self.largest > 3.0 => Some(Unit::Percent),
            Quantity::BlackVolatility => Some(Unit::Decimal),
            Quantity::NormalVolatility if self.largest > 5.0 => Some(Unit::BasisPoints),
            Quantity::NormalVolatility => {
                Some(if self.largest > 0.05 { Unit::Percent } else { Unit::Decimal })
            }
            _ if title.has("bp") && !says_percent && self.largest > 20.0 => Some(Unit::BasisPoints),
            Quantity::Anything if large > small + middling => Some(Unit::Decimal),
            _ if self.largest > 0.3 => Some(self.marked.unwrap_or(Unit::Percent)),
            _ if is_fine => Some(Unit::Decimal),
            _ if says_percent || self.is_from_fred => Some(Unit::Percent),
            _ => None,
        }
    }
}
