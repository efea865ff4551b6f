import html
import re
import textwrap

import networkx as nx
import pandas as pd
from oracles import ROOT


def test_the_rule_graph_is_current(fresh):
    dot, svg = fresh.run("--rulegraph"), html.unescape((ROOT / "docs/rulegraph.svg").read_text())

    def edges(text, names):
        return {(names[a], names[b]) for a, b in re.findall(r"(\d+) ?-> ?(\d+)", text)}

    drawn = dict(re.findall(r"<title>(\d+)</title>.*?>(\w+)</text>", svg, re.DOTALL))
    graph = nx.DiGraph(list(edges(dot, dict(re.findall(r'(\d+)\[label = "(\w+)"', dot)))))
    assert edges(svg, drawn) == set(nx.transitive_reduction(graph).edges) != set()


def test_the_example_of_a_new_experiment(fresh):
    page = (ROOT / "docs/development.md").read_text(encoding="utf-8")
    for name, code in re.findall(r"`(\S+)`:\n\n +```python\n(.*?) +```", page, re.DOTALL):
        (fresh / name).write_text(textwrap.dedent(code))
    last = 'include: "workflow/rules/verdict.smk"'
    fresh.edit("Snakefile", last, f'include: "workflow/rules/degrees.smk"\n{last}')
    fresh.run("results/degrees.csv")
    assert list(pd.read_csv(fresh / "results/degrees.csv").degree) == [9, 1.8, 2]
