//! The formula that a table's volatilities belong to.

use super::layout::Layout;
use crate::base::{Error, ErrorCode, Result, WarningCode};
use crate::import::Unit;
use crate::import::cells::{Sizes, folded, rate};
use crate::import::kinds::sheet::Sheet;
use crate::import::report::Report;
use crate::import::words::Words;
use crate::market::Convention;

/// What the table says, or else the only convention under which its numbers are plausible.
pub(super) fn convention(
    sheet: &Sheet,
    layout: &Layout,
    sizes: &Sizes,
    report: &mut Report,
) -> Result<Convention> {
    const FIELD: &str = "options.convention";
    let said_by = |words: &Words| match () {
        _ if words.has("black shifted displaced sln") || words.has_pair("log", "normal") => {
            Some(Convention::Black)
        }
        _ => words.has("normal bp").then_some(Convention::Normal),
    };
    // Another column's heading says nothing of these.
    let said = [&layout.volatilities[0].column.words, &layout.term.words, &sheet.title]
        .into_iter()
        .find_map(said_by);
    if let Some(convention) = sheet.options.convention.or(said) {
        return Ok(convention);
    }
    // Normal volatilities run to about 3%, or 300 basis points, and seldom stay under 30.
    let largest = match (sheet.options.volatility_unit, sizes.largest) {
        (Some(Unit::BasisPoints), size) => 1e-4 * size,
        (Some(Unit::Percent), size) => 1e-2 * size,
        (Some(Unit::Decimal), size) => size,
        (None, size @ (0.3..=3.0 | 30.0..)) => {
            let accepted = "normal or black, since the table does not say and the values suit both";
            return Err(Error::new(ErrorCode::AmbiguousConvention, FIELD, size, accepted)
                .choosing(["normal", "black"]));
        }
        (None, size) => size,
    };
    let (convention, code, name) = match largest.max(sizes.largest_known) {
        ..=0.03 => (Convention::Normal, WarningCode::AssumedNormal, "normal"),
        _ => (Convention::Black, WarningCode::AssumedBlack, "Black's"),
    };
    let message =
        format!("The table does not say which volatilities these are. They were read as {name}.");
    report.warn(code, FIELD, &message);
    Ok(convention)
}

/// As in "Shifted Black, shift 2%". Without its shift, such a grid gives far too little volatility.
pub(super) fn shift(sheet: &Sheet, convention: Convention, report: &mut Report) -> Option<f64> {
    if convention != Convention::Black
        || !sheet.mentions("shift shifted displaced displacement sln")
    {
        return None;
    }
    let titles = sheet.titles.iter().map(|row| row.cells().collect::<Vec<_>>().join(" "));
    let texts = titles.chain(sheet.columns.iter().map(|column| column.heading.clone()));
    let shift = texts
        .filter(|text| Words::of(text).has("shift shifted displaced displacement sln"))
        .find_map(|text| {
            let text = folded(&text).replace(" %", "%").replace(" bp", "bp");
            let mut marked = text
                .split([' ', '(', ')', '=', ':'])
                .map(|word| word.trim_end_matches([',', '.']))
                .filter(|word| word.contains('%') || word.contains("bp"));
            marked.find_map(|word| rate(word, Unit::Percent))
        });
    if shift.is_none() {
        let message = "These are shifted Black volatilities, and the shift was not found. A request must give it.";
        report.warn(WarningCode::ShiftNotGiven, "file", message);
    }
    shift
}
