"""Tables of every library, by the rules for a file."""

import subprocess
import sys

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pytest
import wedge
from program import write


def from_parquet(columns):
    pyarrow.parquet.write_table(pa.table(columns), "table.parquet", row_group_size=2)
    return pyarrow.parquet.read_table("table.parquet")


def in_chunks(columns):
    table = pa.table(columns)
    parts = [table.slice(0, 1), table.slice(1)]
    return pa.concat_tables(
        pa.table({name: part[name].dictionary_encode() for name in columns}) for part in parts
    )


MAKERS = {
    "pandas": pd.DataFrame,
    "nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "categories": lambda columns: pd.DataFrame(columns).astype("category"),
    "pandas on Arrow": lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "Polars": pl.DataFrame,
    "lazy": pl.LazyFrame,
    "Polars' categories": lambda columns: pl.DataFrame(columns).cast({pl.String: pl.Categorical}),
    "Arrow": pa.table,
    "batch": pa.record_batch,
    "stream": lambda columns: pa.table(columns).to_reader(),
    "dictionaries": in_chunks,
    "DuckDB": lambda columns: duckdb.from_arrow(pa.table(columns)),
    "Parquet": from_parquet,
}


@pytest.fixture(params=MAKERS)
def table(request):
    return lambda **columns: MAKERS[request.param](columns)


def edges(graph):
    return sorted(graph.to_networkx().edges(data="weight"))


@pytest.mark.parametrize("ids", [["b", "a", "é"], ["b", "#N/A", "\0"], [7, 2**40, -1]])
def test_the_headings_give_the_direction(table, ids):
    a, b, c = ids
    with pytest.warns(wedge.InputWarning, match=r"\['source', 'target', 'weight'\]"):
        graph = wedge.Graph(table(target=[b, c], note=["x", "y"], source=[a, b], weight=[1.5, 2]))
    assert edges(graph) == sorted([(a, b, 1.5), (b, c, 2)])
    assert graph.ids.tolist() == (ids if a == "b" else sorted(ids))


@pytest.mark.parametrize("ids", ["abc", [1, 2, 3]])
def test_a_blank_end_is_refused_or_dropped(table, ids):
    a, b, c = ids
    columns = {"source": [a, c, None], "target": [b, None, a]}
    with pytest.raises(ValueError, match=r"'source' has a missing .* row 2; missing='drop'"):
        wedge.Graph(table(**columns))
    with pytest.warns(wedge.InputWarning, match="2 of 3 rows"):
        graph = wedge.Graph(table(**columns), missing="drop")
    assert (edges(graph), graph.ids.tolist()) == ([(a, b, None)], [a, b, c])


def test_a_blank_weight(table):
    columns = {"source": ["a", "b"], "target": ["b", "c"], "weight": [3, None]}
    with pytest.raises(ValueError, match=r"'weight' has a missing .* row 1"):
        wedge.Graph(table(**columns))
    with pytest.warns(wedge.InputWarning, match="weigh 1"):
        assert edges(wedge.Graph(table(**columns), missing="keep")) == [
            ("a", "b", 3),
            ("b", "c", 1),
        ]


def test_repeated_rows_are_counted(table):
    columns = {"source": ["a", "b", "a", "b"], "target": ["b", "a", "b", "b"]}
    graph = wedge.Graph(table(**columns), weights="count")
    assert edges(graph) == [("a", "b", 2), ("b", "a", 1), ("b", "b", 1)]
    graph = wedge.Graph(table(**columns), weights="count", directed=False)
    assert edges(graph) == [("a", "b", 3), ("b", "b", 1)]
    assert wedge.sssp(graph, source="b").values.tolist() == [3, 0]


def test_a_table_of_vertices_gives_the_order_and_the_lone_ones(table):
    columns = {"source": ["a"], "target": ["b"]}
    with pytest.warns(wedge.InputWarning, match="column 'name'"):
        graph = wedge.Graph(table(**columns), vertices=table(age=[1, 2, 3], name=["z", "b", "a"]))
    assert (graph.ids.tolist(), graph.degrees.tolist()) == (["z", "b", "a"], [0, 1, 1])
    with pytest.raises(ValueError, match=r"'b', which is not among the vertices"):
        wedge.Graph(table(**columns), vertices=["a"])
    graph = wedge.Graph(table(**columns), vertices=np.array(["z", "a"]), undeclared="add")
    assert graph.ids.tolist() == ["z", "a", "b"]
    with pytest.raises(ValueError, match="twice"):
        wedge.Graph(table(**columns), vertices=["a", "b", "a"])


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        ({"user": [1, 1, 2], "item": [1, 2, 2]}, {"bipartite": True}),
        ({"user": [1, 2], "item": [2, None]}, {"bipartite": True, "missing": "drop"}),
        ({"von": ["a", "b"], "Jahr": [2001, 2002], "nach": ["b", "c"]}, {}),
        ({"Source": ["a", "b"], "Target": ["b", "c"], "Type": ["Undirected", "Undirected"]}, {}),
        ({"Source": ["a", "b"], "Target": ["b", "c"], "Type": ["Directed", "Undirected"]}, {}),
        ({"from": [1, 2], "to": [2, 3], "weight": [2, 5], "directed": [True, False]}, {}),
        ({"from": [1, 1, 1, 2, 2, 3], "to": [2, 3, 4, 3, 4, 4], "weight": [1, 0, 2, 0, 0, 3]}, {}),
        ({"from": [1, 2], "to": [2, 3], "weight": [0, 3]}, {"zero_weights": "drop"}),
        ({"a": [1, 2], "b": [2, 3], "c": [4, 5]}, {"columns": ("c", "a", "b")}),
    ],
)
@pytest.mark.filterwarnings("ignore::wedge.InputWarning")
def test_a_table_is_the_graph_of_its_file(table, columns, options):
    pl.DataFrame(columns).write_csv("table.csv")
    from_parquet(columns)
    expected = wedge.read("table.csv", **options)
    for graph in [wedge.Graph(table(**columns), **options), wedge.read("table.parquet", **options)]:
        assert (edges(graph), graph.directed) == (edges(expected), expected.directed)
        assert wedge.louvain(graph).modularity == wedge.louvain(expected).modularity


@pytest.mark.parametrize(
    ("columns", "error", "cause"),
    [
        ({"source": [0.5], "target": [1.5]}, TypeError, "not floats"),
        ({"source": ["a"], "target": ["b"], "weight": ["heavy"]}, TypeError, "heavy"),
        ({"source": ["a"], "other": ["b"]}, KeyError, "no column 'target'"),
    ],
)
def test_what_is_no_graph_is_refused(table, columns, error, cause):
    with pytest.raises(error, match=cause):
        wedge.Graph(table(**columns), columns=["source", "target", "weight"][: len(columns)])


def test_a_broken_parquet_file_is_named():
    with pytest.raises(ValueError, match=r"cut\.parquet: "):
        wedge.read(write("cut.parquet", b"PAR1\x15"))


def test_without_pyarrow():
    from_parquet({"source": [1], "target": [2]})
    script = """import sys
sys.modules["pyarrow"] = None
import duckdb, polars, wedge
for table in [polars.DataFrame({"target": ["b"], "source": ["a"]}),
              duckdb.sql("select 'b' as target, 'a' as source")]:
    print(*wedge.Graph(table).ids)
try:
    wedge.read("table.parquet")
except ImportError as error:
    print(error)"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert printed[:2] == ["a b", "a b"]
    assert "install it" in printed[2]
