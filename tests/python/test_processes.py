"""Beside other threads, signals, forks and another OpenMP library."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import wedge

PAIRS = np.random.default_rng(1).integers(20_000, size=(400_000, 2))


def count(graph):
    return wedge.triangles(graph, threads=2).count


@pytest.mark.parametrize(
    "endless",
    [
        lambda graph: wedge.pagerank(graph, iterations=2**31 - 1),
        lambda graph: wedge.louvain(graph, effort="max", seconds=10**6),
    ],
)
def test_ctrl_c_stops_a_call_that_lets_other_threads_run(endless):
    """The timer's thread needs the GIL to send the signal."""
    graph = wedge.Graph(PAIRS)
    before = count(graph)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        endless(graph)
    assert count(graph) == before


def test_threads_share_a_graph():
    def labels(graph):
        return wedge.louvain(graph, variant="leiden-deterministic", threads=2).labels.tolist()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(labels, [wedge.Graph(PAIRS)] * 4)) == [labels(PAIRS)] * 4


def test_the_children_of_a_fork():
    graph = wedge.Graph(PAIRS)
    expected = count(graph)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(count, [graph] * 3).get(120) == [expected] * 3
    assert count(graph) == expected


@pytest.mark.parametrize("imports", ["wedge, sklearn.cluster", "sklearn.cluster, wedge"])
def test_beside_scikit_learn(imports):
    script = f"""import {imports}, numpy, threadpoolctl
pairs = numpy.random.default_rng(1).integers(20_000, size=(400_000, 2))
limits = threadpoolctl.threadpool_info()
for threads in 2, 3:
    sklearn.cluster.KMeans(3, max_iter=2).fit(pairs)
    print(wedge.triangles(pairs, threads=threads).count)
assert threadpoolctl.threadpool_info() == limits
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=300)
    assert printed.split() == [str(count(PAIRS))] * 2
