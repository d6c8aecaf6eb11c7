"""PageRank, shortest paths and components against Graphalytics' files and igraph."""

import subprocess

import pytest
from oracle import graph_of
from program import BUILD
from ranks import mpirun
from scores import WAYS, assert_close, every_way, scores

SNAP = ["cit-HepPh", "email-Eu-core", "twitter_combined.rebuilt", "facebook_combined"]
SNAP += ["wiki-Vote", "ca-HepPh", "ca-GrQc", "p2p-Gnutella31"]
FILES = [f"{name}.txt.gz" for name in SNAP] + ["rome99.gr"]


def published(path):
    return {name: float(value) for name, value in map(str.split, path.read_text().splitlines())}


def direction(name):
    return "--undirected" * ("undir" in name)


@every_way
def test_graphalytics(way, data):
    for name in ["example-directed", "example-undirected"]:
        found = scores(way, "pagerank", data(f"{name}.e"), direction(name), "--iterations 2")
        assert_close(found, published(data(f"{name}-PR")), 1e-4)
    for name in ["example-directed", "example-undirected", "sssp-dir", "sssp-undir"]:
        source = f"--source {2 if name == 'example-undirected' else 1}"
        found = scores(way, "sssp", data(f"{name}.e"), direction(name), source)
        assert_close(found, published(data(f"{name}-SSSP")), 1e-4)


@pytest.mark.parametrize("ranks", [0, 1, 3, 4])
@pytest.mark.parametrize("name", ["example-directed", "example-undirected"])
def test_the_components_example(name, ranks, data):
    words = [BUILD / "examples" / "components", data(f"{name}.e")]
    words = [*mpirun(ranks), *words, "--mpi"] if ranks else words
    printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    assert printed.split() == data(f"{name}-WCC").read_text().split()


def by_igraph(path):
    graph = graph_of(path, directed=True, combine="min")
    names = graph.vs["name"]
    source = max(zip(graph.outdegree(), names, strict=True))[1]
    distances = graph.distances(source, weights="weight")[0]
    return (
        source,
        dict(zip(names, graph.pagerank(), strict=True)),
        dict(zip(names, distances, strict=True)),
    )


@pytest.mark.parametrize("name", FILES)
def test_igraph_agrees_with_every_way(name, data):
    source, ranks, distances = by_igraph(data(name))
    # Every variant meets every file, and the numbers of threads or ranks take turns.
    for way in WAYS[FILES.index(name) % 3 :: 3]:
        assert_close(scores(way, "pagerank", data(name)), ranks, 1e-6)
        assert scores(way, "sssp", data(name), "--source", source) == distances
