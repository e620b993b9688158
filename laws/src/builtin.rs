//! The subjects of the default audit, and of `cargo test`.

mod algebra;
pub(crate) mod core_integers;
mod functions;
mod libraries;
mod rationals;
mod sequences;
mod trees;

use std::sync::LazyLock;

use crate::Subject;

pub fn subjects() -> &'static [Subject] {
    static ALL: LazyLock<Vec<Subject>> = LazyLock::new(|| {
        // The laws that take no subject call `core` themselves.
        let mut all = vec![Subject::new("core", ())];
        all.extend(core_integers::subjects());
        all.extend(functions::subjects());
        all.extend(algebra::subjects());
        all.extend(libraries::subjects());
        all.extend(rationals::subjects());
        all.extend(sequences::subjects());
        all.extend(trees::subjects());
        all.iter_mut().for_each(|subject| subject.is_built_in = true);
        all
    });
    &ALL
}
