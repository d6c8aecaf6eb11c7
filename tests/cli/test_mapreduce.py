"""The filters with `sort` between them."""

import os
import subprocess

import pytest
from files import counts, table
from program import BUILD, record, write

RANK = """
    split -n r/3 g.txt in.
    for part in in.*; do wedge-filter degree-map <$part | sort | wedge-filter sum; done |
        sort | wedge-filter sum | wedge-filter rank-map | sort | wedge-filter rank-reduce |
        wedge-filter index table
"""
CLASSIC = """
    wedge-filter orient-map table <g.txt | sort | wedge-filter orient-reduce {edges} |
        wedge-filter intersect-map | sort | wedge-filter intersect-reduce
"""
PARTITIONED = """
    for part in in.*; do wedge-filter part-map table {colours} <$part; done |
        sort | wedge-filter part-reduce {colours} {edges}
"""


def shell(script, status=0):
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", "LC_ALL": "C"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == status, done.stderr
    return done


def by_filters(plan):
    totals = dict(map(str.split, shell(RANK + plan).stdout.splitlines()))
    return int(totals["vertices"]), int(totals["edges"]), {"triangles": int(totals["triangles"])}


@pytest.mark.parametrize("edges", ["or", "and"])
@pytest.mark.parametrize("colours", [0, 1, 2, 3, 4, 7])
def test_the_filters_with_sort(colours, edges):
    plan = (PARTITIONED if colours else CLASSIC).format(colours=colours, edges=edges)
    for text in ["# ids of any length\n" + table(lambda v: f"{v + 1}{'0' * 30}"), "1 1\n", ""]:
        expected = counts(record("triangles", write("g.txt", text), "--edges", edges))
        assert by_filters(plan) == expected


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("printf '1 2\\n3\\n' | wedge-filter degree-map", "line 2 of this part: a line needs two"),
        ("printf 'a\\tx\\n' | wedge-filter sum", "'x' is not a number"),
        ("printf 'a\\t0\\t1\\nb\\t0\\t1\\n' | wedge-filter index t", "from one reducer"),
        (
            "wedge-filter index t </dev/null; echo 1 2 | wedge-filter orient-map t",
            "not in the table",
        ),
        ("echo junk >t; wedge-filter orient-map t </dev/null", "t is not a whole table"),
        ("printf '0 1\\t0 2\\n' | wedge-filter part-reduce 3 or", "none of this task's colours"),
        ("wedge-filter part-reduce 3", "part-reduce COLOURS or|and"),
    ],
)
def test_a_filter_refuses_bad_records(script, cause):
    assert cause in shell(script, status=2).stderr
