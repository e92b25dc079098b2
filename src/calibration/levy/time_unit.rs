//! From changes between dates to changes over a year.

use serde::{Deserialize, Serialize};
use statrs::statistics::Statistics;

use crate::base::{Warning, WarningCode};
use crate::math::ln;
use crate::models::Process;
use crate::time::Date;

/// How many of a series' changes make a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum TimeUnit {
    /// One, as the published tables assume. For a weekly series that is far too few.
    Observation,
    /// As many as there are dates in a year. Too many if successive changes tend to cancel.
    Calendar,
    /// As many as give the dispersion that the series shows over one year.
    OneYearDispersion,
}

/// The annual volatility under each [`TimeUnit`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Volatilities {
    /// That of one change.
    pub observation: f64,
    /// That times the root of the dates in a year.
    pub calendar: f64,
    /// That of changes over one year. Absent for a series of under two years.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub one_year_dispersion: Option<f64>,
}

impl Volatilities {
    pub(super) fn of(series: &[(Date, f64)], changes: &[f64]) -> Self {
        let years = f64::from(series[0].0.days_until(series[series.len() - 1].0)) / 365.25;
        let over_a_year = |&(date, value): &(Date, f64)| {
            let wanted = date.add_months(12);
            let next = series.partition_point(|day| day.0 < wanted);
            let distance = |day: &&(Date, f64)| wanted.days_until(day.0).abs();
            let nearest = series[next.saturating_sub(1)..]
                .iter()
                .take(2)
                .min_by_key(distance)
                .filter(|day| distance(day) <= 31)?;
            Some(ln(nearest.1 / value))
        };
        let annual: Vec<f64> = series.iter().filter_map(over_a_year).collect();
        let observation = changes.population_std_dev();
        Self {
            observation,
            calendar: observation * (changes.len() as f64 / years).sqrt(),
            one_year_dispersion: (years >= 2.0 && annual.len() >= 10)
                .then(|| annual.population_std_dev())
                .filter(|found| *found > 1e-9),
        }
    }

    pub(super) fn usable(&self, wanted: TimeUnit, warnings: &mut Vec<Warning>) -> TimeUnit {
        if wanted == TimeUnit::OneYearDispersion && self.one_year_dispersion.is_none() {
            let message = "The series has too few changes over a year to measure, so it was scaled by the calendar.";
            warnings.push(Warning::new(WarningCode::ScaledByCalendar, "timeUnit", message));
            return TimeUnit::Calendar;
        }
        wanted
    }

    /// How many changes of `process` make a year.
    pub(super) fn units(&self, unit: TimeUnit, process: &Process) -> f64 {
        match (unit, self.one_year_dispersion) {
            (TimeUnit::Observation, _) => 1.0,
            (TimeUnit::OneYearDispersion, Some(observed)) => {
                observed * observed / process.variance()
            }
            _ => (self.calendar * self.calendar) / (self.observation * self.observation),
        }
    }
}
