"""Reads a file of Python 2, whose `/` is a floor division of integers."""

from __future__ import annotations

import ast
import functools
import re
from contextlib import suppress
from typing import Any


def divide(a: Any, b: Any) -> Any:
    return a // b if isinstance(a, int) and isinstance(b, int) else a / b


NAMES: dict[str, Any] = {
    "__divide__": divide,
    "xrange": range,
    "raw_input": input,
    "long": int,
    "reduce": functools.reduce,
    "cmp": lambda a, b: (a > b) - (a < b),
    "range": lambda *bounds: list(range(*bounds)),
    "map": lambda *given: list(map(*given)),
    "filter": lambda *given: list(filter(*given)),
    "zip": lambda *given: list(zip(*given)),
}


def printing(statement: re.Match[str]) -> str:
    """As a call, if it can be one."""
    with suppress(SyntaxError, ValueError):
        ast.parse(f"print({statement[2]})")
        return f"{statement[1]}print({statement[2]})"
    return statement[1] + "pass"


SYNTAX: list[tuple[str, Any]] = [
    (r"(?m)(^[ \t]*|[:;][ \t]*)print\b(?![ \t]*\(.*\)[ \t]*$)((?:.*\\\n)*.*)$", printing),
    (r"(?m)^([ \t]*except [\w.]+), *(\w+):", r"\1 as \2:"),
    (r"(?m)^([ \t]*raise \w+), *(.*)$", r"\1(\2)"),
    (r"\b(\d+|0x[\da-fA-F]+)L\b", r"\1"),
    (r"<>", "!="),
]


class Division(ast.NodeTransformer):
    def visit(self, node: ast.AST) -> ast.AST:
        node = self.generic_visit(node)
        if not isinstance(node, (ast.BinOp, ast.AugAssign)) or not isinstance(node.op, ast.Div):
            return node
        function = ast.Name("__divide__", ast.Load())
        if isinstance(node, ast.BinOp):
            return ast.copy_location(ast.Call(function, [node.left, node.right], []), node)
        before = type(node.target)(**{**vars(node.target), "ctx": ast.Load()})
        return ast.copy_location(
            ast.Assign([node.target], ast.Call(function, [before, node.value], [])), node
        )


def is_marked(tree: ast.Module) -> bool:
    return "is_python2" in vars(tree)


def parse(source: str, path: str) -> ast.Module:
    """A file is taken for Python 2 only if it cannot be Python 3."""
    try:
        tree = ast.parse(source, path)
        names = [
            node
            for node in ast.walk(tree)
            if isinstance(node, ast.Name) and node.id in ("xrange", "raw_input")
        ]
        is_defined = re.search(r"import.*(xrange|raw_input|\*)", source)
        if not names or is_defined or any(isinstance(name.ctx, ast.Store) for name in names):
            return tree
    except SyntaxError as error:
        source = source.expandtabs()
        for pattern, replacement in SYNTAX:
            source = re.sub(pattern, replacement, source)
        try:
            tree = ast.parse(source, path)
        except SyntaxError:
            raise error from None
    if not re.search(r"__future__ import.*division", source):
        tree = ast.fix_missing_locations(Division().generic_visit(tree))  # type: ignore[assignment]
    vars(tree)["is_python2"] = True
    return tree
