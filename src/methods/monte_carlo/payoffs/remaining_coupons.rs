//! Regressors for a floating security: rough closed-form values of the coupons that exercise would cancel, less
//! what funding them costs. A polynomial in two rates cannot follow a range or a cap across the whole curve.
//!
//! They need not be right, since the regression scales them. So one coupon stands for a run of like ones, and
//! every rate has the deposit's volatility.

use std::ops::Range;

use super::MarketState;
use super::index::at_least_tiny;
use crate::math::lanes::{self, Lanes, splat};
use crate::methods::schedule::{PricingSchedule, ScheduledCoupon};
use crate::models::{BondHandle, ByBond, ObservationDate, RateVariance};
use crate::products::{Coupon, IndexFormula};

/// The coupons' values are summed up to so many horizons.
pub(in crate::methods::monte_carlo) const HORIZONS: usize = 5;

/// How far a rate has moved from today's forward one, by the bonds at the ends of its term.
#[derive(Clone, Copy, PartialEq)]
struct RateMove {
    start: BondHandle,
    end: BondHandle,
    per_year: f64,
}

impl RateMove {
    fn new(on: &mut ObservationDate, term: Range<f64>, weight: f64) -> Self {
        let per_year = weight / (term.end - term.start).max(1e-3);
        Self { start: on.bond(term.start), end: on.bond(term.end), per_year }
    }

    fn value(&self, bonds: &ByBond<Lanes>) -> Lanes {
        let (start, end) = (bonds[self.start], bonds[self.end]);
        splat(2.0 * self.per_year) * (start - end) / at_least_tiny(start + end)
    }
}

/// Coupons in a row, as the middle one stands for them.
struct Run {
    coupon: Coupon,
    count: usize,
    horizon: usize,
    /// Today's value of a rate of 1 over all of them.
    annuity: f64,
    /// The rate at which the issuer would borrow for the period, and its move.
    funding: f64,
    deposit: RateMove,
    forward: f64,
    /// Empty where the index moves as the deposit does.
    index: Vec<RateMove>,
    /// Of the years until it is read.
    root_of_years: f64,
}

pub(super) struct RemainingCoupons(Vec<Run>);

/// The index of each coupon, or of a range's middle day.
pub(super) fn indexes(schedule: &PricingSchedule) -> Vec<IndexFormula> {
    let index = |ScheduledCoupon { period, index, .. }: &ScheduledCoupon| match (
        period.coupon,
        &schedule.forecast,
    ) {
        (Coupon::Range(range), Some(forecast)) => {
            let middle = range.first_day.add_days(range.first_day.days_until(range.end_day) / 2);
            forecast.on_day(range.index, middle.max(forecast.today), period)
        }
        _ => index.clone().unwrap_or_default(),
    };
    schedule.coupons.iter().map(index).collect()
}

impl RemainingCoupons {
    /// From the coupon `first` on.
    pub(super) fn new(
        schedule: &PricingSchedule,
        indexes: &[IndexFormula],
        first: usize,
        on: &mut ObservationDate,
    ) -> Self {
        let (coupons, mut runs, mut start) = (&schedule.coupons, Vec::new(), first);
        let Some(forecast) = &schedule.forecast else { return Self(runs) };
        let left = (coupons.len() - first) as f64;
        while start < coupons.len() {
            let kind = |each: &ScheduledCoupon| {
                (each.period.coupon.index(), each.period.coupon.depends_on_previous())
            };
            let most = (1 + (start - first) / 2).min(1 + (coupons.len() - first) / 6);
            let alike =
                coupons[start..].iter().take_while(|each| kind(each) == kind(&coupons[start]));
            let count = alike.take(most).count();
            let middle = start + (count - 1) / 2;
            let (period, index) = (&coupons[middle].period, &indexes[middle]);
            let term = forecast.time(period.start).max(on.time)..forecast.time(period.end);
            let moves = index.par_rates.iter().filter(|_| !forecast.is_own_deposit());
            let moves =
                moves.map(|rate| RateMove::new(on, rate.start..rate.last().time, rate.weight));
            let annuity = |each: &ScheduledCoupon| each.redemption.value * each.period.accrual;
            runs.push(Run {
                index: moves.collect(),
                coupon: period.coupon,
                count,
                // Near horizons matter most, and lie closest.
                horizon: (HORIZONS as f64 * ((start - first) as f64 / left).sqrt()) as usize,
                annuity: coupons[start..start + count].iter().map(annuity).sum(),
                funding: schedule.curve.term_rate(term.start, term.end) + schedule.discount_margin,
                forward: index.forward(),
                root_of_years: (0.5 * (term.start + term.end) - on.time).max(1e-3).sqrt(),
                deposit: RateMove::new(on, term, 1.0),
            });
            start += count;
        }
        Self(runs)
    }

    /// For each horizon, the value today of the coupons since the one before. `previous` is the rate before them all.
    pub(super) fn values(
        &self,
        mut previous: Lanes,
        variance: &RateVariance,
        MarketState { bonds, .. }: &MarketState,
    ) -> [Lanes; HORIZONS] {
        let (volatility, one) = (variance.per_year.sqrt(), splat(1.0));
        // The lowest chance of being in range since a ratchet's rate was last stated.
        let (mut values, mut lowest) = ([splat(0.0); HORIZONS], one);
        for run in &self.0 {
            let deposit = run.deposit.value(bonds);
            let moved =
                run.index.iter().map(|each| each.value(bonds)).reduce(|sum, each| sum + each);
            let index = splat(run.forward) + moved.unwrap_or(deposit);
            let deviation_to = |level: Lanes| {
                let scale = (splat(0.5) * (index + level) + splat(variance.shift)).abs();
                scale * volatility * splat(run.root_of_years) + splat(1e-6)
            };
            let below = |level: f64| match level.is_finite() && level + variance.shift > 0.0 {
                true => {
                    lanes::rough_normal_cdf((splat(level) - index) / deviation_to(splat(level)))
                }
                false => splat(f64::from(level > 0.0)),
            };
            let rate = match run.coupon {
                Coupon::Linear { formula, .. } if !formula.is_fixed() => {
                    let fresh = splat(formula.margin) + splat(formula.gearing) * index;
                    let deviation = splat(formula.gearing) * deviation_to(index);
                    let spread = deviation * (deviation * splat(std::f64::consts::FRAC_2_PI));
                    // A hyperbola stands in for an option's value, and meets it at the money.
                    let option =
                        |excess: Lanes| splat(0.5) * (excess + (excess * excess + spread).sqrt());
                    let bounded = |previous: Lanes| {
                        let rate = splat(formula.previous) * previous + fresh;
                        let floor =
                            formula.floor.is_finite().then(|| option(splat(formula.floor) - rate));
                        let cap =
                            formula.cap.is_finite().then(|| option(rate - splat(formula.cap)));
                        rate + floor.unwrap_or_default() - cap.unwrap_or_default()
                    };
                    let steps = if formula.previous == 0.0 { 1 } else { run.count };
                    let mut total = splat(0.0);
                    for _ in 0..steps {
                        total += bounded(previous);
                        previous = run.coupon.rate(index, previous);
                    }
                    total / splat(steps as f64)
                }
                Coupon::Digital { formula, .. } => {
                    let chance = below(formula.upper) - below(formula.lower);
                    splat(formula.otherwise) + splat(formula.rate - formula.otherwise) * chance
                }
                Coupon::Range(range) => {
                    let chance = below(range.upper) - below(range.lower);
                    if let Some(rate) = range.rate {
                        (previous, lowest) = (splat(rate), one);
                    }
                    // To stay inside all along has about the square of the chance of ending there.
                    let earned = chance * lowest;
                    lowest = lowest.fast_min(chance);
                    previous * earned
                }
                coupon => {
                    previous = coupon.rate(index, previous);
                    previous
                }
            };
            let excess = rate - splat(run.funding) - deposit;
            values[run.horizon] += splat(run.annuity) * bonds[run.deposit.end] * excess;
        }
        values
    }
}
