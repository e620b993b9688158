//! Chains to try: a first step on the laws' own hard inputs, then steps on its results, then looks at them.

use std::collections::HashMap;
use std::sync::Arc;

use porism_laws::__private::{Op, Operation, Range, Samples};
use porism_laws::Int;

use super::chain::{Chain, Link, Origin, Register, Step};
use super::dice::Dice;
use super::form::Form;
use super::meaning::{Gives, Role};
use super::probes::variants;

/// A conversion takes the inputs of all of these.
const CONVERSIONS: [&str; 4] = ["neg", "to_bytes_be", "to_radix", "to_f64"];

const LIMBS: [u64; 7] = [24, 26, 28, 30, 32, 32, 64];

const POOL: usize = 64;

pub(super) struct Cases<'c> {
    forms: &'c [Arc<Form>],
    is_interpreted: bool,
    seed: u64,
    pub(super) dice: Dice,
    samples: HashMap<(&'static str, String), Samples>,
    /// Short numbers that were drawn lately, for the later steps of a chain.
    pool: Vec<Int>,
}

impl<'c> Cases<'c> {
    pub(super) fn new(forms: &'c [Arc<Form>], is_interpreted: bool, seed: u64) -> Self {
        let pool = (0..POOL).map(|n| Int::from(n % 9)).collect();
        Self { forms, is_interpreted, seed, dice: Dice::new(seed), samples: HashMap::new(), pool }
    }

    /// The numbers of one request that the laws make. Without a size, one of those that they list.
    fn sample(&mut self, op: Op, range: &Range, bits: Option<u64>) -> Option<Vec<Int>> {
        let seed = self.seed;
        let samples =
            self.samples.entry((op.name, range.to_string())).or_insert_with(|| Samples::new(op, range, seed));
        let mut requests = bits.map_or_else(Vec::new, |bits| samples.of_size(bits));
        if bits.is_none() {
            requests = samples.listed();
        }
        let numbers = (!requests.is_empty())
            .then(|| requests.swap_remove(self.dice.below(requests.len() as u64) as usize))?
            .arguments;
        for n in numbers.iter().filter(|n| n.bits() <= 400) {
            self.pool[self.dice.below(POOL as u64) as usize] = n.clone();
        }
        Some(numbers)
    }

    /// A number for a place that no sample fills, beside an operand of that size.
    fn filler(&mut self, role: Role, beside: u64) -> Int {
        match (role, self.dice.below(4)) {
            (Role::Count, 0) => (beside + self.dice.below(70)).saturating_sub(20).into(),
            (Role::Count, _) => {
                let most = self.dice.pick(&[4, 37, 130]);
                self.dice.below(most).into()
            }
            (_, 0) => Int::from(self.dice.below(7)) - 2,
            _ => self.dice.pick(&self.pool),
        }
    }

    /// A chain of one step, no heavier than `most` bits.
    pub(super) fn start(&mut self, form: &Arc<Form>, bits: Option<u64>, most: u64) -> Option<Chain> {
        let meaning = form.meaning;
        let op = if meaning.name == "value" {
            Operation::named(self.dice.pick(&CONVERSIONS))?
        } else {
            meaning.op
        };
        let first = form.slots.iter().find(|slot| slot.parts[0] == 0)?;
        let range = if meaning.gives == Gives::Conversion {
            first.range.intersection(&form.range)
        } else {
            form.range.clone()
        };
        let mut drawn = self
            .sample(op, &range, bits)
            .or_else(|| self.sample(Operation::named("mul")?, &range, bits))?
            .into_iter();
        let mut numbers: Vec<_> =
            meaning.numbers().map(|role| drawn.next().unwrap_or_else(|| self.filler(role, 0))).collect();
        // The usual bases have code of their own.
        if meaning.name == "numeral" && self.dice.one_in(2) {
            numbers[1] = self.dice.pick(&[2, 8, 10, 16, 16, 16]).into();
        }
        let mut links = vec![Link::Fresh; form.slots.len()];
        let slot = &form.slots[self.dice.below(form.slots.len() as u64) as usize];
        match if meaning.gives == Gives::Real && self.dice.one_in(2) { 8 } else { self.dice.below(16) } {
            0 | 1 if slot.role != Role::Count => numbers[slot.parts[0]] = -&numbers[slot.parts[0]],
            2 => numbers[slot.parts[0]] = self.filler(slot.role, numbers[0].bits()),
            3 => {
                numbers[slot.parts[0]] =
                    self.dice.pick(&[&slot.range.min, &slot.range.max]).clone().unwrap_or(Int::ZERO)
            }
            // Whole limbs, full or empty, and counts of whole limbs.
            11 | 12 if !meaning.may_search() => {
                let limb = self.dice.pick(&LIMBS);
                for (role, n) in meaning.numbers().zip(&mut numbers) {
                    let (bits, nudge) = (limb * (1 + self.dice.below(3)), self.dice.pick(&[-1, -1, 0, 0, 1]));
                    let sign = if role == Role::Modulus || self.dice.one_in(2) { 1 } else { -1 };
                    *n = match role {
                        Role::Count if meaning.gives == Gives::Conversion || meaning.op.may_search => {
                            continue;
                        }
                        Role::Count => Int::from(bits) + nudge * self.dice.pick(&[0, 0, 1]),
                        _ => (Int::power_of_two(bits) + nudge) * sign,
                    };
                }
            }
            13..=15 if meaning.name.starts_with("cbrt") => {
                let root = &numbers[0] / Int::power_of_two(numbers[0].bits() * 2 / 3);
                numbers[0] = root.pow(3) + self.dice.pick(&[-1, 0, 1]);
            }
            // Round numbers of the same lengths, whose inner limbs are all empty or all full.
            roll @ 13..=15 if !meaning.may_search() && (roll == 13 || bits > Some(200)) => {
                let (base, digits_per_bit) = self.dice.pick(&[(2, 1.0), (10, 0.301)]);
                for (_, n) in meaning.numbers().zip(&mut numbers).filter(|(role, _)| *role != Role::Count) {
                    let round =
                        Int::from(base).pow((n.bits().saturating_sub(3) as f64 * digits_per_bit) as u32);
                    *n = round * self.dice.pick(&[1, 1, 3, 7]) + self.dice.pick(&[-1, 0, 0, 0, 1]);
                }
            }
            // Few digits, often just short of a round number, then many zeros, then perhaps a last one.
            8..=10
                if slot.role == Role::Operand && slot.carrier.kind().is_some_and(|kind| kind.is_decimal) =>
            {
                let zeros = self.dice.below(1 + most.min(slot.range.bits().unwrap_or(2400)) * 3 / 10) as u32;
                let below_round = self.dice.pick(&[10, 20, 50, 100]) - 1;
                let digits = if self.dice.one_in(2) { below_round } else { 1 + self.dice.below(99) };
                let n = &mut numbers[slot.parts[0]];
                *n = Int::from(digits) * Int::from(10).pow(zeros) + self.dice.pick(&[-1, 0, 1, 1]);
            }
            roll @ 4..=7
                if form.slots.len() > 1
                    && form.slots[0].carrier == form.slots[1].carrier
                    && form.slots[0].carrier.kind().is_some() =>
            {
                let origin = Origin { step: 0, place: 0, is_output: false };
                let may_alias = roll > 4 && (self.is_interpreted || !form.is_in_place(0)) && !form.spoils;
                links[1] = if may_alias { Link::Same(origin) } else { Link::Equal(origin) };
            }
            _ => {}
        }
        variants(numbers).find_map(|numbers| {
            Chain::of([Step { form: Arc::clone(form), numbers, links: links.clone() }], most)
        })
    }

    /// Adds a few steps, and a few looks at what they made. `is_sound` tells the steps with no known fault.
    pub(super) fn extend(&mut self, mut chain: Chain, is_sound: &dyn Fn(&Chain) -> bool) -> Chain {
        let first = &chain.steps[0].step.form;
        let (steps, looks) = match chain.weight() {
            _ if !first.makes_objects() => (0, 0),
            0..=2000 => (self.dice.pick(&[0, 0, 1, 1, 2, 4]), 2),
            _ => (self.dice.below(2), 2),
        };
        for turn in 0..steps + looks {
            for _ in 0..4 {
                let Some(step) = self.next(&chain, turn >= steps) else { break };
                let mut longer = chain.clone();
                if longer.push(step, (2 * chain.weight()).max(600)).is_some() && is_sound(&longer) {
                    chain = longer;
                    break;
                }
            }
        }
        chain
    }

    fn next(&mut self, chain: &Chain, is_look: bool) -> Option<Step> {
        let made = chain.steps.iter().rev().find(|planned| planned.step.form.makes_objects())?;
        let changed = |register: &&Register| {
            made.step.links[0] == Link::Same(register.origin)
                || chain.steps[register.origin.step].call == made.call && register.origin.place == 0
        };
        let latest = if made.step.form.is_in_place(0) {
            chain.registers.iter().rfind(changed)
        } else {
            chain.registers.iter().rfind(|register| register.origin.is_output)
        }?;
        let is_long = chain.weight() > 2000;
        let takes = |form: &&Arc<Form>| {
            let is_cheap = !form.meaning.may_search()
                && (!is_long
                    || ["add", "sub", "mul", "cmp", "eq", "lt", "bit_length"].contains(&form.meaning.name));
            form.makes_objects() != is_look
                && is_cheap
                && form.slots.iter().any(|slot| slot.carrier.kind() == Some(&latest.kind))
        };
        let form =
            (0..40).map(|_| &self.forms[self.dice.below(self.forms.len() as u64) as usize]).find(takes)?;
        let beside = latest.parts[0].bits();
        let numbers = form.meaning.numbers().map(|role| self.filler(role, beside)).collect();
        let mut step = Step::fresh(form, numbers);
        let fitting: Vec<_> = (0..form.slots.len())
            .filter(|&place| form.slots[place].carrier.kind() == Some(&latest.kind))
            .collect();
        let chosen = self.dice.pick(&fitting);
        for place in (0..form.slots.len()).filter(|&place| form.slots[place].role != Role::Count) {
            let other =
                self.dice.pick(&chain.registers.iter().map(|register| register.origin).collect::<Vec<_>>());
            let may_share =
                fitting.contains(&place) && (self.is_interpreted || !form.is_in_place(0)) && !form.spoils;
            step.links[place] = match self.dice.below(4) {
                _ if place == chosen => Link::Same(latest.origin),
                0 if may_share => Link::Same(other),
                1 | 2 if is_look && form.slots[place].role == form.slots[chosen].role => {
                    Link::Equal(latest.origin)
                }
                _ => Link::Fresh,
            };
        }
        step.links[chosen] = Link::Same(latest.origin);
        Some(step)
    }
}
