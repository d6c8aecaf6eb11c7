"""The ways from a graph back to SciPy, NetworkX and files."""

from __future__ import annotations

import os
import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._arcs import Arcs, Array
from ._settings import in_pythons_words, warn

LONGEST_NAME = 4096


def to_scipy(arcs: Arcs) -> Any:
    import scipy.sparse

    tails, heads, weights = arcs.distinct()
    weights = np.ones(len(heads)) if weights is None else weights
    if not arcs.directed:
        apart = tails != heads
        tails, heads = np.append(tails, heads[apart]), np.append(heads, tails[apart])
        weights = np.append(weights, weights[apart])
    return scipy.sparse.csr_array((weights, (tails, heads)), (len(arcs.ids),) * 2)


def to_networkx(arcs: Arcs) -> Any:
    import networkx

    graph = networkx.DiGraph() if arcs.directed else networkx.Graph()
    graph.add_nodes_from(arcs.ids.tolist())
    tails, heads, weights = arcs.distinct()
    ends = arcs.ids[tails].tolist(), arcs.ids[heads].tolist()
    if weights is None:
        graph.add_edges_from(zip(*ends, strict=True))
    else:
        graph.add_weighted_edges_from(zip(*ends, weights.tolist(), strict=True))
    return graph


def _spell(ids: Array) -> tuple[bytes, bool]:
    """As `_core.save` takes them."""
    if ids.dtype != object and (ids[1:] > ids[:-1]).all() and (ids[:1] >= 0).all():
        return ids.astype(np.uint64).tobytes(), False
    names = [os.fsencode(str(id)) for id in ids.tolist()]
    for name in names:
        if not 0 < len(name) <= LONGEST_NAME or re.search(rb"[\0-\x08\x0b\x0c\x0e-\x1f]", name):
            raise ValueError(
                f"no file can hold the id {name[:40]!r}: "
                "it is empty, very long or has a control character"
            )
    if len(set(names)) < len(names):
        raise ValueError("two ids are the same as text, such as 1 and '1'")
    return b"".join(name + b"\0" for name in names), True


def write(rows: object, ids: Array, path: Path) -> None:
    """The file gets its name only when it is whole."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".") as folder:
        draft = Path(folder) / path.name
        with in_pythons_words({str(draft): str(path)}):
            remarks = _core.save(rows, *_spell(ids), os.fsencode(draft))
        for made in Path(folder).iterdir():
            made.replace(path.parent / made.name)
    for remark in remarks.replace(str(draft), str(path)).splitlines():
        warn(f"{path}: {remark}")
