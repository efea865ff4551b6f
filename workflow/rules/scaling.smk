SCALING_MB = 1000 + max(CONFIG.scaling.sizes) * CONFIG.scaling.neighbours // 10_000


rule simulate_scaling:
    """Our extension: the heuristic against the certified method as n and gamma grow."""
    input:
        if_unsound("simulate_scaling"),
    output:
        "results/scaling.csv",
    log:
        "results/logs/simulate_scaling.log",
    benchmark:
        "results/benchmarks/simulate_scaling.tsv"
    priority: 1  # long, so start it early
    resources:
        mem_mb=lambda wildcards, attempt: attempt * SCALING_MB,
        runtime=minutes("scaling"),
    params:
        scripts=SCRIPTS,
        code=code_of("simulate_scaling"),
        settings=settings("seed", "households.a", "households.b", "households.cost", "scaling"),
    shell:
        "python {params.scripts}/simulate_scaling.py --code {params.code}"
        " --settings {params.settings:q} --out {output:q} &> {log:q}"


rule plot_scaling:
    """Our extension."""
    input:
        if_unsound("plot_scaling"),
        table="results/scaling.csv",
    output:
        figure("extension_scaling"),
    log:
        "results/logs/plot_scaling.log",
    benchmark:
        "results/benchmarks/plot_scaling.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_scaling"),
    shell:
        "python {params.scripts}/plot_scaling.py --code {params.code} --table {input.table:q}"
        " --out {output:q} &> {log:q}"
