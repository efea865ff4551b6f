"""pe.target against Gurobi and SCIP at n = 95, and on networks of 10,000. One core each."""

import statistics
from functools import partial
from typing import Any

import numpy as np
from measure import report, require_gurobi, timed, use_one_core

import peer_effects as pe

PRICE, DRAWS = 7.5, {"gurobi": 10, "scip": 2}


def paper_market(W: Any, gamma: float, seed: int) -> Any:
    rng, n = np.random.default_rng(seed), W.shape[0]
    return pe.Market(rng.uniform(8, 12, n), rng.uniform(0.75, 1.25, n), 2, gamma, W)


def against(solver: str) -> None:
    ratios = []
    pe.solve_miqcp(paper_market(pe.ring(5), 0.05, 0), PRICE, 1, solver)  # warm up
    for topology in pe.complete, pe.star, pe.ring:
        times = []
        for seed in range(DRAWS[solver]):
            market = paper_market(topology(95), 0.05, seed)
            ours, plan = timed(partial(pe.target, market, PRICE, 28), 5)
            solution = pe.solve_miqcp(market, PRICE, 28, solver)
            profit = pe.profit(pe.targeted(market, solution.selected), PRICE)
            if not plan.proved_optimal or not -1e-9 < plan.profit - profit < 1e-3:
                raise SystemExit(f"{solver} disagrees on the {topology.__name__}, seed {seed}")
            times.append((ours, solution.seconds))
        ours, theirs = map(statistics.geometric_mean, zip(*times, strict=True))
        ratios.append(theirs / ours)
        print(f"  {topology.__name__}: {1000 * ours:.2f} ms; {solver} {1000 * theirs:,.0f} ms")
    ratio = statistics.geometric_mean(ratios)
    report(f"n = 95 against {solver}'s own solving time", f"{ratio:,.0f}x", "50x", ratio >= 50)


def ten_thousand() -> None:
    points = np.random.default_rng(0).random((10_000, 2))
    networks = {f"{k} nearest": pe.nearest_neighbours(points, k) for k in (10, 100)}
    for name, W in ({"ring": pe.ring(10_000, sparse=True)} | networks).items():
        runs = [
            timed(partial(pe.target, paper_market(W, 0.05, seed), PRICE, 3000))
            for seed in range(20)
        ]
        proved, slowest = sum(plan.proved_optimal for _, plan in runs), max(t for t, _ in runs)
        measured = f"{proved} of 20 proved, the slowest in {1000 * slowest:.0f} ms"
        report(f"n = 10,000, {name}", measured, "proved", proved == 20)


if __name__ == "__main__":
    require_gurobi()
    use_one_core()
    ten_thousand()
    for name in DRAWS:
        against(name)
