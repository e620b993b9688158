//! What the thunks of a Rust shim use. This is no module of Porism's: it is compiled into the audited code, in its edition.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Write as _;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::panic::{self, AssertUnwindSafe};
use std::prelude::v1::*;
use std::sync::Mutex;
use std::{format, write, writeln};

pub type Words<'a> = std::str::SplitAsciiWhitespace<'a>;

/// A value that the wire can describe. Each word is written after a space.
#[diagnostic::on_unimplemented(message = "`{Self}` is no plain value")]
pub trait Plain {
    fn shape() -> String;
    fn put(&self, line: &mut String);
}

/// A value that the wire can give.
#[diagnostic::on_unimplemented(message = "`{Self}` is no plain value")]
pub trait Given: Clone {
    fn take(words: &mut Words) -> Option<Self>;
}

/// Unlike `clone`, it complains of a type as the user needs to hear.
pub fn copy<T: Given>(value: &T) -> T {
    value.clone()
}

/// The integer that a word spells, in decimal.
pub fn decimal(word: &str) -> Option<String> {
    let Some(hexadecimal) = word.strip_prefix('x') else { return Some(word.trim_start_matches('n').into()) };
    const BASE: u128 = 10_u128.pow(19);
    let mut limbs = Vec::<u64>::new();
    for digits in hexadecimal.trim_start_matches('-').as_bytes().rchunks(15).rev() {
        let mut carry = u128::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()?;
        for limb in &mut limbs {
            carry += u128::from(*limb) << 60;
            (*limb, carry) = ((carry % BASE) as u64, carry / BASE);
        }
        limbs.extend(Some(carry as u64).filter(|&carry| carry > 0));
    }
    let mut text =
        format!("{}{}", if hexadecimal.starts_with('-') { "-" } else { "" }, limbs.pop().unwrap_or(0));
    limbs.iter().rev().for_each(|limb| _ = write!(text, "{:019}", limb));
    Some(text)
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Plain for $type {
            fn shape() -> String {
                format!("{}{}", if <$type>::MIN == 0 { 'u' } else { 'i' }, <$type>::BITS)
            }
            fn put(&self, line: &mut String) {
                _ = write!(line, " {}{}:{}", if <$type>::MIN == 0 { 'u' } else { 'i' }, <$type>::BITS, self);
            }
        }
        impl Given for $type {
            fn take(words: &mut Words) -> Option<Self> {
                words.next()?.trim_start_matches('n').parse().ok()
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! plain {
    ($([$($generics:tt)*] $type:ty, $shape:expr, |$value:ident, $line:ident| $put:expr;)*) => {$(
        impl<$($generics)*> Plain for $type {
            fn shape() -> String {
                String::from($shape)
            }
            fn put(&self, $line: &mut String) {
                let $value = self;
                _ = $put;
            }
        }
    )*};
}

pub fn put_text(text: &str, line: &mut String) {
    line.push_str(" s");
    for byte in text.bytes() {
        match byte {
            b'!'..=b'~' if byte != b'%' => line.push(byte.into()),
            _ => _ = write!(line, "%{:02X}", byte),
        }
    }
}

fn put_list<'a, T: Plain + 'a>(items: impl ExactSizeIterator<Item = &'a T>, line: &mut String) {
    _ = write!(line, " [{}", items.len());
    items.for_each(|item| item.put(line));
}

fn put_map<'a, K: Plain + 'a, V: Plain + 'a>(
    entries: impl ExactSizeIterator<Item = (&'a K, &'a V)>,
    line: &mut String,
) {
    _ = write!(line, " {{{}", entries.len());
    for (key, value) in entries {
        key.put(line);
        value.put(line);
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> impl ExactSizeIterator<Item = T> {
    items.collect::<BTreeSet<_>>().into_iter()
}

/// What an iterator yields, or its start.
pub struct Yielded<T>(Vec<T>);
const MOST_ITEMS: usize = 100_000;

/// An iterator may have no end, and each item may cost more than the last.
pub fn yielded<T>(items: impl IntoIterator<Item = T>) -> Yielded<T> {
    Yielded(items.into_iter().take(MOST_ITEMS).collect())
}

plain! {
    [] (), "void", |_value, line| line.push_str(" N");
    [] bool, "bool", |value, line| line.push_str(if *value { " T" } else { " F" });
    [] f64, "float", |value, line| write!(line, " f{:?}", value);
    [] f32, "float", |value, line| f64::from(*value).put(line);
    [] str, "text", |value, line| put_text(value, line);
    [] String, "text", |value, line| put_text(value, line);
    [] char, "text", |value, line| value.to_string().put(line);
    [] std::cmp::Ordering, "i8", |value, line| (*value as i8).put(line);
    [T: Plain + ?Sized] &T, T::shape(), |value, line| T::put(value, line);
    [T: Plain + ?Sized] Box<T>, T::shape(), |value, line| T::put(value, line);
    [T: Plain] [T], format!("[ {}", T::shape()), |value, line| put_list(value.iter(), line);
    [T: Plain, const N: usize] [T; N], <[T]>::shape(), |value, line| put_list(value.iter(), line);
    [T: Plain] Vec<T>, <[T]>::shape(), |value, line| put_list(value.iter(), line);
    [T: Plain] VecDeque<T>, <[T]>::shape(), |value, line| put_list(value.iter(), line);
    [T: Plain] BTreeSet<T>, <[T]>::shape(), |value, line| put_list(value.iter(), line);
    [T: Plain + Ord, S] HashSet<T, S>, <[T]>::shape(), |value, line| put_list(sorted(value.iter()), line);
    [K: Plain, V: Plain] BTreeMap<K, V>, "record", |value, line| put_map(value.iter(), line);
    [K: Plain + Ord, V: Plain, S] HashMap<K, V, S>, "record", |value, line| {
        put_map(value.iter().collect::<BTreeMap<_, _>>().into_iter(), line)
    };
    [T: Plain] Yielded<T>, <[T]>::shape(), |value, line| {
        _ = write!(line, " {}{}", if value.0.len() == MOST_ITEMS { '*' } else { '[' }, value.0.len());
        value.0.iter().for_each(|item| item.put(line))
    };
    [T: Plain] Option<T>, format!("? {}", T::shape()), |value, line| match value {
        Some(value) => value.put(line),
        None => line.push_str(" N"),
    };
    [T: Plain, E] Result<T, E>, T::shape(), |value, line| match value {
        Ok(value) => value.put(line),
        Err(_) => refuse("Err", std::any::type_name::<E>()),
    };
}

impl Given for bool {
    fn take(words: &mut Words) -> Option<Self> {
        words.next().filter(|word| ["T", "F", "1", "0"].contains(word)).map(|word| word == "T" || word == "1")
    }
}

impl Given for f64 {
    fn take(words: &mut Words) -> Option<Self> {
        decimal(words.next()?)?.trim_start_matches('f').parse().ok()
    }
}

impl Given for f32 {
    fn take(words: &mut Words) -> Option<Self> {
        f64::take(words).map(|x| x as f32)
    }
}

impl Given for String {
    fn take(words: &mut Words) -> Option<Self> {
        let mut pieces = words.next()?.strip_prefix('s')?.split('%');
        let mut bytes = pieces.next()?.as_bytes().to_vec();
        for piece in pieces {
            bytes.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?);
            bytes.extend(&piece.as_bytes()[2..]);
        }
        String::from_utf8(bytes).ok()
    }
}

impl<T: Given> Given for Vec<T> {
    fn take(words: &mut Words) -> Option<Self> {
        match words.next()?.split_at(1) {
            ("[" | "(", length) => (0..length.parse::<usize>().ok()?).map(|_| T::take(words)).collect(),
            ("b", digits) => {
                let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
                (0..digits.len())
                    .step_by(2)
                    .map(|at| T::take(&mut byte(at)?.to_string().split_ascii_whitespace()))
                    .collect()
            }
            _ => None,
        }
    }
}

impl<T: Given, const N: usize> Given for [T; N] {
    fn take(words: &mut Words) -> Option<Self> {
        std::convert::TryFrom::try_from(Vec::take(words)?).ok()
    }
}

impl<T: Given> Given for Option<T> {
    fn take(words: &mut Words) -> Option<Self> {
        if words.clone().next() == Some("N") { words.next().map(|_| None) } else { T::take(words).map(Some) }
    }
}

/// A map is given only as a memo, and so empty.
impl<K: Clone, V: Clone, S: Clone + Default> Given for HashMap<K, V, S> {
    fn take(words: &mut Words) -> Option<Self> {
        (words.next()? == "{0").then(Self::default)
    }
}

impl<K: Clone, V: Clone> Given for BTreeMap<K, V> {
    fn take(words: &mut Words) -> Option<Self> {
        (words.next()? == "{0").then(Self::default)
    }
}

/// The arguments of one call.
pub trait Arguments: Sized {
    fn shapes() -> String;
    fn take_each(words: &mut Words, roles: &str) -> Option<Self>;
    /// Empty for an argument that cannot change.
    fn describe_each(&self, roles: &str) -> Vec<String>;
}

/// An out-parameter starts as 0, or empty, whatever was sent.
fn take_as<T: Given>(words: &mut Words, role: u8) -> Option<T> {
    if role != b'o' {
        return T::take(words);
    }
    words.next();
    ["0", "[0", "s"].iter().find_map(|word| T::take(&mut word.split_ascii_whitespace()))
}

fn describe_as(value: &impl Plain, role: u8) -> String {
    let mut line = String::new();
    if role != b'v' {
        value.put(&mut line);
    }
    line
}

macro_rules! tuples {
    ($($size:literal: $($item:ident $index:tt)*;)*) => {$(
        impl<$($item: Plain),*> Plain for ($($item,)*) {
            fn shape() -> String {
                format!("({} {}", $size, [$($item::shape()),*].join(" "))
            }
            fn put(&self, line: &mut String) {
                _ = write!(line, " ({}", $size);
                $(self.$index.put(line);)*
            }
        }
        impl<$($item: Given),*> Given for ($($item,)*) {
            fn take(words: &mut Words) -> Option<Self> {
                words.next().filter(|word| word[1..].parse() == Ok($size))?;
                Some(($($item::take(words)?,)*))
            }
        }
        impl<$($item: Plain + Given),*> Arguments for ($($item,)*) {
            fn shapes() -> String {
                [$($item::shape()),*].join(" ")
            }
            fn take_each(words: &mut Words, roles: &str) -> Option<Self> {
                Some(($(take_as::<$item>(words, roles.as_bytes()[$index])?,)*))
            }
            fn describe_each(&self, roles: &str) -> Vec<String> {
                [$(describe_as(&self.$index, roles.as_bytes()[$index])),*].into()
            }
        }
    )*};
}
tuples! {
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
}

impl Arguments for () {
    fn shapes() -> String {
        String::new()
    }
    fn take_each(_: &mut Words, _: &str) -> Option<Self> {
        Some(())
    }
    fn describe_each(&self, _: &str) -> Vec<String> {
        Vec::new()
    }
}

/// The reply for the last panic.
static THROWN: Mutex<String> = Mutex::new(String::new());

fn note_thrown(is_deliberate: bool, kind: &str, message: &str, place: &str) {
    let mut line = String::from(if is_deliberate { "! T" } else { "! F" });
    [kind, message, place].iter().for_each(|text| put_text(text, &mut line));
    *THROWN.lock().unwrap() = line;
}

pub fn refuse(kind: &str, message: &str) -> ! {
    note_thrown(true, kind, message, "");
    panic::resume_unwind(Box::new(()))
}

pub fn refuse_argument() -> ! {
    refuse("argument", "the parameter's type cannot hold it")
}

/// The audited code's calls of `process::exit` come here.
pub fn exit(status: i32) -> ! {
    refuse("exit", &format!("status {}", status))
}

/// The panics that the language and its library raise, by words of their messages.
const ACCIDENTS: &[(&str, &str)] = &[
    ("with overflow", "overflow"),
    ("attempt to divide by zero", "division by zero"),
    ("attempt to calculate the remainder", "division by zero"),
    ("index out of bounds", "out of bounds"),
    ("out of range for slice", "out of bounds"),
    ("slice index starts at", "out of bounds"),
    ("::unwrap()`", "panic"),
    ("entered unreachable code", "panic"),
];

/// What `run` writes after `=`, or else what it threw.
pub fn outcome(run: impl FnOnce(&mut String)) -> String {
    let mut line = String::from("=");
    match panic::catch_unwind(AssertUnwindSafe(|| run(&mut line))) {
        Ok(()) => line,
        Err(_) => THROWN.lock().unwrap().clone(),
    }
}

unsafe extern "C" {
    fn dup2(from: i32, to: i32) -> i32;
}

fn redirect(stream: i32, file: &File) {
    _ = std::io::stdout().flush();
    // SAFETY: both descriptors are open, and no file owns `stream`.
    unsafe { dup2(file.as_raw_fd(), stream) };
}

fn nowhere() -> File {
    File::options().read(true).write(true).open("/dev/null").unwrap()
}

/// Takes the wire away from the audited code, and answers each line. With `list`, it answers `listed` alone.
pub fn serve(listed: &[&str], mut answer: impl FnMut(&str) -> String) {
    let requests = BufReader::new(File::from(std::io::stdin().as_fd().try_clone_to_owned().unwrap()));
    let mut replies = File::from(std::io::stdout().as_fd().try_clone_to_owned().unwrap());
    redirect(0, &nowhere());
    redirect(1, &nowhere());
    panic::set_hook(Box::new(|panic| {
        let payload = panic.payload();
        let message =
            payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        let (message, place) = (message.unwrap_or(""), panic.location().unwrap());
        if message == "capacity overflow" {
            _ = writeln!(std::io::stderr(), "out of memory");
            std::process::abort();
        }
        let accident = ACCIDENTS.iter().find(|(words, _)| message.contains(words)).map(|(_, kind)| *kind);
        let is_own = !place.file().starts_with("/rustc/") && !place.file().contains("/rustlib/");
        let place = if is_own { format!("{}:{}", place.file(), place.line()) } else { String::new() };
        note_thrown(accident.is_none() && is_own, accident.unwrap_or("panic"), message, &place);
    }));
    if std::env::args().len() > 1 {
        return listed
            .iter()
            .for_each(|key| _ = writeln!(replies, "{} {}", key, answer(&format!("list {}", key))));
    }
    _ = replies.write_all(b"ready\n");
    for line in requests.lines().map_while(Result::ok) {
        _ = replies.write_all((answer(&line) + "\n").as_bytes());
    }
}

pub struct Call<'a> {
    pub is_listing: bool,
    pub words: Words<'a>,
}

impl Call<'_> {
    /// `roles` has a letter for each argument: `v` for a value, `o` for an out-parameter, `l` for one that may change.
    pub fn offer<A: Arguments, R: Plain>(
        &mut self,
        roles: &str,
        function: impl FnOnce(&mut A) -> R,
    ) -> String {
        if self.is_listing {
            return format!("{} {}", R::shape(), A::shapes());
        }
        outcome(|line| {
            let mut arguments = A::take_each(&mut self.words, roles).unwrap_or_else(|| refuse_argument());
            let before = arguments.describe_each(roles);
            let listener = (std::any::type_name::<R>() == "()").then(Listener::new).flatten();
            function(&mut arguments).put(line);
            for (position, after) in arguments.describe_each(roles).iter().enumerate() {
                if roles.as_bytes()[position] == b'o' || *after != before[position] {
                    _ = write!(line, " & {}{}", position, after);
                }
            }
            if let Some(printed) = listener.map(Listener::heard).filter(|printed| !printed.is_empty()) {
                line.push_str(" >");
                put_text(&printed, line);
            }
        })
    }
}

/// Keeps what is printed while it lives.
struct Listener(File);

impl Listener {
    fn new() -> Option<Self> {
        let name = format!("porism-printed-{}", std::process::id());
        let file = File::options().read(true).write(true).create(true).truncate(true).open(&name).ok()?;
        _ = std::fs::remove_file(name);
        redirect(1, &file);
        Some(Self(file))
    }

    fn heard(mut self) -> String {
        let mut bytes = Vec::new();
        _ = std::io::stdout().flush();
        _ = self.0.rewind().and_then(|()| Read::take(&self.0, 1 << 16).read_to_end(&mut bytes));
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        redirect(1, &nowhere());
    }
}

/// The main program of a file's shim. The audited file defines `porism_thunk`, wherever in its crate it may be.
#[macro_export]
macro_rules! porism_main {
    ($($key:literal)*) => {
        fn main() {
            unsafe extern "Rust" {
                safe fn porism_thunk(key: &str, call: &mut $crate::porism_shim::Call) -> $crate::porism_shim::Text;
            }
            $crate::porism_shim::serve(&[$($key),*], |line| {
                let mut words = line.split_ascii_whitespace();
                let (is_listing, key) = (words.next().is_some_and(|verb| verb == "list"), words.next().unwrap_or(""));
                porism_thunk(key, &mut $crate::porism_shim::Call { is_listing, words })
            });
        }
    };
}

/// For the thunks of a crate that has no prelude of `std`, or a `String` of its own.
pub type Text = String;
pub type List<T> = Vec<T>;
