#!/usr/bin/env python3
"""Measures `auto` beside its peers over a suite, and prints the tables of docs/performance.md.

The variables of docs/measuring.md locate the peers; a job without any is left out. Run nothing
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
from statistics import geometric_mean, mean

ROOT = Path(__file__).resolve().parent.parent

GENERATED = re.compile(r"([a-z]+)-([0-9]+)")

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
    "bfs": "bfs/auto --input g.el --sources 4 --peer gap",
    "components": "components/auto --input g.el --peer gap",
    "betweenness": "betweenness/auto --input g.el --peer gap",
    "kcore": "kcore/auto --input g.el --peer toggle-tree",
    "ktruss": "ktruss/auto --input g.el --peer ktruss",
    "cdlp": "cdlp/auto --input g.el --undirected --peer networkit",
    "lcc": "lcc/auto --input g.el --undirected --peer networkit",
}

# The peer takes minutes for each sample of a generated graph.
ONLY_REAL = ["ktruss"]

JOBS = [
    Job("PageRank, 20 rounds; GAP `pr_spmv`", "rounds", "gap"),
    Job("the same in floats, kernel alone; GPOP", "floats", "gpop", column="kernel_seconds"),
    Job("PageRank to 1e-6; GAP `pr`", "tolerance", "gap-gauss-seidel"),
    Job("shortest paths; GAP or Wasp at its best delta", "paths", "(gap|wasp)-[0-9]+"),
    Job("triangles; the best of gktc, Rapids and GAP", "triangles", "gap|gktc|rapids"),
    Job("text file to triangles; GAP `tc -sf`", "triangles", "gap-process", ours="wedge-process"),
    Job("Louvain; GVE", "louvain", "gve-louvain"),
    Job("breadth-first search; GAP `bfs`", "bfs", "gap"),
    Job("weak components; GAP `cc`", "components", "gap"),
    Job("betweenness, 4 sources; GAP `bc`", "betweenness", "gap"),
    Job("cores; toggle-tree", "kcore", "toggle-tree"),
    Job("trusses; K-Truss", "ktruss", "k-truss"),
    Job("label propagation, 10 rounds; NetworKit", "cdlp", "networkit"),
    Job("clustering coefficients; NetworKit", "lcc", "networkit"),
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
    if made := GENERATED.fullmatch(name):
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
    runs = [run for run in RUNS if run not in ONLY_REAL or not GENERATED.fullmatch(name)]
    missing = [run for run in runs if not (folder / run).exists()]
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


def mean_row(rows: list[Row]) -> Row:
    """One variant's rows, from each of several sources, as one."""
    return {**rows[0], "seconds": str(mean(float(row["seconds"]) for row in rows))}


def contest(job: Job, folder: Path) -> tuple[Row, Row] | None:
    """Our row and the quickest peer's."""
    path = folder / job.run / "results.csv"
    if not path.exists():
        return None
    by_variant: dict[str, list[Row]] = {}
    with open(path) as file:
        for row in csv.DictReader(file):
            by_variant.setdefault(row["variant"], []).append(row)
    whole = [rows for rows in by_variant.values() if all(row["status"] == "ok" for row in rows)]
    ours = [mean_row(rows) for rows in whole if rows[0]["variant"] == job.ours]
    theirs = [mean_row(rows) for rows in whole if re.fullmatch(job.peers, rows[0]["variant"])]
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
        pairs = [contest(job, folder) for folder in folders]
        each = [pair and float(pair[1]["seconds"]) / float(pair[0][job.column]) for pair in pairs]
        known = [ratio for ratio in each if ratio]
        if not known:
            continue
        figures = [geometric_mean(known), min(known), *each]
        ratios.append([job.title, *(f"{x:.2f}" if x else "" for x in figures)])
        taken = [pair and 1000 * float(pair[0][job.column]) for pair in pairs]
        cells = [f"{x:,.{int(x < 100)}f}" if x else "" for x in taken]
        times.append([job.title.split(";")[0], *cells])
        for side, name in enumerate([job.ours, job.peers] if job.run == "louvain" else []):
            cells = [f"{float(pair[side]['modularity']):.4f}" if pair else "" for pair in pairs]
            qualities.append([name, *cells])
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
