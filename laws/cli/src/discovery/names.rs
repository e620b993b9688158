//! The operations that a function's name suggests.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use porism_laws::__private::{Op, Operation};

use super::vocabulary::{self, Role};

/// How strongly a name speaks for an operation, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    /// The user said so.
    Declared,
    /// It means nothing else: `gcd`, `fastModPow`.
    Plain,
    /// It has other uses: `add`, `order`.
    Word,
    /// It may mean this: `phi`, `choose`.
    Guess,
    /// It says nothing at all: `f`, `solve`.
    Blank,
    /// It holds the operation's name, and says more: `is_twin_prime`.
    Mention,
    /// It speaks of something else: `first_meeting`.
    Other,
}

/// Operations whose answers on a few easy calls are like those of nothing else that people write.
const DISTINCTIVE: &str = "gcd lcm egcd pow pow_mod mul_mod inv_mod sqrt_mod order jacobi crt isqrt is_prime factor
    totient fib factorial binomial primes next_prime prime_count divisors moebius is_square discrete_log primitive_root";

/// Names that are so common elsewhere that they are no reason to load a file.
const EVERYDAY: &str =
    "order ord inverse invert inv sqrt exp log factor choose mul mult multiply multiplication times
    generator primitive pi square";

pub(super) fn is_distinctive(op: Op) -> bool {
    DISTINCTIVE.split_whitespace().any(|name| name == op.name)
}

fn declared_names(op: Op) -> impl Iterator<Item = (&'static str, Tier)> {
    let own = [op.name].into_iter().filter(|name| !op.words.contains(name) && !op.guesses.contains(name));
    let tiers = [(op.names, Tier::Plain), (op.words, Tier::Word), (op.guesses, Tier::Guess)];
    let usual = tiers.into_iter().flat_map(|(names, tier)| names.iter().map(move |&name| (name, tier)));
    own.map(|name| (name, Tier::Plain)).chain(usual)
}

static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| {
    let names = Operation::all().iter().flat_map(|&op| declared_names(op));
    names.flat_map(|(name, _)| name.split('_')).chain(vocabulary::words()).collect()
});

static NAMES: LazyLock<Vec<(Op, Tier, Vec<String>)>> = LazyLock::new(|| {
    let of = |&op: &Op| declared_names(op).map(move |(name, tier)| (op, tier, words(name)));
    Operation::all().iter().flat_map(of).collect()
});

/// The places in `NAMES`, by a name's longest word and by all its letters. A folder has very many names to look up.
static INDEX: LazyLock<HashMap<String, Vec<usize>>> = LazyLock::new(|| {
    let mut index = HashMap::<_, Vec<_>>::new();
    for (place, (.., words)) in NAMES.iter().enumerate() {
        for key in [words.iter().max_by_key(|word| word.len()).cloned().unwrap_or_default(), words.concat()] {
            index.entry(key).or_default().push(place);
        }
    }
    index
});

/// The words of a name in plain English, also where nothing divides them: `estpremier` is `is prime`.
pub(super) fn words(name: &str) -> Vec<String> {
    let split = vocabulary::split(name);
    let pieces = split.iter().flat_map(|word| pieces(word, 4).unwrap_or_else(|| vec![word]));
    pieces.flat_map(|piece| vocabulary::meaning(piece).split(' ')).map(Into::into).collect()
}

fn pieces(word: &str, most: usize) -> Option<Vec<&str>> {
    if KNOWN.contains(word) {
        return Some(vec![word]);
    }
    let cuts = (2..word.len().saturating_sub(1)).rev().filter(|_| most > 1);
    let mut halves =
        cuts.filter_map(|cut| word.split_at_checked(cut)).filter(|(head, _)| KNOWN.contains(head));
    halves.find_map(|(head, tail)| Some([vec![head], pieces(tail, most - 1)?].concat()))
}

/// `gcd` of `Solution.gcd` or `nt::gcd`.
pub(super) fn unqualified(name: &str) -> &str {
    name.rsplit(['.', ':']).next().unwrap_or(name)
}

/// The operations that a name suggests, the likeliest first. A blank method, such as `Gcd.compute`, goes by its owner.
pub(crate) fn suggestions(name: &str) -> Vec<(Op, Tier)> {
    let own = words(unqualified(name));
    let mut places: Vec<_> =
        own.iter().chain([&own.concat()]).filter_map(|key| INDEX.get(key)).flatten().collect();
    places.sort_unstable();
    let known = places.into_iter().map(|&place| &NAMES[place]);
    let mut found: Vec<_> =
        known.filter_map(|(op, tier, known)| Some((*op, fit(&own, op, known, *tier)?))).collect();
    let owner = name[..name.len() - unqualified(name).len()].trim_end_matches(['.', ':']);
    if found.is_empty() && !owner.is_empty() && is_blank(name) {
        found = suggestions(owner).into_iter().map(|(op, tier)| (op, tier.max(Tier::Guess))).collect();
    }
    // What is called `add` may add modulo something.
    let modular = |&(op, tier): &(Op, Tier)| {
        Some((Operation::named(&format!("{}_mod", op.name))?, tier.max(Tier::Guess)))
    };
    found.extend(found.iter().filter_map(modular).collect::<Vec<_>>());
    found.sort_by_key(|&(_, tier)| tier);
    let mut seen = HashSet::new();
    found.retain(|(op, _)| seen.insert(op.name));
    found
}

fn fit(name: &[String], op: Op, known: &[String], tier: Tier) -> Option<Tier> {
    if name.len() >= known.len().min(2)
        && name.iter().flat_map(|w| w.bytes()).eq(known.iter().flat_map(|w| w.bytes()))
    {
        return Some(tier);
    }
    if !known.iter().all(|word| name.contains(word)) {
        return None;
    }
    let mut rest = name.iter();
    let is_in_order = known.iter().all(|word| rest.any(|other| other == word));
    let said = name.split(|word| vocabulary::role(word) == Role::Means).find(|part| !part.is_empty())?;
    // A word from another of the operation's names says nothing new: `is_prime_fermat`.
    let is_its_own =
        |word: &String| NAMES.iter().any(|(other, _, words)| *other == op && words.contains(word));
    let role = |word: &String| match vocabulary::role(word) {
        Role::Content if is_its_own(word) => Role::Blank,
        role => role,
    };
    let mut others = said.iter().filter(|word| !known.contains(word)).map(role);
    Some(match tier {
        _ if !known.iter().all(|word| said.contains(word)) => Tier::Mention,
        // A letter within a name is part of what it says, as in `is_m_prime`.
        _ if said.len() > 2
            && said[1..said.len() - 1].iter().any(|word| {
                !known.contains(word)
                    && word.len() == 1
                    && vocabulary::role(word) == Role::Blank
                    && word != "n"
            }) =>
        {
            Tier::Mention
        }
        _ if others.clone().any(|role| matches!(role, Role::Content | Role::Alteration)) => Tier::Mention,
        Tier::Plain if is_in_order && others.all(|role| role == Role::Qualifier) => Tier::Plain,
        _ => Tier::Guess,
    })
}

/// Whether a name says nothing of what its function computes.
pub(super) fn is_blank(name: &str) -> bool {
    words(unqualified(name))
        .iter()
        .all(|word| !matches!(vocabulary::role(word), Role::Content | Role::Alteration))
}

/// Whether a name says that its function is only a part or a likeness of an operation.
pub(super) fn is_altered(name: &str) -> bool {
    words(unqualified(name)).iter().any(|word| vocabulary::role(word) == Role::Alteration)
}

/// Whether a file that defines this name is worth loading.
pub(super) fn is_likely(name: &str) -> bool {
    let suggested = suggestions(name);
    if suggested.iter().all(|&(_, tier)| tier > Tier::Guess) {
        return false;
    }
    let said: Vec<_> =
        words(unqualified(name)).into_iter().filter(|word| vocabulary::role(word) == Role::Content).collect();
    let is_everyday = said.len() <= 1
        && EVERYDAY.split_whitespace().any(|word| said.first().is_none_or(|said| said == word));
    suggested.iter().any(|&(op, tier)| match tier {
        Tier::Plain => is_distinctive(op) || said.len() > 1 || op.name.len() > 3,
        _ => tier <= Tier::Guess && is_distinctive(op) && !is_everyday,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_known_in_any_case_and_language() {
        for (name, op, tier) in [
            ("my_gcd_recursive", "gcd", Tier::Plain),
            ("gcd_by_halving", "gcd", Tier::Plain),
            ("nt::findgcd2", "gcd", Tier::Plain),
            ("estPremier", "is_prime", Tier::Plain),
            ("fibbanachi", "fib", Tier::Plain),
            ("crible_eratostene", "primes", Tier::Plain),
            ("ISPRIME", "is_prime", Tier::Plain),
            ("euclide_étendu", "egcd", Tier::Plain),
            ("Solution.modinv", "inv_mod", Tier::Plain),
            ("order", "order", Tier::Word),
            ("Fibonacci.compute", "fib", Tier::Guess),
            ("is_prime_fermat", "is_prime", Tier::Guess),
            ("is_MR_prime", "is_prime", Tier::Guess),
            ("is_twin_prime", "is_prime", Tier::Mention),
            ("count_steps_by_gcd", "gcd", Tier::Mention),
        ] {
            let found = suggestions(name).iter().find(|(found, _)| found.name == op).map(|&(_, tier)| tier);
            assert_eq!(found, Some(tier), "{name}");
        }
    }

    #[test]
    fn everyday_names_are_no_reason_to_load_a_file() {
        for name in ["add", "get_order", "reverse", "log", "compare", "render", "abs", "get_prime_minister"] {
            assert!(!is_likely(name), "{name}");
        }
        for name in ["gcd", "fib", "binpow", "phi", "divmod"] {
            assert!(is_likely(name), "{name}");
        }
    }
}
