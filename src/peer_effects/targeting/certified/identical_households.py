"""Households that can change places without changing the problem."""

import numpy as np

from ...model.arguments import Ints
from ...model.networks import average
from .region import Region


def twins_of(region: Region, i: int) -> Ints:
    """The free households interchangeable with i, in order and i among them."""
    links, *terms = region.problem
    alike = region.free
    for term in *terms, links.s:
        alike = alike[term[alike] == term[i]]
    if len(alike) == 1:
        return alike
    from scipy.sparse import csr_array

    n = len(links.s)
    W = csr_array((links.weights, links.neighbours, links.starts), (n, n))
    # Twins give and get the same weights. Comparing products with a random vector shows that.
    probe, itself = np.random.default_rng(0).uniform(1, 2, n), 1.0 * (np.arange(n) == i)
    mutual = average(W, itself)[alike]
    same = mutual == average(W.T, itself)[alike]
    for product in average(W, probe), average(W.T, probe):
        ours, theirs = product[i] + mutual * probe[i], product[alike] + mutual * probe[alike]
        same &= np.isclose(ours, theirs, rtol=1e-13, atol=0)
    return alike[same]
