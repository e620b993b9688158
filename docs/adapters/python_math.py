"""Python's integers, `math`, `pow` and `fractions`: porism audit python_math.py"""

from __future__ import annotations

import math
import operator
from fractions import Fraction

add, sub, mul, shl, shr = operator.add, operator.sub, operator.mul, operator.lshift, operator.rshift
gcd, lcm, isqrt = math.gcd, math.lcm, math.isqrt
div_floor, power, pow_mod, from_radix, frac_reduce = divmod, operator.pow, pow, int, Fraction
frac_add, frac_sub, frac_mul, frac_div = operator.add, operator.sub, operator.mul, operator.truediv
neg, absolute_value, factorial, binomial = operator.neg, abs, math.factorial, math.comb
bit_and, bit_or, bit_xor, bit_not = operator.and_, operator.or_, operator.xor, operator.invert


def inv_mod(a: int, m: int) -> int:
    return pow(a, -1, m)


def frac_closest(p: int, q: int, bound: int) -> Fraction:
    return Fraction(p, q).limit_denominator(bound)


def frac_floor(p: int, q: int) -> int:
    return math.floor(Fraction(p, q))


def frac_ceil(p: int, q: int) -> int:
    return math.ceil(Fraction(p, q))


def bit_length(a: int) -> int:
    return a.bit_length()


def to_f64(a: int) -> float | None:
    try:
        return float(a)
    except OverflowError:
        return None


def from_f64(x: float) -> int:
    return int(x)


def to_signed_bytes_be(a: int) -> bytes:
    return a.to_bytes(a.bit_length() // 8 + 1, "big", signed=True)


def from_signed_bytes_le(data: bytes) -> int:
    return int.from_bytes(data, "little", signed=True)
