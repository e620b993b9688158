//! Where each thread is, for a process that may die with no time to say so. It is kept only when asked for.

use std::cell::RefCell;
use std::fs::File;
use std::io::{Seek, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

/// Ends each part of the file: the last place, and then the last place that stalled.
pub(crate) const END: char = '\0';

struct Trail {
    file: File,
    last: String,
    stalled: String,
}

static TRAIL: OnceLock<Mutex<Trail>> = OnceLock::new();
static HAS_STALLED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The case, and the call.
    static PLACE: RefCell<[String; 2]> = RefCell::default();
}

pub(crate) fn keep_in(file: File) {
    let _ = TRAIL.set(Mutex::new(Trail { file, last: String::new(), stalled: String::new() }));
}

pub(crate) fn begin_case(describe: impl FnOnce() -> String) {
    mark(|place| *place = [describe(), String::new()]);
}

pub(crate) fn begin_call(describe: impl FnOnce() -> String) {
    mark(|place| place[1] = describe());
}

fn mark(change: impl FnOnce(&mut [String; 2])) {
    if cfg!(panic = "abort") || TRAIL.get().is_some() {
        let mut place = PLACE.take();
        change(&mut place);
        write(|trail| trail.last = place.join("\n"));
        PLACE.set(place);
    }
}

/// A thread has been left behind in the last call.
pub(crate) fn mark_stall() {
    HAS_STALLED.store(true, Relaxed);
    write(|trail| trail.stalled = trail.last.clone());
}

fn write(change: impl FnOnce(&mut Trail)) {
    if let Some(mut trail) = TRAIL.get().and_then(|trail| trail.lock().ok()) {
        change(&mut trail);
        let text = format!("{}{END}{}{END}", trail.last, trail.stalled);
        let _ = trail.file.rewind().and_then(|()| trail.file.write_all(text.as_bytes()));
    }
}

pub(crate) fn has_stalled() -> bool {
    HAS_STALLED.load(Relaxed)
}

/// This thread's place, on one line.
pub(crate) fn here() -> String {
    PLACE.with_borrow(|place| place.join("\n").split_terminator('\n').collect::<Vec<_>>().join("; "))
}
