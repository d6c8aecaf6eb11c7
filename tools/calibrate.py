#!/usr/bin/env python3
"""Measures how often `harness compare` is wrong on this machine. Run nothing else meanwhile.

It makes runs of dozens of rows with the usual sampling. In every second run, three variants take
25% longer. Runs two apart are then the same code, and neighbours differ in those three.
"""

import argparse
import csv
import os
import subprocess
from pathlib import Path

ROWS = "--kernel triangles,pagerank,sssp --dataset social-14 --no-flame --plots none"


def measure(build: Path, folder: Path, slowdown: float) -> None:
    plugin = build / "examples" / "slowed.so"
    subprocess.run(
        [build / "harness", *ROWS.split(), "--plugin", plugin, "--out", folder],
        env={**os.environ, "WEDGE_SLOWDOWN": str(slowdown)},
        capture_output=True,
        check=True,
    )


def regressions(build: Path, old: Path, new: Path) -> set[str]:
    done = subprocess.run(
        [build / "harness", "compare", old, new], capture_output=True, text=True, check=False
    )
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return {line.split()[1] for line in done.stdout.splitlines() if "REGRESSION" in line}


def rows_of(folder: Path) -> list[dict[str, str]]:
    with open(folder / "results.csv") as file:
        return [row for row in csv.DictReader(file) if row["status"] == "ok"]


def show(what: str, outcomes: list[bool]) -> None:
    print(f"{what}: {sum(outcomes)} of {len(outcomes)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the runs; those already there are kept")
    parser.add_argument("--build", type=Path, default=Path(__file__).parent.parent / "build")
    parser.add_argument("--runs", type=int, default=22)
    given = parser.parse_args()
    runs = [given.folder / str(number) for number in range(given.runs)]
    for number, folder in enumerate(runs):
        if not folder.exists():
            measure(given.build, folder, 0.25 * (number % 2))

    alike = list(zip(runs, runs[2:], strict=False))
    print(f"rows in a run: {len(rows_of(runs[0]))}")
    show(
        "comparisons of the same code that failed",
        [
            bool(regressions(given.build, old, new))
            for pair in alike
            for old, new in (pair, pair[::-1])
        ],
    )
    found = [
        regressions(given.build, runs[number + number % 2], runs[number + 1 - number % 2])
        for number in range(given.runs - 1)
    ]
    for kernel in ("triangles", "pagerank", "sssp"):
        show(f"{kernel}/slowed caught", [f"{kernel}/slowed" in names for names in found])
    show(
        "intervals that held the median of the same code's next run",
        [
            float(old["seconds_low"]) <= float(new["seconds"]) <= float(old["seconds_high"])
            for first, second in alike
            for old, new in zip(rows_of(first), rows_of(second), strict=True)
        ],
    )


if __name__ == "__main__":
    main()
