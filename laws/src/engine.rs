//! Runs laws on subjects, and gives verdicts. It knows no law by name.

mod event;
mod executor;
mod history;
mod inquiry;
mod investigation;
mod job;
mod plan;
pub(crate) mod policy;
mod refusal;
mod sandbox;
pub(crate) mod saved;
mod schedule;
mod settings;
mod shrink;
mod stall;
mod state;
mod survey;
mod tally;

pub use event::Event;
pub use executor::{Batch, Executor, Limits, Pairing};
pub use schedule::{Progress, run};
pub use settings::Settings;
pub use tally::Trial;
