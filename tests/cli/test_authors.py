"""What the author of a variant or a kernel gets, in C and in C++."""

import re
from pathlib import Path

import pytest
from program import BUILD, ROOT, TWO_TRIANGLES, answer, harness, measure, refusal, results, write
from shell import ANSWER, shell

COLOURING = BUILD / "examples" / "my_colouring.so"
IN_CPP = BUILD / "tests" / "in_cpp.so"
STAGES = BUILD / "tests" / "stages.so"
CPP = f"g++ -std=c++20 -Wall -Werror -fopenmp -I {ROOT}/include -DWG_NO_DEPRECATED -x c++"


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


def test_a_new_variant_of_every_kernel_builds_and_passes():
    kernels = set(re.findall(r"^  (\w+)/", harness("list").stdout, re.M))
    assert len(kernels) == 15
    for kernel in kernels:
        shell(harness(f"new variant {kernel} my-{kernel}").stdout)
    plugins = [f"--plugin my-{kernel}.so --variant my-{kernel}" for kernel in kernels]
    rows = measure(*plugins, "--dataset kron-6 --threads 1")
    assert {row["kernel"]: row["status"] for row in rows} == dict.fromkeys(kernels, "ok")
    shell(f"{CPP} -fsyntax-only my-sssp.c my-read.c")


def test_a_new_kernel_builds_and_passes_in_both_languages():
    for build in (
        harness("new kernel hub-links").stdout,
        f"{CPP} -fPIC -shared hub-links.c -o hub-links.so",
    ):
        shell(build)
        assert answer("hub-links g.txt --verify --plugin hub-links.so") == {"total": 6}


def test_new_refuses_what_would_not_work():
    write("mine.c", "precious")
    assert "mine.c exists" in refusal("new variant bfs mine")
    assert Path("mine.c").read_text() == "precious"
    assert "bfs" in refusal("new variant bsf other")
    assert "is taken" in refusal("new variant bfs auto")
    assert "is taken" in refusal("new kernel report")
    assert "only letters" in refusal("new kernel ../up")
    assert "KERNEL NAME" in refusal("new variant bfs")


def test_a_plugins_kernel_keeps_a_name_that_a_command_took_later():
    shell(harness("new kernel past").stdout.replace("cc ", "sed -i s/past/history/ past.c; cc "))
    assert answer("history g.txt --plugin past.so") == {"total": 6}


def test_the_examples_work_as_cpp():
    for name in "my_intersection", "my_variant", "my_kernel", "slowed":
        shell(f"{CPP} -fPIC -shared {ROOT}/examples/{name}.c -o {name}.so")
    plugins = "--plugin my_intersection.so --plugin my_variant.so --plugin my_kernel.so"
    rows = measure(
        plugins,
        "--plugin slowed.so --input g.txt --threads 1 --variant search,mine,by-edges,sssp/slowed",
    )
    assert [row["status"] for row in rows] == ["ok"] * 4
    link = f"-L {BUILD} -Wl,-rpath,{BUILD} -lwedge"
    shell(f"{CPP} {ROOT}/examples/count_and_cluster.c -o count {link}")
    assert shell("./count g.txt") == ANSWER
    shell(f"{CPP} {ROOT}/examples/*components.c -o components {link}")
    assert shell("./components g.txt | cut -f 2").split() == ["0"] * 6


def test_an_exception_is_the_rows_reason():
    words = "--variant refuses,overruns,throws-7,merge --input g.txt --threads 2 --plugin"
    rows = {row["variant"]: row for row in measure(words, IN_CPP, status=1)}
    assert rows["merge"]["status"] == "ok"
    assert re.match(
        r"it threw std::invalid_argument in .*refuse.*: this graph is not planar",
        rows["refuses"]["reason"],
    )
    assert "it threw std::out_of_range" in rows["overruns"]["reason"]
    assert "it threw int" in rows["throws-7"]["reason"]
    done = harness("triangles g.txt --variant refuses --plugin", IN_CPP, status=1)
    assert "this graph is not planar" in done.stderr


def test_fewer_colours_are_better():
    assert answer("colouring g.txt --verify --plugin", COLOURING) == {"colours": 3}
    words = (
        "--kernel colouring --dataset kron-12 --repeat 2 --no-flame --plots none --out out --plugin"
    )
    printed = harness(words, COLOURING).stdout
    colours = {row["variant"]: row["answer"]["colours"] for row in results()["runs"]}
    assert colours["largest-first"] < colours["random-order"]
    assert re.search(r"^  1 +largest-first", printed, re.M)
    assert "random-order is not ranked" in printed

    stored = Path("out/results.json").read_text()
    fewest = colours["largest-first"]
    write("worse/results.json", re.sub(rf'("colours": ?){fewest}\b', r"\g<1>7115", stored))
    assert "its colours rose" in harness("compare out worse", status=1).stdout
    assert "its colours" not in harness("compare worse out", status=None).stdout


def test_readers_builders_and_orderings_have_parameters():
    words = "--kernel read,build,order --variant own --input g.txt --threads 1"
    rows = measure(words, "--set buffer=4,5 --bands 6 --passes 7 --plugin", STAGES)
    figures = [{"buffer": 4}, {"buffer": 5}, {"bands": 6}, {"passes": 7}]
    assert [row["figures"] for row in rows] == figures
    assert all(
        one.items() <= row["parameters"].items() for one, row in zip(figures, rows, strict=True)
    )
    done = harness("triangles g.txt --order own --passes 9 --plugin", STAGES)
    assert "passes 9" in done.stderr


def test_load_hot_lines_and_two_variants_side_by_side():
    words = "--variant lopsided,triangles/auto --dataset kron-9 --threads 2 --repeat 1 --plots none"
    harness(words, "--out out --plugin", IN_CPP)
    lopsided = next(row for row in results()["runs"] if row["variant"] == "lopsided")
    idle, busy = lopsided["thread_seconds"]
    assert idle < busy / 4
    stacks = Path("out", lopsided["flame"]).read_text()
    assert "_Z" not in stacks
    assert re.search(r"counters::count_slowly;in_cpp\.cpp:\d+ \d+$", stacks, re.M)

    printed = harness("compare out --variant lopsided,auto --out why").stdout
    assert re.search(r"phase +counter +lopsided +auto +ratio", printed)
    assert "counters::count_slowly" in printed
    assert len(list(Path("why/flame").glob("*-against-*.svg"))) == 2
    assert "triangles/lopsided" in refusal("compare out --variant lopsided,merge")
    assert "--variant A,B" in refusal("compare out")


def test_the_load_needs_no_flame_graph():
    rows = measure("--variant bfs/auto,read/simd --dataset kron-8 --threads 1,2")
    assert [len(row["thread_seconds"]) for row in rows] == [1, 2, 1, 2]
