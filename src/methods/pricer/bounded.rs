//! Methods that price each bump on its own, with a bound on its error: the grids of a note that carries a number, and the
//! formulas for options.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::estimate::ErrorRule;
use super::inputs::{Bump, Inputs, Instrument};
use super::memo::Memo;
use super::simulated::SimulationPricer;
use super::{Effort, ExerciseProfile, ForwardCoupon, PaidCoupon, Priced, Pricer, Prices, Queue};
use crate::base::job::{Round, Work, decode, encode};
use crate::base::{Error, Result, Warning, WarningCode, json, turn};
use crate::methods::path_dependent::{self, Solution};
use crate::methods::{OptionPricer, WithAndWithout};

#[derive(Clone, Copy)]
pub(super) enum Solver {
    PathDependent(path_dependent::Solver),
    /// To this tolerance.
    Analytic(f64),
}

pub(super) struct BoundedPricer {
    inputs: Arc<Inputs>,
    solver: Solver,
    queue: Queue<Bump>,
    /// The round's bumps, one for each part. Empty while `paths` is at work.
    batch: Vec<Bump>,
    absorbed: usize,
    solved: Vec<(Bump, Result<Solution>)>,
    /// In place of the rounds, where work is done in turns.
    in_turns: Memo<Bump, Solution>,
    /// These methods have no forward pass, so a simulation gives the exercise profile.
    paths: SimulationPricer,
}

#[derive(Serialize, Deserialize)]
enum Context {
    Solve(Vec<Bump>),
    Paths(Vec<u8>),
}

impl BoundedPricer {
    pub(super) fn new(inputs: &Inputs, solver: Solver, paths: SimulationPricer) -> Self {
        Self {
            inputs: Arc::new(inputs.clone()),
            solver,
            queue: Queue::default(),
            batch: Vec::new(),
            absorbed: 0,
            solved: Vec::new(),
            in_turns: Memo::default(),
            paths,
        }
    }

    /// `None` if it has not been asked for.
    fn solution(&self, bump: &Bump) -> Option<Priced<Solution>> {
        let solved = self.solved.iter().find(|(solved, _)| solved == bump);
        solved.map(|(_, solution)| Ok(solution.clone()?)).or_else(|| self.in_turns.known(bump))
    }
}

impl Solver {
    async fn solve(self, inputs: Arc<Inputs>, bump: Bump) -> Result<Solution> {
        let Inputs { market, instrument, model, .. } = &inputs.bumped(&bump)?;
        match (self, instrument, model.gaussian()) {
            (
                Solver::PathDependent(solver),
                Instrument::Security { schedule, .. },
                Some(factor),
            ) => solver.solve(schedule, market, factor).await,
            (Solver::Analytic(tolerance), Instrument::Options { open, .. }, _) => {
                let pricer = OptionPricer {
                    model,
                    curve: &market.curve,
                    tolerance: tolerance / open.len() as f64,
                };
                let (mut price, mut error) = (0.0, 0.0);
                for option in open {
                    let (prices, its_error) = pricer.prices(&[*option])?;
                    (price, error) = (price + prices[0], error + its_error);
                }
                let prices = WithAndWithout { callable: price, straight: price };
                Ok(Solution { prices, errors: WithAndWithout { callable: error, straight: 0.0 } })
            }
            _ => unreachable!("a bump keeps the kinds of product and model"),
        }
    }
}

impl Work for BoundedPricer {
    fn next_round(&mut self) -> Result<Option<Round>> {
        if self.in_turns.resume() {
            return Ok(Some(Round::default()));
        }
        (self.batch, self.absorbed) = (self.queue.take(), 0);
        if !self.batch.is_empty() {
            return Ok(Some(Round {
                context: encode(&Context::Solve(self.batch.clone())),
                parts: self.batch.len() as u32,
            }));
        }
        let wrap =
            |round: Round| Round { context: encode(&Context::Paths(round.context)), ..round };
        Ok(self.paths.next_round()?.map(wrap))
    }

    fn join(&mut self, context: &[u8]) {
        self.batch.clear();
        match decode(context) {
            Context::Solve(batch) => self.batch = batch,
            Context::Paths(context) => self.paths.join(&context),
        }
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        match self.batch.get(part as usize) {
            Some(bump) => {
                let solution = turn::finish(self.solver.solve(self.inputs.clone(), bump.clone()));
                encode(&solution.map_err(|refusal| json::write(&refusal)))
            }
            None => self.paths.compute(part),
        }
    }

    fn absorb(&mut self, answer: &[u8]) {
        let Some(bump) = self.batch.get(self.absorbed) else { return self.paths.absorb(answer) };
        let solution = decode::<std::result::Result<_, String>>(answer);
        self.solved.push((bump.clone(), solution.map_err(|text| Error::from_json(&text))));
        self.absorbed += 1;
    }

    fn progress(&self) -> f64 {
        match self.batch.len() {
            0 => 0.5 + 0.5 * self.paths.progress(),
            parts => 0.5 * self.absorbed as f64 / parts as f64,
        }
    }
}

impl Pricer for BoundedPricer {
    fn price(&self, bump: &Bump, _: Effort) -> Priced<Prices> {
        let is_busy = !self.batch.is_empty() || self.paths.is_busy();
        let Solution { prices, errors } =
            self.solution(bump).unwrap_or_else(|| match turn::is_taken() {
                true => {
                    self.in_turns.get(bump, || self.solver.solve(self.inputs.clone(), bump.clone()))
                }
                false => Err(self.queue.ask(bump, is_busy)),
            })?;
        let dirty = ErrorRule::Bound(errors.callable).estimate([prices.callable]);
        Ok(Prices {
            dirty,
            error: errors.callable,
            straight: prices.straight,
            straight_error: errors.straight,
        })
    }

    fn profile(&self, bump: &Bump, effort: Effort) -> Priced<Arc<ExerciseProfile>> {
        self.paths.profile(bump, effort)
    }

    fn paid_coupons(&self, bump: &Bump) -> Priced<Vec<PaidCoupon>> {
        self.paths.paid_coupons(bump)
    }

    fn forward_coupons(&self, bump: &Bump) -> Priced<Vec<ForwardCoupon>> {
        self.paths.forward_coupons(bump)
    }

    fn warnings(&self, bump: &Bump) -> Vec<Warning> {
        let (mut warnings, Inputs { market, instrument, model, .. }) = (Vec::new(), &*self.inputs);
        let Some(Ok(Solution { errors: WithAndWithout { callable: error, .. }, .. })) =
            self.solution(bump)
        else {
            return warnings;
        };
        match (self.solver, instrument) {
            (Solver::Analytic(tolerance), Instrument::Options { open, .. }) => {
                let pricer = OptionPricer { model, curve: &market.curve, tolerance };
                pricer.add_warnings(
                    open[open.len() - 1].expiry,
                    ("method.tolerance", error),
                    &mut warnings,
                );
            }
            (Solver::PathDependent(path_dependent::Solver::Quadrature(tolerance)), _)
                if error > tolerance =>
            {
                let message = format!("The error is {error:.1e} after the most work allowed.");
                warnings.push(Warning::new(
                    WarningCode::ToleranceNotMet,
                    "method.tolerance",
                    message,
                ));
            }
            _ => {}
        }
        warnings
    }
}
