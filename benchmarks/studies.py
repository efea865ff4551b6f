"""pe.simulate_targeting on the karate club at every m, against Gurobi. One core, processor time."""

import time
from collections.abc import Callable

import networkx as nx
import numpy as np
from measure import report, require_gurobi, use_one_core
from scipy import stats

import peer_effects as pe

DRAWS, SAMPLED, PRICE, ROUNDS = 1000, 5, 7.5, 3  # Gurobi gets the first few of the draws
W = pe.normalise(nx.to_numpy_array(nx.karate_club_graph()) > 0)
MARKETS = pe.sample_markets(DRAWS, W, a=stats.uniform(8, 4), b=stats.uniform(0.75, 0.5))
SIZES = range(MARKETS.n + 1)


def study() -> np.ndarray:
    """With the scoring of four rules, and the tables."""
    rules = {"degree": "degree", "bonacich": "bonacich"}
    found = pe.simulate_targeting(MARKETS, PRICE, rules=rules, progress=False)
    if (found.summary.proved < 100).any():
        raise SystemExit("an optimum was not proved")
    return found.draws.query("method == 'optimal'").profit.to_numpy().reshape(DRAWS, -1)


def one_at_a_time(solve: Callable[[pe.Market, int], float]) -> np.ndarray:
    return np.array([[solve(MARKETS[draw], m) for m in SIZES] for draw in range(SAMPLED)])


def main() -> None:
    methods = {
        "study": study,
        "target": lambda: one_at_a_time(lambda market, m: pe.target(market, PRICE, m).profit),
        "gurobi": lambda: one_at_a_time(
            lambda market, m: pe.solve_miqcp(market, PRICE, m, "gurobi").profit
        ),
    }
    optima, seconds = study()[:SAMPLED], dict.fromkeys(methods, np.inf)  # for each problem
    for _ in range(ROUNDS):  # they take turns, so that all meet the same load
        for name, method in methods.items():
            start = time.process_time()
            profits = method()
            seconds[name] = min(seconds[name], (time.process_time() - start) / profits.size)
            if abs(profits[:SAMPLED] - optima).max() > 1e-3:
                raise SystemExit(f"{name} finds other optima")
    print(", ".join(f"{name} {1e6 * each:,.0f} µs" for name, each in seconds.items()))
    print(f"a loop over pe.target: {seconds['gurobi'] / seconds['target']:.0f}x")
    ratio = seconds["gurobi"] / seconds["study"]
    report(
        "the study against Gurobi with its model building", f"{ratio:.0f}x", "200x", ratio >= 200
    )


if __name__ == "__main__":
    require_gurobi()
    use_one_core()
    main()
