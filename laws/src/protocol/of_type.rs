//! Whole sets of operations, from the traits that a type has.

use std::fmt::Display;
use std::ops::{Add, Div, Mul, Rem, Sub};

use num_integer::{Integer, Roots};

use crate::Operations;

impl<T: Clone + 'static> Operations<T> {
    /// A whole type that has num-traits' `Num` and num-integer's `Integer`: see [`num_integer`](Self::num_integer).
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// audit(Operations::<u32>::of_type());
    /// ```
    pub fn of_type() -> Self
    where
        T: Integer + Display,
    {
        Self::by_decimal(std::any::type_name::<T>(), |text| T::from_str_radix(text, 10).ok(), T::to_string)
            .num_integer()
    }

    /// Offers `+`, `-`, `*`, comparison, and `/` with `%` as truncating division.
    pub fn operators(self) -> Self
    where
        T: Ord + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T> + Rem<Output = T>,
    {
        self.add(T::add)
            .sub(T::sub)
            .mul(T::mul)
            .square(|a| a.clone() * a)
            .compare(|a, b| a.cmp(&b))
            .div_trunc(|a, b| (a.clone() / b.clone(), a % b))
    }

    /// Offers the [`operators`](Self::operators), and the traits' divisions, gcd, lcm and parsing; also the extended
    /// gcd, if the type is signed.
    pub fn num_integer(self) -> Self
    where
        T: Integer,
    {
        let is_signed = self.holds_negatives();
        let offered = self
            .operators()
            .div_trunc(|a, b| a.div_rem(&b))
            .div_floor(|a, b| a.div_mod_floor(&b))
            .gcd(|a, b| a.gcd(&b))
            .lcm(|a, b| a.lcm(&b))
            .from_radix(|digits, base| {
                T::from_str_radix(digits, base).unwrap_or_else(|_| panic!("it does not parse"))
            });
        let extended = |a: T, b| {
            let found = a.extended_gcd(&b);
            (found.gcd, found.x, found.y)
        };
        if is_signed { offered.egcd(extended) } else { offered }
    }

    /// Offers the square and k-th roots of num-integer's `Roots`.
    pub fn roots(self) -> Self
    where
        T: Roots,
    {
        self.isqrt(|a| a.sqrt()).iroot(|a, k| a.nth_root(k))
    }
}
