"""The tables and the figure of a run over several graphs, and what is said of its method."""

import os
import re
from pathlib import Path

from made_up import louvain, row, save
from program import TWO_TRIANGLES, harness, measure, refusal, write

SIZES = [{"name": "g", "vertices": 1000, "edges": 25000}, {"name": "h", "vertices": 4, "edges": 6}]


def cells(name):
    text = Path(f"r/tables/{name}.tex").read_text()
    return [line.removesuffix(r" \\").split(" & ") for line in text.splitlines() if " & " in line]


def save_two_graphs():
    rows = [row("merge", 2), row("hash", 0.5), row("auto", 0.05), row("auto", 1, threads=1)]
    rows += [row("merge", 0.008, "h"), row("auto", 0.02, "h")]
    rows += [row("hash", 0.001, "h", status="wrong", reason="off by one")]
    save("r", rows, datasets=SIZES)


def test_one_unit_aligned_digits_the_best_in_bold_and_the_mean_last():
    save_two_graphs()
    harness("report r --plots none")
    assert cells("times-triangles") == [
        ["graph", "merge", "hash", "auto"],
        ["g", "2000.0", "500.0", r"\textbf{50.0}"],
        ["h", r"\textbf{8.0}", "wrong", "20.0"],
        ["geometric mean", "126.5", "--", r"\textbf{31.6}"],
    ]
    assert "in ms" in Path("r/tables/times-triangles.tex").read_text()
    assert cells("datasets")[1:] == [["g", "1,000", "25,000", "25.0"], ["h", "4", "6", "1.5"]]


def test_a_poor_answer_is_not_the_best():
    rows = [louvain("naive", 2, [0.8] * 5), louvain("auto", 1, [0.4] * 5)]
    save("r", [{**each, "dataset": name} for name in "gh" for each in rows], datasets=SIZES)
    harness("report r --plots none")
    assert cells("times-louvain")[1] == ["g", r"\textbf{2.00}", "{*}1.00"]


def test_the_report_opens_with_them_unfolded():
    save_two_graphs()
    harness("report r --plots svg")
    page = Path("r/report.html").read_text()
    opening = page[page.index("<main>") : page.index("<details")]
    assert re.search("Median time of.*<img[^>]*Speedup of triangles.*The data sets", opening, re.S)


def test_only_what_shaped_a_row_is_among_the_settings():
    write("g.txt", TWO_TRIANGLES)
    measure("--variant merge,pagerank/pull --input g.txt --damping 0.5 --counters PAPI_TOT_CYC")
    table = Path("out/tables/machine.tex").read_text()
    assert "damping & 0.5" in table
    assert table.count("isa &") == 1
    assert "resolution" not in table
    assert "missing" not in Path("out/tables/g-triangles-counters.tex").read_text()


def test_a_plot_that_was_cut_gets_no_name():
    save_two_graphs()
    script = "#!/bin/sh\necho '<svg>and then the disk was full' >$(echo \"$3\" | cut -d\\' -f4)\n"
    write("bin/gnuplot", script).chmod(0o755)
    done = harness("report r", env={"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"})
    assert "did not write all of it" in done.stderr
    assert {path.suffix for path in Path("r/plots").iterdir()} == {".dat", ".gp"}


def test_a_paper_goes_to_a_folder_of_its_own_and_spares_the_users():
    save_two_graphs()
    assert "--paper needs --out" in refusal("report r --paper column")
    assert "holds another run" in refusal("report r --paper column --out r")
    write("mine/paper.tex", "my paper")
    assert "mine/paper.tex is not Wedge's" in refusal("report r --paper column --out mine")
    for width in ["column", "page"]:
        harness(f"report r --paper {width} --plots none --out new")
    assert r"\begin{table*}" in Path("new/paper.tex").read_text()
