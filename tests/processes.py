"""Watches other processes."""

import os
import time
from pathlib import Path

import pytest


def processes_in(folder):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if (process / "cwd").resolve(strict=True) == folder and int(
                process.name
            ) != os.getpid():
                found.append(process.name)
        except OSError:
            continue
    return found


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("waited in vain")
