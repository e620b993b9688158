//! The gcd of quadratic integers, judged by the lattice of the ideal, which needs no gcd in the ring.

use porism_core::algebra::{EuclideanDomain, Semiring, SteinDomain};
use porism_core::gcd;

use super::rings::{Number, coordinates, in_ring, number, ring};
use crate::catalogue::seam::tested;
use crate::model::Surd;
use crate::prelude::*;

/// The gcd g divides z and w, and N(g) is the index of the lattice that z and w generate as an ideal.
///
/// Source: a standard result; Stepanov, “Stein works where Euclid does not!” (which reports the result of Agarwal
/// and Frandsen).
/// Catches: a factor 2 that is lost or gained for d = −19, where the step doubles an operand.
#[law(area = "quadratic", over = (ring(6), coordinates(48), coordinates(48), coordinates(24)).costly(2))]
fn gcd(d: i32, z: &[Int], w: &[Int], factor: &[Int]) -> Check {
    fn judge<const D: i32>(lists: [&[Int]; 3], gcd: fn(&Number<D>, &Number<D>) -> Number<D>) -> Check {
        let [z, w, factor] = lists.map(number::<D>);
        let (z, w) = (z * factor.clone(), w * factor);
        let g = tested(gcd(&z, &w));
        for x in [&z, &w] {
            claim!(
                x.is_zero() || Surd::of(x).over(&Surd::of(&g)).is_some(),
                "gcd({z}, {w}) = {g} does not divide {x}"
            );
        }
        claim_eq!(Surd::of(&g).norm(), Surd::of(&z).index(&Surd::of(&w)), "the norm of gcd({z}, {w}) = {g}");
        Ok(())
    }
    cover!(d == -19, "the ring with no Euclidean algorithm");
    if d != -19 {
        in_ring!(d, [-1, -2, -3, -7, -11], judge([z, w, factor], gcd::euclid))?;
    }
    in_ring!(d, [-1, -2, -3, -7, -11, -19], judge([z, w, factor], gcd::stein))
}

/// Stein's step on z and w, prime to p with N(w) ≤ N(z), gives p times a number of smaller norm than z, and keeps the ideal.
///
/// Source: a standard result; Stepanov, “Stein works where Euclid does not!” (which reports the result of Agarwal
/// and Frandsen).
/// Catches: a step that keeps the gcd and need not end, such as z ± 2w alone for d = −19.
#[law(area = "quadratic", over = (ring(6), coordinates(8), coordinates(8), count(0..=3), count(0..=3)))]
fn stein_step(d: i32, z: &[Int], w: &[Int], twos_in_z: usize, twos_in_w: usize) -> Check {
    fn check<const D: i32>(z: &[Int], w: &[Int]) -> Check
    where
        Number<D>: SteinDomain,
    {
        let (z, w) = (number::<D>(z), number::<D>(w));
        let p = Surd::of(&z.smallest_prime());
        let [z, w] = [z, w].map(|z| if Surd::of(&z).over(&p).is_some() { z.one_like() + z } else { z });
        claim_eq!(
            z.cmp_norm(&w),
            Surd::of(&z).norm().cmp(&Surd::of(&w).norm()),
            "the norm of {z} to that of {w}"
        );
        let (z, w) = if z.cmp_norm(&w).is_lt() { (w, z) } else { (z, w) };
        let result = tested(z.clone().cancel(&w));
        let [r, x, y] = [&result, &z, &w].map(Surd::of);
        claim!(r.over(&p).is_some_and(|r| r.norm() < x.norm()), "the step takes {z} and {w} to {result}");
        claim_eq!(r.index(&y), x.index(&y), "the index of ({result}, {w}), against that of ({z}, {w}),");
        Ok(())
    }
    let [z, w] = [(z, twos_in_z), (w, twos_in_w)].map(|(z, twos)| [&z[0] * (1 << twos), &z[1] * (1 << twos)]);
    in_ring!(d, [-1, -2, -3, -7, -11, -19], check(&z, &w))
}

/// In the five Euclidean rings z = qw + r, with N(r)/N(w) at most (4 + |d|)/16 if d ≡ 1 (mod 4), else (1 + |d|)/4.
///
/// Source: a standard result; Stepanov, “Gaussian remainder z1 % z2” (for d = −1).
/// Catches: rounding each coordinate on its own, which leaves too much for d = −7 and −11.
#[law(area = "quadratic", over = (ring(5), coordinates(24), coordinates(12)))]
fn division(d: i32, z: &[Int], w: &[Int]) -> Check {
    fn check<const D: i32>(z: &[Int], w: &[Int]) -> Check
    where
        Number<D>: EuclideanDomain,
    {
        let (z, w) = (number::<D>(z), number::<D>(w));
        assume!(!w.is_zero());
        let (q, r) = tested(z.div_rem(&w));
        claim_eq!(Surd::of(&q).times(&Surd::of(&w)).plus(&Surd::of(&r)), Surd::of(&z), "({q})({w}) + ({r})");
        let sixteenths = if (D - 1) % 4 == 0 { 4 - D } else { 4 - 4 * D };
        claim!(
            Surd::of(&r).norm() * 16 <= Surd::of(&w).norm() * sixteenths,
            "({z})/({w}) leaves as much as {r}"
        );
        Ok(())
    }
    in_ring!(d, [-1, -2, -3, -7, -11], check(z, w))
}

/// In Z\[√−5\], 6k and (2 + 2√−5)k have no gcd for any k ≠ 0: no common divisor is a multiple of all the others.
///
/// Source: a standard result.
/// Catches: a test of divisibility that looks at norms alone.
#[law(area = "quadratic", over = (between(-3..=3), between(-2..=2)))]
fn no_gcd(a: i64, b: i64) -> Check {
    let number = |a: i64, b: i64| Surd::new(-5, &a.into(), &b.into());
    assume!((a, b) != (0, 0));
    let k = number(a, b);
    let (z, w) = (number(6, 0).times(&k), number(2, 2).times(&k));
    // A divisor's norm a² + 5b² is at most w's, and a divisor and its negative come to the same.
    let reach: i64 = w.norm().isqrt().to().expect("k is small");
    let mut common = Vec::new();
    for c in (0..=reach).flat_map(|a| (-reach / 2..=reach / 2).map(move |b| number(a, b))) {
        let divides = [&z, &w].map(|x| x.over(&c).is_some());
        let by_core = tested([&z, &w].map(|x| x.to_core::<-5>().exact_div(&c.to_core()).is_some()));
        claim_eq!(by_core, divides, "whether {c:?} divides {z:?} and {w:?}");
        common.extend(Some(c).filter(|_| divides == [true; 2]));
    }
    claim!(
        common.contains(&k) || common.contains(&-k.clone()),
        "{k:?} is not found to divide {z:?} and {w:?}"
    );
    let greatest = common.iter().find(|g| common.iter().all(|c| g.over(c).is_some()));
    claim!(greatest.is_none(), "{z:?} and {w:?} have the gcd {greatest:?}");
    Ok(())
}
