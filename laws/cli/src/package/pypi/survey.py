"""Lists the doors of a Python package, as `tools.rs` reads them."""

from __future__ import annotations

import importlib
import inspect
import json
import pkgutil
import re
import sys
from contextlib import suppress
from types import ModuleType
from typing import Any, Iterator

# Only a type or a function with such a name is called to see whether it makes a number, unless types are few.
NUMERIC = re.compile(
    r"(?i:(big|u)?int(eger)?\d*|long|fraction|ratio(nal)?|decimal|[a-z]?mp[zq]|[nz]?mod|residue|bn|gf|(big)?num)"
)
COMPOUND = re.compile("poly|mat|series|vec|gauss|complex|algebraic", re.I)
ARITHMETIC = {"__add__", "__mul__", "__call__", "add"}
MOST_MODULES = 200
FEW = 12
LEFT_OUT = re.compile(
    r"(^|\.)(_|(self|py)?test|bench|example|setup$|conftest|docs?$|scripts?$|cli$|vendor)", re.I
)
SYMBOLS = {"add": "+", "sub": "-", "mul": "*", "floordiv": "//", "truediv": "/", "mod": "%", "and": "&"}
SYMBOLS.update({"or": "|", "xor": "^", "lshift": "<<", "rshift": ">>"})
COMPARISONS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}
OPERATORS = {
    **{name: f"$0 {symbol} $1" for name, symbol in SYMBOLS.items()},
    **{f"r{name}": f"$1 {symbol} $0" for name, symbol in SYMBOLS.items()},
    **{f"i{name}": f"operator.i{name}($0, $1)" for name in [*SYMBOLS, "pow"]},
    **{name: f"bool($0 {symbol} $1)" for name, symbol in COMPARISONS.items()},
    **{name: f"{name}($0)" for name in ("abs", "int", "float", "bool", "str", "hash", "round")},
    **{name: f"math.{name}($0)" for name in ("floor", "ceil", "trunc")},
    **{"neg": "-$0", "pos": "+$0", "invert": "~$0", "pow": "pow($0, $*)", "rpow": "pow($1, $0)"},
    **{"divmod": "tuple(divmod($0, $1))", "rdivmod": "tuple(divmod($1, $0))"},
    **{"index": "hex($0)", "call": "$0($*)"},
}


def modules(name: str) -> Iterator[ModuleType]:
    """A package and its public submodules: the shallowest, and any that those import."""
    found = [importlib.import_module(name)]
    for module in found:
        yield module
        for child in pkgutil.iter_modules(getattr(module, "__path__", []), f"{module.__name__}."):
            is_wanted = len(found) < MOST_MODULES or child.name in sys.modules
            if is_wanted and not LEFT_OUT.search(child.name[len(name) :]):
                with suppress(BaseException):
                    found.append(importlib.import_module(child.name))


def described(function: Any, skipped: int = 0) -> dict[str, Any]:
    try:
        listed = list(inspect.signature(function).parameters.values())
        # The signature of a compiled method may leave out its receiver.
        if inspect.isfunction(function) or (listed[:1] and listed[0].name == "self"):
            listed = listed[skipped:]
        parameters = [
            p.name + ("*" if p.kind == p.VAR_POSITIONAL else "" if p.default is p.empty else "?")
            for p in listed
            if p.kind not in (p.KEYWORD_ONLY, p.VAR_KEYWORD)
        ]
    except Exception:
        parameters = ["*"]
    doc = getattr(function, "__doc__", None)
    return {"parameters": parameters, "doc": doc[:1500] if isinstance(doc, str) else ""}


def methods(kind: type, name: str) -> Iterator[dict[str, Any]]:
    for attribute in dir(kind):
        member, word = inspect.getattr_static(kind, attribute, None), attribute.strip("_")
        door = {"name": f"{name}.{attribute}", "word": word, "receiver": name}
        if attribute == f"__{word}__" and word in OPERATORS:
            spelling = OPERATORS[word]
            needs = re.match(r"(\w+)\.", spelling)
            door.update({"import": f"import {needs[1]}"} if needs else {})
            parameters = [""] if "$1" in spelling else ["*"] if "$*" in spelling else []
            if member and member is not vars(object).get(attribute):
                yield {**door, "spelling": spelling, "parameters": parameters}
        elif attribute.startswith("_") or isinstance(member, (staticmethod, classmethod, type)):
            continue
        elif callable(member):
            yield {**door, "spelling": f"$0.{attribute}($*)", **described(member, 1)}
        elif inspect.isdatadescriptor(member):
            yield {**door, "spelling": f"$0.{attribute}", "parameters": []}


def survey(names: list[str]) -> None:
    public: dict[tuple[int, str], tuple[str, str, Any]] = {}
    errors = []
    for name in names:
        try:
            for module in modules(name):
                for word, value in list(vars(module).items()):
                    home = str(getattr(value, "__module__", None) or name) if callable(value) else ""
                    is_compiled = home == "builtins" and not hasattr(__import__("builtins"), word)
                    if not word.startswith("_") and (is_compiled or home.split(".")[0].lstrip("_") in names):
                        public.setdefault((id(value), word), (module.__name__, word, value))
        except Exception as error:
            errors.append(error)
    if errors and not public:
        raise errors[0]
    are_few = sum(isinstance(value, type) for _, _, value in public.values()) <= FEW
    doors: list[dict[str, Any]] = []
    types: dict[type, str] = {}

    def type_of(kind: type, module: str, word: str) -> str:
        if kind not in types:
            types[kind] = f"{module}.{word}" if word in types.values() else word
            doors.extend(methods(kind, types[kind]))
        return types[kind]

    for home, word, value in public.values():
        door = {
            "name": word,
            "word": word,
            "spelling": f"{word}($*)",
            "import": f"from {home} import {word}",
        }
        words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z\d]+", word)
        is_numeric = any(map(NUMERIC.fullmatch, words)) and not COMPOUND.search(word)
        if not isinstance(value, type):
            made = None
            if NUMERIC.fullmatch(word):
                with suppress(Exception):
                    made = type(value(13))
            is_own = made and made.__module__ != "builtins"
            result = type_of(made, home, made.__name__) if made and is_own else None
            doors.append({**door, **described(value), "result": result})
        elif (are_few or is_numeric) and ARITHMETIC & set(dir(value)):
            result = type_of(value, home, word)
            doors.append({**door, "word": "new", "parameters": ["*"], "result": result})
            for static in (name for name in dir(value) if not name.startswith("_")):
                if isinstance(inspect.getattr_static(value, static, None), (staticmethod, classmethod)):
                    named = {"name": f"{result}.{static}", "word": static, "spelling": f"{word}.{static}($*)"}
                    named.update({"result": result} if static.startswith(("from", "parse")) else {})
                    doors.append({**door, **named, **described(getattr(value, static))})
        elif word.islower():  # A function that is written as a class.
            doors.append({**door, **described(value), "parameters": ["*"]})
    with open("doors.json", "w") as file:
        json.dump(doors, file)
