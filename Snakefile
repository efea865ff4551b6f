# Replicates "How Peer Effects Influence Energy Consumption": snakemake --cores all

import inspect
import sys
from pathlib import Path

from peer_effects.files import plain_errors
from peer_effects.replication.config import loading
from peer_effects.replication.config.settings import flatten
from peer_effects.replication.config.workload import require_feasible
from peer_effects.replication.store.sources import require_current_install

HOME = Path(inspect.getfile(inspect.currentframe())).parent  # this file's folder
HOME = Path() if HOME.samefile(".") else HOME.absolute()
OVERRIDES = flatten(config)  # so far, only what --config and --configfile say

with plain_errors():
    CONFIG_FILE = loading.find_config(Path(), HOME)
    FROM_FILE = loading.read_settings(CONFIG_FILE)

if loading.is_plain_yaml(CONFIG_FILE):

    configfile: CONFIG_FILE

else:
    config.update(FROM_FILE)

with plain_errors():
    CONFIG = loading.checked_config(flatten(config), OVERRIDES, CONFIG_FILE)
    require_feasible(CONFIG)
    require_current_install(HOME)


report: "workflow/captions/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/sampling.smk"
include: "workflow/rules/uncertainty.smk"
include: "workflow/rules/topologies.smk"
include: "workflow/rules/pricing.smk"
include: "workflow/rules/targeting.smk"
include: "workflow/rules/theorems.smk"
include: "workflow/rules/sensitivity.smk"
include: "workflow/rules/scaling.smk"
include: "workflow/rules/verdict.smk"
include: "workflow/rules/record.smk"


rule all:
    default_target: True
    input:
        expand("figures/{name}.{kind}", name=EXHIBITS, kind=["png", "pdf"]),
        COMPARED,
        rules.crosscheck_targeting.output,
        rules.write_report.output,
        rules.conclude_run.output,


rule figures:
    """The paper's four figures, and nothing else."""
    input:
        rules.plot_uncertainty.output,
        rules.plot_topologies.output,
        rules.plot_pricing.output,
        rules.plot_targeting.output,


onstart:
    warn_of_gamma()


onsuccess:
    print_summary()
    exit_promptly()


onerror:
    print_failures()
