"""Fixtures for the tests that run the built program."""

import os
import tempfile
from pathlib import Path

import pytest


@pytest.fixture(autouse=True, scope="session")
def with_own_mpi_folder():
    """An mpirun that ends removes the folder that another test file's is about to use."""
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        patch.setenv("OMPI_MCA_orte_tmpdir_base", folder)
        yield


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    """Each test has its own folder and cache, and sees none of the user's settings."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    # Otherwise each mpirun starts the OpenCL drivers, to list their devices.
    monkeypatch.setenv("HWLOC_COMPONENTS", "-opencl")
    monkeypatch.delenv("WEDGE_CATALOGUE", raising=False)


@pytest.fixture
def data():
    """Finds a real graph by its file name, or skips the test."""

    def find(name):
        root = os.environ.get("WEDGE_DATA")
        found = sorted(Path(root).rglob(name)) if root else []
        if not found:
            pytest.skip(f"needs {name} under WEDGE_DATA")
        return found[0]

    return find


def pytest_sessionfinish(session, exitstatus):
    """Meson shows a file whose tests were all skipped as skipped, given status 77."""
    outcomes = session.config.pluginmanager.get_plugin("terminalreporter").stats
    if exitstatus == 0 and "passed" not in outcomes:
        session.exitstatus = 77
