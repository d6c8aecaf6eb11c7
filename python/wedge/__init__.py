"""Wedge's graph kernels.

Make a `Graph`, or `read` one, and give it to the function that has the kernel's name.
"""

from . import _kernels, scanpy
from ._graph import Graph
from ._kernels import *  # noqa: F403
from ._result import Result, SearchResult
from ._runs import results
from ._settings import DESCRIPTORS, InputWarning

__version__: str = DESCRIPTORS["version"]
__all__ = ["Graph", "InputWarning", "Result", "SearchResult", "results", "scanpy"]
__all__ += _kernels.__all__
