//! The lines that a host reads and writes. Words are divided by one space.
//!
//! A host writes `ready` once it has loaded, or `failed TEXT`. Then it answers each line with one line.
//!
//! | line | meaning |
//! |---|---|
//! | `call KEY VALUE…` | call a function |
//! | `try KEY VALUE…` | the same, denying writes, the network and new processes where the language can |
//! | `chain KEY VALUE… ; KEY VALUE…` | several calls, whose outcomes are joined likewise, up to the first that throws. `@N` is what call N returned, and `@N.I` an item of that |
//! | `= VALUE`, then any of `& POSITION VALUE` and `> TEXT` | it returned; an argument afterwards; what it printed |
//! | `! T TEXT TEXT TEXT` | it threw on purpose (`F`: by accident): the kind, message and place |
//!
//! | value | spelling |
//! |---|---|
//! | none, true, false | `N`, `T`, `F` |
//! | an integer | `-12`; in hexadecimal, which is sent only beyond 128 bits, `x-c` |
//! | held as a `Number`, or by a machine type | `n-12`, `i64:-12`, `u8:12` |
//! | a float | `f1.5`, `f1e300`, `finf`, `fNaN` |
//! | text | `s`, then UTF-8 with `%XX` for `%`, spaces and control characters at least |
//! | bytes | `b00ff` |
//! | a list, a tuple, an endless generator | `[2 VALUE VALUE`, `(2 …`, `*2 …` |
//! | a map or record | `{1 KEY VALUE` |
//! | a fraction | `/ 1 2` |
//! | anything else | `?`, then as text |

use std::fmt::Write;
use std::str::SplitAsciiWhitespace as Words;

use num_bigint::BigInt;
use porism_laws::Int;

use super::value::{Held, Outcome, Thrown, Value};

/// Reads the first line of a process.
pub(crate) fn greeting(line: &str) -> Result<(), String> {
    match line.trim_end().split_once(' ') {
        None if line.trim_end() == "ready" => Ok(()),
        Some(("failed", why)) => Err(why.strip_prefix('s').and_then(unescape).unwrap_or_else(|| why.into())),
        _ => Err(format!("its host began with {line:?}")),
    }
}

/// The line that calls a function.
pub(crate) fn call(key: &str, arguments: &[Value]) -> String {
    request("call", key, arguments)
}

/// The line that calls a function that may not be arithmetic at all.
pub(crate) fn try_call(key: &str, arguments: &[Value]) -> String {
    request("try", key, arguments)
}

fn request(verb: &str, key: &str, arguments: &[Value]) -> String {
    let mut line = format!("{verb} {key}");
    arguments.iter().for_each(|argument| write(&mut line, argument));
    line
}

/// Appends a space and a value.
pub(crate) fn write(line: &mut String, value: &Value) {
    let mut sequence = |mark: char, items: &[Value]| {
        let written = write!(line, " {mark}{}", items.len());
        items.iter().for_each(|item| write(line, item));
        written
    };
    let _ = match value {
        Value::List(items) => sequence('[', items),
        Value::Tuple(items) => sequence('(', items),
        Value::Endless(items) => sequence('*', items),
        Value::None => write!(line, " N"),
        Value::Bool(value) => write!(line, " {}", if *value { 'T' } else { 'F' }),
        Value::Int(value, Held::Number) => write!(line, " n{value}"),
        Value::Int(value, _) if value.bits() > 128 => write!(line, " x{:x}", value.to_bigint()),
        Value::Int(value, _) => write!(line, " {value}"),
        Value::Float(value) => write!(line, " f{value:?}"),
        Value::Text(text) => write!(line, " s{}", escape(text)),
        Value::Other(text) => write!(line, " ?{}", escape(text)),
        Value::Bytes(bytes) => write!(line, " b").and(bytes.iter().try_for_each(|b| write!(line, "{b:02x}"))),
        Value::Fraction(p, q) => write!(line, " / {p} {q}"),
        Value::Map(entries) => {
            let written = write!(line, " {{{}", entries.len());
            entries.iter().flat_map(|(key, value)| [key, value]).for_each(|item| write(line, item));
            written
        }
    };
}

/// Reads a reply, unless it is no line of the wire.
pub(crate) fn outcome(line: &str) -> Option<Outcome> {
    let words = &mut line.split_ascii_whitespace();
    let text = |words: &mut Words| unescape(words.next()?.strip_prefix('s')?);
    match words.next()? {
        "=" => {
            let (value, mut changed, mut printed) = (read(words, 0)?, Vec::new(), String::new());
            while let Some(mark) = words.next() {
                match mark {
                    "&" => changed.push((words.next()?.parse().ok()?, read(words, 0)?)),
                    ">" => printed = text(words)?,
                    _ => return None,
                }
            }
            Some(Outcome::Returned { value, changed, printed })
        }
        "!" => {
            let is_deliberate = words.next()? == "T";
            let (kind, message, place) = (text(words)?, text(words)?, text(words)?);
            Some(Outcome::Threw(Thrown { kind, message, is_deliberate, place }))
        }
        _ => None,
    }
}

const DEEPEST: usize = 32;

fn read(words: &mut Words, depth: usize) -> Option<Value> {
    let word = words.next().filter(|_| depth < DEEPEST)?;
    let (mark, rest) = word.split_at_checked(1)?;
    let mut items = |each: usize| -> Option<Vec<Value>> {
        (0..rest.parse::<usize>().ok()?.checked_mul(each)?).map(|_| read(words, depth + 1)).collect()
    };
    Some(match mark {
        "N" => Value::None,
        "T" | "F" => Value::Bool(mark == "T"),
        "x" => Int::from(BigInt::parse_bytes(rest.as_bytes(), 16)?).into(),
        "n" => Value::Int(rest.parse().ok()?, Held::Number),
        "i" | "u" => {
            let (bits, value) = rest.split_once(':')?;
            Value::Int(value.parse().ok()?, Held::Machine { bits: bits.parse().ok()?, signed: mark == "i" })
        }
        "f" => Value::Float(rest.parse().ok()?),
        "s" => Value::Text(unescape(rest)?),
        "?" => Value::Other(unescape(rest)?),
        "b" => Value::Bytes((0..rest.len()).step_by(2).map(|at| byte_at(rest, at)).collect::<Option<_>>()?),
        "[" => Value::List(items(1)?),
        "(" => Value::Tuple(items(1)?),
        "*" => Value::Endless(items(1)?),
        "{" => Value::Map(items(2)?.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect()),
        "/" => match (read(words, depth + 1)?, read(words, depth + 1)?) {
            (Value::Int(p, _), Value::Int(q, _)) => Value::Fraction(p, q),
            _ => return None,
        },
        _ => word.parse::<Int>().ok()?.into(),
    })
}

fn byte_at(text: &str, at: usize) -> Option<u8> {
    u8::from_str_radix(text.get(at..at + 2)?, 16).ok()
}

/// Makes one word of a text.
pub(crate) fn escape(text: &str) -> String {
    let mut word = String::with_capacity(text.len());
    for byte in text.bytes() {
        match byte {
            b'!'..=b'~' if byte != b'%' => word.push(byte.into()),
            _ => _ = write!(word, "%{byte:02X}"),
        }
    }
    word
}

fn unescape(word: &str) -> Option<String> {
    let mut pieces = word.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        bytes.push(byte_at(piece, 0)?);
        bytes.extend(&piece.as_bytes()[2..]);
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_come_back_as_they_went() {
        let value = Value::Tuple(vec![
            Value::List(vec![Int::from(-12).into(), Int::from(BigInt::from(-3) << 200).into(), Value::None]),
            Value::Map(vec![(Value::Text("50% of\né".into()), Value::Int(7.into(), Held::Number))]),
            Value::Bytes(vec![0, 255]),
            Value::Fraction(1.into(), 2.into()),
            Value::Float(f64::NEG_INFINITY),
            Value::Bool(true),
        ]);
        let mut line = String::from("=");
        write(&mut line, &value);
        assert_eq!(
            outcome(&line),
            Some(Outcome::Returned { value, changed: vec![], printed: String::new() })
        );
    }

    #[test]
    fn stray_lines_are_no_replies() {
        for line in ["", "hello", "= [3 1 2", "= 1 2", "= b0", "= s%4", "! T sError", "= é"] {
            assert_eq!(outcome(line), None, "{line}");
        }
    }
}
