"""findings.csv: a row for each sentence that reports a simulation, and each numbered result.

Side remarks are a kind apart. The rows of claims.csv are the evidence beneath.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..tables import Table, distinct, groups, table_of, where
from .numbers import NO_SPAN, evidence, span
from .rule import REPRODUCED, UNTESTED, worst_of

COLUMNS = ["id", "kind", "statement", "paper", "ours", "verdict"]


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
        "Individual prices earn {fig3-profit-} % more, and averages lose {fig3-small-loss} %.",
    ),
    Sentence(
        "fig3-price",
        "The price from averages is a little below the single price from full knowledge.",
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
        "It is {fig3-use-1-over} % above one and {fig3-use-1-under} % below the other.",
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
NUDGES = Sentence(
    "section5-nudges",
    "Targeting makes the heaviest user use less, and the lightest more.",
    "no number",
    ("section5-high", "section5-low"),
    "The heaviest uses {section5-high} % less, and the lightest {section5-low} % more.",
)
# Claims that bear on a statement without deciding its verdict.
ALSO_EVIDENCE = {"theorem-9": ("fig1-bound-met",), "more-treated": ("section5-use-falls",)}


def findings_table(claims: Table, theorems: Table, seeds: Table | None = None) -> Table:
    """With ``seeds``, a verdict that another seed changes is marked as borderline."""
    rows = [*simulation_findings(claims).tolist(), *_of_theorems(theorems)]
    findings = table_of(COLUMNS, [*rows, _finding(NUDGES, "remark", claims)])
    for finding in findings if seeds is not None else ():
        others = where(seeds, id=finding.id).verdict
        if changed := [verdict for verdict in others if verdict != finding.verdict]:
            note = (
                f"{len(changed)} of {len(others)} seeds give “{'” or “'.join(distinct(changed))}”"
            )
            finding["ours"] += f" Borderline: {note}."
    return findings


def simulation_findings(claims: Table) -> Table:
    """Those that these claims bear on."""
    judged = [one for one in SENTENCES if len(evidence(claims, one.claims))]
    return table_of(COLUMNS, [_finding(one, "simulation", claims) for one in judged])


def evidence_for(finding: str, claims: Table, theorems: Table) -> Table:
    starts = {one.id: one.claims for one in [*SENTENCES, NUDGES]}
    ids = {row.id for row in theorems if (row.result or row.id) == finding}
    ids |= set(evidence(claims, (starts | ALSO_EVIDENCE).get(finding, ())).id)
    return claims[[one in ids for one in claims.id]]


def _finding(sentence: Sentence, kind: str, claims: Table) -> tuple[str, ...]:
    rows = evidence(claims, sentence.claims)
    verdict = worst_of(rows.verdict)
    ours = re.sub(r"\{(.*?)\}", lambda start: span(evidence(claims, start[1])), sentence.ours)
    ours = ours.replace(f"{NO_SPAN} %", "no clear value")
    if verdict == UNTESTED:
        ours = sentence.if_untested
    elif not ours:
        ours = "We find the same." if verdict == REPRODUCED else "We do not find this."
    notes = distinct(note for note in rows.note if note)
    return sentence.id, kind, sentence.statement, sentence.paper, " ".join([ours, *notes]), verdict


def _of_theorems(theorems: Table) -> Iterator[tuple[str, ...]]:
    """The numbered results, each judged by the first of its parts to fail. Then the remarks."""
    results = groups(theorems, "result")
    remarks = results.pop(None, [])
    for name, parts in results.items():
        deciding = next((part for part in parts if part.verdict != "holds"), parts[0])
        yield name, "theorem", parts[0].gist, *_judgement(deciding)
    for remark in remarks:
        yield remark.id, "remark", remark.gist, *_judgement(remark)


def _judgement(theorem: Table) -> tuple[str, str, str]:
    """What the paper says, what we find, and the verdict: an erratum's is its grade."""
    if theorem.verdict == "corrected":
        return "true as stated", f"{theorem.change} {theorem.effect}", theorem.grade
    true_in = theorem.markets - theorem.failures
    found = f"It is true in {true_in:,} of {theorem.markets:,} random markets."
    return "true as stated", found, theorem.verdict
