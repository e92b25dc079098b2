//! Daily fixings between two simulated dates, by a Brownian bridge.

use rand::Rng;

use crate::math::ln;
use crate::math::random::{NormalTable, VectorChaCha};

const MOST_DAYS: usize = 367;

/// A bridge whose ends are `a` and `b` from a level touches it with a chance of `exp(−2ab/variance)`.
/// Past this value of `ab/variance`, that is under one in ten thousand.
const OUT_OF_REACH: f64 = 4.6;

pub(super) struct Bridge {
    pub(super) lower: f64,
    pub(super) upper: f64,
    /// The rate plus this is lognormal.
    pub(super) shift: f64,
    pub(super) days: u32,
    /// Of that logarithm, over all the days.
    pub(super) variance: f64,
}

struct LogBridge {
    lower: f64,
    upper: f64,
    daily_variance: f64,
}

impl Bridge {
    /// Counts from the first day to the one before the last. Only stretches that could cross a
    /// level are filled in, so most periods need no random numbers.
    pub(super) fn days_inside(
        &self,
        start: f64,
        end: f64,
        stream: impl FnOnce() -> VectorChaCha,
    ) -> u32 {
        let log = |rate: f64| if rate + self.shift > 0.0 { ln(rate + self.shift) } else { -1e9 };
        let bridge = LogBridge {
            lower: log(self.lower),
            upper: log(self.upper),
            daily_variance: self.variance / f64::from(self.days),
        };
        let ends = [(0, log(start)), (self.days as usize, log(end))];
        bridge.without_detail(ends).unwrap_or_else(|| {
            // Each day has its own number, so a slightly changed market draws a nearly identical path.
            let (mut words, mut stream) = ([0; MOST_DAYS], stream());
            words[..self.days as usize].fill_with(|| stream.next_u32());
            bridge.count(ends, &words)
        })
    }
}

impl LogBridge {
    fn without_detail(&self, [(first, start), (last, end)]: [(usize, f64); 2]) -> Option<u32> {
        let days = (last - first) as u32;
        let is_clear = |level: f64| {
            (start - level) * (end - level) >= OUT_OF_REACH * self.daily_variance * f64::from(days)
        };
        let is_inside = self.lower <= start && start <= self.upper;
        (days == 1 || (is_clear(self.lower) && is_clear(self.upper))).then_some(if is_inside {
            days
        } else {
            0
        })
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
