import numpy as np

from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.theorems.tables import tables
from peer_effects.replication.store.job import CheckFailed, Output, run


def check_theorems(config: Config, theorems: Output, counterexamples: Output) -> None:
    """Search for counterexamples, and recompute each example both exactly and with the library."""
    found = tables(config.theorems.markets, config.seed)
    examples = found["counterexamples"]
    if not (agree := np.isclose(examples.value, examples.library, rtol=1e-7, atol=1e-12)).all():
        rows = examples[~agree].to_string(index=False, float_format="{:.12g}".format)
        raise CheckFailed(f"The library and exact arithmetic disagree:\n{rows}")
    write_table(theorems, found["theorems"])
    write_table(counterexamples, examples)


if __name__ == "__main__":
    run(check_theorems)
