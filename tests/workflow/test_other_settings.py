"""What a run says when a researcher leaves the paper's settings."""

import pandas as pd
import pytest
from project import QUICK

from peer_effects.replication.outputs import compared

PRICED_OUT = "Warning: Fig. 4: Up to "


def test_draws_that_break_assumption_1_are_announced_even_for_the_figures_alone(project):
    asked = "figures", *QUICK, "--config", "targeting={price: 9}"
    assert PRICED_OUT in project.run(*asked)
    again = project.run(*asked)
    assert "Nothing to be done" in again
    assert PRICED_OUT in again


@pytest.mark.slow
def test_each_table_whose_own_settings_are_the_defaults_is_compared(project):
    """Fig. 1 gets its default settings back, and Fig. 4 a price that most draws cannot pay."""
    project.edit(QUICK[1], "uncertainty: { n: 12, clique_size: 5 }", "targeting: { price: 9 }")
    project.edit("figures/reference/uncertainty_extra.csv", "\n1,", "\n99,")
    output = project.run("results/report.html", *QUICK)
    assert PRICED_OUT in output
    check = pd.read_csv(project / "results/reference_check.csv").set_index("table")
    assert check.mismatches.to_dict() == {"uncertainty.csv": 0, "uncertainty_extra.csv": 1}
    assert len(compared()) > len(check)
    assert "break Assumption 1" in (project / "results/report.html").read_text(encoding="utf-8")
