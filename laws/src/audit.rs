//! An audit, as a Rust user asks for one.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use crate::engine::{self, Progress, Settings, saved};
use crate::law::Law;
use crate::verdict::Findings;
use crate::{Report, Subject, scout};

/// Checks a subject against every law that applies to it: one statement in a `#[test]`.
///
/// It is `Audit::of(subject).assert()`; see [`Audit::assert`].
///
/// # Panics
/// With the report, if a law is broken or vacuous, or if nothing could be checked.
///
/// ```
/// use porism_laws::{Operations, audit};
///
/// audit(Operations::new("u64::isqrt").isqrt(u64::isqrt));
/// ```
#[track_caller]
pub fn audit(subject: impl Into<Subject>) {
    Audit::of(subject).assert();
}

/// An audit with options. `PORISM_SEED` and `PORISM_CASES` give the defaults of [`seed`](Self::seed) and
/// [`cases`](Self::cases).
///
/// ```
/// use porism_laws::{Audit, Operations, Verdict};
///
/// let through_a_float = Operations::new("float root").isqrt(|n: u64| (n as f64).sqrt() as u64);
/// let report = Audit::of(through_a_float).law("root::").seed(7).run();
/// assert_eq!(report.outcomes()[0].verdict(), Verdict::Broken);
/// ```
#[derive(Debug)]
#[must_use = "an audit does nothing until `run` or `assert`"]
pub struct Audit {
    subjects: Vec<Subject>,
    pub(crate) settings: Settings,
}

impl Audit {
    /// An audit of one subject.
    pub fn of(subject: impl Into<Subject>) -> Self {
        Self::of_all(vec![subject.into()])
    }

    pub(crate) fn of_all(subjects: Vec<Subject>) -> Self {
        Self { subjects, settings: Settings::default() }
    }

    /// Audits another subject too.
    pub fn and(mut self, subject: impl Into<Subject>) -> Self {
        self.subjects.push(subject.into());
        self
    }

    /// Runs only the laws whose id contains this, or any other pattern given. One that matches no law is an error.
    pub fn law(mut self, pattern: &str) -> Self {
        self.settings.laws.push(pattern.into());
        self
    }

    /// Reports the laws whose id contains this as `allowed` if they break.
    pub fn allow(mut self, pattern: &str) -> Self {
        self.settings.allowed.push(pattern.into());
        self
    }

    /// Reports a law as `allowed` if it breaks only at edges: where an argument is zero or negative, or a modulus is 1.
    ///
    /// ```
    /// # use porism_laws::{Audit, Operations};
    /// fn gcd(a: i32, b: i32) -> i32 {
    ///     if b == 0 { a } else { gcd(b, a.wrapping_rem(b)) }
    /// }
    /// Audit::of(Operations::new("gcd, of either sign").gcd(gcd)).allow_edges().assert();
    /// ```
    pub fn allow_edges(mut self) -> Self {
        self.settings.allows_edges = true;
        self
    }

    /// Decides the cases, on any machine and with any number of threads.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self
    }

    /// How many random cases each law gets; 1000 unless set. The small and boundary cases scale with it.
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self
    }

    /// Goes on for this long, shared among the operations, in place of a number of cases.
    pub fn time(mut self, time: Duration) -> Self {
        self.settings.time = Some(time);
        self
    }

    /// How long one call may take before it is a hang; 5 seconds unless set.
    ///
    /// A Rust call that hangs cannot be stopped: under [`run`](Self::run), its thread is left behind.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// How many threads to use; one for each core unless set.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.settings.jobs = jobs.max(1);
        self
    }

    /// Replays the counterexamples in this folder first, and adds new ones to it.
    pub fn saved_in(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.saved_in = Some(folder.into());
        self
    }

    /// Runs the audit. It reads and writes no file unless [`saved_in`](Self::saved_in) names a folder.
    pub fn run(self) -> Report {
        self.run_laws(Law::all().iter().collect(), &Progress::default())
    }

    /// Runs the audit as a test. Unless [`saved_in`](Self::saved_in) or `PORISM_SAVED` names another folder,
    /// counterexamples are kept in the workspace's `fixtures/counterexamples`. A pass prints what limited it, if
    /// anything did.
    ///
    /// In a `#[test]`, the audit first runs in a process of its own, so that a hang, an abort or a stack overflow names
    /// its input and spoils no other test. That process runs the test from its start up to this audit, which doubles
    /// the time. `PORISM_ISOLATE=0` turns it off.
    ///
    /// # Panics
    /// With the report, unless it [`passed`](Report::passed).
    #[track_caller]
    pub fn assert(self) {
        self.assert_only(|_| true);
    }

    #[track_caller]
    pub(crate) fn assert_only(self, is_wanted: impl Fn(&Law) -> bool) {
        let audit = self.for_a_test();
        let run = |mut laws: Vec<&'static Law>, settings: &Settings| {
            laws.retain(|law| is_wanted(law));
            findings(laws, &audit.subjects, settings, &Progress::default())
        };
        match scout::audit(&audit.subjects, &audit.settings, &run) {
            // The test harness hides what `eprint!` prints in a test that passes.
            Ok(limits) => _ = std::io::stderr().write_all(limits.as_bytes()),
            Err(report) => panic!("\n\n{report}"),
        }
    }

    pub(crate) fn for_a_test(mut self) -> Self {
        self.settings.saved_in = self.settings.saved_in.or_else(saved::usual_folder);
        self
    }

    pub(crate) fn run_laws(self, laws: Vec<&'static Law>, progress: &Progress) -> Report {
        Report::new(findings(laws, &self.subjects, &self.settings, progress))
    }
}

/// Each failure comes with the command that repeats it.
fn findings(
    laws: Vec<&'static Law>,
    subjects: &[Subject],
    settings: &Settings,
    progress: &Progress,
) -> Findings {
    let mut findings = engine::run(laws, subjects, settings, progress);
    let cases = settings.clone().with_environment().ok().and_then(|settings| settings.cases);
    let cases = cases.map(|cases| format!(" PORISM_CASES={cases}")).unwrap_or_default();
    // The test harness names each thread after its test.
    let thread = std::thread::current();
    let test = settings.test.as_deref().or(thread.name().filter(|&name| name != "main"));
    let again = format!("PORISM_SEED={}{cases} cargo test {}", findings.seed, test.unwrap_or_default());
    findings.rows.iter_mut().filter(|row| row.fails()).for_each(|row| row.again = again.trim_end().into());
    findings
}
