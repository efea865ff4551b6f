"""A receipt for each output: its checksum, and the code, settings and inputs that made it.

Paths are relative to the folder of the run, which is ``root``.
"""

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple

from ...files import InputError, write_text

FORMAT_VERSION = 2
RECEIPTS = Path("results/receipts")


class Receipt(NamedTuple):
    """Format 1 has only the checksum and the rule in common with this, so it counts as stale."""

    sha256: str
    rule: str
    code: str = ""
    settings: dict[str, Any] = {}
    inputs: dict[str, str] = {}  # checksums by path


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def require_known_format(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format {version}, and this release reads up to {FORMAT_VERSION}. "
            "Upgrade peer-effects."
        )


def write_receipt(output: Path, receipt: Receipt) -> None:
    fields = {"format_version": FORMAT_VERSION, **receipt._asdict()}
    write_text(RECEIPTS / f"{output}.json", json.dumps(fields, indent=1))


def read_receipt(output: Path | str, root: Path = Path()) -> Receipt | None:
    """None if the receipt is missing or unreadable."""
    path = root / RECEIPTS / f"{output}.json"
    try:
        fields = json.loads(path.read_bytes())
        require_known_format(path, fields["format_version"])
        return Receipt(**{name: fields[name] for name in Receipt._fields if name in fields})
    except (FileNotFoundError, json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        return None


def is_intact(output: Path | str, root: Path = Path()) -> bool:
    """Whether the file is as its job wrote it."""
    receipt, path = read_receipt(output, root), root / output
    return receipt is not None and path.is_file() and checksum(path) == receipt.sha256


def settings_behind(output: Path | str) -> dict[str, Any]:
    """Those that its job read, and the jobs before it."""
    if not (receipt := read_receipt(output)):
        return {}
    earlier = map(settings_behind, receipt.inputs)
    return {key: value for found in [*earlier, receipt.settings] for key, value in found.items()}
