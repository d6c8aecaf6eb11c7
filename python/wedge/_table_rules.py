"""Asks the reader of files what a table's columns are, by showing it the first rows as CSV."""

from __future__ import annotations

import csv
import os
import tempfile
from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._arcs import Array
from ._settings import as_keywords, encode, warn
from ._tables import Table

if TYPE_CHECKING:
    from ._core import Contents

SAMPLED_ROWS = 300  # more than the reader goes by
MOST_DIRECTIONS = 16  # spellings in one column
AS_WRITTEN = dict(format="edges", header="yes", delimiter="comma", missing="keep", comments="no")
GIVE_COLUMNS = "give columns=(from, to) or (from, to, weight) for this table"


def _read(rows: Iterable[Sequence[Any]], **settings: str) -> Contents:
    with tempfile.NamedTemporaryFile(
        "w", suffix=".csv", newline="", errors="replace", encoding="utf-8"
    ) as sample:
        csv.writer(sample).writerows(rows)
        sample.flush()
        try:
            texts = encode(AS_WRITTEN | settings)
            return _core.read_file(os.fsencode(sample.name), texts, True, False, 1)
        except ValueError as error:
            raise ValueError(as_keywords(str(error).replace(sample.name, "as CSV"))) from None


def _read_sample(table: Table, bipartite: bool) -> Contents:
    """A cell that no file could have as an id, such as -1, must not hide the headings."""
    rows = list(zip(*(table.head(name, SAMPLED_ROWS) for name in table.names), strict=True))
    settings = dict(bipartite=str(bipartite).lower(), missing="drop")
    try:
        return _read([table.names, *rows], **settings)
    except ValueError as error:
        if "bipartite=True" in str(error):
            raise
    numbers: dict[str, int] = {}

    def tamed(cell: Any) -> Any:
        if isinstance(cell, str):
            return cell if cell.isalpha() else f"v{numbers.setdefault(cell, len(numbers))}"
        return abs(cell) if isinstance(cell, int | float | np.number) else cell

    return _read([table.names, *(list(map(tamed, row)) for row in rows)], **settings)


def _choose_by_headings(table: Table, bipartite: bool) -> list[Hashable]:
    names = {str(name).strip(): name for name in table.names}
    try:
        found = _read_sample(table, bipartite)
    except ValueError as error:
        if "bipartite=True" in str(error):
            raise
        if len(names) > 2:
            raise ValueError(f"{GIVE_COLUMNS}; {error}") from None
        warn(f"the table is taken with columns={table.names}")
        return table.names
    if "sides: id-spaces" in found["rules"] and any(":" in str(id) for id in found["ids"][:1]):
        raise ValueError("its ends are in two spaces of ids; give bipartite=True")
    chosen = [names[name] for name in found["columns"] if name in names]
    if len(chosen) < 2:
        raise ValueError(GIVE_COLUMNS)
    if chosen != table.names:
        guess = ", by position alone" if "ends: position" in found["rules"] else ""
        warn(f"the table is taken with columns={chosen}{guess}")
    return chosen


def choose_columns(
    table: Table, given: Sequence[Hashable] | None, bipartite: bool
) -> list[Hashable]:
    if len(set(table.names)) < len(table.names):
        raise ValueError("two columns of the table have the same name")
    if given is None:
        if table.rows and len(table.names) >= 2 and all(isinstance(n, str) for n in table.names):
            return _choose_by_headings(table, bipartite)
        if len(table.names) not in (2, 3):
            raise ValueError(f"the table has {len(table.names)} columns; {GIVE_COLUMNS}")
        return table.names
    chosen = list(given.split(",") if isinstance(given, str) else given)
    if len(chosen) not in (2, 3):
        raise ValueError(f"columns takes (from, to) or (from, to, weight), not {given!r}")
    for name in chosen:
        if name not in table.names:
            raise KeyError(f"the table has no column {name!r}, only {table.names}")
    return chosen


def _ways(name: Hashable, values: Sequence[Any]) -> Array | None:
    """For each value whether its edge goes forward and back, if the column is about that."""
    rows = [(2 * i, 2 * i + 1, value) for i, value in enumerate(values)]
    try:
        found = _read([("from", "to", name), *rows], columns="1,2")
    except ValueError:
        return None
    if "direction: column" not in found["rules"]:
        return None
    ways = np.full(2 * len(values), found["undirected"])
    ways[found["pairs"][0::2]] = True
    return ways.reshape(-1, 2)


def find_directions(table: Table, used: Sequence[Hashable]) -> Array | None:
    """The same for each row, if a column says so, as Gephi's Type does."""
    for name in table.names:
        cells = [] if name in used else table.head(name, SAMPLED_ROWS)
        sample = list(dict.fromkeys(map(str, (cell for cell in cells if cell is not None))))
        if not 0 < len(sample) <= MOST_DIRECTIONS or _ways(name, sample) is None:
            continue
        coded = table.coded([name])
        ways = _ways(name, coded.values.tolist())
        if ways is not None:
            warn(f"the column {name!r} gives the edges' directions; directed= overrules it")
            blank = np.logical_or(ways.all(axis=0), [True, False])
            return np.asarray(np.vstack([ways, blank])[coded.codes[0]])
    return None
