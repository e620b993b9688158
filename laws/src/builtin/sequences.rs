//! The rotations and reversals of `core` and of the standard library.

use std::collections::VecDeque;
use std::mem;

use porism_core::sequence::{Counted, Forward, List};
use porism_core::{reverse, rotate};

use crate::sequence::{
    Findings, Reversal, ReversalCost, Rotation, RotationCost, Token, reversal, rotation,
    rotation_with_middle, wrapped_deque,
};
use crate::{Operations, Subject};

type Item = Token<4>;

/// Lends `n` spare items. They are forgotten afterwards, since their drops are not the subject's.
fn with_spare<R>(n: usize, work: impl FnOnce(&mut [Item]) -> R) -> R {
    let mut buffer: Vec<Item> = (0..n).map(Token::new).collect();
    let result = work(&mut buffer);
    buffer.into_iter().for_each(mem::forget);
    result
}

/// Lends the items as a deque that wraps round its storage, at a place and with spare room that vary with `salt`.
fn as_deque<T, R>(items: &mut Vec<T>, salt: usize, work: impl FnOnce(&mut VecDeque<T>) -> R) -> R {
    let n = items.len();
    let mut deque =
        wrapped_deque(mem::take(items), (7 * salt + n / 3) % (n + 1), [0, 1, n / 2][(n + salt) % 3]);
    let result = work(&mut deque);
    items.extend(deque);
    result
}

fn as_list<T, R>(items: &mut Vec<T>, work: impl FnOnce(&mut List<T>) -> R) -> R {
    let mut list = items.drain(..).collect();
    let result = work(&mut list);
    items.extend(list);
    result
}

/// Counts the moves of a rotation by k.
fn rotating<S: Forward + ?Sized>(
    sequence: &mut S,
    k: usize,
    rotate: impl FnOnce(&mut Counted<'_, S>, S::Cursor) -> S::Cursor,
) -> Findings {
    let middle = sequence.cursor(k);
    let mut counted = Counted::new(sequence);
    let new_middle = rotate(&mut counted, middle);
    Findings { cost: Some(counted.cost()), new_middle: Some(sequence.index_of(&new_middle)) }
}

/// Counts the moves of a reversal.
fn reversing<S: ?Sized>(sequence: &mut S, reverse: impl FnOnce(&mut Counted<'_, S>)) -> Findings {
    let mut counted = Counted::new(sequence);
    reverse(&mut counted);
    Findings { cost: Some(counted.cost()), new_middle: None }
}

/// The plain entry point, which must see the sequence itself to pick an algorithm.
fn plain_rotate<S: Forward>(sequence: &mut S, k: usize) -> Findings {
    let new_middle = rotate::rotate(sequence, sequence.cursor(k));
    Findings { cost: None, new_middle: Some(sequence.index_of(&new_middle)) }
}

fn plain_reverse<S: Forward>(sequence: &mut S) -> Findings {
    reverse::reverse(sequence);
    Findings::default()
}

type Variant<C> = (&'static str, Option<C>, fn(&mut Vec<Item>, usize) -> Findings);

const ROTATIONS: [Variant<RotationCost>; 9] = [
    ("gries_mills Vec", Some(RotationCost::BlockSwaps), |items, k| {
        rotating(items, k, |s, at| rotate::gries_mills(s, at))
    }),
    ("gries_mills List", Some(RotationCost::BlockSwaps), |items, k| {
        as_list(items, |list| rotating(list, k, |s, at| rotate::gries_mills(s, at)))
    }),
    ("forward List", Some(RotationCost::BlockSwaps), |items, k| {
        as_list(items, |list| rotating(list, k, |s, at| rotate::forward(s, at)))
    }),
    ("with_buffer List", Some(RotationCost::Buffer), |items, k| {
        with_spare(k + k % 2, |buffer| {
            as_list(items, |list| rotating(list, k, |s, at| rotate::with_buffer(s, at, buffer)))
        })
    }),
    ("three_reversals Vec", Some(RotationCost::ThreeReversals), |items, k| {
        rotating(items, k, |s, at| rotate::three_reversals(s, at))
    }),
    ("cycles Vec", Some(RotationCost::Cycles), |items, k| rotating(items, k, |s, at| rotate::cycles(s, at))),
    ("cycles VecDeque", Some(RotationCost::Cycles), |items, k| {
        as_deque(items, k, |deque| rotating(deque, k, |s, at| rotate::cycles(s, at)))
    }),
    ("rotate VecDeque", None, |items, k| as_deque(items, k, |deque| plain_rotate(deque, k))),
    ("rotate List", None, |items, k| as_list(items, |list| plain_rotate(list, k))),
];

const REVERSALS: [Variant<ReversalCost>; 8] = [
    ("two_ended Vec", Some(ReversalCost::TwoEnded), |items, _| reversing(items, |s| reverse::two_ended(s))),
    ("counted VecDeque", Some(ReversalCost::TwoEnded), |items, salt| {
        as_deque(items, salt, |deque| reversing(deque, |s| reverse::counted(s)))
    }),
    ("forward List", Some(ReversalCost::Forward), |items, _| {
        as_list(items, |list| reversing(list, |s| reverse::forward(s)))
    }),
    ("with_buffer List", Some(ReversalCost::Buffer), |items, extra| {
        with_spare(items.len() + extra % 2, |buffer| {
            as_list(items, |list| reversing(list, |s| reverse::with_buffer(s, buffer)))
        })
    }),
    ("adaptive List", None, |items, size| {
        with_spare(size, |buffer| as_list(items, |list| reversing(list, |s| reverse::adaptive(s, buffer))))
    }),
    ("reverse Vec", None, |items, _| plain_reverse(items)),
    ("reverse VecDeque", None, |items, salt| as_deque(items, salt, plain_reverse)),
    ("reverse List", None, |items, _| as_list(items, plain_reverse)),
];

/// The functions that copy memory, and so may pick their method by the size of an item.
fn by_size<const BYTES: usize>() -> [Subject; 6] {
    let name = |function: &str| format!("{function} {BYTES} bytes");
    let on_deque = |function, rotate: fn(&mut VecDeque<Token<BYTES>>, usize)| {
        Rotation::subject(name(function), None, move |items, k| {
            as_deque(items, k, |deque| rotate(deque, k));
            Findings::default()
        })
    };
    [
        rotation_with_middle(name("core rotate::rotate slice"), rotate::rotate::<[Token<BYTES>]>),
        rotation(name("std slice::rotate_left"), <[Token<BYTES>]>::rotate_left),
        rotation(name("std slice::rotate_right"), |items: &mut [Token<BYTES>], k| {
            items.rotate_right(items.len() - k)
        }),
        on_deque("std VecDeque::rotate_left", VecDeque::rotate_left),
        on_deque("std VecDeque::rotate_right", |deque, k| deque.rotate_right(deque.len() - k)),
        reversal(name("std slice::reverse"), <[Token<BYTES>]>::reverse),
    ]
}

/// Adds `core`'s plain rotation and reversal, as the protocol's operations.
pub(super) fn with_core<T: 'static>(operations: Operations<T>) -> Operations<T> {
    let rotated = |k, mut items: Vec<T>| {
        _ = rotate::rotate(&mut items, k);
        items
    };
    operations.rotate(rotated).reverse(|mut items| {
        reverse::reverse(&mut items);
        items
    })
}

pub(super) fn subjects() -> Vec<Subject> {
    let rotations =
        ROTATIONS.map(|(name, cost, run)| Rotation::subject(format!("core rotate::{name}"), cost, run));
    let reversals =
        REVERSALS.map(|(name, cost, run)| Reversal::subject(format!("core reverse::{name}"), cost, run));
    // The standard library changes its method above 32 bytes, and above 256 has no room to buffer an item.
    let sized = [by_size::<0>(), by_size::<1>(), by_size::<8>(), by_size::<40>(), by_size::<300>()];
    let integers = with_core(Operations::<i16>::new("core sequences of i16")).into();
    rotations.into_iter().chain(reversals).chain(sized.into_iter().flatten()).chain([integers]).collect()
}
