//! Times `porism-core` beside its peers, and fills in the tables and plots of `docs/performance.md`.
//!
//! To add a section, write a function that runs its races, list it in `SECTIONS`, and put its pair of markers in
//! the page.

mod engine;
mod gmp;
mod page;
mod plot;
mod race;
mod sources;
mod targets;

use std::io;
use std::process::ExitCode;

use crate::page::{Page, Target};
use crate::race::Track;

struct Section {
    /// Names the markers in the page, the plot, and the group for criterion's filter.
    id: &'static str,
    title: &'static str,
    target: Option<Target>,
    run: fn(&mut Track),
}

const fn section(
    id: &'static str,
    title: &'static str,
    target: Option<Target>,
    run: fn(&mut Track),
) -> Section {
    Section { id, title, target, run }
}

const fn each(limit: f64) -> Option<Target> {
    Some(Target { mean: limit, worst: limit })
}

const SECTIONS: &[Section] = &[
    section("gcd-words", "gcd of machine words", each(1.0), targets::gcd_words),
    section("gcd-long", "gcd of long numbers", each(1.25), targets::gcd_long),
    section("extended-gcd", "Extended gcd of long numbers", each(1.5), targets::extended_gcd),
    section("inverse", "Inverse modulo a long number", each(1.5), targets::inverse),
    section("pow-mod", "Modular power of words", each(1.0), targets::pow_mod),
    section("pow-mod-256", "Modular power, odd modulus of 256 bits", each(0.7), targets::pow_mod_256),
    section("pow-mod-2048", "Modular power, odd modulus of 2048 bits", each(0.9), targets::pow_mod_2048),
    section("pow-mod-even-word", "Modular power, even word", each(1.0), targets::pow_mod_even_word),
    section("pow-mod-even-long", "Modular power, long even modulus", each(1.0), targets::pow_mod_even_long),
    section("is-prime", "Primality of words", each(1.0), targets::is_prime),
    section("ilog", "Integer logarithm", each(1.0), targets::ilog),
    section("rotate", "Rotation of a slice", Some(Target { mean: 1.0, worst: 1.3 }), targets::rotate),
    section("engine-case", "One case of a law on a u64 closure", each(1.5), engine::case),
    section("engine-python", "An audit of a Python subject", each(1.3), engine::python),
    section("engine-jobs", "An audit with two jobs", each(0.6), engine::jobs),
    section("stein", "Stein against Euclid", None, sources::stein),
    section("logarithms", "The logarithm variants", None, sources::logarithms),
    section("rotations", "The three rotations", None, sources::rotations),
    section("horner", "Evaluating a polynomial", None, sources::horner),
    section("window", "k-ary against binary modular power", None, sources::window),
    section("pell", "Pell's equation", None, sources::pell),
];

fn main() -> io::Result<ExitCode> {
    let mut track = Track::from_args();
    let mut page = Page::open()?;
    let mut summary = Some(Vec::new());
    for section in SECTIONS {
        match track.run(section.id, section.run) {
            Some(results) => {
                page.section(section, &results)?;
                summary.iter_mut().for_each(|rows| rows.extend(page::summary_row(section, &results)));
            }
            None => summary = None,
        }
    }
    // Figures from different runs are never mixed in the summary.
    if let Some(rows) = summary {
        page.summary(&rows)?;
        page.replace("memory", &engine::memory())?;
    }
    Ok(ExitCode::SUCCESS)
}
