//! The sequences that the algorithms run on.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::ops::Deref;
use std::panic::resume_unwind;

use porism_core::permutation::Permutation;
use porism_core::sequence::{Bidirectional, Counted, Forward, List, RandomAccess};
use porism_core::{reverse, rotate};

use super::labels::same;
use crate::catalogue::seam::tested;
use crate::panics;
use crate::prelude::*;
use crate::sequence::{Token, wrapped_deque};

type Item = Token<4>;

fn tokens(labels: std::ops::Range<usize>) -> Vec<Item> {
    labels.map(Token::new).collect()
}

/// A sequence that panics once its fuel is spent. Each step of a cursor and each move takes one unit.
struct Failing<'a> {
    items: &'a mut [Item],
    fuel: Cell<usize>,
}

fn burn(fuel: &Cell<usize>) {
    fuel.set(fuel.get().checked_sub(1).unwrap_or_else(|| resume_unwind(Box::new("out of fuel"))));
}

impl Forward for Failing<'_> {
    type Item = Item;
    type Cursor = usize;

    fn start(&self) -> usize {
        0
    }

    fn end(&self) -> usize {
        self.items.len()
    }

    fn advance(&self, at: &mut usize) {
        burn(&self.fuel);
        *at += 1;
    }

    fn item<'a>(&'a self, at: &'a usize) -> impl Deref<Target = Item> {
        &self.items[*at]
    }

    fn swap_items(&mut self, a: &usize, b: &usize) {
        burn(&self.fuel);
        self.items.swap_items(a, b);
    }

    fn exchange(&mut self, at: &usize, outside: &mut Item) {
        burn(&self.fuel);
        self.items.exchange(at, outside);
    }
}

impl Bidirectional for Failing<'_> {
    fn retreat(&self, at: &mut usize) {
        burn(&self.fuel);
        *at -= 1;
    }
}

impl RandomAccess for Failing<'_> {
    fn shift_cycle(&mut self, first: usize, rest: impl Iterator<Item = usize>) {
        self.items.shift_cycle(first, rest.inspect(|_| burn(&self.fuel)));
    }
}

/// A panic in the middle of a rotation, a reversal or a permutation leaves each item in exactly one place, in
/// the sequence or the buffer, and drops none.
///
/// Source: the ownership of values in Rust.
/// Catches: a cycle whose lifted item is dropped by the unwinding, and later again by its owner.
#[law(over = (count(0..=8), count(1..=20), count(1..=20), count(0..=60)).costly(2))]
fn panic_safety(algorithm: usize, k: usize, rest: usize, fuel: usize) -> Check {
    let n = k + rest;
    let (mut items, mut buffer) = (tokens(0..n), tokens(n..2 * n));
    let failing = &mut Failing { items: &mut items, fuel: fuel.into() };
    let run = || match algorithm {
        0 => _ = rotate::cycles(failing, k),
        1 => Permutation::cycle(n, &[0, n - 1])
            .compose(&Permutation::cycle(n, &Vec::from_iter(0..k)))
            .apply(failing),
        2 => _ = rotate::gries_mills(failing, k),
        3 => _ = rotate::forward(failing, k),
        4 => _ = rotate::three_reversals(failing, k),
        5 => _ = rotate::with_buffer(failing, k, &mut buffer),
        6 => reverse::two_ended(failing),
        7 => reverse::with_buffer(failing, &mut buffer),
        _ => reverse::adaptive(failing, &mut buffer[..k]),
    };
    let (result, drops) = Item::drops_during(|| panics::catch(run));
    cover!(result.is_err() && algorithm == 0 && fuel > 0, "a panic within a cycle");
    claim_eq!(tested(drops), 0, "the number of items dropped");
    let mut left: Vec<usize> = items.iter().chain(&buffer).filter_map(Token::read).collect();
    left.sort_unstable();
    same(&left, &Vec::from_iter(0..2 * n), "what is left, in order,")
}

/// An algorithm that is asked for a place beyond the end, or lent too short a buffer, panics with the cause
/// before it moves anything.
///
/// Source: the documentation of `rotate` and `reverse`.
/// Catches: a rotation by more than the length that stops half done, or never.
#[law(over = (count(0..=7), count(2..=6), count(1..=2)))]
fn refuses(algorithm: usize, n: usize, excess: usize) -> Check {
    let mut items: Vec<usize> = (0..n).collect();
    let run = || match algorithm {
        0 => _ = rotate::rotate(&mut items, n + excess),
        1 => _ = rotate::gries_mills(&mut Counted::new(&mut items), n + excess),
        2 => _ = rotate::forward(&mut items, n + excess),
        3 => _ = rotate::three_reversals(&mut items, n + excess),
        4 => _ = rotate::cycles(&mut items, n + excess),
        5 => _ = items.cursor(n + excess),
        6 => _ = rotate::with_buffer(&mut items, n - 1, &mut vec![0; n - 2]),
        _ => reverse::with_buffer(&mut items, &mut vec![0; n - excess]),
    };
    let cause = if algorithm < 6 { "beyond the end" } else { "too short" };
    let message = tested(panics::catch(run).err().map(|panic| panic.message));
    claim!(message.as_ref().is_some_and(|message| message.contains(cause)), "the panic is {message:?}");
    same(&items, &Vec::from_iter(0..n), "the sequence")
}

fn walk<S: Forward<Item = usize> + ?Sized>(sequence: &S, n: usize) -> Check {
    let mut at = sequence.start();
    for i in 0..n {
        claim!(at != sequence.end() && at == sequence.cursor(i), "step {i} leads elsewhere");
        claim_eq!((*sequence.item(&at), sequence.index_of(&at)), (i, i), "the item and its index");
        sequence.advance(&mut at);
    }
    claim!(at == sequence.end(), "{n} steps do not reach the end");
    Ok(())
}

/// A cursor meets the items in order, and reaches the end after as many steps as there are items. Copying them
/// from the end back reverses them.
///
/// Source: the definition; Stepanov, “reverse_copy”.
/// Catches: a deque that is read in the order of its storage.
#[law(over = (count(0..=16), count(0..=16)))]
fn cursors(n: usize, front: usize) -> Check {
    let mut items: Vec<usize> = (0..n).collect();
    let deque = wrapped_deque(items.clone(), front, 1);
    walk(&items, n)?;
    walk(&deque, n)?;
    walk(&List::from_iter(0..n), n)?;
    walk(&Counted::new(&mut items), n)?;
    same(
        &tested(Vec::from_iter(reverse::copying(&deque).take(n + 1))),
        &Vec::from_iter((0..n).rev()),
        "the reversed copy",
    )
}

/// An item that notes where on the stack it is dropped.
struct Plumb<'a>(&'a RefCell<Vec<usize>>);

impl Drop for Plumb<'_> {
    fn drop(&mut self) {
        let local = 0u8;
        self.0.borrow_mut().push(std::ptr::from_ref(black_box(&local)).addr());
    }
}

/// A list gives back the items that it was built from, and prints as a slice does. It drops each item once, on
/// a stack that does not grow with its length.
///
/// Source: the ownership of values in Rust.
/// Catches: a drop that recurses once for each node, and so overflows the stack on a long list.
#[law(over = count(0..=10_000).costly(50))]
fn linked_list(n: usize) -> Check {
    let short = Vec::from_iter(0..n % 9);
    let list = List::from_iter(short.clone());
    claim_eq!(format!("{list:?}"), format!("{short:?}"));
    same(&Vec::from_iter(list.into_iter().take(9)), &short, "the list")?;
    let depths = RefCell::default();
    drop(List::from_iter((0..n).map(|_| Plumb(&depths))));
    let depths = tested(depths.into_inner());
    claim_eq!(depths.len(), n, "the number of items dropped");
    claim!(
        depths.iter().all(|depth| depth.abs_diff(depths[0]) < 4096),
        "the stack grows as they are dropped"
    );
    Ok(())
}
