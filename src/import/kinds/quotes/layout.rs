//! Where a table has the parts of its quotes.

use crate::base::{Result, WarningCode};
use crate::import::cells::{folded, is_number, is_plainly_date, number, rate, tenor};
use crate::import::column::Column;
use crate::import::kinds::sheet::Sheet;
use crate::import::kinds::terms::{TERM_WORDS, is_term};
use crate::import::kinds::values::{SIDE_FIGURES, is_called, which_column};
use crate::import::report::Report;
use crate::import::table::Row;
use crate::import::words::is_in;
use crate::import::{ColumnRole, Unit};

pub(super) struct Layout<'a> {
    pub(super) term: &'a Column,
    pub(super) swap_tenor: Option<&'a Column>,
    pub(super) strike: Option<&'a Column>,
    pub(super) volatilities: Vec<Volatilities<'a>>,
}

/// A column of them, with the tenor or strike that its heading gives.
pub(super) struct Volatilities<'a> {
    pub(super) column: &'a Column,
    pub(super) tenor_years: Option<f64>,
    pub(super) strike: Option<f64>,
}

/// `None` if the table is not of volatilities.
pub(super) fn find<'a>(sheet: &'a Sheet) -> Option<Result<Layout<'a>>> {
    as_grid(sheet).map(Ok).or_else(|| as_list(sheet))
}

fn spelled_terms<'a>(sheet: &'a Sheet) -> Vec<&'a Column> {
    sheet.holding(ColumnRole::Term, |cell| tenor(cell).is_some())
}

/// Expiries down the side, and swap tenors or strikes across the top.
fn as_grid<'a>(sheet: &'a Sheet) -> Option<Layout<'a>> {
    let term = sheet.chosen(ColumnRole::Term).or(spelled_terms(sheet).first().copied())?;
    // Beside a column of tenors, the headings are strikes.
    let swap_tenor = spelled_terms(sheet)
        .into_iter()
        .find(|each| *each != term && each.words.has("tenor swap underlying"));
    let are_years = swap_tenor.is_none()
        && sheet.mentions("swaption swaptions")
        && sheet
            .columns
            .iter()
            .filter_map(|column| number(&column.heading))
            .all(|years| (0.1..=60.0).contains(&years));
    let volatilities =
        |column: &'a Column| {
            let heading = folded(&column.heading);
            let strike = rate(&heading, Unit::Percent).filter(|_| heading.ends_with('%'));
            let in_years = number(&heading).filter(|_| are_years);
            let tenor_years = tenor(&heading).or(in_years);
            (tenor_years.is_some() || strike.is_some() || heading == "atm")
                .then_some(Volatilities { column, tenor_years, strike })
        };
    let volatilities: Vec<_> =
        sheet.open_to(ColumnRole::Volatility).filter_map(volatilities).collect();
    (volatilities.len() > 1).then_some(Layout { term, swap_tenor, strike: None, volatilities })
}

fn as_list<'a>(sheet: &'a Sheet) -> Option<Result<Layout<'a>>> {
    let is_told = sheet.options.instrument.is_some() || sheet.options.convention.is_some();
    let numbers = sheet.holding(ColumnRole::Volatility, is_number);
    // Beside a rate, "Vol" is as likely a volume.
    let has_rates = numbers.iter().any(|column| {
        column.words.has("yield rate") && !column.words.has("strike forward swap atm volatility")
    });
    let says_options =
        sheet.mentions("expiry cap caps caplet caplets swaption swaptions strike black normal");
    let mut candidates = numbers.clone();
    candidates.retain(|each| each.words.has("volatility") && (says_options || !has_rates));
    if candidates.is_empty() && (is_told || (sheet.title.has("volatility") && !has_rates)) {
        let is_other =
            |each: &&Column| !each.words.has(&format!("{TERM_WORDS} expiry strike forward"));
        candidates = numbers.iter().copied().filter(is_other).collect();
        // With no heading, they come last.
        candidates
            .drain(..if sheet.has_heading() { 0 } else { candidates.len().saturating_sub(1) });
    }
    let chosen = sheet.options.column.as_deref();
    let only = |test: &dyn Fn(&Column) -> bool| {
        let mut passing = candidates.iter().copied().filter(|each| test(each));
        passing.next().filter(|_| passing.next().is_none())
    };
    let settled = (sheet.chosen(ColumnRole::Volatility))
        .or_else(|| only(&|each| chosen.is_some_and(|name| is_called(each, name))))
        .or_else(|| only(&|_| true))
        .or_else(|| only(&|each| !each.words.has(SIDE_FIGURES)))
        .or_else(|| only(&|each| each.words.has("mid atm")));
    let column = settled.or(candidates.first().copied())?;

    let find = |role, words: &str, besides: Option<&Column>| {
        let is_other = |each: &&Column| *each != column && Some(*each) != besides;
        let mut terms = sheet.holding(role, is_term).into_iter().filter(is_other);
        sheet
            .chosen(role)
            .or_else(|| terms.find(|each| each.words.has(words) && !each.words.has("rate")))
    };
    let expiry = find(ColumnRole::Term, "expiry option fixing", None);
    let tenor = find(ColumnRole::Tenor, &format!("{TERM_WORDS} swap underlying"), expiry);
    let has_dates = !sheet.holding(ColumnRole::Date, is_plainly_date).is_empty();
    let term = expiry
        .or(tenor)
        .or_else(|| spelled_terms(sheet).into_iter().find(|each| *each != column))?;
    // With dates and no terms spelled out, it is a history.
    (!has_dates || term.mostly(sheet.body, &is_number) == Some(false)).then_some(())?;
    let strike = sheet.open_to(ColumnRole::Strike).find(|each| each.words.has("strike"));
    let layout = Layout {
        term,
        swap_tenor: expiry.and(tenor),
        strike: sheet.chosen(ColumnRole::Strike).or(strike),
        volatilities: vec![Volatilities { column, tenor_years: None, strike: None }],
    };
    Some(settled.map(|_| layout).ok_or_else(|| which_column(&candidates, chosen)))
}

/// The corner names the side first, as in "Tenor \ Expiry". Else only expiries are under a year.
pub(super) fn has_expiries_across(
    sheet: &Sheet,
    layout: &Layout,
    rows: &[Row],
    report: &mut Report,
) -> bool {
    let across: Vec<f64> = layout.volatilities.iter().filter_map(|each| each.tenor_years).collect();
    let corner: Vec<&str> =
        layout.term.words.iter().filter(|word| is_in("expiry option tenor swap", word)).collect();
    let is_short = |years: f64| years < 1.0;
    let is_transposed = match corner[..] {
        _ if across.is_empty() => false,
        ["tenor" | "swap", .., "expiry" | "option"] => true,
        ["expiry" | "option", ..] => false,
        ["tenor" | "swap", ..] if sheet.title.has("expiry") && !sheet.title.has("tenor") => true,
        _ => {
            across.iter().copied().any(is_short)
                && !layout.term.cells(rows).filter_map(tenor).any(is_short)
        }
    };
    if is_transposed {
        let message = "The grid was read with its expiries across the top, and the swaps' tenors down the side.";
        report.warn(WarningCode::ExpiriesAcross, "file", message);
    }
    is_transposed
}
