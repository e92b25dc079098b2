//! Long work, cut into short parts that any thread can compute.
//!
//! One copy of a job leads. It announces a round, other copies compute that round's parts, and it
//! absorbs their answers in order. So the result does not depend on who computed what, and a
//! browser, whose workers share no memory, runs the very same steps as native threads.

use std::ops::Range;

use super::Result;

pub(crate) struct Round {
    /// All that a part needs beyond the request itself.
    pub(crate) context: Vec<f64>,
    /// Empty for a round in which only the leader works.
    pub(crate) parts: Range<u32>,
}

pub(crate) trait Job: Sync {
    type Output;

    /// The next round, once every part of the last is absorbed. `None` when the work is done.
    fn next_round(&mut self) -> Result<Option<Round>>;

    /// A job whose rounds have no parts needs neither this nor `absorb`.
    fn compute(&self, _context: &[f64], _part: u32) -> Vec<u8> {
        Vec::new()
    }

    fn absorb(&mut self, _answer: &[u8]) {}

    /// The share of the work that is done.
    fn progress(&self) -> f64;

    /// The result so far, if there is one yet. There always is once the work is done.
    fn output(&self) -> Result<Option<Self::Output>>;
}

/// Does the whole job, on every core if the `parallel` feature is on.
pub(crate) fn finish<T>(
    job: &mut dyn Job<Output = T>,
    on_progress: &mut dyn FnMut(f64),
) -> Result<T> {
    const BATCH: u32 = 64;
    while let Some(Round { context, parts }) = job.next_round()? {
        for first in parts.clone().step_by(BATCH as usize) {
            let (batch, shared) = (first..parts.end.min(first + BATCH), &*job);
            #[cfg(feature = "parallel")]
            let batch = rayon::iter::IntoParallelIterator::into_par_iter(batch);
            #[cfg(feature = "parallel")]
            use rayon::iter::ParallelIterator;
            let answers: Vec<_> = batch.map(|part| shared.compute(&context, part)).collect();
            answers.iter().for_each(|answer| job.absorb(answer));
            on_progress(job.progress());
        }
        on_progress(job.progress());
    }
    Ok(job.output()?.expect("a finished job has its result"))
}

/// A job whose result is passed through a function.
pub(crate) struct Mapped<T, F>(pub(crate) AnyJob<T>, pub(crate) F);

impl<T, U, F: Fn(T) -> U + Sync> Job for Mapped<T, F> {
    type Output = U;

    fn next_round(&mut self) -> Result<Option<Round>> {
        self.0.next_round()
    }

    fn compute(&self, context: &[f64], part: u32) -> Vec<u8> {
        self.0.compute(context, part)
    }

    fn absorb(&mut self, answer: &[u8]) {
        self.0.absorb(answer);
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }

    fn output(&self) -> Result<Option<U>> {
        Ok(self.0.output()?.map(&self.1))
    }
}

/// Work that was too short to cut, and is already done.
pub(crate) struct Done<T>(pub(crate) T);

impl<T: Clone + Sync> Job for Done<T> {
    type Output = T;

    fn next_round(&mut self) -> Result<Option<Round>> {
        Ok(None)
    }

    fn progress(&self) -> f64 {
        1.0
    }

    fn output(&self) -> Result<Option<T>> {
        Ok(Some(self.0.clone()))
    }
}

pub(crate) type AnyJob<T> = Box<dyn Job<Output = T>>;
