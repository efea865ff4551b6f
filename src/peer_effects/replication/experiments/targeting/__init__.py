"""Fig. 4: whom to target."""

from .. import from_release_1_0

__getattr__ = from_release_1_0("price_of", "optimal_sets", "heuristic_sets")
