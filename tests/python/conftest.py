"""The package in the build folder is not installed, so its entry points are declared here."""

import os
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests"))

site = tempfile.TemporaryDirectory()
project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
info = Path(site.name) / "wedge_graph-0.dist-info"
info.mkdir()
(info / "METADATA").write_text(f"Name: {project['name']}\nVersion: 0\n")
(info / "entry_points.txt").write_text(
    "".join(
        f"[{group}]\nwedge = {points['wedge']}\n"
        for group, points in project["entry-points"].items()
    )
)
sys.path.append(site.name)
os.environ["PYTHONPATH"] += os.pathsep + site.name
