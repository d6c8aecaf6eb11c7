"""What --paper writes fits the page, by pdflatex's own measure."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from made_up import louvain, row, save
from program import ROOT, harness

WIDTHS = {"column": 252, "page": 516}
AWKWARD = ['a "b" 50% & $c_d# {e} ~^\\ --f é 图 граф', "W" * 90, "soc-LiveJournal1-undirected"]


@pytest.fixture(autouse=True)
def needs_tex():
    if not shutil.which("pdflatex") or not shutil.which("pdftotext"):
        pytest.skip("needs pdflatex and pdftotext")


def output_of(*words):
    done = subprocess.run(words, cwd="paper", capture_output=True, errors="replace", check=False)
    assert done.returncode == 0, done.stdout[-3000:]
    return done.stdout


def check_paper(runs, width):
    assert "not drawn" not in harness("report", runs, f"--paper {width} --out paper").stderr
    log = output_of("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper")
    assert not re.findall(r"(?:Overfull|Float too large|Missing character).*", log)
    source = Path("paper/paper.tex").read_text()
    for path in [*Path("paper").glob("tables/*.tex"), *Path("paper").glob("plots/*.pdf")]:
        assert f"{{{path.relative_to('paper')}}}" in source
    return " ".join(output_of("pdftotext", "paper.pdf", "-").split())


@pytest.mark.parametrize(("graphs", "width"), [(1, "column"), (5, "page"), (20, "column")])
def test_many_graphs_and_awkward_names_fit(graphs, width):
    names = (AWKWARD + [f"graph-{number}" for number in range(graphs)])[:graphs]
    variants = ["merge", "auto", *AWKWARD, *(f"variant-{number}" for number in range(8))]
    rows = [
        row(variant, 10 ** (2 - place / 2) * (1 + size), dataset=name)
        for size, name in enumerate(names)
        for place, variant in enumerate(variants)
    ]
    rows[3].update(status="crashed", reason="it said " + "no " * 900)
    rows += [louvain(variant, 1, [0.5, 0.51]) | {"dataset": names[0]} for variant in variants]
    save("run", rows, datasets=[{"name": name, "vertices": 9, "edges": 2e10} for name in names])
    text = check_paper("run", width)
    assert "crashed" in text
    assert ("geometric mean" in text) == (graphs > 1)


@pytest.mark.parametrize("width", WIDTHS)
def test_a_measured_run_has_text_of_8_points_and_no_titles(width):
    job = "--kernel triangles,louvain,pagerank --variant all --threads 1,2 --repeat 1 --no-flame"
    harness(job, "--dataset kron-7,mesh-7 --set hubs=16,64 --plots none --out run")
    assert "We measured on" in check_paper("run", width)
    for path in Path("paper/plots").glob("*.pdf"):
        words = output_of("pdftohtml", "-xml", "-zoom", "3", "-stdout", f"plots/{path.name}")
        assert set(re.findall(r'<fontspec [^>]*size="(\d+)"', words)) == {"24"}
        assert 0 <= WIDTHS[width] - int(re.search(r'<page .*width="(\d+)"', words)[1]) / 3 < 3
        assert "intervals" not in words


def test_both_releases_runs_together():
    samples = ROOT / "tests" / "samples"
    shutil.copytree(samples / "v1" / "run", "first")
    shutil.copytree(samples / "a5382cb" / "run", "second")
    assert "came from different builds" in check_paper("first second", "column")
