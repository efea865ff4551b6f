from peer_effects.replication.experiments.uncertainty.settings import assignment_blocks

ASSIGNMENT_PARTS = parts(assignment_blocks(CONFIG.uncertainty))
FIG1_KEYS = ["seed", "households.a", "households.b", "households.cost", "uncertainty"]


rule enumerate_assignments:
    """Fig. 1: set prices for every guess of who is linked."""
    output:
        "results/blocks/uncertainty/{part}.npz",
    log:
        "results/logs/enumerate_assignments.{part}.log",
    benchmark:
        "results/benchmarks/enumerate_assignments.{part}.tsv"
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("uncertainty", jobs=len(ASSIGNMENT_PARTS)),
    params:
        run=script("enumerate_assignments", *FIG1_KEYS),
    shell:
        "{params.run} --part {wildcards.part} --out {output:q} &> {log:q}"


rule summarise_uncertainty:
    """Tabulate the guesses by the number of members they get right."""
    input:
        blocks=expand(rules.enumerate_assignments.output, part=ASSIGNMENT_PARTS),
    output:
        table="results/uncertainty.csv",
        extra="results/uncertainty_extra.csv",
    log:
        "results/logs/summarise_uncertainty.log",
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_uncertainty", *FIG1_KEYS),
    shell:
        "{params.run} --blocks {input.blocks:q} --table {output.table:q} --extra {output.extra:q}"
        " &> {log:q}"


rule plot_uncertainty:
    """Draw Fig. 1."""
    input:
        table="results/uncertainty.csv",
        extra="results/uncertainty_extra.csv",
    output:
        figure("fig1_uncertainty"),
    log:
        "results/logs/plot_uncertainty.log",
    priority: 1  # the notebooks wait for it
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_uncertainty"),
    shell:
        "{params.run} --table {input.table:q} --extra {input.extra:q} --out {output:q} &> {log:q}"
