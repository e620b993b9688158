//! The cases of one law on one range. Each is a pure function of the seed, its stream and its index.

use super::dice::Dice;
use super::growth::{Growth, size};
use super::random::Chooser;
use super::seed::Seed;
use super::space::{Case, Kind, Slot, Space, Value};
use super::{boundary, constants, lengths, small};
use crate::Int;
use crate::operation::Range;

/// The streams of cases. A new one goes last, since its number is part of its seed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stream {
    Saved,
    Small,
    /// Powers of 2 and 10 with their neighbours, ascending.
    Powers,
    /// Every combination of the ends of the range, or of the machine types where it has none.
    Ends,
    Table,
    Short,
    Medium,
    Long,
    Huge,
    /// Random bits with no shape: the baseline against which the other streams are measured.
    Uniform,
    /// Around the numbers in the subject's source.
    Constants,
    /// Long operands of every length in turn. It runs with the random streams.
    Lengths,
}

impl Stream {
    /// The sizes of a random stream, in bits.
    fn sizes(self) -> (u64, u64) {
        match self {
            Self::Medium => (320, 4096),
            Self::Long => (4096, 24_576),
            Self::Huge => (24_576, u64::MAX),
            _ => (2, 320),
        }
    }

    /// After how many cases a stream is under way: a random one has then grown to its full size.
    pub(crate) fn ramp(self) -> u64 {
        match self {
            Self::Medium => 24,
            Self::Long | Self::Lengths => 8,
            Self::Huge => 2,
            Self::Saved | Self::Table => 1000,
            _ => 64,
        }
    }
}

pub(crate) struct Generator {
    pub(crate) space: Space,
    pub(crate) saved: Vec<Case>,
    /// Positive, and ascending.
    pub(crate) constants: Vec<Int>,
    seed: u64,
    /// The greatest size of an operand.
    width: u64,
    small: small::Enumeration,
    least: Vec<Int>,
    ends: Vec<Vec<Int>>,
}

impl Generator {
    /// `None` if the range leaves some input with no value.
    pub(crate) fn new(space: &Space, range: &Range, seed: u64, id: &str) -> Option<Self> {
        let mut space = space.clone();
        for slot in space.slots.iter_mut().filter(|slot| slot.is_operand()) {
            slot.range = slot.range.intersection(range);
        }
        let small = small::Enumeration::new(&space.slots)?;
        Some(Self {
            saved: Vec::new(),
            constants: Vec::new(),
            seed: id.bytes().fold(seed, |hash, byte| Dice::new(hash ^ u64::from(byte)).word()),
            width: space.slots.iter().filter(|slot| slot.is_operand()).map(Slot::width).max().unwrap_or(0),
            least: small.least(&space.slots),
            small,
            ends: space.slots.iter().map(boundary::ends).collect(),
            space,
        })
    }

    /// For proptest and quickcheck, which bring their own seeds and have no subject.
    pub(crate) fn unbounded(space: &Space) -> Option<Self> {
        Self::new(space, &Range::ALL, 0, "")
    }

    /// Whether a saved case holds a seed of which proptest now makes other values.
    pub(crate) fn is_stale(&self, case: &[Value]) -> bool {
        self.space
            .slots
            .iter()
            .zip(case)
            .any(|(slot, value)| slot.kind == Kind::Seed && Seed::is_stale(value.int()))
    }

    pub(crate) fn admits(&self, case: &[Value]) -> bool {
        let slots = &self.space.slots;
        slots.len() == case.len() && slots.iter().zip(case).all(|(slot, value)| slot.admits(value))
    }

    /// How many cases there are, if the small stream reaches them all.
    pub(crate) fn total(&self) -> Option<u64> {
        self.small.is_complete.then_some(self.small.length)
    }

    /// How many cases a stream has; `u64::MAX` if it has no end.
    pub(crate) fn length(&self, stream: Stream) -> u64 {
        let is_seeded = self.space.slots.iter().any(|slot| slot.kind == Kind::Seed);
        match stream {
            Stream::Saved => self.saved.len() as u64,
            Stream::Small => self.small.length,
            Stream::Powers | Stream::Ends | Stream::Constants if is_seeded => 0,
            Stream::Constants => self.constants.len() as u64 * constants::CASES_EACH,
            Stream::Powers => boundary::power_cases(&self.space.slots),
            Stream::Ends => boundary::end_cases(&self.ends),
            Stream::Table => self.space.table.map_or(0, |table| table().len() as u64),
            Stream::Lengths if self.width <= 2 * lengths::SHORTEST => 0,
            Stream::Medium | Stream::Long | Stream::Huge if self.width <= stream.sizes().0 => 0,
            _ => u64::MAX,
        }
    }

    pub(crate) fn case(&self, stream: Stream, index: u64) -> Case {
        match stream {
            Stream::Saved => self.saved[index as usize].clone(),
            Stream::Small => self.small.case(&self.space.slots, index),
            _ => self.rolled(stream, index, &mut self.dice(stream as u64, index)),
        }
    }

    /// A case of any stream but the longest ones, decided by `seed` alone.
    pub(crate) fn any_case(&self, seed: u64) -> Case {
        let mut dice = Dice::new(seed);
        let stream = dice.pick(&[Stream::Small, Stream::Powers, Stream::Ends, Stream::Table, Stream::Medium]);
        let stream = if self.length(stream) > 0 && dice.one_in(2) { stream } else { Stream::Short };
        let reach = if stream == Stream::Table { u64::MAX } else { 2000 };
        let index = dice.below(self.length(stream).min(reach));
        if stream == Stream::Small { self.case(stream, index) } else { self.rolled(stream, index, &mut dice) }
    }

    fn rolled(&self, stream: Stream, index: u64, dice: &mut Dice) -> Case {
        let chooser = self.chooser();
        match stream {
            Stream::Powers => boundary::power_case(chooser, dice, index),
            Stream::Ends => boundary::end_case(&self.space.slots, &self.ends, dice, index),
            Stream::Table => {
                chooser.starting_with(dice, self.space.table.map_or(&[], |rows| &rows()[index as usize]))
            }
            Stream::Lengths => lengths::case(chooser, dice, self.width, index),
            Stream::Uniform => chooser.uniform(dice),
            Stream::Constants => {
                let n = constants::near(&self.constants[(index / constants::CASES_EACH) as usize], dice);
                constants::plant(&self.space.slots, self.of_size(n.bits().max(2), index), &n, dice)
            }
            _ => {
                let (least, most) = stream.sizes();
                let growth = Growth { done: (index + 1).min(stream.ramp()), of: stream.ramp() };
                dice.size = size(dice, least.min(self.width), growth.limit(least, most.min(self.width)));
                chooser.case(dice, growth)
            }
        }
    }

    /// A random case with numbers of up to `bits` bits, apart from every stream.
    pub(crate) fn of_size(&self, bits: u64, index: u64) -> Case {
        let mut dice = self.dice(bits << 8, index);
        dice.size = bits.min(self.width);
        let counts = self.space.slots.iter().filter(|slot| slot.kind == Kind::Count).map(Slot::width);
        let widest = counts.max().unwrap_or(8).max(1);
        self.chooser().case(&mut dice, Growth { done: bits.min(widest), of: widest })
    }

    fn chooser(&self) -> Chooser<'_> {
        Chooser { space: &self.space, least: &self.least }
    }

    fn dice(&self, stream: u64, index: u64) -> Dice {
        Dice::new(self.seed ^ stream.wrapping_mul(0xd6e8_feb8_6659_fd93).wrapping_add(index))
    }
}
