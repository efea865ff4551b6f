rule list_links:
    """Write out the matrices that the experiments use."""
    output:
        "results/topologies.csv",
    log:
        "results/logs/list_links.log",
    priority: 1  # the notebooks wait for it
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("list_links", "households.n", "topologies"),
    shell:
        "{params.run} --out {output:q} &> {log:q}"


rule plot_topologies:
    """Draw Fig. 2."""
    input:
        links="results/topologies.csv",
    output:
        figure("fig2_topologies"),
    log:
        "results/logs/plot_topologies.log",
    priority: 1  # the notebooks wait for it
    localrule: True
    conda:
        ENVIRONMENT
    params:
        run=script("plot_topologies"),
    shell:
        "{params.run} --links {input.links:q} --out {output:q} &> {log:q}"
