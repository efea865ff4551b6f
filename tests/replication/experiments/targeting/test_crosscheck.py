import numpy as np
import pytest
from simulated import configured

import peer_effects as pe
from peer_effects.replication.experiments.targeting import crosscheck
from peer_effects.targeting.miqcp import SOLVERS, Solution


def test_the_crosscheck_catches_a_wrong_subset(monkeypatch):
    config = configured({"crosscheck.problems": 4})
    assert crosscheck.crosscheck(config).agree.all()
    scip = SOLVERS["scip"]
    monkeypatch.setitem(SOLVERS, "scip", lambda *args: Solution(np.array([0]), scip(*args).profit))
    assert not crosscheck.crosscheck(config).agree.all()


@pytest.mark.parametrize(("error", "agrees"), [(2.4e-4, True), (1e-2, False)])
def test_crosscheck_allows_for_the_solvers_tolerance(monkeypatch, error, agrees):
    """SCIP can pick the best subset and yet overstate its profit by 2.4e-4."""

    def overstating(market, p, m):
        best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, p)
        return Solution(np.flatnonzero(best.selected[m]), best.profit[m] + error)

    monkeypatch.setitem(SOLVERS, "scip", overstating)
    assert set(crosscheck.crosscheck(configured({"crosscheck.problems": 9})).agree) == {agrees}
