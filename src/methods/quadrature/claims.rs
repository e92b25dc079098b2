//! Floating interest, split by the decision that it waits for.
//!
//! Each decision that is passed adds to what the holder is sure to get: the interest up to the next
//! decision's date, less that up to its own. So a coupon that is fixed while a notice runs needs no state.

use crate::methods::PricingSchedule;
use crate::methods::schedule::{Flow, ScheduledCoupon};
use crate::products::IndexFormula;
use crate::time::Date;

/// A coupon's rate times a flow, which may be negative.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Claim<'a> {
    pub(in crate::methods) number: usize,
    pub(in crate::methods) coupon: &'a ScheduledCoupon,
    pub(in crate::methods) flow: Flow,
    /// The date up to which it has earned, and its index up to then.
    pub(in crate::methods) through: Date,
    pub(super) index: Option<&'a IndexFormula>,
}

impl<'a> Claim<'a> {
    pub(super) fn whole(schedule: &'a PricingSchedule, number: usize) -> Self {
        let coupon = &schedule.coupons[number];
        let (flow, through) = (coupon.unit_payment, coupon.period.end);
        Self { number, coupon, flow, through, index: coupon.index.as_ref() }
    }

    fn negated(mut self) -> Self {
        self.flow.value = -self.flow.value;
        self
    }
}

/// The date on which a claim's par rates are fixed, if that is still to come.
pub(super) fn fixing_date(claim: &Claim) -> Option<Date> {
    let is_open = claim.index.is_some_and(|index| !index.par_rates.is_empty());
    claim.coupon.period.coupon.observation().filter(|_| is_open).map(|read| read.fixing)
}

/// What is owed whatever happens, and then what passing each decision adds.
pub(in crate::methods) fn claims(schedule: &PricingSchedule) -> Vec<Vec<Claim<'_>>> {
    let coupons = &schedule.coupons;
    // For each way to end: how many coupons are paid in full, and the accrued interest.
    let endings = schedule.decisions.iter().map(|decision| {
        let (through, index) = (decision.right.due, decision.accrued_index.as_deref());
        let paid = coupons.partition_point(|coupon| coupon.period.end <= through);
        let accrued = decision.unit_accrued.map(|flow| {
            let whole = Claim::whole(schedule, paid);
            Claim { flow, through, index: index.or(whole.index), ..whole }
        });
        (paid, accrued)
    });
    let (mut counted, mut last_accrued) = (0, None);
    let added = |(paid, accrued): (usize, Option<_>)| {
        let before = std::mem::replace(&mut counted, paid);
        let taken_back = (paid..before).map(|number| Claim::whole(schedule, number));
        let taken_back = taken_back.chain(std::mem::replace(&mut last_accrued, accrued));
        let added = (before..paid).map(|number| Claim::whole(schedule, number)).chain(accrued);
        added
            .chain(taken_back.map(Claim::negated))
            .filter(|claim| claim.flow.value != 0.0)
            .collect()
    };
    endings.chain([(coupons.len(), None)]).map(added).collect()
}
