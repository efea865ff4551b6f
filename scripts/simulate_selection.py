from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.selection.simulate import selection_table
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run


def simulate_selection(config: Config, draws: list[Input], out: Output) -> None:
    """Train the paper's classifier, then score it and three other rules on Fig. 4's draws."""
    write_table(out, selection_table(config, read_blocks(*draws)))


if __name__ == "__main__":
    run(simulate_selection)
