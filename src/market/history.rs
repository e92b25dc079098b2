//! Rates through time.

use serde::{Deserialize, Serialize};

use super::RatePoint;
use crate::base::{Result, check};
use crate::time::Date;

/// One day's value of a series.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Observation {
    /// The day.
    pub date: Date,
    /// The value. A rate is a decimal.
    pub value: f64,
}

/// One day's par yields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DatedCurve {
    /// The day.
    pub date: Date,
    /// The yields quoted that day, as a `par` curve takes them.
    pub points: Vec<RatePoint>,
}

impl Observation {
    /// `value` on `date`.
    pub fn new(date: Date, value: f64) -> Self {
        Self { date, value }
    }

    /// The rates of the list `field`, in order of date.
    pub(crate) fn checked(field: &str, series: &[Self]) -> Result<Vec<(Date, f64)>> {
        check::length(field, series.len(), 0..=check::MAX_DAYS)?;
        check::sorted(field, "date", series, |day| Ok((day.date, check::rate("value", day.value)?)))
    }
}

/// A floating rate through time. Each value holds until the next.
#[derive(Clone, Debug)]
pub(crate) struct Fixings(Vec<Observation>);

impl Fixings {
    pub(crate) fn new(field: &str, fixings: &[Observation]) -> Result<Self> {
        let sorted = Observation::checked(field, fixings)?;
        Ok(Self(sorted.into_iter().map(|(date, value)| Observation { date, value }).collect()))
    }

    /// These, but with `past` in their place from its first day to `today`.
    pub(crate) fn with_past(&self, past: &Self, today: Date) -> Self {
        let past = &past.0[..past.0.partition_point(|fixing| fixing.date <= today)];
        let Some((first, last)) = past.first().zip(past.last()) else { return self.clone() };
        let date = today.max(last.date.add_days(1));
        let resumed = self.latest(date).map(|fixing| Observation { date, ..fixing });
        let before = self.0.iter().take_while(|fixing| fixing.date < first.date);
        let after = self.0.iter().skip_while(|fixing| fixing.date <= date);
        Self(before.chain(past).chain(&resumed).chain(after).copied().collect())
    }

    /// The latest on or before `date`.
    pub(crate) fn latest(&self, date: Date) -> Option<Observation> {
        self.0[..self.0.partition_point(|fixing| fixing.date <= date)].last().copied()
    }
}
