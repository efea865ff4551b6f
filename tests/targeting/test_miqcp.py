import signal
import subprocess
import sys
import time
from importlib.util import find_spec

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import brute_force, linear_profit, markets, random_market

import peer_effects as pe

needs_gurobi = pytest.mark.skipif(not find_spec("gurobipy"), reason="gurobipy is an extra")
pytestmark = pytest.mark.parametrize("solver", ["scip", pytest.param("gurobi", marks=needs_gurobi)])
# Identical homes with a strong peer effect, which leave a general solver a vast number of ties.
HARD = "pe.Market(12, 1, 2, 0.9, pe.complete(90)), 7.5, 45"


def assert_is_solved(market, price, m, solver):
    solution = pe.solve_miqcp(market, price, m, solver, time_limit=20)
    best, nobody = brute_force(market, price, m), linear_profit(market, price, [])
    effect = max(abs(linear_profit(market, price, [i]) - nobody) for i in range(market.n))
    assert len(solution.selected) == m
    for profit in solution.profit, linear_profit(market, price, solution.selected):
        assert profit == pytest.approx(best, rel=1e-12, abs=1e-4 * effect)


@pytest.mark.parametrize("m", range(7))
def test_against_brute_force(solver, m):
    assert_is_solved(random_market(m, 6), 7.5, m, solver)


@settings(max_examples=30)
@given(markets(), st.integers(-6, 8), st.integers(-6, 4), st.sampled_from([0, 1e-6, 1, 8]))
def test_in_any_units(solver, market, log_use, log_price, strength):
    price = 10.0**log_price
    b, c, gamma = (price / 10.0**log_use * term for term in (market.b, market.c, market.gamma))
    converted = pe.Market(market.a * price, b, c, gamma * strength, market.W)
    assert_is_solved(converted, 7.5 * price, market.n // 2, solver)


def test_eight_homes_in_watt_hours_a_year(solver):
    use, price = np.random.default_rng(0).uniform(2e6, 6e6, 8), 1.5e-4
    b = price / (0.4 * use)
    market = pe.Market(price + 2 * b * use, b, price / 8e6, 0.02 * b, pe.ring(8))
    assert_is_solved(market, price, 3, solver)


def test_a_best_plan_at_the_end_of_a_range(solver):
    """A leaf of a star moves as far as it can whenever the hub is left out."""
    rng = np.random.default_rng(0)
    market = pe.Market(rng.uniform(8, 12, 95), rng.uniform(0.75, 1.25, 95), 2, 0.05, pe.star(95))
    best = pe.target(market, 7.5, 28).profit
    assert pe.solve_miqcp(market, 7.5, 28, solver).profit == pytest.approx(best, abs=1e-5)


def test_the_time_limit(solver):
    with pytest.raises(pe.SolverError, match="no proof within the time limit of 0.05 s"):
        pe.solve_miqcp(*eval(HARD), solver, time_limit=0.05)
    with pytest.raises(ValueError, match="time_limit must not be negative"):
        pe.solve_miqcp(random_market(0, 3), 7.5, 1, solver, time_limit=-1)


def test_ctrl_c_is_a_keyboard_interrupt(solver):
    program = f"""
import signal, peer_effects as pe
signal.signal(signal.SIGINT, signal.default_int_handler)
pe.solve_miqcp(pe.Market(10, 1, 2, 0.1, pe.ring(3)), 7.5, 1, {solver!r})
print(flush=True)
pe.solve_miqcp({HARD}, {solver!r}, time_limit=20)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as process:
        process.stdout.readline()
        time.sleep(0.5)  # for the model to be built
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].endswith("KeyboardInterrupt\n")
