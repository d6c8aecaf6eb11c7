"""One small graph in files of many kinds, for the variants that read a file by parts."""

import gzip
from pathlib import Path

from program import harness, write


def table(name=str):
    arcs = [(v * v % 401, (7 * v + 1) % 397, v % 9) for v in range(3000)]
    arcs += [(b, a, weight) for a, b, weight in arcs[::2]]
    return "".join(f"{name(a)} {name(b)} {weight}\n" for a, b, weight in arcs)


def converted(name):
    harness("convert", write("plain.txt", table()), name, "--unweighted" * name.endswith("graph"))
    return name


def graphalytics():
    write("g.v", "".join(f"{v}\n" for v in range(500)))
    return write("g.e", table())


def parts():
    harness("partition", write("plain.txt", table()), "--parts 2 --partitioner hash --out parts")
    return "parts"


FILES = {
    "dense": lambda: write("g.txt", "# a comment\n" + table()),
    "sparse": lambda: write("g.txt", table(lambda v: v * (2**55 + 1))),
    "names": lambda: write("g.txt", "from to weight\n" + table(lambda v: f"né-{v}" if v else "0")),
    "late long id": lambda: write("g.txt", table() * 9 + f"0 {10**21} 1\n"),
    "gzip": lambda: write("g.gz", gzip.compress(table().encode())),
    "utf-16": lambda: write("g.txt", table().encode("utf-16")),
    "graphalytics": graphalytics,
    "parts": parts,
    "mtx": lambda: converted("g.mtx"),
    "metis": lambda: converted("g.graph"),
    "bin": lambda: converted("g.bin"),
    "packed bin": lambda: write("g.bin.gz", gzip.compress(Path(converted("g.bin")).read_bytes())),
    "wsg": lambda: converted("g.wsg"),
    "wg": lambda: converted("g.wg"),
}


def counts(found):
    """What every variant must agree on, from the output of --json."""
    return found["vertices"], found["edges"], found["answer"]
