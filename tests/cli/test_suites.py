"""The kernels of GAP, Graphalytics and the Graph Challenge as commands, and the suites' studies."""

from collections import Counter
from pathlib import Path

import pytest
from program import TWO_TRIANGLES, answer, columns, harness, measure, refusal, results, write
from ranks import on_ranks

KERNELS = ["bfs", "components", "cdlp", "lcc", "betweenness", "kcore", "ktruss"]

PROPERTIES = """# a triangle with a tail, and a vertex alone
graph.g.edge-file = g.e
graph.g.directed: false
graph.g.edge-properties.names = year, cost
graph.g.algorithms = bfs, cdlp, \\
    sssp, wcc
graph.g.bfs.source-vertex = 40
graph.g.cdlp.max-iterations = 1
graph.g.sssp.weight-property = cost
graph.g.sssp.source-vertex = 10
"""


def values(*arguments):
    harness(*arguments, "--output values.tsv")
    return [" ".join(row) for row in columns("values.tsv")]


def test_answers_and_values():
    write("g.txt", TWO_TRIANGLES)
    assert answer("bfs g.txt --source 3") == {"source": "3", "reached": 3, "depth": 2}
    assert values("bfs g.txt --source 3")[2:] == ["2 Infinity", "3 0", "4 1", "5 2"]
    assert answer("components g.txt") == {"components": 1, "largest": 6}
    assert answer("components g.txt --strong") == {"components": 2, "largest": 3}
    assert values("components g.txt --strong")[2:4] == ["2 0", "3 1"]
    assert values("cdlp g.txt --iterations 1") == ["0 1", "1 0", "2 0", "3 2", "4 3", "5 3"]
    assert answer("lcc g.txt --undirected")["average"] == pytest.approx(7 / 9)
    assert answer("lcc g.txt")["average"] == pytest.approx(7 / 18)
    assert answer("kcore g.txt") == {"degeneracy": 2}
    assert answer("ktruss g.txt") == {"max_truss": 3}
    assert values("ktruss g.txt")[2:5] == ["1 2 3", "2 3 2", "3 4 3"]


def test_betweenness_is_halved_only_from_all_sources():
    write("g.txt", TWO_TRIANGLES)
    assert answer("betweenness g.txt --undirected")["top"][0] == {"id": "2", "betweenness": 6}
    assert values("betweenness g.txt --undirected --source 0,1")[2:4] == ["2 6", "3 4"]
    assert answer("betweenness g.txt --undirected --samples 99")["highest_score"] == 6
    drawn = [values(f"betweenness g.txt --samples 1 --seed {seed}") for seed in (1, 1, 2, 3, 4)]
    assert drawn[0] == drawn[1]
    assert any(other != drawn[0] for other in drawn)


def test_labels_and_sources_may_be_names():
    write("g.csv", 'from,to\n"Ada, Countess",Bo\nBo,Cy\nCy,Di\n')
    assert values("cdlp g.csv --iterations 1")[1] == "Bo Ada, Countess"
    assert values("betweenness g.csv --source", Path("Ada, Countess,Bo"))[1:3] == ["Bo 2", "Cy 2"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("bfs g.txt --source 9", "'9', is not a vertex"),
        ("bfs g.txt", "give --source"),
        ("betweenness g.txt --source 0,9", "'9', is not a vertex"),
        ("betweenness g.txt --source 0,", "'', is not a vertex"),
        ("betweenness g.txt --source 1,1", "'1' is given twice"),
        ("betweenness g.txt --source 1 --samples 2", "not both"),
        ("components g.txt --strong --variant afforest", "only weak components"),
    ],
)
def test_refusals(words, cause):
    write("g.txt", TWO_TRIANGLES)
    assert cause in refusal(words)


@pytest.mark.parametrize("words", ["bfs g.txt --source 0", "components g.txt"])
def test_the_vertex_programs_run_on_ranks(words):
    write("g.txt", "".join(f"{v * v % 211} {(v * 7 + 1) % 307}\n" for v in range(240)))
    on_ranks(3, words, "--verify --output ranks.tsv")
    assert [" ".join(row) for row in columns("ranks.tsv")] == values(words)


def test_a_benchmark_verifies_every_variant():
    rows = measure("--variant all --dataset kron-8 --threads 2 --kernel", ",".join(KERNELS))
    assert {row["kernel"] for row in rows} == set(KERNELS)
    assert {row["variant"] for row in rows if row["status"] != "ok"} == {"mpi"}


def test_the_gap_study_takes_its_trials():
    printed = harness("study gap --dataset kron-8 --no-flame --plots none --out out").stdout
    assert "departs from the official rules" in printed
    trials = Counter()
    for row in results()["runs"]:
        assert row["status"] == "ok"
        trials[row["kernel"]] += len(row["phases"]["kernel"]["seconds"])
    expected = {"bfs": 64, "sssp": 64, "pagerank": 16, "components": 16, "betweenness": 16}
    assert trials == {**expected, "triangles": 3}


def write_data_set(properties=PROPERTIES):
    write("set/g.properties", properties.replace("\n", "\r\n"))
    write("set/g.v", "10\n20\n30\n40\n50\n")
    write("set/g.e", "10 20 1999 0.5\n10 30 2001 4.5\n20 30 2003 0.25\n30 40 2005 1.5\n")
    write("set/g-BFS", f"10 2\n20 2\n30 1\n40 0\n50 {2**63 - 1}\n")
    write("set/g-WCC", "10 777\n20 777\n30 777\n40 777\n50 9000000000000000001\n")
    write("set/g-SSSP", "10 0\n20 0.50001\n30 0.75\n40 2.25\n50 Infinity\n")


@pytest.mark.parametrize("name", ["g.properties", "g.e"])
def test_the_graphalytics_study_follows_the_properties(name):
    write_data_set()
    rows = {row["kernel"]: row for row in measure(f"study graphalytics --input set/{name}")}
    assert {row["dataset"] for row in rows.values()} == {"g"}
    assert [kernel for kernel in rows if rows[kernel]["status"] != "ok"] == ["pagerank", "lcc"]
    assert "does not list pr" in rows["pagerank"]["reason"]
    assert rows["bfs"]["answer"]["source"] == "40"
    assert rows["sssp"]["reference_output"] == "set/g-SSSP"
    assert rows["cdlp"]["parameters"]["iterations"] == 1
    assert "No reference output" in Path("out/report.html").read_text()


@pytest.mark.parametrize(
    ("kernel", "ending", "right", "wrong"),
    [
        ("bfs", "BFS", "30 1", "30 2"),
        ("components", "WCC", "40 777", "40 778"),
        ("sssp", "SSSP", "0.50001", "0.501"),
    ],
)
def test_an_answer_must_agree_with_the_reference_output(kernel, ending, right, wrong):
    write_data_set()
    path = Path(f"set/g-{ending}")
    path.write_text(path.read_text().replace(right, wrong))
    rows = measure("study graphalytics --input set/g.e", status=1)
    (failed,) = [row for row in rows if row["status"] == "wrong"]
    assert failed["kernel"] == kernel
    assert f"g-{ending} differs" in failed["reason"]


@pytest.mark.parametrize(
    ("old", "new", "more", "cause"),
    [
        ("graph.g.bfs.source-vertex = 40", "", "", "graph.g.bfs.source-vertex is missing"),
        ("max-iterations = 1", "max-iterations = x", "", "g.properties:8:"),
        ("= cost", "= price", "", "no property 'price'"),
        (": false", ": no", "", "true or false"),
        ("", "", "--source 10", "takes --source from"),
    ],
)
def test_bad_properties_are_refused(old, new, more, cause):
    write_data_set(PROPERTIES.replace(old, new))
    assert cause in refusal("study graphalytics --input set/g.properties", more)


def test_the_graphalytics_study_needs_a_data_set():
    assert "--input NAME.properties" in refusal("study graphalytics")
