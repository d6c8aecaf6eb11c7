"""The files of tests/inputs, each with its right answer. One with `refusal_names` must be refused,
and any other must be read."""

import json
import re
import shutil

import pytest
from program import ROOT

INPUTS = ROOT / "tests" / "inputs"
CASES = json.loads((INPUTS / "cases.json").read_text())

every_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])


def fetch(case):
    """Copies the case's file here, with those that go with it. Returns its words."""
    kernel, *flags = case["command"].split()
    for path in INPUTS.iterdir():
        if path.stem == case["file"].rsplit(".")[0] or path.name in flags:
            shutil.copy(path, ".")
    return [kernel, case["file"], *flags]


def check_fields(case, found):
    found = {**found, **found["answer"]}
    assert {key: found[key] for key in case["answer"]} == pytest.approx(case["answer"])


def check(case, done):
    if "refusal_names" not in case:
        assert done.returncode == 0, done.stderr
        check_fields(case, json.loads(done.stdout))
        assert case.get("note_names", "") in done.stderr
    else:
        assert (done.returncode, done.stdout) == (2, ""), done.stderr
        assert case["refusal_names"] in done.stderr.replace(case["file"], "")


def hints(message):
    """The flags of each reading that a refusal offers."""
    flag = r"--(?:bipartite|unweighted|(?:header|format|columns|ids|missing|comments|decimal|"
    flag += r"zero-weights|undeclared|truth-columns) (?!FROM)[\w,-]*\w)"
    return re.findall(rf"{flag}(?: {flag})*", message)
