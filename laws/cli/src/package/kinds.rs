//! Finds a package's kinds of number, by checking the ways to make a value against the ways to read one.

use std::collections::BTreeSet;
use std::time::Duration;

use porism_laws::__private::Range;
use porism_laws::Int;

use super::calls::{Argument, Caller, Calls};
use super::kind::{Kind, Reader, Realm, Term};
use super::plain::{Plain, symmetric};
use super::registry::{Door, owner};
use super::vocabulary::{is_among, is_making};
use crate::hosts::{Held, Type, Value};

const TIMEOUT: Duration = Duration::from_secs(5);

/// A type that holds this many bits is taken to have no bound.
const WIDEST: u64 = 9000;

const HEXADECIMAL: Plain = Plain::Numeral(Some(16));

/// In order of preference.
const READERS: &str =
    "int tostring str tofixed tofraction tobigint todecimal tostrradix value getvalue tonumber";
const LIFTS: &str = "fromred frommont lift residue retrieve value toint tobigint";
const CONTEXTS: &str = "red mont gf ff field finitefield ring zmod modulo";
const ENTRIES: &str = "tored tomont call element reduce convert";

pub(super) fn find(caller: &Caller) -> Vec<Kind> {
    let finder =
        Finder { caller, number: if caller.package.has_numbers { Plain::Number } else { Plain::EXACT } };
    let owners: BTreeSet<_> = caller.doors().filter_map(|(_, door)| door.product()).collect();
    let mut kinds = Vec::new();
    // What merely shows the digits that it was given, as a parser's tree does, is no number.
    let has_sum = |owner: &str| {
        let is_its =
            |door: &Door| door.receiver() == Some(owner) || door.name.split('.').next() == Some(owner);
        caller.doors().any(|(_, door)| {
            is_its(door) && ["add", "plus", "mul"].iter().any(|word| door.word.contains(word))
        })
    };
    for &owner in owners.iter().filter(|owner| has_sum(owner)) {
        let pairs = || finder.makers(owner, &finder.pairs());
        let mut ratios = pairs();
        ratios.extend(finder.makers(owner, &[vec![Term::Part(0, Plain::Ratio)]]));
        let single = |flag: Option<Value>| {
            let patterns = finder
                .singles()
                .into_iter()
                .map(|terms| [terms, flag.iter().cloned().map(Term::Fixed).collect()].concat());
            let kind = finder.best(
                owner,
                Realm::Integers,
                finder.makers(owner, &patterns.collect::<Vec<_>>()),
                &[],
            )?;
            Some(Kind { flag, ..kind })
        };
        // What only takes a remainder gives an object of another type.
        let residues = finder
            .best(owner, Realm::Residues, pairs(), &[])
            .filter(|kind| kind.seen_as.iter().any(|name| owner.ends_with(name)));
        let Some(kind) = residues
            .or_else(|| {
                finder.best(owner, Realm::Fractions, ratios, &[]).filter(|_| !finder.is_decimal_only(owner))
            })
            .or_else(|| single(None))
        else {
            continue;
        };
        let is_bounded = kind.realm == Realm::Integers && kind.range.bits().is_some();
        let flagged = is_bounded.then(|| single(Some(Value::Bool(true)))).flatten();
        let flagged = flagged.filter(|other| {
            other.range.min != kind.range.min
                && other.range.bits() >= Some(kind.range.bits().unwrap_or(0).saturating_sub(1))
        });
        kinds.extend([kind].into_iter().chain(flagged));
    }
    let integers: Vec<_> = kinds.iter().filter(|kind| kind.realm == Realm::Integers).cloned().collect();
    kinds.extend(finder.contexts(&integers));
    // Several constructors may lead to one type, whose own name is the best.
    kinds.sort_by_key(|kind| !kind.seen_as.contains(&kind.owner));
    let mut distinct: Vec<Kind> = Vec::new();
    for kind in kinds {
        let is_same = |other: &Kind| {
            (other.realm, &other.seen_as, &other.range) == (kind.realm, &kind.seen_as, &kind.range)
                && other.owner != kind.owner
        };
        if !distinct.iter().any(is_same) {
            distinct.push(kind);
        }
    }
    distinct
}

struct Finder<'f> {
    caller: &'f Caller<'f>,
    /// How the language writes a small integer.
    number: Plain,
}

/// The term as one that a parameter of that type takes, if it can be.
fn fitted(term: &Term, declared: Option<&Type>) -> Option<Term> {
    let Some(declared) = declared else { return Some(term.clone()) };
    match (term, declared) {
        (Term::Part(part, Plain::Integer(_)), _) => {
            Plain::of(declared).filter(|plain| *plain != Plain::Float).map(|plain| Term::Part(*part, plain))
        }
        (Term::Part(_, Plain::Numeral(_) | Plain::Ratio), Type::Text)
        | (Term::Fixed(Value::Bool(_)), Type::Bool)
        | (Term::Fixed(Value::Int(..)), Type::Machine { .. })
        | (Term::Call(..) | Term::Shared(..), Type::Other(_)) => Some(term.clone()),
        _ => None,
    }
}

fn applied(door: &Door, terms: &[Term]) -> Option<Vec<Term>> {
    let fitting = terms.iter().enumerate().map(|(place, term)| fitted(term, door.declared(place)?));
    fitting.collect::<Option<_>>().filter(|_| terms.len() >= door.least_arity())
}

impl Finder<'_> {
    fn ten(&self) -> Value {
        Value::Int(10.into(), if self.number == Plain::Number { Held::Number } else { Held::Exactly })
    }

    fn singles(&self) -> Vec<Vec<Term>> {
        let text = Term::Part(0, Plain::Numeral(Some(10)));
        let mut all =
            vec![vec![Term::Part(0, Plain::EXACT)], vec![text.clone()], vec![text, Term::Fixed(self.ten())]];
        if self.number == Plain::Number {
            // Few libraries take a BigInt on purpose, though many make some use of one.
            all.rotate_left(1);
            all.push(vec![Term::Part(0, Plain::Number)]);
        }
        all
    }

    fn pairs(&self) -> Vec<Vec<Term>> {
        let plains = [Plain::EXACT, Plain::Numeral(Some(10)), self.number.clone()];
        plains.map(|plain| vec![Term::Part(0, plain.clone()), Term::Part(1, plain)]).into()
    }

    fn makers(&self, owner: &str, patterns: &[Vec<Term>]) -> Vec<Term> {
        let doors = self.caller.doors().filter(|(_, door)| door.product() == Some(owner) && is_making(door));
        let with = |terms| {
            doors.clone().filter_map(move |(index, door)| Some(Term::Call(index, applied(door, terms)?)))
        };
        patterns.iter().flat_map(|terms| with(terms)).collect()
    }

    fn methods<'m>(&'m self, owner: &'m str, words: &'m str) -> impl Iterator<Item = (usize, &'m Door)> {
        words.split(' ').flat_map(move |word| {
            self.caller
                .doors()
                .filter(move |(_, door)| door.receiver() == Some(owner) && is_among(&door.word, word))
        })
    }

    fn readers(&self, owner: &str, realm: Realm, integers: &[Kind]) -> Vec<Reader> {
        let plains = match realm {
            Realm::Fractions => vec![Plain::Ratio],
            _ => vec![Plain::EXACT, Plain::Numeral(Some(10)), Plain::Number, HEXADECIMAL],
        };
        let mut readers = Vec::new();
        for (index, _) in self.methods(owner, LIFTS).filter(|_| realm == Realm::Residues) {
            let lifted = |kind: &Kind| [vec![(index, Vec::new())], kind.reader.doors.clone()].concat();
            readers.extend(
                integers.iter().map(|kind| Reader { doors: lifted(kind), plain: kind.reader.plain.clone() }),
            );
        }
        for (index, door) in self.methods(owner, READERS) {
            let more = if door.least_arity() > 1 { vec![self.ten()] } else { Vec::new() };
            readers.extend(
                plains
                    .iter()
                    .map(|plain| Reader { doors: vec![(index, more.clone())], plain: plain.clone() }),
            );
        }
        readers
    }

    /// What is read from a value of these parts, and what the host calls the value.
    fn trip(&self, maker: &Term, reader: &Reader, parts: &[Int]) -> Option<(Vec<Int>, String)> {
        let mut calls = Calls::default();
        let is_in_range = parts.iter().all(|n| maker.range().contains(n) && reader.plain.range().contains(n));
        let Argument::Earlier(object) = is_in_range.then(|| maker.build(parts, &mut calls))? else {
            return None;
        };
        let read = reader.build(object, &mut calls);
        let answers = self.caller.run(&calls, TIMEOUT);
        let Value::Other(name) = answers.at(object)? else { return None };
        Some((reader.plain.read(answers.at(read)?, 10)?, name.clone()))
    }

    /// The pair of a maker and a reader that reaches furthest.
    fn best(&self, owner: &str, realm: Realm, makers: Vec<Term>, integers: &[Kind]) -> Option<Kind> {
        let ints = |numbers: &[i32]| numbers.iter().map(|&n| Int::from(n)).collect::<Vec<_>>();
        let easy: &[(&[i32], &[i32])] = match realm {
            Realm::Integers => &[(&[12], &[12]), (&[101], &[101]), (&[1], &[1]), (&[0], &[0])],
            Realm::Fractions => &[(&[6, 8], &[3, 4]), (&[22, 7], &[22, 7]), (&[10, 2], &[5, 1])],
            Realm::Residues => &[(&[10, 7], &[3]), (&[5, 13], &[5]), (&[45, 23], &[22])],
        };
        let (mut best, mut readers): (Option<Kind>, _) = (None, self.readers(owner, realm, integers));
        for maker in makers {
            let trips = |reader: &Reader| -> Option<Vec<String>> {
                let trip = |(given, read): &(&[i32], &[i32])| {
                    self.trip(&maker, reader, &ints(given)).filter(|got| got.0 == ints(read))
                };
                easy.iter().map(|pair| Some(trip(pair)?.1)).collect()
            };
            let working: Vec<_> =
                readers.iter().filter_map(|reader| Some((reader.clone(), trips(reader)?))).collect();
            if !working.is_empty() {
                readers = working.iter().map(|(reader, _)| reader.clone()).collect();
            }
            for (reader, mut seen_as) in working {
                // −1 may have a class of its own.
                let negative = (realm == Realm::Integers).then(|| self.trip(&maker, &reader, &ints(&[-1])));
                let negative = negative.flatten();
                // Hexadecimal digits may be the bits of a signed number, which would pass for an unsigned one.
                if reader.plain == HEXADECIMAL && negative.as_ref().is_some_and(|(read, _)| read[0] > 0) {
                    continue;
                }
                seen_as.extend(negative.map(|(_, name)| name));
                if best.is_some() && self.ignores_base(&maker, &reader) {
                    continue;
                }
                let range = self.reach(realm, &maker, &reader);
                let span = |range: &Range| {
                    (range.max.as_ref().map_or(u64::MAX, Int::bits), range.contains(&(-1).into()))
                };
                if best.as_ref().is_none_or(|best| span(&range) > span(&best.range)) {
                    let (owner, maker) = (owner.into(), maker.clone());
                    best = Some(Kind {
                        owner,
                        realm,
                        maker,
                        reader,
                        range,
                        flag: None,
                        is_decimal: false,
                        has_signed_zero: false,
                        seen_as,
                        hash: None,
                    });
                }
                if best.as_ref().is_some_and(|best| best.range == Range::ALL) {
                    return best.map(|kind| self.completed(kind));
                }
            }
        }
        best.map(|kind| self.completed(kind))
    }

    /// Whether the 10 that it is given is taken for something else than a base, such as a flag that is set.
    fn ignores_base(&self, maker: &Term, reader: &Reader) -> bool {
        let Term::Call(door, terms) = maker else { return false };
        let mut terms = terms.clone();
        let Some(Term::Fixed(Value::Int(base, _))) = terms.get_mut(1) else { return false };
        *base = 16.into();
        self.trip(&Term::Call(*door, terms), reader, &[12.into()]).is_some_and(|(read, _)| read == [12])
    }

    fn reach(&self, realm: Realm, maker: &Term, reader: &Reader) -> Range {
        let holds = |n: Int| {
            let (parts, kept) = match realm {
                Realm::Integers => (vec![n], 1),
                Realm::Fractions => (vec![n, 2.into()], 2),
                Realm::Residues => (vec![&n - 2, n], 1),
            };
            self.trip(maker, reader, &parts).is_some_and(|(read, _)| read == parts[..kept])
        };
        let bits = widest(|bits| holds(Int::power_of_two(bits) - 1));
        let mut range = if bits == WIDEST { Range::ALL } else { symmetric(bits) };
        if realm == Realm::Residues || !holds((-1).into()) {
            range.min = Some(Int::ZERO);
        } else if realm == Realm::Integers
            && bits < WIDEST
            && (bits + 1).is_multiple_of(8)
            && holds(-Int::power_of_two(bits))
        {
            range = Range::of_type(bits + 1, true);
        }
        range
    }

    /// Whether a type that seems to hold fractions is a decimal one that can be shown as a fraction.
    fn is_decimal_only(&self, owner: &str) -> bool {
        self.methods(owner, "tofixed").next().is_some()
    }

    fn holds_a_half(&self, owner: &str) -> bool {
        let makers = self.makers(owner, &[vec![Term::Part(0, Plain::Ratio)]]);
        let shows = |maker: usize, reader: usize| {
            let mut calls = Calls::default();
            let half = calls.push(maker, vec![Argument::Plain(Value::Text("1.5".into()))]);
            let shown = calls.push(reader, vec![Argument::Earlier(half)]);
            matches!(self.caller.run(&calls, TIMEOUT).at(shown), Some(Value::Text(text)) if text.starts_with("1.5"))
        };
        let readers = || self.methods(owner, "tostring str getvalue");
        makers.iter().filter_map(Term::door).any(|maker| readers().any(|(reader, _)| shows(maker, reader)))
    }

    fn completed(&self, mut kind: Kind) -> Kind {
        kind.hash = self.methods(&kind.owner, "hash hashcode").next().map(|(index, _)| index);
        kind.is_decimal = kind.realm == Realm::Integers && self.holds_a_half(&kind.owner);
        kind.has_signed_zero = kind.is_decimal || self.methods(&kind.owner, "isnan").next().is_some();
        if kind.realm != Realm::Integers {
            return kind;
        }
        if let Some((times, _)) =
            self.methods(&kind.owner, "mul times multiply").next().filter(|_| kind.is_decimal)
        {
            // It may hold more digits than it computes with.
            let keeps = |n: Int| self.with_one(&kind, times, &n) == Some(n);
            let bits = widest(|bits| keeps(Int::power_of_two(bits) - 1));
            if bits < WIDEST {
                kind.range = kind.range.intersection(&symmetric(bits.saturating_sub(4)));
            }
        }
        let outgrows = |most: &&Int| {
            self.methods(&kind.owner, "add")
                .any(|(add, _)| self.with_one(&kind, add, most) == Some(*most + 1))
        };
        // It holds more than it can be made from. A range that is no width's keeps it from being asked to wrap there.
        if let Some(most) =
            kind.maker.range().max.as_ref().filter(|most| kind.range.contains(most)).filter(outgrows)
        {
            kind.range.max = Some(most - 1);
        }
        kind
    }

    /// What a method gives for a number and 1.
    fn with_one(&self, kind: &Kind, door: usize, n: &Int) -> Option<Int> {
        let takes_its_kind = |declared: &Type| owner(declared) == Some(&kind.owner);
        if !self.caller.package.is_interpreted
            && !self.caller.door(door).declared(1)?.is_some_and(takes_its_kind)
        {
            return None;
        }
        let mut calls = Calls::default();
        let operands = [n.clone(), Int::ONE].map(|n| kind.maker.build(&[n], &mut calls));
        let result = calls.push(door, operands.into());
        let read = kind.reader.build(result, &mut calls);
        kind.reader.plain.read(self.caller.run(&calls, TIMEOUT).at(read)?, 10)?.pop()
    }

    /// Residues that are made in a context, which is made from the modulus.
    fn contexts(&self, integers: &[Kind]) -> Vec<Kind> {
        let is_context = |door: &Door| {
            let name = if door.word == "new" { &door.name } else { &door.word }.to_lowercase();
            door.receiver().is_none()
                && (is_among(&name, CONTEXTS) || name.contains("mod") && name.ends_with("ctx"))
        };
        let numbers: Vec<_> =
            integers.iter().map(|kind| kind.maker.clone()).chain([Term::Part(0, Plain::EXACT)]).collect();
        let mut kinds = Vec::new();
        for (index, door) in self.caller.doors().filter(|(_, door)| is_context(door)) {
            let contexts =
                numbers.iter().filter_map(|n| Some(Term::Shared(index, applied(door, &[n.of_modulus()])?)));
            for context in contexts {
                let entries = self.caller.doors().filter(|(_, entry)| is_among(&entry.word, ENTRIES));
                let makers = entries.filter_map(|(index, entry)| {
                    let integer = integers.iter().find(|kind| entry.receiver() == Some(&kind.owner));
                    let terms = match integer {
                        Some(kind) => [kind.maker.clone(), context.clone()],
                        None if entry.receiver() == door.product() => {
                            [context.clone(), Term::Part(0, Plain::EXACT)]
                        }
                        None => return None,
                    };
                    Some(Term::Call(index, applied(entry, &terms)?))
                });
                let found = makers.into_iter().find_map(|maker| {
                    let mut calls = Calls::default();
                    maker.build(&[10.into(), 7.into()], &mut calls);
                    let answers = self.caller.run(&calls, TIMEOUT);
                    let Value::Other(name) = answers.values.get(calls.0.len() - 1)? else { return None };
                    let owner = integers
                        .iter()
                        .find(|kind| kind.seen_as.contains(name))
                        .map_or(name, |kind| &kind.owner);
                    self.best(owner, Realm::Residues, vec![maker], integers)
                });
                if let Some(kind) = found {
                    kinds.push(kind);
                    break;
                }
            }
        }
        kinds
    }
}

/// The greatest size that passes, where all smaller ones do.
fn widest(passes: impl Fn(u64) -> bool) -> u64 {
    if passes(WIDEST) {
        return WIDEST;
    }
    let (mut low, mut high) = (2, WIDEST);
    while high - low > 1 {
        let middle = (low + high) / 2;
        *(if passes(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}
