//! The ways in which a door might be called for a meaning, before any of them is tried.

use std::sync::Arc;

use porism_laws::__private::Range;

use super::form::{Carrier, Form, Slot};
use super::kind::{Kind, Realm};
use super::meaning::{Gives, Meaning, Role};
use super::plain::{Bytes, Plain, symmetric};
use super::registry::{Door, Package, owner};
use super::vocabulary::bare;
use crate::hosts::{Held, Need, Type, Value};

/// A function of JavaScript Numbers with one of these meanings is one of floats, or of 32 bits.
const OF_FLOATS: &str =
    "add sub mul square neg abs cmp pow shl shr and or xor not div_trunc div_floor div_euclid div_ceil";

pub(super) struct Guesses<'g> {
    pub(super) package: &'g Package,
    pub(super) kinds: &'g [Arc<Kind>],
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    match count {
        2 => vec![vec![0, 1], vec![1, 0]],
        3 => [[0, 1, 2], [2, 1, 0], [1, 0, 2], [2, 0, 1], [1, 2, 0], [0, 2, 1]].map(Vec::from).into(),
        _ => vec![(0..count).collect()],
    }
}

fn is_of_floats(meaning: &Meaning) -> bool {
    meaning.formula.is_some() && !meaning.op.may_search
        || OF_FLOATS.split(' ').any(|name| name == meaning.name)
}

fn realm_of(role: Role) -> Realm {
    match role {
        Role::Fraction => Realm::Fractions,
        Role::Residue => Realm::Residues,
        _ => Realm::Integers,
    }
}

impl Guesses<'_> {
    fn number(&self) -> Plain {
        if self.package.has_numbers { Plain::Number } else { Plain::EXACT }
    }

    /// The plain values from which a number might be made.
    fn sources(&self, door: &Door, meaning: &Meaning, declared: Option<&Type>) -> Vec<Plain> {
        let numerals = match meaning.roles.len() {
            1 => vec![Plain::Numeral(Some(10)), Plain::Numeral(Some(16))],
            _ => {
                return Vec::from_iter(
                    matches!(declared, None | Some(Type::Text)).then_some(Plain::Numeral(None)),
                );
            }
        };
        let is_array = self.package.has_numbers && !bare(&door.word).contains("buf");
        match declared {
            Some(Type::Text) => numerals,
            Some(Type::Bytes) => Bytes::all(false, false).collect(),
            Some(other) => Plain::of(other).into_iter().collect(),
            None => numerals
                .into_iter()
                .chain([Plain::EXACT, Plain::Float])
                .chain(Bytes::all(false, is_array))
                .collect(),
        }
    }

    fn carriers(
        &self,
        door: &Door,
        meaning: &Meaning,
        kind: Option<&Arc<Kind>>,
        role: Role,
        declared: Option<&Type>,
    ) -> Vec<Carrier> {
        let fitting = self.kinds.iter().filter(|other| other.realm == realm_of(role));
        let objects = fitting.filter(|other| match (declared.and_then(owner), kind) {
            (_, Some(kind)) if (&kind.owner, kind.realm) == (&other.owner, other.realm) && kind != *other => {
                false
            }
            (Some(name), _) => other.owner == name,
            (None, Some(kind)) => {
                declared.is_none()
                    && (kind == *other || kind.realm != other.realm && other.range == Range::ALL)
            }
            (None, None) => false,
        });
        let objects = objects.map(|kind| Carrier::Object(Arc::clone(kind)));
        let is_made = matches!(meaning.gives, Gives::Conversion) || meaning.name == "ratio";
        let plains = match declared {
            _ if meaning.gives == Gives::Conversion && role == Role::Operand => {
                self.sources(door, meaning, declared)
            }
            Some(declared) => {
                Plain::of(declared).filter(|plain| *plain != Plain::Float).into_iter().collect()
            }
            None if kind.is_none() && self.package.has_numbers => vec![Plain::EXACT, Plain::Number],
            None if kind.is_none() || role == Role::Count || door.receiver().is_some() || is_made => {
                vec![self.number()]
            }
            None => Vec::new(),
        };
        objects.chain(plains.into_iter().map(Carrier::Plain)).collect()
    }

    /// Arguments that never vary: the flag of a kind, an order of bytes, a number of rounds.
    fn endings(
        &self,
        door: &Door,
        meaning: &Meaning,
        kind: Option<&Arc<Kind>>,
        arity: usize,
    ) -> Vec<Vec<Value>> {
        let flag = kind
            .and_then(|kind| kind.flag.clone())
            .filter(|_| meaning.gives == Gives::Conversion && door.receiver().is_none());
        let rounds =
            Value::Int(20.into(), if self.package.has_numbers { Held::Number } else { Held::Exactly });
        let word = bare(&door.word);
        let is_flagged = flag.is_some();
        let endings = match flag {
            Some(flag) => vec![vec![flag]],
            None if meaning.name == "is_prime" && door.parameters.len() > arity && word.contains("prob") => {
                vec![vec![rounds], Vec::new()]
            }
            None if meaning.name == "value"
                && door.declared(arity) == Some(None)
                && ["array", "buffer", "new"].iter().any(|part| word.contains(part)) =>
            {
                vec![Vec::new(), vec![Value::Text("le".into())]]
            }
            None => vec![Vec::new()],
        };
        let fits = |ending: &Vec<Value>| {
            arity + ending.len() >= door.least_arity() && door.declared(arity + ending.len() - 1).is_some()
        };
        // JavaScript takes any number of arguments, and ignores those that it did not ask for.
        let named = door.parameters.iter().filter(|parameter| parameter.need != Need::Variadic).count();
        let passed = arity + usize::from(is_flagged);
        let is_ignored =
            self.package.has_numbers && named > usize::from(door.receiver().is_some()) && passed > named;
        endings.into_iter().filter(|ending| !is_ignored && fits(ending)).collect()
    }

    /// Whether the kind is the one that a call with these slots is about.
    fn is_about(&self, door: &Door, meaning: &Meaning, kind: Option<&Arc<Kind>>, slots: &[Slot]) -> bool {
        let first = slots
            .iter()
            .filter(|slot| slot.carrier.kind().is_some_and(|kind| kind.realm == meaning.realm))
            .min_by_key(|slot| slot.parts[0]);
        let is_made = meaning.gives == Gives::Conversion || meaning.name == "ratio";
        match (kind, first) {
            // The comparisons of a library of real numbers may allow for rounding.
            (Some(kind), _)
                if kind.is_decimal
                    && door.receiver().is_none()
                    && (matches!(meaning.gives, Gives::Truth | Gives::Sign)
                        || ["min", "max"].contains(&meaning.name))
                    && meaning.name != "is_prime" =>
            {
                false
            }
            _ if meaning.gives == Gives::Real
                && kind.is_none_or(|kind| !kind.is_decimal || kind.reader.plain.is_number()) =>
            {
                false
            }
            // Python compares numbers by operators. A method for it may give some other order, for sorting.
            _ if meaning.name == "cmp"
                && door.receiver().is_some()
                && self.package.is_interpreted
                && !self.package.has_numbers =>
            {
                false
            }
            // A Python function that takes the package's integers takes its language's too, by the same code.
            (Some(_), Some(_))
                if meaning.realm == Realm::Integers
                    && !self.package.has_numbers
                    && self.package.is_interpreted
                    && !door.name.contains('.') =>
            {
                false
            }
            (Some(kind), Some(first)) => {
                let is_foreign = |slot: &Slot| {
                    slot.carrier.kind().is_some_and(|other| other != kind && other.realm == kind.realm)
                };
                first.carrier.kind() == Some(kind)
                    && !(self.package.is_interpreted && slots.iter().any(is_foreign))
            }
            (Some(kind), None) => is_made && door.product() == Some(&kind.owner),
            (None, _) => {
                let is_number = |slot: &Slot| slot.carrier == Carrier::Plain(Plain::Number);
                let mut operands = slots.iter().filter(|slot| slot.role != Role::Count);
                let is_even =
                    operands.clone().all(is_number) && slots.iter().all(is_number) && !is_of_floats(meaning)
                        || !operands.any(is_number);
                !is_made
                    && is_even
                    && meaning.realm == Realm::Integers
                    && slots.iter().all(|slot| slot.carrier.kind().is_none())
            }
        }
    }

    /// Forms that have no outputs yet.
    pub(super) fn forms(&self, index: usize, meaning: &'static Meaning) -> Vec<Form> {
        let (door, parts, mut forms) = (&self.package.doors[index], meaning.parts(), Vec::new());
        let kinds = self.kinds.iter().filter(|kind| kind.realm == meaning.realm).map(Some).chain([None]);
        let is_reflected = door.spelling.starts_with("$1") || door.spelling.contains("($1");
        let is_fixed = meaning.gives == Gives::Conversion || door.receiver().is_some() && !is_reflected;
        let orders = if is_fixed { vec![(0..parts.len()).collect()] } else { orders(parts.len()) };
        for (kind, order) in kinds.flat_map(|kind| orders.iter().map(move |order| (kind, order))) {
            let mut choices: Vec<Vec<Slot>> = vec![Vec::new()];
            for (place, &argument) in order.iter().enumerate() {
                let role = meaning.roles[argument];
                let carriers = door
                    .declared(place)
                    .map_or(Vec::new(), |declared| self.carriers(door, meaning, kind, role, declared));
                let slot = |carrier: &Carrier| {
                    let range = match (carrier, carrier.range().bits()) {
                        (Carrier::Plain(Plain::Float), _) => Range::ALL,
                        // Fractions multiply their parts before they reduce them.
                        (_, Some(bits))
                            if meaning.roles.len() == 2
                                && role == Role::Fraction
                                && kind.is_some_and(|kind| kind.range.bits().is_some()) =>
                        {
                            carrier.range().intersection(&symmetric(
                                (bits / if meaning.name.starts_with("rem") { 4 } else { 2 })
                                    .saturating_sub(1)
                                    .max(2),
                            ))
                        }
                        // A real type rounds a plain operand to its own precision first.
                        _ => match kind.filter(|kind| kind.is_decimal && role == Role::Operand) {
                            Some(kind) => carrier.range().intersection(&kind.range),
                            None => carrier.range(),
                        },
                    };
                    Slot { role, parts: parts[argument].clone(), carrier: carrier.clone(), range }
                };
                choices = choices
                    .iter()
                    .flat_map(|before| {
                        carriers.iter().map(|carrier| [&before[..], &[slot(carrier)]].concat())
                    })
                    .collect();
            }
            for slots in choices.into_iter().filter(|slots| self.is_about(door, meaning, kind, slots)) {
                // What is shifted or raised decides the width, though the count be the package's own.
                let shifted =
                    slots.iter().find(|slot| slot.parts[0] == 0 && meaning.roles.contains(&Role::Count));
                let range = match (kind, shifted.map(|slot| &slot.carrier)) {
                    (Some(_), Some(Carrier::Plain(Plain::Integer(range)))) if range.bits().is_some() => {
                        range.clone()
                    }
                    _ => kind.map_or(&slots[0].range, |kind| &kind.range).clone(),
                };
                forms.extend(self.endings(door, meaning, kind, slots.len()).into_iter().map(|fixed| Form {
                    number: None,
                    door: index,
                    meaning,
                    rivals: Vec::new(),
                    kind: kind.cloned(),
                    range: range.clone(),
                    slots: slots.clone(),
                    fixed,
                    outputs: Vec::new(),
                    spoils: true,
                    left_out: Vec::new(),
                    absences: Vec::new(),
                    sentinel: None,
                    is_padded: false,
                    keeps_sign: false,
                    is_probable: meaning.name == "is_prime" && !bare(&door.word).contains("isprime"),
                }));
            }
        }
        forms
    }

    /// What a value that a form gave might be, the likeliest first.
    pub(super) fn readings(&self, form: &Form, value: &Value, declared: Option<&Type>) -> Vec<Carrier> {
        let (gives, word) = (form.meaning.gives, bare(&self.package.doors[form.door].word));
        let is_le = form.fixed.contains(&Value::Text("le".into()));
        let is_little = |plain: &Plain| matches!(plain, Plain::Bytes(bytes) if !bytes.is_big_endian);
        let plains = match (value, gives) {
            (Value::Other(_), Gives::Conversion)
                if form.slots.len() == 2 && form.slots[0].carrier.kind().is_some() =>
            {
                Vec::new()
            }
            (Value::Other(name), _) => {
                let realm = match gives {
                    Gives::Fraction => Some(Realm::Fractions),
                    Gives::Residue => Some(Realm::Residues),
                    _ => None,
                };
                let is_seen = |kind: &Arc<Kind>| kind.seen_as.contains(name) || kind.owner == *name;
                let is_fit = |kind: &&Arc<Kind>| {
                    let is_own = form
                        .kind
                        .as_ref()
                        .is_some_and(|own| (&own.owner, own.realm) == (&kind.owner, kind.realm));
                    let is_named = declared
                        .and_then(owner)
                        .filter(|_| !self.package.is_interpreted)
                        .map_or(is_seen(kind) || is_own && !self.kinds.iter().any(is_seen), |owner| {
                            owner == kind.owner
                        });
                    is_named
                        && realm.map_or(kind.realm != Realm::Residues, |realm| realm == kind.realm)
                        && (!is_own || form.kind.as_ref() == Some(kind))
                };
                let mut kinds: Vec<_> = self
                    .kinds
                    .iter()
                    .filter(is_fit)
                    .filter(|_| !is_le || is_little(form.slots[0].carrier.plain()))
                    .collect();
                kinds.sort_by_key(|kind| {
                    (
                        !kind.seen_as.contains(name),
                        form.kind.as_ref() != Some(kind),
                        kind.realm != Realm::Integers,
                    )
                });
                return kinds.into_iter().map(|kind| Carrier::Object(Arc::clone(kind))).collect();
            }
            (_, Gives::Conversion) if form.slots[0].carrier.kind().is_none() => Vec::new(),
            (_, Gives::List) => vec![Plain::List],
            (Value::Bool(_), _) | (Value::Int(..), Gives::Truth) => vec![Plain::Truth],
            (Value::Float(_) | Value::Int(_, Held::Number), Gives::Float) => vec![Plain::Float],
            (_, Gives::Float) => Vec::new(),
            (Value::Text(_), Gives::Conversion) if form.slots.len() == 2 => vec![Plain::Numeral(None)],
            (_, Gives::Conversion) if form.slots.len() == 2 => Vec::new(),
            // It rounds to so many digits in any base, and the same number has more of those in a small one.
            (Value::Text(_), Gives::Conversion)
                if form.kind.as_ref().is_some_and(|kind| kind.is_decimal && kind.range.bits().is_some()) =>
            {
                vec![Plain::Numeral(Some(10))]
            }
            (Value::Text(_), Gives::Conversion) => {
                [10, 16, 2, 8].map(|base| Plain::Numeral(Some(base))).into()
            }
            (Value::Bytes(_) | Value::List(_), Gives::Conversion) => {
                Bytes::all(!word.contains("unsigned"), false).collect()
            }
            // It has turned its BigInts into floats, or into 32 bits.
            (Value::Int(_, Held::Number), Gives::Integers(_))
                if form.kind.is_none() && is_of_floats(form.meaning) =>
            {
                Vec::new()
            }
            (Value::Int(_, Held::Number), _) => vec![Plain::Number],
            (Value::Int(_, Held::Machine { bits, signed }), _) => {
                vec![Plain::Integer(Range::of_type((*bits).into(), *signed))]
            }
            (Value::Int(..), _) => vec![declared.and_then(Plain::of).unwrap_or(Plain::EXACT)],
            _ => Vec::new(),
        };
        plains.into_iter().filter(|plain| !is_le || is_little(plain)).map(Carrier::Plain).collect()
    }
}
