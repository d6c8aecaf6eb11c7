"""Arcs from two columns of ids."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._arcs import Arcs, Array, as_ends, as_weights, count_up, ids_of
from ._settings import is_integer

# Up to this many numbers for each pair, a table of all numbers is quicker than sorting.
TABLE_SLACK = 8


def _number_by_table(tails: Array, heads: Array, limit: int) -> tuple[Array, Array, Array]:
    seen = np.zeros(limit, bool)
    seen[tails] = seen[heads] = True
    ids = np.flatnonzero(seen)
    if len(ids) == limit:
        return ids, tails, heads
    places = np.cumsum(seen, dtype=np.uint32) - np.uint32(1)
    return ids, places[tails], places[heads]


def check_names(ids: Array) -> Array:
    """The same ids, as integers if all are."""
    if ids.dtype != object:
        return ids if ids.dtype.kind in "iu" else ids.astype(object)
    if set(map(type, ids)) == {str}:
        return ids
    for one in ids:
        if one is None or (isinstance(one, float | np.floating) and np.isnan(one)):
            raise ValueError(f"an id is missing: {one}")
        if isinstance(one, float | np.floating):
            raise TypeError(f"ids must be integers or names, not floats like {one}")
    return ids_of(ids)


def _number_objects(tails: Array, heads: Array) -> tuple[Array, Array, Array]:
    places: dict[Any, int] = {}
    pairs = zip(tails.tolist(), heads.tolist(), strict=True)
    ends = [places.setdefault(end, len(places)) for pair in pairs for end in pair]
    numbers = np.array(ends, np.uint32)
    return check_names(ids_of(places)), numbers[0::2], numbers[1::2]


def number_ids(tails: Array, heads: Array) -> tuple[Array, Array, Array]:
    """The ids, and the two columns as places in them. Integers ascend; others come as met."""
    if len(tails) == 0:
        return count_up(0), np.empty(0, np.uint32), np.empty(0, np.uint32)
    for column in (tails, heads):
        if column.dtype.kind not in "iuOUST":
            raise TypeError(f"ids must be integers or names, not {column.dtype}")
    integers = tails.dtype.kind in "iu" and heads.dtype.kind in "iu"
    if not integers or np.result_type(tails, heads).kind == "f":  # as for int64 beside uint64
        return _number_objects(tails, heads)
    limit = max(int(tails.max()), int(heads.max())) + 1
    if min(int(tails.min()), int(heads.min())) >= 0 and limit <= TABLE_SLACK * len(tails):
        return _number_by_table(tails, heads, limit)
    ids, places = np.unique(np.concatenate([tails, heads]), return_inverse=True)
    return ids, places[: len(tails)], places[len(tails) :]


def from_columns(
    ids: Array, tails: Array, heads: Array, weights: Any, directed: bool | None, threads: int
) -> Arcs:
    arcs = Arcs(
        ids,
        as_ends(heads, "the ends"),
        tails=as_ends(tails, "the ends"),
        weights=None if weights is None else as_weights(weights, len(heads)),
        directed=directed is not False,
    )
    arcs.survey(threads)
    return arcs


def _as_pairs(given: Any) -> Array:
    if np.ma.is_masked(given):
        raise ValueError("some ids are masked")
    pairs = np.asarray(given)
    if pairs.ndim == 0:
        raise TypeError(
            "a graph comes from a file, a SciPy matrix, an array of pairs, a table or a "
            f"NetworkX graph, not from {type(given).__name__}"
        )
    if pairs.shape in ((0,), (0, 2)):
        return np.empty((0, 2), np.uint32)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise ValueError(
            f"pairs must have the shape (edges, 2), not {pairs.shape}. Transpose an edge index, "
            "give weights as weights=, or make a matrix sparse with scipy.sparse.csr_array"
        )
    # NumPy would have made the number 1 and the name "1" the same, and rounded a large number.
    is_sequence = isinstance(given, list | tuple)
    return np.array(given, object) if is_sequence and pairs.dtype.kind in "USf" else pairs


def from_pairs(
    given: Any,
    threads: int,
    directed: bool | None,
    weights: Any = None,
    vertices: int | None = None,
) -> Arcs:
    pairs = _as_pairs(given)
    tails, heads = pairs[:, 0], pairs[:, 1]
    if vertices is not None:
        if not is_integer(vertices):
            raise TypeError(f"vertices takes an integer, not {vertices!r}")
        return from_columns(count_up(vertices), tails, heads, weights, directed, threads)
    # In a table of nearest neighbours, -1 stands for none.
    if pairs.dtype.kind == "i" and pairs.min() < 0:
        row = int(pairs.min(axis=1).argmin())
        raise ValueError(f"pair {row} is {pairs[row].tolist()}, and an id cannot be negative")
    return from_columns(*number_ids(tails, heads), weights, directed, threads)
