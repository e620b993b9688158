//! One statement for a whole type.
//!
//! Rust cannot ask whether a type has a trait, but it prefers an inherent method whose bounds hold to a trait's method of
//! that name. So a [`Probe`] has an inherent `offer` if its form exists, and [`Lacking`] does nothing in its place.

mod forms;
pub mod operators;
mod probe;
pub mod traits;

pub use forms::Forms;
pub use probe::{Lacking, Probe};

/// A type of integers as a [`Subject`](crate::Subject), through all the operator, num-traits and num-integer traits
/// that it happens to have.
///
/// ```
/// porism_laws::audit(porism_laws::whole_type!(u16));
/// ```
///
/// Each request goes through every form of its operation: by value, by reference, assigning, and with each machine
/// integer on either side. Equal operands are one object. A result must also be equal to its value made afresh, hash like it,
/// and convert like it. A failure names the form.
///
/// The type needs `Clone`, `PartialEq`, a decimal `Display`, and `FromStr` or num-traits' `Num`. It is named in full:
/// inside a generic function, only the traits in the bounds are seen. The macro takes about a second to compile.
///
/// # Panics
///
/// If the type has neither `FromStr` nor `Num`.
#[macro_export]
macro_rules! whole_type {
    ($type:ty) => {{
        use $crate::whole_type::{self as porism_whole, Lacking as _};
        let mut forms = porism_whole::Forms::<$type>::new(::core::stringify!($type));
        $crate::whole_type!(@each forms $type, $type, $type;
            [ByNum ByFromStr Negation NegationOfReference Complement ComplementOfReference Comparison Hashing Sums
             Products Binary Octal Hexadecimal Zeros Ones Signs Integers SquareRoots Euclidean Fused ToMachine
             FromMachine Bytes Bits CheckedAdd CheckedSub CheckedMul CheckedDiv CheckedRem CheckedNeg CheckedShl CheckedShr
             CheckedEuclid WrappingAdd WrappingSub WrappingMul WrappingNeg WrappingShl WrappingShr SaturatingAdd
             SaturatingSub SaturatingMul OverflowingAdd OverflowingSub OverflowingMul]);
        $crate::whole_type!(@operators forms $type, $type, $type; [Add Sub Mul Div Rem BitAnd BitOr BitXor]
            [Values LeftReference RightReference References Assigning AssigningReference]);
        $crate::whole_type!(@machines forms $type; u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        forms.into_subject()
    }};
    (@machines $forms:ident $type:ty; $($machine:ident)*) => {$(
        $crate::whole_type!(@each $forms $type, $type, $machine; [Comparison MadeFrom TurnedInto]);
        $crate::whole_type!(@operators $forms $type, $type, $machine; [Add Sub Mul Div Rem BitAnd BitOr BitXor Shl Shr]
            [Values LeftReference Assigning]);
        $crate::whole_type!(@operators $forms $type, $type, $machine; [Pow] [Values LeftReference]);
        $crate::whole_type!(@operators $forms $type, $machine, $type; [Add Sub Mul Div Rem BitAnd BitOr BitXor]
            [Values RightReference]);
    )*};
    (@each $forms:ident $type:ty, $left:ty, $right:ty; [$($tag:ident)*]) => {$(
        <porism_whole::Probe<porism_whole::traits::$tag, $type, $left, $right>>::offer(&mut $forms);
    )*};
    (@operators $forms:ident $type:ty, $left:ty, $right:ty; [$($operator:ident)*] $passings:tt) => {$(
        $crate::whole_type!(@passings $forms $type, $left, $right; $operator $passings);
    )*};
    (@passings $forms:ident $type:ty, $left:ty, $right:ty; $operator:ident [$($passing:ident)*]) => {$(
        <porism_whole::Probe<
            (porism_whole::operators::$operator, porism_whole::operators::$passing), $type, $left, $right
        >>::offer(&mut $forms);
    )*};
}

#[cfg(test)]
mod tests;
