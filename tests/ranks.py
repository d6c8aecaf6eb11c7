"""Runs programs under mpirun."""

import functools
import os
import shutil

import pytest
from program import harness, refusal


@functools.cache
def has_mpi():
    lacking = "lacks MPI" in refusal("pagerank /nonexistent --variant mpi")
    return not lacking and shutil.which("mpirun") is not None


def mpirun(count):
    """The words to put before a command; skips the test without MPI."""
    if not has_mpi():
        pytest.skip("needs a build with MPI, and mpirun")
    # Naming the transport spares each start a fifth of a second of probing for networks, and
    # without the timeout of 0 mpirun waits two seconds after a rank has failed.
    settings = {"pml": "ob1", "btl": "self,vader", "odls_base_sigkill_timeout": "0"}
    words = ["mpirun", "-np", str(count), "--oversubscribe", "--bind-to", "none", "--quiet"]
    words += ["--timeout", "300"] + ["--allow-run-as-root"] * (os.geteuid() == 0)
    return words + [word for pair in settings.items() for word in ["--mca", *pair]]


def on_ranks(count, *arguments, **options):
    return harness(*arguments, "--variant mpi", before=mpirun(count), **options)
