"""Serves a Python file on the wire, or with no file chains. It needs Python 3.8."""

from __future__ import annotations

import copy
import io
import json
import resource
import sys
import warnings
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, Callable
from urllib.parse import unquote

from porism_list import find, listing
from porism_load import FOLDER, Guard, Loader
from porism_wire import LONGEST, describe, opaque, read, text, thrown

IS_HOST = True
MEMORY = 2 << 30
SCOPE: dict[str, Any] = {"IS_HOST": True}


class Printed(io.TextIOWrapper):
    """Keeps the start of what is printed."""

    start = ""

    def write(self, more: str) -> int:
        if len(self.start) < 8192:
            self.start += more
        return len(more)


def call(function: Callable[..., Any], line: list[str], printed: Printed) -> str:
    words = iter(line)
    arguments = [read(word, words) for word in words]
    lists = [(at, copy.copy(given)) for at, given in enumerate(arguments) if type(given) is list]
    printed.start = ""
    value = function(*arguments)
    reply = "= " + describe(value)
    for at, before in lists:
        reply += f" & {at} {describe(arguments[at])}" if arguments[at] != before else ""
    return f"{reply} > {text(printed.start[:8192])}" if value is None and printed.start else reply


@lru_cache(maxsize=None)
def door(key: str) -> Any:
    """The key of a door is the source of a function."""
    return eval(unquote(key), SCOPE)


def chain(line: str) -> str:
    results: list[Any] = []
    replies = []

    def earlier(word: str) -> Any:
        step, _, item = word[1:].partition(".")
        value = results[int(step)]
        return list(value.values() if isinstance(value, dict) else value)[int(item)] if item else value

    for step in line.split(" ; "):
        words = iter(step.split())
        try:
            function = door(next(words))
            results.append(function(*[earlier(w) if w[0] == "@" else read(w, words) for w in words]))
            replies.append("= " + opaque(results[-1]))
        except BaseException as error:
            replies.append(thrown(error))
            break
    return " ; ".join(replies)


def main() -> None:
    requests, replies = open(3, encoding="ascii"), open(4, "w", encoding="ascii", buffering=1)  # noqa: SIM115
    paths, sys.argv = sys.argv[1:], sys.argv[1:] or [""]
    sys.stdout = printed = Printed(io.BytesIO())
    sys.addaudithook(Guard.hear)
    warnings.simplefilter("ignore")
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    functions = {}
    try:
        for path in paths:
            loader = Loader(path)
            module = loader.load()
            found = find(module, loader)
            functions = {function.name: function.call for function in found}
            if loader.is_first:
                Path(FOLDER, "listing.json").write_text(json.dumps(listing(module, found, loader)))
    except BaseException as error:
        where = f"line {error.lineno}: " if isinstance(error, SyntaxError) else ""
        replies.write(
            f"failed {text(f'''{where}{type(error).__name__}: {getattr(error, 'msg', error)}''')}\n"
        )
        return
    sys.stdout = printed
    replies.write("ready\n")
    for line in requests:
        verb, key, *words = line.split()
        Guard.is_on = verb != "call"
        try:
            reply = chain(line[6:]) if verb == "chain" else call(functions[unquote(key)], words, printed)
        except BaseException as error:
            reply = thrown(error)
        if len(reply) > LONGEST:
            reply = thrown(MemoryError("the result is too long to send"))
        replies.write(reply + "\n")


main()
