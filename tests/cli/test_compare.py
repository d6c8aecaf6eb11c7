"""Comparing two runs, and two builds."""

import json
import re
import shutil
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest
from made_up import louvain, row, save, save_with_stacks
from program import BUILD, HARNESS, harness, measure, refusal, results, sanitized, write

SLOWED = BUILD / "examples" / "slowed.so"


def judged(folder="new"):
    return json.loads(Path(f"{folder}/compare/compare.json").read_text())["rows"]


@pytest.mark.parametrize(
    ("new", "status", "verdict", "words"),
    [
        (row("auto", 1), 0, "same", "within the noise band"),
        (row("auto", 1.04), 0, "inconclusive", "no clear difference"),
        (row("auto", 0.5), 0, "faster", "faster"),
        (row("auto", 1.2), 1, "slower", "REGRESSION: slower"),
        (row("auto", 1, answer={"triangles": 6}), 1, "failed", "REGRESSION: its answer changed"),
        (row("auto", 1, status="timeout"), 1, "failed", "REGRESSION: timeout, was ok"),
        (row("auto", 1, status="skipped"), 0, "missing", "skipped, was ok"),
        (row("auto", 1, digest="other"), 0, "different", "not compared: the graphs differ"),
        (row("auto", 1, phases={"kernel": {"seconds": [3] * 3}}), 0, "inconclusive", "cannot tell"),
        (row("auto", 2, processes=[0] * 7), 0, "inconclusive", "cannot tell"),
    ],
)
def test_verdicts(new, status, verdict, words):
    save("old", [row("auto", 1, digest="one")])
    save("new", [new])
    assert words in harness("compare old new", status=status).stdout
    assert judged()[0]["verdict"] == verdict
    strict = int(verdict not in ("same", "faster"))
    harness("compare old new --strict", status=strict)
    suite = xml.parse("new/compare/junit.xml").find("testsuite")
    assert (suite.get("failures"), len(suite.findall("testcase/failure"))) == (str(strict), strict)


@pytest.mark.parametrize(("score", "status"), [(6541.83598914296, 0), (6541.836, 1)])
def test_an_exact_answer_may_differ_by_rounding_alone(score, status):
    def scored(value, name):
        answer = {"highest_score": value, "top": [{"id": name, "betweenness": value}]}
        return row("auto", 1, kernel="betweenness", answer=answer)

    save("old", [scored(6541.83598914295, "a")])
    save("new", [scored(score, "b")])
    assert ("answer changed" in harness("compare old new", status=status).stdout) == bool(status)


def test_strict_misses_a_row_and_a_run_cut_short_but_not_what_both_skipped():
    rows = [row("auto", 1), row("mpi", 1, status="skipped")]
    save("old", rows)
    save("new", rows)
    harness("compare old new --strict")
    save("new", rows, started="2026-01-01T00:00:00Z", complete=False)
    assert "cut short" in harness("compare old new").stderr
    harness("compare old new --strict", status=1)
    save("old", [*rows, row("gone", 1)])
    save("new", rows)
    harness("compare old new --strict", status=1)
    assert [line["verdict"] for line in judged()] == ["same", "missing"]
    assert "--against" in refusal("--variant merge --strict")


def test_the_two_times_and_the_change_agree():
    def timed(times):
        return [row("auto", 1, phases={"kernel": {"seconds": times}}, rounds=list(range(7)))]

    save("old", timed([1, 1, 1, 9, 9, 9, 9]), paired="x")
    save("new", timed([1.1, 1.1, 1.1, 2, 9.9, 9.9, 9.9]), paired="x")
    assert "detectable" in harness("compare old new", status=1).stdout
    (found,) = judged()
    assert (found["change"], found["new"] / found["old"]) == pytest.approx((0.1, 1.1))
    assert found["detectable"] == pytest.approx(0.05)


@pytest.mark.parametrize(("first", "verdict"), [(1.1, "slower"), (1, "inconclusive")])
def test_a_change_must_show_in_most_starts_of_the_builds(first, verdict):
    for folder, times in [("old", [1] * 48), ("new", [first] * 12 + [1.1] * 36)]:
        timed = row("auto", 1, phases={"kernel": {"seconds": times}}, rounds=list(range(48)))
        save(folder, [timed], paired="x", looks=7)
    harness("compare old new", status=int(verdict == "slower"))
    assert judged()[0]["verdict"] == verdict


def test_quality_machines_and_the_noise_band_are_heeded():
    save("old", [louvain("auto", 1, [0.7])], machine={"cpu": "a"})
    save("new", [louvain("auto", 0.1, [0.6])], machine={"cpu": "b"})
    done = harness("compare old new", status=1)
    assert "modularity fell from 0.7000 to 0.6000" in done.stdout
    assert "machines differ (cpu)" in done.stderr
    save("new", [louvain("auto", 1.2, [0.7])])
    harness("compare old new --noise 30")
    save("new", [row("other", 1)])
    assert "no row in common" in refusal("compare old new")


@pytest.mark.parametrize(("drift", "status"), [(1, 1), (1.4, 0)])
def test_a_machine_that_has_slowed_is_no_regression(drift, status):
    def reference(seconds):
        return {"g": {"parallel_compute": [seconds] * 7, "parallel_memory": [seconds] * 7}}

    save("old", [row("auto", 1)], reference=reference(1))
    save("new", [row("auto", 1.4)], reference=reference(drift))
    assert ("cannot tell" in harness("compare old new", status=status).stdout) == (status == 0)


def test_more_rows_need_more_evidence():
    def noisy(name, seconds):
        times = [seconds * factor for factor in [0.94, 0.96, 0.98, 1, 1.02, 1.04, 1.06]]
        return row(name, 1, phases={"kernel": {"seconds": times}})

    others = [noisy(f"v{number}", 1) for number in range(60)]
    least = []
    for rows in [[], others]:
        save("old", [noisy("auto", 1), *rows])
        save("new", [noisy("auto", 1.25), *rows])
        harness("compare old new", status=1)
        least.append(judged()[0]["detectable"])
    assert least[0] < least[1] < 0.25


@pytest.mark.parametrize(
    ("variant", "old", "new", "difference"),
    [
        ("pagerank/auto", "", "--iterations 5", "iterations as usual, now 5"),
        ("sssp/auto", "--source 0", "--source 1", "source 0, now 1"),
        ("dense", "--resolution 2", "--resolution 3", "resolution 2, now 3"),
        ("merge", "", "--edges and", "edges as usual, now and"),
        ("merge", "", "--order none", "order as usual, now none"),
        ("hub-matrix", "--hubs 64", "--hubs 128", "hubs 64, now 128"),
    ],
)
def test_rows_that_did_other_work_are_not_compared(variant, old, new, difference):
    for folder, options in [("old", old), ("new", new)]:
        measure("--dataset mesh-8 --threads 1 --variant", variant, options)
        shutil.move("out", folder)
    assert f"not compared: {difference}" in harness("compare old new").stdout


def test_compare_draws_a_differential_flame_graph():
    save_with_stacks("old", "kernel;sort 100\nkernel;probe 300\n")
    save_with_stacks("new", "kernel;sort 200\nkernel;probe 100\n")
    harness("compare old new")
    picture = Path("new/compare/flame/g-triangles-auto.svg").read_text()
    fills = dict(re.findall(r"<title>(\w+): [^<]*</title><rect [^>]*fill='#(\w+)'", picture))
    assert fills["sort"][:2] > fills["sort"][4:]
    assert fills["probe"][:2] < fills["probe"][4:]
    assert "from 300 µs" in picture


def other_build(slowdown):
    script = write("other", f'#!/bin/sh\nWEDGE_SLOWDOWN={slowdown} exec "{HARNESS}" "$@"\n')
    script.chmod(0o755)
    return script.resolve()


def test_two_builds_take_turns():
    words = "--variant triangles/slowed --dataset kron-11 --threads 1 --repeat 9 --plots none"
    done = harness(
        words,
        "--out out --plugin",
        SLOWED,
        "--against",
        other_build(0),
        env={"WEDGE_SLOWDOWN": "50"},
        status=1,
    )
    assert "REGRESSION: slower" in done.stdout
    for folder in ["out", "out/against"]:
        (found,) = results(folder)["runs"]
        assert (found["dataset"], len(found["phases"]["kernel"]["seconds"])) == ("kron-11", 9)
    assert "REGRESSION" not in harness("compare out out/against").stdout


QUICK = "--dataset kron-9 --threads 1 --plots none --counters none --out out"


def test_a_row_with_a_verdict_is_sampled_no_further():
    words = f"--variant triangles/slowed {QUICK} --budget 600 --plugin"
    harness(words, SLOWED, "--against", other_build(0), env={"WEDGE_SLOWDOWN": "300"}, status=1)
    for folder in ["out", "out/against"]:
        (found,) = results(folder)["runs"]
        assert found["rounds"] in [list(range(pairs)) for pairs in (24, 48, 96, 192)]


def test_a_spent_budget_leaves_a_row_inconclusive():
    harness(
        f"--variant merge {QUICK} --budget 1e-6 --noise 0 --strict --against", HARNESS, status=1
    )
    assert len(results()["runs"][0]["rounds"]) == 5
    assert judged("out")[0]["verdict"] == "inconclusive"


def test_a_build_that_cannot_stay_resident_takes_turns_as_whole_runs():
    older = write("older", f'#!/bin/sh\n[ "$1" != --take-turns ] && exec "{HARNESS}" "$@"\n')
    older.chmod(0o755)
    harness(f"--variant merge {QUICK} --repeat 3 --against ./older")
    assert results("out/against")["runs"][0]["rounds"] == [0, 1, 2]


def test_a_plugin_is_compared_with_its_earlier_build():
    words = f"--kernel triangles {QUICK} --repeat 1 --strict"
    harness(words, "--plugin", BUILD / "examples/my_intersection.so", "--against", SLOWED, status=1)
    reasons = {line["variant"]: line["reason"] for line in judged("out")}
    assert reasons["slowed"] == "missing: only in the old run"
    assert reasons["search"] == "missing: only in the new run"
    assert "none is given" in refusal("--variant merge --against", SLOWED)


def test_a_study_can_take_turns_too():
    words = "study scheduling --dataset kron-8 --repeat 2 --plots none --out out --against"
    assert "0 regressions in 3 rows" in harness(words, HARNESS).stdout


@pytest.mark.parametrize("program", ["./none", "true"])
def test_what_is_no_harness_is_refused(program):
    assert f"--against {program}:" in refusal("--variant merge --out out --against", program)
    assert not Path("out").exists()


def test_simulated_counts_are_repeatable():
    if sanitized() or not shutil.which("valgrind"):
        pytest.skip("needs Valgrind, and a build without sanitizers")
    for folder in ["old", "new"]:
        measure("--variant merge --dataset kron-8 --threads 1 --counters simulated")
        shutil.move("out", folder)
    old, new = (results(f)["runs"][0]["phases"]["kernel"]["counters"] for f in ["old", "new"])
    assert old["simulated::instructions"] == pytest.approx(new["simulated::instructions"], 1e-3)
    assert old["simulated::instructions"] > old["simulated::branch-misses"] > 0
    assert "instructions" in harness("compare old new").stdout


def test_without_valgrind_simulated_counts_are_missing():
    words = "--variant merge --dataset kron-8 --threads 1 --counters simulated"
    (found,) = measure(words, env={"PATH": "/nowhere"})
    assert found["phases"]["kernel"]["counters"]["simulated::instructions"] is None
