"""Sound types that invite a false alarm."""

from __future__ import annotations

from fractions import Fraction
from typing import Any


class Whole:
    def __init__(self, n: int) -> None:
        self.n = int(n)

    def __int__(self) -> int:
        return self.n

    def __add__(self, other: Whole) -> Whole:
        return Whole(self.n + other.n)

    def __lshift__(self, count: Any) -> Whole:
        return Whole(self.n << int(count))

    def __rlshift__(self, other: Any) -> Whole:
        return Whole(int(other) << self.n)


class Real:
    def __init__(self, x: Any) -> None:
        self.x = float(x)

    def __int__(self) -> int:
        return int(self.x)

    def __str__(self) -> str:
        return str(self.x)

    def __mul__(self, other: Real) -> Real:
        return Real(self.x * other.x)

    def __rfloordiv__(self, other: Any) -> Real:
        return Real(other // self.x)


class Shown:
    """It is exact, and shows only as many places as it was written with."""

    def __init__(self, x: Any, places: int = 0) -> None:
        self.x, self.places = Fraction(x), max(places, len(str(x).partition(".")[2]))

    def __str__(self) -> str:
        return str(float(self.x)) if self.places else str(int(self.x))

    def __mul__(self, other: Shown) -> Shown:
        return Shown(self.x * other.x, self.places)

    def div(self, other: Shown) -> Shown:
        return Shown(self.x / other.x, self.places)


class Signed:
    """It is modelled on floats, and so its zero keeps a sign."""

    def __init__(self, text: str) -> None:
        self.is_negative, self.size = str(text).startswith("-"), abs(int(text))

    def __str__(self) -> str:
        return "-" * self.is_negative + str(self.size)

    def is_nan(self) -> bool:
        return False

    def __mul__(self, other: Signed) -> Signed:
        return Signed("-" * (self.is_negative != other.is_negative) + str(self.size * other.size))
