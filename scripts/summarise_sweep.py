from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.sensitivity.summarise import sweep_tables
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.studies.tally import total


def summarise_sweep(
    config: Config,
    priced: list[Input],
    targeted: list[Input],
    numbers: Output,
    findings: Output,
    curves: Output,
    noise: Output,
) -> None:
    """Tabulate Fig. 4, the verdicts and the sampling noise at each gamma of the sweep."""
    tables = sweep_tables(config, total(read_blocks(*priced)), total(read_blocks(*targeted)))
    write_table(numbers, tables["sweep"])
    write_table(findings, tables["sweep_findings"])
    write_table(curves, tables["sweep_targeting"])
    write_table(noise, tables["noise"])


if __name__ == "__main__":
    run(summarise_sweep)
