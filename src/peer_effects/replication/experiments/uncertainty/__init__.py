"""Fig. 1: what a wrong guess of the network costs."""

from .. import from_release_1_0

__getattr__ = from_release_1_0("true_market", "guess_with")
