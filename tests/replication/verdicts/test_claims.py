from oracles import ROOT

from peer_effects.replication.config.shared import Verdicts
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.verdicts.rule import judge_all
from peer_effects.replication.verdicts.table import CLAIMS, evidence_for, findings_table

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))


def test_a_claim_about_a_topology_that_was_not_run_is_untested():
    tables = {
        name: table[table.topology != "star"] if "topology" in table else table
        for name, table in TABLES.items()
    }
    untested = judge_all(CLAIMS, tables, 10_000, Verdicts()).query("verdict == 'untested'")
    assert set(untested.id) == {"fig3-star-alike", "fig4-performance-star"}


def test_findings_count_as_the_paper_does():
    findings, claims, theorems = TABLES["findings"], TABLES["claims"], TABLES["theorems"]
    results = [*(f"theorem-{k}" for k in range(1, 11)), "lemma-1", "lemma-2"]
    assert sorted(findings.id[findings.kind == "theorem"]) == sorted(results)
    assert (findings.kind == "simulation").sum() == 11
    assert len(findings) <= 36
    assert findings.evidence.notna().all()
    used = [claim for name in findings.id for claim in evidence_for(name, claims, theorems).id]
    assert sorted(used) == sorted(claims.id)  # each claim is evidence for just one finding


def test_a_verdict_that_another_seed_changes_is_borderline():
    seeds = TABLES["seeds"].copy()
    assert not any("Borderline" in ours for ours in TABLES["findings"].ours)
    seeds.loc[(seeds.id == "fig3-peak") & (seeds.seed < 3), "verdict"] = "close"
    findings = findings_table(TABLES["claims"], TABLES["theorems"], seeds)
    (marked,) = (row for row in findings.itertuples() if "Borderline" in row.ours)
    assert (marked.id, marked.verdict) == ("fig3-peak", "reproduced")
    assert marked.ours.endswith("3 of 10 seeds give “close”.")


def test_grep_finds_each_id_in_its_experiments_folder():
    files = ROOT.glob("src/peer_effects/replication/experiments/*/*.py")
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    ids = {*TABLES["claims"].id, *TABLES["findings"].id}
    assert ids >= {id for claim in CLAIMS for id in claim.ids}
    assert [id for id in ids if f'"{id}"' not in source] == []
