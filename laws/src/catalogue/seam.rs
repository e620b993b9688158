//! Where a law that takes no subject meets the code that it judges.

/// Marks an answer of `core`. It comes back as it is, except in the test that each law rejects a wrong one.
pub(crate) fn tested<T: 'static>(answer: T) -> T {
    #[cfg(test)]
    let answer = slips::applied(answer);
    answer
}

#[cfg(test)]
pub(crate) mod slips {
    use std::any::Any;
    use std::cell::RefCell;

    /// Makes the answers of one type wrong.
    pub(crate) type Slip = Box<dyn Fn(&mut dyn Any)>;

    thread_local! {
        pub(crate) static SLIP: RefCell<Option<Slip>> = const { RefCell::new(None) };
    }

    pub(super) fn applied<T: 'static>(mut answer: T) -> T {
        SLIP.with_borrow(|slip| slip.as_ref().map(|slip| slip(&mut answer)));
        answer
    }
}
