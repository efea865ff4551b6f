"""findings.csv: a row for each sentence that reports a simulation, and each numbered result.

Side remarks are a kind apart. The rows of claims.csv are the evidence beneath.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from .numbers import NO_SPAN, evidence, span
from .rule import DIFFERS, REPRODUCED, UNTESTED, worst_of

COLUMNS = ["id", "kind", "statement", "paper", "ours", "verdict", "earlier_verdict", "evidence"]


class Sentence(NamedTuple):
    id: str
    statement: str
    paper: str
    claims: tuple[str, ...]  # the starts of their ids
    ours: str  # each {start} becomes the range of those claims' values
    if_untested: str = "These settings give nothing to judge it by."


SENTENCES = [
    Sentence(
        "fig1-trend",
        "The more of the network the seller guesses right, the smaller its error, "
        "and the higher the profit that it is sure of.",
        "no number",
        ("fig1-norm-falls", "fig1-bound-rises"),
        "",
    ),
    Sentence(
        "fig3-profit",
        "Individual prices earn the most, and a single price loses little by resting on averages.",
        "no number",
        ("fig3-profit-", "fig3-small-loss"),
        "Individual prices earn {fig3-profit-} % more, and averages earn {fig3-small-loss} % less.",
    ),
    Sentence(
        "fig3-price",
        "The price from averages is a little below the mean single price from full knowledge.",
        "by under 1 %",
        ("fig3-price-",),
        "It is {fig3-price-gap} % lower.",
    ),
    Sentence(
        "fig3-use",
        "That lower price leads to higher average use.",
        "no number",
        ("fig3-use-3",),
        "Use is {fig3-use-3} % higher.",
    ),
    Sentence(
        "fig3-use-between",
        "Average use under individual prices lies between that of the two single prices.",
        "no number",
        ("fig3-use-1",),
        "It is {fig3-use-1-over} % above the lower and {fig3-use-1-under} % below the higher.",
    ),
    Sentence(
        "fig3-peak",
        "Individual prices cut the heaviest household's use.",
        "by about 30 %",
        ("fig3-peak-",),
        "The cut is {fig3-peak-} %.",
    ),
    Sentence(
        "fig3-networks",
        "The star and the ring give results like those of the fully connected network.",
        "not shown",
        ("fig3-star", "fig3-ring"),
        "",
    ),
    Sentence(
        "fig4-gain-and-peak",
        "Targeting the best two to four households raises profit and cuts the heaviest use.",
        "by about 1 % and 4 %",
        ("fig4-gain-", "fig4-peak-"),
        "Profit rises by {fig4-gain-} %, and the heaviest use falls by {fig4-peak-} %.",
    ),
    Sentence(
        "fig4-shortcut",
        "The shortcut's share of the possible gain falls as more households are targeted.",
        "to about 90, 82 and 75 % on the fully connected network, star and ring",
        ("fig4-performance-",),
        "It falls to {fig4-performance-complete} % if all are neighbours, "
        "{fig4-performance-star} % on the star and {fig4-performance-ring} % on the ring.",
        "There is no share to take: with most households targeted, nothing is gained.",
    ),
    Sentence(
        "fig4-best-choice",
        "However many are targeted, the shortcut often picks the very best households.",
        "in over 22 % of draws",
        ("fig4-same-choice",),
        "At worst it does so in {fig4-same-choice} %.",
    ),
    Sentence(
        "fig4-subset",
        "Targeting only some households earns more than targeting all.",
        "in the abstract, with no number",
        ("fig4-subset",),
        "It earns {fig4-subset} % more.",
    ),
]
REMARKS = [  # judged by simulation too, but not among the paper's reports of its figures
    Sentence(
        "section5-nudges",
        "Targeting makes the heaviest user use less and the lightest more, which raises profit, "
        "and targeting too few forgoes some of that.",
        "no number",
        ("section5-high", "section5-low", "section5-profit", "section5-too-few"),
        "We test only the means of each draw's highest and lowest use: a targeted household is "
        "drawn upwards only if it uses under half of its neighbours' average. With some but not "
        "all targeted, the highest use falls by {section5-high} %, the lowest rises by "
        "{section5-low} %, and profit rises by {section5-profit} %. "
        "Targeting just one forgoes {section5-too-few} %.",
    ),
    Sentence(
        "classifier",
        "A classifier on three features could improve the shortcut.",
        "not tried",
        ("section5-classifier",),
        "On the network where it helps most, it adds {section5-classifier} points to the "
        "shortcut's worst share. Its algorithm and label are our reading.",
    ),
]
# Claims that bear on a statement without deciding its verdict.
ALSO_EVIDENCE = {"theorem-9": ("fig1-bound-met",), "more-treated": ("section5-use-falls",)}
TENDENCY = {  # by the verdict on section5-use-falls
    REPRODUCED: "Our simulation reproduces the tendency: use falls as the shortcut targets more.",
    DIFFERS: "At these settings, our simulation does not reproduce the tendency.",
    UNTESTED: "These settings cannot test the tendency.",
}


def findings_table(
    claims: pd.DataFrame, theorems: pd.DataFrame, seeds: pd.DataFrame | None = None
) -> pd.DataFrame:
    """With ``seeds``, a verdict that another seed changes is marked as borderline."""
    remarks = [_finding(one, "remark", claims) for one in REMARKS]
    others = pd.DataFrame([*_of_theorems(theorems), *remarks], columns=COLUMNS)
    findings = pd.concat([simulation_findings(claims), others], ignore_index=True)
    tendency = worst_of(evidence(claims, ALSO_EVIDENCE["more-treated"]).verdict)
    findings.loc[findings.id == "more-treated", "ours"] += f" {TENDENCY[tendency]}"
    if seeds is not None:
        findings["ours"] += [
            _borderline_note(verdict, seeds.verdict[seeds.id == name])
            for name, verdict in zip(findings.id, findings.verdict, strict=True)
        ]
    return findings


def simulation_findings(claims: pd.DataFrame) -> pd.DataFrame:
    """Those that these claims bear on."""
    judged = [one for one in SENTENCES if len(evidence(claims, one.claims))]
    return pd.DataFrame([_finding(one, "simulation", claims) for one in judged], columns=COLUMNS)


def evidence_for(finding: str, claims: pd.DataFrame, theorems: pd.DataFrame) -> pd.DataFrame:
    starts = {one.id: one.claims for one in [*SENTENCES, *REMARKS]}
    ids = set(theorems.id[theorems.result.fillna(theorems.id) == finding])
    ids |= set(evidence(claims, (starts | ALSO_EVIDENCE).get(finding, ())).id)
    return claims[claims.id.isin(ids)]


def _borderline_note(verdict: str, by_seed: pd.Series) -> str:
    changed = by_seed[by_seed != verdict]
    if changed.empty:
        return ""
    verdicts = "” or “".join(changed.unique())
    return f" Borderline: {len(changed)} of {len(by_seed)} seeds give “{verdicts}”."


def _finding(sentence: Sentence, kind: str, claims: pd.DataFrame) -> tuple[str, ...]:
    rows = evidence(claims, sentence.claims)
    verdict = worst_of(rows.verdict)
    ours = re.sub(r"\{(.*?)\}", lambda start: span(evidence(claims, start[1])), sentence.ours)
    ours = ours.replace(f"{NO_SPAN} %", "an undefined value")
    if verdict == UNTESTED:
        ours = sentence.if_untested
    elif not ours:
        ours = "We find the same." if verdict == REPRODUCED else "We do not find this."
    ours = " ".join([ours, *rows.note.dropna().unique()])
    verdicts = verdict, worst_of(rows.earlier_verdict)
    return sentence.id, kind, sentence.statement, sentence.paper, ours, *verdicts, "simulation"


def _of_theorems(theorems: pd.DataFrame) -> Iterator[tuple[str, ...]]:
    """The numbered results, each judged by the first of its parts to fail. Then the remarks."""
    for name, parts in theorems.groupby("result", sort=False):
        failed = parts[parts.verdict != "holds"]
        deciding = parts.iloc[0] if failed.empty else failed.iloc[0]
        yield str(name), "theorem", parts.gist.iloc[0], *_judgement(deciding)
    for _, remark in theorems[theorems.result.isna()].iterrows():
        yield remark.id, "remark", remark.gist, *_judgement(remark)


def _judgement(theorem: pd.Series) -> tuple[str, ...]:
    """The columns from ``paper`` on. An erratum's verdict is its grade, under either rule."""
    if theorem.verdict == "corrected":
        ours, verdict = f"{theorem.change} {theorem.effect}", theorem.grade
    elif theorem.verdict == "holds":
        ours = theorem.note if pd.notna(theorem.note) else "Nothing needs to change."
        verdict = theorem.verdict
    else:
        true_in = theorem.markets - theorem.failures
        ours = f"It is true in {true_in:,} of {theorem.markets:,} random markets."
        verdict = theorem.verdict
    return "true as stated", ours, verdict, verdict, theorem.evidence
