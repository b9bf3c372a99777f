#!/bin/bash
#SBATCH --job-name=probewise
#SBATCH --array=1-64
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=04:00:00
#SBATCH --requeue

# Needs probewise on the PATH: the archive's bin, or a link to a checkout's launcher.
# One shard of an exhaustive campaign. A shard that is requeued, or submitted again, goes on where it stopped.
#
#   job=$(sbatch --parsable examples/campaign.slurm)
#   sbatch --dependency=afterany:$job --wrap 'probewise merge shards/* --output whole'
#
# 'afterany', because a shard that refutes the claim exits with 1.
set -eu

# Fixed here, so that 'sbatch --array=17' can do one shard again. Keep it equal to the array's size.
shards=${SHARDS:-64}

export JAVA_OPTS=-Xmx1g
exec probewise campaign \
  --guarantee theorem-5.3 --family grid --channels "${CHANNELS:-4}" --states 3 --denominator "${DENOMINATOR:-6}" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --output "shards/$SLURM_ARRAY_TASK_ID"
