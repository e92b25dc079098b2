//! Choosing a snowball's method, and estimating its error.

use super::{SnowballProblem, Solution, WithAndWithout};
use crate::base::{Error, ErrorCode, Result};
use crate::methods::Method;
use crate::methods::quadrature::Level;
use crate::methods::tree::Steps;
use crate::models::ShortRate;

const USUAL_TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug)]
pub(in crate::methods) enum Solver {
    /// To this tolerance.
    Quadrature(f64),
    /// A coarse lattice and a fine one.
    Lattice([Steps; 2]),
    /// Its steps are the periods and cannot be refined, so a better method measures its error.
    Tree,
}

impl Solver {
    /// `None` if the note is to be simulated.
    pub(in crate::methods) fn choose(
        method: Option<&Method>,
        problem: std::result::Result<SnowballProblem, &str>,
    ) -> Result<Option<Self>> {
        let suits_quadrature = problem.as_ref().is_ok_and(SnowballProblem::suits_quadrature);
        let solver = match (method, problem) {
            (None, _) => return Ok(suits_quadrature.then_some(Self::Quadrature(USUAL_TOLERANCE))),
            (Some(method), Err(obstacle)) => {
                Err(method.unsupported(&format!("monteCarlo, since the note has {obstacle}")))
            }
            (Some(Method::Quadrature(settings)), _) if suits_quadrature => {
                settings.tolerance(USUAL_TOLERANCE).map(Self::Quadrature)
            }
            (Some(Method::Lattice(settings)), _) => settings.steps().map(Self::Lattice),
            (Some(Method::Tree(settings)), _) => {
                settings.steps_per_year.map_or(Ok(Self::Tree), |steps| {
                    let accepted = "none for a snowball, whose tree has one step a period";
                    Err(Error::new(ErrorCode::Conflict, "stepsPerYear", steps, accepted))
                })
            }
            (Some(method), _) => Err(method.unsupported("lattice, tree or monteCarlo")),
        };
        solver.map(Some)
    }
}

impl Solution {
    /// The errors are `per_gap` times the gap to `other`, plus `floors`.
    fn against(
        prices: WithAndWithout<f64>,
        other: WithAndWithout<f64>,
        per_gap: f64,
        floors: WithAndWithout<f64>,
    ) -> Self {
        let errors = WithAndWithout {
            callable: per_gap * (prices.callable - other.callable).abs() + floors.callable,
            straight: per_gap * (prices.straight - other.straight).abs() + floors.straight,
        };
        Self {
            prices: WithAndWithout { callable: prices.callable.min(prices.straight), ..prices },
            errors,
        }
    }
}

impl SnowballProblem<'_> {
    pub(in crate::methods) fn solve(&self, solver: Solver) -> Result<Solution> {
        let refined = |fine: WithAndWithout<f64>, coarse, per_gap, typical_error: f64| {
            let floor = typical_error * fine.straight.abs();
            Solution::against(
                fine,
                coarse,
                per_gap,
                WithAndWithout { callable: floor, straight: floor },
            )
        };
        let model = ShortRate { factor: self.factor.clone(), is_lognormal: false };
        match solver {
            Solver::Tree => {
                let lattices =
                    Solver::Lattice([2.0, 4.0].map(|density| Steps::Multinomial { density }));
                let better = self.solve(if self.suits_quadrature() {
                    Solver::Quadrature(0.1)
                } else {
                    lattices
                })?;
                Ok(Solution::against(
                    self.on_lattice(&model, Steps::TREE_BY_PERIODS)?,
                    better.prices,
                    1.0,
                    better.errors,
                ))
            }
            Solver::Lattice([coarse, fine]) => {
                let [prices, coarse] =
                    [self.on_lattice(&model, fine)?, self.on_lattice(&model, coarse)?];
                Ok(refined(prices, coarse, fine.error_per_gap(), fine.typical_error()))
            }
            Solver::Quadrature(tolerance) => {
                let (mut level, mut coarse) =
                    (Level::FIRST_SPARSE, self.on_quadrature(Level::FIRST_SPARSE)?);
                loop {
                    level = level.finer();
                    let fine = self.on_quadrature(level)?;
                    let found = refined(
                        fine,
                        std::mem::replace(&mut coarse, fine),
                        1.0,
                        10.0 * level.typical_error(),
                    );
                    if found.errors.callable.max(found.errors.straight) <= tolerance
                        || level >= Level::LAST_WITH_COUPONS
                    {
                        return Ok(found);
                    }
                }
            }
        }
    }
}
