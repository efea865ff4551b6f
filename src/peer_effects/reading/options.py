"""What a user says of how the files are written. None means "detect"."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..files import InputError

DECIMALS = {"point": ".", "comma": ",", ".": ".", ",": ","}


class Dialect(NamedTuple):
    """How the files are written."""

    encoding: str | None = None
    decimal: str | None = None  # "." or ","
    sheet: str | None = None
    missing: tuple[str, ...] = ()


def require_choice(name: str, value: str | None, choices: Collection[str]) -> None:
    """The message names the first two choices. Any others are synonyms."""
    if value is not None and not (isinstance(value, str) and value in choices):
        raise InputError(f"{name} must be {' or '.join(list(choices)[:2])}, not {value!r}")


def as_names(columns: object) -> list[str]:
    """A data frame's columns may be numbers, and are looked up as text."""
    return [str(name) for name in as_list(columns)]


def as_list(values: object) -> list[object]:
    """An option that takes several values also takes one, or None."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return list(values)
    return [] if values is None else [values]
