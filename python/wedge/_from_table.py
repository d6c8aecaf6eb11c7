"""Arcs from a table with a row for each, by the rules for a file."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ._arcs import Arcs, Array, ids_of
from ._from_pairs import check_names, from_columns, number_ids
from ._settings import warn
from ._table_rules import choose_columns, find_directions
from ._tables import Coded, Table, is_table, table_of

CHOICES = {
    "missing": ("auto", "keep", "drop"),
    "undeclared": ("refuse", "add"),
    "zero_weights": ("auto", "keep", "drop"),
    "weights": (None, "count"),
}
# With fewer rows, most graphs are complete by chance.
LEAST_COMPLETE = 6


def _blank_cell(column: Hashable, row: Hashable, hint: str) -> ValueError:
    return ValueError(f"column {column!r} has a missing value (NaN) in row {row}; {hint}")


def _whole(values: Array, blanks: Array) -> Array:
    """pandas makes floats of a column of integers that has a blank."""
    if values.dtype.kind != "f":
        return values
    values = np.where(blanks, 0, values)
    exact = (values == np.floor(values)) & (
        np.abs(values) < 2.0 ** (np.finfo(values.dtype).nmant + 1)
    )
    if not exact.all():
        raise TypeError(f"ids must be integers or names, not floats like {values[exact.argmin()]}")
    return values.astype(np.int64)


def _code_numbers(columns: list[tuple[Array, Array]]) -> Coded:
    """Integers ascend."""
    filled = [_whole(*column) for column in columns]
    if not any(blanks.any() for _, blanks in columns):
        ids, *codes = number_ids(*filled)
        return Coded(ids, codes)
    present = [ends[~blanks] for ends, (_, blanks) in zip(filled, columns, strict=True)]
    # Any id that is there can stand in for the blanks.
    spare = max(present, key=len)[:1].sum()
    ids, *codes = number_ids(
        *(np.where(blanks, spare, ends) for ends, (_, blanks) in zip(filled, columns, strict=True))
    )
    codes = [
        np.where(blanks, -1, own.astype(int))
        for own, (_, blanks) in zip(codes, columns, strict=True)
    ]
    return Coded(ids if any(map(len, present)) else ids[:0], codes)


def _code_names(coded: Coded, missing: str) -> Coded:
    """Names come as they are met, and an empty one is a blank."""
    values, (tails, heads) = coded.values, coded.codes
    if values.dtype.kind not in "iuOUST":
        raise TypeError(f"ids must be integers or names, not {values.dtype}")
    never = 2 * len(tails)
    kind: Any = np.int32 if never < np.iinfo(np.int32).max else np.int64
    firsts = np.full(len(values) + 1, never, kind)  # the last is for the blanks
    rows = np.arange(0, never, 2, dtype=kind)
    np.minimum.at(firsts, heads, rows)
    firsts += 1
    np.minimum.at(firsts, tails, rows)
    if missing != "keep" and values.dtype == object:
        firsts[:-1][values == ""] = never
    met = np.argsort(firsts[:-1])[: np.count_nonzero(firsts[:-1] < never)]
    places = np.full(len(values) + 1, -1, np.int32)
    places[met] = np.arange(len(met))
    return Coded(check_names(values[met]), [places.take(tails), places.take(heads)])


def _code_ends(table: Table, names: Sequence[Hashable], missing: str) -> Coded:
    tails, heads = map(table.numbers, names)
    ends = (
        _code_numbers([tails, heads])
        if tails and heads
        else _code_names(table.coded(names), missing)
    )
    for name, codes in zip(names, ends.codes, strict=True):
        if missing != "drop" and codes.dtype.kind == "i" and codes.min(initial=0) < 0:
            row = table.row_name(int(codes.argmin()))
            raise _blank_cell(name, row, "missing='drop' takes such a row for no edge")
    return ends


def _keep_sides_apart(ends: Coded) -> Coded:
    count = len(ends.values)
    tails, heads = ends.codes
    sided = _code_names(
        Coded(np.arange(2 * count), [tails, np.where(heads < 0, -1, heads + np.int64(count))]),
        "keep",
    )
    ids = ends.values.tolist()
    names = [
        f"{'left' if place < count else 'right'}:{ids[place % count]}"
        for place in sided.values.tolist()
    ]
    return Coded(ids_of(names), sided.codes)


def _declared_ids(vertices: Any, ends: Coded) -> list[Hashable]:
    """Of a table, the column that has most of the ends."""
    if not is_table(vertices):
        if isinstance(vertices, str) or not hasattr(vertices, "__iter__"):
            raise TypeError(
                f"for a table, vertices takes another table or the ids, not {vertices!r}"
            )
        cells = vertices.to_pylist() if hasattr(vertices, "to_pylist") else vertices
        return [cell.item() if isinstance(cell, np.generic) else cell for cell in cells]
    table, known = table_of(vertices), set(ends.values.tolist())

    def hits(name: Hashable) -> int:
        return len(
            {cell for cell in table.head(name, table.rows) if isinstance(cell, Hashable)} & known
        )

    counts = list(map(hits, table.names))
    name = table.names[counts.index(max(counts))]
    if name != table.names[0] or counts.count(max(counts)) > 1:
        warn(f"the table of vertices has its ids in the column {name!r}")
    return table.head(name, table.rows)


def _declare(ends: Coded, vertices: Any, undeclared: str) -> Coded:
    places: dict[Hashable, int] = {}
    for id in _declared_ids(vertices, ends):
        if id in places:
            raise ValueError(f"the vertex {id!r} is listed twice")
        places[id] = len(places)
    count = len(places)
    moved = np.array(
        [*(places.setdefault(id, len(places)) for id in ends.values.tolist()), -1], np.int32
    )
    if len(places) > count and undeclared != "add":
        raise ValueError(
            f"an edge has the end {list(places)[count]!r}, which is not among the vertices; "
            "undeclared='add' makes it one"
        )
    return Coded(check_names(ids_of(places)), [moved[codes] for codes in ends.codes])


def _take_weights(table: Table, name: Hashable, kept: Array | slice, missing: str) -> Array:
    column = table.numbers(name)
    if not column:
        coded = table.coded([name])
        odd = next((value for value in coded.values if isinstance(value, str)), None)
        if odd is not None or coded.values.dtype != object:
            odd = coded.values[0] if odd is None else odd
            raise TypeError(f"the weights must be real numbers, and column {name!r} has {odd!r}")
        column = np.append(coded.values.astype(np.float64), 0)[coded.codes[0]], coded.codes[0] < 0
    weights, blanks = column[0][kept], column[1][kept]
    if not blanks.any():
        return weights
    if missing == "auto":
        row = table.row_name(int(np.arange(table.rows)[kept][blanks.argmax()]))
        raise _blank_cell(name, row, "fill it in, or with missing='keep' it weighs 1, as in a file")
    warn(f"{blanks.sum():,} rows have no {name!r}, and weigh 1")
    return np.where(blanks, 1, weights)


def _rows_of(arcs: Arcs, kept: Array) -> Arcs:
    weights = None if arcs.weights is None else arcs.weights[kept]
    return replace(arcs, tails=arcs.every_tail()[kept], heads=arcs.heads[kept], weights=weights)


def _lists_every_pair(arcs: Arcs) -> bool:
    count, rows = len(arcs.ids), len(arcs.heads)
    pairs = count * (count - 1)
    halved = rows in (pairs // 2, pairs // 2 + count)
    if rows < LEAST_COMPLETE or not (halved or rows in (pairs, pairs + count)):
        return False
    return len(replace(arcs, directed=rows >= pairs).distinct()[0]) == rows


def _direct(arcs: Arcs, ways: Array) -> Arcs:
    if ways.all():
        return replace(arcs, directed=False)
    tails, heads, both = arcs.every_tail(), arcs.heads, ways.all(axis=1)
    single = replace(
        arcs, tails=np.where(ways[:, 0], tails, heads), heads=np.where(ways[:, 0], heads, tails)
    )
    back = _rows_of(single, both & (tails != heads))
    weights = (
        None
        if arcs.weights is None or back.weights is None
        else np.concatenate([arcs.weights, back.weights])
    )
    return replace(
        single,
        tails=np.concatenate([single.every_tail(), back.heads]),
        heads=np.concatenate([single.heads, back.every_tail()]),
        weights=weights,
        single=single if both.any() and weights is not None else None,
    )


def _count_repeats(arcs: Arcs) -> Arcs:
    tails, heads, counts = replace(arcs, weights=np.ones(len(arcs.heads))).distinct()
    return replace(arcs, tails=tails, heads=heads, weights=counts)


def from_table(
    source: Any,
    threads: int,
    directed: bool | None,
    columns: Sequence[Hashable] | None = None,
    vertices: Any = None,
    weights: str | None = None,
    missing: str = "auto",
    undeclared: str = "refuse",
    zero_weights: str = "auto",
    bipartite: bool = False,
    unweighted: bool = False,
) -> Arcs:
    given = dict(missing=missing, undeclared=undeclared, zero_weights=zero_weights, weights=weights)
    for option, value in given.items():
        if not isinstance(value, str | None) or value not in CHOICES[option]:
            kind = ValueError if isinstance(value, str) else TypeError
            raise kind(f"for a table, {option} takes {' or '.join(map(repr, CHOICES[option]))}")
    if bipartite and vertices is not None:
        raise ValueError("give bipartite or vertices, and not both")
    table = table_of(source)
    chosen = choose_columns(table, columns, bipartite)
    ends = _code_ends(table, chosen[:2], missing)
    ends = _keep_sides_apart(ends) if bipartite else ends
    ends = ends if vertices is None else _declare(ends, vertices, undeclared)
    tails, heads = ends.codes
    kept: Array | slice = slice(None)
    if missing == "drop" and not (whole := (tails >= 0) & (heads >= 0)).all():
        kept = whole
        warn(f"{len(whole) - whole.sum():,} of {len(whole):,} rows lack an end, and are no edges")
    weighted = len(chosen) == 3 and not weights and not unweighted
    values = _take_weights(table, chosen[2], kept, missing) if weighted else None
    arcs = from_columns(ends.values, tails[kept], heads[kept], values, directed, threads)
    ways = find_directions(table, chosen) if directed is None else None
    ways = None if ways is None else ways[kept]
    zeros = values is not None and zero_weights != "keep" and not values.all()
    if values is not None and zeros and (zero_weights == "drop" or _lists_every_pair(arcs)):
        if zero_weights == "auto":
            warn("it has a row for every pair of vertices, so 0 there means no edge")
        arcs, ways = _rows_of(arcs, values != 0), None if ways is None else ways[values != 0]
    if weights:
        arcs = replace(arcs, weights=np.ones(len(arcs.heads)))
    arcs = arcs if ways is None else _direct(arcs, ways)
    if weights:
        arcs = replace(_count_repeats(arcs), single=arcs.single)
    return arcs
