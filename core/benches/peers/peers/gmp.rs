//! The few functions of the system's GMP that are timed. Calling them directly shows GMP at its best: results go
//! to numbers that are already allocated.

use std::ffi::{CStr, CString, c_char, c_int, c_ulong, c_void};
use std::fmt::LowerHex;
use std::ptr::null_mut;

/// An `mpz_t`, initialised from construction until it is dropped.
#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    size: c_int,
    limbs: *mut c_void,
}

#[link(name = "gmp")]
unsafe extern "C" {
    safe static __gmp_version: *const c_char;
    fn __gmpz_init_set_str(z: &mut Mpz, text: *const c_char, base: c_int) -> c_int;
    fn __gmpz_clear(z: &mut Mpz);
    safe fn __gmpz_get_ui(z: &Mpz) -> c_ulong;
    safe fn __gmpz_gcd(g: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_gcdext(g: &mut Mpz, x: &mut Mpz, y: &mut Mpz, a: &Mpz, b: &Mpz);
    safe fn __gmpz_invert(x: &mut Mpz, a: &Mpz, m: &Mpz) -> c_int;
    safe fn __gmpz_powm(x: &mut Mpz, a: &Mpz, n: &Mpz, m: &Mpz);
}

pub fn version() -> String {
    // SAFETY: GMP defines this as a constant C string.
    unsafe { CStr::from_ptr(__gmp_version) }.to_string_lossy().into_owned()
}

impl Mpz {
    pub fn new(n: &impl LowerHex) -> Self {
        let text = CString::new(format!("{n:x}")).expect("digits hold no NUL");
        let mut z = Self { allocated: 0, size: 0, limbs: null_mut() };
        // SAFETY: `text` is a C string, and `z` owns nothing yet.
        assert_eq!(unsafe { __gmpz_init_set_str(&mut z, text.as_ptr(), 16) }, 0);
        z
    }

    // Each of these stores its answer in `self`, and returns the low word.

    pub fn gcd(&mut self, a: &Self, b: &Self) -> u64 {
        __gmpz_gcd(self, a, b);
        __gmpz_get_ui(self)
    }

    pub fn extended_gcd(&mut self, x: &mut Self, y: &mut Self, a: &Self, b: &Self) -> u64 {
        __gmpz_gcdext(self, x, y, a, b);
        __gmpz_get_ui(self)
    }

    pub fn pow_mod(&mut self, a: &Self, n: &Self, m: &Self) -> u64 {
        __gmpz_powm(self, a, n, m);
        __gmpz_get_ui(self)
    }

    pub fn inverse(&mut self, a: &Self, m: &Self) -> Option<u64> {
        (__gmpz_invert(self, a, m) != 0).then(|| __gmpz_get_ui(self))
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: `self` was initialised by `new`, and is not used again.
        unsafe { __gmpz_clear(self) }
    }
}
