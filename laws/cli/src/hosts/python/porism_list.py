"""Finds what a loaded file has to call, and describes it as `listing.rs` asks."""

from __future__ import annotations

import ast
import builtins
import copy
import dis
import inspect
import re
import sys
import types
from contextlib import suppress
from functools import lru_cache, wraps
from typing import Any, Iterator, NamedTuple

import porism_python2 as python2
from porism_load import Loader, guarded, is_call_of, is_installed

COMPUTING = re.compile(
    "abc|array|bisect|builtins|cmath|collections|copy|dataclasses|decimal|enum|fractions|functools|gmpy2|"
    "heapq|itertools|math|mpmath|numbers|numpy|operator|random|re|secrets|statistics|string|sympy|time|typing"
)
ACTING = {"open", "input", "exec", "eval", "exit", "quit", "compile", "breakpoint", "__import__"}
MISSING = object()


class Found(NamedTuple):
    name: str
    call: Any
    owner: type | None = None
    obstacle: str | None = None
    making: tuple[str, ...] = ()


def code_of(function: Any) -> types.CodeType | None:
    with suppress(Exception):
        code = getattr(inspect.unwrap(getattr(function, "py_func", function)), "__code__", None)
        return code if isinstance(code, types.CodeType) else None
    return None


def inner_code(code: types.CodeType) -> list[types.CodeType]:
    return [constant for constant in code.co_consts if isinstance(constant, types.CodeType)]


def nested(outer: Found, scope: dict[str, Any]) -> Iterator[Found]:
    """The functions inside a function that use nothing of it but each other, and have no defaults to lose."""
    code = code_of(outer.call)
    inner = {c.co_name: c for c in (inner_code(code) if code else []) if c.co_name.isidentifier()}
    for _ in list(inner):
        inner = {name: c for name, c in inner.items() if set(c.co_freevars) <= set(inner)}
    cells = {name: types.CellType() for name in inner}
    for name, c in inner.items():
        function = types.FunctionType(c, scope, name, None, tuple(cells[free] for free in c.co_freevars))
        cells[name].cell_contents = function
        if c.co_flags & inspect.CO_NEWLOCALS:
            yield Found(f"{outer.name}.{name}", function)


def uses_state(method: Any, kind: type) -> bool:
    """Whether a method, or one that it leads to, names a field that the class sets."""
    methods = {name: code_of(member) for base in kind.__mro__[::-1] for name, member in vars(base).items()}
    steps = [step for code in methods.values() if code for step in dis.get_instructions(code)]
    fields, codes = {step.argval for step in steps if step.opname == "STORE_ATTR"}, [code_of(method)]
    for code in filter(None, codes):
        if fields & set(code.co_names):
            return True
        codes += [more for more in [*inner_code(code), *map(methods.get, code.co_names)] if more not in codes]
    return False


def members(name: str, kind: type, depth: int = 0) -> Iterator[Found]:
    @lru_cache(maxsize=None)
    def made(*given: Any) -> Any:
        with suppress(BaseException), guarded(seconds=2):
            return kind(*given)

    def with_object(attribute: str, member: Any) -> Found:
        qualified, taken = f"{name}.{attribute}", parameters(kind)[0]
        making = tuple(p["name"] for p in taken if not p["variadic"] and p["default"] is None)
        with suppress(BaseException):
            if not making:
                return Found(qualified, getattr(made(), attribute), kind)
            if not uses_state(member, kind):
                return Found(qualified, getattr(object.__new__(kind), attribute), kind)
            cut = len(making)
            call = wraps(member)(lambda *given: member(made(*given[:cut]), *given[cut:]))
            return Found(qualified, call, kind, making=making)
        return Found(qualified, member, kind, "needs an object that could not be made")

    for attribute, member in list(vars(kind).items()):
        code, qualified = code_of(member), f"{name}.{attribute}"
        if attribute.startswith("__") and attribute.endswith("__"):
            continue
        if isinstance(member, type) and depth < 2:
            yield from members(qualified, member, depth + 1)
        elif isinstance(member, (staticmethod, classmethod)) or (
            code and not {"self", "this", "s", "_"} & set(code.co_varnames[: min(code.co_argcount, 1)])
        ):
            yield Found(qualified, getattr(kind, attribute), kind)
        elif code:
            yield with_object(attribute, member)


def undecorated(value: Any, node: ast.FunctionDef, scope: dict[str, Any], path: str) -> Any:
    """What a decorator made of a function, with the name, the parameters and the source that it hid."""
    bare = copy.copy(node)
    bare.decorator_list = [ast.copy_location(ast.Name("wraps", ast.Load()), node.decorator_list[0])]
    defined = {"wraps": lambda function: wraps(function)(lambda *given: value(*given))}
    with suppress(Exception):
        exec(compile(ast.Module([bare], []), path, "exec"), scope, defined)
    return defined.get(node.name, value)


def find(module: types.ModuleType, loader: Loader) -> list[Found]:
    scope = vars(module)
    found: list[Found] = []
    body = loader.trees[loader.path][1].body
    definitions = {node.name: node for node in body if isinstance(node, ast.FunctionDef)}
    for name, value in list(scope.items()):
        node = definitions.get(name)
        if node and node.decorator_list and getattr(code_of(value), "co_name", None) != name:
            value = undecorated(value, node, scope, loader.path) if callable(value) else value
        if value is python2.NAMES.get(name) or name in loader.granted:
            continue
        if isinstance(value, type) and value.__module__ == module.__name__:
            found += members(name, value)
        elif isinstance(value, type):
            # Under a name of its own, as in `from_radix = int`, another module's class stands for a function.
            found += [Found(name, value)] if name != value.__name__ and not name.startswith("__") else []
        elif callable(value) and not name.startswith("__") and (inspect.isroutine(value) or code_of(value)):
            found.append(Found(name, value))
    defaulted = {
        node.lineno
        for node in ast.walk(loader.trees[loader.path][1])
        if isinstance(node, ast.FunctionDef) and (node.args.defaults or node.decorator_list)
    }
    own = [outer for outer in found if getattr(code_of(outer.call), "co_filename", "") == loader.path]
    inner = [function for outer in own for function in nested(outer, scope)]
    lossy = {f.name.rpartition(".")[0] for f in inner if f.call.__code__.co_firstlineno in defaulted}
    return found + [f for f in inner if f.name.rpartition(".")[0] not in lossy]


def reach(function: Any, owner: type | None, seen: set[int]) -> Iterator[tuple[str, Any, dict[str, Any]]]:
    """Each global name that a function uses, itself or through the user's other code: its value and scope."""
    if isinstance(function, type) and id(function) not in seen:
        seen.add(id(function))
        for member in vars(function).values():
            yield from reach(getattr(member, "__func__", member), function, seen)
    code = code_of(function)
    if not code or id(code) in seen or is_installed(code.co_filename) or code.co_filename == python2.__file__:
        return
    seen.add(id(code))
    scope, codes = getattr(inspect.unwrap(function), "__globals__", {}), [code]
    for code in codes:
        codes += inner_code(code)
        steps = list(dis.get_instructions(code))
        stored = {step.argval for step in steps if step.opname == "STORE_GLOBAL"}
        for step in steps:
            name = step.argval
            if step.opname == "IMPORT_NAME":
                yield name, types.ModuleType(name), {}
            elif step.opname == "LOAD_GLOBAL":
                value = scope.get(name, getattr(builtins, name, None if name in stored else MISSING))
                yield name, value, scope
                yield from reach(value, None, seen)
                if isinstance(value, types.ModuleType):
                    for attribute in set(code.co_names) & set(vars(value)):
                        yield from reach(vars(value)[attribute], None, seen)
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and owner:
                yield from reach(getattr(owner, name, None), owner, seen)


def only_computes(name: str, value: Any) -> bool:
    if value is python2.NAMES.get(name):
        return name != "raw_input"
    if name in ACTING and value is getattr(builtins, name, None):
        return False
    is_module = isinstance(value, types.ModuleType)
    home = value.__name__ if is_module else getattr(value, "__module__", None) or type(value).__module__
    file = getattr(sys.modules.get(home), "__file__", None)
    return bool(COMPUTING.fullmatch(home.split(".")[0].lstrip("_")) or (file and not is_installed(file)))


def unfinished(loader: Loader) -> dict[tuple[int, str], str]:
    """The globals that a skipped statement was to set or fill, each with the reason."""
    spoilt = {}
    for scope, statement, why in loader.skipped:
        nodes = list(ast.walk(statement))
        is_demonstration = any(isinstance(n, ast.Assert) or is_call_of(n, "print") for n in nodes)
        names = [node for node in nodes if isinstance(node, ast.Name)]
        stored = {node.id for node in names if isinstance(node.ctx, ast.Store)}
        stored |= {(n.asname or n.name).split(".")[0] for n in nodes if isinstance(n, ast.alias)}
        used = [(node.id, scope.get(node.id), scope) for node in names]
        used += [use for _, value, _ in used for use in reach(value, None, set())]
        tables = {name for name, value, _ in used if hasattr(type(value), "__setitem__")}
        for name in stored - set(scope) if is_demonstration else stored | tables:
            if not callable(scope.get(name)):
                spoilt[id(scope), name] = f"needs `{name}`, but line {statement.lineno} {why}"
    return spoilt


def parameters(function: Any) -> tuple[list[dict[str, Any]], str]:
    def spelt(annotation: Any) -> str:
        return (
            "" if annotation is inspect.Parameter.empty else getattr(annotation, "__name__", str(annotation))
        )

    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return [{"name": "arguments", "variadic": True}], ""
    listed = [
        {
            "name": p.name,
            "variadic": p.kind == p.VAR_POSITIONAL,
            "default": None if p.default is p.empty else repr(p.default)[:80],
            "type": spelt(p.annotation),
        }
        for p in signature.parameters.values()
        if p.kind not in (p.KEYWORD_ONLY, p.VAR_KEYWORD)
    ]
    return listed, spelt(signature.return_annotation)


def listing(module: types.ModuleType, found: list[Found], loader: Loader) -> dict[str, Any]:
    spoilt = unfinished(loader)
    definitions: dict[tuple[str, int], tuple[Any, list[str]]] = {}
    for path, (source, tree) in loader.trees.items():
        lines = source.split("\n")
        for node in ast.walk(tree):
            if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
                first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
                definitions.setdefault((path, first), (node, lines))

    def describe(found: Found) -> dict[str, Any]:
        name, call, owner, obstacle, making = found
        code, uses = code_of(call), list(reach(call, owner, set()))
        file, first = (code.co_filename, code.co_firstlineno) if code else (None, 0)
        node, lines = definitions.get((file or "", first), (None, []))
        above = first - 1
        while node and above > 0 and lines[above - 1].lstrip().startswith("#"):
            above -= 1
        obstacles = [obstacle, "is async" if inspect.iscoroutinefunction(call) else None]
        obstacles += [spoilt.get((id(scope), used)) for used, _, scope in uses]
        obstacles += [f"needs `{used}`, which is not defined" for used, value, _ in uses if value is MISSING]
        taken, result = parameters(call)
        taken = taken[1:] if obstacle or making else taken
        calls = [n.func for n in ast.walk(node) if isinstance(n, ast.Call)] if node else []
        return {
            "name": name,
            "file": file,
            "line": node.lineno if node else first,
            "parameters": [{"name": word, "making": True} for word in making] + taken,
            "result": result,
            "doc": (inspect.getdoc(call) or "\n".join(lines[above : first - 1]))[:4000],
            "source": "\n".join(lines[first - 1 : node.end_lineno]) if node else "",
            "pure": bool(node) and all(only_computes(used, value) for used, value, _ in uses),
            "calls": sorted({getattr(f, "id", None) or getattr(f, "attr", "") for f in calls} - {""}),
            "obstacle": next(filter(None, obstacles), None),
        }

    scope = vars(module)
    notes = ["it is read as Python 2"] if python2.is_marked(loader.trees[loader.path][1]) else []
    notes += [f"`{name}`, which it does not import, was taken for Python's own" for name in loader.granted]
    return {
        "functions": [describe(function) for function in found],
        "constants": [
            [name, str(n)] for name, n in scope.items() if type(n) is int and n.bit_length() < 9000
        ],
        "notes": notes + [f"line {s.statement.lineno} {s.why}" for s in loader.skipped if s.scope is scope],
    }
