"""Snakemake deletes an output before it rebuilds it, so an edited one is copied first."""

from pathlib import Path

from .receipts import checksum, is_intact

SET_ASIDE = Path("results/set_aside")


def place_for(path: Path) -> Path:
    """Named by its content, so that one copy never replaces another."""
    return SET_ASIDE / f"{path.stem}.{checksum(path)[:8]}{path.suffix}"


def needs_copy(path: Path) -> bool:
    try:
        return path.suffix != ".npz" and not is_intact(path) and not place_for(path).exists()
    except FileNotFoundError:  # a live run has just removed it
        return False
