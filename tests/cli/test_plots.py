"""Each mark of a plot lies where its number says, as read off the picture's own axes."""

import csv
import math
import re
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest
from made_up import louvain, row, save
from program import harness, write

SVG = "{http://www.w3.org/2000/svg}"


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


class Picture:
    def __init__(self, name):
        self.root = xml.parse(f"r/plots/{name}.svg").getroot()

    def ticks(self, axis):
        """Each numbered tick's place and value. Its label follows its line."""
        found = []
        for group in self.root.iter(SVG + "g"):
            line, label = group.find(SVG + "path"), group.find(SVG + "g")
            if line is None or label is None or label.get("text-anchor") != ["middle", "end"][axis]:
                continue
            text = "".join(label.itertext()).strip().removesuffix("×")
            if re.fullmatch(r"[\d.]+", text):
                found.append((numbers(line.get("d"))[axis], float(text)))
        return found

    def value_at(self, place, axis, logarithmic=False):
        (a, first), *_, (b, last) = self.ticks(axis)
        share = (place - a) / (b - a)
        return first * (last / first) ** share if logarithmic else first + share * (last - first)

    def marks(self, tag):
        plots = [g for g in self.root.iter(SVG + "g") if "gnuplot_plot" in g.get("id", "")]
        return [list(plot.iter(SVG + tag)) for plot in plots]

    def boxes(self):
        return [numbers(box.get("points")) for plot in self.marks("polygon") for box in plot]

    def labels(self):
        return [text.text for text in self.marks("text")[-1]]

    def points(self, log_x=False, log_y=False):
        """Of each series, without its sample in the key."""
        return [
            [
                (self.value_at(x, 0, log_x), self.value_at(y, 1, log_y))
                for x, y, _ in (numbers(use.get("transform")) for use in plot[:-1])
            ]
            for plot in self.marks("use")
            if plot
        ]


def whiskers(picture, axis, logarithmic=False):
    """The two ends of each interval: a line along that axis, with a cap across each end."""
    found = []
    for plot in picture.marks("path"):
        for path in plot:
            for line in re.findall(r"M([\d.,]+)\s+L([\d.,]+)", path.get("d")):
                a, b = (numbers(end) for end in line)
                if a[1 - axis] == b[1 - axis]:
                    ends = [picture.value_at(end[axis], axis, logarithmic) for end in (a, b)]
                    found.append(tuple(sorted(ends)))
    return found


def draw(rows, **more):
    save("r", rows, **more)
    assert "not drawn" not in harness("report r --plots svg").stderr


def close(*points):
    return [pytest.approx(point, rel=0.01, abs=1e-3) for point in points]


def test_a_bar_of_times_ends_at_its_label():
    # Each phase is mostly quick, though most samples have one slow phase.
    order, kernel = [9, 9, 1, 1, 1], [1, 1, 9, 9, 1]
    uneven = row("auto", 1, phases={"order": {"seconds": order}, "kernel": {"seconds": kernel}})
    draw([row("merge", 20), uneven])
    picture = Picture("g-triangles-time")
    ends = {}
    for box in picture.boxes():
        if picture.value_at(box[0], 0) < 22:
            ends[box[1]] = picture.value_at(max(box[::2]), 0)
    assert picture.labels() == ["10.0 s", "20.0 s"]
    assert [ends[y] for y in sorted(ends)] == close(10, 20)


def test_a_bar_of_speedups_ends_at_its_label():
    def timed(name, order, kernel):
        phases = {"order": {"seconds": [order] * 5}, "kernel": {"seconds": [kernel] * 5}}
        return row(name, 1, phases=phases)

    draw([timed("merge", 1, 16), timed("auto", 2, 2)])
    picture = Picture("g-triangles-phase-speedup")
    ends = [[picture.value_at(y, 1, True) for y in set(box[1::2])] for box in picture.boxes()]
    assert picture.labels() == ["0.500×", "8.00×", "4.25×"]
    assert [max(pair, key=lambda end: abs(math.log(end))) for pair in ends] == close(0.5, 8, 4.25)


def test_thread_scaling():
    draw([row("auto", 6, threads=1), row("auto", 4), row("auto", 2, threads=4)])
    assert Picture("g-triangles-scaling").points() == [close((1, 1), (2, 1.5), (4, 3))]


def test_quality_and_convergence():
    sweeps = [{"level": 0, "modularity": 0.3}, {"level": 1, "modularity": 0.6}]
    draw([louvain("auto", 0.01, [0.6], sweeps=sweeps), louvain("naive", 0.2, [0.7])])
    assert Picture("g-louvain-quality").points(log_x=True) == [close((200, 0.7)), close((10, 0.6))]
    assert Picture("g-louvain-convergence").points() == [close((1, 0.3), (2, 0.6))]


def test_a_performance_profile_and_growth():
    rows = [row("merge", 4, "a"), row("auto", 1, "a"), row("merge", 2, "b"), row("auto", 6, "b")]
    sizes = [{"name": "a", "edges": 1000}, {"name": "b", "edges": 20_000}]
    draw(rows, datasets=sizes, study={"title": "t"})
    assert Picture("triangles-performance-profile").points(log_x=True) == [
        close((1, 0.5), (3, 1)),
        close((1, 0.5), (4, 1)),
    ]
    assert Picture("growth").points(True, True)[0] == close((1, 1000), (20, 6000))


def test_a_sweep():
    def swept(hubs, seconds):
        return row("auto", seconds, label=f"auto {hubs}", swept=["hubs"], parameters={"hubs": hubs})

    draw([swept(2, 0.3), swept(4, 0.1)])
    assert Picture("g-triangles-sweep-hubs").points() == [close((2, 300), (4, 100))]


def test_times_and_speedups_show_the_intervals_of_the_tables():
    def scattered(variant, seconds, dataset="g", **more):
        times = [seconds * factor for factor in [1, 1.3, 0.8, 1.2, 0.7, 1.1, 0.9]]
        return row(variant, 1, dataset, phases={"kernel": {"seconds": times}}, **more)

    sweep = {"label": "hash 4", "swept": ["hubs"], "parameters": {"hubs": 4}}
    rows = [scattered("merge", 6, threads=1), scattered("merge", 4), scattered("auto", 2)]
    draw([*rows, scattered("hash", 3, **sweep), row("merge", 3, "h"), row("auto", 1, "h")])
    with open("r/results.csv") as file:
        times = [(float(x["seconds_low"]), float(x["seconds_high"])) for x in csv.DictReader(file)]
    assert close(times[2])[0] in whiskers(Picture("g-triangles-time"), 0)
    in_ms = tuple(1000 * end for end in times[3])
    assert close(in_ms)[0] in whiskers(Picture("g-triangles-sweep-hubs"), 1)
    report = Path("r/report.md").read_text()
    for name, speedup in {"g-triangles-scaling": "1.50", "speedups-triangles": "2.00"}.items():
        interval = tuple(map(float, re.search(speedup + r"× \(([\d.]+)–([\d.]+)", report).groups()))
        assert close(interval)[0] in whiskers(Picture(name), 1, name.startswith("speedups"))


def test_supersteps():
    steps = [{"active": 1000 * count} for count in [5, 3, 2]]
    draw([row("auto", 1, supersteps=steps)], study={"title": "t"})
    assert Picture("g-triangles-superstep-active").points() == [close((0, 5), (1, 3), (2, 2))]


def test_a_matrix_is_darkest_where_it_has_most_edges():
    draw([row("merge", 1, matrix=["ha", "ca"])], study={"title": "t"})
    # Drawn again with a shape for each cell, in place of a bitmap.
    script = (
        Path("r/plots/g-triangles-matrix-merge.gp")
        .read_text()
        .replace("with image", "with image pixels")
    )
    subprocess.run(["gnuplot"], input=script, text=True, cwd="r/plots", check=True)
    cells = Picture("g-triangles-matrix-merge").marks("polygon")[0]
    by_place = sorted(cells, key=lambda cell: numbers(cell.get("points"))[1::-1])
    light = [sum(numbers(cell.get("fill"))) for cell in by_place]
    assert light[0] < light[2] < light[1] == light[3]


def test_a_frame_is_as_wide_as_its_share():
    rows = [row("auto", 1, flame="flame/g-triangles-auto.folded")]
    save("r", rows)
    write("r/flame/g-triangles-auto.folded", "kernel;sort 100\nkernel;probe 300\n")
    harness("report r --plots none")
    frames = xml.parse("r/flame/g-triangles-auto.svg").getroot().findall(SVG + "svg")
    widths = {frame.find(SVG + "title").text: frame.get("width") for frame in frames}
    assert widths["sort: 100 µs, 25.0%"] == "25.0000%"
