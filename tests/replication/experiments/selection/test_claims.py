from oracles import ROOT

from peer_effects.replication.config.shared import Verdicts
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.verdicts.table import claims_table, findings_table

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))


def classifier_finding(tables):
    claims = claims_table(tables, 10_000, Verdicts())
    return findings_table(claims, tables["theorems"]).set_index("id").loc["classifier"]


def test_the_classifier_is_judged_by_its_least_share_where_it_helps_most():
    selection = TABLES["selection"]
    least = selection[selection.topology == "ring"].groupby("method").share.min()
    finding = classifier_finding(TABLES)
    assert (finding.kind, finding.verdict) == ("remark", "reproduced")
    assert f"by {least.classifier - least.heuristic:.1f} points" in finding.ours
    worse = selection.share.where(selection.method != "classifier", 50)
    assert (
        classifier_finding(TABLES | {"selection": selection.assign(share=worse)}).verdict
        == "differs"
    )
