//! The main program of a crate's shim. This is no module of Porism's: it is compiled beside the crate.
//!
//! A value of one of the crate's types is kept here, and written as `?Name#number`. The number is not sent.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use crate::porism_shim::{self as shim, Given, Plain, Words};

thread_local! {
    static OBJECTS: RefCell<Vec<Rc<dyn Any>>> = RefCell::default();
}

pub fn put_object(name: &str, object: Rc<dyn Any>, line: &mut String) {
    OBJECTS.with_borrow_mut(|objects| {
        line.push_str(&format!(" ?{name}#{}", objects.len()));
        objects.push(object);
    });
}

pub struct Step<'a> {
    words: Words<'a>,
    line: &'a mut String,
}

impl Step<'_> {
    pub fn plain<T: Given>(&mut self) -> T {
        T::take(&mut self.words).unwrap_or_else(|| shim::refuse_argument())
    }

    /// The object, and its number.
    pub fn object<T: 'static>(&mut self) -> (Rc<T>, usize) {
        let number = self
            .words
            .next()
            .and_then(|word| word.strip_prefix('?')?.rsplit_once('#')?.1.parse::<usize>().ok());
        let found = number.and_then(|number| {
            Some((OBJECTS.with_borrow(|all| all.get(number).cloned())?.downcast().ok()?, number))
        });
        found.unwrap_or_else(|| shim::refuse_argument())
    }

    pub fn replace<T: 'static>(&mut self, number: usize, changed: T) {
        OBJECTS.with_borrow_mut(|objects| objects[number] = Rc::new(changed));
    }

    pub fn give(&mut self, result: impl Plain) {
        result.put(self.line);
    }
}

/// How many words the value at the start takes.
fn length(words: &[&str]) -> usize {
    let items = match words.first().map(|word| word.split_at(1)) {
        Some(("[" | "(" | "*", count)) => count.parse().unwrap_or(0),
        Some(("{", count)) => 2 * count.parse().unwrap_or(0),
        _ => 0,
    };
    (0..items).fold(1, |at, _| at + length(&words[at..]))
}

/// The value that `N` or `N.I` names, as an argument is written.
fn earlier(handle: &str, replies: &[String]) -> Option<String> {
    let (step, item) =
        handle.split_once('.').map_or((handle, None), |(step, item)| (step, item.parse::<usize>().ok()));
    let words: Vec<_> = replies.get(step.parse::<usize>().ok()?)?.split(' ').skip(1).collect();
    let start =
        item.map_or(Some(0), |item| (0..item).try_fold(1, |at, _| Some(at + length(words.get(at..)?))))?;
    let value = words.get(start..start + length(words.get(start..)?))?;
    let untyped = value.iter().map(|word| {
        if word.starts_with(['i', 'u']) { word.rsplit(':').next().unwrap_or(word) } else { word }
    });
    Some(untyped.collect::<Vec<_>>().join(" "))
}

pub fn serve(doors: &[Option<fn(&mut Step)>]) {
    shim::serve(&[], |request| {
        OBJECTS.with_borrow_mut(Vec::clear);
        let mut replies = Vec::<String>::new();
        for step in request.trim_start_matches("chain").split(" ; ") {
            let resolved = |word: &str| {
                word.strip_prefix('@')
                    .and_then(|handle| earlier(handle, &replies))
                    .unwrap_or_else(|| word.into())
            };
            let step = step.split_ascii_whitespace().map(resolved).collect::<Vec<_>>().join(" ");
            let mut words = step.split_ascii_whitespace();
            let door = words.next().and_then(|key| *doors.get(key.parse::<usize>().ok()?)?);
            replies.push(shim::outcome(|line| {
                door.unwrap_or_else(|| shim::refuse_argument())(&mut Step { words, line })
            }));
            if replies[replies.len() - 1].starts_with('!') {
                break;
            }
        }
        let whole = replies.join(" ; ");
        let sent = whole
            .split(' ')
            .map(|word| if word.starts_with('?') { word.split('#').next().unwrap_or(word) } else { word });
        sent.collect::<Vec<_>>().join(" ")
    });
}
