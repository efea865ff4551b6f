"""best_subsets against Gurobi and SCIP on the problems of Fig. 4, one core each."""

import os
import tempfile
from functools import partial

import numpy as np
from measure import report, require_gurobi, timed, use_one_core

import peer_effects as pe

DRAWS, N, PRICE, GAMMA = 10_000, 10, 7.5, 0.05
SAMPLED = {"gurobi": 25, "scip": 3}  # draws that each solver gets; its time is scaled up


RNG = np.random.default_rng(0)
A, B = RNG.uniform(8, 12, (DRAWS, N)), RNG.uniform(0.75, 1.25, (DRAWS, N))
NETWORKS = [pe.complete(N), pe.star(N), pe.ring(N)]


def solver_seconds(solver: str) -> tuple[float, float]:
    """For all of Fig. 4, scaled up from a sample: with building the models, and without."""
    draws, seconds, solving = SAMPLED[solver], 0.0, 0.0
    optima = [pe.best_subsets(A[:draws], B[:draws], 2, GAMMA, W, PRICE) for W in NETWORKS]
    pe.solve_miqcp(pe.Market(A[0], B[0], 2, GAMMA, NETWORKS[0]), PRICE, 1, solver)  # warm up
    for k, draw, m in np.ndindex(len(NETWORKS), draws, N + 1):
        market = pe.Market(A[draw], B[draw], 2, GAMMA, NETWORKS[k])
        spent, solution = timed(partial(pe.solve_miqcp, market, PRICE, m, solver))
        seconds, solving = seconds + spent, solving + solution.seconds
        profit = pe.profit(pe.targeted(market, solution.selected), PRICE)
        if abs(profit - optima[k].profit[draw, m]) > 1e-4:
            raise SystemExit(f"{solver} disagrees on network {k}, draw {draw}, m = {m}")
    return seconds * DRAWS / draws, solving * DRAWS / draws


def main() -> None:
    require_gurobi()
    compiling, _ = timed(partial(pe.best_subsets, A[:1], B[:1], 2, GAMMA, NETWORKS[0], PRICE))
    print(f"compiling, once for each install: {compiling:.1f} s")
    ours, _ = timed(lambda: [pe.best_subsets(A, B, 2, GAMMA, W, PRICE) for W in NETWORKS], 5)
    print(f"best_subsets, {DRAWS:,} draws x 3 networks x every m: {ours:.3f} s")
    for solver in "gurobi", "scip":
        seconds, solving = solver_seconds(solver)
        solves = len(NETWORKS) * SAMPLED[solver] * (N + 1)
        measured = f"{seconds:,.0f} s from {solves} solves, same optima; {seconds / ours:,.0f}x"
        measured += f", or {solving / ours:,.0f}x without building the models"
        report(solver, measured, "1,000x", seconds / ours >= 1000)


if __name__ == "__main__":
    use_one_core()
    with tempfile.TemporaryDirectory() as os.environ["NUMBA_CACHE_DIR"]:
        main()
