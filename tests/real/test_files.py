"""Real files in every format, checked against the catalogue's counts."""

import pytest
from program import ROOT, measure, record

tomllib = pytest.importorskip("tomllib")

ENTRIES = tomllib.loads((ROOT / "datasets.toml").read_text())["dataset"]
FILES = {
    name: entry
    for entry in ENTRIES
    if "file" in entry and "url" not in entry
    for name in ([entry["file"]] if isinstance(entry["file"], str) else entry["file"])
}


@pytest.mark.parametrize("name", FILES)
def test_counts(data, name):
    found = record("triangles", data(name))
    found["triangles"] = found["answer"]["triangles"]
    for count in ["vertices", "edges", "triangles"]:
        assert found[count] == FILES[name][count]


@pytest.mark.parametrize("name", ["4.el", "4.wel"])
def test_an_edge_list_has_only_the_ids_that_appear(data, name):
    found = record("triangles", data(name))
    assert (found["vertices"], found["edges"], found["answer"]["triangles"]) == (13, 53, 105)


@pytest.mark.parametrize("rule", ["or", "and"])
def test_data_sets_are_found_by_name_and_checked(data, rule):
    # With the files in place, nothing is downloaded.
    data("ca-GrQc.txt.gz")
    data("twitter_combined*.txt.gz")
    rows = measure(
        "--variant triangles/auto --threads 2 --dataset ca-GrQc,ego-Twitter --edges", rule
    )
    assert [row["status"] for row in rows] == ["ok", "ok"]
