//! One period of a ratchet, from the start of its days to their end.
//!
//! Between the two the factor is a Brownian bridge, and each barrier is taken as a straight line. So the
//! share of days in range has moments in closed form.

use super::coupon_grid::CouponGrid;
use super::occupation::{self, POINTS, SHARES};
use crate::math::lanes::WIDTH;
use crate::math::{exp, normal};
use crate::methods::quadrature::{Kernel, RangeDay, Scratch, Stage};
use crate::methods::schedule::{Decision, ScheduledCoupon};
use crate::models::{Factor, Moments};
use crate::products::{Forecast, RangeCoupon};

/// How many days a barrier's line is fitted to.
const SAMPLES: i32 = 4;

/// A bridge from further than this many deviations is taken to stay on its side.
const NEAR: f64 = 4.2;

/// A barrier as the period's days start and end.
type Line = [f64; 2];

/// The days of one period that are not past.
pub(super) struct Window<'a> {
    pub(super) coupon: &'a ScheduledCoupon,
    pub(super) stated: Option<f64>,
    /// The highest rate that it can earn.
    pub(super) top: f64,
    pub(super) times: [f64; 2],
    days: f64,
    /// As shares of all its days: those that were in range, and those that are left.
    past: f64,
    left: f64,
    pub(super) lower: Line,
    pub(super) upper: Line,
    /// Those that are due as the period ends.
    pub(super) decisions: Vec<&'a Decision>,
}

/// The least-squares line through `points` of time and state, at `times`.
fn fitted(points: &[[f64; 2]], times: [f64; 2]) -> Line {
    let [time, state] = [0, 1]
        .map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let moment = |axis: usize, mean: f64| {
        points.iter().map(|point| (point[0] - time) * (point[axis] - mean)).sum::<f64>()
    };
    times.map(|at| state + (at - time) * moment(1, state) / moment(0, time).max(1e-12))
}

impl<'a> Window<'a> {
    pub(super) fn new(
        coupon: &'a ScheduledCoupon,
        range: &RangeCoupon,
        top: f64,
        forecast: &Forecast,
        factor: &Factor,
    ) -> Self {
        let start = range.first_day.max(forecast.today);
        let (days, times) = (
            start.days_until(range.end_day),
            [start, range.end_day].map(|date| forecast.time(date)),
        );
        let sample = |each: i32| {
            RangeDay::new(
                range,
                &coupon.period,
                start.add_days(days * (2 * each + 1) / (2 * SAMPLES)),
                forecast,
                factor,
            )
        };
        let samples: Vec<_> = (0..SAMPLES).map(sample).collect();
        // A barrier that the factor cannot reach is put far away.
        let line = |step: f64, far: fn(&RangeDay) -> f64| {
            let state = |day: &RangeDay| {
                day.barriers
                    .iter()
                    .find(|each| each.step == step)
                    .map_or(far(day), |each| each.state)
            };
            fitted(&samples.iter().map(|day| [day.time, state(day)]).collect::<Vec<_>>(), times)
        };
        let all = f64::from(range.first_day.days_until(range.end_day));
        Self {
            coupon,
            stated: range.rate,
            top,
            times,
            days: f64::from(days),
            past: coupon.days_inside / all,
            left: f64::from(days) / all,
            lower: line(1.0, |day| 1.0 - 2.0 * day.starts_inside),
            upper: line(-1.0, |_| 2.0),
            decisions: Vec::new(),
        }
    }

    /// The variance that the factor gains from `time` to the window's end. Negative for a later time.
    pub(super) fn variance_from(&self, time: f64, factor: &Factor) -> f64 {
        let deviation = factor
            .advance(
                &Moments { time: time.min(self.times[1]), ..Moments::default() },
                time.max(self.times[1]),
            )
            .step_deviation;
        (deviation * deviation).copysign(self.times[1] - time)
    }

    /// `[share][row][node]`: each of `rows`, discounted to the window's start with the weight of that share of days.
    pub(super) fn by_share(
        &self,
        from: &Stage,
        to: &Stage,
        kernel: &Kernel,
        rows: &[Vec<f64>],
        scratch: &mut Scratch,
    ) -> [Vec<Vec<f64>>; POINTS] {
        let nodes = from.grid.nodes.max(WIDTH);
        let mut sums: [_; POINTS] = std::array::from_fn(|_| vec![vec![0.0; nodes]; rows.len()]);
        rows.iter().zip(&mut sums[0]).for_each(|(row, sum)| kernel.apply(row, sum, scratch));
        let deviation = to.moments.step_deviation / to.moments.decay.sqrt();
        for node in 0..from.grid.nodes.max(1) {
            let state = from.grid.state(node);
            let is_inside = (self.lower[0]..=self.upper[0]).contains(&state);
            let barrier =
                if state - self.lower[0] < self.upper[0] - state { self.lower } else { self.upper };
            let (near, side) =
                ((state - barrier[0]).abs(), if state < barrier[0] { 1.0 } else { -1.0 });
            let centre = kernel.centres.0 + kernel.centres.1 * node as f64;
            let beyond = |place: f64| side * (to.grid.first + place * to.grid.spacing - barrier[1]);
            // The share that stays on the side of the start, and then the others in turn.
            let point = |across: usize| if is_inside { POINTS - 1 - across } else { across };
            for row in (0..rows.len()).filter(|_| is_inside) {
                sums[POINTS - 1][row][node] = std::mem::take(&mut sums[0][row][node]);
            }
            if near.min(-beyond(centre)) > NEAR * deviation {
                continue;
            }
            let (reach, scale) = (
                5.0 / kernel.spacing,
                kernel.spacing * exp(kernel.log_scale.0 + kernel.log_scale.1 * node as f64),
            );
            for end in (centre - reach).ceil() as usize
                ..((centre + reach + 1.0) as usize).min(to.grid.nodes)
            {
                let far = beyond(end as f64);
                if (near + far.abs()) > 5.5 * deviation && far < 0.0 {
                    continue;
                }
                // The first day counts and the day after the last does not. Each is averaged over its cell.
                let across = |distance: f64, spacing: f64| {
                    (0.5 + distance / spacing.max(1e-300)).clamp(0.0, 1.0)
                };
                let shift = (across(-near, from.grid.spacing) - across(far, to.grid.spacing))
                    / (2.0 * self.days);
                let mut weights = occupation::weights(
                    occupation::moments(near / deviation, far / deviation),
                    shift,
                );
                weights[0] -= 1.0;
                let density = scale * normal::density(kernel.spacing * (end as f64 - centre));
                for (across, weight) in weights.into_iter().enumerate() {
                    for (sum, row) in sums[point(across)].iter_mut().zip(rows) {
                        sum[node] += density * weight * row[end];
                    }
                }
            }
        }
        sums
    }

    /// The value at the window's start, for a `rate`. The rows of `earned` start at `first` in `by_share`.
    pub(super) fn at_start(
        &self,
        rate: f64,
        earned: &CouponGrid,
        first: usize,
        by_share: &[Vec<Vec<f64>>; POINTS],
    ) -> Vec<f64> {
        let mut values = vec![0.0; by_share[0][0].len()];
        for (share, rows) in SHARES.iter().zip(by_share) {
            let (lowest, weights) = earned.weights(rate * (self.past + self.left * share));
            for (row, weight) in
                rows[first + lowest..].iter().zip(weights).filter(|(_, weight)| *weight != 0.0)
            {
                values.iter_mut().zip(row).for_each(|(sum, value)| *sum += weight * value);
            }
        }
        values
    }
}
