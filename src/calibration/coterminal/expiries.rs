//! The dates on which a security's value turns on volatility.

use crate::market::Snapshot;
use crate::math::statistics::sorted;
use crate::methods::PricingSchedule;
use crate::products::{Coupon, Security};

/// Expiries are at least this far apart, which keeps every quarterly date. Closer ones would only
/// fit the interpolation.
const LEAST_GAP: f64 = 0.22;

/// The gap widens to keep to about this many.
const MOST_EXPIRIES: f64 = 140.0;

/// The shortest expiry and tenor: about a day.
const SHORTEST: f64 = 0.002;

/// In model time and in order, and before `end`. There are none if volatility does not matter.
pub(super) fn expiries(
    security: &Security,
    schedule: &PricingSchedule,
    market: &Snapshot,
    end: f64,
) -> Vec<f64> {
    let mut dates: Vec<f64> = schedule.decisions.iter().map(|decision| decision.time).collect();
    if dates.is_empty() || has_options_in_coupons(security, schedule) {
        let fixings = schedule.coupons.iter().filter(|each| each.period.coupon.index().is_some());
        dates.extend(fixings.map(|each| {
            market.time(each.period.coupon.observation().map_or(each.period.start, |it| it.fixing))
        }));
    }
    if let Some(terms) = security.make_whole.as_ref().filter(|terms| terms.until > market.date) {
        // Any day will do for this call, so there is an expiry in the middle of each year or less.
        let until = market.time(terms.until);
        dates.extend(
            (0..until.ceil() as u32).map(|it| (f64::from(it) + 0.5) * until / until.ceil()),
        );
    }
    let (mut kept, gap) = (Vec::<f64>::new(), LEAST_GAP.max(end / MOST_EXPIRIES));
    for time in dates.iter().copied().filter(|time| (SHORTEST..end - SHORTEST).contains(time)) {
        if kept.iter().rev().all(|other| (time - other).abs() >= gap) {
            kept.push(time);
        }
    }
    // All that is left is a running period, or a right on the first or last day.
    if kept.is_empty() && !dates.is_empty() && end >= 2.0 * SHORTEST {
        kept.push(0.5 * end);
    }
    sorted(kept)
}

/// Whether a coupon is more than a multiple of its period's own rate, and a margin.
pub(super) fn has_options_in_coupons(security: &Security, schedule: &PricingSchedule) -> bool {
    let is_option = |coupon: Coupon| match coupon {
        Coupon::Fixed(_) | Coupon::Accreting { .. } => false,
        Coupon::Linear { formula, .. } => formula.floor.is_finite() || formula.cap.is_finite(),
        Coupon::Digital { .. } | Coupon::Range(_) => true,
    };
    let reads_long_rates = schedule.horizon() > schedule.end + 0.5;
    !security.is_bond()
        || reads_long_rates
        || schedule.coupons.iter().any(|each| is_option(each.period.coupon))
}
