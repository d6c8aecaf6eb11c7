"""Giving and sweeping parameters."""

from pathlib import Path

import pytest
from program import TWO_TRIANGLES, answer, harness, measure, record, refusal, results, write


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


def test_a_flag_is_another_spelling_of_a_setting():
    assert answer("louvain g.txt --set resolution=0.01") == answer(
        "louvain g.txt --resolution 0.01"
    )
    assert record("louvain g.txt --set resolution=0.01")["parameters"] == {"resolution": 0.01}
    assert answer("pagerank g.txt --set iterations=3")["iterations"] == 3
    assert answer("sssp g.txt --set source=3")["reached"] == 3
    assert answer("triangles g.txt --set edges=and") == {"triangles": 0}


@pytest.mark.parametrize(
    ("words", "choice"),
    [
        ("triangles", "word-masks"),
        ("triangles --mask-words 0", "middle-vertex"),
        ("triangles --set dense_probes=0", "hub-matrix"),
        ("triangles --hubs 100", "hub-matrix with 100 hubs"),
        ("triangles --flat-degree 99 --flat-end-degree 9999 --flat-limit 9999", "flat"),
        ("sssp --source 1 --delta 2.5", "delta-stepping, with a mean delta of 2.5"),
    ],
)
def test_autos_thresholds_can_be_set(words, choice):
    harness("generate uniform --scale 9 --output u.txt")
    assert record(words, "u.txt --verify")["choice"].startswith(choice)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (
            "triangles g.txt --set hub=1",
            "triangles/auto has no parameter 'hub'; choose from flat_degree",
        ),
        ("triangles g.txt --variant merge --hubs 1", "triangles/merge has no parameter 'hubs'"),
        ("triangles g.txt --set hubs=1,2", "hubs takes a whole number from 0 to 65535, not '1,2'"),
        ("louvain g.txt --set effort=some", "effort cannot be 'some'; choose from normal, high"),
        ("louvain g.txt --set effort", "--set takes NAME=VALUE"),
        ("pagerank g.txt --set iterations=2 --tolerance 1", "give --iterations or --tolerance"),
        (
            "--variant merge --set resolution=1,2",
            "has no parameter 'resolution'; choose from schedule",
        ),
        (
            "--variant dense --set resolution=1,x",
            "resolution takes a number that is 0 or more, not 'x'",
        ),
        ("study gain-loop --set hubs=1", "this run has no parameter 'hubs'"),
    ],
)
def test_a_wrong_name_or_value_is_refused_with_the_choices(words, message):
    assert message in refusal(words)
    assert not Path("results").exists()


def test_only_the_rows_that_have_a_parameter_are_swept():
    rows = measure("--variant stdio,merge,hub-matrix --input g.txt --threads 1 --set hubs=2,4")
    assert [(row["variant"], row["parameters"]) for row in rows] == [
        ("stdio", {}),
        ("merge", {}),
        ("hub-matrix", {"hubs": 2}),
        ("hub-matrix", {"hubs": 4}),
    ]


def test_values_that_change_the_answer_are_verified_and_ranked_apart():
    words = (
        "--variant pagerank/auto,merge --input g.txt --threads 1 --repeat 1 --no-flame --out out"
    )
    printed = harness(
        words, "--set iterations=1,9 --set sinks=spread,drop --set edges=or,and"
    ).stdout
    rows = results()["runs"]
    assert {row["status"] for row in rows} == {"ok"}
    assert [row["answer"].get("triangles", row["answer"].get("iterations")) for row in rows] == [
        2,
        0,
        1,
        1,
        9,
        9,
    ]
    assert "pagerank iterations=9 sinks=drop on g" in printed
    assert "triangles edges=and on g: 0 triangles" in printed
    for name in ["pagerank-sweep-iterations", "pagerank-sweep-sinks", "triangles-sweep-edges"]:
        assert Path(f"out/plots/g-{name}.svg").exists()


def test_a_study_is_swept_from_the_command_line():
    study = write("s.toml", 'kernel = "louvain"\n[[pipeline]]\nvariant = "auto"\nseed = 5\n')
    rows = measure("study", study, "--input g.txt --threads 1 --set sweeps_up=1,3")
    assert [(row["parameters"]["seed"], row["parameters"]["sweeps_up"]) for row in rows] == [
        (5, 1),
        (5, 3),
    ]
