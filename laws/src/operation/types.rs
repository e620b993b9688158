//! The types of an operation's arguments and of its result, as data.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An integer of the subject.
    Operand,
    /// An operand that is at an edge when it is 1.
    Modulus,
    /// An exponent, a place or a base: small, whatever the subject's range.
    Count,
    /// A numeral, which a request keeps apart from its numbers.
    Digits,
    /// Any number of operands. They come last.
    Items,
    /// Any number of bytes, whatever the subject's range. They come last.
    Bytes,
    /// An operand that is exactly a double, and that a function takes as one.
    Float,
    /// The name of the subject's type, such as `u64`. It is kept as digits are, and no function takes it.
    Width,
}

impl Kind {
    /// Whether a request keeps it apart from its numbers.
    pub fn is_text(self) -> bool {
        matches!(self, Self::Digits | Self::Width)
    }

    pub fn is_repeated(self) -> bool {
        matches!(self, Self::Items | Self::Bytes)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// This many integers of the subject.
    Integers(usize),
    /// Any number of them.
    List,
    /// One machine integer, whatever the subject's range.
    Count,
    /// One float, written as the integer that it is. An infinite one is `none`.
    Float,
    /// 1 or 0.
    Truth,
    /// −1, 0 or 1.
    Sign,
    Text,
}
