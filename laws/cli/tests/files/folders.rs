use std::fs;

use tempfile::TempDir;

use crate::{Run, has, porism};

const GCD: &str = "def gcd(a, b): return gcd(b, a % b) if b else abs(a)\n";
const WRONG: &str = "def gcd(a, b): return min(a, b)\n";

fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn audit(folder: &TempDir, words: &str) -> Run {
    let flags = "audit --format json --jobs 1 --cases 16 --law gcd::common_divisor --range positive";
    Run::of(porism().current_dir(folder).args(flags.split(' ')).args(words.split(' ')))
}

/// Each as `function file verdict`.
fn verdicts(run: &Run) -> Vec<String> {
    let rows = run.json()["laws"].as_array().unwrap().clone();
    let rows = rows.iter().filter(|row| row["verdict"] != "skipped");
    let mut told: Vec<_> = rows
        .map(|row| format!("{} {} {}", row["function"], row["file"], row["verdict"]).replace('"', ""))
        .collect();
    told.sort();
    told
}

#[test]
fn a_folder_is_audited_once_and_only_where_it_has_arithmetic() {
    let harmful = "open(__file__ + '.ran', 'w')\ndef render(page): pass\n";
    let folder = project(&[
        ("a/good.py", GCD),
        ("a/user.py", "from good import gcd\ndef lcm(a, b): return a * b // gcd(a, b)\n"),
        ("b/bad.py", WRONG),
        ("b/unfinished.py", "def gcd(a, b):\n    return (\n"),
        ("deploy.py", harmful),
        ("tests/gcd.py", WRONG),
    ]);
    if has("python3") {
        let run = audit(&folder, ".");
        assert_eq!(verdicts(&run), ["gcd a/good.py holds", "gcd b/bad.py broken"]);
        run.leaves("b/unfinished.py", "does not load");
        assert!(!folder.path().join("deploy.py.ran").exists());
    }
}

#[test]
fn a_siblings_fault_is_laid_on_the_sibling() {
    let folder = project(&[("bad.py", WRONG), ("user.py", "from bad import gcd\n")]);
    if has("python3") {
        let run = audit(&folder, "user.py");
        assert_eq!(verdicts(&run), ["gcd bad.py broken"]);
        run.notes(&["only what it imports"]);
    }
}

#[test]
fn flags_and_settings_choose_and_explain() {
    let settings = "exclude = ['old']\n[function.'new.py:gcd']\nallow = ['common_divisor']\n";
    let code = format!("{WRONG}def mix(a, b): return a % b + 1\n");
    let folder = project(&[("porism.toml", settings), ("old/gcd.py", WRONG), ("new.py", &code)]);
    if has("python3") {
        let run = audit(&folder, ".");
        assert_eq!((verdicts(&run), run.status), (vec!["gcd new.py allowed".into()], 0));
        run.leaves("mix", "--as mix=");
        assert_eq!(verdicts(&audit(&folder, ". --function mix --as mix=gcd")), ["mix new.py broken"]);
    }
    audit(&project(&[("porism.toml", "exclud = []")]), ".").says(2, "`exclud` is no setting");
}

#[test]
fn what_is_too_large_is_refused_unread() {
    let folder = project(&[("gcd.py", &"#".repeat(3 << 20))]);
    audit(&folder, "gcd.py").says(2, "larger than 2 MiB");
    audit(&folder, ".").leaves("gcd.py", "larger than 2 MiB");
}
