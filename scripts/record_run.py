import json
import shutil
import time
from pathlib import Path

from peer_effects.replication.store.job import Output, run
from peer_effects.replication.store.receipts import FORMAT_VERSION
from peer_effects.replication.store.set_aside import SET_ASIDE, place_for


def record_run(description: str, edited: list[Path], obsolete: list[Path], out: Output) -> None:
    """Write the record of a run. Copy edited outputs aside, and move obsolete ones there."""
    for paths, action, note in (
        (edited, shutil.copy, "is not as its job wrote it. A copy is in"),
        (obsolete, shutil.move, "is from earlier settings. It is now in"),
    ):
        for path in filter(Path.exists, paths):
            SET_ASIDE.mkdir(parents=True, exist_ok=True)
            print(path, note, action(path, place_for(path)), flush=True)
    # The time makes each record differ from the last, which Snakemake would otherwise pass over.
    record = {"format_version": FORMAT_VERSION, "time": time.time(), **json.loads(description)}
    out.write_text(json.dumps(record, indent=1), encoding="utf-8")


if __name__ == "__main__":
    run(record_run)
