//! Narrows a reading to the inputs that its function was written for.

use porism_laws::__private::{Kind, Range, Reply, Request, Shape};
use porism_laws::Int;

use super::candidate::{Candidate, OBJECT_SIZE, has_stem};
use super::condition::Condition;
use super::names::{self, Tier};
use super::reading::Reading;
use super::result::Gives;
use super::slot::Slot;
use super::trial::{Attempt, Bench, Mark, Trial};
use super::{probes, signature, statements, tables, vocabulary};
use crate::hosts::{Held, Outcome, Value};

/// A function that is given more has room for a sieve on its stack.
const MOST_SIEVED: i32 = 200_000;

/// An answer that is wanted modulo something is first worked out in full.
const MOST_REDUCED: i32 = 3000;

/// A list of all the answers up to one is sent whole.
const MOST_TERMS: i32 = 400;

pub(super) fn settled(trial: &Trial, tier: Tier, candidate: &Candidate, bench: &mut Bench) -> Reading {
    let mut reading = trial.reading.clone();
    reading.lacks_a_module =
        candidate.file.listing.notes.iter().any(|note| note.to_lowercase().contains("module"));
    reading.constants = candidate.constants();
    as_its_results_are_held(&mut reading, trial, tier);
    // A text does not show whether its digits were a Number's.
    if reading.gives == Gives::Sentence && candidate.file.has_numbers {
        reading.answers = signature::safe_integers();
    }
    as_stated(&mut reading, candidate);
    if trial.score() >= 0.4 {
        // What was known only by its answers promises nothing beyond the kind of call that showed them.
        if tier >= Tier::Blank && reading.op.name == "inv_mod" {
            restrict(&mut reading, Condition::Reduced, bench);
        }
        as_in_the_textbooks(&mut reading, candidate, bench);
        as_it_says_none(&mut reading, candidate, bench);
        within_its_table(&mut reading, candidate, bench);
    }
    match reading.op.name {
        "is_prime" => as_a_test_of_primality(&mut reading, tier, candidate, bench),
        "count_ones" | "trailing_zeros" | "bit_length" | "bit" | "low_bits" | "and" | "or" | "xor"
        | "not" | "shl" | "shr" => within_its_word(&mut reading, bench),
        "gcd" | "lcm" | "egcd" | "inv_mod" if candidate.only_subtracts() => {
            reading.conditions.push(Condition::FewSubtractions)
        }
        "primes" | "prime_count" => reading.cap(0, MOST_SIEVED.into()),
        "to_radix" | "from_radix" if !candidate.is_named("radix") => within_its_digits(&mut reading, bench),
        _ => {}
    }
    let has_memo = reading.takes.iter().any(|(slot, _)| matches!(slot, Slot::Memo | Slot::Table(_)));
    match (reading.op.name, reading.gives) {
        // No more than this is read of what is printed.
        ("fib", Gives::Terms) if reading.is_printed => reading.cap(0, 150.into()),
        ("primes", _) if reading.is_printed => reading.cap(0, 5000.into()),
        ("factorial", Gives::DigitList { .. }) => {
            reading.answers = Range::ALL;
            reading.cap(0, MOST_TERMS.into())
        }
        (_, Gives::Flags) => reading.cap(0, (MOST_SIEVED / 4).into()),
        (_, Gives::Terms) => reading.cap(0, MOST_TERMS.into()),
        _ if has_memo => reading.cap(0, MOST_REDUCED.into()),
        _ => {}
    }
    if reading.modulo.is_some() {
        with_a_long_modulus(&mut reading, candidate, bench);
        reading.answers = Range::ALL;
        (0..reading.ranges.len()).for_each(|place| reading.cap(place, MOST_REDUCED.into()));
    }
    reading
}

/// A function that is passed its modulus gets a prime whose sums fit its types, and whose products may not. It keeps
/// the short one if it has a table or a loop of that length.
fn with_a_long_modulus(reading: &mut Reading, candidate: &Candidate, bench: &mut Bench) {
    let Some(place) = reading.takes.iter().position(|(slot, _)| matches!(slot, Slot::Modulus(_))) else {
        return;
    };
    let declared = candidate.function.parameters[place].declared.as_ref();
    let held = if reading.takes[place].1 == Held::Number {
        signature::safe_integers()
    } else {
        signature::range_of(declared)
    };
    let stated =
        statements::upper_bounds(candidate).into_iter().filter(|(of, _)| of.is_none_or(|of| of == place));
    let most = [held.max, reading.answers.max.clone()].into_iter().flatten().map(|most| most / 2);
    let most = most.chain(stated.map(|(_, most)| most)).min();
    let primes = [(1_u64 << 61) - 1, 1_000_000_000_000_037, 1_000_000_007].map(Int::from);
    let Some(m) = primes.into_iter().find(|m| most.as_ref().is_none_or(|most| m <= most)) else { return };
    let mut longer = Reading { modulo: Some(m.clone()), ..reading.clone() };
    longer.takes[place].0 = Slot::Modulus(m);
    let trial = bench.try_out(&longer, &probes::easy(reading.op, 2), 1);
    let has_answered = |attempt: &Attempt| match &attempt.outcome {
        Some(Outcome::Threw(thrown)) => thrown.kind == "overflow",
        outcome => outcome.is_some(),
    };
    if trial.attempts.iter().all(has_answered) {
        *reading = longer;
    }
}

fn as_its_results_are_held(reading: &mut Reading, trial: &Trial, tier: Tier) {
    let numbers = trial.numbers();
    let is_number = |value: &&Value| matches!(value, Value::Int(_, Held::Number) | Value::Float(_));
    let is_given_numbers = reading.takes.iter().any(|(_, held)| *held == Held::Number);
    // Only a plain name promises more digits than a float has.
    let is_rough = tier > Tier::Plain && numbers.iter().all(|value| matches!(value, Value::Float(_)));
    if (is_given_numbers || is_rough && !numbers.is_empty())
        && numbers.iter().all(is_number)
        && matches!(reading.op.shape, Shape::Integers(_) | Shape::List)
    {
        reading.answers = reading.answers.intersection(&signature::safe_integers());
    }
    let machine = numbers.iter().find_map(|value| match value {
        Value::Int(_, Held::Machine { bits, signed }) => Some(Range::of_type((*bits).into(), *signed)),
        _ => None,
    });
    if let Some(range) = machine.filter(|_| reading.ranges.iter().all(|range| range.min.is_none())) {
        (0..reading.ranges.len()).for_each(|place| reading.narrow(place, &range));
        reading.remarks.push(format!("holding only {range}"));
        reading.answers = range;
    }
}

/// Each of the request's numbers that is passed as it is, with the place and the name of its parameter.
fn passed<'c>(reading: &Reading, candidate: &Candidate<'c>) -> Vec<(usize, usize, &'c str)> {
    let slots = reading.takes.iter().zip(&candidate.function.parameters).enumerate();
    let plain = slots.filter(|(_, ((slot, _), _))| matches!(slot, Slot::Argument(_) | Slot::Shifted(_)));
    plain.map(|(index, ((slot, _), parameter))| (slot.places()[0], index, parameter.name.as_str())).collect()
}

fn as_stated(reading: &mut Reading, candidate: &Candidate) {
    let passed = passed(reading, candidate);
    for (parameter, most) in statements::upper_bounds(candidate) {
        let mut bounded = Vec::new();
        for &(place, ..) in
            passed.iter().filter(|(_, index, _)| parameter.is_none_or(|parameter| parameter == *index))
        {
            if reading.ranges[place].max.as_ref().is_none_or(|max| *max > most) {
                let shift = if let Slot::Shifted(step @ 1..) = reading.takes[0].0 { step } else { 0 };
                reading.narrow(place, &Range { min: Some(-&most), max: Some(&most - shift) });
                bounded.push(reading.name_of(place));
            }
        }
        if !bounded.is_empty() {
            reading.remarks.push(format!("stated for {} ≤ {most}", bounded.join(", ")));
        }
    }
    for &(place, _, name) in &passed {
        if let Some(least) = statements::lower_bound(candidate, name) {
            reading.remarks.push(format!("stated for {} ≥ {least}", reading.name_of(place)));
            reading.narrow(place, &Range { min: Some(least), max: None });
        }
    }
}

/// Adds a condition if the function fails on requests that only this condition would leave out.
fn restrict(reading: &mut Reading, condition: Condition, bench: &mut Bench) {
    let outside = |(request, reply): &probes::Probe| {
        *reply != Reply::None && !condition.admits(request) && reading.admits(request)
    };
    let mut requests = probes::picked(reading.op, 8, &outside);
    if let Some(m) = reading.pinned() {
        requests = probes::modulo(reading.op, m, 4);
        requests.iter_mut().for_each(|request| request.arguments[0] = &request.arguments[0] + m * 3);
        requests.retain(|request| !condition.admits(request));
    }
    if bench.fails(reading, &requests) {
        reading.conditions.push(condition);
    }
}

/// An algorithm that is taught with a precondition keeps it, unless the function shows that it needs none.
fn as_in_the_textbooks(reading: &mut Reading, candidate: &Candidate, bench: &mut Bench) {
    let passed = passed(reading, candidate);
    let op = reading.op;
    let modulus = op
        .numeric_parameters()
        .take(reading.ranges.len())
        .position(|parameter| parameter.kind == Kind::Modulus);
    if let Some(modulus) = modulus {
        let is_p = passed.iter().any(|(place, _, name)| {
            *place == modulus && ["p", "prime"].contains(&name.to_lowercase().as_str())
        });
        let is_of_contests =
            passed.iter().any(|(place, _, name)| *place == modulus && ["MOD", "MD", "Mod"].contains(name));
        let in_file = vocabulary::split(candidate.file.text);
        let has_prime =
            candidate.file.listing.constants.iter().any(|(_, n)| n > 1000 && n.bits() < 600 && n.is_prime());
        let is_for_primes = match op.name {
            "discrete_log" | "primitive_root" | "root_mod" | "order" => true,
            "crt" => false,
            "jacobi" => !candidate.is_named("jacobi"),
            "inv_mod" => is_p || is_of_contests || has_prime || has_stem(&in_file, "prime fermat field"),
            _ => is_p || statements::speaks_of(candidate, "prime fermat"),
        };
        if op.name == "pow_mod" && has_stem(&vocabulary::split(&candidate.reach), "miller nontrivial") {
            // It is part of Miller's test, and gives a signal where it meets a root of 1 that no prime has.
            reading.conditions.push(Condition::PrimeModuli);
        } else if is_for_primes {
            restrict(reading, Condition::PrimeModuli, bench);
        }
        if ["sqrt_mod", "primitive_root", "root_mod"].contains(&op.name)
            && fails_modulo_two(reading, modulus, bench)
        {
            reading.conditions.push(Condition::Odd(modulus));
        } else if statements::speaks_of(candidate, "odd montgomery") {
            restrict(reading, Condition::Odd(modulus), bench);
        }
    }
    match op.name {
        "crt" => {
            restrict(reading, Condition::Coprime(1, 3), bench);
            let says = |stems| statements::speaks_of(candidate, stems);
            if says("prime") && !says("co relativ pairwise mutual") {
                restrict(reading, Condition::PrimeModuli, bench);
            }
        }
        "discrete_log" => restrict(reading, Condition::Coprime(0, 2), bench),
        "binomial" => restrict(reading, Condition::Ordered(0, 1), bench),
        // One that serves to find inverses may decline all that has none.
        "egcd" => {
            let sharing = probes::picked(op, 4, &|(request, _)| !Condition::Coprime(0, 1).admits(request));
            let declines =
                |request| bench.attempt(reading, request).is_some_and(|one| one.reply == Reply::None);
            if sharing.iter().all(declines) {
                reading.conditions.push(Condition::Coprime(0, 1));
            }
        }
        _ => {}
    }
    match op.name {
        _ if reading.has_small_modulus() => reading.conditions.push(Condition::Reduced),
        "add_mod" | "sub_mod" | "neg_mod" | "mul_mod" if reading.pinned().is_some() => {
            reading.conditions.push(Condition::Reduced)
        }
        "mul_mod" | "pow_mod" if statements::is_for_residues(candidate) => {
            reading.conditions.push(Condition::Reduced)
        }
        "add_mod" | "sub_mod" | "neg_mod" | "sqrt_mod" | "root_mod" | "discrete_log" | "crt" => {
            restrict(reading, Condition::Reduced, bench)
        }
        _ => {}
    }
    for (&(i, _, greater), &(j, _, lesser)) in passed.iter().flat_map(|a| passed.iter().map(move |b| (a, b)))
    {
        if i != j && statements::is_ordered(candidate, greater, lesser) {
            let is_of_modulus = modulus == Some(i) && op.name == "mul_mod";
            reading.conditions.extend(is_of_modulus.then_some(Condition::Reduced));
            restrict(reading, Condition::Ordered(i, j), bench);
        }
    }
    reading.conditions.dedup();
}

fn fails_modulo_two(reading: &Reading, modulus: usize, bench: &mut Bench) -> bool {
    let mut numbers = vec![Int::ONE; reading.ranges.len()];
    numbers[modulus] = 2.into();
    bench.fails(reading, &[Request::new(reading.op, numbers)])
}

/// Learns whether −1 or 0 says that there is no answer. A function that never says so takes it for granted.
fn as_it_says_none(reading: &mut Reading, candidate: &Candidate, bench: &mut Bench) {
    if !reading.op.is_optional {
        // Where there always is one, −1 is a refusal.
        let refuses =
            candidate.function.source.contains("return -1") && reading.op.shape == Shape::Integers(1);
        reading.none = refuses.then(|| Reply::Values(vec![-Int::ONE]));
        return;
    }
    let mut requests =
        probes::picked(reading.op, 4, &|(request, reply)| *reply == Reply::None && reading.admits(request));
    if let Some(m) = reading.pinned() {
        let with = |a: Int| Request::new(reading.op, vec![a, m.clone()]);
        requests = (0..20)
            .map(Int::from)
            .chain([m.clone()])
            .map(with)
            .filter(|_| reading.ranges.len() == 2)
            .collect();
        requests.retain(|request| reading.op.exact(request) == Some(Reply::None));
    }
    let replies: Vec<_> = requests.iter().filter_map(|request| bench.attempt(reading, request)).collect();
    let is_sentinel =
        |reply: &Reply| matches!(reply, Reply::Values(values) if values.iter().all(|n| n == 0 || n == -1));
    let is_said =
        |attempt: &Attempt| attempt.mark == Mark::Right && !matches!(attempt.reply, Reply::Error(_));
    match replies.first() {
        Some(first)
            if is_sentinel(&first.reply) && replies.iter().all(|other| other.reply == first.reply) =>
        {
            reading.none = Some(first.reply.clone());
        }
        _ if replies.is_empty() || replies.iter().any(is_said) => {}
        _ => reading.conditions.push(Condition::Solvable),
    }
    // Some say it on purpose of all that is not reduced.
    let unreduced = probes::picked(reading.op, 6, &|(request, reply)| {
        *reply != Reply::None && !probes::is_reduced(request) && reading.admits(request)
    });
    if !unreduced.is_empty()
        && unreduced.iter().all(|request| {
            bench.attempt(reading, request).is_some_and(|attempt| attempt.reply == Reply::None)
        })
    {
        reading.conditions.push(Condition::Reduced);
    }
}

fn within_its_table(reading: &mut Reading, candidate: &Candidate, bench: &mut Bench) {
    let filled =
        reading.preparation.as_ref().and_then(|call| super::result::integer(call.arguments.first()?).ok());
    let made = reading.making().find(|&n| n == OBJECT_SIZE).map(Int::from);
    let Some(size) = filled.or(made).or_else(|| tables::size(candidate)) else { return };
    let is_lone = reading.ranges.len() == 1 && reading.op.size.is_none();
    // A function may have another way for what its table lacks.
    let primes: Vec<_> = (1..).map(|step| &size + step).filter(Int::is_prime).take(3).collect();
    let beyond = [&primes[2] * 2, primes[2].clone(), &primes[1] * 3, &primes[0] * &primes[1]];
    let requests = beyond.map(|n| Request::new(reading.op, vec![n]));
    let is_for_counts = reading.op.size.is_some() || reading.preparation.is_some();
    if is_lone && !bench.fails(reading, &requests) || !is_lone && !is_for_counts {
        return;
    }
    let most = tables::inside(&size);
    let places = reading.ranges.len() - usize::from(reading.pinned().is_some());
    (0..places).for_each(|place| reading.cap(place, most.clone()));
    reading.remarks.push(format!("using a table, so asked only up to {most}"));
}

fn as_a_test_of_primality(reading: &mut Reading, tier: Tier, candidate: &Candidate, bench: &mut Bench) {
    let is_guard = |caller: &crate::hosts::Function| {
        let is_test = names::suggestions(&caller.name).iter().any(|(op, _)| *op == reading.op);
        let passes_on = |parameter: &crate::hosts::Parameter| {
            caller.source.contains(&format!(
                "{}({}",
                names::unqualified(&candidate.function.name),
                parameter.name
            ))
        };
        is_test
            && caller.parameters.iter().any(passes_on)
            && ["<", "==", " in "].iter().any(|sign| caller.source.contains(sign))
    };
    let is_private = names::unqualified(&candidate.function.name).starts_with('_');
    let is_helper =
        (tier > Tier::Plain || is_private) && candidate.callers().any(is_guard) || candidate.is_named("base");
    if is_helper {
        reading.narrow(0, &Range::starting_at(1000));
        reading.conditions.push(Condition::Odd(0));
        reading.remarks.push("leaving small numbers to its caller".into());
    } else if statements::speaks_of(candidate, "odd") {
        let evens = [2, 4].map(|n| Request::new(reading.op, vec![n.into()]));
        reading.conditions.extend(bench.fails(reading, &evens).then_some(Condition::Odd(0)));
    }
    let has_rounds = reading.takes.iter().any(|(slot, _)| matches!(slot, Slot::Count(_)));
    if candidate.uses_chance() && reading.ranges[0].max.is_none() {
        // No number is built to fool random bases, and many rounds on a long prime are slow.
        reading.cap(0, Int::from(2).pow(256));
        reading.remarks.push("drawing random bases, so asked only up to 2^256".into());
    }
    let is_lucky = candidate.uses_chance() && !has_rounds;
    if is_lucky || is_helper && !has_rounds || statements::is_only_probable(candidate) {
        let least = if is_lucky { Int::from(1_u64 << 32) } else { Int::ZERO };
        let is_unlike_fermats = is_helper || candidate.is_said("lucas fibonacci perrin frobenius");
        reading.conditions.push(Condition::BeyondDoubt((!is_unlike_fermats).then_some(least)));
    }
}

fn within_its_digits(reading: &mut Reading, bench: &mut Bench) {
    let op = reading.op;
    let request = |base: u32, digits: &str| match op.name {
        "to_radix" => Request::new(op, vec![(2 * base - 1).into(), base.into()]),
        _ => Request { digits: Some(digits.into()), ..Request::new(op, vec![base.into()]) },
    };
    if let (Slot::Numeral { .. }, true) = (&reading.takes[0].0, bench.fails(reading, &[request(16, "1f")])) {
        reading.takes[0].0 = Slot::Numeral { is_upper: true };
    }
    let mut ends = [(10, request(16, "1f")), (16, request(36, "1z"))].into_iter();
    if let Some((most, _)) = ends.find(|(_, request)| bench.fails(reading, std::slice::from_ref(request))) {
        reading.cap(usize::from(op.name == "to_radix"), most.into());
        reading.remarks.push(format!("meant only for bases up to {most}"));
    }
}

/// Code for bits is written for a word, also where the language's integers are longer.
fn within_its_word(reading: &mut Reading, bench: &mut Bench) {
    let is_too_long = |bits: &u32| {
        let mut numbers = vec![Int::from(3) * Int::from(2).pow(*bits); reading.ranges.len()];
        numbers[1..]
            .iter_mut()
            .for_each(|n| *n = if reading.op.parameters[1].kind == Kind::Count { Int::ONE } else { &*n * 2 });
        bench.fails(reading, &[Request::new(reading.op, numbers)])
    };
    if let Some(bits) = [32, 64].into_iter().find(is_too_long) {
        let word = Range::of_type(bits.into(), true);
        (0..reading.ranges.len()).for_each(|place| reading.narrow(place, &word));
        reading.answers = reading.answers.intersection(&word);
        reading.remarks.push(format!("working on {bits} bits"));
    }
}
