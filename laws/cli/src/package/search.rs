//! Shares the time among the meanings, tries chains, and follows up each failure.

use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use porism_laws::Int;

use super::calls::{Caller, Stop};
use super::cases::Cases;
use super::chain::{Chain, Planned, Step};
use super::form::Form;
use super::judge::{Failure, Sign, Verdict, judge};
use super::kind::Realm;
use super::meaning::{Gives, MOST_BITS, Role, Traits};
use super::shrink::Shrinker;

/// Where most faults are, and so where most time goes.
const HEAVY: &str = "mul square pow pow_mod div_trunc div_floor div_euclid gcd isqrt sqrt_real div_real numeral value is_prime factor";

/// Meanings that no type without a bound has a reason to refuse.
const TOTAL: &str = "add sub mul square div_trunc div_floor div_euclid gcd lcm cmp isqrt";

/// Cases above this size have an account of their own, so that they cannot starve the rest.
const LONG: u64 = 2048;
const SLOW: Duration = Duration::from_millis(400);
const PATIENCE: Duration = Duration::from_secs(2);
const SHRINKING: Duration = Duration::from_secs(3);
const MOST_FAULTS: usize = 40;

pub(super) struct Limits<'l> {
    pub(super) seed: u64,
    pub(super) deadline: Option<Instant>,
    /// For each meaning of each type.
    pub(super) cases: Option<u64>,
    pub(super) timeout: Duration,
    pub(super) interrupted: &'l AtomicBool,
}

/// What became of one form.
#[derive(Clone, Default)]
pub(super) struct Record {
    pub(super) cases: u64,
    pub(super) refused: u64,
    pub(super) bits: u64,
    pub(super) is_slowed: bool,
    pub(super) is_misread: bool,
    /// The kinds of call on which it is known to fail.
    faults: Vec<Traits>,
    /// Whether it has refused a short, ordinary call.
    is_choosy: bool,
}

/// One fault, as each form that has it shows it.
pub(super) type Fault = Vec<(Chain, Failure)>;

/// The forms of one meaning and one type.
struct Group {
    forms: Vec<Rc<Form>>,
    turns: u64,
    /// Seconds for each share, on short cases and on long ones.
    spent: [f64; 2],
    share: f64,
    /// The greatest size that is asked now, and that will ever be.
    ceiling: u64,
    most: u64,
}

pub(super) struct Search<'s> {
    caller: &'s Caller<'s>,
    forms: &'s [Rc<Form>],
    limits: &'s Limits<'s>,
    pub(super) records: Vec<Record>,
    pub(super) faults: Vec<Fault>,
    /// Failures that did not come again in a new process.
    pub(super) doubts: Vec<(Chain, Failure)>,
}

fn number(planned: &Planned) -> usize {
    planned.step.form.number.unwrap_or_default()
}

fn is_hang(failure: &Failure) -> bool {
    matches!(failure.sign, Sign::Stopped(_, Stop::Hung))
}

fn groups(forms: impl Iterator<Item = Rc<Form>>) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for form in forms {
        let meaning = form.meaning;
        match groups
            .iter_mut()
            .find(|group| std::ptr::eq(group.forms[0].meaning, meaning) && group.forms[0].kind == form.kind)
        {
            Some(group) => group.forms.push(form),
            None => {
                let share = match meaning.gives {
                    // It changes its method most often, and at the greatest lengths.
                    _ if meaning.name == "mul" && meaning.realm == Realm::Integers => 12.0,
                    _ if HEAVY.split(' ').any(|name| name == meaning.name) => 4.0,
                    Gives::Truth | Gives::Sign if meaning.formula.is_some() => 0.3,
                    _ if meaning.may_search() || form.kind.is_none() => 2.0,
                    _ => 1.0,
                };
                let most = form.range.bits().map_or(MOST_BITS, |bits| 8 * bits + 64);
                let ceiling = if meaning.may_search() { 16 } else { 256 };
                groups.push(Group { forms: vec![form], turns: 0, spent: [0.0; 2], share, ceiling, most });
            }
        }
    }
    groups
}

impl<'s> Search<'s> {
    pub(super) fn run(
        caller: &'s Caller,
        forms: &'s [Rc<Form>],
        is_chosen: &dyn Fn(&Form) -> bool,
        limits: &'s Limits,
    ) -> Self {
        let records = vec![Record::default(); forms.len()];
        let mut search = Self { caller, forms, limits, records, faults: Vec::new(), doubts: Vec::new() };
        let mut cases = Cases::new(forms, caller.package.is_interpreted, limits.seed);
        let mut groups = groups(forms.iter().filter(|form| is_chosen(form)).cloned());
        while !limits.interrupted.load(Relaxed) && search.faults.len() < MOST_FAULTS {
            // However short the time, every form gets a few cases.
            let is_late = limits.deadline.is_some_and(|deadline| Instant::now() > deadline);
            let is_due = |group: &&mut Group| {
                group.turns < 16 * group.forms.len() as u64
                    || !is_late && limits.cases.is_none_or(|most| group.turns < most)
            };
            let total = |group: &Group| group.spent[0] + group.spent[1];
            let Some(group) = groups.iter_mut().filter(is_due).min_by(|a, b| total(a).total_cmp(&total(b)))
            else {
                break;
            };
            search.turn(group, &mut cases);
        }
        // A chain may have been blamed for a later step whose own fault was found afterwards.
        let faults = std::mem::take(&mut search.faults);
        let is_explained = |chain: &Chain| {
            let culprit = number(&chain.steps[chain.culprit()]);
            chain.steps.iter().any(|planned| number(planned) != culprit && search.is_known(planned))
        };
        search.faults = faults.into_iter().filter(|fault| !is_explained(&fault[0].0)).collect();
        search
    }

    fn is_known(&self, planned: &Planned) -> bool {
        self.records[number(planned)].faults.iter().any(|&fault| planned.question.traits.includes(fault))
    }

    fn is_sound(&self, chain: &Chain) -> bool {
        !chain.steps.iter().any(|planned| self.is_known(planned))
    }

    fn verdict(&self, chain: &Chain, timeout: Duration) -> Verdict {
        judge(chain, &self.caller.run(&chain.calls, timeout))
    }

    fn turn(&mut self, group: &mut Group, cases: &mut Cases) {
        let (start, form) =
            (Instant::now(), Rc::clone(&group.forms[(group.turns % group.forms.len() as u64) as usize]));
        group.turns += 1;
        let is_long = group.ceiling > LONG && group.spent[1] < group.spent[0] * 0.7;
        let top = if is_long { group.ceiling } else { group.ceiling.min(LONG) };
        let bits = match cases.dice.below(10) {
            roll if is_long && roll < 4 => Some(top / 2 + cases.dice.below(top / 2)),
            _ if is_long => Some(
                (LONG as f64 * (top as f64 / LONG as f64).powf(cases.dice.below(100) as f64 / 100.0)) as u64,
            ),
            0..=2 => None,
            3..=6 => Some(2 + cases.dice.below(top.min(140))),
            7 | 8 => Some(2 + cases.dice.below(top.min(600))),
            _ => Some(top),
        };
        let chain = cases.start(
            &form,
            bits,
            if is_long { top + top / 2 } else { top.max(group.ceiling.min(2 * LONG)) },
        );
        if let Some(chain) = chain.filter(|chain| self.is_sound(chain)) {
            let (weight, chain) = (chain.weight(), cases.extend(chain, &|chain| self.is_sound(chain)));
            let verdict = self.verdict(&chain, PATIENCE.min(self.limits.timeout));
            let took = start.elapsed();
            // The next size of a search may take any time, and that of arithmetic only a few times as long.
            let quick = if form.meaning.may_search() { SLOW / 4 } else { SLOW };
            if took > 3 * quick
                && weight > 12
                && (weight > 600 || form.meaning.may_search() || form.meaning.op.may_search)
            {
                group.most = (weight * 3 / 4).max(group.ceiling.min(weight * 2) / 2);
                group.ceiling = group.ceiling.min(group.most);
                self.records[number(&chain.steps[0])].is_slowed = weight < LONG;
            } else if took < quick && 3 * weight >= group.ceiling {
                group.ceiling = (group.ceiling
                    + group.ceiling / if form.meaning.may_search() { 8 } else { 1 })
                .min(group.most);
            }
            group.spent[usize::from(is_long)] += took.as_secs_f64() / group.share;
            return self.note(chain, verdict);
        }
        group.spent[usize::from(is_long)] += start.elapsed().as_secs_f64().max(2e-4) / group.share;
    }

    fn note(&mut self, chain: Chain, verdict: Verdict) {
        match verdict {
            Verdict::Held => {
                for planned in &chain.steps {
                    let record = &mut self.records[number(planned)];
                    (record.cases, record.bits) =
                        (record.cases + 1, record.bits.max(planned.question.weight));
                }
            }
            Verdict::Refused(step, _) => {
                let planned = &chain.steps[step];
                let record = &mut self.records[number(planned)];
                record.refused += 1;
                record.is_choosy |=
                    planned.question.weight <= 32 && !planned.question.traits.meets(Traits::EDGES);
                self.follow(&chain, verdict);
            }
            Verdict::Failed(_) => self.follow(&chain, verdict),
            Verdict::Void => {}
        }
    }

    /// The failure that a verdict amounts to. A refusal is one only amid calls that are answered, and a silence
    /// only where nothing is long or hard.
    fn failure(&self, chain: &Chain, verdict: Verdict) -> Option<Failure> {
        match verdict {
            Verdict::Failed(failure) if is_hang(&failure) => {
                let is_hard = |planned: &Planned| {
                    planned.step.form.meaning.op.may_search && planned.step.form.meaning.name != "pow"
                        || planned.step.form.meaning.may_search()
                };
                (chain.weight() <= 600 && !chain.steps.iter().any(is_hard)).then_some(failure)
            }
            Verdict::Failed(failure) => Some(failure),
            Verdict::Refused(step, thrown) => {
                let planned = &chain.steps[step];
                let (form, record) = (&planned.step.form, &self.records[number(planned)]);
                let is_total = form.meaning.realm == Realm::Integers
                    && TOTAL.split(' ').any(|name| name == form.meaning.name);
                let is_unbounded = form
                    .slots
                    .iter()
                    .all(|slot| slot.carrier.kind().is_some_and(|kind| kind.range.max.is_none()));
                let is_amid = !record.is_choosy && record.cases > 50 && record.bits > planned.question.weight;
                let sign = Sign::Stopped(planned.call, Stop::Threw(thrown));
                (is_total && is_unbounded && is_amid && !planned.question.traits.meets(Traits::EDGES))
                    .then_some(Failure { step, sign })
            }
            Verdict::Held | Verdict::Void => None,
        }
    }

    /// A chain that only makes and reads again some value of this one, and fails.
    fn unreadable(&self, chain: &Chain) -> Option<Chain> {
        let trip = |kind, n: &Int| {
            let is_reader = |form: &&Rc<Form>| {
                form.meaning.name == "value"
                    && form.slots[0].carrier.kind() == Some(kind)
                    && kind.reader.doors[0].0 == form.door
            };
            self.forms.iter().find(is_reader).map(|form| Step::fresh(form, vec![n.clone()]))
        };
        let operands = chain.steps.iter().flat_map(|planned| {
            let slots = planned.step.form.slots.iter().filter(|slot| slot.role != Role::Fraction);
            slots.filter_map(|slot| Some((slot.carrier.kind()?, &planned.step.numbers[slot.parts[0]])))
        });
        let held = chain.registers.iter().map(|register| (&register.kind, &register.parts[0]));
        let mut trips = operands.chain(held).filter_map(|(kind, n)| Chain::of([trip(kind, n)?], MOST_BITS));
        trips.find(|trip| matches!(self.verdict(trip, PATIENCE), Verdict::Failed(_)))
    }

    fn follow(&mut self, chain: &Chain, verdict: Verdict) {
        let Some(first) = self.failure(chain, verdict) else { return };
        let timeout = if is_hang(&first) { self.limits.timeout } else { PATIENCE.min(self.limits.timeout) };
        let unreadable = self.unreadable(chain);
        let chain = unreadable.as_ref().unwrap_or(chain);
        if !self.is_sound(chain) {
            return;
        }
        // Something earlier may have spoilt the process, which a script could not show.
        self.caller.restart();
        let Some(failure) = self.failure(chain, self.verdict(chain, timeout.max(self.limits.timeout))) else {
            return self
                .doubts
                .extend((!is_hang(&first) && unreadable.is_none()).then(|| (chain.clone(), first)));
        };
        let was_hang = is_hang(&failure);
        let fails = |chain: &Chain| {
            let verdict =
                self.is_sound(chain).then(|| self.verdict(chain, if was_hang { SLOW } else { PATIENCE }))?;
            let is_its_own =
                || unreadable.is_some() || chain.weight() > LONG || self.unreadable(chain).is_none();
            self.failure(chain, verdict).filter(|failure| (was_hang || !is_hang(failure)) && is_its_own())
        };
        let shrinker =
            Shrinker { chain: chain.clone(), failure, fails: &fails, deadline: Instant::now() + SHRINKING };
        let (chain, failure) = shrinker.run();
        let place = chain.culprit();
        let culprit = &chain.steps[place].step;
        // What is made amiss even from the easiest number was never meant to be made that way.
        if culprit.form.meaning.gives == Gives::Conversion
            && chain.steps.len() > 1
            && (1..4).contains(&culprit.numbers[0].to().unwrap_or(0))
        {
            let record = &mut self.records[number(&chain.steps[place])];
            return *record = Record { faults: vec![Traits::NONE], is_misread: true, ..Record::default() };
        }
        let is_like = |form: &&Rc<Form>| {
            let is_kin = form.meaning.name == culprit.form.meaning.name
                || form.meaning.name.starts_with("div") && culprit.form.meaning.name.starts_with("div");
            let is_alike = form.meaning.roles == culprit.form.meaning.roles && form.kind == culprit.form.kind;
            form.number != culprit.form.number && is_kin && is_alike && unreadable.is_none()
        };
        let shown_by = |form: &Rc<Form>| {
            let mut steps: Vec<_> = chain.steps.iter().map(|planned| planned.step.clone()).collect();
            steps[place].form = Rc::clone(form);
            let other = Chain::of(steps, MOST_BITS)
                .filter(|other| other.steps[place].step.numbers == culprit.numbers)?;
            let may_share = self.caller.package.is_interpreted
                || !form.is_in_place(0)
                || !other.steps[place].question.traits.meets(Traits::ALIASED);
            Some((may_share.then(|| fails(&other))??, other)).map(|(failure, other)| (other, failure))
        };
        let mut fault: Fault = self.forms.iter().filter(is_like).filter_map(shown_by).collect();
        fault.insert(0, (chain, failure));
        for (chain, _) in &fault {
            self.records[number(&chain.steps[place])]
                .faults
                .push(chain.steps[place].question.traits.without(Traits::MODULI));
        }
        self.faults.push(fault);
    }
}
