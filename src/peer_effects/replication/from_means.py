"""What the targeting experiments take from the distributions' means."""

from ..model import formulas
from ..model.arguments import Floats
from .config.schema import Households


def fixed_price(homes: Households, setting: str | float) -> float:
    """The number given, or (14a)."""
    if isinstance(setting, str):
        return formulas.no_peer_price(homes.a.mean, homes.b.mean, homes.cost)
    return setting


def expected_use(homes: Households, p: Floats | float) -> Floats | float:
    """The heuristic's E[x]: the use of the mean household, which is (14b) at the price (14a)."""
    return (homes.a.mean - p) / (2 * homes.b.mean)
