"""The classifier that the paper proposes in Section V-A, and does not try."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler

from ..model.arguments import Floats, Ints, Mask, number
from ..model.equilibrium import baseline
from ..model.market import Market
from ..model.networks import average
from .arguments import price_and_m
from .exhaustive import search_subsets
from .heuristic import excess_use
from .scores import highest


@dataclass(frozen=True, eq=False)
class Classifier:
    """A trained rule for choosing m households, as `train_classifier` returns it.

    Parameters
    ----------
    price : float
        The price p that it was trained for, in money per unit of energy.
    m : int
        How many households it chooses.
    expected : float or None
        The paper's E[x], in units of energy. None stands for each market's own.
    weights : ndarray, shape (3,)
        What one unit of each feature adds to the log-odds that a household is in the best set.
        The features are ``max(E[x] − x̃, 0)``, ``max(x̃ − E[x], 0)`` and ``γ x̃ (Wx̃ − x̃)``.
    """

    price: float
    m: int
    expected: float | None
    weights: Floats

    def choose(self, market: Market) -> Ints:
        """Choose the m households that are most likely to be in the best set.

        Parameters
        ----------
        market : Market
            One market, or a batch of them, with every a above the price. It should be like the
            markets of the training: on the same network, and from the same distributions.

        Returns
        -------
        ndarray of int, shape (..., m)
            The chosen households' indices, ascending. Ties go to the lower index.
        """
        price, m = price_and_m(market, self.price, self.m)
        return highest(scores_of(features_of(market, price, self.expected), self.weights), m)


def train_classifier(
    markets: Market, price: float, m: int, expected: float | None = None
) -> Classifier:
    """Learn to choose m households from markets in which the best choice is known.

    The paper suggests that a classifier could improve its heuristic for problem (18), and names
    three features. With ``x̃ = (a − p) / 2b``, the use without peer effects, they are
    ``max(E[x] − x̃, 0)``, ``max(x̃ − E[x], 0)`` and ``γ x̃ (Wx̃ − x̃)``.

    It names no algorithm and no label, so those are our reading. The algorithm is scikit-learn's
    logistic regression, with its default penalty, on standardised features. The label is whether
    a household is in its market's best set of m. Train one classifier for each network and m,
    and judge it on other markets than these.

    Parameters
    ----------
    markets : Market
        A batch of markets, with a and b of shape (draws, n). Exhaustive search finds the labels,
        so n is at most 30, and each further household doubles the time.
    price : float
        The price p, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n.
    expected : float, optional
        The paper's E[x], in units of energy. The default is that of `heuristic`.

    Returns
    -------
    Classifier
        Its method ``choose(market)`` picks m households in a new market.

    Examples
    --------
    >>> from peer_effects import ring
    >>> a = np.random.default_rng(0).uniform(8, 12, (200, 5))
    >>> classifier = train_classifier(Market(a, 1, 2, 0.05, ring(5)), 7.5, 2, expected=1.25)
    >>> classifier.choose(Market([8, 10, 12, 9, 11], 1, 2, 0.05, ring(5)))
    array([0, 2])
    """
    price = number("price", price)
    _, m = price_and_m(markets, price, m)
    expected = None if expected is None else number("expected", expected)
    if not markets.a.size:
        raise ValueError("train_classifier needs at least one market to learn from")
    is_best = search_subsets(markets, price).selected[..., m, :]
    weights = fit_weights(features_of(markets, price, expected), is_best)
    return Classifier(price, m, expected, weights)


def features_of(market: Market, price: Floats | float, expected: Floats | float | None) -> Floats:
    """The paper's three features, [..., household, feature]."""
    x, excess = baseline(market, price), excess_use(market, price, expected)
    peer_term = market.gamma * x * (average(market.W, x) - x)
    return np.stack([np.maximum(-excess, 0), np.maximum(excess, 0), peer_term], axis=-1)


def fit_weights(features: Floats, is_best: Mask) -> Floats:
    """The regression's weights, [feature]. The intercept changes no ranking, so it is left out."""
    samples, labels = features.reshape(-1, features.shape[-1]), is_best.ravel()
    if labels.all() or not labels.any():  # m is n or 0, so there is no choice to learn
        return np.zeros(samples.shape[1])
    # Without scaling, the penalty would depend on the units, and mute the small third feature.
    scaler = StandardScaler()
    regression = LogisticRegression(solver="newton-cholesky", tol=1e-8)
    regression.fit(scaler.fit_transform(samples), labels)
    return regression.coef_[0] / scaler.scale_


def scores_of(features: Floats, weights: Floats) -> Floats:
    """Each household's log-odds of being in the best set, up to a constant, [..., household]."""
    return np.einsum("...f,f->...", features, weights)


def weights_for_every_m(
    markets: Market, price: Floats | float, expected: Floats | float | None
) -> Floats:
    """Train a classifier for each m from 0 to n, [m, feature]."""
    features = features_of(markets, price, expected)
    best_sets = search_subsets(markets, price).selected
    return np.array([fit_weights(features, best_sets[..., m, :]) for m in range(markets.n + 1)])


def classifier_sets(
    market: Market, price: Floats | float, expected: Floats | float | None, weights: Floats
) -> Mask:
    """The choice of each m's classifier, [..., m, household]. ``weights`` is [m, feature]."""
    features = features_of(market, price, expected)
    sets = np.zeros((*market.a.shape[:-1], len(weights), market.n), dtype=bool)
    for m, weights_at_m in enumerate(weights):
        chosen = highest(scores_of(features, weights_at_m), m)
        np.put_along_axis(sets[..., m, :], chosen, True, axis=-1)
    return sets
