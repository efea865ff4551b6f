# Helpers for the rules. They read files, and never write one.

import argparse
import gc
import json
import math
import os
import re
import shlex
import threading
import time

from peer_effects.replication.config.workload import beyond_assumption_1, workload
from peer_effects.replication.exhibits import exhibits
from peer_effects.replication.store.freshness import Audit
from peer_effects.replication.store.job import DONE
from peer_effects.replication.store.runs import RUN, Run, last_run, sources_of

gc.freeze()  # or Python walks all that Snakemake imported, now and again on its way out

AUDIT = Audit(Path(), HOME, flatten(CONFIG))
AUDITED_RULES = []
EARLIER_THREADS = set(threading.enumerate())
EXHIBITS = {exhibit.name: exhibit for exhibit in exhibits(CONFIG.topologies)}
SCRIPTS = shlex.quote(str(HOME / "scripts"))
STARTED = time.time() - 0.05  # a file's time can lag the clock

# `python` is the interpreter that runs Snakemake. The `script:` directive would see to that, but
# it leaves the interpreter's path unquoted, and so fails in a folder whose name has a space.
shell.prefix(f'set -euo pipefail; python() {{{{ exec {shlex.quote(sys.executable)} "$@"; }}}}; ')


wildcard_constraints:
    part=r"\d+-of-\d+",


def settings(*keys):
    """These keys or sections of the config, as JSON. The job can read no others."""
    return json.dumps(loading.settings_under(CONFIG, keys))


def code_of(rule):
    """A hash of the rule's script and of all that it imports, which Snakemake cannot see."""

    def hash_if_needed(wildcards):
        with plain_errors():
            return AUDIT.sources.hash_of(rule)

    return hash_if_needed


def if_unsound(rule, otherwise=()):
    """An input that has Snakemake rebuild the rule's outputs where their receipts show a fault.

    Snakemake cannot know of a damaged file, nor of new params once its own records are gone.
    """
    AUDITED_RULES.append(rule)

    def record_or_nothing(wildcards):
        outputs = expand(getattr(rules, rule).output, **wildcards)
        is_unsound = any(Path(path).exists() and AUDIT.why_stale(path) for path in outputs)
        return [str(RUN)] if is_unsound else list(otherwise)

    return record_or_nothing


def outputs_on_disk():
    patterns = [pattern for rule in AUDITED_RULES for pattern in getattr(rules, rule).output]
    globs = [re.sub(r"\{.*\}", "[!.]*", pattern) for pattern in patterns]
    return {path for pattern in globs for path in Path().glob(pattern)}


def this_run():
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="+", default=[], type=Path)
    parser.add_argument("--directory", "-d")
    given = parser.parse_known_args()[0]
    started_in = Path(os.environ.get("PWD", ".") if given.directory else ".")
    files = [str(CONFIG_FILE), *(str(started_in / name) for name in given.configfile)]
    run = Run(str(HOME), flatten(CONFIG), OVERRIDES, sources_of(OVERRIDES, files))
    return Run(*json.loads(json.dumps(run, default=str)))  # as it would be read back


def parts(blocks):
    """Names for the jobs among which this many blocks are shared."""
    jobs = min(CONFIG.execution.jobs, blocks)
    return [f"{part}-of-{jobs}" for part in range(1, jobs + 1)]


def minutes(*experiments, jobs=1):
    """A time limit with room for a machine four times slower than ours, and more on a retry."""
    seconds = sum(workload(CONFIG)[name].seconds for name in experiments)
    limit = 10 + math.ceil(4 * seconds / 60 / jobs)
    return lambda wildcards, attempt: attempt * limit


def figure(name):
    exhibit = EXHIBITS[name]
    picture = report(
        f"figures/{name}.png",
        caption=str(HOME.absolute() / exhibit.caption),
        category="Figures" if name.startswith("fig") else "Supplement",
        labels={"figure": exhibit.title},
    )
    return [picture, f"figures/{name}.pdf"]


def warn_of_gamma():
    if warning := beyond_assumption_1(CONFIG):
        print(f"Warning: {warning}", file=sys.stderr)


def logs_of_this_run(pattern):
    logs = [
        log for log in sorted(Path("results/logs").glob(pattern)) if log.stat().st_mtime > STARTED
    ]
    return {log: log.read_text(encoding="utf-8", errors="replace").splitlines() for log in logs}


def print_summary():
    lines = [line for log in logs_of_this_run("record_run.*.log").values() for line in log[:-1]]
    if (summary := Path("results/summary.txt")).exists():
        if Audit(Path(), HOME, flatten(CONFIG)).why_stale(summary):
            lines += ["The report and some other outputs are now stale."]
            again = ", with the same --config and --configfile" if OVERRIDES else ""
            lines += [f"Update them with: snakemake --cores all{again}"]
        else:
            lines += summary.read_text(encoding="utf-8").splitlines()
    print("", *lines, sep="\n", file=sys.stderr)


def exit_promptly():
    """Python would otherwise wait a second for the timers of the scheduler, which is done."""
    for thread in set(threading.enumerate()) - EARLIER_THREADS:
        if isinstance(thread, threading.Timer):
            thread.cancel()


def print_failures():
    for log, lines in logs_of_this_run("*.log").items():
        if lines[-1:] != [DONE]:
            cause = lines[-20:] or ["The job ended without a word: it may have been killed."]
            print(f"\n{log}:", *cause, sep="\n", file=sys.stderr)


def modified(path):
    try:
        return path.stat().st_mtime_ns
    except FileNotFoundError:
        return 0
