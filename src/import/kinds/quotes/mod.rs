//! Volatilities of caps, caplets and swaptions, as a list or as a grid.

mod convention;
mod layout;

use convention::{convention, shift};
use layout::{Layout, Volatilities, has_expiries_across};

use super::rates::note_date;
use super::sheet::{Sheet, in_order};
use super::terms::{TermReader, is_term};
use crate::base::{ErrorCode, Result, WarningCode};
use crate::import::cells::{Quantity, Sizes};
use crate::import::column::Column;
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::Words;
use crate::import::{ColumnRole, ImportedData};
use crate::market::{Convention, Instrument, OptionQuote};

pub(super) fn read(sheet: &Sheet, report: &mut Report) -> Option<Result<ImportedData>> {
    if !sheet.starts_data() || sheet.chosen(ColumnRole::Rate).is_some() {
        return None;
    }
    Some(layout::find(sheet)?.and_then(|layout| quotes(sheet, &layout, report)))
}

fn quotes(sheet: &Sheet, layout: &Layout, report: &mut Report) -> Result<ImportedData> {
    let has_tenors = layout.swap_tenor.is_some()
        || layout.volatilities.iter().any(|each| each.tenor_years.is_some());
    let instrument = sheet.options.instrument.unwrap_or(match () {
        _ if has_tenors => Instrument::Swaption,
        _ if sheet.mentions("caplet fixing") => Instrument::Caplet,
        _ => Instrument::Cap,
    });
    let rows = sheet.data(layout.term, is_term, report)?;
    note_date(sheet, &rows, report);
    let columns: Vec<&Column> = layout.volatilities.iter().map(|each| each.column).collect();
    let convention = convention(sheet, layout, &Sizes::of(&rows, &columns), report)?;
    let quantity = match convention {
        Convention::Black => Quantity::BlackVolatility,
        _ => Quantity::NormalVolatility,
    };
    let volatilities = sheet.rates(&rows, &columns, ColumnRole::Volatility, quantity, report)?;
    for each in &layout.volatilities {
        report.used(each.column, ColumnRole::Volatility).years = each.tenor_years;
    }
    let strikes =
        sheet.rates(&rows, layout.strike.as_slice(), ColumnRole::Strike, Quantity::Rate, report)?;
    let terms = TermReader::new(sheet, layout.term, ColumnRole::Term, report);
    let tenors =
        layout.swap_tenor.map(|column| TermReader::new(sheet, column, ColumnRole::Tenor, report));
    let is_transposed = has_expiries_across(sheet, layout, &rows, report);
    let mut quotes = Vec::new();
    for row in rows {
        let term = terms.years(row)?;
        let row_tenor = tenors.as_ref().map(|tenors| tenors.years(row)).transpose()?;
        let strike = layout.strike.filter(|column| !column.of(row).eq_ignore_ascii_case("atm"));
        let row_strike = strike.map(|column| strikes.read(row, column)).transpose()?.flatten();
        for Volatilities { column, tenor_years, strike } in &layout.volatilities {
            let Some(volatility) = volatilities.read(row, column)? else { continue };
            if volatility < 0.0 {
                return Err(column.refuse(
                    row,
                    ErrorCode::NegativeVolatility,
                    "a volatility of 0 or more",
                ));
            }
            let (years, tenor_years) = match *tenor_years {
                Some(expiry) if is_transposed => (expiry, Some(term)),
                _ => (term, tenor_years.or(row_tenor)),
            };
            let strike = strike.or(row_strike);
            quotes.push((
                row,
                OptionQuote { tenor_years, strike, ..OptionQuote::new(years, volatility) },
            ));
        }
    }
    let largest = quotes.iter().filter_map(|(_, quote)| quote.volatility).fold(0.0, f64::max);
    let is_of_other = |words: &Words| {
        words.has("premium premiums price straddle straddles") || words.has_pair("bp", "days")
    };
    if is_of_other(&sheet.title)
        || is_of_other(&layout.term.words)
        || (convention == Convention::Normal && !(0.0015..0.04).contains(&largest))
    {
        let message = "These do not look like yearly volatilities. Check that they are not premiums, changes or daily ones.";
        report.warn(WarningCode::UnusualVolatilities, "file", message);
    }
    let shift = shift(sheet, convention, report);
    Ok(ImportedData::OptionQuotes {
        instrument,
        convention,
        shift,
        rows: sorted(quotes, layout.term)?,
    })
}

pub(super) fn sorted(quotes: Vec<(Row, OptionQuote)>, term: &Column) -> Result<Vec<OptionQuote>> {
    in_order(quotes, term, |quote| (quote.years, quote.tenor_years, quote.strike))
}
