//! The cases that are simpler than a given one, for shrinking.

use super::seed::Seed;
use super::space::{Case, Kind, Slot, Value, case_bits};
use crate::Int;

/// Lower is simpler: shorter first, then more regular where it is too long to read, then nearer to 0.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Complexity {
    length: u64,
    irregularity: u64,
    magnitude: Int,
    negatives: usize,
    /// Among equals, the first operands are the small ones.
    order: Vec<Int>,
}

pub(crate) fn complexity(case: &[Value]) -> Complexity {
    // The steps of a strategy's shrinking make a case longer, and no more complex.
    let numbers = || case.iter().flat_map(|value| if Seed::leads(value.ints()) { &[] } else { value.ints() });
    Complexity {
        length: numbers().map(|n| n.bits() + 1).sum(),
        irregularity: numbers().filter(|n| n.bits() > 64).map(irregularity).sum(),
        magnitude: numbers().map(Int::abs).sum(),
        negatives: numbers().filter(|n| n.is_negative()).count(),
        order: numbers().map(Int::abs).collect(),
    }
}

/// How often a digit differs from the last, in binary or in decimal.
fn irregularity(n: &Int) -> u64 {
    let magnitude = n.to_bigint().into_parts().1;
    let binary = (&magnitude ^ (&magnitude >> 1_u8)).count_ones();
    if binary <= 8 || n.bits() > 20_000 {
        // A power of two reads as easily as a row of ones.
        return binary.max(2);
    }
    let digits = n.to_string().into_bytes();
    binary.min(3 * digits.windows(2).filter(|pair| pair[0] != pair[1]).count() as u64)
}

/// Simpler cases, the boldest first. They are made as they are asked for.
pub(crate) fn candidates<'a>(slots: &'a [Slot], case: &'a [Value]) -> impl Iterator<Item = Case> + 'a {
    let current = complexity(case);
    let places = move || {
        let shrinkable = (0..case.len()).filter(move |&slot| slots[slot].kind != Kind::Seed);
        shrinkable.flat_map(move |slot| (0..case[slot].ints().len()).map(move |item| (slot, item)))
    };
    let each = move |edits: fn(&Int) -> Box<dyn Iterator<Item = Int>>| {
        places().flat_map(move |(slot, item)| {
            edits(&case[slot].ints()[item]).filter_map(move |n| {
                let mut changed = case.to_vec();
                *number_mut(&mut changed[slot], item) = slots[slot].fit(n)?;
                Some(changed)
            })
        })
    };
    let edits = shorter_lists(slots, case)
        .chain(each(least))
        .chain(together(slots, case))
        .chain(each(shorter))
        .chain(each(nearer))
        .chain(swapped(slots, case))
        .chain(each(more_regular))
        .filter(move |candidate| complexity(candidate) < current);
    by_strategies(slots, case).chain(edits)
}

/// One more step of each strategy's own shrinking.
fn by_strategies<'a>(slots: &'a [Slot], case: &'a [Value]) -> impl Iterator<Item = Case> + 'a {
    slots.iter().enumerate().flat_map(move |(index, slot)| {
        let steps = case[index].ints();
        (0..slot.shrinks.as_ref().map_or(0, |shrinks| shrinks(steps))).map(move |passed_over| {
            let mut changed = case.to_vec();
            changed[index] = Value::List([steps, &[passed_over.into()]].concat());
            changed
        })
    })
}

/// The case with every number cut to its top bits, so that the longest has `bits` of them.
pub(crate) fn scaled(slots: &[Slot], case: &[Value], bits: u64) -> Option<Case> {
    let excess = case_bits(slots, case).saturating_sub(bits);
    let cut = |n: &Int| n.abs() >> if n.bits() > excess + 1 { excess } else { n.bits().saturating_sub(bits) };
    edited(slots, case, |slot| slot.kind != Kind::Seed, cut)
}

fn number_mut(value: &mut Value, item: usize) -> &mut Int {
    match value {
        Value::Int(n) => n,
        Value::List(items) => &mut items[item],
    }
}

/// n, n/2, n/4, … down to 1.
fn halvings(n: u64) -> impl Iterator<Item = u64> + Clone {
    std::iter::successors(Some(n), |n| Some(n / 2)).take_while(|&n| n > 0)
}

/// Amounts of bits to cut: whole words first, which keep the limbs in place, then others.
fn cuts(bits: u64) -> impl Iterator<Item = u64> + Clone {
    halvings(bits / 64)
        .map(|words| words * 64)
        .chain([32, 30, 28, 26, 16, 15, 8, 4, 2, 1])
        .filter(move |&cut| cut < bits)
}

fn with_sign_of(n: &Int, magnitude: Int) -> Int {
    if n.is_negative() { -magnitude } else { magnitude }
}

/// Changes the magnitude of every number in the chosen slots. One that would no longer fit stays.
fn edited(
    slots: &[Slot],
    case: &[Value],
    chosen: fn(&Slot) -> bool,
    edit: impl Fn(&Int) -> Int,
) -> Option<Case> {
    let mut changed = case.to_vec();
    for (slot, value) in slots.iter().zip(&mut changed).filter(|(slot, _)| chosen(slot)) {
        for item in 0..value.ints().len() {
            let n = number_mut(value, item);
            if let Some(fitted) = slot.fit(with_sign_of(n, edit(n))) {
                *n = fitted;
            }
        }
    }
    (changed != case).then_some(changed)
}

fn shorter_lists<'a>(slots: &'a [Slot], case: &'a [Value]) -> impl Iterator<Item = Case> + 'a {
    let lists =
        slots.iter().enumerate().filter_map(|(index, slot)| Some((index, *slot.lengths.as_ref()?.start())));
    lists.flat_map(move |(index, shortest)| {
        let items = case[index].ints();
        halvings((items.len() - shortest) as u64).flat_map(move |cut| {
            (0..=items.len() - cut as usize).step_by(cut as usize).map(move |start| {
                let mut changed = case.to_vec();
                changed[index] = Value::List([&items[..start], &items[start + cut as usize..]].concat());
                changed
            })
        })
    })
}

/// The same edit to all operands at once, which keeps what they have in common.
fn together<'a>(slots: &'a [Slot], case: &'a [Value]) -> impl Iterator<Item = Case> + 'a {
    let bits = case_bits(slots, case);
    let operands =
        slots.iter().zip(case).filter(|(slot, _)| slot.is_operand()).flat_map(|(_, value)| value.ints());
    let common = std::iter::once_with(move || operands.fold(Int::ZERO, |gcd, n| gcd.gcd(n)).max(Int::ONE));
    let decimal = halvings(bits / 23).map(|limbs| Int::from(10).pow(7 * limbs as u32));
    let divisors =
        common.chain(cuts(bits).map(Int::power_of_two)).chain(decimal).chain([10, 3].map(Int::from));
    let divided =
        divisors.filter_map(|divisor| edited(slots, case, Slot::is_operand, |n| n.abs() / &divisor));
    let hollowed = cuts(bits).filter(move |_| bits > 64).flat_map(move |cut| {
        [4, 2, 1]
            .into_iter()
            .filter_map(move |share| edited(slots, case, Slot::is_operand, |n| hollow(n, cut, share)))
    });
    let all = |slot: &Slot| slot.kind != Kind::Seed;
    let stepped = [|n: &Int| n.abs() / 2, |n: &Int| (n.abs() - 1).abs()].into_iter();
    divided.chain(hollowed).chain(stepped.filter_map(move |edit| edited(slots, case, all, edit)))
}

/// The magnitude without `cut` of its bits. They start `1/share` of the way up what would be left.
fn hollow(n: &Int, cut: u64, share: u64) -> Int {
    let Some(left) = n.bits().checked_sub(cut).filter(|&left| left > 0) else { return n.abs() };
    let start = left / share;
    (n.abs() >> (start + cut) << start) + n.low_bits(start)
}

fn swapped<'a>(slots: &'a [Slot], case: &'a [Value]) -> impl Iterator<Item = Case> + 'a {
    (1..case.len()).filter(|&i| slots[i - 1].kind == slots[i].kind && slots[i].kind != Kind::Seed).filter_map(
        |i| {
            let mut changed = case.to_vec();
            changed.swap(i - 1, i);
            (slots[i].admits(&changed[i]) && slots[i - 1].admits(&changed[i - 1])).then_some(changed)
        },
    )
}

fn least(n: &Int) -> Box<dyn Iterator<Item = Int>> {
    let top = Int::power_of_two(n.bits().saturating_sub(1));
    let round = [top.clone(), top + 1].map(|magnitude| with_sign_of(n, magnitude));
    Box::new([0, 1, -1, 2, 3].map(Int::from).into_iter().chain([n.abs()]).chain(round))
}

fn shorter(n: &Int) -> Box<dyn Iterator<Item = Int>> {
    let (n, bits) = (n.clone(), n.bits());
    let decimal = halvings(bits / 23).map(|limbs| Int::from(10).pow(7 * limbs as u32));
    let small = [3, 5, 7, 10].map(Int::from);
    let by_division: Vec<_> =
        decimal.chain(small).flat_map(|divisor| [&n / &divisor, &n % divisor]).collect();
    let by_bits = cuts(bits).flat_map(move |cut| {
        [n.abs() >> cut, hollow(&n, cut, 2), hollow(&n, cut, 1)].map(|magnitude| with_sign_of(&n, magnitude))
    });
    Box::new(by_bits.chain(by_division))
}

/// A bisection towards 0, for numbers short enough to read.
fn nearer(n: &Int) -> Box<dyn Iterator<Item = Int>> {
    let (n, bits) = (n.clone(), n.bits());
    let steps = (0..if bits <= 64 { bits } else { 0 }).rev();
    Box::new(steps.map(move |place| with_sign_of(&n, n.abs() - Int::power_of_two(place))))
}

/// Stretches of bits made all zeros or all ones, ever shorter.
fn more_regular(n: &Int) -> Box<dyn Iterator<Item = Int>> {
    let (n, below_top) = (n.clone(), n.bits().saturating_sub(1));
    let stretches = halvings(below_top).filter(move |_| below_top >= 64).take(8);
    let stretches = stretches.flat_map(move |length| {
        (0..below_top).step_by(length as usize).map(move |start| (start, below_top.min(start + length)))
    });
    Box::new(stretches.flat_map(move |(start, end)| {
        let zeros = (n.abs() >> end << end) + n.low_bits(start);
        let ones = &zeros + Int::power_of_two(end) - Int::power_of_two(start);
        [zeros, ones].map(|magnitude| with_sign_of(&n, magnitude))
    }))
}
