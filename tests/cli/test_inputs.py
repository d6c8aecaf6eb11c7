"""Files as people bring them: each is read as it was meant, or refused with the way out."""

import json
import zipfile
from pathlib import Path

import pytest
from cases import check, check_fields, every_case, fetch, hints
from program import TWO_TRIANGLES, answer, harness, measure, record, refusal, results, write


@every_case
def test_one_answer(case):
    check(case, harness(*fetch(case), "--json", status=None))


@every_case
def test_under_a_memory_cap(case):
    _, name, *_ = fetch(case)
    whole = harness("triangles", name, "--json", status=None)
    capped = harness("triangles", name, "--json --memory 64M", status=whole.returncode)
    if whole.returncode:
        assert capped.stderr == whole.stderr
        return
    for key in ["vertices", "edges", "answer", "input"]:
        assert json.loads(capped.stdout)[key] == json.loads(whole.stdout)[key]


@every_case
def test_in_a_benchmark(case):
    kernel, name, *flags = fetch(case)
    flags = [] if "--truth" in flags else flags
    alone = harness(kernel, name, *flags, "--json", status=None)
    run = f"--variant {kernel}/auto --threads 1 --counters none --input {name}"
    if alone.returncode:
        assert case["refusal_names"] in refusal(run, *flags, "--out out").replace(name, "")
        return
    (row,) = measure(run, *flags)
    (about,) = results()["datasets"]
    assert (row["status"], about["input"]) == ("ok", json.loads(alone.stdout)["input"])
    if "ari" not in case["answer"]:
        check_fields(case, {**about, **row})


@every_case
def test_a_refusal_offers_the_right_reading_and_only_readings_that_work(case):
    words = fetch(case)
    first = harness(*words, status=None)
    followed = [record(*words, hint) for hint in hints(first.stderr) if first.returncode]
    found = [{**each, **each["answer"]} for each in followed]
    assert not found or any(case["answer"].items() <= each.items() for each in found)


# The text, and for each hint the vertices and edges that following it gives.
HINTS = {
    "counts": ("4 3\n1 2\n2 3\n3 4\n", {"--header yes": (4, 3), "--header no": (4, 3)}),
    "a count": ("3\n1 2\n2 3\n3 1\n", {"--header yes": (3, 3)}),
    "a title": ("Friends\na b\nb c\nc a\n", {"--header yes": (3, 3)}),
    "headings": ("x,friend\na,b\nb,c\nc,a\n", {"--header yes": (3, 3), "--header no": (5, 4)}),
    "a name": ("1 2\n2 3\n3 bob\nbob 2\n", {"--ids text": (4, 4)}),
    "a footer": ("1 2\n2 3\n3 1\nthree rows\n", {}),
    "a list": ("1 2\n2 3\n3 [1,2]\n", {}),
    "one column": ("Id\n1\n2\n", {}),
    "one end": ("source,weight\nann,2\nbob,0.5\n", {}),
    "rounded ids": ("from,to\n1.3E+18,1.4E+18\n1.3E+18,1.2E+18\n", {}),
    "NA": ("from,to\na,b\nb,NA\n", {"--missing drop": (2, 1), "--missing keep": (3, 2)}),
    "a hashtag": (
        "a,b\nb,c\n#d,a\nc,a\n",
        {"--comments yes": (3, 3), "--comments no": (4, 4)},
    ),
    "3 by 3": ("0 1 1\n1 0 1\n1 1 0\n", {"--format matrix": (3, 3), "--format edges": (2, 1)}),
    "a late third column": ("1 2\n" * 300 + "2 3 4\n", {"--columns 1,2,3": (3, 2)}),
    "two modes": ("user_id,item_id\n1,1\n1,2\n2,1\n", {"--bipartite": (4, 3)}),
    "KONECT": ("% bip unweighted\n1 1\n1 2\n", {"--bipartite": (3, 2)}),
    "a table of nodes": ("id,label,size\n1,uno,3\n2,dos,\n2,dos,4\n", {}),
}


@pytest.mark.parametrize("kind", HINTS)
def test_each_hint_gives_the_reading_that_it_names(kind):
    text, expected = HINTS[kind]
    offered = hints(refusal("triangles", write("g.txt", text)))
    followed = {hint: record("triangles g.txt", hint) for hint in offered}
    assert {hint: (got["vertices"], got["edges"]) for hint, got in followed.items()} == expected


def test_the_shape_is_watched_past_the_first_rows():
    rows = "".join(f"{v},{v + 1}\n" for v in range(50000))
    joined = harness("triangles --json", write("g.csv", f"from,to\n{rows}from,to\n0,2\n"))
    assert "1 repeated header is skipped" in joined.stderr
    assert json.loads(joined.stdout)["answer"] == {"triangles": 1}
    changed = write("g.csv", f"from,to\n{rows}7,0,2,9\n{rows}")
    assert "g.csv:50002: this row has 4 columns" in refusal("triangles", changed)


def test_padding_keeps_ids_apart_unless_all_have_one_width():
    assert harness("triangles --output -", write("g.txt", "007 010\n010 123\n")).stdout[0] == "7"
    assert record("triangles", write("g.txt", "7 8\n" * 40000 + "007 8\n"))["vertices"] == 3


def test_what_a_file_says_of_direction_can_be_overruled():
    graph = write("g.csv", "Source,Target,Type\na,b,Undirected\nc,b,Undirected\n")
    assert answer("sssp --source a", graph)["reached"] == 3
    assert answer("sssp --source a --directed", graph)["reached"] == 2
    assert "not both" in refusal("sssp --source a --directed --undirected", graph)
    mixed = write("g.csv", "Source,Target,Type\nb,a,Undirected\nc,b,Directed\n")
    assert answer("sssp --source a", mixed)["reached"] == 2


def test_an_edge_of_weight_0_stays():
    graph = write("g.txt", "1 2 0\n2 3 1\n3 1 1\n3 4 2\n")
    assert "1 edge weighs 0 and is kept" in harness("louvain", graph).stderr
    assert answer("triangles", graph) == {"triangles": 1}
    assert answer("triangles --zero-weights drop", graph) == {"triangles": 0}


def test_inspect_shows_the_reading():
    graph = write("g.csv", "trip,from_id,to_id,length\n9,1,2,0.5\n8,2,3,4\n7,3,3,1\n")
    printed = harness("inspect", graph).stdout
    for line in ["columns: from_id to to_id", "  1 -> 2, weighing 0.5", "degrees: 1 to 2"]:
        assert line in printed.splitlines()
    assert "taking line 1 as a header" in printed
    found = record("inspect", graph)
    assert (found["vertices"], found["arcs"], found["edges"], found["self_loops"]) == (3, 3, 2, 1)
    assert found["input"] == {
        "format": "edges",
        "directed": True,
        "columns": ["from_id", "to_id"],
        "weight": "length",
    }
    assert "would stop" in harness("inspect", write("g.txt", "1 2 -1\n")).stdout


NORTH_AND_SOUTH = ["north"] * 3 + ["south"] * 3
TRUTHS = {
    "plain": ("", "{v} {label}\n"),
    "words": ("", "{v} the {label} side\n"),
    "headed": ("node\tcommunity\n", "{v}\t{label}\n"),
    "turned": ("club,member\n", "{label},{v}\n"),
    "pandas": (",name,age,faction\n", "{i},{v},4{i},{label}\n"),
    "by its repeats": ("id;name;side\n", "{v};Dr {v};{label}\n"),
}


@pytest.mark.parametrize("kind", TRUTHS)
def test_truth_in_a_table(kind):
    header, row = TRUTHS[kind]
    rows = [row.format(v=5 - i, i=i, label=label) for i, label in enumerate(NORTH_AND_SOUTH)]
    truth = write("t.txt", header + "".join(rows))
    assert answer("louvain", write("g.txt", TWO_TRIANGLES), "--truth", truth)["ari"] == 1


def test_truth_that_is_unclear_or_overlaps():
    job = ["louvain", write("g.txt", TWO_TRIANGLES), "--truth t.txt"]
    write("t.txt", "id,sex,side\n" + "".join(f"{v},{v % 2},{v // 3}\n" for v in range(6)))
    assert [answer(*job, hint)["ari"] == 1 for hint in hints(refusal(*job))] == [False, True]
    write("t.txt", "0 1 2 3\n3 4 5\n")
    assert "1 vertices in several communities" in harness(*job).stderr
    assert answer(*job)["ari"] == 1


@pytest.mark.parametrize(
    "words",
    [
        "louvain g.e --truth t.txt --output ./t.txt",
        "louvain g.e --output g.v",
        "triangles link --output g.e",
        "convert g.e g.v --to edges",
    ],
)
def test_no_input_is_overwritten(words):
    files = {"g.e": "1 2\n", "g.v": "1\n2\n", "t.txt": "1 a\n"}
    for name, text in files.items():
        write(name, text)
    Path("link").symlink_to("g.e")
    assert "would overwrite the input" in refusal(words)
    with open("g.e") as redirected:
        assert "would overwrite" in refusal("triangles - --output g.e", stdin=redirected)
    assert {name: Path(name).read_text() for name in files} == files


def test_a_run_spares_a_report_that_is_not_its_own():
    mine = write("out/report.md", "# My notes\n")
    run = "--variant triangles/auto --dataset kron-6 --threads 1"
    assert "out/report.md is not from a run" in refusal(run, "--out out")
    assert list(Path("out").iterdir()) == [mine]
    mine.rename("out/notes.md")
    measure(run)
    assert "is not from a run" in refusal("compare out out --out", write("c/report.md", "").parent)


def test_an_archive_member_with_an_accent_is_listed_and_chosen():
    with zipfile.ZipFile("two.zip", "w") as archive:
        archive.writestr("réseau.txt", TWO_TRIANGLES)
        archive.writestr("网络.txt", "1 2\n")
    plain = {"env": {"LC_ALL": "C"}}
    assert "also holds 网络.txt" in refusal("triangles two.zip", **plain)
    assert answer("triangles two.zip --member réseau.txt", **plain) == {"triangles": 2}
