//! Text that a person can read and a terminal cannot obey.

use crate::Int;
use crate::notation::{SUPERSCRIPTS, superscript};

/// Numbers shorter than this are shown as they are, unless they have a form.
const LONG_DIGITS: usize = 48;
const FORMED_DIGITS: usize = 10;
const LONGEST_LINE: usize = 600;

/// The text with control characters written out, so that whatever a subject printed stays text.
pub fn inert(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().flat_map(|c| if is_hidden(c) { c.escape_default().collect() } else { vec![c] }).collect()
}

/// One [`inert`] line of bounded length, with each huge number shown by its form, or by its ends.
pub fn line(text: &str) -> String {
    let mut shown = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let end =
            rest[start..].find(|c: char| !c.is_ascii_digit()).map_or(rest.len(), |length| start + length);
        let (before, digits, after) = (&rest[..start], &rest[start..end], &rest[end..]);
        let is_in_word = before.ends_with(|c: char| c.is_ascii_alphabetic() || "\".".contains(c))
            || after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '"')
            || digits.starts_with('0');
        // A sum needs brackets beside an operator, but not as an argument or a result.
        let stands_alone = ["(", ", ", "= ", "["].iter().any(|opening| before.ends_with(opening))
            && (after.is_empty() || after.starts_with([',', ')', ']']));
        shown += before;
        match Some(digits).filter(|_| !is_in_word).and_then(form) {
            Some(form) if form.contains([' ', '·']) && !stands_alone => shown += &format!("({form})"),
            Some(form) if after.starts_with(|c| SUPERSCRIPTS.contains(&c)) => shown += &format!("({form})"),
            Some(form) => shown += &form,
            None if digits.len() > LONG_DIGITS => {
                shown +=
                    &format!("{}…{} ({} digits)", &digits[..12], &digits[digits.len() - 12..], digits.len());
            }
            None => shown += digits,
        }
        rest = after;
    }
    let shown = inert(&(shown + rest));
    match shown.char_indices().nth(LONGEST_LINE) {
        Some((cut, _)) => format!("{}…", &shown[..cut]),
        None => shown,
    }
}

/// A number as a few powers of 2 or of 10, if that is shorter than its digits.
fn form(digits: &str) -> Option<String> {
    let n: Int =
        Some(digits).filter(|digits| (FORMED_DIGITS..200_000).contains(&digits.len()))?.parse().ok()?;
    let forms = [2, 10].into_iter().filter_map(|base| in_powers(&n, base));
    forms.min_by_key(|form| form.chars().count()).filter(|form| form.chars().count() < digits.len())
}

fn in_powers(n: &Int, base: u32) -> Option<String> {
    let (mut rest, mut form) = (n.clone(), String::new());
    for _ in 0..6 {
        if rest.is_zero() {
            return Some(form);
        }
        form += if form.is_empty() {
            ""
        } else if rest.is_negative() {
            " − "
        } else {
            " + "
        };
        let size = rest.abs();
        if size < 10_000 {
            return Some(form + &size.to_string());
        }
        let exponent = if base == 2 { size.bits() as u32 - 1 } else { size.to_string().len() as u32 - 1 };
        let power = Int::from(base).pow(exponent);
        let multiple = (&size + &power / 2) / &power;
        form += &match multiple.to::<u32>()? {
            1 => format!("{base}{}", superscript(exponent)),
            whole if whole == base => format!("{base}{}", superscript(exponent + 1)),
            part => format!("{part}·{base}{}", superscript(exponent)),
        };
        rest = if rest.is_negative() { rest + multiple * power } else { rest - multiple * power };
    }
    rest.is_zero().then_some(form)
}

/// 1234567 as `1,234,567`.
pub fn grouped(n: u64) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", grouped(n / 1000), n % 1000) }
}

/// `1 law`, `2 laws`.
pub fn counted(n: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(n), if n == 1 { "" } else { "s" })
}

/// Breaks text at blanks into lines of at most `width` characters, where it can.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(last) if last.chars().count() + 1 + word.chars().count() <= width => {
                *last += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn huge_numbers_are_shown_by_their_form() {
        assert_eq!(line(&format!("gcd({}, 12) = -{}", u64::MAX, 1_u64 << 63)), "gcd(2⁶⁴ − 1, 12) = -2⁶³");
        assert_eq!(line(&format!("3·{} is odd", "9".repeat(70))), "3·(10⁷⁰ − 1) is odd");
        assert_eq!(line(&Int::from(3).pow(200).to_string()), "265613988875…384699044001 (96 digits)");
        assert_eq!(line("is_prime(3825123056546413051)"), "is_prime(3825123056546413051)");
    }

    #[test]
    fn escapes_are_written_out() {
        assert_eq!(line("\x1b[2Jé\n"), "\\u{1b}[2Jé\\n");
    }
}
