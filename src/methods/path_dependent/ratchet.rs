//! A range accrual whose rate ratchets down, with one row of values for each rate that was last earned.
//! It stops only where a period's days end.

use super::Obstacle;
use super::coupon_grid::CouponGrid;
use super::range_window::Window;
use crate::base::{Result, turn};
use crate::math::interpolate::lagrange;
use crate::math::lanes::{WIDTH, first, splat};
use crate::math::normal;
use crate::methods::quadrature::{Crossing, Level, Pieces, Plan, Reach, Scratch, Stage, Stop};
use crate::methods::schedule::Decision;
use crate::methods::{PricingSchedule, WithAndWithout};
use crate::models::Factor;
use crate::products::Coupon;

pub(super) struct Ratchet<'a> {
    schedule: &'a PricingSchedule,
    factor: &'a Factor,
    /// The last rate that is known, and the value of the coupons up to it.
    earned: f64,
    owed: f64,
    windows: Vec<Window<'a>>,
}

impl<'a> Ratchet<'a> {
    pub(super) fn new(
        schedule: &'a PricingSchedule,
        factor: &'a Factor,
    ) -> std::result::Result<Self, Obstacle> {
        let forecast = schedule.forecast.as_ref().ok_or("no index")?;
        let mut note = Self {
            schedule,
            factor,
            earned: first(schedule.coupon_state.previous),
            owed: 0.0,
            windows: Vec::new(),
        };
        for coupon in &schedule.coupons {
            let Coupon::Range(range) = coupon.period.coupon else {
                return Err("coupons of several kinds");
            };
            if forecast.is_spread(range.index) {
                return Err("a ratchet on a spread");
            }
            let top =
                range.rate.or(note.windows.last().map(|last| last.top)).unwrap_or(note.earned);
            if forecast.time(range.end_day) > 0.0 {
                note.windows.push(Window::new(coupon, &range, top, forecast, factor));
            } else {
                note.earned = top * first(range.share(splat(coupon.days_inside), forecast.today));
                note.owed += note.earned * coupon.unit_payment.value;
            }
        }
        for decision in &schedule.decisions {
            let is_its = |window: &&mut Window| {
                let days = window.coupon.period.start.days_until(window.coupon.period.end);
                window.coupon.period.end == decision.right.due
                    && 3 * decision.right.decided.days_until(decision.right.due) <= days + 3
            };
            let window = note.windows.iter_mut().find(is_its);
            window
                .ok_or("a ratchet, with rights off its coupon dates or a long notice")?
                .decisions
                .push(decision);
        }
        let moments = factor.on_grid(note.stops().iter().map(|stop| stop.time));
        if moments.iter().any(|step| step.step_deviation == 0.0) {
            return Err("a ratchet, and no volatility between some of its dates");
        }
        Ok(note)
    }

    /// Only the nearer barrier is followed, and as a line. So a path must seldom meet both in one period.
    pub(super) fn check_barriers(&self) -> std::result::Result<(), Obstacle> {
        let is_narrow = |window: &Window| {
            window.upper[1] - window.lower[1] < 3.5 * window.variance_from(window.times[0]).sqrt()
        };
        if self.windows.iter().any(is_narrow) {
            Err("a ratchet, and a range that rates can cross in one period")
        } else if self.windows.iter().any(|window| window.roughness() > 0.05) {
            Err("a ratchet, and an index that jumps from day to day by much of its volatility")
        } else {
            Ok(())
        }
    }

    /// What the straight barriers, the bridge and the expansion for notice leave, which no level lessens.
    pub(super) fn error(&self) -> f64 {
        let of_window = |window: &Window| {
            let whole = window.variance_from(window.times[0]);
            let notice = window
                .decisions
                .iter()
                .map(|each| window.variance_from(each.time).abs())
                .fold(0.0, f64::max);
            let reverted = 1.0 - self.factor.decay(window.times[1] - window.times[0]);
            let share = (notice / whole).min(0.35);
            window.top
                * window.coupon.unit_payment.value
                * (2.5e-4
                    + 3e-3 * share * share
                    + 2e-3 * reverted * reverted
                    + 0.05 * window.roughness())
        };
        self.windows.iter().map(of_window).sum()
    }

    fn stops(&self) -> Vec<Stop> {
        let opening = self.windows.first().map(|first| first.times[0]).filter(|time| *time > 0.0);
        opening
            .into_iter()
            .chain(self.windows.iter().map(|window| window.times[1]))
            .map(Stop::at)
            .collect()
    }

    pub(super) async fn prices(&self, level: Level) -> Result<WithAndWithout<f64>> {
        let (schedule, flows) = (self.schedule, &self.schedule.flows);
        let plan = Plan::new(&self.stops(), schedule.end, self.factor, level, Reach::Price)?;
        let skipped = plan.stages.len() - 1 - self.windows.len();
        // Without rights the value is a straight line in the rate.
        let cells =
            if schedule.decisions.is_empty() { 1 } else { (6.0 / level.spacing()) as usize };
        let grids =
            |window: &Window| [cells, 1].map(|cells| CouponGrid::even(0.0..window.top, cells));
        let (mut later, mut counted, mut scratch) =
            ([Vec::new(), Vec::new()], flows.len(), Scratch::default());
        for (number, window) in self.windows.iter().enumerate().rev() {
            turn::pause().await;
            let (index, earned) = (skipped + number, grids(window));
            let [from, to] = [&plan.stages[index], &plan.stages[index + 1]];
            let weighted = self.at_end(window, to, &earned, &later, &mut counted);
            let kernel = plan.backward(index, self.factor.loading(schedule.end - to.moments.time));
            let by_share = window.by_share(from, to, &kernel, &weighted.concat(), &mut scratch);
            let before = number
                .checked_sub(1)
                .filter(|_| window.stated.is_none())
                .map(|before| grids(&self.windows[before]));
            later = [0, 1].map(|side| {
                let rates = before
                    .as_ref()
                    .map_or(std::slice::from_ref(&window.top), |grids| &grids[side].coupons);
                rates
                    .iter()
                    .map(|rate| {
                        window.at_start(*rate, &earned[side], side * weighted[0].len(), &by_share)
                    })
                    .collect()
            });
        }
        let [callable, straight] = later.map(|rows| {
            let mut today = rows.first().map_or(vec![0.0; WIDTH], Vec::clone);
            if skipped > 0 {
                plan.backward(0, self.factor.loading(schedule.end)).apply(
                    &rows[0],
                    &mut today[..WIDTH],
                    &mut scratch,
                );
            }
            today[0] + self.owed
        });
        let before_rights: f64 = flows[..counted].iter().map(|flow| flow.value).sum();
        Ok(WithAndWithout {
            callable: callable + before_rights,
            straight: straight + schedule.known_value(),
        })
    }

    /// The weighted values as a window ends, for each rate `earned`: with the rights, and of the coupons alone.
    /// `later` has a row for each of those rates, or one for all.
    fn at_end(
        &self,
        window: &Window,
        stage: &Stage,
        earned: &[CouponGrid; 2],
        later: &[Vec<Vec<f64>>; 2],
        counted: &mut usize,
    ) -> [Vec<Vec<f64>>; 2] {
        let (flows, mut unit) = (&self.schedule.flows, Vec::new());
        stage.tabulate(self.factor, [&window.coupon.unit_payment], &mut unit);
        let terms = window.decisions.iter().rev().map(|decision| {
            let (notice, mut added, mut payoff) =
                (decision.during_notice.clone(), Vec::new(), Vec::new());
            stage.tabulate(
                self.factor,
                &flows[notice.start..std::mem::replace(counted, notice.start).max(notice.start)],
                &mut added,
            );
            stage.tabulate(
                self.factor,
                flows[notice].iter().chain([&decision.payoff]),
                &mut payoff,
            );
            (*decision, added, payoff)
        });
        let terms: Vec<_> = terms.collect();
        [0, 1].map(|side| {
            let row = |(row, rate): (usize, &f64)| {
                let held = later[side].get(row).or(later[side].first());
                let (mut value, mut weighted) =
                    (Pieces::smooth(held.map_or(vec![0.0; unit.len()], Vec::clone)), Vec::new());
                let mut sums: Vec<_> = unit.iter().map(|unit| rate * unit).collect();
                for (decision, added, payoff) in terms.iter().filter(|_| side == 0) {
                    value.add(added);
                    let gain = |node: usize, held, _: &_| decision.gain(held, payoff[node]);
                    value.replace(Some(0), payoff, gain, |crossing| {
                        self.add_notice(window, decision, stage, crossing, &mut sums)
                    });
                }
                value.weighted(&mut weighted);
                weighted.iter().zip(sums).map(|(value, sum)| value + sum).collect()
            };
            earned[side].coupons.iter().enumerate().map(row).collect()
        })
    }

    /// A decision is made as the days end, and knows more than at its notice date. Where the gain passes
    /// zero, that is worth half the variance between the two dates times the gain's slope.
    fn add_notice(
        &self,
        window: &Window,
        decision: &Decision,
        stage: &Stage,
        crossing: Crossing,
        sums: &mut [f64],
    ) {
        let (mut variance, spacing) = (window.variance_from(decision.time), stage.grid.spacing);
        let (total, state) =
            (stage.moments.variance, stage.grid.first + crossing.position * spacing);
        if variance.abs() > 0.1 * total && state.abs() < 5.0 * total.sqrt() {
            // So soon, the notice is too much of the whole to expand in. Bachelier's time values are exact for a straight gain.
            let time_value = |deviation: f64| {
                deviation * normal::density(state / deviation)
                    - state.abs() * normal::cdf(-state.abs() / deviation)
            };
            let lost = time_value(total.sqrt()) - time_value((total - variance).max(1e-30).sqrt());
            variance = 2.0 * lost * total.sqrt() / normal::density(state / total.sqrt());
        }
        let mass =
            decision.gain(1.0, 0.0) * 0.5 * variance * crossing.slope.abs() / (spacing * spacing);
        let (cell, within) = (crossing.position as usize, crossing.position.fract());
        // Spread over four nodes as a cubic would be read from them.
        for (sum, basis) in sums[cell - 1..].iter_mut().zip(CUBIC) {
            *sum += mass * basis.iter().rev().fold(0.0, |sum, term| sum * within + term);
        }
    }
}

const CUBIC: [[f64; 4]; 4] = lagrange([-1.0, 0.0, 1.0, 2.0]);
