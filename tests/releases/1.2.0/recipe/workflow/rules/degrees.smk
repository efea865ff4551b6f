rule tabulate_degrees:
    output: "results/degrees.csv"
    log: "results/logs/tabulate_degrees.log"
    conda: ENVIRONMENT
    params: run=script("tabulate_degrees", "households.n", "topologies")
    shell: "{params.run} --out {output:q} &> {log:q}"
