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
    /// 1 or 0.
    Truth,
    /// −1, 0 or 1.
    Sign,
    Text,
}
