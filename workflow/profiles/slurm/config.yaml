# snakemake --profile workflow/profiles/slurm --config 'execution={jobs: 50}'
executor: slurm
jobs: 100 # in the queue at once
latency-wait: 60 # seconds for a shared file system to show a new file
retries: 1
default-resources:
  mem_mb: 1000 * attempt
  runtime: 10 * attempt # minutes
  # Most sites also want these:
  # slurm_account: ACCOUNT
  # slurm_partition: PARTITION
