from peer_effects.studies.blocks import block_count

DRAW_KEYS = ["seed", "iterations", "households.n", "households.a", "households.b"]
DRAW_PARTS = parts(block_count(CONFIG.iterations))


rule sample_households:
    """Draw the households that all cases, gammas and topologies share."""
    output:
        "results/blocks/draws/{part}.npz",
    log:
        "results/logs/sample_households.{part}.log",
    priority: 1  # the notebooks wait for it
    conda:
        ENVIRONMENT
    resources:
        runtime=minutes("blocks"),
    params:
        run=script("sample_households", *DRAW_KEYS),
    shell:
        "{params.run} --part {wildcards.part} --out {output:q} &> {log:q}"
