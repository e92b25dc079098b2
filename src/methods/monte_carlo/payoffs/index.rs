//! An index along a path.

use std::ops::Range;

use super::{MarketState, PathState};
use crate::math::lanes::{self, Lanes, WIDTH, splat};
use crate::methods::monte_carlo::normals::fill_plain;
use crate::models::{BondHandle, ByBond, ObservationDate};
use crate::products::{ParRate, RangeCoupon};

/// The discount factor is kept above zero, where a lognormal rate has exploded.
pub(super) fn at_least_tiny(discount: Lanes) -> Lanes {
    discount.fast_max(splat(1e-100))
}

/// Par rates on one date, with the bonds that they need: the start's, and then each payment's.
pub(super) struct Reading(Vec<(ParRate, Vec<BondHandle>)>);

impl Reading {
    pub(super) fn new(on: &mut ObservationDate, rates: &[ParRate]) -> Self {
        let with_bonds =
            |rate: &ParRate| (rate.clone(), rate.maturities().map(|time| on.bond(time)).collect());
        Self(rates.iter().map(with_bonds).collect())
    }

    pub(super) fn value(&self, bonds: &ByBond<Lanes>) -> Lanes {
        let value = |(rate, handles): &(ParRate, Vec<BondHandle>)| {
            let (mut annuity, mut last, start) =
                (splat(0.0), splat(0.0), at_least_tiny(bonds[handles[0]]));
            for (payment, bond) in rate.payments.iter().zip(&handles[1..]) {
                last = at_least_tiny(splat(payment.discount) * bonds[*bond] / start);
                annuity += splat(payment.accrual) * last;
            }
            splat(rate.weight) * (splat(1.0) - last) / annuity
        };
        self.0.iter().map(value).fold(splat(0.0), |sum, rate| sum + rate)
    }
}

/// Of `days` days from the first of `ends`, those on which a straight line between the two is in range.
/// Over ten days the line leaves out under two days' variance.
pub(super) fn days_on_line(range: &RangeCoupon, days: i32, ends: Range<Lanes>) -> Lanes {
    let step = (ends.end - ends.start) / splat(f64::from(days));
    (0..days).fold(splat(0.0), |count, day| {
        let rate = ends.start + splat(f64::from(day)) * step;
        count + (rate.simd_ge(splat(range.lower)) & rate.simd_le(splat(range.upper)) & splat(1.0))
    })
}

/// A date on which the growth of money is recorded.
#[derive(Clone, Copy)]
pub(super) struct AccountDate {
    /// Since the last such date, and of the coupon period.
    pub(super) years: f64,
    pub(super) period: f64,
}

impl AccountDate {
    /// Records it, as a multiple of what today's curve implies. `rate` is the deposit's.
    ///
    /// A model that holds the short rate for `h` years at a time gives its mean over a period `τ` too little
    /// variance, by `σ²(h/2 − h²/6τ)`. That is added as independent noise whose growth has a mean of 1.
    pub(super) fn record(
        self,
        date: usize,
        rate: Lanes,
        market: &MarketState,
        state: &mut PathState,
    ) {
        let held = market.paths.years_held(date).min(self.period);
        if held * self.years > 0.0 {
            let model = market.paths.rate_variance(date, market.model_state, self.period);
            let years = (0.5 * held - held * held / (6.0 * self.period)) * self.period * self.years;
            let level = (rate + splat(model.shift)).abs();
            let deviation = (level * (model.per_year * splat(years)).sqrt()).fast_min(splat(1.0));
            let mut normal = [splat(0.0)];
            fill_plain(&mut normal, &mut market.key.stream(WIDTH * date), false);
            let normal =
                if market.key.is_one_path { splat(lanes::first(normal[0])) } else { normal[0] };
            state.account_noise += deviation * (normal - splat(0.5) * deviation);
        }
        let account =
            lanes::exp(state.account_noise) / at_least_tiny(market.bonds[BondHandle::DEFLATOR]);
        state.accounts.push(account);
    }
}
