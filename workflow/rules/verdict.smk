EVERY_SETTING = {key.split(".")[0] for key in flatten(CONFIG)} - {"execution"}
REFERENCE = HOME / "figures/reference"
# Snakemake would keep a stale output if an input were missing, so name only those that exist.
SEEDS = sorted(REFERENCE.glob("seeds.csv"))
SEEDS_APPLY = not any(key.startswith(SEEDS_KEYS) for key in loading.changed_settings(CONFIG))
PICTURES = expand("figures/{name}.png", name=EXHIBITS)
NOTEBOOKS = sorted(HOME.glob("notebooks/*.ipynb"))
# All tables but the cross-check's, which depends on the solver's tolerance and judges itself.
COMPARED = [
    *rules.summarise_uncertainty.output,
    *rules.list_links.output,
    *rules.summarise_pricing.output,
    *rules.summarise_targeting.output,
    *rules.check_theorems.output,
    *rules.tabulate_theorem_curves.output,
    *rules.summarise_sweep.output,
    *rules.summarise_readings.output,
    *rules.summarise_convergence.output,
    *rules.simulate_scaling.output,
    "results/claims.csv",
    "results/findings.csv",
]


rule judge_claims:
    """Give each finding its verdict. The ten seeds were run at the default settings."""
    input:
        if_unsound("judge_claims"),
        tables=expand(
            "results/{name}.csv",
            name=[
                "uncertainty",
                "pricing_contrasts",
                "targeting",
                "targeting_contrasts",
                "theorems",
            ],
        ),
        seeds=SEEDS if SEEDS_APPLY else [],
    output:
        claims="results/claims.csv",
        findings="results/findings.csv",
    log:
        "results/logs/judge_claims.log",
    benchmark:
        "results/benchmarks/judge_claims.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("judge_claims"),
        settings=settings("iterations", "verdicts"),
    shell:
        "python {params.scripts}/judge_claims.py --code {params.code}"
        " --settings {params.settings:q} --tables {input.tables:q} --seeds {input.seeds:q}"
        " --claims {output.claims:q} --findings {output.findings:q} &> {log:q}"


rule execute_notebook:
    """Run the notebooks against this run's results, which they read through pe.Results."""
    input:
        if_unsound("execute_notebook", otherwise=[ancient(str(RUN))]),
        notebooks=NOTEBOOKS,
        results=[
            *expand(
                "results/{name}.csv",
                name=["uncertainty", "pricing", "targeting", "theorems", "counterexamples"],
            ),
            *PICTURES[:4],
        ],
    output:
        [f"results/notebooks/{path.name}" for path in NOTEBOOKS],
    log:
        "results/logs/execute_notebook.log",
    benchmark:
        "results/benchmarks/execute_notebook.tsv"
    priority: 1  # long, so start it early
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("execute_notebook"),
        settings=settings(*EVERY_SETTING),
    shell:
        "python {params.scripts}/execute_notebook.py --code {params.code}"
        " --settings {params.settings:q} --notebooks {input.notebooks:q}"
        " --results {input.results:q} --out {output:q} &> {log:q}"


rule compare_reference:
    """Compare the tables with those in figures/reference."""
    input:
        if_unsound("compare_reference"),
        tables=COMPARED,
        reference=sorted(REFERENCE.glob("*.csv")),
    output:
        "results/reference_check.csv",
    log:
        "results/logs/compare_reference.log",
    benchmark:
        "results/benchmarks/compare_reference.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("compare_reference"),
        settings=settings(*EVERY_SETTING),
    shell:
        "python {params.scripts}/compare_reference.py --code {params.code}"
        " --settings {params.settings:q} --tables {input.tables:q}"
        " --reference {input.reference:q} --out {output:q} &> {log:q}"


rule write_report:
    """The one page that a reviewer reads."""
    input:
        if_unsound("write_report"),
        tables=[*COMPARED, "results/crosscheck.csv", "results/reference_check.csv", *SEEDS],
        pictures=PICTURES,
        templates=sorted([*HOME.glob("workflow/templates/*"), *HOME.glob("workflow/captions/*")]),
    output:
        report("results/report.html", caption="../captions/report.rst", category="Report"),
    log:
        "results/logs/write_report.log",
    benchmark:
        "results/benchmarks/write_report.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("write_report"),
        settings=settings(*EVERY_SETTING),
    shell:
        "python {params.scripts}/write_report.py --code {params.code}"
        " --settings {params.settings:q} --tables {input.tables:q} --pictures {input.pictures:q}"
        " --templates {input.templates:q} --out {output:q} &> {log:q}"


rule conclude_run:
    """Sum up. A mismatch with the reference fails here, once all else is built."""
    input:
        if_unsound("conclude_run"),
        findings="results/findings.csv",
        reference_check="results/reference_check.csv",
        report="results/report.html",
        notebooks=rules.execute_notebook.output,
    output:
        "results/summary.txt",
    log:
        "results/logs/conclude_run.log",
    benchmark:
        "results/benchmarks/conclude_run.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("conclude_run"),
    shell:
        "python {params.scripts}/conclude_run.py --code {params.code}"
        " --findings {input.findings:q} --reference-check {input.reference_check:q}"
        " --report {input.report:q} --notebooks {input.notebooks:q} --out {output:q} &> {log:q}"


rule refresh_reference:
    """Copy this run to figures/reference, and update the numbers in the docs."""
    input:
        files=[*COMPARED, *PICTURES, *rules.compare_seeds.output],
    log:
        "results/logs/refresh_reference.log",
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("refresh_reference"),
        settings=settings(*EVERY_SETTING),
    shell:
        "python {params.scripts}/refresh_reference.py --code {params.code}"
        " --settings {params.settings:q} --files {input.files:q} &> {log:q}"
