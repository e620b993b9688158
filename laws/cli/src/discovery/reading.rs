//! One way to take a function for an operation: what it is passed, what its result means, and what it may be asked.

use porism_laws::__private::{Call, Op, Range, Reply, Request, Shape};
use porism_laws::Int;

use super::condition::Condition;
use super::result::{self, Gives};
use super::slot::Slot;
use crate::hosts::{Held, Outcome, Thrown, Value};

/// A host cuts what was printed at no less than this.
const MOST_PRINTED: usize = 4000;

/// The errors that a missing module leads to.
const WANTS: [&str; 6] =
    ["ModuleNotFoundError", "ImportError", "NameError", "AttributeError", "ReferenceError", "TypeError"];

/// A call that fills a table, and must come before the others.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Preparation {
    pub(super) key: String,
    pub(super) name: String,
    pub(super) arguments: Vec<Value>,
}

#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) op: Op,
    /// One for each parameter that is passed.
    pub(super) takes: Vec<(Slot, Held)>,
    pub(super) gives: Gives,
    pub(super) is_printed: bool,
    /// The function gives the answer modulo this, though the operation has no modulus.
    pub(super) modulo: Option<Int>,
    /// Its way to say that there is no answer.
    pub(super) none: Option<Reply>,
    /// One for each of the operation's numeric parameters.
    pub(super) ranges: Vec<Range>,
    pub(super) answers: Range,
    pub(super) conditions: Vec<Condition>,
    pub(super) preparation: Option<Preparation>,
    /// Whether something that its file imports is not installed.
    pub(super) lacks_a_module: bool,
    pub(super) constants: Vec<Int>,
    /// Why its ranges are narrower than its types.
    pub(super) remarks: Vec<String>,
}

impl Reading {
    pub(super) fn new(op: Op, takes: Vec<(Slot, Held)>, gives: Gives) -> Self {
        Self {
            op,
            takes,
            gives,
            is_printed: false,
            modulo: None,
            none: None,
            ranges: vec![Range::ALL; op.numeric_parameters().take(op.parameters.len()).count()],
            answers: Range::ALL,
            conditions: Vec::new(),
            preparation: None,
            constants: Vec::new(),
            lacks_a_module: false,
            remarks: Vec::new(),
        }
    }

    pub(super) fn narrow(&mut self, place: usize, range: &Range) {
        self.ranges[place] = self.ranges[place].intersection(range);
    }

    pub(super) fn cap(&mut self, place: usize, most: Int) {
        self.narrow(place, &Range { min: None, max: Some(most) });
    }

    /// The modulus, where it is the function's own and not an argument.
    pub(super) fn pinned(&self) -> Option<&Int> {
        self.ranges.last().filter(|range| range.min == range.max)?.min.as_ref()
    }

    pub(super) fn has_small_modulus(&self) -> bool {
        self.pinned().is_some_and(|m| m < super::candidate::LEAST_MODULUS)
    }

    /// What the object of its method is made from.
    pub(super) fn making(&self) -> impl Iterator<Item = u32> {
        self.takes.iter().filter_map(|(slot, _)| if let Slot::Making(n) = slot { Some(*n) } else { None })
    }

    pub(super) fn is_over_numbers(&self) -> bool {
        self.takes.iter().all(|(_, held)| *held == Held::Number)
    }

    pub(super) fn has_integer_answers(&self) -> bool {
        matches!(self.op.shape, Shape::Integers(_) | Shape::List)
    }

    pub(super) fn name_of(&self, place: usize) -> &'static str {
        self.op.numeric_parameters().nth(place).map_or("", |parameter| parameter.name)
    }

    pub(super) fn admits(&self, request: &Request) -> bool {
        let ranges = self.ranges.iter().chain(self.ranges.last().into_iter().cycle());
        request.arguments.iter().zip(ranges).all(|(n, range)| range.contains(n))
            && self.conditions.iter().all(|condition| condition.admits(request))
            && self.arguments(request).is_some()
    }

    pub(super) fn arguments(&self, request: &Request) -> Option<Vec<Value>> {
        self.takes.iter().map(|(slot, held)| slot.value(request, *held)).collect()
    }

    /// The function's answer, wherever it put it.
    pub(super) fn value(&self, request: &Request, outcome: &Outcome) -> Option<Value> {
        let Outcome::Returned { value, changed, printed } = outcome else { return None };
        let slot = |place: usize| self.takes.get(place).map(|(slot, _)| slot);
        let mut outs = changed
            .iter()
            .filter(|(place, _)| slot(*place) == Some(&Slot::Out))
            .map(|(_, out)| out.clone())
            .peekable();
        let items = self.takes.iter().position(|(slot, _)| matches!(slot, Slot::Items(_)));
        Some(match (value, items) {
            (Value::None, _) if self.is_printed && self.op.shape == Shape::Truth => {
                Value::Text(printed.clone())
            }
            (Value::None, _) if self.is_printed => {
                result::written(printed, self.op.shape == Shape::List || self.gives == Gives::Terms)
            }
            (Value::None, Some(place)) => match changed.iter().find(|(changed, _)| *changed == place) {
                Some((_, items)) => items.clone(),
                None => slot(place)?.value(request, Held::Exactly)?,
            },
            _ if outs.peek().is_none() || *value == Value::Bool(false) => value.clone(),
            _ => {
                let own =
                    Some(value.clone()).filter(|value| !matches!(value, Value::None | Value::Bool(true)));
                let mut all: Vec<_> = own.into_iter().chain(outs).collect();
                if all.len() == 1 { all.remove(0) } else { Value::Tuple(all) }
            }
        })
    }

    /// The reply; or, if the result is not of the shape being read, what it was.
    pub(super) fn try_reply(&self, request: &Request, outcome: &Outcome) -> Result<Reply, String> {
        match outcome {
            Outcome::Threw(thrown) if self.lacks_a_module && WANTS.contains(&thrown.kind.as_str()) => {
                return Ok(Reply::Skip);
            }
            Outcome::Threw(thrown) if thrown.is_deliberate => return Ok(Reply::Refusal(one_line(thrown))),
            Outcome::Threw(thrown) => return Ok(Reply::Error(one_line(thrown))),
            Outcome::Returned { printed, .. }
                if self.is_printed && (printed.len() > MOST_PRINTED || printed.contains("...")) =>
            {
                return Ok(Reply::Skip);
            }
            Outcome::Returned { value: Value::Text(text), .. }
                if text == "skip" && self.op.shape != Shape::Text =>
            {
                return Ok(Reply::Skip);
            }
            Outcome::Returned { .. } => {}
        }
        let value = self.value(request, outcome).unwrap_or(Value::None);
        let reply = self
            .gives
            .read(request, &value)
            .map_err(|wanted| format!("returned {}, not {wanted}", brief(&value)))?;
        Ok(match (&self.modulo, reply) {
            (_, reply)
                if self.none.as_ref() == Some(&reply) && self.op.judge(request, &reply) != Some(true) =>
            {
                Reply::None
            }
            (Some(m), Reply::Values(given)) => match self.op.exact(request) {
                Some(Reply::Values(exact)) if given == [exact[0].modulo(m)] || given == exact => {
                    Reply::Values(exact)
                }
                Some(Reply::Values(exact)) => Reply::Error(format!(
                    "returned {}, but the answer is {} modulo {m}",
                    given[0],
                    exact[0].modulo(m)
                )),
                _ => Reply::Skip,
            },
            (_, reply) => reply,
        })
    }

    pub(super) fn reply(&self, request: &Request, outcome: &Outcome) -> Reply {
        self.try_reply(request, outcome).unwrap_or_else(|what| match outcome {
            // Words in place of a number, such as "invalid input", were put there on purpose.
            Outcome::Returned { value: Value::Text(text), .. } if text.contains(char::is_alphabetic) => {
                Reply::Refusal(what)
            }
            _ => Reply::Error(what),
        })
    }

    /// The call as its author would write it.
    pub(super) fn spell(&self, function: &str, request: &Request) -> String {
        let arguments = self.arguments(request).unwrap_or_default();
        let spelt = |(value, (slot, _)): (&Value, &(Slot, Held))| match (slot, value) {
            (Slot::Out, _) => "_".into(),
            (Slot::Table(_), Value::List(blanks)) => format!("[{}, …]", blanks[0]),
            (Slot::Primes(_), Value::List(primes)) if primes.len() > 4 => {
                format!("[2, 3, …, {}]", primes[primes.len() - 1])
            }
            _ => value.to_string(),
        };
        let all: Vec<_> = arguments.iter().zip(&self.takes).map(spelt).collect();
        let (making, given) = all.split_at(self.making().count().min(all.len()));
        match function.rsplit_once(['.', ':']).filter(|_| !making.is_empty()) {
            Some((class, method)) => {
                format!(
                    "{}({}).{method}({})",
                    class.trim_end_matches(':'),
                    making.join(", "),
                    given.join(", ")
                )
            }
            None => format!("{function}({})", given.join(", ")),
        }
    }

    /// What follows a call in a report, in the function's own terms: ` = (2, -1)`.
    pub(super) fn ending(&self, call: &Call) -> String {
        match (&call.reply, self.gives) {
            (Reply::Values(gxy), Gives::Bezout(order)) => {
                let given = order.chars().filter_map(|letter| Some(gxy["gxy".find(letter)?].clone()));
                Reply::Values(given.collect()).as_ending()
            }
            (Reply::Values(both), Gives::Quotient) => format!(" = {}", both[0]),
            (Reply::Values(truth), _) if self.op.shape == Shape::Truth => format!(" = {}", truth[0] == 1),
            (Reply::Values(items), gives) if self.op.shape == Shape::List => {
                let items = Value::List(items.iter().cloned().map(Value::from).collect());
                format!(
                    " {} {items}",
                    if gives == Gives::Plainly && !self.is_printed { "=" } else { "stands for" }
                )
            }
            (Reply::Values(last), Gives::Terms) => format!(" ends with {}", last[0]),
            (Reply::Error(what) | Reply::Refusal(what), _) if what.starts_with("returned ") => {
                format!(" {what}")
            }
            (reply, _) => reply.as_ending(),
        }
    }

    /// All in which it differs from the operation as declared: `taking (m, a)`, `saying -1 for none`.
    pub(super) fn phrases(&self) -> Vec<String> {
        let slots: Vec<_> = self.takes.iter().map(|(slot, _)| slot.describe(self.op)).collect();
        let (making, slots) = slots.split_at(self.making().count());
        let declared = self.op.parameters.iter().map(|parameter| parameter.name);
        let is_usual = slots
            .iter()
            .filter(|slot| *slot != "_")
            .eq(declared.take(self.op.parameters.len() - usize::from(self.pinned().is_some())));
        let domain: Vec<_> =
            self.conditions.iter().map(|c| c.describe(&|place| self.name_of(place)).to_string()).collect();
        let phrases = [
            (!making.is_empty()).then(|| format!("a method of an object made from ({})", making.join(", "))),
            (!is_usual).then(|| format!("taking ({})", slots.join(", "))),
            match self.gives.describe() {
                shape if self.is_printed => {
                    Some(format!("printing {}", shape.as_deref().unwrap_or("its answer")))
                }
                shape => shape.map(|shape| format!("returning {shape}")),
            },
            self.modulo.as_ref().or(self.pinned()).map(|m| format!("working modulo {m}")),
            self.none.as_ref().map(|none| format!("saying {none} for none")),
            self.preparation
                .as_ref()
                .map(|call| format!("needing {}{} first", call.name, Value::Tuple(call.arguments.clone()))),
            (!domain.is_empty()).then(|| format!("meant only for {}", domain.join(" and for "))),
        ];
        phrases.into_iter().flatten().chain(self.remarks.iter().cloned()).collect()
    }
}

pub(super) fn brief(value: &Value) -> String {
    let text = value.to_string();
    text.char_indices().nth(80).map_or(text.clone(), |(cut, _)| format!("{}…", &text[..cut]))
}

fn one_line(thrown: &Thrown) -> String {
    thrown.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}
