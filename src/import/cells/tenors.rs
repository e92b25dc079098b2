//! Terms, alone or within a description.

use super::{folded, number};
use crate::import::words::Words;

const LONGEST: f64 = 100.0;

/// The Federal Reserve's codes: how each starts, its terms in a year, and what it is.
const SERIES_CODES: [(&str, f64, &str); 9] = [
    ("dgs", 1.0, ""),
    ("gs", 1.0, ""),
    ("dfii", 1.0, "real"),
    ("fii", 1.0, "real"),
    ("riflgfcm", 12.0, ""),
    ("riflgfcy", 1.0, ""),
    ("sveny", 1.0, "zero"),
    ("svenpy", 1.0, "par"),
    ("svenf", 1.0, "forward"),
];

/// Parts of its codes and of the ECB's, and what they mean.
const CODE_PARTS: [(&str, &str); 4] =
    [("_xii", "real"), ("sr_", "spot"), ("if_", "forward"), ("py_", "par")];

/// Words that differ along one curve, as in "3-month bill" and "10-year note".
const FILLERS: &str = "bill bond note percent rate yield t";

/// A term, and the words that say of what.
#[derive(Clone)]
pub(in crate::import) struct Term {
    pub(in crate::import) years: f64,
    pub(in crate::import) label: String,
}

/// The years in a term such as `6M`, `1.5 Month`, `10 Yr`, `1Y6M`, `O/N` or FRED's `DGS3MO`.
pub(in crate::import) fn tenor(cell: &str) -> Option<f64> {
    // "1-2 years" is a range, and "10Y-2Y" a spread.
    if cell
        .split('-')
        .skip(1)
        .any(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    {
        return None;
    }
    let text = folded(cell).replace(['(', ')', '%', ' ', '_', '-'], "");
    if matches!(text.as_str(), "on" | "o/n" | "overnight") {
        return Some(1.0 / 365.0);
    }
    let years = match text.strip_prefix("dgs") {
        Some(code) => number(code).or_else(|| parts(code)).filter(|years| *years <= LONGEST),
        None => parts(&text),
    };
    years.filter(|years| *years > 0.0 && !cell.trim_start().starts_with('-'))
}

/// The one term in a text such as "AAA curve, 10-year spot rate" or `SR_10Y`.
pub(in crate::import) fn term_in(cell: &str) -> Option<Term> {
    if let Some(years) = tenor(cell) {
        return Some(Term { years, label: String::new() });
    }
    let text = folded(cell);
    if text
        .as_bytes()
        .windows(3)
        .any(|at| at[0].is_ascii_digit() && at[1] == b'-' && at[2].is_ascii_digit())
    {
        return None;
    }
    let is_part = |c: char| c.is_alphanumeric() || c == '.';
    let pieces = text.split(|c| !is_part(c)).flat_map(|piece| {
        let is_decimal = piece.starts_with(|c: char| c.is_ascii_digit());
        piece.split(move |c| c == '.' && !is_decimal)
    });
    let mut words = pieces.filter(|word| !word.is_empty()).peekable();
    let (mut terms, mut label) = (Vec::new(), Vec::new());
    while let Some(word) = words.next() {
        if let Some(count) = number(word)
            && let Some(per_year) = words.peek().and_then(|unit| terms_a_year(unit))
        {
            terms.push(count / per_year);
            words.next();
        } else if let Some(years) = parts(word) {
            terms.push(years);
        } else if let Some((years, meaning)) = coded(word) {
            terms.push(years);
            label.extend(Some(meaning).filter(|meaning| !meaning.is_empty()));
        } else if Words::of(word).count_outside(&[FILLERS]) > 0 || number(word).is_some() {
            label.push(word);
        }
    }
    label.extend(CODE_PARTS.iter().filter(|(part, _)| text.contains(part)).map(|(_, word)| word));
    // A heading may have both a description and a code.
    terms.dedup();
    match terms[..] {
        [years] if years > 0.0 && years <= LONGEST => Some(Term { years, label: label.join(" ") }),
        _ => None,
    }
}

fn coded(word: &str) -> Option<(f64, &'static str)> {
    SERIES_CODES.iter().find_map(|(start, per_year, meaning)| {
        let code = word.strip_prefix(start)?;
        Some((number(code).map(|count| count / per_year).or_else(|| parts(code))?, *meaning))
    })
}

/// How many of a unit such as `Mo` or `weeks` make a year.
pub(in crate::import) fn terms_a_year(unit: &str) -> Option<f64> {
    Some(match folded(unit).trim_end_matches('.').trim_end_matches(['s', '期']) {
        "d" | "dy" | "day" | "天" | "日" => 365.0,
        "w" | "wk" | "week" | "週" | "周" => 365.0 / 7.0,
        "m" | "mo" | "mth" | "month" | "月" | "個月" => 12.0,
        "y" | "yr" | "year" | "年" => 1.0,
        _ => return None,
    })
}

fn parts(mut text: &str) -> Option<f64> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut years = None;
    while !text.is_empty() {
        let (count, rest) = text.split_at(text.find(|c| !is_numeric(c))?);
        let (unit, rest) =
            rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        (years, text) = (Some(years.unwrap_or(0.0) + number(count)? / terms_a_year(unit)?), rest);
    }
    years
}
