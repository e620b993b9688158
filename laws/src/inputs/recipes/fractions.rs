//! Fractions that nearly agree, or whose answer is much shorter than the working.

use super::euclid;
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// Two fractions, each a numerator and a denominator.
pub(crate) const PAIRS: &[Recipe] = &[short, shared_denominator, cancelling, neighbours, equal];
/// A numerator, a denominator, and a bound on the denominator.
pub(crate) const APPROXIMATIONS: &[Recipe] = &[bound_at_a_convergent];

fn short(dice: &mut Dice) -> Vec<Int> {
    (0..4).map(|_| dice.up_to(dice.size / 2)).collect()
}

fn shared_denominator(dice: &mut Dice) -> Vec<Int> {
    let [common, q, s] = [(); 3].map(|()| dice.up_to(dice.size / 3));
    vec![dice.up_to(dice.size / 2), &common * q, dice.up_to(dice.size / 2), common * s]
}

fn cancelling(dice: &mut Dice) -> Vec<Int> {
    let [x, y, p, q, r, s] = [(); 6].map(|()| dice.up_to(dice.size / 2));
    vec![p * &x, q * &y, r * y, s * x]
}

/// Too close for a float, and equal in many terms of their continued fractions.
fn neighbours(dice: &mut Dice) -> Vec<Int> {
    let pair = euclid::chain(dice);
    let other = match dice.one_in(2) {
        true => convergents(&pair[0], &pair[1]).into_iter().nth_back(1).unwrap_or([Int::ONE, Int::ONE]),
        false => [&pair[0] + dice.nudge(), &pair[1] + dice.nudge()],
    };
    [pair, other.into()].concat()
}

fn equal(dice: &mut Dice) -> Vec<Int> {
    let [p, q, x, y] = [(); 4].map(|()| dice.up_to(dice.size / 2));
    vec![&p * &x, &q * x, p * &y, q * y]
}

/// The bound is beside a convergent's denominator, or halfway to the next, where the best answer changes.
fn bound_at_a_convergent(dice: &mut Dice) -> Vec<Int> {
    let mut row = euclid::chain(dice);
    let convergents = convergents(&row[0], &row[1]);
    if !convergents.is_empty() {
        let [_, denominator] = dice.pick(&convergents);
        row.push((denominator >> dice.below(2)) + dice.nudge());
    }
    row
}

fn convergents(p: &Int, q: &Int) -> Vec<[Int; 2]> {
    let (mut p, mut q) = (p.clone(), q.clone());
    let mut all = vec![[Int::ZERO, Int::ONE], [Int::ONE, Int::ZERO]];
    while !q.is_zero() {
        let (term, rest) = p.div_rem(&q);
        let next = [0, 1].map(|i| &term * &all[all.len() - 1][i] + &all[all.len() - 2][i]);
        all.push(next);
        (p, q) = (q, rest);
    }
    all.split_off(2)
}
