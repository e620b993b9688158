//! Which cases of a law run, and in what order.

use std::ops::Range;
use std::time::Duration;

use super::settings::{Settings, USUAL_CASES};
use super::tally::Tally;
use crate::inputs::{Generator, Stream};

/// A space this small is checked whole: all pairs, for an 8-bit subject.
const EXHAUSTIBLE: u64 = 1 << 16;

/// Long enough to hide the cost of handing cases over, and short enough to share time fairly.
const SLICE: Duration = Duration::from_millis(8);

/// Under a time budget, a stream ends after this many cases in a row that could not be asked.
const BARREN: u64 = 5000;

struct Lane {
    stream: Stream,
    next: u64,
    end: u64,
    batch: u64,
    spent: Duration,
    barren: u64,
}

pub(super) struct Plan {
    lanes: Vec<Lane>,
    is_timed: bool,
    has_one_input: bool,
    /// Whether the plan holds every case that there is.
    pub(super) is_exhaustive: bool,
}

/// Some cases of one stream.
pub(super) struct Slice {
    lane: usize,
    pub(super) stream: Stream,
    pub(super) indices: Range<u64>,
}

impl Plan {
    pub(super) fn new(generator: &Generator, settings: &Settings, cases: Option<u64>, thinning: u64) -> Self {
        let (space, cost) = (&generator.space, generator.space.cost.saturating_mul(thinning));
        let usual = cases.unwrap_or(USUAL_CASES);
        let scaled = |count: u64| count.saturating_mul(usual.min(USUAL_CASES)).div_ceil(USUAL_CASES);
        let share = |divisor: u64| usual.div_ceil(cost.saturating_mul(divisor));
        let is_endless = cases.is_none() && settings.time.is_some();
        let small = space.small_cases.map_or(share(2), |count| scaled(count).max(share(2)));
        let whole = scaled(EXHAUSTIBLE / cost).max(small);
        let is_exhaustive = !settings.is_uniform && generator.total().is_some_and(|total| total <= whole);
        let counts = match () {
            () if settings.is_uniform => vec![(Stream::Uniform, share(1))],
            () if is_exhaustive => vec![(Stream::Saved, u64::MAX), (Stream::Small, whole)],
            () => vec![
                (Stream::Saved, u64::MAX),
                (Stream::Small, small),
                (Stream::Powers, share(1).saturating_mul(2)),
                (Stream::Ends, share(1)),
                (Stream::Table, usual),
                (Stream::Constants, share(1)),
                (Stream::Short, share(1)),
                (Stream::Medium, share(5)),
                (Stream::Lengths, share(10)),
                (Stream::Long, share(20)),
                (Stream::Huge, share(200)),
            ],
        };
        let lanes = counts.into_iter().map(|(stream, count)| {
            let end = generator.length(stream).min(if is_endless { u64::MAX } else { count });
            Lane { stream, next: 0, end, batch: 1, spent: Duration::ZERO, barren: 0 }
        });
        Self {
            lanes: lanes.collect(),
            is_timed: settings.time.is_some(),
            has_one_input: space.slots.len() == 1,
            is_exhaustive,
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.lanes.iter().all(|lane| lane.next >= lane.end)
    }

    /// The streams run in turn. Under a time budget each only starts in turn, and then they share the time.
    pub(super) fn claim(&mut self) -> Option<Slice> {
        let open = || self.lanes.iter().enumerate().filter(|(_, lane)| lane.next < lane.end);
        let starting = open().find(|(_, lane)| !self.is_timed || lane.next < lane.stream.ramp());
        let charge = |lane: &Lane| match lane.stream {
            // A sweep upward gets far with one input, and nowhere with several.
            Stream::Small if !self.has_one_input => lane.spent * 4,
            Stream::Huge => lane.spent * 2,
            _ => lane.spent,
        };
        let (index, _) = starting.or_else(|| open().min_by_key(|(_, lane)| charge(lane)))?;
        let lane = &mut self.lanes[index];
        let indices = lane.next..lane.end.min(lane.next + lane.batch);
        lane.next = indices.end;
        Some(Slice { lane: index, stream: lane.stream, indices })
    }

    pub(super) fn settle(&mut self, slice: &Slice, tally: &Tally, took: Duration) {
        let lane = &mut self.lanes[slice.lane];
        lane.spent += took;
        let fitting = SLICE.as_secs_f64() / took.as_secs_f64().max(1e-6)
            * (slice.indices.end - slice.indices.start) as f64;
        lane.batch = (fitting as u64).clamp(1, (lane.batch * 8).min(4096));
        // A long case costs far more to make, so fewer prove that they are not wanted.
        let worth = if matches!(lane.stream, Stream::Medium | Stream::Lengths | Stream::Long | Stream::Huge) {
            25
        } else {
            1
        };
        lane.barren = if tally.held == 0 { lane.barren + tally.ran * worth } else { 0 };
        if self.is_timed && lane.barren >= BARREN && !self.is_exhaustive {
            lane.end = lane.next;
        }
    }
}
