//! An operation, one request for it, and the reply. Both print as the protocol writes them.

use std::fmt;
use std::sync::LazyLock;

use super::range::Range;
use super::types::{Kind, Parameter, Shape};
use super::width::Width;
use crate::Int;

/// What `#[operation]` records. Its functions take only requests of this operation, with all their arguments.
pub struct Operation {
    pub name: &'static str,
    /// The doc comment: what the reply is.
    pub meaning: &'static str,
    /// The file and line of the declaration, by which operations are listed.
    pub declared_at: (&'static str, u32),
    pub parameters: &'static [Parameter],
    pub shape: Shape,
    /// Whether the answer may be `none`.
    pub is_optional: bool,
    /// Names that mean this operation and nothing else.
    pub names: &'static [&'static str],
    /// Names that usually mean it, and have other uses.
    pub words: &'static [&'static str],
    /// Names that may mean it.
    pub guesses: &'static [&'static str],
    /// Whether an honest method may turn to a search at any size, so that a sudden silence can be slowness.
    pub may_search: bool,
    /// Whether the answer fits wherever the arguments do, and `fits` agrees.
    pub is_bounded: bool,
    /// The domain, in words; empty if it is everything.
    pub domain: &'static str,
    /// The method of `Operations` that offers it, and the type of its closure: `gcd|T, T| -> T`.
    pub closure: &'static str,
    pub needs: fn(&Request) -> bool,
    pub fits: fn(&Request, &Range) -> bool,
    /// About how many bits the answer has, where that is the measure of the work.
    pub size: Option<fn(&Request) -> u64>,
    pub definition: fn(&Request) -> Option<Reply>,
    pub accepts: fn(&Request, Reply) -> Option<bool>,
}

pub type Op = &'static Operation;

pub use gathered::OPERATIONS;

#[allow(unsafe_code, reason = "linkme names a section")]
mod gathered {
    /// The linker gathers the operations of every crate here.
    #[linkme::distributed_slice]
    pub static OPERATIONS: [super::Op];
}

impl Operation {
    /// Every operation linked into this program.
    pub fn all() -> &'static [Op] {
        static ALL: LazyLock<Vec<Op>> = LazyLock::new(|| {
            let mut all: Vec<Op> = OPERATIONS.to_vec();
            all.sort_by_key(|op| (op.declared_at, op.name));
            all
        });
        &ALL
    }

    pub fn named(name: &str) -> Option<Op> {
        Self::all().iter().copied().find(|op| op.name == name)
    }

    /// The parameters that stand among a request's numbers, in order. That of the items repeats without end.
    pub fn numeric_parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        let items = self.parameters.last().filter(|last| last.kind.is_repeated());
        self.parameters.iter().filter(|parameter| !parameter.kind.is_text()).chain(items.into_iter().cycle())
    }

    /// Whether its requests name a type.
    pub fn is_of_fixed_width(&self) -> bool {
        self.parameters.first().is_some_and(|first| first.kind == Kind::Width)
    }

    pub fn is_in_domain(&self, request: &Request) -> bool {
        self.mistyped(request).is_none() && (self.needs)(request)
    }

    /// What an argument must be, if one is not of its kind.
    pub fn mistyped(&self, request: &Request) -> Option<&'static str> {
        let is_fixed = self.is_of_fixed_width();
        let width = request.digits.as_deref().filter(|_| is_fixed).and_then(Width::named);
        if is_fixed && width.is_none() {
            return Some("a type such as u64 or i32");
        }
        request.typed().find_map(|(kind, n)| match kind {
            Kind::Count => n.to::<u32>().is_none().then_some("a count from 0 to 4294967295"),
            Kind::Bytes => n.to::<u8>().is_none().then_some("bytes from 0 to 255"),
            Kind::Float => n.to_double().is_none().then_some("an integer that is exactly a double"),
            _ => width.is_some_and(|width| !width.holds(n)).then_some("operands of that type"),
        })
    }

    /// A right reply, if the request is in the domain and Porism can work one out. It may take long to do so where
    /// [`weigh`](Self::weigh) gives a great size.
    pub fn exact(&self, request: &Request) -> Option<Reply> {
        self.is_in_domain(request).then(|| (self.definition)(request))?
    }

    /// Whether a reply is right, if that can be told.
    pub fn judge(&self, request: &Request, reply: &Reply) -> Option<bool> {
        match reply {
            _ if !self.is_in_domain(request) => None,
            Reply::Skip => None,
            Reply::Awaited | Reply::Crash(_) => Some(false),
            _ => (self.accepts)(request, reply.clone()),
        }
    }

    /// The size of the work, in bits: that of the largest argument, or of the answer where it is far larger. `None`
    /// if the exact answer is not in the range.
    pub fn weigh(&self, request: &Request, range: &Range) -> Option<u64> {
        if !(self.fits)(request, range) {
            return None;
        }
        let longest = request.arguments.iter().map(Int::bits).max().unwrap_or(0);
        let size = self.size.map(|size| size(request));
        let is_exempt = self.is_bounded || !matches!(self.shape, Shape::Integers(_) | Shape::List);
        // An answer that grows from natural arguments is natural.
        let is_open = range.max.is_none() && range.min.as_ref().is_none_or(|min| min >= 0 && size.is_some());
        if is_exempt || is_open {
            return Some(longest.max(size.unwrap_or(0)));
        }
        let is_one_long_number = self.shape != Shape::List && size.is_some();
        if is_one_long_number && size > Some(range.bits().map_or(1 << 20, |width| 2 * width + 8)) {
            return None;
        }
        let Reply::Values(values) = (self.definition)(request)? else { return Some(longest) };
        let size = if is_one_long_number { values.iter().map(Int::bits).max() } else { size };
        values.iter().all(|n| range.holds_answer(n)).then_some(longest.max(size.unwrap_or(0)))
    }
}

impl PartialEq for Operation {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Operation {}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Ever narrower sets of requests. All but the last reach an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    #[default]
    All,
    Natural,
    Positive,
    /// Positive, with no modulus of 1.
    Ordinary,
}

impl Scope {
    pub fn narrower(self) -> Self {
        match self {
            Self::All => Self::Natural,
            Self::Natural => Self::Positive,
            Self::Positive | Self::Ordinary => Self::Ordinary,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub op: Op,
    pub digits: Option<Box<str>>,
    pub arguments: Vec<Int>,
}

impl Request {
    pub fn new(op: Op, arguments: Vec<Int>) -> Self {
        Self { op, digits: None, arguments }
    }

    /// A request for an operation of a fixed width.
    pub fn in_width(op: Op, width: Width, arguments: Vec<Int>) -> Self {
        Self { op, digits: Some(width.to_string().into()), arguments }
    }

    pub fn typed(&self) -> impl Iterator<Item = (Kind, &Int)> {
        self.op.numeric_parameters().map(|parameter| parameter.kind).zip(&self.arguments)
    }

    /// The narrowest scope that holds this request.
    pub fn scope(&self) -> Scope {
        let of_numbers = self.typed().map(|(kind, n)| match kind {
            Kind::Items | Kind::Bytes => Scope::Ordinary,
            _ if n.is_negative() => Scope::All,
            _ if n.is_zero() => Scope::Natural,
            Kind::Modulus if n == 1 => Scope::Positive,
            _ => Scope::Ordinary,
        });
        let of_digits = self.digits.as_deref().map(|digits| match digits {
            _ if digits.starts_with('-') => Scope::All,
            "0" => Scope::Natural,
            _ => Scope::Ordinary,
        });
        of_numbers.chain(of_digits).min().unwrap_or(Scope::Natural)
    }

    pub fn is_at_edge(&self) -> bool {
        self.scope() != Scope::Ordinary
    }

    /// As a person writes it: `gcd(4, 6)`.
    pub fn as_call_of(&self, function: &str) -> String {
        let digits = self.digits.iter().map(|digits| format!("{digits:?}"));
        let arguments: Vec<_> = digits.chain(self.arguments.iter().map(Int::to_string)).collect();
        format!("{function}({})", arguments.join(", "))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reply {
    Values(Vec<Int>),
    /// A numeral, or a line that means nothing.
    Text(String),
    None,
    Skip,
    /// It threw by accident, as on a division by zero.
    Error(String),
    /// It threw on purpose.
    Refusal(String),
    Crash(Box<Crash>),
    /// Not in yet. In a finished case, the subject ran out of time.
    Awaited,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Crash {
    /// How the process ended.
    pub how: String,
    /// What it last wrote there.
    pub stderr: String,
    /// Whether it was seen to run out of stack or memory, though it may not have said so.
    pub is_exhaustion: bool,
}

fn mentions(text: &str, signs: &str) -> bool {
    let text = text.to_lowercase();
    signs.split(',').any(|sign| text.contains(sign.trim()))
}

/// Whether the text of an error is a runtime's, on a slip that nobody meant.
pub fn is_accident(text: &str) -> bool {
    let signs = "zerodivision, by zero, divisor of zero, indexerror, keyerror, out of bounds, index out of, \
        attempt to, overflowerror, with overflow, unwrap(), unreachable, nameerror, unboundlocal, referenceerror, \
        attributeerror, nonetype, undefined, nullpointer, math domain, negative shift, cannot convert, \
        cannot be converted, unsupported operand, invalid array length, the type refuses, it does not parse";
    mentions(text, signs)
}

impl Reply {
    /// Whether the subject ran out of stack, of memory, or of patience for digits.
    pub fn is_exhaustion(&self) -> bool {
        let signs = "recursionerror, maximum recursion, too much recursion, maximum call stack, stackoverflow, \
            stack overflow, stack-overflow, overflowed its stack, memoryerror, out of memory, out-of-memory, \
            memory allocation of, bad_alloc, allocation-size-too-big, allocation failed, maximum bigint size, \
            for integer string conversion, invalid array length, index-sized integer, capacity overflow";
        match self {
            Self::Error(text) | Self::Refusal(text) => mentions(text, signs),
            Self::Crash(crash) => crash.is_exhaustion || mentions(&crash.stderr, signs),
            _ => false,
        }
    }

    /// As it ends the sentence that a call begins: ` = 2`.
    pub fn as_ending(&self) -> String {
        match self {
            Self::Values(values) if values.len() == 1 => format!(" = {}", values[0]),
            Self::Values(_) => format!(" = ({})", self.to_string().replace(' ', ", ")),
            Self::Text(text) => format!(" = {text:?}"),
            Self::None => " = none".into(),
            Self::Skip => " was skipped".into(),
            Self::Error(text) | Self::Refusal(text) => format!(" failed: {text}"),
            Self::Crash(crash) => format!(" crashed: {}", crash.how),
            Self::Awaited => " gave no answer in time".into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Call {
    pub request: Request,
    /// See [`Operation::weigh`].
    pub weight: u64,
    /// The narrowest scope that holds the arguments, as the function is given them.
    pub scope: Scope,
    pub reply: Reply,
}

impl Call {
    /// Whether the function seems to have declined on purpose. Of an error, only its words can tell.
    pub fn is_refused(&self) -> bool {
        let anywhere = "must, too large, too big, at most, exceeds, not supported, assertion failed:";
        let at_edge =
            "positive, negative, zero, invalid, illegal, valueerror, rangeerror, assert, require, expected";
        match &self.reply {
            Reply::Refusal(_) => true,
            // An overflow is part of the answer.
            Reply::None if self.request.op.is_of_fixed_width() || self.request.op.shape == Shape::Float => {
                false
            }
            Reply::None => !self.request.op.is_optional || self.request.is_at_edge(),
            Reply::Error(text) if !is_accident(text) => {
                mentions(text, anywhere) || self.request.is_at_edge() && mentions(text, at_edge)
            }
            _ => false,
        }
    }

    /// A bound, in bits, on the steps that even a search through all the arguments would take.
    pub fn effort(&self) -> u64 {
        self.request.arguments.iter().map(Int::bits).sum::<u64>().max(self.weight)
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.op.name)?;
        self.digits.iter().try_for_each(|digits| write!(f, " {digits}"))?;
        self.arguments.iter().try_for_each(|n| f.write_str(" ").and_then(|()| n.fmt(f)))
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Values(values) => {
                f.write_str(&values.iter().map(Int::to_string).collect::<Vec<_>>().join(" "))
            }
            Self::Text(text) => f.write_str(text),
            Self::None => f.write_str("none"),
            Self::Skip => f.write_str("skip"),
            Self::Error(text) | Self::Refusal(text) => write!(f, "error {text}"),
            Self::Crash(_) => f.write_str("crash"),
            Self::Awaited => f.write_str("timeout"),
        }
    }
}
