"""The formats of other graph tools, as those tools write and read them."""

import csv
import json
import random
from pathlib import Path

import pytest
from oracle import igraph
from program import answer, columns, harness, record, refusal, write
from scores import assert_close, every_way, scores

networkx = pytest.importorskip("networkx")
numpy = pytest.importorskip("numpy")
sparse = pytest.importorskip("scipy.sparse")


def random_graph(directed, name=str):
    graph = networkx.gnm_random_graph(30, 70, seed=5, directed=directed)
    graph.add_node(30)
    weights = random.Random(1)
    for _, _, data in graph.edges(data=True):
        data["weight"] = weights.randrange(1, 40) / 4
    return networkx.relabel_nodes(graph, name)


def as_json(convert):
    return lambda graph, path: Path(path).write_text(json.dumps(convert(graph)))


def as_dot(graph, path):
    kind, arrow = ("digraph", "->") if graph.is_directed() else ("graph", "--")
    lines = [f'"{v}";' for v in graph]
    lines += [f'"{a}" {arrow} "{b}" [weight={w}];' for a, b, w in graph.edges(data="weight")]
    write(path, f"/* made here */ {kind} G {{\n" + "\n".join(lines) + "\n}\n")


def by_igraph(graph, path):
    other = igraph.Graph.from_networkx(graph)
    other.vs["name"] = other.vs["label"] = other.vs["id"] = other.vs["_nx_name"]
    del other.vs["_nx_name"]
    if path.endswith("gml"):
        del other.vs["id"]
    other.write(path)


WRITERS = {
    "a.gml": networkx.write_gml,
    "a.graphml": networkx.write_graphml,
    "a.gexf": networkx.write_gexf,
    "a.net": networkx.write_pajek,
    "a.dot": as_dot,
    "node-link.json": as_json(networkx.node_link_data),
    "cytoscape.json": as_json(networkx.cytoscape_data),
    "igraph.gml": by_igraph,
    "igraph.graphml": by_igraph,
    "igraph.net": by_igraph,
}


def assert_same(path, graph, source):
    expected = networkx.single_source_dijkstra_path_length(graph, source)
    found = record("sssp", Path(path), "--output d.tsv --source", Path(str(source)))
    assert (found["vertices"], found["edges"]) == (len(graph), graph.number_of_edges())
    assert found["input"]["directed"] == graph.is_directed()
    reached = {name: float(far) for name, far in columns("d.tsv") if far != "Infinity"}
    assert reached == {str(v): far for v, far in expected.items()}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", WRITERS)
def test_what_another_tool_wrote_is_the_same_graph(name, directed):
    graph = random_graph(directed, lambda v: f"tree {v}")
    WRITERS[name](graph, name)
    assert_same(name, graph, "tree 1")
    Path(name).rename("unnamed")
    assert_same("unnamed", graph, "tree 1")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
@pytest.mark.parametrize("compressed", [False, True])
def test_a_scipy_matrix(layout, compressed):
    graph = random_graph(True, int)
    sparse.save_npz("g.npz", networkx.to_scipy_sparse_array(graph, format=layout), compressed)
    assert_same("g.npz", graph, 1)


@pytest.mark.parametrize("kind", ["<i8", ">i4", "<u2", "<f8"])
def test_numpy_arrays(kind):
    graph = random_graph(True, int)
    pairs = numpy.array(graph.edges, dtype=kind)
    for array in [pairs, pairs.T, numpy.ascontiguousarray(pairs.T)]:
        numpy.save("g.npy", array)
        assert harness("convert g.npy -").stdout.split() == [str(v) for e in graph.edges for v in e]
    numpy.save("g.npy", networkx.to_numpy_array(graph))
    assert_same("g.npy", graph, 1)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.jsonl", "".join(f'{{"source": {a}, "target": {b}}}\n' for a, b in ["12", "23", "31"])),
        ("g.sif", "a pp b c\nb pd c\n"),
        ("g.dl", "DL n=3 format=fullmatrix\ndata:\n0 1 1\n0 0 1\n0 0 0\n"),
        ("g.dl", "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b\nb c\nc a\n"),
        ("g.net", "A title\n*Vertices 3\n*Arcslist\n1 2 3\n*Edges\n2 3\n"),
        ("g.dot", "graph { a -- {b c}; subgraph x { b:n -- c } }"),
    ],
)
def test_a_triangle_in_other_layouts(name, text):
    found = record("triangles", write(name, text))
    assert (found["vertices"], found["answer"]) == (3, {"triangles": 1})


ENTITY = '<!DOCTYPE graphml [<!ENTITY x SYSTEM "file:secret">]>\n'
FAULTS = {
    "deep.gml": ("graph [" + " a [" * 200 + "]" * 201, "nested"),
    "deep.graphml": ("<graphml>" + "<a>" * 200, "nested"),
    "deep.json": ('{"nodes": ' + "[" * 5000, "nested"),
    "deep.dot": ("graph " + "{" * 200 + "}" * 200, "nested"),
    "entity.graphml": (ENTITY + '<graphml><graph><node id="&x;"/></graph></graphml>', "entit"),
    "cut.graphml": ('<graphml>\n<graph>\n<node id="a"/>\n<edge sou', "cut.graphml:4:"),
    "cut.json": ('{"nodes": [],\n"links": [', "cut.json:2:"),
    "stray.gml": ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "stray.gml:3:"),
    "huge.net": ("*Vertices 2000000000\n", "huge.net"),
    "two.dot": ("graph { a -- b } graph { c -- d }", "several graphs"),
    "broken.dot": ("graph {\na -- ;\n}", "broken.dot:2:"),
    "table.parquet": ("PAR1\x15\x04", "Parquet"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_or_a_limit_is_named(name):
    text, cause = FAULTS[name]
    assert cause in refusal("triangles", write(name, text))


ODD_NAMES = ["a\tb", 'say "hi"', '"quoted"', "two\nlines", "<&>", "#tag", "NA", "source", "é, 李"]


def odd_graph():
    with open("g.csv", "w", newline="") as file:
        rows = [(a, b, 2.5) for a, b in zip(ODD_NAMES, ODD_NAMES[1:] + ODD_NAMES[:1], strict=True)]
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows([("from", "to", "weight"), *rows])
    return "g.csv"


@pytest.mark.parametrize("ending", ["tsv", "csv", "graphml", "gexf", "wg"])
def test_odd_names_survive_convert_and_output(ending):
    harness("convert", odd_graph(), f"out.{ending}")
    assert answer(f"sssp out.{ending} --source NA --output d.tsv")["farthest"] == 2.5 * 8
    with open("d.tsv", newline="") as file:
        assert [row[0] for row in csv.reader(file, delimiter="\t")] == ODD_NAMES
    harness("louvain g.csv --variant deterministic --output c.tsv")
    again = harness(f"louvain out.{ending} --variant deterministic --truth c.tsv")
    assert ("ari: 1\n" in again.stdout, "comparing" in again.stderr) == (True, False)


@pytest.mark.parametrize(
    ("ending", "read"), [("graphml", networkx.read_graphml), ("gexf", networkx.read_gexf)]
)
def test_a_result_is_written_onto_the_vertices(ending, read):
    harness("sssp", odd_graph(), f"--source NA --output out.{ending}")
    graph = read(f"out.{ending}")
    assert (list(graph), graph.is_directed()) == (ODD_NAMES, True)
    expected = networkx.single_source_dijkstra_path_length(graph, "NA")
    assert dict(graph.nodes(data="distance")) == expected
    found = answer(f"louvain g.csv --output out.{ending}")
    communities = networkx.get_node_attributes(read(f"out.{ending}"), "community")
    assert set(communities.values()) == set(range(found["communities"]))


@every_way
def test_weighted_pagerank_agrees_with_igraph(way):
    draw = random.Random(3)
    arcs = [(draw.randrange(50), draw.randrange(60), draw.randrange(9) / 2) for _ in range(400)]
    arcs.append((59, 1, 0))
    graph = igraph.Graph.TupleList(arcs, directed=True, weights=True)
    expected = dict(zip(map(str, graph.vs["name"]), graph.pagerank(weights="weight"), strict=True))
    path = write("g.txt", "".join(f"{a} {b} {w}\n" for a, b, w in arcs))
    assert_close(scores(way, "pagerank --weighted --verify", path), expected, 1e-7)


def test_pagerank_says_what_it_does_with_weights():
    weighted, plain = write("w.txt", "1 2 1e308\n1 3 1e308\n"), write("p.txt", "1 2\n")
    assert "--weighted follows them" in harness("pagerank", weighted).stderr
    assert "--weighted" not in harness("pagerank", plain).stderr
    assert "no weights" in harness("pagerank --weighted", plain).stderr
    assert "too large or too small" in refusal("pagerank --weighted", weighted)
