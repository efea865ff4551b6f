import json

import nbformat
import pandas as pd
import pytest
from oracles import ROOT
from project import QUICK

NOTEBOOKS = sorted(path.name for path in ROOT.glob("notebooks/*.ipynb"))


@pytest.mark.parametrize("width", [1200, 360])
def test_the_report_in_a_browser(built, browse, width):
    page = browse(built / "results/report.html", width)
    assert "not the paper's" in page.locator("body > :first-child").inner_text()
    assert page.locator("h2").first.inner_text() == "Summary"
    assert page.locator("figure img").count() == len(list((built / "figures").glob("*.png")))
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 1000)")
    assert page.evaluate(
        "[...document.links].every(a => !a.hash || document.querySelector(a.hash))"
    )
    for claim in pd.read_csv(built / "results/claims.csv").itertuples():
        assert page.locator(f"#{claim.id} .verdict").inner_text() == claim.verdict
    fraction = page.locator("mfrac").first.bounding_box()
    assert fraction["height"] > 24  # typeset on two levels
    text = page.locator("body").inner_text()
    assert not any(leftover in text for leftover in ("$", "\\", "{{", " nan"))
    page.locator("summary").first.click()
    assert page.locator("details[open] th").first.inner_text() == "correct"
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebooks_are_stored_bare_and_executed_whole(built, name):
    stored, executed = (
        [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
        for path in (ROOT / "notebooks" / name, built / "results/notebooks" / name)
    )
    assert not any(cell["outputs"] or cell["execution_count"] for cell in stored)
    assert all(cell["execution_count"] for cell in executed)
    nbformat.validate(json.loads((built / "results/notebooks" / name).read_bytes()))
    assert "Traceback" not in json.dumps(executed)
    for cell in executed:
        if "interactive(" in "".join(cell["source"]):
            assert "image/png" in json.dumps(cell["outputs"])  # the sliders have drawn


def test_the_smallest_settings_build_everything(fresh):
    changes = (
        "iterations=2",
        "households={n: 2}",
        "topologies=[one_way_ring]",
        "crosscheck={problems: 0}",
    )
    changes += "uncertainty={n: 2, clique_size: 2}", "pricing={gammas: [0]}", "sweep={gammas: [0]}"
    output = fresh.run(*QUICK, "--config", *changes, "targeting={gamma: 0, price: caption}")
    assert "untested" in output
    assert "Warning" not in output
