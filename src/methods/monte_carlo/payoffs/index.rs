//! An index along a path.

use super::days_in_range::Barrier;
use super::{MarketState, PathState};
use crate::math::lanes::{self, Lanes, WIDTH, splat};
use crate::methods::monte_carlo::normals::fill_plain;
use crate::models::{BondHandle, ByBond, ObservationDate};
use crate::products::{IndexFormula, ParRate, RangeCoupon};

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

/// How one day's index stands to the level of rates: `forward + slope × a parallel move`. Day counts and the
/// curve's corners make both jump from day to day.
#[derive(Clone, Copy)]
pub(super) struct DayScale {
    forward: f64,
    slope: f64,
}

impl DayScale {
    pub(super) fn new(index: &IndexFormula) -> Self {
        let slope = match &index.par_rates[..] {
            [rate] => {
                (rate.last().time - rate.start)
                    / rate.payments.iter().map(|each| each.accrual).sum::<f64>()
            }
            _ => 1.0,
        };
        Self { forward: index.forward(), slope: slope.max(1e-3) }
    }

    fn move_to(self, level: f64) -> f64 {
        (level - self.forward) / self.slope
    }
}

/// The days from one simulated date up to the next, in one range.
pub(super) struct RangeSpan {
    ends: [DayScale; 2],
    /// For each day, the moves that take it to the foot and to the top of the range.
    barriers: Vec<[f64; 2]>,
}

impl RangeSpan {
    /// `days` has the day after the last as well.
    pub(super) fn new(range: &RangeCoupon, days: &[DayScale]) -> Self {
        let (counted, after) = (&days[..days.len() - 1], days[days.len() - 1]);
        let barriers =
            counted.iter().map(|day| [range.lower, range.upper].map(|level| day.move_to(level)));
        Self { ends: [days[0], after], barriers: barriers.collect() }
    }

    /// For a bridge between the two dates' rates.
    pub(super) fn bridge_barriers(&self) -> [Barrier; 2] {
        let ([first, last], days) = (self.ends, self.barriers.len() as f64);
        let level = |day: usize, moved: f64| {
            let share = day as f64 / days;
            (1.0 - share) * first.forward
                + share * last.forward
                + moved * ((1.0 - share) * first.slope + share * last.slope)
        };
        [0, 1].map(|side| {
            Barrier::new(
                self.barriers
                    .iter()
                    .enumerate()
                    .map(|(day, moves)| level(day, moves[side]))
                    .collect(),
            )
        })
    }

    /// Each day counts by the two `readings` around it, the nearer for more. That gives it the right variance,
    /// as a line between them would not.
    pub(super) fn days_inside(&self, readings: [Lanes; 2]) -> Lanes {
        let [first, last] = [0, 1].map(|end| {
            (readings[end] - splat(self.ends[end].forward)) / splat(self.ends[end].slope)
        });
        self.barriers.iter().enumerate().fold(splat(0.0), |count, (day, [lower, upper])| {
            let inside = |moved: Lanes, weight: f64| {
                moved.simd_ge(splat(*lower)) & moved.simd_le(splat(*upper)) & splat(weight)
            };
            let share = day as f64 / self.barriers.len() as f64;
            count + inside(first, 1.0 - share) + inside(last, share)
        })
    }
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
