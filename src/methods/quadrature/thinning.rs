//! Rights on consecutive days, priced on some of them. Each level leaves out fewer, so that the gap between
//! levels measures the rest.

use super::Level;
use crate::base::sort_by;
use crate::methods::schedule::Decision;
use crate::methods::{Outcomes, PricingSchedule};
use crate::products::Side;

/// With no more than this, all are priced.
const MOST_DAILY: usize = 100;

pub(super) fn has_daily_rights(schedule: &PricingSchedule) -> bool {
    let is_daily = |pair: &&[Decision]| {
        pair[0].right.make_whole_floor.is_none()
            && pair[0].right.due.days_until(pair[1].right.due) == 1
    };
    schedule.decisions.windows(2).filter(is_daily).count() > MOST_DAILY
}

/// The decisions that `level` keeps: every few days, and those at a coupon date or a change of terms. Far
/// ones count for less, and are further apart.
fn kept(schedule: &PricingSchedule, level: Level) -> Vec<usize> {
    let (decisions, coupons, mut kept) = (&schedule.decisions, &schedule.coupons, Vec::new());
    for side in [Side::Put, Side::Call] {
        let own: Vec<_> =
            (0..decisions.len()).filter(|each| decisions[*each].right.side == side).collect();
        for (place, &number) in own.iter().enumerate() {
            let right = &decisions[number].right;
            let is_alike = |other: Option<usize>| {
                other
                    .and_then(|other| own.get(other))
                    .map(|other| &decisions[*other].right)
                    .is_some_and(|other| {
                        other.price == right.price
                            && other.make_whole_floor.is_none()
                            && other.due.days_until(right.due).abs() == 1
                    })
            };
            let running = coupons.partition_point(|coupon| coupon.period.end <= right.due);
            // A known coupon's dates do not matter to a call, so any run of days serves for its period.
            let since_first = decisions[own[0]].right.due.days_until(right.due);
            let (day, days) = coupons.get(running).map_or((since_first % 128, 128), |coupon| {
                [right.due, coupon.period.end]
                    .map(|date| coupon.period.start.days_until(date))
                    .into()
            });
            let years = decisions[number].time - f64::from(day) / 365.0;
            let apart = if schedule.tail.is_some() { 64.0 + 8.0 * years } else { 24.0 + years };
            let wanted = (f64::from(days) / apart.max(24.0)).ceil() as i32;
            // Each level keeps the last one's days, and one between each two.
            let count = wanted << level.0.min(8);
            if day * count % days < count
                || !is_alike(place.checked_sub(1))
                || !is_alike(Some(place + 1))
            {
                kept.push(number);
            }
        }
    }
    sort_by(&mut kept, |number| *number);
    kept
}

/// A schedule as one level prices it.
pub(super) struct Thinned<'a> {
    whole: &'a PricingSchedule,
    /// The places of the decisions that are kept, and the schedule with only those. `None` if all are.
    thinned: Option<(Vec<usize>, PricingSchedule)>,
}

impl<'a> Thinned<'a> {
    pub(super) fn new(whole: &'a PricingSchedule, level: Level, is_thinned: bool) -> Self {
        let thinned = is_thinned.then(|| kept(whole, level)).map(|kept| {
            let schedule = whole.with_decisions(&kept);
            (kept, schedule)
        });
        Self { whole, thinned }
    }

    pub(super) fn schedule(&self) -> &PricingSchedule {
        self.thinned.as_ref().map_or(self.whole, |(_, schedule)| schedule)
    }

    /// The outcomes of the whole schedule, from those `found` for the decisions that are kept.
    pub(super) fn outcomes(&self, found: Outcomes) -> Outcomes {
        let at_target = vec![0.0; self.whole.coupons.len()];
        let Some((kept, _)) = &self.thinned else { return Outcomes { at_target, ..found } };
        let mut all = Outcomes::blank(self.whole.decisions.len());
        for (place, number) in kept.iter().enumerate() {
            (all.chances[*number], all.boundaries[*number]) =
                (found.chances[place], found.boundaries[place]);
        }
        Outcomes { unexercised: found.unexercised, at_target, ..all }
    }
}
