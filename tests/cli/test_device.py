"""The opencl variant, on whatever device there is."""

import shutil
from pathlib import Path

import pytest
from files import FILES, counts
from program import BUILD, TWO_TRIANGLES, harness, measure, record, refusal, sanitized, write


@pytest.fixture
def device(in_scratch_folder, monkeypatch):
    monkeypatch.setenv("POCL_CACHE_DIR", str(BUILD / "pocl-cache"))
    done = harness("triangles --variant opencl", write("g.txt", TWO_TRIANGLES), status=None)
    if "no OpenCL device" in done.stderr or "lacks OpenCL" in done.stderr:
        pytest.skip(done.stderr)
    assert done.stdout == "triangles: 2\n"


@pytest.mark.parametrize("edges", ["or", "and"])
@pytest.mark.parametrize("kind", ["kron", "social", "mesh"])
def test_one_block_and_many(device, kind, edges):
    harness(f"generate {kind} --scale 13 --output g.txt")
    arguments = ["triangles g.txt --edges", edges]
    whole = record(*arguments, "--variant opencl")
    cut = record(*arguments, "--variant opencl --device-memory 24K --device 0")
    assert counts(whole) == counts(cut) == counts(record(*arguments))
    assert whole["figures"]["blocks"] == 1
    assert cut["figures"]["blocks"] > 4


def test_a_row_longer_than_local_memory_holds(device):
    """2,600 vertices are joined to all of 2,200 hubs, and the hubs in pairs."""
    hubs = " ".join(map(str, range(2200)))
    lines = [f"{4000 + v} {hubs}\n" for v in range(2600)]
    lines += [f"{hub} {2199 - hub}\n" for hub in range(1100)]
    path = write("g.adj", "".join(lines))
    assert record("triangles --variant opencl", path)["answer"] == {"triangles": 1100 * 2600}
    assert "need a --device-memory of" in refusal(
        "triangles --variant opencl --device-memory 16K", path
    )


def test_a_device_with_small_work_groups(device):
    arguments = ["triangles", FILES["names"]()]
    found = record(*arguments, "--variant opencl", env={"POCL_MAX_WORK_GROUP_SIZE": "4"})
    assert counts(found) == counts(record(*arguments))


def test_the_device_and_its_memory_are_checked(device):
    assert "no OpenCL device 'abacus', only 0: " in refusal(
        "triangles g.txt --variant opencl --device abacus"
    )
    assert "--device-memory must be from 16K" in refusal(
        "triangles g.txt --variant opencl --device-memory 1K"
    )
    assert measure("--variant opencl --input g.txt")[0]["answer"] == {"triangles": 2}


def test_without_a_device_the_row_is_skipped(tmp_path):
    rows = measure(
        "--variant merge,opencl --dataset kron-8 --threads 1",
        env={"OCL_ICD_VENDORS": str(tmp_path)},
    )
    assert [row["status"] for row in rows] == ["ok", "skipped"]
    assert "OpenCL" in rows[1]["reason"]


@pytest.mark.parametrize("limits", ["", "--max-wgsize 16 --local-mem-size 4096"])
def test_oclgrind_finds_no_race_and_no_bad_access(device, limits):
    """PoCL runs a group's items in turn, which hides what a GPU would show."""
    if not shutil.which("oclgrind") or sanitized():
        pytest.skip("needs oclgrind, and a build without sanitizers")
    harness("generate kron --scale 8 --output g.txt")
    clique = [f"{a} {b}\n" for a in range(300, 345) for b in range(300, a)]
    path = write("g.txt", Path("g.txt").read_text() + "".join(clique))
    before = f"oclgrind --data-races --uniform-writes --check-api --log found {limits}".split()
    found = record("triangles --variant opencl --device-memory 16K", path, before=before)
    assert found["choice"].startswith("Oclgrind")
    assert counts(found) == counts(record("triangles", path))
    assert found["figures"]["blocks"] > 1
    assert Path("found").read_text() == ""
