//! Volatilities of caps, caplets and swaptions, as a list or as a grid.

use super::rates::TERM_HEADINGS;
use super::sheet::{Sheet, in_order, is_term, years};
use crate::base::{Result, Warning, WarningCode};
use crate::import::ImportedData;
use crate::import::cells::{Quantity, folded, is_date, is_number, tenor};
use crate::import::table::Column;
use crate::market::{Convention, Instrument, OptionQuote};

const EXPIRY_HEADINGS: [&str; 4] = ["expiry", "expiration", "option", "fixing"];

/// Where a table has the parts of a quote.
struct Layout {
    term: Column,
    swap_tenor: Option<Column>,
    strike: Option<Column>,
    /// Each column of volatilities, with the tenor or strike that its heading gives.
    volatilities: Vec<(Column, Option<f64>, Option<f64>)>,
}

pub(super) fn read(sheet: &Sheet, warnings: &mut Vec<Warning>) -> Option<Result<ImportedData>> {
    if !sheet.starts_data()
        || sheet.holding(|cell| is_date(cell) && !is_number(cell)).next().is_some()
    {
        return None;
    }
    let layout = as_grid(sheet).or_else(|| as_list(sheet))?;
    Some(quotes(sheet, &layout, warnings))
}

/// Expiries down the side, and swap tenors or strikes across the top.
fn as_grid(sheet: &Sheet) -> Option<Layout> {
    let term = sheet.holding(|cell| tenor(cell).is_some()).next()?.clone();
    let column = |column: &Column| {
        let heading = folded(&column.name);
        let strike = heading
            .strip_suffix('%')
            .and_then(|rest| format!("{}e-2", rest.trim().replace(',', ".")).parse().ok());
        let tenor = tenor(&heading);
        (tenor.is_some() || strike.is_some() || heading == "atm")
            .then(|| (column.clone(), tenor, strike))
    };
    let volatilities: Vec<_> = sheet.columns.iter().filter_map(column).collect();
    (volatilities.len() > 1).then_some(Layout {
        term,
        swap_tenor: None,
        strike: None,
        volatilities,
    })
}

fn as_list(sheet: &Sheet) -> Option<Layout> {
    let is_told = sheet.options.instrument.is_some() || sheet.options.convention.is_some();
    let last = sheet.columns.last().filter(|_| is_told);
    let volatility = sheet.mentioning(&["vol", "波動"]).or(last)?;
    let other = |column: &&Column| column.index != volatility.index;
    let expiry = sheet.mentioning(&EXPIRY_HEADINGS).filter(other);
    let term = TERM_HEADINGS.iter().chain(&["swap"]).find_map(|word| {
        sheet
            .mentioning(&[word])
            .filter(other)
            .filter(|column| Some(column.index) != expiry.map(|expiry| expiry.index))
    });
    Some(Layout {
        term: expiry
            .or(term)
            .or_else(|| sheet.holding(|cell| tenor(cell).is_some()).find(other))?
            .clone(),
        swap_tenor: expiry.and(term).cloned(),
        strike: sheet.mentioning(&["strike", "履約"]).cloned(),
        volatilities: vec![(volatility.clone(), None, None)],
    })
}

fn quotes(sheet: &Sheet, layout: &Layout, warnings: &mut Vec<Warning>) -> Result<ImportedData> {
    let instrument = sheet.options.instrument.unwrap_or_else(|| {
        if layout.swap_tenor.is_some()
            || layout.volatilities.iter().any(|column| column.1.is_some())
        {
            Instrument::Swaption
        } else if sheet.mentions(&["caplet", "fixing", "上限買權"]) {
            Instrument::Caplet
        } else {
            Instrument::Cap
        }
    });
    let convention = sheet.options.convention.unwrap_or_else(|| {
        if !sheet.mentions(&["black", "lognormal"]) {
            if sheet.mentions(&["normal", "bachelier", "bp"]) {
                return Convention::Normal;
            }
            let message =
                "The table does not say which volatilities these are. They were read as Black's.";
            warnings.push(Warning::new(WarningCode::AssumedBlack, "options.convention", message));
        }
        Convention::Black
    });

    let rows = sheet.data(&layout.term, is_term, warnings)?;
    let columns: Vec<Column> = layout.volatilities.iter().map(|column| column.0.clone()).collect();
    let quantity = if convention == Convention::Black {
        Quantity::BlackVolatility
    } else {
        Quantity::NormalVolatility
    };
    let volatilities = sheet.rates(&rows, &columns, quantity, warnings)?;
    let strikes = sheet.rates(&rows, layout.strike.as_slice(), Quantity::Rate, warnings)?;
    let mut quotes = Vec::new();
    for row in rows {
        let term = years(row, &layout.term)?;
        let row_tenor = layout.swap_tenor.as_ref().map(|column| years(row, column)).transpose()?;
        let strike =
            layout.strike.as_ref().filter(|column| !column.of(row).eq_ignore_ascii_case("atm"));
        let row_strike = strike.map(|column| strikes.read(row, column)).transpose()?.flatten();
        for (column, tenor, strike) in &layout.volatilities {
            let quote = |volatility| OptionQuote {
                tenor_years: tenor.or(row_tenor),
                strike: strike.or(row_strike),
                ..OptionQuote::new(term, volatility)
            };
            quotes
                .extend(volatilities.read(row, column)?.map(|volatility| (row, quote(volatility))));
        }
    }
    let rows =
        in_order(quotes, &layout.term, |quote| (quote.years, quote.tenor_years, quote.strike))?;
    Ok(ImportedData::OptionQuotes { instrument, convention, rows })
}
