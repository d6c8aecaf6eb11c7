"""Every source of a graph: the same answers, its own ids, and an exception for what is wrong."""

import inspect
import json
import os
import pickle
import threading
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import wedge
from cases import every_case, fetch
from program import ROOT, answer, harness, write
from scipy import sparse

KARATE = nx.karate_club_graph()
MATRIX = nx.to_scipy_sparse_array(KARATE)
PAIRS = np.array(KARATE.edges)
WEIGHTS = np.array([weight for *_, weight in KARATE.edges(data="weight")])


def with_indices(matrix, dtype):
    matrix = matrix.astype(np.float32)
    matrix.indices, matrix.indptr = matrix.indices.astype(dtype), matrix.indptr.astype(dtype)
    return matrix


def in_halves():
    half = MATRIX.tocoo() / 2
    ends = np.tile(half.row, 2), np.tile(half.col, 2)
    return sparse.coo_array((np.tile(half.data, 2), ends))


def pairs(array):
    return wedge.Graph(array, weights=WEIGHTS, directed=False)


SOURCES = {
    **{
        form: lambda form=form: wedge.Graph(MATRIX.asformat(form))
        for form in ["csr", "csc", "coo", "lil", "dok", "bsr"]
    },
    "csr_matrix": lambda: wedge.Graph(sparse.csr_matrix(MATRIX)),
    "int32": lambda: wedge.Graph(with_indices(MATRIX, np.int32)),
    "int64": lambda: wedge.Graph(with_indices(MATRIX, np.int64)),
    "repeated entries": lambda: wedge.Graph(in_halves()),
    "upper half": lambda: wedge.Graph(sparse.triu(MATRIX), directed=False),
    "pairs": lambda: pairs(PAIRS),
    "list": lambda: pairs(PAIRS.tolist()),
    "bytes": lambda: pairs(PAIRS.astype(np.uint8)),
    "big-endian": lambda: pairs(PAIRS.astype(">i4")),
    "by column": lambda: pairs(np.asfortranarray(PAIRS)),
    "backwards": lambda: wedge.Graph(PAIRS[::-1, ::-1], weights=WEIGHTS[::-1], directed=False),
    "frame": lambda: wedge.Graph(nx.to_pandas_edgelist(KARATE), directed=False),
    "networkx": lambda: wedge.Graph(KARATE),
    "view": lambda: wedge.Graph(KARATE.subgraph(range(34))),
    "multigraph": lambda: wedge.Graph(nx.MultiGraph(KARATE)),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("source", SOURCES)
def test_every_source_gives_the_same_graph(source):
    graph = pickle.loads(pickle.dumps(SOURCES[source]()))
    assert (graph.ids.tolist(), graph.directed) == (list(range(34)), False)
    assert wedge.triangles(graph).values.tolist() == list(nx.triangles(KARATE).values())
    lengths = nx.single_source_dijkstra_path_length(KARATE, 5)
    assert wedge.sssp(graph, source=5).values.tolist() == [lengths[v] for v in KARATE]
    found = wedge.louvain(graph)
    groups = [np.flatnonzero(found.labels == label) for label in range(found.count)]
    assert found.modularity == pytest.approx(nx.community.modularity(KARATE, groups))


@pytest.mark.parametrize("seed", range(20))
def test_random_matrices_keep_their_direction_loops_and_weights(seed):
    size = [1, 7, 300, 2000][seed % 4]
    matrix = sparse.random_array((size, size), density=min(0.3, 3 / size), rng=seed)
    matrix = (matrix + matrix.T if seed % 3 == 0 else matrix).asformat(["csr", "csc"][seed % 2])
    graph = wedge.Graph(matrix)
    assert graph.directed == bool((matrix != matrix.T).nnz)
    expected = nx.pagerank(nx.DiGraph(matrix), tol=1e-14, max_iter=1000)
    assert wedge.pagerank(graph, weighted=True).values == pytest.approx(list(expected.values()))
    distances = sparse.csgraph.dijkstra(matrix, indices=0)
    assert wedge.sssp(graph, source=0).values == pytest.approx(distances)


def test_one_weight_makes_a_large_matrix_directed():
    matrix = sparse.random_array((9000, 9000), density=0.002, rng=1, format="csr")
    matrix = matrix + matrix.T
    assert not wedge.Graph(matrix).directed
    matrix.data[matrix.nnz // 2] *= 2
    assert wedge.Graph(matrix).directed


@pytest.mark.parametrize(
    "ids",
    [
        [10, 500, 2**40],
        [3, 4, 6],
        ["NA", "#b c", "é"],
        [1, "1", (0, 1)],
        [2**63, 2**63 + 1, 2**64 - 1],
    ],
)
def test_ids_are_kept(ids):
    path = [(ids[0], ids[1]), (ids[1], ids[2])]
    sources = [nx.Graph(path), pd.DataFrame(path)] + [path] * (ids[2] != (0, 1))
    for graph in map(wedge.Graph, sources):
        assert graph.ids.tolist() == ids
        found = wedge.bfs(graph, source=ids[0])
        assert (found.source, found.values.tolist()) == (ids[0], [0, 1, 2])
        assert wedge.betweenness(graph, source=ids[0]).top[0] == (ids[1], 1)
        assert wedge.ktruss(graph).edges.tolist() == list(map(list, path))
        assert set(wedge.cdlp(graph).labels) <= set(ids)


def test_vertices_without_edges():
    assert wedge.components(wedge.Graph([[0, 2]], vertices=5)).labels.tolist() == [0, 1, 0, 2, 3]
    assert wedge.components(sparse.csr_array((3, 3))).count == 3


def test_arrays_are_not_copied():
    ends = np.random.default_rng(1).integers(1000, size=(1_000_000, 2))
    matrix = sparse.csr_array((np.full(len(ends), 0.5), tuple(ends.T)))
    tracemalloc.start()
    wedge.Graph(matrix), wedge.Graph(ends), wedge.Graph(ends, vertices=1000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500_000


def test_a_dataframe_is_understood_as_a_file_is():
    frame = pd.DataFrame({"target": ["b", "c"], "note": ["x y", "z"], "source": ["a", "b"]})
    frame["weight"] = [0.5, 2]
    with pytest.warns(wedge.InputWarning, match="'source', 'target', 'weight'"):
        assert wedge.sssp(frame, source="a").farthest == 2.5
    graph = wedge.Graph(frame.astype({"source": "category"}), columns=["target", "source"])
    assert wedge.sssp(graph, source="c").farthest == 2


@pytest.mark.parametrize(("value", "meaning", "reached"), [(1, "no edges", 2), (5, "weight 0", 3)])
def test_stored_zeros_are_remarked_on(value, meaning, reached):
    matrix = sparse.csr_array(([value, 0], [1, 2], [0, 1, 2, 2]), (3, 3))
    with pytest.warns(wedge.InputWarning, match=meaning):
        assert wedge.bfs(matrix, source=0).reached == reached
    assert wedge.bfs(wedge.Graph(matrix, zero_weights="drop"), source=0).reached == 2
    assert matrix.nnz == 2


def spoilt(part, place, value, form="csr"):
    matrix = MATRIX.asformat(form).astype(float)
    getattr(matrix, part)[place] = value
    return matrix


def shortened(part):
    matrix = MATRIX.copy()
    setattr(matrix, part, getattr(matrix, part)[:-1])
    return matrix


@pytest.mark.parametrize(
    ("source", "options", "error", "cause"),
    [
        (None, {}, TypeError, "not from NoneType"),
        ("g.txt", {}, TypeError, "wedge.read"),
        (PAIRS / 2, {}, TypeError, "not float64"),
        (PAIRS.T, {}, ValueError, r"not \(2, 78\)"),
        ([1, 2, 3], {}, ValueError, "shape"),
        ([[0, 1.5]], {}, TypeError, "floats"),
        ([[0, -1]], {}, ValueError, "negative"),
        ([["a", None]], {}, ValueError, "missing"),
        (np.ma.masked_equal(PAIRS, 0), {}, ValueError, "masked"),
        ([[0, 2**32]], {"vertices": 3}, ValueError, "to 4294967296, but there are only 3"),
        (PAIRS, {"vertices": 2**31}, ValueError, "vertices"),
        (PAIRS, {"weights": WEIGHTS[1:]}, ValueError, "78 edges"),
        (PAIRS, {"weights": WEIGHTS * np.nan}, ValueError, "weighs nan"),
        (PAIRS, {"threads": 10**6}, ValueError, "threads"),
        (MATRIX, {"weights": WEIGHTS}, TypeError, "not for a sparse matrix"),
        (MATRIX[:5], {}, ValueError, "square"),
        (MATRIX * 1j, {}, TypeError, "complex"),
        (spoilt("data", 3, np.inf), {}, ValueError, "weighs inf"),
        (spoilt("indices", 3, 34), {}, ValueError, "only 34 vertices"),
        (spoilt("indices", 3, -1, "csc"), {}, ValueError, "to -1"),
        (spoilt("row", 3, 99, "coo"), {}, ValueError, "from 99"),
        (spoilt("indptr", 3, 10**6), {}, ValueError, "offsets fall"),
        (spoilt("indptr", 3, -5), {}, ValueError, "offsets fall"),
        (spoilt("indptr", -1, 10**6), {}, ValueError, "indptr"),
        (shortened("indptr"), {}, ValueError, "indptr"),
        (shortened("data"), {}, ValueError, "156 edges"),
        (pd.DataFrame({"a": [1, None], "b": [2, 3]}), {}, ValueError, "'a' has a missing value"),
        (pd.DataFrame({"a": [1]}), {}, ValueError, "columns="),
        (pd.DataFrame({"a": [1], "b": [2]}), {"columns": ["a", "c"]}, KeyError, "no column 'c'"),
        (nx.Graph([(0, 1, {"weight": "x"})]), {}, TypeError, "not str"),
        (nx.Graph([(0, 1, {"weight": np.nan})]), {}, ValueError, "weighs nan"),
    ],
)
def test_bad_input_raises_with_the_cause(source, options, error, cause):
    with pytest.raises(error, match=cause):
        wedge.Graph(source, **options)


def test_arrays_that_are_spoilt_later_are_refused():
    matrix = MATRIX.copy()
    graph = wedge.Graph(matrix)
    matrix.indices[0] = 10**9
    with pytest.raises(ValueError, match="only 34 vertices"):
        wedge.triangles(graph)


def test_a_file_is_read_at_once_and_its_notes_are_warnings():
    path = write("g.csv", "from,to,weight\nann,bo,2\nbo,cy,3\ncy,ann,4\n")
    with pytest.warns(wedge.InputWarning, match="g.csv: taking line 1 as a header"):
        graph = wedge.read(path)
        assert not wedge.read(path, unweighted=True).weighted
    path.unlink()
    assert graph.ids.tolist() == ["ann", "bo", "cy"]
    assert wedge.sssp(graph, source="ann").values.tolist() == [0, 2, 5]
    with pytest.warns(wedge.InputWarning, match="weighted=True follows them") as caught:
        wedge.pagerank(graph)
    assert caught[0].filename == __file__
    with pytest.warns(wedge.InputWarning, match="empty.txt"):
        assert len(wedge.read(write("empty.txt", ""))) == 0


def test_a_bad_file_is_named_with_its_line():
    with pytest.raises(FileNotFoundError):
        wedge.read("absent.txt")
    with pytest.raises(ValueError, match="g.txt:3"):
        wedge.read(write("g.txt", "0 1\n1 2\n7\n2 3\n"))
    with pytest.raises(ValueError, match="give format='bin'"):
        wedge.read(write("g.dat", bytes(range(256))))
    with pytest.warns(wedge.InputWarning, match="only kernels without weights"):
        signed = wedge.read(write("signed.txt", "0 1 1\n1 2 -1\n2 0 1\n"))
    assert wedge.triangles(signed).count == 1
    with pytest.raises(ValueError, match="signed.txt:2"):
        wedge.louvain(signed)


def test_a_pipe():
    os.mkfifo("pipe")
    threading.Thread(target=write, args=["pipe", "0 1 1\n1 2 -1\n2 0 1\n"]).start()
    assert wedge.triangles(wedge.read("pipe")).count == 1


MIXED = "*Vertices 4\n*Arcs\n1 2 3\n3 4 1\n*Edges\n2 3 2\n1 3 1\n"
SAMPLES = ROOT / "tests/samples/v1"


@pytest.mark.filterwarnings("ignore::wedge.InputWarning")
@pytest.mark.parametrize("name", ["graph.csv", "graph.wg", "parts", "mixed.net"])
def test_a_file_gives_what_the_harness_gives(name):
    path = write(name, MIXED) if name == "mixed.net" else SAMPLES / name
    graph = wedge.read(path)
    for kernel in ["triangles", "louvain", "lcc", "cdlp", "kcore", "components"]:
        assert getattr(wedge, kernel)(graph).fields == pytest.approx(answer(kernel, path))
    assert wedge.pagerank(graph).highest_rank == answer("pagerank", path)["highest_rank"]


@pytest.mark.filterwarnings("ignore::wedge.InputWarning")
@every_case
def test_awkward_files_are_read_or_refused_as_by_the_harness(case):
    kernel, path, *flags = words = fetch(case)
    done = harness(*words, "--json", status=None)
    arguments = {}
    for name, *value in (part.split() for part in " ".join(flags).split("--")[1:]):
        arguments[name.replace("-", "_")] = value[0] if value else True
    for_reading = inspect.signature(wedge.read).parameters.keys() & arguments.keys()

    def solve():
        graph = wedge.read(path, **{name: arguments.pop(name) for name in for_reading})
        if "source" in arguments and graph.ids.dtype != object:
            arguments["source"] = int(arguments["source"])
        return getattr(wedge, kernel)(graph, **arguments)

    if done.returncode:
        with pytest.raises(ValueError):
            solve()
        return
    found, expected = solve(), json.loads(done.stdout)
    assert len(found.ids) == expected["vertices"]
    numbers = {name: value for name, value in found.fields.items() if name != "source"}
    assert numbers == pytest.approx({name: expected["answer"][name] for name in numbers})


@pytest.mark.parametrize("rest", ['"open', "<open", "/* open\nx"])
def test_a_broken_dot_file_does_not_spoil_the_next(rest):
    with pytest.raises(ValueError, match="follows the graph"):
        wedge.read(write("bad.dot", "digraph { a -> b } " + rest))
    assert len(wedge.read(write("good.dot", "digraph { a -> b }"))) == 2
