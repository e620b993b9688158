//! Slow, hung or crashed: what was observed, and what follows from it. The manual has this as a table.

/// Even a search through 2¹⁸ values takes a fraction of a second, in any language.
pub(super) const SMALL_BITS: u64 = 18;

/// Runtimes allow some hundreds of nested calls, and compiled code some tens of thousands. An input of this
/// many bits cannot take even a recursion by single steps so deep.
const SHALLOW_BITS: u64 = 8;
const SHALLOW_BITS_COMPILED: u64 = 13;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Symptom {
    WrongAnswer,
    /// A wrong "yes" from a test that may be right only with high probability.
    WrongGuess,
    /// It threw, or its process died.
    NoAnswer,
    /// It was shown to run out of stack or memory.
    Exhaustion {
        is_compiled: bool,
    },
    /// No reply in time. At a cliff, every smaller call was quick, and the operation has no search to fall back on.
    Silence {
        is_at_cliff: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ruling {
    Bug,
    /// Worth showing, and no proof of a fault: why.
    Doubt(&'static str),
    /// As a doubt, and larger inputs are left out.
    TooLarge(&'static str),
    /// It answered in the end.
    Slow,
}

/// `effort` is the size of the smallest call found with the symptom. It `repeats` if it came again in a new process,
/// alone or after the same calls, and with more time.
pub(crate) fn ruling(symptom: Symptom, effort: u64, repeats: bool) -> Ruling {
    use Symptom::*;
    let shallow = |is_compiled| if is_compiled { SHALLOW_BITS_COMPILED } else { SHALLOW_BITS };
    match symptom {
        WrongAnswer => Ruling::Bug,
        Exhaustion { is_compiled } if effort > shallow(is_compiled) => {
            Ruling::TooLarge("it ran out of stack or memory, which the size can explain")
        }
        Silence { is_at_cliff: false } if effort > SMALL_BITS => Ruling::TooLarge("this may only be slow"),
        _ if repeats => Ruling::Bug,
        Silence { .. } => Ruling::Slow,
        WrongGuess => Ruling::Doubt("a test with random bases may err so, and this one did not again"),
        NoAnswer | Exhaustion { .. } => Ruling::Doubt("this went wrong, but not when asked again"),
    }
}

#[cfg(test)]
mod tests {
    use super::Symptom::*;
    use super::*;

    #[test]
    fn the_table() {
        let (interpreted, compiled) = (Exhaustion { is_compiled: false }, Exhaustion { is_compiled: true });
        let (gradual, sudden) = (Silence { is_at_cliff: false }, Silence { is_at_cliff: true });
        // The symptom, the effort, and the rulings if it repeats and if it does not.
        let table = [
            (WrongAnswer, 1, "Bug", "Bug"),
            (WrongAnswer, 9999, "Bug", "Bug"),
            (WrongGuess, 40, "Bug", "Doubt"),
            (NoAnswer, 1, "Bug", "Doubt"),
            (NoAnswer, 9999, "Bug", "Doubt"),
            (interpreted, 8, "Bug", "Doubt"),
            (interpreted, 9, "TooLarge", "TooLarge"),
            (compiled, 13, "Bug", "Doubt"),
            (compiled, 14, "TooLarge", "TooLarge"),
            (gradual, 18, "Bug", "Slow"),
            (gradual, 19, "TooLarge", "TooLarge"),
            (sudden, 9999, "Bug", "Slow"),
        ];
        for (symptom, effort, again, once) in table {
            for (repeats, expected) in [(true, again), (false, once)] {
                let found = format!("{:?}", ruling(symptom, effort, repeats));
                assert!(found.starts_with(expected), "{symptom:?} at {effort} bits, {repeats}: {found}");
            }
        }
    }
}
