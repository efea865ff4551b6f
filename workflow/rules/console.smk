# One line for each job, where Snakemake prints about fourteen. Errors are left alone, and so are
# dry runs, --verbose and the file in .snakemake/log. `message:` and `--quiet` would shorten those too.

from itertools import count

BOOKKEEPING = {"job_info", "job_started", "job_finished", "progress", "run_info"}


def shorten_console():
    started, jobs = count(1), sum(1 for _ in workflow.dag.needrun_jobs())

    def in_one_line(record):
        event = str(getattr(record, "event", ""))
        if event == "job_info":
            does = (workflow.get_rule(record.rule_name).docstring or "").partition("\n")[0]
            which = "".join(f" ({value})" for value in record.wildcards.values())
            which = which.replace(" (1-of-1)", "")
            print(f"[{next(started)}/{jobs}] {record.rule_name}{which}: {does}", file=sys.stderr)
        return event not in BOOKKEEPING and record.msg != "Select jobs to execute..."

    for handler in logger.handlers:
        if handler.name == "DefaultStreamHandler" and not workflow.output_settings.verbose:
            handler.addFilter(in_one_line)
