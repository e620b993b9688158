//! Python, JavaScript and TypeScript, loaded as people write them.

use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;

use super::language::Host;
use super::listing::{Function, Need, Type};
use super::session::Session;
use super::value::Outcome;
use super::{language_of, wire};

struct Loaded {
    host: Host,
    session: Session,
    folder: TempDir,
}

/// Loads the first file. `None` if its interpreter is absent.
fn try_load(files: &[(&str, &str)]) -> Option<Result<Loaded, String>> {
    let tool = if files[0].0.contains("py") { "python3" } else { "node" };
    if Command::new(tool).arg("--version").output().is_err() {
        eprintln!("skipped: there is no {tool}");
        return None;
    }
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let path = folder.path().join(files[0].0);
    let host = language_of(&path).unwrap().load(&path);
    Some(host.map(|host| Loaded { session: Session::start(&host).unwrap(), host, folder }))
}

fn load(files: &[(&str, &str)]) -> Option<Loaded> {
    try_load(files).map(|loaded| loaded.unwrap_or_else(|why| panic!("{why}")))
}

impl Loaded {
    fn function(&self, name: &str) -> &Function {
        let all = &self.host.listing.functions;
        let names: Vec<_> = all.iter().map(|function| &function.name).collect();
        all.iter().find(|function| function.name == name).unwrap_or_else(|| panic!("{name} in {names:?}"))
    }

    fn says(&mut self, call: &str) -> String {
        let line = self.session.exchange(&format!("try {call}"), Duration::from_secs(60)).ok().unwrap();
        match wire::outcome(&line).unwrap() {
            Outcome::Threw(it) => {
                format!("{} {}", if it.is_deliberate { "refused" } else { "slipped" }, it.kind)
            }
            Outcome::Returned { .. } => line,
        }
    }

    fn entries(&self) -> usize {
        std::fs::read_dir(self.folder.path()).unwrap().count()
    }
}

#[test]
fn a_python_script_loads_past_its_prompts_and_demonstrations() {
    let script = r#"
import os
from math import gcd as theirs
from numbers import twice
M = int(input())
LIMIT = 50
open(os.path.join(os.path.dirname(__file__), "log"), "w")
while True: pass
# Halves.
def half(n: int, by=2) -> "tuple[int, bool]":
    assert n >= 0
    return n // by, twice(n) > 4
def reduced(n): return n % M
def here(n): return os.getcwd()
def outer(n):
    def down(k): return down(k - 1) if k else 7
    return down(n)
class Box:
    def flip(self, items): items.reverse()
    @staticmethod
    def count():
        yield from range(3)
half = half(4)
"#;
    let Some(mut it) = load(&[("a.py", script), ("numbers.py", "input()\ndef twice(n): return 2 * n")])
    else {
        return;
    };
    let half = it.function("half");
    assert_eq!((half.line, &*half.doc, half.is_own, half.is_pure), (10, "# Halves.", true, true));
    assert_eq!(half.parameters[1].need, Need::Optional("2".into()));
    assert_eq!(half.result, Some(Type::Tuple(vec![Type::Integer, Type::Bool])));
    assert!(!it.function("theirs").is_own && !it.function("twice").is_own && !it.function("here").is_pure);
    assert!(it.function("reduced").obstacle.as_ref().unwrap().contains("line 5 raised EOFError"));
    assert_eq!(it.host.listing.constants, [("LIMIT".into(), 50.into())]);
    assert_eq!(it.says("half 7"), "= (2 3 T");
    assert_eq!(it.says("half -7"), "refused AssertionError");
    assert_eq!(it.says("half 7 0"), "slipped ZeroDivisionError");
    assert_eq!(it.says("outer.down 3"), "= 7");
    assert_eq!(it.says("Box.flip [2 1 2"), "= N & 0 [2 2 1");
    assert_eq!(it.says("Box.count"), "= [3 0 1 2");
    assert_eq!(it.entries(), 2);
}

#[test]
fn a_python_package_and_a_notebook_load() {
    let files = [
        ("kit/deep/a.py", "from ..b import one\nfrom kit.b import one as uno\ndef f(): return one() + uno()"),
        ("kit/__init__.py", "from .deep.a import f"),
        ("kit/b.py", "def one(): return 1"),
    ];
    let Some(mut package) = load(&files) else { return };
    assert_eq!(package.says("f"), "= 2");
    let notebook = r#"{"cells": [
        {"cell_type": "code", "source": ["pip install it"]},
        {"cell_type": "code", "source": [
            "%matplotlib inline\n",
            "def f(n):\n",
            "    print(n)"]}]}"#;
    let mut notebook = load(&[("a.ipynb", notebook)]).unwrap();
    assert_eq!(notebook.function("f").line, 5);
    assert_eq!(notebook.says("f 3"), "= N > s3%0A");
}

#[test]
fn python_2_divides_as_it_did() {
    let script = "def f(n):\n    for i in xrange(2): n /= 2\n    print 'n', n\n    return n / 1L, n / 2.0";
    let Some(mut it) = load(&[("a.py", script)]) else { return };
    assert_eq!(it.says("f 14"), "= (2 3 f1.5");
    assert!(it.function("f").is_pure && it.host.listing.functions.len() == 1);
}

#[test]
fn a_javascript_module_loads_past_its_demonstrations() {
    let module = r#"import { twice } from './b'
import missing from 'not-installed'
import fs from 'fs'
const LIMIT = 50n, M = missing.modulus
fs.writeFileSync(new URL('log', import.meta.url), '')
for (;;) {}
/** @param {number} n */
export function half(n, by = 2) {
  if (n < 0) throw new RangeError('negative')
  return [n / by, twice(n) > 4]
}
const reduced = (n) => n % M, here = () => fs.readdirSync('.')
function outer(n) { const down = (k) => k ? down(k - 1) : 7; return down(n) }
class Box { flip(items) { items.reverse() } static *count() { yield 1n; yield -0 } }
export default (n) => ({ n })
"#;
    let Some(mut it) = load(&[("a.js", module), ("b.js", "null.x\nexports.twice = (n) => n + n")]) else {
        return;
    };
    let half = it.function("half");
    assert_eq!((half.line, half.is_own, half.is_pure), (8, true, true));
    assert_eq!(half.parameters[0].declared, Some(Type::Number));
    assert!(!it.function("twice").is_own && !it.function("here").is_pure);
    assert!(it.function("reduced").obstacle.as_ref().unwrap().contains("line 4 threw TypeError"));
    assert_eq!(it.says("half n8"), "= [2 n4 T");
    assert_eq!(it.says("half n-7"), "refused RangeError");
    assert_eq!(it.says("half 7 0"), "slipped RangeError");
    assert_eq!(it.says("outer.down n3"), "= n7");
    assert_eq!(it.says("Box.flip [2 1 2"), "= N & 0 [2 2 1");
    assert_eq!(it.says("Box.count"), "= [2 1 f-0.0");
    assert_eq!(it.says("a 5"), "= {1 sn 5");
    assert_eq!(it.entries(), 2);
}

#[test]
fn a_page_script_shows_what_its_wrapper_hides() {
    let script = "(function (w) { var field = document.querySelector('#n'), M = 7
        function reduce(n) { return n % M }
        function shown() { return field.value }
        w.kit = { inner: { next: function (n) { return n + 1 } } }
    })(window)";
    let Some(mut it) = load(&[("page.js", script)]) else { return };
    assert_eq!(it.says("reduce n9"), "= n2");
    assert_eq!(it.says("kit.inner.next n9"), "= n10");
}

#[test]
fn typescript_loses_its_types() {
    let module = "import type { A } from './types'; import { one, type B, Shape } from './b.js'
        export interface Pair<T> { a: T }
        enum Sign { Minus = -1, Zero, Plus = Zero + 1 }
        declare const absent: number
        export namespace Kit { export const id = <T,>(x: T): T => x }
        abstract class Base<T> implements Shape { abstract area(): T; protected readonly z?: number; w!: A }
        export class Sum extends Base<number> {
            constructor(private readonly start: number = 10) { super() }
            public static of(n: number): number
            public static of(n: any, m?) { return <number>n! + (one as number) }
            area(this: Sum, extra?: number): number { return this.start + Sign.Plus satisfies number }
        }
        export const pair = (a: bigint, b: bigint[] = []): {
            a: bigint
        } | undefined => ({ a: Kit.id<bigint>(a) })
        function last(n: bigint): [bigint, boolean] | null { let x!: number; throw Error() }";
    let Some(mut it) = load(&[("a.ts", module), ("b.ts", "export const one: number = 1")]) else { return };
    assert_eq!(it.host.listing.notes, [""; 0]);
    assert_eq!(it.says("Sum.of n2"), "= n3");
    assert_eq!(it.says("Sum.area"), "= n11");
    assert_eq!(it.says("pair 4"), "= {1 sa 4");
    assert_eq!(it.function("pair").parameters[1].declared, Some(Type::List(Type::Integer.into())));
    assert_eq!(
        it.function("last").result,
        Some(Type::Optional(Type::Tuple(vec![Type::Integer, Type::Bool]).into()))
    );
    assert!(it.session.exchange("call last 1", Duration::from_secs(60)).ok().unwrap().ends_with("a.ts%3A16"));
}

#[test]
fn a_syntax_error_is_told_with_its_line() {
    for file in [("a.py", "x = 1\ndef f(:"), ("a.js", "let x\nfunction f(:")] {
        let Some(loaded) = try_load(&[file]) else { continue };
        assert!(loaded.err().unwrap().starts_with("line 2: SyntaxError"));
    }
}

#[test]
fn a_glance_finds_definitions_and_not_calls() {
    let glance = |file: &str, source| language_of(file.as_ref()).unwrap().glance(source);
    assert_eq!(glance("a.py", "class A:\n def f(x): g(x)\nh = lambda: 1\nn = 5\nk = f"), ["f", "h", "k"]);
    assert_eq!(
        glance("a.js", "function f(x) {\n if (g(x)) {}\n}\nh = x => 1;\no = { k(a) { m(a) } }"),
        ["f", "h", "k"]
    );
}
