"""How large a file may be, once it is unpacked."""

from typing import NamedTuple

from ...files import InputError

MOST_HOMES = 10_000_000
MOST_COLUMNS = 5_002  # a matrix of 5,000 homes, with its labels
PIECE = 2_000_000  # cells that are read at a time


class Limits(NamedTuple):
    """The most that one file may hold."""

    bytes: int
    rows: int


WHOLE = Limits(2 * 10**9, 20_000_000)
IN_PIECES = Limits(20 * 10**9, 200_000_000)


def for_reading(whole: bool) -> Limits:
    """The limits for a file that is read whole, or else in pieces."""
    return WHOLE if whole else IN_PIECES


def require_at_most(name: str, count: int, limit: int, what: str) -> None:
    """Refuse a file with more than ``limit`` rows, bytes or the like."""
    if count > limit:
        raise InputError(f"{name}: has too many {what}; the limit is {limit:,}")
