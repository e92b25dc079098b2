//! A range's expected days, as one digital option for each.

use super::conditional::Given;
use super::stages::{Grid, Stage};
use crate::math::lanes::WIDTH;
use crate::math::roots::Search;
use crate::math::{exp, normal};
use crate::models::Factor;
use crate::products::{CouponPeriod, Forecast, IndexFormula, RangeCoupon};
use crate::time::Date;

/// The values of the factor at which one day is in range.
pub(in crate::methods) struct RangeDay {
    date: Date,
    pub(in crate::methods) time: f64,
    /// 1 if the lowest are.
    pub(in crate::methods) starts_inside: f64,
    pub(in crate::methods) barriers: Vec<Barrier>,
}

#[derive(Clone, Copy)]
pub(in crate::methods) struct Barrier {
    pub(in crate::methods) state: f64,
    /// 1 where a rising factor enters the range, and −1 where it leaves.
    pub(in crate::methods) step: f64,
}

/// `index` as a function of the factor at `time`.
fn of_factor(index: &IndexFormula, factor: &Factor, time: f64) -> impl Fn(f64) -> f64 {
    let variance = factor.variance(time);
    let maturities = index.par_rates.iter().flat_map(|rate| rate.maturities());
    let loadings: Vec<_> = maturities.map(|maturity| factor.loading(maturity - time)).collect();
    move |state| {
        let mut bonds =
            loadings.iter().map(|loading| exp(-loading * (state + 0.5 * loading * variance)));
        index.value(|| bonds.next().unwrap_or(1.0))
    }
}

impl RangeDay {
    pub(in crate::methods) fn new(
        range: &RangeCoupon,
        period: &CouponPeriod,
        date: Date,
        forecast: &Forecast,
        factor: &Factor,
    ) -> Self {
        let (index, time) = (forecast.on_day(range.index, date, period), forecast.time(date));
        let (value, forward) = (of_factor(&index, factor, time), index.forward());
        // One rate rises with the factor. A spread may turn, so it is searched in cells.
        let cells = if index.par_rates.len() > 1 { 16 } else { 1 };
        let reach = 0.5f64.min(0.1 + 10.0 * factor.variance(time).sqrt());
        let edge = |cell: i32| reach * (2.0 * f64::from(cell) / f64::from(cells) - 1.0);
        let (mut low, mut barriers) = (value(-reach), Vec::new());
        let starts_inside = f64::from((range.lower..=range.upper).contains(&low));
        for cell in 0..cells {
            let (limits, high) = (edge(cell)..=edge(cell + 1), value(edge(cell + 1)));
            for (level, entering) in [(range.lower, 1.0), (range.upper, -1.0)] {
                if (low > level) != (high > level) {
                    let search = Search {
                        guess: level - forward,
                        step: 1e-3,
                        limits: limits.clone(),
                        tolerance: 1e-11,
                    };
                    let state = search.solve_plain(|state| value(state) - level);
                    barriers.extend(
                        state
                            .map(|state| Barrier { state, step: entering * (high - low).signum() }),
                    );
                }
            }
            low = high;
        }
        Self { date, time, starts_inside, barriers }
    }

    /// Adds to each node's count the chance that this day is in range.
    ///
    /// A near day's chance turns faster than the grid can follow. It is blurred over a cell, and the first
    /// two Hermite terms take the added variance out again, so that its integrals stay right.
    fn add_chances(&self, grid: &Grid, given: &Given, counts: &mut [f64]) {
        let law = given.factor_at(self.time);
        let blurred = law.deviation.max(0.9 * law.slope * grid.spacing).max(1e-100);
        let added = if grid.nodes == 0 {
            0.0
        } else {
            1.0 - (law.deviation / blurred) * (law.deviation / blurred)
        };
        for (node, count) in counts.iter_mut().enumerate() {
            *count += self.starts_inside;
            for barrier in &self.barriers {
                *count += barrier.step
                    * match (law.mean(grid.state(node)) - barrier.state) / blurred {
                        7.0.. => 1.0,
                        ..-7.0 => 0.0,
                        z if added == 0.0 => normal::cdf(z),
                        z => {
                            normal::cdf(z)
                                + added
                                    * z
                                    * normal::density(z)
                                    * (0.5 + 0.125 * added * (3.0 - z * z))
                        }
                    };
            }
        }
    }

    /// How far this day's count is from what a later factor says of it, as a root mean square.
    fn uncertainty(&self, given: &Given) -> f64 {
        let (spread, law) = (given.factor.variance(self.time).sqrt(), given.factor_at(self.time));
        let density = |barrier: &Barrier| normal::density(barrier.state / spread) / spread;
        let near: f64 = self.barriers.iter().filter(|_| spread > 0.0).map(density).sum();
        // The integral of Φ(z)·Φ(−z) is 1/√π.
        (near * law.deviation / std::f64::consts::PI.sqrt()).min(0.25).sqrt()
    }
}

/// At each node of `stage`, how many of `days` are expected to be in range, under the measure of `paid`.
pub(in crate::methods) fn expected_days(
    days: &[RangeDay],
    stage: &Stage,
    factor: &Factor,
    paid: f64,
) -> Vec<f64> {
    let (given, mut counts) =
        (Given::new(factor, stage.moments.time, paid), vec![0.0; stage.grid.nodes.max(WIDTH)]);
    days.iter().for_each(|day| day.add_chances(&stage.grid, &given, &mut counts));
    counts
}

/// A range's days that are not past.
pub(super) struct RangeDays {
    range: RangeCoupon,
    past_inside: f64,
    days: Vec<RangeDay>,
}

impl RangeDays {
    pub(super) fn new(
        range: RangeCoupon,
        period: &CouponPeriod,
        past_inside: f64,
        forecast: &Forecast,
        factor: &Factor,
    ) -> Self {
        let first = range.first_day.max(forecast.today);
        let day = |day| RangeDay::new(&range, period, first.add_days(day), forecast, factor);
        Self { range, past_inside, days: (0..first.days_until(range.end_day)).map(day).collect() }
    }

    fn before(&self, date: Date) -> impl Iterator<Item = &RangeDay> {
        self.days.iter().take_while(move |day| day.date < date)
    }

    pub(super) fn expected_rate(&self, through: Date, grid: &Grid, given: &Given) -> Vec<f64> {
        let mut counts = vec![self.past_inside; grid.nodes.max(WIDTH)];
        self.before(through).for_each(|day| day.add_chances(grid, given, &mut counts));
        let per_day = self.range.per_day(through);
        counts.iter().map(|count| count * per_day).collect()
    }

    /// How far that rate may be from what the given factor says of the days before it.
    pub(super) fn uncertainty(&self, through: Date, given: &Given) -> f64 {
        let past = self.before(through).take_while(|day| day.time < given.time);
        self.range.per_day(through) * past.map(|day| day.uncertainty(given)).sum::<f64>()
    }
}
