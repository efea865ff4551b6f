from peer_effects.replication.experiments.uncertainty import blocks_needed

ASSIGNMENT_PARTS = parts(blocks_needed(CONFIG.uncertainty))
FIG1_KEYS = ["seed", "households.a", "households.b", "households.cost", "uncertainty"]


rule enumerate_assignments:
    """Price on every guess of the clique."""
    input:
        if_unsound("enumerate_assignments"),
    output:
        "results/blocks/uncertainty/{part}.npz",
    log:
        "results/logs/enumerate_assignments.{part}.log",
    benchmark:
        "results/benchmarks/enumerate_assignments.{part}.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("uncertainty", jobs=len(ASSIGNMENT_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("enumerate_assignments"),
        settings=settings(*FIG1_KEYS),
    shell:
        "python {params.scripts}/enumerate_assignments.py --code {params.code}"
        " --settings {params.settings:q} --part {wildcards.part} --out {output:q} &> {log:q}"


rule summarise_uncertainty:
    """Tabulate the guesses by the number of members they get right."""
    input:
        if_unsound("summarise_uncertainty"),
        blocks=expand(rules.enumerate_assignments.output, part=ASSIGNMENT_PARTS),
    output:
        table="results/uncertainty.csv",
        extra="results/uncertainty_extra.csv",
    log:
        "results/logs/summarise_uncertainty.log",
    benchmark:
        "results/benchmarks/summarise_uncertainty.tsv"
    priority: 2  # short, and a plot waits for it
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_uncertainty"),
        settings=settings(*FIG1_KEYS),
    shell:
        "python {params.scripts}/summarise_uncertainty.py --code {params.code}"
        " --settings {params.settings:q} --blocks {input.blocks:q} --table {output.table:q}"
        " --extra {output.extra:q} &> {log:q}"


rule plot_uncertainty:
    """Fig. 1."""
    input:
        if_unsound("plot_uncertainty"),
        table="results/uncertainty.csv",
        extra="results/uncertainty_extra.csv",
    output:
        figure("fig1_uncertainty"),
    log:
        "results/logs/plot_uncertainty.log",
    benchmark:
        "results/benchmarks/plot_uncertainty.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_uncertainty"),
    shell:
        "python {params.scripts}/plot_uncertainty.py --code {params.code}"
        " --table {input.table:q} --extra {input.extra:q} --out {output:q} &> {log:q}"
