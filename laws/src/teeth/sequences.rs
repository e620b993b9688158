//! Rotations and reversals that are wrong on purpose.

use porism_core::sequence::Forward;
use porism_core::{reverse, rotate};

use super::judge::assert_breaks;
use crate::sequence::{
    ReversalCost, RotationCost, Token, counted_reversal, counted_rotation, reversal, rotation,
    rotation_with_middle,
};
use crate::{Audit, Operations, Subject, Verdict};

fn one_too_far<T>(items: &mut [T], k: usize) {
    items.rotate_left((k + 1) % items.len().max(1));
}

/// Right when gcd(n, k) = 1.
fn first_cycle_only<T>(items: &mut [T], k: usize) {
    let (n, mut at) = (items.len(), 0);
    while n > 0 && !(at + k).is_multiple_of(n) {
        items.swap(at, (at + k) % n);
        at = (at + k) % n;
    }
}

/// Stands for a raw copy whose source is dropped as well.
fn drop_a_copy(items: &[Token<4>]) {
    drop(items.first().and_then(Token::read).map(Token::<4>::new));
}

pub(super) fn subjects() -> Vec<Subject> {
    vec![
        rotation("one too far", one_too_far::<u32>),
        rotation("the first cycle only", first_cycle_only::<u32>),
        rotation_with_middle("the old middle", |items: &mut [u32], k| {
            items.rotate_left(k);
            k
        }),
        rotation("a rotation that drops a copy", |items, k| {
            drop_a_copy(items);
            items.rotate_left(k);
        }),
        counted_rotation("reversals as blocks", RotationCost::BlockSwaps, |s, k| {
            rotate::three_reversals(s, k)
        }),
        counted_rotation("swaps as cycles", RotationCost::Cycles, |s, k| rotate::forward(s, k)),
        counted_rotation("blocks as reversals", RotationCost::ThreeReversals, |s, k| {
            rotate::gries_mills(s, k)
        }),
        counted_rotation("blocks as a buffer", RotationCost::Buffer, |s, k| rotate::gries_mills(s, k)),
        reversal("overwrites as it goes", |items: &mut [u32]| {
            (0..items.len()).for_each(|i| items[i] = items[items.len() - 1 - i]);
        }),
        reversal("a reversal that drops a copy", |items| {
            drop_a_copy(items);
            items.reverse();
        }),
        counted_reversal("halves as two ends", ReversalCost::TwoEnded, |s| reverse::forward(s)),
    ]
}

#[test]
fn the_laws_of_position_reach_a_calculator_whatever_its_range() {
    for range in ["i8", "5..=6", "-9..=-3", "..=-1", "positive"] {
        let right = Operations::<i64>::new("std")
            .range(range)
            .rotate(|k, items| [&items[k..], &items[..k]].concat())
            .reverse(|items| items.into_iter().rev().collect());
        let report = Audit::of(right).cases(100).run();
        assert_eq!(
            report.outcomes().iter().filter(|outcome| outcome.verdict() == Verdict::Holds).count(),
            7,
            "{report}"
        );
        let wrong = || {
            Operations::<i64>::new("wrong")
                .range(range)
                .rotate(|k, mut items| {
                    one_too_far(&mut items, k);
                    items
                })
                .reverse(|items| items)
        };
        assert_breaks(wrong(), "rotate::position");
        assert_breaks(wrong(), "reverse::position");
    }
}

#[test]
fn a_large_item_that_is_moved_in_part_is_noticed() {
    let torn = reversal("swaps 256 bytes at most", |items: &mut [[u8; 300]]| {
        if let [first, .., last] = items {
            first[256..].swap_with_slice(&mut last[256..]);
        }
        items.reverse();
    });
    assert_breaks(torn, "reverse::position");
}

#[test]
fn a_quadratic_forward_reversal_breaks_the_bound() {
    let bubbling = counted_reversal("bubbles", ReversalCost::Forward, |s| {
        (0..s.end()).rev().for_each(|end| (0..end).for_each(|i| s.swap_items(&i, &(i + 1))));
    });
    assert_breaks(bubbling, "reverse::swap_count");
}

#[test]
fn three_reversals_that_do_nothing_do_not_excuse_a_rotation_that_does_nothing() {
    assert_breaks(
        Operations::<i64>::new("idle").rotate(|_, items| items).reverse(|items| items),
        "rotate::three_reversals",
    );
}
