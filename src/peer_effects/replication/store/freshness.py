"""Whether a result still follows from today's settings and code, by its receipts alone."""

from functools import cache
from pathlib import Path

from ..config.settings import Flat, value_of
from .receipts import checksum, is_intact, read_receipt
from .sources import Sources


class Audit:
    """One look at the results in the folder ``root``."""

    def __init__(self, root: Path, sources: Sources, settings: Flat) -> None:
        self.root, self.sources, self.settings = root, sources, settings
        self._why_outdated = cache(self._follow_receipts)

    def why_stale(self, output: Path | str) -> str | None:
        if not is_intact(output, self.root):
            return "it has changed since the pipeline wrote it, or has lost its receipt"
        return self._why_outdated(str(output))

    def _follow_receipts(self, output: str) -> str | None:
        if not (receipt := read_receipt(output, self.root)):
            return f"{output} has no receipt"
        for key, value in receipt.settings.items():
            if value_of(self.settings, key) != value:
                return f"the setting {key} has changed"
        if receipt.code != self.sources.hash_of(receipt.rule):
            return f"the code of the rule {receipt.rule} has changed"
        for source, sha256 in receipt.inputs.items():
            if source.startswith("results/") and (cause := self._why_outdated(source)):
                return cause
            if made := read_receipt(source, self.root):
                is_same = made.sha256 == sha256
            else:  # a template, a notebook or a table of the reference
                is_same = (self.root / source).is_file() and checksum(self.root / source) == sha256
            if not is_same:
                return f"{source} has changed"
        return None
