//! The binary operators, in each way of passing their operands.

use std::ops;

use super::forms::{Forms, Given, Shown, Value};
use super::probe::Applies;
use crate::protocol::{arithmetic, bits, division, powers};

pub struct Values;
pub struct LeftReference;
pub struct RightReference;
pub struct References;
pub struct Assigning;
pub struct AssigningReference;

/// One way of passing: the bound that it needs, and the call.
macro_rules! form {
    ($tag:ident $passing:ident [$($bound:tt)*] $op:expr, $position:expr, $spelling:expr, |$a:ident, $b:ident| $call:expr) => {
        impl<T: Value, L: Shown + Clone, R: Shown + Clone> Applies<T, L, R> for ($tag, $passing)
        where
            $($bound)*
        {
            fn add_to(forms: &mut Forms<T>) {
                forms.add::<L, R>(&$op, $spelling, |operands| {
                    let ($a, $b) = (operands.get::<L>(0)?, operands.get::<R>(1)?);
                    Some(Given::part($position, $call))
                });
            }
        }
    };
}

macro_rules! operators {
    ($($tag:ident $assign:ident $sign:tt $assigning:tt => $op:expr, $position:expr;)*) => {$(
        pub struct $tag;

        form!($tag Values [L: ops::$tag<R, Output: Shown>]
            $op, $position, concat!("a ", stringify!($sign), " b"),
            |a, b| a.clone() $sign b.clone());
        form!($tag LeftReference [for<'a> &'a L: ops::$tag<R, Output: Shown>]
            $op, $position, concat!("&a ", stringify!($sign), " b"),
            |a, b| a $sign b.clone());
        form!($tag RightReference [for<'a> L: ops::$tag<&'a R, Output: Shown>]
            $op, $position, concat!("a ", stringify!($sign), " &b"),
            |a, b| a.clone() $sign b);
        form!($tag References [for<'a> &'a L: ops::$tag<&'a R, Output: Shown>]
            $op, $position, concat!("&a ", stringify!($sign), " &b"),
            |a, b| a $sign b);
        form!($tag Assigning [L: ops::$assign<R>]
            $op, $position, concat!("a ", stringify!($assigning), " b"),
            |a, b| { let mut a = a.clone(); a $assigning b.clone(); a });
        form!($tag AssigningReference [for<'a> L: ops::$assign<&'a R>]
            $op, $position, concat!("a ", stringify!($assigning), " &b"),
            |a, b| { let mut a = a.clone(); a $assigning b; a });
    )*};
}

operators! {
    Add AddAssign + += => arithmetic::ADD, 0;
    Sub SubAssign - -= => arithmetic::SUB, 0;
    Mul MulAssign * *= => arithmetic::MUL, 0;
    Div DivAssign / /= => division::DIV_TRUNC, 0;
    Rem RemAssign % %= => division::DIV_TRUNC, 1;
    BitAnd BitAndAssign & &= => bits::AND, 0;
    BitOr BitOrAssign | |= => bits::OR, 0;
    BitXor BitXorAssign ^ ^= => bits::XOR, 0;
    Shl ShlAssign << <<= => arithmetic::SHL, 0;
    Shr ShrAssign >> >>= => arithmetic::SHR, 0;
}

pub struct Pow;

form!(Pow Values [L: num_traits::Pow<R, Output: Shown>]
    powers::POW, 0, "Pow::pow(a, b)", |a, b| num_traits::Pow::pow(a.clone(), b.clone()));
form!(Pow LeftReference [for<'a> &'a L: num_traits::Pow<R, Output: Shown>]
    powers::POW, 0, "Pow::pow(&a, b)", |a, b| num_traits::Pow::pow(a, b.clone()));
