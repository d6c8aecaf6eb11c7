"""From Python's arguments to the library's settings, and from its messages back."""

from __future__ import annotations

import contextlib
import numbers
import os
import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from types import FrameType
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core

if TYPE_CHECKING:
    from ._core import Parameter, Settings

DESCRIPTORS = _core.describe()
COMMON = {parameter["name"]: parameter for parameter in DESCRIPTORS["common"]}
_DECLARED = COMMON | {
    parameter["name"]: parameter
    for kernel in DESCRIPTORS["kernels"]
    for parameter in kernel["parameters"]
}

# OpenMP ends the process if it cannot start a thread.
MOST_THREADS = 1024


class InputWarning(UserWarning):
    """How an input was understood, where its owner should know."""


def is_integer(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def check_threads(threads: int | None) -> int:
    """Gives 0, which stands for all, for None."""
    if threads is None:
        return 0
    if not is_integer(threads):
        raise TypeError(f"threads takes an integer, not {threads!r}")
    if not 1 <= threads <= MOST_THREADS:
        raise ValueError(f"threads must be from 1 to {MOST_THREADS}, not {threads}")
    return int(threads)


def text_for(parameter: Parameter, value: Any) -> str:
    kind, is_flag = parameter["type"], isinstance(value, bool | np.bool_)
    if kind == "flag" and is_flag:
        return "true" if value else "false"
    if kind == "choice" and is_flag and parameter["values"] == "auto|yes|no":
        return "yes" if value else "no"
    if kind in ("integer", "bytes") and is_integer(value):
        return str(int(value))
    if kind == "real" and isinstance(value, numbers.Real) and not is_flag:
        return repr(float(value))
    if kind not in ("integer", "real", "flag") and isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if kind == "text" and isinstance(value, list | tuple):
        return ",".join(map(str, value))
    wanted = {"integer": "an integer", "real": "a number", "flag": "True or False"}
    raise TypeError(f"{parameter['name']} takes {wanted.get(kind, 'a string')}, not {value!r}")


def encode(texts: Mapping[str, str]) -> Settings:
    return tuple(os.fsencode(word) for pair in texts.items() for word in pair)


def as_keywords(message: str) -> str:
    """The library names a parameter by its flag: --ids text becomes ids='text'."""

    def keyword(found: re.Match[str]) -> str:
        name, rest = found[1].replace("-", "_"), found[2] or ""
        if name not in _DECLARED:
            return found[0]
        if _DECLARED[name]["type"] == "flag":
            return f"{name}=True{rest}"
        choices = set((_DECLARED[name]["values"] or "").split("|"))
        is_value = name == "format" or "," in rest or set(rest[1:].split("|")) <= choices
        if rest and is_value:
            return f"{name}={rest[1:]!r}"
        return f"the argument {name}{rest}"

    return re.sub(r"(?<!\S)--([a-z][a-z-]*)( [\w|,-]*\w)?", keyword, message)


@contextlib.contextmanager
def in_pythons_words(names: Mapping[str, str] | None = None) -> Iterator[None]:
    """`names` says what to call the temporary files that an error may name."""
    try:
        yield
    except ValueError as error:
        if type(error) is ValueError:
            message = str(error)
            for path, name in (names or {}).items():
                message = message.replace(path, name)
            error.args = (as_keywords(message),)
        raise


def warn(message: str) -> None:
    """Points at the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(as_keywords(message), InputWarning, stacklevel=level)
