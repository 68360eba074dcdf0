#!/bin/bash
# One bench in four shards. A task that is requeued goes on from its journal.
#SBATCH --array=1-4
#SBATCH --cpus-per-task=2
npx riffler bench circuits --map flowmap,cutmap --jobs "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" -o "shards/$SLURM_ARRAY_TASK_ID.json"
