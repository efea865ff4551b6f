"""Fig. 3: the pricing schemes compared."""

from .. import from_release_1_0

__getattr__ = from_release_1_0("per_draw", "CASES", "METRICS")
