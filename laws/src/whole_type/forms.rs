//! The forms of a type's operations, as one subject. A request goes through them all, and a wrong reply wins.

use std::any::{Any, TypeId, type_name};
use std::collections::HashMap;
use std::fmt::Display;
use std::sync::{Arc, Mutex};

use crate::operation::{Kind, Op, Operation, Reply, Request};
use crate::protocol::{arithmetic, divisibility, radix};
use crate::{Calculator, Int, Operations, Subject, panics};

pub trait Shown: Any + Display {}
impl<T: Any + Display> Shown for T {}

/// What the audited type must have.
pub trait Value: Shown + Clone + PartialEq {}
impl<T: Shown + Clone + PartialEq> Value for T {}

/// What a form gives.
pub(super) enum Given {
    /// The parts of the answer, each with its position. `/` gives only the first of a division's.
    Parts(Vec<(usize, Box<dyn Shown>)>),
    Other(Reply),
}

impl Given {
    pub(super) fn part(position: usize, value: impl Shown) -> Self {
        Self::Parts(vec![(position, Box::new(value))])
    }

    pub(super) fn all<T: Shown, const N: usize>(values: [T; N]) -> Self {
        Self::Parts(values.into_iter().map(|value| Box::new(value) as _).enumerate().collect())
    }

    pub(super) fn pair<T: Shown>([first, second]: [usize; 2], (a, b): (T, T)) -> Self {
        Self::Parts(vec![(first, Box::new(a)), (second, Box::new(b))])
    }

    pub(super) fn maybe(position: usize, value: Option<impl Shown>) -> Self {
        value.map_or(Self::Other(Reply::None), |value| Self::part(position, value))
    }
}

/// Each argument of a request, in the audited type and in every machine type that holds it.
pub(super) struct Operands<'r> {
    pub(super) request: &'r Request,
    values: Vec<Vec<Box<dyn Any>>>,
}

impl Operands<'_> {
    /// A second operand that is equal to the first, or missing as a square's is, is the first itself.
    pub(super) fn get<X: 'static>(&self, index: usize) -> Option<&X> {
        let arguments = &self.request.arguments;
        let index = if arguments.get(index).is_none_or(|n| *n == arguments[0]) { 0 } else { index };
        self.values[index].iter().find_map(|value| value.downcast_ref())
    }
}

fn in_machine_types(n: &Int) -> Vec<Box<dyn Any>> {
    macro_rules! each {
        ($($type:ty),*) => { [$(n.to::<$type>().map(|n| Box::new(n) as Box<dyn Any>)),*] };
    }
    each!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize).into_iter().flatten().collect()
}

/// `None` if an operand does not fit its type.
type Run = fn(&Operands) -> Option<Given>;

/// Whether a value looks as it should, given an equal one that was made afresh, and the integer that both are.
type Look<T> = fn(&T, &T, &Int) -> bool;

type Extra<T> = fn(Operations<T>) -> Operations<T>;

struct Form {
    op: Op,
    spelling: String,
    run: Run,
}

pub struct Forms<T> {
    name: &'static str,
    pub(super) read: Option<fn(&str) -> Option<T>>,
    forms: Vec<Form>,
    looks: Vec<(String, Look<T>)>,
    /// The operations that have only one form.
    pub(super) extras: Vec<Extra<T>>,
    /// The form that was wrong, by request.
    culprits: Mutex<HashMap<String, String>>,
}

impl<T: Value> Forms<T> {
    pub fn new(name: &'static str) -> Self {
        Self {
            name,
            read: None,
            forms: Vec::new(),
            looks: Vec::new(),
            extras: Vec::new(),
            culprits: Mutex::default(),
        }
    }

    /// `spelling` is an expression in `a` and `b`, whose types are `A` and `B`.
    pub(super) fn add<A: 'static, B: 'static>(&mut self, op: Op, spelling: &str, run: Run) {
        let other = |name: &str, id: TypeId, type_name: &str| {
            (id != TypeId::of::<T>()).then(|| format!(" with {name}: {type_name}"))
        };
        let typed = other("a", TypeId::of::<A>(), type_name::<A>()).or(other(
            "b",
            TypeId::of::<B>(),
            type_name::<B>(),
        ));
        self.push(op, spelling, typed, run);
    }

    // This is compiled once for a type, and not again for each form.
    #[inline(never)]
    fn push(&mut self, op: Op, spelling: &str, typed: Option<String>, run: Run) {
        if op == &arithmetic::MUL && typed.is_none() {
            self.push(&arithmetic::SQUARE, &spelling.replace('b', "a"), None, run);
        }
        let spelling = format!("`{spelling}`{}", typed.unwrap_or_default());
        if !self.forms.iter().any(|form| form.op == op && form.spelling == spelling) {
            self.forms.push(Form { op, spelling, run });
        }
    }

    pub(super) fn look(&mut self, name: impl Into<String>, look: Look<T>) {
        self.looks.push((name.into(), look));
    }

    pub fn into_subject(self) -> Subject {
        let read = self.read.unwrap_or_else(|| {
            panic!("{} has neither `FromStr` nor `Num`: see `Operations::by_bytes`", self.name)
        });
        let forms = Arc::new(self);
        let mut operations = Operations::by_decimal(forms.name, read, T::to_string);
        let is_signed = operations.holds_negatives();
        operations = forms.extras.iter().fold(operations, |operations, extra| extra(operations));
        for op in Operation::all().iter().filter(|op| forms.forms.iter().any(|form| form.op == **op)) {
            // An unsigned type cannot hold Bézout's coefficients.
            if is_signed || *op != &divisibility::EGCD {
                let forms = Arc::clone(&forms);
                operations = operations.offer(op, move |request, import, _| forms.answer(request, import));
            }
        }
        let subject = Subject::from(operations);
        let mut offers =
            subject.view::<Calculator>().map(|calculator| calculator.offers.clone()).unwrap_or_default();
        offers.retain(|offer| !offer.op.is_of_fixed_width() || offer.width().is_some());
        for offer in &mut offers {
            let forms = Arc::clone(&forms);
            offer.spelling = Some(Arc::new(move |call| {
                let culprit =
                    forms.culprits.lock().ok().and_then(|all| all.get(&call.request.to_string()).cloned());
                call.request.as_call_of(call.request.op.name)
                    + &call.reply.as_ending()
                    + &culprit.unwrap_or_default()
            }));
            if offer.op == &radix::TO_RADIX {
                offer.precondition =
                    Some(Arc::new(|request| [2, 8, 10, 16].map(Int::from).contains(&request.arguments[1])));
            }
        }
        let names: Vec<_> = offers.iter().map(|offer| offer.op.name).collect();
        let forms_of = |op: Op| forms.forms.iter().filter(|form| form.op == op).count().max(1);
        let count: usize = offers.iter().map(|offer| forms_of(offer.op)).sum();
        let note = format!("{} has {} forms of {}", forms.name, count, names.join(", "));
        let mut subject = Subject::from(Calculator::new(forms.name.into(), offers));
        subject.notes.push(note);
        subject
    }

    fn answer(&self, request: &Request, import: &dyn Fn(&Int) -> T) -> Reply {
        let values = request.typed().map(|(kind, n)| {
            let own = (kind != Kind::Count).then(|| Box::new(import(n)) as Box<dyn Any>);
            own.into_iter().chain(in_machine_types(n)).collect()
        });
        let operands = Operands { request, values: values.collect() };
        let Some(exact) = request.op.exact(request) else { return Reply::Skip };
        let parts = if let Reply::Values(parts) = &exact { &parts[..] } else { &[] };
        let fresh: Vec<_> = parts.iter().map(|n| self.read.and_then(|read| read(&n.to_string()))).collect();
        let forms: Vec<_> = self.forms.iter().filter(|form| form.op == request.op).collect();
        // To print and look at every result would cost far more than the forms do, so they take turns.
        let turn = request
            .arguments
            .iter()
            .map(|n| n.low_bits(16).to::<usize>().unwrap_or(0) + n.bits() as usize)
            .sum::<usize>();
        let mut agreed = Reply::Skip;
        for (index, form) in forms.iter().enumerate() {
            let is_looked_at = agreed == Reply::Skip || index == turn % forms.len();
            let reply = panics::catch(|| match (form.run)(&operands)? {
                Given::Other(reply) => Some(reply),
                Given::Parts(given) => Some(self.reply(&given, parts, &fresh, is_looked_at)),
            });
            let Some(reply) = reply.unwrap_or_else(|panic| Some(Reply::Error(panic.blame_subject()))) else {
                continue;
            };
            if reply != exact && request.op.judge(request, &reply) == Some(false) {
                if let Ok(mut culprits) = self.culprits.lock() {
                    culprits.insert(request.to_string(), format!(", as {}", form.spelling));
                }
                return reply;
            } else if agreed == Reply::Skip {
                agreed = reply;
            }
        }
        agreed
    }

    /// The parts that the form does not give are the exact ones.
    fn reply(
        &self,
        given: &[(usize, Box<dyn Shown>)],
        exact: &[Int],
        fresh: &[Option<T>],
        is_looked_at: bool,
    ) -> Reply {
        let mut parts = exact.to_vec();
        for (position, shown) in given {
            let pair = (&**shown as &dyn Any).downcast_ref::<T>().zip(fresh[*position].as_ref());
            if !is_looked_at && pair.is_some_and(|(value, fresh)| value == fresh) {
                continue;
            }
            let text = shown.to_string();
            let Some(n) = text.parse::<Int>().ok().filter(|_| text != "-0") else { return Reply::Text(text) };
            if let Some((value, fresh)) = pair.filter(|_| n == exact[*position]) {
                let wrong = self
                    .looks
                    .iter()
                    .find(|(_, look)| !look(value, fresh, &n))
                    .map(|(name, _)| name.as_str());
                if let Some(look) = if value == fresh { wrong } else { Some("==") } {
                    return Reply::Text(format!("a {n} of which `{look}` is wrong"));
                }
            }
            parts[*position] = n;
        }
        Reply::Values(parts)
    }
}
