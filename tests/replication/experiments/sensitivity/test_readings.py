import numpy as np
import pytest
from oracles import ROOT

from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.experiments.sensitivity import readings
from peer_effects.replication.experiments.sensitivity.summarise import readings_table
from peer_effects.replication.experiments.targeting import claims as fig4
from peer_effects.replication.sampling import draw_block, market_of
from peer_effects.replication.simulation import choices, solve
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.studies.tally import total

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("sweep", "gamma == 0.05"),
        ("readings", "reading == 'As we read it'"),
        ("convergence", "draws == 10_000"),
    ],
)
def test_each_study_passes_through_the_main_result(table, rows):
    ids = [id for claim in fig4.CLAIMS if claim.label for id in claim.ids]
    assert len(ids) >= 10
    for id in ids:
        main = TABLES["claims"].set_index("id").loc[id]
        study = TABLES[table].query(rows).set_index("id").loc[id]
        assert (study.value, study.low) == pytest.approx((main.value, main.low), rel=1e-7)


def test_restated_readings_against_a_direct_computation():
    config = Config(topologies=["ring"], iterations=2000)
    blocks, homes = [draw_block(config, k) for k in range(4)], config.households
    table = readings_table(config, total(readings.simulate(config, b) for b in blocks))
    value = table.set_index(["reading", "id"]).value
    draws = {name: np.concatenate([block[name] for block in blocks]) for name in "ab"}
    solved = solve(market_of(homes, "ring", 0.05, draws), homes, "text")
    best, guess, nobody, _ = profit = choices(solved)["profit"]
    assert value["The gain as a mean of ratios", "fig4-gain-3"] == pytest.approx(
        100 * np.mean(best[3] / nobody - 1)
    )
    assert value["Gains measured from the exact expected profit", "fig4-gain-3"] == pytest.approx(
        100 * (best[3].mean() / 55.33536 - 1), abs=1e-4
    )
    restated = readings.READINGS[-1].restate(profit, homes)
    ratios = (guess - nobody)[1:-1] / (best - nobody)[1:-1]
    np.testing.assert_allclose(restated.heuristic[1:-1] / restated.optimal[1:-1], ratios)
