# What happens before and after the jobs. None of it changes which jobs run.

import subprocess

from peer_effects.files import write_text
from peer_effects.replication.alerts import alerts_in
from peer_effects.replication.config.workload import beyond_assumption_1
from peer_effects.replication.store.freshness import Audit
from peer_effects.replication.store.lock import lock_folder
from peer_effects.replication.store.receipts import is_intact
from peer_effects.replication.store.runs import RUN, last_run
from peer_effects.replication.store.set_aside import copy_aside


def stale(paths):
    """The cause, for each of these outputs that exists and is damaged or stale."""
    audit = Audit(Path(), SOURCES, flatten(CONFIG))
    with plain_errors():
        causes = {str(path): audit.why_stale(path) for path in paths if Path(path).exists()}
    return {path: cause for path, cause in causes.items() if cause}


def leaves_receipts(rule):
    return {"run", "code"} & set(rule.params.keys())


def keep_other_runs_out():
    with plain_errors():
        if workflow.execution_settings.lock:
            lock_folder()


def check_receipts():
    """Fail if Snakemake is about to keep an output that is damaged or stale."""
    dag = workflow.dag
    kept = [job for job in dag.jobs if leaves_receipts(job.rule) and not dag.needrun(job)]
    causes = stale(path for job in kept for path in job.output)
    if not causes or workflow.touch:  # --touch may go ahead, and the next run fails
        return
    unsound = {job for job in kept if any(path in causes for path in job.output)}
    # Snakemake reruns whatever follows a forced job, so the first of each chain is enough.
    first = [job for job in unsound if unsound.isdisjoint(dag.job_dependencies(job))]
    lines = ["No job was run. Snakemake takes these outputs to be up to date, but they are not:"]
    lines += [f"  {path}: {cause}" for path, cause in sorted(causes.items())]
    lines += ["This command rebuilds them. Put ./run before it if that is how you start Snakemake."]
    sys.exit("\n".join([*lines, command_that_forces(job.output[0] for job in first)]))


def command_that_forces(files):
    """This run's command again, with --forcerun."""
    asked, directory = workflow.dag_settings, workflow.overwrite_workdir
    options = {
        "--cores": ["all"],
        "--snakefile": [workflow.main_snakefile] if directory or HOME != Path() else [],
        "--directory": [Path.cwd()] if directory else [],
        "--sdm": ["conda"] if USE_CONDA else [],
        "--configfile": workflow.overwrite_configfiles if directory else OVERLAYS,
        "--config": workflow.config_settings.config_args or [],
        "--forcerun": sorted({*files, *asked.forcerun}),
    }
    words = [word for flag, values in options.items() if values for word in (flag, *values)]
    return shlex.join(["snakemake", *sorted(asked.targets), *map(str, words)])


def build_environment():
    if not JOBS.is_built:
        logger.warning("The jobs need more than Snakemake, so their environment is built, once.")
        if status := subprocess.run([*JOBS.python, "-c", "pass"]).returncode:
            sys.exit(status)


def set_aside_outputs():
    """Keep a copy of each edited output that will be rebuilt, and of figures of no rule."""
    jobs = [job for job in workflow.dag.needrun_jobs() if leaves_receipts(job.rule)]
    current = {Path(path) for rule in workflow.rules for path in rule.output}
    with plain_errors():
        for path in (Path(path) for job in jobs for path in job.output):
            if path.exists() and path.suffix != ".npz" and not is_intact(path):
                logger.warning(f"{path} was edited. A copy is in {copy_aside(path)}")
        for path in filter(is_intact, set(Path("figures").glob("*.*")) - current):
            logger.warning(f"{path} is from earlier settings. It is now in {copy_aside(path)}")
            path.unlink()


def write_record():
    """Note the settings for pe.Results, whatever the targets are."""
    is_left_to_job = any(job.rule.name == "record_run" for job in workflow.dag.needrun_jobs())
    with plain_errors():
        if last_run() != THIS_RUN and not is_left_to_job:
            write_text(RUN, THIS_RUN.as_json())


def warn_of_gamma():
    if warning := beyond_assumption_1(CONFIG):
        logger.warning(f"Warning: {warning}")


def warn_of_stale_outputs():
    paths = [path for rule in workflow.rules if leaves_receipts(rule) for path in rule.output]
    paths += Path("figures/scenarios").glob("*/fig[34]_*.p??")
    if causes := stale(paths):
        path, cause = next(iter(causes.items()))
        count = "1 output is" if len(causes) == 1 else f"{len(causes)} outputs are"
        note = f"Note: {count} stale until rebuilt, such as {path}, because {cause}."
        print(note, file=sys.stderr)


def print_alerts():
    """Those of this run's targets, and of the tables behind them."""
    paths = {Path(path) for job in workflow.dag.jobs for path in job.output}
    for alert in alerts_in(sorted(filter(Path.exists, paths))):
        print(f"Warning: {alert}", file=sys.stderr)


def print_summary():
    if (summary := Path("results/summary.txt")).exists() and not stale([summary]):
        print(f"\n{summary.read_text(encoding='utf-8')}", end="", file=sys.stderr)
    print_alerts()
    warn_of_stale_outputs()


def on_nothing_to_be_done(record):
    """Snakemake calls no handler when it has no job to run, so its message has to serve as one."""
    if record.msg == NOTHING_TO_BE_DONE_MSG and workflow.is_main_process:
        check_receipts()
        if not workflow.dryrun:
            keep_other_runs_out()
            write_record()
            print_alerts()
    return True


if not IS_MODULE:  # Snakemake calls no handler of a module, and the other rules are not ours
    logger.addFilter(on_nothing_to_be_done)
    if workflow.is_main_process:
        warn_of_stale_outputs()  # also for --summary and --report, which go by its own records
