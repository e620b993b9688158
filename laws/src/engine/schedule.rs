//! Shares the jobs among threads, and a time budget among the jobs.

use std::collections::HashSet;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use super::job::{Context, Job};
use super::saved;
use super::settings::Settings;
use crate::law::Law;
use crate::subject::Offer;
use crate::verdict::{Findings, Row, Unchecked, Verdict};
use crate::{Calculator, Error, Subject, panics};

/// How far an audit has come, and a way to stop it.
#[derive(Default)]
pub struct Progress {
    pub jobs: AtomicUsize,
    pub jobs_done: AtomicUsize,
    pub cases: AtomicU64,
    pub interrupted: Arc<AtomicBool>,
    /// The subject of the job that was last begun.
    pub subject: Mutex<String>,
}

struct Schedule<'a> {
    pairs: Vec<(&'static Law, &'a Subject)>,
    next: AtomicUsize,
    /// A finished job leaves only its outcome.
    outcomes: Vec<OnceLock<Row>>,
    /// Under a time budget the jobs stay open together.
    open: Vec<OnceLock<Job>>,
    unchecked: Mutex<Vec<Unchecked>>,
    context: Context<'a>,
    progress: &'a Progress,
}

/// Runs those of the laws that the settings choose.
pub fn run(
    laws: Vec<&'static Law>,
    subjects: &[Subject],
    settings: &Settings,
    progress: &Progress,
) -> Findings {
    let mut findings = Findings::default();
    for note in subjects.iter().flat_map(|subject| &subject.notes) {
        findings.notes.extend((!findings.notes.contains(note)).then(|| note.clone()));
    }
    match settings.clone().with_environment().and_then(|settings| Ok((settings.choose(laws)?, settings))) {
        Ok((laws, settings)) => run_chosen(&laws, subjects, &settings, progress, &mut findings),
        Err(error) => findings.failure = Some(error),
    }
    findings.notes.splice(..0, subjects.iter().flat_map(domains));
    if let Some(folder) = &settings.saved_in {
        save(&findings, folder);
    }
    findings
}

/// A note for each function that refused all past some boundary.
fn domains(subject: &Subject) -> Vec<String> {
    let own = subject
        .view::<Calculator>()
        .into_iter()
        .flat_map(|calculator| &calculator.offers)
        .filter(|offer| !offer.is_helper);
    let note = |offer: &Offer| {
        let mut refused: Vec<_> =
            offer.domain().boundaries().iter().map(|boundary| boundary.describe(offer.op)).collect();
        refused.sort();
        let place = offer.place.as_ref().map_or(subject.name().into(), ToString::to_string);
        let (function, text) = (&offer.function, refused.join(" and "));
        (!refused.is_empty()).then(|| format!("{function} in {place} refuses {text}, so that was left out"))
    };
    own.filter_map(note).collect()
}

/// One case for each fault. A folder that cannot be written must not hide the failure.
fn save(findings: &Findings, folder: &Path) {
    for row in findings.faults().iter().map(|fault| fault.first).filter(|row| row.verdict == Verdict::Broken)
    {
        let Some(found) = &row.counterexample else { continue };
        // A drawn value is saved as its seed, which tells a reader nothing.
        let values = if found.inputs.contains("Draw {") { &found.reason } else { &found.inputs };
        let is_shown = |n: &crate::Int| found.inputs.contains(&n.to_string());
        let is_plain = found.case.iter().filter_map(|value| value.ints().first()).all(is_shown)
            && values == &found.inputs;
        let comment = if is_plain { row.subject.clone() } else { format!("{}: {values:.1000}", row.subject) };
        if let Err(error) = saved::add(folder, &row.id, &found.case, &comment) {
            eprintln!("warning: {error}");
        }
    }
}

/// A file is a subject for each of its functions. A law is skipped there once, and only if none of them meets it.
fn without_needless_skips(mut rows: Vec<Row>) -> Vec<Row> {
    let key = |row: &Row| (row.id.clone(), row.subject.clone());
    let is_lacking = |row: &Row| row.verdict == Verdict::Skipped && row.op.is_none();
    let mut told: HashSet<_> = rows.iter().filter(|row| !is_lacking(row)).map(key).collect();
    rows.retain(|row| !is_lacking(row) || told.insert(key(row)));
    rows
}

fn run_chosen(
    laws: &[&'static Law],
    subjects: &[Subject],
    settings: &Settings,
    progress: &Progress,
    report: &mut Findings,
) {
    report.seed = settings.seed();
    let start = Instant::now();
    let pairs = subjects.iter().flat_map(|subject| laws.iter().map(move |&law| (law, subject)));
    let pairs: Vec<_> = pairs.filter(|(law, subject)| (law.body().applies_to)(subject)).collect();
    progress.jobs.store(pairs.len(), Relaxed);
    let deadline = settings.time.and_then(|time| start.checked_add(time));
    let schedule = Schedule {
        outcomes: pairs.iter().map(|_| OnceLock::new()).collect(),
        open: pairs.iter().filter(|_| settings.time.is_some()).map(|_| OnceLock::new()).collect(),
        pairs,
        next: 0.into(),
        unchecked: Mutex::default(),
        context: Context { settings, deadline, interrupted: &progress.interrupted },
        progress,
    };
    let error = OnceLock::new();
    thread::scope(|scope| {
        for _ in 0..settings.jobs.min(if settings.time.is_some() { 256 } else { schedule.pairs.len() }) {
            scope.spawn(|| {
                let result = panics::catch(|| schedule.work());
                if let Err(found) = result
                    .unwrap_or_else(|panic| Err(Error::new(format!("Porism failed: {}", panic.message))))
                {
                    let _ = error.set(found);
                    progress.interrupted.store(true, Relaxed);
                }
            });
        }
    });
    let mut open = schedule.open.into_iter().map(OnceLock::into_inner);
    let outcomes = schedule.outcomes.into_iter().filter_map(|outcome| {
        let job = open.next().flatten();
        outcome.into_inner().or_else(|| Some(job?.into_row(settings)))
    });
    report.rows = without_needless_skips(outcomes.collect());
    report.unchecked = schedule.unchecked.into_inner().expect("no panic passes this lock");
    report.failure = error.into_inner();
    report.was_interrupted = progress.interrupted.load(Relaxed) && report.failure.is_none();
    report.took = start.elapsed();
}

impl Schedule<'_> {
    fn is_over(&self) -> bool {
        self.progress.interrupted.load(Relaxed)
            || self.context.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn step(&self, job: &Job) -> Result<bool, Error> {
        let cases = job.step(self.context).or_else(|error| {
            let left = error.is_breach.then(|| job.abandon(&error)).flatten().ok_or(error)?;
            let mut all = self.unchecked.lock().expect("no panic passes this lock");
            if !all.iter().any(|other| (&other.function, &other.place) == (&left.function, &left.place)) {
                all.push(left);
            }
            Ok(None)
        })?;
        self.progress.cases.fetch_add(cases.unwrap_or(0), Relaxed);
        Ok(cases.is_some())
    }

    fn work(&self) -> Result<(), Error> {
        let settings = self.context.settings;
        loop {
            let index = self.next.fetch_add(1, Relaxed);
            let Some(&(law, subject)) = self.pairs.get(index) else { break };
            subject.name().clone_into(&mut self.progress.subject.lock().expect("no panic passes this lock"));
            let job = Job::new(law, subject, settings)?;
            while !self.is_over() && self.step(&job)? && settings.time.is_none() {}
            match self.open.get(index) {
                Some(place) => _ = place.set(job),
                None => _ = self.outcomes[index].set(job.into_row(settings)),
            }
            self.progress.jobs_done.fetch_add(1, Relaxed);
        }
        if settings.time.is_some() { self.share_time() } else { Ok(()) }
    }

    /// Always runs the job that has had least, so that no slow law starves the others.
    fn share_time(&self) -> Result<(), Error> {
        while !self.is_over() {
            let jobs = || self.open.iter().filter_map(OnceLock::get);
            match jobs().filter_map(|job| Some((job.charge()?, job))).min_by_key(|(charge, _)| *charge) {
                Some((_, job)) => _ = self.step(job)?,
                None if jobs().count() < self.open.len() || jobs().any(Job::is_investigating) => {
                    thread::sleep(Duration::from_millis(5));
                }
                None => break,
            }
        }
        Ok(())
    }
}
