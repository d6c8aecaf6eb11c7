"""Rows that were measured at different times are compared through a row in common."""

import csv
from pathlib import Path

import pytest
from made_up import row, save
from program import harness, refusal

HERE = {"cpu": "one", "cores": 2}


def timed(variant, seconds, **more):
    return row(variant, seconds, rounds=list(range(7)), **more)


def report(*folders):
    done = harness("report", *folders, "--plots none --out all")
    return done.stdout + done.stderr


def lines(name):
    with open(f"all/{name}.csv") as file:
        return list(csv.DictReader(file))


def speedups():
    return {line["variant"]: float(line["speedup"]) for line in lines("summary")}


def on_two_graphs(*rows):
    return [{**each, "dataset": name} for name in "gh" for each in rows]


def test_a_machine_that_slowed_down_between_two_jobs_cancels():
    save("a", on_two_graphs(timed("merge", 6), timed("hash", 2)), machine=HERE)
    save("b", on_two_graphs(timed("merge", 12), timed("auto", 3)), machine=HERE)
    said = report("a b")
    assert speedups() == pytest.approx({"merge": 1, "hash": 3, "auto": 4})
    assert "auto, in 3.00 s, 4.00×" in said
    assert "when merge took 2.00× as long" in said
    assert "different machines" not in said
    assert len(lines("results")) == 6
    assert (
        r"g & 6.00 & 2.00 & \textbf{$\dagger$3.00}"
        in Path("all/tables/times-triangles.tex").read_text()
    )
    report("a b --variant hash,auto --baseline hash")
    assert speedups() == pytest.approx({"hash": 1, "auto": 4 / 3})


def test_a_resumed_run_is_compared_through_two_bridges():
    rows = [timed("merge", 6), timed("hash", 4, sitting=1), timed("auto", 3, sitting=2)]
    bridges = [timed("merge", 12, sitting=1), timed("hash", 6, sitting=2)]
    save("a", on_two_graphs(*rows), bridges=on_two_graphs(*bridges), sittings=[{}, {}, {}])
    report("a")
    assert speedups() == pytest.approx({"merge": 1, "hash": 3, "auto": 6})


def test_rows_with_nothing_in_common_say_so():
    save("a", [timed("merge", 6)])
    save("b", [timed("auto", 3)])
    assert "with no row in common" in report("a b")


def test_graphs_from_different_machines_are_joined_with_a_warning():
    save("a", [timed("merge", 6), timed("auto", 2)], machine=HERE)
    rows = [timed("merge", 3, dataset="h"), timed("auto", 1, dataset="h")]
    save("b", rows, machine={**HERE, "cpu": "two"})
    assert "a and b came from different machines: cpu 'one' and 'two'" in report("a b")
    assert speedups() == pytest.approx({"merge": 1, "auto": 3})
    assert "We measured b on two" in Path("all/report.md").read_text()


@pytest.mark.parametrize(
    ("machine", "more", "reason"),
    [
        ({**HERE, "cores": 64}, {}, "another machine"),
        ({**HERE, "flags": "-O1"}, {}, "another build"),
        (HERE, {"given": {"edges": "and"}}, "edges as usual, now and"),
    ],
)
def test_what_cannot_be_compared_is_ranked_apart(machine, more, reason):
    save("a", [timed("merge", 6, given={}), timed("hash", 2, given={})], machine=HERE)
    save("b", [timed("merge", 0.6, **more), timed("auto", 0.3, **more)], machine=machine)
    said = report("a b")
    assert f"The rows of triangles from b are ranked apart: {reason}" in said
    assert "hash, in 2.00 s, 3.00×" in said
    assert "auto, in 300 ms, 2.00×" in said


def test_another_graph_or_plugin_of_the_same_name_is_told_apart():
    save("a", [timed("mine", 2, code=["1"])], datasets=[{"name": "g", "digest": "x"}])
    save("b", [timed("mine", 1, code=["2"])], datasets=[{"name": "g", "digest": "x"}])
    save("c", [timed("mine", 5, code=["1"])], datasets=[{"name": "g", "digest": "y"}])
    said = report("a b c")
    assert "mine (b), in 1.00 s" in said
    assert [line["dataset"] for line in lines("results")] == ["g", "g", "g (c)"]


def test_a_wrong_answer_in_one_run_is_not_hidden():
    save("a", [timed("merge", 6), timed("auto", 1)])
    save("b", [timed("merge", 6), timed("auto", 1, status="wrong", reason="off by one")])
    assert "WRONG: off by one" in report("a b")


def test_several_runs_need_a_folder_of_their_own():
    save("a", [timed("merge", 6)])
    save("b", [timed("merge", 6)])
    assert "needs --out" in refusal("report a b")
    assert "holds another run" in refusal("report a b --out a")
    assert "given twice" in refusal("report a ./a --out all")
