//! The piecewise-constant volatility structures of Brigo and Mercurio.

use serde::{Deserialize, Serialize};

use crate::base::tagged::tagged_enum;
use crate::base::{Result, Within, check};
use crate::models::VolatilityStep;

pub(super) const HIGHEST: f64 = 3.0;

tagged_enum! {
    /// Each forward's relative volatility through time. A forward belongs to the step in which it is paid.
    pub enum ForwardVolatility by "kind" {
        /// The same for every forward at all times.
        "flat" => Flat(FlatVolatility),
        /// One for each forward.
        "byForward" => ByForward(ByForward),
        /// It depends on the time left until the forward is fixed.
        "byTimeToFixing" => ByTimeToFixing(ByTimeToFixing),
        /// One for each forward, times a factor for the date.
        "byForwardAndTime" => ByForwardAndTime(ByForwardAndTime),
        /// One for each forward, times a factor for the time left.
        "byForwardAndTimeToFixing" => ByForwardAndTimeToFixing(ByForwardAndTimeToFixing),
        /// One for each forward and date.
        "table" => Table(VolatilityTable),
    }
}

/// Declares a structure from its documented fields.
macro_rules! structure {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_meta])* pub $field: $type,)+
        }

        impl $name {
            /// The structure with these values.
            pub fn new($($field: $type),+) -> Self {
                Self { $($field),+ }
            }
        }
    };
}

pub(super) use structure;

structure! {
    /// One volatility.
    FlatVolatility {
        /// The volatility, as a decimal.
        value: f64,
    }
}

structure! {
    /// A volatility for each forward.
    ByForward {
        /// By the year in which the forward is paid.
        steps: Vec<VolatilityStep>,
    }
}

structure! {
    /// A volatility for each time left.
    ByTimeToFixing {
        /// By the years until the forward is fixed.
        steps: Vec<VolatilityStep>,
    }
}

structure! {
    /// A volatility for each forward, times a factor for the date.
    ByForwardAndTime {
        /// By the year in which the forward is paid.
        steps: Vec<VolatilityStep>,
        /// The factor, by years from today.
        shape: Vec<VolatilityStep>,
    }
}

structure! {
    /// A volatility for each forward, times a factor for the time left.
    ByForwardAndTimeToFixing {
        /// By the year in which the forward is paid.
        steps: Vec<VolatilityStep>,
        /// The factor, by the years until the forward is fixed.
        shape: Vec<VolatilityStep>,
    }
}

structure! {
    /// A volatility for each forward and date.
    VolatilityTable {
        /// The ends of the steps, in increasing order, for both rows and columns.
        years: Vec<f64>,
        /// A row for each step of forwards, with a value for each step of time. A row's last value goes on.
        rows: Vec<Vec<f64>>,
    }
}

type Steps = Vec<(f64, f64)>;

/// Every structure, as rows by forward of steps in time, times steps in the time left.
#[derive(Clone, Debug)]
pub(crate) struct Surface {
    rows: Vec<(f64, Steps)>,
    by_time_left: Steps,
    /// Added to every volatility, for vega.
    pub(crate) bump: f64,
}

/// The step that `years` is in.
fn step_at<T>(steps: &[(f64, T)], years: f64) -> &T {
    &steps[steps.partition_point(|step| step.0 < years).min(steps.len() - 1)].1
}

impl Surface {
    /// The variance from `start` to `end` of the forward that is fixed and paid at these times.
    pub(crate) fn variance(&self, (fixed, paid): (f64, f64), start: f64, end: f64) -> f64 {
        // The allowance keeps leap days from moving a forward to the next step.
        let row = step_at(&self.rows, paid * 0.997 - 0.01);
        let parts = (4.0 * (end - start) - 0.1).ceil().max(1.0);
        let part = |index: u32| {
            let time = start + (f64::from(index) + 0.5) * (end - start) / parts;
            let volatility = (step_at(row, time) * step_at(&self.by_time_left, fixed - time)
                + self.bump)
                .max(0.0);
            volatility * volatility
        };
        (0..parts as u32).map(part).sum::<f64>() * (end - start) / parts
    }
}

impl ForwardVolatility {
    /// The steps that caps determine, if they determine any.
    pub(crate) fn steps_mut(&mut self) -> Option<&mut Vec<VolatilityStep>> {
        match self {
            Self::ByForward(ByForward { steps })
            | Self::ByTimeToFixing(ByTimeToFixing { steps })
            | Self::ByForwardAndTime(ByForwardAndTime { steps, .. })
            | Self::ByForwardAndTimeToFixing(ByForwardAndTimeToFixing { steps, .. }) => Some(steps),
            Self::Flat(_) | Self::Table(_) => None,
        }
    }

    pub(crate) fn resolve(&self) -> Result<Surface> {
        let checked =
            |field, steps: &[VolatilityStep]| VolatilityStep::checked(field, steps, HIGHEST);
        let level = |value: f64| vec![(0.0, value)];
        let scaled = |steps: Steps, shape: Steps| {
            let row = |(until, value): (f64, f64)| {
                (until, shape.iter().map(|(end, factor)| (*end, factor * value)).collect())
            };
            steps.into_iter().map(row).collect()
        };
        let (rows, by_time_left) = match self {
            Self::Flat(flat) => (
                vec![(0.0, level(check::decimal("value", flat.value, 0.0..=HIGHEST)?))],
                level(1.0),
            ),
            Self::ByForward(each) => {
                (scaled(checked("steps", &each.steps)?, level(1.0)), level(1.0))
            }
            Self::ByTimeToFixing(each) => (vec![(0.0, level(1.0))], checked("steps", &each.steps)?),
            Self::ByForwardAndTime(each) => {
                (scaled(checked("steps", &each.steps)?, checked("shape", &each.shape)?), level(1.0))
            }
            Self::ByForwardAndTimeToFixing(each) => {
                (scaled(checked("steps", &each.steps)?, level(1.0)), checked("shape", &each.shape)?)
            }
            Self::Table(table) => (table.checked()?, level(1.0)),
        };
        Ok(Surface { rows, by_time_left, bump: 0.0 })
    }
}

impl VolatilityTable {
    fn checked(&self) -> Result<Vec<(f64, Steps)>> {
        check_grid(&self.years, &self.rows, 1, 0.0..=HIGHEST)?;
        let row = |(until, values): (&f64, &Vec<f64>)| {
            (*until, self.years.iter().copied().zip(values.iter().copied()).collect())
        };
        Ok(self.years.iter().zip(&self.rows).map(row).collect())
    }
}

/// Checks increasing `years`, with a row for each of at least `shortest` values within `range`.
pub(super) fn check_grid(
    years: &[f64],
    rows: &[Vec<f64>],
    shortest: usize,
    range: std::ops::RangeInclusive<f64>,
) -> Result<()> {
    check::length("years", years.len(), 1..=200)?;
    check::increasing("years", years)?;
    check::length("rows", rows.len(), years.len()..=years.len())?;
    for (index, row) in rows.iter().enumerate() {
        check::length("", row.len(), shortest..=years.len()).within(index).within("rows")?;
        for (column, value) in row.iter().enumerate() {
            check::number("", *value, range.clone()).within(column).within(index).within("rows")?;
        }
    }
    Ok(())
}
