"""What the paper says of Fig. 4 and of its heuristic, and how we measure it."""

from functools import partial

from ...verdicts.findings import Finding
from ...verdicts.rule import POSITIVE, Claim, about, above, trend
from . import measures

GAIN = Claim(
    id="fig4-gain",
    title="Fig. 4: profit gain",
    label="Profit gained by targeting 2 to 4 households",
    says="Optimally targeting two to four households raises profit",
    amount="by {}",
    printed=about(1),
    cells=partial(measures.best_over_nobody, metric="profit", sign=1),
    parts={"fig4-gain-2": ("m = 2", 2), "fig4-gain-3": ("m = 3", 3), "fig4-gain-4": ("m = 4", 4)},
)
PEAK_CUT = Claim(
    id="fig4-peak",
    title="Fig. 4: peak cut",
    label="Cut in the heaviest use from that targeting",
    says="Targeting cuts the heaviest household's use",
    amount="by {}",
    printed=about(4),
    cells=partial(measures.best_over_nobody, metric="peak_consumption", sign=-1),
    parts={"fig4-peak-2": ("m = 2", 2), "fig4-peak-3": ("m = 3", 3), "fig4-peak-4": ("m = 4", 4)},
)
LEAST_SHARES = {
    "complete": Claim(
        id="fig4-performance-complete",
        title="Fig. 4: least $S_m$, complete",
        label="The heuristic's least share of the gain, if all are neighbours",
        says="If all are neighbours, the heuristic's share falls",
        amount="to {}",
        printed=about(90),
        cells=partial(measures.least_performance, topology="complete"),
    ),
    "star": Claim(
        id="fig4-performance-star",
        title="Fig. 4: least $S_m$, star",
        label="The heuristic's least share on a star",
        says="On a star, the heuristic's share falls",
        amount="to {}",
        printed=about(82),
        cells=partial(measures.least_performance, topology="star"),
    ),
    "ring": Claim(
        id="fig4-performance-ring",
        title="Fig. 4: least $S_m$, ring",
        label="The heuristic's least share on a ring",
        says="On a ring, the heuristic's share falls",
        amount="to {}",
        printed=about(75),
        cells=partial(measures.least_performance, topology="ring"),
    ),
}
SAME_CHOICE = Claim(
    id="fig4-same-choice",
    title="Fig. 4: same choice",
    label="How often the heuristic's choice is the best",
    says="At worst, the heuristic picks the best households",
    amount="in {} of draws",
    printed=above(22, "over 22 %"),
    cells=measures.same_choice,
    is_least=True,
)
SHARE_FALLS = Claim(
    id="fig4-performance-falls",
    title="Fig. 4: $S_m$ falls with m",
    says="$S_m$ falls as m goes from 1 to n − 1",
    printed=trend("falls"),
    cells=measures.performance_steps,
    measured="the fall at each step",
    unit=" points",
)
SUBSET_BEATS_ALL = Claim(
    id="fig4-subset-beats-all",
    title="Fig. 4: a subset beats everybody",
    says="The best subset earns more than targeting everybody",
    amount="by {}",
    printed=POSITIVE,
    cells=measures.subset_over_everybody,
)
USE_FALLS = Claim(
    id="section5-use-falls",
    title="Section V: total use falls with m",
    says="The more households the heuristic targets, the lower is total use",
    printed=trend("falls"),
    cells=measures.use_steps,
    measured="each fall",
    unit=" points",
    bears_on="more-treated",
)
HIGH_USERS = Claim(
    id="section5-high-users",
    title="Section V: the highest user uses less",
    says="The heuristic lowers the highest use",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(measures.by_heuristic, metric="peak_consumption", sign=-1),
    measured="the change in the mean of each draw's highest use, for m from 1 to n − 1",
)
LOW_USERS = Claim(
    id="section5-low-users",
    title="Section V: the lowest user uses more",
    says="The heuristic raises the lowest use",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(measures.by_heuristic, metric="least_consumption", sign=1),
    measured="the change in the mean of each draw's lowest use, for m from 1 to n − 1",
)
EVENING_OUT = Claim(
    id="section5-profit",
    title="Section V: the heuristic raises profit",
    says="Evening out use in this way raises profit",
    amount="by {}",
    printed=POSITIVE,
    cells=partial(measures.by_heuristic, metric="profit", sign=1),
    measured="the gain for m from 1 to n − 1",
    aside=measures.profit_with_everybody,
)
TOO_FEW = Claim(
    id="section5-too-few",
    title="Section V: too few targets forgo profit",
    says="Targeting too few lowers the gain",
    amount="by {}",
    printed=POSITIVE,
    cells=measures.best_number_over_one,
    measured="the best number's gain less that of one",
    unit=" points",
)

CLAIMS = [GAIN, PEAK_CUT, *LEAST_SHARES.values(), SAME_CHOICE, SHARE_FALLS, SUBSET_BEATS_ALL]
CLAIMS += [USE_FALLS, HIGH_USERS, LOW_USERS, EVENING_OUT, TOO_FEW]
FINDINGS = [
    Finding(
        "fig4-gain-and-peak",
        "Targeting a few households raises profit and cuts the heaviest use.",
        [GAIN, PEAK_CUT],
    ),
    Finding(
        "fig4-shortcut",
        "The heuristic's share of the possible gain falls as more households are targeted.",
        [*LEAST_SHARES.values(), SHARE_FALLS],
        if_untested="There is no share to take: with most households targeted, nothing is gained.",
    ),
    Finding(
        "fig4-best-choice",
        "However many are targeted, the heuristic often picks the very best households.",
        [SAME_CHOICE],
    ),
    Finding(
        "fig4-subset",
        "Targeting only some households earns more than targeting all.",
        [SUBSET_BEATS_ALL],
        paper="in the abstract, with no number",
    ),
    Finding(
        "section5-nudges",
        "Targeting makes the heaviest user use less and the lightest more, which raises profit, "
        "and targeting too few forgoes some of that.",
        [HIGH_USERS, LOW_USERS, EVENING_OUT, TOO_FEW],
        kind="remark",
        caveat="We test only the means of each draw's highest and lowest use, with some but not "
        "all targeted. A targeted household is drawn upwards only if it uses under half of its "
        "neighbours' average.",
    ),
]
