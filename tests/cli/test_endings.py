"""When the machine gets in the way: a clear message, earlier results whole, and nothing left."""

import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from processes import processes_in, wait_for
from program import FAULTY, TWO_TRIANGLES, command, harness, results, write

ANSWERS = ["triangles", "louvain", "pagerank", "sssp --source 0"]


def at_most(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


@pytest.mark.parametrize(
    "job", [f"{answer} g.txt --output kept" for answer in ANSWERS] + ["convert g.txt kept --to wg"]
)
def test_a_full_disk_leaves_the_old_file(job):
    harness("generate kron --scale 10 --output g.txt")
    write("kept", "earlier\n")
    assert "cannot write kept: File too large" in harness(job, status=1, **at_most(2000)).stderr
    assert Path("kept").read_text() == "earlier\n"
    assert sorted(os.listdir()) == ["g.txt", "kept"]


def test_a_full_disk_during_a_run_keeps_the_rows_so_far():
    job = [
        "--kernel louvain --threads 1,2 --repeat 5 --no-flame --out out --input",
        write("g.txt", TWO_TRIANGLES),
    ]
    assert "cannot write out/results.json" in harness(*job, status=1, **at_most(8000)).stderr
    assert {row["status"] for row in results()["runs"]} == {"ok"}
    assert "cut short" in harness("report out --plots none").stderr
    wait_for(lambda: not processes_in(Path.cwd()))


def test_a_full_disk_keeps_the_last_checkpoint():
    harness("generate kron --scale 10 --output g.txt")
    job = "pagerank g.txt --variant pregel --iterations 9 --checkpoint saved --checkpoint-every"
    harness(job, "5")
    assert "cannot write saved/rank-0.b" in harness(job, "1", status=1, **at_most(2000)).stderr
    assert os.listdir("saved") == ["rank-0.a"]
    assert "resumed at superstep 5" in harness(job, "5").stderr


@pytest.mark.parametrize(
    "job",
    [
        "triangles g.txt --output /proc/x",
        "triangles g.txt --memory 1G --scratch /proc",
        "pagerank g.txt --variant pregel --checkpoint /proc/x",
        "partition g.txt --parts 2 --out /proc/x",
        "--variant merge --input g.txt --out /proc/x",
    ],
)
def test_a_folder_that_not_even_root_can_write(job):
    write("g.txt", TWO_TRIANGLES)
    message = harness(job, status=2).stderr
    assert "cannot" in message
    assert "/proc" in message


@pytest.mark.parametrize("job", ["generate kron --scale 16", "pagerank g.txt --output -", "list"])
def test_a_closed_pipe(job):
    write("g.txt", TWO_TRIANGLES)
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        command(job), stdout=writer, stderr=subprocess.PIPE, text=True, check=False
    )
    os.close(writer)
    assert done.returncode == 1
    assert "cannot write standard output: Broken pipe" in done.stderr


def test_a_mapped_graph_that_shrinks_is_named():
    harness("generate kron --scale 10 --output g.txt")
    harness("convert g.txt g.wg")
    done = harness("triangles g.wg --variant shrink --output out.tsv --plugin", FAULTY, status=2)
    assert "g.wg: it shrank, or its disk failed, while it was being read" in done.stderr
    assert (done.stdout, sorted(os.listdir())) == ("", ["g.txt", "g.wg"])


def test_a_text_that_shrinks_is_named():
    # No fast path takes these lines, which leaves time to catch the reading.
    path = write("g.txt", " 1  2  .5\n" * 8_000_000).resolve()
    with subprocess.Popen(
        command("sssp g.txt --source 1 --threads 1"), stderr=subprocess.PIPE
    ) as run:
        while str(path) not in Path(f"/proc/{run.pid}/maps").read_text():
            assert run.poll() is None
        os.truncate(path, 4096)
        assert b"g.txt: it shrank" in run.stderr.read()
    assert run.returncode == 2


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_answer_says_so_and_keeps_the_old_file(number):
    write("kept", "earlier\n")
    words = command("pagerank - --output kept")
    with subprocess.Popen(words, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        wait_for(lambda: len(os.listdir()) == 2)
        run.send_signal(number)
        assert run.stderr.read() == b"harness: interrupted\n"
    assert (run.returncode, os.listdir(), Path("kept").read_text()) == (
        -number,
        ["kept"],
        "earlier\n",
    )


def test_a_signal_after_an_error_adds_no_second_message():
    write("g.txt", TWO_TRIANGLES)
    done = harness("triangles g.txt --variant signalled --plugin", FAULTY, status=-signal.SIGTERM)
    assert done.stderr == "harness: the cause\n"


@pytest.mark.parametrize(
    "words",
    [
        "triangles g.txt",
        "pagerank g.txt --output /dev/full",
        "convert g.txt /dev/full --to bin",
        "convert g.txt /dev/full --to mtx",
        "generate kron --scale 12",
        "--variant merge --input g.txt --repeat 1 --no-flame --plots none --out out",
    ],
)
def test_a_full_device_is_named_as_the_cause(words):
    write("g.txt", TWO_TRIANGLES)
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            command(words), stdout=full, stderr=subprocess.PIPE, text=True, check=False
        )
    assert done.returncode == 1
    assert "No space left on device" in done.stderr
