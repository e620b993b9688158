//! Rewrites the parts of `docs/performance.md` between `<!-- begin ID -->` and `<!-- end ID -->`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::race::{Outcome, duration};
use crate::{Section, plot};

/// The most that our time may be, as a multiple of the rival's.
pub struct Target {
    /// In the geometric mean over a section's races.
    pub mean: f64,
    /// In any one race.
    pub worst: f64,
}

pub struct Page {
    docs: PathBuf,
}

impl Page {
    pub fn open() -> io::Result<Self> {
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../docs");
        fs::create_dir_all(docs.join("performance"))?;
        Ok(Self { docs })
    }

    pub fn section(&mut self, section: &Section, outcomes: &[Outcome]) -> io::Result<()> {
        let Section { id, title, .. } = section;
        let mut text = table(outcomes);
        if outcomes[0].times.len() > 1 {
            fs::write(self.docs.join(format!("performance/{id}.svg")), plot::bars(title, outcomes))?;
            text += &format!("\n![{title}](performance/{id}.svg)\n");
        }
        self.replace(id, &text)
    }

    pub fn summary(&mut self, rows: &[String]) -> io::Result<()> {
        let head = "| work | peer | target | geometric mean | worst | met |\n|---|---|---|--:|--:|---|";
        self.replace("summary", &format!("{head}\n{}\n\nMeasured on {}.\n", rows.join("\n"), machine()))
    }

    pub fn replace(&mut self, id: &str, text: &str) -> io::Result<()> {
        let path = self.docs.join("performance.md");
        let page = fs::read_to_string(&path)?;
        let (begin, end) = (format!("<!-- begin {id} -->\n"), format!("<!-- end {id} -->"));
        let parts =
            page.split_once(&begin).and_then(|(before, rest)| Some((before, rest.split_once(&end)?.1)));
        let (before, after) =
            parts.ok_or_else(|| io::Error::other(format!("{} lacks the markers of {id}", path.display())))?;
        fs::write(path, format!("{before}{begin}{text}{end}{after}"))
    }
}

pub fn summary_row(section: &Section, outcomes: &[Outcome]) -> Option<String> {
    let target = section.target.as_ref()?;
    let ratios: Vec<f64> = outcomes.iter().filter_map(Outcome::ratio).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    let rivals: Vec<_> = outcomes[0].times.iter().filter(|time| time.rival).map(|time| time.name).collect();
    let peer = format!("{}{}", if rivals.len() > 1 { "the fastest of " } else { "" }, rivals.join(", "));
    let goal = if target.mean < target.worst {
        format!("mean ≤ {:.2}, each ≤ {:.2}", target.mean, target.worst)
    } else {
        format!("≤ {:.2}", target.worst)
    };
    let met = if mean <= target.mean && worst <= target.worst { "yes" } else { "**no**" };
    Some(format!("| {} | {peer} | {goal} | {mean:.2} | {worst:.2} | {met} |", section.title))
}

fn table(outcomes: &[Outcome]) -> String {
    let row = |first: &str, cells: Vec<String>| format!("| {first} | {} |\n", cells.join(" | "));
    let mut head: Vec<_> = outcomes[0].times.iter().map(|time| time.name.to_owned()).collect();
    head.extend(outcomes[0].ratio().map(|_| "ratio".to_owned()));
    let rule = row("---", vec!["--:".to_owned(); head.len()]);
    let body = outcomes.iter().map(|outcome| {
        let times = outcome.times.iter().map(|time| duration(time.nanoseconds));
        row(&outcome.label, times.chain(outcome.ratio().map(|ratio| format!("{ratio:.2}"))).collect())
    });
    row("input", head) + &rule + &body.collect::<String>()
}

fn machine() -> String {
    let cpuinfo = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field =
        |name| cpuinfo.lines().find(|line| line.starts_with(name))?.split_once(": ").map(|(_, value)| value);
    let processor = field("model name").unwrap_or("an unnamed processor");
    let family = field("cpu family").map(|family| format!(", family {family}")).unwrap_or_default();
    let rustc = Command::new("rustc").arg("-V").output().map(|output| output.stdout).unwrap_or_default();
    let rustc = String::from_utf8_lossy(&rustc).split(' ').take(2).collect::<Vec<_>>().join(" ");
    format!(
        "{processor} ({}{family}), with {rustc} and GMP {}",
        std::env::consts::ARCH,
        crate::gmp::version()
    )
}
