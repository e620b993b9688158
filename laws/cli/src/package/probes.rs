//! Easy calls, by which a door shows what it means.

use std::collections::BTreeMap;

use porism_laws::Int;

use super::dice::Dice;
use super::form::{Carrier, Form};
use super::meaning::{Expected, Gives, Role, Traits};
use super::plain::Plain;

/// With primes, squares and repeated factors early on, which tell neighbouring conventions apart.
const OPERANDS: [i32; 20] = [12, 7, 100, 25, 37, 3, 64, 21, 11, 49, 90, 5, 2, 1, 4, 6, 9, 16, 8, 120];

/// Of several bytes and digits, none with its top bit set.
const CONVERTED: [i32; 10] = [12, 0x1234, 100, 0x01_0203, 0x7f01, 27, 0x0a0b, 1, 0x0102, 0x0405];
const COUNTS: [i32; 10] = [3, 2, 5, 1, 4, 7, 6, 11, 8, 13];
const BASES: [i32; 6] = [2, 16, 10, 8, 36, 7];
const PRIMES: [i32; 6] = [101, 13, 37, 103, 23, 127];
const OTHER_MODULI: [i32; 11] = [15, 12, 91, 100, 45, 64, 77, 26, 1, 121, 2];

const WANTED: usize = 12;
const EACH: usize = 8;

/// The numbers, or else numbers made from them that an exact division or root can be asked.
pub(super) fn variants(numbers: Vec<Int>) -> impl Iterator<Item = Vec<Int>> {
    let mut product = numbers.clone();
    product[0] = &numbers[0] * &numbers[1.min(numbers.len() - 1)];
    let natural = numbers.iter().map(Int::abs).collect();
    [numbers, product, natural].into_iter()
}

fn draw(form: &Form, turn: usize, dice: &mut Dice, is_wild: bool) -> Vec<Int> {
    let gives = form.meaning.gives;
    let mut numbers: Vec<Int> = Vec::new();
    for (place, role) in form.meaning.numbers().enumerate() {
        let pool: &[i32] = match role {
            Role::Count if gives == Gives::Conversion => &BASES,
            Role::Count if form.meaning.roles.len() > 1 => &COUNTS,
            Role::Count => &[5, 7, 10, 3, 12, 4, 6, 2, 9, 1, 8, 11],
            Role::Modulus if is_wild && dice.one_in(2) => &OTHER_MODULI,
            Role::Modulus => &PRIMES,
            _ if gives == Gives::Conversion && form.range.bits().is_none_or(|bits| bits > 8) => &CONVERTED,
            _ if form.meaning.name == "byte_length" => &CONVERTED,
            _ => &OPERANDS,
        };
        let mut n = Int::from(if place == 0 { pool[turn % pool.len()] } else { dice.pick(pool) });
        let is_signed = !matches!(role, Role::Count | Role::Modulus);
        match dice.below(12) {
            0 if place > 0 && is_signed && matches!(gives, Gives::Truth | Gives::Sign) => {
                n = numbers[0].clone()
            }
            1..=3 if is_wild && is_signed => n = -n,
            4 if is_wild && role != Role::Modulus => n = Int::ZERO,
            5..=8 if is_wild => n = wide(form, role, dice).unwrap_or(n),
            _ => {}
        }
        let top = form.range.max.as_ref().filter(|_| form.meaning.is_of_words && place == 0 && turn % 2 == 1);
        numbers.push(top.map_or(n.clone(), |top| top - n));
    }
    // Operands that are large for their modulus show whether it is heeded.
    if let Some(modulus) = form
        .meaning
        .numbers()
        .position(|role| role == Role::Modulus)
        .filter(|&place| place > 0 && turn % 2 == 1)
    {
        numbers[0] = &numbers[modulus] - Int::from(1 + dice.below(4));
    }
    // Equal fractions, and equal operands of a comparison, are too rare to leave to chance.
    if matches!(gives, Gives::Truth | Gives::Sign)
        && form.meaning.roles.len() == 2
        && form.meaning.roles[0] == form.meaning.roles[1]
        && turn % 3 == 2
    {
        let parts = form.meaning.parts();
        parts[0].iter().zip(&parts[1]).for_each(|(&from, &to)| numbers[to] = numbers[from].clone());
    }
    numbers
}

/// A number that shows a convention of size: at the end of a type, with a top bit, or between two doubles.
fn wide(form: &Form, role: Role, dice: &mut Dice) -> Option<Int> {
    let is_float =
        form.meaning.gives == Gives::Float || form.slots[0].carrier == Carrier::Plain(Plain::Float);
    match (role, form.range.bits()) {
        (Role::Count, Some(bits)) if form.meaning.has_width() => Some((bits + dice.below(5) - 2).into()),
        (Role::Operand, _) if is_float && dice.one_in(4) => Some(Int::power_of_two(1024 + dice.below(9))),
        (Role::Operand, _) if is_float => {
            Some(Int::power_of_two(54 + dice.below(2)) + Int::from(dice.below(16)))
        }
        (Role::Operand, _) if form.meaning.gives == Gives::Conversion => {
            let long = if form.slots[0].range.bits().is_none() { 0x1234_5678_9abc_def0_1234 } else { 129 };
            Some(dice.pick(&[200_i128, 0x80ff, 0xfe01, 0x01f0, -long, -long - 1]).into())
        }
        (Role::Operand, Some(_)) if form.kind.is_some() => {
            Some(form.range.max.as_ref()? - Int::from(dice.below(3)))
        }
        _ => None,
    }
}

fn candidates(
    form: &Form,
    is_wild: bool,
    count: usize,
) -> impl Iterator<Item = (Vec<Int>, Expected, Traits)> {
    let mut dice = Dice::new(7);
    (0..count).filter_map(move |turn| {
        variants(draw(form, turn, &mut dice, is_wild)).find_map(|numbers| {
            let numbers = form.fit(numbers);
            let question = form.question(&numbers, 2000)?;
            Some((numbers, question.expected, question.traits))
        })
    })
}

/// Calls with nothing unusual about them, and with different answers. Empty if there are too few.
pub(super) fn plainest(form: &Form) -> Vec<Vec<Int>> {
    let meaning = form.meaning;
    let is_of_signs = meaning.roles.len() == 1
        && meaning.is_strict
        && (meaning.name == "abs" || matches!(meaning.gives, Gives::Truth | Gives::Sign));
    for allowed in [if is_of_signs { Traits::SIGNS } else { Traits::NONE }, Traits::OVERFLOW] {
        let mut chosen: Vec<(Vec<Int>, Expected)> = Vec::new();
        for (numbers, expected, traits) in candidates(form, is_of_signs, 200) {
            let alike =
                chosen.iter().filter(|(_, other)| *other == expected && expected != Expected::Open).count();
            if allowed.includes(traits)
                && alike < WANTED / 2
                && chosen.iter().all(|(other, _)| *other != numbers)
            {
                chosen.push((numbers, expected));
            }
            if chosen.len() == WANTED {
                break;
            }
        }
        if chosen.len() >= 5
            && chosen.iter().any(|(_, expected)| *expected != chosen[0].1 || *expected == Expected::Open)
        {
            return chosen.into_iter().map(|(numbers, _)| numbers).collect();
        }
    }
    Vec::new()
}

/// Calls by what is unusual about them, the least unusual first.
pub(super) fn unusual(form: &Form) -> Vec<(Traits, Vec<Vec<Int>>)> {
    let mut groups: BTreeMap<Traits, Vec<Vec<Int>>> = BTreeMap::new();
    for (numbers, _, traits) in candidates(form, true, 80 * form.meaning.count()) {
        let group = groups.entry(traits).or_default();
        if group.len() < EACH && !group.contains(&numbers) {
            group.push(numbers);
        }
    }
    let mut groups: Vec<_> = groups.into_iter().collect();
    groups.sort_by_key(|(traits, _)| traits.count());
    groups
}
