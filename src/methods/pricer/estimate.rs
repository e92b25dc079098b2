//! An approximate number, in a form that keeps its error through sums and differences.

use crate::math::statistics::{mean, variance};

/// What an estimate's samples are, and so how they give its error.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ErrorRule {
    /// From a fine grid and then a coarse one. The error is this multiple of their gap.
    Gap(f64),
    /// From each replicate of a simulation.
    StandardError,
    /// One value, with this bound on its error.
    Bound(f64),
}

#[derive(Clone, Debug)]
pub(crate) struct Estimate {
    samples: Vec<f64>,
    rule: ErrorRule,
    /// How far a perpetual's cut-off may have moved it, with the sign.
    pub(crate) cut_off: f64,
    /// An error that the samples do not show.
    hidden: f64,
}

impl ErrorRule {
    pub(crate) fn estimate(self, samples: impl IntoIterator<Item = f64>) -> Estimate {
        Estimate { samples: samples.into_iter().collect(), rule: self, cut_off: 0.0, hidden: 0.0 }
    }
}

impl Estimate {
    pub(crate) fn is_simulated(&self) -> bool {
        matches!(self.rule, ErrorRule::StandardError)
    }

    pub(crate) fn value(&self) -> f64 {
        if self.is_simulated() { mean(&self.samples) } else { self.samples[0] }
    }

    pub(crate) fn error(&self) -> f64 {
        let last = self.samples.len() - 1;
        self.cut_off.abs()
            + match self.rule {
                ErrorRule::Gap(multiple) => {
                    self.hidden + multiple * (self.samples[0] - self.samples[last]).abs()
                }
                ErrorRule::StandardError => {
                    (variance(&self.samples) / last as f64 + self.hidden * self.hidden).sqrt()
                }
                ErrorRule::Bound(error) => self.hidden + error,
            }
    }

    /// With a `hidden` error, which [`combine`](Self::combine) does not carry on.
    pub(crate) fn widened(self, hidden: f64) -> Self {
        Self { hidden: self.hidden + hidden, ..self }
    }

    /// Applies a linear `formula` to estimates of one kind.
    pub(crate) fn combine<const N: usize>(
        terms: [&Self; N],
        formula: impl Fn([f64; N]) -> f64,
    ) -> Self {
        let rule = match terms[0].rule {
            ErrorRule::Bound(_) => {
                let alone = |term: usize| {
                    std::array::from_fn(|each| if each == term { terms[term].error() } else { 0.0 })
                };
                ErrorRule::Bound((0..N).map(|term| formula(alone(term)).abs()).sum())
            }
            rule => rule,
        };
        let count = terms.iter().map(|term| term.samples.len()).min().unwrap_or(0);
        let samples = (0..count).map(|sample| formula(terms.map(|term| term.samples[sample])));
        Self { cut_off: formula(terms.map(|term| term.cut_off)), ..rule.estimate(samples) }
    }
}
