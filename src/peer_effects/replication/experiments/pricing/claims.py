"""What the paper says of Fig. 3, and how we measure it."""

from functools import partial

from ...csv_format import Tables
from ...verdicts.findings import Finding
from ...verdicts.rule import POSITIVE, Cell, Claim, about, as_cells, below

CASE_1_2, CASE_1_3 = "discrimination vs single_printed", "discrimination vs expected"
CASE_3_2 = "expected vs single_printed"


def margin(
    tables: Tables, contrast: str, *, metric: str, sign: int = 1, topology: str = "complete"
) -> list[Cell]:
    """The percentage by which one case's mean lies above another's, or below it, at each γ."""
    rows = tables["pricing_contrasts"]
    rows = rows[(rows.contrast == contrast) & (rows.metric == metric) & (rows.topology == topology)]
    return as_cells(sign * rows.percent, rows.se, [f"at γ = {gamma:g}" for gamma in rows.gamma])


def every_ordering(tables: Tables, topology: str) -> list[Cell]:
    return [
        cell._replace(at=f"{cell.at}, for “{claim.title_of(id)}”")
        for claim in (MOST_PROFIT, LOWER_PRICE, MORE_USE, USE_ABOVE, USE_BELOW, PEAK_CUT)
        for id in claim.ids
        for cell in claim.cells_of(id, tables, topology=topology)
    ]


MOST_PROFIT = Claim(
    id="fig3-profit-1",
    title="Fig. 3: case 1 earns most",
    says="Individual prices earn more than a single price",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(margin, metric="profit"),
    parts={
        "fig3-profit-1-over-2": ("against case 2", CASE_1_2),
        "fig3-profit-1-over-3": ("against case 3", CASE_1_3),
    },
)
LOWER_PRICE = Claim(
    id="fig3-price-3-under-2",
    title="Fig. 3: the price is lower in case 3 than in case 2",
    says="At each γ, the price from averages is the lower single price",
    printed=POSITIVE,
    cells=partial(margin, contrast=CASE_3_2, metric="price", sign=-1),
    measured="by how much",
)
MORE_USE = Claim(
    id="fig3-use-3-over-2",
    title="Fig. 3: mean use is higher in case 3 than in case 2",
    says="The price from averages raises mean use",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(margin, contrast=CASE_3_2, metric="mean_consumption"),
)
USE_ABOVE = Claim(
    id="fig3-use-1-over-2",
    title="Fig. 3: mean use is higher in case 1 than in case 2",
    says="Mean use is higher in case 1 than in case 2",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(margin, contrast=CASE_1_2, metric="mean_consumption"),
)
USE_BELOW = Claim(
    id="fig3-use-1-under-3",
    title="Fig. 3: mean use is lower in case 1 than in case 3",
    says="Mean use is lower in case 1 than in case 3",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(margin, contrast=CASE_1_3, metric="mean_consumption", sign=-1),
)
SMALL_LOSS = Claim(
    id="fig3-small-loss",
    title="Fig. 3: case 3 loses little",
    says="Resting on averages lowers a single price's profit",
    amount="by {}",
    printed=below(5, "little"),
    cells=partial(margin, contrast=CASE_3_2, metric="profit", sign=-1),
    measured="whether that is little. The paper names no number, so we take 5 %",
)
PRICE_GAP = Claim(
    id="fig3-price-gap",
    title="Fig. 3: price gap",
    label="Gap between single prices from full knowledge and averages",
    says="The price from averages falls short of the mean single price",
    amount="by {}",
    printed=below(1, "under 1 %"),
    cells=partial(margin, contrast=CASE_3_2, metric="price", sign=-1),
)
PEAK_CUT = Claim(
    id="fig3-peak",
    title="Fig. 3: peak cut",
    label="Cut in the heaviest use from individual prices",
    says="Individual prices cut the heaviest use",
    amount="by {}",
    printed=about(30),
    cells=partial(margin, metric="peak_consumption", sign=-1),
    parts={
        "fig3-peak-2": ("against case 2", CASE_1_2),
        "fig3-peak-3": ("against case 3", CASE_1_3),
    },
)
ALIKE = Claim(
    id="fig3-alike",
    title="Fig. 3: another network is alike",
    says="Another network orders the cases in the same way",
    printed=POSITIVE,
    cells=every_ordering,
    measured="each margin",
    parts={"fig3-star-alike": ("the star", "star"), "fig3-ring-alike": ("the ring", "ring")},
)

CLAIMS = [MOST_PROFIT, LOWER_PRICE, MORE_USE, USE_ABOVE, USE_BELOW]
CLAIMS += [SMALL_LOSS, PRICE_GAP, PEAK_CUT, ALIKE]
FINDINGS = [
    Finding(
        "fig3-profit",
        "Individual prices earn the most, and a single price loses little by resting on averages.",
        [MOST_PROFIT, SMALL_LOSS],
    ),
    Finding(
        "fig3-price",
        "The price from averages is a little below the mean single price from full knowledge.",
        [LOWER_PRICE, PRICE_GAP],
    ),
    Finding("fig3-use", "The price from averages leads to higher average use.", [MORE_USE]),
    Finding(
        "fig3-use-between",
        "Average use under individual prices lies between that of the two single prices.",
        [USE_ABOVE, USE_BELOW],
    ),
    Finding("fig3-peak", "Individual prices cut the heaviest household's use.", [PEAK_CUT]),
    Finding(
        "fig3-networks",
        "The star and the ring give results like those of the fully connected network.",
        [ALIKE],
        paper="not shown",
    ),
]
