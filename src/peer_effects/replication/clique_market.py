"""The market of Fig. 1, which the errata and the notebooks use too."""

from ..model.cliques import clique
from ..model.market import Market
from ..studies.sampling import generator
from .config.shared import Shared
from .sampling import sample


def clique_market(config: Shared, n: int, clique_size: int, gamma: float) -> Market:
    """One draw of the households, a random few of whom are all linked."""
    rng = generator(config.seed, "uncertainty")
    a, b = sample(config.households, rng, (n,))
    members = rng.random(n).argsort() < clique_size
    return Market(a, b, config.households.cost, gamma, clique(members))
