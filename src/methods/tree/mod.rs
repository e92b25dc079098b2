//! Hull and White's trinomial tree, and its multinomial kin, with a layer on every date that matters.

mod cells;
mod induction;
mod lattice;
mod make_whole;
mod rate_options;

pub(super) use induction::{outcomes, price};
pub(super) use lattice::{Lattice, check_forward};
pub(crate) use rate_options::rate_options;
use serde::{Deserialize, Serialize};

use crate::base::{Result, check};

/// Settings of the trinomial tree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Tree {
    /// The least number of steps a year. Defaults to 48. A snowball takes one step a period.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps_per_year: Option<u32>,
}

/// Settings of the multinomial lattice, which steps from one date straight to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Multinomial {
    /// Nodes in one standard deviation of a step. A node has ten times as many branches. Defaults to 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes_per_deviation: Option<u32>,
}

impl Tree {
    /// Half as many steps as were asked for, and then all of them.
    pub(crate) fn steps(&self) -> Result<[Steps; 2]> {
        let per_year = check::whole("stepsPerYear", self.steps_per_year.unwrap_or(48), 2..=2000)?;
        Ok([1, 2]
            .map(|split| Steps::Trinomial { pairs_per_year: 0.5 * f64::from(per_year), split }))
    }
}

impl Multinomial {
    /// Half as many nodes as were asked for, and then all of them.
    pub(crate) fn steps(&self) -> Result<[Steps; 2]> {
        let density = f64::from(check::whole(
            "nodesPerDeviation",
            self.nodes_per_deviation.unwrap_or(3),
            1..=64,
        )?);
        Ok([0.5 * density, density].map(|density| Steps::Multinomial { density }))
    }
}

/// How time and rates are cut.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Steps {
    /// Steps come in pairs, so that the coarse tree has exactly half as many between any two dates.
    Trinomial { pairs_per_year: f64, split: usize },
    /// With this many nodes in a step's standard deviation.
    Multinomial { density: f64 },
}

impl Steps {
    /// One step between any two dates that are at most half a year apart.
    pub(crate) const TREE_BY_PERIODS: Self = Self::Trinomial { pairs_per_year: 2.0, split: 1 };

    pub(super) const MONTHLY: Self = Self::Trinomial { pairs_per_year: 6.0, split: 2 };

    fn within(self, years: f64) -> usize {
        match self {
            // The allowance keeps a leap day from adding a pair of steps.
            Self::Trinomial { pairs_per_year, split } => {
                split * ((0.99 * years * pairs_per_year).ceil() as usize).max(1)
            }
            Self::Multinomial { .. } => 1,
        }
    }

    /// With enough steps in the first `years` for the rate to have a smooth distribution by then.
    fn until_first_decision(self, years: f64) -> Self {
        match self {
            Self::Trinomial { pairs_per_year, split } => {
                let pairs_per_year = pairs_per_year.max(0.5 * pairs_per_year / years.max(1e-3));
                Self::Trinomial { pairs_per_year, split }
            }
            Self::Multinomial { .. } => self,
        }
    }

    /// Adds the time of each layer after the start of `span`, up to its end.
    fn cut(self, span: &[f64], times: &mut Vec<f64>) {
        let count = self.within(span[1] - span[0]);
        let step = (span[1] - span[0]) / count as f64;
        times.extend((1..count).map(|index| span[0] + index as f64 * step));
        times.push(span[1]);
    }

    /// The error, as a multiple of the gap to the coarse scheme, with room to spare. Halving a tree's
    /// step halves its error, and halving a lattice's spacing quarters it.
    pub(super) fn error_per_gap(self) -> f64 {
        if matches!(self, Self::Trinomial { .. }) { 2.0 } else { 0.6 }
    }

    /// An error in the chance of a call that this does not reliably beat.
    pub(super) fn typical_chance_error(self) -> f64 {
        match self {
            Self::Trinomial { pairs_per_year, .. } => 0.03 / pairs_per_year,
            Self::Multinomial { density } => 0.04 / (density * density),
        }
    }

    /// A relative error that this does not reliably beat.
    pub(super) fn typical_error(self) -> f64 {
        match self {
            Self::Trinomial { pairs_per_year, .. } => 2e-4 / pairs_per_year,
            Self::Multinomial { density } => 1e-4 / (density * density),
        }
    }
}
