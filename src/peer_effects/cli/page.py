"""The analyst's one-file report."""

import io

import pandas as pd
from matplotlib.figure import Figure

from ..households.field_study import FLAT_PERCENT, curves, misfit
from ..households.planning import Campaign
from ..replication.pages.templates import data_address, render
from ..replication.style import BLUE, GREEN, ORANGE, canvas
from . import summaries
from .workflow import HOME

MOST_LISTED = 20


def plan_page(
    source: str, plan_file: str, campaign: Campaign, curve: list[dict[str, float]]
) -> str:
    summary, table = campaign.summary, campaign.table
    chosen = table[table.targeted == 1].assign(change=lambda rows: rows.use_after - rows.use_before)
    by_decile = curves(summary["deciles"])
    return render(
        HOME,
        "plan.html.j2",
        source=source,
        plan_file=plan_file,
        mailed=len(chosen),
        controls=len(summary["holdout"]["control"]) if summary["holdout"] else 0,
        saving=summaries.saving(summary),
        findings=summaries.findings(summary),
        warnings=summary["warnings"],
        sensitivity=summary["assumptions"].get("sensitivity"),
        comparison=summaries.comparison(summary),
        circumstances=summaries.plan_circumstances(summary),
        budget_image=_image(_plot_budget(pd.DataFrame(curve), summary)),
        decile_image=_image(_plot_deciles(by_decile)),
        deciles=by_decile,
        misfit={curve: misfit(by_decile, curve) for curve in ("model", "flat")},
        largest=chosen.loc[chosen.change.abs().nlargest(MOST_LISTED).index],
        figure=summaries.figure,
    )


def _plot_budget(curve: pd.DataFrame, summary: summaries.Summary) -> Figure:
    figure = canvas(3.4, layout="constrained")
    axes = figure.subplots()
    is_profit = summary["objective"] == "profit"
    gain = summary["profit"] - summary["baseline_profit"] if is_profit else summary["energy_saved"]
    # The lines often coincide, so each is drawn smaller than the one beneath it.
    axes.plot(curve.reports, curve.bound, color="0.8", linewidth=5, label="Upper bound")
    axes.plot(curve.reports, curve.plan, "o-", color=BLUE, ms=8, label="Best plan found")
    axes.plot(curve.reports, curve.heaviest, "^:", color=GREEN, ms=6, label="Heaviest users")
    axes.plot(
        curve.reports, curve.heuristic, "s--", color=ORANGE, ms=2.5, label="Paper's heuristic"
    )
    axes.plot(len(summary["selected"]), gain, "k*", ms=12, label="This plan")
    aim = "Gain in profit" if is_profit else "Energy saved"
    axes.set(xlabel="Budget, in reports", ylabel=f"{aim}, predicted")
    axes.locator_params(axis="x", integer=True, nbins=6)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def _plot_deciles(deciles: pd.DataFrame) -> Figure:
    figure = canvas(3.4, layout="constrained")
    axes = figure.subplots()
    x, flat = deciles.index, f"Everyone saves {FLAT_PERCENT} %"
    axes.bar(x, deciles.plan, 0.5, color="0.85", label="Model, this plan")
    axes.plot(x, deciles.model, "o-", color=BLUE, label="Model, reports to everyone")
    axes.plot(x, deciles.flat, "s--", color=ORANGE, label=flat)
    axes.errorbar(
        x,
        deciles.measured,
        1.96 * deciles.error,
        fmt="kD-",
        label="Measured (Allcott 2011), 95 % interval",
    )
    axes.axhline(0, color="black", linewidth=0.6)
    axes.set(
        xlabel="Decile of use, from lowest to highest",
        ylabel="Change, % of mean use",
        xticks=x,
    )
    axes.use_sticky_edges = False
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _image(figure: Figure) -> str:
    figure.savefig(png := io.BytesIO(), format="png")
    return data_address("image/png", png.getvalue())
