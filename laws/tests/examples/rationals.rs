//! The trees of rationals, Brocot's table, continued fractions and Pell's equation.

use std::collections::HashSet;
use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use porism_core::fraction::Fraction;
use porism_core::rationals::{Path, Tree, Turn, brocot_table};
use porism_core::{continued_fraction, pell};

use crate::snapshot;

const TREES: [Tree; 2] = [Tree::SternBrocot, Tree::EisensteinStern];

#[test]
fn the_first_four_levels() {
    let [brocot, stern] =
        TREES.map(|tree| tree.fractions::<u8>().take(15).map(|x| format!("{x:#}")).collect::<Vec<_>>());
    assert_eq!(brocot.join(" "), "1/1 1/2 2/1 1/3 2/3 3/2 3/1 1/4 2/5 3/5 3/4 4/3 5/3 5/2 4/1");
    assert_eq!(stern.join(" "), "1/1 1/2 2/1 1/3 3/2 2/3 3/1 1/4 4/3 3/5 5/2 2/5 5/3 3/4 4/1");
    let mut text = String::from("index  path   matrix            Stern-Brocot  Eisenstein-Stern\n");
    for (index, (brocot, stern)) in (1u8..).zip(brocot.iter().zip(&stern)) {
        let path = Path::from_index(&index).unwrap();
        writeln!(
            text,
            "{index:5}  {:5}  {:?}  {brocot:12}  {stern}",
            path.to_string(),
            path.matrix().unwrap()
        )
        .unwrap();
    }
    snapshot("rationals/trees", &text);
}

#[test]
fn the_nodes_of_sixteen_levels_are_distinct() {
    for tree in TREES {
        let nodes: HashSet<Fraction<u32>> = tree.fractions().take((1 << 16) - 1).collect();
        assert_eq!(nodes.len(), (1 << 16) - 1);
        assert!(nodes.iter().all(|x| x.numerator().gcd(x.denominator()) == 1));
    }
}

#[test]
fn every_fraction_with_terms_up_to_300_is_at_its_path() {
    for (p, q) in (1..=300u32).flat_map(|p| (1..=300).map(move |q| (p, q))).filter(|(p, q)| p.gcd(q) == 1) {
        for tree in TREES {
            let path = tree.path(&Fraction::new(p, q)).unwrap();
            assert_eq!(tree.fraction(&path).map(Fraction::into_parts), Some((p, q)));
        }
    }
}

#[test]
fn huge_fractions_go_to_a_path_and_back() {
    let power = |base: u32, exponent| BigUint::from(base).pow(exponent);
    let tiny = Fraction::new(power(1, 1), power(10, 30));
    let long = Fraction::new(power(3, 2095), power(7, 1183));
    assert_eq!([long.numerator(), long.denominator()].map(|n| n.to_string().len()), [1000, 1000]);
    for tree in TREES {
        assert_eq!(tree.path(&tiny).unwrap().runs(), [(Turn::Left, power(10, 30) - 1u8)]);
        for x in [&tiny, &long] {
            assert_eq!(tree.fraction(&tree.path(x).unwrap()).as_ref(), Some(x));
        }
    }
}

#[test]
fn brocots_table_for_191_over_23() {
    let mut rows: Vec<_> =
        brocot_table(&Fraction::new(191, 23)).map(|row| (row.fraction.into_parts(), row.error)).collect();
    rows.sort_by_key(|&(_, error)| error);
    let fractions = [(8, 1), (33, 4), (58, 7), (83, 10), (191, 23), (108, 13), (25, 3), (17, 2), (9, 1)];
    assert_eq!(rows, fractions.into_iter().zip([-7, -5, -3, -1, 0, 1, 2, 9, 16]).collect::<Vec<_>>());
    let mut text = String::from("  p   q  23p − 191q\n");
    rows.iter().for_each(|((p, q), error)| writeln!(text, "{p:3}  {q:2}  {error:10}").unwrap());
    snapshot("rationals/brocot_table", &text);
}

#[test]
fn square_roots_and_their_pell_equations() {
    let roots = [
        (2, "[1; 2]"),
        (7, "[2; 1,1,1,4]"),
        (13, "[3; 1,1,1,1,6]"),
        (23, "[4; 1,3,1,8]"),
        (61, "[7; 1,4,3,1,2,2,1,3,4,1,14]"),
    ];
    let mut text = format!(" d  {:28}  {:>10}  {:>9}\n", "√d", "x", "y");
    for (d, expected) in roots {
        let (root, (x, y)) = (continued_fraction::sqrt::<u32>(d).to_string(), pell::fundamental(d).unwrap());
        assert_eq!(root, expected);
        writeln!(text, "{d:2}  {root:28}  {x:10}  {y:9}").unwrap();
    }
    assert_eq!(pell::fundamental(61), Ok((1_766_319_049, 226_153_980)));
    snapshot("rationals/continued_fraction_roots", &text);
}

#[test]
fn pells_equation_is_solved_for_every_d_up_to_10_000() {
    let mut records: Vec<(u32, BigInt)> = Vec::new();
    for d in 1..=10_000u32 {
        match pell::fundamental(BigInt::from(d)) {
            Ok((x, y)) => {
                assert!(y > BigInt::ZERO && &x * &x - d * &y * &y == BigInt::from(1), "d = {d}");
                if d <= 1000 && records.last().is_none_or(|(_, most)| x > *most) {
                    records.push((d, x));
                }
            }
            Err(why) => assert_eq!((why, d.isqrt().pow(2)), (pell::Unsolved::Square, d)),
        }
    }
    assert_eq!(records.last().unwrap().0, 661);
    let mut text = String::from("  d  least x, where it is larger than for any smaller d\n");
    records.iter().for_each(|(d, x)| writeln!(text, "{d:3}  {x}").unwrap());
    snapshot("number_theory/pell_records", &text);
}

#[test]
fn sterns_rows_and_their_coefficients() {
    let rows = |m, n| porism_core::rationals::eisenstein_array::<u8>(m, n).take(4);
    let mut text = String::from("From 1 and 1\n");
    rows(1, 1).for_each(|row| writeln!(text, "  {row:?}").unwrap());
    assert_eq!(rows(1, 1).last().unwrap(), [1, 4, 3, 5, 2, 5, 3, 4, 1]);
    text += "The new numbers of each row from m and n\n";
    for (of_m, of_n) in rows(1, 0).zip(rows(0, 1)).skip(1) {
        let sums = of_m.iter().zip(of_n).skip(1).step_by(2).map(|(q, p)| format!("{q}m + {p}n"));
        writeln!(text, "  {}", sums.collect::<Vec<_>>().join(",  ")).unwrap();
    }
    snapshot("rationals/stern_rows", &text);
}
