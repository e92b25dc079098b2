//! A bond's remaining payments and decisions in model time, valued on today's market.

use std::ops::Range;

use crate::base::sort_by;
use crate::market::{DiscountCurve, Snapshot};
use crate::math::{exp, legendre};
use crate::products::{Bond, Right, Side};
use crate::time::Date;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flow {
    pub(crate) time: f64,
    /// What the flow adds to the price if no right is used. It allows for default and the spread,
    /// so a method need only supply the randomness of rates.
    pub(crate) value: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Decision {
    pub(crate) right: Right,
    pub(crate) time: f64,
    /// The flows that the holder still gets after exercise, while the notice runs. Earlier flows
    /// are paid before the decision.
    pub(super) during_notice: Range<usize>,
    pub(super) payoff: Flow,
}

impl Decision {
    /// What the one who decides gains by exercise.
    #[inline(always)]
    pub(super) fn gain(&self, held: f64, exercised: f64) -> f64 {
        let sign = if self.right.side == Side::Call { 1.0 } else { -1.0 };
        sign * (held - exercised)
    }
}

/// Values are as of settlement, per 100 of the face that is then outstanding.
#[derive(Clone, Debug)]
pub(crate) struct Timeline {
    /// In order of time. Recovery appears as small flows at the points of an integration rule.
    pub(super) flows: Vec<Flow>,
    /// The times of the flows that are scheduled payments.
    pub(super) payment_times: Vec<f64>,
    pub(crate) decisions: Vec<Decision>,
    pub(crate) curve: DiscountCurve,
    /// The time of the last payment.
    pub(crate) end: f64,
    /// The part of the straight price that comes from recovery.
    pub(crate) recovery_value: f64,
}

impl Timeline {
    pub(crate) fn new(bond: &Bond, market: &Snapshot, settlement: Date) -> Self {
        let exponent =
            |time: f64| market.curve.exponent(time) + (market.hazard_rate + market.spread) * time;
        let at_settlement = exponent(market.time(settlement));
        let outstanding = bond.outstanding(settlement);
        let flow = |time: f64, amount: f64| Flow {
            time,
            value: amount / outstanding * exp(at_settlement - exponent(time)),
        };
        let on = |date: Date| market.time(date.max(settlement));

        // Each flow is keyed by the day it is paid and the day it is due, as rights are.
        let mut keyed: Vec<_> = (bond.owed_after(settlement))
            .map(|owed| {
                ((owed.paid, owed.due), flow(on(owed.paid), owed.interest + owed.principal))
            })
            .collect();
        let (last_day, end) =
            keyed.last().map_or((settlement, 0.0), |(key, flow)| (key.0, flow.time));
        let payment_times = keyed.iter().map(|(_, flow)| flow.time).collect();
        let rights: Vec<_> = bond.open_rights(market.date, settlement).collect();

        if market.hazard_rate * market.recovery > 0.0 {
            let mut events: Vec<_> = keyed.iter().map(|(key, _)| key.0).collect();
            events.extend(rights.iter().flat_map(|right| [right.decided, right.paid]));
            events.retain(|date| (settlement..=last_day).contains(date));
            events.push(settlement);
            sort_by(&mut events, |date| *date);
            events.dedup();
            for span in events.windows(2) {
                let rate = 100.0 * bond.outstanding(span[0]) * market.recovery * market.hazard_rate;
                let points = smooth_points(&market.curve, on(span[0]), on(span[1]));
                keyed.extend(
                    points.map(|(time, years)| ((span[1], Date::MIN), flow(time, rate * years))),
                );
            }
            sort_by(&mut keyed, |(key, _)| *key);
        }

        let count_until = |key: (Date, Date)| keyed.partition_point(|(other, _)| *other <= key);
        let decision = |right: &Right| Decision {
            right: *right,
            time: market.time(right.decided),
            during_notice: count_until((right.decided, right.decided))
                ..count_until((right.paid, right.due)),
            payoff: flow(on(right.paid), right.amount),
        };
        let recoveries = keyed.iter().filter(|((_, due), _)| *due == Date::MIN);
        Self {
            recovery_value: recoveries.fold(0.0, |sum, (_, flow)| sum + flow.value),
            decisions: rights.into_iter().map(decision).collect(),
            flows: keyed.into_iter().map(|(_, flow)| flow).collect(),
            payment_times,
            curve: market.curve.clone(),
            end,
        }
    }

    /// With `amount` taken off every price.
    pub(crate) fn less(mut self, amount: f64) -> Self {
        self.flows.insert(0, Flow { time: 0.0, value: -amount });
        for decision in &mut self.decisions {
            decision.during_notice =
                decision.during_notice.start + 1..decision.during_notice.end + 1;
        }
        self
    }

    /// The price without any call or put.
    pub(crate) fn straight_price(&self) -> f64 {
        self.flows.iter().map(|flow| flow.value).sum()
    }

    /// Keeps a method's rounding from making a right look harmful to its owner.
    pub(super) fn bounded(&self, price: f64) -> f64 {
        let has = |side| self.decisions.iter().any(|decision| decision.right.side == side);
        let straight = self.straight_price();
        let price = if has(Side::Put) { price } else { price.min(straight) };
        if has(Side::Call) { price } else { price.max(straight) }
    }
}

/// Integration points from `start` to `end`, cut where the curve has a corner.
fn smooth_points(curve: &DiscountCurve, start: f64, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let cuts = curve.knots().filter(move |knot| start < *knot && *knot < end).chain([end]);
    cuts.scan(start, |from, to| Some(legendre::over_years(std::mem::replace(from, to), to)))
        .flatten()
}
