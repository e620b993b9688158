//! What is learnt of a package as a whole: how large a machine integer may be, and which names work in place.

use std::collections::BTreeSet;
use std::sync::Arc;

use porism_laws::__private::Range;
use porism_laws::Int;

use super::calls::Caller;
use super::form::{Carrier, Form, Output, Source};
use super::judge::Verdict;
use super::kind::{Kind, Realm};
use super::learn::Learner;
use super::meaning::{Gives, Meaning, Role, Traits};
use super::plain::{Plain, symmetric};
use super::probes;
use super::registry::Door;
use super::vocabulary::{Naming, bare, suggestions};
use super::workers::{Queue, in_order, together};

/// The sizes at which a limb, a word or a double ends.
const RUNGS: [u64; 10] = [7, 15, 24, 26, 31, 32, 53, 63, 64, 128];

/// So many forms make a habit.
const HABIT: usize = 3;

pub(super) struct Understanding {
    pub(super) forms: Vec<Arc<Form>>,
    /// The forms that take only short machine integers, each with the number of bits.
    pub(super) limits: Vec<(usize, u64)>,
    /// The doors that were skipped.
    pub(super) unreached: BTreeSet<usize>,
}

/// The forms of one door.
fn forms_of(learner: &Learner, index: usize, declared: &Declared) -> Vec<Form> {
    let door = learner.caller.door(index);
    let is_stray = door.receiver().is_some_and(|owner| learner.kinds.iter().all(|kind| kind.owner != owner));
    if is_stray {
        return Vec::new();
    }
    let meanings =
        Some(declared(&door.name)).filter(|given| !given.is_empty()).unwrap_or_else(|| suggestions(door));
    let (whole, others): (Vec<_>, Vec<_>) =
        meanings.into_iter().partition(|(meaning, _)| meaning.realm != Realm::Residues);
    let mut own = learner.forms(index, &whole);
    // Where one class holds both, a method of integers would seem to work on residues, which are reduced when read.
    if !own.iter().any(|form| form.kind.as_ref().is_some_and(|kind| door.receiver() == Some(&kind.owner))) {
        own.extend(learner.forms(index, &others));
    }
    own
}

/// The meanings that the user has given to a door.
type Declared<'d> = dyn Fn(&str) -> Vec<(&'static Meaning, Naming)> + Sync + 'd;

pub(super) fn understand(
    learner: &Learner,
    declared: &Declared,
    range: Option<&Range>,
    jobs: usize,
    is_skipped: &(dyn Fn(&Door) -> bool + Sync),
) -> Understanding {
    let (kinds, package) = (learner.kinds, learner.caller.package);
    let doors: Vec<_> = (0..package.doors.len()).collect();
    let queue = Queue::new(&doors);
    let work = |learner: &Learner| {
        queue.work(|&index| (!is_skipped(&package.doors[index])).then(|| forms_of(learner, index, declared)))
    };
    let shares = together(jobs, || work(learner), |_| work(&Learner::new(&Caller::new(package), kinds)));
    let learnt = in_order(shares);
    let unreached = doors.iter().copied().filter(|&door| learnt[door].is_none()).collect();
    let forms = learnt.into_iter().flatten().flatten().collect();
    let mut limited = limit(learner, forms);
    limited.extend(
        limited.iter().filter_map(|(form, bits)| Some((padded(learner, form)?, *bits))).collect::<Vec<_>>(),
    );
    expect_in_place(learner, &mut limited);
    share_moduli(&mut limited);
    for (slot, range) in
        limited.iter_mut().flat_map(|(form, _)| &mut form.slots).zip(range.into_iter().cycle())
    {
        slot.range = slot.range.intersection(range);
    }
    let limits =
        limited.iter().enumerate().filter_map(|(number, (_, bits))| Some((number, (*bits)?))).collect();
    let numbered = |(number, (form, _)): (usize, (Form, _))| Arc::new(Form { number: Some(number), ..form });
    Understanding { forms: limited.into_iter().enumerate().map(numbered).collect(), limits, unreached }
}

/// The same way to make an integer, from digits or bytes with leading zeros, if it takes those.
fn padded(learner: &Learner, form: &Form) -> Option<Form> {
    let is_making = form.meaning.gives == Gives::Conversion && form.slots[0].carrier.kind().is_none();
    let is_unbounded = form.range.max.is_none() && form.slots[0].range.max.is_none();
    let padded = (is_making && is_unbounded).then(|| Form { is_padded: true, ..form.clone() })?;
    learner.agrees(&padded, &probes::plainest(form), 0).then_some(padded)
}

/// Whether a slot takes a machine integer beside an object, with no type to tell how large.
fn is_machine(learner: &Learner, form: &Form, place: usize) -> bool {
    let slot = &form.slots[place];
    let is_plain = matches!(&slot.carrier, Carrier::Plain(plain) if plain.is_number());
    is_plain
        && slot.role != Role::Count
        && form.kind.is_some()
        && learner.caller.door(form.door).declared(place) == Some(None)
}

/// Whether JavaScript may be turning what is passed there into a Number, which was all that the door wanted.
fn is_coerced(learner: &Learner, form: &Form, place: usize) -> bool {
    let is_other = !matches!(
        form.slots[place].carrier,
        Carrier::Plain(Plain::Number | Plain::Float | Plain::Bytes(_) | Plain::Numeral(None))
    );
    let mut boxed = form.clone();
    boxed.slots[place].carrier = Carrier::Plain(Plain::Boxed);
    boxed.spoils = true;
    let is_free =
        learner.caller.door(form.door).declared(place) == Some(None) && form.slots[place].parts.len() == 1;
    learner.caller.package.has_numbers
        && form.kind.is_some()
        && is_other
        && is_free
        && !form.is_in_place(place)
        && learner.agrees(&boxed, &probes::plainest(form), 0)
}

fn limit(learner: &Learner, forms: Vec<Form>) -> Vec<(Form, Option<u64>)> {
    let mut limited = Vec::new();
    'forms: for form in &forms {
        let (mut narrowed, mut least) = (form.clone(), None);
        let is_conversion = matches!(form.meaning.gives, Gives::Conversion | Gives::Float);
        let flag = form.kind.as_ref().and_then(|kind| kind.flag.as_ref());
        let is_flagged = flag.is_some_and(|flag| form.fixed.contains(flag));
        for (place, slot) in form.slots.iter().enumerate() {
            // An object may be taken only because it can be turned into a machine integer.
            let may_be_coerced = is_coerced(learner, form, place);
            if may_be_coerced && slot.role == Role::Count {
                continue 'forms;
            }
            if !(is_machine(learner, form, place) || may_be_coerced || is_conversion && place == 0) {
                continue;
            }
            let is_spelt = form
                .outputs
                .iter()
                .map(|output| &output.carrier)
                .chain([&slot.carrier])
                .any(|carrier| matches!(carrier, Carrier::Plain(plain) if !plain.is_number()));
            match reach(learner, &narrowed, place, may_be_coerced) {
                Some(_) if may_be_coerced => continue 'forms,
                // It stops short of the top bit, so the flag for "unsigned" was not heeded in that place.
                Some(bits) if is_flagged && form.range.bits() == Some(bits + 1) => continue 'forms,
                // Digits and bytes have no reason to end but where a machine's integers do.
                Some(bits) if is_conversion && is_spelt && !(31..=64).contains(&bits) => {}
                Some(bits) => {
                    narrowed.slots[place].range = slot.range.intersection(&symmetric(bits));
                    least = Some(bits);
                }
                None => {}
            }
        }
        limited.push((narrowed, least));
    }
    // Where several methods take only one limb, so may the rest, whose limit easy calls can miss.
    let is_arithmetic = |form: &Form| !matches!(form.meaning.gives, Gives::Conversion | Gives::Float);
    let known: Vec<(Option<Arc<Kind>>, u64)> = limited
        .iter()
        .filter(|(form, _)| is_arithmetic(form))
        .filter_map(|(form, bits)| Some((form.kind.clone(), (*bits)?)))
        .collect();
    for (form, least) in limited.iter_mut().filter(|(form, least)| {
        (is_arithmetic(form) || least.is_some()) && learner.caller.package.has_numbers
    }) {
        let mut usual: Vec<_> =
            known.iter().filter(|(kind, _)| *kind == form.kind).map(|(_, bits)| *bits).collect();
        usual.sort_unstable();
        let Some(&usual) = usual.get(if least.is_some() { 0 } else { HABIT - 1 }) else { continue };
        for place in
            (0..form.slots.len()).filter(|&place| is_machine(learner, form, place)).collect::<Vec<_>>()
        {
            let bits = least.unwrap_or(u64::MAX).min(usual);
            form.slots[place].range = form.slots[place].range.intersection(&symmetric(bits));
            *least = Some(bits);
        }
    }
    limited
}

/// The size beyond which a slot's numbers are mostly refused or mishandled. A rare failure is a fault instead,
/// unless the slot is suspect.
fn reach(learner: &Learner, form: &Form, place: usize, is_suspect: bool) -> Option<u64> {
    let (slot, shared) = (&form.slots[place], Arc::new(form.clone()));
    let easy = probes::plainest(form).into_iter().next()?;
    let failures = |bits: u64| {
        let top = Int::power_of_two(bits);
        let values = [&top - 1, &top / 3 * 2 + 1, &top / 7 * 5];
        let cases = values.iter().filter(|n| slot.range.contains(n)).flat_map(|n| {
            [None, Some(Int::power_of_two(208) - 1), Some(n.clone())].map(|beside| {
                let each = |(part, (role, usual)): (usize, (Role, &Int))| match &beside {
                    _ if part == slot.parts[0] => n.clone(),
                    Some(other) if role != Role::Count && slot.parts.len() == 1 => other.clone(),
                    _ => usual.clone(),
                };
                form.fit(form.meaning.numbers().zip(&easy).enumerate().map(each).collect())
            })
        });
        let verdicts: Vec<_> = cases
            .map(|numbers| learner.verdict(&shared, &numbers))
            .filter(|verdict| *verdict != Verdict::Void)
            .collect();
        (!verdicts.is_empty())
            .then(|| (verdicts.iter().filter(|verdict| **verdict != Verdict::Held).count(), verdicts.len()))
    };
    let is_float = slot.carrier == Carrier::Plain(Plain::Float) || form.meaning.gives == Gives::Float;
    let rungs = RUNGS.iter().copied().chain([300]).filter(|&bits| !is_float || bits <= 53);
    let (failed, asked) = rungs.clone().rev().find_map(failures)?;
    if 3 * failed < asked && !(is_suspect && rungs.clone().filter_map(failures).any(|(failed, _)| failed > 0))
    {
        return None;
    }
    Some(
        rungs
            .take_while(|&bits| failures(bits).is_none_or(|(failed, _)| failed == 0))
            .last()
            .unwrap_or(RUNGS[0]),
    )
}

/// Where `iadd`, `isub` and others are `add` and `sub` in place, `isqr` is to be `sqr` in place.
fn expect_in_place(learner: &Learner, forms: &mut [(Form, Option<u64>)]) {
    let word = |form: &Form| bare(&learner.caller.door(form.door).word);
    let is_marked = |form: &Form| {
        let (own, door) = (word(form), learner.caller.door(form.door));
        let is_plain_twin = |(other, _): &(Form, _)| {
            other.kind == form.kind
                && other.meaning.name == form.meaning.name
                && !other.is_in_place(0)
                && own.replacen('i', "", 1) == word(other)
                && own != word(other)
        };
        door.spelling.starts_with("$0.") && form.makes_objects() && forms.iter().any(is_plain_twin)
    };
    let marked: Vec<_> = (0..forms.len()).filter(|&index| is_marked(&forms[index].0)).collect();
    let (kept, broken): (Vec<_>, Vec<_>) =
        marked.into_iter().partition(|&index| forms[index].0.is_in_place(0));
    for &index in broken.iter().filter(|_| kept.len() >= HABIT * broken.len()) {
        let form = &mut forms[index].0;
        form.outputs.push(Output {
            source: Source::Slot(0),
            carrier: form.slots[0].carrier.clone(),
            ..form.outputs[0].clone()
        });
        form.spoils = false;
    }
}

/// A context that several methods need to be odd or prime, as Montgomery's is, is so for all.
fn share_moduli(forms: &mut [(Form, Option<u64>)]) {
    for traits in [Traits::EVEN, Traits::COMPOSITE, Traits::MODULUS_ONE] {
        let narrow = forms
            .iter()
            .filter(|(form, _)| form.meaning.realm == Realm::Residues && form.left_out.contains(&traits));
        let narrow: Vec<_> = narrow.map(|(form, _)| form.kind.clone()).collect();
        for (form, _) in forms.iter_mut() {
            let is_shared = narrow.iter().filter(|kind| **kind == form.kind).count() >= HABIT;
            form.left_out.extend(is_shared.then_some(traits));
        }
    }
}
