from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.sensitivity.plot import plot_convergence, plot_sweep
from peer_effects.replication.experiments.sensitivity.plot_noise import plot_noise
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_sensitivity(
    config: Config,
    sweep: Input,
    noise: Input,
    convergence: Input,
    sweep_figure: list[Output],
    noise_figure: list[Output],
    convergence_figure: list[Output],
) -> None:
    """Draw the paper's numbers against gamma, sampling noise and the number of draws."""
    save(plot_sweep(read_table(sweep)), *sweep_figure)
    save(plot_noise(read_table(noise), config.verdicts.reproduced), *noise_figure)
    save(plot_convergence(read_table(convergence)), *convergence_figure)


if __name__ == "__main__":
    run(plot_sensitivity)
