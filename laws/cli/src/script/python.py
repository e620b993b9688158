"""Serves the functions of a Python file over the protocol: `python3 -c SOURCE FILE`.

A function's name suggests an operation. A few easy calls, the probes, then choose among the readings
of that operation: the ways in which people order its arguments and shape its result.
The command embeds this file, so it stands alone. It needs Python 3.8.
"""

from __future__ import annotations

import sys

# With -c the working directory comes first, and a fractions.py there would shadow ours.
sys.path[:] = [entry for entry in sys.path if entry]
PRELOADED = set(sys.modules)

import codecs
import contextlib
import gc
import inspect
import math
import operator
import os
import re
import signal
import traceback
import types
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import partial, reduce
from typing import Any, BinaryIO, Callable, NamedTuple, NoReturn
from urllib.parse import quote

Function = Callable[..., Any]
DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
SKIP = "skip"

# ---- Shapes: from what a function returns to what the protocol says.


class ShapeError(Exception):
    """A result that is not of the shape being read."""

    def __init__(self, value: object, wanted: str) -> None:
        super().__init__(f"returned {one_line(repr(value), 80)}, not {wanted}")
        self.declined = isinstance(value, str) and value == SKIP


def one_line(text: str, limit: int) -> str:
    text = " ".join(text[: 4 * limit].split())
    return text if len(text) <= limit else text[:limit] + "..."


def integer(value: Any) -> int:
    if type(value) is int:
        return value
    with contextlib.suppress(TypeError):
        return int(operator.index(value))
    with contextlib.suppress(TypeError, ValueError, ArithmeticError):
        if int(value) == value:
            return int(value)
    raise ShapeError(value, "an integer")


def optional(value: Any) -> int | None:
    return None if value is None or value is False else integer(value)


def items(value: Any) -> list[Any]:
    if isinstance(value, (str, bytes, Mapping)) or not isinstance(value, Iterable):
        raise ShapeError(value, "a list")
    return list(value)


def integers(value: Any) -> list[int]:
    return [integer(item) for item in items(value)]


def fields(value: Any, count: int) -> list[int]:
    """A tuple, or a record: its gcd or numerator, then its other fields by name."""
    record = value if isinstance(value, Iterable) else getattr(value, "__dict__", None)
    if isinstance(record, Mapping):
        leading = ("g", "gcd", "n", "num", "numerator")
        record = [record[key] for key in sorted(record, key=lambda key: (key not in leading, str(key)))]
    with contextlib.suppress(ShapeError):
        values = integers(record)
        if len(values) == count:
            return values
    raise ShapeError(value, f"{count} integers")


def first(value: Any) -> int | None:
    if value is None or value is False:
        return None
    if not isinstance(value, (tuple, list)) or len(value) != 2:
        raise ShapeError(value, "a pair")
    return optional(value[0])


def truth(value: Any) -> int:
    if value is not None and value not in (0, 1, 2):  # GMP says 2 for "certainly".
        raise ShapeError(value, "True or False")
    return int(bool(value))


def sign(value: Any) -> int:
    n = integer(value)
    return (n > 0) - (n < 0)


def fraction(value: Any) -> list[int]:
    if hasattr(value, "denominator"):
        return [integer(value.numerator), integer(value.denominator)]
    return fields(value, 2)


def text(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch("-?[0-9a-zA-Z]+", value):
        raise ShapeError(value, "a string of digits")
    return "=" + value  # Marked, since "skip" and "none" are numerals in base 36.


def powers(value: Any) -> list[int]:
    pairs = value.items() if isinstance(value, Mapping) else [fields(pair, 2) for pair in items(value)]
    return sorted(integer(p) for p, e in pairs for _ in range(integer(e)))


# ---- Readings: each takes the function and a request's arguments, and gives the reply.


class Reading(NamedTuple):
    how: str  # For the report; empty for the protocol's own reading.
    ask: Function
    arity: int = 0  # Where it is not the operation's.
    names: str = ""  # A pattern that the function's name must hold.
    must_agree: bool = False  # Anything can be read this way, so only right answers speak for it.


def direct(shape: Function, how: str = "") -> Reading:
    return Reading(how, lambda f, *args: shape(f(*args)))


def either_order(swapped: str, *readings: Reading) -> list[Reading]:
    def turned(reading: Reading) -> Reading:
        return reading._replace(
            how=" and ".join(filter(None, [f"taking {swapped}", reading.how])),
            ask=lambda f, *args: reading.ask(lambda x, y: f(y, x), *args),
        )

    return [*readings, *map(turned, readings)]


def quotient_only(f: Function, a: int, b: int) -> list[int]:
    q = integer(f(a, b))
    return [q, a - q * b]


def bezout(order: str) -> Reading:
    def ask(f: Function, a: int, b: int) -> list[int]:
        got = dict(zip(order, fields(f(a, b), len(order))))
        g = got["g"] if "g" in got else got["x"] * a + got["y"] * b
        return [g, got["x"], got["y"] if "y" in got else (g - got["x"] * a) // (b or 1)]

    return Reading(f"returning ({', '.join(order)})", ask)


def with_repeats(f: Function, n: int) -> list[int]:
    primes = []
    for p in sorted(integers(f(n))):
        primes.append(p)
        while p > 1 and n % p ** (primes.count(p) + 1) == 0:
            primes.append(p)
    return primes


def any_root(f: Function, a: int, p: int) -> int | None:
    roots = f(a, p)
    return None if roots is None else next(iter(integers(roots)), None)


def congruences(how: str, arity: int, arrange: Function) -> list[Reading]:
    return [
        Reading(how and f"taking {how}", lambda f, *args: optional(f(*arrange(*args))), arity),
        Reading(
            f"taking {how or '(r1, m1, r2, m2)'} and returning (x, modulus)",
            lambda f, *args: first(f(*arrange(*args))),
            arity,
        ),
    ]


def digit_list(step: int, f: Function, a: int, base: int) -> str:
    if a < 0:
        return SKIP
    digits = integers(f(a, base))
    if not all(0 <= digit < base for digit in digits):
        raise ShapeError(digits, f"digits in base {base}")
    return text("".join(DIGITS[digit] for digit in digits[::step]) or "0")


def from_digit_list(step: int, f: Function, digits: str, base: int) -> int | str:
    return SKIP if digits[0] == "-" else integer(f([int(digit, 36) for digit in digits[::step]], base))


def rearranged(f: Function, values: list[int], *rest: int) -> list[int]:
    result = f(values, *rest)
    return integers(values if result is None else result)


def in_place(f: Function, values: list[int], *rest: int) -> list[int]:
    f(values, *rest)
    return integers(values)


def fraction_pairs(shape: Function) -> list[Reading]:
    return [
        direct(shape),
        Reading("taking two pairs", lambda f, p, q, r, s: shape(f((p, q), (r, s))), 2),
        Reading("taking two Fractions", lambda f, p, q, r, s: shape(f(Fraction(p, q), Fraction(r, s))), 2),
    ]


INTEGER = [direct(optional)]
FIRST = direct(first, "returning a pair that begins with the answer")
OF_LIST = [*INTEGER, Reading("taking a list", lambda f, *args: optional(f(list(args))), 1)]
DIVISION = [direct(partial(fields, count=2)), Reading("returning the quotient alone", quotient_only)]
FACTORS = [
    direct(lambda value: sorted(integers(value))),
    direct(powers, "returning primes with their exponents"),
    Reading("returning each prime once", with_repeats, names="prime(factor|divisor)s|^factors"),
]
FIBONACCI = [
    *INTEGER,
    Reading("counting from fib(0) = fib(1) = 1", lambda f, n: integer(f(n - 1)) if n else SKIP),
    Reading("counting from fib(1) = 0", lambda f, n: integer(f(n + 1))),
    FIRST,
]
CRT = [
    *congruences("", 4, lambda r, m, s, n: (r, m, s, n)),
    *congruences("(r1, r2, m1, m2)", 4, lambda r, m, s, n: (r, s, m, n)),
    *congruences("(residues, moduli)", 2, lambda r, m, s, n: ([r, s], [m, n])),
    *congruences("(moduli, residues)", 2, lambda r, m, s, n: ([m, n], [r, s])),
    *congruences("a list of (residue, modulus)", 1, lambda r, m, s, n: ([(r, m), (s, n)],)),
    *congruences("a list of (modulus, residue)", 1, lambda r, m, s, n: ([(m, r), (n, s)],)),
]
TO_RADIX = either_order(
    "(base, a)",
    direct(text),
    Reading("returning a list of digits", partial(digit_list, 1)),
    Reading("returning a list of digits, lowest first", partial(digit_list, -1)),
)
FROM_RADIX = either_order(
    "(base, digits)",
    direct(optional),
    Reading("reading capital letters", lambda f, digits, base: optional(f(digits.upper(), base))),
    Reading("reading small letters", lambda f, digits, base: optional(f(digits.lower(), base))),
    Reading("reading a list of digits", partial(from_digit_list, 1)),
    Reading("reading a list of digits, lowest first", partial(from_digit_list, -1)),
)
NOT_RIGHT, NOT_LEFT = "^(?!.*right)", "^(?!.*left)"
ROTATE = either_order(
    "(k, items)",
    Reading("rotating left", lambda f, k, *xs: rearranged(f, list(xs), k), names=NOT_RIGHT),
    Reading("rotating right", lambda f, k, *xs: rearranged(f, list(xs), len(xs) - k), names=NOT_LEFT),
    Reading("rotating left in place", lambda f, k, *xs: in_place(f, list(xs), k), 0, NOT_RIGHT, True),
)

# ---- Operations.

PLAIN, WORD, GUESS = range(3)


class Operation(NamedTuple):
    """`names` has three tiers, divided by bars.

    A PLAIN name means the operation, so its function is audited however wrong it is. A WORD has other
    uses, and its function must return the right kind of thing. A GUESS must agree with the probes.
    """

    parameters: str
    gives: str
    names: str
    probes: str
    readings: list[Reading] = INTEGER


DIVIDE = "{0} | | div divide division quotient intdiv idiv longdivision"
DIVMOD = " divmod divrem quorem quotrem quotientremainder"
DIVISIONS = "7 2=3 1, 23 5=4 3, 100 7=14 2, 3 8=0 3, 45 6=7 3, 12 4=3 0, -7 2={}, 7 -2={}, -7 -2={}"
# fmt: off
OPERATIONS = {
    "add": Operation("a, b", "an integer", "| add | plus addition", "2 3=5, 10 7=17, 25 17=42, 4 0=4"),
    "sub": Operation("a, b", "an integer", "| sub | subtract minus", "5 3=2, 17 7=10, 42 25=17, 4 0=4"),
    "mul": Operation("a, b", "an integer", "| mul karatsuba | multiply mult times multiplication",
        "2 3=6, 6 7=42, 12 11=132, 15 7=105, 5 1=5, 4 0=0"),
    "square": Operation("a", "an integer", "| square | sqr", "3=9, 7=49, 12=144, 5=25, 1=1, 0=0"),
    "cmp": Operation("a, b", "-1, 0 or 1", "| cmp | compare", "2 3=-1, 9 4=1, 5 5=0, 1 8=-1", [direct(sign)]),
    "shl": Operation("a, k", "an integer", "shl | | lshift shiftleft leftshift", "3 2=12, 5 4=80, 7 0=7"),
    "shr": Operation("a, k", "an integer", "shr | | rshift shiftright rightshift", "13 2=3, 80 4=5, 7 0=7"),
    "div_floor": Operation("a, b", "(q, r)", DIVIDE.format("divfloor floordiv divmodfloor fdivmod" + DIVMOD),
        DIVISIONS.format("-4 1", "-4 -1", "3 -1"), DIVISION),
    "div_trunc": Operation("a, b", "(q, r)", DIVIDE.format("divtrunc truncdiv tdivmod" + DIVMOD),
        DIVISIONS.format("-3 -1", "-3 1", "3 -1"), DIVISION),
    "div_euclid": Operation("a, b", "(q, r)", DIVIDE.format("diveuclid eucliddiv euclideandivision" + DIVMOD),
        DIVISIONS.format("-4 1", "-3 1", "4 1"), DIVISION),
    "gcd": Operation("a, b", "an integer",
        "gcd igcd hcf gcf greatestcommondivisor greatestcommonfactor highestcommonfactor"
        " | | euclid euclidean euclideanalgorithm euclidsalgorithm stein pgcd ggt mcd",
        "12 18=6, 35 21=7, 17 5=1, 48 36=12, 9 9=9, 10 25=5, 5 0=5, 0 4=4", OF_LIST),
    "lcm": Operation("a, b", "an integer", "lcm ilcm leastcommonmultiple lowestcommonmultiple | | ppcm kgv",
        "4 6=12, 21 6=42, 5 7=35, 9 9=9, 10 4=20, 3 0=0", OF_LIST),
    "egcd": Operation("a, b", "(g, x, y), (x, y, g) or (x, y), where g = x*a + y*b",
        "egcd xgcd extgcd exgcd extendedgcd gcdext gcdex igcdex gcdextended extendedeuclid extendedeuclidean"
        " extendedeuclideanalgorithm exteuclid euclidextended | bezout bezoutcoefficients | eea gcd euclid",
        "240 46=2, 35 21=7, 12 42=6, 17 5=1, 99 78=3, 25 65=5, 5 0=5, 0 4=4",
        [bezout(order) for order in ("gxy", "xyg", "xgy", "xy", "gx")]),
    "pow": Operation("a, n", "an integer",
        "ipow | pow power | binpow qpow exp exponent exponentiate exponentiation",
        "2 5=32, 3 4=81, 5 3=125, 7 2=49, 6 1=6, 3 0=1"),
    "isqrt": Operation("a", "an integer",
        "isqrt intsqrt integersqrt integersquareroot floorsqrt sqrtfloor | | sqrt squareroot",
        "10=3, 24=4, 99=9, 50=7, 35=5, 8=2, 49=7, 1=1, 0=0", [*INTEGER, FIRST]),
    "iroot": Operation("a, k", "an integer",
        "iroot introot integerroot integernthroot inthroot | | root nthroot kthroot",
        "30 3=3, 100 3=4, 99 2=9, 80 4=2, 200 3=5, 64 3=4, 9 1=9",
        either_order("(k, a)", *INTEGER, FIRST)),
    "ilog": Operation("a, b", "an integer", "ilog intlog integerlog floorlog | | log logarithm",
        "100 3=4, 999 10=2, 33 2=5, 50 7=2, 15 2=3, 16 2=4, 1 5=0",
        either_order("(base, a)", *INTEGER, FIRST)),
    "mul_mod": Operation("a, b, m", "an integer",
        "mulmod modmul modmult multmod modmultiply multiplymod modularmultiply modularmultiplication"
        " | | mul multiply",
        "7 8 5=1, 12 11 7=6, 9 9 13=3, 6 7 10=2, 5 1 3=2, 4 0 9=0"),
    "pow_mod": Operation("a, n, m", "an integer",
        "powmod modpow modexp expmod powermod modpower modularpow modularpower modularexp"
        " modularexponentiation | pow power | binpow qpow exp exponentiation",
        "2 10 1000=24, 3 5 7=5, 5 3 13=8, 7 4 11=3, 4 13 497=445, 9 1 5=4, 3 0 7=1",
        [*INTEGER, Reading("taking (a, m, n)", lambda f, a, n, m: optional(f(a, m, n)))]),
    "inv_mod": Operation("a, m", "an integer, or None",
        "invmod modinv modinverse inversemod modularinverse modmultinverse multiplicativeinverse"
        " modularmultiplicativeinverse | | inverse invert inv mulinv",
        "3 7=5, 10 17=12, 7 11=8, 5 13=8, 2 19=10, 1 5=1", either_order("(m, a)", *INTEGER)),
    "order": Operation("a, m", "an integer, or None",
        "multiplicativeorder multorder norder ordermod modorder | order | ord",
        "2 7=3, 3 7=6, 2 11=10, 4 9=3, 5 13=4, 1 5=1", either_order("(m, a)", *INTEGER)),
    "sqrt_mod": Operation("a, p", "an integer, or None",
        "sqrtmod modsqrt modularsqrt sqrtmodp sqrtmodprime tonellishanks tonelli cipolla | |",
        "2 7=3|4, 10 13=6|7, 5 11=4|7, 2 17=6|11, 5 41=13|28, 0 7=0",
        either_order("(p, a)", *INTEGER, Reading("returning a list of roots", any_root))),
    "jacobi": Operation("a, n", "-1, 0 or 1", "jacobisymbol | jacobi | kronecker kroneckersymbol",
        "2 7=1, 3 7=-1, 2 15=1, 7 15=-1, 6 9=0, 8 21=-1, 1 3=1"),
    "crt": Operation("r1, m1, r2, m2", "an integer, or None",
        "crt chineseremainder chineseremaindertheorem solvecrt | |",
        "2 3 3 5=8, 1 4 2 7=9, 3 5 4 11=48, 5 7 2 9=47, 4 13 1 2=17, 0 3 0 4=0", CRT),
    "is_prime": Operation("n", "True or False",
        "isprime isprimenumber isprobableprime isprobablyprime | checkprime primecheck primalitytest"
        " | prime millerrabin bpsw bailliepsw",
        "7=1, 13=1, 97=1, 29=1, 2=1, 3=1, 15=0, 91=0, 12=0, 25=0, 4=0, 1=0", [direct(truth)]),
    "factor": Operation("n", "a list of primes, or a dict of their exponents",
        "factorint factorize factorise primefactorization primefactorisation primefactors"
        " | factor factorization factorisation | factors primedivisors trialdivision",
        "12=2 2 3, 360=2 2 2 3 3 5, 49=7 7, 50=2 5 5, 27=3 3 3, 30=2 3 5, 13=13, 2=2", FACTORS),
    "totient": Operation("n", "an integer",
        "totient eulerphi eulertotient eulerstotient totientfunction | | phi euler",
        "9=6, 10=4, 12=4, 13=12, 36=12, 2=1, 1=1"),
    "fib": Operation("n", "an integer", "fib fibonacci fibo nthfibonacci fibonaccinumber | |",
        "5=5, 7=13, 10=55, 12=144, 6=8, 3=2, 2=1, 1=1, 0=0", FIBONACCI),
    "pell": Operation("d", "(x, y), or None", "pell solvepell pellsolve pellequation | |",
        "2=3 2, 3=2 1, 7=8 3, 6=5 2, 13=649 180",
        [direct(lambda value: None if value is None else fields(value, 2))]),
    "to_radix": Operation("a, base", "a string of digits",
        "toradix tobase inttobase numbertobase decimaltobase | | baserepr digits todigits",
        "6 2==110, 100 8==144, 11 3==102, 47 5==142, 123 10==123, 0 2==0", TO_RADIX),
    "from_radix": Operation("digits, base", "an integer",
        "fromradix frombase basetoint basetodecimal | | parseint fromdigits",
        "110 2=6, 144 8=100, 102 3=11, 142 5=47, 123 10=123, 1f 16=31, 1F 16=31", FROM_RADIX),
    "frac_reduce": Operation("p, q", "(p, q) or a Fraction",
        "fracreduce reducefraction simplifyfraction lowestterms | | simplify reduce",
        "6 8=3 4, 10 4=5 2, 9 27=1 3, 5 7=5 7",
        [direct(fraction), Reading("taking a pair", lambda f, p, q: fraction(f((p, q))), 1)]),
    "frac_add": Operation("p, q, r, s", "(p, q) or a Fraction",
        "fracadd addfrac addfraction addfractions fractionadd | |",
        "1 2 1 3=5 6, 2 3 1 5=13 15, 3 4 2 7=29 28", fraction_pairs(fraction)),
    "frac_mul": Operation("p, q, r, s", "(p, q) or a Fraction",
        "fracmul mulfrac mulfractions multiplyfractions fractionmul | |",
        "1 2 3 5=3 10, 2 3 4 5=8 15, 3 4 5 7=15 28", fraction_pairs(fraction)),
    "frac_cmp": Operation("p, q, r, s", "-1, 0 or 1", "fraccmp cmpfrac comparefractions fractioncmp | |",
        "1 2 1 3=1, 2 7 3 5=-1, 1 2 2 4=0", fraction_pairs(sign)),
    "frac_closest": Operation("p, q, bound", "(p, q) or a Fraction",
        "fracclosest closestfraction limitdenominator | |",
        "355 113 10=22 7, 191 23 4=25 3, 10 31 5=1 3",
        [direct(fraction),
         Reading("taking (Fraction, bound)", lambda f, p, q, n: fraction(f(Fraction(p, q), n)), 2)]),
    "rotate": Operation("items, k", "the rotated list",
        "| rotate rotateleft leftrotate rotateright rightrotate rotatelist rotatearray | rotated",
        "1 5 6 7=6 7 5, 2 1 2 3 4 5=3 4 5 1 2, 3 4 5 6 7=7 4 5 6, 2 1 2 3 4 5 6=3 4 5 6 1 2, 0 8 9=8 9",
        ROTATE),
    "reverse": Operation("items", "the reversed list", "| reverse reverselist reversearray | reversed rev",
        "1 2 3=3 2 1, 4 5 6 7=7 6 5 4, 8 9=9 8",
        [Reading("", lambda f, *values: rearranged(f, list(values)))]),
}
# fmt: on

# Words that tell how a function works and not what it computes, as in gcd_recursive.
QUALIFIERS = re.compile(
    "my|get|find|calc|calculate|compute|fast|quick|slow|naive|simple|recursive|rec|iterative|iter|binary"
    "|euclid|euclidean|stein|by|subtraction|trial|division|memo|doubling|matrix|big|bigint|int|v?[0-9]+"
)


def spellings(name: str) -> list[str]:
    """The name without case or underscores, and then without its qualifiers."""
    words = [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\dA-Z_]+|\d+", name)]
    return ["".join(words), "".join(word for word in words if not QUALIFIERS.fullmatch(word))]


def arguments(op: str, words: list[str]) -> list[Any]:
    return [words[0], int(words[1])] if op == "from_radix" else [*map(int, words)]


def render(reply: object) -> str:
    if isinstance(reply, list):
        return " ".join(map(str, reply))
    return "none" if reply is None else str(reply)


# ---- Probing.


class Hang(BaseException):
    """Not an Exception, so that the function's own handlers let it through."""


def interrupt(*_: object) -> NoReturn:
    raise Hang


class Guarded:
    """A function under probing: its calls are cut short, and its results are kept."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.results: list[object] = []
        self.hangs: set[str] = set()
        self.limit = 1.0  # The first call may have to import, compile or sieve.

    def __call__(self, *args: object) -> object:
        key = repr(args)
        if key in self.hangs or len(self.hangs) >= 3:
            raise Hang
        limit, self.limit = self.limit, 0.1
        try:
            self.alarm(limit)
            result = self.function(*args)
            if inspect.isgenerator(result):
                result = [item for _, item in zip(range(1000), result)]
        except Hang:
            self.hangs.add(key)
            raise
        finally:
            self.alarm(0)
        self.results.append(result)
        return result

    @staticmethod
    def alarm(seconds: float) -> None:
        """Counts processor time, so that a busy machine changes no reading; the clock catches sleep."""
        if hasattr(signal, "setitimer"):
            signal.signal(signal.SIGPROF, interrupt)
            signal.signal(signal.SIGALRM, interrupt)
            signal.setitimer(signal.ITIMER_PROF, seconds, seconds)
            signal.setitimer(signal.ITIMER_REAL, seconds and seconds + 0.5, seconds)


def attempt(ask: Function, *args: object) -> object:
    """The reply, or the exception in its place."""
    try:
        return ask(*args)
    except BaseException as error:
        return error


class Trial(NamedTuple):
    reading: Reading
    score: float  # The share of the probes that it got right.
    replies: list[object]

    def readable(self) -> bool:
        return any(reply is not None and not isinstance(reply, BaseException) for reply in self.replies)


def try_reading(op: str, reading: Reading, f: Guarded, probes: str) -> Trial:
    score, replies = 0.0, []
    for probe in probes.split(", "):
        request, expected = probe.split("=", 1)
        args = arguments(op, request.split())
        reply = attempt(reading.ask, f, *args)
        replies.append(reply)
        if op == "egcd" and isinstance(reply, list):
            # Half for the gcd, so that wrong coefficients are still read in their right places.
            g, x, y = reply
            score += (g == int(expected)) * (1 + (x * args[0] + y * args[1] == g)) / 2
        elif not isinstance(reply, BaseException):
            score += render(reply).lower() in expected.split("|")
    return Trial(reading, score / len(replies), replies)


def parameters(function: Function) -> list[str] | None:
    """The names of the arguments that it must have, unless it takes any number or does not tell."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    if any(p.kind == p.VAR_POSITIONAL for p in found):
        return None
    return [p.name for p in found if p.default is p.empty and p.kind != p.VAR_KEYWORD]


class UnfitError(Exception):
    """Why a function is not taken for an operation."""


def choose_reading(op: str, name: str, tier: int, f: Guarded) -> Trial:
    operation, required = OPERATIONS[op], parameters(f.function)
    trials, fitting = [], []
    for reading in operation.readings:
        if re.search(reading.names, spellings(name)[0]):
            trial = try_reading(op, reading, f, operation.probes)
            trials.append(trial)
            if trial.score == 1:
                break
            arity = reading.arity or len(operation.parameters.split(","))
            if not reading.must_agree and (required is None or len(required) == arity):
                fitting.append(trial)
    if tier != PLAIN and f.results and all(isinstance(result, float) for result in f.results):
        raise UnfitError("it computes in floating point")
    best = max(trials, key=lambda trial: trial.score)
    if best.score >= 2 / 3:
        return best
    if tier != GUESS and fitting:
        best = max(fitting, key=lambda trial: (trial.score * (trial.score >= 0.4), trial.readable()))
        misshapen = any(isinstance(reply, ShapeError) for reply in best.replies)
        if best.readable() or (tier == PLAIN and not misshapen):
            return best
    if not fitting:
        raise UnfitError(f"it takes ({', '.join(required or [])})")
    failure = next((reply for reply in fitting[0].replies if isinstance(reply, BaseException)), None)
    if isinstance(failure, ShapeError):
        raise UnfitError(f"it {failure}")
    if isinstance(failure, Exception):
        raise UnfitError(f"it raised {describe(failure)}")
    raise UnfitError("on easy calls it computes something else")


# For a large x, a request and its exact answer.
EXACT: dict[str, Callable[[int], tuple[list[int], int]]] = {
    "add": lambda x: ([x * x, x], x * x + x),
    "sub": lambda x: ([x * x, x], x * x - x),
    "mul": lambda x: ([x * x, 3], 3 * x * x),
    "square": lambda x: ([x], x * x),
    "pow": lambda x: ([x, 2], x * x),
    "fib": lambda x: ([60 + x % 17], round(((1 + 5**0.5) / 2) ** (60 + x % 17) / 5**0.5)),  # Exact to 70.
}


def refuse_other_meanings(op: str, ask: Function) -> None:
    """Some functions pass for an operation on small numbers, and are right to differ from it."""
    if op == "factor":
        reply = attempt(ask, 36)
        if isinstance(reply, list) and {4, 6} <= set(reply) and len(reply) >= 5:
            raise UnfitError("it lists divisors")
    if op in EXACT:
        errors = []
        for x in (17 * 3**400 + k for k in (0, 1, 2, 5, 7)):
            args, exact = EXACT[op](x)
            reply = attempt(ask, *args)
            if not isinstance(reply, int) or reply == exact:
                return
            errors.append(exact - reply)
        modulus = reduce(math.gcd, errors)
        if modulus > 2 and pow(2, modulus - 1, modulus) == 1:
            raise UnfitError(f"it works modulo {modulus}")


NO_ANSWER = {
    "inv_mod": ([2, 4], [6, 9]),
    "order": ([2, 4], [6, 9]),
    "sqrt_mod": ([3, 7], [2, 13]),
    "crt": ([1, 4, 2, 6], [0, 6, 1, 9]),
    "pell": ([4], [9]),
}


def read_sentinel(op: str, reading: Reading, f: Guarded) -> Reading:
    """Learns whether -1 or 0 is the function's way to say that there is no answer."""
    replies = [attempt(reading.ask, f, *args) for args in NO_ANSWER.get(op, ())]
    if not replies or replies[0] != replies[1] or replies[0] not in (-1, 0, [0, 0], [-1, -1]):
        return reading

    def ask(function: Function, *args: int) -> object:
        reply = reading.ask(function, *args)
        zero_is_right = op in ("sqrt_mod", "crt") and not any(map(operator.mod, args[::2], args[1::2]))
        return None if reply == replies[0] and not (reply == 0 and zero_is_right) else reply

    how = " and ".join(filter(None, [reading.how, f"saying {replies[0]} for none"]))
    return reading._replace(how=how, ask=ask)


def read_domain(op: str, name: str, reading: Reading, f: Guarded) -> Reading:
    """Keeps to the textbook's domain where a function shows that it was written for no more."""

    def failed(probes: str) -> list[object]:
        trial = try_reading(op, reading, f, probes)
        return trial.replies if trial.score < 1 else []

    def only(domain: str, holds: Function) -> Reading:
        return reading._replace(
            how=" and ".join(filter(None, [reading.how, f"meant for {domain} only"])),
            ask=lambda function, *args: reading.ask(function, *args) if holds(*args) else SKIP,
        )

    if op == "crt" and (replies := failed("2 4 4 6=10|22, 3 6 0 9=9|27|45")):
        refuses = not any(isinstance(reply, int) for reply in replies)
        if refuses or reading.arity != 4:
            return only("coprime moduli", lambda _r, m, _s, n: math.gcd(m, n) == 1)
    if op == "inv_mod" and {"p", "prime"} & set(parameters(f.function) or []) and failed("2 9=5, 7 15=13"):
        return only("prime moduli", lambda a, m: pow(a, m - 1, m) == 1)
    if op in ("to_radix", "from_radix") and name != op:
        probes = ("31 16==1f", "71 36==1z") if op == "to_radix" else ("1f 16=31", "1z 36=71")
        if failed(probes[0]):
            return only("bases up to 10", lambda _, base: base <= 10)
        if failed(probes[1]):
            return only("bases up to 16", lambda _, base: base <= 16)
    return reading


class Match(NamedTuple):
    op: str
    name: str
    function: Function
    reading: Reading
    score: float
    bits: int  # Of the signed machine type that it returns, or 0.


def match(op: str, name: str, tier: int, function: Function) -> Match:
    f = Guarded(function)
    trial = choose_reading(op, name, tier, f)
    refuse_other_meanings(op, partial(trial.reading.ask, Guarded(function)))
    dtypes = [getattr(result, "dtype", None) for result in f.results]
    bits = max((8 * dtype.itemsize for dtype in dtypes if dtype is not None and dtype.kind == "i"), default=0)
    reading = read_domain(op, name, read_sentinel(op, trial.reading, f), f)
    return Match(op, name, function, reading, trial.score, bits)


def suggested(name: str) -> Iterable[tuple[str, int]]:
    """The operations that a name suggests, each with the name's tier."""
    whole, bare = spellings(name)
    for op, operation in OPERATIONS.items():
        for tier, names in enumerate(map(str.split, operation.names.split("|"))):
            if whole in names or bare in names:
                yield op, tier if tier == PLAIN or whole in names else GUESS
                break


def discover(module: types.ModuleType) -> tuple[dict[str, Match], list[str]]:
    """A function for each operation that has one, and notes for the report."""

    def imported(name: str) -> bool:
        return getattr(functions[name], "__module__", None) != module.__name__

    def preference(name: str) -> tuple[bool, bool, bool, int]:
        tier = min(tier for _, tier in suggested(name))
        return imported(name), name.startswith("_"), name not in OPERATIONS, tier

    functions = {
        name: value
        for name, value in vars(module).items()
        if callable(value) and any(suggested(name)) and (name in OPERATIONS or not inspect.isclass(value))
    }
    taken: dict[str, Match] = {}
    notes = []
    for name in sorted(functions, key=preference):
        matches, refusals = [], []
        for op, tier in suggested(name):
            try:
                matches.append(match(op, name, tier, functions[name]))
            except UnfitError as why:
                wanted = f"{op}({OPERATIONS[op].parameters}) is expected to return {OPERATIONS[op].gives}"
                refusals.append((tier, f"left out {name}: {why}; {wanted}"))
        if matches and matches[0].op.startswith("div_"):
            matches = [max(matches, key=lambda found: found.score)]
        if not matches:
            tier, refusal = min(refusals, key=lambda refusal: refusal[0])
            if tier != GUESS or not imported(name):  # `from math import *` needs no account.
                notes.append(refusal)
        for found in matches:
            holder = taken.setdefault(found.op, found)
            if holder.function is not found.function and not imported(name):
                notes.append(
                    f"left out {name}: {holder.name} is taken for {found.op};"
                    f" to audit it instead, add the line: {found.op} = {name}"
                )
    read = [f"read {found.name} as {found.reading.how}" for found in taken.values() if found.reading.how]
    return taken, read + notes


# ---- The file and the protocol.


def describe(error: BaseException) -> str:
    if isinstance(error, ShapeError):
        return str(error)
    message = attempt(str, error)
    return f"{type(error).__name__}: {one_line(message, 300) if isinstance(message, str) else ''}".strip()


def give_up(message: str) -> NoReturn:
    attempt(sys.stdout.flush)
    os.write(2, message.encode(errors="backslashreplace") + b"\n")
    os._exit(2)


def take_streams() -> tuple[BinaryIO, BinaryIO]:
    """Moves the protocol to new descriptors: the file reads nothing, and what it prints goes to stderr."""
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    return streams


def load(path: str) -> types.ModuleType:
    """Runs the file as `python3 FILE` would, but not under the name __main__."""
    module = sys.modules["porism_subject"] = types.ModuleType("porism_subject")
    module.__file__ = os.path.abspath(path)
    root = folder = os.path.dirname(os.path.realpath(path))
    package: list[str] = []
    while os.path.isfile(os.path.join(root, "__init__.py")) and os.path.basename(root):
        root, part = os.path.split(root)
        package.insert(0, part)
    module.__package__ = ".".join(package)
    sys.path[:] = [folder, *sys.path, root]
    for name in set(sys.modules) - PRELOADED:  # A sibling numbers.py is the file's, though we loaded ours.
        sibling = os.path.join(folder, name + ".py")
        if os.path.isfile(sibling) and not os.path.samefile(sibling, path):
            del sys.modules[name]
    sys.argv = [path]
    sys.dont_write_bytecode = True
    try:
        with open(path, "rb") as file:
            source = file.read()
        wide = source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        code = compile(source.decode("utf-16") if wide else source, path, "exec", dont_inherit=True)
        exec(code, vars(module))
    except BaseException as error:
        frames = error.__traceback__ and error.__traceback__.tb_next
        message = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
        if isinstance(error, (SystemExit, EOFError)):
            message += '\nPut the code that runs as a program under `if __name__ == "__main__":`.'
        give_up(f"{path} does not load:\n{message}")
    return module


def greeting(taken: dict[str, Match], notes: list[str]) -> str:
    words = ["ops=" + ",".join(taken)]
    names = (op if found.name == op else f"{found.name} for {op}" for op, found in taken.items())
    notes = ["took " + ", ".join(names), *notes]
    narrow = min((found for found in taken.values() if found.bits), key=lambda f: f.bits, default=None)
    if narrow:
        words.append(f"min={-(2 ** (narrow.bits - 1))} max={2 ** (narrow.bits - 1) - 1}")
        notes.append(f"{narrow.name} returns {narrow.bits}-bit integers, so only what fits them is asked")
    return " ".join(words + ["note=" + quote(note, errors="backslashreplace") for note in notes])


def serve(requests: BinaryIO, replies: BinaryIO, taken: dict[str, Match], hello: str) -> None:
    handlers = {op: partial(found.reading.ask, found.function) for op, found in taken.items()}
    for line in requests:
        try:
            op, *words = line.decode().split()
            reply = hello if op == "hello" else render(handlers[op](*arguments(op, words))).lstrip("=")
        except BaseException as error:
            reply = SKIP if isinstance(error, ShapeError) and error.declined else "error " + describe(error)
        replies.write(reply.encode(errors="backslashreplace") + b"\n")
        replies.flush()


def main(path: str) -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    requests, replies = take_streams()
    lift_digit_limit = getattr(sys, "set_int_max_str_digits", lambda _: None)
    lift_digit_limit(0)
    module = load(path)
    lift_digit_limit(0)  # The file may have set one of its own.
    gc.freeze()  # Or a collection over a large library could pass for a hang.
    taken, notes = discover(module)
    if not taken:
        advice = [
            "Give a function one of the protocol's names by adding a line such as:\n",
            "    gcd = your_function\n",
            "The names are: " + ", ".join(OPERATIONS),
        ]
        give_up("\n".join([f"{path} has no function to audit.", *notes, *advice]))
    with contextlib.suppress(BrokenPipeError):
        serve(requests, replies, taken, greeting(taken, notes))
    os._exit(0)  # Without waiting for the file's threads.


if __name__ == "__main__":
    main(sys.argv[1])
