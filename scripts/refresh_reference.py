import shutil
from pathlib import Path

from peer_effects.files import InputError, replacing, write_text
from peer_effects.replication.config.loading import changed_settings
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_tables, write_table
from peer_effects.replication.pages.docs import refreshed_pages
from peer_effects.replication.store.job import Input, run
from peer_effects.replication.store.receipts import RECEIPTS
from peer_effects.replication.verdicts.reference import REFERENCE
from peer_effects.replication.verdicts.table import findings_table


def refresh_reference(config: Config, files: list[Input], notebooks: list[Input]) -> None:
    """Make this run the reference, and bring the notebooks and the docs into line."""
    if changes := changed_settings(config):
        raise InputError(f"The reference needs the default settings; reset {', '.join(changes)}.")
    if not Path(__file__).parents[1].samefile("."):
        raise InputError("The reference can be refreshed only in a clone.")
    for folder, paths in (REFERENCE, files), (Path("notebooks"), notebooks):
        for path in paths:
            with replacing(folder / path.name) as scratch:
                shutil.copyfile(path, scratch)
    if long_run := [path for path in files if path.stem == "long_run"]:
        shutil.copyfile(RECEIPTS / f"{long_run[0]}.json", REFERENCE / "long_run.receipt.json")
    # This run marked its borderline findings by the old seeds.
    tables = read_tables(path for path in files if path.suffix == ".csv")
    findings = findings_table(tables["claims"], tables["theorems"], tables["seeds"])
    write_table(REFERENCE / "findings.csv", findings)
    for page, text in refreshed_pages(Path()).items():
        write_text(Path(page), text)


if __name__ == "__main__":
    run(refresh_reference)
