//! How a listing's columns are written: each one's separators and unit, settled for all its rows.

use super::vocabulary::{Frequency, frequency};
use crate::base::{ErrorCode, Result, WarningCode};
use crate::import::ColumnRole::{self, *};
use crate::import::cells::{self, Quantity, RateReader, Sizes, number};
use crate::import::column::Column;
use crate::import::kinds::rules::Roles;
use crate::import::kinds::sheet::Sheet;
use crate::import::kinds::terms::unit_in;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::{ColumnUnit, DecimalMark};
use crate::math::statistics::sorted;

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let values =
        sorted(values.filter(|value| value.is_finite() && *value != 0.0).map(f64::abs).collect());
    values.get(values.len() / 2).copied()
}

/// A column of amounts or prices.
#[derive(Clone, Copy)]
pub(super) struct Money<'a> {
    pub(super) column: &'a Column,
    mark: Option<DecimalMark>,
    unit: ColumnUnit,
}

impl Money<'_> {
    fn parse(&self, cell: &str) -> Option<f64> {
        let amount = |scale: f64| Some(scale * cells::amount(cell, self.mark?)?);
        let price = || cells::price(cell, self.mark);
        // Rounded, so that a change of unit keeps a decimal one.
        let rounded = |price: f64| (1e10 * price).round() / 1e10;
        match self.unit {
            ColumnUnit::Per100 => price(),
            ColumnUnit::Per1 => price().map(|price| rounded(100.0 * price)),
            ColumnUnit::Per1000 => price().map(|price| rounded(0.1 * price)),
            ColumnUnit::Thousands => amount(1e3),
            ColumnUnit::Millions => amount(1e6),
            ColumnUnit::Billions => amount(1e9),
            _ => amount(1.0),
        }
    }

    /// `None` also for a cell that is unreadable.
    pub(super) fn value(&self, row: Row) -> Option<f64> {
        self.parse(self.column.filled(row)?)
    }

    pub(super) fn read(&self, row: Row) -> Result<Option<f64>> {
        let refusal = || {
            self.column.refuse(
                row,
                ErrorCode::UnreadableNumber,
                "a number, written like the others in its column",
            )
        };
        self.column.filled(row).map(|cell| self.parse(cell).ok_or_else(refusal)).transpose()
    }
}

/// A column of the time between coupons or calls.
pub(super) struct Intervals<'a> {
    pub(super) column: &'a Column,
    unit: ColumnUnit,
}

impl<'a> Intervals<'a> {
    fn new(column: &'a Column, role: ColumnRole, rows: &[Row], report: &mut Report) -> Self {
        let counts: Vec<f64> = column.cells(rows).filter_map(number).collect();
        let has = |wanted: [f64; 2]| counts.iter().any(|count| wanted.contains(count));
        let named = if column.words.has("per") {
            Some(ColumnUnit::TimesAYear)
        } else {
            unit_in(&column.words)
        };
        // Hardly any bond pays 3 or 6 times a year, or every 2 or 4 months.
        let is_in_months = !has([2.0, 4.0]) && (has([3.0, 6.0]) || role == CallFrequency);
        let likely = if is_in_months { ColumnUnit::Months } else { ColumnUnit::TimesAYear };
        let unit = column.choice.unit.or(named).unwrap_or(likely);
        if !counts.is_empty() {
            report.used(column, role).unit = Some(unit);
            if column.choice.unit.or(named).is_none() && (is_in_months || role == CallFrequency) {
                report.assume_unit(column, unit);
            }
        }
        Self { column, unit }
    }

    /// Whole months, or 0 where it happens only once.
    pub(super) fn months(&self, cell: &str) -> Option<u32> {
        let months = match (frequency(cell)?, self.unit) {
            (Frequency::Months(months), _) => return Some(months),
            (Frequency::Never | Frequency::Count(0.0), _) => return Some(0),
            (Frequency::Count(count), ColumnUnit::TimesAYear) => 12.0 / count,
            (Frequency::Count(count), ColumnUnit::Years) => 12.0 * count,
            (Frequency::Count(count), _) => count,
        };
        (months.fract() == 0.0 && months <= 1200.0).then_some(months as u32)
    }
}

pub(super) struct Formats<'a> {
    pub(super) coupons: Option<RateReader>,
    pub(super) yields: Option<RateReader>,
    pub(super) yields_to_worst: Option<RateReader>,
    pub(super) amounts: Option<Money<'a>>,
    pub(super) prices: Option<Money<'a>>,
    pub(super) bids: Option<Money<'a>>,
    pub(super) market_values: Option<Money<'a>>,
    pub(super) call_prices: Option<Money<'a>>,
    pub(super) coupon_intervals: Option<Intervals<'a>>,
    pub(super) call_intervals: Option<Intervals<'a>>,
    /// That of its rates and prices.
    pub(super) decimal_mark: Option<DecimalMark>,
}

impl<'a> Formats<'a> {
    pub(super) fn new(
        sheet: &Sheet,
        roles: &Roles<'a>,
        rows: &[Row],
        report: &mut Report,
    ) -> Result<Self> {
        // A rate has no thousands, so any mark in one is the decimal mark.
        let rates: Vec<&Column> =
            [Coupon, Yield, YieldToWorst].iter().filter_map(|role| roles.get(*role)).collect();
        let has = |mark: char| {
            rates
                .iter()
                .flat_map(|column| column.cells(rows))
                .any(|cell| cell.contains(mark) && cells::is_number(cell))
        };
        let of_rates = [(',', DecimalMark::Comma), ('.', DecimalMark::Point)]
            .into_iter()
            .find(|(mark, _)| has(*mark));
        let of_prices = || cells::decimal_mark(&mut roles.get(Price)?.cells(rows));
        let decimal_mark = of_rates.map(|(_, mark)| mark).or_else(of_prices);

        let mut rate_reader = |role| {
            roles
                .get(role)
                .map(|column| rate_reader(sheet, column, role, &rates, rows, report))
                .transpose()
        };
        let (coupons, yields, yields_to_worst) =
            (rate_reader(Coupon)?, rate_reader(Yield)?, rate_reader(YieldToWorst)?);
        let [prices, bids, call_prices] = [Price, Bid, CallPrice]
            .map(|role| Some(prices(sheet, roles.get(role)?, role, rows, report)));
        let [mut amounts, market_values] = [Amount, MarketValue]
            .map(|role| Some(amounts(sheet, roles.get(role)?, role, decimal_mark, rows, report)));
        if let Some(amounts) = amounts
            .as_mut()
            .filter(|each| each.column.choice.unit.is_none() && each.unit == ColumnUnit::Ones)
        {
            count_bonds(amounts, prices, market_values, rows, report);
        }
        let [coupon_intervals, call_intervals] = [CouponFrequency, CallFrequency]
            .map(|role| Some(Intervals::new(roles.get(role)?, role, rows, report)));
        Ok(Self {
            coupons,
            yields,
            yields_to_worst,
            amounts,
            prices,
            bids,
            market_values,
            call_prices,
            coupon_intervals,
            call_intervals,
            decimal_mark,
        })
    }
}

/// A column that is too small to tell takes the unit of all the table's `rates`.
fn rate_reader(
    sheet: &Sheet,
    column: &Column,
    role: ColumnRole,
    rates: &[&Column],
    rows: &[Row],
    report: &mut Report,
) -> Result<RateReader> {
    sheet.rates(rows, &[column], role, Quantity::Rate, report).or_else(|_| {
        let reader = RateReader::new(
            &Sizes::of(rows, rates),
            Quantity::Rate,
            &sheet.title,
            sheet.options,
            &mut Report::default(),
        )?;
        reader.report(column, role, report);
        let unit = report.used(column, role).unit.unwrap_or(ColumnUnit::Percent);
        report.assume_unit(column, unit);
        Ok(reader)
    })
}

fn prices<'a>(
    sheet: &Sheet,
    column: &'a Column,
    role: ColumnRole,
    rows: &[Row],
    report: &mut Report,
) -> Money<'a> {
    let mark = sheet.options.decimal_mark.or_else(|| cells::decimal_mark(&mut column.cells(rows)));
    let mut prices = Money { column, mark, unit: ColumnUnit::Per100 };
    let likely = match median(rows.iter().filter_map(|row| prices.value(*row))) {
        Some(..2.5) => ColumnUnit::Per1,
        Some(400.0..2500.0) => ColumnUnit::Per1000,
        _ => ColumnUnit::Per100,
    };
    prices.unit = column.choice.unit.unwrap_or(likely);
    // A bid is a rate in other tables, so its unit is not offered as a price's.
    report.used(column, role).unit = Some(prices.unit).filter(|_| role != Bid);
    if column.choice.unit.is_none() && likely != ColumnUnit::Per100 {
        report.assume_unit(column, likely);
    }
    prices
}

fn amounts<'a>(
    sheet: &Sheet,
    column: &'a Column,
    role: ColumnRole,
    of_table: Option<DecimalMark>,
    rows: &[Row],
    report: &mut Report,
) -> Money<'a> {
    let proven =
        sheet.options.decimal_mark.or_else(|| cells::decimal_mark(&mut column.cells(rows)));
    let doubtful =
        column.cells(rows).find(|cell| cell.contains(['.', ','])).filter(|_| proven.is_none());
    let grouping =
        |cell: &str| if cell.contains('.') { DecimalMark::Comma } else { DecimalMark::Point };
    let mark = proven.or(of_table).or(doubtful.map(grouping)).unwrap_or(DecimalMark::Point);
    let scales = [
        ("thousands", ColumnUnit::Thousands),
        ("millions", ColumnUnit::Millions),
        ("billions", ColumnUnit::Billions),
    ];
    let named = scales.into_iter().find(|(word, _)| column.words.has(word)).map(|(_, unit)| unit);
    let titled =
        scales.into_iter().find(|(word, _)| sheet.title.has_pair("in", word)).map(|(_, unit)| unit);
    let unit = column.choice.unit.or(named).or(titled).unwrap_or(ColumnUnit::Ones);
    if column.choice.unit.or(named).is_none() && titled.is_some() {
        report.assume_unit(column, unit);
    }
    report.used(column, role).unit = Some(unit);
    // "1,500" is no guess where the table has no decimal commas, nor is "1.500" where it has them.
    let is_plain =
        |cell: &str| mark == grouping(cell) && (mark == DecimalMark::Point || of_table.is_some());
    if let Some(cell) = doubtful.filter(|cell| !is_plain(cell)) {
        let read = cells::amount(cell, mark).unwrap_or_default();
        let message = format!("In the column \"{}\", {cell} was read as {read}.", column.name);
        report.warn_about(
            &format!("{cell} → {read}"),
            WarningCode::AssumedDecimalMark,
            "options.decimalMark",
            &message,
        );
    }
    Money { column, mark: Some(mark), unit }
}

/// A broker's quantity may count bonds of 1,000, which a market value shows.
fn count_bonds(
    amounts: &mut Money,
    prices: Option<Money>,
    values: Option<Money>,
    rows: &[Row],
    report: &mut Report,
) {
    let ratio = |row: &Row| {
        Some(
            100.0 * values?.value(*row)?
                / (amounts.value(*row)?
                    * prices.map_or(Some(100.0), |prices| prices.value(*row))?),
        )
    };
    let is_small = median(rows.iter().filter_map(|row| amounts.value(*row)))
        .is_some_and(|amount| amount < 1000.0);
    match median(rows.iter().filter_map(ratio)) {
        Some(500.0..1500.0) => amounts.unit = ColumnUnit::Thousands,
        None if is_small && amounts.column.words.has("quantity") => {}
        _ => return,
    }
    report.used(amounts.column, Amount).unit = Some(amounts.unit);
    report.assume_unit(amounts.column, amounts.unit);
}
