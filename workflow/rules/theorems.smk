rule check_theorems:
    """Try each theorem and each correction on random markets and exact examples."""
    input:
        if_unsound("check_theorems"),
    output:
        theorems="results/theorems.csv",
        counterexamples="results/counterexamples.csv",
    log:
        "results/logs/check_theorems.log",
    benchmark:
        "results/benchmarks/check_theorems.tsv"
    priority: 1  # long, so start it early
    resources:
        runtime=minutes("theorems"),
    params:
        scripts=SCRIPTS,
        code=code_of("check_theorems"),
        settings=settings("seed", "theorems"),
    shell:
        "python {params.scripts}/check_theorems.py --code {params.code}"
        " --settings {params.settings:q} --theorems {output.theorems:q}"
        " --counterexamples {output.counterexamples:q} &> {log:q}"


rule tabulate_theorem_curves:
    """Tabulate the curves of Theorems 6, 7, 8 and 10."""
    input:
        if_unsound("tabulate_theorem_curves"),
    output:
        "results/theorem_curves.csv",
    log:
        "results/logs/tabulate_theorem_curves.log",
    benchmark:
        "results/benchmarks/tabulate_theorem_curves.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("tabulate_theorem_curves"),
        settings=settings("households"),
    shell:
        "python {params.scripts}/tabulate_theorem_curves.py --code {params.code}"
        " --settings {params.settings:q} --out {output:q} &> {log:q}"


rule plot_theorems:
    """Theorems 6, 7, 8 and 10."""
    input:
        if_unsound("plot_theorems"),
        curves="results/theorem_curves.csv",
    output:
        theorem_6=figure("supplement_theorem_6"),
        theorem_7=figure("supplement_theorem_7"),
        theorem_8=figure("supplement_theorem_8"),
        theorem_10=figure("supplement_theorem_10"),
    log:
        "results/logs/plot_theorems.log",
    benchmark:
        "results/benchmarks/plot_theorems.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_theorems"),
    shell:
        "python {params.scripts}/plot_theorems.py --code {params.code} --curves {input.curves:q}"
        " --theorem-6 {output.theorem_6:q} --theorem-7 {output.theorem_7:q}"
        " --theorem-8 {output.theorem_8:q} --theorem-10 {output.theorem_10:q} &> {log:q}"


rule trace_theorems:
    """Another name for tabulate_theorem_curves."""
    input:
        rules.tabulate_theorem_curves.output,
