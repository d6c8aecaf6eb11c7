"""What users stored with a release opens in every later one. The samples never change."""

import shutil
from pathlib import Path

import pytest
from program import BUILD, ROOT, answer, harness, measure, record, refusal

SAMPLES = ROOT / "tests" / "samples" / "v1"


@pytest.fixture(autouse=True)
def samples(in_scratch_folder):
    shutil.copytree(SAMPLES, ".", dirs_exist_ok=True)


def test_results():
    printed = harness("report run --plots svg").stdout
    assert "triangles on graph: 3 triangles, verified" in printed
    assert "pregel" in printed
    harness("compare run run")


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
