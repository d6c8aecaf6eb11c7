"""Arcs from a Parquet file, through pyarrow."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from ._arcs import Arcs
from ._from_table import from_table

FLAGS = ["bipartite", "unweighted", "directed", "undirected"]
CHOICES = ["missing", "zero_weights", "undeclared"]


def is_parquet(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(5) == b"PAR1\x15" or path.lower().endswith(".parquet")


def from_parquet(path: str, settings: Mapping[str, str], threads: int) -> Arcs:
    try:
        import pyarrow.parquet
    except ImportError as error:
        raise ImportError(
            f"{path}: Parquet is read through pyarrow; install it with pip"
        ) from error
    for name in settings.keys() - {*FLAGS, *CHOICES, "columns"}:
        raise ValueError(f"{path}: {name} is for text files, and not for Parquet")
    flags: dict[str, Any] = {name: settings.get(name) == "true" for name in FLAGS}
    directed = True if flags.pop("directed") else None
    directed = False if flags.pop("undirected") else directed
    options: dict[str, Any] = {name: settings[name] for name in CHOICES if name in settings}
    try:
        table = pyarrow.parquet.read_table(path)
        if "columns" in settings:
            numbered = {str(i): name for i, name in enumerate(table.column_names, 1)}
            options["columns"] = [
                name if name in table.column_names else numbered.get(name, name)
                for name in settings["columns"].split(",")
            ]
        return from_table(table, threads, directed, **flags, **options)
    except (ValueError, TypeError, KeyError, pyarrow.ArrowException) as error:
        raise ValueError(f"{path}: {error.args[0]}") from None
