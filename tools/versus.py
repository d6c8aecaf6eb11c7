#!/usr/bin/env python3
"""Measures `auto` beside its peers over a suite, and prints the tables of docs/performance.md.

The variables of docs/measuring.md locate the peers; a job without any is left blank. Run nothing
else meanwhile.
"""

import argparse
import csv
import json
import os
import re
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

ROOT = Path(__file__).resolve().parent.parent

Row = dict[str, str]


@dataclass(frozen=True)
class Job:
    title: str
    run: str  # a key of RUNS
    peers: str  # a pattern for the rows of which the quickest counts
    ours: str = "auto"
    column: str = "seconds"


RUNS = {
    "rounds": "pagerank/auto --input g.el --sinks drop --peer gap",
    "floats": "pagerank/auto --input g.el --sinks drop --precision single --peer gpop",
    "tolerance": "pagerank/auto --input g.el --sinks drop --tolerance 1e-6 --peer gap",
    "paths": "sssp/auto --input g.wel --peer ./deltas.toml",
    "triangles": "triangles/auto --input g.el --peer gap,gktc,rapids,whole-process",
    "louvain": "louvain/auto --input g.el --peer gve",
}

JOBS = [
    Job("PageRank, 20 rounds; GAP `pr_spmv`", "rounds", "gap"),
    Job("the same in floats, kernel alone; GPOP", "floats", "gpop", column="kernel_seconds"),
    Job("PageRank to 1e-6; GAP `pr`", "tolerance", "gap-gauss-seidel"),
    Job("shortest paths; GAP or Wasp at its best delta", "paths", "(gap|wasp)-[0-9]+"),
    Job("triangles; the best of gktc, Rapids and GAP", "triangles", "gap|gktc|rapids"),
    Job("text file to triangles; GAP `tc -sf`", "triangles", "gap-process", ours="wedge-process"),
    Job("Louvain; GVE", "louvain", "gve-louvain"),
]

# From Matrix Market: GAP reads only ids from 0, and stops at a comment.
TO_EDGES = """
BEGIN { srand(1) }
NR > 2 { print $1 - 1, $2 - 1 > "g.el"; print $1 - 1, $2 - 1, 1 + int(255 * rand()) > "g.wel" }
"""


def call(folder: Path, *words: str | Path) -> str:
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def write_deltas(folder: Path, degree: float) -> None:
    """Each peer at deltas around the mean weight over the degree."""
    deltas = {max(1, round(factor * 128 / degree)) for factor in (0.1, 0.4, 1.6, 6.4, 25.6)}
    lines = ["format = 1"]
    for peer in ("gap", "wasp"):
        programs = tomllib.loads((ROOT / "peers" / f"{peer}.toml").read_text())["program"]
        program = next(one for one in programs if one["kernel"] == "sssp")
        for delta in sorted(deltas):
            lines.append("[[program]]")
            for key, value in {**program, "name": f"{peer}-{delta}"}.items():
                lines.append(f"{key} = {json.dumps(value).replace('{delta:1}', str(delta))}")
    (folder / "deltas.toml").write_text("\n".join(lines) + "\n")


def write_inputs(harness: Path, name: str, folder: Path) -> None:
    if made := re.fullmatch(r"([a-z]+)-([0-9]+)", name):
        source = "g.txt"
        call(folder, harness, "generate", made[1], "--scale", made[2], "--output", source)
    else:
        source = call(folder, harness, "fetch", name).strip()
    call(folder, harness, "convert", source, "g.mtx", "--directed", "--unweighted")
    call(folder, "awk", TO_EDGES, "g.mtx")
    with open(folder / "g.mtx") as file:
        file.readline()
        vertices, _, arcs = map(int, file.readline().split())
    write_deltas(folder, arcs / vertices)


def measure(harness: Path, name: str, folder: Path, options: list[str]) -> None:
    missing = [run for run in RUNS if not (folder / run).exists()]
    if not missing:
        return
    folder.mkdir(parents=True, exist_ok=True)
    write_inputs(harness, name, folder)
    for run in missing:
        # Wasp takes minutes at a delta that is far too large, and no other row is to be cut short.
        timeout = "20" if run == "paths" else "600"
        subprocess.run(
            [
                harness,
                "--variant",
                *RUNS[run].split(),
                *options,
                "--timeout",
                timeout,
                "--out",
                run,
            ],
            cwd=folder,
            env={**os.environ, "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"},
            stdout=subprocess.DEVNULL,
            check=False,
        )
    for path in folder.glob("g.*"):
        path.unlink()


def contest(job: Job, folder: Path) -> tuple[Row, Row] | None:
    """Our row and the quickest peer's."""
    with open(folder / job.run / "results.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["status"] == "ok"]
    ours = [row for row in rows if row["variant"] == job.ours]
    theirs = [row for row in rows if re.fullmatch(job.peers, row["variant"])]
    if not ours or not theirs:
        return None
    return ours[0], min(theirs, key=lambda row: float(row["seconds"]))


def show(headings: list[str], rows: list[list[str]]) -> None:
    print("| " + " | ".join(headings) + " |")
    print("|---|" + "--:|" * (len(headings) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |")
    print()


def report(folders: list[Path]) -> None:
    ratios, times, qualities = [], [], []
    for job in JOBS:
        pairs = [pair for folder in folders if (pair := contest(job, folder))]
        if len(pairs) < len(folders):
            ratios.append([job.title] + [""] * (len(folders) + 2))
            continue
        each = [float(theirs["seconds"]) / float(ours[job.column]) for ours, theirs in pairs]
        ratios.append([job.title, *(f"{x:.2f}" for x in [geometric_mean(each), min(each), *each])])
        milliseconds = [1000 * float(ours[job.column]) for ours, _ in pairs]
        times.append([job.title.split(";")[0], *(f"{x:,.{int(x < 100)}f}" for x in milliseconds)])
        if job.run == "louvain":
            qualities = [
                [rows[0]["variant"], *(f"{float(row['modularity']):.4f}" for row in rows)]
                for rows in zip(*pairs, strict=True)
            ]
    names = [folder.name for folder in folders]
    show(["job and peer", "mean", "worst", *names], ratios)
    show(["Wedge, in ms", *names], times)
    show(["modularity", *names], qualities)


def main() -> None:
    suites = tomllib.loads((ROOT / "datasets.toml").read_text())["suite"]
    graphs = {suite["name"]: suite["datasets"] for suite in suites}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the runs; those already there are kept")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--suite", choices=graphs, default="standard")
    parser.add_argument("--threads", default="2")
    parser.add_argument("--repeat", default="5")
    given = parser.parse_args()
    options = f"--threads {given.threads} --repeat {given.repeat} --no-flame"
    options += " --plots none --counters none"
    for name in graphs[given.suite]:
        measure(given.build.resolve() / "harness", name, given.folder / name, options.split())
    report([given.folder / name for name in graphs[given.suite]])


if __name__ == "__main__":
    main()
