//! Numbers, however they are written.

use super::folded;
use crate::import::{DecimalMark, Unit};

/// A number as written, so that changing its unit is exact.
pub(super) struct Written {
    /// Sign, digits and point.
    digits: String,
    exponent: i32,
    pub(super) unit: Option<Unit>,
}

impl Written {
    /// A lone comma or point before exactly three digits groups thousands, if `decimal_mark` is the other.
    pub(super) fn new(cell: &str, decimal_mark: Option<DecimalMark>) -> Option<Self> {
        let text = folded(cell);
        let (text, unit) =
            match (text.strip_suffix('%'), text.trim_end_matches('s').strip_suffix("bp")) {
                (Some(rest), _) => (rest.trim(), Some(Unit::Percent)),
                (_, Some(rest)) => (rest.trim(), Some(Unit::BasisPoints)),
                _ => (text.as_str(), None),
            };
        let as_decimal = without_fraction(text);
        let text = as_decimal.as_deref().unwrap_or(text);
        let groups_thousands = |mark| {
            let is_other = |known| (known == DecimalMark::Comma) == (mark == '.');
            as_decimal.is_none() && decimal_mark.is_some_and(is_other)
        };
        let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let negated = bracketed.or(text.strip_prefix('-')).or(text.strip_suffix('-'));
        let text = negated.unwrap_or(text.trim_start_matches('+'));
        let (text, exponent) = text.split_once('e').unwrap_or((text, "0"));

        let is_mark = |c| matches!(c, '.' | ',');
        let decimal = text.rfind(is_mark).filter(|&at| {
            let mark = char::from(text.as_bytes()[at]);
            let is_lone_group =
                text.len() == at + 4 && !text[..at].contains(is_mark) && groups_thousands(mark);
            !text[..at].contains(mark) && !is_lone_group
        });
        let (whole, fraction) = decimal.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
        let groups: Vec<&str> = whole.split(['.', ',', ' ', '\'', '’']).collect();
        let is_grouped_well = groups[1..].iter().all(|group| group.len() == 3)
            && (groups.len() == 1 || !groups[0].is_empty());
        let whole = groups.concat();
        let is_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
        let sign = if negated.is_some() { "-" } else { "" };
        let exponent = exponent.parse().ok().filter(|exponent| (-30..=30).contains(exponent))?;
        (is_grouped_well && is_digits && (1..=60).contains(&(whole.len() + fraction.len())))
            .then(|| Self { digits: format!("{sign}0{whole}.{fraction}"), exponent, unit })
    }

    pub(super) fn plain(cell: &str) -> Option<Self> {
        Self::new(cell, None)
    }

    pub(super) fn in_unit(&self, unit: Unit) -> f64 {
        let places = match unit {
            Unit::Decimal => 0,
            Unit::Percent => 2,
            Unit::BasisPoints => 4,
        };
        format!("{}e{}", self.digits, self.exponent - places).parse().unwrap_or(0.0)
    }

    /// The place of the last digit after the point that is not zero.
    pub(super) fn decimals(&self) -> i32 {
        self.digits.trim_end_matches('0').rsplit('.').next().map_or(0, |digits| digits.len() as i32)
            - self.exponent
    }
}

/// A number below a thousand, or one with both a grouping and a decimal mark.
pub(in crate::import) fn number(cell: &str) -> Option<f64> {
    Written::plain(cell)
        .filter(|written| written.unit.is_none())
        .map(|written| written.in_unit(Unit::Decimal))
}

pub(in crate::import) fn is_number(cell: &str) -> bool {
    Written::plain(cell).is_some()
}

/// `4 3/8` and `4⅜` as 4.375.
fn without_fraction(text: &str) -> Option<String> {
    const EIGHTHS: [char; 7] = ['⅛', '¼', '⅜', '½', '⅝', '¾', '⅞'];
    let (whole, share) = match text.strip_suffix(EIGHTHS) {
        Some(whole) => {
            (whole, (1 + EIGHTHS.iter().position(|last| text.ends_with(*last))?) as f64 / 8.0)
        }
        None => {
            let (rest, parts) = text.split_once('/')?;
            let (whole, count) = rest.split_once([' ', '-'])?;
            let (count, parts) = (count.parse::<u8>().ok()?, parts.parse::<u8>().ok()?);
            (parts.is_power_of_two() && count < parts)
                .then_some((whole, f64::from(count) / f64::from(parts)))?
        }
    };
    Some((f64::from(whole.trim().parse::<u8>().ok()?) + share).to_string())
}
