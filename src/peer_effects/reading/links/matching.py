"""What every kind of network shares: finding the homes' ids again, and the links between them."""

from decimal import Decimal
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints, Mask
from ..options import Dialect
from ..record import Record, and_more
from ..tables.numbers import Style, Where, parse_numbers

HINT = ". To drop links to homes outside the table, add --allow-unknown."


class Links(NamedTuple):
    """Each source is compared with its target. Both are positions among the homes, or −1."""

    source: Ints
    target: Ints
    weight: Floats
    one_way: Mask  # where it is false, the target is compared with the source too
    kind: str
    weights: str | None  # where they came from, if there are any
    by_row_order: bool = False


class Request(NamedTuple):
    """The homes, and what the user has said about the network."""

    ids: pd.Index
    directed: bool
    undirected: bool
    weight: str | None  # a column or an attribute, or "none"
    allow_unknown: bool
    dialect: Dialect
    record: Record

    @property
    def is_unweighted(self) -> bool:
        return (self.weight or "").lower() == "none"

    def locate(self, names: pd.Series, where: Where, hint: str = "") -> Ints:
        """Each name's position among the homes."""
        return locate(self.ids, names, where, self.allow_unknown, hint + HINT)

    def numbers(self, cells: pd.Series, where: Where, style: Style) -> Floats:
        """Weights as numbers. --decimal serves only where they could be read two ways."""
        style = style._replace(decimal=style.decimal or self.dialect.decimal, strict=False)
        return parse_numbers(cells, where, style, self.record)[0]


def positions(ids: pd.Index, names: pd.Series) -> Ints:
    """Where each name stands among the ids, or −1. Case matters only if it tells two ids apart."""
    codes, distinct = pd.factorize(names)
    found = ids.get_indexer(distinct)
    if (lost := found < 0).any():
        loose = pd.Series(np.arange(len(ids)), loosely(ids))
        loose = loose[~loose.index.duplicated(keep=False)]
        found[lost] = loose.reindex(loosely(distinct[lost]), fill_value=-1)
    return found[codes]


def locate(ids: pd.Index, names: pd.Series, where: Where, allow_unknown: bool, hint: str) -> Ints:
    """`positions`, but an unknown name is refused. One that lost its leading zeros always is."""
    found = positions(ids, names)
    if not len(lost := np.flatnonzero(found < 0)):
        return found
    unpadded, unknown = ids.str.lstrip("0"), names.iloc[lost]
    is_alike = (unknown.str.lstrip("0").isin(unpadded) & (unknown != "")).to_numpy()
    if allow_unknown and not is_alike.any():
        return found
    first = lost[is_alike.argmax() if allow_unknown else 0]
    if not (name := names.iloc[first]):
        raise InputError(f"{where(first)}: an id is empty{and_more(len(lost))}{hint}")
    if len(similar := ids[unpadded == name.lstrip("0")]):
        hint = f". There is {similar[0]!r}; has a spreadsheet dropped leading zeros?"
    raise InputError(
        f"{where(first)}: {name[:60]!r} is an unknown home: no household has this id"
        f"{and_more(len(lost))}{hint}"
    )


def counts_rows(labels: pd.Series) -> bool:
    """Whether the labels run V1, V2, ... or 0, 1, ..., as from a program that has no names."""
    parts = labels.astype("str").str.extract(r"^(\D*)(\d{1,9})$")
    if parts.empty or parts.isna().any(axis=None) or parts[0].nunique() > 1:
        return False
    numbers = parts[1].astype(int).to_numpy()
    return bool(numbers[0] in (0, 1) and (np.diff(numbers) == 1).all())


def is_placeholder(labels: pd.Series, ids: pd.Index) -> bool:
    """Whether the labels only count the rows: none is an id, or they start at a 0 that is none."""
    if not counts_rows(labels):
        return False
    found = positions(ids, labels)
    return bool(
        found.max() < 0 or labels.iloc[0] == "0" and found[0] < 0 and len(found) == len(ids)
    )


def loosely(ids: pd.Index) -> pd.Index:
    """The ids without their case, a formula's guarding apostrophe, or a whole number's style."""
    text = ids.to_series().reset_index(drop=True).str.normalize("NFKC")
    is_power = text.str.fullmatch(r"\d(\.\d+)?e\+\d\d")  # R's 1e+05; a spreadsheet's E is rounded
    text = text.mask(is_power, text[is_power].map(lambda power: f"{Decimal(power):f}"))
    return pd.Index(text.str.lower().str.replace(r"^'|\.0+$", "", regex=True))
