//! Key rates, on paths that keep their stopping times.
//!
//! At the best rule a small change of rule gains nothing, so no rule is fitted again. All the shifts share each path's
//! normal numbers, and follow it only until it stops.

use serde::{Deserialize, Serialize};

use super::estimate::{ErrorRule, Estimate};
use super::simulated_run::Run;
use crate::base::Result;
use crate::market::Shift;
use crate::methods::monte_carlo::{REPLICATES, Simulation};
use crate::models::Tenor;

/// The groups of each replicate, where the price has so many. With no jump from one rule to another, fewer will do.
/// Each eight take the two sides of a shift evenly.
pub(super) fn groups(of_price: u32) -> u32 {
    (5 * of_price).div_ceil(8).next_multiple_of(8)
}

/// A shift of the curve, at a spread that is not the market's.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct ShiftAt {
    pub(super) spread: Option<f64>,
    pub(super) shift: Shift,
}

pub(super) struct Slope {
    pub(super) at: ShiftAt,
    /// Under the opposite shift, and under the shift.
    pub(super) simulations: [Simulation; 2],
    /// Of the paths' losses, for each replicate.
    pub(super) sums: Vec<f64>,
}

impl Slope {
    /// `unshifted` is at the same spread.
    pub(super) fn new(at: ShiftAt, unshifted: &Run, tenors: &mut Vec<Tenor>) -> Result<Self> {
        let down = unshifted.shifted(at.shift.opposite(), tenors)?;
        let simulations = [down, unshifted.shifted(at.shift.clone(), tenors)?];
        Ok(Self { at, simulations, sums: vec![0.0; REPLICATES as usize] })
    }

    /// Half of what is lost from the opposite shift to the shift, once each replicate has so many `groups`.
    pub(super) fn loss(&self, groups: u32) -> Estimate {
        ErrorRule::StandardError.estimate(self.sums.iter().map(|sum| sum / f64::from(4 * groups)))
    }
}
