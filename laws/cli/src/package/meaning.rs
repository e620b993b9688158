//! What a door may compute, and what sets one call of it apart from the plainest ones.

use porism_laws::__private::{self as library, Op, Range, Reply, Request, Shape, Width};
use porism_laws::Int;

use super::kind::Realm;

/// No call is heavier than this.
pub(super) const MOST_BITS: u64 = 1 << 18;

pub(super) type Formula = fn(&[Int]) -> Option<Vec<Int>>;

/// One argument of a meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Operand,
    /// An exponent, a place or a base.
    Count,
    Modulus,
    /// Two numbers.
    Fraction,
    /// One number, whose modulus is the last of all and is passed to no door.
    Residue,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gives {
    /// Numbers, each of which a door may give or leave out.
    Integers(usize),
    Fraction,
    Residue,
    Truth,
    Sign,
    Float,
    /// A decimal number, of which only the whole part is known, and that but for rounding.
    Real,
    List,
    /// The first argument in another shape.
    Conversion,
}

#[derive(Clone)]
pub(super) struct Meaning {
    pub(super) name: &'static str,
    pub(super) statement: &'static str,
    pub(super) words: Vec<&'static str>,
    pub(super) realm: Realm,
    pub(super) roles: Vec<Role>,
    pub(super) gives: Gives,
    /// The operation whose hard inputs suit it, and which answers unless there is a formula.
    pub(super) op: Op,
    pub(super) formula: Option<Formula>,
    /// Whether the formula takes the first number as the bits of a word, and after the others, the width.
    pub(super) is_of_words: bool,
    /// Whether mathematics leaves it no choice on negatives and zero.
    pub(super) is_strict: bool,
}

/// Operations with more than one right answer, which only the operation can judge.
const OPEN: &str = "egcd sqrt_mod crt discrete_log root_mod primitive_root factor primes divisors";

/// Those whose exact answer is too dear to work out beforehand, though they are judged.
const DEAR: &str = "is_prime totient order moebius prime_count next_prime";

/// What is known of an answer before it is given.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expected {
    Numbers(Vec<Int>),
    /// There is none.
    Nothing,
    /// It will be judged.
    Open,
}

impl Meaning {
    /// The operation as it is declared, if its arguments are numbers.
    pub(super) fn of(op: Op) -> Option<Self> {
        let role = |parameter: &library::Parameter| match parameter.kind {
            library::Kind::Operand => Some(Some(Role::Operand)),
            library::Kind::Count => Some(Some(Role::Count)),
            library::Kind::Modulus => Some(Some(Role::Modulus)),
            library::Kind::Width => Some(None),
            _ => None,
        };
        let roles: Vec<_> = op.parameters.iter().map(role).collect::<Option<_>>()?;
        let gives = match op.shape {
            Shape::Integers(count) => Gives::Integers(count),
            Shape::Count => Gives::Integers(1),
            Shape::Truth => Gives::Truth,
            Shape::Sign => Gives::Sign,
            Shape::Float => Gives::Float,
            Shape::List if OPEN.contains(op.name) => Gives::List,
            _ => return None,
        };
        let words = [&[op.name], op.names, op.words, op.guesses].concat();
        let (name, statement, roles) = (op.name, op.meaning, roles.into_iter().flatten().collect());
        Some(Self {
            name,
            statement,
            words,
            realm: Realm::Integers,
            roles,
            gives,
            op,
            formula: None,
            is_of_words: false,
            is_strict: false,
        })
    }

    pub(super) fn has_width(&self) -> bool {
        self.op.parameters.iter().any(|parameter| parameter.kind == library::Kind::Width)
    }

    pub(super) fn is_open(&self) -> bool {
        self.formula.is_none() && OPEN.split(' ').any(|name| name == self.op.name)
    }

    pub(super) fn may_search(&self) -> bool {
        (self.is_open() || self.formula.is_some()) && self.op.may_search
            || self.formula.is_none() && DEAR.split(' ').any(|name| name == self.op.name)
    }

    /// The places among its numbers that each argument takes.
    pub(super) fn parts(&self) -> Vec<Vec<usize>> {
        let (mut next, last) = (0, self.count() - 1);
        let mut take = |count| {
            next += count;
            (next - count..next).collect::<Vec<_>>()
        };
        let parts = |role: &Role| match role {
            Role::Fraction => take(2),
            Role::Residue => [take(1), vec![last]].concat(),
            _ => take(1),
        };
        self.roles.iter().map(parts).collect()
    }

    /// The role of each of its numbers.
    pub(super) fn numbers(&self) -> impl Iterator<Item = Role> {
        let each = |&role: &Role| std::iter::repeat_n(role, if role == Role::Fraction { 2 } else { 1 });
        self.roles.iter().flat_map(each).chain((self.realm == Realm::Residues).then_some(Role::Modulus))
    }

    pub(super) fn count(&self) -> usize {
        self.numbers().count()
    }

    fn request(&self, numbers: &[Int], width: Option<Width>) -> Request {
        let digits = width.filter(|_| self.has_width()).map(|width| width.to_string().into());
        Request { op: self.op, digits, arguments: numbers.to_vec() }
    }

    /// The size of the work in bits, unless the numbers are outside its domain. `range` is that of the type.
    pub(super) fn weigh(&self, numbers: &[Int], range: &Range) -> Option<u64> {
        let longest = numbers.iter().map(Int::bits).max().unwrap_or(0);
        let mut counts = self.numbers().zip(numbers).filter(|(role, _)| *role == Role::Count);
        let count = counts.try_fold(0, |most: u64, (_, n)| Some(most.max(n.to::<u32>()?.into())))?;
        let width = Width::of(range);
        if self.formula.is_some() {
            let is_within = self.realm != Realm::Integers
                || self.gives == Gives::Conversion
                || range.bits().is_none_or(|bits| count < bits);
            let grows = if self.name == "pow" { longest * count.max(1) } else { longest.max(count) };
            return is_within.then_some(grows);
        }
        let request = self.request(numbers, width);
        let is_asked = (width.is_some() || !self.has_width()) && self.op.is_in_domain(&request);
        (is_asked && (self.op.fits)(&request, range))
            .then(|| self.op.weigh(&request, &Range::ALL))?
            .map(|weight| if self.has_width() { weight } else { weight.max(count) })
    }

    pub(super) fn expect(&self, numbers: &[Int], range: &Range) -> Option<Expected> {
        if let Some(formula) = self.formula.filter(|_| self.is_of_words) {
            let width = Width::of(range)?;
            let bits = Width { is_signed: false, ..width }.wrapping(numbers[0].clone());
            let answer = formula(&[&[bits], &numbers[1..], &[width.bits.into()]].concat())?;
            return Some(Expected::Numbers(answer.into_iter().map(|n| width.wrapping(n)).collect()));
        }
        if let Some(formula) = self.formula {
            return formula(numbers).map(Expected::Numbers);
        }
        if self.may_search() && numbers.iter().any(|n| n.bits() > 12) {
            return Some(Expected::Open);
        }
        match self.op.exact(&self.request(numbers, Width::of(range)))? {
            Reply::Values(_) if self.is_open() => Some(Expected::Open),
            Reply::Values(values) => Some(Expected::Numbers(values)),
            _ => Some(Expected::Nothing),
        }
    }

    /// Whether an answer, or the claim that there is none, is right, if that can be told.
    pub(super) fn judge(&self, numbers: &[Int], answer: Option<Vec<Int>>) -> Option<bool> {
        self.op.judge(&self.request(numbers, None), &answer.map_or(Reply::None, Reply::Values))
    }

    /// One right answer, if it can be found.
    pub(super) fn example(&self, numbers: &[Int]) -> Option<Reply> {
        self.op.exact(&self.request(numbers, None))
    }

    /// What is unusual about these numbers.
    pub(super) fn traits(&self, numbers: &[Int]) -> Traits {
        let mut traits = Traits::NONE;
        let modulus =
            self.numbers().zip(numbers).filter(|(role, _)| *role == Role::Modulus).last().map(|(_, m)| m);
        for (place, (role, n)) in self.numbers().zip(numbers).enumerate() {
            traits.set(Traits(1 << place), n.is_negative());
            traits.set(Traits(1 << (place + 4)), n.is_zero());
            let is_reduced = role != Role::Operand
                || place > 0 && self.name.contains("pow")
                || modulus.is_none_or(|m| n < m);
            traits.set(Traits::UNREDUCED, !is_reduced);
        }
        if let Some(m) = modulus {
            traits.set(Traits::MODULUS_ONE, m == 1);
            traits.set(Traits::EVEN, !m.is_odd());
            // One test tells nearly every composite, and a long modulus is not worth even that.
            traits.set(Traits::COMPOSITE, m > 2 && (m.bits() > 600 || !m.is_odd() || !m.is_prime()));
            let is_inverted =
                ["inv_mod", "discrete_log", "root_mod", "sqrt_mod", "order"].contains(&self.op.name);
            traits.set(Traits::SHARED_FACTOR, is_inverted && m > 1 && numbers[0].gcd(m) != 1);
        }
        traits.set(Traits::BEYOND, self.name == "binomial" && numbers[1] > numbers[0]);
        traits
    }
}

/// A set of ways in which a call is unusual. A door may leave out any such set by convention.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Traits(u32);

impl Traits {
    pub(super) const NONE: Self = Self(0);
    /// Each of these two has a bit for each number.
    pub(super) const NEGATIVE: Self = Self(0x0f);
    pub(super) const ZERO: Self = Self(0xf0);
    pub(super) const NEGATIVE_FIRST: Self = Self(1);
    pub(super) const NEGATIVE_SECOND: Self = Self(2);
    pub(super) const MODULUS_ONE: Self = Self(1 << 8);
    pub(super) const EVEN: Self = Self(1 << 9);
    pub(super) const COMPOSITE: Self = Self(1 << 10);
    pub(super) const UNREDUCED: Self = Self(1 << 11);
    pub(super) const SHARED_FACTOR: Self = Self(1 << 12);
    pub(super) const NO_ANSWER: Self = Self(1 << 13);
    pub(super) const OVERFLOW: Self = Self(1 << 14);
    pub(super) const ROUNDED: Self = Self(1 << 15);
    pub(super) const BEYOND: Self = Self(1 << 16);
    pub(super) const ALIASED: Self = Self(1 << 17);
    /// A later step of the chain uses the result.
    pub(super) const REUSED: Self = Self(1 << 18);
    pub(super) const MODULI: Self = Self(Self::EVEN.0 | Self::COMPOSITE.0 | Self::UNREDUCED.0);
    pub(super) const SIGNS: Self = Self(Self::NEGATIVE.0 | Self::ZERO.0);
    pub(super) const EDGES: Self = Self(Self::SIGNS.0 | Self::MODULUS_ONE.0);

    pub(super) fn set(&mut self, other: Self, is_so: bool) {
        self.0 |= if is_so { other.0 } else { 0 };
    }

    pub(super) fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub(super) fn describe(self) -> String {
        let phrases = [
            (Self::NEGATIVE, "negatives"),
            (Self::ZERO, "zero"),
            (Self::MODULUS_ONE, "modulus 1"),
            (Self::EVEN, "an even modulus"),
            (Self::COMPOSITE, "a composite modulus"),
            (Self::UNREDUCED, "an operand beyond the modulus"),
            (Self::SHARED_FACTOR, "a factor of the modulus"),
            (Self::NO_ANSWER, "what has no answer"),
            (Self::OVERFLOW, "what overflows"),
            (Self::ROUNDED, "what must be rounded"),
            (Self::BEYOND, "k > n"),
        ];
        phrases.iter().find(|(traits, _)| self.meets(*traits)).map_or("", |(_, phrase)| phrase).into()
    }
}
