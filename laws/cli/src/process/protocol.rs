//! The protocol's lines, and a program that speaks them as a subject.

use std::ffi::OsString;
use std::fmt::Write;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use porism_laws::__private::{Offer, Op, Operation, Range, Reply, Request, Shape};
use porism_laws::{Error, Int, Subject};

use super::launch::{Launch, excerpt};
use super::program::{Dialect, Greeting, Program};

/// No right answer is longer, and reading a number takes quadratic time.
const MOST_DIGITS: usize = 200_000;

struct Hello {
    ops: Vec<Op>,
    range: Range,
    notes: Vec<String>,
    further: Vec<String>,
}

/// It keeps the greeting of its first process.
#[derive(Default)]
struct Protocol(OnceLock<Hello>);

impl Dialect for Protocol {
    fn greet(&self, greeting: &mut Greeting<'_>) -> Result<(), String> {
        let _ = self.0.set(parse_hello(&greeting.ask("hello 1")?)?);
        Ok(())
    }

    fn write(&self, request: &Request) -> String {
        // Room for every digit, so that the text is not moved as it grows.
        let digits: u64 = request.arguments.iter().map(|n| n.bits() / 3 + 3).sum();
        let mut line = String::with_capacity(32 + digits as usize);
        let _ = write!(line, "{request}");
        line
    }

    fn read(&self, request: &Request, line: &str) -> Reply {
        parse_reply(request, line)
    }
}

/// Starts the command and asks what it offers. It may name more subjects, each by one more argument.
pub(crate) fn subjects(
    name: &str,
    command: Vec<OsString>,
    timeout: Duration,
    interrupted: &AtomicBool,
) -> Result<Vec<Subject>, Error> {
    let subject = |name: &str, command| {
        let protocol = Arc::new(Protocol::default());
        let program = Program::new(name, Launch { command, ..Launch::default() }, protocol.clone(), timeout);
        let process = program.take(interrupted)?;
        let (process, hello) = process.zip(protocol.0.get()).ok_or_else(|| Error::new("interrupted"))?;
        program.give_back(process);
        let offer = |&op| {
            let mut offer = Offer::new(op);
            offer.range = hello.range.clone();
            offer
        };
        let mut subject = program.into_subject(hello.ops.iter().map(offer).collect());
        subject.notes = hello.notes.clone();
        Ok::<_, Error>((subject, hello.further.clone()))
    };
    let (first, further) = subject(name, command.clone())?;
    let further = further.into_iter().map(|argument| {
        Ok(subject(&format!("{name} ({argument})"), [&command[..], &[argument.into()]].concat())?.0)
    });
    std::iter::once(Ok(first)).chain(further).collect()
}

/// Fields and operations of later versions are passed over, the operations with a note.
fn parse_hello(line: &str) -> Result<Hello, String> {
    let mut hello = Hello { ops: Vec::new(), range: Range::ALL, notes: Vec::new(), further: Vec::new() };
    let line = line.trim_start_matches('\u{feff}');
    if !line.split_whitespace().any(|field| field.starts_with("ops=")) {
        return Err(format!(
            "printed rubbish: it answered `hello 1` with {}, not a line like `ops=gcd,lcm`",
            excerpt(line)
        ));
    }
    let joined = line.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    for (key, value) in joined.split_whitespace().filter_map(|field| field.split_once('=')) {
        let end =
            || number(value).ok_or_else(|| format!("gave {key}={}, which is no integer", excerpt(value)));
        match key {
            "min" => hello.range.min = Some(end()?),
            "max" => hello.range.max = Some(end()?),
            "note" => hello.notes.push(percent_decoded(value)),
            "also" => hello.further.push(value.into()),
            "ops" => {
                for name in value.split(',').filter(|name| !name.is_empty()) {
                    match Operation::named(name) {
                        Some(op) if !hello.ops.contains(&op) => hello.ops.push(op),
                        Some(_) => {}
                        None => {
                            hello.notes.push(format!("{} is no operation of the protocol", excerpt(name)))
                        }
                    }
                }
            }
            _ => {}
        }
    }
    match (&hello.range.min, &hello.range.max) {
        _ if hello.ops.is_empty() => {
            Err(format!("offers no operation of the protocol: it said {}", excerpt(line)))
        }
        (Some(min), Some(max)) if min > max => Err("gave a min above its max".into()),
        _ => Ok(hello),
    }
}

fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &part.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", part.as_bytes()].concat()),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}

fn number(word: &str) -> Option<Int> {
    (word.len() <= MOST_DIGITS).then(|| Int::from_radix(word, 10))?
}

fn parse_reply(request: &Request, line: &str) -> Reply {
    let line = line.trim();
    let error =
        line.strip_prefix("error").filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t', ':']));
    // In the greatest bases these words are numerals too.
    let spells_the_number = |word: &str| {
        let base = request.arguments.get(1).and_then(Int::to).filter(|_| request.op.shape == Shape::Text);
        base.is_some_and(|base| Int::from_radix(word, base).as_ref() == request.arguments.first())
    };
    match (line, error) {
        ("none" | "skip" | "error", _) if spells_the_number(line) => Reply::Text(line.into()),
        ("none", _) => Reply::None,
        ("skip", _) => Reply::Skip,
        (_, Some(text)) => Reply::Error(text.trim_start_matches(':').trim().chars().take(2000).collect()),
        _ if request.op.shape == Shape::Text && line.len() <= MOST_DIGITS => Reply::Text(line.into()),
        _ => match line
            .split_ascii_whitespace()
            .map(|word| number(word).filter(|n| !n.is_zero() || !word.starts_with('-')))
            .collect::<Option<Vec<_>>>()
        {
            Some(values) if !values.is_empty() || request.op.shape == Shape::List => Reply::Values(values),
            _ => Reply::Text(line.chars().take(2000).collect()),
        },
    }
}

pub(crate) fn parse_request(line: &str) -> Result<Request, String> {
    let mut words = line.split_whitespace();
    let name = words.next().ok_or("the request is empty")?;
    let op =
        Operation::named(name).ok_or_else(|| format!("{} is no operation of the protocol", excerpt(name)))?;
    let (mut request, mut given) = (Request::new(op, Vec::new()), 0);
    for word in words {
        match op.parameters.get(given).map(|parameter| parameter.kind) {
            Some(kind) if kind.is_text() => request.digits = Some(word.into()),
            _ => request
                .arguments
                .push(number(word).ok_or_else(|| format!("{} is not a decimal integer", excerpt(word)))?),
        }
        given += 1;
    }
    let wanted = op.parameters.len();
    let has_items = op.parameters.last().is_some_and(|last| last.kind.is_repeated());
    if given == wanted || has_items && given + 1 >= wanted {
        Ok(request)
    } else {
        Err(format!("{name} takes {wanted} arguments"))
    }
}
