from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.theorems.plot import plot_theorem
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_theorems(
    curves: Input,
    theorem_6: list[Output],
    theorem_7: list[Output],
    theorem_8: list[Output],
    theorem_10: list[Output],
) -> None:
    """Draw Theorems 6, 7, 8 and 10."""
    table = read_table(curves)
    for theorem, files in {6: theorem_6, 7: theorem_7, 8: theorem_8, 10: theorem_10}.items():
        save(plot_theorem(table, theorem), *files)


if __name__ == "__main__":
    run(plot_theorems)
