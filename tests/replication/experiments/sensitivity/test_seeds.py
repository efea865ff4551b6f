import pytest
from oracles import ROOT

from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.sensitivity.seeds import SEEDS, findings_with

STORED = read_table(ROOT / "figures/reference/seeds.csv")


def test_the_first_stored_seed_is_the_default_run():
    assert list(STORED.seed.unique()) == list(SEEDS)
    findings = read_table(ROOT / "figures/reference/findings.csv")
    assert verdicts(STORED[STORED.seed == Config().seed]) == verdicts(findings)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS[1:-1])  # test_full_size.py runs the first and the last
def test_each_seed_gives_the_stored_verdicts(seed):
    assert verdicts(findings_with(Config(), seed)) == verdicts(STORED[STORED.seed == seed])


def verdicts(table):
    return list(zip(table.id, table.verdict, strict=True))
