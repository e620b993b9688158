//! Tells a function's domain from a fault: is all that lies past one simple boundary refused, and only that?

use crate::Int;
use crate::operation::{Boundary, Kind, Request, Shape};

/// A function may refuse the numbers up to this one, as a test of primality does that needs a base below n − 1.
const LOW: i32 = 4;

/// How many requests past a boundary must be refused, where there are so many.
const WITNESSES: usize = 20;

/// The boundary that explains a refusal. `is_refused` asks the function, and gives `None` for what it may not be asked.
pub(super) fn boundary(
    refused: &Request,
    is_refused: &mut dyn FnMut(&Request) -> Option<bool>,
) -> Option<Boundary> {
    let kinds: Vec<_> =
        refused.typed().map(|(kind, _)| kind).take_while(|&kind| kind != Kind::Items).collect();
    let mut is_refused = |request: &Request| request.op.is_in_domain(request).then(|| is_refused(request))?;
    let simple = candidates(refused, &kinds).into_iter().filter(|boundary| boundary.excludes(refused));
    for candidate in simple {
        if is_borne_out(&candidate, refused, kinds.len(), &mut is_refused) {
            return Some(candidate);
        }
    }
    (0..kinds.len()).find_map(|index| {
        threshold(refused, index, &mut is_refused)
            .filter(|found| is_borne_out(found, refused, kinds.len(), &mut is_refused))
    })
}

fn candidates(refused: &Request, kinds: &[Kind]) -> Vec<Boundary> {
    let (numbers, indices) = (&refused.arguments, || 0..kinds.len());
    let moduli = || indices().filter(|&i| kinds[i] == Kind::Modulus);
    let pairs = || indices().flat_map(|i| indices().map(move |j| (i, j))).filter(|(i, j)| i != j);
    let zeros: Vec<_> = indices().filter(|&i| numbers[i].is_zero()).collect();
    let mut all: Vec<_> = indices()
        .filter(|&i| numbers[i] <= LOW)
        .map(|i| Boundary::AtMost(i, numbers[i].clone().max((-1).into())))
        .collect();
    all.extend(indices().map(Boundary::Zero));
    all.extend((zeros.len() > 1).then_some(Boundary::Zeros(zeros)));
    all.extend(moduli().map(Boundary::NotPrime));
    all.extend(
        indices()
            .filter(|&i| kinds[i] == Kind::Modulus || refused.op.shape == Shape::Truth)
            .map(Boundary::Even),
    );
    all.extend(pairs().flat_map(|(i, j)| [Boundary::Reaches(i, j), Boundary::Exceeds(i, j)]));
    all.extend(
        pairs().filter(|&(_, j)| kinds[j] == Kind::Modulus).map(|(i, j)| Boundary::SharesFactor(i, j)),
    );
    all
}

/// Where refusals begin, between a small value of one argument and that which was refused.
fn threshold(
    refused: &Request,
    index: usize,
    is_refused: &mut dyn FnMut(&Request) -> Option<bool>,
) -> Option<Boundary> {
    let sign = if refused.arguments[index].is_negative() { -1 } else { 1 };
    // The neighbour stands in where the domain has gaps, as for an odd modulus.
    let mut is_refused_at = |size: &Int| {
        [0, 1].into_iter().find_map(|step| {
            let mut request = refused.clone();
            request.arguments[index] = (size + step) * sign;
            is_refused(&request)
        })
    };
    let (mut low, mut high) = (Int::from(LOW + 1), refused.arguments[index].abs());
    if high <= low || is_refused_at(&low) == Some(true) {
        return None;
    }
    // By halves of the length, and then of the value. A bound of hundreds of bits is not found exactly.
    for _ in 0..96 {
        let middle = if high.bits() > low.bits() + 1 {
            Int::power_of_two((high.bits() + low.bits()) / 2 - 1).max(&low * 2)
        } else {
            (&low + &high) / 2
        };
        if middle == low {
            break;
        }
        if is_refused_at(&middle) == Some(true) { high = middle } else { low = middle }
    }
    Some(if sign < 0 { Boundary::AtMost(index, -high) } else { Boundary::AtLeast(index, high) })
}

fn is_borne_out(
    boundary: &Boundary,
    refused: &Request,
    varied: usize,
    is_refused: &mut dyn FnMut(&Request) -> Option<bool>,
) -> bool {
    let mut values: Vec<Int> =
        [7, 2, 12, 5, 1, 35, 3, 0, 9, 101, -1, 4, -6, 64, -97, 1001].map(Int::from).into();
    if let Boundary::AtLeast(_, end) | Boundary::AtMost(_, end) = boundary
        && end.abs() > LOW
    {
        let past = [0, 1, 2, 3].map(|step| end.abs() + step).into_iter();
        let far = [end.abs() * 2 + 1, end.abs() * 3, Int::power_of_two(end.bits() + 1), end * end];
        values.extend(past.chain(far).map(|n| if end.is_negative() { -n } else { n }));
    }
    let mut state = 1_u64;
    let mut draw = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let (mut tried, mut past, mut answers) = (vec![refused.clone()], 0, 0);
    for _ in 0..1000 {
        let mut request = refused.clone();
        for n in &mut request.arguments[..varied] {
            *n = values.get(draw(values.len() + 2)).unwrap_or(n).clone();
        }
        let is_past = boundary.excludes(&request);
        // An edge that is not the one in question may have a fault of its own.
        let is_telling = request.scope() >= refused.scope() || is_past && varied == 1;
        if !is_telling || tried.contains(&request) || if is_past { past >= WITNESSES } else { answers > 0 } {
            continue;
        }
        match (is_past, is_refused(&request)) {
            (true, Some(false)) => return false,
            (true, Some(true)) => past += 1,
            (false, Some(false)) => answers += 1,
            _ => {}
        }
        tried.push(request);
    }
    answers > 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::operation::Operation;

    fn learnt(request: &str, refuses: fn(&[i64]) -> bool) -> Option<String> {
        let (name, numbers) = request.split_once(' ').unwrap();
        let op = Operation::named(name).unwrap();
        let request = Request::new(op, numbers.split(' ').map(|word| word.parse().unwrap()).collect());
        let mut ask = |request: &Request| {
            Some(refuses(&request.arguments.iter().map(Int::to).collect::<Option<Vec<_>>>()?))
        };
        boundary(&request, &mut ask).map(|found| found.describe(op))
    }

    #[test]
    fn a_simple_boundary_is_found() {
        assert_eq!(learnt("gcd 0 3", |n| n[0] <= 0 || n[1] <= 0).unwrap(), "a ≤ 0");
        assert_eq!(learnt("gcd 3 -5", |n| n[0] < 0 || n[1] < 0).unwrap(), "b < 0");
        assert_eq!(learnt("gcd 0 0", |n| n == [0, 0]).unwrap(), "a = b = 0");
        assert_eq!(learnt("gcd 6 9", |n| n[0] < n[1]).unwrap(), "b > a");
        assert_eq!(learnt("is_prime 1", |n| n[0] < 2).unwrap(), "n ≤ 1");
        assert_eq!(learnt("is_prime 4294967296", |n| n[0] > 50_000).unwrap(), "n ≥ 50001");
        assert_eq!(learnt("pow_mod 9 9 10", |n| n[2] % 2 == 0).unwrap(), "an even m");
        assert_eq!(
            learnt("crt 11 6 11 9", |n| Int::from(n[1]).gcd(&n[3].into()) > 1).unwrap(),
            "m1 and m2 with a common factor"
        );
    }

    #[test]
    fn scattered_refusals_and_total_ones_are_no_domain() {
        assert_eq!(learnt("isqrt 144", |n| n[0] > 99 && n[0].isqrt().pow(2) == n[0]), None);
        assert_eq!(learnt("gcd 8 8", |n| n[0] == n[1]), None);
        assert_eq!(learnt("gcd 1 1", |_| true), None);
        assert_eq!(learnt("isqrt 3", |n| n[0] == 3), None);
    }
}
