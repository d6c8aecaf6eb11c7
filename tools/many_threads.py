#!/usr/bin/env python3
"""Prints the peak memory and the processor time of whole commands, at 2 threads and at many.

Idle threads sleep, so the machine need not have that many CPUs.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

JOBS = [
    "triangles",
    "louvain",
    "louvain --variant leiden",
    "louvain --variant leiden-deterministic",
    "pagerank --iterations 20",
    "pagerank --iterations 20 --variant pregel",
    "pagerank --iterations 20 --variant pregel-combiner",
    "pagerank --iterations 20 --variant pregel-pull",
    "sssp --source 1",
    "sssp --source 1 --variant pregel-combiner",
    "bfs --source 1",
    "components",
    "cdlp",
    "lcc",
    "betweenness --samples 4",
    "kcore",
    "ktruss",
]


def measure(words: list[str]) -> tuple[float, float]:
    """Megabytes and seconds."""
    env = {**os.environ, "OMP_WAIT_POLICY": "passive"}
    quiet = subprocess.DEVNULL
    with subprocess.Popen(words, env=env, stdout=quiet, stderr=quiet) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(words)} failed")
    return usage.ru_maxrss * 1024 / 1e6, usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path(__file__).resolve().parents[1] / "build")
    parser.add_argument("--scale", default="20", help="of the social graph")
    parser.add_argument("--threads", default="256")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--only", default="", help="the jobs that contain this text")
    given = parser.parse_args()
    harness = str(given.build / "harness")
    print(
        f"| job | MB at 2 | at {given.threads} | ratio | CPU s at 2 | at {given.threads} | ratio |"
    )
    print("|---|" + "--:|" * 6)
    with tempfile.NamedTemporaryFile(suffix=".txt") as graph:
        generate = [harness, "generate", "social", "--scale", given.scale, "--output", graph.name]
        subprocess.run(generate, check=True)
        for job in (job for job in JOBS if given.only in job):
            words = [harness, *job.split(), graph.name, "--threads"]
            turns = [
                (*measure([*words, "2"]), *measure([*words, given.threads]))
                for _ in range(given.repeat)
            ]
            memory, time, most_memory, most_time = map(median, zip(*turns, strict=True))
            cells = [f"{memory:.0f}", f"{most_memory:.0f}", f"{most_memory / memory:.2f}"]
            cells += [f"{time:.1f}", f"{most_time:.1f}", f"{most_time / time:.2f}"]
            print(f"| `{job}` | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
