# Helpers for the rules.

import json
import math

from peer_effects.replication import outputs
from peer_effects.replication.config.workload import workload
from peer_effects.replication.experiments import EXPERIMENTS
from peer_effects.replication.experiments.scenarios import settings as scenario_settings

EXHIBITS = {exhibit.name: exhibit for exhibit in outputs.exhibits(CONFIG)}


wildcard_constraints:
    part=r"\d+-of-\d+",


def script(name, *keys):
    """The command for scripts/NAME.py, which may read these keys or sections of the config.

    It holds their values and a hash of all the code that the script imports. So Snakemake reruns
    a rule that has it among its params whenever one of them changes.
    """
    with plain_errors():
        words = [str(HOME / f"scripts/{name}.py"), "--code", str(SOURCES.hash_of(name))]
    if keys:
        words += ["--settings", json.dumps(loading.settings_under(CONFIG, keys))]
    return f"{PYTHON} {shlex.join(words)}"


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
    """A figure's PNG, marked for Snakemake's own report, and its PDF."""
    exhibit = EXHIBITS[name]
    picture = report(
        f"figures/{name}.png",
        caption=str(exhibit.caption.absolute()),
        category="Figures" if name.startswith("fig") else "Supplement",
        labels={"figure": exhibit.title},
    )
    return [picture, f"figures/{name}.pdf"]


def files_of(scenario):
    """Its data, its rules' files, and the modules beside those that they import."""
    with plain_errors():
        rules = map(SOURCES.with_modules_beside, scenario_settings.rule_files(scenario))
        return [*scenario_settings.data_files(scenario), *(f for files in rules for f in files)]


def keys_of(name):
    """The settings that one scenario reads."""
    return [f"scenarios.{name}", *scenario_settings.inherited(CONFIG.scenarios[name])]
