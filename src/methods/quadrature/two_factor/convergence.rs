//! How fast the error falls from level to level. The figures are set so that they cover it on random bonds.

use super::super::Level;
use super::super::thinning::has_daily_rights;
use crate::base::sort_by;
use crate::methods::schedule::ScheduledCoupon;
use crate::methods::{Outcomes, PricingSchedule};
use crate::products::{Coupon, Side};

pub(in crate::methods) struct Convergence {
    /// The error, as a multiple of the gap to the level before.
    pub(in crate::methods) error_per_gap: f64,
    /// Two levels can agree by chance. This relative error is added, times the spacing to this power.
    scale: f64,
    order: u32,
    /// The part that no level lessens, from taking an index as nearly normal.
    least: f64,
    usual_tolerance: f64,
}

impl Convergence {
    /// Of coupons alone.
    pub(in crate::methods) const STRAIGHT: Self =
        Self { error_per_gap: 1.0, scale: 5e-6, order: 4, least: 1e-7, usual_tolerance: 0.001 };
    /// One boundary at a time.
    const FIXED: Self =
        Self { error_per_gap: 1.0, scale: 1e-5, order: 4, least: 1e-7, usual_tolerance: 0.001 };
    /// Smoothed kinks that run side by side disturb each other, by the square of the spacing.
    const SEVERAL_KINKS: Self =
        Self { error_per_gap: 2.0, scale: 4e-5, order: 3, least: 5e-6, usual_tolerance: 0.005 };
    /// A jump beside a boundary does so by the spacing itself.
    const JUMPS: Self =
        Self { error_per_gap: 4.0, scale: 1e-4, order: 1, least: 5e-6, usual_tolerance: 0.02 };
    /// Each level halves the days between the rights.
    const DAILY: Self =
        Self { error_per_gap: 1.5, scale: 5e-5, order: 4, least: 1e-7, usual_tolerance: 0.02 };

    pub(in crate::methods) fn of(schedule: &PricingSchedule) -> Self {
        let has = |side| schedule.decisions.iter().any(|decision| decision.right.side == side);
        let is_digital =
            |each: &ScheduledCoupon| matches!(each.period.coupon, Coupon::Digital { .. });
        if schedule.decisions.is_empty() {
            Self::STRAIGHT
        } else if schedule.coupons.iter().any(is_digital) || schedule.has_refinancing_cost() {
            Self::JUMPS
        } else if has_daily_rights(schedule) {
            Self::DAILY
        } else if schedule.is_floating()
            || schedule.has_make_whole_days()
            || (has(Side::Call) && has(Side::Put))
        {
            Self::SEVERAL_KINKS
        } else {
            Self::FIXED
        }
    }

    /// For `schedule`, before any days of its make-whole call are added.
    pub(in crate::methods) fn usual_tolerance(schedule: &PricingSchedule) -> f64 {
        let least =
            schedule.make_whole.as_ref().map_or(0.0, |_| Self::SEVERAL_KINKS.usual_tolerance);
        Self::of(schedule).usual_tolerance.max(least)
    }

    /// A relative error that `level` does not reliably beat.
    pub(in crate::methods) fn typical_error(&self, level: Level) -> f64 {
        self.least + (0..self.order).fold(self.scale, |error, _| error * level.spacing())
    }

    /// What the chances of `outcomes` may be off by, beyond their gap to the level before.
    pub(in crate::methods) fn missed_chance(
        schedule: &PricingSchedule,
        outcomes: &Outcomes,
        level: Level,
    ) -> f64 {
        // A call and a put at one price end the bond either way, and rounding settles which if one is decided sooner.
        let mut rights: Vec<_> =
            schedule.decisions.iter().map(|each| &each.right).zip(&outcomes.chances).collect();
        sort_by(&mut rights, |(right, _)| right.due);
        let tied = rights.windows(2).map(|pair| {
            let [(one, its_chance), (other, chance)] = [pair[0], pair[1]];
            let is_tied =
                one.due == other.due && one.price == other.price && one.decided != other.decided;
            if is_tied { (its_chance + chance).abs() } else { 0.0 }
        });
        let tied: f64 = tied.sum();
        let is_certain = schedule.decisions.is_empty();
        if is_certain { 0.0 } else { tied + 150.0 * Self::of(schedule).typical_error(level) }
    }
}
