"""The one-answer commands."""

import gzip
import os
from pathlib import Path

import pytest
from program import TWO_TRIANGLES, answer, columns, harness, record, refusal, variants, write


def test_json_has_the_fixed_fields():
    found = record("triangles", write("g.txt", TWO_TRIANGLES), "--threads 2 --isa scalar")
    seconds = found.pop("seconds")
    expected = {
        "format": 1,
        "kernel": "triangles",
        "variant": "auto",
        "threads": 2,
        "isa": "scalar",
        "vertices": 6,
        "edges": 7,
        "answer": {"triangles": 2},
    }
    assert {key: found[key] for key in expected} == expected
    assert list(seconds) == ["read", "build", "order", "kernel", "total"]
    assert seconds.pop("total") == pytest.approx(sum(seconds.values()))


def test_only_the_answer_goes_to_standard_output():
    done = harness("triangles", write("g.txt", TWO_TRIANGLES), "--verify")
    assert done.stdout == "triangles: 2\n"
    assert "6 vertices, 7 edges" in done.stderr


def test_edges_and_needs_both_arcs():
    graph = write("g.txt", "1 2\n2 1\n2 3\n3 2\n1 3\n3 1\n3 4\n4 1\n1 4\n")
    assert answer("triangles", graph) == {"triangles": 2}
    mutual = record("triangles", graph, "--edges and")
    assert (mutual["vertices"], mutual["edges"], mutual["answer"]) == (4, 4, {"triangles": 1})


@pytest.mark.parametrize("variant", ["auto", "triangles/merge"])
def test_output_uses_the_files_own_ids(variant):
    big = 2**64 - 1
    graph = write("g.txt", f"10 500\n500 {big}\n{big} 10\n10 7\n8 8\n")
    found = answer("triangles", graph, "--output out.tsv --clustering --variant", variant)
    assert columns("out.tsv") == [
        ["7", "0", "0"],
        ["8", "0", "0"],
        ["10", "1", "0.3333333333333333"],
        ["500", "1", "1"],
        [str(big), "1", "1"],
    ]
    assert found["transitivity"] == pytest.approx(3 / 5)
    assert found["average_clustering"] == pytest.approx(7 / 15)


def test_every_listed_counter_can_be_named():
    graph = write("g.txt", TWO_TRIANGLES)
    assert {"node-iterator", "merge", "bitmap", "hash", "auto"} <= set(variants("triangles"))
    for name in variants("triangles", needy=False):
        assert answer("triangles", graph, "--variant", name, "--order degeneracy")["triangles"] == 2


def test_louvain_writes_each_vertexs_community():
    found = answer("louvain", write("g.txt", TWO_TRIANGLES), "--output out.tsv")
    assert found == {"modularity": pytest.approx(5 / 14), "communities": 2}
    assert columns("out.tsv") == [[str(v), str(v // 3)] for v in range(6)]


def test_an_undefined_modularity_is_null():
    assert answer("louvain", write("g.txt", "# nothing\n")) == {
        "modularity": None,
        "communities": 0,
    }
    assert "modularity: undefined" in harness("louvain", write("g.txt", "1 2 0\n")).stdout


def test_a_kernel_that_uses_weights_says_so():
    graph = write("g.txt", "1 2 9\n2 3 1\n3 4 9\n")
    assert "using the file's weights" in harness("louvain", graph).stderr
    assert "weights" not in harness("triangles", graph).stderr
    assert answer("louvain", graph)["modularity"] == pytest.approx(18 / 19 - 1 / 2)
    assert answer("louvain", graph, "--unweighted")["modularity"] == pytest.approx(1 / 6)


@pytest.mark.parametrize("weight", ["-1", "nan", "inf", "heavy"])
def test_a_bad_weight_is_refused_with_its_line(weight):
    graph = write("g.txt", f"1 2 1\n2 3 {weight}\n3 1 1\n")
    assert f"g.txt:2: '{weight}'" in refusal("louvain", graph)
    assert answer("triangles", graph) == {"triangles": 1}


def test_gzip_of_several_members_and_buffers():
    harness("generate kron --scale 15 --output g.txt")
    text = Path("g.txt").read_bytes()
    packed = gzip.compress(text[:1001], 1) + gzip.compress(text[1001:], 1)
    expected = answer("triangles g.txt")
    assert answer("triangles", write("g.gz", packed), "--threads 1") == expected
    assert answer("triangles /dev/stdin", input=packed) == expected
    assert "truncated" in refusal("triangles", write("cut.gz", packed[:-9]))
    spoiled = packed[:-6] + b"\0" + packed[-5:]
    assert "damaged" in refusal("triangles", write("bad.gz", spoiled))


def test_bad_files_get_name_line_and_cause():
    assert "none.txt: No such file" in refusal("triangles none.txt")
    assert "Is a directory" in refusal("triangles .")
    assert "g.txt:3: '7' stands alone" in refusal("triangles", write("g.txt", "1 2\r\n#\r\n7\r\n"))
    assert "g.txt:2: 'x3'" in refusal("triangles", write("g.txt", "1 2\n2 x3\n"))


def test_a_failure_leaves_the_old_output_whole():
    write("out.tsv", "precious")
    refusal("triangles", write("g.txt", "1 2\n3\n"), "--output out.tsv")
    assert Path("out.tsv").read_text() == "precious"
    assert sorted(os.listdir()) == ["g.txt", "out.tsv"]
    assert "overwrite the input" in refusal("triangles g.txt --output ./g.txt")


def test_a_full_disk_is_an_error():
    done = harness("triangles", write("g.txt", TWO_TRIANGLES), "--output /dev/full", status=1)
    assert "cannot write /dev/full: No space left" in done.stderr
