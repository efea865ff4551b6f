"""The one count of findings and theorems, with which a run ends and the report begins."""

from collections import Counter
from collections.abc import Mapping

import pandas as pd

from ..verdicts.rule import REPRODUCED, UNTESTED

TOLERANCES = "tolerances that we chose after seeing the results"
# What to say of one, and of several.
STANDINGS = {
    "matches": ("matches", "match"),
    "within tolerance": (f"agrees only within {TOLERANCES}", f"agree only within {TOLERANCES}"),
    "differs": ("differs", "differ"),
    UNTESTED: ("cannot be tested", "cannot be tested"),
}
GROUPS = {
    "holds as meant": ("holds as the authors meant it", "hold as the authors meant them"),
    "needs a condition": ("needs a condition", "need a condition"),
    "wrong formula": ("has a wrong formula", "have a wrong formula"),
    "unproved": ("is neither proved nor refuted", "are neither proved nor refuted"),
    "refuted": ("is refuted", "are refuted"),
}


def standing(verdict: str, earlier_verdict: str) -> str:
    """The two stored verdicts, with our tolerances and without them, as one of `STANDINGS`."""
    if verdict == REPRODUCED:
        return "matches" if earlier_verdict == REPRODUCED else "within tolerance"
    return UNTESTED if verdict == UNTESTED else "differs"


def standings(findings: pd.DataFrame) -> Counter[str]:
    simulated = findings[findings.kind == "simulation"]
    return Counter(map(standing, simulated.verdict, simulated.earlier_verdict))


def numbered_results(theorems: pd.DataFrame) -> pd.DataFrame:
    """The first row of each theorem and lemma, with those that cost a reader most on top."""
    results = theorems.dropna(subset="result").drop_duplicates("result")
    cost = results.group.map(list(GROUPS).index)
    return results.loc[cost.sort_values(ascending=False, kind="stable").index]


def closing_lines(findings: pd.DataFrame, theorems: pd.DataFrame) -> list[str]:
    simulated, proved = standings(findings), Counter(numbered_results(theorems).group)
    return [
        f"Of the paper's {simulated.total()} simulation findings, {_words(simulated, STANDINGS)}.",
        f"Of its {proved.total()} theorems and lemmas, {_words(proved, GROUPS)}.",
    ]


def _words(counts: Counter[str], phrases: Mapping[str, tuple[str, str]]) -> str:
    *others, last = (
        f"{counts[name]} {one if counts[name] == 1 else several}"
        for name, (one, several) in phrases.items()
        if counts[name]
    )
    return f"{', '.join(others)}, and {last}" if others else last
