//! Goes through the functions of a loaded file: which are audited, and why the others are not.

use porism_laws::__private::{Op, Operation, Reply, Shape};

use super::candidate::{Candidate, File};
use super::constants;
use super::fit::Fit;
use super::identify;
use super::names::{self, Tier};
use super::reading::Reading;
use super::settings::Choice;
use super::trial::{Bench, Callee, Mark};
use crate::hosts::{Function, Need, Outcome};

#[derive(Default)]
pub(super) struct Survey<'a> {
    pub(super) found: Vec<(&'a Function, Reading)>,
    /// Likely functions that were left out, and why.
    pub(super) unchecked: Vec<(&'a Function, String)>,
}

/// `choose` tells what the user wants of a function.
pub(super) fn survey<'a>(
    file: File<'a>,
    callee: &mut dyn Callee,
    choose: &dyn Fn(&Function) -> Choice,
) -> Survey<'a> {
    let mut survey = Survey::default();
    let functions = &file.listing.functions;
    let mut chosen: Vec<_> = functions
        .iter()
        .map(|function| (function, choose(function)))
        .filter(|(_, choice)| !choice.is_skipped)
        .collect();
    let named = |function: &Function, choice: &Choice| {
        choice.op.map_or_else(|| names::suggestions(&function.name), |op| vec![(op, Tier::Declared)])
    };
    // Of the names that one function has, the most telling is used.
    chosen.sort_by_cached_key(|(function, choice)| {
        (!function.is_own, named(function, choice).first().map_or(Tier::Other, |&(_, tier)| tier))
    });
    for (function, choice) in chosen {
        let named = named(function, &choice);
        let tier = named.first().map_or(Tier::Other, |&(_, tier)| tier);
        let has_own = survey.found.iter().any(|(found, _)| found.is_own);
        let is_wanted = function.is_own
            || tier == Tier::Declared
            || tier <= Tier::Guess && is_import_on_show(function, file, has_own);
        let is_known = |(other, reading): &(&Function, Reading)| {
            is_same(function, other) && (tier > Tier::Guess || named.iter().any(|(op, _)| *op == reading.op))
        };
        if !is_wanted || survey.found.iter().any(is_known) {
            continue;
        }
        match examine(function, file, &named, &choice, callee) {
            Ok(readings) => survey.found.extend(readings.into_iter().map(|reading| (function, reading))),
            Err(why) if function.is_own || tier <= Tier::Plain => {
                survey.unchecked.extend(why.map(|why| (function, why)))
            }
            Err(_) => {}
        }
    }
    survey.found.sort_by_key(|(function, _)| (!function.is_own, function.line));
    survey.unchecked.sort_by_key(|(function, _)| function.line);
    survey
}

fn is_same(a: &Function, b: &Function) -> bool {
    a.line > 0 && !a.source.is_empty() && (&a.file, a.line, &a.source) == (&b.file, b.line, &b.source)
}

/// An import is audited if the file names it; but not an installed one that the file only uses.
fn is_import_on_show(function: &Function, file: File, has_own: bool) -> bool {
    let names_it =
        |text: &str| constants::mentions(text, names::unqualified(&function.name)).next().is_some();
    let is_named = names_it(file.text);
    let is_used = file.listing.functions.iter().any(|own| own.is_own && names_it(&own.source));
    let is_installed = function.file.as_ref().is_none_or(|path| {
        let path = path.to_string_lossy();
        ["/lib/python", "-packages/", "/node_modules/"].iter().any(|folder| path.contains(folder))
    });
    !has_own || is_named && !(is_used && is_installed)
}

/// The readings, or why there are none. Nothing is said of a function that does not look arithmetical.
fn examine(
    function: &Function,
    file: File,
    named: &[(Op, Tier)],
    choice: &Choice,
    callee: &mut dyn Callee,
) -> Result<Vec<Reading>, Option<String>> {
    let likeliest = named.first().filter(|&&(op, tier)| tier <= Tier::Plain || names::is_distinctive(op));
    let is_named = named.iter().any(|&(op, tier)| {
        tier <= Tier::Plain
            || tier <= Tier::Guess && names::is_likely(&function.name) && names::is_distinctive(op)
    });
    if ["new", "default"].contains(&names::unqualified(&function.name)) && choice.op.is_none() {
        return Err(None);
    } else if let Some(obstacle) = &function.obstacle {
        return Err(likeliest.filter(|(_, tier)| *tier <= Tier::Guess).map(|_| format!("it {obstacle}")));
    }
    let mut candidate = Candidate::new(function, file);
    if candidate.making().next().is_some() && named.iter().all(|&(_, tier)| tier > Tier::Guess) {
        return Err(None);
    }
    // In a file that adapts a library, each function has the name of its operation.
    let is_adapter = |name: &str| name != "order" && Operation::named(names::unqualified(name)).is_some();
    if !is_named && !function.is_pure && function.is_own && !is_adapter(&function.name) {
        let why = |(op, _): &(Op, Tier)| {
            format!("it may do more than compute, so it was not called{}", advice(function, op))
        };
        return Err(likeliest
            .filter(|(_, tier)| *tier <= Tier::Guess || function.source.contains('%'))
            .map(why));
    }
    candidate.arguments.clone_from(&choice.arguments);
    let mut bench = Bench::new(callee, &function.key, !is_named && function.is_own);
    match identify::identify(&mut candidate, named, &mut bench) {
        Ok(mut readings) => {
            for reading in &mut readings {
                choice.apply(reading, function)?;
            }
            Ok(readings)
        }
        Err(Some(fit))
            if fit.tier <= Tier::Plain
                || names::is_distinctive(fit.op())
                || fit.trials[0].is_readable() && !fit.op().name.starts_with("frac_") =>
        {
            Err(Some(why_not(&fit, &candidate)))
        }
        Err(_) => Err(match likeliest {
            Some(&(_, tier)) if tier <= Tier::Guess && function.parameters.is_empty() => {
                Some("it takes no argument".into())
            }
            Some(&(op, tier)) if tier <= Tier::Guess => {
                Some(format!("it takes ({}); {}", parameters(function), expectation(op)))
            }
            _ if bench.has_given_integers() && (likeliest.is_some() || function.source.contains('%')) => {
                Some(format!("it matches no operation; if it is one, say --as {}=OPERATION", function.name))
            }
            _ => None,
        }),
    }
}

fn why_not(fit: &Fit, candidate: &Candidate) -> String {
    let (op, trial, function) = (fit.op(), &fit.trials[0], candidate.function);
    let miss = trial.attempts.iter().find(|attempt| attempt.mark != Mark::Right);
    let why = match miss
        .map(|miss| (miss, trial.reading.spell(names::unqualified(&function.name), &miss.request)))
    {
        _ if fit.is_in_floating_point(candidate) => "it computes in floating point".into(),
        _ if fit.only_splits() && trial.is_readable() => "it gives no more than two factors".into(),
        None => format!("it agrees with {} on easy calls, but its name says more", op.name),
        Some((miss, call)) => match (&miss.mark, &miss.outcome) {
            (_, None) => format!("{call} did not return"),
            (_, Some(Outcome::Threw(thrown))) => format!("{call} threw {thrown}; {}", expectation(op)),
            (Mark::Misshapen(what), _) => format!("{call} {what}; {}", expectation(op)),
            _ if miss.reply == Reply::None => format!("{call} returned nothing; {}", expectation(op)),
            (_, Some(outcome)) => {
                let value =
                    trial.reading.value(&miss.request, outcome).map(|value| super::reading::brief(&value));
                format!("{call} is {}, so it does not seem to be {}", value.unwrap_or_default(), op.name)
            }
        },
    };
    why + &advice(function, op)
}

fn advice(function: &Function, op: Op) -> String {
    format!("; to audit it all the same, say --as {}={}", function.name, op.name)
}

fn parameters(function: &Function) -> String {
    let required = function
        .parameters
        .iter()
        .filter(|parameter| !matches!(parameter.need, Need::Optional(_) | Need::Making));
    required.map(|parameter| parameter.name.as_str()).collect::<Vec<_>>().join(", ")
}

fn expectation(op: Op) -> String {
    let result = match op.shape {
        _ if op.name == "egcd" => "(g, x, y)".into(),
        Shape::Integers(count @ 2..) => format!("{count} integers"),
        Shape::List => "a list".into(),
        Shape::Truth => "true or false".into(),
        Shape::Text => "a string".into(),
        _ => "an integer".to_string(),
    };
    let parameters: Vec<_> = op.parameters.iter().map(|parameter| parameter.name).collect();
    format!("{}({}) is expected to return {result}", op.name, parameters.join(", "))
}
