"""A graph, and the rows that are built from it for each kind of kernel."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core, _exports
from ._arcs import Arcs, Array
from ._files import GraphFile
from ._from_networkx import from_networkx
from ._from_pairs import from_pairs
from ._from_scipy import from_scipy
from ._from_table import from_table
from ._settings import check_threads, is_integer
from ._tables import is_table

if TYPE_CHECKING:
    from ._core import Shape

_UNSET: Any = object()


def _converter_for(source: object) -> tuple[str, Callable[..., Arcs], set[str]]:
    """A library that has not been imported cannot have made the source."""
    sparse, networkx = map(sys.modules.get, ["scipy.sparse", "networkx"])
    if sparse and sparse.issparse(source):
        return "a sparse matrix", from_scipy, {"zero_weights"}
    if is_table(source):
        options = {"columns", "vertices", "weights", "missing", "undeclared", "zero_weights"}
        return "a table", from_table, options | {"bipartite"}
    if networkx and isinstance(source, networkx.Graph):
        return "a NetworkX graph", from_networkx, {"weight"}
    return "an array of pairs", from_pairs, {"weights", "vertices"}


class Graph:
    """A graph for any kernel.

    It keeps the source's arrays, without a copy where it can, so leave those as they are while it
    is in use. The rows that a kernel needs are built at its first call, and kept.

    Parameters
    ----------
    source
        A square SciPy matrix, an array of pairs, a NetworkX graph, or a table of pandas, Polars,
        Arrow or DuckDB. `read` takes a file.
    directed
        Without it a pair or a row is an arc, and a matrix is undirected if it is symmetric.
    weights
        For pairs: one for each. For a table: "count" weighs each edge by its number of rows.
    vertices
        For pairs: the ids go from 0 to before this, whether they have an edge or not. For a table:
        the ids in the order wanted, or a table that has a column of them.
    undeclared
        For a table with `vertices`: "add" takes an end that is not among them.
    columns
        For a table: (from, to) or (from, to, weight). Otherwise they are told as in a file.
    missing
        For a table: "drop" takes a row with a blank end for no edge, and "keep" takes "" as a name.
        With either, a blank weight is 1.
    bipartite
        For a table: its two columns have different vertices, called "left:ID" and "right:ID".
    weight
        For NetworkX: the edges' attribute, or None. The default is "weight".
    zero_weights
        For a matrix or a table: whether a stored 0 is an edge.
    threads
        For checking the source. The default is all.
    """

    def __init__(
        self,
        source: Any,
        *,
        directed: bool | None = None,
        weights: Any = _UNSET,
        vertices: Any = _UNSET,
        columns: Sequence[Hashable] | None = _UNSET,
        weight: Hashable = _UNSET,
        zero_weights: Literal["auto", "keep", "drop"] = _UNSET,
        missing: Literal["auto", "keep", "drop"] = _UNSET,
        undeclared: Literal["refuse", "add"] = _UNSET,
        bipartite: bool = _UNSET,
        threads: int | None = None,
    ) -> None:
        if isinstance(source, str | bytes | os.PathLike):
            raise TypeError("Graph takes a graph in memory; wedge.read takes a file")
        if not isinstance(directed, bool | np.bool_ | None):
            raise TypeError(f"directed takes True, False or None, not {directed!r}")
        kind, convert, allowed = _converter_for(source)
        options = dict(
            weights=weights,
            vertices=vertices,
            columns=columns,
            weight=weight,
            zero_weights=zero_weights,
            missing=missing,
            undeclared=undeclared,
            bipartite=bipartite,
        )
        given = {name: value for name, value in options.items() if value is not _UNSET}
        for name in given.keys() - allowed:
            raise TypeError(
                f"{name} is not for {kind}, which takes {' and '.join(sorted(allowed))}"
            )
        directed = None if directed is None else bool(directed)
        self._adopt(convert(source, check_threads(threads), directed, **given))

    def _adopt(self, arcs: Arcs, file: GraphFile | None = None) -> None:
        arcs.ids.flags.writeable = False
        self._arcs = arcs
        self._file = file
        self._weight_fault = file.weight_fault if file else ""
        self._built: dict[Shape, object] = {}

    @classmethod
    def _of(cls, arcs: Arcs, file: GraphFile | None = None) -> Graph:
        graph = cls.__new__(cls)
        graph._adopt(arcs, file)
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._arcs, self._file), {"_weight_fault": self._weight_fault}

    @property
    def ids(self) -> Array:
        """The source's id of each vertex, in the order of every result."""
        return self._arcs.ids

    @property
    def directed(self) -> bool:
        return self._arcs.directed

    @property
    def weighted(self) -> bool:
        return self._arcs.weights is not None

    @cached_property
    def _degrees(self) -> tuple[Array, Array]:
        """At how many edges each vertex is the tail, and at how many the head."""
        tails, heads, _ = replace(self._arcs, weights=None).distinct()
        return np.bincount(tails, minlength=len(self)), np.bincount(heads, minlength=len(self))

    @property
    def edge_count(self) -> int:
        """Of edges, or arcs if it is directed. Repeats count once, and self-loops count."""
        return int(self._degrees[0].sum())

    @property
    def degrees(self) -> Array:
        """In the order of `ids`. Arcs in and out both count, and a self-loop twice."""
        return np.asarray(self._degrees[0] + self._degrees[1])

    @property
    def out_degrees(self) -> Array:
        return self._degrees[0].copy() if self.directed else self.degrees

    @property
    def in_degrees(self) -> Array:
        return self._degrees[1].copy() if self.directed else self.degrees

    def subgraph(self, vertices: Iterable[Any]) -> Graph:
        """The edges among some ids, or the vertices of a mask. The ids keep their order."""
        if isinstance(vertices, str | bytes):
            raise TypeError("subgraph takes several ids, or a mask")
        listed = np.asarray(vertices) if hasattr(vertices, "__array__") else list(vertices)
        if len(listed) and isinstance(listed[0], bool | np.bool_):
            kept = np.asarray(listed, bool)
            if kept.shape != self.ids.shape:
                raise ValueError(
                    f"the mask has {len(kept)} items, and the graph {len(self)} vertices"
                )
        else:
            kept = np.zeros(len(self), bool)
            places = self._places
            kept[[places[id] if id in places else self.index(id) for id in listed]] = True
        part = Graph._of(self._arcs.among(kept))
        part._weight_fault = self._weight_fault
        return part

    def to_scipy(self) -> Any:
        """A CSR array in the order of `ids`. The weights of repeated edges add up."""
        return _exports.to_scipy(self._arcs)

    def to_networkx(self) -> Any:
        """A Graph or DiGraph with the ids as its nodes. The weights of repeated edges add up."""
        return _exports.to_networkx(self._arcs)

    def write(self, path: str | os.PathLike[str]) -> None:
        """In the format of the ending: .csv, .tsv, .graphml, .gexf, .mtx, .wg and others.

        The weights of repeated edges add up. What the format cannot hold becomes a warning.
        """
        rows = self._rows((self.directed, self.weighted, True, False), 0)
        _exports.write(rows, self.ids, Path(path))

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        kind = ("weighted, " if self.weighted else "") + ("" if self.directed else "un")
        return f"<wedge.Graph of {len(self):,} vertices, {kind}directed>"

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return dict(zip(self.ids.tolist(), range(len(self)), strict=True))

    def index(self, id: Hashable) -> int:
        """The place of an id in `ids`. Raises ValueError if it is no vertex."""
        wanted: Any = id
        if is_integer(id) and self.ids.dtype != object and "_places" not in vars(self):
            limits = np.iinfo(self.ids.dtype)
            if limits.min <= wanted <= limits.max:
                place = int(self.ids.searchsorted(self.ids.dtype.type(wanted)))
                if place < len(self) and self.ids[place] == wanted:
                    return place
        if id not in self._places:
            raise ValueError(f"{id!r} is not a vertex of the graph")
        return self._places[id]

    def _rows(self, shape: Shape, threads: int) -> object:
        directed, weights, add_up, mutual = shape
        arcs = self._arcs
        if weights and self._weight_fault:
            raise ValueError(self._weight_fault)
        if arcs.single and not directed and not mutual:
            arcs = arcs.single
        # Kernels share their rows wherever the differences cannot show.
        weights &= self.weighted
        add_up = weights and arcs.repeats and (add_up or not directed)
        mutual &= arcs.directed and not directed
        directed = (directed and arcs.directed) or (directed and weights and arcs.repeats)
        shape = directed, weights, add_up, mutual
        if shape not in self._built:
            self._built[shape] = _core.build(arcs.layout(), not arcs.directed, shape, threads)
        return self._built[shape]
