"""Louvain's objectives and efforts."""

import random
from collections import Counter

import pytest
from oracle import graph_of, igraph
from program import answer, columns, harness, refusal


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    harness("generate social --scale 10 --output g.txt")


def cpm_of(graph, labels, resolution):
    """Twice the edges inside communities, less the resolution for each ordered pair there."""
    inside = sum(labels[a] == labels[b] for a, b in graph.get_edgelist())
    return 2 * inside - resolution * sum(size * (size - 1) for size in Counter(labels).values())


@pytest.mark.parametrize("variant", ["dense", "auto", "leiden", "leiden-deterministic"])
def test_cpm_is_reported_right_and_is_as_high_as_igraphs(variant, tmp_path):
    graph = graph_of(tmp_path / "g.txt")
    found = answer(
        "louvain g.txt --objective cpm --resolution 0.05 --verify --output out --variant", variant
    )
    ours = dict(columns("out"))
    labels = [int(ours[name]) for name in graph.vs["name"]]
    assert found["cpm"] == pytest.approx(cpm_of(graph, labels, 0.05))
    assert found["modularity"] == pytest.approx(igraph.GraphBase.modularity(graph, labels))
    random.seed(1)
    theirs = graph.community_leiden("CPM", None, 0.05).membership
    assert found["cpm"] > (0.98 if "leiden" in variant else 0.95) * cpm_of(graph, theirs, 0.05)


def test_girvan_newman_declines_cpm():
    assert "take --objective" in refusal("louvain g.txt --objective cpm --variant girvan-newman")


@pytest.mark.parametrize("threads", [1, 2])
def test_the_most_effort_gains_and_leaves_communities_connected(threads):
    words = f"louvain g.txt --variant leiden-deterministic --verify --threads {threads}"
    most = answer(words, "--effort max --seconds 0.5")
    assert most["modularity"] > answer(words)["modularity"]
    assert most["disconnected"] == 0
