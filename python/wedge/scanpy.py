"""`leiden`, in place of `scanpy.tl.leiden`."""

from __future__ import annotations

import importlib.metadata
import re
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from ._arcs import Array
from ._graph import Graph
from ._kernels import louvain
from ._settings import is_integer

__all__ = ["leiden"]

OBJECTIVES = {
    "RBConfigurationVertexPartition": "modularity",
    "ModularityVertexPartition": "modularity",
    "CPMVertexPartition": "cpm",
}


def _choose_adjacency(adata: Any, neighbors_key: str | None, obsp: str | None) -> Any:
    if obsp is not None and neighbors_key is not None:
        raise ValueError("give obsp or neighbors_key, and not both")
    if obsp is not None:
        return adata.obsp[obsp]
    key = neighbors_key or "neighbors"
    if key not in adata.uns and (key != "neighbors" or "connectivities" not in adata.obsp):
        raise KeyError(f"adata.uns has no {key!r}; run scanpy.pp.neighbors first")
    name = "connectivities" if key == "neighbors" else adata.uns[key]["connectivities_key"]
    if name not in adata.obsp:
        raise ValueError(f"adata.obsp has no {name!r}; run scanpy.pp.neighbors first")
    return adata.obsp[name]


def _choose_cells(column: Any, categories: Sequence[str]) -> Array:
    for category in categories:
        if not isinstance(category, str) or category not in column.cat.categories:
            raise ValueError(f"{category!r} is not a category of {column.name!r}, as a string")
    return np.asarray(column.isin(categories))


def _graph_of(
    adjacency: Any, use_weights: bool, directed: bool | None, threads: int | None
) -> Graph:
    """Scanpy makes an edge of each entry that is not 0."""
    graph = Graph(adjacency, zero_weights="drop", threads=threads)
    if directed and graph.directed:
        raise NotImplementedError(
            "Wedge has no directed modularity, and the matrix is not symmetric"
        )
    if use_weights and not adjacency.diagonal().any():
        return graph
    if not use_weights:
        adjacency = (adjacency != 0).astype(np.float32)
    # Beside a self-loop it matters that every other edge has two entries.
    doubled = bool(adjacency.diagonal().any())
    return Graph(adjacency, directed=doubled or None, zero_weights="drop", threads=threads)


def _seed_from(source: Any) -> int:
    if is_integer(source):
        return int(source) % 2**63
    if isinstance(source, np.random.RandomState):
        return int(source.randint(2**31))
    return int(np.random.default_rng(source).integers(2**63))


def _number_by_size(labels: Array) -> Array:
    order = np.argsort(-np.bincount(labels), kind="stable")
    return np.asarray(np.argsort(order)[labels])


def _natural_order(text: str) -> list[Any]:
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"(\d+)", text))]


def _scanpy_records_modularity() -> bool:
    try:
        version = importlib.metadata.version("scanpy")
    except importlib.metadata.PackageNotFoundError:
        return True
    return _natural_order(version) >= _natural_order("1.12")


def leiden(
    adata: Any,
    resolution: float | None = 1,
    *,
    restrict_to: tuple[str, Sequence[str]] | None = None,
    random_state: Any = 0,
    key_added: str | None = "leiden",
    adjacency: Any = None,
    directed: bool | None = None,
    use_weights: bool = True,
    n_iterations: int = -1,
    partition_type: type | None = None,
    neighbors_key: str | None = None,
    obsp: str | None = None,
    copy: bool = False,
    flavor: Literal["leidenalg", "igraph"] | None = None,
    objective_function: str = "modularity",
    rng: Any = None,
    initial_membership: Any = None,
    beta: float | None = None,
    n_jobs: int | None = None,
    threads: int | None = None,
) -> Any:
    """Clusters the cells of an AnnData, with the arguments and the fields of `scanpy.tl.leiden`.

    The labels go to `adata.obs[key_added]`, with "0" for the largest cluster, and the parameters to
    `adata.uns[key_added]`. A seed gives the same labels on any number of `threads`. It maximises
    modularity, or the constant Potts model if `objective_function` or `partition_type` names that.
    With `copy` it returns a copy, and otherwise None.
    """
    import pandas

    if flavor not in (None, "leidenalg", "igraph"):
        raise ValueError(f"flavor must be 'igraph' or 'leidenalg', not {flavor!r}")
    partition = partition_type.__name__ if partition_type else "RBConfigurationVertexPartition"
    if partition not in OBJECTIVES or objective_function.lower() not in OBJECTIVES.values():
        raise NotImplementedError("this maximises modularity or the constant Potts model")
    objective: Literal["modularity", "cpm"] = (
        "cpm" if "cpm" in (OBJECTIVES[partition], objective_function.lower()) else "modularity"
    )
    if not is_integer(n_iterations):
        raise TypeError(f"n_iterations takes an integer, not {n_iterations!r}")
    if threads is None and n_jobs is not None and n_jobs > 0:
        threads = n_jobs
    adata = adata.copy() if copy else adata
    if adjacency is None:
        adjacency = _choose_adjacency(adata, neighbors_key, obsp)
    if adjacency.shape != (adata.n_obs, adata.n_obs):
        raise ValueError(f"there are {adata.n_obs} cells, and the adjacency is {adjacency.shape}")
    if isinstance(adjacency, np.ndarray):
        import scipy.sparse

        adjacency = scipy.sparse.csr_array(adjacency)
    if restrict_to is not None:
        cells = _choose_cells(adata.obs[restrict_to[0]], restrict_to[1])
        Graph(adjacency, zero_weights="keep", threads=threads)  # SciPy would not check it
        adjacency = adjacency.tocsr()[cells, :][:, cells]
    graph = _graph_of(adjacency, use_weights, directed, threads)
    # Scanpy makes an edge of each entry, so a symmetric matrix has twice the weights that are here.
    # leidenalg's graph is directed unless told otherwise, and so has twice as many pairs too.
    weighing = 1 if graph.directed else 0.5
    by_igraph = flavor == "igraph" or objective_function.lower() == "cpm" or directed is False
    density = weighing * (1 if by_igraph else 2) if objective == "cpm" else 1
    found = louvain(
        graph,
        variant="leiden-deterministic",
        objective=objective,
        resolution=density * (1 if resolution is None else resolution),
        initial=None if initial_membership is None else np.asarray(initial_membership),
        beta=None if beta is None else beta * weighing,
        seed=_seed_from(random_state if rng is None else rng),
        effort="normal" if 0 <= n_iterations <= 2 else "high",
        threads=threads,
    )
    names = list(map(str, range(found.communities)))
    labels = pandas.Categorical.from_codes(_number_by_size(found.labels), names)
    key = key_added or "leiden"
    if restrict_to is not None:
        key = "leiden_R" if key == "leiden" else key
        texts = np.array(adata.obs[restrict_to[0]].astype(str), object)
        texts[cells] = [f"{'-'.join(restrict_to[1])},{label}" for label in labels]
        labels = pandas.Categorical(texts, sorted(set(texts), key=_natural_order))
    adata.obs[key] = labels
    seeding = {"random_state": random_state} if rng is None else {}
    adata.uns[key] = {"params": {"resolution": resolution, **seeding, "n_iterations": n_iterations}}
    if _scanpy_records_modularity():
        adata.uns[key]["modularity"] = found.modularity
    return adata if copy else None
