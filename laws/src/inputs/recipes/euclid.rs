//! Pairs with a chosen gcd, or a chosen run of Euclid's algorithm.

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

pub(crate) const PAIRS: &[Recipe] =
    &[planted, planted, shared_twos, chain, chain, multiple, with_fitting_lcm];
/// Three numbers whose product is of the size of the case.
pub(crate) const FACTORS: &[Recipe] = &[three_factors];
/// Three numbers with a factor common to all, and another to each two.
pub(crate) const TRIPLES: &[Recipe] = &[entangled];

fn either_way(dice: &mut Dice, a: Int, b: Int) -> Vec<Int> {
    if dice.one_in(2) { vec![a, b] } else { vec![b, a] }
}

fn planted(dice: &mut Dice) -> Vec<Int> {
    let g = dice.up_to(dice.size);
    let room = dice.size - g.bits();
    let (a, b) = (dice.positive(room) * &g, dice.up_to(room) * g);
    either_way(dice, a, b)
}

/// Long runs of low zeros, which Stein's algorithm counts across limbs.
fn shared_twos(dice: &mut Dice) -> Vec<Int> {
    let mut shifted = || {
        let twos = dice.part_of(dice.size) - 1;
        dice.up_to(dice.size - twos) << twos
    };
    vec![shifted(), shifted()]
}

fn multiple(dice: &mut Dice) -> Vec<Int> {
    let b = dice.up_to(dice.size);
    let a = (dice.positive(dice.size - b.bits()) * &b + dice.nudge()).abs();
    either_way(dice, a, b)
}

fn with_fitting_lcm(dice: &mut Dice) -> Vec<Int> {
    let parts = three_factors(dice);
    vec![&parts[0] * &parts[1], &parts[0] * &parts[2]]
}

/// Euclid run backwards. Quotients are all ones, small, or a limb long, with now and then a huge one.
pub(crate) fn chain(dice: &mut Dice) -> Vec<Int> {
    let (usual_bits, surprise) = (dice.pick(&[0, 0, 2, 4, 32, 64]), dice.scaled(2, 4 * dice.size));
    let (mut a, mut b) = (if dice.one_in(2) { Int::ONE } else { dice.up_to(dice.size / 2) }, Int::ZERO);
    while a.bits() < dice.size {
        let room = dice.size - a.bits();
        let mut quotient = || {
            let bits = if dice.one_in(surprise) { dice.part_of(room) } else { dice.within(0, usual_bits) };
            dice.positive(bits.min(room - 1))
        };
        let [next_a, next_b] = if room < 200 {
            [quotient() * &a + &b, a.clone()]
        } else {
            // A long chain goes in leaps: the matrix of many quotients still fits a word.
            let mut leap = [[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]];
            while leap[0][0].bits() <= 60 {
                let (q, [upper, lower]) = (quotient(), leap);
                leap = [[&q * &upper[0] + &lower[0], &q * &upper[1] + &lower[1]], upper];
            }
            leap.map(|[x, y]| x * &a + y * &b)
        };
        if next_a.bits() > dice.size {
            break;
        }
        (a, b) = (next_a, next_b);
    }
    either_way(dice, a, b)
}

fn three_factors(dice: &mut Dice) -> Vec<Int> {
    let first = dice.up_to(dice.size);
    let second = dice.up_to(dice.size - first.bits());
    let third = dice.positive(dice.size.saturating_sub(first.bits() + second.bits()));
    let mut factors = vec![first, second, third];
    factors.rotate_left(dice.below(3) as usize);
    factors
}

fn entangled(dice: &mut Dice) -> Vec<Int> {
    let [all, x, y, z] = [(); 4].map(|()| dice.up_to(dice.size / 3));
    vec![&all * &x * &y, &all * &y * &z, all * z * x]
}
