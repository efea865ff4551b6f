"""The commands and their flags."""

import math
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from .. import __version__

COLUMNS: dict[str, Any] = {"nargs": "+", "action": "extend", "metavar": "COLUMN"}


def amount(text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number such as 0.15 or 2000")


def size(text: str) -> float:
    if (value := math.inf if text == "inf" else amount(text)) < 0:
        raise ArgumentTypeError("must not be negative")
    return value


def share(text: str) -> float:
    return size(text[:-1]) / 100 if text.endswith("%") else size(text)


def count(text: str) -> int:
    if not (value := size(text)).is_integer() or text[-4:-3] == ".":  # 1.000 may mean 1000
        raise ArgumentTypeError(f"{text!r} is not a whole number")
    return int(value)


def budget(text: str) -> int | str:
    """A percentage is passed on, since only the table can turn it into a count."""
    return f"{size(text[:-1])}%" if text.endswith("%") else count(text)


def one_of(*choices: str) -> dict[str, Any]:
    return {"type": str.lower, "choices": choices}


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="peer-effects",
        description="Replicate a paper on peer effects in energy use, or apply its model.",
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = top.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, more: str = "") -> ArgumentParser:
        return commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose[0].upper()}{purpose[1:]}. {more}",
            allow_abbrev=False,
        )

    command(
        "reproduce",
        "build the figures and the report in this folder",
        "All arguments go to Snakemake, such as: --cores all",
    )
    init = command(
        "init", "write config.yaml, the notebooks and example homes", "Nothing is overwritten."
    )
    init.add_argument("folder", nargs="?", type=Path, default=Path())

    target = command("target", "choose the homes that get a home energy report")
    _add_inputs(target, needs_price=True)
    add = target.add_argument_group("the plan").add_argument
    add(
        "--reports",
        type=budget,
        required=True,
        metavar="M",
        help="how many reports to send, or a share of all homes, such as 20%%",
    )
    add("--at-most", action="store_true", help="send fewer if that is better")
    add(
        "--holdout",
        type=share,
        default=0.0,
        metavar="SHARE",
        help="choose more homes, and set this share of them aside at random as a control group, "
        "such as 20%%",
    )
    add("--seed", type=count, help="the seed of that draw (default 0)")
    add(
        "--objective",
        **one_of("profit", "energy"),
        default="profit",
        help="what to maximise: the energy saved (recommended), or profit under the paper's "
        "cost (default)",
    )
    add(
        "--exclude",
        nargs="+",
        action="extend",
        default=[],
        metavar="ID_OR_FILE",
        help="homes that may not get a report",
    )
    add(
        "--time-limit",
        type=size,
        metavar="SECONDS",
        help="stop after this long, with the best plan so far",
    )
    add(
        "--gap",
        type=share,
        default=0.0,
        help="stop once the plan is within this share of the bound, such as 1%%",
    )
    add(
        "--effort",
        type=size,
        default=1.0,
        help="how long to search for a proof, as a multiple of the usual (default 1)",
    )
    add = _add_outputs(target, Path("plan.csv")).add_argument
    add(
        "--report",
        type=Path,
        metavar="FILE.html",
        help="write a page that plots the gain by budget and the effect by decile",
    )

    price = command("price", "compare the pricing schemes on your homes")
    _add_inputs(price, needs_price=False)
    _add_outputs(price, None)
    return top


def _add_inputs(command: ArgumentParser, needs_price: bool) -> None:
    command.add_argument(
        "homes",
        type=Path,
        help="a table of metered use, or of a, b, c and gamma: CSV, TSV, xlsx, Parquet, Stata, "
        "SPSS or SAS",
    )
    add = command.add_argument_group("the homes").add_argument
    add("--price", type=amount, required=needs_price, help="today's price for one unit of use")
    add("--usage", metavar="COLUMN", help="the column of metered use")
    add(
        "--periods",
        **COLUMNS,
        help="in place of --usage, a column for each period; jan..dec names a run of columns",
    )
    add("--id", metavar="COLUMN", help="the column of ids, where that is not evident")
    add(
        "--combine",
        **one_of("sum", "mean"),
        help="reduce each home's bills, readings or periods to one use",
    )
    add(
        "--where",
        nargs="+",
        action="extend",
        metavar="COLUMN=VALUE",
        help="read only these rows, such as flow=import; repeat a column to keep several values",
    )
    add(
        "--missing",
        nargs="+",
        action="extend",
        default=[],
        metavar="CODE",
        help="what stands for a missing value, such as 9999, or COLUMN=VALUE for a row's status",
    )
    add(
        "--units",
        metavar="COLUMN",
        help="the column of each row's unit, from which its use is converted to kWh, or none",
    )

    add = command.add_argument_group("their neighbours").add_argument
    add("--group", **COLUMNS, help="all homes that agree in these columns")
    add("--coordinates", **COLUMNS, help="the nearest homes, within any --group")
    add("--similar", **COLUMNS, help="the nearest homes, once each column is scaled by its spread")
    add(
        "--neighbours",
        "--neighbors",
        "-k",
        type=count,
        metavar="K",
        help="how many of the nearest homes count (default 10)",
    )
    add(
        "--network",
        type=Path,
        metavar="FILE",
        help="an edge list, an adjacency matrix, Matrix Market, GraphML, GEXF, GML or Pajek",
    )
    add(
        "--directed",
        action="store_true",
        help="a source is compared with its target, not both ways",
    )
    add(
        "--undirected",
        action="store_true",
        help="every link runs both ways, whatever the file says",
    )
    add(
        "--weight",
        metavar="COLUMN",
        help="the links' weights, or none (default: the column weight)",
    )
    add(
        "--allow-unknown",
        action="store_true",
        help="drop and count links and exclusions that name homes outside the table",
    )

    add = command.add_argument_group("calibration of metered use").add_argument
    add(
        "--sensitivity",
        **one_of("uniform", "proportional"),
        help="one gamma for all homes (default), or a cut in proportion to use, which is nearer to "
        "what was measured (recommended)",
    )
    add(
        "--elasticity",
        type=amount,
        help="the price elasticity of use (default 0.3, a round short-run value)",
    )
    add(
        "--mean-saving",
        type=share,
        metavar="SHARE",
        help="the share of use saved if all homes get a report (default 2%%, as Allcott "
        "measured in 2011)",
    )
    add(
        "--marginal-cost",
        type=amount,
        metavar="COST",
        help="the cost of one more unit at the mean use (default 2/3 of the price, as in the "
        "paper)",
    )

    add = command.add_argument_group("where a file is ambiguous").add_argument
    add("--encoding", help="the encoding of files that do not state theirs, such as cp1250")
    add("--decimal", **one_of("point", "comma"), help="the decimal mark")
    add("--sheet", help="the workbook's sheet of homes")
    add("--totals", **one_of("skip", "keep"), help="what to do with rows that may be totals")


def _add_outputs(command: ArgumentParser, default: Path | None) -> Any:
    outputs = command.add_argument_group("output")
    where = f" (default {default})" if default else ""
    outputs.add_argument(
        "--out",
        type=Path,
        default=default,
        metavar="FILE",
        help=f"a .csv, .tsv, .xlsx or .parquet table{where}",
    )
    outputs.add_argument(
        "--json", action="store_true", dest="as_json", help="print the summary as JSON"
    )
    return outputs
