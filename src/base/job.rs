//! Long work, cut into short parts that any thread can compute.
//!
//! One copy of a job leads. It announces a round, other copies compute that round's parts, and it
//! absorbs their answers in order. So the result does not depend on who computed what, and a
//! browser, whose workers share no memory, runs the very same steps as native threads.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Result;
use super::turn::{self, Resumable};

#[derive(Default)]
pub(crate) struct Round {
    /// All that another copy needs, beyond the request itself, to compute the parts.
    pub(crate) context: Vec<u8>,
    /// Zero for a round in which only the leader works.
    pub(crate) parts: u32,
}

/// Work with no rounds, or with no parts, needs only some of these.
pub(crate) trait Work: Send + Sync {
    /// The next round, once every part of the last is absorbed. `None` when the work is done.
    fn next_round(&mut self) -> Result<Option<Round>> {
        Ok(None)
    }

    /// Sets a copy that does not lead to the leader's round.
    #[cfg_attr(
        not(target_arch = "wasm32"),
        allow(dead_code, reason = "native threads share the leader")
    )]
    fn join(&mut self, _context: &[u8]) {}

    fn compute(&self, _part: u32) -> Vec<u8> {
        Vec::new()
    }

    fn absorb(&mut self, _answer: &[u8]) {}

    /// The share of the work that is done.
    fn progress(&self) -> f64 {
        1.0
    }
}

pub(crate) trait Job: Work {
    type Output;

    /// The result so far, if there is one yet. There always is once the work is done.
    fn output(&self) -> Result<Option<Self::Output>>;
}

/// For a context or an answer. Numbers keep their bits.
pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("every list has a known length")
}

pub(crate) fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("another copy of this job wrote it")
}

/// Plays every round, on every core if the `parallel` feature is on.
pub(crate) fn play(work: &mut dyn Work, on_progress: &mut dyn FnMut(f64)) -> Result<()> {
    const BATCH: u32 = 64;
    while let Some(Round { parts, .. }) = work.next_round()? {
        for first in (0..parts).step_by(BATCH as usize) {
            let (batch, shared) = (first..parts.min(first + BATCH), &*work);
            #[cfg(feature = "parallel")]
            let batch = rayon::iter::IntoParallelIterator::into_par_iter(batch);
            #[cfg(feature = "parallel")]
            use rayon::iter::ParallelIterator;
            let answers: Vec<_> = batch.map(|part| shared.compute(part)).collect();
            answers.iter().for_each(|answer| work.absorb(answer));
            on_progress(work.progress());
        }
        on_progress(work.progress());
    }
    Ok(())
}

/// As [`play`], with a pause after each part if work is being done in turns.
pub(crate) async fn play_in_turns(work: &mut dyn Work) -> Result<()> {
    if !turn::is_taken() {
        return play(work, &mut |_| ());
    }
    while let Some(Round { parts, .. }) = work.next_round()? {
        turn::pause().await;
        for part in 0..parts {
            let answer = work.compute(part);
            work.absorb(&answer);
            turn::pause().await;
        }
    }
    Ok(())
}

pub(crate) fn finish<T>(
    job: &mut dyn Job<Output = T>,
    on_progress: &mut dyn FnMut(f64),
) -> Result<T> {
    play(job, on_progress)?;
    Ok(job.output()?.expect("a finished job has its result"))
}

/// A job whose result is passed through a function.
pub(crate) struct Mapped<T, U>(pub(crate) AnyJob<T>, pub(crate) fn(T) -> U);

impl<T, U> Work for Mapped<T, U> {
    fn next_round(&mut self) -> Result<Option<Round>> {
        self.0.next_round()
    }

    fn join(&mut self, context: &[u8]) {
        self.0.join(context);
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        self.0.compute(part)
    }

    fn absorb(&mut self, answer: &[u8]) {
        self.0.absorb(answer);
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }
}

impl<T, U> Job for Mapped<T, U> {
    type Output = U;

    fn output(&self) -> Result<Option<U>> {
        Ok(self.0.output()?.map(self.1))
    }
}

/// Work that is all the leader's, and can pause.
pub(crate) struct Solitary<T> {
    work: Resumable<Result<T>>,
    result: Option<T>,
}

impl<T> Solitary<T> {
    pub(crate) fn new(work: impl Future<Output = Result<T>> + Send + 'static) -> Self {
        Self { work: Resumable::new(work), result: None }
    }
}

impl<T: Send + Sync> Work for Solitary<T> {
    fn next_round(&mut self) -> Result<Option<Round>> {
        if self.result.is_none() {
            self.result = self.work.resume().transpose()?;
        }
        Ok(self.result.is_none().then(Round::default))
    }

    fn progress(&self) -> f64 {
        f64::from(self.result.is_some())
    }
}

impl<T: Clone + Send + Sync> Job for Solitary<T> {
    type Output = T;

    fn output(&self) -> Result<Option<T>> {
        Ok(self.result.clone())
    }
}

/// Work that was too short to cut, and is already done.
pub(crate) struct Done<T>(pub(crate) T);

impl<T: Send + Sync> Work for Done<T> {}

impl<T: Clone + Send + Sync> Job for Done<T> {
    type Output = T;

    fn output(&self) -> Result<Option<T>> {
        Ok(Some(self.0.clone()))
    }
}

pub(crate) type AnyJob<T> = Box<dyn Job<Output = T>>;
