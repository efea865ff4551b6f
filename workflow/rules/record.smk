from peer_effects.replication.store.receipts import is_intact
from peer_effects.replication.store.set_aside import needs_copy

with plain_errors():
    ON_DISK, THIS_RUN, RECORDED_AT = outputs_on_disk(), this_run(), modified(RUN)
    EDITED = [path for path in ON_DISK if needs_copy(path)]
    OBSOLETE = [path for path in set(Path("figures").glob("*.*")) - ON_DISK if is_intact(path)]
    # if_unsound works only for outputs that are older than the record.
    UNSOUND = [path for path in ON_DISK if modified(path) >= RECORDED_AT and AUDIT.why_stale(path)]
    IS_RECORDED = THIS_RUN == last_run() and not (EDITED or OBSOLETE or UNSOUND)

# These two commands show Snakemake's own records, which --touch or their loss can mislead.
if {"--report", "--summary"} & set(sys.argv):
    if stale := sorted(path for path in ON_DISK if AUDIT.why_stale(path)):
        print(f"Warning: {len(stale)} outputs are stale, such as {stale[0]}.", file=sys.stderr)


rule record_run:
    """Note the settings for pe.Results, and keep a copy of each output that has been edited."""
    output:
        str(RUN),
    log:
        f"results/logs/record_run.{time.time_ns()}.log",
    localrule: True
    params:
        scripts=SCRIPTS,
        # Snakemake does not rerun a job for a change in a function of its output.
        description=lambda wildcards, output: json.dumps(THIS_RUN._asdict()),
        edited=lambda wildcards, output: EDITED,
        obsolete=lambda wildcards, output: OBSOLETE,
    shell:
        "python {params.scripts}/record_run.py --description {params.description:q}"
        " --edited {params.edited:q} --obsolete {params.obsolete:q} --out {output:q} &> {log:q}"


rule recorded:
    """Part of every command, through profiles/default. Asking for a new log renews the record."""
    input:
        rules.record_run.output if IS_RECORDED else rules.record_run.log,
