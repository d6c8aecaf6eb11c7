"""A run goes on after a kill, and grows."""

import json
import os
import random
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from program import (
    BUILD,
    FAULTY,
    TWO_TRIANGLES,
    command,
    harness,
    refusal,
    results,
    write,
)

QUICKLY = "--no-flame --plots none --counters none --out out"
JOB = f"--variant merge,bitmap --input g.txt --threads 1 --repeat 2 {QUICKLY}"


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


def keys(rows):
    return [(row["dataset"], row["variant"], row["threads"]) for row in rows]


def samples(rows):
    return dict(zip(keys(rows), (row["phases"] for row in rows), strict=True))


def edit(change):
    stored = results()
    change(stored)
    write("out/results.json", json.dumps(stored))


def finished_rows():
    text = Path("out/results.json").read_text() if Path("out/results.json").exists() else ""
    return [row for row in json.loads(text)["runs"] if not row.get("unfinished")] if text else []


def test_ten_kills_leave_every_row_once():
    graphs = [f"{kind}-{scale}" for kind in ["kron", "mesh", "uniform"] for scale in range(6, 10)]
    job = f"--variant merge,bitmap --threads 1,2 --repeat 3 --dataset {','.join(graphs)}"
    chance = random.Random(1)
    kept = {}
    for _ in range(10):
        # The moment is counted in rows, so that it lies inside the run on any machine.
        enough = len(kept) + chance.randrange(4)
        run = subprocess.Popen(
            command(job, QUICKLY, "--resume"), stdout=subprocess.DEVNULL, start_new_session=True
        )
        while len(finished_rows()) < enough and run.poll() is None:
            time.sleep(0.002)
        time.sleep(chance.random() * 0.03)
        if run.poll() is None:
            os.killpg(run.pid, chance.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGINT]))
        run.wait()
        now = samples([row for row in finished_rows() if row["status"] == "ok"])
        assert kept.items() <= now.items()
        kept = now
    harness(job, QUICKLY, "--resume")
    rows = results()["runs"]
    assert keys(rows) == [(g, v, t) for g in graphs for v in ["merge", "bitmap"] for t in [1, 2]]
    assert kept.items() <= samples(rows).items()
    assert all(len(row["phases"]["kernel"]["seconds"]) == 3 for row in rows)
    assert results()["complete"]
    assert len(results()["sittings"]) > 2
    assert not list(Path("out").rglob(".wedge-part-*"))


def test_a_whole_run_is_left_as_it_is():
    job = f"--kernel louvain,bfs --variant all --dataset kron-10 --sources 2 --repeat 1 {QUICKLY}"
    harness(job)
    before = results()
    assert "skipped" in {row["status"] for row in before["runs"]}
    assert "has every row already" in harness(job, "--resume").stderr
    assert results() == before


def test_an_added_variant_takes_turns_with_the_baseline():
    harness(JOB)
    before = samples(results()["runs"])
    done = harness("--variant hash --input g.txt --threads 2 --repeat 2 --resume", QUICKLY)
    rows = results()["runs"]
    assert before.items() <= samples(rows).items()
    assert {key for key in keys(rows) if key not in before} == {("g", "merge", 2), ("g", "hash", 2)}
    (bridge,) = results()["bridges"]
    assert (keys([bridge]), bridge["sitting"], bridge["rounds"]) == ([("g", "merge", 1)], 1, [0, 1])
    assert "is compared through that row" in done.stdout


def test_an_added_graph_needs_no_bridge():
    harness(JOB)
    harness(JOB, "--dataset mesh-6 --resume")
    assert [key[0] for key in keys(results()["runs"])] == ["g", "g", "mesh-6", "mesh-6"]
    assert "bridges" not in results()


def test_an_unfinished_row_is_measured_again():
    harness(JOB)
    edit(lambda stored: stored["runs"][0].update(unfinished=True))
    assert "has only some of its samples" in harness("report out --plots none").stdout
    harness(JOB, "--resume")
    assert [row.get("sitting") for row in results()["runs"]] == [1, None]
    assert keys(results()["bridges"]) == [("g", "bitmap", 1)]
    assert "superseded" not in results()


def test_rows_in_the_journal_count():
    harness(JOB)
    stored = results()
    last = stored["runs"].pop()
    write("out/results.json", json.dumps({**stored, "complete": False}))
    write("out/results.journal", json.dumps({"row": last}) + '\n{"row": {"data')
    assert "has every row already" in harness(JOB, "--resume").stderr
    assert results()["runs"][-1] == last
    assert not Path("out/results.journal").exists()


def test_a_changed_plugin_is_measured_again_and_the_old_samples_stay():
    plugin = Path(shutil.copy(BUILD / "examples" / "my_intersection.so", "mine.so"))
    job = f"--plugin mine.so --variant merge,search --input g.txt --threads 1 --repeat 2 {QUICKLY}"
    harness(job)
    merge, old = results()["runs"]
    plugin.write_bytes(plugin.read_bytes() + b"\0")
    harness(job, "--resume")
    assert results()["runs"][0] == merge
    assert results()["runs"][1]["code"] != old["code"]
    assert results()["superseded"] == [old]
    assert len(list(Path("out/materials").glob("*/mine.so"))) == 2


def test_a_baseline_from_a_plugin_has_to_be_named():
    shutil.copy(BUILD / "examples" / "my_intersection.so", "mine.so")
    harness("--plugin mine.so --variant search --input g.txt --threads 1 --repeat 1", QUICKLY)
    before = results()
    assert "take turns with its search; name that too, with its --plugin" in refusal(
        JOB, "--resume"
    )
    assert results() == before


def test_a_wrong_row_stays_wrong_and_a_timeout_gets_a_longer_try():
    job = (
        "--variant merge,triangles/wrong --input g.txt --threads 1 --repeat 1",
        QUICKLY,
        "--plugin",
    )
    harness(*job, FAULTY, status=1)
    late = {"status": "timeout", "reason": "a sample took over 30 s; --timeout allows more"}
    edit(lambda stored: stored["runs"][0].update(late))
    assert "has every row already" in harness(*job, FAULTY, "--resume", status=1).stderr
    harness(*job, FAULTY, "--resume --timeout 60", status=1)
    assert [row["status"] for row in results()["runs"]] == ["ok", "wrong"]


@pytest.mark.parametrize(
    ("key", "said"),
    [("cpu", "on another machine: cpu 'other' and"), ("commit", "with another build: commit")],
)
def test_another_machine_or_build_is_refused_by_name(key, said):
    harness(JOB)
    edit(lambda stored: stored["machine"].update({key: "other"}))
    before = results()
    assert said in refusal(JOB, "--resume")
    assert results() == before


def test_other_inputs_and_settings_are_refused():
    job = f"--variant pagerank/auto,bfs/auto --input g.txt --threads 1 --repeat 1 {QUICKLY}"
    harness(job)
    assert "damping as usual, now 0.5" in refusal(job, "--resume --damping 0.5")
    assert "--sources" in refusal(job, "--resume --sources 2")
    write("g.txt", TWO_TRIANGLES + "0 5\n")
    assert "g.txt is not what it was" in refusal(job, "--resume")


def test_it_needs_a_folder_and_starts_one_that_is_empty():
    assert "--resume needs --out" in refusal("--variant merge --resume")
    write("out/results.json", "")
    harness(JOB, "--resume")
    assert len(results()["runs"]) == 2
    assert "--resume" in refusal(JOB)


def test_two_runs_do_not_share_a_folder():
    harness(JOB)
    assert "another run is measuring into out" in refusal(JOB, "--resume", before=["flock", "out"])
