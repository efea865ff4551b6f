"""`load_households`: a table of homes and a way to find their neighbours, as a market."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Mask, number, whole
from ..model.market import Market
from .calibration import calibrate, in_force
from .columns import PARAMETERS, Homes, Wanted, parameters, read_homes
from .links.ends import Request
from .links.sources import read_links
from .neighbours import Neighbours, by_distance, by_group, by_links
from .reading.grids import Dialect, as_text
from .reading.numbers import MARK_NAMES
from .reading.record import Record
from .reading.sources import Source

FORMAT_VERSION = 1
CAVEAT = "This is a model's prediction, not a measured saving."
DECIMALS = {"point": ".", "comma": ",", ".": ".", ",": ","}
# Every summary has all of these, with None where one does not apply.
FACTS = (
    *("rows", "homes", "total_use", "median_use", "decimal", "combine", "missing_readings"),
    *("groups", "coordinates", "links", "directed", "weights", "zero_weights", "matched_by"),
)
Columns = str | Sequence[str] | None


@dataclass(frozen=True, eq=False, repr=False)
class Households:
    """An analyst's homes. Those with no or missing use have an id, but are not in the market."""

    ids: pd.Index
    use: Floats  # of each home, without reports; NaN if it is missing or no price was given
    modelled: Mask  # which homes are in the market
    market: Market
    has_neighbours: Mask  # of the market's households
    price: float | None
    counts: dict[str, int]
    assumptions: dict[str, Any]
    notes: list[str]
    dialect: Dialect
    read: dict[str, Any] = field(default_factory=dict)  # what the files were found to hold
    warnings: list[str] = field(default_factory=list)  # the notes that could change a plan

    def __repr__(self) -> str:
        return f"Households({self.counts}, {self.assumptions})"

    def description(self, later: Record | None = None) -> dict[str, Any]:
        """What every summary says of its inputs, with what was recorded ``later``."""
        later = later or Record()
        return {
            "format_version": FORMAT_VERSION,
            "read": self.read | {"skipped": [*self.read.get("skipped", []), *later.skipped]},
            "counts": self.counts,
            "assumptions": self.assumptions,
            "notes": [*self.notes, *later.notes, CAVEAT],
            "warnings": [*self.warnings, *later.warnings],
        }


def require_households(homes: object) -> Households:
    if not isinstance(homes, Households):
        raise InputError(f"homes must come from load_households, not be a {type(homes).__name__}")
    return homes


def load_households(
    homes: Source,
    *,
    price: float | None = None,
    usage: str | None = None,
    id: str | None = None,
    group: Columns = None,
    coordinates: Columns = None,
    similar: Columns = None,
    neighbours: int | None = None,
    network: Any = None,
    directed: bool = False,
    elasticity: float | None = None,
    mean_saving: float | None = None,
    marginal_cost: float | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    sensitivity: str | None = None,
    combine: str | None = None,
    missing: Any = (),
    totals: str | None = None,
    weight: str | None = None,
    undirected: bool = False,
    allow_unknown: bool = False,
) -> Households:
    """Read homes from a file or a data frame. The options are those of `peer-effects target`.

    ``network`` may also be a data frame, a matrix or a networkx graph whose nodes are the ids.

    >>> frame = pd.DataFrame({"id": ["007", "NA", "x"], "kwh": [4.0, 9.0, 20.0], "street": "High"})
    >>> load_households(frame, price=0.15, group="street").counts["homes"]
    3
    """
    group, coordinates, similar = map(_names, (group, coordinates, similar))
    _require_one_kind_of_neighbours(group, coordinates, similar, neighbours, network)
    _require_network_for(network, directed=directed, undirected=undirected, weight=weight)
    if price is not None and not 1e-12 <= (price := number("price", price)) <= 1e12:
        raise InputError("the price must be a positive number, from 1e-12 to 1e12")
    _require_choice("decimal", decimal, DECIMALS)
    _require_choice("combine", combine, ("sum", "mean"))
    _require_choice("totals", totals, ("skip", "keep"))
    _require_choice("sensitivity", sensitivity, ("uniform", "proportional"))
    dialect, record = (
        Dialect(encoding, DECIMALS.get(decimal or ""), sheet, _codes(missing)),
        Record(),
    )
    wanted = Wanted(id, usage, group, [*coordinates, *similar], combine, totals)
    table, id, ids, usage, use = rows = read_homes(homes, wanted, dialect, record)

    if usage:
        if price is None:
            raise InputError("metered use needs the price at which it was measured: give --price")
        calibration = in_force(price, elasticity, mean_saving, marginal_cost, sensitivity)
        modelled = use > 0
    else:
        if (elasticity, mean_saving, marginal_cost, sensitivity) != (None,) * 4:
            raise InputError(
                f"{table.name}: has the model's columns, so there is nothing to calibrate"
            )
        a, b, c, gamma = parameters(table, ids, price)
        use, modelled = (a - (price or np.nan)) / (2 * b), np.ones(len(ids), bool)

    if network is not None:
        of_links = Dialect(encoding, dialect.decimal)
        request = Request(ids, directed, undirected, weight, allow_unknown, of_links, record)
        found = by_links(read_links(network, request), modelled, undirected)
    elif coordinates or similar:
        k = whole("neighbours", 10 if neighbours is None else neighbours, 1)
        found = by_distance(table, modelled, k, group, coordinates, similar)
    else:
        found = by_group(table, modelled, group)
    has_neighbours = found.W @ np.ones(modelled.sum()) > 0
    if not has_neighbours.any():
        name = network if isinstance(network, str | Path) else table.name
        outside = f", whose {found.unknown_links:,} links lead outside the table"
        raise InputError(
            f"{name}: no home has a neighbour, taking {found.description}"
            + outside * bool(found.unknown_links)
        )

    assumptions = {"id": id, "usage": usage, "neighbours": found.description, "price": price}
    if usage and price:
        market, fitted = calibrate(use[modelled], found.W, has_neighbours, price, calibration)
        assumptions |= calibration._asdict() | fitted
    else:
        market = Market(a, b, c, gamma * has_neighbours, found.W)
    counts = {
        "homes": len(ids),
        "missing_use": np.isnan(use[~modelled]).sum(),
        "zero_use": (use[~modelled] == 0).sum(),
        "negative_use": (use[~modelled] < 0).sum(),
        "without_neighbours": (~has_neighbours).sum(),
        "self_loops": found.self_loops,
        "repeated_edges": found.repeated_edges,
        "unknown_links": found.unknown_links,
        "gamma_above_b": (market.gamma >= market.b).sum(),
    }
    return Households(
        ids.rename(None),
        np.maximum(use, 0),  # a net exporter is like a home with no use
        modelled,
        market,
        has_neighbours,
        price,
        {name: int(count) for name, count in counts.items()},
        assumptions,
        record.notes,
        dialect,
        _what_was_read(rows, use[modelled], found, record),
        record.warnings,
    )


def _what_was_read(homes: Homes, use: Floats, found: Neighbours, record: Record) -> dict[str, Any]:
    marks = [
        homes.table.decimals.get(name) for name in ([homes.usage] if homes.usage else PARAMETERS)
    ]
    facts: dict[str, Any] = {
        "rows": homes.table.rows,
        "homes": len(homes.ids),
        "decimal": next((MARK_NAMES[mark] for mark in marks if mark), None),
        "skipped": record.skipped,
    }
    if not np.isnan(use).any():
        facts |= {"total_use": float(use.sum()), "median_use": float(np.median(use))}
    return dict.fromkeys(FACTS) | facts | record.facts | found.facts


def _codes(missing: Any) -> tuple[str, ...]:
    is_many = isinstance(missing, Iterable) and not isinstance(missing, str)
    codes = list(missing) if is_many else [] if missing is None else [missing]
    return tuple(as_text(pd.Series(codes, dtype=object)))


def _names(columns: Columns) -> list[str]:
    if columns is None:
        return []
    is_many = isinstance(columns, Iterable) and not isinstance(columns, str)
    return list(map(str, columns)) if is_many else [str(columns)]


def _require_one_kind_of_neighbours(
    group: list[str],
    coordinates: list[str],
    similar: list[str],
    k: int | None,
    network: Any,
) -> None:
    from_columns = bool(group or coordinates or similar)
    if from_columns == (network is not None):
        raise InputError(
            "say who the neighbours are: either --network, or --group, --coordinates or --similar"
        )
    if coordinates and similar:
        raise InputError("give --coordinates or --similar, not both")
    if k is not None and not (coordinates or similar):
        raise InputError("--neighbours needs --coordinates or --similar, to say who is nearest")


def _require_network_for(network: Any, **options: object) -> None:
    given = [name for name, value in options.items() if value]
    if given and network is None:
        raise InputError(f"--{given[0]} applies only to --network")
    if options["directed"] and options["undirected"]:
        raise InputError("give --directed or --undirected, not both")


def _require_choice(name: str, value: str | None, choices: Collection[str]) -> None:
    if value is not None and not (isinstance(value, str) and value in choices):
        raise InputError(f"{name} must be {' or '.join(list(choices)[:2])}, not {value!r}")
