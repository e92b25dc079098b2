//! The Open Source Risk Engine's market file: a date, a key such as `IR_SWAP/RATE/USD/2D/1D/5Y`, and a decimal.

use super::curves::{self, distinct};
use super::history::Days;
use super::sheet::{Sheet, in_order, no_rows};
use super::{quotes, rates};
use crate::base::{ErrorCode, Result, WarningCode};
use crate::import::cells::{is_date, is_number, rate, tenor};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::{ColumnRole, CurveKind, ImportedData, Unit};
use crate::market::{Convention, Instrument, OptionQuote, RatePoint};

fn is_key(cell: &str) -> bool {
    let is_word = |part: &str| {
        part.len() > 1 && part.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_')
    };
    cell.split('/').take(2).all(is_word) && cell.split('/').count() > 3
}

pub(super) fn is_quote(row: Row) -> bool {
    row.count() == 3 && row.cells().any(is_key) && row.cells().any(is_date)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Rate(CurveKind),
    DiscountFactor,
    Swaption(Convention),
}

/// What a key says.
struct Key {
    kind: Kind,
    /// As in "USD swap rates".
    series: String,
    /// The index or curve, which older keys leave out.
    index: String,
    years: f64,
    tenor_years: Option<f64>,
}

impl Key {
    /// `None` for a quote that no request takes.
    fn new(cell: &str) -> Option<Self> {
        let text = cell.to_ascii_uppercase();
        let parts: Vec<&str> = text.split('/').collect();
        let (kind, index, what, term, swap) = match &parts[..] {
            ["IR_SWAP", "RATE", _, index @ .., _start, floating, term] => {
                let what = if *floating == "1D" {
                    "swap rates".into()
                } else {
                    format!("{floating} swap rates")
                };
                (Kind::Rate(CurveKind::Swap), index, what, term, None)
            }
            ["ZERO", "RATE", _, index @ .., _day_count, term] => {
                (Kind::Rate(CurveKind::Zero), index, "zero rates".into(), term, None)
            }
            ["DISCOUNT", "RATE", _, index @ .., term] => {
                (Kind::DiscountFactor, index, "discount factors".into(), term, None)
            }
            ["SWAPTION", "RATE_NVOL", _, index @ .., expiry, swap, "ATM"] => (
                Kind::Swaption(Convention::Normal),
                index,
                "swaptions".into(),
                expiry,
                Some(tenor(swap)?),
            ),
            ["SWAPTION", "RATE_LNVOL", _, index @ .., expiry, swap, "ATM"] => (
                Kind::Swaption(Convention::Black),
                index,
                "Black swaptions".into(),
                expiry,
                Some(tenor(swap)?),
            ),
            _ => return None,
        };
        let series = format!("{} {what}", parts[2]);
        Some(Self { kind, series, index: index.join(" "), years: tenor(term)?, tenor_years: swap })
    }
}

pub(super) fn read(sheet: &Sheet, report: &mut Report) -> Option<Result<ImportedData>> {
    sheet.body.first().filter(|row| is_quote(**row))?;
    let key = *sheet.holding(ColumnRole::Series, is_key).first()?;
    let date = *sheet.holding(ColumnRole::Date, is_date).first()?;
    let value =
        sheet.holding(ColumnRole::Rate, is_number).into_iter().find(|each| *each != date)?;
    (sheet.columns.len() < 5 || !sheet.has_heading())
        .then(|| one_series(sheet, [date, key, value], report))
}

fn one_series(
    sheet: &Sheet,
    [date, key, value]: [&Column; 3],
    report: &mut Report,
) -> Result<ImportedData> {
    let days = Days::of_rows(
        sheet,
        date,
        sheet.body.iter().copied().filter(|row| !row.cell(0).starts_with('#')).collect(),
        report,
    )?;
    let latest = *days.dates.iter().max().ok_or_else(no_rows)?;
    let of_day = days.iter().filter(|(_, date)| *date == latest);
    let mut keyed: Vec<(Row, Key)> =
        of_day.filter_map(|(row, _)| Some((row, Key::new(key.of(row))?))).collect();
    name_indexes(&mut keyed);
    let mut names = distinct(&keyed.iter().map(|(_, key)| key.series.as_str()).collect::<Vec<_>>());
    crate::base::sort_by(&mut names, |name| *name);
    names.first().ok_or_else(no_rows)?;
    let series = curves::pick(&names, sheet.options)?.to_owned();
    keyed.retain(|(_, key)| key.series == series);
    if keyed.len() < days.rows.len() {
        let message = format!("Of the file's quotes, only the {series} of {latest} were read.");
        report.warn_about(&series, WarningCode::AssumedSeries, "options.series", &message);
    }
    report.date = Some(latest);
    report.used(key, ColumnRole::Series);
    report.used(value, ColumnRole::Rate);

    let decimal = |row: Row| {
        rate(value.of(row), Unit::Decimal)
            .ok_or_else(|| value.refuse(row, ErrorCode::UnreadableNumber, "a number"))
    };
    let keys = keyed.iter();
    Ok(match keyed[0].1.kind {
        Kind::Rate(kind) => {
            let points =
                keys.map(|(row, key)| Ok((*row, RatePoint::new(key.years, decimal(*row)?))));
            let rows = in_order(points.collect::<Result<_>>()?, key, |point| point.years)?;
            ImportedData::Rates { curve_kind: Some(kind), rows }
        }
        Kind::DiscountFactor => {
            let factors =
                keys.map(|(row, key)| Ok((*row, rates::discount_factor(*row, value, key.years)?)));
            ImportedData::DiscountFactors {
                rows: in_order(factors.collect::<Result<_>>()?, key, |factor| factor.years)?,
            }
        }
        Kind::Swaption(convention) => {
            let quote = |(row, key): &(_, Key)| {
                Ok((
                    *row,
                    OptionQuote {
                        tenor_years: key.tenor_years,
                        ..OptionQuote::new(key.years, decimal(*row)?)
                    },
                ))
            };
            let rows = quotes::sorted(keys.map(quote).collect::<Result<_>>()?, key)?;
            ImportedData::OptionQuotes {
                instrument: Instrument::Swaption,
                convention,
                shift: None,
                rows,
            }
        }
    })
}

/// Where a series is quoted on several indexes, each becomes a series of its own.
fn name_indexes(keyed: &mut [(Row, Key)]) {
    let mut first = std::collections::BTreeMap::new();
    let mut mixed = Vec::new();
    for (_, key) in keyed.iter().filter(|(_, key)| !key.index.is_empty()) {
        if *first.entry(&key.series).or_insert(&key.index) != &key.index
            && !mixed.contains(&key.series)
        {
            mixed.push(key.series.clone());
        }
    }
    for (_, key) in
        keyed.iter_mut().filter(|(_, key)| !key.index.is_empty() && mixed.contains(&key.series))
    {
        key.series = format!("{} ({})", key.series, key.index);
    }
}
