//! The question whether a type has a trait.

use std::marker::PhantomData;

use super::forms::Forms;

/// Holds of a tag if the trait that it stands for holds of `Left` and `Right`. `T` is the audited type.
pub trait Applies<T, Left, Right> {
    fn add_to(forms: &mut Forms<T>);
}

pub struct Probe<Tag, T, Left, Right>(PhantomData<(Tag, T, Left, Right)>);

impl<Tag: Applies<T, Left, Right>, T, Left, Right> Probe<Tag, T, Left, Right> {
    pub fn offer(forms: &mut Forms<T>) {
        Tag::add_to(forms);
    }
}

pub trait Lacking {
    fn offer<T>(_: &mut Forms<T>) {}
}

impl<Tag, T, Left, Right> Lacking for Probe<Tag, T, Left, Right> {}
