"""Arcs from a DataFrame with a row for each."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._arcs import Arcs, Array
from ._from_pairs import from_columns, number_ids
from ._settings import encode, warn

SAMPLED_ROWS = 1000
AS_WRITTEN = dict(format="edges", header="yes", delimiter="comma", missing="keep", comments="no")


def _choose_as_in_a_file(frame: Any) -> list[Hashable]:
    """Asks the reader, which knows what the columns of an edge list are called."""
    names = {str(name).strip(): name for name in frame.columns}
    with tempfile.NamedTemporaryFile(suffix=".csv") as sample:
        frame.head(SAMPLED_ROWS).to_csv(sample.name, index=False)
        try:
            found = _core.read_file(os.fsencode(sample.name), encode(AS_WRITTEN), True, False, 1)
        except ValueError as error:
            if len(names) == 2:
                warn(f"the DataFrame is taken with columns={list(frame.columns)}")
                return list(frame.columns)
            cause = str(error).replace(sample.name, "as CSV")
            raise ValueError(
                f"give columns=(from, to) or (from, to, weight) for this DataFrame; {cause}"
            ) from None
    chosen = [names[name] for name in found["columns"] if name in names]
    if len(chosen) < 2:
        raise ValueError("give columns=(from, to) or (from, to, weight) for this DataFrame")
    if chosen != list(frame.columns):
        warn(f"the DataFrame is taken with columns={chosen}")
    if found["undirected"] or found["doubled"]:
        raise ValueError("a column gives the edges' directions; give columns= and directed=")
    return chosen


def _choose_columns(frame: Any) -> list[Hashable]:
    named = len(frame) > 0 and all(isinstance(name, str) for name in frame.columns)
    if named and len(frame.columns) >= 2:
        return _choose_as_in_a_file(frame)
    if len(frame.columns) not in (2, 3):
        raise ValueError(
            f"the DataFrame has {len(frame.columns)} columns; give columns=(from, to) or "
            "(from, to, weight)"
        )
    return list(frame.columns)


def _take(frame: Any, name: Hashable) -> Array:
    if name not in frame.columns:
        raise KeyError(f"the DataFrame has no column {name!r}, only {list(frame.columns)}")
    missing = frame[name].isna()
    if missing.any():
        raise ValueError(f"column {name!r} has a missing value (NaN) in row {missing.idxmax()}")
    return np.asarray(frame[name].to_numpy())


def from_pandas(
    frame: Any, threads: int, directed: bool | None, columns: Sequence[Hashable] | None = None
) -> Arcs:
    if not frame.columns.is_unique:
        raise ValueError("two columns of the DataFrame have the same name")
    chosen = columns.split(",") if isinstance(columns, str) else columns
    chosen = _choose_columns(frame) if chosen is None else chosen
    if len(chosen) not in (2, 3):
        raise ValueError(f"columns takes (from, to) or (from, to, weight), not {columns!r}")
    tails, heads, *weights = (_take(frame, name) for name in chosen)
    numbered = number_ids(tails, heads)
    return from_columns(*numbered, weights[0] if weights else None, directed, threads)
