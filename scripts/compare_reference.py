from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.settings import flatten, value_of
from peer_effects.replication.csv_format import read_tables, write_table
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.store.receipts import settings_behind
from peer_effects.replication.verdicts.reference import compare


def compare_reference(tables: list[Input], reference: list[Input], out: Output) -> None:
    """Compare with the reference each table whose own settings are the defaults."""
    defaults = flatten(Config())
    comparable = [
        path
        for path in tables
        if all(value_of(defaults, key) == value for key, value in settings_behind(path).items())
    ]
    write_table(out, compare(read_tables(comparable), read_tables(reference)))


if __name__ == "__main__":
    run(compare_reference)
