"""Kernels as plugins, two builds of one plugin, and the layers that make those possible."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from program import (
    BUILD,
    ROOT,
    TWO_TRIANGLES,
    answer,
    columns,
    harness,
    measure,
    refusal,
    results,
    write,
)

WEDGES = BUILD / "examples" / "my_kernel.so"


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


def build(source, name, *flags):
    words = ["cc", "-fopenmp", "-fPIC", "-shared", "-I", ROOT / "include", *flags]
    subprocess.run([*words, source, "-o", name], check=True)


def changed_kernel(old, new):
    text = (ROOT / "examples" / "my_kernel.c").read_text()
    assert old in text
    build(write("k.c", text.replace(old, new, 1)), "k.so")
    return "--plugin k.so"


def test_a_plugins_kernel_is_a_command():
    assert answer("wedges g.txt --verify --output w.tsv --plugin", WEDGES) == {"wedges": 10}
    assert [line[1] for line in columns("w.tsv")] == ["1", "1", "3", "3", "1", "1"]
    assert answer("wedges g.txt --variant by-edges --chunk 2 --plugin", WEDGES) == {"wedges": 10}
    printed = harness("wedges --help --plugin", WEDGES).stdout
    assert re.search(r"--chunk N +vertices that a thread takes at a time \(1024\)", printed)
    assert re.search(r"wedges +paths of two edges", printed)
    assert "wedges/by-degrees" in harness("list --plugin", WEDGES).stdout


def test_it_is_verified_ranked_swept_plotted_and_profiled():
    words = "--kernel wedges --dataset kron-10 --threads 2 --repeat 1 --set chunk=1,64 --out out"
    printed = harness(words, "--plots svg --plugin", WEDGES).stdout
    rows = results()["runs"]
    assert [(row["variant"], row["parameters"], row["status"]) for row in rows] == [
        (variant, {"chunk": chunk}, "ok")
        for variant in ["by-edges", "by-degrees"]
        for chunk in [1, 64]
    ]
    assert len(re.findall(r"^ +\d  by-\w+ chunk=\d+ ", printed, re.M)) == 4
    assert "by-degrees" in Path("out/plots/kron-10-wedges-sweep-chunk.svg").read_text()
    assert len({row["flame"] for row in rows}) == 4
    assert "count_by_edges" in Path("out", rows[0]["flame"]).read_text()
    # Neither needs the plugin.
    assert harness("report out --plots svg").stdout == printed
    harness("compare out out")


def test_a_study_a_catalogue_and_a_peer_can_name_it():
    write("sets.toml", '[[dataset]]\nname = "g"\npath = "g.txt"\nwedges = 10\n')
    write(
        "s.toml",
        'kernel = "wedges"\ndatasets = ["g"]\n[[pipeline]]\nvariant = "by-edges"\nchunk = [2, 4]\n',
    )
    script = r"printf '1\n1\n3\n3\n1\n1\n' > $0; echo 10"
    head = '[[program]]\nname = "p"\nkernel = "wedges"\ninput = "edges"\nanswer = "([0-9]+)"\n'
    write("p.toml", f"{head}command = {json.dumps(['sh', '-c', script, '{output}'])}\n")
    rows = measure("study s.toml --catalogue sets.toml --peer p.toml --threads 1 --plugin", WEDGES)
    assert [(row["parameters"], row["status"]) for row in rows] == [
        ({"chunk": 2}, "ok"),
        ({"chunk": 4}, "ok"),
        ({}, "ok"),
    ]
    assert "unverified" not in rows[2]


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        (
            "at[v] += wg",
            "at[v] += (v == 2) + wg",
            "the wedges of vertex 2 is 6; the verifier has 3",
        ),
        ('"wedges", total)', '"wedges", total + 1)', "counted 11 wedges; the verifier counts 10"),
        ('"wedges", total)', '"paths", total)', "its answer lacks 'wedges'"),
    ],
)
def test_its_verifier_bites(old, new, reason):
    rows = measure("--kernel wedges --input g.txt --threads 1", changed_kernel(old, new), status=1)
    assert [row["status"] for row in rows] == ["wrong", "ok"]
    assert reason in rows[0]["reason"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "    .expect = expect,",
            "",
            "k.so: the kernel wedges needs `fields`, and `expect` or `verify`",
        ),
        ('.name = "wedges"', '.name = "louvain"', "k.so: the name louvain is taken"),
        (
            '.default_value = "1024"',
            '.default_value = "0"',
            "k.so: chunk takes a whole number from 1",
        ),
        ('.name = "by-edges"', '.name = "by-degrees"', "k.so: the name wedges/by-degrees is taken"),
    ],
)
def test_a_faulty_descriptor_is_refused(old, new, message):
    assert message in refusal("list", changed_kernel(old, new))


def test_a_plugin_keeps_the_name_of_a_kernel_that_wedge_took_later():
    plugin = changed_kernel('.name = "wedges"', '.name = "closeness"')
    rows = measure("--kernel closeness --dataset kron-6 --threads 1", plugin)
    assert {(row["variant"], row["status"]) for row in rows} == {
        ("by-edges", "ok"),
        ("by-degrees", "ok"),
    }
    assert "by-degrees" in harness("report out").stdout
    assert "highest_score" not in answer("closeness", write("g.txt", "0 1\n1 2\n"), plugin)


@pytest.mark.parametrize("kernel", ["sssp", "bfs"])
def test_a_variants_own_column_is_not_taken_for_parents(kernel):
    harness(f"new variant {kernel} mine")
    start = "    return baseline->run"
    own = 'wg_add_column(result, "own", WG_COUNT, graph->vertex_count);\n'
    build(write("mine.c", Path("mine.c").read_text().replace(start, own + start)), "mine.so")
    words = f"{kernel} g.txt --plugin mine.so --variant mine --source 4 --verify --output out.tsv"
    harness(words)
    assert [row[2:] for row in columns("out.tsv")] == [["0"]] * 6
    harness(words, "--parents")
    assert columns("out.tsv")[4][2:] == ["0", "4"]


def test_a_short_name_stays_with_the_older_kernel():
    rows = measure("--variant multi-source,by-source --dataset kron-6 --threads 1")
    assert {row["kernel"] for row in rows} == {"betweenness"}


def test_two_builds_are_told_apart_by_their_files():
    for level in "23":
        build(ROOT / "examples" / "my_variant.c", f"o{level}.so", f"-O{level}")
    other = BUILD / "examples" / "my_intersection.so"
    both = "--input g.txt --threads 1 --plugin o2.so --plugin o3.so"
    rows = measure(both, "--variant mine,search --plugin", other)
    assert [(row["variant"], row["status"]) for row in rows] == [
        ("mine@o2", "ok"),
        ("mine@o3", "ok"),
        ("search", "ok"),
    ]
    assert answer("triangles g.txt --plugin o2.so --plugin o3.so --variant mine@o3") == {
        "triangles": 2
    }


def test_two_builds_of_a_kernel_compete():
    for folder in "ab":
        Path(folder).mkdir()
        shutil.copy(WEDGES, f"{folder}/k.so")
    rows = measure("--kernel wedges --input g.txt --threads 1 --plugin a/k.so --plugin b/k.so")
    assert [row["variant"] for row in rows] == [
        f"by-{way}@{folder}-k" for folder in "ab" for way in ["edges", "degrees"]
    ]
    assert results()["kernels"]["wedges"]["baseline"] == "by-edges@a-k"


@pytest.mark.parametrize(
    ("path", "line"),
    [
        (None, None),
        ("harness/measure/x.c", '#include "harness/cli/arguments.h"'),
        ("harness/report/x.c", '#include "harness/plan/plan.h"'),
        ("common/x.c", '#include "variants/scores.h"'),
        ("harness/cli/x.c", "// As for PageRank."),
    ],
)
def test_the_check_of_includes(path, line):
    for folder in ["include", "common", "variants", "harness", "mapreduce"]:
        shutil.copytree(ROOT / folder, f"tree/{folder}")
    if path:
        write(f"tree/{path}", line + "\n")
    done = subprocess.run(
        [ROOT / "tools/check_includes.sh", "tree"], capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stdout) == ((1, f"{path}:1:{line}\n") if path else (0, ""))
