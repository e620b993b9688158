//! The shapes in which functions give their answers, and how each becomes a reply.

use porism_laws::__private::{Reply, Request, Shape};
use porism_laws::Int;

use crate::hosts::Value;

/// What a value should have been: `an integer`.
pub(super) type Wanted = &'static str;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gives {
    /// As the operation declares it.
    Plainly,
    /// One part of a tuple or record.
    Part(usize),
    /// The quotient without its remainder.
    Quotient,
    /// Some of g, x and y, in this order.
    Bezout(&'static str),
    /// Primes with their exponents, as a map or as pairs.
    Powers,
    /// A list of primes, and a list of their exponents.
    Parallel,
    /// Each prime once.
    Distinct,
    /// A list of answers, of which any will do.
    AnyOf,
    /// The terms of a sequence, of which the last is the answer.
    Terms,
    /// A table that is true at the primes.
    Flags,
    /// The divisors, leaving out 1 or the number itself.
    Divisors {
        has_one: bool,
        has_itself: bool,
    },
    DigitList {
        is_lowest_first: bool,
    },
    /// A text whose last number is the answer.
    Sentence,
    /// True for false.
    Denial,
    /// m − 1 for −1.
    Residue,
    /// An inverse as Euclid's algorithm leaves it.
    Signed,
}

impl Gives {
    pub(super) fn describe(self) -> Option<String> {
        Some(match self {
            Self::Plainly | Self::Bezout("gxy") => return None,
            Self::Part(place) => format!("the answer as part {} of several", place + 1),
            Self::Quotient => "the quotient alone".into(),
            Self::Bezout(order) => {
                format!("({})", order.chars().map(String::from).collect::<Vec<_>>().join(", "))
            }
            Self::Powers => "primes with their exponents".into(),
            Self::Parallel => "a list of primes and one of their exponents".into(),
            Self::Distinct => "each prime once".into(),
            Self::AnyOf => "a list of answers".into(),
            Self::Terms => "a list of the terms up to the answer".into(),
            Self::Flags => "a table that is true at the primes".into(),
            Self::Divisors { has_one: true, .. } => "the divisors but the number itself".into(),
            Self::Divisors { has_itself: true, .. } => "the divisors but 1".into(),
            Self::Divisors { .. } => "the divisors but 1 and the number itself".into(),
            Self::DigitList { is_lowest_first: true } => "a list of digits, lowest first".into(),
            Self::DigitList { is_lowest_first: false } => "a list of digits".into(),
            Self::Sentence => "a text that ends with the answer".into(),
            Self::Denial => "whether it is composite".into(),
            Self::Signed => "an inverse that may be negative".into(),
            Self::Residue => "n − 1 for −1".into(),
        })
    }

    pub(super) fn read(self, request: &Request, value: &Value) -> Result<Reply, Wanted> {
        let (op, numbers) = (request.op, &request.arguments);
        let is_nan = matches!(value, Value::Float(x) if x.is_nan());
        if op.shape != Shape::Truth
            && (matches!(value, Value::None | Value::Bool(false)) || is_nan && op.is_optional)
        {
            return Ok(Reply::None);
        }
        Ok(Reply::Values(match self {
            Self::Plainly => return plainly(op.shape, value),
            // A base case is often answered without the rest.
            Self::Part(0) if op.shape == Shape::Integers(1) && integer(value).is_ok() => {
                vec![integer(value)?]
            }
            Self::Part(place) => match parts(value)
                .filter(|parts| parts.len() > place.max(1))
                .ok_or("a tuple or record")?[place]
            {
                Value::Bool(_) if op.shape != Shape::Truth => return Err("a tuple of integers"),
                Value::Int(..) if op.shape == Shape::Truth => return Err("a tuple with a truth"),
                part => return Self::Plainly.read(request, part),
            },
            Self::Quotient => integer(value).map(|q| vec![q.clone(), &numbers[0] - q * &numbers[1]])?,
            Self::Bezout(order) => bezout(order, &numbers[0], &numbers[1], value)?,
            Self::Parallel => zipped(value).as_ref().and_then(powers).ok_or("two lists of one length")?,
            Self::Powers => powers(value).ok_or("primes with their exponents")?,
            Self::Distinct => {
                sorted(integers(value)?.iter().flat_map(|p| repeated(p, &numbers[0])).collect())
            }
            Self::AnyOf => return Ok(integers(value)?.pop().map_or(Reply::None, |x| Reply::Values(vec![x]))),
            Self::Terms if op.name == "fib" => vec![last_term(value)?],
            Self::Terms => vec![integers(value)?.pop().ok_or("a list of integers")?],
            Self::Flags => flagged(value, &numbers[0]).ok_or("a table of truths")?,
            Self::Divisors { .. } if numbers[0] == 1 => return Ok(Reply::Skip),
            Self::Divisors { has_one, has_itself } => {
                let missing = [(!has_one).then_some(Int::ONE), (!has_itself).then(|| numbers[0].clone())];
                sorted(integers(value)?.into_iter().chain(missing.into_iter().flatten()).collect())
            }
            Self::DigitList { is_lowest_first } if op.shape != Shape::Text => {
                let digits = numeral(integers(value)?, is_lowest_first)?;
                vec![integer(&Value::Text(digits.to_string())).map_err(|_| "a list of decimal digits")?]
            }
            Self::DigitList { .. } if numbers[0].is_negative() => return Ok(Reply::Skip),
            Self::DigitList { is_lowest_first } => return numeral(integers(value)?, is_lowest_first),
            Self::Sentence => match value {
                Value::Text(text) => vec![integer(&written(text, false))?],
                _ => vec![integer(value)?],
            },
            Self::Denial if numbers[0] < 2 => return Ok(Reply::Skip),
            Self::Denial => vec![u8::from(!truth(value).ok_or("true or false")?).into()],
            Self::Signed => vec![integer(value).map(|x| if x.is_negative() { x + &numbers[1] } else { x })?],
            Self::Residue => vec![integer(value).map(|r| if &r + 1 == numbers[1] { -Int::ONE } else { r })?],
        }))
    }
}

fn plainly(shape: Shape, value: &Value) -> Result<Reply, Wanted> {
    Ok(Reply::Values(match (shape, value) {
        (Shape::Float, Value::Float(x)) if x.is_infinite() => return Ok(Reply::None),
        (Shape::List, Value::Text(text))
            if text.starts_with(['(', '[']) || text.starts_with(char::is_numeric) =>
        {
            integers(&written(text, true))?
        }
        (Shape::List, Value::Bytes(bytes)) => bytes.iter().map(|&byte| byte.into()).collect(),
        (Shape::Integers(1) | Shape::Count | Shape::Float, _) => vec![integer(value)?],
        (Shape::Integers(2), Value::Fraction(p, q)) => vec![p.clone(), q.clone()],
        (Shape::Integers(count), _) => fields(value, count)?,
        (Shape::List, _) => integers(value)?,
        (Shape::Truth, _) => vec![u8::from(truth(value).ok_or("true or false")?).into()],
        (Shape::Sign, _) => vec![(integer(value)?.cmp(&Int::ZERO) as i8).into()],
        (Shape::Text, Value::Text(text)) if is_numeral(text) => return Ok(Reply::Text(text.clone())),
        _ => return Err("a string of digits"),
    }))
}

fn is_numeral(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// A library's own integer type is read by its decimal text.
pub(super) fn integer(value: &Value) -> Result<Int, Wanted> {
    let read = match value {
        Value::Int(n, _) => Some(n.clone()),
        Value::Float(x) if x.fract() == 0.0 => format!("{:.0}", x + 0.0).parse().ok(),
        Value::Fraction(p, q) if q == 1 => Some(p.clone()),
        Value::Text(text) | Value::Other(text) => text.parse().ok(),
        _ => None,
    };
    read.ok_or("an integer")
}

fn truth(value: &Value) -> Option<bool> {
    match value {
        Value::None => Some(false),
        Value::Bool(truth) => Some(*truth),
        Value::Text(text) => {
            let has = |words: &[&str]| {
                text.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
            };
            let denial = has(&[
                "not",
                "no",
                "non",
                "false",
                "composite",
                "neither",
                "nicht",
                "keine",
                "pas",
                "nao",
                "não",
                "bukan",
                "composto",
                "compuesto",
            ])
            .then_some(false);
            denial.or(has(&["prime", "yes", "true", "primo", "premier", "prima", "primzahl"]).then_some(true))
        }
        // GMP says 2 for "certainly", and some say −1 for "neither".
        _ => integer(value).ok().map(|n| n > 0),
    }
}

fn items(value: &Value) -> Option<&[Value]> {
    match value {
        Value::List(items) | Value::Tuple(items) => Some(items),
        _ => None,
    }
}

/// The items of a list, or the fields of a record.
fn parts(value: &Value) -> Option<Vec<&Value>> {
    match value {
        Value::Map(fields) => {
            fields.iter().map(|(name, part)| integer(name).is_err().then_some(part)).collect()
        }
        _ => Some(items(value)?.iter().collect()),
    }
}

fn integers(value: &Value) -> Result<Vec<Int>, Wanted> {
    let read = items(value).and_then(|items| items.iter().map(|item| integer(item).ok()).collect());
    read.ok_or("a list of integers")
}

/// A tuple; or a record, whose order may differ from call to call: its gcd or numerator, then the rest by name.
fn fields(value: &Value, count: usize) -> Result<Vec<Int>, Wanted> {
    let mut read = integers(value);
    // The steps that led to it may come last.
    if let Some([given @ .., Value::List(_) | Value::Text(_)]) =
        items(value).filter(|items| items.len() == count + 1)
    {
        read = given.iter().map(integer).collect();
    }
    if let Value::Map(fields) = value {
        let mut named: Vec<_> = fields.iter().map(|(name, part)| (name.to_string(), part)).collect();
        let leading = ["g", "gcd", "n", "num", "numerator"];
        named.sort_by_key(|(name, _)| (!leading.contains(&name.trim_matches('"')), name.clone()));
        read = named.iter().map(|(_, part)| integer(part)).collect();
    }
    read.ok().filter(|read| read.len() == count).ok_or(if count == 2 { "2 integers" } else { "3 integers" })
}

/// What is not given follows from g = xa + yb.
fn bezout(order: &str, a: &Int, b: &Int, value: &Value) -> Result<Vec<Int>, Wanted> {
    let given = fields(value, order.len())?;
    let [g, x, y] = ['g', 'x', 'y'].map(|letter| order.find(letter).map(|place| given[place].clone()));
    let x = x.unwrap_or(Int::ZERO);
    let y =
        y.or_else(|| Some((g.as_ref()? - &x * a) / Some(b).filter(|b| !b.is_zero())?)).unwrap_or(Int::ZERO);
    Ok(vec![g.unwrap_or_else(|| &x * a + &y * b), x, y])
}

fn sorted(mut numbers: Vec<Int>) -> Vec<Int> {
    numbers.sort();
    numbers
}

fn powers(value: &Value) -> Option<Vec<Int>> {
    let pairs: Vec<(&Value, &Value)> = match value {
        Value::Map(entries) => entries.iter().map(|(p, e)| (p, e)).collect(),
        // As they are printed: `2^3 5^1`.
        Value::List(flat) if flat.len() % 2 == 0 && integers(value).is_ok() => {
            flat.chunks(2).map(|pair| (&pair[0], &pair[1])).collect()
        }
        _ => items(value)?
            .iter()
            .map(|pair| <[_; 2]>::try_from(parts(pair)?).ok().map(Into::into))
            .collect::<Option<_>>()?,
    };
    let power = |(p, e)| Some(vec![integer(p).ok()?; integer(e).ok()?.to::<u16>()?.into()]);
    Some(sorted(pairs.into_iter().map(power).collect::<Option<Vec<_>>>()?.concat()))
}

fn zipped(value: &Value) -> Option<Value> {
    let [primes, exponents] = parts(value)?[..] else { return None };
    let (primes, exponents) = (items(primes)?, items(exponents)?);
    (primes.len() == exponents.len())
        .then(|| Value::Map(primes.iter().cloned().zip(exponents.iter().cloned()).collect()))
}

/// p as often as it divides n, and at least once.
fn repeated(p: &Int, n: &Int) -> Vec<Int> {
    let times = (2..).take_while(|&k| p > 1 && n > 0 && p.pow(k).divides(n)).count();
    vec![p.clone(); times + 1]
}

fn last_term(value: &Value) -> Result<Int, Wanted> {
    let mut terms = integers(value)?;
    let is_sequence = terms.windows(3).all(|terms| &terms[0] + &terms[1] == terms[2]);
    terms.pop().filter(|_| is_sequence).ok_or("a list in which each term is the sum of the two before")
}

/// Many a sieve never clears its places 0 and 1, and its callers never look there.
fn flagged(value: &Value, n: &Int) -> Option<Vec<Int>> {
    let flags: Vec<bool> = match value {
        Value::Bytes(bytes) => bytes.iter().map(|&byte| byte != 0).collect(),
        _ => items(value)?
            .iter()
            .map(|flag| {
                truth(flag).filter(|_| integer(flag).is_ok_and(|n| n.bits() <= 1) || integer(flag).is_err())
            })
            .collect::<Option<_>>()?,
    };
    Some((2..flags.len()).filter(|&place| flags[place]).map(Int::from).filter(|p| p <= n).collect())
}

fn numeral(mut digits: Vec<Int>, is_lowest_first: bool) -> Result<Reply, Wanted> {
    if is_lowest_first {
        digits.reverse();
    }
    let text: Option<String> = digits.iter().map(|digit| char::from_digit(digit.to()?, 36)).collect();
    text.map(|text| Reply::Text(if text.is_empty() { "0".into() } else { text })).ok_or("a list of digits")
}

/// The numbers in a text, as if they had been returned. In a list, `2^3` is three of 2.
pub(super) fn written(text: &str, is_list: bool) -> Value {
    let text = text.replace("**", "^").replace(" ^ ", "^");
    let number = |word: &str| word.trim_end_matches('.').trim_end_matches(".0").parse::<Int>().ok();
    let power = |word: &str| match word.split_once('^') {
        Some((base, times)) => Some(vec![number(base)?; times.parse::<u16>().ok()?.into()]),
        None => Some(vec![number(word)?]),
    };
    let words = text.split(|c: char| !c.is_alphanumeric() && !".-^".contains(c));
    let mut numbers: Vec<_> = words.filter_map(power).flatten().map(Value::from).collect();
    if is_list { Value::List(numbers) } else { numbers.pop().unwrap_or(Value::None) }
}
