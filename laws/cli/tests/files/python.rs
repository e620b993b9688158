use super::{BRIEFLY, ONE_LAW, audit, audit_with};
use crate::has;

#[test]
fn encodings_and_siblings() {
    if !has("python3") {
        return;
    }
    // The sibling has the name of a module that the adapter itself has loaded.
    let sibling = ("numbers.py", &b"from math import gcd as euclid"[..]);
    let marked = "\u{feff}from numbers import euclid as gcd\r\nprint('é')\r\n".as_bytes();
    let legacy = b"# -*- coding: latin-1 -*-\nfrom .numbers import euclid as gcd\nassert '\xe9' == '\\xe9'\n";
    audit_with(&[("mine.py", marked), sibling], ONE_LAW).passes(&["gcd::zero"], &["checked gcd"]);
    audit_with(&[("mine.py", legacy), sibling, ("__init__.py", b"")], ONE_LAW).passes(&["gcd::zero"], &[]);
}

#[test]
fn a_snippet_is_given_the_standard_library() {
    if has("python3") {
        let snippet = "def gcd(*all): return reduce(math.gcd, all)";
        audit("snippet.py", snippet, ONE_LAW).passes(&["gcd::zero"], &["which it does not import"]);
    }
}

#[test]
fn the_file_cannot_reach_the_protocol() {
    let file = r#"
import math, os, sys
print("loading"); os.write(1, b"7\n"); os.system("echo 7; cat"); sys.stdin.read()
def gcd(a, b):
    print(a, b, flush=True); os.write(1, b"7\n"); os.read(0, 99)
    return math.gcd(a, b)
if __name__ == "__main__":
    sys.exit(gcd(int(input()), 1))
"#;
    if has("python3") {
        audit("noisy.py", file, ONE_LAW).passes(&["gcd::zero"], &[]);
    }
}

#[test]
fn conventions_are_read_and_told() {
    let file = r#"
import builtins, collections, math
from fractions import Fraction
from math import *
class Whole:
    def __init__(self, n): self.n = n
    def __index__(self): return self.n
def my_gcd_recursive(a, b): return my_gcd_recursive(b, a % b) if b else Whole(a)
def lcm(a, b): return a * b / math.gcd(a, b) if a else -0.0
def extended_gcd(a, b):
    if b == 0: return [1, 0, a]
    x, y, g = extended_gcd(b, a % b)
    return [y, x - a // b * y, g]
def modInverse(m, a): return builtins.pow(a, -1, m) if math.gcd(a, m) == 1 else -1
def power(a, n, m=None): return builtins.pow(a, n, m)
def isPrime(n):
    if n > 1 and all(n % d for d in range(2, isqrt(n) + 1)): return True
def factorize(n):
    found, p = collections.Counter(), 2
    while n > 1:
        if n % p: p += 1
        else: found[p] += 1; n //= p
    return found
def fib(n):
    a, b = 1, 1
    for _ in range(n): a, b = b, a + b
    return a
def div(a, b): return int(Fraction(a, b))
def crt(moduli, residues):
    m = prod(moduli)
    return sum(r * (m // n) * builtins.pow(m // n, -1, n) for n, r in zip(moduli, residues)) % m
def to_base(n, base): return to_base(n // base, base) + [n % base] if n else []
def add_fractions(x, y): return x + y
def rotate(items, k):
    items[:] = items[len(items) - k:] + items[:len(items) - k]
def mul(a, b): return a * b % 1000000007
def factors(n): return [d for d in range(1, n + 1) if n % d == 0]
def add(p, q): return (p[0] + q[0], p[1] + q[1])
"#;
    let laws = [
        "gcd::greatest",
        "lcm::product",
        "bezout::identity",
        "modular::inverse",
        "modular::power",
        "modular::chinese_remainder",
        "power::recurrence",
        "prime::rejects_composites",
        "prime::factorisation",
        "fibonacci::recurrence",
        "division::identity",
        "radix::horner",
        "rotate::position",
    ];
    let notes = [
        "checked my_gcd_recursive",
        "power as pow, power as pow_mod",
        "div as div_trunc",
        "read div as returning the quotient alone",
        "read extended_gcd as returning (x, y, g)",
        "read modInverse as taking (m, a) and saying -1 for none",
        "read factorize as returning primes with their exponents",
        "read fib as taking (n − 1)",
        "read crt as taking ([m1, m2], [r1, r2]) and meant only for coprime m1 and m2",
        "read to_base as returning a list of digits",
        "read add_fractions as taking (Fraction(p, q), Fraction(r, s))",
        "read rotate as taking (items, places to the right)",
        "read mul as working modulo 1000000007",
        "factors as divisors",
    ];
    if has("python3") {
        let flags = format!("{BRIEFLY} --allow-edges --law {}", laws.join(" --law "));
        audit("course.py", file, &flags).passes(&laws, &notes);
    }
}

#[test]
fn a_plainly_named_function_is_audited_however_wrong() {
    let file = r#"
import sys
def gcd(a, b): return a + b + 1
def egcd(a, b): return (1, 1) if b == 0 else (a, b)
def lcm(a, b): sys.exit(4)
def totient(n): raise ValueError("two\nlines")
def isqrt(a): return a ** 0.5
def fib(n): return "skip" if n > 9 else [0, 1, 1, 3, 3, 5, 8, 13, 21, 34][n]
"#;
    if has("python3") {
        let laws = "--law gcd::zero --law bezout::identity --law lcm::product --law counts_units --law root::bracket";
        let run = audit("wrong.py", file, &format!("{BRIEFLY} {laws} --law fibonacci::recurrence"));
        run.breaks("gcd::zero", "1");
        run.breaks("bezout::identity", "");
        run.breaks("lcm::product", "SystemExit: 4");
        run.breaks("totient::counts_units", "ValueError: two lines");
        run.breaks("root::bracket", "returned 1.4142135623730951, not an integer");
        run.breaks("fibonacci::recurrence", "3");
    }
}

#[test]
fn objects_are_made_and_decorators_seen_through() {
    let file = r#"
import math
class Table:
    def __init__(self, limit): self.flags = [all(n % d for d in range(2, math.isqrt(n) + 1)) for n in range(limit)]
    def is_prime(self, n): return n > 1 and self.flags[n]
class Key:
    def __init__(self, p, q): raise ValueError
    def gcd(self, a, b): return 1 if a == 1 else math.gcd(a, b) + 1
    def lcm(self, a, b): return a * b // self.gcd(a, b)
class Hidden:
    def __init__(self, f): self.f = f
    def __call__(self, n): return self.f(n)
@Hidden
def factors(n):
    for d in range(1, n + 1):
        if n % d == 0: print d,
"#;
    if has("python3") {
        let laws = "--law prime::accepts_primes --law gcd::common_divisor --law lcm::product --law divisor::";
        let run = audit("kit.py", file, &format!("{BRIEFLY} {laws}"));
        run.notes(&["made from (5003)", "factors as divisors", "Key.lcm calls Key.gcd, which is broken too"]);
        assert_eq!(run.law("prime::accepts_primes")["verdict"], "holds");
    }
}

#[test]
fn a_hang_on_the_easy_calls_is_cut_short() {
    let file = "from math import gcd\ndef divide(a, b):\n    q = 0\n    while a >= b: a -= b; q += 1\n    return q, a\n";
    if has("python3") {
        audit("hangs.py", file, ONE_LAW).passes(&["gcd::zero"], &["divide as div_"]);
    }
}

#[test]
fn polynomials_held_as_integers_are_not_taken_for_integers() {
    let file = r#"
def gcd(a, b):
    while b:
        while a.bit_length() >= b.bit_length(): a ^= b << a.bit_length() - b.bit_length()
        a, b = b, a
    return a
def mod_pow(a, n, m): return (a ^ n) % m
"#;
    if has("python3") {
        let run = audit("bytes.py", file, BRIEFLY);
        run.leaves("gcd", "does not seem to be gcd");
        run.breaks("modular::sum_of_exponents", "");
    }
}

#[test]
fn the_first_call_of_a_function_that_counts_from_one_is_no_edge() {
    let file =
        "def fibonacci(n):\n    f = [0, 1]\n    while len(f) < n: f.append(f[-1] + f[-2])\n    return f";
    if has("python3") {
        audit("terms.py", file, "--cases 16 --allow-edges").breaks("fibonacci::recurrence", "1");
    }
}

#[test]
fn a_base_case_may_come_without_the_rest_of_its_tuple() {
    let file = "def factorial(n): return (n * (factorial(n - 1)[0] if n > 2 else 1), []) if n > 1 else 1";
    if has("python3") {
        audit("pair.py", file, "--cases 16").passes(&["counting::factorial"], &["part 1 of several"]);
    }
}

#[test]
fn integers_past_the_print_limit() {
    if has("python3") {
        let run = audit("long.py", "from operator import mul", "--law arithmetic::product --cases 250");
        run.passes(&["arithmetic::product"], &[]);
        assert!(run.law("arithmetic::product")["bits"].as_u64().unwrap() > 4300 * 4);
    }
}

#[test]
fn a_file_that_cannot_be_audited_says_why() {
    if has("python3") {
        audit("a.py", "x = 1\ndef gcd(:", "").says(2, "line 2");
        let needy = "import no_such_module\ndef gcd(a, b): return no_such_module.gcd(a, b)";
        audit("a.py", needy, "").says(2, "No module named 'no_such_module'");
        audit("a.py", "def measure(a, b): pass", "").says(2, "--as FUNCTION=OPERATION");
        audit("a.py", "def egcd(a, b): return 'g'", "").says(2, "is expected to return (g, x, y)");
    }
}

#[test]
fn slow_is_not_wrong() {
    let by_subtraction = r#"
def gcd(a, b):
    a, b = abs(a), abs(b)
    while a and b: a, b = (a - b, b) if a > b else (a, b - a)
    return a + b
def is_prime(n):
    d = 2
    while d * d <= n:
        if n % d == 0: return False
        d += 1
    return n > 1
"#;
    if has("python3") {
        let flags = "--cases 100 --timeout 2s --law gcd::common_divisor --law prime::accepts";
        let run = audit("slow.py", by_subtraction, flags);
        run.passes(&["gcd::common_divisor", "prime::accepts_primes"], &[]);
        assert_eq!(run.law("prime::accepts_primes")["slow"], true);

        let busy = "import math, time\ndef isqrt(n):\n    end = time.time() + 0.05\n    while time.time() < end: pass\n    return math.isqrt(n)";
        let run = audit("busy.py", busy, "--law root::bracket");
        assert!((16..200).contains(&run.law("root::bracket")["cases"].as_u64().unwrap()));
        assert_eq!(run.law("root::bracket")["slow"], true);

        let recursive = "def gcd(a, b): return gcd(b, a % b) if b else abs(a)";
        let run = audit("deep.py", recursive, "--cases 400 --law gcd::common_divisor");
        run.passes(&["gcd::common_divisor"], &[]);
        assert_eq!(run.law("gcd::common_divisor")["slow"], true);
    }
}
