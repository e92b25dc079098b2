//! Simulation of any payoff under any model that offers paths, with exercise by least squares.
//!
//! Paths are dealt among [`REPLICATES`] independent samples, and every standard error comes from the
//! spread of their means. That stays honest for Sobol points, whose paths are not independent.

mod accumulator;
mod dual;
mod normals;
mod payoffs;
mod policy;
mod simulation;
mod training;

pub(super) use accumulator::{Accumulator, REPLICATES, Sums};
pub(super) use normals::fill_plain;
pub(super) use payoffs::{OptionPayoff, Payoff, SecurityPayoff};
pub(super) use policy::ExerciseRule;
use serde::{Deserialize, Serialize};
pub(super) use simulation::Simulation;
pub(super) use training::Training;

use crate::base::{Result, check};

/// Settings of the simulation. The same settings give the same digits on any machine.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct MonteCarlo {
    /// Rounded up to a multiple of 128. Defaults to 32,768. With `targetError` it is the most, and defaults to 2,097,152.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paths: Option<u32>,
    /// Stops once the price's standard error is below this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_error: Option<f64>,
    /// Defaults to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u32>,
    /// Defaults to `sobol`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sequence: Option<Sequence>,
    /// Pairs each path with its mirror image. Defaults to true for pseudo-random numbers only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub antithetic: Option<bool>,
    /// Corrects by the errors in simulated zero-coupon bonds. Defaults to true.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control_variates: Option<bool>,
    /// Other paths, on which the exercise rule is fitted. Defaults to 8,192, or fewer for many dates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub training_paths: Option<u32>,
    /// Defaults to `polynomial`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Basis>,
    /// The basis's highest total degree, from 1 to 4. Defaults to 3.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u32>,
    /// Also bounds the price from the other side, by the method of Andersen and Broadie.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dual_bound: Option<DualBound>,
    /// For stochastic HJM, whose variance needs short steps. Defaults to 24.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps_per_year: Option<u32>,
}

/// Where the random numbers come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Sequence {
    /// Scrambled Sobol points, through a Brownian bridge.
    Sobol,
    /// ChaCha.
    PseudoRandom,
}

/// The functions that the exercise rule is regressed on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Basis {
    /// Powers.
    Polynomial,
    /// Laguerre polynomials weighted by `e^(−x/2)`.
    Laguerre,
}

/// The size of the nested simulation behind a dual bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct DualBound {
    /// Defaults to 128.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outer_paths: Option<u32>,
    /// From each exercise date of each outer path. Too few widen the bound. Defaults to 256.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inner_paths: Option<u32>,
}

/// A checked [`MonteCarlo`]. Paths are counted in groups of four.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// In each replicate.
    pub(crate) groups: u32,
    pub(crate) target_error: Option<f64>,
    pub(crate) seed: u32,
    sequence: Sequence,
    antithetic: bool,
    pub(crate) control_variates: bool,
    training_paths: Option<u32>,
    basis: Basis,
    degree: usize,
    pub(crate) dual: Option<DualSize>,
    pub(crate) steps_per_year: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct DualSize {
    pub(crate) outer_paths: u32,
    pub(crate) inner_groups: u32,
}

impl MonteCarlo {
    pub(crate) fn resolve(&self) -> Result<Settings> {
        let usual_paths = if self.target_error.is_some() { 1 << 21 } else { 1 << 15 };
        let sequence = self.sequence.unwrap_or(Sequence::Sobol);
        let dual = |dual: DualBound| {
            let (outer, inner) = (dual.outer_paths.unwrap_or(128), dual.inner_paths.unwrap_or(256));
            Ok(DualSize {
                outer_paths: check::whole("dualBound.outerPaths", outer, 16..=50_000)?,
                inner_groups: check::whole("dualBound.innerPaths", inner, 32..=50_000)?.div_ceil(4),
            })
        };
        Ok(Settings {
            groups: check::whole("paths", self.paths.unwrap_or(usual_paths), 100..=100_000_000)?
                .div_ceil(4 * REPLICATES),
            target_error: self
                .target_error
                .map(|error| check::number("targetError", error, 1e-6..=100.0))
                .transpose()?,
            seed: self.seed.unwrap_or(1),
            sequence,
            antithetic: self.antithetic.unwrap_or(sequence == Sequence::PseudoRandom),
            control_variates: self.control_variates.unwrap_or(true),
            training_paths: self
                .training_paths
                .map(|paths| check::whole("trainingPaths", paths, 256..=1_000_000))
                .transpose()?,
            basis: self.basis.unwrap_or(Basis::Polynomial),
            degree: check::whole("degree", self.degree.unwrap_or(3), 1..=4)? as usize,
            dual: self.dual_bound.map(dual).transpose()?,
            steps_per_year: check::whole(
                "stepsPerYear",
                self.steps_per_year.unwrap_or(24),
                1..=1000,
            )?,
        })
    }
}
