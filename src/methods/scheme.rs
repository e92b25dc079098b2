//! Choosing a method's fineness, and estimating its error.

use super::quadrature::{self, Level};
use super::{Method, Outcomes, Quadrature, Timeline, Tree, tree};
use crate::base::{Result, Warning, WarningCode, Within};
use crate::models::ShortRate;

/// A method at one fineness.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scheme {
    Quadrature(Level),
    Tree(tree::Steps),
}

impl Scheme {
    pub(crate) fn price(self, timeline: &Timeline, model: &ShortRate) -> Result<f64> {
        if timeline.decisions.is_empty() {
            return Ok(timeline.straight_price());
        }
        let price = match self {
            Self::Quadrature(level) => quadrature::price(timeline, &model.factor, level),
            Self::Tree(steps) => tree::price(timeline, model, steps),
        };
        Ok(timeline.bounded(price?))
    }

    pub(crate) fn outcomes(self, timeline: &Timeline, model: &ShortRate) -> Result<Outcomes> {
        match self {
            _ if timeline.decisions.is_empty() => Ok(Outcomes::blank(0)),
            Self::Quadrature(level) => quadrature::outcomes(timeline, &model.factor, level),
            Self::Tree(steps) => tree::outcomes(timeline, model, steps),
        }
    }
}

/// A checked method.
pub(crate) enum Choice {
    /// The quadrature, refined until it is this accurate.
    Tolerance(f64),
    /// A coarse scheme and a fine one.
    Fixed([Scheme; 2]),
}

/// A price, the scheme that gave it, and a coarser one against which errors are measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Converged {
    pub(crate) price: f64,
    pub(crate) coarse_price: f64,
    pub(crate) error: f64,
    pub(crate) fine: Scheme,
    pub(crate) coarse: Scheme,
}

impl Converged {
    pub(crate) fn find(
        method: Option<&Method>,
        timeline: &Timeline,
        model: &ShortRate,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        if model.is_lognormal {
            // A bond with no rights builds no tree, but the model is as wrong for its curve.
            for month in 0..(12.0 * timeline.end) as u32 {
                tree::check_forward(
                    &timeline.curve,
                    f64::from(month) / 12.0,
                    f64::from(month + 1) / 12.0,
                )?;
            }
        }
        match Self::check(method, model)? {
            Choice::Tolerance(tolerance) => {
                let found = Self::by_refinement(tolerance, timeline, model)?;
                if found.error > tolerance {
                    let message = format!(
                        "The error estimate is {:.1e} on the finest affordable grid.",
                        found.error
                    );
                    warnings.push(Warning::new(
                        WarningCode::ToleranceNotMet,
                        "method.tolerance",
                        message,
                    ));
                }
                Ok(found)
            }
            Choice::Fixed([coarse, fine]) => {
                let price = fine.price(timeline, model)?;
                Ok(Self::new(timeline, (coarse, coarse.price(timeline, model)?), (fine, price)))
            }
        }
    }

    /// Refuses a method that is invalid, or cannot serve the model.
    pub(crate) fn check(method: Option<&Method>, model: &ShortRate) -> Result<Choice> {
        let usual =
            if model.is_lognormal { Tree::default().into() } else { Quadrature::default().into() };
        let fixed = |steps: [tree::Steps; 2]| Choice::Fixed(steps.map(Scheme::Tree));
        match method.unwrap_or(&usual) {
            Method::Tree(settings) => settings.steps().map(fixed),
            other if model.is_lognormal => Err(other.unsupported("tree")),
            Method::Quadrature(settings) => settings.tolerance(1e-4).map(Choice::Tolerance),
            Method::Lattice(settings) => settings.steps().map(fixed),
            other => Err(other.unsupported("quadrature, tree or lattice")),
        }
        .within("method")
    }

    fn by_refinement(tolerance: f64, timeline: &Timeline, model: &ShortRate) -> Result<Self> {
        let at = |level| {
            let scheme = Scheme::Quadrature(level);
            scheme.price(timeline, model).map(|price| (scheme, price))
        };
        let first = Level::first(timeline);
        let mut level = first.finer();
        let mut found = Self::new(timeline, at(first)?, at(level)?);
        while found.error > tolerance && level < Level::FINEST {
            level = level.finer();
            // The only refusal that a finer grid can add is for its size.
            let Ok(finer) = at(level) else { break };
            found = Self::new(timeline, (found.fine, found.price), finer);
        }
        Ok(found)
    }

    fn new(timeline: &Timeline, coarse: (Scheme, f64), fine: (Scheme, f64)) -> Self {
        let mut found = Self {
            price: fine.1,
            coarse_price: coarse.1,
            error: 0.0,
            fine: fine.0,
            coarse: coarse.0,
        };
        if !timeline.decisions.is_empty() {
            // Two grids can agree by chance, so the estimate has a floor.
            let floor = match found.fine {
                Scheme::Quadrature(level) => level.typical_error() * fine.1,
                Scheme::Tree(steps) => {
                    let option = (timeline.straight_price() - fine.1).abs();
                    steps.typical_error() * (fine.1 + 10.0 * option)
                }
            };
            let least_gap =
                if matches!(found.fine, Scheme::Quadrature(_)) { 1.5 * floor } else { 0.0 };
            found.error = found.error_between(fine.1, coarse.1).max(least_gap) + floor;
        }
        found
    }

    /// The error of a figure from the fine scheme, given the same from the coarse one.
    pub(crate) fn error_between(&self, fine: f64, coarse: f64) -> f64 {
        match self.fine {
            // A level has about a sixth of the error of the last, so half the gap is generous.
            Scheme::Quadrature(_) => 0.5 * (fine - coarse).abs(),
            Scheme::Tree(steps) => steps.error_per_gap() * (fine - coarse).abs(),
        }
    }
}
