"""results/run.json: the settings of the last run in a folder, and where they came from."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ..config.loading import find_config, load_config, read_settings
from ..config.schema import Config
from ..config.settings import Flat, flatten
from ..environment import installed_versions
from .freshness import Audit
from .receipts import FORMAT_VERSION, require_known_format
from .sources import Sources

RUN = Path("results/run.json")


class Run(NamedTuple):
    home: str  # the Snakefile's folder, relative to the run's if it is the same
    settings: Flat
    overrides: Flat
    sources: dict[str, Flat]  # what each config file said of the overridden keys
    versions: dict[str, str] = {}  # of the packages that the jobs had
    prefix: str = ""  # of the jobs' Python
    is_module: bool = False  # within another workflow, whose config.yaml is not ours

    def as_json(self) -> str:
        fields = {"format_version": FORMAT_VERSION, **self._asdict()}
        return json.dumps(fields, indent=1, default=str)

    def audit(self, root: Path) -> Audit:
        """Against today's config and code. Only the jobs' own Python can see an upgrade."""
        versions = installed_versions() if self.prefix == sys.prefix else self.versions
        return Audit(root, Sources(root / self.home, versions), flatten(self.config_now(root)))

    def config_now(self, root: Path) -> Config:
        """config.yaml as it is today, under the run's overrides."""
        home = root / self.home
        return load_config(find_config(home if self.is_module else root, home), self.overrides)

    def edited_override(self, root: Path) -> str | None:
        """A file whose edit the remembered overrides would hide."""
        present = [name for name in self.sources if (root / name).exists()]
        now = sources_of(self.overrides, present, root)
        return next((name for name in present if now[name] != self.sources[name]), None)


def sources_of(overrides: Flat, files: Iterable[str], root: Path = Path()) -> dict[str, Flat]:
    return {
        name: {
            key: value
            for key, value in read_settings(root / name).items()
            if key in overrides or Path(name).name != "config.yaml"
        }
        for name in files
    }


def last_run(root: Path = Path()) -> Run | None:
    """None if the record is missing or unreadable."""
    try:
        record = json.loads((root / RUN).read_bytes())
        require_known_format(root / RUN, record["format_version"])
        return Run(**{field: record[field] for field in Run._fields if field in record})
    except (FileNotFoundError, json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        return None
