"""The values and outcomes of the wire, which `wire.rs` defines."""

from __future__ import annotations

import dis
import itertools
import operator
import time
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import suppress
from fractions import Fraction
from typing import Any, Callable
from urllib.parse import quote, unquote

IS_HOST = True  # What is raised in such a module is not the audited code's own.
LONGEST = 1_000_000
WORD = 1 << 128
SCALARS: dict[str, Callable[[str], Any]] = {
    "N": lambda _: None,
    "T": lambda _: True,
    "F": lambda _: False,
    "x": lambda digits: int(digits, 16),
    "n": int,
    "f": float,
    "s": unquote,
    "b": bytes.fromhex,
}


def read(word: str, words: Iterator[str]) -> Any:
    mark = word[0]
    if mark in SCALARS:
        return SCALARS[mark](word[1:])
    if mark not in "[({/":
        return int(word)
    count = 2 if mark == "/" else int(word[1:]) * (2 if mark == "{" else 1)
    items = [read(next(words), words) for _ in range(count)]
    if mark == "{":
        return dict(zip(items[::2], items[1::2]))
    return Fraction(*items) if mark == "/" else tuple(items) if mark == "(" else items


def text(value: str, mark: str = "s") -> str:
    return mark + quote(value, errors="replace")


def plain(value: Any, inner: Callable[[Any], str]) -> str | None:
    """The spelling of a value of one of the language's own types."""
    if type(value) is int:
        return str(value) if -WORD < value < WORD else f"x{value:x}"
    if value is None or isinstance(value, bool):
        return str(value)[0]
    if isinstance(value, float):
        return f"f{float(value)!r}"
    if isinstance(value, str):
        return text(value)
    if isinstance(value, (bytes, bytearray)):
        return f"b{value.hex()}"
    if isinstance(value, dict):
        return " ".join([f"{{{len(value)}", *(inner(item) for entry in value.items() for item in entry)])
    if isinstance(value, (list, tuple)):
        if len(value) > LONGEST // 2:
            raise MemoryError("the result is too long to send")
        return " ".join([f"{'(' if isinstance(value, tuple) else '['}{len(value)}", *map(inner, value)])
    return None


def opaque(value: Any, depth: int = 0) -> str:
    """Describes a package's own object by its type alone."""
    known = plain(value, lambda item: opaque(item, depth + 1)) if depth < 4 else None
    return known or text(type(value).__name__, "?")


def describe(value: Any, depth: int = 0) -> str:
    """Describes any value by the plain one that it stands for."""

    def inner(item: Any) -> str:
        return describe(item, depth + 1)

    if depth > 8:
        return "?..."
    known = plain(value, inner)
    if known:
        return known
    dtype = getattr(value, "dtype", None)
    if dtype is not None and hasattr(value, "tolist"):
        if dtype.kind in "iu" and not value.shape:
            return f"{dtype.kind}{8 * dtype.itemsize}:{value}"
        return inner(list(value) if value.shape else value.tolist())
    with suppress(TypeError):
        return inner(int(operator.index(value)))
    with suppress(AttributeError, TypeError):
        return f"/ {inner(int(value.numerator))} {inner(int(value.denominator))}"
    with suppress(TypeError, ValueError, ArithmeticError):
        return inner(int(value) if int(value) == value else float(value))
    if isinstance(value, (Mapping, Set)):
        with suppress(TypeError):
            return inner(dict(value) if isinstance(value, Mapping) else sorted(value))
    if isinstance(value, Iterable):
        items, size, deadline = [], 0, time.process_time() + 0.25
        for item in map(inner, itertools.islice(value, LONGEST)):
            items.append(item)
            size += len(item) + 1
            if size > LONGEST // 2 or (len(items) > 64 and time.process_time() > deadline):
                return " ".join([f"*{len(items)}", *items])
        return " ".join([f"[{len(items)}", *items])
    fields = None if callable(value) else getattr(value, "__dict__", None)
    return inner(fields) if fields else text(repr(value)[:200], "?")


def thrown(error: BaseException) -> str:
    """A `raise` or an `assert` is deliberate. Whatever the interpreter raises by itself is an accident."""
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    is_deliberate, place = isinstance(error, SystemExit), ""
    code = trace.tb_frame.f_code if trace and not trace.tb_frame.f_globals.get("IS_HOST") else None
    if trace and code and not code.co_filename.endswith((".pyx", ".pxd")):
        is_deliberate |= code.co_code[trace.tb_lasti] == dis.opmap["RAISE_VARARGS"]
        place = f"{code.co_filename}:{trace.tb_lineno}"
    else:  # Compiled code has no instruction to look at.
        is_deliberate |= bool(code) or isinstance(error, (ValueError, OverflowError, NotImplementedError))
    message = ""
    with suppress(Exception):
        message = str(error)[:300]
    return f"! {'T' if is_deliberate else 'F'} {text(type(error).__name__)} {text(message)} {text(place)}"
