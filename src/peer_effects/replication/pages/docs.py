"""The parts of the README and the docs that quote results. They follow the reference."""

import re
from pathlib import Path

from ..config.schema import Config
from ..csv_format import read_tables
from ..outputs import exhibits
from ..verdicts.reference import REFERENCE
from .story import story
from .templates import render

PAGES = ("README.md", "docs/findings.md", "docs/errata.md", "docs/replication.md")
BLOCK = re.compile(r"(<!-- generated from (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)


def refreshed_pages(home: Path) -> dict[str, str]:
    """Each page, with every marked block rendered anew from the reference tables."""
    tables = read_tables((home / REFERENCE).glob("*.csv"))
    values = story(tables, Config()) | {"exhibits": exhibits(Config())}

    def refresh(block: re.Match) -> str:
        return f"{block[1]}\n{render(home, block[2], **values).strip()}\n\n{block[3]}"

    return {page: BLOCK.sub(refresh, (home / page).read_text(encoding="utf-8")) for page in PAGES}
