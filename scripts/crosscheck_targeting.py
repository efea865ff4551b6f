from peer_effects.replication.config.settings import Config
from peer_effects.replication.experiments.crosscheck import crosscheck
from peer_effects.replication.store.job import CheckFailed, Output, run
from peer_effects.replication.tables import as_text, write_table


def crosscheck_targeting(config: Config, out: Output) -> None:
    """Fig. 4: fail unless an MIQCP solver agrees with the exhaustive search."""
    table = crosscheck(config)
    if not all(table.agree):
        rows = "\n".join(map(" ".join, as_text(table[~table.agree])))
        raise CheckFailed(f"The solver and the exhaustive search disagree:\n{rows}")
    write_table(out, table)


if __name__ == "__main__":
    run(crosscheck_targeting)
