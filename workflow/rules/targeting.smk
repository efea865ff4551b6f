FIG4_KEYS = ["households", "topologies", "targeting.gamma", "targeting.price"]


rule simulate_targeting:
    """Find the best subset and the heuristic's, for each draw and m."""
    input:
        if_unsound("simulate_targeting"),
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/targeting/{part}.npz",
    log:
        "results/logs/simulate_targeting.{part}.log",
    benchmark:
        "results/benchmarks/simulate_targeting.{part}.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("targeting", jobs=len(DRAW_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("simulate_targeting"),
        settings=settings(*FIG4_KEYS, "targeting.solver"),
    shell:
        "python {params.scripts}/simulate_targeting.py --code {params.code}"
        " --settings {params.settings:q} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_targeting:
    """Tabulate means, paired contrasts and breaches of Assumption 1."""
    input:
        if_unsound("summarise_targeting"),
        blocks=expand(rules.simulate_targeting.output, part=DRAW_PARTS),
    output:
        table="results/targeting.csv",
        contrasts="results/targeting_contrasts.csv",
        violations="results/targeting_violations.csv",
        baseline="results/targeting_baseline.csv",
    log:
        "results/logs/summarise_targeting.log",
    benchmark:
        "results/benchmarks/summarise_targeting.tsv"
    priority: 2  # short, and a plot waits for it
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_targeting"),
        settings=settings(*FIG4_KEYS),
    shell:
        "python {params.scripts}/summarise_targeting.py --code {params.code}"
        " --settings {params.settings:q} --blocks {input.blocks:q} --table {output.table:q}"
        " --contrasts {output.contrasts:q} --violations {output.violations:q}"
        " --baseline {output.baseline:q} &> {log:q}"


rule crosscheck_targeting:
    """Solve some of the same problems as an MIQCP, and fail if the optima differ."""
    input:
        if_unsound("crosscheck_targeting"),
    output:
        "results/crosscheck.csv",
    log:
        "results/logs/crosscheck_targeting.log",
    benchmark:
        "results/benchmarks/crosscheck_targeting.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("crosscheck"),
    params:
        scripts=SCRIPTS,
        code=code_of("crosscheck_targeting"),
        settings=settings(*FIG4_KEYS, "seed", "iterations", "crosscheck"),
    shell:
        "python {params.scripts}/crosscheck_targeting.py --code {params.code}"
        " --settings {params.settings:q} --out {output:q} &> {log:q}"


rule plot_targeting:
    """Fig. 4."""
    input:
        if_unsound("plot_targeting"),
        table="results/targeting.csv",
        contrasts="results/targeting_contrasts.csv",
        baseline="results/targeting_baseline.csv",
    output:
        figure("fig4_targeting"),
    log:
        "results/logs/plot_targeting.log",
    benchmark:
        "results/benchmarks/plot_targeting.tsv"
    priority: 1  # long, so start it early
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_targeting"),
    shell:
        "python {params.scripts}/plot_targeting.py --code {params.code} --table {input.table:q}"
        " --contrasts {input.contrasts:q} --baseline {input.baseline:q} --out {output:q}"
        " &> {log:q}"
