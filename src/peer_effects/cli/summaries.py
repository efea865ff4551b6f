"""What `target` and `price` say to a person."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..households.loading import CAVEAT

Summary = dict[str, Any]
COUNTS = {
    "missing_use": "left out for missing use",
    "zero_use": "left out for having no use",
    "negative_use": "left out for negative use (net exporters)",
    "without_neighbours": "without neighbours, and so without a report",
    "excluded": "excluded",
    "unknown_exclusions": "unknown id(s) among the exclusions",
    "gamma_above_b": "with gamma at least b, which the paper's Assumption 1 rules out",
}
LINK_COUNTS = {
    "unknown_links": "link(s) to unknown homes dropped",
    "zero_weights": "pair(s) with weight 0 dropped",
    "self_loops": "self-loop(s) dropped",
    "repeated_edges": "repeated edge(s) counted once",
}
RIVALS = {"heaviest": "Heaviest users", "heuristic": "Paper's heuristic"}
NOISE = 1e-13  # the share of a total that may be rounding error
TOTALS = {
    "energy": "Energy",
    "profit": "Profit (paper's quadratic cost)",
    "peak": "Peak (largest home)",
}
SURFACES = {
    "globe": "as degrees on the globe",
    "flat": "on a flat map (call them lat and lon if they are degrees)",
}
SCHEMES = {
    "current": "Today's price, with reports",
    "discrimination": "Individual prices (7)",
    "single_exact": "Best single price",
    "single_printed": "Single price (10)",
    "expected": "From the means (13a)",
}


def figure(value: float, digits: int = 6, sign: str = "") -> str:
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    return f"{value:{sign},.{max(decimals, 0)}f}" if decimals < 12 else f"{value:{sign}.{digits}g}"


def rounded(value: float, digits: int = 2) -> str:
    """To as few digits as a prediction deserves: 37.59 is 38, and 12,345 is 12,000."""
    return figure(float(f"{value:.{digits}g}"), digits) if value else "0"


def comparison(summary: Summary) -> list[list[str]]:
    """Rows of text: no reports, the plan, and its rivals with as many reports."""
    outcomes = [summary, *(summary["same_number"][rival] for rival in RIVALS)]
    rows = [["", "No reports", "This plan", *RIVALS.values()]]
    rows.append(["Energy saved", "", *(figure(outcome["energy_saved"]) for outcome in outcomes)])
    for key, label in TOTALS.items():
        if key == "profit" and summary["objective"] != "profit":
            continue  # a utility would take it for its own margin
        before, after = summary[f"baseline_{key}"], (outcome[key] for outcome in outcomes)
        rows.append(
            [label, figure(before), *(f"{figure(v)} ({_change(before, v)})" for v in after)]
        )
    more = (f"{outcome['homes_using_more']:,}" for outcome in outcomes)
    return [*rows, ["Homes whose use goes up", "", *more]]


def saving(summary: Summary) -> str:
    """The sentence to lead with."""
    saved, given = summary["energy_saved"], summary["assumptions"]
    saved = saved if abs(saved) > NOISE * summary["baseline_energy"] else 0
    unit = given["unit"] or (f"in the unit of {given['usage']}" if given["usage"] else "units")
    return (
        f"Reports to {len(summary['selected']):,} of {summary['counts']['homes']:,} homes would "
        f"{'save' if saved >= 0 else 'raise use by'} about {rounded(abs(saved))} {unit}, or "
        f"{rounded(100 * abs(saved) / summary['baseline_energy'])} % of all homes' use. {CAVEAT}"
    )


def findings(summary: Summary) -> list[str]:
    """What follows it: the saving's range, any control group, the proof and the heaviest users."""
    lines, draw = [], summary["holdout"]
    if (ends := summary["saving_range"]) and summary["selected"]:
        low, high = sorted(end["energy_saved"] for end in ends)
        span = " to ".join(rounded(100 * end["mean_saving"]) for end in ends)
        lines.append(
            f"If reports to everyone save {span} %, the span of Allcott's (2011) trials, this "
            f"plan saves {rounded(low)} to {rounded(high)}."
        )
    count, heaviest = len(summary["selected"]), summary["same_number"]["heaviest"]
    worth = _worth(summary, summary, heaviest, count)
    if not (draw and draw["control"]):
        lines += ["Too few homes were chosen to set any aside as a control group."] if draw else []
        return [*lines, _proof(summary, summary, count), f"Compared {worth}."]
    chosen = draw["chosen"]
    return [
        *lines,
        f"Of {chosen:,} chosen homes, {chosen - count:,} were set aside at random (seed "
        f"{draw['seed']}) as a control group. They get no report, and add nothing to the saving.",
        f"{_proof(summary, draw, chosen)} This covers the choice before the draw, as if all were "
        f"mailed, and not the {count:,} that are left.",
        f"Before the draw, compared {_worth(summary, draw, draw['heaviest'], chosen)}.",
        f"After the draw, compared {worth}. Such a mailing would leave no control group.",
    ]


def _proof(summary: Summary, plan: Summary, count: int) -> str:
    """The bound holds for this number of homes alone, so the sentence names it."""
    is_profit = summary["objective"] == "profit"
    gains = "adds more profit" if is_profit else "saves more energy"
    choice = f"choice of {count:,} home{'' if count == 1 else 's'}"
    if plan["proved_optimal"]:
        return f"Proved optimal in the model: no other {choice} {gains}."
    most = plan["upper_bound"] - (summary["baseline_profit"] if is_profit else 0)
    gap = "" if plan["gap"] is None else f" The gap is {rounded(100 * plan['gap'])} % of the gain."
    return f"Not proved optimal, but no {choice} {gains} than {figure(most)}.{gap}"


def _worth(summary: Summary, plan: Summary, rival: Summary, count: int) -> str:
    """A plan against what a utility would do without it."""
    ours, theirs = plan["energy_saved"], rival["energy_saved"]
    parts = [f"saves {_lead(ours, theirs, summary['baseline_energy'], 'energy')}"]
    if summary["objective"] == "profit":
        ours, theirs = (one["profit"] - summary["baseline_profit"] for one in (plan, rival))
        parts.append(f"adds {_lead(ours, theirs, summary['baseline_profit'], 'profit')}")
    return f"with mailing the heaviest users ({count:,} too), it {' and '.join(parts)}"


def _lead(ours: float, theirs: float, total: float, what: str) -> str:
    if math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=NOISE * abs(total)):
        return f"the same {what}"
    side = "more" if ours > theirs else "less"
    if min(ours, theirs) <= 0:  # a percentage would mislead
        return f"{figure(abs(ours - theirs), 4)} {side} {what}"
    lead = 100 * (ours / theirs - 1)
    size = "under 0.01" if abs(lead) < 0.005 else f"{abs(lead):.2f}"
    if 0.005 <= lead < 1:
        size = f"only {size}"
    return f"{size} % {side} {what}"


def circumstances(summary: Summary) -> list[str]:
    """What was read and assumed, then the notes that are not warnings."""
    counts, given, read = summary["counts"], summary["assumptions"], summary["read"]
    parts = "rows" if read["rows"] > counts["homes"] else "periods"
    combined = f", as the {read['combine']} of each home's {parts}" if read["combine"] else ""
    mark = f", read with a decimal {read['decimal']}" if read["decimal"] else ""
    lines = [
        f"Homes: {counts['homes']:,} in {read['rows']:,} rows, by {given['id']}"
        f"{_counted(counts, COUNTS)}."
    ]
    if given["usage"]:
        lines.append(
            f"Use: {given['usage']}{combined}{mark}; total {_short(read['total_use'])}, "
            f"median {_short(read['median_use'])}."
        )
    lines.append(
        f"Neighbours: {', '.join([given['neighbours'], *_network(read)])}"
        f"{_counted(counts | read, LINK_COUNTS)}."
    )
    if given["usage"]:
        fitted = "kappa" if given["sensitivity"] == "proportional" else "gamma"
        lines.append(
            f"Calibrated from {given['usage']}: price {given['price']:g}, elasticity "
            f"{given['elasticity']:g}, mean saving {100 * given['mean_saving']:g} %, marginal cost "
            f"{given['marginal_cost']:.4g}, {given['sensitivity']} sensitivity, "
            f"which gives {fitted} {given[fitted]:.4g}."
        )
    else:
        price = f", at the price {given['price']:g}" if given["price"] else ""
        lines.append(f"Parameters: as in the file{mark}{price}.")
    return lines + [note for note in summary["notes"] if note not in summary["warnings"]]


def plan_circumstances(summary: Summary) -> list[str]:
    """`circumstances` with the smallest peer group, and without the caveat that led the text."""
    lines = [line for line in circumstances(summary) if line != CAVEAT]
    if peers := summary["smallest_peer_group"]:
        place = next(k for k, line in enumerate(lines, 1) if line.startswith("Neighbours"))
        lines.insert(place, f"Smallest peer group among the mailed homes: {peers:,} other home(s).")
    return lines


def _network(read: Summary) -> list[str]:
    if read["groups"]:
        return [f"in {read['groups']:,} group(s)"]
    if not read["matched_by"]:
        return [SURFACES[read["coordinates"]]] if read["coordinates"] else []
    parts = [
        f"with {read['links']:,} {'one-way' if read['directed'] else 'two-way'} links",
        f"weights from {read['weights']}" if read["weights"] else "all of equal weight",
    ]
    if read["matched_by"] == "row order":
        parts.append("matched to the homes by row order")
    return parts


def _counted(counts: Summary, words: dict[str, str]) -> str:
    return "".join(f"; {counts[key]:,} {text}" for key, text in words.items() if counts.get(key))


def _short(value: float) -> str:
    text = figure(value)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def plan_text(summary: Summary, written: Iterable[Path | None]) -> str:
    hint = []
    if summary["objective"] == "profit" and summary["profit"] < summary["baseline_profit"]:
        hint = [
            "Sending this many reports lowers profit. To send only those that pay, add --at-most."
        ]
    return "\n".join(
        [
            saving(summary),
            *findings(summary),
            *hint,
            *_warnings(summary),
            "",
            *_aligned(comparison(summary)),
            "",
            *plan_circumstances(summary),
            *_wrote(written),
        ]
    )


def price_text(summary: Summary, written: Iterable[Path | None]) -> str:
    rows, refusals = [["", "Price", "Profit", "Energy", "Peak", "Priced out"]], []
    for scheme in summary["schemes"]:
        if scheme["refused"]:
            refusals.append(scheme["refused"] + ".")
            continue
        prices = dict.fromkeys(figure(scheme[key], 4) for key in ("lowest_price", "highest_price"))
        outcome = (figure(scheme[key]) for key in ("profit", "energy", "peak"))
        rows.append(
            [
                SCHEMES[scheme["scheme"]],
                " to ".join(prices),
                *outcome,
                f"{scheme['priced_out']:,.0f}",
            ]
        )
    remark = "These are a monopolist's prices, if all homes with neighbours get a report."
    return "\n".join(
        [
            *_aligned(rows),
            *refusals,
            *_warnings(summary),
            "",
            remark,
            *circumstances(summary),
            *_wrote(written),
        ]
    )


def _warnings(summary: Summary) -> list[str]:
    return [f"Warning: {warning}" for warning in summary["warnings"]]


def _change(before: float, after: float) -> str:
    return f"{100 * (after - before) / abs(before):+.2f} %" if before else figure(after, sign="+")


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "   ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in rows
    ]


def _wrote(paths: Iterable[Path | None]) -> list[str]:
    return [f"Wrote {path}" for path in paths if path]
