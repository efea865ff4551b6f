"""Theorem 8, and what the paper draws from it: that use tends to fall as more are treated."""

from functools import partial

import numpy as np
from numpy.random import Generator

from ....model.arguments import Floats, Mask
from ....model.effects import pair_slack
from ....model.equilibrium import equilibrium
from ....model.market import Market, vary
from ....model.networks import dense
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem
from .exact import ExactMarket
from .markets import BATCH, any_market, directed, each, market_on, price_below_a, size, sometimes

LIMIT_15A = (
    r"\frac{(a_1 - p) [4 (b_2 + \gamma) - \gamma w_{12} w_{21}]}"
    r"{4 (b_2 + \gamma) z_1 + 2 w_{12} (a_2 - p + \gamma z_2)}"
)
LIMIT_15B = (
    r"\frac{(a_2 - p) [4 (b_1 + \gamma) - \gamma w_{12} w_{21}]}"
    r"{4 (b_1 + \gamma) z_2 + 2 w_{21} (a_1 - p + \gamma z_1)}"
)


def _treating(market: Market, treated: Mask | bool, p: Floats) -> Situation:
    return Situation(vary(market, gamma=market.gamma * treated), p)


def _change(before: Situation, after: Situation) -> Floats:
    return plain.consumption(*after) - plain.consumption(*before)


def _with_some_ties(rng: Generator, market: Market, p: Floats) -> Market:
    """In some markets, the first two households use exactly half of their neighbours' average."""
    W, x = dense(market.W), (market.a - p) / (2 * market.b)
    x[:, :2] = np.linalg.solve(2 * np.eye(2) - W[:, :2, :2], W[:, :2, 2:] @ x[:, 2:, None])[..., 0]
    return vary(market, a=np.where(sometimes(rng, BATCH, 1), p + 2 * market.b * x, market.a))


def _theorem_8(rng: Generator, corrected: bool) -> Batch:
    market = market_on(rng, directed(rng, size(rng)), ("gamma",))
    p, W, in_pair = price_below_a(rng, market), dense(market.W), np.arange(market.n) < 2
    market = _with_some_ties(rng, market, p)
    situations = [_treating(market, False, p), _treating(market, in_pair, p)]
    change = _change(*situations)

    def slack_of(one: Market, price: Floats) -> tuple[Floats | float, Floats | float]:
        return pair_slack(one, price, 0, 1) if np.all(one.a > price) else (-1.0, -1.0)

    slack, has_peers = each(slack_of, market, p), market.gamma[:, 0] > 0
    applies = (W[:, 0, 1] + W[:, 1, 0] > 0) & (slack.min(axis=-1) >= -ROUNDING)
    falls = change @ in_pair < -ROUNDING
    if not corrected:  # the authors plainly mean γ > 0
        return Batch(situations, falls, applies & has_peers)
    should_fall = has_peers & (slack.max(axis=-1) > ROUNDING)
    return Batch(situations, (change.max(axis=-1) <= ROUNDING) & (falls == should_fall), applies)


def _theorem_8_example() -> Example:
    W, p = (1 - np.eye(3)) / 2, 5
    before, after = (ExactMarket([7, 7, 11], 1, 2, [gamma, gamma, 0], W) for gamma in (0, 0.5))
    uses = [
        Quantity(
            f"The pair's joint use, {state}",
            market.consumption(p)[:2].sum(),
            equilibrium(market.library, p)[:2].sum(),
        )
        for state, market in (("untreated", before), ("treated", after))
    ]
    # The two are alike, so (15b) has the same sides as (15a).
    b, gamma, margin, w = after.b[0], after.gamma[0], after.a[0] - p, after.W[0, 1]
    third = w * before.consumption(p)[2]
    denominator = 4 * (b + gamma) * third + 2 * w * (margin + gamma * third)
    slack = margin * (4 * (b + gamma) - gamma * w**2) - b * denominator
    return Example(
        "Three fully connected households have $a = (7, 7, 11)$ and $b = 1$, and pay $p = 5$. "
        r"The first two are treated, with $\gamma = 0.5$. They meet (15) with equality.",
        [before.at(p), after.at(p)],
        [
            Quantity("The room to spare in (15)", slack, pair_slack(after.library, p, 0, 1)[0]),
            *uses,
        ],
        slack >= 0 and uses[1].exact >= uses[0].exact,
    )


def _larger_sets(rng: Generator) -> Batch:
    """A random set is treated, from those who use at least half of their neighbours' average."""
    market = any_market(rng)
    p = price_below_a(rng, market)
    market = _with_some_ties(rng, market, p)
    x = (market.a - p) / (2 * market.b)
    excess = 2 * x - plain.neighbours_use(market, x)
    treated = (excess >= -ROUNDING) & (rng.random(x.shape) < 0.8)
    situations = [_treating(market, False, p), _treating(market, treated, p)]
    change = _change(*situations)
    should_fall = (treated & (market.gamma > 0) & (excess > ROUNDING)).any(axis=-1)
    falls = change.sum(axis=-1) < -ROUNDING
    return Batch(situations, (change.max(axis=-1) <= ROUNDING) & (falls == should_fall))


def _one_more(rng: Generator) -> Batch:
    """Household 0 joins a random set of treated households."""
    market = any_market(rng)
    p, is_new = price_below_a(rng, market), np.arange(market.n) == 0
    treated = rng.random(market.a.shape) < 0.5
    before, after = _treating(market, treated & ~is_new, p), _treating(market, treated | is_new, p)
    x, has_peers = plain.consumption(*before), market.gamma[:, 0] > 0
    falls = _change(before, after).sum(axis=-1) < -ROUNDING
    uses_over_half = (2 * x > plain.neighbours_use(market, x))[:, 0]
    return Batch([before, after], falls == (has_peers & uses_over_half))


def _one_more_example() -> Example:
    W, p = (1 - np.eye(3)) / 2, 5
    gammas = {"nobody": 0, "the heavy two": [0, 0.05, 0.05], "all three": 0.05}
    markets = {who: ExactMarket([5.5, 9, 9], 1, 2, gamma, W) for who, gamma in gammas.items()}
    totals = [
        Quantity(
            f"Total use with {who} treated",
            market.consumption(p).sum(),
            equilibrium(market.library, p).sum(),
        )
        for who, market in markets.items()
    ]
    return Example(
        "Three fully connected households have $a = (5.5, 9, 9)$ and $b = 1$, and pay $p = 5$, "
        r"so that untreated they use 0.25, 2 and 2. A treated household has $\gamma = 0.05$. "
        "The light one is too different from its neighbours: once they are treated, treating it "
        "as well raises total use.",
        [market.at(p) for market in markets.values()],
        totals,
        totals[2].exact > totals[1].exact,
    )


THEOREMS = [
    Theorem(
        id="theorem-8",
        result="theorem-8",
        title="Theorem 8: two targeted households",
        proof="Theorem 8",
        gist="Treating two linked, similar households lowers their joint use.",
        statement="If the two inequalities (15) hold, targeting just the linked households 1 and 2 "
        "lowers their joint use.",
        trial=partial(_theorem_8, corrected=False),
        erratum=Erratum(
            grade="misprint",
            change="One of its two inequalities must be strict, or nothing changes.",
            correction="Under (15), neither household uses more. Their joint use falls if "
            r"$\gamma > 0$ and at least one of the two inequalities is strict.",
            printed_formula=(
                rf"b_1 \leq {LIMIT_15A}",
                rf"b_2 \leq {LIMIT_15B}",
                r"z_i = \sum_{j \geq 3} w_{ij} x_j",
            ),
            corrected_formula=(r"\text{The same, with } < \text{ in at least one}",),
            trials=[partial(_theorem_8, corrected=True)],
            example=_theorem_8_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="larger-sets",
        title="Remark after Theorem 8: larger sets",
        proof="Treating more households",
        gist="Conditions like those for a pair exist for any number of treated households.",
        statement="Bounds like (15) exist for more than two treated households.",
        note="The paper gives none. We show that nobody's use rises if each treated household was "
        "using at least half of its neighbours' average.",
        trial=_larger_sets,
    ),
    Theorem(
        id="more-treated",
        title="Remark after Theorem 8",
        proof="Treating more households",
        gist="Total use tends to fall as more households are treated, unless they differ greatly.",
        statement="Treated households use less in all, provided that they are not too different "
        "from one another or from their neighbours. So total use tends to fall as more are "
        "treated, which Section V relies on.",
        note="We make “too different” exact: treating one more household lowers total use just "
        "when it has γ > 0 and was using more than half of its neighbours' average.",
        measured=consequences.of_treating_one_more,
        trial=_one_more,
        excluded_case=_one_more_example,
    ),
]
