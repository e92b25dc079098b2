//! The errors of sensitivities that their samples do not show.
//!
//! As rates move, an exercise boundary passes from node to node, and a grid's price ripples. Two grids often ripple
//! alike, so their gap alone would miss about one slope in eight. A simulation's replicates all share one exercise rule.

use super::inputs::Inputs;
use crate::market::Shift;
use crate::methods::schedule::ScheduledCoupon;
use crate::models::{Dynamics, HullWhite};

/// The move in rates over which a price ripples, unless a decision is near.
const USUAL_WIDTH: f64 = 0.002;

const LEAST_DEVIATION: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(crate) struct Ripple {
    /// How far the price may be moved.
    pub(super) height: f64,
    /// About the least move in rates, or in a normal volatility, that does it.
    pub(super) width: f64,
    /// The share of a parallel shift's ripple that one key rate may have.
    pub(super) key_rate_share: f64,
}

impl Ripple {
    pub(super) const NONE: Self = Self { height: 0.0, width: USUAL_WIDTH, key_rate_share: 0.4 };

    /// A grid's, whose nodes lie closer where the first decision is near.
    pub(super) fn on_grid(height: f64, inputs: &Inputs) -> Self {
        let first = inputs.schedule().ok().and_then(|schedule| schedule.decisions.first());
        let width = first.map_or(USUAL_WIDTH, |first| 0.5 * inputs.rate_deviation(first.time));
        // With no volatility there is no grid.
        let height =
            if inputs.rate_deviation(inputs.end()) > LEAST_DEVIATION { height } else { 0.0 };
        Self { height, width: width.clamp(1e-4, USUAL_WIDTH), ..Self::NONE }
    }

    /// What it may add to the slope by `shift` of the price of `inputs`.
    pub(crate) fn slope_by(self, shift: &Shift, inputs: &Inputs) -> f64 {
        match inputs.first_kink() {
            _ if shift.is_parallel() => self.slope(),
            Some(time) if shift.reaches_past(time) => self.key_rate_share * self.slope(),
            _ => 0.0,
        }
    }

    pub(crate) fn slope(self) -> f64 {
        self.height / self.width
    }

    /// Of a second difference over a `bump`.
    pub(crate) fn curvature(self, bump: f64) -> f64 {
        let width = self.width.max(0.5 * bump);
        self.height / (width * width)
    }
}

impl Inputs {
    /// About the short rate's standard deviation by `time`. Models with several factors are given a usual one.
    pub(super) fn rate_deviation(&self, time: f64) -> f64 {
        let deviation = match &self.model {
            Dynamics::ShortRate(model) => {
                let level = if model.is_lognormal { self.market.curve.forward(time) } else { 1.0 };
                level * model.factor.variance(time).sqrt()
            }
            _ => HullWhite::USUAL_VOLATILITY * time.sqrt(),
        };
        deviation.max(LEAST_DEVIATION)
    }

    /// When the first choice is made, or the first floating coupon is known. Payments before then are certain.
    fn first_kink(&self) -> Option<f64> {
        let (_, schedule) = self.security().ok()?;
        let is_open = |each: &&ScheduledCoupon| {
            each.period.coupon.index().is_some() && each.past_fixing().is_none()
        };
        let coupon = schedule.coupons.iter().find(is_open).map(|each| each.period);
        let fixing =
            coupon.map(|period| period.coupon.observation().map_or(period.end, |read| read.fixing));
        let decision = schedule.decisions.first().map(|first| first.time);
        decision.into_iter().chain(fixing.map(|date| self.market.time(date))).reduce(f64::min)
    }

    /// The curvature that the first kink usually adds to a `price`, and a `bump` over the rate's deviation by then.
    fn kink(&self, bump: f64, price: f64) -> (f64, f64) {
        self.first_kink().map_or((0.0, 0.0), |time| {
            let deviation = self.rate_deviation(time);
            (0.05 * price.abs() * self.end().min(10.0) / deviation.max(bump), bump / deviation)
        })
    }

    /// What a central difference of `slope` over a wide `bump` may be from the derivative, at this `price`. It is a sixth
    /// of the bump squared times the third derivative, which is large where a kink is near. With no `price` kinks are left out.
    pub(crate) fn slope_lost(&self, bump: f64, slope: f64, price: Option<f64>) -> f64 {
        let (curvature, nearness) = price.map_or((0.0, 0.0), |price| self.kink(bump, price));
        let reach = bump * self.end();
        curvature * bump * nearness.min(1.0) / 3.0 + slope.abs() * reach * reach / 6.0
    }

    /// The same for a second difference of `gamma`, by a twelfth and the fourth derivative.
    pub(crate) fn curvature_lost(&self, bump: f64, gamma: f64, price: f64) -> f64 {
        let ((curvature, nearness), reach) = (self.kink(bump, price), bump * self.end());
        (gamma.abs() + curvature) * (nearness * nearness / 14.0).min(1.0)
            + gamma.abs() * reach * reach / 12.0
    }
}
