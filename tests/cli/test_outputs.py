"""--output-format, and names that are hard to write."""

import csv
import gzip
import json
from pathlib import Path

import pytest
from program import TWO_TRIANGLES, answer, columns, harness, record, refusal, write

NAMES = ["=1+1", "a\tb", "two\nlines", 'say "é", \\', "-5", "@x"]


def odd_graph(names=NAMES):
    with open("g.csv", "w", newline="") as file:
        rows = [("from", "to"), *zip(names, names[1:], strict=False)]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
    return "g.csv"


@pytest.mark.parametrize(
    ("name", "flag"), [("x.csv", "csv"), ("x.JSON", "json"), ("x.tsv.gz", "tsv.gz")]
)
def test_an_ending_alone_gives_tabs_and_a_warning(name, flag):
    done = harness("triangles", write("g.txt", TWO_TRIANGLES), "--output", name)
    assert "warning" not in harness("triangles g.txt --output plain.txt").stderr
    assert columns(name) == columns("plain.txt")
    assert f"give --output-format {flag}." in done.stderr
    assert (
        "warning" not in harness(f"triangles g.txt --output {name} --output-format {flag}").stderr
    )


def test_csv_keeps_a_formula_as_text():
    done = harness("bfs --source =1+1", odd_graph(), "--output x.csv --output-format csv")
    with open("x.csv", newline="") as file:
        header, *rows = csv.reader(file)
    assert header[0] == "id"
    assert rows == [["'" * (v[0] in "=@") + v, str(hops)] for hops, v in enumerate(NAMES)]
    assert "formula" in done.stderr


def test_json_has_exact_ids_and_null_for_no_distance():
    harness("sssp --source=-5", odd_graph(), "--output x.json.gz --output-format auto")
    rows = json.loads(gzip.decompress(Path("x.json.gz").read_bytes()))
    assert rows == [
        {"id": v, "distance": far} for v, far in zip(NAMES, [None] * 4 + [0, 1], strict=True)
    ]


def test_values_of_edges_in_every_listing():
    job = ["ktruss", write("g.txt", TWO_TRIANGLES), "--output"]
    harness(*job, "x.tsv")
    listed = json.loads(harness(*job, "- --output-format json").stdout)
    assert [[str(value) for value in row.values()] for row in listed] == columns("x.tsv")
    header, *rows = harness(*job, "- --output-format csv").stdout.splitlines()
    assert (header.split(","), [row.split(",") for row in rows]) == (
        list(listed[0]),
        columns("x.tsv"),
    )
    assert "values for edges" in refusal(*job, "x --output-format gexf")


def test_a_format_needs_a_file_and_a_known_name():
    job = ["triangles", write("g.txt", TWO_TRIANGLES)]
    assert "needs --output" in refusal(*job, "--output-format csv")
    assert "cannot be 'xlsx'" in refusal(*job, "--output x.xlsx --output-format auto")
    assert not Path("x.xlsx").exists()


@pytest.mark.parametrize(
    "name", ["csv", "mtx", "metis", "graphml", "wg", "bin", "tsv.gz", "mtx.gz"]
)
def test_a_generated_graph_in_another_format(name):
    job = "generate kron --scale 10 --output"
    harness(job, "g.txt")
    assert ("warning" in harness(job, f"g.{name}").stderr) == (name != "bin")
    assert name == "bin" or Path(f"g.{name}").read_bytes() == Path("g.txt").read_bytes()
    harness(job, f"g.{name} --output-format", name)
    found, plain = record(f"triangles g.{name}"), record("triangles g.txt")
    assert (found["edges"], found["answer"]) == (plain["edges"], plain["answer"])
    assert Path(f"g.{name}").read_bytes() != Path("g.txt").read_bytes()


def test_json_on_standard_output_escapes_tabs_and_line_ends():
    assert {each["id"] for each in answer("pagerank", odd_graph())["top"]} == set(NAMES)
    assert [arc["from"] for arc in record("inspect g.csv")["first_arcs"]] == NAMES[:-1]
    assert "two?lines" in harness("pagerank g.csv").stdout


@pytest.mark.parametrize("ending", ["graphml", "gexf"])
def test_a_name_that_xml_cannot_hold_leaves_no_file(ending):
    assert "U+FFFE" in refusal("convert", odd_graph(["a\ufffeb", "c", "d"]), f"x.{ending}")
    assert not Path(f"x.{ending}").exists()
