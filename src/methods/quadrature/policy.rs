//! Where a bond's rights are used, and the payments that follow from that.

use super::gaussian_sum::Scratch;
use super::pieces::Region;
use super::stages::Plan;
use crate::base::turn;
use crate::methods::{ExpectedPayments, PricingSchedule};
use crate::models::Factor;

pub(in crate::methods) struct Policy {
    pub(super) plan: Plan,
    /// For each stage after today.
    pub(super) regions: Vec<Vec<Region>>,
    /// The decision that ends the bond before anything random happens.
    pub(super) certain: Option<usize>,
}

impl Policy {
    /// By one forward pass of state prices.
    pub(in crate::methods) async fn payments(
        &self,
        schedule: &PricingSchedule,
        factor: &Factor,
    ) -> ExpectedPayments {
        let (PricingSchedule { flows, decisions, .. }, stages) = (schedule, &self.plan.stages);
        if let Some(decision) = self.certain.map(|number| &decisions[number]) {
            let paid = flows[..decision.during_notice.end].iter().chain([&decision.payoff]);
            return ExpectedPayments::certain(paid);
        }
        let mut payments =
            ExpectedPayments::certain(&flows[..schedule.flows_before(stages[0].decisions.end)]);
        let (mut alive, mut scratch) = (vec![1.0, 0.0, 0.0, 0.0], Scratch::default());
        for (index, (stage, regions)) in stages[1..].iter().zip(&self.regions).enumerate() {
            turn::pause().await;
            let steepest = factor.loading(schedule.end - stage.moments.time);
            let arrived = self.plan.carry_state_prices(index, steepest, alive, &mut scratch);
            alive = arrived.clone();
            for number in stage.decisions.clone() {
                let mut ended = vec![0.0; arrived.len()];
                for region in regions.iter().filter(|region| region.exercised == Some(number)) {
                    region.weigh(0, &arrived, &mut ended);
                }
                alive.iter_mut().zip(&ended).for_each(|(alive, ended)| *alive -= ended);
                for flow in schedule.paid_on_exercise(number, number) {
                    payments.add(flow.time, stage.value_given(factor, flow, &ended));
                }
                for flow in schedule.flows_after(number) {
                    payments.add(flow.time, stage.value_given(factor, flow, &alive));
                }
            }
        }
        payments
    }
}
