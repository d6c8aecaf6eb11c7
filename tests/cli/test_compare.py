"""Comparing two runs, and two builds."""

import re
import shutil
from pathlib import Path

import pytest
from made_up import louvain, row, save, save_with_stacks
from program import BUILD, HARNESS, harness, measure, refusal, results, sanitized, write

SLOWED = BUILD / "examples" / "slowed.so"


@pytest.mark.parametrize(
    ("new", "status", "verdict"),
    [
        (row("auto", 1), 0, "no clear difference"),
        (row("auto", 1.04), 0, "within the noise band"),
        (row("auto", 0.5), 0, "faster"),
        (row("auto", 1.2), 1, "REGRESSION: slower"),
        (row("auto", 1, answer={"triangles": 6}), 1, "REGRESSION: its answer changed"),
        (row("auto", 1, status="timeout"), 1, "REGRESSION: timeout, was ok"),
        (row("auto", 1, phases={"kernel": {"seconds": [2]}}), 0, "cannot tell"),
        (row("auto", 2, processes=[0] * 7), 0, "cannot tell"),
    ],
)
def test_verdicts(new, status, verdict):
    save("old", [row("auto", 1)])
    save("new", [new])
    assert verdict in harness("compare old new", status=status).stdout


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
    for rows, status in [([], 1), (others, 0)]:
        save("old", [noisy("auto", 1), *rows])
        save("new", [noisy("auto", 1.25), *rows])
        harness("compare old new", status=status)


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
