"""Fig. 3 on one block of draws. Several experiments repeat it, so none owns it."""

from collections.abc import Sequence

from ..studies import pricing
from ..studies.tally import Block, stack
from .config.shared import Shared
from .from_means import means_of
from .sampling import market_of


def price_draws(config: Shared, gammas: Sequence[float], draws: Block) -> Block:
    """The cells are [topology, gamma]."""
    homes = config.households
    markets = [market_of(homes, topology, 0, draws) for topology in config.topologies]
    return stack(pricing.block_of(*pricing.solve(one, means_of(homes), gammas)) for one in markets)
