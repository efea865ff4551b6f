"""The report and the docs' blocks, rendered from the reference tables."""

import html
import re
from types import SimpleNamespace

import pandas as pd
import pytest
from oracles import ROOT

from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.declarations import Exhibit
from peer_effects.replication.outputs import exhibits
from peer_effects.replication.pages import report as report_module
from peer_effects.replication.pages.closing import closing_lines, standing
from peer_effects.replication.pages.markdown import MARKDOWN
from peer_effects.replication.pages.story import story
from peer_effects.replication.pages.templates import render
from peer_effects.replication.verdicts.findings import Finding
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.verdicts.table import CLAIMS, findings_table

TABLES = read_tables((ROOT / REFERENCE).glob("*.csv"))
PICTURES = {path.stem: path for path in (ROOT / REFERENCE).glob("*.png")}
METHODS = (ROOT / "docs/methods.md").read_text(encoding="utf-8")
CHECKS = {
    "crosscheck": pd.DataFrame(),
    "reference_check": pd.DataFrame({"rows": [1], "mismatches": [0]}),
}


def block(name, config=None, **tables):
    return render(ROOT, f"{name}.md.j2", **story(TABLES | tables, config or Config()))


def report(config=None, alerts=(), pictures=PICTURES, **tables):
    tables = TABLES | CHECKS | tables
    return report_module.report(ROOT, config or Config(), tables, pictures, METHODS, [], [*alerts])


def words(page):
    page = re.sub(r"<(script|style|math)\b.*?</\1>", " ", page, flags=re.DOTALL)
    page = re.sub(r"</?(a|b|strong|em|span)\b[^>]*>", "", page)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def headline(differing, config=None):
    """With these claims' verdicts set to "differs", and all others to "reproduced"."""
    claims = TABLES["claims"].copy()
    simulated = claims.id.isin([id for claim in CLAIMS for id in claim.ids])
    claims.loc[simulated, ["verdict", "earlier_verdict"]] = "reproduced"
    claims.loc[simulated & claims.id.str.match(differing), "verdict"] = "differs"
    findings = findings_table(claims, TABLES["theorems"])
    return block("headline", config, claims=claims, findings=findings)


@pytest.fixture(scope="module")
def page():
    return report()


@pytest.mark.parametrize(
    ("verdict", "earlier", "expected"),
    [
        ("reproduced", "reproduced", "matches"),
        ("reproduced", "close", "within tolerance"),
        ("reproduced", "differs", "within tolerance"),
        ("close", "close", "differs"),
        ("differs", "reproduced", "differs"),
        ("untested", "untested", "untested"),
    ],
)
def test_two_stored_verdicts_make_one_standing(verdict, earlier, expected):
    assert standing(verdict, earlier) == expected


def test_the_console_and_the_report_give_one_count(page):
    lines = closing_lines(TABLES["findings"], TABLES["theorems"])
    assert lines == [
        "Of the paper's 11 simulation findings, 7 match, 3 agree only within tolerances that we "
        "chose after seeing the results, and 1 differs.",
        "Of its 12 theorems and lemmas, 6 hold as the authors meant them, 4 need a condition, "
        "and 2 have a wrong formula.",
    ]
    assert " ".join(lines) in words(page)
    assert not re.search(r'class="verdict (reproduced|close)|used at first', page)


def test_a_theorem_without_a_proof_is_counted_apart():
    theorems = TABLES["theorems"].copy()
    theorems.loc[theorems.result == "theorem-7", "group"] = "unproved"
    assert "5 hold as the authors meant them" in (text := block("headline", theorems=theorems))
    assert "and 1 is neither proved nor refuted." in text


def test_the_headline_follows_the_results():
    assert "Most of it replicates" in block("headline")
    assert "It replicates" in headline("none")
    assert "What differs" not in headline("none")
    assert "We do not find that targeting only some households" in headline("fig4-subset")
    assert "We do not find that the price from averages is" in headline("fig3-price-3")
    assert "1 more of its numbers differs." in headline("fig4-(gain|performance)")
    everything = headline(".")
    assert "Little of it replicates" in everything
    assert "5 more of its numbers differ." in everything
    assert "overturns" not in everything
    assert not re.search(r"\b(\w+) \1\b", everything, re.IGNORECASE)


def test_the_headline_says_that_the_heuristic_loses_money_only_if_it_does():
    assert "at a cost of 1.25 it loses money" in block("headline")
    sweep = TABLES["sweep_cost"].query("cost >= 2")
    assert "loses money" not in block("headline", sweep_cost=sweep)


def test_priced_out_draws_are_counted_in_the_papers_own_cases():
    assert "At most 0.23 % of the draws" in block("assumptions")


def test_a_verdict_that_another_seed_changes_is_borderline():
    seeds = TABLES["seeds"].copy()
    assert not any("Borderline" in ours for ours in TABLES["findings"].ours)
    seeds.loc[(seeds.id == "fig3-peak") & (seeds.seed < 3), "verdict"] = "close"
    findings = findings_table(TABLES["claims"], TABLES["theorems"], seeds)
    (marked,) = (row for row in findings.itertuples() if "Borderline" in row.ours)
    assert (marked.id, marked.verdict) == ("fig3-peak", "reproduced")
    assert marked.ours.endswith("3 of 10 seeds give “close”.")
    assert '"close" under 3 and "reproduced" under 7' in block("rule", seeds=seeds)


def test_the_long_run_is_shown_only_beside_the_settings_that_it_had():
    assert all(number.long_run for number in story(TABLES, Config(seed=3))["numbers"])
    other = story(TABLES, Config(targeting={"gamma": 0.1}))
    assert not any(number.long_run for number in other["numbers"])


def test_a_range_of_gammas_hides_no_gap():
    sweep = TABLES["sweep"].copy()
    assert "| Fig. 4: least $S_m$, ring | 0.01 to 0.05 |" in block("readings")
    sweep.loc[sweep.gamma == 0.03, "verdict"] = "differs"
    assert "ring | 0.01, 0.02, 0.04, 0.05 |" in block("readings", sweep=sweep)


def test_the_classifier_has_its_features_every_network_and_no_badge(page):
    section = page.partition('id="classifier"')[2].partition("</details>")[0]
    assert "how far above, and its peer term" in words(section)
    least = TABLES["selection"].groupby(["topology", "method"]).share.min()
    for topology in Config().topologies:
        shares = least[topology]
        assert f"{shares.heuristic:.1f} {shares.classifier:.1f}" in words(section)
    assert 'class="verdict' not in section
    assert "finding-classifier" not in page


def test_the_theorem_table_has_twelve_rows_and_the_wrong_formulas_first(page):
    table = page.partition('id="theorems"')[2].partition("</table>")[0]
    rows = re.findall(r'<tr id="finding-([\w-]+)"', table)
    assert (len(rows), rows[:2]) == (12, ["theorem-3", "lemma-1"])
    assert all(f'href="#erratum-{row}"' in table for row in rows)


def test_every_link_leads_to_one_place_in_the_page_or_to_the_paper(page):
    ids = re.findall(r'\bid="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    links = {link for link in re.findall(r'href="([^"]*)"', page) if not link.startswith("data:")}
    assert links - {f"#{id}" for id in ids} == {"https://arxiv.org/abs/1703.00980"}
    assert {"#methods-checking-the-theorems", "#methods-theorem-9"} <= links


def test_the_navigation_lists_every_section(page):
    listed = re.findall(r'href="#(\w+)"', page.partition("<nav>")[2].partition("</nav>")[0])
    assert listed == re.findall(r'<(?:h2|/summary><div) id="(\w+)"', page)
    assert len(listed) > page.count("\n<details><summary>") > 0


def test_the_report_holds_the_proofs_and_the_formulas(page):
    assert words(page).count("∎") == METHODS.count("∎") > 0
    erratum = page.partition('id="erratum-theorem-3"')[2].partition("<strong>Example")[0]
    assert all("<mfrac>" in half for half in erratum.split("<strong>Corrected"))
    assert "docs/methods.md" not in words(page)


def test_the_wording(page):
    text = words(re.sub(r'<details class="data">.*?</details>', "", page, flags=re.DOTALL))
    assert not re.findall(r"\S*[\w%)][.:;][A-Z][a-z]\S*", text)  # a lost space
    assert "shortcut" not in text.lower()
    assert "joint use falls if one of its inequalities is strict" in text
    assert "which the point misses by sampling error" in text


def test_the_visible_text_is_short(page, browse, tmp_path):
    (tmp_path / "report.html").write_text(page, encoding="utf-8")
    shown = browse(tmp_path / "report.html", 1280)
    assert len(shown.locator("body").inner_text().split()) < 2500
    shown.locator("#gamma").press("End")
    assert "even the best choice gains nothing" in shown.locator("#redrawn").inner_text()
    assert "undefined" not in shown.locator("#live").inner_text()


def test_each_scenario_is_described_and_scored_where_it_gains_most():
    rows = TABLES["scenarios"].query("scenario == 'karate'").set_index(["method", "m"])
    m = rows.gain["optimal"].idxmax()
    text = words(MARKDOWN.render(block("scenarios")))
    assert "Degree Bonacich centrality Proved karate: karate club graph; 34 households" in text
    assert f"at m = {m} {rows.share['heuristic', m]:.1f} %" in text
    assert "γ: uniform (low 0, high 0.1)" in text
    assert "even the best choice gains nothing" not in text
    rising = TABLES["scenarios"].assign(gain=TABLES["scenarios"].m)
    assert "33.00 % at m = 33 " in words(MARKDOWN.render(block("scenarios", scenarios=rising)))
    no_gain = TABLES["scenarios"].assign(share=float("nan"))
    assert "even the best choice gains nothing" in block("scenarios", scenarios=no_gain)


def test_a_users_words_stay_text_and_alerts_come_first():
    file, name = "<b>a|b</b> *c* $d$ [e](f) &amp;.csv", "x-_y_"
    config = Config(scenarios={name: {"network": {"file": file}}})
    table = TABLES["scenarios"].replace({"karate": name, "degree": name})
    checks = TABLES["scenario_checks"].head(1).assign(scenario=name)
    page = report(config, [f"Scenario {name}: {file}"], scenario_checks=checks, scenarios=table)
    assert f"{name}: {file}; 34 households" in words(page)
    assert f"First-order rule (ours) {name} Bonacich" in words(page)
    top = words(page.partition("<body>")[2].partition("<header>")[0])
    assert top.endswith(f"changes some of ours: the scenarios. Scenario {name}: {file}")


def test_a_run_without_scenarios_does_not_speak_of_them():
    empty = {name: TABLES[name].head(0) for name in ("scenarios", "scenario_checks")}
    shown = report(Config(scenarios={}), **empty).partition("<header>")[2].partition("<pre>")[0]
    assert "Where it holds" in shown
    assert "scenario" not in words(shown).lower()


def test_an_added_experiment_appears_without_a_change_to_the_templates(monkeypatch, tmp_path):
    (tmp_path / "degrees.rst").write_text("The degree of each network.")
    figure = Exhibit("degrees", "Degrees", "plot_degrees", "topologies", folder=tmp_path)
    monkeypatch.setattr(report_module, "exhibits", lambda config: [*exhibits(config), figure])
    added = [
        SimpleNamespace(__file__=folder / "claims.py", FINDINGS=[Finding(id, "", [])])
        for id, folder in (("hubs", tmp_path), ("unplotted", tmp_path / "other"))
    ]
    modules = [*report_module.of_each("claims"), *added]
    monkeypatch.setattr(report_module, "of_each", lambda _: modules)
    rows = TABLES["findings"].head(2).assign(id=["hubs", "unplotted"])
    findings = pd.concat([TABLES["findings"], rows])
    page = report(pictures=PICTURES | {"degrees": PICTURES["scenarios"]}, findings=findings)
    assert words(page).count("The degree of each network.") == 1
    assert page.count('id="finding-hubs"') == page.count('id="finding-unplotted"') == 1
