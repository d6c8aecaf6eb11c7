"""harness partition, and loading the folder again."""

from pathlib import Path

import pytest
from program import answer, columns, harness, record, refusal, write
from scores import scores

AUTO = ("auto", 2)


@pytest.fixture
def graph(in_scratch_folder):
    harness("generate social --scale 9 --output g.txt")
    return {tuple(line.split()) for line in Path("g.txt").read_text().splitlines()}


@pytest.mark.parametrize("partitioner", ["hash", "range", "edges"])
def test_the_parts_hold_the_graph_and_are_rated_truly(graph, partitioner):
    told = record(f"partition g.txt --parts 3 --out parts --partitioner {partitioner}")
    parts = [columns(path) for path in sorted(Path("parts").iterdir())]
    assert len(parts) == 3
    assert {(row[0], end) for part in parts for row in part for end in row[1:]} == graph
    owner = {row[0]: index for index, part in enumerate(parts) for row in part}
    assert len(owner) == sum(map(len, parts)) == told["vertices"]
    assert told["cut_edges"] == sum(owner[a] != owner[b] for a, b in graph)
    loads = [sum(owner[a] == index and a != b for a, b in graph) for index in range(3)]
    assert told["edge_balance"] == pytest.approx(3 * max(loads) / sum(loads))
    assert told["edge_balance" if partitioner == "edges" else "vertex_balance"] < 1.03
    assert scores(AUTO, "pagerank parts") == scores(AUTO, "pagerank g.txt")
    assert answer("triangles parts") == answer("triangles g.txt")


def test_names_weights_and_lone_vertices_come_back():
    write("g.csv", 'from,to,w\n007,#7,0.1\n#7,"a: ""b",2\n007,007,3\nz,z,0\n7,007,1\n')
    harness("partition g.csv --header yes --ids text --parts 7 --out parts")
    original = scores(AUTO, "sssp g.csv --header yes --ids text --source 7")
    assert scores(AUTO, "sssp parts --source 7") == original
    assert scores(("mpi", 3), "sssp parts --source 7") == original


def test_a_self_loop_of_weight_0_is_kept():
    harness("partition", write("g.txt", "1 1 0\n1 2 3\n2 3 0\n"), "--parts 1 --out parts")
    assert columns(next(Path("parts").iterdir()))[0] == ["1", "2:3", "1:0"]
    assert scores(AUTO, "pagerank parts") == scores(AUTO, "pagerank g.txt")


def test_an_undirected_graph_stays_so():
    harness(
        "partition", write("g.txt", "1 2 4\n10 2 1\n2 2 1\n"), "--undirected --parts 2 --out parts"
    )
    again = record("sssp parts --source 10")
    assert (again["edges"], again["answer"]["farthest"]) == (2, 5)
    assert answer("louvain parts") == answer("louvain g.txt")


def test_a_folder_must_be_whole_and_is_not_overwritten(graph):
    harness("partition g.txt --parts 3 --out parts")
    assert "holds parts already" in refusal("partition g.txt --parts 2 --out parts")
    second = Path("parts/part-00001-of-00003.tsv")
    second.write_text("1\t2\n3\tx\n")
    assert f"{second}:2: 'x' is not a whole number" in refusal("pagerank parts")
    second.unlink()
    assert f"{second.name} is missing" in refusal("pagerank parts")
    assert "give --parts" in refusal("partition g.txt --out other")
