"""results/report.html: one file, with its figures and data inside."""

import io
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from PIL import Image

from ..config.schema import Config
from ..config.settings import flatten, nest
from ..csv_format import Tables
from ..declarations import Exhibit
from ..experiments import of_each
from ..outputs import compared, exhibits
from ..topologies import COLOURS, NAMES
from ..verdicts.reference import outcome
from .provenance import provenance, rule_times
from .slider import stops
from .story import story
from .templates import as_csv, data_address, render

MOST_ROWS = 200  # shown of each table; the download has them all


def report(
    home: Path,
    config: Config,
    tables: Tables,
    pictures: Mapping[str, Path],
    methods: str,
    benchmarks: Iterable[Path],
    alerts: list[str],
) -> str:
    """``methods`` is the text of docs/methods.md."""

    def figure(exhibit: Exhibit) -> dict[str, Any]:
        rows = tables[exhibit.table]
        for column, value in exhibit.rows.items():
            rows = rows[rows[column] == value]
        return exhibit._asdict() | {
            "caption": exhibit.caption.read_text(encoding="utf-8"),
            "image": data_address("image/png", _compact(pictures[exhibit.name])),
            "csv": data_address("text/csv", as_csv(rows).encode()),
            "count": len(rows),
            "data": rows.head(MOST_ROWS).map(_cell_text),
        }

    return render(
        home,
        "report.html.j2",
        **story(tables, config),
        figures={exhibit.name: figure(exhibit) for exhibit in exhibits(config)},
        beside=_findings_by_figure(exhibits(config)),
        methods=_sections(methods),
        stops=stops(tables),
        networks={
            name: {"name": NAMES[name], "colour": COLOURS[name]} for name in config.topologies
        },
        reference=outcome(tables["reference_check"], len(compared())),
        alerts=alerts,
        provenance=provenance(home),
        times=rule_times(benchmarks),
        settings=yaml.safe_dump(nest(flatten(config)), sort_keys=False, default_flow_style=None),
    )


def _findings_by_figure(figures: list[Exhibit]) -> dict[str, list[str]]:
    """An experiment's simulation findings go beside its first figure, or under "" without one."""
    found: dict[str, list[str]] = {}
    for claims in of_each("claims"):
        folder = Path(str(claims.__file__)).parent
        name = next((figure.name for figure in figures if figure.folder == folder), "")
        for finding in claims.FINDINGS:
            if finding.kind == "simulation":
                found.setdefault(name, []).append(finding.id)
    return found


def _compact(picture: Path) -> bytes:
    """With a palette of 256 colours, which takes under half the room."""
    with Image.open(picture) as image:
        image.quantize().save(png := io.BytesIO(), "png", compress_level=3)
    return png.getvalue()


def _sections(page: str) -> dict[str, str]:
    """The text under each second-level heading."""
    _, *parts = re.split(r"^## (.*)\n", page, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def _cell_text(value: float | str) -> str:
    if pd.isna(value):
        return ""
    return f"{value:.7g}" if isinstance(value, float) else str(value)
