"""harness convert, and Wedge's own format."""

import os
from pathlib import Path

import pytest
from program import TWO_TRIANGLES, answer, columns, harness, record, refusal, write


def shape(*arguments):
    found = record("triangles", *arguments)
    return found["vertices"], found["edges"], found["answer"]["triangles"]


@pytest.mark.parametrize("ending", ["txt", "csv", "mtx", "graph", "bin", "sg", "wsg", "wg"])
def test_a_graph_survives_each_format(ending):
    harness("generate social --scale 11 --output g.el")
    harness(f"convert g.el out.{ending}")
    assert shape(f"out.{ending}") == shape("g.el")
    if ending != "graph":
        assert shape(f"out.{ending} --edges and") == shape("g.el --edges and")


@pytest.mark.parametrize("ending", ["txt", "csv", "mtx", "graph", "wsg", "wg"])
def test_weights_survive(ending):
    harness("convert", write("g.el", "1 2 9\n2 3 1\n3 4 9\n"), f"out.{ending}")
    assert answer("louvain", f"out.{ending}")["modularity"] == pytest.approx(18 / 19 - 1 / 2)


@pytest.mark.parametrize(
    "text",
    [
        'source\ttarget\n"#a"\t"b c"\n"b c"\t"d""e"\n"b c"\t"#a"\n',
        "5\t900000000000\t0.1\n900000000000\t5\t-2\n5\t5\t3\n5\t900000000000\t0.1\n",
        "",
    ],
)
def test_wg_holds_ids_directions_and_repeats(text):
    harness("convert", write("g.tsv", text), "g.wg")
    assert harness("convert g.wg -").stdout == text


def test_wg_gives_the_same_output_as_the_text():
    write("g.txt", "x y 2\ny z 1\nz x 1\nz z 4\nz z 1\nz w 7\n")
    harness("convert g.txt g.wg")
    for words in ["triangles", "louvain", "louvain --unweighted"]:
        assert answer(words, "g.wg --output a") == answer(words, "g.txt --output b")
        assert columns("a") == columns("b")
    assert record("triangles - ", input=Path("g.wg").read_bytes())["edges"] == 4


def test_what_a_format_cannot_hold_is_said():
    graph = write("g.txt", "a b 0.5\nb c 2\n")
    assert "weights are left out" in harness("convert", graph, "out.bin").stderr
    assert columns("out.bin.ids") == [["0", "a"], ["1", "b"], ["2", "c"]]
    assert "METIS takes whole weights" in refusal("convert", graph, "out.graph")
    assert sorted(os.listdir()) == ["g.txt", "out.bin", "out.bin.ids"]
    assert "give --to" in refusal("convert", graph, "out.xyz")
    assert "overwrite the input" in refusal("convert", graph, graph)


def test_negative_weights_are_refused_from_a_wg_too():
    harness("convert", write("g.txt", "1 2 -1\n"), "g.wg")
    assert "negative weights" in refusal("louvain g.wg")
    assert shape("g.wg") == (2, 1, 0)


def test_a_damaged_wg_never_gives_another_answer():
    harness("convert", write("g.txt", TWO_TRIANGLES), "g.wg")
    whole = Path("g.wg").read_bytes()
    for place in [i for i, byte in enumerate(whole) if byte][::3]:
        write("bad.wg", whole[:place] + bytes([whole[place] ^ 4]) + whole[place + 1 :])
        opened = [harness(words, status=None) for words in ["triangles bad.wg", "convert bad.wg -"]]
        assert 2 in [done.returncode for done in opened]
        assert opened[0].stdout in ["", "triangles: 2\n"]
    assert "truncated" in refusal("triangles", write("cut.wg", whole[:-1]))
    assert "version 2 is newer" in refusal(
        "triangles", write("new.wg", whole[:8] + b"\2" + whole[9:])
    )
