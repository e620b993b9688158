//! Lists of primes whose product trips a factoring method, and is still easy to factor.

use super::primes::proven;
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};
use crate::int::primes::{self, SMALL};

/// The size of the second largest prime, which is what makes factoring slow.
const EASY_BITS: u64 = 20;

pub(crate) const LISTS: &[Recipe] = &[mixed, mixed, mixed, close_halves, power, semiprime, with_large_prime];

fn any_easy(dice: &mut Dice) -> Int {
    let bits = dice.within(2, dice.size.min(EASY_BITS));
    proven(dice, bits)
}

/// One of the first primes past a round number, where trial division tends to stop.
fn past_a_bound(dice: &mut Dice) -> Int {
    let bound = if dice.one_in(3) { 10_u64.pow(dice.within(2, 5) as u32) } else { 1 << dice.within(6, 16) };
    primes::at_least(&(bound + dice.scaled(0, bound / 8)).into())
}

/// p − 1 has only tiny factors, so Pollard's p − 1 method finds several such primes at once.
fn smooth(dice: &mut Dice) -> Int {
    let bits = dice.within(6, EASY_BITS);
    let mut candidate = || {
        let mut even = Int::from(2);
        while even.bits() < bits {
            even *= Int::from(dice.pick(&SMALL[..5]));
        }
        even + 1
    };
    std::iter::repeat_with(&mut candidate).find(|n| primes::is_prime(n) == Some(true)).unwrap_or(3.into())
}

/// The same prime, the next one, or one near a small multiple: Fermat's method splits these off together.
fn companion(dice: &mut Dice, p: &Int) -> Int {
    let multiple = p * dice.pick(&[1, 1, 1, 2, 2, 3]);
    match dice.below(4) {
        0 => p.clone(),
        1 => primes::at_least(&(multiple + 1)),
        2 => primes::at_most(&(multiple - 1)).unwrap_or(2.into()),
        _ => primes::at_least(&(multiple + Int::from(dice.scaled(1, 200)))),
    }
}

/// A cluster of related primes, some repeated, with small ones around it.
fn mixed(dice: &mut Dice) -> Vec<Int> {
    let first = dice.one_of(&[any_easy, past_a_bound, past_a_bound, smooth]);
    let mut list = vec![first];
    for _ in 0..dice.within(1, 4) {
        let earlier = dice.pick(&list);
        let p = match dice.below(8) {
            0 => dice.one_of(&[any_easy, past_a_bound, smooth]),
            1 | 2 => earlier,
            _ => companion(dice, &earlier),
        };
        list.push(p);
    }
    list.extend((0..dice.scaled(0, 7)).map(|_| Int::from(SMALL[dice.scaled(0, 30) as usize])));
    within_size(dice, list)
}

/// Two halves that nearly agree and share a prime, which each half must then count.
fn close_halves(dice: &mut Dice) -> Vec<Int> {
    let mut starts = [(); 2].map(|()| dice.one_of(&[any_easy, past_a_bound, past_a_bound]));
    starts.sort();
    let [shared, start] = starts;
    // The nearer the two that differ, the sooner Fermat's method splits the halves.
    let run: Vec<_> =
        std::iter::successors(Some(start), |p| Some(primes::at_least(&(p + 1)))).take(8).collect();
    let closest = run.windows(2).min_by_key(|pair| &pair[1] - &pair[0]).expect("the run has pairs");
    let (p, next) = (closest[0].clone(), closest[1].clone());
    let mut list = vec![shared.clone(), shared, p, next];
    list.extend((0..dice.scaled(0, 7)).map(|_| Int::from(SMALL[dice.scaled(0, 30) as usize])));
    within_size(dice, list)
}

fn power(dice: &mut Dice) -> Vec<Int> {
    let base: Vec<_> = (0..dice.within(1, 2)).map(|_| dice.one_of(&[any_easy, past_a_bound])).collect();
    let list = base.iter().cycle().take(base.len() * dice.scaled(2, 12) as usize).cloned().collect();
    within_size(dice, list)
}

/// Two primes of one size, now and then filling a word.
fn semiprime(dice: &mut Dice) -> Vec<Int> {
    let bits = (dice.size / 2).min(if dice.one_in(16) { 32 } else { EASY_BITS + 2 });
    let p = proven(dice, bits);
    vec![if dice.one_in(2) { companion(dice, &p) } else { proven(dice, bits) }, p]
}

fn with_large_prime(dice: &mut Dice) -> Vec<Int> {
    let mut list: Vec<_> = (0..dice.below(3)).map(|_| any_easy(dice)).collect();
    let room = dice.size.saturating_sub(list.iter().map(Int::bits).sum());
    list.push(proven(dice, room.min(primes::DECIDED_BITS - 1)));
    list
}

fn within_size(dice: &Dice, mut list: Vec<Int>) -> Vec<Int> {
    while list.len() > 1 && list.iter().product::<Int>().bits() > dice.size + dice.size / 4 {
        list.pop();
    }
    list
}
