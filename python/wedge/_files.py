"""Arcs from a file. It is read at once, so that it may change or go afterwards."""

from __future__ import annotations

import contextlib
import os
import shutil
import stat
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from . import _core
from ._arcs import Arcs, ids_of
from ._from_parquet import from_parquet, is_parquet
from ._settings import encode, in_pythons_words, warn

if TYPE_CHECKING:
    from ._core import Contents


@dataclass
class GraphFile:
    path: str
    settings: Mapping[str, str]
    stamp: tuple[int, ...] = field(init=False)
    weight_name: str = ""
    # Only a kernel that needs the weights is stopped by a fault in them.
    weight_fault: str = ""

    def __post_init__(self) -> None:
        self.stamp = self._stamp()
        self.path = os.path.abspath(self.path)

    def _stamp(self) -> tuple[int, ...]:
        about = os.stat(self.path)
        return about.st_ino, about.st_size, about.st_mtime_ns

    def check_unchanged(self) -> None:
        if self._stamp() != self.stamp:
            raise RuntimeError(f"{self.path} has changed since it was read")

    @contextlib.contextmanager
    def _rereadable(self) -> Iterator[str]:
        mode = os.stat(self.path).st_mode
        if stat.S_ISDIR(mode):
            yield self.path
            return
        with open(self.path, "rb") as source:
            if stat.S_ISREG(mode):
                yield self.path
                return
            with tempfile.NamedTemporaryFile(suffix=os.path.basename(self.path)) as copy:
                shutil.copyfileobj(source, copy)
                copy.flush()
                yield copy.name

    def read(self, threads: int) -> Arcs:
        if is_parquet(self.path):
            return from_parquet(self.path, self.settings, threads)
        with self._rereadable() as path:

            def parse(directed: bool, weights: bool) -> Contents:
                with in_pythons_words({path: self.path}):
                    settings = encode(self.settings)
                    return _core.read_file(os.fsencode(path), settings, directed, weights, threads)

            try:
                contents = parse(directed=True, weights=self.settings.get("unweighted") != "true")
            except ValueError as error:
                self.weight_fault = str(error)
            if self.weight_fault:
                contents = parse(directed=True, weights=False)
            mixed = contents["doubled"] and contents["weights"] is not None
            single = _arcs_of(parse(directed=False, weights=True)) if mixed else None
        remarks = contents["remarks"].splitlines()
        if self.weight_fault:
            remarks.append(f"only kernels without weights can use it: {self.weight_fault}")
        if remarks:
            warn(f"{self.path}: " + "\n  ".join(remarks))
        self.weight_name = contents["columns"][2]
        return replace(_arcs_of(contents), single=single)


def _arcs_of(contents: Contents) -> Arcs:
    ids, pairs = contents["ids"], contents["pairs"]
    if isinstance(ids, list):
        array = ids_of(ids)
    else:
        array = ids if len(ids) and ids[-1] >= 2**63 else ids.astype(np.int64)
    return Arcs(
        array,
        pairs[1::2],
        tails=pairs[0::2],
        weights=contents["weights"],
        directed=not contents["undirected"],
    )
