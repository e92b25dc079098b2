//! The risk of a single call, by the COS method.

use serde::Serialize;

use super::{BASIS_POINTS, Terms};
use crate::math::{exp, ln_1p};
use crate::methods::{Cos, Payoff, Solution};

const FEWEST_TERMS: usize = 32;
const MOST_TERMS: usize = 1 << 16;

/// Terms times dates, in one solution.
const MOST_WORK: usize = 1 << 21;

/// The risk of one call, from one starting yield.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RiskAtYield {
    /// The bond's yield.
    #[serde(rename = "yield")]
    pub starting_yield: f64,
    /// The expected shortfall at the horizon, in basis points of what was promised.
    pub risk_bp: f64,
    /// The error estimate of `riskBp`.
    pub error_bp: f64,
    /// One for each call date.
    pub critical_yields: Vec<CriticalYield>,
}

/// The market yield below which a call costs the holder most.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CriticalYield {
    /// The call date, in years from issue.
    pub years: f64,
    /// The yield.
    #[serde(rename = "yield")]
    pub critical_yield: f64,
}

/// Doubles the terms until two solutions agree, and remembers how many that took.
pub(crate) struct OneCall<'a> {
    terms: &'a Terms,
    tolerance_bp: f64,
    /// With `FEWEST_TERMS`, twice that, and so on.
    expansions: Vec<Cos>,
    /// The coarser of the two that last agreed.
    level: usize,
}

impl<'a> OneCall<'a> {
    pub(crate) fn new(terms: &'a Terms, tolerance_bp: f64) -> Self {
        Self { terms, tolerance_bp, expansions: Vec::new(), level: 0 }
    }

    pub(crate) fn risk(&mut self, start: f64) -> RiskAtYield {
        let dates = self.terms.dates(0);
        let mut coarse = self.solve(self.level, start);
        loop {
            let fine = self.solve(self.level + 1, start);
            let error_bp =
                BASIS_POINTS * (fine.value - coarse.value).abs() + 0.1 * self.tolerance_bp;
            let moves = fine
                .boundaries
                .iter()
                .zip(&coarse.boundaries)
                .map(|(a, b)| start * (exp(*a) - exp(*b)).abs());
            // A critical yield moves the risk only to second order, so it gets ten times the room.
            let is_accurate =
                error_bp.max(0.1 * BASIS_POINTS * moves.fold(0.0, f64::max)) <= self.tolerance_bp;
            let next = FEWEST_TERMS << (self.level + 2);
            if is_accurate || next > MOST_TERMS || next * dates.count > MOST_WORK {
                let critical = |(date, x): (usize, &f64)| CriticalYield {
                    years: dates.time(date),
                    critical_yield: start * exp(*x),
                };
                let critical_yields = fine.boundaries.iter().enumerate().map(critical).collect();
                return RiskAtYield {
                    starting_yield: start,
                    risk_bp: BASIS_POINTS * fine.value.max(0.0),
                    error_bp,
                    critical_yields,
                };
            }
            (coarse, self.level) = (fine, self.level + 1);
        }
    }

    fn solve(&mut self, level: usize, start: f64) -> Solution {
        let (Terms { levy, horizon, .. }, dates) = (self.terms, self.terms.dates(0));
        while self.expansions.len() <= level {
            // The expansion reflects a path that leaves its range, which costs far less than losing it.
            let range = levy.range(dates.last(), self.tolerance_bp / BASIS_POINTS);
            self.expansions.push(Cos::new(
                levy,
                dates,
                0.0,
                range,
                FEWEST_TERMS << self.expansions.len(),
            ));
        }
        self.expansions[level].solve(&|date| shortfall(start, horizon - dates.time(date)))
    }
}

/// `1 − ((1 + r₀·eˣ)/(1 + r₀))^years` by the binomial series, which converges for any `years` since r₀ < 1.
fn shortfall(start: f64, years: f64) -> Payoff {
    let mut term = -exp(-years * ln_1p(start));
    let mut coefficients = vec![1.0 + term];
    for power in 1..400 {
        let power = f64::from(power);
        term *= start * (years - power + 1.0) / power;
        if term.abs() < 1e-16 && power > years * start {
            break;
        }
        coefficients.push(term);
    }
    Payoff { coefficients, zero_at: 0.0 }
}
