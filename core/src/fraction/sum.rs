//! The sum of two fractions, within the width of their type.
//!
//! For denominators q and s with gcd g, let m = (q/g)(s/g). The sum's numerator over mg can need twice the
//! width and still cancel down to something small. But only a factor of g can cancel, so m fits whenever the
//! answer does. Each operand is therefore written in mixed radix, as whole + (middle + last/g)/m, and the two
//! are added digit by digit.

use crate::gcd::gcd;
use crate::integer::Integer;

/// Whether a fraction is negative, and the magnitudes of its terms.
type Signed<U> = (bool, (U, U));

/// Divides two naturals, not both zero, by their gcd.
pub(super) fn cancel<U: Integer>(a: U, b: U) -> (U, U) {
    let g = gcd(&a, &b);
    (a / &g, b / &g)
}

/// The sum in lowest terms, if its magnitudes fit.
pub(super) fn sum<U: Integer>(
    (a_negative, (p, q)): Signed<U>,
    (minus, (r, s)): Signed<U>,
) -> Option<Signed<U>> {
    let g = gcd(&q, &s);
    let (q_alone, s_alone) = (q.clone() / &g, s.clone() / &g);
    let radix = Radix { m: q_alone.checked_mul(&s_alone)?, g };
    let (x, y) = (radix.digits(&p, &q, &s_alone), radix.digits(&r, &s, &q_alone));

    let (negative, digits) = if a_negative == minus {
        (minus, radix.add(x, y)?)
    } else if x >= y {
        (a_negative, radix.subtract(x, y))
    } else {
        (minus, radix.subtract(y, x))
    };
    Some((negative, radix.lowest_terms(digits)?))
}

/// Whole, middle and last. They compare as the numbers that they stand for.
type Digits<U> = [U; 3];

struct Radix<U> {
    m: U,
    g: U,
}

impl<U: Integer> Radix<U> {
    /// The digits of p/q, where q·`cofactor` = mg.
    fn digits(&self, p: &U, q: &U, cofactor: &U) -> Digits<U> {
        let (whole, rest) = p.div_rem(q);
        let (middle, last) = rest.mul_div_rem(cofactor, &self.g);
        [whole, middle, last]
    }

    fn add(&self, [x0, x1, x2]: Digits<U>, [y0, y1, y2]: Digits<U>) -> Option<Digits<U>> {
        let (last, carry) = add_digit(x2, y2, &self.g);
        let (middle, carry) = add_digit(x1, y1 + carry, &self.m);
        Some([x0.checked_add(&y0)?.checked_add(&carry)?, middle, last])
    }

    /// x − y, for x ≥ y.
    fn subtract(&self, [x0, x1, x2]: Digits<U>, [y0, y1, y2]: Digits<U>) -> Digits<U> {
        let (last, borrow) = subtract_digit(x2, y2, &self.g);
        let (middle, borrow) = subtract_digit(x1, y1 + borrow, &self.m);
        [x0 - y0 - borrow, middle, last]
    }

    /// Every value on the way is at most one of the two results, so an overflow is the answer's own.
    fn lowest_terms(self, [whole, middle, last]: Digits<U>) -> Option<(U, U)> {
        let (last, g) = cancel(last, self.g);
        let numerator =
            whole.checked_mul(&self.m)?.checked_add(&middle)?.checked_mul(&g)?.checked_add(&last)?;
        Some((numerator, self.m.checked_mul(&g)?))
    }
}

/// The digit and the carry of x + y, for x < `base` and y ≤ `base`.
fn add_digit<U: Integer>(x: U, y: U, base: &U) -> (U, U) {
    let room = base.clone() - &y;
    if x < room { (x + y, U::zero()) } else { (x - room, U::one()) }
}

/// The digit and the borrow of x − y, for x < `base` and y ≤ `base`.
fn subtract_digit<U: Integer>(x: U, y: U, base: &U) -> (U, U) {
    if x < y { (base.clone() - y + x, U::one()) } else { (x - y, U::zero()) }
}
