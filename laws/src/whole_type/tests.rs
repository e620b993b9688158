use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};
use std::str::FromStr;

use crate::{Audit, Subject};

fn report(subject: Subject) -> (bool, String) {
    let report = Audit::of(subject).seed(1).cases(150).jobs(1).run();
    (report.passed(), report.to_string())
}

/// A sign and a magnitude, with few traits. `FAULT` chooses what is wrong with it.
#[derive(Clone, PartialEq)]
struct Small<const FAULT: u8>(bool, u64);

impl<const FAULT: u8> Small<FAULT> {
    fn new(n: i128) -> Self {
        Self(n < 0, n.unsigned_abs().try_into().unwrap())
    }

    fn get(&self) -> i128 {
        i128::from(self.1) * if self.0 { -1 } else { 1 }
    }
}

impl<const FAULT: u8> FromStr for Small<FAULT> {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        text.parse().ok().filter(|n: &i128| n.unsigned_abs() >> 64 == 0).map(Self::new).ok_or(())
    }
}

impl<const FAULT: u8> fmt::Display for Small<FAULT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl<const FAULT: u8> Add for Small<FAULT> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.get() + other.get())
    }
}

impl<const FAULT: u8> AddAssign<u32> for Small<FAULT> {
    fn add_assign(&mut self, other: u32) {
        *self = Self::new(self.get() + if FAULT == 1 { i128::from(other as i32) } else { other.into() });
    }
}

impl<const FAULT: u8> Sub<&Small<FAULT>> for i8 {
    type Output = Small<FAULT>;

    fn sub(self, other: &Small<FAULT>) -> Small<FAULT> {
        Small::new(i128::from(self) - other.get())
    }
}

impl<const FAULT: u8> Mul for &Small<FAULT> {
    type Output = Small<FAULT>;

    fn mul(self, other: Self) -> Small<FAULT> {
        if FAULT == 2 && std::ptr::eq(self, other) {
            self.clone()
        } else {
            Small::new(self.get() * other.get())
        }
    }
}

impl<const FAULT: u8> Neg for Small<FAULT> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(!self.0 && (FAULT == 3 || self.1 > 0), self.1)
    }
}

#[test]
fn a_type_is_audited_through_the_traits_that_it_has() {
    let (passed, text) = report(whole_type!(Small<0>));
    assert!(passed && text.contains("Small<0> has 6 forms of add, sub, neg, mul, square"), "{text}");
}

#[test]
fn a_fault_in_one_form_is_found_and_named() {
    for (subject, told) in [
        (whole_type!(Small<1>), "as `a += b` with b: u32"),
        (whole_type!(Small<2>), "as `&a * &"),
        (whole_type!(Small<3>), "a 0 of which `==` is wrong"),
    ] {
        let (passed, text) = report(subject);
        assert!(!passed && text.contains(told), "{text}");
    }
}

#[test]
fn a_big_type_has_all_its_forms() {
    let report = Audit::of(whole_type!(num_bigint::BigInt)).seed(1).cases(20).allow("float").run();
    let text = report.to_string();
    assert!(report.passed(), "{text}");
    assert!(
        ["egcd", "div_euclid", "iroot", "to_signed_bytes_le"].iter().all(|op| text.contains(op)),
        "{text}"
    );
}
