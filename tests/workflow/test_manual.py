import html
import re
import textwrap

import networkx as nx
import pandas as pd
import pytest
from oracles import ROOT
from project import QUICK


def test_the_rule_graph_is_current(fresh):
    dot, svg = fresh.run("--rulegraph"), html.unescape((ROOT / "docs/rulegraph.svg").read_text())

    def edges(text, names):
        return {(names[a], names[b]) for a, b in re.findall(r"(\d+) ?-> ?(\d+)", text)}

    drawn = dict(re.findall(r"<title>(\d+)</title>.*?>(\w+)</text>", svg, re.DOTALL))
    graph = nx.DiGraph(list(edges(dot, dict(re.findall(r'(\d+)\[label = "(\w+)"', dot)))))
    assert edges(svg, drawn) == set(nx.transitive_reduction(graph).edges) != set()


def recipe(title):
    """The files that a section of the developers' manual shows, by name."""
    page = (ROOT / "docs/development.md").read_text(encoding="utf-8")
    section = page.partition(f"\n## {title}\n")[2].partition("\n## ")[0]
    found = re.findall(r"`(\S+)`:\n\n *```python\n(.*?) *```", section, re.DOTALL)
    return {name: textwrap.dedent(code) for name, code in found}


def test_the_recipe_for_a_new_experiment(project):
    for name, code in recipe("Adding an experiment").items():
        (project / name).parent.mkdir(exist_ok=True)
        (project / name).write_text(code)
    listed = "src/peer_effects/replication/experiments/__init__.py"
    project.edit(listed, '"cost",\n', '"cost",\n    "degrees",\n')
    pending = project.pending()
    assert {"tabulate_degrees", "write_report"} <= pending
    assert not [rule for rule in pending if rule.startswith(("simulate", "sweep", "sample"))]
    project.run("results/degrees.csv")
    assert list(pd.read_csv(project / "results/degrees.csv").degree) == [9, 1.8, 2]
    project.run("results/degrees.csv", "--config", "degrees={least_weight: 0.2}")
    assert list(pd.read_csv(project / "results/degrees.csv").degree) == [0, 0.9, 2]


@pytest.mark.slow
def test_one_edit_adds_a_topology_and_one_a_selection_rule(fresh):
    edits = recipe("Adding a topology or a selection rule")
    for (name, line), table in zip(edits.items(), ["BUILT_IN = {\n", "RULES = {\n"], strict=True):
        before, after = (fresh / name).read_text(encoding="utf-8").split(table)
        (fresh / name).write_text(before + table + after.replace("\n}", f"\n    {line}}}", 1))
    # Text in a PDF is hard to search, so the figures are drawn a second time, as SVG.
    as_svg = 'for path in [*paths, f"{paths[0].name}.svg"]:\n        path = Path(path)'
    fresh.edit("src/peer_effects/replication/style.py", "for path in paths:", as_svg)
    targets = "plot_topologies", "plot_pricing", "plot_targeting", "plot_selection"
    fresh.run(*targets, *QUICK, "--config", "topologies=[line, ring]")
    drawn = [path.read_text(encoding="utf-8") for path in fresh.folder.glob("*.svg")]
    assert len(drawn) == len(targets)
    assert all("<!-- Line" in svg or ") Line -->" in svg for svg in drawn)
    assert sum("<!-- Highest a -->" in svg for svg in drawn) == 1
    selection = pd.read_csv(fresh / "results/selection.csv")
    assert selection.query("topology == 'line' and method == 'highest_a'").share.count() >= 5
