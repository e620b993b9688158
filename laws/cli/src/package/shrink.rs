//! The fewest steps and the simplest numbers that still fail.

use std::time::Instant;

use porism_laws::Int;

use super::chain::{Chain, Link, Origin, Step};
use super::judge::Failure;
use super::meaning::{MOST_BITS, Role};

fn steps(chain: &Chain) -> Vec<Step> {
    chain.steps.iter().map(|planned| planned.step.clone()).collect()
}

/// Whatever used an object of that step gets a new one of the same value, which the rest then share.
fn without(mut steps: Vec<Step>, gone: usize) -> Vec<Step> {
    steps.remove(gone);
    let mut heirs: Vec<(Origin, Origin)> = Vec::new();
    for (index, step) in steps.iter_mut().enumerate() {
        for (place, link) in step.links.iter_mut().enumerate() {
            let (Link::Same(origin) | Link::Equal(origin)) = link else { continue };
            let lost = *origin;
            match heirs.iter().find(|(old, _)| *old == lost) {
                _ if lost.step != gone => origin.step -= usize::from(lost.step > gone),
                Some((_, heir)) => *origin = *heir,
                None => {
                    heirs.push((lost, Origin { step: index, place, is_output: false }));
                    *link = Link::Fresh;
                }
            }
        }
    }
    steps
}

fn simpler(n: &Int) -> Vec<Int> {
    let (size, bits) = (n.abs(), n.bits());
    let mut all: Vec<Int> = [1, 2, 3, 5, 7].map(Int::from).into();
    let cuts = std::iter::successors(Some(bits / 2), |cut| Some(cut / 2)).take_while(|&cut| cut > 0);
    for unit in cuts.map(Int::power_of_two) {
        all.extend([&size / &unit, &size % (Int::power_of_two(bits) / &unit)]);
    }
    let (top, half) = (Int::power_of_two(bits.saturating_sub(1)), Int::power_of_two(bits / 2));
    all.extend([&top - 1, top.clone(), &top + 1, &size / &half * &half, &size / 10, &size * 7 / 8]);
    all.extend((bits <= 12).then(|| &size - 1));
    all.retain(|other| *other < size && !other.is_zero());
    let signed = all.into_iter().map(|other| if n.is_negative() { -other } else { other });
    (n.is_negative().then_some(size).into_iter())
        .chain(n.is_zero().then_some(Int::ONE))
        .chain(signed)
        .collect()
}

pub(super) struct Shrinker<'s> {
    pub(super) chain: Chain,
    pub(super) failure: Failure,
    pub(super) fails: &'s dyn Fn(&Chain) -> Option<Failure>,
    /// For the numbers. Steps are dropped however late it is.
    pub(super) deadline: Instant,
}

impl Shrinker<'_> {
    /// Takes these steps instead if they fail too. What failed on ordinary numbers stays on them, unless it was
    /// only a needless step that made them seem so.
    pub(super) fn offer(&mut self, steps: Vec<Step>) -> bool {
        let is_fair = |chain: &Chain| {
            chain.steps.len() < self.chain.steps.len() || self.chain.is_at_edge() || !chain.is_at_edge()
        };
        let found = Chain::of(steps, MOST_BITS)
            .filter(is_fair)
            .and_then(|chain| Some(((self.fails)(&chain)?, chain)));
        found.map(|found| (self.failure, self.chain) = found).is_some()
    }

    /// As `offer`, for other numbers, unless they come to the same or to more once they are fitted.
    fn renumber(&mut self, index: usize, change: impl Fn(&mut Vec<Int>)) -> bool {
        let mut steps = steps(&self.chain);
        change(&mut steps[index].numbers);
        let cost = |chain: &Chain| {
            let numbers = &chain.steps[index].step.numbers;
            (
                numbers.iter().filter(|n| *n <= &Int::ZERO).count(),
                numbers.iter().fold(Int::ZERO, |sum, n| sum + n.abs()),
            )
        };
        Instant::now() < self.deadline
            && Chain::of(steps.clone(), MOST_BITS).is_some_and(|chain| cost(&chain) < cost(&self.chain))
            && self.offer(steps)
    }

    pub(super) fn run(mut self) -> (Chain, Failure) {
        let mut is_moving = true;
        while is_moving {
            is_moving = false;
            for index in (0..self.chain.steps.len()).rev() {
                is_moving |= self.chain.steps.len() > 1 && self.offer(without(steps(&self.chain), index));
            }
            for index in 0..self.chain.steps.len() {
                let Step { form, links, .. } = self.chain.steps[index].step.clone();
                for (place, link) in links.into_iter().enumerate() {
                    let Link::Same(origin) = link else { continue };
                    let mut apart = steps(&self.chain);
                    apart[index].links[place] = Link::Equal(origin);
                    is_moving |= self.offer(apart);
                }
                // Operands that are related often stay so when they lose the same bits.
                let longest = self.chain.steps[index].step.numbers.iter().map(Int::bits).max().unwrap_or(0);
                for unit in [longest / 2, longest / 8, 1].map(Int::power_of_two) {
                    let halve = |numbers: &mut Vec<Int>| {
                        numbers
                            .iter_mut()
                            .zip(form.meaning.numbers())
                            .filter(|(_, role)| *role != Role::Count)
                            .for_each(|(n, _)| *n = &*n / &unit)
                    };
                    is_moving |= self.renumber(index, halve);
                }
                for part in 0..form.meaning.count() {
                    let candidates = simpler(&self.chain.steps[index].step.numbers[part]);
                    is_moving |= candidates
                        .into_iter()
                        .any(|n| self.renumber(index, |numbers| numbers[part] = n.clone()));
                }
            }
        }
        (self.chain, self.failure)
    }
}
