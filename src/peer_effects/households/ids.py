"""The homes' ids: which column holds them, and finding them again in other files."""

import re
from collections.abc import Callable, Collection
from decimal import Decimal

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Ints
from .reading.grids import as_text
from .reading.limits import MOST_HOMES, require_at_most
from .reading.record import and_more
from .reading.table import Table, plain_name, words_of

ID_NAME = re.compile(
    r".*id|id.*number|(home|house|household|meter|account|customer)(no\.?|number)?|name"
)
AMOUNT = r"[^\pL\d]{0,2}[\d., ]+[.,]\d\d?[^\pL\d]{0,2}"
SAMPLE = 10_000


def id_column(table: Table, taken: Collection[str]) -> str | None:
    """A column called id; else the one column, or the first column, with a name like that."""
    if table.has("id"):
        return table.header[table.find("id")]
    spare = table.others(taken)
    names = [
        name
        for name in spare
        if ID_NAME.fullmatch(plain_name(name)) and not _only_ends_in_id(name, spare)
    ]
    return names[0] if names and (len(names) == 1 or names[0] == table.header[0]) else None


def _only_ends_in_id(name: str, spare: dict[str, pd.Series]) -> bool:
    """hhid is an id. "Amount Paid" is none if it holds amounts, or if another column could be."""
    words = words_of(name)
    if words[-1:] == ["id"] or not plain_name(name).endswith("id"):
        return False
    text = as_text(spare[name].head(SAMPLE))
    if text.str.fullmatch(AMOUNT).mean() > 0.5 and not text.str.endswith(".0").all():
        return True
    is_word = len(words) > 1 or name.lower().endswith(("paid", "valid", "grid"))
    has_rival = bool(set(distinct_columns(spare)) - {name})
    return has_rival and (is_word or not text.is_unique and name != next(iter(spare)))


def distinct_columns(columns: dict[str, pd.Series]) -> list[str]:
    """Those that could hold ids: each row has a value of its own, and none is a fraction."""
    texts = {name: as_text(column.head(SAMPLE)) for name, column in columns.items()}
    return [
        name
        for name, text in texts.items()
        if text.is_unique and not text.str.fullmatch(r"-?\d*[.,]\d+").any()
    ]


def read_ids(table: Table, column: str) -> pd.Series:
    ids = table.text(column)
    table.require((ids != "").to_numpy(), f"the id in column {column} is empty")
    table.require(
        ~ids.str.contains("[\r\n]").to_numpy(bool),
        "the id spans lines. Is there a stray quotation mark?",
    )
    return ids


def unique_ids(table: Table, column: str) -> pd.Index:
    require_at_most(table.name, len(table), MOST_HOMES, "homes")
    ids = read_ids(table, column)
    if (repeats := ids[ids.duplicated()]).size:
        first = (ids == repeats.iloc[0]).idxmax()
        raise InputError(
            f"{table.name}: row {repeats.index[0]}: the id {repeats.iloc[0]!r} in column {column} "
            f"is a duplicate of row {first}: {len(ids):,} rows hold {ids.nunique():,} homes. If "
            f"they are bills or readings, add --combine sum or --combine mean.{table.doubt}"
        )
    if (is_rounded := ids.str.fullmatch(r"\d[.,]\d+E\+\d+").to_numpy(bool)).any():
        table.record.warn(f"{table.where_all(is_rounded)}: a spreadsheet may have rounded this id.")
    return pd.Index(ids, name=column)


def positions(ids: pd.Index, names: pd.Series) -> Ints:
    """Where each name stands among the ids, or −1. Case matters only if it tells two ids apart."""
    codes, distinct = pd.factorize(names)
    found = ids.get_indexer(distinct)
    if (lost := found < 0).any():
        loose = pd.Series(np.arange(len(ids)), _loosely(ids))
        loose = loose[~loose.index.duplicated(keep=False)]
        found[lost] = loose.reindex(_loosely(distinct[lost]), fill_value=-1)
    return found[codes]


def locate(
    ids: pd.Index,
    names: pd.Series,
    where: Callable[[int], str],
    allow_unknown: bool = False,
    hint: str = "",
) -> Ints:
    """`positions`, but an unknown name is refused. One that only lost its zeros always is."""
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
    """V1, V2, ... or 0, 1, ...: what a program writes when it has no names."""
    parts = labels.astype("str").str.extract(r"^(\D*)(\d{1,9})$")
    if parts.empty or parts.isna().any(axis=None) or parts[0].nunique() > 1:
        return False
    numbers = parts[1].astype(int).to_numpy()
    return bool(numbers[0] in (0, 1) and (np.diff(numbers) == 1).all())


def is_placeholder(labels: pd.Series, ids: pd.Index) -> bool:
    """They count the rows and are no ids: none is known, or they start at a 0 that is not."""
    if not counts_rows(labels):
        return False
    found = positions(ids, labels)
    return bool(
        found.max() < 0 or labels.iloc[0] == "0" and found[0] < 0 and len(found) == len(ids)
    )


def _loosely(ids: pd.Index) -> pd.Index:
    """Without case, the apostrophe that guards a formula, or the ways to write a whole number."""
    text = ids.to_series().reset_index(drop=True).str.normalize("NFC")
    is_power = text.str.fullmatch(r"\d(\.\d+)?e\+\d\d")  # R's 1e+05; a spreadsheet's E is rounded
    text[is_power] = [f"{Decimal(power):f}" for power in text[is_power]]
    return pd.Index(text.str.lower().str.replace(r"^'|\.0+$", "", regex=True))
