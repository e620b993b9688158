//! A singly linked list.

use alloc::{rc::Rc, vec::Vec};
use core::cell::RefCell;
use core::ops::Deref;
use core::{fmt, iter, mem};

use super::forward::Forward;

/// A singly linked list: one allocation for each item, no length, no way back. Algorithms move its items and
/// leave its links alone.
///
/// ```
/// use porism_core::{rotate::rotate, sequence::{Forward, List}};
///
/// let mut list: List<_> = "abcde".chars().collect();
/// let middle = list.cursor(2);
/// rotate(&mut list, middle);
/// assert_eq!(list.into_iter().collect::<String>(), "cdeab");
/// ```
pub struct List<T> {
    head: Option<Rc<Node<T>>>,
}

struct Node<T> {
    item: RefCell<T>,
    rest: List<T>,
}

/// A place in a [`List`].
pub struct Link<T>(List<T>);

/// The items of a [`List`], by value. It panics on reaching a node that a [`Link`] still marks.
pub struct IntoIter<T>(List<T>);

impl<T> List<T> {
    /// The empty list.
    pub const fn new() -> Self {
        Self { head: None }
    }

    /// Puts an item before the first.
    pub fn push_front(&mut self, item: T) {
        self.head = Some(Rc::new(Node { item: RefCell::new(item), rest: mem::take(self) }));
    }

    /// The items, from first to last.
    pub fn iter(&self) -> impl Iterator<Item = impl Deref<Target = T>> {
        iter::successors(self.head.as_deref(), |node| node.rest.head.as_deref())
            .map(|node| node.item.borrow())
    }

    fn link(&self) -> Link<T> {
        Link(Self { head: self.head.clone() })
    }
}

impl<T> Link<T> {
    fn node(&self) -> &Node<T> {
        self.0.head.as_deref().expect("the cursor is at the end of the list")
    }
}

impl<T> Forward for List<T> {
    type Item = T;
    type Cursor = Link<T>;

    fn start(&self) -> Link<T> {
        self.link()
    }

    fn end(&self) -> Link<T> {
        Link(Self::new())
    }

    fn advance(&self, at: &mut Link<T>) {
        *at = at.node().rest.link();
    }

    fn item<'a>(&'a self, at: &'a Link<T>) -> impl Deref<Target = T> {
        at.node().item.borrow()
    }

    fn swap_items(&mut self, a: &Link<T>, b: &Link<T>) {
        if a != b {
            a.node().item.swap(&b.node().item);
        }
    }

    fn exchange(&mut self, at: &Link<T>, outside: &mut T) {
        mem::swap(&mut *at.node().item.borrow_mut(), outside);
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new()
    }
}

// The derived drop would recurse once for each node, and overflow the stack on a long list.
impl<T> Drop for List<T> {
    fn drop(&mut self) {
        while let Some(mut node) = self.head.take().and_then(Rc::into_inner) {
            self.head = node.rest.head.take();
        }
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::new();
        Vec::from_iter(items).into_iter().rev().for_each(|item| list.push_front(item));
        list
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

impl<T> Iterator for IntoIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let node = Rc::into_inner(self.0.head.take()?).expect("a cursor into the list is still alive");
        self.0 = node.rest;
        Some(node.item.into_inner())
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fold(&mut f.debug_list(), |list, item| list.entry(&*item)).finish()
    }
}

impl<T> Clone for Link<T> {
    fn clone(&self) -> Self {
        self.0.link()
    }
}

impl<T> PartialEq for Link<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.head.as_ref().map(Rc::as_ptr) == other.0.head.as_ref().map(Rc::as_ptr)
    }
}

impl<T> Eq for Link<T> {}
