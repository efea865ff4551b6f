"""A run's results, for notebooks and scripts. Each is checked for freshness as it is read."""

from pathlib import Path

import pandas as pd

from ..files import InputError
from ..model.arguments import whole
from ..model.formulas import printed_single_price
from ..model.market import Market
from .clique_market import clique_market
from .config.loading import changed_settings, with_defaults
from .config.schema import Config
from .csv_format import NAMES
from .from_means import fixed_price
from .sampling import first_draws, market_of, one_draw
from .store.runs import RUN, Run, last_run

REBUILD = "Run the pipeline first: snakemake --cores all"


class StaleResult(InputError):
    """A result no longer follows from config.yaml and the code."""


class Results:
    """The tables, figures and draws of a run. Each is checked for freshness as it is read.

    Parameters
    ----------
    folder : str or Path, optional
        The folder in which the pipeline ran. By default it is the current folder, or the nearest
        one above it that has results.
    allow_stale : bool, default False
        Read results as they are, such as those of an earlier release.

    Raises
    ------
    StaleResult
        If there are no results. Its methods raise it for a result that is damaged, or that no
        longer follows from config.yaml and the code.

    Examples
    --------
    >>> import peer_effects as pe
    >>> results = pe.Results()  # doctest: +SKIP
    >>> results.table("targeting").query("metric == 'profit'")  # doctest: +SKIP
    """

    def __init__(self, folder: str | Path | None = None, *, allow_stale: bool = False) -> None:
        places = [Path.cwd(), *Path.cwd().parents] if folder is None else [Path(folder).absolute()]
        if not (found := [place for place in places if (place / RUN).exists()]):
            raise StaleResult(f"There are no results in {places[0]}. {REBUILD}")
        self.folder, self.allow_stale = found[0], allow_stale

    def __repr__(self) -> str:
        changes = changed_settings(with_defaults(self._run().settings))
        listed = ", ".join(f"{key} = {value}" for key, value in changes.items())
        return f"Results of a run with {listed or 'the default settings'}"

    @property
    def config(self) -> Config:
        """The settings of the last run."""
        config = with_defaults(self._run().settings)
        if not self.allow_stale and self._unedited_run().config_now(self.folder) != config:
            raise StaleResult(f"The settings have changed since the last run. {REBUILD}")
        return config

    def table(self, name: str) -> pd.DataFrame:
        """Read one of the tables that docs/pipeline.md lists.

        Parameters
        ----------
        name : str
            The file's name in results/, without ``.csv``.

        Returns
        -------
        DataFrame
        """
        return pd.read_csv(self._fresh(f"results/{name}.csv"), dtype=NAMES)

    def figure(self, name: str) -> Path:
        """Find a figure.

        Parameters
        ----------
        name : str
            The file's name in figures/, without ``.png``.

        Returns
        -------
        Path
            The PNG file.
        """
        return self._fresh(f"figures/{name}.png")

    def market(self, draw: int, topology: str, gamma: float) -> Market:
        """One of the draws behind Figs. 3 and 4.

        Parameters
        ----------
        draw : int
            From 0 to one less than the setting ``iterations``.
        topology : {"complete", "star", "ring", "one_way_ring"}
            The network.
        gamma : float
            The strength of the peer effect.

        Returns
        -------
        Market
        """
        config = self.config
        if not 0 <= draw < config.iterations:
            raise ValueError(f"draw must be from 0 to {config.iterations - 1}, not {draw}")
        return market_of(config.households, topology, gamma, one_draw(config, draw))[0]

    def markets(self, draws: int, topology: str, gamma: float) -> Market:
        """The first of the draws behind Figs. 3 and 4, as one batch.

        Parameters
        ----------
        draws : int
            How many, from 1 to the run's ``iterations``.
        topology : {"complete", "star", "ring", "one_way_ring"}
            The network.
        gamma : float
            The strength of the peer effect.

        Returns
        -------
        Market
            Its a and b have the shape (draws, n).
        """
        config = self.config
        batch = first_draws(config, whole("draws", draws, 1, config.iterations))
        return market_of(config.households, topology, gamma, batch)

    def targeting_price(self, draw: int, topology: str, gamma: float) -> float:
        """The price at which Fig. 4 targets the households of this draw.

        Parameters
        ----------
        draw : int
            From 0 to one less than the setting ``iterations``.
        topology : {"complete", "star", "ring", "one_way_ring"}
            The network.
        gamma : float
            The strength of the peer effect.

        Returns
        -------
        float
            In money for each unit of use.
        """
        config, market = self.config, self.market(draw, topology, gamma)
        if config.targeting.price == "caption":
            return float(printed_single_price(market))
        return fixed_price(config.households, config.targeting.price)

    def uncertain_market(self) -> Market:
        """The market of Fig. 1, with its true network.

        Returns
        -------
        Market
        """
        config = self.config
        return clique_market(config, **dict(config.uncertainty))

    def _run(self) -> Run:
        if not (run := last_run(self.folder)):
            raise StaleResult(f"{self.folder / RUN} is damaged. {REBUILD}")
        return run

    def _unedited_run(self) -> Run:
        run = self._run()
        if name := run.edited_override(self.folder):
            raise StaleResult(f"{name} has changed a setting that the last run overrode. {REBUILD}")
        return run

    def _fresh(self, output: str) -> Path:
        if not (self.folder / output).exists():
            raise StaleResult(f"There is no {output}. Is the name right? {REBUILD}")
        if not self.allow_stale:
            audit = self._unedited_run().audit(self.folder)
            if cause := audit.why_stale(output):
                raise StaleResult(f"{output} is stale: {cause}. {REBUILD}")
        return self.folder / output
