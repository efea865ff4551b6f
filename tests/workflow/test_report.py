import json
import re

import nbformat
import numpy as np
import pandas as pd
import pytest
from oracles import ROOT
from project import QUICK

import peer_effects as pe
from peer_effects.replication.pages.closing import standing

NOTEBOOKS = sorted(path.name for path in ROOT.glob("notebooks/*.ipynb"))


@pytest.mark.parametrize(("width", "has_script"), [(1280, True), (390, True), (1280, False)])
def test_the_report_in_a_browser(built, browse, width, has_script):
    page = browse(built / "results/report.html", width, java_script_enabled=has_script)
    assert "not the paper's" in page.locator("body > :first-child").inner_text()
    assert page.locator("#gamma").is_visible() == has_script
    assert page.locator('img[alt^="Figure 4"]').is_visible() != has_script
    findings = pd.read_csv(built / "results/findings.csv")
    groups = pd.read_csv(built / "results/theorems.csv").set_index("id").group
    for one in findings[findings.kind != "remark"].itertuples():
        badge = page.locator(f"#finding-{one.id} .verdict").first
        assert badge.is_visible()
        assert badge.inner_text() == groups.get(one.id, standing(one.verdict, one.earlier_verdict))
    assert not page.locator("mfrac").first.is_visible()

    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.locator("figure img").count() == len(list((built / "figures").glob("*.png")))
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 1000)")
    claims = pd.read_csv(built / "results/claims.csv").query("value == value")
    claims = claims[claims.id != "section5-classifier"]
    badges = "ids => ids.map(id => document.querySelector(`#claim-${id} .verdict`).innerText)"
    expected = list(map(standing, claims.verdict, claims.earlier_verdict))
    assert page.evaluate(badges, list(claims.id)) == expected
    assert page.locator("mfrac").first.bounding_box()["height"] > 24  # typeset on two levels
    text = page.locator("body").inner_text()
    assert not any(leftover in text for leftover in ("$", "\\", "{{", " nan", "NaN", "np."))
    assert page.locator(".data th").first.inner_text() == "correct"
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    cut = """[...document.querySelectorAll('.scroll, td .math')]
        .filter(one => !one.closest('.data') && one.scrollWidth > one.clientWidth + 1)
        .map(one => one.innerText)"""
    assert page.evaluate(cut) == []  # no hidden column, and no half of a fraction


def test_a_link_opens_what_it_points_to(built, browse):
    page = browse(built / "results/report.html", 1280)
    page.locator("#finding-theorem-3").get_by_text("Erratum").click()
    assert page.locator("#errata h4").first.is_visible()
    page.locator("#errata").get_by_text("Proof", exact=True).first.click()
    assert 0 <= page.locator("#methods-theorem-3-and-lemma-1").bounding_box()["y"] < 200
    page.locator("#finding-fig3-use a.verdict").click()
    assert page.locator("#claim-fig3-use-3-over-2").is_visible()
    page.locator("#gamma").press("ArrowLeft")
    page.locator('#summary a[href="#claim-fig4-gain-2"]').click()
    assert page.locator("#claim-fig4-gain-2").is_visible()
    assert "as in this run" in page.locator("#slider output").inner_text()


def test_the_keyboard_moves_gamma_and_redraws_figure_4(built, browse):
    page = browse(built / "results/report.html", 1280)
    page.locator("#live .data summary").click()
    before = page.locator("#live figure").inner_html()
    page.locator("#gamma").press("ArrowLeft")
    assert page.locator("#slider output").inner_text() == "γ = 0.02"
    shown = page.locator(".stop:visible").inner_text().replace("\xa0", " ")
    findings = pd.read_csv(built / "results/sweep_findings.csv").query("gamma == 0.02")
    assert len(findings) == 4
    assert all(ours in shown for ours in findings.ours)

    # The first line is the heuristic's profit on the first network. A panel only scales it.
    rows = (
        "gamma == 0.02 and topology == 'complete' and method == 'heuristic' and metric == 'profit'"
    )
    profit = pd.read_csv(built / "results/sweep_targeting.csv").query(rows)["mean"]
    points = page.locator("#redrawn polyline").first.get_attribute("points").split()
    heights = [float(point.split(",")[1]) for point in points]
    assert np.corrcoef(heights, profit)[0, 1] == pytest.approx(-1, abs=1e-6)

    assert page.locator("#live figcaption").inner_text().startswith("At γ\xa0=\xa00.02.")
    with page.expect_download() as download:
        page.locator("#live .data a").click()
    sweep = pd.read_csv(built / "results/sweep_targeting.csv").query("gamma == 0.02")
    assert pd.read_csv(download.value.path()).equals(sweep.reset_index(drop=True))
    assert set(page.locator("#live .data td:nth-child(2)").all_inner_texts()) == {"0.02"}
    page.locator("#gamma").press("ArrowRight")
    assert page.locator("#live figure").inner_html() == before


@pytest.mark.parametrize("start", [50, -100])
def test_the_live_axis_in_percent_rises_with_profit_even_from_a_loss(built, browse, start):
    page = browse(built / "results/report.html", 1280)
    redraw = """start => draw(data.lines[0].map(line => line.metric !== "profit" ? line :
        {...line, points: line.points.map(([m]) => [m, start + m * Math.abs(start) / 10, 0])}))"""
    page.evaluate("data.expected = []")
    page.evaluate(redraw, start)
    panel = page.locator("#redrawn svg").first
    assert panel.get_attribute("aria-label") == "(a1) Fully connected"
    point = panel.locator("polyline").first.get_attribute("points").split()[2]
    label = panel.get_by_text("20%", exact=True)
    assert float(label.get_attribute("y")) == pytest.approx(float(point.split(",")[1]) + 4)


def test_print_shows_what_is_folded_away(built, browse):
    page = browse(built / "results/report.html", 800)
    page.emulate_media(media="print")
    for part in "#errata h3", "#proofs h4", "#claim-fig4-gain-2":
        assert page.evaluate("part => document.querySelector(part).checkVisibility()", part)
    assert not page.locator("#gamma").is_visible()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebooks_use_only_public_names(name):
    cells = json.loads((ROOT / "notebooks" / name).read_bytes())["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    assert re.findall(r".*peer_effects.*", code) == ["import peer_effects as pe"]
    assert set(re.findall(r"\bpe\.(\w+)", code)) <= set(pe.__all__)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebooks_are_stored_with_outputs_and_executed_whole(built, name):
    stored, executed = (
        [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
        for path in (ROOT / "notebooks" / name, built / "results/notebooks" / name)
    )
    assert all(cell["execution_count"] for cell in stored)
    assert all(cell["execution_count"] for cell in executed)
    nbformat.validate(json.loads((built / "results/notebooks" / name).read_bytes()))
    assert "Traceback" not in json.dumps(executed)


@pytest.mark.slow
def test_the_smallest_settings_build_everything(fresh):
    changes = (
        "iterations=2",
        "households={n: 2}",
        "topologies=[one_way_ring]",
        "crosscheck={problems: 0}",
    )
    changes += "uncertainty={n: 2, clique_size: 2}", "pricing={gammas: [0]}", "sweep={gammas: [0]}"
    output = fresh.run(*QUICK, "--config", *changes, "targeting={gamma: 0, price: caption}")
    assert "cannot be tested" in output
    assert "Warning" not in output
