"""Communities of real graphs, judged by igraph."""

import random
import statistics

import pytest
from oracle import graph_of, igraph
from program import answer, columns, refusal, write


def membership(graph, path):
    labels = dict(line[:2] for line in columns(path))
    return [int(labels[name]) for name in graph.vs["name"]]


@pytest.mark.parametrize("name", ["email-Eu-core.txt.gz", "out.foodweb-baydry", "4.wel"])
@pytest.mark.parametrize("variant", ["dense", "auto", "leiden", "deterministic"])
def test_the_reported_modularity_is_igraphs(data, name, variant):
    graph = graph_of(data(name))
    found = answer("louvain", data(name), "--resolution 1.3 --output out --variant", variant)
    # Graph.modularity drops the resolution in igraph 0.10.2; the method beneath it does not.
    expected = igraph.GraphBase.modularity(graph, membership(graph, "out"), "weight", 1.3)
    assert found["modularity"] == pytest.approx(expected, abs=1e-12)


def test_the_planted_partition_is_recovered_as_well_as_by_igraph(data):
    path = data("simulated_blockmodel_graph_1000_nodes.tsv")
    truth = data("simulated_blockmodel_graph_1000_nodes_truePartition.tsv")
    graph = graph_of(path)
    planted = membership(graph, truth)
    random.seed(1)
    theirs = statistics.median(
        igraph.compare_communities(graph.community_multilevel("weight"), planted, "nmi")
        for _ in range(5)
    )
    for variant in ["pruned", "parallel", "leiden", "deterministic", "auto"]:
        found = answer("louvain", path, "--output out --truth", truth, "--variant", variant)
        assert found["nmi"] > theirs - 0.03
        for ours, method in [("nmi", "nmi"), ("ari", "adjusted_rand")]:
            expected = igraph.compare_communities(membership(graph, "out"), planted, method)
            assert found[ours] == pytest.approx(expected)


def test_girvan_newman_cuts_the_karate_club_as_published(data):
    found = answer("louvain", data("karate.mtx"), "--variant girvan-newman")
    assert found == {"modularity": pytest.approx(0.4013, abs=1e-4), "communities": 5}
    assert "takes graphs up to" in refusal(
        "louvain", data("power.graph"), "--variant girvan-newman"
    )


def test_quality_on_cit_hepph(data):
    path = data("cit-HepPh.txt.gz")
    for words, least in [("", 0.728), ("--effort high", 0.735)]:
        found = [
            answer("louvain", path, words, f"--threads 1 --seed {seed}") for seed in range(1, 6)
        ]
        assert statistics.median(one["modularity"] for one in found) >= least


def test_quality_on_a_web_graph_with_hubs(data):
    path = data("web-NotreDame.txt.gz")
    for variant in ["auto", "deterministic", "leiden-deterministic"]:
        assert answer("louvain", path, "--variant", variant)["modularity"] > 0.938


def test_the_hierarchy_has_a_column_for_each_level(data):
    found = answer("louvain", data("power.graph"), "--hierarchy --output out")
    levels = list(zip(*columns("out"), strict=True))[1:]
    sizes = [len(set(level)) for level in levels]
    assert len(levels) == found["levels"] >= 3
    assert sizes[0] == found["communities"]
    assert sizes == sorted(set(sizes))


def test_a_bad_truth_file_is_refused(data):
    karate = data("karate.mtx")
    assert "t.txt:2:" in refusal("louvain", karate, "--truth", write("t.txt", "1 a\n2\n"))
    assert "two labels" in refusal("louvain", karate, "--truth", write("t.txt", "1 a\n1 b\n"))
    assert "none of its ids" in refusal("louvain", karate, "--truth", write("t.txt", "77 a\n"))
