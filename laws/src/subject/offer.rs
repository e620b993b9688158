//! One function, offered as one operation: where it is, and what it may be asked.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::domain::Domain;
use super::pace::Pace;
use crate::Int;
use crate::operation::{Call, Kind, Op, Range, Reply, Request, Scope, Width};

/// Where a function is defined.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: String,
    pub line: Option<u32>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

type Shared<From, To> = Arc<dyn Fn(&From) -> To + Send + Sync>;

/// Its clones share all that is learnt of the function during an audit.
#[derive(Clone)]
pub struct Offer {
    pub op: Op,
    /// As its source names it.
    pub function: String,
    pub place: Option<Place>,
    /// What its answers can be, and its operands unless `argument_ranges` says otherwise.
    pub range: Range,
    /// By index among a request's numbers. A range of one value pins the argument.
    pub argument_ranges: Vec<(usize, Range)>,
    pub precondition: Option<Shared<Request, bool>>,
    /// A call with its reply as a report shows it, if not `function(arguments) = reply` in the operation's order.
    pub spelling: Option<Shared<Call, String>>,
    /// The numbers in its source, around which it gets more cases.
    pub constants: Vec<Int>,
    /// Whether it is here only for the laws that need it beside the subject's own function.
    pub is_helper: bool,
    /// Whether its one argument is the request's plus 1, so that a request for 0 is an ordinary call.
    pub counts_from_one: bool,
    /// Its type, where `range` has been narrowed from that.
    pub width: Option<Width>,
    /// `None` if the function is in another process.
    pub(crate) closure: Option<Shared<Request, Reply>>,
    pace: Arc<OnceLock<Box<Pace>>>,
    domain: Arc<Domain>,
}

impl Offer {
    /// A function of another process, named as the operation is, on all integers.
    pub fn new(op: Op) -> Self {
        Self {
            op,
            function: op.name.into(),
            place: None,
            range: Range::ALL,
            argument_ranges: Vec::new(),
            precondition: None,
            spelling: None,
            constants: Vec::new(),
            is_helper: false,
            counts_from_one: false,
            width: None,
            closure: None,
            pace: Arc::default(),
            domain: Arc::default(),
        }
    }

    pub(crate) fn domain(&self) -> &Domain {
        &self.domain
    }

    pub(crate) fn pace(&self) -> &Pace {
        self.pace.get_or_init(|| Box::new(Pace::new()))
    }

    /// The reply of a Rust closure, which may panic.
    pub fn answer(&self, request: &Request) -> Option<Reply> {
        self.closure.as_ref().map(|closure| closure(request))
    }

    /// The type of a fixed width that it computes in, if there is one.
    pub fn width(&self) -> Option<Width> {
        self.width.or_else(|| Width::of(&self.range))
    }

    pub(crate) fn scope(&self, request: &Request) -> Scope {
        match request.scope() {
            Scope::Natural if self.counts_from_one => Scope::Ordinary,
            scope => scope,
        }
    }

    pub(crate) fn own_range(&self, argument: usize) -> Option<&Range> {
        self.argument_ranges.iter().find(|(index, _)| *index == argument).map(|(_, range)| range)
    }

    /// Whether each argument is in its range.
    pub(crate) fn takes(&self, request: &Request) -> bool {
        if self.argument_ranges.is_empty() && request.arguments.iter().all(|n| self.range.contains(n)) {
            return true;
        }
        let is_positive = self.range.min.as_ref().is_some_and(|min| min >= 1);
        let is_taken = |(index, (kind, n))| match self.own_range(index) {
            Some(range) => range.contains(n),
            None if kind == Kind::Bytes => true,
            None if kind == Kind::Count => !is_positive || n >= 1,
            None => self.range.contains(n),
        };
        request.typed().enumerate().all(is_taken)
    }

    /// The same function, asked only about integers in this range.
    pub(crate) fn within(&self, range: &Range) -> Self {
        let mut narrowed =
            Self { range: self.range.intersection(range), width: self.width(), ..self.clone() };
        for (index, own) in &mut narrowed.argument_ranges {
            if self.op.numeric_parameters().nth(*index).is_some_and(|parameter| parameter.kind != Kind::Count)
            {
                *own = own.intersection(range);
            }
        }
        narrowed
    }

    pub(crate) fn spell(&self, call: &Call) -> String {
        match &self.spelling {
            Some(spell) => spell(call),
            None => call.request.as_call_of(&self.function) + &call.reply.as_ending(),
        }
    }
}
