COST_KEYS = ["households.n", "households.a", "households.b", "topologies", "targeting.gamma"]


rule sweep_cost:
    """Score the heuristic and two rules of ours at each cost."""
    input:
        draws=expand(rules.sample_households.output, part=DRAW_PARTS),
    output:
        table="results/sweep_cost.csv",
        violations="results/sweep_cost_violations.csv",
    log:
        "results/logs/sweep_cost.log",
    benchmark:
        "results/benchmarks/sweep_cost.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("sweep_cost"),
    params:
        run=script("sweep_cost", *COST_KEYS, "sweep_cost"),
    shell:
        "{params.run} --draws {input.draws:q} --table {output.table:q}"
        " --violations {output.violations:q} &> {log:q}"


rule plot_cost:
    """Draw where the heuristic is well centred."""
    input:
        table="results/sweep_cost.csv",
        violations="results/sweep_cost_violations.csv",
    output:
        figure("supplement_cost"),
    log:
        "results/logs/plot_cost.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_cost", "households.a", "households.b", "targeting.gamma"),
    shell:
        "{params.run} --table {input.table:q} --violations {input.violations:q} --out {output:q}"
        " &> {log:q}"
