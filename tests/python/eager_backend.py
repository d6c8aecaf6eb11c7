"""A plugin for NetworkX's tests, whose graphs are so small that the backend would take none."""

import pytest
from _wedge_dispatch import WORTHWHILE, on_start_tests


def eager(rule):
    return lambda *call: [rule(*call), True][1]


WORTHWHILE.update({name: eager(rule) for name, rule in WORTHWHILE.items()})


def pytest_collection_modifyitems(items):
    on_start_tests(items)
    for item in items:
        if item.path.name == "test_backends.py":
            item.add_marker(pytest.mark.skip(reason="it expects that no backend has priority"))
