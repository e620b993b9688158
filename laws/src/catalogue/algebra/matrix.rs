//! `core`'s matrices.

use std::array::from_fn;

use porism_core::algebra::Semiring;
use porism_core::matrix::Matrix;

use crate::catalogue::seam::tested;
use crate::prelude::*;

fn square<const N: usize>(entries: &[i64]) -> Matrix<i64, N> {
    Matrix(from_fn(|i| from_fn(|j| entries[i * N + j])))
}

/// A matrix acts on columns by rows, and sums, differences, products and scalars act as the maps that they stand for:
/// (A ± B)v = Av ± Bv, (AB)v = A(Bv) and cI·v = cv.
///
/// Source: a standard result.
/// Catches: a product that is transposed, or taken in the wrong order.
#[law(over = list(between(-99..=99), 22..=22))]
fn linear_maps(entries: Vec<i64>) -> Check {
    let (a, b, c) = (square::<3>(&entries), square::<3>(&entries[9..]), entries[18]);
    let v = [entries[19], entries[20], entries[21]];
    let act =
        |Matrix(rows): Matrix<i64, 3>, v: [i64; 3]| rows.map(|[x, y, z]| x * v[0] + y * v[1] + z * v[2]);
    let (av, bv) = (act(a, v), act(b, v));
    claim_eq!(a.apply(&v), av, "Av");
    claim_eq!(act(a + b, v), from_fn(|i| av[i] + bv[i]), "(A + B)v");
    claim_eq!(act(a - b, v), from_fn(|i| av[i] - bv[i]), "(A − B)v");
    claim_eq!(act(-a, v), av.map(|x| -x), "(−A)v");
    claim_eq!(act(tested(a * b), v), act(a, bv), "(AB)v");
    claim_eq!(act(Matrix::scalar(c), v), v.map(|x| c * x), "cI·v");
    claim_eq!((act(a.zero_like(), v), act(a.one_like(), v)), ([0; 3], v), "(0v, Iv)");
    Ok(())
}

/// The determinant of a 2×2 matrix is what its adjugate multiplies it to: A·adj(A) = det(A)·I.
///
/// Source: a standard result.
/// Catches: a determinant with the wrong sign.
#[law(over = list(between(-999..=999), 4..=4))]
fn determinant(entries: Vec<i64>) -> Check {
    let matrix = square::<2>(&entries);
    let (Matrix([[a, b], [c, d]]), det) = (matrix, tested(matrix.determinant()));
    let product = [[a, b], [c, d]].map(|[x, y]| [x * d - y * c, y * a - x * b]);
    claim_eq!(product, [[det, 0], [0, det]], "A·adj(A)");
    claim_eq!((matrix * Matrix([[d, -b], [-c, a]])).0, product, "`core`'s A·adj(A)");
    Ok(())
}
