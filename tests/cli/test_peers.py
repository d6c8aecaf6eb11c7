"""Libraries and outside programs in the same table."""

import json
import os
import sys

import pytest
from program import BUILD, TWO_TRIANGLES, measure, refusal, write

QUICK = "--threads 1 --input g.txt"


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


def describe(command, kernel="triangles", more="seconds = 'took ([0-9.]+)'\nunit = 1e-3"):
    words = json.dumps(command)
    head = f'name = "p"\nkernel = "{kernel}"\ninput = "edges"\ncommand = {words}\n'
    return write("p.toml", f"[[program]]\n{head}answer = 'found ([0-9.]+)'\n{more}\n")


def peer_row(*arguments, status=0):
    return measure("--variant merge", QUICK, "--peer", *arguments, status=status)[-1]


def test_a_program_gets_the_clean_graph_and_reports_its_own_time(monkeypatch, tmp_path):
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    os.mkdir("scratch")
    script = 'echo found $(($(wc -l < "$0") - 5)) took 25$1; touch litter'
    row = peer_row(describe(["sh", "-c", script, "{input}", "{threads}"]))
    assert (row["status"], row["answer"]) == ("ok", {"triangles": 2})
    assert row["phases"]["kernel"]["seconds"] == [0.251]
    assert os.listdir("scratch") == []


@pytest.mark.parametrize(
    ("command", "status", "exit_status"),
    [
        (["echo", "found 3 took 1"], "wrong", 1),
        (["echo", "nothing"], "crashed", 1),
        (["sh", "-c", "echo found 2 took 1; exit 3"], "crashed", 1),
        (["sleep", "100"], "timeout", 0),
        (["no-such-program", "{input}"], "skipped", 0),
    ],
)
def test_a_program_that_fails_costs_its_row(command, status, exit_status):
    row = peer_row(describe(command), "--timeout 2", status=exit_status)
    assert row["status"] == status
    assert row["reason"]


@pytest.mark.parametrize(
    "script",
    [
        "printf 'found 2 took 25'; printf 99%% >&2; echo 0",
        "printf 'took 25' >&2; echo found 2; echo 0 >&2",
    ],
)
def test_one_stream_does_not_cut_into_a_number_on_the_other(script):
    assert peer_row(describe(["sh", "-c", script]))["phases"]["kernel"]["seconds"] == [0.25]


def test_a_program_that_fails_is_quoted_from_its_errors():
    row = peer_row(describe(["sh", "-c", "echo no room >&2; echo bye; exit 3"]), status=1)
    assert row["reason"].endswith("it last said: no room")


def test_a_partition_is_judged_by_its_own_modularity():
    script = 'printf "0\\n0\\n0\\n4\\n4\\n4\\n" > "$0"; echo found 0.99 took 1'
    rows = measure(
        "--variant dense", QUICK, "--peer", describe(["sh", "-c", script, "{output}"], "louvain")
    )
    assert rows[1]["answer"]["modularity"] == pytest.approx(5 / 14)
    assert "unverified" not in rows[1]


def test_without_a_pattern_the_whole_process_is_timed():
    row = peer_row(describe(["sh", "-c", "sleep 0.2; echo found 2"], more=""))
    assert row["phases"]["process"]["seconds"][0] >= 0.2
    assert row["peak_bytes"] > 0


def test_networkx_through_its_description():
    pytest.importorskip("networkx")
    rows = measure("--variant merge,dense --peer networkx", QUICK, env={"PYTHON": sys.executable})
    theirs = [row["answer"] for row in rows if row["variant"] == "networkx"]
    assert theirs[0] == {"triangles": 2}
    assert theirs[1]["modularity"] == pytest.approx(5 / 14)


@pytest.mark.parametrize("name", ["igraph", "graphblas"])
def test_a_library_as_a_plugin(name):
    plugin = BUILD / "peers" / f"{name}.so"
    if not plugin.exists():
        pytest.skip(f"{name} is not installed")
    words = "--kernel triangles,louvain --dataset social-9 --threads 2 --variant"
    assert {row["status"] for row in measure(words, name, "--plugin", plugin)} == {"ok"}


def test_a_peer_that_is_not_located_names_its_variable(monkeypatch):
    monkeypatch.delenv("GAP_DIR", raising=False)
    assert "set the variable GAP_DIR" in refusal("--variant merge --peer gap")
    assert "did you mean 'networkit'" in refusal("--variant merge --peer networkitt")
