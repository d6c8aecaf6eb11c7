"""Parents, betweenness by weights and for edges, closeness, and communities from given labels."""

import random

import pytest
from program import answer, columns, harness, measure, record, refusal, variants, write

networkx = pytest.importorskip("networkx")


def random_graph(seed, weights=(1, 2, 3, 0.5), size=90):
    """It is in pieces, has lone vertices and many ties, and is directed for odd seeds."""
    draw = random.Random(seed)
    graph = networkx.gnm_random_graph(size, draw.choice([1, 2, 5]) * size, seed, seed % 2)
    for *_, data in graph.edges(data=True):
        data["weight"] = float(draw.choice(weights))
    networkx.write_graphml(graph, "g.graphml")
    return graph


def values(*words):
    harness(*words, "g.graphml --verify --threads 3 --output x.tsv")
    return {tuple(map(int, row[:-1])): float(row[-1]) for row in columns("x.tsv")}


def keyed(scores, directed=True):
    keys = [key if isinstance(key, tuple) else (key,) for key in scores]
    keys = keys if directed else map(tuple, map(sorted, keys))
    return pytest.approx(dict(zip(keys, scores.values(), strict=True)), 1e-9)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("variant", ["serial", "by-source", "auto"])
def test_betweenness_agrees_with_networkx(variant, seed):
    graph = random_graph(seed)
    job = f"betweenness --variant {variant}"
    expected = networkx.betweenness_centrality(graph, normalized=False, weight="weight")
    assert values(job, "--weighted") == keyed(expected)
    for flag, weight in [("", None), ("--weighted", "weight")]:
        expected = networkx.edge_betweenness_centrality(graph, normalized=False, weight=weight)
        assert values(job, "--per-edge", flag) == keyed(expected, graph.is_directed())


@pytest.mark.parametrize("flags", ["--weighted", "--per-edge"])
def test_counts_of_paths_beyond_a_double(flags):
    diamonds = [
        (3 * i + a, 3 * i + b) for i in range(1200) for a, b in [(0, 1), (0, 2), (1, 3), (2, 3)]
    ]
    graph = write("g.txt", "".join(f"{a} {b} 2\n" for a, b in diamonds))
    found = answer("betweenness --source 0 --verify", flags, graph)
    assert found["highest_score"] == (3597 if flags == "--weighted" else 1800)


def test_weights_that_leave_no_count_of_paths_are_refused():
    job = "betweenness g.txt --weighted"
    write("g.txt", "1 2 0\n2 3 1\n3 4 1\n4 5 1\n")
    assert "--zero-weights drop" in refusal(job)
    assert answer(job, "--zero-weights drop")["highest_score"] == 2
    write("g.txt", "1 2 1e20\n2 3 1\n")
    for variant in ["serial", "auto"]:
        assert "too small beside" in refusal(job, "--variant", variant)
    assert "does not take --weighted" in refusal(job, "--variant by-level")
    assert "only a text file" in refusal("betweenness g.txt --per-edge --output x.gexf")


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("variant", variants("closeness"))
def test_closeness_agrees_with_networkx(variant, seed):
    graph = random_graph(seed, (0, 1, 2.5), 300 if seed < 2 else 70)
    job = f"closeness --variant {variant}"
    for flag, weight in [("", None), ("--weighted", "weight")][: 1 + (variant != "multi-source")]:
        assert values(job, flag) == keyed(networkx.closeness_centrality(graph, distance=weight))
        expected = networkx.harmonic_centrality(graph, distance=weight)
        assert values(job, flag, "--harmonic") == keyed(expected)
    some = networkx.harmonic_centrality(graph, sources=range(9))
    assert values(job, "--harmonic --source 0,1,2,3,4,5,6,7,8") == keyed(some)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kernel", ["bfs", "sssp"])
def test_parents_lead_back_along_shortest_paths(kernel, seed):
    graph = random_graph(seed, (0, 0, 1, 2.5), 600)
    source = max(graph, key=graph.degree)
    weight = "weight" if kernel == "sssp" else None
    lengths = networkx.single_source_dijkstra_path_length(graph, source, weight=weight)
    for variant in variants(kernel, needy=False):
        harness(
            kernel,
            f"g.graphml --source {source} --parents --verify --output x.tsv --variant",
            variant,
        )
        parents = {int(v): int(parent) for v, _, parent in columns("x.tsv") if parent}
        assert (parents.keys(), parents.pop(source)) == (lengths.keys() - {source}, source)
        assert networkx.is_directed_acyclic_graph(networkx.DiGraph(parents.items()))
        for v, u in parents.items():
            assert lengths[u] + graph[u][v].get(weight, 1) == lengths[v]


def test_parents_keep_their_names_in_every_format():
    job = ["bfs", write("g.csv", "from,to\nann,b&o\ncy,ann\n"), "--source ann --parents --output"]
    harness(*job, "x.graphml")
    found = networkx.get_node_attributes(networkx.read_graphml("x.graphml"), "parent")
    assert (found["ann"], found["b&o"], found.get("cy") or None) == ("ann", "ann", None)
    assert (
        '"id": "cy", "hops": null, "parent": null' in harness(*job, "- --output-format json").stdout
    )


@pytest.mark.parametrize(
    "job",
    [
        "bfs/auto,bfs/top-down,bfs/bottom-up,sssp/auto --parents",
        "betweenness/auto --weighted --per-edge",
        "closeness/auto,closeness/multi-source --harmonic",
    ],
)
def test_the_harness_verifies_them_on_large_levels(job):
    rows = measure("--dataset kron-15,mesh-16 --threads 1,2 --counters none --variant", job)
    assert {row["status"] for row in rows} == {"ok"}


def cliques():
    """Two partitions are stable: the ring's cliques in pairs, from the first or from the second."""
    graph = networkx.ring_of_cliques(30, 5)
    write("g.txt", "".join(f"{a} {b}\n" for a, b in graph.edges))
    return {v: (v // 5 + 1) % 30 // 2 for v in graph}


@pytest.mark.parametrize("variant", sorted(set(variants("louvain")) - {"girvan-newman"}))
def test_a_stable_partition_stays(variant):
    write("t.txt", "".join(f"{v} group{label}\n" for v, label in cliques().items()))
    assert (
        answer("louvain g.txt --initial t.txt --truth t.txt --verify --variant", variant)["ari"]
        == 1
    )


@pytest.mark.parametrize(
    "flags", ["", "--variant leiden --beta 0.05", "--objective cpm --resolution 0.5"]
)
def test_poor_labels_are_left_behind(flags):
    write("t.txt", "".join(f"{v} all\n" for v in cliques()))
    found = answer("louvain g.txt --initial t.txt --verify", flags)
    assert found["modularity"] > 0.87


def test_labels_to_start_from_take_the_forms_of_the_truth():
    labels = cliques()
    groups = [[v for v in labels if labels[v] == label] for label in range(14)]
    done = harness(
        "louvain g.txt --initial",
        write("t.txt", "".join(" ".join(map(str, g)) + "\n" for g in groups)),
    )
    assert "10 of 150 vertices lack one label" in done.stderr
    write("t.txt", "id,side,age\n" + "".join(f"{v},{v % 2},{v % 3}\n" for v in labels))
    assert "--initial-columns 1,2" in refusal("louvain g.txt --initial t.txt")
    assert "no vertex" in refusal("louvain g.txt --initial", write("t.txt", "999 a\n998 b\n"))


def test_beta_is_random_by_the_seed_alone():
    harness("generate social --scale 13 --output g.txt")
    job = "louvain g.txt --variant leiden-deterministic"
    found = [
        record(job, flags)["answer"]
        for flags in ["--beta 1 --threads 1", "--beta 1 --threads 3", ""]
    ]
    assert found[0] == found[1] != found[2]
