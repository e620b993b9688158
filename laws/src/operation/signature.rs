//! The types that may stand in a declaration, and how each crosses between a law, a request and a closure.

use std::cmp::Ordering;

use super::call::{Reply, Request};
use super::types::{Kind, Shape};
use super::width::Width;
use crate::{Int, Stop};

/// What is left of a request's arguments.
pub struct Arguments<'a> {
    digits: &'a str,
    numbers: &'a [Int],
}

impl<'a> Arguments<'a> {
    pub fn of(request: &'a Request) -> Self {
        Self { digits: request.digits.as_deref().unwrap_or_default(), numbers: &request.arguments }
    }

    #[inline(never)]
    fn next(&mut self) -> &'a Int {
        self.numbers.split_off_first().expect("a request has all its arguments")
    }
}

#[diagnostic::on_unimplemented(
    message = "an operation takes `&Int`, `u32`, `f64`, `&str`, `&[Int]` or `Vec<u8>`, not `{Self}`"
)]
pub trait Argument<'a> {
    const KIND: Kind;
    /// What a closure over the integer type `T` is given.
    type Given<T>;

    fn put(self, request: &mut Request);
    fn take(arguments: &mut Arguments<'a>) -> Self;
    fn give<T>(self, import: &dyn Fn(&Int) -> T) -> Self::Given<T>;
}

impl<'a> Argument<'a> for &'a Int {
    const KIND: Kind = Kind::Operand;
    type Given<T> = T;

    fn put(self, request: &mut Request) {
        request.arguments.push(self.clone());
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        arguments.next()
    }

    fn give<T>(self, import: &dyn Fn(&Int) -> T) -> T {
        import(self)
    }
}

impl<'a> Argument<'a> for &'a [Int] {
    const KIND: Kind = Kind::Items;
    type Given<T> = Vec<T>;

    fn put(self, request: &mut Request) {
        request.arguments.extend_from_slice(self);
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        std::mem::take(&mut arguments.numbers)
    }

    fn give<T>(self, import: &dyn Fn(&Int) -> T) -> Vec<T> {
        self.iter().map(import).collect()
    }
}

impl<'a> Argument<'a> for &'a str {
    const KIND: Kind = Kind::Digits;
    type Given<T> = Self;

    fn put(self, request: &mut Request) {
        request.digits = Some(self.into());
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        arguments.digits
    }

    fn give<T>(self, _: &dyn Fn(&Int) -> T) -> Self {
        self
    }
}

impl<'a> Argument<'a> for Vec<u8> {
    const KIND: Kind = Kind::Bytes;
    type Given<T> = Self;

    fn put(self, request: &mut Request) {
        request.arguments.extend(self.into_iter().map(Int::from));
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        std::mem::take(&mut arguments.numbers)
            .iter()
            .map(|n| n.to().expect("a byte is from 0 to 255"))
            .collect()
    }

    fn give<T>(self, _: &dyn Fn(&Int) -> T) -> Self {
        self
    }
}

impl<'a> Argument<'a> for f64 {
    const KIND: Kind = Kind::Float;
    type Given<T> = Self;

    fn put(self, request: &mut Request) {
        request.arguments.push(Int::from_double(self).expect("a request holds only integers"));
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        arguments.next().to_double().expect("the integer is exactly a double")
    }

    fn give<T>(self, _: &dyn Fn(&Int) -> T) -> Self {
        self
    }
}

impl<'a> Argument<'a> for Width {
    const KIND: Kind = Kind::Width;
    type Given<T> = Self;

    fn put(self, request: &mut Request) {
        request.digits = Some(self.to_string().into());
    }

    fn take(arguments: &mut Arguments<'a>) -> Self {
        Self::named(arguments.digits).expect("the request names a type")
    }

    fn give<T>(self, _: &dyn Fn(&Int) -> T) -> Self {
        self
    }
}

macro_rules! counts {
    ($($type:ty)*) => {$(
        impl<'a> Argument<'a> for $type {
            const KIND: Kind = Kind::Count;
            type Given<T> = Self;

            fn put(self, request: &mut Request) {
                request.arguments.push(self.into());
            }

            fn take(arguments: &mut Arguments<'a>) -> Self {
                arguments.next().to().expect("a count is from 0 to 2³² − 1")
            }

            fn give<T>(self, _: &dyn Fn(&Int) -> T) -> Self {
                self
            }
        }
    )*};
}
counts!(u32 usize);

#[diagnostic::on_unimplemented(
    message = "an operation cannot return `{Self}`",
    note = "it may return `Int`, a pair or triple of them, `(Int, bool)`, `Vec<Int>`, `Vec<u8>`, `u32`, `f64`, `bool`, `Ordering`, `String`, or an `Option` of one"
)]
pub trait Answer {
    const SHAPE: Shape;
    const IS_OPTIONAL: bool = false;
    /// What a closure over the integer type `T` returns.
    type Given<T>;
    /// What a law gets.
    type Read: PartialEq;

    fn reply<T>(answer: Self::Given<T>, export: &dyn Fn(T) -> Int) -> Reply;
    fn read(reply: Reply) -> Result<Self::Read, Stop>;
}

fn unreadable(reply: &Reply, expected: &str) -> Stop {
    match reply {
        Reply::Error(_) | Reply::Refusal(_) | Reply::None => Stop::broken("there is an answer"),
        Reply::Text(text) if text.split(' ').any(|word| word == "-0") => Stop::broken("0 has no sign"),
        _ => Stop::broken(format!("the reply should be {expected}")),
    }
}

fn integers<const N: usize>(reply: Reply) -> Result<[Int; N], Stop> {
    match reply {
        Reply::Values(values) if values.len() == N => Ok(values.try_into().expect("the length is right")),
        other if N == 1 => Err(unreadable(&other, "one integer")),
        other => Err(unreadable(&other, &format!("{N} integers"))),
    }
}

fn one(reply: Reply) -> Result<Int, Stop> {
    integers(reply).map(|[n]| n)
}

fn truth(n: &Int) -> Result<bool, Stop> {
    if n == 0 || n == 1 { Ok(n == 1) } else { Err(Stop::broken("the reply should be 1 or 0")) }
}

fn float(x: f64) -> Reply {
    match Int::from_double(x) {
        Some(n) => Reply::Values(vec![n]),
        None if x.is_infinite() => Reply::None,
        None => Reply::Text(x.to_string()),
    }
}

/// Each row: the declared type, its shape, the closure's type and the way to a reply, the law's type and the way back.
macro_rules! answers {
    ($($type:ty: $shape:expr, $given:ty => |$answer:pat_param, $export:pat_param| $reply:expr, $read:ty => $reader:expr;)*) => {$(
        impl Answer for $type {
            const SHAPE: Shape = $shape;
            type Given<T> = $given;
            type Read = $read;

            // Compiled once for a type, and not again for each closure.
            #[inline(never)]
            fn reply<T>($answer: $given, $export: &dyn Fn(T) -> Int) -> Reply {
                $reply
            }

            #[inline(never)]
            fn read(reply: Reply) -> Result<$read, Stop> {
                $reader(reply)
            }
        }
    )*};
}

answers! {
    Int: Shape::Integers(1),
        T => |n, export| Reply::Values(vec![export(n)]),
        Int => one;
    (Int, Int): Shape::Integers(2),
        (T, T) => |(a, b), export| Reply::Values(vec![export(a), export(b)]),
        Self => |reply| integers::<2>(reply).map(Into::into);
    (Int, Int, Int): Shape::Integers(3),
        (T, T, T) => |(a, b, c), export| Reply::Values(vec![export(a), export(b), export(c)]),
        Self => |reply| integers::<3>(reply).map(Into::into);
    Vec<Int>: Shape::List,
        Vec<T> => |items, export| Reply::Values(items.into_iter().map(export).collect()),
        Self => |reply| match reply {
            Reply::Values(values) => Ok(values),
            other => Err(unreadable(&other, "integers")),
        };
    (Int, bool): Shape::Integers(2),
        (T, bool) => |(n, flag), export| Reply::Values(vec![export(n), u8::from(flag).into()]),
        Self => |reply| integers(reply).and_then(|[n, flag]| Ok((n, truth(&flag)?)));
    Vec<u8>: Shape::List,
        Self => |bytes, _| Reply::Values(bytes.into_iter().map(Int::from).collect()),
        Self => |reply| {
            let byte = |n: Int| n.to().ok_or_else(|| Stop::broken(format!("{n} is no byte")));
            Vec::<Int>::read(reply)?.into_iter().map(byte).collect()
        };
    f64: Shape::Float,
        Self => |x, _| float(x),
        Int => one;
    f32: Shape::Float,
        Self => |x, _| float(x.into()),
        Int => one;
    u32: Shape::Count,
        Self => |n, _| Reply::Values(vec![n.into()]),
        Int => one;
    i8: Shape::Count,
        Self => |n, _| Reply::Values(vec![n.into()]),
        Int => one;
    bool: Shape::Truth,
        Self => |truth, _| Reply::Values(vec![u8::from(truth).into()]),
        Self => |reply| truth(&one(reply)?);
    Ordering: Shape::Sign,
        Self => |order, _| Reply::Values(vec![(order as i8).into()]),
        Self => |reply| match one(reply)? {
            sign if sign.bits() <= 1 => Ok(sign.cmp(&Int::ZERO)),
            _ => Err(Stop::broken("the reply should be -1, 0 or 1")),
        };
    String: Shape::Text,
        Self => |text, _| Reply::Text(text),
        Self => |reply| match reply {
            Reply::Text(digits) if digits != "-0" => Ok(digits),
            other => Err(unreadable(&other, "digits")),
        };
}

/// An error counts as `none`; the law then judges whether that is right.
impl<A: Answer> Answer for Option<A> {
    const SHAPE: Shape = A::SHAPE;
    const IS_OPTIONAL: bool = true;
    type Given<T> = Option<A::Given<T>>;
    type Read = Option<A::Read>;

    fn reply<T>(answer: Self::Given<T>, export: &dyn Fn(T) -> Int) -> Reply {
        answer.map_or(Reply::None, |answer| A::reply(answer, export))
    }

    fn read(reply: Reply) -> Result<Self::Read, Stop> {
        match reply {
            Reply::None | Reply::Error(_) | Reply::Refusal(_) => Ok(None),
            reply => A::read(reply).map(Some),
        }
    }
}
