//! Hull and White's trinomial tree, with a layer on every date that matters.

mod induction;
mod lattice;

pub(super) use induction::{outcomes, price};
pub(super) use lattice::check_forward;
use serde::{Deserialize, Serialize};

use crate::base::{Result, check};

/// Settings of the trinomial tree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Tree {
    /// The least number of steps a year. Defaults to 48.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps_per_year: Option<u32>,
}

impl Tree {
    /// Half as many steps as were asked for, and then all of them.
    pub(super) fn steps(&self) -> Result<[Steps; 2]> {
        let per_year = check::whole("stepsPerYear", self.steps_per_year.unwrap_or(48), 2..=2000)?;
        Ok([1, 2].map(|split| Steps { pairs_per_year: 0.5 * f64::from(per_year), split }))
    }
}

/// How time is cut. Steps come in pairs, so that the coarse tree has exactly half as many between
/// any two dates, however close.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steps {
    pairs_per_year: f64,
    split: usize,
}

impl Steps {
    fn within(self, years: f64) -> usize {
        // The allowance keeps a leap day from adding a pair of steps.
        self.split * ((0.99 * years * self.pairs_per_year).ceil() as usize).max(1)
    }

    /// A relative error that the tree does not reliably beat.
    pub(super) fn typical_error(self) -> f64 {
        2e-4 / self.pairs_per_year
    }
}
