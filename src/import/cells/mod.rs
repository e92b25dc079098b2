//! What a cell's text means.

mod amounts;
mod dates;
mod numbers;
mod rates;
mod tenors;

pub(super) use amounts::{amount, decimal_mark, is_amount, price};
pub(super) use dates::{DateReader, Day, MONTHS, is_date, is_plainly_date};
pub(super) use numbers::{is_number, number};
pub(super) use rates::{Quantity, RateReader, Sizes, rate};
pub(super) use tenors::{Term, tenor, term_in, terms_a_year};

/// Whether a cell says that it has no value, as FRED's "." does.
pub(super) fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 17] = [
        "", ".", "..", "-", "--", "---", "n.a.", "#n/a n/a", "–", "—", "n/a", "#n/a", "na", "nd",
        "nan", "null", "none",
    ];
    MARKS.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) || cell.starts_with("#N/A Field Not")
}

/// Lower case, with full-width forms, minus signs and odd spaces made plain.
pub(super) fn folded(cell: &str) -> String {
    let plain = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '−' | '–' | '‐' | '‑' => '-',
        '×' => 'x',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    cell.trim_start_matches('\'').chars().map(|c| plain(c).to_ascii_lowercase()).collect()
}
