"""The mapreduce variant, on a local Spark."""

import functools
import os
import signal
import subprocess
from pathlib import Path

import pytest
from files import counts, table
from processes import processes_in, wait_for
from program import command, harness, record, refusal, write


def test_without_spark_the_variant_says_so():
    missing = {"WEDGE_PYTHON": "/nonexistent"}
    assert "cannot run /nonexistent" in refusal("triangles g.txt --variant mapreduce", env=missing)


@functools.cache
def why_no_spark():
    message = refusal("triangles /nonexistent --variant mapreduce")
    return None if "/nonexistent" in message else message


@pytest.fixture
def spark(in_scratch_folder):
    if why_no_spark():
        pytest.skip(why_no_spark())
    Path("scratch").mkdir()
    return "--variant mapreduce --scratch scratch"


def test_a_java_that_is_too_old_is_named(spark):
    write("old/bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.25\"' >&2\n").chmod(0o755)
    job = ["triangles", write("g.txt", "0 1\n"), spark]
    assert "needs Java 17 or later, not 11" in refusal(*job, env={"JAVA_HOME": "old"})
    assert "correct JAVA_HOME" in refusal(*job, env={"JAVA_HOME": "absent"})


def test_the_classic_plan_on_spark(spark):
    odd = [b"#0", b"a b", b"\xff", b"\xfe", b"=20", b" ".join([b"x"] * 999)]
    ids = [b'"%s"' % name for name in odd] + [b"v%d" % v for v in range(401)]
    text = b"".join(
        b"%s,%s\n" % (ids[int(a)], ids[int(b)]) for a, b, _ in map(str.split, table().splitlines())
    )
    path = write("g.csv", b"from,to\n" + text)
    found = record("triangles --plan classic --edges and", path, spark)
    assert found["choice"] == "the classic plan"
    assert counts(found) == counts(record("triangles --edges and", path))
    assert found["answer"]["triangles"] > 0
    assert os.listdir("scratch") == []


@pytest.mark.parametrize(("edges", "triangles"), [("or", 13082506), ("and", 1818304)])
def test_twitter_on_spark(spark, data, edges, triangles):
    found = record(
        "triangles", data("twitter_combined*.txt.gz"), spark, "--memory 32M --edges", edges
    )
    assert (found["vertices"], found["answer"]["triangles"]) == (81306, triangles)
    assert found["figures"]["colours"] == 3


def test_a_killed_harness_takes_spark_and_its_files_along(spark):
    harness("generate kron --scale 14 --output g.txt")
    with subprocess.Popen(command("triangles g.txt", spark)) as run:
        wait_for(lambda: list(Path("scratch").glob("*/blockmgr*")))
        run.send_signal(signal.SIGKILL)
    wait_for(lambda: not processes_in(Path.cwd()))
    assert os.listdir("scratch") == []
