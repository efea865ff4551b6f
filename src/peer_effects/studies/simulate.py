"""The paper's two Monte Carlo experiments, on any batch of markets."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from ..model.arguments import Floats, finite, number, per_market, require, whole
from ..model.formulas import no_peer_price
from ..model.market import PARAMETERS, Market, dense_if_small
from . import pricing, targeting
from .breaches import breach_warning
from .moments import Z95
from .optimum import best_sets
from .results import PricingStudy, TargetingStudy
from .rules import OwnRule, choosers
from .sampling import Means
from .tally import most_broken, pieces, total, violation_table


def simulate_targeting(
    markets: Market,
    price: ArrayLike | None = None,
    expected: ArrayLike | None = None,
    rules: Mapping[str, OwnRule | str] | None = None,
    m: int | Sequence[int] | None = None,
    progress: bool = True,
) -> TargetingStudy:
    """The experiment of Fig. 4: score rules for choosing households against the best choice.

    The methods are ``optimal``, the paper's ``heuristic``, our ``first_order`` rule, and yours.
    All meet the same draws, so the intervals are paired. As in the paper, use follows the linear
    equilibrium (5). So a draw in which someone is priced out is kept, and counted.

    Parameters
    ----------
    markets : Market
        A batch of shape (draws, n), such as `sample_markets` returns. n may be any size.
    price : float or array_like of shape (draws, 1), optional
        The price p. By default it is (14a), from the population's means.
    expected : float or array_like of shape (draws, 1), optional
        The heuristic's E[x]. By default it is ``(E[a] − p) / 2E[b]``.
    rules : dict, optional
        Further rules by name. Each is a function ``(market, price, m)`` that gets one market and
        returns the indices of m households. Or it is the name of one of ours: "recentred",
        "greedy", "degree" or "bonacich".
    m : int or list of int, optional
        How many households to target, beside 0. By default it is every number up to n, or 20
        even steps if n is over 40.
    progress : bool, default True
        Show a bar once the work has taken two seconds.

    Returns
    -------
    TargetingStudy
        Its ``draws``, ``summary``, ``checks`` and ``plot()``.

    Warns
    -----
    UserWarning
        If over 1 % of the draws break Assumption 1, or an optimum is not proved. Also if a default
        needs the population's means and the batch is not from `sample_markets`, since they are
        then estimated from it.

    Examples
    --------
    >>> from scipy import stats
    >>> from peer_effects import ring, sample_markets
    >>> markets = sample_markets(500, ring(10), stats.uniform(8, 4), stats.uniform(0.75, 0.5))
    >>> def heaviest(market, price, m):
    ...     return np.argsort((price - market.a) / market.b)[:m]
    >>> study = simulate_targeting(markets, rules={"heaviest": heaviest}, m=3)
    >>> study.summary.query("m == 3").set_index("method").share.round().to_dict()
    {'optimal': 100.0, 'heuristic': 92.0, 'first_order': 100.0, 'heaviest': 48.0}
    """
    _require_draws(markets)
    wanted = None if m is None else [whole("m", k, 0, markets.n) for k in np.ravel(m).tolist()]
    sizes, methods = targeting.sizes_for(markets.n, wanted), choosers(rules or {})
    if price is None or expected is None:
        means = _means(markets, "price and expected")
        price = no_peer_price(means.a, means.b, means.c) if price is None else price
    p = np.full((len(markets), 1), per_market("price", price, markets.a.shape))
    if expected is None:
        centre = (means.a - p) / (2 * means.b)
    else:
        centre = np.full_like(p, per_market("expected", expected, markets.a.shape))

    blocks, outcomes = [], []
    for part in _shown(markets, len(sizes) * markets.n, progress):
        solved = targeting.solve(markets[part], p[part], centre[part], methods, sizes, best_sets)
        blocks.append(targeting.block_of(solved))
        outcomes.append(np.array([solved.outcomes[k] for k in ("profit", "peak_consumption")]))
    tally, axes = total(blocks), {"m": sizes.tolist(), "method": ["optimal", *methods]}
    draws = _tidy(np.concatenate(outcomes, axis=-1).T, axes, ["profit", "peak"])
    summary = targeting.summary(tally, list(methods), sizes)
    if warning := targeting.proof_warning(summary):
        warnings.warn(warning, stacklevel=2)
    return TargetingStudy(draws, summary, _checked(violation_table({}, tally)))


def simulate_pricing(
    markets: Market,
    gammas: ArrayLike | None = None,
    mean_a: float | None = None,
    mean_b: float | None = None,
    progress: bool = True,
) -> PricingStudy:
    """The experiment of Fig. 3: compare the pricing schemes as the peer effect grows.

    The cases are ``discrimination`` (7), ``single_printed`` (10), our correction ``single_exact``,
    and ``expected`` (13a). As in the paper, use follows the linear equilibrium (5).

    Parameters
    ----------
    markets : Market
        A batch of shape (draws, n), such as `sample_markets` returns.
    gammas : float or list of float, optional
        The values of γ to try, in place of the markets' own. If households differ in γ, their
        values are scaled to have each of these as the population's mean.
    mean_a, mean_b : float, optional
        E[a] and E[b], which is all that the seller knows of a and b in the case ``expected``.
        By default they are the means of the distributions in `sample_markets`.
    progress : bool, default True
        Show a bar once the work has taken two seconds.

    Returns
    -------
    PricingStudy
        Its ``draws``, ``summary``, ``contrasts``, ``checks`` and ``plot()``.

    Warns
    -----
    UserWarning
        As `simulate_targeting` does. Also if profit is not concave in some draw, which leaves the
        case ``discrimination`` empty at that γ.

    Examples
    --------
    >>> from scipy import stats
    >>> from peer_effects import ring, sample_markets
    >>> markets = sample_markets(500, ring(10), stats.uniform(8, 4), stats.uniform(0.75, 0.5))
    >>> study = simulate_pricing(markets, gammas=[0, 0.1])
    >>> study.summary.query("case == 'expected' and metric == 'price'")["mean"].round(3).tolist()
    [7.5, 7.439]
    """
    _require_draws(markets)
    given = {
        k: number(f"mean_{k}", v) for k, v in {"a": mean_a, "b": mean_b}.items() if v is not None
    }
    require(min(given.values(), default=1) > 0, "mean_a and mean_b must be positive")
    means = _means(markets, "" if len(given) == 2 else "mean_a and mean_b")._replace(**given)
    steps = np.unique(finite("gammas", means.gamma if gammas is None else gammas)).tolist()
    require(min(steps, default=-1) >= 0, "gammas must list values that are not negative")

    markets = dense_if_small(markets)
    parts = _shown(markets, pricing.cells_of(markets.n), progress)
    found = [pricing.solve(markets[part], means, steps) for part in parts]
    tables = pricing.tables(total(pricing.block_of(*one) for one in found), {"gamma": steps})
    results = np.concatenate([one for one, _ in found], axis=-1)  # [gamma, metric, case, draw]
    axes = {"gamma": steps, "case": pricing.CASES}
    draws = _tidy(results.transpose(3, 0, 2, 1), axes, pricing.METRICS)
    if warning := pricing.concavity_warning(tables["pricing"]):
        warnings.warn(warning, stacklevel=2)
    return PricingStudy(
        draws,
        _with_interval(tables["pricing"], "mean"),
        _with_interval(tables["pricing_contrasts"], "percent"),
        _checked(tables["pricing_violations"]),
    )


def _require_draws(markets: Market) -> None:
    if not isinstance(markets, Market) or markets.a.ndim != 2 or len(markets) < 2:
        raise ValueError("markets must be a batch of shape (draws, n), with two draws or more")


def _means(markets: Market, cure: str) -> Means:
    """The population's. No market's own means ever stand in for them."""
    if means := getattr(markets, "means", None):
        # A γ of zero comes from no law, but from `targeted` or from values that were given.
        return means if markets.gamma.all() else means._replace(gamma=markets.gamma.mean())
    if cure:
        warnings.warn(
            "The population's means were estimated from all draws of this batch together. "
            f"To use the true ones, draw it with sample_markets, or pass {cure}.",
            stacklevel=3,
        )
    return Means(*(float(getattr(markets, name).mean()) for name in PARAMETERS))


def _shown(markets: Market, cells: int, progress: bool) -> Iterator[slice]:
    bar = tqdm(total=len(markets), unit=" draws", delay=2, mininterval=0.5, disable=not progress)
    with bar, threadpool_limits(1):  # on matrices this small, more threads only get in the way
        for part in pieces(markets, cells):
            yield part
            bar.update(min(part.stop, len(markets)) - part.start)


def _tidy(values: Floats, axes: Mapping[str, Sequence], columns: Sequence[str]) -> pd.DataFrame:
    """From [draw, each of the axes, column]."""
    cells = pd.MultiIndex.from_product([range(len(values)), *axes.values()], names=["draw", *axes])
    return pd.DataFrame(values.reshape(len(cells), -1), cells, list(columns)).reset_index()


def _with_interval(table: pd.DataFrame, column: str) -> pd.DataFrame:
    return table.assign(low=table[column] - Z95 * table.se, high=table[column] + Z95 * table.se)


def _checked(violations: pd.DataFrame) -> pd.DataFrame:
    if warning := breach_warning(most_broken(violations)):
        warnings.warn(warning, stacklevel=3)
    return violations
