//! The options of an audit.

use std::path::PathBuf;
use std::time::Duration;

use crate::Error;
use crate::law::Law;
use crate::subject::Tolerance;

pub(crate) const USUAL_CASES: u64 = 1000;

/// Fixed, so that a test that passes today passes tomorrow.
const USUAL_SEED: u64 = 0;

#[derive(Clone, Debug)]
pub struct Settings {
    pub laws: Vec<String>,
    pub allowed: Vec<String>,
    pub allows_edges: bool,
    pub seed: Option<u64>,
    pub cases: Option<u64>,
    pub time: Option<Duration>,
    pub timeout: Duration,
    pub jobs: usize,
    /// Which share of the cases to run, counted from 0, and of how many.
    pub shard: (u64, u64),
    pub saved_in: Option<PathBuf>,
    /// The name of the test that runs this audit, if it is not the thread's.
    pub test: Option<String>,
    /// Only shapeless random cases, to measure what the shapes are worth.
    pub is_uniform: bool,
    /// Only asks whether there is a failure, so that one need not be made small.
    pub is_quick: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            laws: Vec::new(),
            allowed: Vec::new(),
            allows_edges: false,
            seed: None,
            cases: None,
            time: None,
            timeout: Duration::from_secs(5),
            jobs: std::thread::available_parallelism().map_or(1, Into::into),
            shard: (0, 1),
            saved_in: None,
            test: None,
            is_uniform: false,
            is_quick: false,
        }
    }
}

impl Settings {
    pub fn seed(&self) -> u64 {
        self.seed.unwrap_or(USUAL_SEED)
    }

    pub fn with_environment(mut self) -> Result<Self, Error> {
        let number = |name: &str| match std::env::var(name) {
            Ok(text) if !text.trim().is_empty() => text.trim().parse().map(Some).map_err(|_| {
                Error::new(format!("{name} must be a whole number from 0 to {}, not `{text}`", u64::MAX))
            }),
            _ => Ok(None),
        };
        self.seed = self.seed.or(number("PORISM_SEED")?);
        self.cases = self.cases.or(number("PORISM_CASES")?.filter(|_| self.time.is_none()));
        Ok(self)
    }

    /// The laws that the patterns pick. A refuted claim is about no subject, so it runs only when asked for.
    pub(super) fn choose(&self, mut laws: Vec<&'static Law>) -> Result<Vec<&'static Law>, Error> {
        let is_unknown = |pattern: &&String| !laws.iter().any(|law| law.matches(pattern));
        if let Some(pattern) = self.laws.iter().chain(&self.allowed).find(is_unknown) {
            return Err(Error::new(format!("no law's id contains `{pattern}`")));
        }
        laws.retain(|law| match law.definition.refuted {
            true => self
                .laws
                .iter()
                .any(|text| *text == law.id || text.contains("refuted") && law.id.contains(text)),
            false => self.laws.is_empty() || self.laws.iter().any(|pattern| law.matches(pattern)),
        });
        Ok(laws)
    }

    /// How long to wait for a call before looking into it. Only a suspected hang gets the whole timeout.
    pub(super) fn patience(&self) -> Duration {
        let share = self.time.map_or(Duration::MAX, |time| time / 20).min(self.timeout / 5);
        share.max(Duration::from_millis(250)).min(self.timeout)
    }

    /// How long a call that confirms a failure gets. One that is a little late is slow, and not hung.
    pub(super) fn longest_wait(&self) -> Duration {
        self.timeout.saturating_add(self.timeout.saturating_mul(2).min(Duration::from_secs(3)))
    }

    /// A time budget is already shared by cost, so it can bear slower calls than a number of cases can.
    pub(super) fn tolerance(&self) -> Tolerance {
        let usual = Tolerance::default();
        let thousands = self.cases.map_or(1, |cases| cases.div_ceil(USUAL_CASES).clamp(1, 1 << 20));
        let counted = Tolerance { half_life: usual.half_life * thousands as u32, ..usual };
        self.time.map_or(counted, |time| Tolerance {
            half_life: Duration::MAX,
            mean: usual.mean.max(time / 2000),
            total: usual.total.max(time / 50),
        })
    }
}
