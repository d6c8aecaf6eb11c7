"""The kernels of the three suites against Graphalytics' files, igraph and NetworkX."""

import pytest
from oracle import graph_of
from program import columns, harness, measure, variants

EXAMPLES = ["example-directed", "example-undirected"]
REAL = ["email-Eu-core.txt.gz", "ca-GrQc.txt.gz", "wiki-Vote.txt.gz"]


def values(*arguments):
    harness(*arguments, "--output values.tsv")
    return {tuple(row[:-1]): float(row[-1]) for row in columns("values.tsv")}


def every_variant(kernel, *arguments):
    return [values(kernel, *arguments, "--variant", name) for name in variants(kernel, needy=False)]


def groups(labels):
    members = {}
    for vertex, label in labels.items():
        members.setdefault(label, set()).add(vertex)
    return {frozenset(group) for group in members.values()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_variant_gives_graphalytics_values(name, data):
    def published(ending):
        rows = map(str.split, data(f"{name}-{ending}").read_text().splitlines())
        return {(v,): float(x.replace(str(2**63 - 1), "inf")) for v, x in rows}

    edges = data(f"{name}.e")
    for found in every_variant("bfs", edges, f"--source {1 + EXAMPLES.index(name)}"):
        assert found == published("BFS")
    for found in every_variant("cdlp", edges, "--iterations 2"):
        assert found == published("CDLP")
    for found in every_variant("lcc", edges):
        assert found == pytest.approx(published("LCC"))
    for found in every_variant("components", edges):
        assert groups(found) == groups(published("WCC"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_study_meets_all_six_reference_outputs(name, data):
    rows = measure("study graphalytics --input", data(f"{name}.properties"))
    assert [bool(row["reference_output"]) for row in rows] == [True] * 6


@pytest.mark.parametrize("name", REAL)
def test_igraph_agrees(name, data):
    path = data(name)
    arcs = graph_of(path, directed=True).simplify()
    edges = arcs.as_undirected()

    def by_id(numbers):
        return {(v,): x for v, x in zip(arcs.vs["name"], numbers, strict=True)}

    source = max(zip(arcs.outdegree(), arcs.vs["name"], strict=True))[1]
    assert values("bfs", path, "--source", source) == by_id(arcs.distances(source)[0])
    for mode, flag in [("weak", ""), ("strong", "--strong")]:
        right = by_id(arcs.connected_components(mode).membership)
        assert groups(values("components", path, flag)) == groups(right)
    assert values("kcore", path) == by_id(edges.coreness())
    right = by_id(edges.transitivity_local_undirected(mode="zero"))
    assert values("lcc", path, "--undirected") == pytest.approx(right)
    assert values("betweenness", path) == pytest.approx(by_id(arcs.betweenness()))


def test_networkx_agrees(data):
    nx = pytest.importorskip("networkx")
    path = data(REAL[0])
    graph = nx.read_edgelist(path)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    trusses = values("ktruss", path)
    for k in (3, 10, int(max(trusses.values())), int(max(trusses.values())) + 1):
        kept = {frozenset(edge) for edge, truss in trusses.items() if truss >= k}
        assert kept == set(map(frozenset, nx.k_truss(graph, k).edges))
    assert values("kcore", path) == {(v,): core for v, core in nx.core_number(graph).items()}
    # NetworkX halves the sums of an undirected graph, whatever the sources.
    halves = nx.betweenness_centrality_subset(graph, ["0", "5", "160"], list(graph))
    found = values("betweenness", path, "--undirected --source 0,5,160")
    assert found == pytest.approx({(v,): 2 * half for v, half in halves.items()})
