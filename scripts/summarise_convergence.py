from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.sensitivity.summarise import convergence_table
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run


def summarise_convergence(
    config: Config, priced: list[Input], targeted: list[Input], out: Output
) -> None:
    """Judge the numbers in the text on ever more of the draws."""
    write_table(out, convergence_table(config, read_blocks(*priced), read_blocks(*targeted)))


if __name__ == "__main__":
    run(summarise_convergence)
