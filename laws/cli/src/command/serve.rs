//! `porism serve`: `core` behind the protocol.

use std::io::{self, BufRead, BufReader, BufWriter, Write};

use porism_laws::__private::readable::inert;
use porism_laws::__private::{Operation, Range, Reply, Request, catch, reference};
use porism_laws::{Calculator, Error, Subject};

use super::output::quiet_if_closed;
use crate::process::protocol::parse_request;

/// A larger answer is skipped, so that a slip of the finger does not fill the memory.
const MOST_ANSWER_BITS: u64 = 1 << 24;

pub(super) fn run() -> Result<(), Error> {
    let core = Subject::from(reference());
    quiet_if_closed(serve(core.view().expect("operations make a calculator")))
}

fn serve(core: &Calculator) -> io::Result<()> {
    let (mut input, mut output) = (BufReader::new(io::stdin().lock()), BufWriter::new(io::stdout().lock()));
    let mut line = Vec::new();
    while input.read_until(b'\n', &mut line)? > 0 {
        let text = String::from_utf8_lossy(&line);
        match text.trim_start_matches('\u{feff}').split_whitespace().collect::<Vec<_>>()[..] {
            ["hello", "1"] => {
                let offered = Operation::all().iter().filter(|op| core.offer(op).is_some());
                writeln!(output, "ops={}", offered.map(|op| op.name).collect::<Vec<_>>().join(","))?;
            }
            ["hello", ..] => writeln!(output, "error this is version 1 of the protocol: say `hello 1`")?,
            _ => match parse_request(&text).and_then(|request| answer(core, &request)) {
                Ok(reply) => writeln!(output, "{reply}")?,
                Err(why) => writeln!(output, "error {}", inert(&why))?,
            },
        }
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        line.clear();
    }
    output.flush()
}

fn answer(core: &Calculator, request: &Request) -> Result<Reply, String> {
    let op = request.op;
    if !op.is_in_domain(request) {
        return Err(format!("{} needs {}", op.name, op.mistyped(request).unwrap_or(op.domain)));
    }
    let is_short = op.size.is_none_or(|size| size(request) <= MOST_ANSWER_BITS);
    let offer = core.offer(op).filter(|_| is_short && (op.fits)(request, &Range::ALL));
    catch(|| offer.and_then(|offer| offer.answer(request)).unwrap_or(Reply::Skip))
        .map_err(|panic| panic.message)
}
