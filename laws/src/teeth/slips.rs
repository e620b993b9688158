//! For each law that takes no subject, a `core` that slips in one way.
//!
//! Such a law marks the answers that it judges with `tested`. A slip changes those of one type, on their way to it.

use std::any::Any;
use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use porism_core::continued_fraction::Periodic;
use porism_core::fraction::Fraction;
use porism_core::gcd::Bezout;
use porism_core::matrix::Matrix;
use porism_core::modular::{CrtError, Residue};
use porism_core::pell::Unsolved;
use porism_core::permutation::{NotAPermutation, Permutation};
use porism_core::polynomial::Polynomial;
use porism_core::quadratic::Gaussian;
use porism_core::radix::ParseError;
use porism_core::rationals::Path;

use crate::catalogue::seam::slips::{SLIP, Slip};
use crate::check::Cause;
use crate::inputs::Generator;
use crate::law::Law;
use crate::model::{Poly, Surd};
use crate::{Int, Stop, Subject};

type Pairs = Vec<(Int, Int)>;
type Lists<T> = Vec<Vec<T>>;
type Complex = Gaussian<BigInt>;

fn slip<T: 'static>(change: fn(&mut T)) -> Slip {
    Box::new(move |answer: &mut dyn Any| answer.downcast_mut().into_iter().for_each(change))
}

fn transpose<T: Clone, const N: usize>(rows: &mut [[T; N]; N]) {
    *rows = std::array::from_fn(|i| std::array::from_fn(|j| rows[j][i].clone()));
}

/// As when a loop stops a step early.
fn lose_the_last<T>(items: &mut Vec<T>) {
    items.truncate(items.len().saturating_sub(1).max(1));
}

fn repeat_the_first<T: Clone>(items: &mut Vec<T>) {
    items.extend(items.first().cloned());
}

fn slip_for(id: &str) -> Option<Slip> {
    Some(match id {
        "bezout::matrix" => slip(|steps: &mut Vec<([[Int; 2]; 2], [Int; 2])>| {
            steps.iter_mut().for_each(|(matrix, _)| transpose(matrix));
        }),
        "bezout::small_coefficients" | "bezout::stein_coefficients" => {
            slip(|found: &mut Bezout<Int>| std::mem::swap(&mut found.x, &mut found.y))
        }
        "continued_fraction::brackets_root" | "continued_fraction::ends_before_overflow" => {
            slip(lose_the_last::<(Int, Int)>)
        }
        "continued_fraction::convergents" => slip(|terms: &mut Vec<BigInt>| {
            terms.iter_mut().filter(|term| **term < BigInt::ZERO).for_each(|term| *term += 1)
        }),
        "continued_fraction::period" => slip(|root: &mut Periodic<u16>| root.period = root.period.repeat(2)),
        "division::operation_count" | "power::operation_count" | "integer::observers" => {
            slip(|count: &mut u64| *count += 1)
        }
        "equivalence::partition" | "multiset::subsets" | "permutation::nontrivial_cycles" => {
            slip(repeat_the_first::<Vec<usize>>)
        }
        "fibonacci::zeckendorf" => slip(|indices: &mut Vec<u64>| {
            if let Some(last) = indices.pop() {
                indices.extend([last - 1, last - 2]);
            }
        }),
        "fraction::exact_or_none" => {
            slip(|sum: &mut Option<Fraction<i8>>| _ = sum.take_if(|sum| *sum.denominator() > 64))
        }
        "fraction::field" => slip(|reciprocal: &mut Option<(i8, i8)>| {
            *reciprocal = reciprocal.map(|(p, q)| (p.abs(), q * p.signum()));
        }),
        "gcd::incommensurable" => slip(|has_measure: &mut bool| *has_measure = true),
        "gcd::lame" => slip(lose_the_last::<(Int, Int)>),
        "gcd::stein_count" => {
            slip(|trace: &mut Pairs| trace.iter_mut().for_each(|(a, b)| std::mem::swap(a, b)))
        }
        "gcd::subtraction_count" => slip(|measure: &mut Option<i64>| *measure = measure.or(Some(1))),
        "group::cyclic" | "group::fermat_euler" => {
            slip(|elements: &mut Vec<u64>| elements.retain(|&a| a != 0))
        }
        "group::generators"
        | "permutation::assignment_count"
        | "rationals::ends_before_overflow"
        | "sequence::panic_safety" => slip(|count: &mut usize| *count += 1),
        "group::symmetric_not_abelian" => {
            slip(|product: &mut Permutation| *product = Permutation::identity(product.degree()))
        }
        "integer::checked_arithmetic" | "integer::none_when_unfit" => {
            slip(|n: &mut Option<i8>| *n = n.or(Some(i8::MAX)))
        }
        "integer::preconditions" | "sequence::refuses" => slip(|panic: &mut Option<String>| *panic = None),
        "logarithm::remainder" => slip(|(_, r): &mut (BigUint, Fraction<BigInt>)| *r = r.floor().into()),
        "matrix::determinant" | "power::negative_exponent" => slip(|n: &mut i64| *n = n.abs()),
        "matrix::linear_maps" => slip(|product: &mut Matrix<i64, 3>| transpose(&mut product.0)),
        "modular::least_solution" => {
            slip(|x: &mut Result<i8, CrtError>| *x = x.or(Err(CrtError::Incompatible)))
        }
        "modular::least_square_root" => slip(|root: &mut Option<u64>| _ = root.take_if(|root| *root == 0)),
        "modular::residues" => slip(|[value, m]: &mut [Int; 2]| {
            if value.is_zero() {
                *value = m.clone();
            }
        }),
        "pell::all_that_fit" => {
            slip(|all: &mut Result<Vec<(i16, i16)>, Unsolved>| all.iter_mut().for_each(lose_the_last))
        }
        "permutation::cycles" => {
            slip(|cycles: &mut Lists<usize>| cycles.iter_mut().for_each(|cycle| cycle[1..].reverse()))
        }
        "permutation::group" => slip(lose_the_last::<Permutation>),
        "permutation::one_to_one" => slip(|p: &mut Result<Permutation, NotAPermutation>| {
            if let Err(NotAPermutation::Repeated(image)) = *p {
                *p = Err(NotAPermutation::OutOfRange(image));
            }
        }),
        "permutation::transpositions" => slip(|pairs: &mut Vec<(usize, usize)>| pairs.reverse()),
        "polynomial::cayley_hamilton" => slip(|value: &mut Matrix<BigInt, 3>| value.0[0][1] += 1),
        "polynomial::division" => slip(|(_, r): &mut (Poly, Poly)| *r = -r.clone()),
        "polynomial::evaluation" => slip(|f: &mut Polynomial<BigInt>| {
            *f = Polynomial::new(f.coefficients().iter().take(f.degree().unwrap_or(0).max(1)).cloned());
        }),
        "polynomial::gcd" => slip(|gcd: &mut Poly| *gcd = -gcd.clone()),
        "polynomial::horner_count" | "swap_ranges::exchanges" => {
            slip(|(first, _): &mut (usize, usize)| *first += 1)
        }
        "polynomial::keeps_order" => slip(|value: &mut Matrix<BigInt, 2>| transpose(&mut value.0)),
        "polynomial::notation" | "quadratic::notation" => {
            slip(|text: &mut String| *text = text.replace("- ", "+ -"))
        }
        "polynomial::root_digits" => {
            slip(|digits: &mut Option<Vec<u8>>| digits.iter_mut().for_each(|digits| digits[5] += 1))
        }
        "power::keeps_order" => slip(|text: &mut String| *text = text.chars().rev().collect()),
        "prime::large_powers" => {
            slip(|factors: &mut Vec<(BigInt, u64)>| factors.iter_mut().for_each(|(_, k)| *k = 1))
        }
        "quadratic::arithmetic" => slip(|product: &mut Surd| *product = product.conjugate()),
        "quadratic::division" => slip(|(q, _): &mut (Complex, Complex)| *q = q.conjugate()),
        "quadratic::gaussian_parity" => {
            slip(|q: &mut Option<Complex>| _ = q.take_if(|q| *q.coordinates().1 < BigInt::ZERO))
        }
        "quadratic::gcd" | "quadratic::stein_step" => slip(|z: &mut Complex| *z = z.clone() + z.clone()),
        "quadratic::no_gcd" => slip(|divides: &mut [bool; 2]| *divides = [divides[0] || divides[1]; 2]),
        "quadratic::norm" | "squares::odd_plus_even" => slip(|norm: &mut Int| *norm = norm.low_bits(64)),
        "quadratic::stein_descent" => slip(|unit: &mut Complex| *unit = Complex::new(1.into(), 0.into())),
        "quadratic::units" => slip(|(a, b): &mut (i64, i64)| std::mem::swap(a, b)),
        "radix::parse_errors" => slip(|n: &mut Result<i8, ParseError>| {
            if *n == Err(ParseError::NoDigits) {
                *n = Ok(0);
            }
        }),
        "rationals::brocot_table" => slip(lose_the_last::<(i64, (i64, i64))>),
        "rationals::closest_tie" => slip(|(p, q): &mut (i8, i8)| *p = p.saturating_add((*q == 1).into())),
        "rationals::determinant" => slip(transpose::<Int, 2>),
        "rationals::eisenstein_array" => {
            slip(|rows: &mut Lists<i64>| rows.iter_mut().for_each(lose_the_last))
        }
        "rationals::index" => {
            slip(|index: &mut Option<BigInt>| index.iter_mut().for_each(|index| *index %= u64::MAX))
        }
        "rationals::only_positive" => slip(|path: &mut Option<Path<BigInt>>| *path = Some(Path::root())),
        "rationals::stern_coefficients" => {
            slip(|rows: &mut Lists<i64>| rows.iter_mut().for_each(|row| row.reverse()))
        }
        "rationals::stern_rows" => {
            slip(|rows: &mut Lists<i64>| rows.iter_mut().for_each(|row| row.rotate_left(1)))
        }
        "rationals::successor" => {
            slip(|x: &mut Option<(Option<u64>, Option<u64>)>| *x = x.map(|(p, q)| (q, p)))
        }
        "ring::units" => slip(|product: &mut Residue<usize>| {
            if *product.value() + 1 == *product.modulus() {
                *product = Residue::new(0, *product.modulus());
            }
        }),
        "rotate::last_block" => slip(lose_the_last::<(bool, Range<usize>)>),
        "sequence::cursors" | "sequence::linked_list" => slip(lose_the_last::<usize>),
        _ => return None,
    })
}

/// The first of these seeds whose case breaks the law under this slip.
fn first_broken(law: &Law, slip: Option<Slip>, seeds: Range<u64>) -> Option<u64> {
    let (body, core) = (law.body(), Subject::new("core", ()));
    let generator = Generator::unbounded(&body.space)?;
    SLIP.set(slip);
    seeds
        .into_iter()
        .find(|&seed| matches!((body.check)(&core, &generator.any_case(seed)), Err(Stop(Cause::Broken(_)))))
}

#[test]
fn each_law_that_takes_no_subject_is_broken_by_a_slip_in_core() {
    let takes_none =
        |law: &&Law| (law.body().applies_to)(&Subject::new("core", ())) && !law.definition.refuted;
    let has_teeth = |law: &Law| {
        let broken = slip_for(&law.id).and_then(|slip| first_broken(law, Some(slip), 0..1000));
        broken.is_some_and(|seed| first_broken(law, None, seed..seed + 1).is_none())
    };
    let toothless: Vec<_> =
        Law::all().iter().filter(takes_none).filter(|law| !has_teeth(law)).map(|law| &law.id).collect();
    assert!(
        toothless.is_empty(),
        "mark an answer with `tested`, and add a slip in teeth/slips.rs, for {toothless:?}"
    );
}
