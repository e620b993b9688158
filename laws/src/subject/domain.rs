//! What an audit has learnt not to ask of one function.

use std::sync::atomic::{AtomicBool, Ordering::Acquire, Ordering::Release};
use std::sync::{RwLock, RwLockReadGuard};

use crate::operation::{Boundary, Request, Scope};

#[derive(Default)]
struct Learnt {
    /// It refuses, on purpose, all that lies past these.
    boundaries: Vec<Boundary>,
    /// Outside this it hangs or dies, which one law has reported and the others need not wait for.
    scope: Scope,
}

#[derive(Default)]
pub(crate) struct Domain {
    /// Spares most functions the lock.
    is_limited: AtomicBool,
    learnt: RwLock<Learnt>,
}

impl Domain {
    fn learnt(&self) -> Option<RwLockReadGuard<'_, Learnt>> {
        self.is_limited.load(Acquire).then(|| self.learnt.read().expect("no panic passes this lock"))
    }

    fn learn(&self, change: impl FnOnce(&mut Learnt)) {
        change(&mut self.learnt.write().expect("no panic passes this lock"));
        self.is_limited.store(true, Release);
    }

    pub(crate) fn refuses(&self, request: &Request) -> bool {
        self.learnt()
            .is_some_and(|learnt| learnt.boundaries.iter().any(|boundary| boundary.excludes(request)))
    }

    pub(crate) fn scope(&self) -> Scope {
        self.learnt().map_or(Scope::All, |learnt| learnt.scope)
    }

    pub(crate) fn boundaries(&self) -> Vec<Boundary> {
        self.learnt().map_or(Vec::new(), |learnt| learnt.boundaries.clone())
    }

    pub(crate) fn add(&self, new: Boundary) {
        self.learn(|learnt| {
            if !learnt.boundaries.iter().any(|known| known.covers(&new)) {
                learnt.boundaries.retain(|known| !new.covers(known));
                learnt.boundaries.push(new);
            }
        });
    }

    pub(crate) fn narrow_to(&self, scope: Scope) {
        self.learn(|learnt| learnt.scope = learnt.scope.max(scope));
    }
}
