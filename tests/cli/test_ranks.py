"""The mpi variants: shares of a file, failures, and checkpoints."""

import gzip
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from files import FILES, counts, graphalytics, table
from program import BUILD, TWO_TRIANGLES, command, harness, measure, record, refusal, write
from ranks import mpirun, on_ranks
from scores import scores


@pytest.mark.parametrize("kind", FILES)
def test_ranks_read_a_file_as_one_process_does(kind):
    path = FILES[kind]()
    source = "1" if kind in ["mtx", "metis"] else "0"
    arguments = ["sssp", path, "--json --source", source]
    alone = json.loads(harness(*arguments, "--output alone.tsv").stdout)
    shared = json.loads(on_ranks(3, *arguments, "--output shared.tsv").stdout)
    assert alone["answer"]["reached"] > 100
    assert counts(shared) == counts(alone)
    assert Path("shared.tsv").read_text() == Path("alone.tsv").read_text()


@pytest.mark.parametrize("ranks", [1, 2, 3, 4])
def test_triangles(ranks):
    harness("generate kron --scale 15 --output kron.txt")
    tiny = write("tiny.txt", "1 2\n2 3\n3 1\n")
    for case in [
        "kron.txt",
        "kron.txt --edges and --threads 2",
        tiny,
        FILES["names"](),
        FILES["metis"](),
    ]:
        found = json.loads(on_ranks(ranks, "triangles", case, "--json").stdout)
        assert counts(found) == counts(record("triangles", case))
        assert (found["figures"]["traffic_bytes"] > 0) == (ranks > 1)
        assert 1 <= found["figures"]["edge_balance"] <= (1.05 if case == "kron.txt" else ranks)


def test_rank_0_adds_the_triangles_at_each_vertex():
    arguments = ["triangles", write("g.txt", table()), "--output -"]
    assert on_ranks(2, *arguments).stdout == harness(*arguments).stdout


@pytest.mark.parametrize("partitioner", ["hash", "range", "edges"])
def test_each_partitioner_combines_before_it_sends(partitioner):
    arguments = ["pagerank", write("g.txt", table()), f"--partitioner {partitioner} --verify"]
    found = json.loads(on_ranks(3, *arguments, "--threads 2 --iterations 5 --json").stdout)
    figures = found["figures"]
    assert 0 < figures["traffic_bytes"] <= 5 * 12 * 2 * 401
    assert figures["traffic_bytes"] < 5 * 12 * figures["cut"] * found["edges"]
    assert figures["ranks"] == 3


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("g.txt", table() + "1 x\n", "g.txt:4501: 'x'"),
        ("g.txt", table() + "1 2 -1\n" + table() + "1 x\n", "g.txt:4501: '-1'"),
        ("g.gz", gzip.compress((table() + "1 x\n").encode()), "g.gz:4501: 'x'"),
        ("g.gr", "p sp 3 9\n" + "a 1 2 3\n" * 8, "g.gr:1: the DIMACS header declares 9 edges"),
        ("g.e", table() + "1 777 1\n", "g.e:4501: '777' is not in the .v file"),
        ("g.graph", "3 2\n2\n1 3\n1\n", "g.graph:1: METIS lists each edge at both its ends"),
    ],
    ids=["last rank", "first of two", "packed", "count", "stray", "asymmetry"],
)
def test_bad_input_on_any_rank_is_one_message(name, text, cause):
    graphalytics()
    done = on_ranks(4, "sssp", write(name, text), "--source 1", status=2)
    assert done.stdout == ""
    assert done.stderr.count("harness:") == 1
    assert cause in done.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("missing.txt", "No such file"),
        ("g.txt --output no/folder/x", "cannot write"),
        ("g.txt --iteration 3", "did you mean '--iterations'"),
        ("g.txt --checkpoint g.txt", "cannot make g.txt"),
        ("-", "cannot share a pipe"),
    ],
)
def test_other_failures_are_one_message_too(arguments, cause):
    write("g.txt", "1 2\n")
    done = on_ranks(3, "pagerank", arguments, status=2, input=b"1 2\n")
    assert (done.stderr.count("harness:"), done.stderr.count(cause)) == (1, 1)


def test_the_harness_starts_ranks_itself():
    mpirun(1)
    path = write("g.txt", table(lambda v: f"v{v}"))
    assert record("pagerank", path, "--header no --variant mpi --ranks 3")["figures"]["ranks"] == 3
    rows = measure(
        "--variant mpi --kernel triangles,pagerank,sssp --ranks 3 --header no --input", path
    )
    assert [(row["status"], row["figures"]["ranks"]) for row in rows] == [("ok", 3)] * 3
    assert "it ran on 3 ranks" in Path("out/report.md").read_text()


def test_a_launchers_unfinished_warning_does_not_hide_the_answer():
    launcher = shutil.which(mpirun(1)[0])
    write(
        f"bin/{Path(launcher).name}", f'#!/bin/sh\nprintf warning >&2\nexec {launcher} "$@"\n'
    ).chmod(0o755)
    rows = measure(
        "--variant triangles/mpi --ranks 2 --input",
        write("g.txt", TWO_TRIANGLES),
        env={"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"},
    )
    assert [row["answer"] for row in rows] == [{"triangles": 2}]


def children_of(pid):
    tasks = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for task in tasks for child in task.read_text().split()]


def test_a_job_resumes_after_a_rank_is_killed():
    # Few long supersteps: on a busy machine, ranks wait milliseconds for each other in every one.
    harness("generate mesh --scale 16 --output g.txt")
    job = "pagerank g.txt --iterations 200"
    expected = scores(("mpi", 3), job)
    saving = f"{job} --checkpoint saved --checkpoint-every 10"
    started = subprocess.Popen(
        [*mpirun(3), *command(saving, "--variant mpi --output killed.tsv")],
        stderr=subprocess.DEVNULL,
    )
    while not Path("saved/rank-2.b").exists():
        assert started.poll() is None
        time.sleep(0.001)
    os.kill(children_of(started.pid)[1], signal.SIGKILL)
    assert started.wait(timeout=60) != 0
    assert not Path("killed.tsv").exists()
    done = on_ranks(3, saving, "--json")
    assert 10 <= json.loads(done.stdout)["figures"]["resumed_at_superstep"] < 200
    assert scores(("mpi", 3), saving) == expected


def test_ranks_go_back_to_the_last_superstep_that_all_have_whole():
    job = [
        "pagerank",
        write("g.txt", table()),
        "--iterations 7 --checkpoint saved --checkpoint-every 3",
    ]
    expected = scores(("mpi", 3), *job)
    last = Path("saved/rank-1.b")
    last.write_bytes(last.read_bytes()[:-1] + b"!")
    assert "resumed at superstep 3" in on_ranks(3, *job).stderr
    assert scores(("mpi", 3), *job) == expected
    assert "saved by 3 ranks" in on_ranks(2, *job, status=2).stderr


@pytest.mark.parametrize("variant", ["pregel", "pregel-pull"])
def test_threads_resume_too_but_only_the_same_job(variant):
    path = write("g.txt", table())
    job = ["sssp", path, "--checkpoint saved --checkpoint-every 2"]
    expected = scores(("auto", 1), "sssp", path, "--source 0")
    assert scores((variant, 2), *job, "--source 0") == expected
    assert "resumed_at_superstep" in record(*job, "--source 0 --variant", variant)["figures"]
    assert scores((variant, 5), *job, "--source 0") == expected
    assert "with other options" in refusal(*job, "--source 1 --variant", variant)
    write("g.txt", table() + "0 400 1\n")
    assert "another graph" in refusal(*job, "--source 0 --variant", variant)


def test_the_library_on_ranks():
    """Any-to-any messages, aggregators, and an exchange of over 2 GB."""
    for count, more in [(2, ["large"]), (3, [])]:
        words = [
            *mpirun(count),
            BUILD / "tests" / "unit" / "on_ranks",
            write("g.txt", table()),
            *more,
        ]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        assert (done.returncode, done.stdout) == (0, "all as on threads\n"), done.stderr
