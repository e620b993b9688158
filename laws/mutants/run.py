#!/usr/bin/env python3
"""Judges the mutants that cargo-mutants lists for `core` by the laws alone. See docs/evidence.md."""

from __future__ import annotations

import argparse
import json
import math
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from listing import Mutant, list_mutants, write
from switches import Source, at_run_time
from trials import Judge, run_law
from viability import viable

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "target" / "mutants"
LEAST_SHARE = 0.97


def shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)/(\d+)", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError(f"`{text}` is not I/N with I from 1 to N")
    return int(match[1]), int(match[2])


def copy_workspace(tree: Path, changed: dict[str, str]) -> None:
    command = [
        "git",
        "ls-files",
        "--cached",
        "--others",
        "--exclude-standard",
        "*.toml",
        "*.lock",
        "core",
        "laws",
    ]
    files = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    for file, text in {**{file: (ROOT / file).read_text() for file in files}, **changed}.items():
        write(tree / file, text)


def build(
    sources: dict[str, str], listed: list[Mutant], built: list[Mutant]
) -> tuple[Path, dict[Mutant, int]]:
    """The laws' test binary with all of `built` in it, and the switch of each."""
    texts, switches = {"core/src/switch.rs": (HERE / "switch.rs").read_text()}, {}
    for file, text in sources.items():
        source = Source(text, [mutant for mutant in listed if mutant.file == file])
        texts[file], found = source.switched([mutant for mutant in built if mutant.file == file])
        switches.update(found)
    texts["core/src/lib.rs"] = f"#![allow(warnings)]\n{(ROOT / 'core/src/lib.rs').read_text()}mod switch;\n"
    copy_workspace(WORK / "switched", at_run_time(texts))
    command = ["cargo", "build", "--package", "porism-laws", "--test", "laws"]
    output = subprocess.check_output(
        [*command, "--message-format=json-render-diagnostics"], cwd=WORK / "switched"
    )
    (binary,) = filter(None, (json.loads(line).get("executable") for line in output.splitlines()))
    return Path(binary), switches


def judge_all(binary: Path, switches: dict[Mutant, int], jobs: int, wanted: str, results: Path) -> None:
    listing = subprocess.check_output([str(binary), "--list"], text=True)
    laws = [law for law in re.findall(r"^(\S+): test$", listing, re.MULTILINE) if re.search(wanted, law)]
    with ThreadPoolExecutor(jobs) as pool, results.open("a", buffering=1) as file:
        judge = Judge(binary, dict(zip(laws, pool.map(lambda law: run_law(binary, law, 0, math.inf), laws))))
        print(f"{len(laws)} laws pass with no mutant", flush=True)
        trials = {pool.submit(judge.judge, mutant, switch): mutant for mutant, switch in switches.items()}
        for trial in as_completed(trials):
            mutant, (verdict, law) = trials[trial], trial.result()
            file.write(f"{mutant.name}\t{verdict}\t{law}\n")
            if verdict == "missed":
                print(f"missed {mutant.name}", flush=True)


def read_verdicts(results: Path) -> dict[str, str]:
    """The last verdict on each mutant."""
    rows = (line.split("\t") for line in results.read_text().splitlines())
    return {name: verdict for name, verdict, _ in rows}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "shard", nargs="?", type=shard, default=(1, 1), help="I/N: every Nth mutant from the Ith"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="how many mutants run at once")
    parser.add_argument(
        "--resume", action="store_true", help="skip what the last run caught or could not build"
    )
    parser.add_argument("--mutants", default="", metavar="REGEX", help="only those whose names match")
    parser.add_argument("--laws", default="", metavar="REGEX", help="only those whose ids match")
    arguments = parser.parse_args()
    if not shutil.which("cargo-mutants"):
        parser.error("cargo-mutants is missing: cargo install cargo-mutants --locked")
    index, count = arguments.shard
    results = WORK / f"{index}-of-{count}.tsv"
    if not (arguments.resume and results.exists()):
        write(results, "")
    known = read_verdicts(results)

    listed = list_mutants(ROOT)
    chosen = [mutant for mutant in listed if re.search(arguments.mutants, mutant.name)][index - 1 :: count]
    sources = {mutant.file: (ROOT / mutant.file).read_text() for mutant in listed}
    copy_workspace(WORK / "plain", {})
    new = [mutant for mutant in chosen if mutant.name not in known]
    built = set(viable(WORK / "plain", sources, new))
    with results.open("a") as file:
        file.writelines(
            f"{mutant.name}\t{'untried' if mutant in built else 'unviable'}\t\n" for mutant in new
        )
    known = read_verdicts(results)
    binary, switches = build(sources, listed, [m for m in chosen if known[m.name] != "unviable"])
    pending = {m: switch for m, switch in switches.items() if known[m.name] in ("untried", "missed")}
    print(f"{len(pending)} of {len(chosen)} mutants to judge", flush=True)
    judge_all(binary, pending, arguments.jobs, arguments.laws, results)

    known = read_verdicts(results)
    tally = Counter(known[mutant.name] for mutant in chosen)
    share = 1 - tally["missed"] / max(1, len(chosen) - tally["unviable"])
    print(", ".join(f"{tally[verdict]} {verdict}" for verdict in ("caught", "timeout", "missed", "unviable")))
    print(f"{share:.1%} of those that build are caught or time out; each verdict is in {results}")
    return int(share < LEAST_SHARE)


if __name__ == "__main__":
    sys.exit(main())
