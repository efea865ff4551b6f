rule list_links:
    """Write out the matrices that the experiments use."""
    input:
        if_unsound("list_links"),
    output:
        "results/topologies.csv",
    log:
        "results/logs/list_links.log",
    benchmark:
        "results/benchmarks/list_links.tsv"
    priority: 2  # short, and a plot waits for it
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("list_links"),
        settings=settings("households.n", "topologies"),
    shell:
        "python {params.scripts}/list_links.py --code {params.code}"
        " --settings {params.settings:q} --out {output:q} &> {log:q}"


rule plot_topologies:
    """Fig. 2."""
    input:
        if_unsound("plot_topologies"),
        links="results/topologies.csv",
    output:
        figure("fig2_topologies"),
    log:
        "results/logs/plot_topologies.log",
    benchmark:
        "results/benchmarks/plot_topologies.tsv"
    localrule: True
    params:
        scripts=SCRIPTS,
        code=code_of("plot_topologies"),
    shell:
        "python {params.scripts}/plot_topologies.py --code {params.code} --links {input.links:q}"
        " --out {output:q} &> {log:q}"
