"""Replays what the fuzzers have found worth keeping, and each input that once failed."""

import os
import subprocess
import tarfile
from pathlib import Path

import pytest
from program import BUILD, ROOT

FUZZ = ROOT / "tests" / "fuzz"


# These leave by exit, as their programs do, without freeing what they hold. So does cgraph's parser
# after a syntax error.
LEAKY = ["filters", "results", "settings", "documents"]


@pytest.mark.parametrize("target", ["text", "binary", "arrays", "truth", "checkpoint", *LEAKY])
def test_no_input_crashes(target, tmp_path):
    with tarfile.open(FUZZ / "corpus.tar.xz") as corpus:
        corpus.extractall(members=[m for m in corpus if m.name.startswith(f"{target}/")])
    inputs = [*(tmp_path / target).iterdir(), *(FUZZ / "findings").glob(f"{target}-*")]
    assert len(inputs) > 10
    leaks = int(target not in LEAKY)
    done = subprocess.run(
        [BUILD / "tests" / "fuzz" / target, *sorted(inputs)],
        env={**os.environ, "TMPDIR": str(Path.cwd()), "ASAN_OPTIONS": f"detect_leaks={leaks}"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=False,
    )
    assert done.returncode == 0, done.stderr[-4000:].decode(errors="replace")
