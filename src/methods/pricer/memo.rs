//! Results that are found once, at once or over several turns.

use std::sync::Mutex;

use super::{Priced, Unpriced};
use crate::base::Result;
use crate::base::turn::{self, Resumable};

enum Entry<V> {
    Paused(Resumable<Result<V>>),
    Found(Result<V>),
}

impl<V> Entry<V> {
    /// Whether there was work to do.
    fn resume(&mut self) -> bool {
        let Self::Paused(work) = self else { return false };
        if let Some(found) = work.resume() {
            *self = Self::Found(found);
        }
        true
    }
}

pub(super) struct Memo<K, V>(Mutex<Vec<(K, Entry<V>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq + Clone, V: Clone> Memo<K, V> {
    /// What the work for `key` gives, or `None` if none was started.
    pub(super) fn known(&self, key: &K) -> Option<Priced<V>> {
        let entries = self.0.lock().ok()?;
        Some(match &entries.iter().find(|(known, _)| known == key)?.1 {
            Entry::Paused(_) => Err(Unpriced::Pending),
            Entry::Found(found) => found.clone().map_err(Unpriced::Refused),
        })
    }

    /// What the work for `key` gives. If there is none, it is started and runs for the rest of the turn.
    pub(super) fn get<F>(&self, key: &K, start: impl FnOnce() -> F) -> Priced<V>
    where
        F: Future<Output = Result<V>> + Send + 'static,
    {
        if let Some(known) = self.known(key) {
            return known;
        }
        let work = start();
        let mut entry = Entry::Paused(Resumable::new(async {
            turn::pause().await;
            work.await
        }));
        entry.resume();
        if let Ok(mut entries) = self.0.lock() {
            entries.push((key.clone(), entry));
        }
        self.known(key).unwrap_or(Err(Unpriced::Pending))
    }

    /// Gives a turn to the first work that is paused. False if there is none.
    pub(super) fn resume(&mut self) -> bool {
        self.0.get_mut().is_ok_and(|entries| entries.iter_mut().any(|(_, entry)| entry.resume()))
    }
}
