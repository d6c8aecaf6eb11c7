"""Runs the commands that a user of the library would type."""

import os
import subprocess

from program import ROOT

EXAMPLE = ROOT / "examples" / "count_and_cluster.c"
ANSWER = "2 triangles, 2 communities\n"


def shell(script, **env):
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        env={**os.environ, **{key: str(value) for key, value in env.items()}},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
