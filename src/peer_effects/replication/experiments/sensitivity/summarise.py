"""The paper's numbers, judged at each γ, under each reading, and on ever more of the draws."""

from collections.abc import Iterable
from itertools import accumulate

import numpy as np
import pandas as pd

from ....studies import pricing
from ....studies.blocks import block_count
from ....studies.tally import Block, Tally, as_tally, combine
from ...config.schema import Config
from ...verdicts.findings import findings_of
from ...verdicts.rule import estimates, judge_all
from ..pricing import claims as fig3_claims
from ..targeting import claims as fig4_claims
from ..targeting import simulate as targeting
from ..targeting.curves import with_bands
from . import noise
from .readings import READINGS

NUMBERS = [claim for claim in [*fig3_claims.CLAIMS, *fig4_claims.CLAIMS] if claim.label]
POINTS = 12  # of convergence


def sweep_tables(config: Config, priced: Tally, targeted: Tally) -> dict[str, pd.DataFrame]:
    gammas, topologies = config.sweep.gammas, config.topologies
    fig3 = pricing.tables(priced, {"topology": topologies, "gamma": gammas})["pricing_contrasts"]
    fig4 = [finding for finding in fig4_claims.FINDINGS if finding.kind == "simulation"]
    its_claims = [claim for finding in fig4 for claim in finding.claims]
    numbers, findings, curves, runs = {}, {}, [], {}
    for k, gamma in enumerate(gammas):
        found = targeting.tables(targeted.at(k), topologies, gamma)
        found["pricing_contrasts"] = fig3[fig3.gamma == gamma]
        numbers[gamma] = estimates(NUMBERS, found, priced.draws, config.verdicts)
        judged = judge_all(its_claims, found, priced.draws, config.verdicts)
        findings[gamma] = findings_of(fig4, judged)
        curves.append(with_bands(found["targeting"], found["targeting_contrasts"]))
        runs[gamma] = noise.spread_of_runs(config, targeted.at(k).moments["joint"])
    return {
        "sweep": pd.concat(numbers, names=["gamma"]).reset_index("gamma"),
        "sweep_findings": pd.concat(findings, names=["gamma"]).reset_index("gamma"),
        "sweep_targeting": pd.concat(curves),
        "noise": pd.concat(runs, names=["gamma"]).reset_index("gamma"),
    }


def readings_table(config: Config, tally: Tally) -> pd.DataFrame:
    judged = {}
    for k, reading in enumerate(READINGS):
        tables = targeting.tables(tally.at(k), config.topologies, config.targeting.gamma)
        claims = [claim for claim in NUMBERS if claim.id.startswith(reading.bears_on)]
        judged[reading.name] = estimates(claims, tables, tally.draws, config.verdicts)
    return pd.concat(judged, names=["reading"]).reset_index("reading")


def convergence_table(
    config: Config, priced: Iterable[Block], targeted: Iterable[Block]
) -> pd.DataFrame:
    shown = set(np.geomspace(1, block_count(config.iterations), POINTS).round())
    so_far = (accumulate(map(as_tally, blocks), combine) for blocks in (priced, targeted))
    judged, cells = {}, {"topology": config.topologies, "gamma": config.pricing.gammas}
    for blocks, (fig3, fig4) in enumerate(zip(*so_far, strict=True), start=1):
        if blocks in shown:
            tables = pricing.tables(fig3, cells)
            tables |= targeting.tables(fig4, config.topologies, config.targeting.gamma)
            judged[fig3.draws] = estimates(NUMBERS, tables, fig3.draws, config.verdicts)
    return pd.concat(judged, names=["draws"]).reset_index("draws")
