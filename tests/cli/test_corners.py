"""The corners of the formats that real files use."""

import gzip
import json
import zipfile

import pytest
from program import answer, harness, record, refusal, write

numpy = pytest.importorskip("numpy")


def arcs_of(*words):
    lines = harness("convert", *words, "-").stdout.splitlines()
    return sorted(line.replace("\t", " ") for line in lines if not line.startswith("source\t"))


@pytest.mark.parametrize(
    ("text", "arcs", "directed"),
    [
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 5\n", ["1 2 4", "2 3 5"], True),
        ("p min 3 2\nn 1 7\nn 3 -7\na 1 2 0 9 4\na 2 3 0 9 5\n", ["1 2 4", "2 3 5"], True),
        ("c x\np col 3 2\ne 1 2\nn 1 5\ne 2 3\n", ["1 2", "2 3"], False),
        ("p tw 3 2\nc x\n1 2\nc y z\n2 3\n", ["1 2", "2 3"], False),
    ],
)
def test_dimacs_problems(text, arcs, directed):
    assert arcs_of(write("g", text)) == arcs
    assert record("inspect g")["input"]["directed"] == directed
    assert "declares 2 edges" in refusal("triangles", write("g", text.rsplit("\n", 2)[0] + "\n"))


def test_a_long_pace_file_is_scanned():
    lines = "".join(f"{v} {v + 1}\n" + "c note\n" * (v % 999 == 0) for v in range(1, 50000))
    assert record("triangles", write("g.gr", "p tw 50001 49999\n" + lines))["vertices"] == 50001


RELATIONS = '*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "owes"\n2 3\n1: 3 1\n'
PROJECT = (
    "*Network one\n*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n1\n2\n"
    "*Network the other\n*Vertices 3\n*Arcs\n3 1\n*Vector v\n*Vertices 3\n1\n2\n3\n"
)
MATRICES = "DL\nN=2 NM=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\nash\nelm\n"
MATRICES += "COLUMN LABELS:\nash\nelm\nLEVEL LABELS:\nSHADE\nROOTS\nDATA:\n0 1\n0 0\n0 0\n5 0\n"
LISTS = "dl n=3 nm=2 format=edgelist1\nlabels embedded\ndata:\nash elm\n!\nfir ash\n"


@pytest.mark.parametrize(
    ("text", "member", "arcs"),
    [
        (RELATIONS, "likes", ["1 2", "3 1"]),
        (RELATIONS, "2", ["2 3"]),
        (PROJECT, "one", ["1 2"]),
        (PROJECT, "2", ["3 1"]),
        (MATRICES, "1", ["ash elm"]),
        (MATRICES, "roots", ["elm ash 5"]),
        (LISTS, "2", ["fir ash"]),
    ],
)
def test_one_of_several_networks(text, member, arcs):
    assert arcs_of(write("g.dat", text), "--member", member) == arcs
    with zipfile.ZipFile("g.zip", "w") as archive:
        archive.write("g.dat")
    assert arcs_of("g.zip --member", member) == arcs
    assert "--member: it has no" in refusal("triangles g.dat --member 3")


def test_several_networks_are_listed_and_relations_joined():
    assert "from: 1 (one), 2 (the other)" in refusal("triangles", write("g", PROJECT))
    assert "from: 1 (SHADE), 2 (ROOTS)" in refusal("triangles", write("g", MATRICES))
    assert "only 1 of its 2" in refusal("triangles --member 1", write("g", MATRICES[:-8]))
    assert arcs_of(write("g", RELATIONS)) == ["1 2", "2 3", "3 1"]
    assert "--member is for" in refusal("triangles --member 1", write("g.txt", "1 2\n"))


def test_the_labels_of_dl_stay_beside_a_lone_vertex():
    graph = write("g.dl", "dl n=4 format=edgelist1\nlabels embedded:\ndata:\n4 1\n1 ash\n")
    assert arcs_of(graph) == ["1 ash", "4 1"]
    assert answer("bfs --source 2", graph)["reached"] == 1


GRAPHML = '<graphml><key id="d" for="edge" attr.name="directed"/><graph edgedefault="directed">'
GRAPHML += '<edge source="b" target="a"><data key="d">false</data></edge>'
GRAPHML += '<edge source="c" target="b"/></graph></graphml>'


@pytest.mark.parametrize(
    "text",
    [
        "digraph { b -> a [dir=both]; c -> b }",
        "digraph { a -> b; b -> a; b -> c [dir=back] }",
        "graph { b -- a; c -- b [dir=forward] }",
        'graph [ edge [ source "b" target "a" ] edge [ directed 1 source "c" target "b" ] ]',
        '[{"from": "b", "to": "a", "Directed": 0}, {"from": "c", "to": "b"}]',
        '[{"from": "b", "to": "a", "type": "Undirected"}, {"from": "c", "to": "b"}]',
        GRAPHML,
    ],
)
def test_direction_edge_by_edge(text):
    assert arcs_of(write("g", text)) == ["a b", "b a", "c b"]


UNDECLARED = {
    "g.gml": "graph [ directed 1 node [ id 1 ] edge [ source 1 target 2 ] ]",
    "g.json": '{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}',
    "g.net": "*Vertices 1\n*Arcs\n1 2\n",
    "g.e": "1 2\n",
}


@pytest.mark.parametrize("name", UNDECLARED)
def test_an_end_that_is_not_declared(name):
    write("g.v", "1\n")
    assert "--undeclared add" in refusal("triangles", write(name, UNDECLARED[name]))
    assert arcs_of(name, "--undeclared add") == ["1 2"]


@pytest.mark.parametrize(
    "text",
    [
        'digraph { 7 [label="ash"]; 8 [label="LABEL"]; 7 -> 8 }',
        '{"nodes": [{"id": 7, "name": "ash"}, {"id": 8, "name": "LABEL"}], "links": [[7, 8]]}',
        '<graphml><key id="k" attr.name="label"/><graph><edge source="7" target="8"/>'
        '<node id="7"><data key="k">ash</data></node>'
        '<node id="8"><data key="k">LABEL</data></node></graph></graphml>',
    ],
)
def test_names_beside_ids_are_said_and_taken_on_request(text):
    graph = write("g", text.replace("LABEL", "elm"))
    assert "--ids label" in harness("triangles", graph).stderr
    assert (arcs_of(graph), arcs_of(graph, "--ids label")) == (["7 8"], ["ash elm"])
    twice = write("g", text.replace("LABEL", "ash"))
    assert "a second vertex has the label 'ash'" in refusal("triangles --ids label", twice)
    assert "has no labels" in refusal("triangles --ids label", write("g.txt", "1 2\n"))


NODES = [{"id": "a"}, {"id": "b"}, {"id": "c"}]
LINKS = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
NAMED = [{"name": "a"}, {"name": "b"}, {"name": "c"}]
FLIGHTS = [{"Dep": "a", "Arr": "b"}, {"Dep": "b", "Arr": "c"}]
SHAPES = {
    "wrapped": ({"ok": True, "result": {"view": {"nodes": NODES, "edges": LINKS}}}, ""),
    "in a list": ([{"nodes": NODES, "links": LINKS}], ""),
    "capitals": ({"NODES": [{"ID": v} for v in "abc"], "Links": LINKS}, ""),
    "links first": ({"links": LINKS, "count": [1, 2], "nodes": NODES}, ""),
    "another key": ({"nodes": NODES, "connections": LINKS}, ""),
    "under data": ({"page": 1, "data": LINKS}, ""),
    "by columns": ({"flights": FLIGHTS}, "--columns dep,arr"),
    "by places": ({"nodes": NAMED, "links": [{"source": v, "target": v + 1} for v in (0, 1)]}, ""),
    "ids by places": ({"nodes": NODES, "links": [[0, 1], [1, 2]]}, ""),
    "by names": ({"nodes": [{"id": i, **v} for i, v in enumerate(NAMED)], "links": LINKS}, ""),
    "keyed nodes": ({"graph": {"nodes": {v: {} for v in "abc"}, "edges": LINKS}}, ""),
    "cytoscape": ({"elements": [{"data": each} for each in NODES + LINKS]}, ""),
    "neighbours": ({"a": ["b"], "b": {"c": {}}, "c": []}, ""),
    "adjacency": ({"nodes": NODES, "adjacency": [[NODES[1]], [NODES[2]], []]}, ""),
    "NaN": ({"nodes": [{**v, "x": float("nan")} for v in NODES], "links": LINKS}, ""),
    "brackets in text": ({"title": 'a "]} \\', "links": LINKS}, ""),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_of_json(shape):
    value, flags = SHAPES[shape]
    assert arcs_of(write("g.json", json.dumps(value, indent=1)), flags) == ["a b", "b c"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"links": [[1, 2]\n[2, 3]]}', "g.json:2: the JSON is broken: a comma"),
        ('{"links": [[1, 2],\n]}', "g.json:2: the JSON is broken: a value"),
        ('{"links": [[1, 2]},\n"a": 1]', "g.json:1: the JSON is broken: a bracket"),
        ('{"links": [\n[1, 2],\n[2, x]]}', "g.json:3: the JSON is broken"),
        ('{"links": [\n[1, 2],\n{"source": 2, "target": null}]}', "g.json:3: edge 2 lacks an end"),
        ('{"a": {"links": [[1, 2]]}, "b": {"links": [[2, 3]]}}', "several graphs"),
    ],
)
def test_a_fault_in_json_has_its_line(text, cause):
    assert cause in refusal("triangles", write("g.json", text))


def test_long_json_through_gzip_and_a_pipe():
    text = json.dumps({"links": [{"source": v, "target": v + 1} for v in range(60000)]}).encode()
    assert record("triangles", write("g.json.gz", gzip.compress(text)))["edges"] == 60000
    assert record("triangles -", input=text)["edges"] == 60000


def test_matrix_market_arrays():
    banner = "%%MatrixMarket matrix array real "
    assert arcs_of(write("g", banner + "general\n2 2\n0\n3\n0\n0\n")) == ["2 1 3"]
    assert arcs_of(write("g", banner + "symmetric\n3 3\n0\n2\n0\n0\n4\n0\n")) == ["2 1 2", "3 2 4"]
    wide = write("g", banner + "general\n1 2\n0\n1\n")
    assert arcs_of(wide, "--bipartite") == ["left:1 right:2"]
    assert "g:5: '1' comes after" in refusal(
        "triangles", write("g", banner + "general\n1 1\n0\n\n1\n")
    )


def test_what_stands_beside_the_pairs_in_an_npz():
    pairs = numpy.array([[0, 1, 2], [1, 2, 0]])
    numpy.savez("g.npz", x=[1.5], weights=[4, 5, 6], edge_index=pairs, num_nodes=5, km=[7, 8, 9])
    assert arcs_of("g.npz") == ["0 1 4", "1 2 5", "2 0 6"]
    assert arcs_of("g.npz --columns source,target,km") == ["0 1 7", "1 2 8", "2 0 9"]
    assert record("triangles g.npz")["vertices"] == 5
    assert "not used: x.npy, km.npy" in harness("triangles g.npz").stderr
    numpy.savez("g.npz", edge_index=pairs + 1, num_nodes=3, edge_weight=[1, 2])
    assert record("triangles g.npz")["vertices"] == 3
    assert "2 values for 3 edges" in refusal("louvain g.npz")


def test_the_limits_of_dot_are_named():
    def chain(count):
        return write("g.dot", "digraph {" + " -> ".join(map(str, range(count))) + "}")

    assert record("triangles", chain(2499))["edges"] == 2498
    assert "of up to 2499 nodes" in refusal("triangles", chain(30000))
    named = "digraph {" + "".join(f"a -> b [k{i}=1]\n" for i in range(5000)) + "}"
    assert "over 4096 names of attributes" in refusal("triangles", write("g.dot", named))


def test_properties_are_read_as_java_reads_them():
    write("g.properties", "! note\ngraph.g.directed : \\\n   false\n")
    assert not record("inspect", write("g.e", "1 2\n"))["input"]["directed"]
