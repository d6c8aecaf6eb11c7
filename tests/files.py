"""One small graph in files of many kinds, for the variants that read a file by parts."""

import gzip
from pathlib import Path

from program import harness, write


def table(name=str):
    arcs = [(v * v % 401, (7 * v + 1) % 397, v % 9) for v in range(3000)]
    arcs += [(b, a, weight) for a, b, weight in arcs[::2]]
    return "".join(f"{name(a)} {name(b)} {weight}\n" for a, b, weight in arcs)


def name_of(v):
    return f"né-{v}" if v else "0"


def converted(name, ids=str):
    plain = write("plain.txt", table(ids))
    harness("convert", plain, name, "--header no", "--unweighted" * name.endswith("graph"))
    return name


def packed(name):
    return write(f"{name}.gz", gzip.compress(Path(converted(name)).read_bytes()))


def declared_wg():
    harness("convert", graphalytics(), "g.wg")
    return "g.wg"


def graphalytics():
    write("g.v", "".join(f"{v}\n" for v in range(500)))
    return write("g.e", table())


def parts():
    harness("partition", write("plain.txt", table()), "--parts 2 --partitioner hash --out parts")
    return "parts"


FILES = {
    "dense": lambda: write("g.txt", "# a comment\n" + table()),
    "sparse": lambda: write("g.txt", table(lambda v: v * (2**55 + 1))),
    "names": lambda: write("g.txt", "from to weight\n" + table(name_of)),
    "late long id": lambda: write("g.txt", table() * 9 + f"0 {10**21} 1\n"),
    "gzip": lambda: write("g.gz", gzip.compress(table().encode())),
    "utf-16": lambda: write("g.txt", table().encode("utf-16")),
    "graphalytics": graphalytics,
    "parts": parts,
    "mtx": lambda: converted("g.mtx"),
    "metis": lambda: converted("g.graph"),
    "bin": lambda: converted("g.bin"),
    "packed bin": lambda: packed("g.bin"),
    "wsg": lambda: converted("g.wsg"),
    "packed wsg": lambda: packed("g.wsg"),
    "wg": declared_wg,
    "sparse wg": lambda: converted("g.wg", lambda v: v * (2**55 + 1)),
    "named wg": lambda: converted("g.wg", name_of),
}


def counts(found):
    """What every variant must agree on, from the output of --json."""
    return found["vertices"], found["edges"], found["answer"]
