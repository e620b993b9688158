//! Numbers at the seams of two's complement, of bytes, of floats and of a fixed width.

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// Two numbers to combine bit by bit.
pub(crate) const PAIRS: &[Recipe] = &[at_limb_ends, complementary, complementary, one_shorter];
/// A number and a place in it.
pub(crate) const PLACES: &[Recipe] = &[past_the_length, past_the_length, at_the_lowest_one];
pub(crate) const BYTES: &[Recipe] = &[at_a_sign_bit, at_a_sign_bit, zeros_below];
pub(crate) const FLOATS: &[Recipe] = &[beside_a_tie, beside_a_tie, beside_a_tie, greatest_float];
/// Two numbers whose sum, difference or product barely fits the size, or barely does not.
pub(crate) const OVERFLOWS: &[Recipe] = &[sum_at_the_end, product_at_the_end, product_at_the_end, lost_limbs];
/// A number, and a shift that barely loses a bit or barely does not.
pub(crate) const SHIFTS: &[Recipe] = &[shift_to_the_end, at_the_lowest_one, shift_by_the_width];

fn signed(dice: &mut Dice, n: Int) -> Int {
    if dice.one_in(2) { -n } else { n }
}

/// A whole number of limbs, in bits, within the size.
fn whole_limbs(dice: &mut Dice) -> u64 {
    let limb = dice.limb.bits().min(dice.size);
    dice.scaled(1, dice.size / limb) * limb
}

fn nudged(dice: &mut Dice, place: u64) -> Int {
    place.saturating_add_signed(dice.nudge().into()).into()
}

/// Negating such a number carries through every limb, or into a new one.
fn at_a_limb_end(dice: &mut Dice) -> Int {
    let multiple = if dice.one_in(4) { dice.up_to(8) } else { Int::ONE };
    let n = (multiple << whole_limbs(dice)) + dice.nudge();
    signed(dice, n)
}

fn at_limb_ends(dice: &mut Dice) -> Vec<Int> {
    vec![at_a_limb_end(dice), at_a_limb_end(dice)]
}

/// Between them they fill whole limbs, so the result is 0, −1 or minus a power that is a limb longer than either.
fn complementary(dice: &mut Dice) -> Vec<Int> {
    let bits = whole_limbs(dice);
    let part = dice.up_to(bits);
    let pair = [Int::power_of_two(bits) - 1 - &part, part];
    pair.map(|n| if dice.one_in(3) { n } else { -n - 1 }).into()
}

/// The shorter one's sign must be extended over the limbs that it lacks.
fn one_shorter(dice: &mut Dice) -> Vec<Int> {
    let (long, short) = (dice.number(dice.size), dice.up_to(dice.size / 2));
    let (long, short) = (signed(dice, long), if dice.one_in(2) { at_a_limb_end(dice) } else { -short });
    if dice.one_in(2) { vec![long, short] } else { vec![short, long] }
}

fn past_the_length(dice: &mut Dice) -> Vec<Int> {
    let n = dice.number(dice.size);
    let (limb, end) = (dice.limb.bits(), n.bits().next_multiple_of(dice.limb.bits()));
    let further = end + dice.below(2 * limb);
    let place = dice.pick(&[n.bits(), end, end + limb, further]);
    vec![signed(dice, n), nudged(dice, place)]
}

/// A negative number's bits are flipped above its lowest 1, and not below.
fn at_the_lowest_one(dice: &mut Dice) -> Vec<Int> {
    let zeros = if dice.one_in(2) { whole_limbs(dice) } else { dice.part_of(dice.size) };
    let n = dice.up_to(dice.size - zeros) << zeros;
    let place = if dice.one_in(4) { dice.below(dice.size) } else { n.twos() };
    vec![signed(dice, n), nudged(dice, place)]
}

/// Where a signed number needs one more byte, or an unsigned one does.
fn at_a_sign_bit(dice: &mut Dice) -> Vec<Int> {
    let bits = dice.size.next_multiple_of(8) - dice.pick(&[1, 1, 8]);
    let tail = if dice.one_in(3) { dice.up_to(bits) } else { dice.nudge().into() };
    vec![signed(dice, Int::power_of_two(bits) + tail)]
}

fn zeros_below(dice: &mut Dice) -> Vec<Int> {
    let zeros = dice.part_of(dice.size) / 8 * 8;
    let n = dice.positive(dice.size - zeros) << zeros;
    vec![signed(dice, n)]
}

/// Halfway between two floats, or off that by one bit at any distance below.
fn tie(dice: &mut Dice, mantissa: Int, dropped: u64) -> Vec<Int> {
    let place = if dice.one_in(2) { dice.below(dropped) } else { dropped - dice.scaled(1, dropped) };
    let far = Int::power_of_two(if dice.one_in(4) { 0 } else { place }) * dice.pick(&[0, 1, 1, 1, -1]);
    // A conversion gathers what it drops in the last bit of its leading word, which may be set already.
    let gathering = (mantissa.bits() + dropped).checked_sub(64).filter(|_| dice.one_in(6));
    vec![((mantissa * 2 + 1) << (dropped - 1)) + far + gathering.map_or(Int::ZERO, Int::power_of_two)]
}

fn beside_a_tie(dice: &mut Dice) -> Vec<Int> {
    let precision = if dice.size > 54 { dice.pick(&[53, 53, 53, 24]) } else { 24 };
    let mantissa = Int::power_of_two(precision - 1) + dice.number(precision - 1);
    tie(dice, mantissa, dice.size.saturating_sub(precision).max(1))
}

/// The tie above it rounds to infinity.
fn greatest_float(dice: &mut Dice) -> Vec<Int> {
    let (precision, bits) = dice.pick(&[(53, 1024), (53, 1024), (24, 128)]);
    let mantissa = Int::power_of_two(precision) - dice.pick(&[1, 1, 2]);
    tie(dice, mantissa, bits - precision)
}

/// Just past the greatest number of this size, signed or not.
fn end(dice: &mut Dice) -> Int {
    Int::power_of_two(dice.size - dice.below(2))
}

fn sum_at_the_end(dice: &mut Dice) -> Vec<Int> {
    let part = dice.up_to(dice.size);
    let rest = end(dice) - &part + dice.nudge();
    vec![part, rest.abs()]
}

fn product_at_the_end(dice: &mut Dice) -> Vec<Int> {
    let factor = dice.up_to(dice.size);
    vec![(end(dice) / &factor + dice.nudge()).abs(), factor]
}

/// The excess lies only in partial products that a wrapping product never forms.
fn lost_limbs(dice: &mut Dice) -> Vec<Int> {
    [(); 2]
        .map(|()| (dice.up_to(4) << dice.below(dice.size.saturating_sub(4))) + i32::from(dice.one_in(3)))
        .into()
}

fn shift_to_the_end(dice: &mut Dice) -> Vec<Int> {
    let n = dice.up_to(dice.size);
    let room = dice.size - n.bits().min(dice.size);
    vec![n, nudged(dice, room)]
}

fn shift_by_the_width(dice: &mut Dice) -> Vec<Int> {
    let places = dice.size * dice.pick(&[1, 1, 1, 2, 4]);
    vec![dice.up_to(dice.size), nudged(dice, places)]
}
