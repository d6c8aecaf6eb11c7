"""A graph, and the rows that are built from it for each kind of kernel."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from . import _core
from ._arcs import Arcs, Array
from ._files import GraphFile
from ._from_networkx import from_networkx
from ._from_pairs import from_pairs
from ._from_pandas import from_pandas
from ._from_scipy import from_scipy
from ._settings import check_threads, is_integer

if TYPE_CHECKING:
    from ._core import Shape

_UNSET: Any = object()


def _converter_for(source: object) -> tuple[str, Callable[..., Arcs], set[str]]:
    """A library that has not been imported cannot have made the source."""
    sparse, pandas, networkx = map(sys.modules.get, ["scipy.sparse", "pandas", "networkx"])
    if sparse and sparse.issparse(source):
        return "a sparse matrix", from_scipy, {"zero_weights"}
    if pandas and isinstance(source, pandas.DataFrame):
        return "a DataFrame", from_pandas, {"columns"}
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
        A square SciPy matrix, an array of pairs, a DataFrame or a NetworkX graph. `read` takes a
        file.
    directed
        Without it a pair or a row is an arc, and a matrix is undirected if it is symmetric.
    weights
        For pairs: one for each.
    vertices
        For pairs: the ids go from 0 to before this, whether they have an edge or not.
    columns
        For a DataFrame: (from, to) or (from, to, weight). Otherwise they are told as in a file.
    weight
        For NetworkX: the edges' attribute, or None. The default is "weight".
    zero_weights
        For a matrix: whether a stored 0 is an edge.
    threads
        For checking the source. The default is all.
    """

    def __init__(
        self,
        source: Any,
        *,
        directed: bool | None = None,
        weights: Any = _UNSET,
        vertices: int | None = _UNSET,
        columns: Sequence[Hashable] | None = _UNSET,
        weight: Hashable = _UNSET,
        zero_weights: Literal["auto", "keep", "drop"] = _UNSET,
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
        self._built: dict[Shape, object] = {}

    @classmethod
    def _of(cls, arcs: Arcs, file: GraphFile | None = None) -> Graph:
        graph = cls.__new__(cls)
        graph._adopt(arcs, file)
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._arcs, self._file)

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
        if self._file and weights and self._file.weight_fault:
            raise ValueError(self._file.weight_fault)
        if self._file and self._file.single_arcs and not directed and not mutual:
            arcs = self._file.single_arcs
        # Kernels share their rows wherever the differences cannot show.
        weights &= self.weighted
        add_up = weights and arcs.repeats and (add_up or not directed)
        mutual &= arcs.directed and not directed
        directed = (directed and arcs.directed) or (directed and weights and arcs.repeats)
        shape = directed, weights, add_up, mutual
        if shape not in self._built:
            self._built[shape] = _core.build(arcs.layout(), not arcs.directed, shape, threads)
        return self._built[shape]
