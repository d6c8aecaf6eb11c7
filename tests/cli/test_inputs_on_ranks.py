"""The files of tests/inputs, shared among ranks."""

import json

from cases import check, every_case, fetch
from program import record
from ranks import on_ranks


@every_case
def test_ranks_read_a_case_as_one_process_does(case):
    kernel, name, *flags = fetch(case)
    if kernel == "louvain":
        shared = json.loads(on_ranks(2, "triangles", name, "--json").stdout)
        assert shared["answer"] == record("triangles", name)["answer"]
    else:
        check(case, on_ranks(2, kernel, name, *flags, "--json", status=None))
