//! Time spent waiting for a processor, which on a busy machine is no slowness of the subject's.

use std::cell::Cell;
use std::time::Duration;

/// All that a process's first thread has waited, or `thread-self`; zero where the system does not tell.
pub(super) fn so_far(process: impl std::fmt::Display) -> Duration {
    let figures = std::fs::read_to_string(format!("/proc/{process}/schedstat")).unwrap_or_default();
    Duration::from_nanos(figures.split(' ').nth(1).and_then(|nanos| nanos.parse().ok()).unwrap_or(0))
}

/// What this thread has waited since it last asked.
pub(super) fn of_this_thread() -> Duration {
    thread_local!(static TOLD: Cell<Duration> = const { Cell::new(Duration::ZERO) });
    let now = so_far("thread-self");
    now.saturating_sub(TOLD.replace(now))
}
