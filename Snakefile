# Replicates "How Peer Effects Influence Energy Consumption": snakemake --cores all

import sys
from pathlib import Path

import snakemake
from packaging.version import Version

USE_RUN = "Try: ./run snakemake --cores all"
if Version(snakemake.__version__) < Version("9.27"):
    sys.exit(f"This workflow needs Snakemake 9.27 or newer. {USE_RUN}")
try:
    from snakemake.common import NOTHING_TO_BE_DONE_MSG
    from snakemake.settings.types import DeploymentMethod

    is_too_new = Version(snakemake.__version__).major > 9
except ImportError:
    is_too_new = True
if is_too_new:
    sys.exit(f"This workflow cannot work with Snakemake {snakemake.__version__}. {USE_RUN}")

SNAKEFILE = Path(workflow.snakefile).resolve()  # ours, even as a module of another workflow
# The library's config and store need no package that Snakemake does not bring.
sys.path.insert(0, str(SNAKEFILE.parent / "src"))


report: "workflow/captions/workflow.rst"


include: "workflow/rules/setup.smk"
include: "workflow/rules/common.smk"
include: "workflow/rules/release_1_1.smk"
include: "workflow/rules/sampling.smk"


for experiment in EXPERIMENTS:

    include: f"workflow/rules/{experiment}.smk"


include: "workflow/rules/verdict.smk"
include: "workflow/rules/aliases.smk"
include: "workflow/rules/handlers.smk"
include: "workflow/rules/console.smk"


rule all:
    """Make every figure and table, the notebooks and the report."""
    default_target: not IS_MODULE
    input:
        expand("figures/{name}.{kind}", name=EXHIBITS, kind=["png", "pdf"]),
        COMPARED,
        rules.crosscheck_targeting.output,
        rules.write_report.output,
        rules.conclude_run.output,


rule figures:
    """Make the paper's four figures, and nothing else."""
    input:
        rules.plot_uncertainty.output,
        rules.plot_topologies.output,
        rules.plot_pricing.output,
        rules.plot_targeting.output,


onstart:
    keep_other_runs_out()
    check_receipts()
    build_environment()
    set_aside_outputs()
    write_record()
    warn_of_gamma()
    shorten_console()


onsuccess:
    print_summary()
