from peer_effects.replication.sampling import block_count

DRAW_PARTS = parts(block_count(CONFIG.iterations))


rule sample_households:
    """Draw the households that all cases, gammas and topologies share."""
    input:
        if_unsound("sample_households"),
    output:
        "results/blocks/draws/{part}.npz",
    log:
        "results/logs/sample_households.{part}.log",
    benchmark:
        "results/benchmarks/sample_households.{part}.tsv"
    priority: 2  # much else waits for it
    resources:
        runtime=minutes("blocks"),
    params:
        scripts=SCRIPTS,
        code=code_of("sample_households"),
        settings=settings("seed", "iterations", "households.n", "households.a", "households.b"),
    shell:
        "python {params.scripts}/sample_households.py --code {params.code}"
        " --settings {params.settings:q} --part {wildcards.part} --out {output:q} &> {log:q}"
