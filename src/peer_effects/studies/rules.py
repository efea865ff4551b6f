"""The rules for choosing households that a study knows by name, and how it calls a user's own."""

import reprlib
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Ints, Mask
from ..model.market import Market, dense_if_small, each_of, keeping_priced_out
from ..targeting import centrality, heuristic
from ..targeting.exposure import as_mask
from ..targeting.first_order import first_order_ranking
from ..targeting.greedy import greedy_ranking
from ..targeting.scores import leading_sets

OwnRule = Callable[[Market, float, int], ArrayLike]  # one market, the price and m, to indices
# A batch, its prices and E[x], both [draw, 1], and the values of m, to [draw, m, household].
Chooser = Callable[[Market, Floats, Floats, Ints], Mask]


@dataclass(frozen=True)
class Rule:
    """A rule that ranks the households once, and takes the first m."""

    label: str
    ranking: Callable[[Market, Floats, Floats], Ints]  # from the batch, its prices and E[x]
    is_in_supplement: bool = True  # whether the pipeline's supplement to Fig. 4 scores it

    def __call__(self, markets: Market, p: Floats, expected: Floats, sizes: Ints) -> Mask:
        sets = leading_sets(self.ranking(markets, p, expected), sizes)
        return np.broadcast_to(sets, (len(markets), len(sizes), markets.n))


RULES = {
    "heuristic": Rule("The paper's heuristic", heuristic.ranking),
    "recentred": Rule("Recentred heuristic (ours)", heuristic.recentred_ranking, False),
    "first_order": Rule("First-order rule (ours)", lambda x, p, _: first_order_ranking(x, p)),
    "greedy": Rule("Greedy selection (ours)", lambda x, p, _: greedy_ranking(x, p, x.n)),
    "degree": Rule("Degree", lambda x, *_: centrality.by_degree(x.W), False),
    "bonacich": Rule("Bonacich centrality", lambda x, *_: centrality.by_bonacich(x.W), False),
}
ALWAYS = ("heuristic", "first_order")


def choosers(rules: Mapping[str, OwnRule | str]) -> dict[str, Chooser]:
    """The two rules that every study scores, and then these."""
    found: dict[str, Chooser] = {name: RULES[name] for name in ALWAYS}
    if not isinstance(rules, Mapping) or not all(isinstance(name, str) for name in rules):
        raise ValueError('rules must be a dict by name, such as {"mine": my_rule}')
    for name, rule in rules.items():
        if name in ("optimal", *ALWAYS):
            raise ValueError(
                f"every study has a method called {name}, so give the rule another name"
            )
        if not callable(rule) and rule not in list(RULES):
            known = ", ".join(RULES)
            raise ValueError(f"the rule {name} must be a function or one of {known}, not {rule!r}")
        found[name] = _one_at_a_time(name, rule) if callable(rule) else RULES[rule]
    return found


def _one_at_a_time(name: str, rule: OwnRule) -> Chooser:
    """A rule that was written for one market could mix up the draws of a batch, in silence."""

    def choose(markets: Market, p: Floats, _: Floats, sizes: Ints) -> Mask:
        sets = np.zeros((len(markets), len(sizes), markets.n), bool)
        sets[:, sizes == markets.n] = True
        for draw, market in enumerate(each_of(keeping_priced_out(dense_if_small(markets)))):
            for k in np.flatnonzero((sizes > 0) & (sizes < markets.n)):
                sets[draw, k] = ask(market, p[draw].item(), int(sizes[k]))
        return sets

    def ask(market: Market, price: float, m: int) -> Mask:
        try:
            answer: Any = rule(market, price, m)
            answer = list(answer) if isinstance(answer, Iterator | Set) else answer
        except (Exception, SystemExit) as error:
            problem = f"raised {type(error).__name__} at m = {m} on one market: {error}"
            raise ValueError(f"the rule {name} {problem}") from error
        try:
            chosen = as_mask("it", answer, market.n)
        except ValueError as error:
            raise ValueError(
                f"the rule {name} returned {reprlib.repr(answer)}, but {error}"
            ) from None
        if chosen.ndim > 1:
            raise ValueError(f"the rule {name} gets one market, and must return one list for it")
        if chosen.sum() != m:
            raise ValueError(f"the rule {name} chose {chosen.sum()} different households, not {m}")
        return chosen

    return choose
