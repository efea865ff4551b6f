"""One scenario from the config to its tables, without Snakemake."""

from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oracles import brute_force, linear_profit
from scipy import stats

import peer_effects as pe
from peer_effects.files import InputError
from peer_effects.replication.config.loading import load_config, settings_under
from peer_effects.replication.config.settings import restricted
from peer_effects.replication.config.workload import require_feasible
from peer_effects.replication.experiments.scenarios import plot, settings
from peer_effects.replication.experiments.scenarios.simulate import simulate
from peer_effects.studies.plots import PRICING, TARGETING

A, B = stats.uniform(8, 4), stats.uniform(0.75, 0.5)
RULES = """
def first(market, price, m):
    return range(m)
def raises(market, price, m):
    return market.missing
def too_few(market, price, m):
    return [0]
def by_lot(market, price, m):
    return __import__("numpy").random.choice(market.n, m, replace=False)
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """As the job does, with only the settings that the rule declares."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)  # so that the path is restored
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    Path("rules.py").write_text(RULES)

    def run(scenario, main="", name="mine", files=("rules.py",)):
        text = (
            f"iterations: 20\npricing: {{gammas: [0.1]}}\n{main}\nscenarios: {{{name}: {scenario}}}"
        )
        Path("config.yaml").write_text(text)
        config = load_config(Path("config.yaml"))
        require_feasible(config, [])
        keys = [f"scenarios.{name}", *settings.inherited(config.scenarios[name])]
        return simulate(restricted(settings_under(config, keys)), name, list(map(Path, files)))

    return run


def test_a_file_with_a_lone_household_against_plain_code(run):
    Path("w.csv").write_text("source,target\n0,1\n1,2\n2,3\n4,4")
    tables = run("{network: {file: w.csv}, rules: {first: rules.py:first}, targeting: {m: 2}}")
    W = pe.normalise(np.pad(nx.to_numpy_array(nx.path_graph(4)), (0, 1)))
    profits = [
        [linear_profit(one, 7.5, []), brute_force(one, 7.5, 2), linear_profit(one, 7.5, [0, 1])]
        for one in pe.sample_markets(20, W, A, B)
    ]
    nobody, *others = np.mean(profits, axis=0)
    gain = tables["targeting"].query("m == 2").set_index("method").gain[["optimal", "first"]]
    assert gain.tolist() == pytest.approx(100 * (np.array(others) / nobody - 1))
    checks = tables["checks"].iloc[0]
    assert (checks.n, checks.without_neighbours, checks.proved_percent) == (5, 1, 100)
    assert not checks.warning


@pytest.mark.parametrize(
    ("scenario", "main", "graph", "laws"),
    [
        (
            "{network: {generator: grid_2d_graph, m: 3, n: 4, periodic: no}}",
            "",
            nx.grid_2d_graph(3, 4),
            {},
        ),
        ("", "", nx.complete_graph(10), {}),
        ("{Network: {Generator: Karate_Club_Graph}}", "", nx.karate_club_graph(), {}),
        (
            "{network: {generator: gnp_random_graph, n: 9, p: 0.5, directed: true}}",
            "seed: 4",
            nx.gnp_random_graph(9, 0.5, seed=4, directed=True),
            {"seed": 4},
        ),
        (
            "{network: ring, households: {n: 25, cost: 1.5, correlation: 0.4,"
            " a: {distribution: lognorm, s: 0.5, loc: 8.5, scale: 1.5}},"
            " targeting: {gamma: {distribution: uniform, low: 0, high: 0.1}}}",
            "",
            nx.cycle_graph(25),
            {"a": stats.lognorm(0.5, 8.5, 1.5), "gamma": stats.uniform(0, 0.1)}
            | {"c": 1.5, "correlation": 0.4},
        ),
        (
            "{households: {a: {low: 9}, b: 1}, targeting: {gamma: 0}}",
            "households: {n: 4, a: {distribution: triangular}}",
            nx.complete_graph(4),
            {"a": stats.triang(0.5, 9, 3), "b": 1, "gamma": 0},
        ),
    ],
)
def test_a_scenario_is_the_study_that_its_keys_describe(run, scenario, main, graph, laws):
    tables = run(scenario, main)
    W = pe.normalise(nx.to_numpy_array(graph, weight=None))
    markets = pe.sample_markets(20, W, **{"a": A, "b": B} | laws)
    studies = {
        "targeting": pe.simulate_targeting(markets),
        "pricing": pe.simulate_pricing(markets, 0.1),
    }
    for kind, study in studies.items():
        ours = tables[kind].drop(columns="scenario")
        pd.testing.assert_frame_equal(ours, study.summary[list(ours)])


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ("{network: {file: lost.csv}}", "there is no file lost.csv"),
        ("{network: {file: rules.py}}", "rules.py"),
        ("{network: {file: w.csv, wieght: x}}", "network: wieght is an unknown key"),
        ("{network: grid}", "network: should be one of complete"),
        (
            "{network: {generator: karate_club}}",
            "no graph generator.*did you mean karate_club_graph",
        ),
        ("{network: {generator: pagerank}}", "pagerank is no graph generator"),
        ("{network: {generator: cycle_graph}}", "cycle_graph failed.*It takes n"),
        ("{network: {generator: cycle_graph, n: 1}}", "at least two households"),
        ("{network: {generator: cycle_graph, n: 5}, households: {n: 6}}", "network has 5"),
        ("{households: {a: {distribution: lognormal, s: 1}}}", "did you mean lognorm"),
        ("{households: {a: {distribution: poisson, mu: 9}}}", "no continuous distribution"),
        ("{households: {a: {distribution: lognorm}}}", "lognorm takes s, loc and scale"),
        ("{households: {a: {distribution: cauchy}}}", "no finite mean"),
        ("{households: {a: {low: 13}}}", "low is at most high"),
        ("{households: {a: {low: '8,5'}}}", "households.a.low: .*decimal point"),
        ("{households: {b: {distribution: norm, loc: 1, scale: 0.1}}}", "b must be positive"),
        ("{households: {b: {low: 0}}}", "b must be positive"),
        ("{households: {correlation: 2}}", "correlation"),
        ("{targeting: {gamma: {distribution: norm, loc: 0.1}}}", "below 0"),
        ("{targeting: {gamma: {high: 0.1}}}", "uniform takes low and high"),
        ("{targeting: {m: [2, 11]}}", "11 is more than the 10 households"),
        ("{iteration: 5}", "iteration is an unknown key. The keys here are"),
        ("{network: {generator: path_graph, n: ten}}", "n cannot be the text"),
        ("{files: lost.txt}", "there is no file lost.txt"),
        ("ring", "should be a section"),
        ("{rules: {x: lost.py:f}}", "there is no file lost.py"),
        ("{rules: {x: rules.py:lost}}", "rules.py has no function lost"),
        ("{rules: {x: rules.py:raises}}", r"x raised AttributeError.*\(rules.py, line 5\)"),
        ("{rules: {x: rules.py:too_few}}", "x chose 1 different households, not 2"),
        ("{rules: {x: nonsense}}", "should be FILE.py:FUNCTION"),
        ("{rules: {'=x': degree}}", "should be a name"),
    ],
)
def test_a_wrong_scenario_is_named_with_the_cause(run, scenario, message):
    with pytest.raises(InputError, match=f"scenarios.mine.*{message}"):
        run(scenario)


@pytest.mark.parametrize("name", ["../up", "two words", "a/b", "a.b", "-x", "'{x}'"])
def test_a_name_that_is_unfit_for_a_path(run, name):
    with pytest.raises(InputError, match="scenarios.*should be a name"):
        run("{}", name=name)


def test_the_users_scenarios_replace_the_defaults(tmp_path):
    for text, names in {
        "seed: 1": [*settings.DEFAULTS],
        "scenarios: {}": [],
        "scenarios:": [],
    }.items():
        (tmp_path / "config.yaml").write_text(text)
        assert list(load_config(tmp_path / "config.yaml").scenarios) == names
    (tmp_path / "config.yaml").write_text("scenarios: {one: {}}")
    assert list(load_config(tmp_path / "config.yaml", {"scenarios": {"Two": {}}}).scenarios) == [
        "Two"
    ]


def test_breaches_and_doubts_are_said_in_the_checks_and_on_the_figures(run):
    Path("w.csv").write_text("source,target,metres\n0,1,5\n1,2,70")
    tables = run("{network: {file: w.csv}, targeting: {price: 9}, households: {cost: 9}}")
    assert "give network.weight" in tables["checks"].warning.item()
    assert "break Assumption 1" in tables["checks"].warning.item()
    many = {k: pd.concat(tables[k].assign(scenario=name) for name in "abcde") for k in tables}
    side_by_side = plot.plot_scenarios(many["targeting"], many["checks"])
    assert sum(axes.get_visible() for axes in side_by_side.axes) == 10
    assert "break Assumption 1" in side_by_side.axes[0].get_xlabel()
    for kind, name in (TARGETING, "targeting"), (PRICING, "pricing"):
        figure = plot.plot_scenario(kind, tables[name], tables["checks"])
        assert any("break Assumption 1" in text.get_text() for text in figure.texts)


def test_a_random_rule_repeats(run):
    first, again = (run("{rules: {lot: rules.py:by_lot}}")["targeting"] for _ in range(2))
    assert first.equals(again)


def test_two_helpers_of_one_name_are_refused(run):
    for folder in map(Path, "ab"):
        folder.mkdir()
        (folder / "rules.py").write_text(RULES)
    files = "a/rules.py", "b/rules.py", "a/helpers.py", "b/helpers.py"
    scenario = "{rules: {a: a/rules.py:first, b: b/rules.py:first}}"
    assert len(run(scenario, files=files[:3]))
    with pytest.raises(InputError, match="two folders have a helpers.py"):
        run(scenario, files=files)
