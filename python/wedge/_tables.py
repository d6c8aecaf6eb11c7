"""One face for the tables of pandas and Arrow, and of the libraries that speak Arrow."""

from __future__ import annotations

import importlib.util
import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ._arcs import Array


@dataclass
class Coded:
    """Columns as places in one array of values, with -1 where a cell is blank."""

    values: Array
    codes: list[Array]


class Table(Protocol):
    names: list[Hashable]
    rows: int

    def head(self, name: Hashable, rows: int) -> list[Any]:
        """With None for a blank."""

    def numbers(self, name: Hashable) -> tuple[Array, Array] | None:
        """The column and a mask of its blanks, unless it holds something else."""

    def coded(self, names: Sequence[Hashable]) -> Coded: ...

    def row_name(self, row: int) -> Hashable: ...


class PandasTable:
    def __init__(self, frame: Any) -> None:
        self.frame, self.names, self.rows = frame, list(frame.columns), len(frame)

    def head(self, name: Hashable, rows: int) -> list[Any]:
        cells = self.frame[name].iloc[:rows]
        return [None if blank else cell for cell, blank in zip(cells, cells.isna(), strict=True)]

    def numbers(self, name: Hashable) -> tuple[Array, Array] | None:
        column = self.frame[name]
        if column.dtype == "category" and column.cat.categories.dtype.kind in "iuf":
            values = np.append(
                column.cat.categories.to_numpy(), column.cat.categories.dtype.type(0)
            )
            return values[column.cat.codes.to_numpy()], column.isna().to_numpy()
        if column.dtype.kind not in "biuf":
            return None
        if isinstance(column.dtype, np.dtype):
            return column.to_numpy(), column.isna().to_numpy()
        return column.to_numpy(column.dtype.numpy_dtype, na_value=0), column.isna().to_numpy()

    def coded(self, names: Sequence[Hashable]) -> Coded:
        import pandas

        columns = [self.frame[name] for name in names]
        if any(column.dtype != "category" for column in columns):
            if any(column.dtype != columns[0].dtype for column in columns):
                columns = [column.astype(object) for column in columns]
            codes, values = pandas.factorize(pandas.concat(columns, ignore_index=True))
            return Coded(np.asarray(values), np.split(codes, len(names)))
        values, listed = columns[0].cat.categories, []
        for column in columns:
            own, codes = column.cat.categories, column.cat.codes.to_numpy()
            if own is not values:
                places = values.get_indexer(own)
                new = places < 0
                places[new] = len(values) + np.arange(new.sum())
                values = values.append(own[new]) if new.any() else values
                codes = np.append(places, -1).astype(np.int32)[codes]
            listed.append(codes)
        return Coded(np.asarray(values), listed)

    def row_name(self, row: int) -> Hashable:
        name: Hashable = self.frame.index[row]
        return name


class ArrowTable:
    def __init__(self, table: Any) -> None:
        # pandas stores an index that is no range as a column.
        index = (table.schema.pandas_metadata or {}).get("index_columns", [])
        self.names: list[Hashable] = [
            name for name in table.column_names if name not in index or not name.startswith("__")
        ]
        self.table, self.rows = table, table.num_rows

    def head(self, name: Hashable, rows: int) -> list[Any]:
        return list(self.table[name].slice(0, rows).to_pylist())

    def numbers(self, name: Hashable) -> tuple[Array, Array] | None:
        import pyarrow as pa

        column = self.table[name]
        kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
        if pa.types.is_decimal(kind) or pa.types.is_boolean(kind) or pa.types.is_null(kind):
            kind = pa.float64()
        if not pa.types.is_integer(kind) and not pa.types.is_floating(kind):
            return None
        column = column.cast(kind)
        return column.fill_null(0).to_numpy(), column.is_null(nan_is_null=True).to_numpy()

    def _encoded(self, name: Hashable) -> Any:
        """As chunks of one type, whichever of Arrow's types of text the column has."""
        import pyarrow as pa

        column = self.table[name]
        if not pa.types.is_dictionary(column.type):
            return column.cast(pa.large_string()).dictionary_encode().chunks
        return [
            pa.DictionaryArray.from_arrays(
                chunk.indices.cast(pa.int32()), chunk.dictionary.cast(pa.large_string()), safe=False
            )
            for chunk in column.chunks
        ]

    def coded(self, names: Sequence[Hashable]) -> Coded:
        import pyarrow as pa

        chunks = [chunk for name in names for chunk in self._encoded(name)]
        if not chunks:
            return Coded(np.empty(0, object), [np.empty(0, np.int32) for _ in names])
        if not all(chunk.dictionary.equals(chunks[0].dictionary) for chunk in chunks):
            chunks = pa.chunked_array(chunks).unify_dictionaries().chunks
        codes = np.concatenate([chunk.indices.fill_null(-1).to_numpy() for chunk in chunks])
        return Coded(
            chunks[0].dictionary.to_numpy(zero_copy_only=False), np.split(codes, len(names))
        )

    def row_name(self, row: int) -> Hashable:
        return row


class ListTable:
    """Where pyarrow is not installed, a library's own arrays serve, though slowly."""

    def __init__(self, columns: dict[Hashable, list[Any]]) -> None:
        self.columns, self.names = columns, list(columns)
        self.rows = len(next(iter(columns.values()), []))

    def head(self, name: Hashable, rows: int) -> list[Any]:
        return self.columns[name][:rows]

    def numbers(self, name: Hashable) -> tuple[Array, Array] | None:
        cells = self.columns[name]
        if not set(map(type, cells)) <= {int, float, type(None)}:
            return None
        values = np.array([cell or 0 for cell in cells])
        return values, np.array([cell is None for cell in cells], bool) | (values != values)

    def coded(self, names: Sequence[Hashable]) -> Coded:
        places: dict[Hashable, int] = {None: -1}
        codes = [
            np.array([places.setdefault(cell, len(places) - 1) for cell in self.columns[name]], int)
            for name in names
        ]
        return Coded(np.fromiter(places, object, len(places))[1:], codes)

    def row_name(self, row: int) -> Hashable:
        return row


def is_table(source: object) -> bool:
    """A library that has not been imported cannot have made the source."""
    pandas, polars = map(sys.modules.get, ["pandas", "polars"])
    return (
        (pandas is not None and isinstance(source, pandas.DataFrame))
        or (polars is not None and isinstance(source, polars.LazyFrame))
        or (
            hasattr(source, "__arrow_c_stream__")
            and (
                hasattr(source, "columns")
                or hasattr(source, "schema")
                or not hasattr(source, "__len__")
            )
        )
    )


def table_of(source: Any) -> Table:
    pandas, polars = map(sys.modules.get, ["pandas", "polars"])
    if pandas and isinstance(source, pandas.DataFrame):
        return PandasTable(source)
    if polars and isinstance(source, polars.LazyFrame):
        source = source.collect()
    if importlib.util.find_spec("pyarrow"):
        import pyarrow

        return ArrowTable(pyarrow.RecordBatchReader.from_stream(source).read_all())
    if hasattr(source, "fetchnumpy"):
        return ListTable({name: cells.tolist() for name, cells in source.fetchnumpy().items()})
    if hasattr(source, "to_dict"):
        return ListTable(source.to_dict(as_series=False))
    raise ImportError(f"a {type(source).__name__} is read through pyarrow; install it with pip")
