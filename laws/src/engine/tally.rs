//! What became of the cases that ran.

use crate::check::Cause;
use crate::operation::{Call, Op};

/// How one case ended.
pub struct Trial {
    /// `None` if the law held.
    pub(super) cause: Option<Cause>,
    pub(super) bits: u64,
    pub(super) op: Option<Op>,
    pub(super) classes: Vec<(&'static str, bool)>,
}

impl Trial {
    /// A case whose last call got no reply in time.
    pub fn stalled(call: Option<&Call>) -> Self {
        Self {
            cause: Some(Cause::Stalled),
            bits: 0,
            op: call.map(|call| call.request.op),
            classes: Vec::new(),
        }
    }

    /// Whether the law waits for the reply to its last call.
    pub fn is_pending(&self) -> bool {
        self.cause == Some(Cause::Pending)
    }

    pub(super) fn size(calls: &[Call]) -> Option<u64> {
        calls.iter().map(|call| call.weight).max()
    }

    /// Whether the engine must stop to deal with this case.
    pub fn is_event(&self) -> bool {
        self.cause.as_ref().is_some_and(|cause| !cause.is_passed_over())
    }
}

#[derive(Clone, Default)]
pub(super) struct Tally {
    pub(super) ran: u64,
    pub(super) held: u64,
    pub(super) unmet: u64,
    pub(super) unfit: u64,
    pub(super) excluded: u64,
    pub(super) too_large: u64,
    pub(super) declined: u64,
    /// The size of the largest case that held.
    pub(super) bits: u64,
    /// The operation that the law asks first.
    pub(super) op: Option<Op>,
    /// The law's named classes, with how many cases were of each.
    pub(super) classes: Vec<(&'static str, u64)>,
}

impl Tally {
    pub(super) fn count(&mut self, trial: &Trial) {
        self.ran += 1;
        self.op = self.op.or(trial.op);
        match trial.cause {
            None => {
                self.held += 1;
                self.bits = self.bits.max(trial.bits);
                trial
                    .classes
                    .iter()
                    .for_each(|&(class, is_member)| self.count_class(class, is_member.into()));
            }
            Some(Cause::Unmet) => self.unmet += 1,
            Some(Cause::Unfit) => self.unfit += 1,
            Some(Cause::Excluded) => self.excluded += 1,
            Some(Cause::TooLarge) => self.too_large += 1,
            Some(Cause::Declined) => self.declined += 1,
            Some(_) => {}
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.ran += other.ran;
        self.held += other.held;
        self.unmet += other.unmet;
        self.unfit += other.unfit;
        self.excluded += other.excluded;
        self.too_large += other.too_large;
        self.declined += other.declined;
        self.bits = self.bits.max(other.bits);
        self.op = self.op.or(other.op);
        other.classes.iter().for_each(|&(class, members)| self.count_class(class, members));
    }

    fn count_class(&mut self, class: &'static str, members: u64) {
        match self.classes.iter_mut().find(|(name, _)| *name == class) {
            Some((_, count)) => *count += members,
            None => self.classes.push((class, members)),
        }
    }

    /// Why a pass would be empty, if it would. Rates are judged only on enough cases to tell.
    pub(super) fn vacuity(&self) -> Option<String> {
        let judged = self.held + self.unmet;
        // A class may lie wholly in what the subject cannot be asked.
        let is_unhindered = self.held >= 500 && self.too_large + self.declined == 0 && self.unfit < self.held;
        let rare =
            self.classes.iter().find(|(_, members)| is_unhindered && members * 1000 < self.held.min(10_000));
        match rare {
            _ if self.held == 0 && self.declined > 0 => {
                Some(format!("the subject skipped all {} cases", self.declined))
            }
            _ if self.held == 0 && judged == 0 => Some("it ran on no case".into()),
            _ if self.held == 0 || judged >= 200 && self.held * 50 < judged && self.held < 1000 => {
                Some(format!("its hypothesis was met by {} of {judged} cases", self.held))
            }
            Some((class, members)) => {
                Some(format!("{members} of {} cases were of the class \"{class}\"", self.held))
            }
            None => None,
        }
    }
}
