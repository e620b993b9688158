//! All the traits but the binary operators: what each adds to the forms of a type, and to the ways of looking at a value.

use std::any::type_name;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::iter::{Product, Sum};
use std::{fmt, ops};

use num_integer::{Integer, Roots};
use num_traits::ops::overflowing;
use num_traits::{
    Euclid, FromBytes, FromPrimitive, MulAdd, Num, One, PrimInt, Signed, ToBytes, ToPrimitive, Zero,
};

use super::forms::{Forms, Given, Operands, Shown, Value};
use super::probe::Applies;
use crate::Int;
use crate::operation::Reply;
use crate::protocol::{arithmetic, bits, divisibility, division, powers, radix};

/// Each tag, the bounds that it asks about, and what it then adds. `M` is a machine type, or `T` again.
macro_rules! probes {
    ($forms:ident; $($tag:ident [$($bound:tt)*] $body:block)*) => {$(
        pub struct $tag;

        impl<T: Value, M: Value> Applies<T, T, M> for $tag where $($bound)* {
            fn add_to($forms: &mut Forms<T>) $body
        }
    )*};
}

/// Forms whose operands are references to `T`. Each is spelt as it is written here.
macro_rules! forms {
    ($forms:ident; $($op:expr, |$($operand:ident),*| $wrap:ident($position:tt, $call:expr);)*) => {$(
        $forms.add::<T, T>(&$op, stringify!($call), |operands| {
            let mut next = (0..).map(|index| operands.get::<T>(index));
            $(let $operand = next.next()??;)*
            Some(Given::$wrap($position, $call))
        });
    )*};
}

fn written_in(base: u32, operands: &Operands, text: impl FnOnce() -> String) -> Option<Given> {
    // In any other base, a machine type writes a negative number in two's complement.
    let is_asked =
        operands.get::<u32>(1) == Some(&base) && (base == 10 || !operands.request.arguments[0].is_negative());
    is_asked.then(|| Given::Other(Reply::Text(text())))
}

macro_rules! to_each_machine {
    ($forms:ident, $look:ident: $($to:ident $from:ident $machine:ty),*) => { $($look!($forms $to $from $machine);)* };
    ($forms:ident, $look:ident) => {
        to_each_machine!($forms, $look: to_u8 from_u8 u8, to_i8 from_i8 i8, to_u16 from_u16 u16, to_i16 from_i16 i16,
            to_u32 from_u32 u32, to_i32 from_i32 i32, to_u64 from_u64 u64, to_i64 from_i64 i64,
            to_usize from_usize usize, to_isize from_isize isize, to_u128 from_u128 u128, to_i128 from_i128 i128);
    };
}

/// By default the traits go through 64 bits, so `None` is an answer for anything longer.
fn agrees<X: PartialEq>(found: Option<X>, expected: Option<X>, n: &Int) -> bool {
    found == expected || (found.is_none() && n.bits() > 63)
}

macro_rules! look_to {
    ($forms:ident $to:ident $from:ident $machine:ty) => {
        $forms.look(stringify!($to), |a, _, n| agrees(a.$to(), n.to::<$machine>(), n))
    };
}

macro_rules! look_from {
    ($forms:ident $to:ident $from:ident $machine:ty) => {
        $forms.look(stringify!($from), |a, _, n| {
            n.to::<$machine>().is_none_or(|m| agrees(T::$from(m).as_ref(), Some(a), n))
        })
    };
}

probes! { forms;
    ByNum [T: Num] {
        forms.read = Some(|text| T::from_str_radix(text, 10).ok());
        forms.add::<T, T>(&radix::FROM_RADIX, "from_str_radix", |operands| {
            Some(Given::maybe(0, T::from_str_radix(operands.request.digits.as_deref()?, *operands.get(0)?).ok()))
        });
    }
    ByFromStr [T: std::str::FromStr] {
        forms.read = Some(|text| text.parse().ok());
    }
    Negation [T: ops::Neg<Output: Shown>] {
        forms!(forms; arithmetic::NEG, |a| part(0, -a.clone()););
    }
    NegationOfReference [for<'a> &'a T: ops::Neg<Output: Shown>] {
        forms!(forms; arithmetic::NEG, |a| part(0, -a););
    }
    Complement [T: ops::Not<Output: Shown>] {
        forms!(forms; bits::NOT, |a| part(0, !a.clone()););
    }
    ComplementOfReference [for<'a> &'a T: ops::Not<Output: Shown>] {
        forms!(forms; bits::NOT, |a| part(0, !a););
    }
    Comparison [T: PartialOrd<M>] {
        forms.add::<T, M>(&arithmetic::CMP, "a.partial_cmp(&b)", |operands| {
            let (a, b) = (operands.get::<T>(0)?, operands.get::<M>(1)?);
            let Some(order) = a.partial_cmp(b) else { return Some(Given::Other(Reply::None)) };
            let expected = [order.is_lt(), order.is_le(), order.is_eq(), order.is_ge(), order.is_gt()];
            Some(Given::Other(match [a < b, a <= b, a == b, a >= b, a > b] {
                found if found == expected => Reply::Values(vec![(order as i8).into()]),
                found => Reply::Text(format!("{order:?}, but <, <=, ==, >= and > are {found:?}")),
            }))
        });
    }
    Hashing [T: Hash] {
        forms.look("hash", |a, fresh, _| {
            let hasher = BuildHasherDefault::<DefaultHasher>::default();
            hasher.hash_one(a) == hasher.hash_one(fresh)
        });
    }
    Sums [T: Sum] {
        forms!(forms; arithmetic::ADD, |a, b| part(0, T::sum([a.clone(), b.clone()].into_iter())););
    }
    Products [T: Product] {
        forms!(forms; arithmetic::MUL, |a, b| part(0, T::product([a.clone(), b.clone()].into_iter())););
    }
    Binary [T: fmt::Binary] {
        forms.add::<T, T>(&radix::TO_RADIX, "{a:b}", |all| all.get::<T>(0).and_then(|a| written_in(2, all, || format!("{a:b}"))));
    }
    Octal [T: fmt::Octal] {
        forms.add::<T, T>(&radix::TO_RADIX, "{a:o}", |all| all.get::<T>(0).and_then(|a| written_in(8, all, || format!("{a:o}"))));
    }
    Hexadecimal [T: fmt::LowerHex] {
        forms.add::<T, T>(&radix::TO_RADIX, "{a:x}", |all| all.get::<T>(0).and_then(|a| written_in(16, all, || format!("{a:x}"))));
        forms.add::<T, T>(&radix::TO_RADIX, "{a}", |all| all.get::<T>(0).and_then(|a| written_in(10, all, || a.to_string())));
    }
    Zeros [T: Zero] {
        forms.look("is_zero", |a, _, n| a.is_zero() == n.is_zero());
    }
    Ones [T: One] {
        forms.look("is_one", |a, _, n| a.is_one() == (n == 1));
    }
    Signs [T: Signed] {
        forms!(forms; arithmetic::ABS, |a| part(0, a.abs()););
        forms.look("is_negative", |a, _, n| a.is_negative() == n.is_negative());
        forms.look("is_positive", |a, _, n| a.is_positive() == (n > 0));
        forms.look("signum", |a, _, n| a.signum().to_string() == (n.cmp(&0.into()) as i8).to_string());
    }
    Integers [T: Integer] {
        forms!(forms;
            division::DIV_TRUNC, |a, b| pair([0, 1], a.div_rem(b));
            division::DIV_FLOOR, |a, b| pair([0, 1], a.div_mod_floor(b));
            division::DIV_FLOOR, |a, b| part(0, a.div_floor(b));
            division::DIV_FLOOR, |a, b| part(1, a.mod_floor(b));
            division::DIV_CEIL, |a, b| part(0, a.div_ceil(b));
            divisibility::GCD, |a, b| part(0, a.gcd(b));
            divisibility::LCM, |a, b| part(0, a.lcm(b));
            divisibility::LCM, |a, b| part(0, a.gcd_lcm(b).1);
        );
        forms.add::<T, T>(&divisibility::EGCD, "a.extended_gcd(b)", |operands| {
            let found = operands.get::<T>(0)?.extended_gcd(operands.get(1)?);
            Some(Given::all([found.gcd, found.x, found.y]))
        });
        forms.look("is_odd", |a, _, n| a.is_odd() == n.is_odd());
        forms.look("is_even", |a, _, n| a.is_even() != n.is_odd());
    }
    SquareRoots [T: Roots] {
        forms!(forms; powers::ISQRT, |a| part(0, a.sqrt()););
        forms.add::<T, T>(&powers::IROOT, "a.nth_root(k)", |all| Some(Given::part(0, all.get::<T>(0)?.nth_root(*all.get(1)?))));
        forms.add::<T, T>(&powers::IROOT, "a.cbrt()", |all| {
            all.get::<T>(0).filter(|_| all.get(1) == Some(&3_u32)).map(|a| Given::part(0, a.cbrt()))
        });
    }
    Euclidean [T: Euclid] {
        forms!(forms;
            division::DIV_EUCLID, |a, b| part(0, a.div_euclid(b));
            division::DIV_EUCLID, |a, b| part(1, a.rem_euclid(b));
            division::DIV_EUCLID, |a, b| pair([0, 1], a.div_rem_euclid(b));
        );
    }
    CheckedEuclid [T: num_traits::CheckedEuclid] {
        forms!(forms;
            division::DIV_EUCLID, |a, b| maybe(0, a.checked_div_euclid(b));
            division::DIV_EUCLID, |a, b| maybe(1, a.checked_rem_euclid(b));
        );
    }
    CheckedDiv [T: num_traits::CheckedDiv] {
        forms!(forms; division::DIV_TRUNC, |a, b| maybe(0, a.checked_div(b)););
    }
    CheckedRem [T: num_traits::CheckedRem] {
        forms!(forms; division::DIV_TRUNC, |a, b| maybe(1, a.checked_rem(b)););
    }
    Fused [T: MulAdd<Output = T> + Zero + One] {
        forms!(forms;
            arithmetic::MUL, |a, b| part(0, a.clone().mul_add(b.clone(), T::zero()));
            arithmetic::ADD, |a, b| part(0, a.clone().mul_add(T::one(), b.clone()));
        );
    }
    ToMachine [T: ToPrimitive] {
        to_each_machine!(forms, look_to);
        forms.extras.push(|operations| operations.to_f64(|a| a.to_f64()).to_f32(|a| a.to_f32()));
    }
    FromMachine [T: FromPrimitive] {
        to_each_machine!(forms, look_from);
        forms.add::<T, T>(&crate::protocol::floats::FROM_F64, "from_f64", |operands| {
            let n = &operands.request.arguments[0];
            Some(T::from_f64(n.to_double()?)).filter(|found| found.is_some() || n.bits() < 64).map(|found| Given::maybe(0, found))
        });
    }
    MadeFrom [T: TryFrom<M>, M: TryFrom<i128> + TryFrom<u128>] {
        forms.look(format!("try_from({})", type_name::<M>()), |a, _, n| n.to::<M>().is_none_or(|m| T::try_from(m).is_ok_and(|made| made == *a)));
    }
    TurnedInto [M: TryFrom<T> + TryFrom<i128> + TryFrom<u128>] {
        forms.look(format!("{}::try_from", type_name::<M>()), |a, _, n| M::try_from(a.clone()).ok() == n.to());
    }
    Bytes [T: Zero + ToBytes + FromBytes, for<'a> &'a <T as FromBytes>::Bytes: TryFrom<&'a [u8]>] {
        forms.extras.push(|operations| operations.bytes());
    }
    Bits [T: PrimInt] {
        forms.extras.push(|operations| {
            let offered = operations.bit_length(|a| T::zero().leading_zeros() - a.leading_zeros());
            offered.count_ones(T::count_ones).trailing_zeros(T::trailing_zeros)
        });
    }
    CheckedAdd [T: num_traits::CheckedAdd] {
        forms!(forms; arithmetic::ADD, |a, b| maybe(0, a.checked_add(b)););
        forms.extras.push(|operations| operations.checked_add(|a, b| a.checked_add(&b)));
    }
    CheckedSub [T: num_traits::CheckedSub] {
        forms!(forms; arithmetic::SUB, |a, b| maybe(0, a.checked_sub(b)););
        forms.extras.push(|operations| operations.checked_sub(|a, b| a.checked_sub(&b)));
    }
    CheckedMul [T: num_traits::CheckedMul] {
        forms!(forms; arithmetic::MUL, |a, b| maybe(0, a.checked_mul(b)););
        forms.extras.push(|operations| operations.checked_mul(|a, b| a.checked_mul(&b)));
    }
}

/// The traits of one method, which is an operation of a fixed width.
macro_rules! of_fixed_width {
    ($($module:ident::$tag:ident $method:ident($($operand:ident),*) ($($passed:expr),*);)*) => {$(
        probes! { forms;
            $tag [T: $module::$tag] {
                forms.extras.push(|operations| operations.$method(|$($operand),*| T::$method($($passed),*)));
            }
        }
    )*};
}

of_fixed_width! {
    num_traits::CheckedNeg checked_neg(a) (&a);
    num_traits::CheckedShl checked_shl(a, k) (&a, k);
    num_traits::CheckedShr checked_shr(a, k) (&a, k);
    num_traits::WrappingAdd wrapping_add(a, b) (&a, &b);
    num_traits::WrappingSub wrapping_sub(a, b) (&a, &b);
    num_traits::WrappingMul wrapping_mul(a, b) (&a, &b);
    num_traits::WrappingNeg wrapping_neg(a) (&a);
    num_traits::WrappingShl wrapping_shl(a, k) (&a, k);
    num_traits::WrappingShr wrapping_shr(a, k) (&a, k);
    num_traits::SaturatingAdd saturating_add(a, b) (&a, &b);
    num_traits::SaturatingSub saturating_sub(a, b) (&a, &b);
    num_traits::SaturatingMul saturating_mul(a, b) (&a, &b);
    overflowing::OverflowingAdd overflowing_add(a, b) (&a, &b);
    overflowing::OverflowingSub overflowing_sub(a, b) (&a, &b);
    overflowing::OverflowingMul overflowing_mul(a, b) (&a, &b);
}
