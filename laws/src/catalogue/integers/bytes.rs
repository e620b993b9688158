//! Numbers as bytes.

use crate::inputs::recipes::binary;
use crate::operation::{Answer, Op, Request};
use crate::prelude::*;
use crate::protocol::bytes::*;

/// The operations of one layout.
struct Layout {
    write: Op,
    read: Op,
    is_signed: bool,
    is_highest_first: bool,
}

static LAYOUTS: [Layout; 4] = [
    Layout { write: &TO_BYTES_BE, read: &FROM_BYTES_BE, is_signed: false, is_highest_first: true },
    Layout { write: &TO_BYTES_LE, read: &FROM_BYTES_LE, is_signed: false, is_highest_first: false },
    Layout {
        write: &TO_SIGNED_BYTES_BE,
        read: &FROM_SIGNED_BYTES_BE,
        is_signed: true,
        is_highest_first: true,
    },
    Layout {
        write: &TO_SIGNED_BYTES_LE,
        read: &FROM_SIGNED_BYTES_LE,
        is_signed: true,
        is_highest_first: false,
    },
];

impl Layout {
    /// Turns bytes from this order to the lowest first, or back.
    fn turned(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        if self.is_highest_first {
            bytes.reverse();
        }
        bytes
    }
}

fn each_layout(subject: &Calculator, op_of: fn(&Layout) -> Op, check: impl Fn(&Layout) -> Check) -> Check {
    let ops = LAYOUTS.each_ref().map(op_of);
    subject.each(&ops, |op| LAYOUTS.iter().filter(|layout| op_of(layout) == op).try_for_each(&check))
}

fn number() -> Inputs<Int> {
    integer()
        .bits(2048)
        .described("an integer, often where its sign needs one more byte")
        .shaped(binary::BYTES)
}

/// A number's bytes are its digits in base 256. In two's complement the highest counts from −128.
///
/// Source: the definition.
/// Catches: a missing byte for the sign, a byte above 127 that comes out negative, or a zero byte that is dropped.
#[law(over = number().costly(2))]
fn written(subject: &Calculator, a: &Int) -> Check {
    each_layout(
        subject,
        |layout| layout.write,
        |layout| {
            let a = if layout.is_signed { a.clone() } else { a.abs() };
            let bytes = Vec::<u8>::read(subject.ask(Request::new(layout.write, vec![a.clone()]))?)?;
            let value = Int::from_bytes(&layout.turned(bytes), layout.is_signed);
            claim!(value == a, "those bytes stand for {value}");
            Ok(())
        },
    )
}

/// Reading a number's bytes gives it back, however far they are padded.
///
/// Source: the definition.
/// Catches: a sign that is not extended to a whole limb, or bytes that straddle two limbs.
#[law(over = (number(), count(0..=17)).costly(2))]
fn read(subject: &Calculator, a: &Int, padding: usize) -> Check {
    each_layout(
        subject,
        |layout| layout.read,
        |layout| {
            let a = if layout.is_signed { a.clone() } else { a.abs() };
            let least = if layout.is_signed { a.signed_bits() } else { a.bits().max(1) }.div_ceil(8);
            let most = subject
                .offer(layout.read)
                .and_then(|offer| offer.range.bits())
                .map_or(u64::MAX, |bits| bits.div_ceil(8));
            let bytes = layout.turned(a.to_bytes((least + padding as u64).min(most).max(least)));
            subject.answers(&Request::new(layout.read, bytes.into_iter().map(Int::from).collect()))
        },
    )
}
