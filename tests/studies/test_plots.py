import io
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import stats

import peer_effects as pe

MARKETS = pe.sample_markets(200, pe.ring(6), stats.uniform(8, 4), stats.uniform(0.75, 0.5))


@pytest.fixture(scope="module")
def study():
    plt.switch_backend("agg")
    yield pe.simulate_targeting(MARKETS, rules={"_costs $\\x$": "degree"})
    plt.close("all")


def test_a_narrow_plot_follows_the_callers_style_and_keeps_its_labels_apart(study):
    style = {"figure.figsize": (3.5, 3), "axes.prop_cycle": plt.cycler(color=["red", "blue"])}
    for one in study, pe.simulate_pricing(MARKETS, [0, 0.1]):
        with plt.rc_context(style):
            before = dict(plt.rcParams)
            figure = one.plot()
            figure.savefig(io.BytesIO())
            assert dict(plt.rcParams) == before
        assert figure.axes[0].lines[0].get_color() == (1, 0, 0)  # also once the style has gone
        boxes = [part.get_tightbbox() for part in [*figure.axes, *figure.legends]]
        assert figure.get_figwidth() == 3.5
        assert all(box.x0 >= 0 and box.x1 <= figure.bbox.x1 for box in boxes)
        assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_it_draws_the_summary_into_given_axes(study):
    figure, (left, right) = plt.subplots(1, 2)
    assert study.plot(ax=right, panels="gain") is figure
    assert not left.lines
    rows = study.summary.query("method == 'heuristic'")
    assert np.array_equal(right.lines[1].get_xydata(), rows[["m", "gain"]])
    band = right.collections[1].get_paths()[0].vertices[:, 1]
    assert band.max() == pytest.approx(rows.gain_high.max())
    assert len(right.get_legend().get_texts()) == 4
    with pytest.raises(ValueError, match="one Axes for each of the 2 panels"):
        study.plot(ax=left, panels=["gain", "share"])
    with pytest.raises(ValueError, match="panels must be among"):
        study.plot(panels="profit")


def test_a_plot_says_what_is_missing_or_broken(study):
    with pytest.warns(UserWarning, match="Assumption 1"):
        assert "break Assumption 1" in pe.simulate_targeting(MARKETS, 9).plot().get_suptitle()
    losing = pe.sample_markets(50, pe.ring(6), stats.uniform(8, 4), 1, c=0.5)
    (axes,) = pe.simulate_targeting(losing).plot(panels="share").axes
    assert "no clear gain" in axes.get_title("right")


def test_no_import_changes_the_rcparams():
    program = (
        "import matplotlib as m; before = m.rcParams.copy(); "
        "import peer_effects.replication.style, peer_effects.studies.simulate; "
        "assert all(m.rcParams[k] == before[k] for k in before if k != 'backend')"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
