from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.sensitivity.summarise import readings_table
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.studies.tally import total


def summarise_readings(config: Config, blocks: list[Input], out: Output) -> None:
    """Judge the numbers of Fig. 4 under each reading."""
    write_table(out, readings_table(config, total(read_blocks(*blocks))))


if __name__ == "__main__":
    run(summarise_readings)
