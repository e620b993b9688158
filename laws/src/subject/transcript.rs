//! What the running case has asked so far. It belongs to the thread, so laws need not pass it around.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::pace::Tolerance;
use crate::operation::{Call, Scope};

/// The part that a watchdog on another thread can read.
#[derive(Default)]
pub(crate) struct Record {
    calls: RwLock<Vec<Call>>,
    /// Counts entries to and exits from the subject's code, so it is odd while that runs.
    pub(crate) crossings: AtomicU64,
}

impl Record {
    pub(crate) fn calls(&self) -> RwLockReadGuard<'_, Vec<Call>> {
        self.calls.read().expect("no panic passes this lock")
    }

    pub(crate) fn calls_mut(&self) -> RwLockWriteGuard<'_, Vec<Call>> {
        self.calls.write().expect("no panic passes this lock")
    }

    /// Makes this the last call, at that index.
    pub(crate) fn put(&self, index: usize, call: Call) {
        let mut calls = self.calls_mut();
        calls.truncate(index);
        calls.push(call);
    }

    pub(crate) fn in_subject<T>(&self, run: impl FnOnce() -> T) -> T {
        let cross = || self.crossings.store(self.crossings.load(Relaxed) + 1, Relaxed);
        cross();
        let result = run();
        cross();
        result
    }
}

/// What the running case may ask.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reach {
    pub(crate) scope: Scope,
    /// Weights up to this are asked even if the function does not keep up with them.
    pub(crate) ceiling: u64,
    /// Whether to go even to the edges where the function is known to hang or die.
    pub(crate) is_reckless: bool,
}

impl Reach {
    pub(crate) const UNLIMITED: Self = Self { scope: Scope::All, ceiling: u64::MAX, is_reckless: true };
}

#[derive(Default)]
pub(crate) struct Transcript {
    pub(crate) record: Arc<Record>,
    /// How many of the recorded calls the law has made again.
    pub(crate) replayed: Cell<usize>,
    pub(crate) classes: RefCell<Vec<(&'static str, bool)>>,
    pub(crate) tolerance: Cell<Tolerance>,
    pub(crate) reach: Cell<Reach>,
    /// Whether the operations' definitions answer in the subject's place.
    pub(crate) is_rehearsal: Cell<bool>,
}

thread_local! {
    pub(crate) static TRANSCRIPT: Transcript = Transcript::default();
}

/// Notes whether the running case is of a class. See [`cover!`](crate::cover).
pub fn cover(is_member: bool, class: &'static str) {
    TRANSCRIPT.with(|transcript| transcript.classes.borrow_mut().push((class, is_member)));
}
