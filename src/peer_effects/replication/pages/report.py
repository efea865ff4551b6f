"""results/report.html: one file, with its figures and data inside."""

from collections.abc import Mapping
from pathlib import Path

import yaml

from ..claims.rule import Tables
from ..config.settings import Config, flatten, nest
from ..exhibits import exhibits
from ..reference import outcome
from .findings import findings
from .provenance import provenance, rule_times
from .templates import data_address, render

MOST_ROWS = 400  # shown of each table; the download has them all


def report(
    home: Path, config: Config, tables: Tables, pictures: Mapping[str, Path], benchmarks: list[Path]
) -> str:
    figures = []
    for exhibit in exhibits(config.topologies):
        table = tables[exhibit.table]
        rows = table.query(exhibit.rows) if exhibit.rows else table
        shown = rows.to_html(
            index=False, border=0, max_rows=MOST_ROWS, float_format="{:.7g}".format
        )
        figures.append(
            exhibit._asdict()
            | {
                "caption": (home / exhibit.caption).read_text(encoding="utf-8"),
                "image": data_address("image/png", pictures[exhibit.name].read_bytes()),
                "csv": data_address("text/csv", rows.to_csv(index=False).encode()),
                "data": shown,
            }
        )
    return render(
        home,
        "report.html.j2",
        **findings(tables, config),
        figures=figures,
        reference=outcome(tables["reference_check"]),
        provenance=provenance(home),
        times=rule_times(benchmarks),
        settings=yaml.safe_dump(nest(flatten(config)), sort_keys=False, default_flow_style=None),
    )
