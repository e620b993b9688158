//! Rust code can abort, overflow its stack or never end, and no thread can be stopped. So the test that asks for an
//! audit is first run again in a process of its own, which does only that audit.

mod death;

use std::cell::Cell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use death::Death;

use crate::engine::Settings;
use crate::law::Law;
use crate::report::faults::Audience;
use crate::report::text;
use crate::verdict::Findings;
use crate::{Subject, trail};

/// Tells a scout which of its test's audits to do, and in which folder to answer: `2 /tmp/…`.
const ORDERS: &str = "PORISM_SCOUT";

/// After this many, the subject is asked nothing more.
const MOST_DEATHS: usize = 8;

/// How long a scout may take to reach the audit, in case its test waits for something that this one holds.
const TIME_TO_ARRIVE: Duration = Duration::from_secs(20);

/// Of a failure, the report; of a pass, what limited it.
pub(crate) type Told = Result<String, String>;

type Run<'a> = &'a dyn Fn(Vec<&'static Law>, &Settings) -> Findings;

fn told(findings: &Findings) -> Told {
    if findings.passed() { Ok(text::limits(findings)) } else { Err(text::render(findings, Audience::Test)) }
}

/// The audit runs in this process too, unless the scout met something that would spoil it.
pub(crate) fn audit(subjects: &[Subject], settings: &Settings, run: Run<'_>) -> Told {
    thread_local!(static AUDITS: Cell<u64> = const { Cell::new(0) });
    let number = AUDITS.replace(AUDITS.get() + 1).to_string();
    match std::env::var(ORDERS).ok().as_deref().and_then(|orders| orders.split_once(' ')) {
        Some((wanted, folder)) if wanted == number && test().is_some() => {
            scout(Path::new(folder), subjects, settings, run)
        }
        Some(_) => Ok(String::new()),
        None => send_scouts(&number).unwrap_or_else(|| told(&run(Law::all().iter().collect(), settings))),
    }
}

/// The running test's program and name. The test harness names each thread after its test.
fn test() -> Option<(PathBuf, String)> {
    let program = std::env::current_exe()
        .ok()
        .filter(|path| path.parent().is_some_and(|folder| folder.ends_with("deps")))?;
    let name = std::thread::current().name().filter(|&name| name != "main")?.into();
    std::env::var_os("PORISM_ISOLATE").is_none_or(|setting| setting != "0").then_some((program, name))
}

fn send_scouts(number: &str) -> Option<Told> {
    static FOLDERS: AtomicU64 = AtomicU64::new(0);
    let (program, name) = test()?;
    let folder =
        std::env::temp_dir().join(format!("porism-{}-{}", std::process::id(), FOLDERS.fetch_add(1, Relaxed)));
    fs::create_dir(&folder).ok()?;
    let mut command = Command::new(program);
    command
        .args([&name, "--exact", "--include-ignored", "--nocapture"])
        .stdin(Stdio::null())
        .stdout(Stdio::null());
    let told = until_one_returns(command.env(ORDERS, format!("{number} {}", folder.display())), &folder);
    let _ = fs::remove_dir_all(folder);
    told
}

/// The first scout runs at full speed. If it dies, each later one leaves a trail, and avoids where the others died.
fn until_one_returns(command: &mut Command, folder: &Path) -> Option<Told> {
    let read =
        |name: &str| fs::read(folder.join(name)).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let mut deaths = String::new();
    for _ in 0..MOST_DEATHS + 2 {
        let status = wait(command.stderr(File::create(folder.join("stderr")).ok()?), &folder.join("trail"))?;
        match (read("passed"), read("failed"), read("trail").ok()?) {
            (Ok(text), ..) => return Some(Ok(text)),
            (_, Ok(text), _) => return Some(Err(text)),
            _ if folder.join("harmless").exists() => return None,
            (.., trail) => deaths += &Death::record(&trail, status, &read("stderr").ok()?),
        }
        fs::write(folder.join("deaths"), &deaths)
            .and_then(|()| fs::remove_file(folder.join("trail")))
            .ok()?;
    }
    Some(Err(format!("the audit's process died again and again:\n{}", read("stderr").ok()?)))
}

fn wait(command: &mut Command, sign_of_arrival: &Path) -> Option<ExitStatus> {
    let (mut child, start) = (command.spawn().ok()?, Instant::now());
    while !sign_of_arrival.exists() && child.try_wait().ok()?.is_none() {
        if start.elapsed() > TIME_TO_ARRIVE {
            child.kill().ok()?;
        }
        std::thread::sleep(Duration::from_millis(1));
    }
    child.wait().ok()
}

fn scout(folder: &Path, subjects: &[Subject], settings: &Settings, run: Run<'_>) -> ! {
    let (file, records) = (File::create(folder.join("trail")), fs::read_to_string(folder.join("deaths")));
    let mut settings = settings.clone();
    if let (Ok(file), Ok(_)) = (file, &records) {
        trail::keep_in(file);
        settings.jobs = 1;
    }
    let deaths: Vec<_> = records.iter().flat_map(|records| Death::all(records, subjects)).collect();
    deaths.iter().for_each(Death::avoid);
    let laws = Law::all().iter().filter(|law| !deaths.iter().any(|death| death.rules_out(law)));
    let mut findings =
        if deaths.len() < MOST_DEATHS { run(laws.collect(), &settings) } else { Findings::default() };
    deaths.iter().for_each(|death| death.add_to(&mut findings, &settings));
    let (name, text) = match told(&findings) {
        _ if records.is_err() && !trail::has_stalled() => ("harmless", String::new()),
        Ok(text) => ("passed", text),
        Err(text) => ("failed", text),
    };
    let _ = fs::write(folder.join(name), text);
    std::process::exit(0)
}
