"""Snakemake's command line in a forked process, which saves a second of imports on each call.

Nothing here may import peer_effects: each call must load the copy in its own project.
"""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

SERVER = multiprocessing.get_context("forkserver")
SERVER.set_forkserver_preload(
    ["snakemake.cli", "snakemake_executor_plugin_slurm", "pandas", "pydantic", "pytest"]
)


def snakemake(arguments, folder, environment):
    """The exit status and the output."""
    with tempfile.NamedTemporaryFile() as log:
        process = SERVER.Process(target=_main, args=(arguments, folder, environment, log.name))
        process.start()
        process.join()
        return process.exitcode, Path(log.name).read_text(encoding="utf-8", errors="replace")


def _main(arguments, folder, environment, log):
    from snakemake.cli import main

    output = os.open(log, os.O_WRONLY | os.O_APPEND)
    for stream in 1, 2:
        os.dup2(output, stream)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path.insert(0, environment["PYTHONPATH"])
    sys.argv, sys.dont_write_bytecode = ["snakemake", *arguments], False
    assert "peer_effects" not in sys.modules
    main()
