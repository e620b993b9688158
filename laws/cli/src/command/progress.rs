//! How far a long audit has come, on a terminal; and the signals that stop it.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, mpsc};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use porism_laws::__private::Progress;
use porism_laws::__private::readable::{counted, inert};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

pub(super) static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::default);

static SIGNAL_STATUS: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

const STEPS: f64 = 1000.0;

/// The first signal asks for the report so far, and the second does not wait for it. A hang-up is left as it was
/// found, so `nohup` works.
pub(super) fn stop_on_signals() {
    for signal in [SIGINT, SIGTERM] {
        let status = 128 + signal;
        let _ = flag::register_conditional_shutdown(signal, status, Arc::clone(&PROGRESS.interrupted));
        let _ = flag::register_usize(signal, Arc::clone(&SIGNAL_STATUS), status as usize);
        let _ = flag::register(signal, Arc::clone(&PROGRESS.interrupted));
    }
}

/// What a shell reports of a command that this signal ended.
pub(super) fn signal_status() -> Option<u8> {
    Some(SIGNAL_STATUS.load(Relaxed) as u8).filter(|&status| status != 0)
}

/// It shows only where stderr is a terminal.
pub(super) struct Bar(ProgressBar);

impl Bar {
    pub(super) fn new() -> Self {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {wide_msg}")
            .expect("the template is well formed");
        Self(ProgressBar::new(STEPS as u64).with_style(style))
    }

    fn show(&self, share: f64, text: &str) {
        self.0.set_position((share * STEPS) as u64);
        self.0.set_message(inert(text));
    }

    pub(super) fn reading(&self, file: &Path, number: usize, count: usize) {
        self.show(number as f64 / count.max(1) as f64, &format!("reading {}", file.display()));
    }

    /// Follows the engine while this runs.
    pub(super) fn during<T>(&self, time: Option<Duration>, run: impl FnOnce() -> T) -> T {
        let (start, (finished, finish)) = (Instant::now(), mpsc::channel::<()>());
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while finish.recv_timeout(Duration::from_millis(100)) == Err(mpsc::RecvTimeoutError::Timeout)
                {
                    let by_jobs =
                        PROGRESS.jobs_done.load(Relaxed) as f64 / PROGRESS.jobs.load(Relaxed).max(1) as f64;
                    let subject = PROGRESS.subject.lock().map(|name| name.clone()).unwrap_or_default();
                    let text = format!("{}  {subject}", counted(PROGRESS.cases.load(Relaxed), "case"));
                    self.show(time.map_or(by_jobs, |time| start.elapsed().div_duration_f64(time)), &text);
                }
            });
            let _finished = finished;
            run()
        })
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
