//! What is passed for one parameter of a function.

use porism_laws::__private::{Op, Operation, Reply, Request};
use porism_laws::Int;

use crate::hosts::{Held, Value};

/// The greatest number that is passed with its primes.
const MOST_GIVEN: u16 = 1000;

/// An index is that of one of a request's numbers.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Slot {
    Argument(usize),
    /// The first number, plus this.
    Shifted(i32),
    /// How many primes there are up to the first number, plus this.
    PrimeCount(i32),
    /// The number of items, less the first number.
    Complement,
    /// The numbers from here on, as a list.
    Items(usize),
    Bytes,
    /// The only number, as a float.
    Float,
    List(Vec<Slot>),
    Tuple(Vec<Slot>),
    Fraction(usize, usize),
    Numeral {
        is_upper: bool,
    },
    DigitList {
        is_lowest_first: bool,
    },
    /// A number of rounds, or a length.
    Count(u32),
    Modulus(Int),
    /// What the object of a method is made from.
    Making(u32),
    /// An empty map.
    Memo,
    /// A list with a place for each number up to the first, all holding this, or nothing.
    Table(Option<i8>),
    /// The primes below the first number times this, for a function that is given its trial divisors.
    Primes(u8),
    /// A switch, such as `verbose` or `include_ends`.
    Flag(bool),
    Out,
}

impl Slot {
    /// `None` if the request cannot be put this way.
    pub(super) fn value(&self, request: &Request, held: Held) -> Option<Value> {
        let (numbers, digits) = (&request.arguments, request.digits.as_deref().unwrap_or_default());
        let of = |n: Int| Value::Int(n, held);
        let each = |slots: &[Slot]| slots.iter().map(|slot| slot.value(request, held)).collect::<Option<_>>();
        Some(match self {
            Self::Argument(place) => of(numbers[*place].clone()),
            // A shift must not turn an ordinary request into a call at an edge.
            Self::Shifted(step) => of(Some(&numbers[0] + *step).filter(|n| n >= 1)?),
            Self::PrimeCount(step) => of(Some(prime_count(&numbers[0])? + *step).filter(|n| n >= 1)?),
            Self::Complement => of(Int::from(numbers.len() - 1) - &numbers[0]),
            Self::Items(start) => Value::List(numbers[*start..].iter().cloned().map(of).collect()),
            Self::Bytes => Value::Bytes(numbers.iter().map(Int::to::<u8>).collect::<Option<_>>()?),
            Self::Float => Value::Float(numbers[0].to_string().parse().ok()?),
            Self::List(slots) => Value::List(each(slots)?),
            Self::Tuple(slots) => Value::Tuple(each(slots)?),
            Self::Fraction(p, q) => Value::Fraction(numbers[*p].clone(), numbers[*q].clone()),
            Self::Numeral { is_upper: true } => Value::Text(digits.to_uppercase()),
            Self::Numeral { is_upper: false } => Value::Text(digits.into()),
            Self::DigitList { is_lowest_first } => {
                let digits = digits.chars().map(|digit| Some(of(digit.to_digit(36)?.into())));
                Value::List(if *is_lowest_first {
                    digits.rev().collect::<Option<_>>()?
                } else {
                    digits.collect::<Option<_>>()?
                })
            }
            Self::Count(n) | Self::Making(n) => of((*n).into()),
            Self::Modulus(m) => of(m.clone()),
            Self::Memo => Value::Map(Vec::new()),
            Self::Table(blank) => {
                let length = numbers[0].to::<u16>()? as usize + 3;
                Value::List(vec![blank.map_or(Value::None, |blank| of(blank.into())); length])
            }
            Self::Primes(times) => {
                let end = u32::from(numbers[0].to::<u16>().filter(|n| (3..=MOST_GIVEN).contains(n))?)
                    * u32::from(*times);
                Value::List((2..end).map(Int::from).filter(Int::is_prime).map(of).collect())
            }
            Self::Flag(is_set) => Value::Bool(*is_set),
            Self::Out => of(Int::ZERO),
        })
    }

    /// The request's numbers that go into it.
    pub(super) fn places(&self) -> Vec<usize> {
        match self {
            Self::Argument(place) | Self::Items(place) => vec![*place],
            Self::Shifted(_) | Self::PrimeCount(_) | Self::Complement => vec![0],
            Self::List(slots) | Self::Tuple(slots) => slots.iter().flat_map(Self::places).collect(),
            Self::Fraction(p, q) => vec![*p, *q],
            _ => Vec::new(),
        }
    }

    /// Whether the function may have been meant to get something else, and so be wrong through no fault of its own.
    pub(super) fn is_a_guess(&self) -> bool {
        matches!(self, Self::Making(_) | Self::Memo | Self::Table(_) | Self::Primes(_) | Self::Flag(_))
    }

    pub(super) fn is_collection(&self) -> bool {
        matches!(self, Self::Bytes | Self::Items(_) | Self::List(_) | Self::Tuple(_) | Self::DigitList { .. })
    }

    /// In the words of the operation's parameters: `[r1, r2]`.
    pub(super) fn describe(&self, op: Op) -> String {
        let name = |place: usize| op.numeric_parameters().nth(place).map_or("", |parameter| parameter.name);
        let each = |slots: &[Slot]| slots.iter().map(|slot| slot.describe(op)).collect::<Vec<_>>().join(", ");
        match self {
            Self::Argument(place) | Self::Items(place) => name(*place).into(),
            Self::Shifted(step) => {
                format!("{} {} {}", name(0), if *step < 0 { '−' } else { '+' }, step.abs())
            }
            Self::Bytes | Self::Float => name(0).into(),
            Self::PrimeCount(_) => "a number of primes".into(),
            Self::Complement => "places to the right".into(),
            Self::List(slots) => format!("[{}]", each(slots)),
            Self::Tuple(slots) => format!("({})", each(slots)),
            Self::Fraction(p, q) => format!("Fraction({}, {})", name(*p), name(*q)),
            Self::Numeral { is_upper } => if *is_upper { "capital digits" } else { "digits" }.into(),
            Self::DigitList { is_lowest_first: true } => "a list of digits from the lowest".into(),
            Self::DigitList { is_lowest_first: false } => "a list of digits".into(),
            Self::Count(n) | Self::Making(n) => n.to_string(),
            Self::Modulus(m) => m.to_string(),
            Self::Memo => "{}".into(),
            Self::Table(Some(blank)) => format!("a list of {blank}"),
            Self::Table(None) => "a list of blanks".into(),
            Self::Primes(1) => "the primes below it".into(),
            Self::Primes(_) => "enough primes".into(),
            Self::Flag(is_set) => is_set.to_string(),
            Self::Out => "_".into(),
        }
    }
}

fn prime_count(n: &Int) -> Option<Int> {
    let op = Operation::named("prime_count").filter(|_| n <= 20_000)?;
    match op.exact(&Request::new(op, vec![n.clone()]))? {
        Reply::Values(mut count) => count.pop(),
        _ => None,
    }
}
