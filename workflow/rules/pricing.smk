rule simulate_pricing:
    """Compare the pricing schemes on each draw."""
    input:
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/pricing/{part}.npz",
    log:
        "results/logs/simulate_pricing.{part}.log",
    benchmark:
        "results/benchmarks/simulate_pricing.{part}.tsv"
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("pricing", jobs=len(DRAW_PARTS)),
    params:
        run=script("simulate_pricing", "households", "topologies", "pricing"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_pricing:
    """Tabulate means, paired contrasts and breaches of Assumption 1."""
    input:
        blocks=expand(rules.simulate_pricing.output, part=DRAW_PARTS),
    output:
        table="results/pricing.csv",
        contrasts="results/pricing_contrasts.csv",
        violations="results/pricing_violations.csv",
    log:
        "results/logs/summarise_pricing.log",
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_pricing", "topologies", "pricing"),
    shell:
        "{params.run} --blocks {input.blocks:q} --table {output.table:q}"
        " --contrasts {output.contrasts:q} --violations {output.violations:q} &> {log:q}"


rule measure_price_error:
    """Compare the price from averages with each draw's own single price."""
    input:
        draws=expand("results/blocks/draws/{part}.npz", part=DRAW_PARTS),
    output:
        "results/price_error.csv",
    log:
        "results/logs/measure_price_error.log",
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("pricing"),
    params:
        run=script("measure_price_error", "households", "topologies", "pricing"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule plot_pricing:
    """Draw Fig. 3."""
    input:
        table="results/pricing.csv",
        violations="results/pricing_violations.csv",
    output:
        figure("fig3_pricing"),
    log:
        "results/logs/plot_pricing.log",
    priority: 1  # the notebooks wait for it
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_pricing"),
    shell:
        "{params.run} --table {input.table:q} --violations {input.violations:q} --out {output:q}"
        " &> {log:q}"


rule plot_pricing_supplement:
    """Draw Fig. 3 for the other topologies, and the corrected single price."""
    input:
        table="results/pricing.csv",
        contrasts="results/pricing_contrasts.csv",
        violations="results/pricing_violations.csv",
    output:
        other_topologies=[
            path for name in CONFIG.topologies[1:] for path in figure(f"supplement_pricing_{name}")
        ],
        single_price=figure("supplement_single_price"),
    log:
        "results/logs/plot_pricing_supplement.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_pricing_supplement"),
    shell:
        "{params.run} --table {input.table:q} --contrasts {input.contrasts:q}"
        " --violations {input.violations:q} --other-topologies {output.other_topologies:q}"
        " --single-price {output.single_price:q} &> {log:q}"
