FIG4_KEYS = ["households", "topologies", "targeting.gamma", "targeting.price"]


rule simulate_targeting:
    """Find the best subset and the heuristic's, for each draw and m."""
    input:
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/targeting/{part}.npz",
    log:
        "results/logs/simulate_targeting.{part}.log",
    benchmark:
        "results/benchmarks/simulate_targeting.{part}.tsv"
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("targeting", jobs=len(DRAW_PARTS)),
    params:
        run=script("simulate_targeting", *FIG4_KEYS, "targeting.solver"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_targeting:
    """Tabulate means, paired contrasts and breaches of Assumption 1."""
    input:
        blocks=expand(rules.simulate_targeting.output, part=DRAW_PARTS),
    output:
        table="results/targeting.csv",
        contrasts="results/targeting_contrasts.csv",
        violations="results/targeting_violations.csv",
        baseline="results/targeting_baseline.csv",
    log:
        "results/logs/summarise_targeting.log",
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_targeting", *FIG4_KEYS),
    shell:
        "{params.run} --blocks {input.blocks:q} --table {output.table:q}"
        " --contrasts {output.contrasts:q} --violations {output.violations:q}"
        " --baseline {output.baseline:q} &> {log:q}"


rule crosscheck_targeting:
    """Solve some of the same problems as an MIQCP, and fail if the optima differ."""
    output:
        "results/crosscheck.csv",
    log:
        "results/logs/crosscheck_targeting.log",
    benchmark:
        "results/benchmarks/crosscheck_targeting.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("crosscheck"),
    params:
        run=script("crosscheck_targeting", *FIG4_KEYS, "seed", "iterations", "crosscheck"),
    shell:
        "{params.run} --out {output:q} &> {log:q}"


rule plot_targeting:
    """Draw Fig. 4."""
    input:
        table="results/targeting.csv",
        contrasts="results/targeting_contrasts.csv",
        baseline="results/targeting_baseline.csv",
        violations="results/targeting_violations.csv",
    output:
        figure("fig4_targeting"),
    log:
        "results/logs/plot_targeting.log",
    priority: 1  # the notebooks wait for it
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_targeting"),
    shell:
        "{params.run} --table {input.table:q} --contrasts {input.contrasts:q}"
        " --baseline {input.baseline:q} --violations {input.violations:q} --out {output:q}"
        " &> {log:q}"
