//! Each test builds one small file with the real compiler, and talks to the shim.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::hosts::language::{Host, Language};
use crate::hosts::listing::{Function, Need, Type};

/// The first of `files` is loaded. `None` where its compiler is absent.
fn try_load(language: &dyn Language, files: &[(&str, &str)]) -> Option<Result<Host, String>> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        super::toolchain::write(&folder.path().join(name), text).unwrap();
    }
    let loaded = language.load(&folder.path().join(files[0].0));
    if let Err(why) = &loaded
        && why.contains("was not found: install one")
    {
        let _ = writeln!(std::io::stderr(), "skipped: {why}");
        return None;
    }
    Some(loaded)
}

fn load(language: &dyn Language, files: &[(&str, &str)]) -> Option<Host> {
    try_load(language, files).map(Result::unwrap)
}

fn function<'h>(host: &'h Host, name: &str) -> &'h Function {
    let functions = &host.listing.functions;
    functions
        .iter()
        .find(|function| function.name == name)
        .unwrap_or_else(|| panic!("no {name} in {functions:#?}"))
}

/// Each case is a name, its arguments, and a pattern for the reply in which `…` stands for anything.
fn expect(host: &Host, cases: &[(&str, &str, &str)]) {
    let mut command = Command::new(&host.command[0]);
    let child =
        command.current_dir(&host.folder).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    for (name, arguments, _) in cases {
        assert_eq!(function(host, name).obstacle, None, "{name}");
        writeln!(child.stdin.as_ref().unwrap(), "call {} {arguments}", function(host, name).key).unwrap();
    }
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let replies: Vec<_> = output.lines().skip(1).collect();
    assert_eq!(replies.len(), cases.len(), "{output}");
    for (reply, (name, arguments, pattern)) in replies.iter().zip(cases) {
        assert!(crate::hosts::wire::outcome(reply).is_some(), "{reply}");
        let fits = pattern
            .split_once('…')
            .map_or(reply == pattern, |(start, end)| reply.starts_with(start) && reply.ends_with(end));
        assert!(fits, "{name} {arguments} gave {reply}, not {pattern}");
    }
}

fn constants(host: &Host) -> String {
    host.listing.constants.iter().map(|(name, value)| format!("{name}={value} ")).collect()
}

const C_FILE: &str = r#"#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <conio.h>
#include "helper.h"
#define PRIME (1000 * 1000 + 3)
#define SQUARE(x) ((x) * (x))
typedef unsigned short small;
typedef struct { long q, r; } division;
static int table[4];
/* Halves n. */
static small half(const small n) { assert(n % 2 == 0); return n / 2; }
inline int product(int a, int b) {
    return a * b;
}
void split(__int128 n, __int128 *high, int *low) { *high = n / 10; *low = n % 10; }
division divide(long a, long b) { if (b < 0) exit(3); return (division){a / b, a % b}; }
int sum(const int a[], int n) { return n ? a[n - 1] + sum(a, n - 1) : 0; }
int digits(int n, int *out) { int k = 0; for (; n; n /= 10) out[k++] = n % 10; return k; }
void show(int n) { printf("%d!\n", n); } int say(int n) { printf("%d", n); }
int look(int i) { return table[i]; }
int quadruple(int n) { return twice(twice(n)); }
int lonely(int n) { return nowhere(n); }
int wipe(int n) { return remove("x") + n; }
int wipes(int n) { return wipe(n); }
int broken(int n) { return n + ; }
int opaque(FILE *f, int n) { return n; }
int base, modulus, calls;
int shift(int n) { calls++; return n + base; }
int reduce(int n) { return n % modulus; }
main() { base = 5; scanf("%d", &modulus); calls = modulus; }
"#;

#[test]
fn c_is_called_as_it_is_written() {
    let helper =
        [("helper.h", "int twice(int);"), ("helper.c", "int twice(int n) { return 2 * n; } int main() {}")];
    let Some(host) = load(&super::C, &[("a.c", C_FILE), helper[0], helper[1]]) else { return };
    expect(
        &host,
        &[
            ("half", "65534", "= u16:32767"),
            ("half", "65536", "! T sargument …"),
            ("half", "3", "! T sassertion …a.c:12"),
            ("product", "-65536 32768", "= i32:-2147483648"),
            (
                "product",
                "65536 65536",
                "! F soverflow s65536%20*%2065536%20does%20not%20fit%20in%20'int' …a.c:14",
            ),
            (
                "split",
                "-170141183460469231731687303715884105728 0 0",
                "= N & 1 i128:-17014118346046923173168730371588410572 & 2 i32:-8",
            ),
            ("divide", "7 2", "= {2 sq i64:3 sr i64:1"),
            ("divide", "7 0", "! F sdivision%20by%20zero …a.c:17"),
            ("divide", "7 -1", "! T sexit sstatus%203 s"),
            ("sum", "[3 1 2 3", "= i32:6"),
            ("digits", "12 0", "= i32:2 & 1 [2 i32:2 i32:1"),
            ("show", "10", "= N > s10!%0A"),
            ("show", "5", "= N > s5!%0A"),
            ("say", "5", "= N > s5"),
            ("look", "5", "! F sout%20of%20bounds …a.c:21"),
            ("quadruple", "3", "= i32:12"),
            ("shift", "1", "= i32:6"),
            ("SQUARE", "9", "= i64:81"),
        ],
    );
    let half = function(&host, "half");
    assert_eq!((half.line, half.doc.as_str(), half.is_pure), (12, "Halves n.", true));
    assert_eq!(half.parameters[0].declared, Some(Type::Machine { bits: 16, signed: false }));
    assert!(!function(&host, "wipes").is_pure);
    assert_eq!(constants(&host), "PRIME=1000003 ");
    for (name, why) in [
        ("lonely", "needs `nowhere`"),
        ("reduce", "needs `modulus`, which `main` sets up"),
        ("broken", "does not compile: a.c:26: "),
        ("opaque", "takes `FILE *`"),
    ] {
        let found = function(&host, name).obstacle.as_deref().unwrap();
        assert!(found.starts_with(why), "{found}");
    }
}

const CPP_FILE: &str = r#"#include <map>
#include <optional>
#include <stdexcept>
#include <tuple>
#include <vector>
using namespace std;
#define int long long
const int MOD = 1e9 + 7;
namespace kit { namespace {
template <class T> T twice(T n) { return n + n; }
template <class T> T natural(T n) { static_assert(T(-1) > 0); return n; }
} }
class Solution {
    int calls = 0;
    int count(int step) { return calls += step; }
public:
    static optional<tuple<int, bool>> half(int n) { if (n < 0) return nullopt; return tuple(n / 2, n % 2 == 1); }
    int later(int n);
};
int Solution::later(int n) { if (n < 0) throw domain_error("negative"); return n; }
struct Table { int size; Table(int n) : size(n) {} int at(int i, map<int, int> &memo) { return memo[i] = size - i; } };
template <class T> struct Two { T a, b; };
Two<int> both(int a, int b = MOD) { return {a, b}; }
int pick(int a) { return 1; }
int pick(int a, int b) { return 2; }
void split(int n, int &high, vector<int> &digits) { high = n / 10; digits.push_back(n % 10); }
void turn(vector<int> &v) { swap(v[0], v[1]); }
map<int, unsigned> tally(const vector<pair<int, int>> &all) { map<int, unsigned> m; for (auto p : all) m[p.first] += p.second; return m; }
auto next_of = [](int n) { return n + 1; };
main() {}
"#;

#[test]
fn cpp_is_called_as_it_is_written() {
    let Some(host) = load(&super::Cpp, &[("a.cpp", CPP_FILE)]) else { return };
    expect(
        &host,
        &[
            ("kit::twice", "4611686018427387904", "! F soverflow …a.cpp:10"),
            ("kit::natural", "7", "= u64:7"),
            ("Solution::count", "2", "= i64:2"),
            ("Solution::count", "3", "= i64:5"),
            ("Solution::half", "7", "= (2 i64:3 T"),
            ("Solution::half", "-7", "= N"),
            ("Solution::later", "-1", "! T sstd::domain_error snegative s"),
            ("both", "1", "= {2 sa i64:1 sb i64:1000000007"),
            ("both", "1 2", "= {2 sa i64:1 sb i64:2"),
            ("pick", "0", "= i64:1"),
            ("split", "57 0 0", "= N & 1 i64:5 & 2 [1 i64:7"),
            ("turn", "[2 1 2", "= N & 0 [2 i64:2 i64:1"),
            ("tally", "[2 (2 5 1 (2 5 2", "= {1 i64:5 u32:3"),
            ("next_of", "1", "= i64:2"),
            ("Table::at", "9 2 {0", "= i64:7"),
        ],
    );
    assert_eq!(function(&host, "split").parameters[1].need, Need::Out);
    assert_eq!(function(&host, "Table::at").parameters[0].need, Need::Making);
    assert_eq!(constants(&host), "MOD=1000000007 ");
}

const RUST_FILE: &str = r#"#![forbid(unsafe_code)]
use missing::thing;
const MODULUS: u64 = 1_000_000_007;
/// The product.
#[inline]
fn product(a: u32, b: u32) -> u32 {
    a * b
}
mod inner { mod most { fn half<T: Into<u64>>(n: T) -> Option<(u64, bool)> { let n = n.into(); (n > 0).then(|| (n / 2, n % 2 == 1)) } } }
struct Division { q: i8, r: i8 }
fn divide(a: i8, b: &i8) -> Result<Division, String> { assert!(a != 0, "zero"); if *b < 0 { return Err("no".into()) } Ok(Division { q: a / b, r: a % b }) }
fn turn(items: &mut [u8], low: &mut u8) { *low = items[0]; items.reverse() }
fn upto(n: usize) -> impl Iterator<Item = usize> { 1..=n }
fn show(text: &str) { if text.is_empty() { std::process::exit(2) } println!("{text}!") }
impl Solution { fn next(n: i32) -> i32 { n + 1 } }
trait Twice { fn twice(self) -> Self; }
impl Twice for u16 { fn twice(self) -> Self { 2 * self } }
fn needy(n: u8) -> u8 { thing(n) }
fn opaque(file: std::fs::File) {}
fn wipe(n: u8) -> bool { std::fs::remove_file(n.to_string()).is_ok() }
struct Table(u8);
impl Table { fn new(size: u8) -> Self { Self(size) } fn at(&self, i: u8) -> u8 { self.0 - i } }
fn known(n: u8, memo: &mut std::collections::HashMap<u8, u8>) -> u8 { *memo.entry(n).or_insert(n + 1) }
fn main() { let n = 3; use std::cmp::max; for _ in 0..n { thing(); }
    fn least(n: u8) -> u8 { max(n, 2) - 3 } thing(); }
#[cfg(test)] mod tests { fn hidden() {} }
"#;

#[test]
fn rust_is_called_as_it_is_written() {
    let Some(host) = load(&super::Rust, &[("a.rs", RUST_FILE)]) else { return };
    expect(
        &host,
        &[
            ("product", "65535 65537", "= u32:4294967295"),
            ("product", "65536 65536", "! F soverflow …a.rs:7"),
            ("product", "-1 1", "! T sargument …"),
            ("inner::most::half", "7", "= (2 u64:3 T"),
            ("divide", "7 2", "= {2 sq i8:3 sr i8:1"),
            ("divide", "0 2", "! T spanic szero …a.rs:11"),
            ("divide", "7 0", "! F sdivision%20by%20zero …"),
            ("divide", "7 -1", "! T sErr …"),
            ("turn", "[2 1 2 0", "= N & 0 [2 u8:2 u8:1 & 1 u8:1"),
            ("upto", "2", "= [2 u64:1 u64:2"),
            ("show", "sa%20b", "= N > sa%20b!%0A"),
            ("show", "s", "! T sexit …"),
            ("Solution::next", "1", "= i32:2"),
            ("u16::twice", "4", "= u16:8"),
            ("Table::at", "9 2", "= u8:7"),
            ("known", "4 {0", "= u8:5"),
            ("main::least", "1", "! F soverflow …a.rs:25"),
        ],
    );
    let product = function(&host, "product");
    assert_eq!((product.line, product.doc.as_str(), product.is_pure), (6, "The product.", true));
    assert!(!function(&host, "wipe").is_pure);
    assert!(function(&host, "needy").obstacle.as_ref().unwrap().starts_with("does not compile: a.rs:18: "));
    assert!(function(&host, "opaque").obstacle.as_ref().unwrap().ends_with("`File` is no plain value"));
    assert_eq!(constants(&host), "MODULUS=1000000007 ");
    assert_eq!(host.listing.functions.len(), 15);
}

#[test]
fn a_rust_file_is_given_the_rest_of_its_package() {
    let files = [
        ("src/deep/quadruple.rs", "use crate::twice;\nfn quadruple(n: u8) -> u8 {\n    twice(n) * 2\n}"),
        ("src/deep/mod.rs", "mod quadruple;"),
        ("src/lib.rs", "#![no_std]\nmod deep;\nfn twice(n: u8) -> u8 { n * 2 }"),
        ("Cargo.toml", "[package]\nname = \"small\"\nversion = \"0.1.0\"\nedition = \"2018\""),
    ];
    let Some(host) = load(&super::Rust, &files) else { return };
    expect(
        &host,
        &[("quadruple", "3", "= u8:12"), ("quadruple", "64", "! F soverflow …/src/deep/quadruple.rs:3")],
    );
}

#[test]
fn a_snippet_is_given_what_it_takes_for_granted() {
    let Some(host) = load(&super::C, &[("a.h", "void halve(ll n, ll &half) { half = max(n / 2, 0LL); }")])
    else {
        return;
    };
    expect(&host, &[("halve", "9 0", "= N & 1 i64:4")]);
}

#[test]
fn an_error_inside_a_template_costs_only_the_function_that_asked_for_it() {
    let file = "#include <numeric>\nint twice(int n) { return 2 * n; }\nint odd(double x) { return std::gcd(x, x); }";
    let Some(host) = load(&super::Cpp, &[("a.cpp", file)]) else { return };
    expect(&host, &[("twice", "9", "= i32:18")]);
}

#[test]
fn a_compile_error_is_told_with_its_line() {
    let cases: [(&dyn Language, _); 2] = [
        (&super::C, ("a.c", "\nint gcd(int a) { return b; }")),
        (&super::Rust, ("a.rs", "\nfn gcd(a: u8) -> u8 { b }")),
    ];
    for (language, file) in cases {
        let Some(loaded) = try_load(language, &[file]) else { continue };
        let why = loaded.unwrap_err();
        assert!(why.starts_with(&format!("it does not compile: {}:2: ", file.0)), "{why}");
    }
}
