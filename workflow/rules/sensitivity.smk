# How the paper's numbers depend on what it leaves unstated, and on sampling noise.

CONVERGENCE_KEYS = ["iterations", "topologies", "pricing", "targeting.gamma", "verdicts"]
SEEDS_KEYS = ("iterations", "households", "topologies", "uncertainty", "pricing", "targeting")
SEEDS_KEYS += ("selection", "theorems", "verdicts")
LONG_RUN_KEYS = ("seed", "households", "topologies", "pricing", "targeting", "verdicts")


rule sweep_pricing:
    """Repeat Fig. 3 at each gamma of the sweep."""
    input:
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/sweep_pricing/{part}.npz",
    log:
        "results/logs/sweep_pricing.{part}.log",
    benchmark:
        "results/benchmarks/sweep_pricing.{part}.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("sweep", jobs=len(DRAW_PARTS)),
    params:
        run=script("sweep_pricing", "households", "topologies", "sweep"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule sweep_targeting:
    """Repeat Fig. 4 at each gamma of the sweep."""
    input:
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/sweep_targeting/{part}.npz",
    log:
        "results/logs/sweep_targeting.{part}.log",
    benchmark:
        "results/benchmarks/sweep_targeting.{part}.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("sweep", jobs=len(DRAW_PARTS)),
    params:
        run=script("sweep_targeting", "households", "topologies", "targeting.price", "sweep"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_sweep:
    """Judge the numbers in the text at each gamma, and set them among runs like the paper's."""
    input:
        priced=expand(rules.sweep_pricing.output, part=DRAW_PARTS),
        targeted=expand(rules.sweep_targeting.output, part=DRAW_PARTS),
    output:
        numbers="results/sweep.csv",
        findings="results/sweep_findings.csv",
        curves="results/sweep_targeting.csv",
        noise="results/noise.csv",
    log:
        "results/logs/summarise_sweep.log",
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_sweep", "seed", "topologies", "sweep", "verdicts"),
    shell:
        "{params.run} --priced {input.priced:q} --targeted {input.targeted:q}"
        " --numbers {output.numbers:q} --findings {output.findings:q} --curves {output.curves:q}"
        " --noise {output.noise:q} &> {log:q}"


rule simulate_readings:
    """Repeat Fig. 4 under other readings of the text."""
    input:
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/readings/{part}.npz",
    log:
        "results/logs/simulate_readings.{part}.log",
    benchmark:
        "results/benchmarks/simulate_readings.{part}.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("readings", jobs=len(DRAW_PARTS)),
    params:
        run=script("simulate_readings", "households", "topologies", "targeting.gamma"),
    shell:
        "{params.run} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_readings:
    """Judge the numbers of Fig. 4 under each reading."""
    input:
        blocks=expand(rules.simulate_readings.output, part=DRAW_PARTS),
    output:
        "results/readings.csv",
    log:
        "results/logs/summarise_readings.log",
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_readings", "topologies", "targeting.gamma", "verdicts"),
    shell:
        "{params.run} --blocks {input.blocks:q} --out {output:q} &> {log:q}"


rule summarise_convergence:
    """Judge the numbers in the text as the number of draws grows."""
    input:
        priced=expand(rules.simulate_pricing.output, part=DRAW_PARTS),
        targeted=expand(rules.simulate_targeting.output, part=DRAW_PARTS),
    output:
        "results/convergence.csv",
    log:
        "results/logs/summarise_convergence.log",
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("summarise_convergence", *CONVERGENCE_KEYS),
    shell:
        "{params.run} --priced {input.priced:q} --targeted {input.targeted:q} --out {output:q}"
        " &> {log:q}"


rule plot_sensitivity:
    """Draw the paper's numbers against gamma, sampling noise and the number of draws."""
    input:
        sweep="results/sweep.csv",
        noise="results/noise.csv",
        convergence="results/convergence.csv",
    output:
        sweep_figure=figure("supplement_sweep"),
        noise_figure=figure("supplement_noise"),
        convergence_figure=figure("supplement_convergence"),
    log:
        "results/logs/plot_sensitivity.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_sensitivity", "verdicts.reproduced"),
    shell:
        "{params.run} --sweep {input.sweep:q} --noise {input.noise:q}"
        " --convergence {input.convergence:q} --sweep-figure {output.sweep_figure:q}"
        " --noise-figure {output.noise_figure:q} --convergence-figure {output.convergence_figure:q}"
        " &> {log:q}"


rule simulate_long_run:
    """Work out the paper's numbers again from a million draws. It is not part of `all`."""
    output:
        "results/long_run.csv",
    log:
        "results/logs/simulate_long_run.log",
    benchmark:
        "results/benchmarks/simulate_long_run.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("pricing", "targeting", jobs=CONFIG.iterations / 1_000_000),
    params:
        run=script("simulate_long_run", *LONG_RUN_KEYS),
    shell:
        "{params.run} --out {output:q} &> {log:q}"


rule compare_seeds:
    """Judge every finding again under ten seeds. It is not part of `all`."""
    output:
        "results/seeds.csv",
    log:
        "results/logs/compare_seeds.log",
    benchmark:
        "results/benchmarks/compare_seeds.tsv"
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("uncertainty", "pricing", "targeting", "selection", "theorems", jobs=0.1),
    params:
        run=script("compare_seeds", *SEEDS_KEYS),
    shell:
        "{params.run} --out {output:q} &> {log:q}"
