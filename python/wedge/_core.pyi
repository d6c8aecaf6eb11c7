from collections.abc import Hashable
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[Any]
# Vertices, arcs, offsets, tails, heads, weights, and whether each edge is listed from both ends.
Layout: TypeAlias = tuple[int, int, _Array | None, _Array | None, _Array, _Array | None, bool]
# Whether a kernel's graph is directed, has weights, adds up repeated ones, and needs both arcs.
Shape: TypeAlias = tuple[bool, bool, bool, bool]
Settings: TypeAlias = tuple[bytes, ...]
# The arguments of `prepare`.
Request: TypeAlias = tuple[str, str, Settings, bool, int]
_Type: TypeAlias = Literal["count", "number", "vertex", "label", "top"]

class Parameter(TypedDict):
    name: str
    type: Literal["integer", "real", "flag", "choice", "text", "bytes", "path"]
    default: str | None
    help: str
    values: str | None
    reading: bool

class Quantity(TypedDict):
    name: str
    type: _Type
    help: str

class Variant(TypedDict):
    name: str
    summary: str
    parameters: list[Parameter]
    unread: list[str]

class Kernel(TypedDict):
    name: str
    summary: str
    tuned: str
    parameters: list[Parameter]
    variants: list[Variant]
    fields: list[Quantity]
    columns: list[Quantity]
    per_edge: bool
    columns_on_request: bool

class Descriptors(TypedDict):
    version: str
    kernels: list[Kernel]
    common: list[Parameter]

class Contents(TypedDict):
    pairs: NDArray[np.uint32]
    weights: NDArray[np.float64] | None
    ids: NDArray[np.uint64] | list[str]
    undirected: bool
    doubled: bool
    columns: tuple[str, str, str]
    rules: str
    remarks: str

class Survey(TypedDict):
    symmetric: bool
    ascending: bool
    zeros: int
    ones: int

class Answer(TypedDict):
    fields: list[tuple[str, _Type, Any]]
    columns: list[tuple[str, _Type, _Array]]
    edges: NDArray[np.uint32] | None
    choice: str
    remarks: str
    seconds: float

def describe() -> Descriptors: ...
def read_file(
    path: bytes, settings: Settings, directed: bool, weights: bool, threads: int, /
) -> Contents: ...
def save(graph: object, ids: bytes, named: bool, path: bytes, /) -> str: ...
def survey(layout: Layout, threads: int, /) -> Survey: ...
def build(layout: Layout, undirected: bool, shape: Shape, threads: int, /) -> object: ...
def prepare(
    kernel: str, variant: str, settings: Settings, columns: bool, threads: int, /
) -> Shape | None: ...
def solve(request: Request, graph: object, names: bytes | None, verify: bool, /) -> Answer: ...
def adjacency_rows(
    rows: tuple[Any, ...], places: dict[Hashable, int], key: Hashable, undirected: bool, /
) -> tuple[_Array, _Array, _Array | None, bool] | None: ...
def finishing_times(offsets: NDArray[np.uint64], heads: NDArray[np.uint32], /) -> _Array: ...
