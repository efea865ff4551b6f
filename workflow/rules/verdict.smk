EVERY_SETTING = {key.split(".")[0] for key in flatten(CONFIG)} - {"execution"}
REFERENCE = HOME / "figures/reference"
# The run can do without these two, so they are inputs only if they exist.
SEEDS = sorted(REFERENCE.glob("seeds.csv"))
LONG_RUN = sorted(REFERENCE.glob("long_run.csv"))
SEEDS_APPLY = not any(key.startswith(SEEDS_KEYS) for key in loading.changed_settings(CONFIG))
PICTURES = expand("figures/{name}.png", name=EXHIBITS)
PAPERS_PICTURES = [path for path in PICTURES if path.startswith("figures/fig")]
CAPTIONS = sorted({nearby(exhibit.caption) for exhibit in EXHIBITS.values()})
NOTEBOOKS = sorted(HOME.glob("notebooks/*.ipynb"))
NOTEBOOK_TABLES = "uncertainty pricing targeting selection theorems counterexamples".split()
COMPARED = outputs.compared()


rule judge_claims:
    """Give each finding its verdict. The ten seeds were run at the default settings."""
    input:
        tables=outputs.tables("EVIDENCE"),
        seeds=SEEDS if SEEDS_APPLY else [],
    output:
        claims="results/claims.csv",
        findings="results/findings.csv",
    log:
        "results/logs/judge_claims.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("judge_claims", "iterations", "verdicts"),
    shell:
        "{params.run} --tables {input.tables:q} --seeds {input.seeds:q} --claims {output.claims:q}"
        " --findings {output.findings:q} &> {log:q}"


rule record_run:
    """Note the settings, which the notebooks read through pe.Results."""
    output:
        "results/run.json",
    log:
        "results/logs/record_run.log",
    priority: 1  # so that pe.Results can open a run that is cut short
    localrule: True
    conda:
        ENVIRONMENT
    params:
        record=THIS_RUN.as_json(),
    shell:
        "echo {params.record:q} > {output:q} 2> {log:q}"


rule execute_notebook:
    """Run the notebooks against this run's results, which they read through pe.Results."""
    input:
        notebooks=NOTEBOOKS,
        record=ancient(rules.record_run.output),
        results=[*expand("results/{name}.csv", name=NOTEBOOK_TABLES), *PAPERS_PICTURES],
    output:
        [f"results/notebooks/{path.name}" for path in NOTEBOOKS],
    log:
        "results/logs/execute_notebook.log",
    priority: 1  # the longest job, so start it as soon as it can
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("execute_notebook", *EVERY_SETTING),
    shell:
        "{params.run} --notebooks {input.notebooks:q} --results {input.results:q}"
        " --out {output:q} &> {log:q}"


rule compare_reference:
    """Compare the tables with those in figures/reference."""
    input:
        tables=COMPARED,
        reference=sorted(REFERENCE.glob("*.csv")),
    output:
        "results/reference_check.csv",
    log:
        "results/logs/compare_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("compare_reference"),
    shell:
        "{params.run} --tables {input.tables:q} --reference {input.reference:q} --out {output:q}"
        " &> {log:q}"


rule write_report:
    """Write the one page that a reviewer reads."""
    input:
        tables=[
            *COMPARED,
            "results/crosscheck.csv",
            "results/reference_check.csv",
            *SEEDS,
            *LONG_RUN,
        ],
        pictures=PICTURES,
        templates=[*sorted(HOME.glob("workflow/templates/*")), *CAPTIONS],
        proofs=HOME / "docs/methods.md",
    output:
        report("results/report.html", caption="../captions/report.rst", category="Report"),
    log:
        "results/logs/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("write_report", *EVERY_SETTING),
    shell:
        "{params.run} --tables {input.tables:q} --pictures {input.pictures:q}"
        " --templates {input.templates:q} --proofs {input.proofs:q} --out {output:q} &> {log:q}"


rule conclude_run:
    """Sum up. A mismatch with the reference fails here, once all else is built."""
    input:
        findings="results/findings.csv",
        theorems="results/theorems.csv",
        reference_check="results/reference_check.csv",
        report="results/report.html",
        notebooks=rules.execute_notebook.output,
    output:
        "results/summary.txt",
    log:
        "results/logs/conclude_run.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("conclude_run"),
    shell:
        "{params.run} --findings {input.findings:q} --theorems {input.theorems:q}"
        " --reference-check {input.reference_check:q} --report {input.report:q}"
        " --notebooks {input.notebooks:q} --out {output:q} &> {log:q}"


rule refresh_reference:
    """Copy this run to figures/reference, and renew the notebooks and the numbers in the docs."""
    input:
        files=[*COMPARED, *PICTURES, *rules.compare_seeds.output],
        long_run=sorted(Path("results").glob("long_run.csv")),  # it is slow, so only if asked for
        notebooks=rules.execute_notebook.output,
    log:
        "results/logs/refresh_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("refresh_reference", *EVERY_SETTING),
    shell:
        "{params.run} --files {input.files:q} {input.long_run:q}"
        " --notebooks {input.notebooks:q} &> {log:q}"
