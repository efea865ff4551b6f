rule simulate_selection:
    """Score the heuristic, the paper's classifier and two rules of ours on Fig. 4's draws."""
    input:
        draws=expand(rules.sample_households.output, part=DRAW_PARTS),
    output:
        "results/selection.csv",
    log:
        "results/logs/simulate_selection.log",
    benchmark:
        "results/benchmarks/simulate_selection.tsv"
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("selection"),
    params:
        run=script("simulate_selection", *FIG4_KEYS, "seed", "selection"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule plot_selection:
    """Draw the supplement to Fig. 4."""
    input:
        table="results/selection.csv",
        violations="results/targeting_violations.csv",
    output:
        figure("supplement_selection"),
    log:
        "results/logs/plot_selection.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_selection"),
    shell:
        "{params.run} --table {input.table:q} --violations {input.violations:q} --out {output:q}"
        " &> {log:q}"
