//! Holding a subject to an operation's definition.

use crate::operation::{Op, Reply, Request};
use crate::{Calculator, Check, Int, Stop};

impl Calculator {
    /// Claims that the subject's reply is one that the declaration accepts.
    pub(crate) fn answers(&self, request: &Request) -> Check {
        let reply = self.ask(request.clone())?;
        if request.op.judge(request, &reply).ok_or_else(Stop::unmet)? {
            return Ok(());
        }
        Err(Stop::broken(match request.op.exact(request) {
            Some(Reply::Values(values)) if values.len() == 1 => format!("it is {}", values[0]),
            Some(Reply::None) => "there is none".into(),
            Some(exact) => format!("it is ({})", exact.to_string().replace(' ', ", ")),
            None => format!("it should be: {}", request.op.meaning),
        }))
    }

    /// The same, of each of these operations that is on offer. Each takes as many of the numbers as it needs.
    pub(crate) fn answers_each(&self, ops: &[Op], numbers: &[&Int]) -> Check {
        self.each(ops, |op| {
            let arguments = numbers.iter().zip(op.numeric_parameters()).map(|(&n, _)| n.clone());
            self.answers(&Request::new(op, arguments.collect()))
        })
    }
}
