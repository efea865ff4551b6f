"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...config.fields import Gammas, Section
from ...declarations import Exhibit, Work, pricing_seconds

if TYPE_CHECKING:
    from ...config.schema import Config


class Pricing(Section):
    gammas: Gammas = [step / 100 for step in range(21)]


SECTIONS = {"pricing": Pricing}
TABLES = ["pricing", "pricing_contrasts", "pricing_violations", "price_error"]
EVIDENCE = ["pricing_contrasts"]


def exhibits(config: Config) -> list[Exhibit]:
    (first, *others), rule = config.topologies, "plot_pricing_supplement"
    title, correction = "Figure 3. Pricing schemes", {"contrast": "single_exact vs single_printed"}
    return [
        Exhibit("fig3_pricing", title, "plot_pricing", "pricing", {"topology": first}),
        *(
            Exhibit(
                f"supplement_pricing_{name}",
                f"Figure 3 on the {name.replace('_', ' ')} network",
                rule,
                "pricing",
                {"topology": name},
                "supplement_pricing",
            )
            for name in others
        ),
        Exhibit(
            "supplement_single_price",
            "The corrected single price",
            rule,
            "pricing_contrasts",
            correction,
        ),
    ]


def work(config: Config) -> dict[str, Work]:
    markets = config.iterations * len(config.topologies) * len(config.pricing.gammas)
    seconds = markets * pricing_seconds(config.households.n)
    return {"pricing": Work(seconds, "iterations and pricing.gammas")}
