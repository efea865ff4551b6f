"""A summary's warnings as Python warnings, which a program cannot overlook."""

import warnings
from collections.abc import Iterable


class HouseholdsWarning(UserWarning):
    """A doubt about a file or a plan. It is also listed among the result's ``warnings``."""


def warn_caller(doubts: Iterable[str]) -> None:
    """For a public function to call. Each warning names the line that called that function."""
    for doubt in doubts:
        warnings.warn(doubt, HouseholdsWarning, stacklevel=3)
