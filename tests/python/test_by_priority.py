"""All of NetworkX's own tests, with the backend left on."""

import os
import re
import subprocess
import sys
from pathlib import Path


def test_the_whole_suite_of_networkx():
    path = os.environ["PYTHONPATH"] + os.pathsep + str(Path(__file__).parent)
    options = "-q -n 2 --tb=short -p no:cacheprovider -p eager_backend --pyargs networkx"
    done = subprocess.run(
        [sys.executable, "-m", "pytest", *options.split()],
        env={**os.environ, "NETWORKX_BACKEND_PRIORITY": "wedge", "PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-9000:]
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) > 5000
