//! Shares the jobs among threads, and a time budget among the jobs.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use super::job::{Context, Job};
use super::settings::Settings;
use crate::law::Law;
use crate::verdict::{Findings, Row};
use crate::{Error, Subject, panics};

/// How far an audit has come, and a way to stop it.
#[derive(Default)]
pub struct Progress {
    pub jobs: AtomicUsize,
    pub jobs_done: AtomicUsize,
    pub cases: AtomicU64,
    pub interrupted: AtomicBool,
}

struct Schedule<'a> {
    pairs: Vec<(&'static Law, &'a Subject)>,
    next: AtomicUsize,
    /// A finished job leaves only its outcome.
    outcomes: Vec<OnceLock<Row>>,
    /// Under a time budget the jobs stay open together.
    open: Vec<OnceLock<Job>>,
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
    findings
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
        outcome.into_inner().or_else(|| Some(job?.outcome(settings)))
    });
    report.rows = outcomes.collect();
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
        let cases = job.step(self.context)?;
        self.progress.cases.fetch_add(cases.unwrap_or(0), Relaxed);
        Ok(cases.is_some())
    }

    fn work(&self) -> Result<(), Error> {
        let settings = self.context.settings;
        loop {
            let index = self.next.fetch_add(1, Relaxed);
            let Some(&(law, subject)) = self.pairs.get(index) else { break };
            let job = Job::new(law, subject, settings)?;
            while !self.is_over() && self.step(&job)? && settings.time.is_none() {}
            match self.open.get(index) {
                Some(place) => _ = place.set(job),
                None => _ = self.outcomes[index].set(job.outcome(settings)),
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
