//! Whole packages, from a project's folder or from a registry's tool that is only a script here.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::{Run, has, porism};

const LIMBS: &str = include_str!("packages/limbs.cjs");
const WORDS: &str = include_str!("packages/words.cjs");
const MIXED: &str = include_str!("packages/mixed.py");
const EXACT: &str = include_str!("packages/exact.py");

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        std::fs::set_permissions(path, PermissionsExt::from_mode(0o755)).unwrap();
    }
    folder
}

/// An audit in a folder that holds its cache, and whose `bin` comes first on the PATH.
fn audit(home: &Path, faults: &str, arguments: &str) -> Run {
    let path = format!("{}/bin:{}", home.display(), std::env::var("PATH").unwrap());
    let mut command = porism();
    command.current_dir(home).env("PORISM_CACHE", home.join("cache")).env("PATH", path).env("FAULTS", faults);
    let cases = if arguments.contains("--cases") { [].as_slice() } else { &["--cases", "300"] };
    Run::of(command.args(["audit", "--seed", "1"]).args(cases).args(arguments.split(' ')))
}

fn rows(run: &Run, verdict: &str) -> Vec<Value> {
    run.json()["laws"].as_array().unwrap().iter().filter(|row| row["verdict"] == verdict).cloned().collect()
}

fn functions(rows: &[Value]) -> Vec<&str> {
    let mut names: Vec<_> = rows.iter().map(|row| row["function"].as_str().unwrap()).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// Each script fails with the faults, and passes without them.
fn scripts_tell(rows: &[Value], tool: [&str; 2], home: &Path, faults: &str) {
    for script in rows.iter().map(|row| row["script"].as_str().unwrap()) {
        let passes = |faults| {
            let mut command = Command::new(tool[0]);
            command
                .args([tool[1], script])
                .current_dir(home)
                .env("FAULTS", faults)
                .output()
                .unwrap()
                .status
                .success()
        };
        assert!(!passes(faults) && passes(""), "{script}");
    }
}

#[test]
fn faults_of_form_aliasing_and_chains_are_found_by_name() {
    if !has("node") {
        return;
    }
    let npm = r#"#!/bin/sh
        [ "$2" = --ignore-scripts ] && [ "$7" = limbs@1.0.0 ] && mkdir "$6/node_modules" && cp -R limbs "$6/node_modules""#;
    let home = folder(&[
        ("bin/npm", npm),
        ("limbs/index.js", LIMBS),
        ("limbs/package.json", r#"{"version": "1.0.0"}"#),
    ]);
    let faults = "padded aliased negative odd zeros divisor";
    let run = audit(home.path(), faults, "--format json npm:limbs@1.0.0");
    run.says(1, "Big.scramble");
    let broken = rows(&run, "broken");
    assert_eq!(functions(&broken), ["Big", "Big.imul", "Big.modPow", "Big.modulo", "Big.muln", "Big.sub"]);
    for row in &broken {
        let known = [
            ("aliasing::mul", false),
            ("forms::mul", true),
            ("forms::pow_mod", true),
            ("forms::div_floor", true),
            ("chains::sub", false),
        ];
        let id = row["id"].as_str().unwrap();
        assert!(
            known.contains(&(id, row["edge"] == true))
                || row["function"] == "Big" && id.starts_with("chains"),
            "{row}"
        );
    }
    scripts_tell(&broken, ["node", "-e"], &home.path().join("cache/npm/limbs@1.0.0"), faults);

    // The second audit needs no tool.
    std::fs::write(home.path().join("bin/npm"), "#!/bin/sh\nexit 1").unwrap();
    let run = audit(home.path(), "negative", "--allow-edges npm:limbs@1.0.0");
    run.says(0, "not asked over 26 bits: Big.muln");
}

#[test]
fn a_flag_for_unsigned_and_a_base_are_not_taken_for_each_other() {
    if !has("node") {
        return;
    }
    let home = folder(&[("package.json", "{}"), ("index.js", WORDS)]);
    let run = audit(home.path(), "", ".");
    run.says(0, "Word holds integers of up to 64 bits");
    run.says(0, "Word holds unsigned integers of up to 64 bits");
}

#[test]
fn a_proviso_in_another_file_and_a_table_that_cannot_be_had_raise_no_alarm() {
    if !has("node") {
        return;
    }
    let npm = r#"#!/bin/sh
        mkdir "$6/node_modules" && cp -R parts "$6/node_modules""#;
    let log = "/** The logarithm of x to the base g, which is a generator modulo m. */
        module.exports = function (g, x, m) {
            for (let d = 2; d <= g && d < 1000; d++) if (g % d === 0 && m % d === 0) return NaN;
            if (m > 1000 || g < 1 || x < 1) throw new Error('out of range');
            for (let k = 0, power = 1; k < m; k++, power = (power * g) % m) if (power === x % m) return k;
            return NaN;
        };";
    let index = "exports.discreteLog = require('./log.js');
        exports.isSquare = (n) => { if (n > 2 ** 20) new Array(n * n); return Number.isInteger(Math.sqrt(n)); };";
    let home = folder(&[
        ("bin/npm", npm),
        ("parts/index.js", index),
        ("parts/log.js", log),
        ("parts/package.json", r#"{"version": "1.0.0"}"#),
    ]);
    let run = audit(home.path(), "", "--format json npm:parts@1.0.0");
    assert_eq!(rows(&run, "broken"), Vec::<Value>::new());
    assert_eq!(functions(&rows(&run, "holds")), ["parts.discreteLog", "parts.isSquare"]);
}

#[test]
fn the_types_of_a_project_are_audited_and_its_folder_is_left_alone() {
    if !has("python3") {
        return;
    }
    let home = folder(&[("pyproject.toml", ""), ("src/exact/__init__.py", EXACT)]);
    let run = audit(home.path(), "float word", "--format json --function __ .");
    let broken = rows(&run, "broken");
    assert_eq!(functions(&broken), ["Ratio.__floor__", "Residue.__mul__"]);
    assert_eq!(functions(&rows(&run, "holds")), ["Ratio.__add__", "Ratio.__mul__"]);
    assert_eq!(std::fs::read_dir(home.path().join("src/exact")).unwrap().count(), 1);
    scripts_tell(&broken, ["python3", "-c"], &home.path().join("src"), "float word");
}

#[test]
fn reflected_operators_and_a_type_that_rounds_raise_no_alarm() {
    if !has("python3") {
        return;
    }
    let home = folder(&[("pyproject.toml", ""), ("src/mixed/__init__.py", MIXED)]);
    let run = audit(
        home.path(),
        "",
        "--format json --cases 3000 --function __r --function Shown.div --function Signed.__mul__ .",
    );
    assert_eq!(rows(&run, "broken"), Vec::<Value>::new());
    assert_eq!(
        functions(&rows(&run, "holds")),
        ["Real.__rfloordiv__", "Shown.div", "Signed.__mul__", "Whole.__rlshift__"]
    );
}

#[test]
fn a_function_that_denies_an_answer_is_found_in_a_python_package() {
    if !has("python3") {
        return;
    }
    // `python3 -m pip` looks in the working folder first.
    let pip = "import shutil, sys; shutil.copytree('wheel', sys.argv[-2], dirs_exist_ok=True)";
    let home = folder(&[
        ("pip.py", pip),
        ("wheel/exact.py", EXACT),
        ("wheel/exact-2.0.dist-info/RECORD", "exact.py,,"),
    ]);
    let run = audit(
        home.path(),
        "long squares even",
        "--format json --function _mod --function mod_inverse --function perfect pypi:exact@2.0",
    );
    let broken = rows(&run, "broken");
    assert_eq!(functions(&broken), ["mod_inverse", "nthroot_mod", "perfect_power"]);
    scripts_tell(&broken, ["python3", "-c"], &home.path().join("wheel"), "long squares even");
}

#[test]
fn what_cannot_be_installed_is_named_with_its_cause() {
    let complaints = [
        ("npm error code E404", "there is no such package"),
        ("npm error code ETARGET", "there is no such version"),
        ("npm error code ENOTFOUND", "the registry cannot be reached"),
    ];
    for (complaint, cause) in complaints {
        let home = folder(&[("bin/npm", &format!("#!/bin/sh\necho {complaint} >&2; exit 1"))]);
        audit(home.path(), "", "npm:absent@1").says(2, &format!("cannot install npm:absent@1: {cause}"));
        assert_eq!(std::fs::read_dir(home.path().join("cache/npm")).unwrap().count(), 0);
    }
    if has("python3") {
        let home = folder(&[("pip.py", "raise SystemExit('error: subprocess-exited-with-error')")]);
        audit(home.path(), "", "pypi:absent@1").says(2, "its build failed");
    }
    for name in ["npm:--global", "pypi:../x", "npm:"] {
        audit(folder(&[]).path(), "", name).says(2, "is not REGISTRY:NAME");
    }
}
