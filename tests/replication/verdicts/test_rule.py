import numpy as np
import pytest

from peer_effects.replication.config.shared import Verdicts
from peer_effects.replication.verdicts.rule import (
    Cell,
    Claim,
    about,
    above,
    below,
    judge,
    trend,
)


def judged(printed, values, se=0.0, draws=10_000, **tolerances):
    cells = [Cell(value, se, f"at step {k}") for k, value in enumerate(values)]
    claim = Claim("id", "title", "statement", printed, lambda _: cells)
    return judge(claim, "id", {}, draws, Verdicts(**tolerances))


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
