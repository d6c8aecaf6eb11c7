"""Runs pagerank and sssp in every way that there is."""

import pytest
from program import columns, harness
from ranks import on_ranks

ON_THREADS = ["pregel", "pregel-combiner", "pregel-pull", "auto"]
WAYS = [(variant, threads) for variant in ON_THREADS for threads in [1, 2, 5]]
WAYS += [("mpi", ranks) for ranks in [1, 3, 4]]

every_way = pytest.mark.parametrize("way", WAYS, ids=lambda way: f"{way[0]}-{way[1]}")


def run(way, *arguments, **options):
    variant, count = way
    if variant == "mpi":
        return on_ranks(count, *arguments, **options)
    return harness(*arguments, f"--variant {variant} --threads {count}", **options)


def scores(way, *arguments):
    """Each vertex's value, by id."""
    run(way, *arguments, "--output scores.tsv")
    lines = columns("scores.tsv")
    found = {name: float(value) for name, value in lines}
    assert len(found) == len(lines)
    return found


def assert_close(found, expected, relative):
    assert found.keys() == expected.keys()
    far = [
        (name, found[name], value)
        for name, value in expected.items()
        if found[name] != value and not abs(found[name] - value) < relative * value
    ]
    assert far[:3] == []
