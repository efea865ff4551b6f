"""One run at a time in a folder."""

import fcntl
from functools import cache
from pathlib import Path
from typing import TextIO

from ...files import InputError

LOCK = Path(".snakemake/peer-effects.lock")


@cache  # which also keeps the file open
def lock_folder() -> TextIO:
    """Keep other runs out for as long as this process lives, whatever their targets are.

    Snakemake's own lock covers only the files of a run's targets, and all runs share run.json.
    """
    file = LOCK.open("a")
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        advice = "Wait for it to end, or add --directory FOLDER."
        raise InputError(
            f"{Path.cwd()} cannot be locked: another run is using it. {advice}"
        ) from None
    except OSError:  # the file system has no locks
        pass
    return file
