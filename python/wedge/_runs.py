"""A benchmark's results.json, for analysis."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas

FORMAT = 1
KEYS = ["dataset", "kernel", "variant", "threads", "status"]
PHASES = ["read", "build", "order", "kernel"]
COLUMNS = [*KEYS, "sample", "process", "seconds", *(f"{p}_seconds" for p in PHASES), "quality"]


def _item(items: list[Any], place: int) -> Any:
    return items[place] if place < len(items) else None


def _samples(row: dict[str, Any]) -> Iterator[dict[str, Any]]:
    phases = {name: phase.get("seconds", []) for name, phase in row.get("phases", {}).items()}
    for sample in range(max(map(len, phases.values()), default=0)):
        times = {f"{name}_seconds": _item(seconds, sample) for name, seconds in phases.items()}
        yield {
            **row.get("parameters", {}),
            **{key: row[key] for key in KEYS},
            **{key: row[key] for key in ["label", "source_number", "unverified"] if key in row},
            **times,
            "sample": sample,
            "process": _item(row.get("processes", []), sample),
            "seconds": None if None in times.values() else sum(times.values()),
            "quality": _item(row.get("quality", []), sample),
        }


def results(run: str | os.PathLike[str]) -> pandas.DataFrame:
    """A run's samples, one in each row, from its folder or its results.json.

    `seconds` is the sum of the phases, each of which has a column like `kernel_seconds`. Each
    parameter has a column too. Rows that were not right have no samples here.
    """
    try:
        import pandas
    except ImportError as error:
        raise ImportError("wedge.results needs pandas; install it with pip") from error
    path = Path(run) / "results.json" if Path(run).is_dir() else Path(run)
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FORMAT:
            raise ValueError(f"it has format {stored['format']}, of a newer Wedge")
        samples = [one for row in stored["runs"] if row["status"] == "ok" for one in _samples(row)]
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    except (LookupError, TypeError, AttributeError, RecursionError) as error:
        raise ValueError(f"{path}: these are not the results of a run ({error!r})") from None
    others = {name: None for sample in samples for name in sample if name not in COLUMNS}
    frame = pandas.DataFrame(samples, columns=[*COLUMNS, *others])
    return frame.astype({name: float for name in COLUMNS[COLUMNS.index("seconds") :]})
