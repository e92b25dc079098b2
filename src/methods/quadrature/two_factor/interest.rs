//! Floating coupons' expected rates on a mesh.

use std::ops::Range;

use super::super::claims::Claim;
use super::index::Given;
use super::mesh::Mesh;
use super::threshold::{BLUR, BLUR_OF_JUMP, Blurred, Moments};
use crate::math::lanes::{self, Lanes, splat};
use crate::methods::PricingSchedule;
use crate::products::{Coupon, DigitalFormula, Forecast, IndexFormula, LinearFormula, RangeCoupon};
use crate::time::Date;

pub(super) struct ExpectedRate {
    pub(super) rates: Vec<f64>,
    /// Whether nothing after the stage changes it.
    pub(super) is_set: bool,
    /// If it is a digital and is set: the chance at each node that it is higher than otherwise, and by how much.
    pub(super) jump: Option<(Vec<f64>, f64)>,
}

/// The days of `range` that are still to come, for a claim that earns up to `through`.
fn days_left(
    range: &RangeCoupon,
    through: Date,
    forecast: &Forecast,
) -> impl Iterator<Item = Date> {
    let first = range.first_day.max(forecast.today);
    (0..first.days_until(range.end_day.min(through))).map(move |day| first.add_days(day))
}

/// About how many multiplications `claim` takes.
pub(super) fn work_per_node(claim: &Claim, schedule: &PricingSchedule) -> f64 {
    let bonds = |index: &IndexFormula| {
        index.par_rates.iter().map(|rate| rate.payments.len()).sum::<usize>() as f64
    };
    match (claim.coupon.period.coupon, &schedule.forecast) {
        (Coupon::Range(range), Some(forecast)) => {
            let index = forecast.on_day(range.index, range.end_day, &claim.coupon.period);
            days_left(&range, claim.through, forecast).count() as f64 * (60.0 + 6.0 * bonds(&index))
        }
        _ => claim.index.map_or(0.0, |index| 60.0 + 2.0 * bonds(index)),
    }
}

#[inline(always)]
fn by_group(values: &mut [f64], change: impl Fn(usize, Lanes) -> Lanes) {
    for (group, value) in lanes::groups_mut(values).iter_mut().enumerate() {
        *value = change(group, lanes::load(value)).to_array();
    }
}

/// Adds `weight` times the chance that `index` is within `limits`.
fn add_chances(index: &Blurred, limits: Range<f64>, weight: f64, sums: &mut [f64]) {
    // Both ends count as inside.
    let (lower, upper) = (limits.start.next_down(), limits.end);
    by_group(sums, |group, sum| {
        sum + splat(weight) * (index.above(group, lower).chance - index.above(group, upper).chance)
    });
}

/// Under the measure of the claim's own payment.
pub(super) fn expected_rate(claim: &Claim, given: &Given, forecast: &Forecast) -> ExpectedRate {
    let (mesh, period) = (&given.stage.mesh, &claim.coupon.period);
    let of_rates = |rates| ExpectedRate { rates, is_set: false, jump: None };
    if let Coupon::Range(range) = period.coupon {
        let per_day = range.per_day(claim.through);
        let mut rates = mesh.filled(per_day * claim.coupon.days_inside);
        for day in days_left(&range, claim.through, forecast) {
            let index =
                given.par_rates(&forecast.on_day(range.index, day, period), forecast.time(day));
            add_chances(&index.blurred(mesh, BLUR), range.lower..range.upper, per_day, &mut rates);
        }
        return of_rates(rates);
    }
    let Some((formula, read)) = claim.index.zip(period.coupon.observation()) else {
        return of_rates(mesh.filled(lanes::first(period.coupon.rate(splat(0.0), splat(0.0)))));
    };
    let fixing = forecast.time(read.fixing);
    let is_set = formula.growth.is_none() && (fixing <= given.stage.time || formula.is_fixed());
    let mut index = given.par_rates(formula, fixing);
    if let Some(growth) = &formula.growth {
        given.add_growth(growth, &mut index);
    }
    match period.coupon {
        Coupon::Linear { formula, .. } => {
            ExpectedRate { rates: linear(&formula, index, mesh), is_set, jump: None }
        }
        Coupon::Digital { formula: DigitalFormula { rate, otherwise, lower, upper }, .. } => {
            let (mut chances, size) = (mesh.filled(0.0), rate - otherwise);
            add_chances(&index.blurred(mesh, BLUR_OF_JUMP), lower..upper, 1.0, &mut chances);
            let rates = chances.iter().map(|chance| otherwise + size * chance).collect();
            ExpectedRate {
                rates,
                is_set,
                jump: (is_set && fixing == given.stage.time).then_some((chances, size)),
            }
        }
        _ => unreachable!("only these are set by one reading"),
    }
}

fn linear(formula: &LinearFormula, mut rate: Moments, mesh: &Mesh) -> Vec<f64> {
    let LinearFormula { margin, gearing, floor, cap, .. } = *formula;
    by_group(&mut rate.mean, |_, index| splat(margin) + splat(gearing) * index);
    by_group(&mut rate.variance, |_, variance| splat(gearing * gearing) * variance);
    by_group(&mut rate.third, |_, third| splat(gearing * gearing * gearing) * third);
    let (mut rates, blurred) = (rate.mean.clone(), rate.blurred(mesh, BLUR));
    by_group(&mut rates, |group, unbounded| {
        let floored = if floor.is_finite() {
            splat(floor) + blurred.above(group, floor).excess
        } else {
            unbounded
        };
        floored - blurred.above(group, cap).excess
    });
    rates
}
