rule simulate_pricing:
    """Compare the pricing schemes on each draw."""
    input:
        if_unsound("simulate_pricing"),
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/pricing/{part}.npz",
    log:
        "results/logs/simulate_pricing.{part}.log",
    benchmark:
        "results/benchmarks/simulate_pricing.{part}.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("pricing", jobs=len(DRAW_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("simulate_pricing"),
        settings=settings("households", "topologies", "pricing"),
    shell:
        "python {params.scripts}/simulate_pricing.py --code {params.code}"
        " --settings {params.settings:q} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_pricing:
    """Tabulate means, paired contrasts and breaches of Assumption 1."""
    input:
        if_unsound("summarise_pricing"),
        blocks=expand(rules.simulate_pricing.output, part=DRAW_PARTS),
    output:
        table="results/pricing.csv",
        contrasts="results/pricing_contrasts.csv",
        violations="results/pricing_violations.csv",
    log:
        "results/logs/summarise_pricing.log",
    benchmark:
        "results/benchmarks/summarise_pricing.tsv"
    priority: 2  # short, and a plot waits for it
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_pricing"),
        settings=settings("topologies", "pricing"),
    shell:
        "python {params.scripts}/summarise_pricing.py --code {params.code}"
        " --settings {params.settings:q} --blocks {input.blocks:q} --table {output.table:q}"
        " --contrasts {output.contrasts:q} --violations {output.violations:q} &> {log:q}"


rule plot_pricing:
    """Fig. 3."""
    input:
        if_unsound("plot_pricing"),
        table="results/pricing.csv",
    output:
        figure("fig3_pricing"),
    log:
        "results/logs/plot_pricing.log",
    benchmark:
        "results/benchmarks/plot_pricing.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_pricing"),
    shell:
        "python {params.scripts}/plot_pricing.py --code {params.code} --table {input.table:q}"
        " --out {output:q} &> {log:q}"


rule plot_pricing_supplement:
    """Fig. 3 for the other topologies, and the corrected single price."""
    input:
        if_unsound("plot_pricing_supplement"),
        table="results/pricing.csv",
        contrasts="results/pricing_contrasts.csv",
    output:
        other_topologies=[
            path for name in CONFIG.topologies[1:] for path in figure(f"supplement_pricing_{name}")
        ],
        single_price=figure("supplement_single_price"),
    log:
        "results/logs/plot_pricing_supplement.log",
    benchmark:
        "results/benchmarks/plot_pricing_supplement.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_pricing_supplement"),
    shell:
        "python {params.scripts}/plot_pricing_supplement.py --code {params.code}"
        " --table {input.table:q} --contrasts {input.contrasts:q}"
        " --other-topologies {output.other_topologies:q} --single-price {output.single_price:q}"
        " &> {log:q}"
