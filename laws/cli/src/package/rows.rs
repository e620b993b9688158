//! What a search found, as the rows that the reports read.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Duration;

use porism_laws::__private::{Counterexample, Findings, Reply, Row, Settings, Unchecked};
use porism_laws::Verdict;

use super::calls::{Caller, Stop};
use super::chain::Chain;
use super::form::Form;
use super::habits::Understanding;
use super::judge::{Failure, Sign};
use super::kind::{Kind, Realm};
use super::meaning::{Expected, Gives, Traits};
use super::script::Script;
use super::search::{Fault, Found};
use super::tools;
use super::vocabulary::suggestions;
use super::workers::{Queue, in_order, together};

/// Time for a script to start, beside that of a call.
const START_TIME: Duration = Duration::from_secs(5);

/// So many of the functions that share a fault get a script of their own.
const MOST_SCRIPTS: usize = 6;

/// A package with more functions than this is not about arithmetic alone, so only the likely ones are listed.
const MOST_FUNCTIONS: usize = 150;

pub(super) struct Reporter<'r> {
    pub(super) caller: &'r Caller<'r>,
    pub(super) kinds: &'r [Arc<Kind>],
    pub(super) understanding: &'r Understanding,
    pub(super) settings: &'r Settings,
    pub(super) is_chosen: &'r dyn Fn(&str) -> bool,
}

/// A fault as one function shows it.
struct Shown<'f> {
    fault: usize,
    chain: &'f Chain,
    failure: &'f Failure,
    /// The other functions that share it.
    others: Vec<&'f str>,
}

fn reason(chain: &Chain, failure: &Failure, script: &Script) -> String {
    let planned = &chain.steps[failure.step];
    let right = script.right.as_deref().unwrap_or_default();
    match &failure.sign {
        Sign::Wrong(..) => format!("it should be {right}"),
        Sign::Changed(..) => format!("it was {right}, and nothing should have changed it"),
        Sign::Hashes(..) => "equal values have equal hashes".into(),
        Sign::Stopped(_, Stop::Hung) => "it gives no answer".into(),
        Sign::Stopped(_, Stop::Crashed(how)) => format!("it crashes: {how}"),
        _ => {
            let answer = match &planned.question.expected {
                Expected::Numbers(answer) => Some(Reply::Values(answer.clone())),
                Expected::Nothing => Some(Reply::None),
                Expected::Open => planned.step.form.meaning.example(&planned.step.numbers),
            };
            let answer = match answer {
                Some(Reply::Values(values)) if planned.step.form.meaning.gives == Gives::Sign => {
                    format!("its sign should be that of {}", values[0])
                }
                Some(Reply::Values(values)) if planned.step.form.meaning.gives == Gives::Truth => {
                    format!("it should be {}", values[0] == 1)
                }
                Some(Reply::Values(values)) if planned.step.form.meaning.gives == Gives::Fraction => {
                    format!("a right answer is {}/{}", values[0], values[1])
                }
                Some(Reply::Values(values)) if values.len() < 20 => {
                    format!("a right answer is {}", Reply::Values(values))
                }
                Some(Reply::None) => "there is no answer".into(),
                _ => "that is not right".into(),
            };
            match &failure.sign {
                Sign::Stopped(_, Stop::Threw(thrown)) => {
                    format!("it throws {}: {}, where {answer}", thrown.kind, thrown.message)
                }
                _ => answer,
            }
        }
    }
}

impl Reporter<'_> {
    fn name(&self, form: &Form) -> &str {
        &self.caller.door(form.door).name
    }

    fn row(&self, form: &Form, area: &str, verdict: Verdict) -> Row {
        let area = match form.meaning.realm {
            Realm::Fractions if area == "forms" => "fractions",
            Realm::Residues if area == "forms" => "residues",
            _ => area,
        };
        let statement = format!("{}.", form.meaning.statement.trim().trim_end_matches('.'));
        let mut row = Row::new(
            &format!("{area}::{}", form.meaning.name),
            &statement,
            &self.caller.package.title,
            verdict,
        );
        row.function = self.name(form).into();
        row
    }

    /// Its script is yet to be run. Unless `is_whole`, that leaves out the looks that found nothing.
    fn broken(&self, shown: &Shown, is_whole: bool) -> Row {
        let Shown { fault, chain, failure, others } = shown;
        let (package, first) = (self.caller.package, &chain.steps[chain.culprit()]);
        let is_silent = matches!(failure.sign, Sign::Stopped(_, Stop::Hung | Stop::Crashed(_)));
        let answers =
            if is_silent { Default::default() } else { self.caller.run(&chain.calls, self.settings.timeout) };
        let area = match first.question.traits {
            _ if chain.steps.len() > 1 => "chains",
            traits if traits.includes(Traits::ALIASED) => "aliasing",
            _ => "forms",
        };
        let script = Script::new(package, chain, &answers, failure, is_whole);
        let reason = reason(chain, failure, &script);
        let also = if others.is_empty() { String::new() } else { format!(". Also in {}", others.join(", ")) };
        let why = if script.right.is_some() { String::new() } else { format!(": {reason:.200}") };
        let text =
            script.text(package, &format!("{} in {}{why}{also}", self.name(&first.step.form), package.title));
        let is_waived = self.settings.allows_edges && chain.is_at_edge();
        let mut row =
            self.row(&first.step.form, area, if is_waived { Verdict::Allowed } else { Verdict::Broken });
        (row.is_edge, row.script, row.cases, row.bits) = (chain.is_at_edge(), Some(text), 1, chain.weight());
        row.note = if is_waived { "it fails only at an edge".into() } else { String::new() };
        let numbers: Vec<_> = chain.steps[0].step.numbers.iter().map(ToString::to_string).collect();
        let inputs = format!("fault {}: {}", fault + 1, numbers.join(", "));
        row.counterexample =
            Some(Counterexample { shown: script.shown, reason, inputs, ..Counterexample::default() });
        row
    }

    fn shown<'f>(&'f self, (number, fault): (usize, &'f Fault)) -> Vec<Shown<'f>> {
        let mut named: Vec<(&str, _)> = Vec::new();
        for shown in fault {
            let name = self.name(&shown.0.steps[shown.0.culprit()].step.form);
            named.extend(named.iter().all(|(other, _)| *other != name).then_some((name, shown)));
        }
        let shown = |&(name, (chain, failure)): &(&str, &'f (Chain, Failure))| {
            let others =
                named.iter().map(|(other, _)| *other).filter(|other| *other != name).take(12).collect();
            Shown { fault: number, chain, failure, others }
        };
        // A script that hangs takes all of its time.
        let is_hang = matches!(fault[0].1.sign, Sign::Stopped(_, Stop::Hung));
        named.iter().take(if is_hang { 1 } else { MOST_SCRIPTS }).map(shown).collect()
    }

    /// Whether the script of each row is seen to fail.
    fn fail(&self, rows: &[Row]) -> Vec<bool> {
        let scripts: Vec<_> = rows.iter().map(|row| row.script.as_deref().unwrap_or_default()).collect();
        let Ok(scratch) = tempfile::tempdir() else { return vec![false; rows.len()] };
        let launches = self.caller.package.scripts.launches(&scripts, scratch.path());
        let (queue, timeout) = (Queue::new(&launches), self.settings.timeout.saturating_add(START_TIME));
        let work = || queue.work(|launch| launch.clone().is_some_and(|launch| tools::fails(launch, timeout)));
        in_order(together(self.settings.jobs.min(rows.len()), work, |_| work()))
    }

    /// The rows whose scripts fail, each with the number of its fault.
    fn confirmed(&self, faults: &[Fault]) -> Vec<(usize, Row)> {
        let mut waiting: Vec<_> = faults.iter().enumerate().flat_map(|fault| self.shown(fault)).collect();
        let mut confirmed = Vec::new();
        for is_whole in [false, true] {
            let rows: Vec<_> = waiting.iter().map(|shown| self.broken(shown, is_whole)).collect();
            for ((fails, row), shown) in
                self.fail(&rows).into_iter().zip(rows).zip(std::mem::take(&mut waiting))
            {
                if fails { confirmed.push((shown.fault, row)) } else { waiting.push(shown) }
            }
        }
        confirmed
    }

    pub(super) fn findings(&self, search: &Found) -> Findings {
        let mut findings =
            Findings { notes: self.notes(), unchecked: self.unchecked(), ..Findings::default() };
        let (numbers, rows): (Vec<_>, Vec<_>) = self.confirmed(&search.faults).into_iter().unzip();
        let unshown = search.faults.iter().enumerate().filter(|(number, _)| !numbers.contains(number));
        let doubted: Vec<_> = search.doubts.iter().chain(unshown.map(|(_, fault)| &fault[0])).collect();
        findings.rows = rows;
        let failed: BTreeSet<_> = search
            .faults
            .iter()
            .flatten()
            .map(|(chain, _)| self.name(&chain.steps[chain.culprit()].step.form))
            .collect();
        let mut holding: BTreeMap<(&str, String), Row> = BTreeMap::new();
        for (form, record) in self.understanding.forms.iter().zip(&search.records) {
            if failed.contains(self.name(form)) || record.cases == 0 || !(self.is_chosen)(self.name(form)) {
                continue;
            }
            let row = self.row(form, "forms", Verdict::Holds);
            let row = holding.entry((self.name(form), row.id.clone())).or_insert(row);
            (row.cases, row.bits) = (row.cases + record.cases, row.bits.max(record.bits));
            (row.declined, row.is_slowed) =
                (row.declined + record.refused, row.is_slowed || record.is_slowed);
        }
        findings.rows.extend(holding.into_values());
        let misread =
            self.understanding.forms.iter().zip(&search.records).filter(|(_, record)| record.is_misread);
        let misread: BTreeSet<_> = misread.map(|(form, _)| self.name(form)).collect();
        let why = "not understood: what it makes does not behave as a number";
        findings.unchecked.extend(misread.into_iter().map(|name| Unchecked {
            function: name.into(),
            place: None,
            why: why.into(),
        }));
        let doubted: BTreeSet<_> =
            doubted.iter().map(|(chain, failure)| self.name(&chain.steps[failure.step].step.form)).collect();
        let why = "failed once, but not again in a new process or in a script";
        findings.unchecked.extend(doubted.into_iter().map(|name| Unchecked {
            function: name.into(),
            place: None,
            why: why.into(),
        }));
        findings
    }

    /// What was learnt: the kinds, what is left out by convention, and the limits on machine integers.
    fn notes(&self) -> Vec<String> {
        let kind = |kind: &Arc<Kind>| {
            let what = format!("{:?}", kind.realm).to_lowercase();
            let sign = if kind.realm == Realm::Integers && kind.range.min.as_ref().is_some_and(|min| min >= 0)
            {
                "unsigned "
            } else {
                ""
            };
            let size = kind.range.bits().map_or("any size".into(), |bits| format!("up to {bits} bits"));
            let doors = kind.maker.door().into_iter().chain(kind.reader.doors.first().map(|(door, _)| *door));
            let names: Vec<_> = doors.map(|door| self.caller.door(door).name.as_str()).collect();
            format!("{} holds {sign}{what} of {size}, made by {}", kind.owner, names.join(" and read by "))
        };
        let (forms, mut narrowed) = (&self.understanding.forms, BTreeMap::<String, BTreeSet<&str>>::new());
        let left_out =
            forms.iter().flat_map(|form| form.left_out.iter().map(move |traits| (form, traits.describe())));
        let limits = self
            .understanding
            .limits
            .iter()
            .map(|&(number, bits)| (&forms[number], format!("over {bits} bits")));
        for (form, what) in left_out.chain(limits).filter(|(form, _)| (self.is_chosen)(self.name(form))) {
            narrowed.entry(what).or_default().insert(self.name(form));
        }
        let narrowed = narrowed.into_iter().map(|(what, names)| {
            let more =
                if names.len() > 12 { format!(" and {} more", names.len() - 12) } else { String::new() };
            format!(
                "some forms are not asked {what}: {}{more}",
                Vec::from_iter(names.into_iter().take(12)).join(", ")
            )
        });
        let mut notes: Vec<_> = self.kinds.iter().map(kind).chain(narrowed).collect();
        notes.dedup();
        notes
    }

    fn unchecked(&self) -> Vec<Unchecked> {
        let mut known: BTreeSet<_> = self.understanding.forms.iter().map(|form| self.name(form)).collect();
        for kind in self.kinds {
            let doors =
                kind.reader.doors.iter().map(|(door, _)| *door).chain(kind.maker.door()).chain(kind.hash);
            known.extend(doors.map(|door| self.caller.door(door).name.as_str()));
        }
        let is_kind = |owner: &str| self.kinds.iter().any(|kind| kind.owner == owner);
        let are_few =
            self.caller.doors().filter(|(_, door)| door.receiver().is_none()).count() <= MOST_FUNCTIONS;
        let mut unchecked = BTreeSet::new();
        for (index, door) in self.caller.doors().filter(|(_, door)| !known.contains(door.name.as_str())) {
            let is_likely = suggestions(door)
                .iter()
                .any(|(meaning, _)| meaning.gives != Gives::Conversion && meaning.name != "ratio");
            let (name, why) = match door.receiver() {
                Some(owner) if !is_kind(owner) && is_likely => {
                    (owner, "no value of this type could be made and read back")
                }
                Some(owner) if !is_kind(owner) => continue,
                _ if is_likely && self.understanding.unreached.contains(&index) => {
                    (&*door.name, "not reached in the time given")
                }
                _ if is_likely => (&*door.name, "not understood: easy calls did not bear out its name"),
                receiver if receiver.is_some() || are_few => {
                    (&*door.name, "not understood: its name is that of no operation")
                }
                _ => continue,
            };
            unchecked.insert((why, name));
        }
        let chosen = unchecked.into_iter().filter(|(_, name)| (self.is_chosen)(name));
        chosen.map(|(why, name)| Unchecked { function: name.into(), place: None, why: why.into() }).collect()
    }
}
