//! Races: several contenders do the same work in turn, and each keeps its best time.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cpu_time::ThreadTime;
use criterion::{Criterion, SamplingMode};

/// Fewer rounds than this are a smoke test, not a measurement.
const ROUNDS: u64 = 10;

/// One pass over all inputs, returning a digest of the answers.
type Pass<'a> = Box<dyn FnMut() -> u64 + 'a>;

/// A workload and its contenders, ours first.
pub struct Race<'a> {
    label: String,
    calls: usize,
    is_on_the_clock: bool,
    contenders: Vec<(Time, Pass<'a>)>,
}

#[derive(Clone)]
pub struct Time {
    pub name: &'static str,
    /// Whether the ratio is taken against this contender, should it be the fastest such.
    pub rival: bool,
    pub nanoseconds: f64,
}

pub struct Outcome {
    pub label: String,
    pub times: Vec<Time>,
}

impl Outcome {
    /// The first contender's time over that of its fastest rival.
    pub fn ratio(&self) -> Option<f64> {
        let rivals = self.times.iter().filter(|time| time.rival).map(|time| time.nanoseconds);
        Some(self.times[0].nanoseconds / rivals.reduce(f64::min)?)
    }
}

impl<'a> Race<'a> {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), calls: 0, is_on_the_clock: false, contenders: Vec::new() }
    }

    /// Enters `call`, which reduces its answer to a word that all contenders must agree on.
    pub fn enter<I>(
        mut self,
        name: &'static str,
        inputs: &'a [I],
        mut call: impl FnMut(&I) -> u64 + 'a,
    ) -> Self {
        let pass =
            move || black_box(inputs).iter().fold(0, |digest: u64, input| digest.wrapping_add(call(input)));
        self.calls = inputs.len();
        self.contenders.push((Time { name, rival: false, nanoseconds: f64::INFINITY }, Box::new(pass)));
        self
    }

    /// Enters a contender that the ratio is taken against.
    pub fn rival<I>(self, name: &'static str, inputs: &'a [I], call: impl FnMut(&I) -> u64 + 'a) -> Self {
        let mut race = self.enter(name, inputs, call);
        race.contenders.last_mut().expect("one has just entered").0.rival = true;
        race
    }

    /// Times by the clock on the wall, for work that is done on other threads, and counts a pass as so many calls.
    pub fn on_the_clock(self, calls: usize) -> Self {
        Self { calls, is_on_the_clock: true, ..self }
    }

    /// Runs each contender once, starting with a different one each round. Returns the time that ours took.
    fn round(&mut self, number: u64) -> Duration {
        let count = self.contenders.len();
        let (mut ours, mut agreed) = (Duration::ZERO, None);
        for i in (0..count).map(|i| (i + number as usize) % count) {
            let (time, pass) = &mut self.contenders[i];
            let (start, on_the_clock) = (ThreadTime::now(), Instant::now());
            let digest = pass();
            let elapsed = if self.is_on_the_clock { on_the_clock.elapsed() } else { start.elapsed() };
            assert_eq!(*agreed.get_or_insert(digest), digest, "{} disagrees on {}", time.name, self.label);
            time.nanoseconds = time.nanoseconds.min(elapsed.as_nanos() as f64 / self.calls as f64);
            if i == 0 {
                ours = elapsed;
            }
        }
        ours
    }
}

/// Has criterion drive the rounds, so that its filter and its comparison with the last run apply to our times.
pub struct Track {
    criterion: Criterion,
    section: &'static str,
    outcomes: Vec<Option<Outcome>>,
}

impl Track {
    pub fn from_args() -> Self {
        let criterion = Criterion::default()
            .sample_size(ROUNDS as usize)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_secs(1))
            .nresamples(2000);
        Self { criterion: criterion.configure_from_args(), section: "", outcomes: Vec::new() }
    }

    /// The outcomes of a section, unless some race of it was left out.
    pub fn run(&mut self, section: &'static str, races: fn(&mut Self)) -> Option<Vec<Outcome>> {
        self.section = section;
        races(self);
        self.outcomes.drain(..).collect()
    }

    pub fn race(&mut self, mut race: Race) {
        let mut rounds = 0;
        let mut group = self.criterion.benchmark_group(self.section);
        group.sampling_mode(SamplingMode::Flat).bench_function(race.label.clone(), |bencher| {
            bencher.iter_custom(|more| {
                rounds += more;
                (rounds - more..rounds).map(|number| race.round(number)).sum()
            });
        });
        group.finish();
        let times = race.contenders.into_iter().map(|(time, _)| time).collect();
        self.outcomes.push((rounds >= ROUNDS).then_some(Outcome { label: race.label, times }));
    }
}

/// A time to three significant digits.
pub fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| nanoseconds >= *scale).unwrap_or((1.0, "ns"));
    let value = nanoseconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
