"""Loads a file as it is, one statement at a time, so that a prompt or a demonstration stops nothing."""

from __future__ import annotations

import ast
import builtins
import importlib
import importlib.util
import json
import os
import signal
import sys
import time
from contextlib import contextmanager, suppress
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any, Iterator, NamedTuple

import porism_python2 as python2

IS_HOST = True
FOLDER = os.getcwd()
SECONDS = 2
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)
CHANGES = {f"os.{verb}" for verb in ("remove", "rename", "mkdir", "rmdir", "truncate", "chmod", "symlink")}
REACHES = ("socket.", "subprocess.", "os.system", "os.exec", "os.fork", "os.posix_spawn", "os.kill")


class Skipped(NamedTuple):
    scope: dict[str, Any]
    statement: ast.stmt
    why: str


class TooLong(BaseException):
    """Not an `Exception`, which a loop that asks again would catch."""


class Guard:
    """While it is on, denies the network, new processes, and writes outside the working folder."""

    is_on = False

    @staticmethod
    def hear(event: str, details: tuple[Any, ...]) -> None:
        if not Guard.is_on:
            return
        writes = event in CHANGES or (event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR))
        paths = [os.fsdecode(path) for path in details[:2] if writes and isinstance(path, (str, bytes, Path))]
        paths = paths[:1] if event == "open" else paths
        if event.startswith(REACHES) or not all(
            os.path.realpath(p).startswith(FOLDER + os.sep) for p in paths
        ):
            raise PermissionError(f"Porism denies {event}")


@contextmanager
def guarded(is_on: bool = True, seconds: float = 0) -> Iterator[None]:
    def stop(*_: object) -> None:
        raise TooLong

    was_on, Guard.is_on = Guard.is_on, is_on
    # Processor time decides, so that a busy machine loads the same. The clock is for code that waits.
    timers = [(signal.ITIMER_PROF, signal.SIGPROF, 1), (signal.ITIMER_REAL, signal.SIGALRM, 8)]
    before = []
    for timer, number, times in timers:
        signal.signal(number, stop)
        before.append((timer, signal.setitimer(timer, seconds * times, 0.05)))
    try:
        yield
    finally:
        for timer, setting in before:
            signal.setitimer(timer, *setting)
        Guard.is_on = was_on


def is_installed(path: str) -> bool:
    return path.startswith((os.path.dirname(os.__file__), "<")) or "-packages" + os.sep in path


def is_call_of(node: ast.AST, *names: str) -> bool:
    return isinstance(node, ast.Call) and getattr(node.func, "id", None) in names


def statements(tree: ast.Module) -> Iterator[ast.stmt]:
    """All but the printing, and of a `__main__` block only what it defines."""
    for statement in tree.body:
        if isinstance(statement, ast.If) and "'__main__'" in ast.dump(statement.test):
            for inner in statement.body:
                is_constant = isinstance(inner, ast.Assign) and not any(
                    isinstance(node, (ast.Call, ast.List, ast.Dict, ast.Name))
                    for node in ast.walk(inner.value)
                )
                if is_constant or isinstance(inner, DEFINITIONS + IMPORTS):
                    yield inner
            yield from statement.orelse
        elif not (isinstance(statement, ast.Expr) and is_call_of(statement.value, "print")):
            yield statement


def taken_for_granted(tree: ast.Module) -> dict[str, Any]:
    """The standard names that a snippet uses and never binds, as an online judge would give them."""
    nodes = list(ast.walk(tree))
    if any(isinstance(node, IMPORTS) for node in nodes):
        return {}
    names = [node for node in nodes if isinstance(node, ast.Name)]
    bound = {node.id for node in names if isinstance(node.ctx, ast.Store)} | set(vars(builtins))
    bound |= {getattr(node, "name", None) or getattr(node, "arg", "") for node in nodes}
    missing, given = {node.id for node in names} - bound, {}
    for name in ("typing", "collections", "itertools", "functools", "math") if missing else ():
        module = importlib.import_module(name)
        offered = {**vars(module), name: module}
        given.update({key: offered[key] for key in missing & set(offered) if key[0] != "_"})
    # A lone `e` or `pi` is more likely a variable that was meant to be set.
    return {name: value for name, value in given.items() if not isinstance(value, float) or name == "inf"}


class Loader:
    def __init__(self, path: str) -> None:
        self.path = path
        self.skipped: list[Skipped] = []
        self.granted: dict[str, Any] = {}
        self.trees: dict[str, tuple[str, ast.Module]] = {}
        # Only the first process waits for what never ends.
        self.record = Path(FOLDER, "endless.json")
        self.is_first = not self.record.exists()
        self.endless = [] if self.is_first else json.loads(self.record.read_text())

    def parse(self, path: str) -> ast.Module:
        if path.endswith(".ipynb"):
            source, tree, line = Path(FOLDER, "cells.txt").read_text("utf-8"), ast.parse(""), 0
            for cell in source.split("#%%cell"):
                with suppress(SyntaxError):
                    tree.body += ast.parse("\n" * line + cell, path).body
                line += cell.count("\n")
        else:
            try:
                source = importlib.util.decode_source(Path(path).read_bytes())
            except (UnicodeError, SyntaxError):
                source = Path(path).read_text("latin-1")
            tree = python2.parse(source, path)
        self.trees[path] = source, tree
        return tree

    def run(self, path: str, scope: dict[str, Any]) -> None:
        defined, tree = {}, self.parse(path)
        if path == self.path:
            self.granted = taken_for_granted(tree)
            scope.update(self.granted)
        scope.update(python2.NAMES if python2.is_marked(tree) else {})
        for statement in statements(tree):
            place = [path, statement.lineno, statement.col_offset]
            imports = any(isinstance(node, IMPORTS) for node in ast.walk(statement))
            imports &= isinstance(statement, (*IMPORTS, ast.Try))
            try:
                if place in self.endless:
                    raise TooLong
                # This module's own `annotations` future is inherited, so no annotation can fail.
                code = compile(ast.Module([statement], []), path, "exec")
                with guarded(not imports, SECONDS if self.is_first and not imports else 0):
                    exec(code, scope)
                if isinstance(statement, DEFINITIONS):
                    defined[statement.name] = scope[statement.name]
            except TooLong:
                self.endless.append(place)
                self.skipped.append(Skipped(scope, statement, "did not end"))
            except BaseException as error:
                self.skipped.append(
                    Skipped(scope, statement, f"raised {type(error).__name__}: {error}"[:200])
                )
        # A script may end with `gcd = gcd(12, 18)`.
        scope.update({name: value for name, value in defined.items() if not callable(scope.get(name))})

    def module_name(self) -> str | None:
        """Puts the file's package and neighbours before any installed copy. Gives its dotted name."""
        path, nodes = Path(self.path), list(ast.walk(self.parse(self.path)))
        depth = max((node.level for node in nodes if isinstance(node, ast.ImportFrom)), default=0)
        while depth < len(path.parents) - 1 and (path.parents[depth] / "__init__.py").exists():
            depth += 1
        depth = min(depth, len(path.parents) - 1)
        imported = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
        imported |= {node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.module}
        tops = {name.split(".")[0] for name in imported} - set(sys.modules)
        first = [path.parents[depth], *(folder.parent for folder in path.parents if folder.name in tops)]
        sys.path[:] = [*map(str, first), *sys.path, *map(str, list(path.parents)[: depth + 3])]
        parts = [*path.parent.parts[len(path.parent.parts) - depth :], path.stem]
        for name in list(sys.modules):
            top = name.split(".")[0]
            is_shadowed = (first[0] / f"{top}.py").exists() or (first[0] / top / "__init__.py").exists()
            if is_shadowed and top not in sys.builtin_module_names and top not in ("__main__", path.stem):
                del sys.modules[name]
        is_importable = depth and path.suffix == ".py" and not any("." in part for part in parts)
        return ".".join(parts[:-1] if path.stem == "__init__" else parts) if is_importable else None

    def load(self) -> ModuleType:
        usual, sleep = SourceFileLoader.exec_module, time.sleep

        def execute(loader: SourceFileLoader, module: ModuleType) -> None:
            if loader.path != self.path and is_installed(loader.path):
                with guarded(False):
                    return usual(loader, module)
            return self.run(loader.path, vars(module))

        setattr(SourceFileLoader, "exec_module", execute)  # noqa: B010
        time.sleep = lambda seconds: sleep(0)
        name, module = self.module_name(), None
        if name:
            with suppress(ImportError):
                module = importlib.import_module(name)
        if module is None or getattr(module, "__file__", None) != self.path:
            stem = Path(self.path).stem
            is_free = stem not in sys.modules and stem not in getattr(sys, "stdlib_module_names", ())
            module = ModuleType(stem if is_free else f"{stem}_")
            module.__file__ = self.path
            sys.modules[module.__name__] = module
            self.run(self.path, vars(module))
        if self.is_first:
            self.record.write_text(json.dumps(self.endless))
        return module
