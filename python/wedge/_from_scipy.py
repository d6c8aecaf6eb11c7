"""Arcs from a sparse matrix. SciPy's own routines trust a matrix, so it is checked before them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ._arcs import Arcs, as_ends, as_weights, count_up
from ._settings import warn


def _borrow(matrix: Any) -> Arcs:
    """Of CSC, this gives the transpose."""
    ids = count_up(matrix.shape[0])
    if matrix.format == "coo":
        tails, heads = as_ends(matrix.row, "its rows"), as_ends(matrix.col, "its columns")
        if len(tails) != len(heads):
            raise ValueError(f"it has {len(tails)} row indices and {len(heads)} column indices")
        return Arcs(ids, heads, tails=tails, weights=as_weights(matrix.data, len(heads)))
    offsets, heads = as_ends(matrix.indptr, "indptr"), as_ends(matrix.indices, "its indices")
    if len(offsets) != len(ids) + 1 or offsets[0] != 0 or offsets[-1] != len(heads):
        raise ValueError(f"indptr must go from 0 to {len(heads)} in {len(ids) + 1} items")
    weights = as_weights(matrix.data, len(heads))
    return Arcs(ids, heads, np.ascontiguousarray(offsets, np.int64), weights=weights)


def _in_known_format(matrix: Any) -> Any:
    if matrix.format in ("csr", "csc", "coo"):
        return matrix
    if matrix.format == "bsr":
        matrix = matrix.copy()
        matrix.check_format(full_check=True)
        matrix = matrix.tocsr()
        matrix.eliminate_zeros()  # those fill its blocks
        return matrix
    return matrix.tocsr()


def _rebuilt(matrix: Any) -> Any:
    """A copy as CSR, whose rows ascend and whose repeated entries are added up."""
    matrix = matrix.astype(bool if matrix.dtype == bool else np.float64)
    matrix.has_canonical_format = False
    if matrix.format != "coo":
        matrix.has_sorted_indices = False
    matrix = matrix.tocsr()
    matrix.sum_duplicates()
    return matrix


def from_scipy(
    matrix: Any, threads: int, directed: bool | None, zero_weights: str = "auto"
) -> Arcs:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix must be square, not of the shape {matrix.shape}")
    if zero_weights not in ("auto", "keep", "drop"):
        raise ValueError(f"zero_weights cannot be {zero_weights!r}; choose from auto, keep, drop")
    matrix = _in_known_format(matrix)
    try:
        arcs = _borrow(matrix)
        found = arcs.survey(threads)
    except ValueError as error:
        raise ValueError(f"the matrix is not a graph: {error}") from None
    if not found["ascending"] or (matrix.format == "csc" and not found["symmetric"]):
        matrix = _rebuilt(matrix)
        arcs = _borrow(matrix)
        found = arcs.survey(threads)
    is_pattern = found["zeros"] + found["ones"] == len(arcs.heads)
    if found["zeros"] and zero_weights == "auto":
        zero_weights = "drop" if is_pattern else "keep"
        meaning = "no edges" if is_pattern else "edges of weight 0"
        warn(
            f"the {found['zeros']} zeros that the matrix stores are taken as {meaning}; "
            "zero_weights='keep' or 'drop' settles it"
        )
    if found["zeros"] and zero_weights == "drop":
        matrix = _rebuilt(matrix)
        matrix.eliminate_zeros()
        return from_scipy(matrix, threads, directed)
    symmetric = found["symmetric"] and not directed
    # Where two arcs become one edge their weights add up, so even ones count there.
    if found["ones"] == len(arcs.heads) and (symmetric or matrix.dtype == bool):
        arcs = replace(arcs, weights=None)
    return replace(
        arcs,
        directed=not symmetric and directed is not False,
        symmetric=symmetric,
        repeats=not symmetric,
    )
