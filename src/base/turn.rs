//! Long work in short turns, for a page that has no workers.
//!
//! A grid's pass is an `async fn` that calls [`pause`] at each step. Outside a turn that never stops it, so
//! only the page pays. Where the work was cut changes none of its digits.

use std::cell::RefCell;
use std::pin::{Pin, pin};
use std::sync::Mutex;
use std::task::{Context, Poll, Waker};

type IsOver = Box<dyn Fn() -> bool>;

thread_local! {
    static TURN: RefCell<Option<IsOver>> = const { RefCell::new(None) };
}

/// Runs `work`, in which every pause stops once the turn `is_over`.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn take<T>(is_over: IsOver, work: impl FnOnce() -> T) -> T {
    TURN.set(Some(is_over));
    let found = work();
    TURN.set(None);
    found
}

/// Whether work is being done in turns, and so all on this thread.
pub(crate) fn is_taken() -> bool {
    TURN.with_borrow(Option::is_some)
}

/// Stops here if the turn is over. Resumed, it goes on whatever the time, so that every turn does some work.
pub(crate) fn pause() -> impl Future<Output = ()> {
    let mut stops = TURN.with_borrow(|turn| turn.as_ref().is_some_and(|is_over| is_over()));
    std::future::poll_fn(move |_| match std::mem::take(&mut stops) {
        true => Poll::Pending,
        false => Poll::Ready(()),
    })
}

fn resume<T>(work: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Option<T> {
    match work.poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(found) => Some(found),
        Poll::Pending => None,
    }
}

/// Runs `work` to its end, through any pauses.
pub(crate) fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Some(found) = resume(work.as_mut()) {
            return found;
        }
    }
}

/// Work that is kept from one turn to the next. The lock only lets a job that holds it be shared.
pub(crate) struct Resumable<T>(Mutex<Pin<Box<dyn Future<Output = T> + Send>>>);

impl<T> Resumable<T> {
    pub(crate) fn new(work: impl Future<Output = T> + Send + 'static) -> Self {
        Self(Mutex::new(Box::pin(work)))
    }

    /// Its result, if it ends within this turn.
    pub(crate) fn resume(&mut self) -> Option<T> {
        resume(self.0.get_mut().expect("it is never locked").as_mut())
    }
}
