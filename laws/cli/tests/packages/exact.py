"""Fractions, residues and functions. Each fault is switched on by its name in FAULTS."""

from __future__ import annotations

import math
import os

FAULTS = os.environ.get("FAULTS", "")


class Ratio:
    def __init__(self, p: int, q: int = 1) -> None:
        common = math.gcd(p, q) * (1 if q > 0 else -1)
        self.p, self.q = p // common, q // common

    def __str__(self) -> str:
        return f"{self.p}/{self.q}"

    def __add__(self, other: Ratio) -> Ratio:
        return Ratio(self.p * other.q + other.p * self.q, self.q * other.q)

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio(self.p * other.p, self.q * other.q)

    def __floor__(self) -> int:
        return math.floor(self.p / self.q) if "float" in FAULTS else self.p // self.q


class Residue:
    def __init__(self, a: int, m: int) -> None:
        self.a, self.m = a % m, m

    def __int__(self) -> int:
        return self.a

    def __mul__(self, other: Residue) -> Residue:
        return Residue(self.a * other.a % 2**64 if "word" in FAULTS else self.a * other.a, self.m)


def mod_inverse(m: int, a: int) -> int:
    if math.gcd(a, m) != 1 or ("long" in FAULTS and m > 2**40):
        raise ValueError(f"{a} has no inverse")
    return pow(a, -1, m)


def perfect_power(n: int) -> tuple[int, int] | bool:
    for k in range(n.bit_length(), 1, -1):
        root = 0
        for place in range(n.bit_length() // k, -1, -1):
            root += 2**place * ((root + 2**place) ** k <= n)
        if root**k == n and not ("squares" in FAULTS and root > 2**20):
            return root, k
    return False


def nthroot_mod(a: int, k: int, m: int) -> int | None:
    """Some x whose k-th power is congruent to a modulo m, or None if there is no such x."""
    if m > 2**12:
        raise NotImplementedError("the modulus is too large")
    is_missed = "even" in FAULTS and m % 2 == 0 and m > 2
    return next((x for x in range(m) if pow(x, k, m) == a % m and not (is_missed and x % 2)), None)
