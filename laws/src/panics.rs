//! Panics as values, caught without noise on stderr.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Once;

use crate::int::OwnFault;
use crate::trail;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static PLACE: RefCell<String> = const { RefCell::new(String::new()) };
}

pub struct Panic {
    pub message: String,
    /// Whether the laws' own arithmetic failed.
    pub(crate) is_ours: bool,
}

impl Panic {
    /// The message, unless the fault is ours: then the panic goes on, to end the audit.
    pub(crate) fn blame_subject(self) -> String {
        if self.is_ours { resume_unwind(Box::new(OwnFault(self.message))) } else { self.message }
    }
}

pub fn catch<T>(run: impl FnOnce() -> T) -> Result<T, Panic> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);
    let was_catching = IS_CATCHING.replace(true);
    let result = catch_unwind(AssertUnwindSafe(run));
    IS_CATCHING.set(was_catching);
    result.map_err(|payload| match payload.downcast::<OwnFault>() {
        Ok(fault) => Panic { message: fault.0, is_ours: true },
        Err(payload) => {
            let text = payload
                .downcast_ref::<&str>()
                .copied()
                .or(payload.downcast_ref::<String>().map(String::as_str));
            Panic {
                message: format!("panicked{}: {}", PLACE.take(), text.unwrap_or("no message")),
                is_ours: false,
            }
        }
    })
}

/// Panics elsewhere in the program go on to the hook that was there before.
fn install_hook() {
    let earlier = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match panic.location() {
        _ if IS_CATCHING.get() && cfg!(panic = "abort") => {
            eprintln!("porism: panics abort in this build, so the audit ends here: {}", trail::here());
            earlier(panic);
        }
        Some(place) if IS_CATCHING.get() => {
            // The crate and the file say enough; the rest of the path is the machine's.
            let start = place.file().rmatch_indices(['/', '\\']).nth(2).map_or(0, |(slash, _)| slash + 1);
            PLACE.set(format!(" at {}:{}", &place.file()[start..], place.line()));
        }
        _ => earlier(panic),
    }));
}
