//! Backward induction under Hull-White, from one decision to the next.
//!
//! Between decisions the factor is Gaussian, so a step is one integral. On an even grid the
//! trapezoid rule does that integral to near machine precision, as long as the integrand is smooth.
//! It is not smooth at the exercise boundary, so the value is kept in smooth [`pieces`], and each
//! piece is integrated up to the boundary with the weights of [`stencil`].

mod claims;
mod conditional;
mod coupon_rates;
pub(super) mod daily;
mod floating;
mod gaussian_sum;
mod induction;
mod interest;
mod pieces;
mod policy;
mod ranges;
mod refinancing;
mod resets;
mod solve;
mod stages;
mod stencil;
mod thinning;
pub(super) mod two_factor;

pub(super) use claims::{Claim, claims};
pub(super) use coupon_rates::index_on;
pub(super) use gaussian_sum::{Kernel, Scratch};
pub(super) use interest::obstacle;
pub(super) use pieces::{Crossing, Pieces};
pub(super) use policy::Policy;
pub(super) use ranges::{RangeDay, expected_days};
use serde::{Deserialize, Serialize};
pub(super) use solve::{
    error_of_past, error_of_ranges, forward_rates, outcomes, prices, solve, starts_coarse,
};
pub(super) use stages::{BOUNDARY_MARGIN, Plan, Reach, Stage, Stop};

use super::schedule::PricingSchedule;
use crate::base::{Result, check};

/// Settings of the quadrature.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Quadrature {
    /// The grid is refined until the price's error estimate is below this. Defaults to 0.0001. For
    /// ranges, targets, snowballs, and floating bonds that are perpetual or have daily rights, it is 0.005.
    /// For a ratchet it is 0.02.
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

struct Fineness {
    /// The gap between nodes, in standard deviations of a step.
    spacing: f64,
    /// The chance that a path may have, in all, of leaving the grids or passing a kernel's cutoff.
    tail_mass: f64,
    /// A relative error that this level does not reliably beat.
    typical_error: f64,
}

/// Each spacing cuts the error at the boundary to about a sixth, and each tail mass is well under that
/// error. Only dense schedules use the first two. Their kinks are flat, so they are as accurate there as
/// a sparse schedule is on the next two.
const LEVELS: [Fineness; 9] = [
    Fineness { spacing: 0.9, tail_mass: 1e-7, typical_error: 1e-6 },
    Fineness { spacing: 0.77, tail_mass: 2e-8, typical_error: 3e-7 },
    Fineness { spacing: 0.65, tail_mass: 2e-7, typical_error: 1e-6 },
    Fineness { spacing: 0.52, tail_mass: 2e-8, typical_error: 3e-7 },
    Fineness { spacing: 0.41, tail_mass: 1e-9, typical_error: 2e-8 },
    Fineness { spacing: 0.31, tail_mass: 3e-11, typical_error: 2e-9 },
    Fineness { spacing: 0.23, tail_mass: 1e-12, typical_error: 1e-10 },
    Fineness { spacing: 0.17, tail_mass: 1e-13, typical_error: 5e-12 },
    Fineness { spacing: 0.12, tail_mass: 1e-14, typical_error: 1e-12 },
];

impl Level {
    pub(super) const FIRST_DENSE: Self = Self(0);
    pub(super) const FIRST_SPARSE: Self = Self(2);
    /// A snowball's coupons add a dimension, so it stops sooner.
    pub(super) const LAST_WITH_COUPONS: Self = Self(6);
    pub(super) const LAST: Self = Self(LEVELS.len() - 1);

    /// Where refinement starts. The kink at a boundary flattens as decisions crowd together, so a
    /// dense schedule does with coarser grids. The one at a make-whole price's floor does not.
    pub(super) fn first(schedule: &PricingSchedule) -> Self {
        let is_dense = schedule.decisions.len() as f64 > 24.0 * schedule.end;
        if (is_dense && schedule.make_whole.is_none()) || starts_coarse(schedule) {
            Self::FIRST_DENSE
        } else {
            Self::FIRST_SPARSE
        }
    }

    pub(super) fn finer(self) -> Self {
        Self(self.0 + 1)
    }

    pub(super) fn spacing(self) -> f64 {
        LEVELS[self.0].spacing
    }

    pub(super) fn typical_error(self) -> f64 {
        LEVELS[self.0].typical_error
    }
}
