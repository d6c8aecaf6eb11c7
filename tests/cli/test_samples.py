"""What users stored with a release opens in every later one. The samples never change."""

import shutil
from pathlib import Path

import pytest
from program import BUILD, ROOT, answer, harness, measure, record, refusal, results

SAMPLES = ROOT / "tests" / "samples"
second_release = pytest.mark.parametrize("samples", ["a5382cb"], indirect=True)
both_releases = pytest.mark.parametrize("samples", ["v1", "a5382cb"], indirect=True)


@pytest.fixture(autouse=True)
def samples(in_scratch_folder, request):
    shutil.copytree(SAMPLES / getattr(request, "param", "v1"), ".", dirs_exist_ok=True)


def test_results():
    printed = harness("report run --plots svg").stdout
    assert "triangles on graph: 3 triangles, verified" in printed
    assert "pregel" in printed
    harness("compare run run")


@both_releases
def test_a_stored_graph():
    for job in ["triangles", "triangles --edges and", "louvain --threads 1", "sssp --source ann"]:
        assert answer(job, "graph.wg") == answer(job, "graph.csv")


def test_a_folder_of_parts():
    assert answer("sssp parts --source ann") == answer("sssp graph.csv --source ann")


def test_a_catalogue_a_study_and_a_peer():
    rows = measure("study study.toml --catalogue datasets.toml --peer peer.toml --threads 1")
    assert [(row["variant"], row["status"]) for row in rows] == [
        ("plain", "ok"),
        ("tuned", "ok"),
        ("itself", "ok"),
    ]


@both_releases
def test_a_checkpoint():
    job = "pagerank graph.csv --iterations 9 --threads 1 --variant pregel-combiner"
    resumed = record(job, "--checkpoint checkpoint --checkpoint-every 100")
    assert resumed["figures"]["resumed_at_superstep"] == 5
    assert resumed["answer"] == answer(job)
    saved = Path("checkpoint/rank-0.a")
    saved.write_bytes(saved.read_bytes()[:8] + b"\2" + saved.read_bytes()[9:])
    assert "rank-0.a: checkpoint version 2 is newer" in refusal(job, "--checkpoint checkpoint")


def test_a_plugin():
    found = record(
        "triangles graph.csv --variant old --threads 3 --plugin", BUILD / "tests" / "v1.so"
    )
    assert (found["answer"], found["choice"]) == ({"triangles": 3}, "3 threads")


@second_release
def test_results_with_sweeps_sources_stacks_and_a_peer():
    done = harness("report run --plots svg --out again")
    assert "means over 2 seeded sources" in done.stdout
    assert "cannot be relied on" in done.stderr
    assert Path("again/results.csv").read_text() == Path("run/results.csv").read_text()
    for path in ["plots/friends-triangles-sweep-hubs.svg", "flame/friends-bfs-auto.svg"]:
        assert Path("again", path).exists()
    assert "0 regressions in 8 rows" in harness("compare run run").stdout


@second_release
def test_its_study_gives_the_same_rows_with_all_their_fields():
    words = "study study.toml --catalogue datasets.toml --threads 2 --repeat 2 --plots none"
    harness(words, "--counters rusage::PAGE-FAULTS --out out")
    old, new = results("run"), results()
    assert set(old) <= set(new)
    assert set(old["settings"]) <= set(new["settings"])
    for key in ["study", "datasets", "counters"]:
        assert old[key] == new[key]
    for before, after in zip(old["runs"], new["runs"], strict=True):
        assert set(before) <= set(after)
        for key in ["variant", "status", "parameters", "given", "answer", "digest"]:
            assert before[key] == after[key]
    assert "0 regressions in 8 rows" in harness("compare run out").stdout


@second_release
def test_a_plugin_with_a_kernel():
    plugin = BUILD / "tests" / "a5382cb.so"
    assert answer("hubs graph.csv --least 4 --verify --plugin", plugin) == {"hubs": 1}


@both_releases
def test_it_joins_a_new_run_and_is_not_resumed():
    job = "--variant merge,bitmap --dataset mesh-6 --threads 1"
    measure(job)
    assert "came from different builds" in harness("report run out --plots svg --out both").stderr
    lines = Path("both/results.csv").read_text().splitlines()
    assert len(lines) == 1 + len(results("run")["runs"]) + 2
    assert "commit" in refusal(job, "--resume --out run")
