//! Learns by easy calls what each door means, where it leaves its answer, and which conventions it follows.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use porism_laws::Int;

use super::calls::{Answers, Caller, Handle, Stop, items};
use super::chain::{Chain, Step};
use super::form::{Carrier, Form, Output, Source, gist};
use super::guesses::Guesses;
use super::judge::{Failure, Sign, Verdict, judge};
use super::kind::{Kind, Realm};
use super::meaning::{Expected, Gives, MOST_BITS, Meaning, Role, Traits};
use super::plain::Plain;
use super::probes;
use super::vocabulary::{Naming, bare};
use crate::hosts::{Type, Value};

/// An easy call that takes this long has hung. The first of a process may have much to import.
const TIMEOUT: Duration = Duration::from_secs(2);

/// Beside the strict meanings, those that have one right answer at zero.
const FIXED_AT_ZERO: &str =
    "pow_mod mul_mod isqrt factorial binomial shr shr_trunc and or xor low_bits bit is_prime";

/// Phrases by which documentation narrows a domain.
const PROVISOS: [&str; 6] =
    ["coprime", "relatively prime", "assum", "undefined", "generator", "primitive root"];

/// These narrow it too, but do not rule out a shared factor.
const WEAK_PROVISOS: [&str; 3] = ["must be", "odd prime", "a prime"];

/// Documentation with one of these may want operands below the modulus.
const REDUCED: [&str; 4] = ["reduced", "canonical", "normaliz", "less than"];

/// An error with one of these states a precondition, and does not claim that there is no answer.
const CONDITIONS: [&str; 3] = ["ssert", "should be", "must be"];

pub(super) struct Learner<'l> {
    pub(super) caller: &'l Caller<'l>,
    pub(super) kinds: &'l [Arc<Kind>],
    /// The sorts of call on which each door has hung. It is taken to do so in its other forms too.
    hangs: RefCell<HashMap<usize, Vec<Traits>>>,
}

/// A form, and how it did on the unusual calls.
struct Tried {
    form: Form,
    right: usize,
    wrong: usize,
}

impl Tried {
    /// The best comes first. What a form leaves out it cannot get wrong, so its right answers count too.
    fn rank(&self) -> impl Ord + use<> {
        let balance = (self.wrong > 0).then(|| self.wrong as isize - self.right as isize);
        (balance, Reverse((self.form.outputs.len(), self.right)))
    }

    fn shuns_negatives(&self) -> bool {
        self.form.left_out.iter().any(|traits| traits.meets(Traits::NEGATIVE))
    }

    /// Whether it has shown what its door means on operands of either sign.
    fn takes_negatives(&self) -> bool {
        let is_signed = self.form.slots.iter().all(|slot| slot.range.contains(&-Int::ONE));
        is_signed && self.form.meaning.is_strict && self.right > 3 * self.wrong && !self.shuns_negatives()
    }
}

/// The form to keep of a ranked group. `meant` is what the door computes on negatives that are passed in another way.
fn chosen(mut group: Vec<Tried>, meant: &[&Meaning]) -> Form {
    let is_meant = |tried: &Tried| meant.iter().any(|meant| std::ptr::eq(*meant, tried.form.meaning));
    if let Some(place) = group.iter().position(is_meant).filter(|_| group[0].shuns_negatives()) {
        let mut form = group.swap_remove(place).form;
        form.left_out.retain(|traits| !traits.meets(Traits::NEGATIVE));
        return form;
    }
    let Tried { mut form, wrong, .. } = group.remove(0);
    let is_rival = |other: &&Tried| {
        wrong > 0
            && other.wrong <= 2 * wrong
            && other.form.meaning.gives == form.meaning.gives
            && other.form.meaning.name != form.meaning.name
    };
    form.rivals = group.iter().filter(is_rival).map(|other| other.form.meaning).collect();
    form
}

impl<'l> Learner<'l> {
    pub(super) fn new(caller: &'l Caller<'l>, kinds: &'l [Arc<Kind>]) -> Self {
        Self { caller, kinds, hangs: RefCell::default() }
    }

    fn guesses(&self) -> Guesses<'_> {
        Guesses { package: self.caller.package, kinds: self.kinds }
    }

    fn run(&self, form: &Arc<Form>, numbers: &[Int]) -> Option<(Chain, Answers)> {
        let chain = Chain::of([Step::fresh(form, numbers.to_vec())], MOST_BITS)?;
        let (traits, mut hangs) =
            (chain.steps[0].question.traits.without(Traits::MODULI), self.hangs.borrow_mut());
        let earlier = hangs.entry(form.door).or_default();
        if earlier.iter().any(|&hung| hung != Traits::NONE && traits.includes(hung)) {
            return Some((chain, Answers { values: Vec::new(), stop: Some(Stop::Hung) }));
        }
        let answers = self.caller.run(&chain.calls, if earlier.is_empty() { TIMEOUT } else { TIMEOUT / 8 });
        earlier.extend((answers.stop == Some(Stop::Hung)).then_some(traits));
        Some((chain, answers))
    }

    pub(super) fn verdict(&self, form: &Arc<Form>, numbers: &[Int]) -> Verdict {
        self.run(form, numbers).map_or(Verdict::Void, |(chain, answers)| judge(&chain, &answers))
    }

    /// Whether it is right on the plainest calls, but for so many.
    pub(super) fn agrees(&self, form: &Form, probes: &[Vec<Int>], slack: usize) -> bool {
        let (form, mut right, mut wrong) = (Arc::new(form.clone()), 0, 0);
        for numbers in probes {
            match self.verdict(&form, numbers) {
                Verdict::Held => right += 1,
                Verdict::Failed(Failure { sign: Sign::Stopped(_, Stop::Hung), .. }) => return false,
                Verdict::Failed(_) if wrong == (slack * probes.len() + 5) / 12 => return false,
                Verdict::Failed(_) => wrong += 1,
                _ => {}
            }
        }
        right >= 4 && 2 * right >= probes.len()
    }

    /// The forms of one door: for each way of passing its arguments, the meaning that fits best.
    pub(super) fn forms(&self, door: usize, suggestions: &[(&'static Meaning, Naming)]) -> Vec<Form> {
        let passing = |form: &Form| {
            let sort = |carrier: &Carrier| (carrier.kind().cloned(), std::mem::discriminant(carrier.plain()));
            let is_ordered = form.fixed.iter().any(|value| matches!(value, Value::Text(_)));
            (
                form.kind.clone(),
                form.slots.iter().map(|slot| sort(&slot.carrier)).collect::<Vec<_>>(),
                is_ordered,
                form.meaning.gives == Gives::Float,
            )
        };
        let may_be_real = suggestions.iter().any(|(meaning, _)| meaning.gives == Gives::Real);
        let mut groups: Vec<Vec<Tried>> = Vec::new();
        for &(meaning, naming) in suggestions {
            for guess in self.guesses().forms(door, meaning) {
                // A decimal's quotient may be shown without the fraction that it holds.
                let is_decimal = guess.kind.as_ref().is_some_and(|kind| kind.is_decimal);
                if is_decimal && may_be_real && meaning.gives == Gives::Integers(2) {
                    continue;
                }
                let place = groups.iter().position(|group| passing(&group[0].form) == passing(&guess));
                // A meaning with a second result may explain more of the same door.
                let is_final = |tried: &Tried| {
                    tried.wrong == 0
                        && (tried.form.meaning.gives, meaning.gives)
                            != (Gives::Integers(1), Gives::Integers(2))
                };
                if place.is_some_and(|place| groups[place].iter().any(is_final)) {
                    continue;
                }
                let is_alone =
                    suggestions.iter().filter(|(other, _)| other.realm == meaning.realm).count() == 1;
                let tried: Vec<_> = self
                    .completions(guess, naming)
                    .into_iter()
                    .map(|form| self.settle(form, naming, is_alone))
                    .collect();
                match place {
                    Some(place) => groups[place].extend(tried),
                    None => groups.extend((!tried.is_empty()).then_some(tried)),
                }
            }
        }
        groups.iter_mut().for_each(|group| group.sort_by_key(Tried::rank));
        let bests = groups.iter().map(|group| &group[0]);
        let meant: Vec<_> =
            bests.filter(|best| best.takes_negatives()).map(|best| best.form.meaning).collect();
        groups.into_iter().map(|group| chosen(group, &meant)).collect()
    }

    /// The guess with each set of outputs that bears it out.
    fn completions(&self, guess: Form, naming: Naming) -> Vec<Form> {
        let (meaning, bare_guess) = (guess.meaning, Arc::new(guess.clone()));
        let probes = probes::plainest(&guess);
        let mut returned = None;
        for (chain, answers) in probes.iter().take(4).filter_map(|numbers| self.run(&bare_guess, numbers)) {
            returned = answers.at(Handle { call: chain.steps[0].call, item: None }).cloned();
            if returned.as_ref().is_some_and(|value| *value != Value::None)
                || matches!(answers.stop, Some(Stop::Hung | Stop::Crashed(_)))
                || matches!(&answers.stop, Some(Stop::Threw(thrown)) if thrown.kind == "TypeError")
            {
                break;
            }
        }
        let Some(returned) = returned else { return Vec::new() };
        let places = self.places(&guess, &returned);
        let with = |outputs: Vec<Output>| Form { outputs, ..guess.clone() };
        let output = |(source, carrier): &(Source, Carrier), parts: Vec<usize>| Output {
            source: *source,
            carrier: carrier.clone(),
            parts,
        };
        let slack = match naming {
            // One easy call, on zero, is all that tells these two apart.
            _ if ["is_positive", "is_natural"].contains(&meaning.name) => 0,
            _ if guess.kind.is_none() && meaning.formula.is_some() => 0,
            Naming::Plain => 2,
            Naming::Usual if meaning.is_strict => 1,
            _ => 0,
        };
        let mut forms = Vec::new();
        match meaning.gives {
            Gives::Conversion => {
                let returned = places.iter().filter(|(source, _)| *source == Source::Returned);
                forms.extend(
                    returned
                        .map(|place| with(vec![output(place, vec![0])]))
                        .filter(|form| self.agrees(form, &probes, 0)),
                );
                forms.truncate(if forms.first().is_some_and(Form::makes_objects) { 1 } else { usize::MAX });
            }
            // Its parts can be judged only together. Its name leaves no doubt of the order of a value and a flag.
            Gives::Integers(count @ 2..) if meaning.is_open() || meaning.has_width() => {
                let orders: &[&[usize]] =
                    if count == 2 { &[&[0, 1]] } else { &[&[0, 1, 2], &[2, 0, 1], &[1, 0, 2]] };
                let ordered = |order: &&[usize]| {
                    let item = |(part, &item): (usize, &usize)| {
                        Some(output(places.iter().find(|place| place.0 == Source::Item(item))?, vec![part]))
                    };
                    order.iter().enumerate().map(item).collect::<Option<Vec<_>>>()
                };
                let agrees = |form: &Form| {
                    self.agrees(
                        &with(form.outputs[..if meaning.has_width() { 1 } else { count }].to_vec()),
                        &probes,
                        0,
                    )
                };
                forms.extend(orders.iter().filter_map(ordered).map(with).find(agrees));
            }
            gives => {
                let parts = match gives {
                    Gives::Integers(count) => (0..count).map(|part| vec![part]).collect(),
                    Gives::Fraction => vec![vec![0, 1]],
                    _ => vec![vec![0]],
                };
                let mut outputs: Vec<Output> = Vec::new();
                for (place, parts) in
                    places.iter().flat_map(|place| parts.iter().map(move |parts| (place, parts)))
                {
                    let candidate = output(place, parts.clone());
                    let is_new = outputs.iter().all(|known| known.source != candidate.source);
                    let is_slot = matches!(place.0, Source::Slot(_));
                    // An operand that is its own answer in every easy call does not show whether it was changed.
                    let is_moved = |numbers: &Vec<Int>| {
                        let first = &numbers[guess.slots[0].parts[0]];
                        matches!(meaning.expect(numbers, &guess.range), Some(Expected::Numbers(answer)) if answer[parts[0]] != *first)
                    };
                    if is_new
                        && (!is_slot || meaning.is_open() || probes.iter().any(is_moved))
                        && self.agrees(
                            &with(vec![candidate.clone()]),
                            &probes,
                            if is_slot { 0 } else { slack },
                        )
                    {
                        outputs.push(candidate);
                    }
                }
                forms.extend((!outputs.is_empty()).then(|| with(outputs)));
            }
        }
        for form in &mut forms {
            let strict = Arc::new(Form { spoils: false, ..form.clone() });
            let changes = |numbers: &&Vec<Int>| {
                matches!(
                    self.verdict(&strict, numbers),
                    Verdict::Failed(Failure { sign: Sign::Changed(..), .. })
                )
            };
            form.spoils = probes.iter().take(4).filter(changes).count() > 2;
        }
        forms
    }

    /// Where an answer might be, given one value that the door returned.
    fn places(&self, guess: &Form, returned: &Value) -> Vec<(Source, Carrier)> {
        let declared = self.caller.door(guess.door).result.as_ref();
        let mut values = vec![(Source::Returned, returned, declared)];
        if items(returned).len() <= 3 && guess.meaning.gives != Gives::List {
            let of_item = |item: usize| match declared {
                Some(Type::Tuple(types)) => types.get(item),
                _ => None,
            };
            values.extend(
                items(returned)
                    .into_iter()
                    .enumerate()
                    .map(|(item, value)| (Source::Item(item), value, of_item(item))),
            );
        }
        let mut places = Vec::new();
        for (source, value, declared) in values {
            places.extend(
                self.guesses().readings(guess, value, declared).into_iter().map(|carrier| (source, carrier)),
            );
        }
        let may_be_in_place =
            matches!(guess.meaning.gives, Gives::Integers(_) | Gives::Fraction | Gives::Residue)
                && guess.slots[0].carrier.kind().is_some();
        places.extend(may_be_in_place.then(|| (Source::Slot(0), guess.slots[0].carrier.clone())));
        places
    }

    /// Whether a wrong answer on such a call is a fault, and no convention.
    fn is_owed(&self, form: &Form, naming: Naming, traits: Traits) -> bool {
        let (meaning, doc) = (form.meaning, self.caller.door(form.door).doc.to_lowercase());
        let mut owed = Traits::NONE;
        let is_numeral = form
            .outputs
            .iter()
            .map(|output| &output.carrier)
            .chain([&form.slots[0].carrier])
            .any(|carrier| matches!(carrier, Carrier::Plain(Plain::Numeral(None | Some(10)))));
        let is_named = naming >= Naming::Usual;
        let is_text = form.kind.as_ref().is_some_and(|kind| kind.maker.door() == Some(form.door))
            || bare(&self.caller.door(form.door).word).contains("str");
        // Many a remainder is meant only for a positive divisor.
        let is_remainder = meaning.name.starts_with("rem")
            || meaning.name.starts_with("div") && form.outputs.iter().all(|output| output.parts == [1]);
        let signs = if is_remainder { Traits::SIGNS.without(Traits::NEGATIVE_SECOND) } else { Traits::SIGNS };
        owed.set(signs, is_named && meaning.is_strict || is_numeral && is_text);
        let is_whole = is_named && meaning.realm == Realm::Integers;
        owed.set(
            Traits::EDGES.without(Traits::NEGATIVE),
            is_whole && FIXED_AT_ZERO.split(' ').any(|name| name == meaning.name),
        );
        let is_signed_type = form.kind.is_some() && form.slots[0].carrier.kind().is_some();
        owed.set(Traits::NEGATIVE_FIRST, is_whole && is_signed_type && meaning.name == "pow_mod");
        let has_proviso = PROVISOS.iter().any(|phrase| doc.contains(phrase));
        owed.set(Traits::SHARED_FACTOR, is_whole && !has_proviso && meaning.name != "order");
        owed.set(Traits::NO_ANSWER, is_whole && !has_proviso && meaning.name == "inv_mod");
        // A function of plain integers whose documentation never speaks of primes is meant for any modulus.
        let is_general = is_whole
            && form.kind.is_none()
            && doc.len() > 40
            && !["prime", "odd"].iter().any(|word| doc.contains(word));
        if is_general
            && !meaning.name.contains("jacobi")
            && Traits::MODULI.includes(traits)
            && traits != Traits::UNREDUCED
        {
            return true;
        }
        if meaning.name == "sign" && form.kind.as_ref().is_some_and(|kind| kind.has_signed_zero) {
            owed = owed.without(Traits::ZERO);
        }
        let rest = traits.without(Traits::MODULI);
        meaning.has_width() || traits == Traits::NONE || rest != Traits::NONE && owed.includes(rest)
    }

    /// Learns how it says that there is no answer, and which unusual calls it leaves out.
    fn settle(&self, mut form: Form, naming: Naming, is_alone: bool) -> Tried {
        let is_settled = is_alone
            && self.is_owed(&form, naming, Traits::SIGNS)
            && form.range.bits().is_none()
            && form.meaning.realm != Realm::Residues
            && form.meaning.gives != Gives::Conversion
            && !form.meaning.op.is_optional;
        let groups = if is_settled { Vec::new() } else { probes::unusual(&form) };
        let hopeless = groups
            .iter()
            .filter(|(traits, _)| traits.includes(Traits::NO_ANSWER) && !traits.meets(Traits::EDGES));
        let (shared, mut readings) = (Arc::new(form.clone()), Vec::new());
        for (chain, answers) in hopeless
            .flat_map(|(_, group)| group.iter().take(3))
            .filter_map(|numbers| self.run(&shared, numbers))
        {
            match (&answers.stop, judge(&chain, &answers)) {
                (Some(Stop::Hung | Stop::Crashed(_)), _) => {
                    form.left_out.push(Traits::NO_ANSWER);
                    break;
                }
                (Some(Stop::Threw(thrown)), _)
                    if answers.values.len() == chain.steps[0].call
                        && form.meaning.gives != Gives::Float
                        && !CONDITIONS.iter().any(|word| gist(thrown).contains(word)) =>
                {
                    form.absences.push(gist(thrown))
                }
                (_, Verdict::Failed(Failure { sign: Sign::Invalid(seen), .. })) => {
                    readings.push(form.read(&form.outputs[0], &seen[0].1, &[]))
                }
                _ => {}
            }
        }
        readings.dedup();
        if let [Some(only)] = &readings[..] {
            form.sentinel = only.first().filter(|n| *n <= &Int::ZERO).cloned();
        }
        let doc = self.caller.door(form.door).doc.to_lowercase();
        let is_narrow = form.meaning.realm == Realm::Residues
            || PROVISOS.iter().chain(&WEAK_PROVISOS).any(|phrase| doc.contains(phrase));
        if form.meaning.name.ends_with("_mod") && !form.meaning.is_open() {
            let shared = Arc::new(form.clone());
            let signed =
                groups.iter().filter(|(traits, _)| traits.without(Traits::MODULI) == Traits::NEGATIVE_FIRST);
            let is_negative = |numbers: &Vec<Int>| match self.verdict(&shared, numbers) {
                Verdict::Failed(Failure { sign: Sign::Wrong(_, seen, _), .. }) => {
                    form.read(&form.outputs[0], &seen, numbers).is_some_and(|read| read[0].is_negative())
                }
                _ => false,
            };
            form.keeps_sign = signed.flat_map(|(_, group)| group).take(16).any(is_negative);
        }
        let is_modular = form.meaning.roles.contains(&Role::Modulus);
        form.left_out.extend(
            (is_modular && REDUCED.iter().any(|word| doc.contains(word))).then_some(Traits::UNREDUCED),
        );
        let (mut right, mut wrong) = (0, 0);
        for (traits, group) in groups {
            let is_owed = self.is_owed(&form, naming, traits);
            if is_owed && is_alone && form.meaning.gives != Gives::Conversion {
                continue;
            }
            let (shared, mut failed, mut refused) = (Arc::new(form.clone()), 0, 0);
            for numbers in &group {
                match self.verdict(&shared, numbers) {
                    Verdict::Held => right += 1,
                    Verdict::Failed(Failure {
                        sign: Sign::Stopped(_, Stop::Hung | Stop::Crashed(_)),
                        ..
                    }) => {
                        failed = group.len();
                        break;
                    }
                    Verdict::Failed(_) => failed += 1,
                    Verdict::Refused(..) => refused += 1,
                    Verdict::Void => {}
                }
            }
            wrong += failed;
            let is_rare = !is_narrow
                && traits.without(Traits::EVEN).without(Traits::COMPOSITE) == Traits::NONE
                && 3 * failed < group.len();
            if failed > 0 && !is_owed && !is_rare {
                let causes = [
                    Traits::NO_ANSWER,
                    Traits::OVERFLOW,
                    Traits::ROUNDED,
                    Traits::SHARED_FACTOR,
                    Traits::EVEN,
                ]
                .into_iter();
                let mut causes = causes.filter(|&cause| {
                    traits.includes(cause) && (!traits.meets(Traits::EDGES) || cause == Traits::OVERFLOW)
                });
                form.left_out.push(causes.next().unwrap_or(traits));
            } else if refused == group.len() && refused > 2 && traits != Traits::NONE {
                form.left_out.push(traits);
            }
        }
        Tried { form, right, wrong }
    }
}
