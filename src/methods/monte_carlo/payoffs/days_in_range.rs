//! Daily fixings between two simulated dates, by a Brownian bridge.

use rand::Rng;

use crate::math::ln;
use crate::math::random::{NormalTable, VectorChaCha};

const MOST_DAYS: usize = 367;

/// A bridge whose ends are `a` and `b` from a level touches it with a chance of `exp(−2ab/variance)`.
/// Past this value of `ab/variance`, that is under one in ten thousand.
const OUT_OF_REACH: f64 = 4.6;

/// One end of a range, against a rate that runs evenly from one date's to the next's.
pub(super) struct Barrier {
    mean: f64,
    /// Each day's distance from that, and the largest.
    offsets: Vec<f64>,
    widest: f64,
}

impl Barrier {
    pub(super) fn new(levels: Vec<f64>) -> Self {
        let mean = levels.iter().sum::<f64>() / levels.len() as f64;
        let offsets: Vec<_> =
            levels.iter().map(|level| if mean.is_finite() { level - mean } else { 0.0 }).collect();
        Self {
            mean,
            widest: offsets.iter().fold(0.0, |widest, offset| offset.abs().max(widest)),
            offsets,
        }
    }
}

pub(super) struct Bridge<'a> {
    /// The foot and the top.
    pub(super) barriers: &'a [Barrier; 2],
    /// The rate plus this is lognormal.
    pub(super) shift: f64,
    pub(super) days: u32,
    /// Of that logarithm, over all the days.
    pub(super) variance: f64,
}

struct LogBarrier<'a> {
    barrier: &'a Barrier,
    mean: f64,
    /// Turns an offset into one of the logarithm.
    scale: f64,
}

struct LogBridge<'a> {
    barriers: [LogBarrier<'a>; 2],
    daily_variance: f64,
}

impl Bridge<'_> {
    /// Counts from the first day to the one before the last. Only stretches that could cross a
    /// level are filled in, so most periods need no random numbers.
    pub(super) fn days_inside(
        &self,
        start: f64,
        end: f64,
        stream: impl FnOnce() -> VectorChaCha,
    ) -> u32 {
        let log = |rate: f64| if rate + self.shift > 0.0 { ln(rate + self.shift) } else { -1e9 };
        let barriers = self.barriers.each_ref().map(|barrier| {
            let level = barrier.mean + self.shift;
            LogBarrier {
                barrier,
                mean: log(barrier.mean),
                scale: if level > 2.0 * barrier.widest { 1.0 / level } else { 0.0 },
            }
        });
        let bridge = LogBridge { barriers, daily_variance: self.variance / f64::from(self.days) };
        let ends = [(0, log(start)), (self.days as usize, log(end))];
        bridge.without_detail(ends).unwrap_or_else(|| {
            // Each day has its own number, so a slightly changed market draws a nearly identical path.
            let (mut words, mut stream) = ([0; MOST_DAYS], stream());
            words[..self.days as usize].fill_with(|| stream.next_u32());
            bridge.count(ends, &words)
        })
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
