"""Runs one kernel of a Python graph library on a Matrix Market file that Wedge wrote.

Prints the answer and the kernel's time, and writes communities as one label a line.
"""

import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Job:
    vertices: int
    edges: list[tuple[int, int, float]]
    weighted: bool
    threads: int
    seed: int
    resolution: float


# The seconds, the answer, and each vertex's community if the kernel finds them.
Outcome = tuple[float, float, Sequence[int]]


def networkx(kernel: str, job: Job) -> Outcome:
    import networkx as nx

    graph = nx.empty_graph(job.vertices)
    graph.add_weighted_edges_from(job.edges)
    start = time.perf_counter()
    if kernel == "triangles":
        count = sum(nx.triangles(graph).values()) // 3
        return time.perf_counter() - start, count, []
    groups = nx.community.louvain_communities(graph, resolution=job.resolution, seed=job.seed)
    seconds = time.perf_counter() - start
    labels = {v: label for label, group in enumerate(groups) for v in group}
    modularity = nx.community.modularity(graph, groups, resolution=job.resolution)
    return seconds, modularity, [labels[v] for v in range(job.vertices)]


def networkit(kernel: str, job: Job) -> Outcome:
    import networkit as nk

    nk.setNumberOfThreads(job.threads)
    nk.setSeed(job.seed, False)
    graph = nk.Graph(job.vertices, weighted=job.weighted)
    for edge in job.edges:
        if kernel != "triangles" or edge[0] != edge[1]:
            graph.addEdge(*edge)
    start = time.perf_counter()
    if kernel == "triangles":
        graph.indexEdges()
        scores = nk.sparsification.TriangleEdgeScore(graph).run()
        return time.perf_counter() - start, sum(scores.scores()) // 3, []
    partition = nk.community.PLM(graph, gamma=job.resolution).run().getPartition()
    seconds = time.perf_counter() - start
    partition.compact()
    return seconds, nk.community.Modularity().getQuality(partition, graph), partition.getVector()


def leidenalg(_: str, job: Job) -> Outcome:
    import igraph
    import leidenalg as la

    graph = igraph.Graph(job.vertices, [edge[:2] for edge in job.edges])
    weights = [edge[2] for edge in job.edges] if job.weighted else None
    start = time.perf_counter()
    found = la.find_partition(
        graph,
        la.RBConfigurationVertexPartition,
        weights=weights,
        n_iterations=-1,
        seed=job.seed,
        resolution_parameter=job.resolution,
    )
    seconds = time.perf_counter() - start
    return seconds, graph.modularity(found.membership, weights), found.membership


def main() -> None:
    library, kernel, source, output, threads, seed, resolution = sys.argv[1:]
    with open(source) as file:
        weighted = "pattern" not in next(file)
        vertices = int(next(file).split()[0])
        edges = [
            (int(row[0]) - 1, int(row[1]) - 1, float(row[2]) if weighted else 1.0)
            for row in map(str.split, file)
        ]
    libraries: dict[str, Callable[[str, Job], Outcome]] = {
        "networkx": networkx,
        "networkit": networkit,
        "leidenalg": leidenalg,
    }
    job = Job(vertices, edges, weighted, int(threads), int(seed), float(resolution))
    seconds, answer, labels = libraries[library](kernel, job)
    Path(output).write_text("".join(f"{label}\n" for label in labels))
    print(f"answer: {answer}\nseconds: {seconds}")


if __name__ == "__main__":
    main()
