//! Range checks that word their own refusals.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::{Error, ErrorCode, Result, sort_by};

/// Interest rates, yields and spreads. The top is low enough to catch most percentages.
pub(crate) const RATES: RangeInclusive<f64> = -0.2..=0.5;

/// The longest life of a product, and the longest term of a quote.
pub(crate) const MAX_YEARS: f64 = 101.0;

/// The most days in a history: every day from 1900 to 2199.
pub(crate) const MAX_DAYS: usize = 110_000;

pub(crate) fn number(field: &str, value: f64, range: RangeInclusive<f64>) -> Result<f64> {
    in_range(field, value, range, "")
}

/// As [`number`], for a quantity that people write as a percentage.
pub(crate) fn decimal(field: &str, value: f64, range: RangeInclusive<f64>) -> Result<f64> {
    in_range(field, value, range, ", as a decimal (0.04 is 4%)")
}

pub(crate) fn rate(field: &str, value: f64) -> Result<f64> {
    decimal(field, value, RATES)
}

/// A term in years, of at least about a day.
pub(crate) fn term(field: &str, years: f64) -> Result<f64> {
    number(field, years, 0.002..=MAX_YEARS)
}

/// Years from zero on, each later than the last.
pub(crate) fn increasing(field: &str, years: &[f64]) -> Result<()> {
    for (index, value) in years.iter().enumerate() {
        let earliest = index.checked_sub(1).map_or(0.0, |before| years[before] + 0.001);
        number(&format!("{field}.{index}"), *value, earliest..=2.0 * MAX_YEARS)?;
    }
    Ok(())
}

pub(crate) fn whole(field: &str, value: u32, range: RangeInclusive<u32>) -> Result<u32> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (min, max) = range.into_inner();
    let accepted = format!("a whole number from {min} to {max}");
    Err(Error::new(ErrorCode::OutOfRange, field, value, accepted).between(min, max))
}

/// Payments a year, such that a period is a whole number of months.
pub(crate) fn frequency(field: &str, per_year: u32) -> Result<u32> {
    if matches!(per_year, 1 | 2 | 3 | 4 | 6 | 12) {
        return Ok(per_year);
    }
    Err(Error::new(ErrorCode::UnknownChoice, field, per_year, "1, 2, 3, 4, 6 or 12"))
}

/// As [`frequency`], or zero for simple interest.
pub(crate) fn frequency_or_zero(field: &str, per_year: u32) -> Result<u32> {
    let refusal =
        |_| Error::new(ErrorCode::UnknownChoice, field, per_year, "0, 1, 2, 3, 4, 6 or 12");
    if per_year == 0 { Ok(0) } else { frequency(field, per_year).map_err(refusal) }
}

pub(crate) fn length(field: &str, length: usize, range: RangeInclusive<usize>) -> Result<()> {
    if range.contains(&length) {
        return Ok(());
    }
    let (min, max) = range.into_inner();
    let (value, accepted) = (format!("a list of {length}"), format!("{min} to {max} entries"));
    Err(Error::new(ErrorCode::WrongLength, field, value, accepted).between(min, max))
}

/// Checks each entry of the list `field` into a key and a value, and sorts by the key, which the
/// request calls `key_name`. Two entries with one key are refused.
pub(crate) fn sorted<Entry, Key: PartialOrd + Copy + Into<Value>, T>(
    field: &str,
    key_name: &str,
    entries: &[Entry],
    mut check: impl FnMut(&Entry) -> Result<(Key, T)>,
) -> Result<Vec<(Key, T)>> {
    let mut checked = Vec::with_capacity(entries.len());
    for (index, entry) in entries.iter().enumerate() {
        let (key, value) = check(entry).map_err(|error| error.within(index).within(field))?;
        checked.push((key, index, value));
    }
    sort_by(&mut checked, |entry| entry.0);
    if let Some([_, (key, index, _)]) = checked.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let path = format!("{field}.{index}.{key_name}");
        return Err(Error::new(ErrorCode::Duplicate, path, *key, "each to be listed once"));
    }
    Ok(checked.into_iter().map(|(key, _, value)| (key, value)).collect())
}

fn in_range(field: &str, value: f64, range: RangeInclusive<f64>, hint: &str) -> Result<f64> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (min, max) = range.into_inner();
    // JSON has no NaN or infinity.
    let shown = if value.is_finite() { Value::from(value) } else { value.to_string().into() };
    let accepted = format!("a number from {min} to {max}{hint}");
    Err(Error::new(ErrorCode::OutOfRange, field, shown, accepted).between(min, max))
}
