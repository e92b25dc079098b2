//! One period of a ratchet, from the start of its days to their end.
//!
//! Between the two the factor is a Brownian bridge, and each barrier is taken as a straight line. So the
//! share of days in range has moments in closed form. Its mean is then made that of the days themselves.

use super::coupon_grid::CouponGrid;
use super::occupation::{self, POINTS, SHARES};
use crate::math::lanes::WIDTH;
use crate::math::{exp, normal};
use crate::methods::quadrature::{Kernel, RangeDay, Scratch, Stage, expected_days};
use crate::methods::schedule::{Decision, ScheduledCoupon};
use crate::models::{Factor, Moments};
use crate::products::{Forecast, RangeCoupon};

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
    days: Vec<RangeDay>,
    factor: &'a Factor,
    /// As shares of all its days: those that were in range, and those that are left.
    past: f64,
    left: f64,
    pub(super) lower: Line,
    pub(super) upper: Line,
    /// The mean square by which a day's barrier misses its line, through day counts and the curve's corners.
    jitter: f64,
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
        factor: &'a Factor,
    ) -> Self {
        let start = range.first_day.max(forecast.today);
        let (days, times) = (
            start.days_until(range.end_day),
            [start, range.end_day].map(|date| forecast.time(date)),
        );
        let day =
            |day: i32| RangeDay::new(range, &coupon.period, start.add_days(day), forecast, factor);
        let (each_day, mut jitter) = ((0..days).map(day).collect::<Vec<_>>(), 0.0f64);
        // A barrier that the factor cannot reach is put far away.
        let mut line = |step: f64, far: fn(&RangeDay) -> f64| {
            let state = |day: &RangeDay| {
                day.barriers
                    .iter()
                    .find(|each| each.step == step)
                    .map_or(far(day), |each| each.state)
            };
            let points: Vec<_> = each_day.iter().map(|day| [day.time, state(day)]).collect();
            let [first, last] = fitted(&points, times);
            let miss = |[time, state]: &[f64; 2]| {
                state - first - (last - first) * (time - times[0]) / (times[1] - times[0])
            };
            if first.abs() < 6.0 * factor.variance(times[1]).sqrt() {
                jitter = jitter.max(
                    points.iter().map(miss).map(|miss| miss * miss).sum::<f64>() / f64::from(days),
                );
            }
            [first, last]
        };
        let (lower, upper) = (line(1.0, |day| 1.0 - 2.0 * day.starts_inside), line(-1.0, |_| 2.0));
        let all = f64::from(range.first_day.days_until(range.end_day));
        Self {
            coupon,
            stated: range.rate,
            top,
            times,
            days: each_day,
            factor,
            past: coupon.days_inside / all,
            left: f64::from(days) / all,
            lower,
            upper,
            jitter,
            decisions: Vec::new(),
        }
    }

    /// The jitter, as a share of the factor's variance over a whole period.
    pub(super) fn roughness(&self) -> f64 {
        self.jitter * self.left / self.variance_from(self.times[0])
    }

    /// The variance that the factor gains from `time` to the window's end. Negative for a later time.
    pub(super) fn variance_from(&self, time: f64) -> f64 {
        let deviation = self
            .factor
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
        let expected = expected_days(&self.days, from, self.factor, self.times[1]);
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
            // The share that the days themselves put across, which the bridge's is moved to.
            let share = expected[node] / self.days.len() as f64;
            let across = if is_inside { 1.0 - share } else { share };
            if across.abs() < 1e-6 && near.min(-beyond(centre)) > NEAR * deviation {
                continue;
            }
            let reach = 5.0 / kernel.spacing;
            let ends = (centre - reach).ceil() as usize
                ..((centre + reach + 1.0) as usize).min(to.grid.nodes);
            let bridge = |end: usize| {
                let far = beyond(end as f64);
                // The day after the last does not count. That is averaged over its cell.
                let shift =
                    -(0.5 + far / to.grid.spacing).clamp(0.0, 1.0) / (2.0 * self.days.len() as f64);
                let moments = occupation::shifted(
                    occupation::moments(near / deviation, far / deviation),
                    shift,
                );
                (
                    end,
                    kernel.spacing * normal::density(kernel.spacing * (end as f64 - centre)),
                    moments,
                )
            };
            let bridges: Vec<_> = ends.map(bridge).collect();
            let missed = across
                - bridges.iter().map(|(_, density, moments)| density * moments[1]).sum::<f64>();
            let discount = exp(kernel.log_scale.0 + kernel.log_scale.1 * node as f64);
            for (end, density, moments) in bridges {
                let mut weights = occupation::weights(occupation::shifted(moments, missed));
                weights[0] -= 1.0;
                for (across, weight) in weights.into_iter().enumerate() {
                    for (sum, row) in sums[point(across)].iter_mut().zip(rows) {
                        sum[node] += discount * density * weight * row[end];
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
