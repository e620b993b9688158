//! Work that is shared among threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What `work` gives on each of so many threads, of which this one is the first. A process ends with the thread
/// that started it, so each thread starts its own.
pub(super) fn together<R: Send>(
    jobs: usize,
    own: impl FnOnce() -> R,
    work: impl Fn(usize) -> R + Sync,
) -> Vec<R> {
    std::thread::scope(|scope| {
        let work = &work;
        let others: Vec<_> = (1..jobs).map(|job| scope.spawn(move || work(job))).collect();
        let first = own();
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        [first].into_iter().chain(joined).collect()
    })
}

/// Hands out each item once, with its place.
pub(super) struct Queue<'q, T> {
    items: &'q [T],
    next: AtomicUsize,
}

impl<'q, T> Queue<'q, T> {
    pub(super) fn new(items: &'q [T]) -> Self {
        Self { items, next: AtomicUsize::new(0) }
    }

    /// Takes items until none is left.
    pub(super) fn work<R>(&self, each: impl Fn(&T) -> R) -> Vec<(usize, R)> {
        let places = std::iter::repeat_with(|| self.next.fetch_add(1, Relaxed));
        places.map_while(|place| Some((place, each(self.items.get(place)?)))).collect()
    }
}

/// The results of several threads, in the order of their items.
pub(super) fn in_order<R>(shares: Vec<Vec<(usize, R)>>) -> Vec<R> {
    let mut all: Vec<_> = shares.into_iter().flatten().collect();
    all.sort_by_key(|(place, _)| *place);
    all.into_iter().map(|(_, result)| result).collect()
}
