//! Backward induction under Hull-White, from one decision to the next.
//!
//! Between decisions the factor is Gaussian, so a step is one integral. On an even grid the
//! trapezoid rule does that integral to near machine precision, as long as the integrand is smooth.
//! It is not smooth at the exercise boundary, so the value is kept in smooth [`pieces`], and each
//! piece is integrated up to the boundary with the weights of [`stencil`].

mod gaussian_sum;
mod induction;
mod pieces;
mod stages;
mod stencil;

pub(super) use gaussian_sum::Scratch;
pub(super) use induction::{outcomes, price};
pub(super) use pieces::Pieces;
use serde::{Deserialize, Serialize};
pub(super) use stages::{Plan, Stage};

use super::Timeline;
use crate::base::{Result, check};

/// Settings of the quadrature.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Quadrature {
    /// The grid is refined until the price's error estimate is below this. Defaults to 0.0001, and
    /// for a snowball to 0.005.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
}

impl Quadrature {
    pub(crate) fn tolerance(&self, usual: f64) -> Result<f64> {
        check::number("tolerance", self.tolerance.unwrap_or(usual), 1e-9..=1.0)
    }
}

/// How fine the grids are.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Level(usize);

impl Level {
    pub(super) const FINEST: Self = Self(8);

    pub(super) const FIRST_FOR_SNOWBALLS: Self = Self(2);
    pub(super) const LAST_FOR_SNOWBALLS: Self = Self(6);

    /// Where refinement starts. The kink at a boundary flattens as decisions crowd together, so a
    /// dense schedule does with coarser grids.
    pub(super) fn first(timeline: &Timeline) -> Self {
        let is_dense = timeline.decisions.len() as f64 > 24.0 * timeline.end;
        Self(if is_dense { 0 } else { 2 })
    }

    pub(super) fn finer(self) -> Self {
        Self(self.0 + 1)
    }

    /// The gap between nodes, in standard deviations of a step.
    pub(super) fn spacing(self) -> f64 {
        [0.9, 0.77, 0.65, 0.52, 0.41, 0.31, 0.23, 0.17, 0.12][self.0]
    }

    /// The chance that a path may have, in all, of leaving the grids or the kernels' reach.
    fn leak(self) -> f64 {
        [1e-7, 2e-8, 2e-7, 2e-8, 1e-9, 3e-11, 1e-12, 1e-13, 1e-14][self.0]
    }

    /// A relative error that this level does not reliably beat.
    pub(super) fn typical_error(self) -> f64 {
        [1e-6, 3e-7, 1e-6, 3e-7, 2e-8, 2e-9, 1e-10, 5e-12, 1e-12][self.0]
    }
}
