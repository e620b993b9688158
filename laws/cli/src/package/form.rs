//! One way to call one door for one meaning, with the conventions that it has shown.

use std::sync::Arc;

use porism_laws::__private::{Range, Width};
use porism_laws::Int;

use super::kind::{Kind, Realm};
use super::meaning::{Expected, Gives, MOST_BITS, Meaning, Role, Traits};
use super::plain::{Plain, whole_part};
use crate::hosts::{Thrown, Value};

/// The meanings that a type of fixed width may wrap.
const WRAPPING: [&str; 9] = ["add", "sub", "mul", "square", "neg", "not", "shl", "pow", "next"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Carrier {
    Object(Arc<Kind>),
    Plain(Plain),
}

impl Carrier {
    pub(super) fn kind(&self) -> Option<&Arc<Kind>> {
        match self {
            Self::Object(kind) => Some(kind),
            Self::Plain(_) => None,
        }
    }

    /// How the value that is finally seen stands for numbers.
    pub(super) fn plain(&self) -> &Plain {
        match self {
            Self::Object(kind) => &kind.reader.plain,
            Self::Plain(plain) => plain,
        }
    }

    pub(super) fn range(&self) -> Range {
        self.kind().map_or_else(|| self.plain().range(), |kind| kind.range.clone())
    }
}

/// One argument of the door.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub(super) role: Role,
    /// Its places among the meaning's numbers.
    pub(super) parts: Vec<usize>,
    pub(super) carrier: Carrier,
    pub(super) range: Range,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    Returned,
    Item(usize),
    /// An argument that is changed in place.
    Slot(usize),
}

/// One place where the answer, or some of it, is found.
#[derive(Clone, Debug)]
pub(super) struct Output {
    pub(super) source: Source,
    pub(super) carrier: Carrier,
    /// Its places among the answer's numbers.
    pub(super) parts: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Form {
    /// Its place in the list of all forms, once it is learnt.
    pub(super) number: Option<usize>,
    pub(super) door: usize,
    pub(super) meaning: &'static Meaning,
    /// Conventions that fit about as well. It is asked only what they all agree on.
    pub(super) rivals: Vec<&'static Meaning>,
    /// `None` for a function of plain integers.
    pub(super) kind: Option<Arc<Kind>>,
    /// That of its type.
    pub(super) range: Range,
    pub(super) slots: Vec<Slot>,
    /// Arguments after the slots, which never vary.
    pub(super) fixed: Vec<Value>,
    pub(super) outputs: Vec<Output>,
    /// Whether it changes arguments to something other than the answer.
    pub(super) spoils: bool,
    pub(super) left_out: Vec<Traits>,
    /// How it says that there is no answer: by these errors, or by this number.
    pub(super) absences: Vec<String>,
    pub(super) sentinel: Option<Int>,
    /// Whether the digits or bytes that it takes are given with many needless ones in front.
    pub(super) is_padded: bool,
    /// Whether a residue of a negative number may be negative too.
    pub(super) keeps_sign: bool,
    /// Whether it may call a composite prime.
    pub(super) is_probable: bool,
}

/// A call that a form may be asked.
#[derive(Clone, Debug)]
pub(super) struct Question {
    pub(super) expected: Expected,
    pub(super) traits: Traits,
    pub(super) weight: u64,
}

/// An error without the numbers in it.
pub(super) fn gist(thrown: &Thrown) -> String {
    format!("{} {}", thrown.kind, thrown.message).replace(|c: char| c.is_ascii_digit() || c == '-', "")
}

/// A number like this one that is in the range.
fn within(n: &Int, range: &Range) -> Int {
    let n = if range.min.as_ref().is_some_and(|min| min >= 0) { n.abs() } else { n.clone() };
    match &range.max {
        Some(max) if !range.contains(&n) => n % (max + 1),
        _ => n,
    }
}

/// The double that a number begins with.
fn truncated(n: &Int) -> Int {
    let n = n % Int::power_of_two(1023);
    let unit = Int::power_of_two(n.bits().saturating_sub(53));
    n / &unit * unit
}

impl Form {
    pub(super) fn is_in_place(&self, slot: usize) -> bool {
        self.outputs.iter().any(|output| output.source == Source::Slot(slot))
    }

    pub(super) fn makes_objects(&self) -> bool {
        self.outputs.iter().any(|output| output.carrier.kind().is_some())
    }

    /// The nearest numbers that its arguments can hold.
    pub(super) fn fit(&self, mut numbers: Vec<Int>) -> Vec<Int> {
        for slot in &self.slots {
            for &part in &slot.parts {
                numbers[part] = within(&numbers[part], &slot.range);
            }
        }
        for slot in &self.slots {
            let first = slot.parts[0];
            match slot.role {
                Role::Count if numbers[first].to::<u32>().is_none() => {
                    numbers[first] = numbers[first].modulo(&200.into())
                }
                Role::Fraction if slot.carrier.kind().is_none() || numbers[first + 1].is_zero() => {
                    numbers[first + 1] = Int::ONE
                }
                Role::Fraction => {
                    let common = numbers[first].gcd(&numbers[first + 1]);
                    let common = if numbers[first + 1].is_negative() { -common } else { common };
                    slot.parts.iter().for_each(|&part| numbers[part] = &numbers[part] / &common);
                }
                Role::Residue if numbers[slot.parts[1]] > 0 => {
                    numbers[first] = numbers[first].modulo(&numbers[slot.parts[1]])
                }
                _ if slot.carrier == Carrier::Plain(Plain::Float) => {
                    numbers[first] = truncated(&numbers[first])
                }
                _ => {}
            }
        }
        numbers
    }

    /// `None` if it may not be asked these numbers, or if the work is heavier than `most` bits.
    pub(super) fn question(&self, numbers: &[Int], most: u64) -> Option<Question> {
        let has_modulus = self.meaning.realm != Realm::Residues || numbers.last().is_some_and(|m| m > 0);
        if !has_modulus || self.fit(numbers.to_vec()) != numbers {
            return None;
        }
        let most = self
            .range
            .bits()
            .filter(|_| !self.meaning.has_width())
            .map_or(most, |bits| most.min(8 * bits + 64));
        let weight =
            self.meaning.weigh(numbers, &self.range).filter(|&weight| weight <= most.min(MOST_BITS))?;
        let mut traits = self.meaning.traits(numbers);
        // A plain shift of an unsigned type may copy its top bit.
        let has_top_bit = self.range.min == Some(Int::ZERO) && self.range.bits() == Some(numbers[0].bits());
        traits.set(Traits::OVERFLOW, has_top_bit && self.meaning.name.starts_with("shr"));
        let is_left_out = |traits: Traits| self.left_out.iter().any(|&out| traits.includes(out));
        let mut expected = (!is_left_out(traits)).then(|| self.meaning.expect(numbers, &self.range))??;
        if self.rivals.iter().any(|rival| rival.expect(numbers, &self.range).as_ref() != Some(&expected)) {
            return None;
        }
        if self.keeps_sign && traits.meets(Traits::NEGATIVE) && expected != Expected::Nothing {
            expected = Expected::Open;
        }
        let is_float = |slot: &Slot| slot.carrier == Carrier::Plain(Plain::Float);
        traits.set(Traits::ROUNDED, self.slots.iter().any(is_float) && numbers[0].bits() > 53);
        match &mut expected {
            Expected::Numbers(answer) if self.meaning.gives == Gives::Float => {
                traits.set(Traits::ROUNDED, answer[0] != numbers[0])
            }
            Expected::Numbers(answer) => traits.set(Traits::OVERFLOW, self.confine(answer)?),
            Expected::Nothing => traits.set(Traits::NO_ANSWER, true),
            Expected::Open => {}
        }
        (!is_left_out(traits)).then_some(Question { expected, traits, weight })
    }

    /// Wraps an answer that does not fit, and tells whether it did so. `None` if it may not be wrapped.
    fn confine(&self, answer: &mut [Int]) -> Option<bool> {
        let holds =
            |output: &Output| output.parts.iter().all(|&part| output.carrier.range().contains(&answer[part]));
        // A remainder need not be given where the quotient overflows.
        let is_division = self.meaning.gives == Gives::Integers(2) && self.range.bits().is_some();
        if self.outputs.iter().all(holds) && (!is_division || self.range.contains(&answer[0])) {
            return Some(false);
        }
        let is_wrapped = self.meaning.realm == Realm::Integers && WRAPPING.contains(&self.meaning.name);
        let width = Width::of(&self.outputs.first()?.carrier.kind().filter(|_| is_wrapped)?.range)?;
        answer[0] = width.wrapping(answer[0].clone());
        Some(true)
    }

    /// The numbers that an output's value stands for.
    pub(super) fn read(&self, output: &Output, value: &Value, numbers: &[Int]) -> Option<Vec<Int>> {
        if let (Gives::Real, Value::Text(text)) = (self.meaning.gives, value) {
            return whole_part(text).map(|(whole, _)| vec![whole]);
        }
        let mut read = read(&output.carrier, value, base(numbers))?;
        if read.len() == 2 && output.parts.len() == 1 && self.meaning.gives != Gives::List && read[1] == 1 {
            read.pop();
        }
        if self.meaning.gives == Gives::Sign {
            read[0] = (read[0].cmp(&Int::ZERO) as i8).into();
        }
        Some(read)
    }
}

pub(super) fn read(carrier: &Carrier, value: &Value, base: u32) -> Option<Vec<Int>> {
    let is_signed_zero = matches!(value, Value::Text(text) if text == "-0")
        && carrier.kind().is_some_and(|kind| kind.has_signed_zero);
    let zero = is_signed_zero.then(|| Value::Text("0".into()));
    carrier.plain().read(zero.as_ref().unwrap_or(value), base)
}

/// The base of a numeral that takes it from the second number.
pub(super) fn base(numbers: &[Int]) -> u32 {
    numbers.get(1).and_then(Int::to).filter(|base| (2..=36).contains(base)).unwrap_or(10)
}
