from oracles import ROOT

from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.shared import Verdicts
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.experiments.targeting import claims as fig4
from peer_effects.replication.experiments.targeting import simulate as targeting
from peer_effects.replication.sampling import draw_block
from peer_effects.replication.verdicts.findings import findings_of
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.verdicts.rule import judge_all
from peer_effects.replication.verdicts.table import claims_table, findings_table
from peer_effects.studies.tally import total

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))


def test_verdicts_follow_gamma():
    config = Config(targeting={"gamma": 0.3})
    tally = total(targeting.simulate(config, draw_block(config, k)) for k in range(4))
    claims = judge_all(
        fig4.CLAIMS, targeting.tables(tally, config.topologies, 0.3), 2000, Verdicts()
    )
    peaks = claims[claims.id.str.startswith("fig4-peak")]
    assert set(peaks.verdict) == {"differs"}
    assert peaks.value.min() > 9
    shortcut = findings_of(fig4.FINDINGS, claims).set_index("id").loc["fig4-shortcut"]
    assert shortcut.verdict == "untested"  # targeting nine of ten loses money


def test_the_remarks_on_targeting_follow_the_results():
    def ours(tables):
        claims = claims_table(tables, 10_000, Verdicts())
        return findings_table(claims, tables["theorems"]).set_index("id").ours

    found, contrasts = ours(TABLES), TABLES["targeting_contrasts"]
    assert "everybody changes profit by −0.03 to −0.02 %" in found["section5-nudges"]
    assert "reproduces the tendency" in found["more-treated"]
    found = ours(TABLES | {"targeting_contrasts": contrasts.assign(percent=-contrasts.percent)})
    assert "everybody changes profit by +0.02 to +0.03 %" in found["section5-nudges"]
    assert "does not reproduce the tendency" in found["more-treated"]
