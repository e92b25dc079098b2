//! A floating bond's stages, and what its coupons add at each.

use super::claims::Claim;
use super::gaussian_sum::Scratch;
use super::interest::Interest;
use super::pieces::Pieces;
use super::resets::{Band, Choice, Reset, ResetStage};
use super::stages::{Plan, Reach, Stop, check_work};
use super::{Level, starts_coarse};
use crate::base::{Result, sort_by};
use crate::methods::PricingSchedule;
use crate::models::Factor;

/// The stages over which one fixing is carried.
struct Carried<'a> {
    claim: Claim<'a>,
    time: f64,
    fixing: usize,
    last: usize,
}

pub(super) struct Floating<'a> {
    schedule: &'a PricingSchedule,
    factor: &'a Factor,
    interest: &'a Interest<'a>,
    level: Level,
    /// In order.
    carried: Vec<Carried<'a>>,
}

impl<'a> Floating<'a> {
    /// With a plan that stops at each decision, and at each fixing that a later decision depends on.
    pub(super) fn new(
        schedule: &'a PricingSchedule,
        factor: &'a Factor,
        interest: &'a Interest<'a>,
        level: Level,
        reach: Reach,
    ) -> Result<(Self, Plan)> {
        let (mut stops, mut carried) = (Vec::new(), Vec::<Carried>::new());
        for (number, decision) in schedule.decisions.iter().enumerate() {
            for claim in interest.after(Some(number)) {
                let Some(time) = interest.carried_from(claim, number) else { continue };
                if carried.last().is_none_or(|last| last.time != time) {
                    carried.push(Carried { claim: *claim, time, fixing: 0, last: 0 });
                    stops.push(Stop { is_decision: false, ..Stop::at(time) });
                }
            }
            stops.push(Stop { width: interest.width(number), ..Stop::at(decision.time) });
        }
        sort_by(&mut stops, |stop| stop.time);
        let plan = Plan::new(&stops, schedule.end, factor, level, reach)?;

        let stage_at =
            |time: f64| plan.stages.partition_point(|stage| stage.moments.time <= time).max(1) - 1;
        carried.iter_mut().for_each(|each| each.fixing = stage_at(each.time));
        for (number, decision) in schedule.decisions.iter().enumerate() {
            let stage = stage_at(decision.time);
            // Where nothing is random between them, a decision shares a stage with the next fixing.
            let Some(latest) = carried[..carried.partition_point(|each| each.fixing <= stage)]
                .len()
                .checked_sub(1)
            else {
                continue;
            };
            let is_its =
                |claim: &Claim| interest.carried_from(claim, number) == Some(carried[latest].time);
            if interest.after(Some(number)).iter().any(is_its) {
                carried[latest].last = stage;
            }
        }
        // A fixing of today's is known.
        carried.retain(|each| 0 < each.fixing && each.fixing < each.last);

        let work = |each: &Carried| {
            let of_stage = |stage: usize| {
                let band = Band::new(&plan, factor, each.fixing, stage, schedule.end).nodes;
                (band * (plan.backward(stage - 1, 0.0).window(band) + 100)) as f64
            };
            plan.stages[each.fixing].grid.nodes as f64
                * (each.fixing + 1..=each.last).map(of_stage).sum::<f64>()
        };
        // Past the two levels that an error needs, a carried fixing is refined only while that takes about a second.
        let haste = if level > Level::FIRST_DENSE.finer()
            && starts_coarse(schedule)
            && reach == Reach::Price
        {
            3.0
        } else {
            1.0
        };
        check_work(plan.work(schedule, factor) + haste * carried.iter().map(work).sum::<f64>())?;
        Ok((Self { schedule, factor, interest, level, carried }, plan))
    }

    /// Adds to `value`, at the stage `index`, what passing `decision` adds.
    pub(super) fn add(
        &self,
        value: &mut Pieces,
        decision: Option<usize>,
        plan: &Plan,
        index: usize,
        scratch: &mut Scratch,
    ) {
        for claim in self.interest.after(decision) {
            value.add_pieces(&self.interest.value(claim, &plan.stages[index], self.level, scratch));
        }
    }

    /// The reset whose last stage is `index`, if any. `later` gives the value there. It takes in the known
    /// flows before `counted` that fall after its decisions, and moves that back.
    pub(super) fn reset_to(
        &self,
        index: usize,
        plan: &'a Plan,
        later: &[f64],
        counted: &mut usize,
        scratch: &mut Scratch,
    ) -> Option<Reset<'a>> {
        let Self { schedule, factor, interest, level, .. } = *self;
        let carried =
            &self.carried[self.carried.binary_search_by_key(&index, |each| each.last).ok()?];
        let mut stages = Vec::new();
        for index in (carried.fixing + 1..=carried.last).rev() {
            let stage = &plan.stages[index];
            let choice = |number: usize| {
                let (decision, notice) =
                    (&schedule.decisions[number], schedule.decisions[number].during_notice.clone());
                let (mut added, mut per_rate, mut payoff) = (Vec::new(), Vec::new(), Vec::new());
                stage.tabulate(
                    factor,
                    &schedule.flows[notice.start..std::mem::replace(counted, notice.start)],
                    &mut added,
                );
                stage.tabulate(
                    factor,
                    schedule.flows[notice].iter().chain([&decision.payoff]),
                    &mut payoff,
                );
                let is_carried =
                    |claim: &&Claim| interest.carried_from(claim, number) == Some(carried.time);
                let (own, others): (Vec<&Claim>, Vec<_>) =
                    interest.after(Some(number)).iter().partition(is_carried);
                stage.tabulate(factor, own.iter().map(|claim| &claim.flow), &mut per_rate);
                for claim in others {
                    interest.value(claim, stage, level, scratch).add_to(&mut added);
                }
                Choice { number, decision, added, per_rate, payoff }
            };
            stages.push(ResetStage {
                choices: stage.decisions.clone().rev().map(choice).collect(),
                band: Band::new(plan, factor, carried.fixing, index, schedule.end),
                forward: plan.forward(index - 1),
                backward: plan
                    .backward(index - 1, factor.loading(schedule.end - stage.moments.time)),
            });
        }
        stages.reverse();
        let rates =
            interest.expected_rate(&carried.claim, &plan.stages[carried.fixing], level, scratch);
        Some(Reset { plan, fixing: carried.fixing, rates, stages, later: later.to_vec() })
    }
}
