from peer_effects.replication.config.loading import changed_settings
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_tables, write_table
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.verdicts.reference import compare


def compare_reference(
    config: Config, tables: list[Input], reference: list[Input], out: Output
) -> None:
    """Compare the tables with those of the reference, if the settings are the defaults."""
    ours = {} if changed_settings(config) else read_tables(tables)
    write_table(out, compare(ours, read_tables(reference)))


if __name__ == "__main__":
    run(compare_reference)
