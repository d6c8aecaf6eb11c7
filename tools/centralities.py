#!/usr/bin/env python3
"""Times betweenness and closeness from all sources beside igraph and NetworKit, and compares the
communities that are found from given labels with leidenalg's.

Run it with a Python that has those three, SciPy and wedge. The graphs are taken as undirected,
with whole weights from 1 to 255 for the jobs that have weights. Every side has built its graph.
"""

import argparse
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import igraph
import leidenalg
import networkit
import numpy as np
import scipy.sparse
import wedge

THREADS = 2
Job = Callable[[], Any]


def read_edges(path: Path) -> tuple[int, Any]:
    matrix = wedge.read(path, unweighted=True).to_scipy()
    upper = scipy.sparse.triu(matrix + matrix.T, 1, format="csr").tocoo()
    return matrix.shape[0], np.column_stack([upper.row, upper.col])


def jobs_on(path: Path) -> dict[str, tuple[Job, Job, Job]]:
    """Those of Wedge, igraph and NetworKit. Each gives its scores, on a scale of its own."""
    count, pairs = read_edges(path)
    weights = np.random.default_rng(1).integers(1, 256, len(pairs)).astype(float)
    ours = wedge.Graph(pairs, vertices=count, directed=False, weights=weights)
    theirs, listed = igraph.Graph(count, pairs.tolist()), weights.tolist()
    plain, weighted = networkit.Graph(count), networkit.Graph(count, weighted=True)
    for graph in (plain, weighted):
        for (tail, head), weight in zip(pairs.tolist(), listed, strict=True):
            graph.addEdge(tail, head, weight)
        graph.indexEdges()
    kit, wide = networkit.centrality, networkit.centrality.ClosenessVariant.GENERALIZED
    # igraph's closeness is within each component.
    labels = np.array(theirs.components().membership)
    share = (np.bincount(labels)[labels] - 1) / (count - 1)
    return {
        "betweenness by weights": (
            lambda: wedge.betweenness(ours, weighted=True, threads=THREADS).values,
            lambda: theirs.betweenness(weights=listed),
            lambda: kit.Betweenness(weighted).run().scores(),
        ),
        "for each edge": (
            lambda: wedge.betweenness(ours, per_edge=True, threads=THREADS).values,
            theirs.edge_betweenness,
            lambda: kit.Betweenness(plain, computeEdgeCentrality=True).run().edgeScores(),
        ),
        "for each edge, by weights": (
            lambda: wedge.betweenness(ours, per_edge=True, weighted=True, threads=THREADS).values,
            lambda: theirs.edge_betweenness(weights=listed),
            lambda: kit.Betweenness(weighted, computeEdgeCentrality=True).run().edgeScores(),
        ),
        "closeness": (
            lambda: wedge.closeness(ours, threads=THREADS).values,
            lambda: np.nan_to_num(theirs.closeness()) * share,
            lambda: kit.Closeness(plain, True, wide).run().scores(),
        ),
        "harmonic": (
            lambda: wedge.closeness(ours, harmonic=True, threads=THREADS).values,
            theirs.harmonic_centrality,
            lambda: kit.HarmonicCloseness(plain).run().scores(),
        ),
    }


def timed(job: Job) -> tuple[float, float, Any]:
    """The seconds, the busy CPUs, and the scores in order and scaled to a sum of 1."""
    start, used = time.perf_counter(), time.process_time()
    scores = np.array(job())
    seconds = time.perf_counter() - start
    return seconds, (time.process_time() - used) / seconds, np.sort(scores) / scores.sum()


def compare_times(path: Path, repeat: int) -> None:
    for name, jobs in jobs_on(path).items():
        jobs[0]()  # builds the rows
        sides = list(zip(*([timed(job) for job in jobs] for _ in range(repeat)), strict=True))
        for side in sides[1:]:
            np.testing.assert_allclose(side[0][2], sides[0][0][2], rtol=1e-6, atol=1e-15)
        times = [median(turn[0] for turn in side) for side in sides]
        cells = [f"{t:.3f} s on {side[0][1]:.1f}" for t, side in zip(times, sides, strict=True)]
        ratio = min(times[1:]) / times[0]
        print(f"| {path.stem} | {name} | {' | '.join(cells)} | {ratio:.1f} |", flush=True)


def compare_communities(path: Path, repeat: int) -> None:
    count, pairs = read_edges(path)
    ours = wedge.Graph(pairs, vertices=count, directed=False)
    theirs = igraph.Graph(count, pairs.tolist())
    draw = np.random.default_rng(1)
    good = wedge.louvain(ours, variant="pruned").labels
    starts = {
        "a fifth shuffled": np.where(draw.random(count) < 0.2, draw.permutation(good), good),
        "too fine": wedge.louvain(ours, variant="pruned", resolution=20).labels,
        "random": draw.integers(0, 16, count),
    }
    for name, labels in starts.items():
        found: list[list[Any]] = [
            [
                wedge.louvain(ours, initial=labels, seed=seed, threads=THREADS).labels,
                wedge.leiden(ours, initial=labels, seed=seed, threads=THREADS).labels,
                leidenalg.find_partition(
                    theirs, leidenalg.ModularityVertexPartition, labels.tolist(), seed=seed
                ).membership,
            ]
            for seed in range(repeat)
        ]
        means = np.mean([[theirs.modularity(list(one)) for one in turn] for turn in found], axis=0)
        print(f"| {path.stem} | {name} | {' | '.join(f'{q:.4f}' for q in means)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["times", "communities"])
    parser.add_argument("graphs", type=Path, nargs="+")
    parser.add_argument("--repeat", type=int, default=3)
    given = parser.parse_args()
    warnings.simplefilter("ignore")
    networkit.setNumberOfThreads(THREADS)
    if given.what == "times":
        print("| graph | job | Wedge | igraph | NetworKit | ratio |\n|---|---|--:|--:|--:|--:|")
    else:
        print("| graph | labels | Louvain | Leiden | leidenalg |\n|---|---|--:|--:|--:|")
    for path in given.graphs:
        (compare_times if given.what == "times" else compare_communities)(path, given.repeat)


if __name__ == "__main__":
    main()
