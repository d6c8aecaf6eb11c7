"""wedge.scanpy.leiden beside scanpy's own."""

import anndata
import leidenalg
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scanpy
import wedge
from scipy import sparse


@pytest.fixture(scope="module")
def prepared():
    random = np.random.default_rng(1)
    types = np.repeat(range(12), range(60, 180, 10))
    points = random.normal(0, 9, (12, 8))[types] + random.normal(0, 1, (len(types), 8))
    cells = anndata.AnnData(points.astype("f"))
    # The default method would spend half a minute on compiling.
    scanpy.pp.neighbors(cells, method="gauss")
    scanpy.pp.neighbors(cells, 5, method="gauss", key_added="few")
    cells.obs["type"] = pd.Categorical(types.astype(str))
    return cells


@pytest.fixture
def cells(prepared):
    return prepared.copy()


def modularity(cells):
    groups = cells.obs.groupby("leiden", observed=True).indices.values()
    return nx.community.modularity(nx.Graph(cells.obsp["connectivities"]), groups)


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        ({}, "leiden"),
        ({"resolution": 0.5, "random_state": 3, "n_iterations": 2, "key_added": "k"}, "k"),
        ({"use_weights": False, "directed": False}, "leiden"),
        ({"restrict_to": ("type", ["2", "11"]), "resolution": 0.1}, "leiden_R"),
        ({"neighbors_key": "few", "resolution": 0.05}, "leiden"),
        ({"obsp": "few_connectivities", "resolution": 0.05}, "leiden"),
    ],
)
def test_it_writes_what_scanpy_writes(cells, arguments, key):
    theirs = scanpy.tl.leiden(cells, flavor="igraph", copy=True, **arguments)
    assert wedge.scanpy.leiden(cells, flavor="igraph", **arguments) is None
    assert list(cells.obs) == list(theirs.obs)
    assert list(cells.obs[key].cat.categories) == list(theirs.obs[key].cat.categories)
    assert len(set(zip(cells.obs[key], theirs.obs[key], strict=True))) == cells.obs[key].nunique()
    assert cells.uns[key].keys() == theirs.uns[key].keys()
    assert cells.uns[key]["params"] == theirs.uns[key]["params"]
    cells.write_h5ad("cells.h5ad")
    assert anndata.read_h5ad("cells.h5ad").obs[key].equals(cells.obs[key])


def test_clusters_without_clear_borders_are_as_good(cells):
    cells.X = np.random.default_rng(2).normal(size=cells.shape)
    scanpy.pp.neighbors(cells, method="gauss")
    ours = wedge.scanpy.leiden(cells, copy=True)
    assert "leiden" not in cells.obs
    assert ours.obs["leiden"].value_counts(sort=False).is_monotonic_decreasing
    scanpy.tl.leiden(cells, flavor="igraph", n_iterations=2)
    assert modularity(ours) > modularity(cells) - 0.001


@pytest.mark.parametrize(
    "arguments",
    [
        {"flavor": "igraph", "objective_function": "CPM"},
        {"flavor": "leidenalg", "partition_type": leidenalg.CPMVertexPartition},
        {"flavor": "leidenalg", "partition_type": leidenalg.CPMVertexPartition, "directed": False},
    ],
)
@pytest.mark.parametrize(("resolution", "joined"), [(0.9, True), (1.1, False)])
def test_the_potts_model_has_the_scale_of_scanpy(arguments, resolution, joined):
    """Two cliques are worth joining below a resolution, which depends on the flavour."""
    matrix = np.kron(np.eye(2), np.full((5, 5), 9.0)) + 1 - 10 * np.eye(10)
    cells = anndata.AnnData(shape=(10, 1))
    directed = arguments["flavor"] == "leidenalg" and "directed" not in arguments
    arguments = {**arguments, "resolution": resolution * (1 if directed else 2), "copy": True}
    for leiden in [scanpy.tl.leiden, wedge.scanpy.leiden]:
        found = leiden(cells, adjacency=sparse.csr_matrix(matrix), **arguments)
        assert found.obs["leiden"].nunique() == (1 if joined else 2)


def test_it_goes_on_from_a_membership(cells):
    cells.X = np.random.default_rng(2).normal(size=cells.shape)
    scanpy.pp.neighbors(cells, method="gauss")
    scanpy.tl.leiden(cells, flavor="igraph", n_iterations=-1)
    start = cells.obs["leiden"]
    ours = wedge.scanpy.leiden(
        cells, initial_membership=start.cat.codes, n_iterations=1, beta=0.01, copy=True
    )
    assert modularity(ours) >= modularity(cells) - 1e-9
    assert pd.crosstab(start, ours.obs["leiden"]).max(axis=1).sum() > 0.9 * len(start)


@pytest.mark.parametrize("n_iterations", [2, -1])
def test_a_seed_gives_the_same_labels_on_any_threads(n_iterations):
    matrix = sparse.random_array((4000, 4000), density=0.002, rng=1, format="csr")
    cells = anndata.AnnData(shape=(4000, 1))

    def labels(threads, seed):
        arguments = {"n_iterations": n_iterations, "random_state": seed, "threads": threads}
        wedge.scanpy.leiden(cells, adjacency=matrix + matrix.T, **arguments)
        return cells.obs["leiden"].tolist()

    assert labels(1, 5) == labels(2, 5) == labels(19, 5) != labels(2, 6)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"neighbors_key": "absent"}, KeyError, "scanpy.pp.neighbors"),
        ({"neighbors_key": "few", "obsp": "distances"}, ValueError, "not both"),
        ({"restrict_to": ("type", [1])}, ValueError, "not a category"),
        ({"adjacency": sparse.eye_array(3)}, ValueError, "1380 cells"),
        ({"obsp": "distances", "directed": True}, NotImplementedError, "not symmetric"),
        ({"partition_type": leidenalg.SurpriseVertexPartition}, NotImplementedError, "modularity"),
        ({"beta": -1}, ValueError, "beta"),
        ({"initial_membership": [0, 1]}, ValueError, "initial"),
    ],
)
def test_what_it_cannot_do_is_refused(cells, arguments, error, cause):
    with pytest.raises(error, match=cause):
        wedge.scanpy.leiden(cells, **arguments)
    assert "leiden" not in cells.obs
