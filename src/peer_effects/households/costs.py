"""How far a profit rests on the paper's cost c x², which rises with each home's own use."""

import numpy as np

from ..model.arguments import Floats, Ints
from ..reading.record import Record
from .loading import Households, Summary

DOMINANT = 0.2  # the share of the gain from which one home is named
NEGLIGIBLE = 1e-6  # a share of the energy saved


def profit_dependence(homes: Households, selected: Ints, after: Floats) -> Summary:
    """Where a plan's gain in profit comes from. Shares are None if it gains nothing."""
    before = homes.use[homes.modelled]
    gains = _profits(homes, after) - _profits(homes, before)
    total, best = gains[selected].sum(), int(gains.argmax())
    is_chosen = np.isin(np.arange(len(before)), selected)
    is_raised = is_chosen & (after > before * (1 + 1e-12))
    is_costly = is_chosen & ~is_raised & (2 * homes.market.c * before > homes.assumptions["price"])

    def share(gain: float) -> float | None:
        return float(gain / total) if total > 0 else None

    return {
        "reports_raising_use": int(is_raised.sum()),
        "share_from_raising_use": share(gains[is_raised].sum()),
        "reports_to_costly_homes": int(is_costly.sum()),
        "share_from_costly_homes": share(gains[is_costly].sum()),
        "top_home": homes.ids[homes.modelled][best] if total > 0 else None,
        "share_from_top_home": share(gains[best]),
    }


def warn_of_cost(
    homes: Households, found: Summary, reports: int, savings: tuple[float, float], record: Record
) -> None:
    """Warn if a plan for profit gains by raising use, or from homes that the cost calls costly.

    ``savings`` are the energy saved by the plan, and by mailing as many of the heaviest users.
    """

    def with_share(key: str) -> str:
        return "" if found[key] is None else f" ({100 * found[key]:.1f} % of the gain)"

    signs = []
    if count := found["reports_to_costly_homes"]:
        signs.append(
            f"{count:,} of {reports:,} reports go to homes whose last unit is taken to cost more "
            f"than its price{with_share('share_from_costly_homes')}."
        )
    if count := found["reports_raising_use"]:
        signs.append(
            f"{count:,} of {reports:,} reports go out to raise use"
            f"{with_share('share_from_raising_use')}."
        )
    if signs and reports > 1 and (found["share_from_top_home"] or 0) >= DOMINANT:
        signs.append(
            f"One home, {found['top_home']!r}, gives {100 * found['share_from_top_home']:.0f} % of "
            "the gain."
        )
    if savings[0] < savings[1] - NEGLIGIBLE * abs(savings[1]):
        signs.append("It saves less energy than mailing as many of the heaviest users.")
    if signs:
        cause = "the paper's cost, which rises with each home's use"
        record.warn(
            f"This plan rests on {cause if homes.market.c.any() else 'selling more'}. "
            f"{' '.join(signs)} To save energy, add --objective energy."
        )


def explain_loss(homes: Households, profit: float, record: Record) -> None:
    """If the profit is negative, say which homes make it so."""
    if profit >= 0 or homes.price is None:
        return
    use = homes.use[homes.modelled]
    losses = np.minimum(_profits(homes, use), 0)
    if not losses.any():
        return
    worst, share = homes.ids[homes.modelled][int(losses.argmin())], losses.min() / losses.sum()
    record.warn(
        "The profit is negative because of the paper's cost, which grows with the square of a "
        f"home's use. Under it, {(losses < 0).sum():,} home(s) cost {-losses.sum():,.6g} more than "
        f"they pay, and {worst!r} accounts for {100 * share:.0f} % of that. The energy saved does "
        "not depend on the cost."
    )


def _profits(homes: Households, use: Floats) -> Floats:
    return (homes.assumptions["price"] - homes.market.c * use) * use
