//! What the issuer will pay to refinance. It weighs that at each call, and the holder's value leaves it out.

use super::pieces::Region;
use super::stages::Stage;
use crate::methods::PricingSchedule;
use crate::models::Factor;

/// That cost at the nodes of one stage.
pub(super) struct RefinancingCosts {
    first_decision: usize,
    /// If the bond outlives the stage.
    later: Vec<f64>,
    /// If each of the stage's decisions ends it.
    on_exercise: Vec<Vec<f64>>,
}

impl RefinancingCosts {
    pub(super) fn new(
        schedule: &PricingSchedule,
        factor: &Factor,
        stage: &Stage,
        later: Vec<f64>,
    ) -> Self {
        let costs =
            schedule.decisions[stage.decisions.clone()].iter().map(|each| &each.refinancing_cost);
        let on_exercise =
            costs.map(|cost| stage.tabulate(factor, [cost], &mut Vec::new()).to_vec());
        Self { first_decision: stage.decisions.start, later, on_exercise: on_exercise.collect() }
    }

    /// Where the decision `ending`, if any, ends the bond.
    pub(super) fn of(&self, ending: Option<usize>) -> &[f64] {
        ending.map_or(&self.later, |decision| &self.on_exercise[decision - self.first_decision])
    }

    /// What the issuer saves at `node` by calling at `decision`, where `ending` would otherwise hold.
    pub(super) fn saved(&self, decision: usize, ending: Option<usize>, node: usize) -> f64 {
        self.of(ending)[node] - self.of(Some(decision))[node]
    }

    /// Each node's cost times its weight, given how the bond ends in each of `regions`.
    pub(super) fn weighted(&self, regions: &[Region]) -> Vec<f64> {
        let mut weighted = vec![0.0; self.later.len()];
        regions.iter().for_each(|region| region.weigh(0, self.of(region.exercised), &mut weighted));
        weighted
    }
}
