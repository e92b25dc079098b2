//! Amounts and prices, whose thousands are grouped.

use super::numbers::Written;
use crate::import::{DecimalMark, Unit};

/// Without a currency's sign or code.
fn bare(cell: &str) -> String {
    let is_code =
        |word: &&str| word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_uppercase());
    let words: Vec<&str> = cell.split_whitespace().filter(|word| !is_code(word)).collect();
    words.join(" ").replace(['$', '€', '£', '¥'], "").trim().into()
}

/// The decimal mark that most of these cells prove. `1,500` proves none.
pub(in crate::import) fn decimal_mark(
    cells: &mut dyn Iterator<Item = &str>,
) -> Option<DecimalMark> {
    let mut votes = 0i32;
    for cell in cells {
        let text = bare(cell);
        let text = text.trim_matches(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
        let Some(at) = text.rfind(['.', ',']) else { continue };
        let (whole, mark) = (&text[..at], char::from(text.as_bytes()[at]));
        let vote = if mark == '.' { 1 } else { -1 };
        if whole.contains(mark) {
            votes -= vote;
        } else if text.len() != at + 4 || !(1..=3).contains(&at) || whole.starts_with('0') {
            votes += vote;
        }
    }
    (votes != 0).then_some(if votes > 0 { DecimalMark::Point } else { DecimalMark::Comma })
}

pub(in crate::import) fn amount(cell: &str, mark: DecimalMark) -> Option<f64> {
    let written = Written::new(&bare(cell), Some(mark))?;
    written.unit.is_none().then(|| written.in_unit(Unit::Decimal))
}

pub(in crate::import) fn is_amount(cell: &str) -> bool {
    amount(cell, DecimalMark::Point).is_some()
}

/// A price such as `98.5`, `98.5%`, `98 1/2` or `98-16`.
pub(in crate::import) fn price(cell: &str, mark: Option<DecimalMark>) -> Option<f64> {
    let text = bare(cell);
    if text.eq_ignore_ascii_case("par") {
        return Some(100.0);
    }
    in_thirty_seconds(&text).or_else(|| {
        let written = Written::new(&text, mark)?;
        (written.unit != Some(Unit::BasisPoints)).then(|| written.in_unit(Unit::Decimal))
    })
}

/// `98-16` is 98 and 16/32. A plus adds half a 32nd, and a third digit counts eighths of one.
fn in_thirty_seconds(text: &str) -> Option<f64> {
    let (whole, rest) = text.split_once(['-', '\''])?;
    let (count, eighths) = rest.split_at_checked(2)?;
    let eighths = match eighths {
        "" => 0,
        "+" => 4,
        digit => digit.parse::<u8>().ok().filter(|eighths| *eighths < 8 && digit.len() == 1)?,
    };
    let (whole, count) = (whole.parse::<u8>().ok()?, count.parse::<u8>().ok()?);
    (count < 32 && whole > 12)
        .then(|| f64::from(whole) + (f64::from(count) + f64::from(eighths) / 8.0) / 32.0)
}
