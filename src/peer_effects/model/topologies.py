"""The built-in networks. The Snakefile reads their names, so this module does not import NumPy."""

from collections.abc import Callable
from typing import Any, NamedTuple


class Topology(NamedTuple):
    label: str
    # Whether household i is compared with j, among n. It gets arrays of i and of j.
    is_linked: Callable[[Any, Any, int], Any]
    noun: str = ""  # within a sentence, if the label will not do


BUILT_IN = {
    "complete": Topology("Fully connected", lambda i, j, n: i != j, "fully connected network"),
    "star": Topology("Star", lambda i, j, n: (i == 0) | (j == 0)),
    "ring": Topology("Ring", lambda i, j, n: ((j - i) % n == 1) | ((i - j) % n == 1)),
    "one_way_ring": Topology("One-way ring", lambda i, j, n: (j - i) % n == 1),
}
