"""`load_households`: a table of homes and a way to find their neighbours, as a market."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Mask, number, whole
from ..model.market import Market
from ..reading.cells.sources import Source, read_grids
from ..reading.links.matching import Request
from ..reading.links.neighbours import Neighbours, by_links
from ..reading.links.sources import NetworkSource, read_links
from ..reading.options import DECIMALS, Dialect, as_names, require_choice
from ..reading.record import Record
from ..reading.tables.layout import as_tables
from .calibration import Calibration, calibrate, in_force
from .doubts import warn_caller
from .homes.columns import heading_of
from .homes.read import Homes, read_homes
from .neighbours import by_distance, by_group
from .options import HomeOptions, Where, as_conditions, as_texts

FORMAT_VERSION = 1
CAVEAT = "This is a model's prediction, not a measured saving."
# Every summary has all of these, with None where one does not apply.
FACTS = (
    *("rows", "homes", "total_use", "median_use", "decimal", "combine", "missing_readings"),
    *("groups", "coordinates", "links", "directed", "weights", "zero_weights", "matched_by"),
)
Columns: TypeAlias = str | Sequence[str] | None
Summary: TypeAlias = dict[str, Any]  # nested values that JSON can hold


@dataclass(frozen=True, eq=False, repr=False)
class Households:
    """An analyst's homes and the market that they form, as `load_households` returns them.

    Of the N homes in the table, the n with a positive use are in the market.

    Attributes
    ----------
    ids : pandas.Index, shape (N,)
        The homes' ids, as text, in the table's order.
    use : ndarray, shape (N,)
        Each home's use without reports, in the table's unit. It is 0 for a net exporter, and NaN
        if it is missing, or if the model's own columns came without a price.
    modelled : ndarray of bool, shape (N,)
        Which homes are in the market.
    market : Market
        The model's parameters and network, for n households.
    has_neighbours : ndarray of bool, shape (n,)
        Which of the market's households are compared with anyone.
    price : float or None
        The price of one unit of use.
    counts, assumptions, read : dict
        What was set aside, the values in force, and what the files were found to hold.
    notes, warnings : list of str
        Remarks on the files. The warnings are the notes that could change a plan.
    dialect : Dialect
        How the files are written, which applies to files of exclusions too.
    """

    ids: pd.Index
    use: Floats
    modelled: Mask
    market: Market
    has_neighbours: Mask
    price: float | None
    counts: dict[str, int]
    assumptions: Summary
    notes: list[str]
    dialect: Dialect
    read: Summary = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"Households({self.counts}, {self.assumptions})"

    def description(self, later: Record | None = None) -> Summary:
        """What every summary says of its inputs.

        Parameters
        ----------
        later : Record, optional
            Remarks made since the homes were loaded, such as those on a file of exclusions.

        Returns
        -------
        dict
            The ``format_version``, ``read``, ``counts``, ``assumptions``, ``notes`` and
            ``warnings`` that ``--json`` prints.
        """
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
    """Refuse anything else, such as the data frame that the homes were to be loaded from."""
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
    network: NetworkSource | None = None,
    directed: bool = False,
    elasticity: float | None = None,
    mean_saving: float | None = None,
    marginal_cost: float | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    sensitivity: str | None = None,
    combine: str | None = None,
    missing: str | float | Iterable[str | float] | None = (),
    totals: str | None = None,
    weight: str | None = None,
    undirected: bool = False,
    allow_unknown: bool = False,
    periods: Columns = None,
    units: str | None = None,
    where: Where = None,
) -> Households:
    """Read a table of homes, find their neighbours, and calibrate the model to their use.

    The options are those of ``peer-effects target``, and messages name them as its flags.
    docs/files.md says how a file in doubt is read, and docs/your-data.md explains the calibration.

    Parameters
    ----------
    homes : path or DataFrame
        An id for each home, and its metered use or the model's columns a, b, c and gamma.
    price : float, optional
        The price of one unit of use. Metered use needs it.
    usage, id : str, optional
        The columns of use and of ids, where their names do not show it. A data frame's index
        serves as the ids if it has labels, or with ``id="index"``.
    periods : str or list of str, optional
        In place of ``usage``, a column for each period. ``"jan..dec"`` names a run of columns.
    combine : {"sum", "mean"}, optional
        How to reduce a home's rows and periods to one use. Periods alone are summed.
    where : dict, str or list of str, optional
        Read only the rows that have one of the given values in each of these columns, as in
        ``{"register": ["day", "night"]}`` or ``"flow=import"``. Letter case does not matter.
    units : str, optional
        A column that gives each row's unit, from which the use is converted to kWh, or "none".
    missing : code or list of codes, optional
        What stands for a missing value, such as 9999, or ``"quality=BAD"`` for a row's status.
    group : str or list of str, optional
        Homes are compared with the others that agree in these columns.
    coordinates, similar : str or list of str, optional
        Homes are compared with the nearest in these columns, within any group. Each column of
        ``similar`` is first divided by its standard deviation.
    neighbours : int, default 10
        How many of the nearest.
    network : path, DataFrame, matrix of shape (N, N) or networkx graph, optional
        The links, in place of the three options above. A graph's nodes are the ids, and a matrix
        without labels follows the order of the homes.
    directed, undirected : bool
        Whether an edge list's links run one way, or all links run both ways.
    weight : str, optional
        The column or attribute of the links' weights, or "none". By default it is "weight".
    allow_unknown : bool
        Drop links to homes outside the table. `plan_reports` has the same option for exclusions.
    elasticity : float, default 0.3
        The size of the price elasticity of use.
    mean_saving : float, default 0.02
        The share of use that is saved if all homes get a report.
    marginal_cost : float, default 2/3 of the price
        The cost of one more unit, at the mean use.
    sensitivity : {"uniform", "proportional"}, default "uniform"
        One γ for all homes, as in the paper, or a cut in proportion to each home's use.
    encoding, decimal, sheet, totals : str, optional
        These settle a file in doubt: its encoding if it states none, "point" or "comma", a
        workbook's sheet, and "skip" or "keep" for rows that may be totals.

    Returns
    -------
    Households
        Check its ``read`` against what you know of the data.

    Warns
    -----
    UserWarning
        For each doubt about a file, as listed in the result's ``warnings``.

    Raises
    ------
    ValueError
        If a file cannot be read, or has two sensible readings. The message names the cause.

    Examples
    --------
    >>> bills = pd.DataFrame({"id": ["007", "NA", "x"], "jan": [4, 9, 20], "feb": [3, 8, 16]})
    >>> bills["street"] = "High Street"
    >>> homes = load_households(bills, price=0.15, periods=["jan", "feb"], group="street")
    >>> list(homes.ids), homes.use.tolist()
    (['007', 'NA', 'x'], [7.0, 17.0, 36.0])
    """
    of_homes = HomeOptions(
        id=id,
        usage=usage,
        periods=as_names(periods),
        units=units,
        groups=as_names(group),
        coordinates=as_names(coordinates),
        similar=as_names(similar),
        combine=combine,
        totals=totals,
        where=as_conditions(where),
    )
    of_links = {"directed": directed, "undirected": undirected, "weight": weight}
    _require_one_kind_of_neighbours(of_homes, network is not None, neighbours, of_links)
    if price is not None and not 1e-12 <= (price := number("price", price)) <= 1e12:
        raise InputError("the price must be a positive number, from 1e-12 to 1e12")
    require_choice("decimal", decimal, DECIMALS)
    require_choice("sensitivity", sensitivity, ("uniform", "proportional"))
    codes = tuple(as_texts(missing))
    dialect, record = Dialect(encoding, DECIMALS.get(decimal or ""), sheet, codes), Record()

    heading = heading_of(of_homes)
    with closing(read_grids(homes, "homes", heading, dialect, record, whole=not combine)) as grids:
        found = read_homes(as_tables(grids, heading, dialect, record), of_homes, price)

    given = elasticity, mean_saving, marginal_cost, sensitivity
    if found.usage and price is None:
        raise InputError("metered use needs the price at which it was measured: give --price")
    if not found.usage and any(value is not None for value in given):
        raise InputError(
            f"{found.source}: has the model's columns, so there is nothing to calibrate"
        )
    calibration = in_force(price, *given) if found.usage and price else None

    if network is not None:
        of_file = Dialect(encoding, dialect.decimal)
        request = Request(found.ids, directed, undirected, weight, allow_unknown, of_file, record)
        links = by_links(read_links(network, request), found.modelled, undirected)
    elif of_homes.measures:
        k = whole("neighbours", 10 if neighbours is None else neighbours, 1)
        links = by_distance(found, of_homes, k)
    else:
        links = by_group(found, of_homes)
    source = str(network) if isinstance(network, str | Path) else found.source
    if not (has_neighbours := links.W @ np.ones(found.modelled.sum()) > 0).any():
        problem = f"{source}: no home has a neighbour ({links.description})"
        if links.unknown_links:
            problem += f". {links.unknown_links:,} link(s) lead outside the table."
        raise InputError(problem)
    result = _households(found, links, has_neighbours, price, calibration, dialect, record)
    if (units or "none").lower() != "none":
        result.assumptions["unit"] = "kWh"
    warn_caller(result.warnings)
    return result


def _require_one_kind_of_neighbours(
    homes: HomeOptions, has_network: bool, nearest: int | None, of_links: Mapping[str, object]
) -> None:
    """Neighbours come from a network or from columns, and each way has its own flags."""
    if of_links["directed"] and of_links["undirected"]:
        raise InputError("give --directed or --undirected, not both")
    if bool(homes.groups or homes.measures) == has_network:
        raise InputError(
            "say who the neighbours are: either --network, or --group, --coordinates or --similar"
        )
    if nearest is not None and not homes.measures:
        raise InputError("--neighbours needs --coordinates or --similar, to say who is nearest")
    for flag, value in of_links.items():
        if value and not has_network:
            raise InputError(f"--{flag} applies only to --network")


def _households(
    homes: Homes,
    links: Neighbours,
    has_neighbours: Mask,
    price: float | None,
    calibration: Calibration | None,
    dialect: Dialect,
    record: Record,
) -> Households:
    """The market of these homes and links, with the account of what was read."""
    modelled = homes.modelled
    assumptions: Summary = {"id": homes.ids.name, "usage": homes.usage, "unit": None}
    assumptions |= {"neighbours": links.description, "price": price}
    if calibration and price:
        use = homes.values[:, 0]
        market, fitted = calibrate(use[modelled], links.W, has_neighbours, price, calibration)
        assumptions |= calibration._asdict() | fitted
    else:
        a, b, c, gamma = homes.values.T
        use = (a - (price or np.nan)) / (2 * b)
        market = Market(a, b, c, gamma * has_neighbours, links.W)
    counts = {
        "homes": len(homes.ids),
        "missing_use": np.isnan(use[~modelled]).sum(),
        "zero_use": (use[~modelled] == 0).sum(),
        "negative_use": (use[~modelled] < 0).sum(),
        "without_neighbours": (~has_neighbours).sum(),
        "self_loops": links.self_loops,
        "repeated_edges": links.repeated_edges,
        "unknown_links": links.unknown_links,
        "gamma_above_b": (market.gamma >= market.b).sum(),
    }
    read = dict.fromkeys(FACTS) | homes.facts | links.facts
    read |= {"homes": len(homes.ids), "skipped": record.skipped}
    if not np.isnan(used := use[modelled]).any():
        read |= {"total_use": float(used.sum()), "median_use": float(np.median(used))}
    return Households(
        homes.ids.rename(None),
        np.maximum(use, 0),  # a net exporter is like a home with no use
        modelled,
        market,
        has_neighbours,
        price,
        {name: int(count) for name, count in counts.items()},
        assumptions,
        record.notes,
        dialect,
        read,
        record.warnings,
    )
