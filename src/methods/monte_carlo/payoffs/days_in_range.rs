//! Daily fixings between two simulated dates, by a Brownian bridge.

use rand::Rng;

use crate::math::lanes::{self, Lanes, splat};
use crate::math::ln;
use crate::math::random::{NormalTable, VectorChaCha};

const MOST_DAYS: usize = 367;

/// A bridge whose ends are `a` and `b` from a level touches it with a chance of `exp(−2ab/variance)`.
/// Past this value of `ab/variance`, that is under one in ten thousand.
const OUT_OF_REACH: f64 = 4.6;

/// For the expected count, the days are taken in so many runs, each by its middle.
const RUNS: usize = 6;

/// One end of a range, against a rate that runs evenly from one date's to the next's.
pub(super) struct Barrier {
    mean: f64,
    /// Each day's distance from that, and the largest.
    offsets: Vec<f64>,
    widest: f64,
    /// The mean offset in each run of days.
    run_offsets: [f64; RUNS],
}

impl Barrier {
    pub(super) fn new(levels: Vec<f64>) -> Self {
        let mean = levels.iter().sum::<f64>() / levels.len() as f64;
        let offsets: Vec<_> =
            levels.iter().map(|level| if mean.is_finite() { level - mean } else { 0.0 }).collect();
        // Each day is cut in as many parts as there are runs, so that the runs are even.
        let run_offset = |run: usize| {
            let parts = run * offsets.len()..(run + 1) * offsets.len();
            parts.map(|part| offsets[part / RUNS]).sum::<f64>() / offsets.len() as f64
        };
        Self {
            mean,
            run_offsets: std::array::from_fn(run_offset),
            widest: offsets.iter().fold(0.0, |widest, offset| offset.abs().max(widest)),
            offsets,
        }
    }
}

/// The days between two dates.
pub(super) struct Bridge<'a> {
    /// The foot and the top.
    barriers: [LogBarrier<'a>; 2],
    /// The rate plus this is lognormal.
    shift: f64,
    days: u32,
}

struct LogBarrier<'a> {
    barrier: &'a Barrier,
    mean: f64,
    /// Turns an offset into one of the logarithm.
    scale: f64,
}

/// One path's.
struct LogBridge<'a> {
    barriers: &'a [LogBarrier<'a>; 2],
    daily_variance: f64,
}

impl<'a> Bridge<'a> {
    pub(super) fn new(barriers: &'a [Barrier; 2], shift: f64) -> Self {
        let days = barriers[0].offsets.len() as u32;
        let barriers = barriers.each_ref().map(|barrier| {
            let level = barrier.mean + shift;
            let scale = if level > 2.0 * barrier.widest { 1.0 / level } else { 0.0 };
            LogBarrier { barrier, mean: if level > 0.0 { ln(level) } else { -1e9 }, scale }
        });
        Self { barriers, shift, days }
    }

    /// The logarithms of `rates`, as the bridge joins them.
    pub(super) fn ends(&self, rates: [Lanes; 2]) -> [Lanes; 2] {
        rates.map(|rates| lanes::ln_coarse(rates + splat(self.shift)))
    }

    /// Counts from the first day to the one before the last, given the `ends` on those two and the `variance`
    /// between. Only stretches that could cross a level are filled in, so most periods need no random numbers.
    pub(super) fn days_inside(
        &self,
        ends: [f64; 2],
        variance: f64,
        stream: impl FnOnce() -> VectorChaCha,
    ) -> u32 {
        let bridge =
            LogBridge { barriers: &self.barriers, daily_variance: variance / f64::from(self.days) };
        let ends = [(0, ends[0]), (self.days as usize, ends[1])];
        bridge.without_detail(ends).unwrap_or_else(|| {
            // Each day has its own number, so a slightly changed market draws a nearly identical path.
            let (mut words, mut stream) = ([0; MOST_DAYS], stream());
            words[..self.days as usize].fill_with(|| stream.next_u32());
            bridge.count(ends, &words)
        })
    }

    /// The mean of that count, on four paths. It is smooth in the rates.
    pub(super) fn expected_days(&self, [start, end]: [Lanes; 2], variance: Lanes) -> Lanes {
        let days = f64::from(self.days);
        let below = |&LogBarrier { barrier, mean, scale }: &LogBarrier| {
            let (level, widest) = (splat(mean), splat(scale * barrier.widest));
            let gap = |end: Lanes| ((end - level).abs() - widest).fast_max(splat(0.0));
            let is_clear = ((start - level) * (end - level)).simd_gt(splat(0.0))
                & (gap(start) * gap(end)).simd_ge(splat(OUT_OF_REACH) * variance);
            if is_clear.all() {
                return start.simd_lt(level) & splat(days);
            }
            let precision = splat(1.0) / variance.fast_max(splat(1e-20)).sqrt();
            let chance = |(run, offset): (usize, &f64)| {
                let share = ((run as f64 + 0.5) / RUNS as f64 - 0.5 / days).max(1e-6);
                let distance = splat(mean + scale * offset) - start - splat(share) * (end - start);
                lanes::rough_normal_cdf(
                    distance * precision * splat(1.0 / (share * (1.0 - share)).sqrt()),
                )
            };
            let chances = barrier.run_offsets.iter().enumerate().map(chance);
            chances.fold(splat(0.0), |sum, chance| sum + chance) * splat(days / RUNS as f64)
        };
        below(&self.barriers[1]) - below(&self.barriers[0])
    }
}

impl LogBridge<'_> {
    fn without_detail(&self, [(first, start), (last, end)]: [(usize, f64); 2]) -> Option<u32> {
        let days = (last - first) as u32;
        let is_clear = |&LogBarrier { barrier, mean, scale }: &LogBarrier| {
            let gap = |rate: f64| (rate - mean).abs() - scale * barrier.widest;
            (start > mean) == (end > mean)
                && gap(start) >= 0.0
                && gap(start) * gap(end) >= OUT_OF_REACH * self.daily_variance * f64::from(days)
        };
        let [lower, upper] = self
            .barriers
            .each_ref()
            .map(|each| each.mean + each.scale * each.barrier.offsets[first]);
        (days == 1 || self.barriers.iter().all(is_clear))
            .then_some(if lower <= start && start <= upper { days } else { 0 })
    }

    fn count(&self, ends: [(usize, f64); 2], words: &[u32; MOST_DAYS]) -> u32 {
        let [(first, start), (last, end)] = ends;
        let day = (first + last) / 2;
        let (before, after) = (f64::from((day - first) as u32), f64::from((last - day) as u32));
        let share = before / (before + after);
        let middle = (
            day,
            start
                + share * (end - start)
                + (self.daily_variance * share * after).sqrt()
                    * NormalTable::get().quantile(words[day]),
        );
        let half = |ends| self.without_detail(ends).unwrap_or_else(|| self.count(ends, words));
        half([ends[0], middle]) + half([middle, ends[1]])
    }
}
