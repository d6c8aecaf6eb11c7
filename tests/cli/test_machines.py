"""Other machines and shells: many threads, NUMA nodes, launchers, variables left in a profile."""

import os
import resource
import shutil
from pathlib import Path

import pytest
from program import (
    FAULTY,
    TWO_TRIANGLES,
    answer,
    columns,
    harness,
    measure,
    record,
    refusal,
    results,
    sanitized,
    write,
)
from ranks import mpirun

CPUS = sorted(os.sched_getaffinity(0))


def graph(scale=12):
    harness(f"generate social --scale {scale} --output g.txt")
    return "g.txt"


@pytest.mark.parametrize("variant", ["deterministic", "leiden-deterministic"])
def test_many_threads_give_the_same_communities(variant):
    path = graph(13)
    for threads in (2, 20):
        harness("louvain", path, f"--variant {variant} --threads {threads} --output {threads}.tsv")
    assert columns("2.tsv") == columns("20.tsv")


@pytest.mark.parametrize("isa", ["scalar", "avx2"])
def test_triangles_where_many_threads_get_short_bitmaps(isa):
    """So few edges for each vertex and thread leave most pivots without marks."""
    cliques = [(30 * k + a, 30 * k + b) for k in range(9) for a in range(30) for b in range(a)]
    arcs = cliques + [(b, a) for a, b in cliques[::3]] + [(v, v + 1) for v in range(300, 2000)]
    path = write("g.txt", "".join(f"{a} {b}\n" for a, b in arcs))
    for job in ["triangles --variant middle-vertex", "triangles --output t", "lcc", "ktruss"]:
        many = answer(job, path, f"--threads 1000 --verify --isa {isa}")
        assert many == pytest.approx(answer(job, path))


def test_large_communities_are_merged_in_pieces():
    path = graph(14)
    few, many = (answer("louvain --verify --threads", count, path) for count in ("2", "64"))
    assert many["modularity"] == pytest.approx(few["modularity"], abs=0.01)


def test_every_tuned_variant_is_right_on_many_threads():
    rows = measure(
        "--variant auto,leiden,pregel,pregel-combiner --threads 40 --counters none --input",
        graph(),
        "--kernel triangles,louvain,pagerank,sssp,bfs,components,cdlp,lcc,betweenness,kcore,ktruss",
    )
    assert {row["status"] for row in rows} == {"ok"}


def test_a_thread_limit_is_obeyed_and_recorded():
    env = {"OMP_THREAD_LIMIT": "1"}
    assert record("triangles", graph(), "--threads 2", env=env)["threads"] == 1
    assert [row["threads"] for row in measure("--variant merge --input g.txt", env=env)] == [1]
    assert results()["machine"]["environment"]["OMP_THREAD_LIMIT"] == "1"
    shutil.rmtree("out")
    rows = measure("--variant merge --input g.txt --threads 1,2", env=env)
    assert [row["status"] for row in rows] == ["ok", "skipped"]


@pytest.mark.parametrize(
    "env",
    [
        {"OMP_STACKSIZE": "16K"},
        {"GOMP_STACKSIZE": "16", "OMP_PROC_BIND": "true"},
        {"OMP_MAX_ACTIVE_LEVELS": "0"},
        {"OMP_DYNAMIC": "true"},
    ],
)
def test_variables_that_would_spoil_a_run_are_overridden(env):
    (row,) = measure("--variant triangles/auto --threads 2 --input", graph(), env=env)
    assert (row["status"], row["pinned"], row["cpus"]) == ("ok", True, (CPUS * 2)[:2])
    assert "threads_used" not in row


def test_a_small_stack_limit_is_raised():
    def limit():
        hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
        resource.setrlimit(resource.RLIMIT_STACK, (64 << 10, hard))

    if sanitized():
        pytest.skip("the sanitizer's own start needs more")
    assert answer("triangles", graph(), preexec_fn=limit) == answer("triangles g.txt")


def test_gnuplots_own_settings_change_no_plot():
    write("home/.gnuplot", "set terminal dumb\nexit\n")
    env = {"GNUTERM": "qt", "HOME": str(Path("home").resolve())}
    harness("--variant merge,hash --dataset kron-8 --repeat 1 --no-flame --out out", env=env)
    plots = list(Path("out/plots").glob("*.svg"))
    assert plots
    assert all("</svg>" in plot.read_text() for plot in plots)


@pytest.mark.parametrize("placement", ["first-touch", "interleave"])
def test_a_placement_is_recorded_and_a_pretended_machine_is_named(placement, monkeypatch):
    monkeypatch.delenv("HWLOC_COMPONENTS")
    env = {"HWLOC_SYNTHETIC": "package:2 numa:1 core:2 pu:1"}
    words = f"--variant pagerank/auto --dataset kron-8 --threads 4 --placement {placement}"
    (row,) = measure(words, env=env)
    run = results()
    assert (run["settings"]["placement"], run["machine"]["numa_nodes"]) == (placement, 2)
    assert (row["status"], row["pinned"]) == ("ok", False)
    assert "HWLOC_SYNTHETIC" in " ".join(run["warnings"])
    assert "interleave" in refusal("kcore", write("g.txt", TWO_TRIANGLES), "--placement spread")


def test_a_row_says_when_it_ran_on_fewer_threads():
    words = "--variant blocked --dataset kron-12 --threads 4 --memory 64M --repeat 3 --processes 1"
    harness(words, "--no-flame --plots none --out out")
    (row,) = results()["runs"]
    assert (row["threads_used"], row["pinned"], row["cpus"]) == (2, True, (CPUS * 2)[:2])
    assert "was given 4 threads, and ran on 2" in Path("out/report.md").read_text()


def test_lost_pinning_is_reported():
    if len(CPUS) < 2 or "GCC" not in measure_compiler():
        pytest.skip("needs two CPUs, and libgomp")
    (row,) = measure("--variant unpinning --dataset kron-12 --threads 4 --plugin", FAULTY)
    assert row["pinned"] is False


def measure_compiler():
    measure("--variant merge --dataset kron-8 --threads 1")
    compiler = results()["machine"]["compiler"]
    shutil.rmtree("out")
    return compiler


def test_a_launcher_of_the_users_own_starts_the_ranks():
    words = mpirun(0)
    script = " ".join(words).replace("-np 0", '-np "$n"')
    launcher = write("launch", f'#!/bin/sh\nn=$2\nshift 2\nexec {script} "$@"\n')
    launcher.chmod(0o755)
    job = ["bfs", write("g.txt", TWO_TRIANGLES), "--source 0 --variant mpi --ranks 3 --launcher"]
    assert record(*job, launcher.resolve())["figures"]["ranks"] == 3


@pytest.mark.parametrize(
    ("more", "env"),
    [
        ("--ranks 2 --launcher ./launch", {}),
        ("", {"SLURM_STEP_NUM_TASKS": "2", "SLURM_PROCID": "0"}),
    ],
)
def test_ranks_that_do_not_find_each_other_give_no_answer(more, env):
    mpirun(1)
    write("launch", '#!/bin/sh\nshift 2\nexec "$@"\n').chmod(0o755)
    message = refusal("components", write("g.txt", TWO_TRIANGLES), "--variant mpi", more, env=env)
    assert "2 ranks were started" in message
