//! Numbers, and the unit of a column of rates.

use super::{folded, is_missing};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode};
use crate::import::table::{Column, Row};
use crate::import::{ImportOptions, Unit};

/// A number as written, so that changing its unit is exact.
struct Written {
    /// Sign, digits and point.
    digits: String,
    exponent: i32,
    unit: Option<Unit>,
}

impl Written {
    /// With `groups_thousands`, a lone comma or point before exactly three digits is no decimal mark.
    fn new(cell: &str, groups_thousands: impl Fn(char) -> bool) -> Option<Self> {
        let text = folded(cell);
        let (text, unit) =
            match (text.strip_suffix('%'), text.trim_end_matches('s').strip_suffix("bp")) {
                (Some(rest), _) => (rest.trim(), Some(Unit::Percent)),
                (_, Some(rest)) => (rest.trim(), Some(Unit::BasisPoints)),
                _ => (text.as_str(), None),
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

    fn plain(cell: &str) -> Option<Self> {
        Self::new(cell, |_| false)
    }

    fn in_unit(&self, unit: Unit) -> f64 {
        let places = match unit {
            Unit::Decimal => 0,
            Unit::Percent => 2,
            Unit::BasisPoints => 4,
        };
        format!("{}e{}", self.digits, self.exponent - places).parse().unwrap_or(0.0)
    }

    /// The place of the last digit after the point that is not zero.
    fn decimals(&self) -> i32 {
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

/// An amount of money, in a file that does or does not use decimal commas.
pub(in crate::import) fn amount(cell: &str, has_decimal_commas: bool) -> Option<f64> {
    let bare = cell.trim_matches(|c: char| "$€£¥ ".contains(c));
    let written = Written::new(bare, |mark| (mark == '.') == has_decimal_commas)?;
    written.unit.is_none().then(|| written.in_unit(Unit::Decimal))
}

/// What a column measures, which says what sizes are plausible.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::import) enum Quantity {
    Rate,
    /// A rate, or if far too large for one, any other number.
    Anything,
    BlackVolatility,
    NormalVolatility,
}

/// Reads rates in the one unit that suits all their cells.
pub(in crate::import) struct RateReader {
    unit: Unit,
    quantity: Quantity,
}

impl RateReader {
    pub(in crate::import) fn new(
        (rows, columns): (&[Row], &[Column]),
        quantity: Quantity,
        options: &ImportOptions,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let (field, chosen) = match quantity {
            Quantity::Rate | Quantity::Anything => ("options.unit", options.unit),
            _ => ("options.volatilityUnit", options.volatility_unit),
        };
        let mut evidence = Evidence::default();
        for (row, column) in
            rows.iter().flat_map(|row| columns.iter().map(move |column| (*row, column)))
        {
            evidence.add(column.of(row));
        }
        let headings: String = columns.iter().map(|column| folded(&column.name)).collect();
        let unit = match chosen.or_else(|| evidence.unit(quantity, &headings)) {
            Some(unit) => unit,
            None => {
                let accepted = "percent or decimal, since the values are small enough to be either";
                let error = Error::new(ErrorCode::AmbiguousUnit, field, evidence.largest, accepted);
                return Err(error.choosing(["percent", "decimal"]));
            }
        };
        if chosen.is_none() && unit == Unit::Decimal && evidence.largest > 0.0 {
            warnings.push(match evidence.largest > 1.0 && quantity == Quantity::Anything {
                true => Warning::new(
                    WarningCode::NotRates,
                    field,
                    "The values are too large to be rates, and are kept as they are.",
                ),
                false => Warning::new(
                    WarningCode::AssumedDecimals,
                    field,
                    "The values were read as decimals: 0.04 is 4%.",
                ),
            });
        }
        Ok(Self { unit, quantity })
    }

    /// `None` for a cell that says it has no value.
    pub(in crate::import) fn read(&self, row: Row, column: &Column) -> Result<Option<f64>> {
        if is_missing(column.of(row)) {
            return Ok(None);
        }
        let written = Written::plain(column.of(row))
            .ok_or_else(|| column.refuse(row, ErrorCode::UnreadableNumber, "a number"))?;
        let value = written.in_unit(written.unit.unwrap_or(self.unit));
        if self.quantity == Quantity::Rate && !crate::base::check::RATES.contains(&value) {
            return Err(column
                .refuse(row, ErrorCode::OutOfRange, "a rate from -20% to 50%")
                .between(-0.2, 0.5));
        }
        Ok(Some(value))
    }
}

/// What the cells without a unit of their own look like.
#[derive(Default)]
struct Evidence {
    largest: f64,
    decimals: i32,
    /// How many that are not zero lie below 0.1, from there to 100, and above.
    sizes: [usize; 3],
    marked: Option<Unit>,
}

impl Evidence {
    fn add(&mut self, cell: &str) {
        match Written::plain(cell) {
            Some(Written { unit: Some(unit), .. }) => self.marked = Some(unit),
            Some(written) => {
                let size = written.in_unit(Unit::Decimal).abs();
                self.largest = self.largest.max(size);
                self.decimals = self.decimals.max(written.decimals());
                self.sizes[usize::from(size >= 0.1) + usize::from(size > 100.0)] +=
                    usize::from(size > 0.0);
            }
            None => {}
        }
    }

    fn unit(&self, quantity: Quantity, headings: &str) -> Option<Unit> {
        let [small, middling, large] = self.sizes;
        let says = |words: &[&str]| words.iter().any(|word| headings.contains(word));
        // A spreadsheet stores 4.37% as 0.0437, even under a heading that says "%".
        let is_fine = self.decimals >= 4 && small > middling && self.largest <= 0.3;
        match quantity {
            _ if self.largest == 0.0 => Some(Unit::Percent),
            _ if says(&["bp"]) => Some(Unit::BasisPoints),
            Quantity::BlackVolatility if self.largest > 3.0 => Some(Unit::Percent),
            Quantity::BlackVolatility => Some(Unit::Decimal),
            Quantity::NormalVolatility if self.largest > 5.0 => Some(Unit::BasisPoints),
            Quantity::NormalVolatility => {
                Some(if self.largest > 0.05 { Unit::Percent } else { Unit::Decimal })
            }
            Quantity::Anything if large > small + middling => Some(Unit::Decimal),
            _ if self.largest > 0.3 => Some(self.marked.unwrap_or(Unit::Percent)),
            _ if is_fine => Some(Unit::Decimal),
            // FRED publishes these series in percent.
            _ if says(&["%", "percent", "pct", "dgs", "dtb"]) => Some(Unit::Percent),
            _ => None,
        }
    }
}
