//! The passes over the tree: backward for the price, forward for the probabilities.

use std::ops::Range;

use super::Steps;
use super::lattice::Lattice;
use super::make_whole::ParYields;
use crate::base::{Result, sort_by, turn};
use crate::math::ln;
use crate::methods::make_whole::MakeWholeCall;
use crate::methods::schedule::{Decision, Flow};
use crate::methods::{Boundary, Outcomes, PricingSchedule, take_gains};
use crate::models::ShortRate;
use crate::products::Side;

pub(crate) async fn price(
    schedule: &PricingSchedule,
    model: &ShortRate,
    steps: Steps,
) -> Result<f64> {
    let lattice = lattice_for(schedule, model, steps).await?;
    Ok(Induction { schedule, lattice: &lattice }.backward(|_, _| ()).await)
}

pub(crate) async fn outcomes(
    schedule: &PricingSchedule,
    model: &ShortRate,
    steps: Steps,
) -> Result<Outcomes> {
    let lattice = lattice_for(schedule, model, steps).await?;
    let induction = Induction { schedule, lattice: &lattice };
    let mut outcomes = Outcomes::blank(schedule.decisions.len());
    let mut regions = vec![Vec::new(); schedule.decisions.len()];
    induction.backward(|number, exercised| regions[number] = exercised).await;

    let mut longest = induction.asset(schedule.end);
    longest.values.fill(1.0);
    for (number, decision) in schedule.decisions.iter().enumerate().rev() {
        induction.roll(&mut longest, lattice.layer_at(decision.time), &[]).await;
        outcomes.boundaries[number] = induction.boundary(decision, &longest, &regions[number]);
    }

    let (mut alive, mut layer) = (vec![1.0], 0);
    for (number, decision) in schedule.decisions.iter().enumerate() {
        while layer < lattice.layer_at(decision.time) {
            turn::pause().await;
            alive = lattice.spread(layer, &alive);
            layer += 1;
        }
        for (node, chance) in alive.iter_mut().enumerate() {
            let ended = *chance * share_within(&regions[number], node);
            outcomes.chances[number] += ended;
            *chance -= ended;
        }
    }
    outcomes.unexercised = alive.iter().sum();
    Ok(outcomes)
}

/// A node stands for the half step on either side of it.
fn share_within(regions: &[Range<f64>], node: usize) -> f64 {
    let (low, high) = (node as f64 - 0.5, node as f64 + 0.5);
    regions.iter().map(|region| (region.end.min(high) - region.start.max(low)).max(0.0)).sum()
}

async fn lattice_for<'a>(
    schedule: &'a PricingSchedule,
    model: &'a ShortRate,
    steps: Steps,
) -> Result<Lattice<'a>> {
    let lattice = Lattice::new(&schedule.curve, times(schedule, steps), model, steps).await?;
    let notices = schedule.decisions.iter().filter(|_| model.is_lognormal).map(|decision| {
        let (from, to) = (lattice.layer_at(decision.time), lattice.layer_at(decision.payoff.time));
        (to - from) as f64 * lattice.layers[from].nodes() as f64
    });
    lattice.check_work(notices.sum()).map(|()| lattice)
}

/// The time of each layer after today. No date is moved. Recovery is paid on the next layer, in an
/// amount that has the same value today.
fn times(schedule: &PricingSchedule, steps: Steps) -> Vec<f64> {
    let decisions = schedule.decisions.iter();
    let mut events: Vec<_> = decisions.flat_map(|each| [each.time, each.payoff.time]).collect();
    events.extend(&schedule.payment_times);
    events.push(0.0);
    if schedule.has_make_whole_days() {
        events.extend(schedule.make_whole.as_ref().map(MakeWholeCall::end));
    }
    sort_by(&mut events, |time| *time);
    events.dedup();
    let mut times = Vec::new();
    let first = schedule.decisions.first().map_or(0.0, |decision| decision.time);
    for span in events.windows(2) {
        let steps = if span[1] <= first { steps.until_first_decision(first) } else { steps };
        steps.cut(span, &mut times);
    }
    times
}

/// Values at the nodes of one layer.
pub(super) struct Asset {
    layer: usize,
    pub(super) values: Vec<f64>,
}

pub(super) struct Induction<'a> {
    pub(super) schedule: &'a PricingSchedule,
    pub(super) lattice: &'a Lattice<'a>,
}

impl Induction<'_> {
    /// The price. `on_decision` gets each decision's number and exercised stretches of nodes.
    async fn backward(&self, mut on_decision: impl FnMut(usize, Vec<Range<f64>>)) -> f64 {
        let PricingSchedule { flows, decisions, end, .. } = self.schedule;
        let (mut bond, mut counted) = (self.asset(*end), flows.len());
        let mut costs = self.schedule.has_refinancing_cost().then(|| self.asset(*end));
        let mut par_yields =
            self.schedule.usable_make_whole().map(|call| ParYields::new(self, call));
        for (number, decision) in decisions.iter().enumerate().rev() {
            let (layer, notice) =
                (self.lattice.layer_at(decision.time), decision.during_notice.clone());
            self.roll(&mut bond, layer, &flows[notice.start..counted]).await;
            counted = notice.start;

            let mut payoff = self.value_at(layer, &flows[notice], &decision.payoff).await;
            if decision.right.make_whole_floor.is_some() {
                let Some(par_yields) = &mut par_yields else { continue };
                par_yields.add_premiums(self, decision, &mut payoff.values).await;
            }
            let exercised = match &mut costs {
                Some(costs) => self.decide_with_costs(decision, &mut bond, &payoff, costs).await,
                None => decide(decision, &mut bond.values, &payoff.values),
            };
            on_decision(number, exercised);
        }
        self.roll(&mut bond, 0, &flows[..counted]).await;
        bond.values[0]
    }

    /// `costs` is what the issuer will pay to refinance. It weighs that at a call, and the holder does not get it.
    async fn decide_with_costs(
        &self,
        decision: &Decision,
        bond: &mut Asset,
        payoff: &Asset,
        costs: &mut Asset,
    ) -> Vec<Range<f64>> {
        let cost = self.value_at(bond.layer, &[], &decision.refinancing_cost).await;
        self.roll(costs, bond.layer, &[]).await;
        let weight = if decision.right.side == Side::Call { 1.0 } else { 0.0 };
        let plus = |values: &[f64], costs: &[f64], weight: f64| -> Vec<f64> {
            values.iter().zip(costs).map(|(value, cost)| value + weight * cost).collect()
        };
        let mut weighed = plus(&bond.values, &costs.values, weight);
        let exercised = decide(decision, &mut weighed, &plus(&payoff.values, &cost.values, weight));
        for (node, (later, now)) in costs.values.iter_mut().zip(cost.values).enumerate() {
            *later += share_within(&exercised, node) * (now - *later);
        }
        bond.values = plus(&weighed, &costs.values, -weight);
        exercised
    }

    /// The value at `layer` of `flows` and then `last`. Rolling back each day's notice would be slow, so it is done
    /// only where there is no formula.
    async fn value_at(&self, layer: usize, flows: &[Flow], last: &Flow) -> Asset {
        let time = self.lattice.layers[layer].moments.time;
        let (mut asset, discount) = (self.asset(time), self.schedule.curve.discount(time));
        for flow in flows.iter().chain([last]) {
            let Some(prices) = self.lattice.bond_prices(layer, flow.time) else {
                asset = self.asset(last.time);
                self.pay(&mut asset, last);
                self.roll(&mut asset, layer, flows).await;
                break;
            };
            let amount = flow.value / discount;
            asset.values.iter_mut().zip(prices).for_each(|(value, price)| *value += amount * price);
        }
        asset
    }

    pub(super) fn asset(&self, time: f64) -> Asset {
        let layer = self.lattice.layer_at(time);
        Asset { layer, values: vec![0.0; self.lattice.layers[layer].nodes()] }
    }

    fn pay(&self, asset: &mut Asset, flow: &Flow) {
        let time = self.lattice.layers[asset.layer].moments.time;
        let amount = flow.value / self.schedule.curve.discount(time);
        asset.values.iter_mut().for_each(|value| *value += amount);
    }

    /// Takes `asset` back to `layer`, collecting `flows` on the way.
    pub(super) async fn roll(&self, asset: &mut Asset, layer: usize, flows: &[Flow]) {
        for flow in flows.iter().rev().map(Some).chain([None]) {
            let stop = flow.map_or(layer, |flow| self.lattice.layer_at(flow.time).max(layer));
            while asset.layer > stop {
                turn::pause().await;
                asset.layer -= 1;
                asset.values = self.lattice.roll_back(asset.layer, &asset.values);
            }
            flow.into_iter().for_each(|flow| self.pay(asset, flow));
        }
    }

    /// `longest` is the zero bond that matures with the bond, at the decision's layer.
    fn boundary(
        &self,
        decision: &Decision,
        longest: &Asset,
        exercised: &[Range<f64>],
    ) -> Option<Boundary> {
        let position = match decision.right.side {
            Side::Call => exercised.last()?.end,
            Side::Put => exercised.first()?.start,
        };
        let around =
            longest.values.get(position as usize..)?.get(..2).filter(|_| position.is_finite())?;
        let share = position.fract();
        let exponent = -(1.0 - share) * ln(around[0]) - share * ln(around[1]);
        let (short_rate, left) =
            (self.lattice.short_rate(longest.layer, position), self.schedule.end - decision.time);
        let term_rate = if left > 0.0 { exponent / left } else { short_rate };
        // A lognormal rate can be so high that the bond's price underflows. No such rate is plausible.
        (short_rate + term_rate).is_finite().then_some(Boundary { short_rate, term_rate })
    }
}

/// Exercises wherever that gains, and returns those stretches.
fn decide(decision: &Decision, values: &mut [f64], payoff: &[f64]) -> Vec<Range<f64>> {
    let gains: Vec<f64> =
        values.iter().zip(payoff).map(|(held, paid)| decision.gain(*held, *paid)).collect();
    take_gains(values, &gains, -decision.gain(1.0, 0.0))
}
