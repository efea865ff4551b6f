import re

import pandas as pd
import pytest
from oracles import ROOT

import peer_effects as pe

COLUMNS = ["scenario", "m", "method", "gain", "gain_se", "share", "share_se", "same_choice"]


def test_the_run_has_the_scenarios(built):
    table = pe.Results(built.folder).table("scenarios")
    assert list(table) == COLUMNS
    assert set(table.method) == {"optimal", "heuristic", "first_order", "degree"}
    assert (built / "figures/scenarios.pdf").exists()


@pytest.mark.slow
def test_the_manuals_scenario_runs_and_each_edit_reruns_just_that_one(fresh):
    page = (ROOT / "docs/scenarios.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"`(\S+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        (fresh / name).write_text(text)
    fresh.edit("config.yaml", "  street:", "  007: { iterations: 20, network: ring }\n  street:")
    fresh.edit("my_rules.py", "import numpy as np", "from my_helpers import np")
    (fresh / "my_helpers.py").write_text("import numpy as np\n")
    fresh.run("scenarios", "figures/scenarios/street/fig4_targeting.png")
    results = pe.Results(fresh.folder)
    assert results.table("scenario_checks").scenario.tolist() == ["007", "street"]
    assert "heaviest" in set(results.table("scenarios").method)

    for file, old, new in [
        ("links.csv", "ed,flo", "ed,ann"),
        ("my_rules.py", "-use", "use"),
        ("my_helpers.py", "np", "np  # edited"),
        ("config.yaml", "iterations: 500", "iterations: 30"),
    ]:
        before = (fresh / "results/scenarios/007/targeting.csv").stat().st_mtime_ns
        fresh.edit(file, old, new)
        with pytest.raises(pe.StaleResult):
            results.table("scenarios")
        assert len(results.table("scenarios/007/targeting"))
        output = fresh.run("summarise_scenarios")
        assert "simulate_scenario (street)" in output
        assert (fresh / "results/scenarios/007/targeting.csv").stat().st_mtime_ns == before
        assert len(results.table("scenarios"))
    with pytest.raises(pe.StaleResult):
        results.figure("scenarios/street/fig4_targeting")

    fresh.edit("my_rules.py", "[:m]", "[:m] + nothing")
    output = fresh.run("scenarios", fails=True)
    assert "scenarios.street: the rule heaviest raised NameError" in output
    assert "Traceback" not in output

    fresh.run("scenarios", "--config", "scenarios={}")
    assert list(pd.read_csv(fresh / "results/scenarios.csv")) == COLUMNS
    assert not (fresh / "figures/scenarios.png").exists()
