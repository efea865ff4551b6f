from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.scenarios import plot
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save
from peer_effects.studies.plots import PRICING, TARGETING


def plot_scenario(
    pricing: Input, targeting: Input, checks: Input, fig3: list[Output], fig4: list[Output]
) -> None:
    """Draw one scenario's Figs. 3 and 4."""
    save(plot.plot_scenario(PRICING, read_table(pricing), read_table(checks)), *fig3)
    save(plot.plot_scenario(TARGETING, read_table(targeting), read_table(checks)), *fig4)


if __name__ == "__main__":
    run(plot_scenario)
