//! A crate is audited whole, through a generated shim.

use super::{Run, has, porism};

const LIBRARY: &str = "
mod inner {
    use std::{fmt, ops, str};

    #[derive(Clone, PartialEq)]
    pub struct Word<const BITS: u32>(u64);

    impl<const BITS: u32> Word<BITS> {
        pub fn div_rem(&self, by: u16) -> Option<(Self, u16)> {
            Some((Self(self.0.checked_div(by.into())?), (self.0 % u64::from(by)) as u16))
        }
        pub fn from_u128(n: u128) -> Self {
            const { assert!(BITS >= 128) };
            Self(n as u64)
        }
        pub fn save(&self, _: std::fs::File) {}
    }
    impl<const BITS: u32> str::FromStr for Word<BITS> {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            text.parse().ok().filter(|n| n >> BITS == 0).map(Self).ok_or(())
        }
    }
    impl<const BITS: u32> fmt::Display for Word<BITS> {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { self.0.fmt(f) }
    }
    impl<const BITS: u32> ops::Add for Word<BITS> {
        type Output = Self;
        fn add(self, other: Self) -> Self { Self(self.0 + other.0) }
    }
    impl<const BITS: u32> ops::Mul<&Self> for Word<BITS> {
        type Output = Self;
        fn mul(self, other: &Self) -> Self { Self(self.0 * other.0) }
    }
    impl<const BITS: u32> ops::Shr<Word<BITS>> for u16 {
        type Output = Self;
        fn shr(self, by: Word<BITS>) -> Self { self >> by.0 }
    }
    impl<const BITS: u32> ops::AddAssign<usize> for Word<BITS> {
        // Wrong when the sum carries out of its low 16 bits.
        fn add_assign(&mut self, n: usize) {
            self.0 = (self.0 & !0xffff) + (n as u64 & !0xffff) + (self.0 + n as u64) % 0x10000;
        }
    }
}
pub use inner::Word;

/// It is shown in hexadecimal, and holds more than it can be made from.
#[derive(Clone, Copy)]
pub struct Wide(u64);
impl Wide {
    pub fn new(n: u32) -> Self { Self(n.into()) }
    pub fn wrapping_mul(self, other: Self) -> Self { Self(self.0.wrapping_mul(other.0)) }
}
impl std::ops::Add for Wide {
    type Output = Self;
    fn add(self, other: Self) -> Self { Self(self.0 + other.0) }
}
impl std::fmt::Display for Wide {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { std::fmt::UpperHex::fmt(&self.0, f) }
}

pub type Unsigned<const BITS: u32> = Word<BITS>;
pub type U40 = Unsigned<40>;
";

#[test]
fn a_fault_in_one_form_of_a_generic_type_gets_a_script() {
    if !has("cargo") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let manifest =
        "[package]\nname = \"words\"\nversion = \"0.1.0\"\nedition = \"2021\"\n[lib]\npath = \"lib.rs\"";
    std::fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.path().join("lib.rs"), LIBRARY).unwrap();
    let flags = ["audit", "--format", "json", "--seed", "1", "--cases", "200"];
    let run = Run::of(porism().args(flags).arg(folder.path()));
    run.says(1, "U40::save");

    let report = run.json();
    let rows = |verdict: &'static str| {
        report["laws"].as_array().unwrap().iter().filter(move |row| row["verdict"] == verdict)
    };
    let broken: Vec<_> = rows("broken").collect();
    assert!(broken.len() == 1 && broken[0]["function"] == "U40::add_assign", "{broken:#?}");
    let script = broken[0]["script"].as_str().unwrap();
    assert!(
        script.contains("use words::U40;") && script.contains("a += ") && script.contains("_usize;"),
        "{script}"
    );
    for function in ["U40::add", "U40::mul", "U40::div_rem", "U40::shr", "Wide::add"] {
        assert!(rows("holds").any(|row| row["function"] == function), "{function}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}
