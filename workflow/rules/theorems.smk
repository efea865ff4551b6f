rule check_theorems:
    """Try each theorem and each correction on random markets and exact examples."""
    output:
        theorems="results/theorems.csv",
        counterexamples="results/counterexamples.csv",
    log:
        "results/logs/check_theorems.log",
    benchmark:
        "results/benchmarks/check_theorems.tsv"
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("theorems"),
    params:
        run=script("check_theorems", "seed", "theorems"),
    shell:
        "{params.run} --theorems {output.theorems:q} --counterexamples {output.counterexamples:q}"
        " &> {log:q}"


rule tabulate_theorem_curves:
    """Tabulate the curves of Theorems 6, 7, 8 and 10."""
    output:
        "results/theorem_curves.csv",
    log:
        "results/logs/tabulate_theorem_curves.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("tabulate_theorem_curves", "households"),
    shell:
        "{params.run} --out {output:q} &> {log:q}"


rule plot_theorems:
    """Draw Theorems 6, 7, 8 and 10."""
    input:
        curves="results/theorem_curves.csv",
    output:
        theorem_6=figure("supplement_theorem_6"),
        theorem_7=figure("supplement_theorem_7"),
        theorem_8=figure("supplement_theorem_8"),
        theorem_10=figure("supplement_theorem_10"),
    log:
        "results/logs/plot_theorems.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_theorems"),
    shell:
        "{params.run} --curves {input.curves:q} --theorem-6 {output.theorem_6:q}"
        " --theorem-7 {output.theorem_7:q} --theorem-8 {output.theorem_8:q}"
        " --theorem-10 {output.theorem_10:q} &> {log:q}"
