#!/usr/bin/env python3
"""Times the Python package, conversion included, beside the C library, NetworkX and scanpy.

Run it with a Python that has wedge, networkx, scanpy and igraph; for tables, Polars and DuckDB too.
"""

import argparse
import ctypes
import gc
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import networkx
import numpy as np
import wedge

THREADS = 2


def seconds(job: Callable[[], object]) -> float:
    gc.collect()
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def in_turns(repeat: int, *jobs: Callable[[], float]) -> list[float]:
    turns = [[job() for job in jobs] for _ in range(repeat)]
    return [median(times) for times in zip(*turns, strict=True)]


def read_matrix(path: Path) -> Any:
    """The undirected graph, as SciPy's users hold it: symmetric, with doubles of 1."""
    matrix = wedge.read(path, unweighted=True, threads=THREADS).to_scipy()
    return (matrix + matrix.T).astype(bool).astype(float)


def beside_c(given: argparse.Namespace) -> None:
    timer = ctypes.CDLL(str(given.build / "tools" / "time_csr.so")).time_csr
    timer.restype = ctypes.c_double
    print("| graph | kernel | C | Python | ratio |\n|---|---|--:|--:|--:|")
    for path in given.graphs:
        matrix = read_matrix(path)
        offsets, heads = matrix.indptr.astype(np.uint64), matrix.indices.astype(np.uint32)
        for kernel in ["triangles", "louvain", "pagerank", "components"]:
            rows = matrix.shape[0], offsets.ctypes, heads.ctypes
            in_c, in_python = in_turns(
                given.repeat,
                partial(timer, kernel.encode(), THREADS, *rows),
                partial(seconds, partial(getattr(wedge, kernel), matrix, threads=THREADS)),
            )
            cells = f"{in_c:.3f} s | {in_python:.3f} s | {in_python / in_c:.2f}"
            print(f"| {path.stem} | {kernel} | {cells} |", flush=True)


def beside_networkx(given: argparse.Namespace) -> None:
    print("| graph | function | NetworkX | first call | cached |\n|---|---|--:|--:|--:|")
    for path in given.graphs:
        graph = networkx.read_edgelist(path, nodetype=int)
        for function in [networkx.triangles, networkx.community.louvain_communities]:
            ours = partial(seconds, partial(function, graph, backend="wedge"))

            def uncached(graph: Any = graph, ours: Callable[[], float] = ours) -> float:
                graph.__networkx_cache__.clear()
                return ours()

            theirs = partial(seconds, partial(function, graph, backend="networkx"))
            own, first, cached = in_turns(given.repeat, theirs, uncached, ours)
            ratios = " | ".join(f"{one:.3f} s, {own / one:.0f}×" for one in (first, cached))
            print(f"| {path.stem} | `{function.__name__}` | {own:.1f} s | {ratios} |", flush=True)


def make_cells(count: int, spread: float) -> Any:
    """Thirty types of unequal size in ten dimensions. They blur as `spread` falls."""
    import anndata
    import scanpy

    random = np.random.default_rng(1)
    centres = random.normal(0, spread, (30, 10))
    types = random.choice(30, count, p=random.dirichlet(np.ones(30)))
    cells = anndata.AnnData((centres[types] + random.normal(0, 1, (count, 10))).astype("f"))
    scanpy.pp.neighbors(cells, use_rep="X", transformer="sklearn")
    return cells


def modularity(matrix: Any, labels: Any) -> float:
    entries = matrix.tocoo().astype(float)
    inside = entries.data[labels[entries.row] == labels[entries.col]].sum()
    volumes = np.bincount(labels[entries.row], entries.data) / entries.data.sum()
    return float(inside / entries.data.sum() - (volumes**2).sum())


def beside_scanpy(given: argparse.Namespace) -> None:
    import scanpy

    print("| spread | `n_iterations` | scanpy | Wedge | ratio | modularity: scanpy, Wedge |")
    print("|--:|--:|--:|--:|--:|--:|")
    for spread in [3, 1, 0]:
        cells = make_cells(given.cells, spread)
        for rounds in [2, -1]:
            theirs = partial(scanpy.tl.leiden, cells, flavor="igraph", key_added="theirs")
            ours = partial(wedge.scanpy.leiden, cells, threads=THREADS, key_added="ours")
            jobs = [partial(seconds, partial(job, n_iterations=rounds)) for job in (theirs, ours)]
            own, fast = in_turns(given.repeat, *jobs)
            found = ", ".join(
                f"{modularity(cells.obsp['connectivities'], cells.obs[key].cat.codes.array):.4f}"
                for key in ["theirs", "ours"]
            )
            times = f"{own:.1f} s | {fast:.2f} s | {own / fast:.1f}×"
            print(f"| {spread} | {rounds} | {times} | {found} |", flush=True)


def load_tables(given: argparse.Namespace) -> None:
    import duckdb
    import polars

    print("| accounts | table | strings | categories |\n|--:|---|--:|--:|")
    for count in [20_000, 200_000]:
        names = polars.Series([f"account-{i:08}" for i in range(count)])
        ends = np.random.default_rng(1).integers(0, count, (2, 2_000_000))
        strings = polars.DataFrame({"source": names[ends[0]], "target": names[ends[1]]})
        kinds = [strings, strings.cast(polars.Enum(names))]
        tables = {
            "pandas": [kinds[0].to_pandas(), kinds[0].to_pandas().astype("category")],
            "Polars": kinds,
            "Arrow": [kind.to_arrow() for kind in kinds],
            "DuckDB": [duckdb.from_arrow(strings.to_arrow())],
        }
        for name, both in tables.items():
            jobs = [partial(seconds, partial(wedge.Graph, table)) for table in both]
            cells = " | ".join(f"{taken:.3f} s" for taken in in_turns(given.repeat, *jobs))
            print(f"| {count:,} | {name} | {cells} |", flush=True)


def main() -> None:
    peers = {
        "c": beside_c,
        "networkx": beside_networkx,
        "scanpy": beside_scanpy,
        "tables": load_tables,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=peers)
    parser.add_argument("graphs", type=Path, nargs="*", help="edge lists, for c and networkx")
    parser.add_argument("--build", type=Path, default=Path(__file__).resolve().parents[1] / "build")
    parser.add_argument("--cells", type=int, default=100_000)
    parser.add_argument("--repeat", type=int, default=3)
    given = parser.parse_args()
    warnings.simplefilter("ignore")
    peers[given.peer](given)


if __name__ == "__main__":
    main()
