//! Eisenstein's array, in whose rows Stern found both trees.

use porism_core::rationals::{self, Tree};

use super::enumerations::node;
use crate::catalogue::seam::tested;
use crate::prelude::*;

/// In a row of Eisenstein's array from m and n, neighbours a, b, c have a + c = (2t + 1)b, where 2ᵗ is the
/// greatest power of two in b's position, counted from 0. Row i sums to (3ⁱ + 1)(m + n)/2.
///
/// Source: Backhouse and Ferreira, §6.4, equation 32 (without the sum of a row).
/// Names: Stern.
/// Catches: a row that loses its last entry, and one that wraps round instead of ending the array.
#[law(area = "rationals", over = (between(1..=2000), between(1..=2000)).costly(4))]
fn eisenstein_array(m: i64, n: i64) -> Check {
    let rows: Vec<Vec<i64>> = row_by_row(m, n, 8);
    claim_eq!(rows.len(), 8, "the number of rows");
    for (i, row) in (0..).zip(&rows) {
        claim_eq!(
            (row.len(), row.first(), row.last()),
            ((1 << i) + 1, Some(&m), Some(&n)),
            "the length and the ends"
        );
        claim_eq!(row.iter().sum::<i64>(), (3i64.pow(i) + 1) * (m + n) / 2, "the sum of a row");
        for (position, three) in (1u32..).zip(row.windows(3)) {
            let t = i64::from(position.trailing_zeros());
            claim!(three[0] + three[2] == (2 * t + 1) * three[1], "row {i} has {three:?} around {position}");
        }
    }
    let fitting = rows.iter().take_while(|row| row.iter().all(|&x| x <= i16::MAX.into())).count();
    claim_eq!(
        rationals::eisenstein_array(m as i16, n as i16).take(8).count(),
        fitting,
        "the rows that fit an i16"
    );
    Ok(())
}

/// In Stern's rows, from 1 and 1, neighbours are coprime, and the pairs of neighbours in row i are level i of the
/// Eisenstein-Stern tree. So each pair of coprime numbers comes exactly once.
///
/// Source: Backhouse and Ferreira, §6.2.
/// Names: Eisenstein-Stern, Calkin-Wilf.
/// Catches: a sum that is put on the wrong side of its terms.
#[law(area = "rationals", over = count(1..=10))]
fn stern_rows(rows: usize) -> Check {
    let row = row_by_row(1, 1, rows).pop().unwrap_or_default();
    let first = 1 << (rows - 1);
    claim_eq!(row.len(), first + 1, "the length of the row");
    for (index, pair) in (first..).zip(row.windows(2)) {
        let (p, q) = (Int::from(pair[0]), Int::from(pair[1]));
        claim!(p.gcd(&q) == 1, "the neighbours {p} and {q} share a factor");
        claim_eq!((p, q), node(Tree::EisensteinStern, index), "pair {index}");
    }
    Ok(())
}

/// Each new number in a row of Eisenstein's array is qm + pn, where p/q is the node in its place in the Stern-Brocot
/// tree.
///
/// Source: Backhouse and Ferreira, §6.3.
/// Names: Stern-Brocot.
/// Catches: a row that is written from n to m.
#[law(area = "rationals", over = (between(1..=2000), between(1..=2000)).costly(16))]
fn stern_coefficients(m: i64, n: i64) -> Check {
    let rows = row_by_row(m, n, 7);
    let sums: Vec<_> = rows.iter().skip(1).flat_map(|row| row.iter().skip(1).step_by(2)).collect();
    claim_eq!(sums.len(), 63, "the count of new numbers in six rows");
    for (index, &sum) in (1..).zip(sums) {
        let (p, q) = node(Tree::SternBrocot, index);
        claim_eq!(&q * Int::from(m) + &p * Int::from(n), Int::from(sum), "{q}·{m} + {p}·{n}");
    }
    Ok(())
}

fn row_by_row(m: i64, n: i64, rows: usize) -> Vec<Vec<i64>> {
    tested(rationals::eisenstein_array(m, n).take(rows).collect())
}
