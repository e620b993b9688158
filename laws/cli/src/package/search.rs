//! Shares the time among the meanings, tries chains, and follows up each failure.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use porism_laws::Int;

use super::calls::{Caller, Stop};
use super::cases::Cases;
use super::chain::{Chain, Planned, Step};
use super::form::{Carrier, Form, Slot};
use super::judge::{Failure, Sign, Verdict, judge};
use super::kind::Realm;
use super::meaning::{Gives, MOST_BITS, Role, Traits};
use super::plain::Plain;
use super::shrink::Shrinker;
use super::workers::together;

/// Where most faults are, and so where most time goes.
const HEAVY: &str =
    "mul square pow pow_mod gcd isqrt sqrt_real div_real numeral value to_f64 is_prime factor";

const DIVISIONS: [&str; 3] = ["div_trunc", "div_floor", "div_euclid"];

/// Meanings that no type without a bound has a reason to refuse.
const TOTAL: &str = "add sub mul square div_trunc div_floor div_euclid gcd lcm cmp isqrt";

const SHORT: u64 = 200;
const LONG: u64 = 2048;

/// The cases between two of these sizes have an account of their own, so that they cannot starve the shorter ones.
const SIZES: [u64; 5] = [0, SHORT, LONG, 8 * LONG, MOST_BITS];
const SLOW: Duration = Duration::from_millis(400);
const PATIENCE: Duration = Duration::from_secs(2);
const SHRINKING: Duration = Duration::from_secs(3);
const LEAST_TURNS: u64 = 6;
const MOST_FAULTS: usize = 40;

pub(super) struct Limits<'l> {
    pub(super) seed: u64,
    pub(super) deadline: Option<Instant>,
    /// For each meaning of each type.
    pub(super) cases: Option<u64>,
    pub(super) timeout: Duration,
    pub(super) jobs: usize,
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
    forms: Vec<Arc<Form>>,
    turns: u64,
    /// Seconds for each share, in each account.
    spent: [f64; 4],
    share: f64,
    /// The greatest size that is asked now, and that will ever be.
    ceiling: u64,
    most: u64,
}

/// What all jobs have found.
#[derive(Default)]
pub(super) struct Found {
    pub(super) records: Vec<Record>,
    pub(super) faults: Vec<Fault>,
    /// Failures that did not come again in a new process.
    pub(super) doubts: Vec<(Chain, Failure)>,
    /// Those that no job is busy with.
    groups: Vec<Group>,
}

impl Found {
    fn is_known(&self, planned: &Planned) -> bool {
        self.records[number(planned)].faults.iter().any(|&fault| planned.question.traits.includes(fault))
    }

    fn is_sound(&self, chain: &Chain) -> bool {
        !chain.steps.iter().any(|planned| self.is_known(planned))
    }

    /// The group that has had the least time, if any is due.
    fn take_group(&mut self, limits: &Limits) -> Option<Group> {
        let is_late = limits.deadline.is_some_and(|deadline| Instant::now() > deadline);
        // However short the time, every form gets a few cases.
        let is_due = |group: &Group| {
            group.turns < LEAST_TURNS * group.forms.len() as u64
                || !is_late && limits.cases.is_none_or(|most| group.turns < most)
        };
        let total = |group: &Group| group.spent.iter().sum::<f64>();
        let due = self.groups.iter().enumerate().filter(|(_, group)| is_due(group));
        let (place, _) = due.min_by(|a, b| total(a.1).total_cmp(&total(b.1)))?;
        (!limits.interrupted.load(Relaxed) && self.faults.len() < MOST_FAULTS)
            .then(|| self.groups.swap_remove(place))
    }
}

/// One job.
struct Search<'s> {
    caller: &'s Caller<'s>,
    forms: &'s [Arc<Form>],
    limits: &'s Limits<'s>,
    found: &'s Mutex<Found>,
}

fn number(planned: &Planned) -> usize {
    planned.step.form.number.unwrap_or_default()
}

fn is_hang(failure: &Failure) -> bool {
    matches!(failure.sign, Sign::Stopped(_, Stop::Hung))
}

fn groups(forms: impl Iterator<Item = Arc<Form>>) -> Vec<Group> {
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
                    Gives::Integers(2) if form.kind.is_some() && DIVISIONS.contains(&meaning.name) => 10.0,
                    _ if HEAVY.split(' ').any(|name| name == meaning.name) => 4.0,
                    Gives::Truth | Gives::Sign if meaning.formula.is_some() => 0.3,
                    _ if meaning.may_search() || form.kind.is_none() => 2.0,
                    _ => 1.0,
                };
                let unbounded = if meaning.gives == Gives::Float { LONG } else { MOST_BITS };
                let most = form.range.bits().map_or(unbounded, |bits| 8 * bits + 64);
                let ceiling = if meaning.may_search() { 16 } else { 256 };
                groups.push(Group { forms: vec![form], turns: 0, spent: [0.0; 4], share, ceiling, most });
            }
        }
    }
    groups
}

pub(super) fn run(
    caller: &Caller,
    forms: &[Arc<Form>],
    is_chosen: &dyn Fn(&Form) -> bool,
    limits: &Limits,
) -> Found {
    let groups = groups(forms.iter().filter(|form| is_chosen(form)).cloned());
    let (package, jobs) = (caller.package, limits.jobs.min(groups.len()));
    let found =
        Mutex::new(Found { records: vec![Record::default(); forms.len()], groups, ..Found::default() });
    let work = |caller: &Caller, job: usize| {
        let search = Search { caller, forms, limits, found: &found };
        let mut cases = Cases::new(forms, package.is_interpreted, limits.seed ^ (job as u64) << 32);
        let next = || search.found().take_group(limits);
        while let Some(mut group) = next() {
            search.turn(&mut group, &mut cases);
            search.found().groups.push(group);
        }
    };
    together(jobs, || work(caller, 0), |job| work(&Caller::new(package), job));
    let mut found = found.into_inner().expect("no job has panicked");
    // A chain may have been blamed for a later step whose own fault was found afterwards.
    let faults = std::mem::take(&mut found.faults);
    let is_explained = |chain: &Chain| {
        let culprit = number(&chain.steps[chain.culprit()]);
        chain.steps.iter().any(|planned| number(planned) != culprit && found.is_known(planned))
    };
    found.faults = faults.into_iter().filter(|fault| !is_explained(&fault[0].0)).collect();
    found
}

impl Search<'_> {
    fn found(&self) -> MutexGuard<'_, Found> {
        self.found.lock().expect("no job has panicked")
    }

    fn is_sound(&self, chain: &Chain) -> bool {
        self.found().is_sound(chain)
    }

    fn verdict(&self, chain: &Chain, timeout: Duration) -> Verdict {
        judge(chain, &self.caller.run(&chain.calls, timeout))
    }

    fn turn(&self, group: &mut Group, cases: &mut Cases) {
        let (start, form) =
            (Instant::now(), Arc::clone(&group.forms[(group.turns % group.forms.len() as u64) as usize]));
        group.turns += 1;
        let parts = if group.share > 2.0 { [1.0, 0.5, 0.6, 0.6] } else { [1.0, 0.5, 0.1, 0.05] };
        let open = (0..4).filter(|&account| group.ceiling > SIZES[account]);
        let owed = |&account: &usize| group.spent[account] / parts[account];
        let account = open.min_by(|a, b| owed(a).total_cmp(&owed(b))).unwrap_or(0);
        let (floor, top) = (SIZES[account], group.ceiling.min(SIZES[account + 1]));
        let bits = match cases.dice.below(10) {
            0..=2 if account == 0 => None,
            3..=5 if account == 0 => Some(2 + cases.dice.below(top.min(70))),
            _ if account == 0 => Some(2 + cases.dice.below(top)),
            0..=2 => Some(top - cases.dice.below(top / 2)),
            _ => Some(
                (floor as f64 * (top as f64 / floor as f64).powf(cases.dice.below(1000) as f64 / 1000.0))
                    as u64,
            ),
        };
        let most = match bits {
            _ if account >= 2 => top + top / 2,
            Some(_) if account == 0 => group.ceiling.min(3 * SHORT),
            _ => group.ceiling.min(2 * LONG),
        };
        let chain = cases.start(&form, bits, most);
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
                self.found().records[number(&chain.steps[0])].is_slowed = weight < LONG;
            } else if took < quick && 3 * weight >= group.ceiling {
                group.ceiling = (group.ceiling
                    + group.ceiling / if form.meaning.may_search() { 8 } else { 1 })
                .min(group.most);
            }
            group.spent[account] += took.as_secs_f64() / group.share;
            return self.note(chain, verdict);
        }
        group.spent[account] += start.elapsed().as_secs_f64().max(2e-4) / group.share;
    }

    fn note(&self, chain: Chain, verdict: Verdict) {
        match verdict {
            Verdict::Held => {
                for planned in &chain.steps {
                    let record = &mut self.found().records[number(planned)];
                    (record.cases, record.bits) =
                        (record.cases + 1, record.bits.max(planned.question.weight));
                }
            }
            Verdict::Refused(step, _) => {
                let planned = &chain.steps[step];
                let mut found = self.found();
                let record = &mut found.records[number(planned)];
                record.refused += 1;
                record.is_choosy |=
                    planned.question.weight <= 32 && !planned.question.traits.meets(Traits::EDGES);
                drop(found);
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
                };
                (chain.weight() <= 600 && !chain.steps.iter().any(is_hard)).then_some(failure)
            }
            // A function of Numbers may work on small BigInts by chance.
            Verdict::Failed(Failure { step, sign: Sign::Stopped(_, Stop::Threw(thrown)) })
                if thrown.message.contains("BigInt")
                    && self.takes_numbers(chain.steps[step].step.form.door) =>
            {
                None
            }
            Verdict::Failed(failure) => Some(failure),
            Verdict::Refused(step, thrown) => {
                let planned = &chain.steps[step];
                let (form, record) = (&planned.step.form, self.found().records[number(planned)].clone());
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

    fn takes_numbers(&self, door: usize) -> bool {
        let is_number = |carrier: &Carrier| *carrier == Carrier::Plain(Plain::Number);
        let mut forms = self.forms.iter().filter(|form| form.door == door);
        forms.any(|form| {
            is_number(&form.slots[0].carrier)
                && !matches!(form.outputs[0].carrier, Carrier::Plain(Plain::Integer(_)))
        })
    }

    /// A chain that only makes and reads again some value of this one, and fails.
    fn unreadable(&self, chain: &Chain) -> Option<Chain> {
        let trip = |kind, n: &Int| {
            let is_reader = |form: &&Arc<Form>| {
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

    fn follow(&self, chain: &Chain, verdict: Verdict) {
        let Some(first) = self.failure(chain, verdict) else { return };
        let unreadable = self.unreadable(chain);
        let chain = unreadable.as_ref().unwrap_or(chain);
        if !self.is_sound(chain) {
            return;
        }
        // Something earlier may have spoilt the process, which a script could not show.
        self.caller.restart();
        // A silence gets all of its time later, in the script.
        let timeout = if is_hang(&first) { PATIENCE.min(self.limits.timeout) } else { self.limits.timeout };
        let Some(failure) = self.failure(chain, self.verdict(chain, timeout)) else {
            return self
                .found()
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
        let is_foreign =
            |slot: &Slot| slot.carrier.kind().is_some_and(|kind| Some(kind) != culprit.form.kind.as_ref());
        if !culprit.form.is_padded
            && (culprit.form.meaning.gives == Gives::Conversion || culprit.form.slots.iter().any(is_foreign))
            && (chain.steps.len() > 1 || matches!(failure.sign, Sign::Hashes(..)))
            && (1..4).contains(&culprit.numbers[0].to().unwrap_or(0))
        {
            let record = &mut self.found().records[number(&chain.steps[place])];
            return *record = Record { faults: vec![Traits::NONE], is_misread: true, ..Record::default() };
        }
        let is_like = |form: &&Arc<Form>| {
            let is_kin = form.meaning.name == culprit.form.meaning.name
                || form.meaning.name.starts_with("div") && culprit.form.meaning.name.starts_with("div");
            let is_alike = form.meaning.roles == culprit.form.meaning.roles && form.kind == culprit.form.kind;
            form.number != culprit.form.number && is_kin && is_alike && unreadable.is_none()
        };
        let shown_by = |form: &Arc<Form>| {
            let mut steps: Vec<_> = chain.steps.iter().map(|planned| planned.step.clone()).collect();
            steps[place].form = Arc::clone(form);
            let other = Chain::of(steps, MOST_BITS)
                .filter(|other| other.steps[place].step.numbers == culprit.numbers)?;
            let may_share = self.caller.package.is_interpreted
                || !form.is_in_place(0)
                || !other.steps[place].question.traits.meets(Traits::ALIASED);
            Some((may_share.then(|| fails(&other))??, other)).map(|(failure, other)| (other, failure))
        };
        let mut fault: Fault = self.forms.iter().filter(is_like).filter_map(shown_by).collect();
        fault.insert(0, (chain, failure));
        let mut found = self.found();
        // Another job may have come to it first.
        if !found.is_sound(&fault[0].0) {
            return;
        }
        for (chain, _) in &fault {
            found.records[number(&chain.steps[place])]
                .faults
                .push(chain.steps[place].question.traits.without(Traits::MODULI));
        }
        found.faults.push(fault);
    }
}
