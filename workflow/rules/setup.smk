# Read the settings, and choose the Python that runs the jobs. Nothing here writes a file.

import os
import shlex

from peer_effects.files import plain_errors
from peer_effects.replication.config import loading
from peer_effects.replication.config.settings import flatten
from peer_effects.replication.config.workload import require_feasible
from peer_effects.replication.environment import environment_for_jobs, launcher
from peer_effects.replication.store.runs import Run, sources_of
from peer_effects.replication.store.sources import Sources


def nearby(path):
    """Relative if it is inside the run's folder, so that moving the folder reruns nothing."""
    path = Path(path).resolve()
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


if not os.access(".snakemake" if Path(".snakemake").exists() else ".", os.W_OK):
    sys.exit(f"Cannot write to {Path.cwd()}. Add --directory FOLDER, or copy the project.")

IS_MODULE = not workflow.modifier.is_main_snakefile()
HOME = SNAKEFILE.parent if IS_MODULE else nearby(SNAKEFILE.parent)
ENVIRONMENT = str(HOME.absolute() / "envs/environment.yaml")
USE_CONDA = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
OVERLAYS = [] if IS_MODULE else [str(nearby(path)) for path in workflow.overwrite_configfiles]

with plain_errors():
    # Every file goes through our own reader, since Snakemake's takes 010 for eight.
    OVERRIDES = {k: v for path in OVERLAYS for k, v in loading.read_settings(Path(path)).items()}
    OVERRIDES |= flatten(config if IS_MODULE else workflow.config_settings.config)
    CONFIG_FILE = loading.find_config(HOME if IS_MODULE else Path(), HOME)
    CONFIG = loading.checked_config(loading.read_settings(CONFIG_FILE), OVERRIDES, CONFIG_FILE)
    JOBS = environment_for_jobs(HOME, USE_CONDA)
    require_feasible(CONFIG, JOBS.versions)
    SAID_IN_FILES = sources_of(OVERRIDES, [str(CONFIG_FILE), *OVERLAYS])

if not IS_MODULE:
    if loading.is_plain_yaml(CONFIG_FILE):

        configfile: CONFIG_FILE

    config.update(CONFIG.model_dump())  # as checked, for a rule that reads `config` itself


# Or pip, as it fills conda's environment, would leave out whatever it finds in ~/.local.
# Not on a cluster, where each job starts Snakemake anew, which may itself be installed there.
if USE_CONDA and workflow.local_exec and not IS_MODULE:
    os.environ.update(PYTHONNOUSERSITE="1")

SOURCES = Sources(HOME, JOBS.versions)
ORIGIN = SAID_IN_FILES, SOURCES.versions, JOBS.prefix, IS_MODULE
THIS_RUN = Run(str(HOME), flatten(CONFIG), OVERRIDES, *ORIGIN)

# In a rule, `python` is the jobs' Python, and it imports the library that the hashes describe.
# The `script:` directive would leave the interpreter's path unquoted, and so fail on a space.
# A prefix holds for a whole workflow, so as a module we spell out the command instead.
PYTHON = launcher(JOBS, USE_CONDA)
if not IS_MODULE:
    shell.prefix(f'set -euo pipefail; python() {{{{ {PYTHON} "$@"; }}}}; ')
    PYTHON = "python"
