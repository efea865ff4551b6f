# How the paper's numbers depend on what it leaves unstated, and on sampling noise.

SEEDS_KEYS = ("iterations", "households", "topologies", "uncertainty", "pricing", "targeting")
SEEDS_KEYS += ("theorems", "verdicts")


rule sweep_pricing:
    """Fig. 3 at each gamma of the sweep."""
    input:
        if_unsound("sweep_pricing"),
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/sweep_pricing/{part}.npz",
    log:
        "results/logs/sweep_pricing.{part}.log",
    benchmark:
        "results/benchmarks/sweep_pricing.{part}.tsv"
    resources:
        runtime=minutes("sweep", jobs=len(DRAW_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("sweep_pricing"),
        settings=settings("households", "topologies", "sweep"),
    shell:
        "python {params.scripts}/sweep_pricing.py --code {params.code}"
        " --settings {params.settings:q} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule sweep_targeting:
    """Fig. 4 at each gamma of the sweep."""
    input:
        if_unsound("sweep_targeting"),
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/sweep_targeting/{part}.npz",
    log:
        "results/logs/sweep_targeting.{part}.log",
    benchmark:
        "results/benchmarks/sweep_targeting.{part}.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("sweep", jobs=len(DRAW_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("sweep_targeting"),
        settings=settings("households", "topologies", "targeting.price", "sweep"),
    shell:
        "python {params.scripts}/sweep_targeting.py --code {params.code}"
        " --settings {params.settings:q} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_sweep:
    """Judge the numbers in the text at each gamma, and set them among runs like the paper's."""
    input:
        if_unsound("summarise_sweep"),
        priced=expand(rules.sweep_pricing.output, part=DRAW_PARTS),
        targeted=expand(rules.sweep_targeting.output, part=DRAW_PARTS),
    output:
        numbers="results/sweep.csv",
        findings="results/sweep_findings.csv",
        curves="results/sweep_targeting.csv",
        noise="results/noise.csv",
    log:
        "results/logs/summarise_sweep.log",
    benchmark:
        "results/benchmarks/summarise_sweep.tsv"
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_sweep"),
        settings=settings("seed", "topologies", "sweep", "verdicts"),
    shell:
        "python {params.scripts}/summarise_sweep.py --code {params.code}"
        " --settings {params.settings:q} --priced {input.priced:q} --targeted {input.targeted:q}"
        " --numbers {output.numbers:q} --findings {output.findings:q} --curves {output.curves:q}"
        " --noise {output.noise:q} &> {log:q}"


rule simulate_readings:
    """Fig. 4 under other readings of the text."""
    input:
        if_unsound("simulate_readings"),
        draws="results/blocks/draws/{part}.npz",
    output:
        "results/blocks/readings/{part}.npz",
    log:
        "results/logs/simulate_readings.{part}.log",
    benchmark:
        "results/benchmarks/simulate_readings.{part}.tsv"
    resources:
        runtime=minutes("readings", jobs=len(DRAW_PARTS)),
    params:
        scripts=SCRIPTS,
        code=code_of("simulate_readings"),
        settings=settings("households", "topologies", "targeting.gamma"),
    shell:
        "python {params.scripts}/simulate_readings.py --code {params.code}"
        " --settings {params.settings:q} --draws {input.draws:q} --out {output:q} &> {log:q}"


rule summarise_readings:
    """Judge the numbers of Fig. 4 under each reading."""
    input:
        if_unsound("summarise_readings"),
        blocks=expand(rules.simulate_readings.output, part=DRAW_PARTS),
    output:
        "results/readings.csv",
    log:
        "results/logs/summarise_readings.log",
    benchmark:
        "results/benchmarks/summarise_readings.tsv"
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_readings"),
        settings=settings("topologies", "targeting.gamma", "verdicts"),
    shell:
        "python {params.scripts}/summarise_readings.py --code {params.code}"
        " --settings {params.settings:q} --blocks {input.blocks:q} --out {output:q} &> {log:q}"


rule summarise_convergence:
    """Judge the numbers in the text on ever more of the draws."""
    input:
        if_unsound("summarise_convergence"),
        priced=expand(rules.simulate_pricing.output, part=DRAW_PARTS),
        targeted=expand(rules.simulate_targeting.output, part=DRAW_PARTS),
    output:
        "results/convergence.csv",
    log:
        "results/logs/summarise_convergence.log",
    benchmark:
        "results/benchmarks/summarise_convergence.tsv"
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("summarise_convergence"),
        settings=settings("iterations", "topologies", "pricing", "targeting.gamma", "verdicts"),
    shell:
        "python {params.scripts}/summarise_convergence.py --code {params.code}"
        " --settings {params.settings:q} --priced {input.priced:q} --targeted {input.targeted:q}"
        " --out {output:q} &> {log:q}"


rule plot_sensitivity:
    """The paper's numbers against gamma, sampling noise and the number of draws."""
    input:
        if_unsound("plot_sensitivity"),
        sweep="results/sweep.csv",
        noise="results/noise.csv",
        convergence="results/convergence.csv",
    output:
        sweep_figure=figure("supplement_sweep"),
        noise_figure=figure("supplement_noise"),
        convergence_figure=figure("supplement_convergence"),
    log:
        "results/logs/plot_sensitivity.log",
    benchmark:
        "results/benchmarks/plot_sensitivity.tsv"
    priority: 1  # long, so start it early
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_sensitivity"),
        settings=settings("verdicts.reproduced"),
    shell:
        "python {params.scripts}/plot_sensitivity.py --code {params.code}"
        " --settings {params.settings:q} --sweep {input.sweep:q} --noise {input.noise:q}"
        " --convergence {input.convergence:q} --sweep-figure {output.sweep_figure:q}"
        " --noise-figure {output.noise_figure:q}"
        " --convergence-figure {output.convergence_figure:q} &> {log:q}"


rule compare_seeds:
    """Judge every finding again under ten seeds. It is not part of `all`."""
    input:
        if_unsound("compare_seeds"),
    output:
        "results/seeds.csv",
    log:
        "results/logs/compare_seeds.log",
    benchmark:
        "results/benchmarks/compare_seeds.tsv"
    resources:
        runtime=minutes("uncertainty", "pricing", "targeting", "theorems", jobs=1 / 10),
    params:
        scripts=SCRIPTS,
        code=code_of("compare_seeds"),
        settings=settings(*SEEDS_KEYS),
    shell:
        "python {params.scripts}/compare_seeds.py --code {params.code}"
        " --settings {params.settings:q} --out {output:q} &> {log:q}"


rule trace_convergence:
    """Another name for summarise_convergence."""
    input:
        rules.summarise_convergence.output,


rule plot_numbers:
    """Another name for plot_sensitivity."""
    input:
        rules.plot_sensitivity.output,
