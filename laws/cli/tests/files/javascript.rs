use super::{BRIEFLY, ONE_LAW, audit, audit_with};
use crate::has;

const EUCLID: &str = "function gcd(a, b) { while (b) [a, b] = [b, a % b]; return Math.abs(a); }";

#[test]
fn every_kind_of_module() {
    if !has("node") {
        return;
    }
    let exported = format!("export {EUCLID}");
    let siblings = [("euclid.mjs", exported.as_bytes()), ("package.json", b"{}")];
    let main_block = "import { pathToFileURL } from 'node:url';
        if (import.meta.url === pathToFileURL(process.argv[1]).href) throw 'run as a program';";
    for (name, text) in [
        ("script.js", format!("\u{feff}#!/usr/bin/env node\r\n{EUCLID}\r\n// no line end")),
        ("wrapped.js", format!("var Wrapped = (function () {{ {EUCLID} return {{ gcd }}; }})();")),
        (
            "flow.js",
            format!("// @flow\ntype num = number;\n{}", EUCLID.replace("(a, b)", "(a: num, b: num): num")),
        ),
        ("gcd.cjs", format!("module.exports = {};", EUCLID.replace("gcd", ""))),
        ("imports.js", format!("import {{ gcd }} from './euclid.mjs'; {main_block}")),
        ("default.mjs", format!("await 0; export default {{ gcd: {EUCLID} }};")),
    ] {
        let run = audit_with(&[(name, text.as_bytes()), siblings[0], siblings[1]], ONE_LAW);
        run.passes(&["gcd::zero"], &["called with Number"]);
    }
}

#[test]
fn the_file_cannot_reach_the_protocol() {
    let file = r#"
const fs = require("fs");
console.log("loading"); fs.writeSync(1, "7\n"); fs.readFileSync(0);
require("child_process").execSync("echo 7; cat", { stdio: "inherit" });
exports.gcd = (a, b) => { console.log(a, b); return b ? exports.gcd(b, a % b) : Math.abs(a); };
if (require.main === module || !module.parent) process.exit(1);
"#;
    if has("node") {
        audit("noisy.js", file, ONE_LAW).passes(&["gcd::zero"], &[]);
    }
}

#[test]
fn numbers_and_bigints_in_one_file() {
    let file = r#"
const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
const mulMod = (a, b, m) => (((a * b) % m) + m + 0n) % m;
function fib(n) { let [a, b] = [0n, 1n]; for (; n !== 0; n--) [a, b] = [b, a + b]; return a; }
"#;
    if has("node") {
        let laws = ["gcd::zero", "modular::product", "fibonacci::recurrence"];
        let run = audit("both.js", file, &format!("--cases 16 --law {}", laws.join(" --law ")));
        run.passes(&laws, &["called with BigInt", "called with Number", "fib"]);
        let bits = |id| run.with_verdict(id, "holds").unwrap()["bits"].as_u64().unwrap();
        assert!(bits("gcd::zero") <= 53 && bits("modular::product") > 53);
        // What also takes a Number is audited over it too.
        audit(
            "either.js",
            "const mulMod = (a, b, m) => a * b % m; 1n",
            "--law modular::product --range positive",
        )
        .breaks("modular::product", "");
    }
}

#[test]
fn conventions_are_read_and_told() {
    let file = r#"
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));
const lcm = (a, b) => (a && b ? (a / gcd(a, b)) * b : -0);
function xgcd(a, b) {
  if (b === 0) return { x: 1, y: 0 };
  const { x, y } = xgcd(b, a % b);
  return { y: x - Math.floor(a / b) * y, x: y };
}
const modInv = (a, m) => (gcd(a, m) === 1 ? ((xgcd(a, m).x % m) + m) % m : 0);
const divmod = (a, b) => ({ remainder: a % b, quotient: Math.trunc(a / b) });
function* primeFactors(n) { for (let p = 2; n > 1; p++) if (n % p === 0) { yield p; while (n % p === 0) n /= p; } }
function isPrime(n) { for (let d = 2; d * d <= n; d++) if (n % d === 0) return false; return n > 1; }
const toBase = (n, base) => (n < base ? "" : toBase(Math.floor(n / base), base)) + "0123456789ABCDEF"[n % base];
const rotate = (k, items) => { items.push(...items.splice(0, k)); };
const sqrt = Math.sqrt;
const mul = (a, b) => (a * b) % 1000003;
"#;
    let laws = [
        "lcm::product",
        "bezout::identity",
        "modular::inverse",
        "division::identity",
        "prime::factorisation",
        "prime::accepts_primes",
        "radix::horner",
        "rotate::position",
    ];
    let notes = [
        "divmod as div_trunc",
        "read xgcd as returning (x, y)",
        "read modInv as saying 0 for none",
        "read primeFactors as returning each prime once",
        "read toBase as meant only for bases up to 16",
        "read mul as working modulo 1000003",
    ];
    if has("node") {
        let run =
            audit("course.js", file, &format!("{BRIEFLY} --allow-edges --law {}", laws.join(" --law ")));
        run.passes(&laws, &notes);
    }
}

#[test]
fn a_plainly_named_function_is_audited_however_wrong() {
    let file = r#"
const gcd = (a, b) => a + b + 1;
const lcm = (a, b) => process.exit(4);
const totient = (n) => { throw new RangeError("two\nlines"); };
const isqrt = (a) => Math.sqrt(a);
const mulMod = (a, b, m) => (a * b) % m;
"#;
    if has("node") {
        let laws = "--law gcd::zero --law lcm::product --law counts_units --law root::bracket --law modular::product";
        let run = audit("wrong.js", file, &format!("--cases 50 --range natural {laws}"));
        run.breaks("gcd::zero", "1");
        run.breaks("lcm::product", "process.exit(4)");
        run.breaks("totient::counts_units", "RangeError: two lines");
        run.breaks("root::bracket", "returned 1.4142135623730951, not an integer");
        run.breaks("modular::product", "");
    }
}

#[test]
fn a_file_that_cannot_be_audited_says_why() {
    if has("node") {
        audit("a.js", "let x;\nfunction gcd( {;", "").says(2, "line 2");
        audit("a.mjs", "export let x;\nfunction gcd( {;", "").says(2, "line 2");
        audit("a.js", "let x;\nlet x;", "").says(2, "line 2");
        audit("a.js", "function measure(a, b) {}", "").says(2, "--as FUNCTION=OPERATION");
        audit("a.js", "const egcd = (a, b) => 'g'", "").says(2, "is expected to return (g, x, y)");
    }
}

#[test]
fn an_object_is_made_for_a_method_that_needs_one() {
    let file = "class Table {
        constructor(size) { this.terms = [0, 1]; while (this.terms.length < size) this.terms.push(this.terms.at(-1) + this.terms.at(-2)); }
        fib(n) { return this.terms[n]; }
    }";
    if has("node") {
        let run = audit("table.js", file, &format!("{BRIEFLY} --law fibonacci::recurrence"));
        run.passes(&["fibonacci::recurrence"], &["made from (5003)"]);
    }
}

#[test]
fn running_out_of_stack_is_not_wrong() {
    let file = "const abs = (n) => (n < 0n ? -n : n);
        const gcd = (a, b) => (a < 0n || b < 0n ? gcd(abs(a), abs(b)) : a < b ? gcd(b, a) : b ? gcd(a - b, b) : a);";
    if has("node") {
        let run = audit("deep.js", file, "--cases 100 --law gcd::common_divisor");
        run.passes(&["gcd::common_divisor"], &["called with BigInt"]);
    }
}
