//! Runs laws on subjects, and gives verdicts. It knows no law by name.

mod executor;
mod investigation;
mod job;
mod plan;
mod sandbox;
pub(crate) mod saved;
mod schedule;
mod settings;
mod shrink;
mod stall;
mod state;
mod survey;
mod tally;

pub use executor::{Batch, Event, Executor, Limits, Pairing};
pub use schedule::{Progress, run};
pub use settings::Settings;
pub use tally::Trial;
