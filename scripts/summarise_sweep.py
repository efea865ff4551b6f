from peer_effects.replication.config.settings import Config
from peer_effects.replication.experiments.sweep import sweep_table
from peer_effects.replication.experiments.tally import total
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.tables import write_table


def summarise_sweep(
    config: Config, priced: list[Input], targeted: list[Input], out: Output
) -> None:
    """Judge the numbers in the text at each gamma of the sweep."""
    write_table(
        out, sweep_table(config, total(read_blocks(*priced)), total(read_blocks(*targeted)))
    )


if __name__ == "__main__":
    run(summarise_sweep)
