"""Runs programs under mpirun."""

import functools
import os
import re
import shutil
import subprocess

import pytest
from program import BUILD, harness, refusal


def launcher():
    return re.search('WG_MPI_LAUNCHER "(.*)"', (BUILD / "library_files.h").read_text())[1]


@functools.cache
def launcher_version():
    words = [launcher(), "--version"]
    return subprocess.run(words, capture_output=True, text=True, check=False).stdout


@functools.cache
def has_mpi():
    lacking = "lacks MPI" in refusal("pagerank /nonexistent --variant mpi")
    return not lacking and shutil.which(launcher()) is not None


def mpirun(count):
    """The words to put before a command; skips the test without MPI."""
    if not has_mpi():
        pytest.skip("needs a build with MPI, and mpirun")
    # Naming the transport spares each start a fifth of a second of probing for networks, and
    # without the timeout of 0 mpirun waits two seconds after a rank has failed.
    if "HYDRA" in launcher_version():
        return [launcher(), "-np", str(count)]
    settings = {"pml": "ob1", "btl": "self,vader", "odls_base_sigkill_timeout": "0"}
    words = [launcher(), "-np", str(count), "--oversubscribe", "--bind-to", "none"]
    if "Open MPI) 4" in launcher_version() or "OpenRTE" in launcher_version():
        words += ["--quiet"]
    words += ["--timeout", "300"] + ["--allow-run-as-root"] * (os.geteuid() == 0)
    return words + [word for pair in settings.items() for word in ["--mca", *pair]]


def on_ranks(count, *arguments, **options):
    return harness(*arguments, "--variant mpi", before=mpirun(count), **options)
