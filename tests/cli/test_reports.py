"""Reports and comparisons of made-up results, and the page in a browser."""

import csv
import html
import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest
from program import harness, refusal, write

JITTER = [1.0, 1.01, 0.99, 1.02, 0.98, 1.005, 0.995]
HOSTILE = "=`touch hit`'\"</title><script>x()</script>&_$\\input{x}%@{,"


def row(variant, seconds, dataset="g", counters=None, **more):
    times = [seconds * factor for factor in JITTER]
    return {
        "dataset": dataset,
        "kernel": "triangles",
        "variant": variant,
        "threads": 2,
        "cpus": [0, 1],
        "status": "ok",
        "answer": {"triangles": 5},
        "phases": {"kernel": {"seconds": times, "counters": counters or {}}},
        **more,
    }


def save(folder, rows, **more):
    whole = {"format": 1, "machine": {}, "command": [], "runs": rows, **more}
    write(f"{folder}/results.json", json.dumps(whole))


def test_the_verdict_says_what_is_clear_and_what_is_not():
    save("r", [row("merge", 4), row("auto", 1), row("hash", 1.001)])
    printed = harness("report r --plots none").stdout
    assert re.search(r"auto, in 1.00 s, 4.00× \(3\.\d+–4\.\d+\) as fast as merge", printed)
    assert "no clear difference from hash" in printed


def test_derived_figures_appear_where_their_events_do():
    counters = {"PAPI_TOT_CYC": 2000, "PAPI_TOT_INS": 5000, "perf::CACHE-MISSES": 30}
    facts = [{"name": "g", "vertices": 25, "edges": 100, "arcs": 100, "bytes": 1}]
    machine = {"bytes_per_second": {"2": 7000}}
    save("r", [row("merge", 1, counters=counters)], datasets=facts, machine=machine)
    harness("report r --plots none")
    text = Path("r/report.md").read_text()
    assert "| instructions/cycle | cache misses/edge |" in text
    assert "| 2.50 | 0.300 |" in text
    assert "| 7.00× |" in text


def test_plots_come_in_other_forms_with_their_data_and_script():
    save("r", [row("merge", 4), row("auto", 1)])
    harness("report r --plots pdf,png")
    stem = "r/plots/g-triangles-time"
    assert Path(stem + ".pdf").read_bytes().startswith(b"%PDF")
    assert Path(stem + ".png").read_bytes().startswith(b"\x89PNG")
    os.remove(stem + ".svg")
    subprocess.run(["gnuplot", "g-triangles-time.gp"], cwd="r/plots", check=True)
    assert "merge" in Path(stem + ".svg").read_text()


def test_a_name_stays_text_everywhere():
    single = {**row(HOSTILE, 2, HOSTILE), "threads": 1}
    save("r", [row(HOSTILE, 1, HOSTILE), single, row("merge", 2, HOSTILE)])
    assert "not drawn" not in harness("report r").stderr
    assert list(Path().rglob("hit")) == []
    assert list(Path("r/plots").glob("*.svg"))
    for picture in Path("r/plots").glob("*.svg"):
        assert not [node for node in xml.parse(picture).iter() if node.tag.endswith("script")]
    page = re.sub(r'src="data:[^"]*"', "", Path("r/report.html").read_text())
    assert "<script>x()" not in page
    assert HOSTILE in html.unescape(page)
    assert "<script>" not in Path("r/report.md").read_text()
    with open("r/results.csv") as file:
        assert next(csv.DictReader(file))["dataset"] == "'" + HOSTILE
    for table in Path("r/tables").iterdir():
        assert "\\input" not in table.read_text()
    assert "\\&\\_\\$\\textbackslash{}input\\{x\\}\\%" in Path("r/tables/verdict.tex").read_text()


def test_results_that_cannot_be_used_are_refused():
    save("new", [], format=2)
    assert "format 2 is newer" in refusal("report new")
    assert "results.json:2:" in refusal("report", write("cut/results.json", '{\n"runs": [').parent)
    save("odd", [{"dataset": "g"}])
    assert "run 1 lacks" in refusal("report odd")


@pytest.mark.parametrize(
    ("new", "status", "verdict"),
    [
        (row("auto", 1), 0, "no clear difference"),
        (row("auto", 1.04), 0, "within the noise band"),
        (row("auto", 0.5), 0, "faster"),
        (row("auto", 1.2), 1, "REGRESSION: slower"),
        (row("auto", 1, answer={"triangles": 6}), 1, "REGRESSION: its answer changed"),
        (row("auto", 1, status="timeout"), 1, "REGRESSION: timeout, was ok"),
        (row("auto", 1, phases={"kernel": {"seconds": [2]}}), 1, "REGRESSION: slower"),
    ],
)
def test_compare(new, status, verdict):
    save("old", [row("auto", 1)])
    save("new", [new])
    assert verdict in harness("compare old new", status=status).stdout


def test_compare_heeds_quality_machines_and_the_noise_band():
    def louvain(modularity, seconds):
        return row("auto", seconds, kernel="louvain", answer={"modularity": modularity})

    save("old", [louvain(0.7, 1)], machine={"cpu": "a"})
    save("new", [louvain(0.6, 0.1)], machine={"cpu": "b"})
    done = harness("compare old new", status=1)
    assert "modularity fell from 0.7000 to 0.6000" in done.stdout
    assert "machines differ (cpu)" in done.stderr
    save("new", [louvain(0.7, 1.2)])
    harness("compare old new --noise 30")
    save("new", [row("other", 1)])
    assert "no row in common" in refusal("compare old new")


def save_with_stacks(folder, stacks):
    rows = [row("merge", 3), row("auto", 1, flame="flame/g-triangles-auto.folded"), row("hash", 2)]
    save(folder, rows)
    write(f"{folder}/flame/g-triangles-auto.folded", stacks)


def test_compare_draws_a_differential_flame_graph():
    save_with_stacks("old", "kernel;sort 100\nkernel;probe 300\n")
    save_with_stacks("new", "kernel;sort 200\nkernel;probe 100\n")
    harness("compare old new")
    picture = Path("new/compare/flame/g-triangles-auto.svg").read_text()
    fills = dict(re.findall(r"<title>(\w+): [^<]*</title><rect [^>]*fill='#(\w+)'", picture))
    assert fills["sort"][:2] > fills["sort"][4:]
    assert fills["probe"][:2] < fills["probe"][4:]
    assert "from 300 µs" in picture


PROBE = """<script>
const seen = {};
const table = document.querySelectorAll("table")[1];
const head = [...table.querySelectorAll("th")].find((th) => th.textContent === "time");
const names = () => [...table.tBodies[0].rows].map((row) => row.cells[1].textContent);
head.click(); head.click();
seen.sorted = names();
const box = document.querySelector(".flame-box");
box.open = true;
box.querySelector("input").value = "SORT";
box.querySelector("input").dispatchEvent(new Event("input"));
seen.search = box.querySelector("output").textContent;
const frame = (name) =>
  [...box.querySelectorAll(".frame")].find((node) => node.lastChild.textContent === name);
frame("sort").dispatchEvent(new Event("click"));
seen.zoom = [frame("sort").getAttribute("width"), frame("probe").style.display];
addEventListener("load", () => {
  seen.pictures = [...document.images].every((image) => image.naturalWidth > 0);
  seen.fits = document.documentElement.scrollWidth <= innerWidth;
  document.body.textContent = "SEEN" + JSON.stringify(seen) + "END";
});
</script>"""


@pytest.mark.parametrize("width", [500, 1400])
def test_the_page_works_in_a_browser(width):
    browser = shutil.which("chromium")
    if not browser:
        pytest.skip("needs Chromium")
    save_with_stacks("r", "kernel;sort;swap 100\nkernel;probe 300\n")
    harness("report r --plots svg")
    page = Path("r/report.html").read_text()
    assert not re.search("src=|href=", re.sub(r'src="data:[^"]*"', "", page))
    assert page.index("Fastest verified variants") < page.index("<h2>")
    alone = write("alone.html", page + PROBE).resolve()
    flags = "--headless --no-sandbox --disable-gpu --disable-background-networking --dump-dom"
    done = subprocess.run(
        [
            browser,
            *flags.split(),
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=profile",
        ]
        + [f"--window-size={width},900", alone.as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert json.loads(re.search(r"SEEN(\{.*\})END", done.stdout)[1]) == {
        "sorted": ["merge", "hash", "auto"],
        "search": "25.0% of the time",
        "zoom": ["100%", "none"],
        "pictures": True,
        "fits": True,
    }
