//! A failure that needs earlier calls, as through a cache: finds the fewest of them.

use std::time::{Duration, Instant};

use super::event::Event;
use super::inquiry::Inquiry;
use crate::Error;
use crate::operation::Call;

/// Each try starts a process. So many tries find any one call among thousands, and more are made while time lasts.
const LEAST_TRIES: u32 = 26;
const BUDGET: Duration = Duration::from_secs(3);

/// The failure again, in a new process and after as few of its earlier calls as will do.
pub(super) fn reproduce(inquiry: &Inquiry<'_>, event: &Event) -> Result<Option<Event>, Error> {
    let after = |earlier: &[Call]| {
        let again = inquiry.afresh(earlier, &event.case, inquiry.settings.timeout)?;
        Ok::<_, Error>(again.filter(|again| again.kind() == event.kind()))
    };
    let Some(mut best) = (if event.earlier.is_empty() { None } else { after(&event.earlier)? }) else {
        return Ok(None);
    };
    let (deadline, mut length, mut start) = (Instant::now() + BUDGET, best.earlier.len().div_ceil(2), 0);
    for _ in (0..)
        .take_while(|&tries| (tries < LEAST_TRIES || Instant::now() < deadline) && !inquiry.limits.is_over())
    {
        if length == 0 || best.earlier.len() <= 1 {
            break;
        }
        let end = best.earlier.len().min(start + length);
        match after(&[&best.earlier[..start], &best.earlier[end..]].concat())? {
            Some(fewer) => best = fewer,
            None => start = end,
        }
        if start >= best.earlier.len() || length >= best.earlier.len() {
            (length, start) = (if length == 1 { 0 } else { length.min(best.earlier.len()).div_ceil(2) }, 0);
        }
    }
    Ok(Some(best))
}
