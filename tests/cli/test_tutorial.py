"""The tutorial's commands, as they are printed."""

import re
import shutil
from pathlib import Path

from program import BUILD, ROOT, results
from shell import shell


def test_every_command_works():
    for name, target in {
        "build": BUILD,
        "include": ROOT / "include",
        "examples": ROOT / "examples",
    }.items():
        Path(name).symlink_to(target)
    text = (ROOT / "docs" / "tutorial.md").read_text()
    commands = "".join(re.findall(r"```sh\n(.*?)```", text, re.S)).splitlines()
    assert len(commands) > 10
    for line in commands:
        if "pdflatex" in line and not shutil.which("pdflatex"):
            continue
        quickly = "--repeat 1 --threads 1 --input "
        shell(re.sub(r"(--scale |-)14\b", r"\g<1>9", line).replace("--input ", quickly))
    for path in re.findall(r"`(results/[^`]+)`", text):
        assert Path(path).exists()
    assert [row["variant"] for row in results("results/flags")["runs"]] == [
        "search@o1",
        "search@o3",
    ]
