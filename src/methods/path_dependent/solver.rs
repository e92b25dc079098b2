//! Choosing such a note's method, and estimating its error.

use super::Obstacle;
use super::fixings::Fixings;
use super::ratchet::Ratchet;
use super::snowball::SnowballProblem;
use crate::base::{Error, ErrorCode, Result};
use crate::market::Snapshot;
use crate::methods::quadrature::Level;
use crate::methods::tree::Steps;
use crate::methods::{Method, PricingSchedule, WithAndWithout};
use crate::models::{Factor, ShortRate};
use crate::products::Coupon;

#[derive(Clone, Copy, Debug)]
pub(in crate::methods) enum Solver {
    /// To this tolerance.
    Quadrature(f64),
    /// A coarse lattice and a fine one.
    Lattice([Steps; 2]),
    /// Its steps are the periods and cannot be refined, so a better method measures its error.
    Tree,
}

/// Prices, and bounds on their errors.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub(in crate::methods) struct Solution {
    pub(in crate::methods) prices: WithAndWithout<f64>,
    pub(in crate::methods) errors: WithAndWithout<f64>,
}

fn is_ratchet(schedule: &PricingSchedule) -> bool {
    matches!(schedule.coupons[0].period.coupon, Coupon::Range(_))
}

fn check_quadrature(
    schedule: &PricingSchedule,
    factor: &Factor,
) -> std::result::Result<(), Obstacle> {
    match is_ratchet(schedule) {
        _ if schedule.has_refinancing_cost() => Err("a refinancing cost"),
        true => Ratchet::new(schedule, factor)?.check_barriers(),
        false => Fixings::new(schedule, factor).map(drop),
    }
}

/// A bump may bring in what the unchanged note did not have.
fn refusal(obstacle: Obstacle) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        "method.kind",
        (),
        format!("monteCarlo, since the note has {obstacle}"),
    )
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
        Self { prices, errors }
    }

    fn refined(
        fine: WithAndWithout<f64>,
        coarse: WithAndWithout<f64>,
        per_gap: f64,
        floor: f64,
    ) -> Self {
        Self::against(fine, coarse, per_gap, WithAndWithout { callable: floor, straight: floor })
    }
}

/// Takes finer levels from `level` on, until the gap and its `floor` are within `tolerance`.
async fn refine<F: Future<Output = Result<WithAndWithout<f64>>>>(
    mut level: Level,
    tolerance: f64,
    prices: impl Fn(Level) -> F,
    floor: impl Fn(Level, f64) -> f64,
) -> Result<Solution> {
    let (mut coarse, mut found) = (prices(level).await?, None);
    loop {
        level = level.finer();
        let fine = match (prices(level).await, found) {
            // The only refusal that a finer grid can add is for its size.
            (Err(_), Some(found)) => return Ok(found),
            (fine, _) => fine?,
        };
        let solution = Solution::refined(
            fine,
            std::mem::replace(&mut coarse, fine),
            1.0,
            floor(level, fine.straight.abs()),
        );
        if solution.errors.callable.max(solution.errors.straight) <= tolerance
            || level >= Level::LAST_WITH_COUPONS
        {
            return Ok(solution);
        }
        found = Some(solution);
    }
}

impl Solver {
    /// `None` if the note is to be simulated, as all but a snowball are by default.
    pub(in crate::methods) fn choose(
        method: Option<&Method>,
        schedule: &PricingSchedule,
        market: &Snapshot,
        factor: &Factor,
    ) -> Result<Option<Self>> {
        let (quadrature, tolerance) =
            (check_quadrature(schedule, factor), if is_ratchet(schedule) { 0.02 } else { 0.005 });
        let Some(method) = method else {
            let is_snowball = !is_ratchet(schedule) && schedule.target.is_none();
            return Ok((is_snowball && quadrature.is_ok()).then_some(Self::Quadrature(tolerance)));
        };
        let solver = match (method, quadrature, SnowballProblem::new(schedule, market)) {
            (Method::Quadrature(settings), Ok(()), _) => {
                settings.tolerance(tolerance).map(Self::Quadrature)
            }
            (Method::Lattice(settings), _, Ok(_)) => settings.steps().map(Self::Lattice),
            (Method::Tree(settings), _, Ok(_)) => {
                settings.steps_per_year.map_or(Ok(Self::Tree), |steps| {
                    let accepted = "none for a snowball, whose tree has one step a period";
                    Err(Error::new(ErrorCode::Conflict, "stepsPerYear", steps, accepted))
                })
            }
            (_, _, Ok(_)) => Err(method.unsupported("lattice, tree or monteCarlo")),
            (_, Ok(()), Err(obstacle)) => Err(method
                .unsupported(&format!("quadrature or monteCarlo, since the note has {obstacle}"))),
            (_, Err(obstacle), _) => {
                Err(method.unsupported(&format!("monteCarlo, since the note has {obstacle}")))
            }
        };
        solver.map(Some)
    }

    pub(in crate::methods) async fn solve(
        self,
        schedule: &PricingSchedule,
        market: &Snapshot,
        factor: &Factor,
    ) -> Result<Solution> {
        let on_lattice = |steps| async move {
            let model = ShortRate { factor: factor.clone(), is_lognormal: false };
            SnowballProblem::new(schedule, market).map_err(refusal)?.on_lattice(&model, steps).await
        };
        let mut solution = match self {
            Self::Tree => {
                let lattices =
                    Self::Lattice([2.0, 4.0].map(|density| Steps::Multinomial { density }));
                let better =
                    check_quadrature(schedule, factor).map_or(lattices, |()| Self::Quadrature(0.1));
                let better = Box::pin(better.solve(schedule, market, factor)).await?;
                Solution::against(
                    on_lattice(Steps::TREE_BY_PERIODS).await?,
                    better.prices,
                    1.0,
                    better.errors,
                )
            }
            Self::Lattice([coarse, fine]) => {
                let prices = on_lattice(fine).await?;
                Solution::refined(
                    prices,
                    on_lattice(coarse).await?,
                    fine.error_per_gap(),
                    fine.typical_error() * prices.straight.abs(),
                )
            }
            Self::Quadrature(tolerance) if is_ratchet(schedule) => {
                let note = Ratchet::new(schedule, factor).map_err(refusal)?;
                // The floor is what no level lessens, so the levels need only come near it.
                let floor = note.error();
                refine(
                    Level::FIRST_DENSE.finer(),
                    tolerance.max(1.5 * floor),
                    |level| note.prices(level),
                    |_, _| floor,
                )
                .await?
            }
            Self::Quadrature(tolerance) => {
                let plain = schedule.with_decisions(&[]);
                let [callable, straight] = [schedule, &plain]
                    .map(|schedule| Fixings::new(schedule, factor).map_err(refusal));
                let (callable, straight) = (&callable?, &straight?);
                let prices = |level| async move {
                    let straight = straight.price(level).await?;
                    let callable = if schedule.decisions.is_empty() {
                        straight
                    } else {
                        callable.price(level).await?
                    };
                    Ok(WithAndWithout { callable, straight })
                };
                refine(Level::FIRST_SPARSE, tolerance, prices, |level, price| {
                    10.0 * level.typical_error() * price
                })
                .await?
            }
        };
        solution.prices.callable =
            schedule.bounded(solution.prices.callable, solution.prices.straight);
        Ok(solution)
    }
}
