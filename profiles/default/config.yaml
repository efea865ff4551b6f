# Snakemake applies these to every command. See docs/pipeline.md.
rerun-incomplete: true
scheduler: greedy # the default one starts a solver before each job

# Every command includes this rule, so that the settings are on record whatever the targets are.
prioritize: [recorded]
# "input" is left out: a job that replaces an unsound result has one input more than usual.
rerun-triggers: [mtime, params, code]

# These would replace a site profile's default resources, account and partition included.
__use_yte__: true
__definitions__: ["import os, sys"]
? >-
  ?if "SNAKEMAKE_PROFILE" not in os.environ
  and not any(word.startswith("--profile") for word in sys.argv)
: default-resources: { mem_mb: 1000 * attempt, runtime: 10 * attempt }
