from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.targeting.crosscheck import crosscheck
from peer_effects.replication.store.job import CheckFailed, Output, run


def crosscheck_targeting(config: Config, out: Output) -> None:
    """Fig. 4: fail unless an MIQCP solver agrees with the exhaustive search."""
    table = crosscheck(config)
    if not table.agree.all():
        rows = table[~table.agree].to_string(index=False, float_format="{:.12g}".format)
        raise CheckFailed(f"The solver and the exhaustive search disagree:\n{rows}")
    write_table(out, table)


if __name__ == "__main__":
    run(crosscheck_targeting)
