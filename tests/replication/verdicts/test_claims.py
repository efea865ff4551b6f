import numpy as np
import pytest
from oracles import ROOT

from peer_effects.replication.experiments.targeting.claims import (
    CLAIMS,
    FIG4,
    FIG4_NUMBERS,
    judge_all,
)
from peer_effects.replication.verdicts.findings import (
    evidence_for,
    findings_table,
    simulation_findings,
)
from peer_effects.replication.verdicts.rule import Cell, Claim, about, above, below, judge, trend
from peer_effects.replication.config.schema import Config, Verdicts
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.experiments.sensitivity import readings
from peer_effects.replication.experiments import targeting
from peer_effects.studies.tally import total
from peer_effects.replication.pages.closing import closing_lines
from peer_effects.replication.pages.story import story, verdict_counts
from peer_effects.replication.pages.templates import render
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.sampling import draw_block, market_of

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))


def judged(printed, values, se=0.0, draws=10_000, **tolerances):
    cells = [Cell(value, se, f"at step {k}") for k, value in enumerate(values)]
    claim = Claim("id", "title", "statement", printed, lambda _: cells)
    return judge(claim, {}, draws, Verdicts(**tolerances))


@pytest.mark.parametrize(
    ("printed", "value", "se", "verdict", "earlier"),
    [
        (about(1), 0.51, 0.003, "differs", "reproduced"),
        (about(1), 0.45, 0.003, "differs", "differs"),
        (about(30), 27.3, 0.05, "reproduced", "close"),
        (about(75), 74.6, 0, "reproduced", "reproduced"),
        (about(75), 71.8, 1, "reproduced", "reproduced"),  # 74.5 − 1.96 √2
        (about(75), 71.7, 1, "reproduced", "close"),
        (about(75), 67.4, 0, "close", "differs"),
        (about(75), 56.2, 20, "differs", "reproduced"),  # being unsure earns nothing
        (above(22, ""), 21.9, 0.4, "reproduced", "reproduced"),
        (above(22, ""), 20.0, 0.4, "differs", "close"),
        (above(0, ""), 0.0, 0, "differs", "differs"),
        (above(0, ""), 1e-15, 0, "differs", "differs"),
        (below(1, ""), 0.7, 0.01, "reproduced", "reproduced"),
        (below(1, ""), 1.2, 0.01, "differs", "differs"),
    ],
)
def test_the_rule_and_the_earlier_one(printed, value, se, verdict, earlier):
    row = judged(printed, [value], se)
    assert (row["verdict"], row["earlier_verdict"]) == (verdict, earlier)


def test_an_estimate_on_the_wrong_side_is_said_to_be_within_noise():
    assert "within noise" in judged(above(22, ""), [21.9, 50], 0.4)["note"]
    assert judged(above(22, ""), [22.1, 50], 0.4)["note"] is None


def test_a_match_that_rests_on_the_tolerance_says_so():
    assert "rely on our tolerance" in judged(about(75), [70], 1)["note"]
    assert judged(about(75), [73], 1)["note"] is None
    assert judged(about(75), [60], 1)["note"] is None  # no match at all


@pytest.mark.parametrize(
    ("printed", "usual", "reached", "not_reached"),
    [
        (about(75), 72, [74.6, 80], [74.4, 60]),
        (about(30), 33, [30.4, 20], [30.6]),
        (above(22, ""), 23, [22.1], [21.9]),
    ],
)
def test_when_a_run_reaches_the_papers_number(printed, usual, reached, not_reached):
    assert all(printed.is_reached(value, usual) for value in reached)
    assert not any(printed.is_reached(value, usual) for value in not_reached)


@pytest.mark.parametrize(
    ("steps", "se", "verdict", "named"),
    [
        ([1, 1, 1], 0, "reproduced", None),
        ([-0.9, 50, 50], 0, "reproduced", "at step 0, by 0.9 % of the range."),
        ([50, -1.1, 51.1], 0, "differs", "at step 1, by 1.1 % of the range."),
        ([50, -1.1, 51.1], 0.5, "reproduced", "by 1.1 % of the range, within noise."),
        ([-1, -1, 1], 5, "differs", "at step 1"),  # each step is noise, but the end is wrong
        ([0, 0], 0, "differs", None),
    ],
)
def test_a_trend(steps, se, verdict, named):
    row = judged(trend("falls"), steps, se)
    assert row["verdict"] == verdict
    assert named in row["note"] if named else row["note"] is None


def test_the_tolerances_are_settings():
    assert judged(about(1), [0.51], reproduced=0.5, close=0.5)["verdict"] == "reproduced"
    assert judged(about(1), [0.51], close=0.5)["verdict"] == "close"
    assert judged(trend(""), [-0.9, 50, 50], trend=0)["verdict"] == "differs"


def test_more_draws_do_not_shrink_the_papers_own_error():
    row = judged(about(75), [70], se=0.1, draws=1_000_000)
    assert row["high"] - 70 == pytest.approx(1.96 * np.hypot(0.1, 1), rel=1e-4)


def test_the_least_favourable_cell_decides():
    row = judged(about(30), [30, 26, 20, 31])
    assert (row["verdict"], row["value"], row["agreeing"], row["cells"]) == ("differs", 20, 2, 4)


def test_a_claim_about_a_topology_that_was_not_run_is_untested():
    tables = {
        name: table[table.topology != "star"] if "topology" in table else table
        for name, table in TABLES.items()
    }
    untested = judge_all(CLAIMS, tables, 10_000, Verdicts()).query("verdict == 'untested'")
    assert set(untested.id) == {"fig3-star-alike", "fig4-performance-star"}


def test_verdicts_follow_gamma():
    config = Config(targeting={"gamma": 0.3})
    tally = total(targeting.simulate(config, draw_block(config, k)) for k in range(4))
    claims = judge_all(FIG4, targeting.tables(tally, config.topologies, 0.3), 2000, Verdicts())
    peaks = claims[claims.id.str.startswith("fig4-peak")]
    assert set(peaks.verdict) == {"differs"}
    assert peaks.value.min() > 9
    shortcut = simulation_findings(claims).set_index("id").loc["fig4-shortcut"]
    assert shortcut.verdict == "untested"  # targeting nine of ten loses money


def test_findings_count_as_the_paper_does():
    findings, claims, theorems = TABLES["findings"], TABLES["claims"], TABLES["theorems"]
    results = [*(f"theorem-{k}" for k in range(1, 11)), "lemma-1", "lemma-2"]
    assert sorted(findings.id[findings.kind == "theorem"]) == sorted(results)
    assert verdict_counts(findings, "simulation").total() == 11
    assert len(findings) <= 36
    assert findings.evidence.notna().all()
    used = [claim for name in findings.id for claim in evidence_for(name, claims, theorems).id]
    assert sorted(used) == sorted(claims.id)  # each claim is evidence for just one finding


def test_the_remarks_on_targeting_follow_the_results():
    def ours(tables):
        claims = judge_all(CLAIMS, tables, 10_000, Verdicts())
        return findings_table(claims, tables["theorems"]).set_index("id").ours

    found, contrasts = ours(TABLES), TABLES["targeting_contrasts"]
    assert "everybody changes profit by −0.03 to −0.02 %" in found["section5-nudges"]
    assert "reproduces the tendency" in found["more-treated"]
    found = ours(TABLES | {"targeting_contrasts": contrasts.assign(percent=-contrasts.percent)})
    assert "everybody changes profit by +0.02 to +0.03 %" in found["section5-nudges"]
    assert "does not reproduce the tendency" in found["more-treated"]


def test_priced_out_draws_are_counted_in_the_papers_own_cases():
    text = render(ROOT, "assumptions.md.j2", **story(TABLES, Config()))
    assert "At most 0.23 % of the draws" in text


def test_a_verdict_that_another_seed_changes_is_borderline():
    seeds = TABLES["seeds"].copy()
    assert not any("Borderline" in ours for ours in TABLES["findings"].ours)
    seeds.loc[(seeds.id == "fig3-peak") & (seeds.seed < 3), "verdict"] = "close"
    findings = findings_table(TABLES["claims"], TABLES["theorems"], seeds)
    (marked,) = (row for row in findings.itertuples() if "Borderline" in row.ours)
    assert (marked.id, marked.verdict) == ("fig3-peak", "reproduced")
    assert marked.ours.endswith("3 of 10 seeds give “close”.")
    text = render(ROOT, "rule.md.j2", **story(TABLES | {"seeds": seeds}, Config()))
    assert '"close" under 3 and "reproduced" under 7' in text


def test_the_headline_follows_the_results():
    def headline(claims):
        tables = TABLES | {"claims": claims, "findings": findings_table(claims, TABLES["theorems"])}
        return render(ROOT, "headline.md.j2", **story(tables, Config()))

    claims = TABLES["claims"].copy()
    is_simulated = claims.index < len(CLAIMS)
    assert "Most of it replicates" in headline(claims)
    assert "10 of its 11 simulation findings, or 7 of 11 under" in headline(claims)
    claims.loc[claims.id.str.startswith("fig3-peak"), "earlier_verdict"] = "reproduced"
    assert "or 8 of 11 under" in headline(claims)
    claims.loc[is_simulated, "verdict"] = "reproduced"
    assert "It replicates" in headline(claims)
    assert "does not replicate" not in headline(claims)
    claims.loc[claims.id == "fig4-subset-beats-all", "verdict"] = "differs"
    assert "We do not find that targeting only some households earns more" in headline(claims)
    claims.loc[is_simulated, "verdict"] = "differs"
    assert "Little of it replicates" in headline(claims)


def test_a_theorem_without_a_proof_is_counted_apart():
    findings = TABLES["findings"].copy()
    findings.loc[findings.id == "theorem-7", "verdict"] = "not refuted in 300 trials"
    assert closing_lines(findings) == [
        "Of the paper's 11 simulation findings, 10 are reproduced and 1 differs. "
        "By the rule that we used at first, 7 are reproduced.",
        "Of its 12 theorems and lemmas, 1 holds as stated, 5 lack a condition, 1 is an "
        "approximation, 2 have a misprint, 2 have a wrong formula "
        "and 1 is not refuted in 300 trials.",
    ]
    text = render(ROOT, "headline.md.j2", **story(TABLES | {"findings": findings}, Config()))
    assert "1 is neither proved nor refuted" in text


def test_the_long_run_is_shown_only_beside_the_settings_that_it_had():
    assert all(number.long_run for number in story(TABLES, Config(seed=3))["numbers"])
    other = story(TABLES, Config(targeting={"gamma": 0.1}))
    assert not any(number.long_run for number in other["numbers"])


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("sweep", "gamma == 0.05"),
        ("readings", "reading == 'As we read it'"),
        ("convergence", "draws == 10_000"),
    ],
)
def test_each_study_passes_through_the_main_result(table, rows):
    for claim in FIG4_NUMBERS:
        main = TABLES["claims"].set_index("id").loc[claim.id]
        study = TABLES[table].query(rows).set_index("id").loc[claim.id]
        assert (study.value, study.low) == pytest.approx((main.value, main.low), rel=1e-7)


def test_restated_readings_against_a_direct_computation():
    config = Config(topologies=["ring"], iterations=2000)
    blocks, homes = [draw_block(config, k) for k in range(4)], config.households
    table = readings.readings_table(config, total(readings.simulate(config, b) for b in blocks))
    value = table.set_index(["reading", "id"]).value
    draws = {name: np.concatenate([block[name] for block in blocks]) for name in "ab"}
    solved = targeting.solve(market_of(homes, "ring", 0.05, draws), homes, "text", "exhaustive")
    best, guess, nobody, _ = solved.outcomes["profit"]
    assert value["The gain as a mean of ratios", "fig4-gain-3"] == pytest.approx(
        100 * np.mean(best[3] / nobody - 1)
    )
    assert value["Gains measured from the exact expected profit", "fig4-gain-3"] == pytest.approx(
        100 * (best[3].mean() / 55.33536 - 1), abs=1e-4
    )
    profit = targeting.Choices(best, guess, nobody, best[-1])
    restated = readings.READINGS[-1].restate(profit, homes)
    ratios = (guess - nobody)[1:-1] / (best - nobody)[1:-1]
    np.testing.assert_allclose(restated.heuristic[1:-1] / restated.optimal[1:-1], ratios)


def classifier_finding(tables):
    claims = judge_all(CLAIMS, tables, 10_000, Verdicts())
    return findings_table(claims, tables["theorems"]).set_index("id").loc["classifier"]


def test_the_classifier_is_judged_by_its_least_share_where_it_helps_most():
    selection = TABLES["selection"]
    least = selection[selection.topology == "ring"].groupby("method").share.min()
    finding = classifier_finding(TABLES)
    assert (finding.kind, finding.verdict) == ("remark", "reproduced")
    assert f"adds {least.classifier - least.heuristic:.1f} points" in finding.ours
    worse = selection.share.where(selection.method != "classifier", 50)
    assert (
        classifier_finding(TABLES | {"selection": selection.assign(share=worse)}).verdict
        == "differs"
    )
