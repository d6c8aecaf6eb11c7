"""The functions that follow from the descriptors, and their results."""

import ast
import gc
import inspect
import json
import pickle
import typing
import weakref
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import wedge
from program import ROOT, TWO_TRIANGLES, harness, measure, variants, write

KERNELS = [name for name in wedge.__all__ if name.title() + "Result" in wedge.__all__]
KARATE = nx.karate_club_graph()


def variants_of(kernel):
    choice = typing.get_type_hints(getattr(wedge, kernel))["variant"]
    return list(typing.get_args(typing.get_args(choice)[0]))


def test_the_kernels_are_those_of_the_harness():
    listed = {word.split("/")[0] for word in harness("list").stdout.split() if word[-5:] == "/auto"}
    assert set(KERNELS) == listed


@pytest.mark.parametrize("kernel", KERNELS)
def test_every_variant_passes_the_verifier(kernel):
    assert variants_of(kernel) == [name for name in variants(kernel) if name != "mpi"]
    graph = wedge.Graph(nx.gnm_random_graph(40, 150, seed=1, directed=True))
    for variant in set(variants(kernel, needy=False)) - {"blocked"}:
        found = getattr(wedge, kernel)(graph, variant=variant, verify=True, threads=2)
        assert found.variant == variant
        assert len(found.values) == len(graph if found.edges is None else found.edges)


@pytest.mark.parametrize("kernel", KERNELS)
def test_the_stub_and_the_docstring_have_every_parameter(kernel):
    function = getattr(wedge, kernel)
    names = list(inspect.signature(function).parameters)[1:]
    stub = ast.parse((Path(wedge.__file__).parent / "_kernels.pyi").read_text())
    (declared,) = [node for node in stub.body if getattr(node, "name", "") == kernel]
    assert [argument.arg for argument in declared.args.kwonlyargs] == names
    assert set(names) - set(inspect.getdoc(function).splitlines()) <= {"edges", "unweighted"}


@pytest.mark.parametrize("kernel", KERNELS)
def test_results_own_their_memory_and_outlive_the_graph(kernel):
    graph = wedge.Graph(KARATE)
    found, watched = getattr(wedge, kernel)(graph), weakref.ref(graph)
    del graph
    gc.collect()
    # These find their columns or their parents on first use.
    assert (watched() is None) == (kernel not in ["triangles", "bfs", "sssp"])
    assert all(column.flags.owndata for column in found.columns.values())
    assert pickle.loads(pickle.dumps(found)).values.tolist() == found.values.tolist()


@pytest.mark.parametrize("kernel", sorted(set(KERNELS) - {"sssp", "bfs"}))
def test_an_empty_graph(kernel):
    assert len(getattr(wedge, kernel)([]).values) == 0


def test_fields_and_columns_by_name():
    found = wedge.triangles(KARATE, clustering=True)
    assert found.count == found.triangles == 45
    assert found.transitivity == pytest.approx(nx.transitivity(KARATE))
    assert found.clustering == pytest.approx(list(nx.clustering(KARATE).values()))
    assert wedge.bfs([[0, 1], [2, 1]], source=0).hops.tolist() == [0, 1, np.inf]
    assert not hasattr(wedge.triangles(KARATE), "transitivity")
    assert not hasattr(wedge.pagerank(KARATE), "labels")
    assert len(wedge.louvain(KARATE, hierarchy=True).columns) > 1


def test_kernels_that_share_a_graph_join_repeats_in_their_own_ways():
    def make():
        pairs = [[0, 1], [0, 1], [1, 0], [0, 2], [2, 1], [2, 3]]
        return [wedge.Graph(pairs, weights=range(1, 7), directed=way) for way in (True, False)]

    jobs = [
        lambda graph: wedge.sssp(graph, source=0),
        lambda graph: wedge.pagerank(graph, weighted=True),
        lambda graph: wedge.louvain(graph, variant="deterministic", resolution=1.5),
        lambda graph: wedge.triangles(graph, edges="and"),
        wedge.triangles,
        wedge.pagerank,
    ]
    shared = make()
    for job in jobs:
        assert [job(graph).fields for graph in shared] == [job(graph).fields for graph in make()]
    assert jobs[0](shared[1]).values.tolist() == [0, 1, 4, 10]
    assert [jobs[3](graph).count for graph in shared] == [0, 1]


def test_tables_come_as_dicts_arrays_or_files():
    graph = nx.relabel_nodes(KARATE, lambda v: 33 - v)
    expected = list(
        nx.pagerank(
            graph, personalization={2: 1, 5: 3}, weight=None, tol=1e-12, max_iter=999
        ).values()
    )
    array = [{2: 0.25, 5: 0.75}.get(v, 0) for v in graph]
    for jumps in [{2: 1, 5: 3}, array, write("jumps.txt", "2 1\n5 3\n")]:
        assert wedge.pagerank(graph, personalize=jumps).values == pytest.approx(expected)
    labels = wedge.louvain(graph, variant="deterministic").labels
    for truth in [labels, [f"club {label}" for label in labels]]:
        assert wedge.louvain(graph, variant="deterministic", truth=truth).nmi == pytest.approx(1)


def test_variants_that_read_the_file_themselves():
    path = write("g.txt", TWO_TRIANGLES)
    assert wedge.triangles(path, memory="64M").count == 2
    graph = wedge.read(path)
    assert wedge.triangles(graph, variant="blocked").values.tolist() == [1] * 6
    write(path, "0 1\n")
    with pytest.raises(RuntimeError, match="has changed"):
        wedge.triangles(graph, variant="blocked")


@pytest.mark.parametrize(
    ("kernel", "arguments", "error", "cause"),
    [
        ("louvain", {"variant": "best"}, ValueError, "choose from .*leiden"),
        ("louvain", {"resolution": float("nan")}, ValueError, "resolution takes a number"),
        ("louvain", {"seed": 1.5}, TypeError, "seed takes an integer"),
        ("louvain", {"effort": "some"}, ValueError, "normal, high, max"),
        ("louvain", {"variant": "naive", "sweeps_up": 2}, ValueError, "does not take sweeps_up"),
        ("louvain", {"colour": 1}, TypeError, "colour"),
        ("pagerank", {"iterations": 3, "tolerance": 0.1}, ValueError, "not both"),
        ("pagerank", {"personalize": {0: -1}}, ValueError, "^personalize.*0 or more"),
        ("pagerank", {"personalize": [1, 2]}, ValueError, "2 values"),
        ("pagerank", {"threads": 0}, ValueError, "threads"),
        ("bfs", {"source": 34}, ValueError, "34 is not a vertex"),
        ("triangles", {"variant": "blocked"}, ValueError, "not from one"),
    ],
)
def test_bad_arguments_raise_with_the_cause(kernel, arguments, error, cause):
    with pytest.raises(error, match=cause):
        getattr(wedge, kernel)(KARATE, **arguments)


def test_an_argument_that_is_not_read_is_warned_of():
    with pytest.warns(wedge.InputWarning, match="edges has no effect on bfs/auto"):
        wedge.bfs(KARATE, source=0, edges="or")
    with pytest.warns(wedge.InputWarning, match="effort has no effect on louvain/naive"):
        wedge.louvain(KARATE, variant="naive", effort="high")
    helped = {kernel: inspect.getdoc(getattr(wedge, kernel)).splitlines() for kernel in KERNELS}
    assert {name for name in KERNELS if "unweighted" in helped[name]} == {
        "betweenness",
        "closeness",
        "louvain",
        "pagerank",
        "sssp",
    }
    assert {name for name in KERNELS if "edges" in helped[name]} == {
        "triangles",
        "louvain",
        "kcore",
        "ktruss",
    }


def test_a_run_has_a_row_for_each_sample():
    rows = measure("--variant merge,louvain/auto --dataset kron-8 --threads 1 --set seed=1,2")
    frame = wedge.results("out")
    samples = [time for row in rows for time in row["phases"]["kernel"]["seconds"]]
    assert frame["kernel_seconds"].tolist() == samples
    assert (frame["seconds"] >= frame["kernel_seconds"]).all()
    assert set(frame[frame["kernel"] == "louvain"]["seed"]) == {1, 2}


def test_released_results_open_and_others_are_refused():
    path = ROOT / "tests/samples/v1/run/results.json"
    assert wedge.results(path)["kernel_seconds"][0] == 2.19699904846493e-06
    with pytest.raises(ValueError, match="newer Wedge"):
        wedge.results(write("new.json", json.dumps({"format": 2})))
    with pytest.raises(ValueError, match="list.json: these are not the results"):
        wedge.results(write("list.json", "[]"))
