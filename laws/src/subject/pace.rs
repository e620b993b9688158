//! Slow is not wrong: the sizes up to which a subject keeps up, for one operation.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// Sizes are told apart exactly up to here, and then in eighths of a doubling.
const EXACT_BITS: u64 = 32;
const BANDS: usize = 200;

/// A method that keeps up beyond this size is no search, and slows only gently with the size.
pub(crate) const POLYNOMIAL_BITS: u64 = 128;

/// However slow a function is, it is asked input of this size.
const LEAST_CEILING: u64 = 8;

/// A call that takes no longer than this is never held against a subject.
const QUICK: Duration = Duration::from_micros(500);

/// A subject stops keeping up at a size when a run of calls there takes `total` more than `mean` for each.
#[derive(Clone, Copy)]
pub(crate) struct Tolerance {
    pub(crate) mean: Duration,
    pub(crate) total: Duration,
    /// Each time that its slow calls on short input have taken this long in all, half as much is tolerated there.
    pub(crate) half_life: Duration,
}

impl Default for Tolerance {
    fn default() -> Self {
        let [mean, total, half_life] = [4, 300, 500].map(Duration::from_millis);
        Self { mean, total, half_life }
    }
}

#[derive(Default)]
struct Band {
    calls: AtomicU64,
    /// How far its latest calls have fallen behind the mean that is tolerated. Quick ones pay it off, and save nothing up.
    arrears: AtomicU64,
}

pub(crate) struct Pace {
    ceiling: AtomicU64,
    bands: [Band; BANDS],
    /// The microseconds that slow calls on short input have taken.
    lavished: AtomicU64,
    stalls: AtomicU64,
    /// A hang is confirmed, so others need not wait out the whole timeout.
    pub(crate) hangs: AtomicBool,
    pub(crate) hangs_at_edge: AtomicBool,
    /// Its process has died on ordinary input.
    pub(crate) dies: AtomicBool,
    /// A wrong answer has been shown to need earlier calls.
    pub(crate) keeps_state: AtomicBool,
    cheap_stalls: [AtomicU64; 2],
    /// A small call was slow and still ended, as when the first one builds a table. So calls get the whole timeout.
    pub(crate) starts_slowly: AtomicBool,
    /// The shares that laws hold in this operation's part of a time budget.
    pub(crate) shares: AtomicU64,
}

impl Pace {
    pub(crate) fn new() -> Self {
        let (bands, ceiling) = (std::array::from_fn(|_| Band::default()), u64::MAX.into());
        Self {
            ceiling,
            bands,
            lavished: 0.into(),
            stalls: 0.into(),
            hangs: false.into(),
            hangs_at_edge: false.into(),
            dies: false.into(),
            keeps_state: false.into(),
            cheap_stalls: Default::default(),
            starts_slowly: false.into(),
            shares: 0.into(),
        }
    }

    /// The greatest weight that may still be asked.
    pub(crate) fn ceiling(&self) -> u64 {
        self.ceiling.load(Relaxed)
    }

    pub(crate) fn lower_to(&self, weight: u64) {
        self.ceiling.fetch_min(weight, Relaxed);
    }

    /// Among long inputs a stall may be due to the shape, and a fault may lie beside it, so two are let pass.
    pub(crate) fn stalled_above(&self, weight: u64) {
        if weight <= POLYNOMIAL_BITS || self.stalls.fetch_add(1, Relaxed) >= 2 {
            self.lower_to(weight);
        }
    }

    /// Above the ceiling it is given inputs that should be cheap, until a few have proved not to be. Those in which
    /// every operand is large, the variant 0, are counted apart from the others.
    pub(crate) fn may_try_cheap_cases(&self, variant: usize) -> bool {
        self.cheap_stalls[variant.min(1)].load(Relaxed) < if variant == 0 { 3 } else { 2 }
    }

    pub(crate) fn cheap_case_stalled(&self, variant: usize) {
        self.cheap_stalls[variant.min(1)].fetch_add(1, Relaxed);
    }

    /// Reading the clock costs as much as a quick call, so where all has long been quick, only some calls are timed.
    pub(crate) fn is_worth_timing(&self, weight: u64, turn: u64) -> bool {
        let band = &self.bands[band(weight).0];
        let is_known = band.calls.load(Relaxed) >= 100 && band.arrears.load(Relaxed) == 0;
        weight > 16 && (!is_known || turn.is_multiple_of(17))
    }

    /// One slow call proves nothing, since the machine may have been busy. Nor do a few that are far apart.
    pub(crate) fn record(&self, weight: u64, took: Duration, tolerance: Tolerance) {
        let (index, least) = band(weight);
        // Few cases are long, and a method that gets that far takes polynomial time, so more can be borne there.
        let leeway = if weight > 48 { 5 } else { 1 };
        let (mut mean, mut total) = (tolerance.mean * leeway * leeway, tolerance.total * leeway);
        // A search that is just within bounds at each of thousands of calls would still take minutes.
        if weight <= POLYNOMIAL_BITS {
            let slow = if took > QUICK { took.min(total).as_micros() } else { 0 };
            let lavished = u128::from(self.lavished.fetch_add(slow as u64, Relaxed));
            let share = 1 << (lavished / tolerance.half_life.as_micros().max(1)).min(16);
            (mean, total) = ((mean / share).max(QUICK), (total / share).max(tolerance.total));
        }
        let band = &self.bands[index];
        // Sizes mostly rise, with a few calls at each, so a new one starts as far behind as the last.
        let last =
            if band.calls.fetch_add(1, Relaxed) == 0 { &self.bands[index.saturating_sub(1)] } else { band };
        let [took, mean, total] = [took, mean, total].map(|time| time.as_micros() as u64);
        let arrears = (last.arrears.load(Relaxed) + took.min(mean + total.div_ceil(2))).saturating_sub(mean);
        band.arrears.store(arrears, Relaxed);
        if arrears >= total {
            self.lower_to(least.max(LEAST_CEILING + 1) - 1);
        }
    }

    /// Whether it is slow even on the smallest input, so that only fewer calls can save time.
    pub(crate) fn always_lags(&self) -> bool {
        self.ceiling() <= LEAST_CEILING
    }

    /// Whether calls that ended have ever been slow enough to hold the sizes back.
    pub(crate) fn has_lagged(&self) -> bool {
        self.ceiling() < u64::MAX
    }
}

/// The index of a weight's band, and the least weight in it.
fn band(weight: u64) -> (usize, u64) {
    if weight < EXACT_BITS {
        return (weight as usize, weight);
    }
    let dropped = weight.ilog2() - 3;
    let index = u64::from(dropped) * 8 + (weight >> dropped) + 8;
    ((index as usize).min(BANDS - 1), weight >> dropped << dropped)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_of_slow_calls_lowers_the_ceiling_however_many_were_quick() {
        let pace = Pace::new();
        let tolerance = Tolerance { half_life: Duration::MAX, ..Tolerance::default() };
        let record = |calls, millis| {
            (0..calls).for_each(|_| pace.record(20, Duration::from_millis(millis), tolerance));
        };
        for _ in 0..10 {
            record(1, 900);
            record(1000, 0);
        }
        assert!(!pace.has_lagged());
        record(4, 100);
        assert_eq!(pace.ceiling(), 19);
    }

    #[test]
    fn calls_that_are_barely_quick_enough_are_borne_only_for_a_while() {
        let borne = |weight| {
            let pace = Pace::new();
            let is_borne = |_: &u32| {
                pace.record(weight, Duration::from_millis(3), Tolerance::default());
                !pace.has_lagged()
            };
            (0..5000).take_while(is_borne).count()
        };
        assert!((200..1000).contains(&borne(30)) && (200..2000).contains(&borne(60)));
        assert_eq!(borne(200), 5000);
    }
}
