//! What a function's name, doc and comments say of its domain.

use porism_laws::Int;

use super::candidate::{Candidate, has_stem};
use super::{constants, names, vocabulary};

/// A smaller bound is more likely part of an example, or of a definition, than the end of a domain.
const LEAST_BOUND: i32 = 12;

const UP_TO: [&str; 7] = ["<=", "≤", "up to", "upto", "at most", "not exceed", "less than or equal to"];
const BELOW: [&str; 5] = ["<", "below", "less than", "smaller than", "under"];

/// Words by which a comment tells of a domain, and not of a step.
const PROMISES: &str =
    "valid work correct determinis accura exact only enough suffic assum requir must precond
    constraint guarant support safe";

/// The lines of its doc, and those that promise something in its comments or at its file's head. Examples are left out.
fn statements(candidate: &Candidate) -> Vec<String> {
    let comments = candidate
        .reach
        .lines()
        .filter_map(|line| ["#", "//", "/*"].iter().find_map(|sign| Some(line.split_once(sign)?.1)));
    let promising = comments.filter(|comment| has_stem(&vocabulary::split(comment), PROMISES));
    let is_comment = |line: &&str| line.is_empty() || line.starts_with(['/', '*']) || line.starts_with("# ");
    let head = candidate.file.text.lines().map(str::trim).take_while(is_comment);
    let head = head.filter(|line| line.contains("\\le") || has_stem(&vocabulary::split(line), PROMISES));
    let lines = candidate.function.doc.lines().chain(promising).chain(head).map(str::trim);
    let without_tex = |line: &str| {
        line.replace("\\leq", "≤").replace("\\le", "≤").replace("\\cdot", "·").replace("\\times", "·")
    };
    lines
        .filter(|line| !line.starts_with(">>>") && !line.starts_with("...") && !line.contains("assert"))
        .map(without_tex)
        .collect()
}

/// The greatest value that it is said to take: for one parameter, or for all.
pub(super) fn upper_bounds(candidate: &Candidate) -> Vec<(Option<usize>, Int)> {
    let mut bounds = Vec::new();
    for line in statements(candidate) {
        for (sign, slack) in UP_TO.iter().map(|sign| (sign, 0)).chain(BELOW.iter().map(|sign| (sign, 1))) {
            for (at, _) in line.match_indices(sign).filter(|(at, _)| !line[..*at].ends_with('<')) {
                let subject = line[..at].trim_end().trim_end_matches('`');
                let after = line[at + sign.len()..]
                    .trim_start_matches([' ', '`', '$', '~'])
                    .trim_start_matches("about ");
                let squared = ["²", "^2", "**2"].iter().find_map(|sign| subject.strip_suffix(sign));
                let subject = squared.unwrap_or(subject);
                let is_listed = subject.rsplit(' ').nth(1).is_some_and(|before| before.ends_with(','));
                let parameter = (candidate.function.parameters.iter()).position(|parameter| {
                    constants::mentions(subject, &parameter.name).any(|(_, rest)| rest.is_empty())
                });
                let bound = candidate.file.constant(after).filter(|bound| bound >= LEAST_BOUND);
                let bound = bound
                    .map(|bound| if squared.is_some() { (bound - slack).isqrt() } else { bound - slack });
                bounds.extend(bound.map(|bound| (parameter.filter(|_| !is_listed), bound)));
            }
        }
        let words = vocabulary::split(&line);
        let widths =
            words.windows(2).filter(|pair| pair[1].starts_with("bit")).filter_map(|pair| width(&pair[0]));
        bounds.extend(widths.map(|most| (None, most)));
    }
    // The 64 of `to_f64` is the width of a float.
    let name = names::words(&candidate.function.name);
    if !name.iter().any(|word| word == "f" || word == "float") {
        bounds.extend(name.iter().filter_map(|word| width(word)).map(|most| (None, most)));
    }
    // A list of bounds, as for the bases of Miller's test, ends at its greatest.
    bounds.sort_by(|a, b| b.cmp(a));
    bounds.dedup_by_key(|(parameter, _)| *parameter);
    bounds
}

fn width(word: &str) -> Option<Int> {
    word.parse()
        .ok()
        .filter(|bits| [16, 31, 32, 53, 63, 64, 128].contains(bits))
        .map(|bits| Int::from(2).pow(bits) - 1)
}

/// The least value that a parameter is said to take. "A prime is greater than 1" is a definition, and no bound.
pub(super) fn lower_bound(candidate: &Candidate, parameter: &str) -> Option<Int> {
    let in_line = |line: &String| {
        let least = constants::mentions(line, parameter).find_map(|(_, after)| {
            let after = after.trim_start_matches([' ', '`']).trim_start_matches("must be ");
            let signs = [(">=", 0), ("≥", 0), (">", 1), ("greater than", 1), ("at least", 0)];
            signs
                .iter()
                .find_map(|(sign, step)| Some(constants::leading(after.strip_prefix(sign)?, "")? + *step))
        });
        least.filter(|least| {
            least <= 100
                && (least > 2 || has_stem(&vocabulary::split(line), "assum requir must precond input param"))
        })
    };
    statements(candidate).iter().find_map(in_line)
}

/// Whether one parameter is said to be no less than another.
pub(super) fn is_ordered(candidate: &Candidate, greater: &str, lesser: &str) -> bool {
    let forms = [">", ">=", "≥"].map(|sign| format!("{greater}{sign}{lesser}"));
    let turned = ["<", "<=", "≤"].map(|sign| format!("{lesser}{sign}{greater}"));
    let has = |line: &String| forms.iter().chain(&turned).any(|form| line.replace(' ', "").contains(form));
    statements(candidate).iter().any(has)
}

/// Whether its operands are said to be below its modulus, as in `a, b < m`.
pub(super) fn is_for_residues(candidate: &Candidate) -> bool {
    let says = |line: &String| {
        let line = line.replace(' ', "");
        let mut rests =
            ["a,b<=", "a,b<", "a,b≤"].into_iter().filter_map(|form| Some(line.split_once(form)?.1));
        rests.any(|rest| rest.starts_with(char::is_alphabetic))
    };
    statements(candidate).iter().any(says)
}

/// Whether its statements have a word that begins with one of these stems.
pub(super) fn speaks_of(candidate: &Candidate, stems: &str) -> bool {
    candidate.is_named(stems)
        || statements(candidate).iter().any(|line| has_stem(&vocabulary::split(line), stems))
}

/// Whether a test of primality claims no more than that a number is likely to be prime.
pub(super) fn is_only_probable(candidate: &Candidate) -> bool {
    let doc = candidate.function.doc.to_lowercase();
    let is_hedged = ["may be prime", "might be prime", "maybe prime", "false positive"]
        .iter()
        .any(|hedge| doc.contains(hedge));
    let is_claimed =
        candidate.is_said("deterministic") && !doc.contains("non-determ") && !doc.contains("not determ");
    candidate.is_named("probab prob pseudo prp sprp fermat solovay lucas likely maybe strong")
        || !is_claimed
            && (is_hedged || candidate.is_said("probab pseudo likely carmichael fermat wahrscheinlich"))
}
