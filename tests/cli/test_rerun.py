"""A run's folder holds what it was made from, and can be run again."""

import hashlib
import json
import os
import shutil
from pathlib import Path

import pytest
from program import BUILD, ROOT, TWO_TRIANGLES, harness, refusal, results, write
from shell import shell

QUICKLY = "--threads 1 --repeat 1 --no-flame --plots none --counters none"
STUDY = """
plugins = ["mine.so"]
inputs = ["../g.txt"]
peers = ["./work/peer.toml"]

[[pipeline]]
variant = "merge"

[[pipeline]]
variant = "search"
"""
PEER = """
[[program]]
name = "theirs"
kernel = "triangles"
input = "edges"
script = "count.sh"
command = ["sh", "{script}", "{env:ANSWER}"]
answer = '([0-9]+)'
"""


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def material(kind, folder="out"):
    (found,) = [each for each in results(folder)["materials"] if each["kind"] == kind]
    return found


def statuses(folder):
    return [(row["variant"], row["status"]) for row in results(folder)["runs"]]


@pytest.fixture
def study(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)
    write("work/study.toml", STUDY)
    write("work/peer.toml", PEER)
    write("work/count.sh", 'echo "$1"\n')
    shutil.copy(BUILD / "examples" / "my_intersection.so", "work/mine.so")
    harness("study work/study.toml --out out", QUICKLY, env={"ANSWER": "2"})


def test_the_folder_holds_the_code_and_the_digests(study):
    for kind, name in {
        "plugin": "mine.so",
        "study": "study.toml",
        "peer": "peer.toml",
        "script": "count.sh",
    }.items():
        assert material(kind)["sha256"] == sha256(f"work/{name}")
        assert sha256(Path("out", material(kind)["copy"])) == sha256(f"work/{name}")
    assert material("program")["sha256"] == sha256(shutil.which("sh"))
    assert material("input")["sha256"] == sha256("g.txt")
    assert Path(material("input")["path"]).samefile("g.txt")
    assert results()["runs"][1]["code"] == [sha256("work/mine.so")]


def test_a_rerun_needs_only_the_folder_and_the_input(study):
    shutil.rmtree("work")
    Path("elsewhere").mkdir()
    os.chdir("elsewhere")
    shutil.move("../out", "moved")
    done = harness("rerun moved --out again --plots none")
    assert f"It loads the plugin moved/{material('plugin', 'moved')['copy']}" in done.stderr
    assert statuses("again") == [("merge", "ok"), ("search", "ok"), ("theirs", "ok")]
    assert "0 regressions in 3 rows" in done.stdout
    assert len(json.loads(Path("again/compare/compare.json").read_text())["rows"]) == 3
    shutil.rmtree("moved")
    shutil.move("../g.txt", "g.txt")
    harness("rerun again --out third --plots none")
    assert statuses("third") == statuses("again")


def test_a_copy_or_an_input_that_has_changed_is_refused(study):
    write("g.txt", TWO_TRIANGLES + "0 5\n")
    assert "g.txt is not what it was" in refusal("rerun out --out again")
    write(Path("out", material("plugin")["copy"]), "something else")
    assert "is not the plugin that the run used" in refusal("rerun out --out again")
    assert not Path("again").exists()


def test_a_rerun_loads_nothing_from_outside_the_folder(study):
    stored = results()
    stored["sittings"][0]["command"] += ["--plugin", str(BUILD / "tests" / "faulty.so")]
    write("out/results.json", json.dumps(stored))
    assert "has no copy of the plugin" in refusal("rerun out --out again")
    stored["sittings"][0]["command"] = ["harness", "convert", "g.txt", "g.mtx"]
    write("out/results.json", json.dumps(stored))
    assert "does not have the command of a run" in refusal("rerun out --out again")


def test_a_run_that_grew_is_repeated_whole():
    write("g.txt", TWO_TRIANGLES)
    harness("--variant merge,bitmap --input g.txt --out out", QUICKLY)
    harness("--variant hash --input g.txt --out out --resume", QUICKLY)
    harness("rerun out --out again --plots none")
    assert sorted(statuses("again")) == sorted(statuses("out"))


def test_the_flags_are_the_plugins_own_and_only_a_rerun_loads_it():
    write("g.txt", TWO_TRIANGLES)
    write(
        "mine.c",
        (ROOT / "examples" / "my_intersection.c").read_text()
        + "#include <stdio.h>\n"
        + '__attribute__((constructor)) static void mark(void) { fclose(fopen("loaded", "w")); }\n',
    )
    shell(
        f"cc -Os -g -frecord-gcc-switches -fopenmp -fPIC -shared -I {ROOT}/include mine.c -o m.so"
    )
    harness("--plugin m.so --variant search,merge --input g.txt --out out", QUICKLY)
    assert "-Os" in material("plugin")["built_with"][0].split()
    assert "m.so was compiled with -Os" in Path("out/report.md").read_text()
    Path("loaded").unlink()
    for words in ["report out --plots none", "compare out out", "history out out --plots none"]:
        harness(words)
    assert not Path("loaded").exists()
    harness("rerun out --out again --plots none")
    assert Path("loaded").exists()
